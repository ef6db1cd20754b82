//! A reported extreme is the extreme anywhere on the arch.

use std::fs;

use tafeln::case::Report;

use super::cases::{column, rows, value};
use crate::support::svg::Drawing;
use crate::support::{Scratch, example, repository, solved};

fn piers() -> String {
    fs::read_to_string(repository("tests/data/faults/piers.toml")).unwrap()
}

fn extremes(report: &Report) -> [f64; 2] {
    ["smallest stress", "largest stress"].map(|quantity| value(report, "summary", &[("quantity", quantity)], "value"))
}

#[test]
fn the_summary_finds_what_a_frame_model_finds_under_the_piers() {
    let [least, most] = extremes(&solved(&piers()));
    assert!((least + 7.864).abs() < 1e-3 && (most - 3.031).abs() < 1e-3, "{least}, {most}");
}

#[test]
fn no_section_exceeds_the_summary_and_the_points_do_not_change_it() {
    let notch = r#"
        kind = "bridge"
        axis = { shape = "circle", span = 30, rise = 6 }
        section = { depth = { x = [0, 11.1, 11.13, 11.16, 30], values = [1, 1, 0.5, 1, 1] }, width = 2 }
        material = { modulus = 20000, unit_weight = 23 }
        load = [{ intensity = 90, from = 3.3, to = 12.9, permanent = false }]
    "#;
    let smooth = notch.replace("0.5, 1, 1]", "1, 1, 1]").replace("= [1, 1,", "= [3, 1,");
    for case in [piers(), example("railway-bridge", &[("points = 12", "")]), notch.to_owned(), smooth] {
        let [coarse, fine] = [2, 150].map(|count| solved(&format!("points = {count}\n{case}")));
        let [least, most] = extremes(&coarse);
        for report in [&coarse, &fine] {
            let envelope = rows(report, "envelope", &[]);
            let listed_least = column(&envelope, "min").into_iter().fold(f64::INFINITY, f64::min);
            let listed_most = column(&envelope, "max").into_iter().fold(f64::NEG_INFINITY, f64::max);
            assert!((listed_least - least).abs() < 1e-5 && (listed_most - most).abs() < 1e-5, "{case}");
        }
    }
}

#[test]
fn the_envelope_lists_both_sides_of_each_pier_and_keeps_the_numbers_of_its_points() {
    let report = solved(&piers());
    for x in ["8.5", "17", "25.7", "34.3", "43", "51.5"] {
        assert_eq!(rows(&report, "envelope", &[("edge", "intrados"), ("x", x), ("place", "pier")]).len(), 2, "{x}");
    }
    let points = rows(&report, "envelope", &[("edge", "intrados"), ("place", "")]);
    assert_eq!(column(&points, "point"), (0..=16).map(f64::from).collect::<Vec<_>>());
    assert_eq!(column(&points, "x"), column(&rows(&report, "geometry", &[]), "x"));
}

#[test]
fn the_summary_is_printed_first_and_the_drawing_shows_its_figures() {
    let scratch = Scratch::with("piers.toml", piers());
    let text = scratch.ok("solve piers.toml --format text -o piers.svg").stdout;
    assert!(text.find("largest stress").unwrap() < text.find("main_min").unwrap(), "{text}");
    let drawn: Vec<f64> =
        Drawing::read(&scratch.read("piers.svg")).labels("extreme").map(|label| label.number()).collect();
    assert!(drawn.contains(&3.03) && drawn.contains(&-7.86), "{drawn:?}");
}
