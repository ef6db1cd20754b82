//! `FAMILY.LOAD.RESULT` and the thickness laws, against independent calculations.

use super::solved::{Solved, assert_close, assert_within, largest};
use crate::support::{Record, Scratch, data, eval, number, records, repository};

const RESULTS: [&str; 6] = ["M_crown", "N_crown", "M_springing", "N_springing", "Q_springing", "deflection"];

/// Each function of a reference table beside our value, by way of `table --at`.
fn compared(file: &str) -> Vec<(Record, Record)> {
    let expected = data(&format!("reference/{file}.csv"));
    let functions: Vec<&str> = expected[0].keys().map(String::as_str).filter(|name| name.contains('.')).collect();
    assert_eq!(functions.len(), 18);
    let scratch = Scratch::new();
    scratch.write("points.csv", std::fs::read(repository(&format!("tests/data/reference/{file}.csv"))).unwrap());
    let found = records(&scratch.ok(&format!("table {} --at points.csv", functions.join(" "))).stdout);
    assert_eq!(found.len(), expected.len());
    found.into_iter().zip(expected).collect()
}

#[test]
fn coefficients_match_the_reference_tables_to_1e_8() {
    for family in ["circle", "perkins", "mensch", "rolin", "ellipse"] {
        for (found, expected) in compared(&format!("ring-{family}")) {
            for name in expected.keys().filter(|name| name.contains('.')) {
                let right = number(&expected, name);
                // Where the true value is zero, the table holds its own rounding.
                let tolerance = if right.abs() < 1e-13 { 1e-13 } else { 1e-8 * right.abs() };
                assert_within(number(&found, name), right, tolerance, &format!("{name} at {expected:?}"));
            }
        }
    }
}

#[test]
fn so_they_do_at_the_edges_of_the_domain() {
    for family in ["circle", "perkins", "mensch", "rolin", "ellipse"] {
        for (found, expected) in compared(&format!("ring-{family}-edges")) {
            for name in expected.keys().filter(|name| name.contains('.')) {
                let right = number(&expected, name);
                // The reference has 30 digits, so it gives a true zero as a number below 1e-28.
                let right = if right.abs() < 1e-28 { 0.0 } else { right };
                assert_within(number(&found, name), right, 1e-8 * right.abs(), &format!("{name} at {expected:?}"));
            }
        }
    }
}

#[test]
fn a_case_with_dimensions_is_its_coefficients_scaled() {
    let (r, modulus, strain, p) = (80.0, 2e7, 1e-4, 300.0);
    for law in ["perkins", "mensch", "rolin"] {
        for (load, keys, stress) in [
            ("water", "p = 300", p),
            ("heat", "t = 10", modulus * strain),
            ("gradient", "delta_t = 10", modulus * strain),
        ] {
            let solved = Solved::new(&format!(
                r#"concrete = {{ modulus = 20000, expansion = 1e-5 }}
                axis = {{ shape = "circle", radius = 80, phi_k = 55 }}
                thickness = {{ law = "{law}", crown = 8, springing = 16 }}
                abutment = {{ mu = 2, k1 = 4.5, k2 = 2, k3 = 2.5 }}
                load = [{{ type = "{load}", {keys} }}]"#
            ));
            let shape = [("phi_k", 55.0), ("d_over_r", 0.1), ("ds_over_dk", 0.5)];
            let point = [&shape[..], &[("mu", 2.0), ("k1", 4.5), ("k2", 2.0), ("k3", 2.5)]].concat();
            let scales = [r * r, r, r * r, r, r, r / modulus];
            let scaled = std::array::from_fn(|index| {
                eval(&format!("{law}.{load}.{}", RESULTS[index]), &point) * stress * scales[index]
            });
            assert_close(solved.results(), scaled, 1e-10, &format!("{law}, {load}"));
        }
    }
}

#[test]
fn each_family_becomes_the_circle() {
    let circle = [("phi_k", 40.0), ("d_over_r", 0.2), ("mu", 1.5)];
    let tapered = [&circle[..], &[("ds_over_dk", 1.0)]].concat();
    let ellipse = [("theta_k", 40.0), ("alpha", 0.0), ("d_over_b", 0.2), ("mu", 1.5)];
    for load in ["water", "heat", "gradient"] {
        let of = |family: &str, point: &[_]| RESULTS.map(|result| eval(&format!("{family}.{load}.{result}"), point));
        for family in ["perkins", "mensch", "rolin"] {
            assert_close(of(family, &tapered), of("circle", &circle), 1e-11, family);
        }
        assert_close(of("ellipse", &ellipse), of("circle", &circle), 1e-11, "ellipse");
    }
}

#[test]
fn two_circles_give_the_exact_column_of_tabellen_4_and_5() {
    // The print's last digits are rough: its 101.544 is the cube of the rounded 10.681.
    let printed = [(0.0, 10.0), (0.25, 10.681), (0.5, 12.679), (0.75, 15.858), (1.0, 20.0)];
    let errors = printed.map(|(section, d)| {
        let point = [("phi_k", 60.0), ("d_over_r", 0.1), ("ds_over_dk", 0.5), ("section", section)];
        let found = eval("two_circles.thickness", &point);
        assert_within(eval("two_circles.inertia", &point), found.powi(3), 1e-13, "J");
        // Each face is the circle through its points at the crown and the springing.
        let face = |crown: f64, springing: f64| {
            let (sin, cos) = (section * 60f64.to_radians()).sin_cos();
            let centre = (crown * crown - springing * springing) / (2.0 * crown - springing);
            centre * cos + ((crown - centre).powi(2) - (centre * sin).powi(2)).sqrt()
        };
        assert_within(10.0 * found, face(105.0, 110.0) - face(95.0, 90.0), 1e-12, "d");
        10.0 * found - d
    });
    assert!(largest(errors) < 0.02, "{errors:?}");
}

#[test]
fn a_ring_without_an_air_face_is_outside_the_domain() {
    let scratch = Scratch::new();
    scratch.refused("eval circle.water.M_crown phi_k=30 d_over_r=2 mu=1", &["d_over_r"]);
    scratch.refused("eval rolin.heat.N_crown phi_k=30 d_over_r=1 ds_over_dk=0.4 mu=1", &["thinner than 2r"]);
    scratch.refused("eval circle.water.M_crown phi_k=30 d_over_r=0.1 mu=-1", &["mu"]);
}
