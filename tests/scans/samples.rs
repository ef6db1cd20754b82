//! Two scans that were drawn with Matplotlib, not by us. In h2-faulty the curve 0.88 bulges by
//! 1 % of the axis height and 0.96 is not drawn.

use std::fs;

use crate::support::{Record, Scratch, number, records, repository, texts};

pub fn with_samples() -> Scratch {
    let scratch = Scratch::new();
    for name in ["b-faithful.jpg", "b-faithful.toml", "h2-faulty.tif", "h2-faulty.toml"] {
        scratch.write(name, fs::read(repository("tests/data/scans").join(name)).unwrap());
    }
    scratch
}

/// The exit status and the report for a description.
pub fn compare(scratch: &Scratch, description: &str, flags: &str) -> (i32, Vec<Record>) {
    scratch.write("scan.toml", description);
    let run = scratch.run(&format!("diff scan.toml --report report.csv {flags}"));
    assert!(run.status < 2, "{}", run.stderr);
    (run.status, records(&scratch.read("report.csv")))
}

pub const FAULTY: [&str; 6] = ["agrees", "agrees", "differs", "agrees", "not-found", "agrees"];

#[test]
fn the_faithful_scan_agrees() {
    let scratch = with_samples();
    let (status, report) = compare(&scratch, &scratch.read("b-faithful.toml"), "");
    assert_eq!((status, texts(&report, "verdict")), (0, vec!["agrees"; 6]));
    assert_eq!(texts(&report, "curve"), ["20", "30", "40", "50", "60", "70"]);
    assert!(
        report.iter().all(|row| number(row, "max_deviation") < 0.2 && number(row, "found_percent") > 80.0),
        "{report:?}"
    );
}

#[test]
fn the_faulty_scan_has_a_bulge_and_lacks_a_curve() {
    let scratch = with_samples();
    let (status, report) = compare(&scratch, &scratch.read("h2-faulty.toml"), "--overlay overlay.png");
    assert_eq!((status, texts(&report, "verdict")), (1, FAULTY.to_vec()));
    assert!((number(&report[2], "max_deviation") - 1.0).abs() < 0.1 && report[2]["side"] == "above", "{report:?}");
    assert!((1.1..1.3).contains(&number(&report[2], "at_x")), "{report:?}");
    let summary = scratch.run("diff h2-faulty.toml").stdout;
    assert!(summary.starts_with("6 curves: 4 agree, 1 differs, 1 not found\nFit residual: 0."), "{summary}");
    assert!(summary.find("cos_alpha=0.88") < summary.find("cos_alpha=0.84"), "{summary}");

    // The words stand beside the scan. On it, red lies only along the curve that differs, from row 1076 to row 1133.
    let overlay = image::open(scratch.path("overlay.png")).unwrap().into_rgb8();
    assert!(overlay.width() > 1405 && overlay.height() == 1987);
    let red = overlay.enumerate_pixels().filter(|(x, _, pixel)| *x < 1405 && pixel[0] > 150 && pixel[1] < 50);
    let rows: Vec<u32> = red.map(|(_, y, _)| y).collect();
    assert!(rows.len() > 1000 && rows.iter().all(|row| (1060..1145).contains(row)));
}

#[test]
fn the_tolerance_can_be_chosen() {
    let scratch = with_samples();
    let (status, report) = compare(&scratch, &scratch.read("h2-faulty.toml").replace("0.96, ", ""), "--tolerance 1.5");
    assert_eq!((status, texts(&report, "verdict")), (0, vec!["agrees"; 5]));
}

#[test]
fn a_curve_that_is_not_drawn_takes_no_neighbour_and_no_grid_line() {
    let scratch = with_samples();
    let description = scratch
        .read("b-faithful.toml")
        .replace("[20, 30, 40, 50, 60, 70]", "[14.5, 21, 20, 35, 68, 70, 50, 30, 40, 60]");
    let (_, report) = compare(&scratch, &description, "");
    assert_eq!(
        texts(&report, "verdict"),
        [
            "not-found",
            "not-found",
            "agrees",
            "not-found",
            "not-found",
            "agrees",
            "agrees",
            "agrees",
            "agrees",
            "agrees"
        ]
    );
    // Nor does it take a far stroke for its own, if that may be one of the others.
    let others = format!("other_curves = true\n{}", description.replace("35, 68, 70, 50, 30, 40, 60", "70"));
    assert_eq!(texts(&compare(&scratch, &others, "").1, "verdict"), ["not-found", "not-found", "agrees", "agrees"]);
    // These start on the grid lines −0.06 and 0.04, and the last lies below the frame.
    let description = scratch.read("h2-faulty.toml").replace("0.96, 1.0]", "1.0, 0.8345, 0.978, 0.5]");
    let (_, report) = compare(&scratch, &description, "");
    assert_eq!(texts(&report, "verdict")[4..], ["agrees", "not-found", "not-found", "outside"]);
}
