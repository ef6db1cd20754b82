//! `tafeln diff` on transcribed tables.

use std::fs;

use super::truth::{b_prime, diff};
use crate::support::{Scratch, number, repository, texts};

/// A table of B′ at φ_K = 30°, a = 1.25, where it is 3.286 839.
fn one_point(cells: &[&str]) -> String {
    cells.iter().fold("phi_k,a,B\n".to_owned(), |text, cell| format!("{text}30,1.25,{cell}\n"))
}

#[test]
fn a_cell_agrees_within_one_unit_of_its_own_last_digit() {
    for cell in ["3", "3.2", "3.3", "3.286", "3.287", "3.2869", "328.7e-2"] {
        let (run, report) = diff(one_point(&[cell]), "");
        assert_eq!((run.status, run.stdout.as_str(), run.stderr.as_str()), (0, "1 cell: 1 agrees\n", ""));
        assert!((number(&report[0], "computed") - b_prime(30.0, 1.25)).abs() < 1e-10);
    }
    for cell in ["2", "3.4", "3.30", "3.285", "3.288", "3.2870", "3.28700"] {
        let (run, report) = diff(one_point(&[cell]), "");
        assert_eq!((run.status, texts(&report, "verdict")), (1, vec!["differs"]));
    }
}

#[test]
fn a_tolerance_is_absolute_or_in_per_cent() {
    let table = one_point(&["3.2880", "3.2900", "3.3300", "3.2"]);
    let verdicts = |tolerance: &str| texts(&diff(&table, &format!("--tolerance {tolerance}")).1, "verdict").join(" ");
    assert_eq!(verdicts("0.002"), "agrees differs differs differs");
    assert_eq!(verdicts("0,1%"), "agrees agrees differs differs");
    assert_eq!(verdicts("2%"), "agrees agrees agrees differs");
}

#[test]
fn digits_beyond_our_accuracy_are_not_held_against_a_table() {
    for name in ["perkins", "perkins-edges", "perkins-ratio", "ellipse", "ellipse-edges", "circle", "ring-perkins"] {
        let (run, report) = diff(fs::read(repository(&format!("tests/data/reference/{name}.csv"))).unwrap(), "");
        assert!(report.len() > 100 && report.iter().all(|row| row["verdict"] == "agrees"), "{name}: {}", run.stdout);
    }
    let near_miss = format!("{:.15}", b_prime(30.0, 1.25) + 1e-9);
    assert_eq!(diff(one_point(&[&near_miss]), "").0.status, 1);
}

#[test]
fn a_slip_of_the_pen_is_named() {
    for (cell, cause) in [
        ("3.2368", "wrong digit: 3 for 8"),
        ("8.2868", "wrong digit: 8 for 3"),
        ("3.2688", "swapped digits: 68 for 86"),
        ("-3.2868", "wrong sign"),
        ("32.868", "decimal point shifted 1 place to the right"),
        ("0.032868", "decimal point shifted 2 places to the left"),
        ("NaN", "not a number"),
        ("3.5129", ""),
    ] {
        let (run, report) = diff(one_point(&[cell]), "");
        assert_eq!((run.status, report[0]["verdict"].as_str(), report[0]["cause"].as_str()), (1, "differs", cause));
        assert!(run.stdout.contains(cause), "{}", run.stdout);
    }
}

#[test]
fn a_constant_offset_is_named_in_the_rows_that_have_it() {
    let row = |phi_k: i32| format!("{phi_k},{:.4}\n", b_prime(phi_k.into(), 1.0) + if phi_k > 22 { 0.01 } else { 0.0 });
    let (_, report) = diff(format!("phi_k,B\n{}", (20..28).map(row).collect::<String>()), "a=1");
    assert_eq!(texts(&report, "cause"), [vec![""; 3], vec!["constant offset of 0.01"; 5]].concat());
}

#[test]
fn nan_never_agrees() {
    let (run, report) = diff(one_point(&["NaN", "inf", "#DIV/0!"]), "--tolerance 1e300");
    assert_eq!((run.status, texts(&report, "verdict")), (1, vec!["differs"; 3]));
    let (run, report) = diff("phi_k,a,B\n30,1.25,3.287\nNaN,1.25,3.287\n", "");
    assert_eq!((run.status, texts(&report, "verdict")), (1, vec!["agrees", "not-found"]));
}

#[test]
fn a_number_outside_the_domain_is_a_finding_and_an_empty_cell_none() {
    let (run, report) = diff("phi_k,a,B\n30,1.25,3.287\n30,4,1.0\n40,1,\n50,1,—\n", "");
    assert_eq!((run.status, texts(&report, "verdict")), (1, vec!["agrees", "outside"]));
    assert!(run.stdout.contains("line 3") && run.stdout.contains("a·phi_k < 90°"), "{}", run.stdout);
}

