//! The D′ of Tabelle 3 and Rolin's c₁ to c₇, against the printed formulas.

use super::solved::{Steps, assert_close, assert_within, integral};
use crate::support::eval;

/// Tabelle 2 for p = r = 1: M₀, N₀ and Q₀ at the angle `phi` from the start of a load. `reach` is
/// the angle over which a triangular load grows to 1.
pub fn tabelle_2(load: &str, phi: f64, reach: f64) -> [f64; 3] {
    let (sin, cos) = phi.sin_cos();
    match load {
        "radial" => [1.0 - cos, 1.0 - cos, sin],
        "radial_triangle" => [phi - sin, phi - sin, 1.0 - cos].map(|force| force / reach),
        "tangential" => [phi - sin, -sin, 1.0 - cos],
        "tangential_triangle" => [phi * phi / 2.0 - 1.0 + cos, cos - 1.0, phi - sin].map(|force| force / reach),
        "twisting" => [phi, 0.0, 0.0],
        "twisting_triangle" => [phi * phi / 2.0 / reach, 0.0, 0.0],
        _ => panic!("{load}"),
    }
}

/// The integrands of D′₁, D′₂ᵢ, D′₂ᵢᵢ, D′₃ᵢ and D′₃ᵢᵢ, by eqs. 29–31.
pub fn integrands([m, n, q]: [f64; 3], phi: f64) -> [f64; 5] {
    let (sin, cos) = phi.sin_cos();
    [m, m * sin, n * sin + 3.0 * q * cos, m * (1.0 - cos), 3.0 * q * sin - n * cos]
}

#[test]
fn load_terms_are_the_integrals_of_tabelle_2() {
    const PLACES: [(f64, f64); 5] = [(0.0, 0.0), (0.25, 0.0), (0.75, 0.5), (0.0, 0.5), (0.25, 0.75)];
    for direction in ["radial", "tangential", "twisting"] {
        let names = if direction == "twisting" { ["1", "2", "", "3", ""] } else { ["1", "2I", "2II", "3I", "3II"] };
        for (load, is_triangle) in [(direction.to_owned(), false), (format!("{direction}_triangle"), true)] {
            for (degrees, (start, section)) in [25.0, 61.0, 90.0].into_iter().flat_map(|phi| PLACES.map(|at| (phi, at)))
            {
                let end = f64::to_radians(degrees);
                let (first, reach) = (end * f64::max(start, section), end * (1.0 - start));
                // Past its start, a triangle is a uniform load and a triangle of the same slope.
                let level = if is_triangle { (first - end * start) / reach } else { 0.0 };
                let forces = |phi: f64| {
                    let [own, uniform] = [&load, direction].map(|load| tabelle_2(load, phi - first, reach));
                    [0, 1, 2].map(|force| own[force] + level * uniform[force])
                };
                let point = [("phi_k", degrees), ("load_start", start), ("section", section)];
                for (term, name) in names.into_iter().enumerate().filter(|(_, name)| !name.is_empty()) {
                    let integrand = |phi: f64| integrands(forces(phi), phi - end * section)[term];
                    let scale = integral(first, end, |phi| integrand(phi).abs());
                    let name = format!("circle.{load}.D{name}");
                    let what = format!("{name} at {point:?}");
                    assert_within(eval(&name, &point), integral(first, end, integrand), 1e-10 * scale, &what);
                }
            }
        }
    }
}

#[test]
fn the_legible_forms_of_tabelle_3_agree() {
    let (before, loaded) = (15f64.to_radians(), 45f64.to_radians());
    let (sin, cos) = loaded.sin_cos();
    let bending = before.sin() * (sin - (loaded + sin * cos) / 2.0) + before.cos() * (1.0 - cos - sin * sin / 2.0);
    let printed = [loaded - sin, bending, loaded * loaded / 2.0 - (1.0 - cos), sin - loaded + loaded.powi(3) / 6.0];
    let found = ["radial.D1", "radial.D2I", "tangential.D1", "tangential_triangle.D1 * 3.141592653589793 / 4"]
        .map(|term| eval(&format!("circle.{term}"), &[("phi_k", 60.0), ("load_start", 0.25)]));
    assert_close(found, printed, 1e-12, "Tabelle 3");
}

