//! `tafeln verify kettner`, against the published figures and their independent recomputation.

use serde_json::Value;

use super::solved::assert_within;
use crate::support::{Scratch, data, number, records};

#[test]
fn every_printed_figure_is_listed_with_its_true_value() {
    let listed = records(&Scratch::new().ok("verify kettner --format csv").stdout);
    let published = data("published/kettner.csv");
    // The last two are his rule of thumb for fillets, which names no ring.
    assert_eq!(crate::support::texts(&listed[published.len()..], "verdict"), ["inputs missing"; 2]);
    for (ours, theirs) in listed.iter().zip(&published) {
        let what = format!("{theirs:?}");
        assert!(["place", "quantity", "at"].iter().all(|&column| ours[column] == theirs[column]), "{what}");
        assert!(["printed", "tolerance"].iter().all(|column| number(ours, column) == number(theirs, column)), "{what}");
        // That one row was recomputed at 19.5/24.6, not at the rounded ratio that it states.
        let is_rounded = theirs["at"] == "phi_k=30 ds_over_dk=0.793";
        let right = if is_rounded { 0.793f64.acos().to_degrees() / 30.0 } else { number(theirs, "recomputed") };
        assert_within(number(ours, "computed"), right, 1e-8 * right.abs(), &what);
        let agrees = theirs["status"] == "agrees";
        assert_eq!(ours["verdict"], if agrees { "agrees" } else { "known difference" }, "{what}");
        assert_eq!(ours["reason"].is_empty(), agrees, "{what}");
    }
}

#[test]
fn the_text_gives_example_a_its_true_value_and_the_reason() {
    let text = Scratch::new().ok("verify kettner").stdout;
    let moment = text.lines().find(|line| line.contains("circle.water.M_crown")).unwrap();
    assert!(["0.0244", "0.026132", "known difference [1]"].iter().all(|part| moment.contains(part)), "{moment}");
    assert!(text.contains("[1] the print interpolates linearly"), "{text}");
    assert!(text.contains("68 figures; agrees: 57, known difference: 9, inputs missing: 2"), "{text}");
}

#[test]
fn the_list_goes_to_a_file_by_its_extension() {
    let scratch = Scratch::new();
    assert_eq!(scratch.ok("verify Kettner -o figures.json").stdout, "");
    let json: Value = serde_json::from_str(&scratch.read("figures.json")).unwrap();
    assert_eq!(json["tables"]["figures"]["rows"][0]["printed"], 10.353);
    scratch.refused("verify kettner -o figures.png", &["csv"]);
    scratch.refused("verify ketner", &["kettner"]);
}
