//! Tables as old books print them, as OCR delivers them, and as workbooks and digitisers hold them.

use super::truth::diff;
use crate::support::{Scratch, records, texts};

fn scratch() -> Scratch {
    Scratch::with_data("faults")
}

#[test]
fn true_tables_agree_in_every_form() {
    let scratch = scratch();
    for (arguments, tally) in [
        ("blocks.txt", "4 cells: 4 agree"),
        ("two-row-header.csv", "12 cells: 12 agree"),
        ("blank-repeats.csv", "6 cells: 6 agree"),
        ("merged.xlsx", "6 cells: 6 agree"),
        ("ditto-quote.csv", "6 cells: 6 agree"),
        ("leading-digits.txt a=0.5", "6 cells: 6 agree"),
        ("raised-point.csv", "6 cells: 6 agree"),
        ("footnote.csv", "6 cells: 6 agree"),
        ("bracket-exponent.csv", "5 cells: 5 agree"),
        ("minutes-only.txt a=0.5", "5 cells: 5 agree"),
        ("argument-both-sides.txt a=0.5", "6 cells: 6 agree"),
        ("form-feed.txt a=0.5", "3 cells: 3 agree"),
        ("engauge-relations.csv B --x a phi_k=30,50", "8 points: 8 agree"),
        ("names-repeated.csv B --x a", "4 points: 4 agree"),
        ("pairs-without-header.csv B --x a phi_k=30,50", "4 points: 4 agree"),
    ] {
        let run = scratch.ok(&format!("diff {arguments}"));
        assert_eq!(run.stdout.lines().next(), Some(tally), "{arguments}");
    }
}

#[test]
fn an_unreadable_cell_is_unclear_and_the_rest_is_compared() {
    let scratch = scratch();
    let run = scratch.run("diff one-bad-cell.csv --report report.csv");
    assert_eq!(run.status, 1);
    assert_eq!(texts(&records(&scratch.read("report.csv")), "verdict"), ["agrees", "unclear", "agrees", "differs"]);
    assert!(run.stdout.contains("line 3") && run.stdout.contains("likely 2.8202"), "{}", run.stdout);

    let run = scratch.run("diff soft-hyphen.csv");
    assert!(run.status == 1 && run.stdout.contains("U+00AD"), "{run:?}");
}

#[test]
fn a_formula_without_a_saved_value_is_refused() {
    let scratch = scratch();
    scratch.refused("diff uncached-formula.xlsx", &["the cell ", "no saved value"]);
    scratch.refused("solve uncached-thickness.toml", &["the cell ", "no saved value"]);
}

#[test]
fn every_number_format_tells_the_printed_digits() {
    let run = scratch().run("diff red-format.xlsx");
    assert!(run.status == 1 && run.stdout.contains("4 differ"), "{run:?}");
}

#[test]
fn points_take_their_minutes_and_leave_page_numbers() {
    let scratch = scratch();
    let run = scratch.ok("table B a=0.5 --at minutes-column.csv");
    assert_eq!(texts(&records(&run.stdout), "phi_k"), ["20", "20.25", "20.5"]);

    let run = scratch.ok("table B a=0.5 --at page-number-left.txt");
    assert_eq!(texts(&records(&run.stdout), "phi_k"), ["20", "21", "22"]);
    assert!(run.stderr.contains("line 5") && run.stderr.contains("page number"), "{}", run.stderr);
}

#[test]
fn a_lone_blank_among_points_is_a_missing_value() {
    let scratch = Scratch::with("points.csv", "phi_k,a\n20,0.5\n25,0.6\n,0.7\n35,0.8\n40,0.9\n");
    let rows = records(&scratch.ok("table B --at points.csv").stdout);
    assert_eq!(rows.iter().map(|row| row["B"].is_empty()).collect::<Vec<_>>(), [false, false, true, false, false]);
}

#[test]
fn one_value_for_two_sets_gets_a_note() {
    let run = scratch().run("diff engauge-relations.csv B --x a phi_k=30");
    assert!(run.stdout.starts_with("8 points: 4 agree, 4 differ") && run.stderr.contains("all 2 sets"), "{run:?}");
}

#[test]
fn columns_that_only_an_unread_line_tells_apart_are_unclear() {
    let (run, report) = diff(",a=O,a=O.5\nphi_k,B,B\n20,2.7362,2.6956\n21,2.8669,2.8202\n", "a=0");
    assert_eq!((run.status, texts(&report, "verdict")), (1, vec!["agrees", "unclear", "agrees", "unclear"]));
}

#[test]
fn an_exponent_in_brackets_may_stand_apart_and_only_where_it_changes() {
    let (run, _) = diff("phi_k  H0\n6  (−3) 1.5282\n8  3.6171\n10  7.0511\n12 (-2) 1.2156\n", "a=0.5");
    assert_eq!(run.stdout, "4 cells: 4 agree\n");
}
