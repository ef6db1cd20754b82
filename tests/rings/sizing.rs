//! `FAMILY.sized`, `circle.best`, `perkins.balanced` and `dam`.

use std::fmt::Write;

use proptest::prelude::*;
use tafeln::{ErrorKind, Formula};

use super::solved::assert_within;
use crate::support::{data, eval, number, seeded, solved};

/// scripts/ring_sizing.py makes the values.
#[test]
fn sized_rings_match_an_independent_search() {
    let rows = data("reference/ring-sizing.csv");
    assert_eq!(rows.len(), 68);
    for row in rows {
        let pairs = row["point"].split(' ').map(|pair| pair.split_once('=').unwrap());
        let point: Vec<(&str, f64)> = pairs.map(|(name, value)| (name, value.parse().unwrap())).collect();
        let (function, right) = (row["function"].as_str(), number(&row, "value"));
        let tolerance = match function {
            // A flat minimum has a sharp value but no sharp place.
            "circle.best.phi_k" => 1e-4,
            "circle.best.thickness" => 1e-6 * right,
            _ if function.ends_with("saving") => 100.0 * 1e-8,
            _ if function.ends_with("sigma_min") => 1e-8,
            _ => 1e-8 * right,
        };
        let found = eval(function, &point);
        assert_within(found, right, tolerance, &format!("{row:?}"));
        println!("{function}: {:.1e}", (found - right).abs() / tolerance);
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    /// The stress coefficients are solved another way, and have reference values of their own.
    #[test]
    fn a_sized_ring_has_the_allowable_stress_and_every_thinner_one_has_more(
        family in prop::sample::select(&["perkins", "mensch", "rolin", "ellipse"][..]),
        phi_k in 10.0..90.0_f64,
        load in 0.002..0.1_f64,
        mu in 0.0..5.0,
        shape in 0.4..1.0_f64,
    ) {
        let (angle, a) = (phi_k.to_radians(), 2.0 * shape.min(0.7));
        let theta_k = (a * angle.sin()).atan2(angle.cos());
        let (own, end, thickness, chord) = match family {
            "ellipse" => (("a_over_b", a), ("theta_k", theta_k.to_degrees()), "d_over_b", 2.0 * a * theta_k.sin()),
            _ => (("ds_over_dk", shape), ("phi_k", phi_k), "d_over_r", 2.0 * angle.sin()),
        };
        let point = [("phi_k", phi_k), own, ("p_over_sigma", load), ("mu", mu)];
        let least = chord * eval(&format!("{family}.sized.thickness"), &point);
        let usage = |d: f64| load * eval(&format!("{family}.water.sigma_max"), &[end, own, (thickness, d), ("mu", mu)]);
        prop_assert!((usage(least) - 1.0).abs() < 1e-9, "{}", usage(least));
        prop_assert!([0.3, 0.6, 0.9].iter().all(|share| usage(share * least) > 1.0));
    }
}

#[test]
fn a_thin_ring_tends_to_the_cylinder_formula() {
    // d = p r / σ makes the area φ / sin²φ, which is least where tan φ = 2φ.
    let light = [("p_over_sigma", 1e-4), ("mu", 1.0)];
    assert_within(eval("circle.best.phi_k", &light), 1.165_561_185_f64.to_degrees(), 0.05, "the angle");
    let thickness = eval("circle.sized.thickness", &[light[0], light[1], ("phi_k", 60.0)]);
    assert_within(thickness, 1e-4 / 3_f64.sqrt(), 1e-7, "the thickness");
}

#[test]
fn a_plain_ring_saves_nothing() {
    let ring = [("phi_k", 40.0), ("p_over_sigma", 0.05), ("mu", 1.0)];
    assert_eq!(eval("perkins.sized.saving(ds_over_dk=1)", &ring), 0.0);
    assert_eq!(eval("ellipse.sized.saving(a_over_b=1)", &ring), 0.0);
}

#[test]
fn what_cannot_be_sized_has_no_value() {
    for (formula, reason) in [
        ("ellipse.sized.thickness(phi_k=60, a_over_b=3, p_over_sigma=0.2, mu=1)", "radius of curvature"),
        ("circle.best.phi_k(p_over_sigma=0.3, mu=0)", "straight beam"),
        ("dam.share(crest_chord_over_h=0.5, phi_k=55, mu=1)", "thinner than 2r"),
    ] {
        let error = formula.parse::<Formula>().unwrap().eval(&[]).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Domain, "{formula}");
        assert!(error.to_string().contains(reason), "{error}");
    }
}

/// A case file takes its rings through the general frame. Its load split has reference values of its own.
#[test]
fn the_typical_dam_is_the_case_that_its_sheets_describe() {
    let mut case = "kind = 'dam'\nmethod = 'crown'\nconcrete = { modulus = 25000 }\nabutment = { mu = 2 }\n".to_owned();
    case += "water = { elevation = 100, unit_weight = 10 }\n";
    let depths: Vec<f64> = (0..=12).map(|level| (1.0 - f64::from(15 * level).to_radians().cos()) / 2.0).collect();
    for depth in &depths {
        let (elevation, chord, crown) = (100.0 - 100.0 * depth, 300.0 - 210.0 * depth, 5.0 + 15.0 * depth);
        let ring = format!("axis = {{ shape = 'circle', chord = {chord}, phi_k = 55 }}\nthickness.crown = {crown}");
        writeln!(case, "[[level]]\nelevation = {elevation}\n{ring}").unwrap();
    }
    let report = solved(&case);
    let levels = report.table("levels").unwrap();
    let pressures: Vec<f64> = (0..=12).map(|row| levels.number(row, "p_ring").unwrap() / 1000.0).collect();

    let dam = [("crest_chord_over_h", 3.0), ("phi_k", 55.0), ("mu", 2.0)];
    let at = |depth: f64| eval(&format!("dam.p_ring(depth_over_h={depth})"), &dam);
    for level in [0, 5, 9, 12] {
        assert_within(at(depths[level]), pressures[level], 1e-9, &format!("level {level}"));
    }
    let lagrange = |own: usize| -> f64 {
        let others = (0..=12).filter(|&other| other != own);
        others.map(|other| (0.36 - depths[other]) / (depths[own] - depths[other])).product()
    };
    assert_within(at(0.36), (0..=12).map(|level| pressures[level] * lagrange(level)).sum(), 1e-9, "between levels");
    let on_bay = |bay: usize| f64::midpoint(pressures[bay], pressures[bay + 1]) * (depths[bay + 1] - depths[bay]);
    assert_within(eval("dam.share", &dam), (0..12).map(on_bay).sum::<f64>() / 0.5, 1e-9, "the share");
}
