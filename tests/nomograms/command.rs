//! `tafeln nomogram`, and a user's own `[nomogram]` sheets.

use kurbo::{Line, ParamCurveNearest};

use super::reader::{Nomogram, stated_error};
use super::truth;
use crate::support::{Scratch, number, records};

/// The nomogram of a command, and what it says on standard error.
fn drawn(arguments: &str) -> (Nomogram, String) {
    let run = Scratch::new().ok(&format!("nomogram {arguments}"));
    let nomogram = Nomogram::read(&run.stdout);
    nomogram.assert_is_legible(arguments);
    assert!(
        run.stderr.contains(&format!("alignment error: {:.2} mm\n", stated_error(&nomogram.drawing))),
        "{}",
        run.stderr
    );
    (nomogram, run.stderr)
}

/// `function` of `phi_k` and one more parameter.
fn of_phi_k_and(parameter: &'static str, function: &'static str) -> impl Fn(f64, f64) -> f64 {
    move |phi_k, other| {
        truth::value(function, &|name| if name == "phi_k" { Some(phi_k) } else { (name == parameter).then_some(other) })
    }
}

#[test]
fn a_formula_gets_the_exact_construction_that_it_allows() {
    type Truth = fn(f64, f64) -> f64;
    let cases: [(&str, &str, Truth); 6] = [
        ("phi_k+40*ds_over_dk^2", "three parallel scales", |u, v| u + 40.0 * v * v),
        ("-phi_k^2/ds_over_dk", "three parallel scales", |u, v| -u * u / v),
        ("phi_k*(1-ds_over_dk)", "an N chart", |u, v| u * (1.0 - v)),
        ("phi_k*ds_over_dk+30/ds_over_dk", "one curved scale", |u, v| u * v + 30.0 / v),
        ("1/(1/phi_k+ds_over_dk/50)", "three parallel scales", |u, v| 1.0 / (1.0 / u + v / 50.0)),
        ("sqrt(9+phi_k*ds_over_dk)", "three parallel scales", |u, v| (9.0 + u * v).sqrt()),
    ];
    for (formula, construction, truth) in cases {
        let (nomogram, _) = drawn(&format!("'({formula})' phi_k=20:70 ds_over_dk=0.3:1"));
        assert!(nomogram.drawing.text().contains(construction), "{formula}\n{}", nomogram.drawing.text());
        assert!(nomogram.assert_is_honest(formula, truth) < 0.01, "{formula}");
    }
}

#[test]
fn any_other_function_gets_fitted_scales() {
    for (function, ranges) in [("perkins.B", "phi_k=20:70 a=0:1.2"), ("perkins.Z", "phi_k=25:45 a=0.5:1.5")] {
        let (nomogram, said) = drawn(&format!("{function} {ranges}"));
        assert!(nomogram.drawing.text().contains("fitted by least squares") && !said.contains("warning"), "{said}");
        assert!(nomogram.assert_is_honest(function, of_phi_k_and("a", function)) <= 0.1);
    }
}

#[test]
fn where_a_parameter_has_little_effect_two_scales_stand_back_to_back_with_all_their_ticks() {
    let (nomogram, said) = drawn("ellipse.J1 theta_k=5:12 alpha=0:40");
    let truth =
        |theta_k, alpha| truth::value("ellipse.J1", &|name| Some(if name == "alpha" { alpha } else { theta_k }));
    assert!(nomogram.assert_is_honest("J1 at small angles", truth) <= 0.1, "{said}");
    assert!(!nomogram.drawing.text().contains("Exact"), "J1 only comes near an exact form");
    let [angles, _, results] = &nomogram.scales;
    assert!(angles.line[0].distance(results.line[0]) < 3.0);
    for scale in [angles, results] {
        assert!(scale.ticks.windows(2).all(|pair| pair[1].distance - pair[0].distance < 4.0), "{}", scale.name);
    }
}

#[test]
fn above_a_tenth_of_a_millimetre_it_warns_and_proposes_ranges_that_keep_to_it() {
    let truth = of_phi_k_and("a", "perkins.R");
    let (nomogram, said) = drawn("perkins.R phi_k=20:70 a=0:1.2");
    assert!(nomogram.assert_is_honest("the wide range", &truth) > 0.1);
    assert!(said.contains("warning: the alignment error is above 0.1 mm"), "{said}");
    assert!(nomogram.drawing.text().contains("This is above 0.1 mm"));

    let proposed = said.split_once("the narrower range ").unwrap().1.split_once(" meets it").unwrap().0;
    let (nomogram, said) = drawn(&format!("perkins.R {proposed}"));
    assert!(nomogram.assert_is_honest(proposed, truth) <= 0.1 && !said.contains("warning"), "{said}");
}