#[test]
fn the_summary_is_short_with_the_worst_first_and_the_report_has_all() {
    let mut cells = vec!["3.291"; 30];
    cells[20] = "4.100";
    let (run, report) = diff(one_point(&cells), "");
    let first = run.stdout.lines().find(|line| line.contains("phi_k=30")).unwrap();
    assert!(first.trim().starts_with("22 ") && first.contains("4.100"), "{}", run.stdout);
    assert!(run.stdout.lines().count() < 20 && run.stdout.contains("and 18 more"), "{}", run.stdout);
    assert_eq!(report.len(), 30);
    let worst = ["line", "phi_k", "a", "function", "printed"].map(|name| report[20][name].as_str());
    assert_eq!(worst, ["22", "30", "1.25", "B", "4.100"]);
    assert!((number(&report[20], "deviation") - (4.1 - b_prime(30.0, 1.25))).abs() < 1e-6);
}

#[test]
fn two_way_tables_are_read_however_they_name_their_columns() {
    let row = |phi_k: f64| format!("{phi_k};{:.4};{:.4}\n", b_prime(phi_k, 0.5), b_prime(phi_k, 1.0));
    let body = row(20.0) + &row(45.0);
    for (header, arguments) in [
        ("phi_k\\a;0.5;1", "B"),
        ("φ_K [°] / a;0,5;1,0", "perkins.B"),
        ("phi_k;0.5;1", "B --across a"),
        (";0.5;1", "B --across a --column =phi_k"),
        ("phi_k;a=0.5;a = 1", "B"),
        ("phi_k;B a=0.5;B' (a = 1)", ""),
    ] {
        let (run, report) = diff(format!("{header}\n{body}"), arguments);
        assert_eq!(run.stdout, "4 cells: 4 agree\n", "{header}");
        assert_eq!(texts(&report, "a"), ["0.5", "1", "0.5", "1"]);
    }
    let scratch = Scratch::new();
    scratch.write("in.csv", format!("phi_k;0.5;1\n{body}"));
    scratch.refused("diff in.csv B", &["in.csv:1:", "--across"]);
    scratch.refused("diff in.csv --across a", &["does not name its function"]);
}

#[test]
fn a_flag_says_what_a_column_is_and_unknown_ones_are_named() {
    let table = "Winkel [gon],Wert,Bemerkung,C\n100/3,3.2868,gut,9.99\n";
    let (run, report) = diff(table, "--column Winkel=phi_k --column Wert=perkins.B --column C= a=1.25");
    assert_eq!((run.status, texts(&report, "phi_k")), (0, vec!["30"]));
    assert_eq!(run.stderr, "note: line 1: unknown columns, not compared: `Bemerkung`\n");
    let (run, _) = diff("phi_k,value\n30,3.2868\n", "B a=1.25");
    assert!(run.status == 0 && run.stderr.contains("`value` is taken for B"), "{run:?}");
}

#[test]
fn capital_and_small_f_are_different_functions() {
    // At a = 0, F′ = φ_K + sin φ_K cos φ_K and f = 1.
    assert_eq!(diff("phi_k,a,F,f\n30,0,0.9566,1.0000\n", "").0.stdout, "2 cells: 2 agree\n");
    assert_eq!(diff("phi_k,a,f,F\n30,0,0.9566,1.0000\n", "").0.status, 1);
}

#[test]
fn a_file_with_nothing_to_compare_is_an_error() {
    let scratch = Scratch::new();
    for (content, expected) in [
        ("phi_k,a,remark\n30,1,good\n", "nothing to compare"),
        ("phi_k,a,B\n30,1,\n", "nothing to compare"),
        ("phi_k,a,B\n30,4,1.5\n", "a·phi_k < 90°"),
        ("phi_k,B\n30,1.5\n", "needs the parameter `a`"),
        ("phi_k,B\n30,5,0,5294\n", "needs the parameter `a`"),
        ("phi_k,circle.B1\n30,5,0,5294\n", "decimal commas"),
        ("", "empty"),
    ] {
        scratch.write("in.csv", content);
        scratch.refused("diff in.csv --report report.csv", &["in.csv", expected]);
        assert!(!scratch.path("report.csv").exists());
    }
}

#[test]
fn wrong_arguments_are_refused_and_the_input_is_kept() {
    let scratch = Scratch::new();
    scratch.write("in.csv", one_point(&["3.287"]));
    scratch.refused("diff in.csv --report ./in.csv", &["would be overwritten"]);
    scratch.refused("diff in.csv --report out.txt", &[".csv"]);
    scratch.refused("diff in.csv --overlay out.svg", &["no overlay"]);
    scratch.refused("diff in.csv --tolerance -1", &["no tolerance"]);
    scratch.refused("diff in.csv --column Winkel=phi_k", &["`phi_k`, `a`, `B`"]);
    scratch.refused("diff in.csv B C", &["second function"]);
    scratch.refused("diff missing.csv", &["missing.csv"]);
    assert_eq!(scratch.read("in.csv"), one_point(&["3.287"]));
}
