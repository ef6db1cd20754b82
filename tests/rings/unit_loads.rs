//! `circle.LOAD.RESULT` for the unit loads of the trial-load method, and their tables.

use super::solved::{Solved, assert_within, integral, largest};
use crate::support::{Scratch, data, eval, number, records};

const FORCES: [&str; 5] = ["M_crown", "N_crown", "M_springing", "N_springing", "Q_springing"];
const MOVEMENTS: [&str; 3] = ["radial_movement", "tangential_movement", "rotation"];
const DIRECTIONS: [&str; 3] = ["radial", "tangential", "twisting"];
const RING: [(&str, f64); 3] = [("phi_k", 52.0), ("d_over_r", 0.08), ("mu", 1.5)];

/// A result of the `ring` under a `load` that starts or acts at `start`. A movement is that of the `section`.
fn result(load: &str, name: &str, ring: &[(&str, f64)], start: f64, section: f64) -> f64 {
    let mut point = ring.to_vec();
    match load {
        "water" | "heat" | "gradient" => {}
        _ if load.ends_with("_point") => point.push(("load_at", start)),
        _ => point.push(("load_start", start)),
    }
    point.extend(MOVEMENTS.contains(&name).then_some(("section", section)));
    eval(&format!("circle.{load}.{name}"), &point)
}

/// scripts/ring_unit_loads.py makes the values.
#[test]
fn forces_and_movements_match_the_differential_equations() {
    let (rows, mut worst) = (data("reference/ring-unit-loads.csv"), 0.0_f64);
    assert_eq!(rows.len(), 87);
    for row in &rows {
        let ring = ["phi_k", "d_over_r", "mu"].map(|name| (name, number(row, name)));
        for names in [&FORCES[..], &MOVEMENTS[..]] {
            let scale = largest(names.iter().map(|name| number(row, name)));
            for name in names {
                let found = result(&row["load"], name, &ring, number(row, "start"), number(row, "section"));
                let right = number(row, name);
                // A value that vanishes is measured against the others of its kind.
                let size = if right == 0.0 { scale } else { right.abs() };
                assert_within(found, right, 1e-8 * size, &format!("{name} in {row:?}"));
                worst = worst.max((found - right).abs() / size);
            }
        }
    }
    println!("worst error {worst:.1e}");
}

/// This fixes the signs and the powers of r that the definitions state.
#[test]
fn a_case_with_dimensions_is_its_coefficients_scaled() {
    let (r, modulus, size) = (50.0_f64, 2e7, 300.0);
    for direction in DIRECTIONS {
        let mirrored = if direction == "radial" { size } else { -size };
        let pair = |left: &str, right: &str| {
            format!(
                "{{ type = '{direction}', p = {size}, {left} }}, {{ type = '{direction}', p = {mirrored}, {right} }}"
            )
        };
        for (suffix, loads) in [
            ("", pair("from = 0.25, side = 'left'", "from = 0.25, side = 'right'")),
            ("_triangle", format!("{{ type = '{direction}', p = {size}, shape = 'triangle', from = 0.25 }}")),
            ("_point", pair("shape = 'point', at = -0.25", "shape = 'point', at = 0.25")),
        ] {
            let solved = Solved::new(&format!(
                "concrete = {{ modulus = 20000 }}
                axis = {{ shape = 'circle', radius = 50, phi_k = 52 }}
                thickness = {{ crown = 4 }}
                abutment = {{ mu = 1.5 }}
                load = [{loads}]"
            ));
            let stress = size / r.powi(i32::from(direction == "twisting") + i32::from(suffix == "_point"));
            let load = format!("{direction}{suffix}");
            let (moment, force, millimetres) = (stress * r * r, stress * r, 1000.0 * stress * r / modulus);
            let scales = [moment, force, moment, force, force, millimetres, millimetres, millimetres / r];
            let moved = ["radial", "tangential", "rotation"].map(|column| solved.at(-0.5, column));
            let expected = solved.results().into_iter().take(FORCES.len()).chain(moved);
            for ((name, scale), right) in FORCES.into_iter().chain(MOVEMENTS).zip(scales).zip(expected) {
                let found = scale * result(&load, name, &RING, 0.25, 0.5);
                assert_within(found, right, 1e-9 * right.abs(), &format!("{load}.{name}"));
            }
        }
    }
}

#[test]
fn point_loads_obey_maxwells_reciprocity() {
    // The radial load acts against its movement, and so does the twisting one.
    let along = |load: usize, movement: usize, at: f64, section: f64| {
        let moved = result(&format!("{}_point", DIRECTIONS[load]), MOVEMENTS[movement], &RING, at, section);
        [-1.0, 1.0, -1.0][movement] * moved
    };
    for (one, other) in (0..9).map(|pair| (pair / 3, pair % 3)) {
        let there = along(one, other, 0.3, 0.8);
        assert_within(along(other, one, 0.8, 0.3), there, 1e-11 * there.abs(), &format!("{one} and {other}"));
    }
}

#[test]
fn a_triangle_is_the_sum_of_its_point_loads() {
    let at = |share: f64| result("twisting_point", "M_springing", &RING, share, 0.0) * (share - 0.5) / 0.5;
    let sum = 52_f64.to_radians() * integral(0.5, 1.0, at);
    assert_within(result("twisting_triangle", "M_springing", &RING, 0.5, 0.0), sum, 1e-8 * sum.abs(), "the moment");
}

#[test]
fn a_table_holds_the_reference_value_and_states_a_relative_error_for_each_start_of_the_load() {
    let scratch = Scratch::new();
    scratch.ok("build rings/circle-radial-triangle-table load_start=0.25 --format csv");
    let rows = records(&scratch.read("output/rings/circle-radial-triangle-table_load_start=0.25.csv"));
    let reference = data("reference/ring-unit-loads.csv");
    let reference = reference.iter().find(|row| row["load"] == "radial_triangle" && row["phi_k"] == "20").unwrap();
    let cell = |part: &str| {
        let head = rows[0].keys().find(|head| head.starts_with(part) && head.ends_with("d_over_r=0.3")).unwrap();
        number(&rows[0], head)
    };
    assert_within(cell("1000 * w_half"), 1000.0 * number(reference, "radial_movement") * 0.3 * 0.3, 0.005, "w");
    let errors: Vec<&String> = rows[0].keys().filter(|head| head.starts_with("max_error_percent")).collect();
    assert_eq!(errors.len(), 6);
    assert!(errors.iter().all(|head| number(&rows[0], head) < 3.0), "{:?}", rows[0]);
}