/// Eqs. 91–93.
fn uniform_coefficients(phi: f64) -> [f64; 7] {
    let (sin, cos) = phi.sin_cos();
    let versine = 1.0 - cos;
    [
        versine,
        versine - phi * sin / 2.0,
        versine,
        versine - sin * sin / 2.0,
        phi * sin / 2.0,
        sin,
        (sin - phi * cos) / 2.0,
    ]
}

/// Eqs. 94–96, for a load from `start` to `end` and the section at `phi`.
fn triangle_coefficients(start: f64, phi: f64, end: f64) -> [f64; 7] {
    let run = phi - start;
    let ((sin, cos), (sin0, cos0), (sin1, cos1)) = (phi.sin_cos(), start.sin_cos(), run.sin_cos());
    let c3 = sin - run * cos - sin0;
    let coefficients = [
        run - sin1,
        (1.0 - run * run / 4.0) * sin - 0.75 * run * cos - sin1 * cos0 / 4.0 - sin0,
        c3,
        c3 - run / 2.0 * sin * sin - cos0 * sin1 * cos / 2.0 + (run + sin1 * cos1) / 4.0,
        (run * run * sin + sin1 * cos0 - run * cos) / 4.0,
        1.0 - cos1,
        (run * sin - sin1 * sin0 - run * run * cos) / 4.0,
    ];
    coefficients.map(|coefficient| coefficient / (end - start))
}

#[test]
fn rolins_coefficients_are_those_of_eqs_91_to_96() {
    let all = |family: &str, point: &[_]| [1, 2, 3, 4, 5, 6, 7].map(|index| eval(&format!("{family}.c{index}"), point));
    for (degrees, start, section) in [(30.0, 0.0, 1.0), (60.0, 0.25, 0.625), (90.0, 0.5, 0.875), (44.0, 0.75, 1.0)] {
        let end = f64::to_radians(degrees);
        let found = all("rolin", &[("phi_k", degrees), ("section", section)]);
        assert_close(found, uniform_coefficients(section * end), 1e-11, "the uniform load");
        let found = all("rolin.triangle", &[("phi_k", degrees), ("load_start", start), ("section", section)]);
        assert_close(found, triangle_coefficients(start * end, section * end, end), 1e-10, "the triangle");
    }
    assert_eq!(all("rolin.triangle", &[("phi_k", 60.0), ("load_start", 0.5), ("section", 0.25)]), [0.0; 7]);
}

#[test]
fn rolins_reduction_of_water_gives_the_forces_of_eq_97() {
    let (p, r, ds, dk, end) = (30.0, 100.0, 10.0, 20.0, 60f64.to_radians());
    let (sin, cos) = end.sin_cos();
    let face_angle = 2.0 * ((r * (1.0 - cos) - (dk * cos - ds) / 2.0) / ((r + dk / 2.0) * sin)).atan();
    let z1 = p * (r + dk / 2.0) * sin / face_angle.sin() * face_angle / end;
    let (z2, big_c) = (z1 * (end - face_angle).sin() / sin, ds * (1.0 - cos) / (dk - ds));
    let z3 = z2 * ds / (2.0 * big_c);
    for (shape, [c1, c2, c3, c4, c5, c6, c7]) in [
        ("", uniform_coefficients(end)),
        (r#", shape = "triangle", from = 0.25"#, triangle_coefficients(end / 4.0, end, end)),
    ] {
        let steps = Steps::new(&format!(
            r#"concrete = {{ modulus = 25000 }}
            axis = {{ shape = "circle", radius = 100, phi_k = 60 }}
            thickness = {{ law = "rolin", crown = 10, springing = 20 }}
            load = [{{ type = "water", p = 30, reduction = "rolin"{shape} }}]"#
        ));
        let expected = [z1 * r * c1 - z2 * r * c2 - z3 * (big_c * c3 + c4), z1 * c1 + z2 * c5, z1 * c6 - z2 * c7];
        assert_close(["M₀K", "N₀K", "Q₀K"].map(|name| steps.value(name)), expected, 1e-11, shape);
        assert_close(
            ["C", "Z₁/p", "Z₂/p", "Z₃/p"].map(|name| steps.value(name)),
            [big_c, z1 / p, z2 / p, z3 / p],
            1e-12,
            shape,
        );
    }
}
