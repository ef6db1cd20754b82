//! The printed figures, through `tafeln verify` and through `tafeln solve`.

use super::cases::{rows, value};
use crate::support::{Record, Scratch, data, example, number, records, solved};

/// Gaber's geometry and intermediate sums, which `verify` leaves out.
fn is_intermediate(figure: &Record) -> bool {
    let quantity = figure["quantity"].as_str();
    ["Liste 1", "Liste 2", "Liste 18"].contains(&figure["place"].as_str())
        || ["Z", "int ", "-int ", "N2 ", "N3 ", "xi eta", "eta^2"].iter().any(|start| quantity.starts_with(start))
        || ["E omega l", "p1", "lateral section modulus", "simple-beam moment"].contains(&quantity)
}

/// The members of the centring and the cracked joint, which have tests of their own.
fn is_beyond_the_reference(row: &Record) -> bool {
    ["Liste 37", "Liste 38", "G"].contains(&row["place"].as_str())
}

#[track_caller]
fn assert_meets(figure: &Record, column: &str, computed: f64) {
    assert!((computed - number(figure, column)).abs() <= number(figure, "tolerance"), "{computed} against {figure:?}");
}

#[test]
fn verify_meets_each_figure_that_is_right_and_explains_each_other() {
    for publication in ["gaber", "hawranek", "ritter"] {
        let mut ours = records(&Scratch::new().ok(&format!("verify {publication} --format csv")).stdout);
        ours.retain(|row| !is_beyond_the_reference(row));
        let mut figures = data(&format!("published/{publication}.csv"));
        figures.retain(|figure| !is_intermediate(figure));
        assert_eq!(ours.len(), figures.len());
        for figure in &figures {
            // CSV guards a text such as `-M0` with an apostrophe.
            let is_it = |row: &&Record| {
                ["place", "quantity", "at"].iter().all(|&key| row[key].trim_start_matches('\'') == figure[key])
            };
            let row = ours.iter().find(is_it).unwrap_or_else(|| panic!("not listed: {figure:?}"));
            assert_eq!(number(row, "printed"), number(figure, "printed"));
            assert_eq!(row["reason"].is_empty(), row["verdict"] == "agrees", "{row:?}");
            assert!(
                figure["tolerance"].is_empty() || number(row, "tolerance") <= number(figure, "tolerance"),
                "{row:?}"
            );
            let is_tested =
                number(row, "printed") == 0.0 || number(row, "printed").abs() > 2.0 * number(row, "tolerance");
            assert!(is_tested || row["verdict"] != "agrees", "{row:?}");
            match (figure["status"].as_str(), row["verdict"].as_str()) {
                ("agrees", "agrees" | "too small to test") => assert_meets(figure, "printed", number(row, "computed")),
                // The reference allows these two twice what the unknown axis explains.
                ("agrees", "inputs missing") => assert!(["-484.65", "-2092.65"].contains(&row["printed"].as_str())),
                ("misprint" | "not-reproducible", "known difference" | "too small to test") => {
                    assert_meets(figure, "recomputed", number(row, "computed"));
                }
                ("not-reproducible", "inputs missing") => {}
                _ => panic!("{row:?} against {figure:?}"),
            }
        }
    }
}

#[test]
fn verify_names_the_errata_in_its_text() {
    let text = Scratch::new().ok("verify gaber hawranek").stdout;
    for erratum in (1..=8).map(|number| format!("] G{number}: ")).chain((1..=3).map(|number| format!("] H{number}: ")))
    {
        assert!(text.contains(&erratum), "{erratum}");
    }
}

#[test]
fn sixteen_segments_give_gabers_lists() {
    let scratch = Scratch::new();
    scratch.write("arch.toml", example("langenbrand", &[]));
    scratch.ok("solve arch.toml --segments 16 --steps --out lists");
    let figures = data("published/gaber.csv");
    for (place, quantity, table, column) in [
        ("Liste 1", "h", "elastic-weights", "depth [m]"),
        ("Liste 1", "ds/J", "elastic-weights", "ds_over_J [1/m³]"),
        ("Liste 1", "ds/F", "elastic-weights", "ds_over_F [1/m]"),
        ("Liste 18", "ds/J2", "elastic-weights", "ds_over_J2 [1/m³]"),
        ("Liste 6", "M0", "influence-vertical", "M0 [m]"),
        ("Liste 6", "H0", "influence-vertical", "H0"),
        ("Liste 6", "G", "influence-vertical", "G"),
        ("Liste 9", "M1", "influence-vertical", "M1 [m]"),
        ("Liste 9", "A", "influence-vertical", "A"),
        ("Liste 9", "H1", "influence-vertical", "H1"),
        ("Liste 9", "v", "hyperbola", "v [m]"),
        ("Liste 16", "G", "influence-longitudinal", "G"),
        ("Liste 21", "W3", "influence-transverse", "W3"),
        ("Liste 32", "M1 hyperbola", "hyperbola", "M1_hyperbola [m]"),
        ("Liste 32", "H1 hyperbola", "hyperbola", "H1_hyperbola"),
    ] {
        let list = records(&scratch.read(&format!("lists/{table}.csv")));
        let is_wanted =
            |figure: &&Record| [place, quantity, "agrees"] == ["place", "quantity", "status"].map(|key| &figure[key]);
        assert!(figures.iter().filter(is_wanted).count() >= 3, "{place}, {quantity}");
        for figure in figures.iter().filter(is_wanted) {
            // His 1′ is the middle of the first segment.
            let (key, at) =
                figure["at"].strip_suffix('\'').map_or(("point", figure["at"].as_str()), |at| ("segment", at));
            assert_meets(figure, "printed", number(list.iter().find(|row| row[key] == at).unwrap(), column));
        }
    }
}

#[test]
fn the_centring_has_the_thrusts_of_liste_36() {
    let report = solved(&example("centring", &[]));
    for (x, thrust, share) in [("1.4", 0.200, 0.431), ("4.2", 0.365, 0.516), ("7.7", 0.442, 0.500)] {
        let found = ["H_vertical", "right_share"].map(|column| value(&report, "thrust", &[("x", x)], column));
        assert!((found[0] - thrust).abs() < 5e-4 && (found[1] - share).abs() < 5e-4, "{found:?}");
    }
    // His horizontal loads give −2.88 t and 2.62 t.
    let horizontal = example("centring", &[]).parse::<tafeln::case::Case>().unwrap().set("joints.force", 0.0).unwrap();
    let reactions = &rows(&horizontal.solve().unwrap(), "reactions", &[])[0];
    assert!(["H1", "H2"].iter().all(|name| (number(reactions, name) - (2.62 - 2.88)).abs() < 0.01), "{reactions:?}");
}

#[test]
fn verify_checks_the_members_of_the_centring_and_the_cracked_joint() {
    let mut rows = records(&Scratch::new().ok("verify gaber --format csv").stdout);
    rows.retain(is_beyond_the_reference);
    let with = |verdict: &str| -> Vec<&str> {
        rows.iter().filter(|row| row["verdict"] == verdict).map(|row| row["at"].as_str()).collect()
    };
    assert_eq!(with("known difference"), ["d2", "d3"].repeat(3));
    assert_eq!(with("too small to test"), ["d1"; 3]);
    assert_eq!(with("inputs missing"), ["u1", "u2", "d2", "d3"]);
    assert_eq!((with("agrees").len(), rows.len()), (27, 40));
}
