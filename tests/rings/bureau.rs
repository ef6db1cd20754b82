//! The Bureau of Reclamation's hand methods: the stepped ring (eqs. 98–108) and the basket arch (eq. 137).

use super::load_terms::{integrands, tabelle_2};
use super::solved::{Solved, Steps, assert_close, assert_within, integral};

const E: f64 = 25e6;
const TERMS: [&str; 6] = ["E·A₁", "E·B₁", "E·C₁", "E·B₂", "E·C₂", "E·B₃"];

/// E times A₁, B₁, C₁, B₂, C₂ and B₃ of a circular cantilever: eqs. 23–28.
fn flexibilities(r: f64, d: f64, phi: f64) -> [f64; 6] {
    let (sin, cos) = phi.sin_cos();
    let (bending, less, more) = (12.0 * r / d.powi(3), phi - sin * cos, phi + sin * cos);
    [
        bending * phi,
        bending * r * (phi - sin),
        bending * r * (1.0 - cos),
        bending * r * r * (1.0 - cos - sin * sin / 2.0) + r / d * sin * sin,
        bending * r * r * less / 2.0 + r / d * (less + 3.0 * more) / 2.0,
        bending * r * r * (phi - 2.0 * sin + more / 2.0) + r / d * (more + 3.0 * less) / 2.0,
    ]
}

/// A quarter of the half ring of [`stepped`].
struct Part {
    from: f64,
    to: f64,
    d: f64,
    r: f64,
    /// Its eccentricity against the crown.
    e: f64,
}

const WATER_RADIUS: f64 = 105.0;
const CROWN_RADIUS: f64 = 100.0;

fn stepped(load: &str) -> String {
    format!(
        r#"concrete = {{ modulus = 25000, expansion = 1e-5 }}
        axis = {{ shape = "circle", line = "water-face", radius = 105, phi_k = 60 }}
        thickness = {{ law = "table", table = [[0, 10], [1, 18]], steps = 4 }}
        load = [{{ {load} }}]"#
    )
}

fn parts() -> [Part; 4] {
    [0.0, 1.0, 2.0, 3.0].map(|index: f64| {
        let (d, quarter) = (11.0 + 2.0 * index, 15f64.to_radians());
        let r = WATER_RADIUS - d / 2.0;
        Part { from: index * quarter, to: (index + 1.0) * quarter, d, r, e: CROWN_RADIUS - r }
    })
}

fn sum<const N: usize>(of_part: impl Fn(&Part) -> [f64; N]) -> [f64; N] {
    let values = parts().each_ref().map(of_part);
    std::array::from_fn(|index| values.iter().map(|part| part[index]).sum())
}

fn differences(part: &Part) -> [f64; 6] {
    let [from, to] = [part.from, part.to].map(|phi| flexibilities(part.r, part.d, phi));
    std::array::from_fn(|index| to[index] - from[index])
}

/// Eqs. 98–103, with E·J in the second sum of eq. 99.
fn stepped_flexibilities() -> [f64; 6] {
    sum(|part| {
        let ([a1, b1, c1, b2, c2, b3], e) = (differences(part), part.e);
        [a1, b1 + a1 * e, c1, b2 + c1 * e, c2, b3 + a1 * e * e + 2.0 * b1 * e]
    })
}

/// E times D₁, D₂ and D₃, as eqs. 104 and 106 sum them, from M₀, N₀ and Q₀ on a part.
fn load_terms(forces: impl Fn(&Part, f64) -> [f64; 3]) -> [f64; 3] {
    sum(|part| {
        let [d1, d2i, d2ii, d3i, d3ii] =
            [0, 1, 2, 3, 4].map(|term| integral(part.from, part.to, |phi| integrands(forces(part, phi), phi)[term]));
        let (bending, stretching) = (12.0 * part.r / part.d.powi(3), part.r / part.d);
        [
            bending * d1,
            bending * part.r * d2i + stretching * d2ii,
            bending * (part.r * d3i + part.e * d1) + stretching * d3ii,
        ]
    })
}

