//! The nomograms of the atlas that have three inputs.

use std::fs;

use rayon::prelude::*;

use super::shipped::coarseness;
use super::{nets, truth};
use crate::support::svg::Drawing;
use crate::support::{Scratch, files_below, repository};

/// The name and the definition of each.
fn sheets() -> Vec<(String, toml::Table)> {
    let files = files_below("charts/nomograms").into_iter().filter(|file| file.contains("-net-"));
    let sheet = |file: String| {
        let name = file.trim_start_matches("charts/").trim_end_matches(".toml").to_owned();
        (name, fs::read_to_string(repository(&file)).unwrap().parse().unwrap())
    };
    files.map(sheet).collect()
}

fn has(definition: &toml::Table, function: &str, point: &[(&str, f64)]) -> bool {
    let is_in_range = |&(name, value): &(&str, f64)| {
        let (low, high) = definition["parameters"][name].as_str().unwrap().split_once(':').unwrap();
        (low.parse().unwrap()..=high.parse().unwrap()).contains(&value)
    };
    definition["function"].as_str() == Some(function) && point.iter().all(is_in_range)
}

/// φ_K, d_S/d_K, d/r and μ of real rings, the corners of their ranges among them.
fn rings() -> impl Iterator<Item = [f64; 4]> {
    let ranges = [(20.0, 70.0, 2f64), (0.3, 1.0, 3.0), (0.025, 0.3, 5.0), (0.0, 2.0, 7.0)];
    (0..3000).map(move |index| {
        ranges.map(|(low, high, prime)| {
            let share = 1.4 * (f64::from(index) * prime.sqrt()).fract() - 0.2;
            (low + share * (high - low)).clamp(low, high)
        })
    })
}

#[test]
fn each_aligns_within_a_tenth_of_a_millimetre_and_reads_three_digits() {
    let (sheets, scratch) = (sheets(), Scratch::new());
    let run = scratch.ok(&format!("build {}", sheets.iter().map(|sheet| &*sheet.0).collect::<Vec<_>>().join(" ")));
    assert!(!run.stderr.contains("warning"), "{}", run.stderr);
    let manual = fs::read_to_string(repository("docs/nomograms.md")).unwrap();
    let check = |(name, definition): &(String, toml::Table)| {
        let function = definition["function"].as_str().unwrap();
        let inputs: Vec<&str> = definition["parameters"].as_table().unwrap().keys().map(String::as_str).collect();
        let drawing = Drawing::read(&scratch.read(&format!("output/{name}.svg")));
        let reading = nets::read(name, &drawing, inputs.try_into().unwrap(), |at| truth::value(function, at));
        let share = coarseness(&reading.results);
        println!("{name}: {:.3} mm; {:.3} %", reading.error, 100.0 * share);
        // A pocket slide rule, with 125 mm to the decade, has 0.184 %.
        let is_named = manual.contains(&format!("`{}`", name.trim_start_matches("nomograms/")));
        (share > 0.00184 || !is_named).then(|| name.clone())
    };
    let faulty: Vec<String> = sheets.par_iter().filter_map(check).collect();
    assert!(faulty.is_empty(), "too coarse, or not in the docs: {faulty:?}");
}

#[test]
fn every_real_ring_has_its_h1_h2_and_h3() {
    let sheets = sheets();
    for [phi_k, ratio, d_over_r, mu] in rings() {
        let cos_alpha = truth::elastic_centre(phi_k, ratio, d_over_r, mu);
        let point = [("phi_k", phi_k), ("ds_over_dk", ratio), ("cos_alpha", cos_alpha)];
        // Each edge of a band is written as 1 - SHARE*(1 - cos(phi_k)).
        let edge = |band: &toml::Value, key: &str| {
            let share = band[key].as_str().unwrap().strip_prefix("1 - ").unwrap().strip_suffix("*(1 - cos(phi_k))");
            1.0 - share.unwrap().parse::<f64>().unwrap() * (1.0 - phi_k.to_radians().cos())
        };
        let is_in_band = |band: &toml::Value| (edge(band, "low")..=edge(band, "high")).contains(&cos_alpha);
        for function in ["perkins.H1", "perkins.H2", "perkins.H3"] {
            let serves = |(_, sheet): &(String, toml::Table)| {
                has(sheet, function, &point) && sheet["nomogram"].get("band").is_none_or(is_in_band)
            };
            assert!(sheets.iter().any(serves), "{function} at {point:?}");
        }
    }
}

#[test]
fn every_real_ring_has_its_extreme_stresses_or_the_two_that_they_are_one_of() {
    let sheets = sheets();
    for [phi_k, _, d_over_r, mu] in rings() {
        let point = [("phi_k", phi_k), ("d_over_r", d_over_r), ("mu", mu)];
        let function = |place: &str| format!("circle.water.sigma_{place}");
        let is_drawn = |place: &str| sheets.iter().any(|(_, sheet)| has(sheet, &function(place), &point));
        let stress = |place: &str| {
            truth::value(&function(place), &|name| point.iter().find(|(own, _)| *own == name).map(|given| given.1))
        };
        for (extreme, places) in [("max", ["crown_water", "springing_air"]), ("min", ["crown_air", "springing_water"])]
        {
            let is_one_of_two = places.into_iter().all(is_drawn) && places.map(stress).contains(&stress(extreme));
            assert!(is_drawn(extreme) || is_one_of_two, "{extreme} at {point:?}");
        }
    }
}
