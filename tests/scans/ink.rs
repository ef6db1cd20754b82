//! Clean charts whose faults anyone sees.

use super::samples::compare;
use crate::support::{Scratch, number, texts};

#[test]
fn a_stroke_is_followed_wherever_it_leads() {
    let scratch = Scratch::with_data("scans/ink");
    for (name, size) in [("bump", 3.0), ("tail", 7.5), ("label", 8.0)] {
        let (status, report) = compare(&scratch, &scratch.read(&format!("{name}.toml")), "");
        assert_eq!((status, texts(&report, "verdict")), (1, vec!["agrees", "differs", "agrees"]), "{name}");
        assert!((number(&report[1], "max_deviation") - size).abs() < 0.2, "{report:?}");
        assert!(report.iter().all(|row| number(row, "from_x") < 0.01 && number(row, "to_x") > 0.99), "{report:?}");
    }
    assert_eq!(texts(&compare(&scratch, &scratch.read("edge.toml"), "").1, "verdict"), ["differs"]);
}

#[test]
fn a_stroke_that_matches_no_curve_fails_unless_others_are_expected() {
    let scratch = Scratch::with_data("scans/ink");
    let (status, report) = compare(&scratch, &scratch.read("extra.toml"), "--overlay overlay.png");
    assert_eq!((status, texts(&report, "verdict")), (1, vec!["agrees", "agrees", "agrees", "not-listed"]));
    assert!(number(&report[3], "from_x") < 0.01 && number(&report[3], "to_x") > 0.99);
    let (status, report) = compare(&scratch, &format!("other_curves = true\n{}", scratch.read("extra.toml")), "");
    assert_eq!((status, report.len()), (0, 3));
}

#[test]
fn a_tolerance_finer_than_the_pen_gets_one_that_can_be_decided() {
    let scratch = Scratch::with_data("scans/ink");
    assert!(scratch.ok("diff open.toml").stdout.starts_with("1 curve: 1 agrees"));
    let run = scratch.run("diff open.toml --tolerance 0.01");
    let (_, rest) = run.stderr.split_once("this scan can decide ").unwrap();
    assert!(run.stdout.starts_with("1 curve: 1 unclear"), "{}", run.stdout);
    assert!(!scratch.ok(&format!("diff open.toml {}", rest.lines().next().unwrap())).stderr.contains("can decide"));
}
