//! The families `gaber`, `parabola`, `hawranek` and `ritter`. Run with `--nocapture` to see the worst errors.

use super::cases::{assert_line, column, rows};
use crate::support::{Scratch, data, eval, number, solved};

#[test]
fn the_reference_tables_are_met_to_1e_8() {
    for table in ["gaber", "ritter"] {
        let mut worst = 0f64;
        for row in data(&format!("reference/{table}.csv")) {
            let (functions, parameters): (Vec<&String>, Vec<&String>) = row.keys().partition(|name| name.contains('.'));
            let point: Vec<_> = parameters.into_iter().map(|name| (name.as_str(), number(&row, name))).collect();
            for function in functions {
                worst = worst.max(assert_line(function, &[eval(function, &point)], &[number(&row, function)], 1e-8));
            }
        }
        println!("{table}: worst relative error {worst:.1e}");
    }
}

#[test]
fn every_gaber_and_hawranek_function_meets_mpmath_to_the_edges_of_its_domain() {
    let (reference, mut worst) = (data("reference/bridge-functions.csv"), 0f64);
    for row in &reference {
        let pairs = row["at"].split(' ').map(|pair| pair.split_once('=').unwrap());
        let point: Vec<_> = pairs.map(|(name, value)| (name, value.parse().unwrap())).collect();
        let error = (eval(&row["function"], &point) - number(row, "value")).abs() / number(row, "scale");
        assert!(error < 1e-12, "off by {error:e}: {row:?}");
        worst = worst.max(error);
    }
    println!("{} values, worst error {worst:.1e}", reference.len());
    for name in tafeln::functions().map(|function| function.name()) {
        let is_ours = name.starts_with("gaber.") || name.starts_with("hawranek.");
        assert_eq!(reference.iter().any(|row| row["function"] == name), is_ours, "{name}");
    }
}

#[test]
fn the_polynomials_of_the_parabola_are_what_the_solver_finds() {
    let report = solved(
        r#"kind = "bridge"
        points = [0, 3, 10, 20, 27, 40]
        axis = { shape = "parabola", span = 40, rise = 13 }
        section = { depth = 4, area = 1, inertia = { crown = 1, secant_power = 1 } }
        material = { modulus = 1 }
        theory = { normal_force = false, shear_factor = 0 }"#,
    );
    let lines = rows(&report, "influence-vertical", &[]);
    for (name, ours, per) in
        [("A", "A", 1.0), ("H", "H1", 40.0 / 13.0), ("M_springing", "M1", 40.0), ("M_crown", "M_crown", 40.0)]
    {
        let at = |x: f64| per * eval(&format!("parabola.{name}"), &[("position", x / 40.0)]);
        let polynomial: Vec<f64> = column(&lines, "x").into_iter().map(at).collect();
        assert_line(name, &polynomial, &column(&lines, ours), 1e-12);
    }
    let textbook =
        ["A", "H", "M_springing", "M_crown"].map(|name| eval(&format!("parabola.{name}"), &[("position", 0.5)]));
    assert_eq!(textbook, [1.0 / 2.0, 15.0 / 64.0, 1.0 / 32.0, 3.0 / 64.0]);
}

#[test]
fn a_load_on_a_springing_goes_straight_into_its_abutment() {
    for (position, left) in [(0.0, 1.0), (1.0, 0.0)] {
        let point = [("rise_over_span", 0.2), ("d_over_span", 0.03), ("position", position)];
        let of = |load: &str| {
            ["A", "H", "M_springing", "M_crown", "deflection"].map(|name| eval(&format!("gaber.{load}.{name}"), &point))
        };
        // The longitudinal load acts at the height of the crown.
        let expected = [left, 0.0, 0.0, 0.0, 0.0, 0.0, left, 0.2 * left, 0.0, 0.0];
        let found = [of("vertical"), of("longitudinal")].concat();
        assert!(found.iter().zip(expected).all(|(found, expected)| (found - expected).abs() < 1e-12), "{found:?}");
    }
}

#[test]
fn the_power_law_has_navier_as_its_special_case_and_ends_at_the_kern() {
    let stresses =
        |n, e| ["max", "min"].map(|edge| eval(&format!("ritter.stress_{edge}"), &[("n", n), ("e_over_h", e)]));
    for e in [0.0, 1e-9, 0.04, 0.042, 0.16] {
        assert_line("Navier", &stresses(1.0, e), &[1.0 + 6.0 * e, 1.0 - 6.0 * e], 1e-13);
    }
    // At the kern the stress is a parabola of degree 1/n, whose mean is n/(n + 1) of its peak.
    for n in [0.5, 1.14, 4.0] {
        assert_line("kern", &stresses(n, eval("ritter.kern", &[("n", n)])), &[1.0 + 1.0 / n, 0.0], 1e-13);
    }
    Scratch::new().refused("eval ritter.stress_max n=1.2 e_over_h=0.15", &["e_over_h ≤ 1/(4n + 2)"]);
}