#[test]
fn a_straightedge_passes_the_scale_by_if_its_result_is_not_in_the_result_range() {
    let (nomogram, said) = drawn("perkins.B phi_k=20:70 ds_over_dk=0.3:1 --result-range 2:4");
    let truth = of_phi_k_and("ds_over_dk", "perkins.B");
    assert!(nomogram.assert_is_honest("B from 2 to 4", &truth) <= 0.1, "{said}");
    let [angles, ratios, results] = &nomogram.scales;
    assert_eq!(results.range(), (2.0, 4.0));
    let pairs = angles.ticks.iter().flat_map(|angle| ratios.ticks.iter().map(move |ratio| (angle, ratio)));
    let beyond: Vec<_> =
        pairs.filter(|(angle, ratio)| !(1.95..4.1).contains(&truth(angle.value, ratio.value))).collect();
    assert!(beyond.len() > 1000 && beyond.iter().all(|(angle, ratio)| results.cut(angle.foot, ratio.foot).is_none()));
}

#[test]
fn the_sample_line_joins_the_values_that_the_legend_names() {
    for mark in ["", "--mark phi_k=30,ds_over_dk=0.793"] {
        let (nomogram, _) = drawn(&format!("perkins.a phi_k=20:70 ds_over_dk=0.3:0.95 {mark}"));
        let text = nomogram.drawing.text();
        let legend = text.lines().find(|line| line.starts_with("Example")).unwrap();
        let value = |rest: &str| rest.split(['°', ',', ' ']).next().unwrap().trim_end_matches('.').parse().unwrap();
        let values: Vec<f64> = legend.split(" = ").skip(1).map(value).collect();
        assert!((values[2] - values[1].acos().to_degrees() / values[0]).abs() <= 5e-4, "{legend}");
        assert!(mark.is_empty() || values == [30.0, 0.793, 1.251], "{legend}");
        let ends = &nomogram.drawing.paths("reading").next().unwrap().lines[0];
        for (scale, value) in nomogram.scales.iter().zip(values) {
            let miss = Line::new(ends[0], ends[1]).nearest(scale.point(value), 0.0).distance_sq.sqrt();
            assert!(miss < 0.05, "{legend}: {miss} mm from {}", scale.name);
        }
    }
}

#[test]
fn a_saved_definition_gives_the_same_bytes_at_any_thread_count() {
    let scratch = Scratch::new();
    scratch.ok("nomogram perkins.B phi_k=20:45 a=0:1.5 --mark phi_k=30,a=1.25 -o mine.toml -o direct.csv");
    let built = |threads: u32| {
        scratch.ok(&format!("build mine.toml --format svg,csv,pdf --threads {threads}"));
        ["svg", "csv", "pdf"].map(|extension| std::fs::read(scratch.path(&format!("output/mine.{extension}"))).unwrap())
    };
    assert!(built(1) == built(2) && built(1) == built(5));
    assert!(Nomogram::read(&scratch.read("output/mine.svg")).drawing.text().contains("φK = 30°, a = 1.25"));

    let table = scratch.read("output/mine.csv");
    assert!(table.starts_with("phi_k,a,perkins.B\n20,0,") && table == scratch.read("direct.csv"), "{table}");
    for row in records(&table) {
        let expected = of_phi_k_and("a", "perkins.B")(number(&row, "phi_k"), number(&row, "a"));
        assert!((number(&row, "perkins.B") - expected).abs() < 1e-6, "{row:?}");
    }
}

#[test]
fn a_shipped_sheet_can_be_built_for_another_angle() {
    let scratch = Scratch::new();
    scratch.ok("build nomograms/perkins-h2-40 phi_k=35");
    let nomogram = Nomogram::read(&scratch.read("output/nomograms/perkins-h2-40_phi_k=35.svg"));
    let truth = |ratio, cos_alpha| {
        let given = [("phi_k", 35.0), ("ds_over_dk", ratio), ("cos_alpha", cos_alpha)];
        truth::value("perkins.H2", &|name| Some(given.iter().find(|(known, _)| *known == name)?.1))
    };
    assert!(nomogram.assert_is_honest("H2 at 35°", truth) < 0.01);
}