/// The terms of the left half, and for a symmetric load the crown's forces by eq. 21.
fn check(load: &str, terms: [f64; 3], is_symmetric: bool) {
    let steps = Steps::new(&stepped(load));
    assert_close(TERMS.map(|name| steps.value(name)), stepped_flexibilities(), 1e-11, load);
    assert_close(["E·D₁", "E·D₂", "E·D₃"].map(|name| steps.value(name)), terms, 1e-11, load);
    if is_symmetric {
        let ([a1, b1, .., b3], [d1, _, d3]) = (stepped_flexibilities(), terms);
        let expected = [d1 * b3 - d3 * b1, d3 * a1 - d1 * b1].map(|product| product / (a1 * b3 - b1 * b1));
        let solved = Solved::new(&stepped(load));
        assert_close([solved.at(0.0, "M"), solved.at(0.0, "N")], expected, 1e-9, load);
    }
}

#[test]
fn a_stepped_ring_under_radial_loads_follows_eq_104() {
    for (load, shape) in [("radial", "uniform"), ("radial_triangle", "triangle")] {
        let terms = load_terms(|part, phi| {
            let [m, n, q] = tabelle_2(load, phi, 60f64.to_radians()).map(|force| 50.0 * WATER_RADIUS * force);
            [m * part.r, n, q]
        });
        for kind in ["radial", "water"] {
            check(&format!(r#"type = "{kind}", shape = "{shape}", p = 50"#), terms, true);
        }
    }
}

#[test]
fn a_tangential_load_acts_on_the_circle_through_the_crown() {
    let terms = load_terms(|part, phi| {
        let [m, n, q] = tabelle_2("tangential", phi, 1.0).map(|force| 50.0 * CROWN_RADIUS * force);
        [m * CROWN_RADIUS - n * part.e, n, q]
    });
    check(r#"type = "tangential", p = 50"#, terms, false);
}

#[test]
fn a_twisting_load_acts_along_the_axes_of_the_steps() {
    let length = |phi: f64| sum(|part| [part.r * (phi.clamp(part.from, part.to) - part.from)])[0];
    check(r#"type = "twisting", p = 50"#, load_terms(|_, phi| [50.0 * length(phi), 0.0, 0.0]), false);
}

#[test]
fn a_stepped_ring_under_temperature_follows_eqs_107_and_108() {
    let (stress, springing, (sin, cos)) = (E * 1e-4, WATER_RADIUS - 9.0, 60f64.to_radians().sin_cos());
    check(
        r#"type = "heat", t = 10"#,
        [0.0, -stress * (CROWN_RADIUS - springing * cos), stress * springing * sin],
        true,
    );
    let terms = sum(|part| {
        let [a1, b1, c1, ..] = differences(part);
        [a1, c1, b1 + a1 * part.e].map(|term| -stress * term * part.d * part.d / 12.0)
    });
    check(r#"type = "gradient", delta_t = 10"#, terms, true);
}

#[test]
fn more_steps_approach_the_smooth_ring() {
    let case = stepped(r#"type = "water", p = 50"#);
    let moment = |steps: &str| Solved::new(&case.replace(", steps = 4", steps)).at(1.0, "M");
    let [coarse, fine] = [", steps = 16", ", steps = 32"].map(|steps| moment(steps) - moment(""));
    assert_within(coarse / fine, 4.0, 0.05, "the error falls as the square of the step");
}

const BASKET: &str = r#"concrete = { modulus = 25000 }
    axis = { shape = "basket", arcs = [{ radius = 120, angle = 20 }, { radius = 60, angle = 35 }] }
    thickness = { crown = 12 }
    load = [{ type = "water", p = 100 }]"#;

#[test]
fn a_basket_arch_follows_eq_137_as_corrected() {
    let (phi, inner) = (20f64.to_radians(), flexibilities(120.0, 12.0, 20f64.to_radians()));
    let [a1, b1, c1, b2, c2, b3] = flexibilities(60.0, 12.0, 35f64.to_radians());
    let (s, c) = phi.sin_cos();
    let (x, y) = (120.0 * s, 120.0 * (1.0 - c));
    let outer = [
        a1,
        a1 * y + b1 * c + c1 * s,
        a1 * x - b1 * s + c1 * c,
        (a1 * y + b1 * c + c1 * s) * x + (c1 * c - b1 * s) * y + b2 * (c * c - s * s) + (c2 - b3) * s * c,
        (a1 * x - 2.0 * b1 * s + 2.0 * c1 * c) * x - 2.0 * b2 * s * c + b3 * s * s + c2 * c * c,
        (a1 * y + 2.0 * b1 * c + 2.0 * c1 * s) * y + 2.0 * b2 * s * c + b3 * c * c + c2 * s * s,
    ];
    let steps = Steps::new(BASKET);
    let expected = std::array::from_fn(|index| outer[index] + inner[index]);
    assert_close(TERMS.map(|name| steps.value(name)), expected, 1e-12, "eq. 137");
    let end = 55f64.to_radians();
    let expected = [60.0 * end.sin() + 60.0 * s, 120.0 - 60.0 * end.cos() - 60.0 * c];
    assert_close([steps.value("x_K"), steps.value("y_K")], expected, 1e-13, "eqs. 139, 140");
}

#[test]
fn its_load_terms_follow_eqs_138_and_141() {
    let (phi, phi_b) = (20f64.to_radians(), 35f64.to_radians());
    // Of one arc under its own water: M₀, N₀ and Q₀ at its end, and E times D₁, D₂ and D₃ by eq. 32.
    let arc = |r: f64, end: f64| {
        let forces = |phi: f64| tabelle_2("radial", phi, 1.0).map(|force| 100.0 * (r + 6.0) * force);
        let [d1, d2i, d2ii, d3i, d3ii] =
            [0, 1, 2, 3, 4].map(|term| integral(0.0, end, |phi| integrands(forces(phi), phi)[term]));
        let ([m, n, q], bending, stretching) = (forces(end), 12.0 * r * r / 12f64.powi(3), r / 12.0);
        ([m * r, n, q], [bending * d1, bending * r * d2i + stretching * d2ii, bending * r * d3i + stretching * d3ii])
    };
    let (([m, n, q], inner), (own, [d1, d2, d3])) = (arc(120.0, phi), arc(60.0, phi_b));
    let ([a1, b1, c1, b2, c2, b3], (s, c)) = (flexibilities(60.0, 12.0, phi_b), phi.sin_cos());
    let (x, y) = (120.0 * s, 120.0 * (1.0 - c));
    let outer = [
        [a1, b1, c1, d1],
        [a1 * x - b1 * s + c1 * c, b1 * x - b3 * s + b2 * c, c1 * x - b2 * s + c2 * c, d1 * x + d2 * c - d3 * s],
        [a1 * y + b1 * c + c1 * s, b1 * y + b3 * c + b2 * s, c1 * y + b2 * c + c2 * s, d1 * y + d2 * s + d3 * c],
    ];
    let outer = outer.map(|[of_m, of_n, of_q, of_load]| of_m * m - of_n * n + of_q * q + of_load);
    let steps = Steps::new(BASKET);
    let expected = std::array::from_fn(|index| outer[index] + inner[index]);
    assert_close(["E·D₁", "E·D₂", "E·D₃"].map(|name| steps.value(name)), expected, 1e-11, "eq. 138");
    let (s, c) = phi_b.sin_cos();
    let expected = [own[0] + m - n * 60.0 * (1.0 - c) + q * 60.0 * s, own[1] + n * c + q * s, own[2] - n * s + q * c];
    assert_close(["M₀K", "N₀K", "Q₀K"].map(|name| steps.value(name)), expected, 1e-12, "eq. 141");
}

#[test]
fn each_arc_of_a_basket_takes_its_own_number_of_steps() {
    let thickness = r#"law = "table", table = [[0, 12], [1, 19.5]], steps = [4, 2]"#;
    let steps = Steps::new(&BASKET.replace("crown = 12", thickness));
    // The arcs are 8/15 and 7/15 of the length.
    let found = [1, 2, 3, 4, 5, 6].map(|step| steps.value(&format!("d_A of step {step}")));
    assert_close(found, [12.5, 13.5, 14.5, 15.5, 16.875, 18.625], 1e-13, "section 3.2.2");
}
