//! The nomograms of the atlas.

use std::fs;

use rayon::prelude::*;

use super::reader::{Nomogram, Scale};
use super::truth;
use crate::support::{Scratch, files_below, repository};

struct Shipped {
    name: String,
    function: String,
    nomogram: Nomogram,
    /// As a straightedge finds it.
    error: f64,
}

/// Builds the sheets of two inputs whose name passes `is_wanted`, and checks each against its function.
fn checked(is_wanted: impl Fn(&str) -> bool, options: &str) -> Vec<Shipped> {
    let files = files_below("charts/nomograms");
    let names = files.iter().map(|file| file.trim_start_matches("charts/").trim_end_matches(".toml"));
    let mut names: Vec<&str> = names.filter(|name| is_wanted(name) && !name.contains("-net-")).collect();
    names.sort_unstable();
    let scratch = Scratch::new();
    let run = scratch.ok(&format!("build {} {options}", names.join(" ")));
    assert!(!run.stderr.contains("warning"), "{}", run.stderr);
    let check = |name: &str| {
        let definition: toml::Table =
            fs::read_to_string(repository(&format!("charts/{name}.toml"))).unwrap().parse().unwrap();
        let function = definition["function"].as_str().unwrap().to_owned();
        let nomogram = Nomogram::read(&scratch.read(&format!("output/{name}.svg")));
        nomogram.assert_is_legible(name);
        let error = nomogram.assert_is_honest(name, |one, other| {
            truth::value(&function, &|parameter| match parameter {
                _ if parameter == nomogram.scales[0].name => Some(one),
                _ if parameter == nomogram.scales[1].name => Some(other),
                _ => Some(definition["parameters"].get(parameter)?.as_integer()? as f64),
            })
        });
        assert!(error <= 0.1, "{name}: {error} mm");
        Shipped { name: name.to_owned(), function, nomogram, error }
    };
    names.into_par_iter().map(check).collect()
}

/// The most that 0.1 mm is worth on `scale`, as a share of the value there or, if the scale reaches
/// zero, of its span.
pub fn coarseness(scale: &Scale) -> f64 {
    let (low, high) = scale.range();
    let shares = scale.ticks.windows(2).map(|pair| {
        let whole = if low * high > 1e-12 { pair[0].value.midpoint(pair[1].value) } else { high - low };
        0.1 * (pair[1].value - pair[0].value) / (pair[1].distance - pair[0].distance) / whole
    });
    shares.fold(0.0, f64::max)
}

/// The sheets of `function` leave no gap in `low..=high` of `parameter`.
fn assert_covers(sheets: &[Shipped], function: &str, parameter: &str, (low, high): (f64, f64)) {
    let scales = sheets.iter().filter(|sheet| sheet.function == function).flat_map(|sheet| &sheet.nomogram.scales);
    let mut ranges: Vec<(f64, f64)> = scales.filter(|scale| scale.name == parameter).map(Scale::range).collect();
    ranges.sort_by(|a, b| a.0.total_cmp(&b.0));
    let reached = ranges.iter().fold(low, |reached, range| if range.0 <= reached + 1e-9 { range.1 } else { reached });
    assert!(reached >= high - 1e-9, "{function} has {parameter} in {ranges:?}");
}

#[test]
fn every_sheet_aligns_within_a_tenth_of_a_millimetre_and_reads_three_digits() {
    let sheets = checked(|_| true, "");
    let manual = fs::read_to_string(repository("docs/accuracy.md")).unwrap();
    for Shipped { name, function, nomogram, error } in &sheets {
        let results = &nomogram.scales[2];
        println!("{name}: {error:.3} mm; {:.0} mm long; {:.3} %", results.length(), 100.0 * coarseness(results));
        // A pocket slide rule, with 125 mm to the decade, has 0.184 %.
        assert!(coarseness(results) <= 0.00184, "{name} is too coarse");
        let is_exact = ["a", "f", "C", "H2", "H3"].iter().any(|short| *function == format!("perkins.{short}"));
        assert_eq!(nomogram.drawing.text().contains("Exact construction"), is_exact, "{name}");
        assert!(!is_exact || *error < 0.01, "{name}: {error} mm");
        // No scale of H₂ or H₃ may be much shorter than half of the longest.
        let is_long = |scale: &Scale| scale.length() > 85.0;
        assert!(!function.starts_with("perkins.H") || nomogram.scales.iter().all(is_long), "{name} has a short scale");
        assert!(manual.contains(&format!("| `{}` |", name.trim_start_matches("nomograms/"))), "the docs lack {name}");
    }
    for function in ["a", "B", "C", "K/2", "Y", "Z"].map(|short| format!("perkins.{short}")) {
        assert_covers(&sheets, &function, "phi_k", (20.0, 70.0));
        assert_covers(&sheets, &function, "ds_over_dk", (0.3, 1.0));
    }
    assert_covers(&sheets, "perkins.f", "phi_k", (20.0, 70.0));
    assert_covers(&sheets, "ellipse.J1", "theta_k", (10.0, 90.0));
    for function in ["perkins.H2", "perkins.H3"] {
        assert_eq!(sheets.iter().filter(|sheet| sheet.function == function).count(), 6);
    }
}

fn is_one_of_each_kind(name: &str) -> bool {
    ["j01-1", "perkins-b", "a-1", "factor-f", "h2-20", "y-1"].iter().any(|end| name.ends_with(end))
}

#[test]
fn they_hold_in_german_on_a_wide_page_with_scales_as_long() {
    for Shipped { name, nomogram, .. } in
        checked(is_one_of_each_kind, "--lang de --paper letter --orientation landscape")
    {
        let text = nomogram.drawing.text();
        assert!(text.contains("Lineal an") && text.contains("Fluchtfehler: 0,"), "{text}");
        assert!(nomogram.drawing.labels("number").all(|label| !label.content.contains('.')), "{name}");
        assert!(nomogram.scales[2].length() > 160.0, "{name}");
    }
}

#[test]
fn they_hold_on_a3() {
    for Shipped { name, nomogram, .. } in checked(is_one_of_each_kind, "--paper a3") {
        assert!(nomogram.scales[2].length() > 250.0, "{name}");
    }
}
