//! Other ways to give a shape: both spellings, the chord, and fillets.

use nalgebra::{Matrix2, Vector2};
use tafeln::case::Case;

use super::values::{RING, assert_near, column, difference, summary};
use crate::support::{Scratch, simpson, solved};

const CIRCLE: &str = "shape = \"circle\", radius = 100, phi_k = 50";

#[track_caller]
fn assert_alike(table: &str, texts: [&str; 2]) {
    let [one, other] = texts.map(|text| column(&solved(text), table, "M"));
    assert!(difference(&one, &other) < 1e-10, "{texts:?}");
}

#[test]
fn a_ring_takes_the_spellings_of_a_bridge_and_a_chord() {
    // The ellipse a = 80, b = 40 at ϑ = 60° has tan φ = √3/2 and a chord of 80·√3.
    let (ellipse, phi, chord) = (
        "shape = 'ellipse', a = 80, b = 40, theta_k = 60",
        (3f64.sqrt() / 2.0).atan().to_degrees(),
        80.0 * 3f64.sqrt(),
    );
    let (width, rise) = (200.0 * 50f64.to_radians().sin(), 100.0 * (1.0 - 50f64.to_radians().cos()));
    for [usual, other] in [
        [CIRCLE, "shape = 'circle', radius = 100, half_angle = 50"],
        [CIRCLE, &format!("shape = 'circle', chord = {width}, phi_k = 50")],
        [CIRCLE, &format!("shape = 'circle', span = {width}, rise = {rise}")],
        [
            "shape = 'circle', radius = 100, phi_k = 50, right = { phi_k = 10 }",
            "shape = 'circle', chord = 100, phi_k = 50, right_half_angle = 10",
        ],
        [
            "shape = 'parabola', half_span = 60, rise = 40, right = { half_span = 30, rise = 10 }",
            "shape = 'parabola', span = 90, rise = 40, right_rise = 10",
        ],
        [ellipse, &format!("shape = 'ellipse', a = 80, b = 40, phi_k = {phi}")],
        [ellipse, &format!("shape = 'ellipse', chord = {chord}, alpha = 60, phi_k = {phi}")],
        [ellipse, &format!("shape = 'ellipse', chord = {chord}, b = 40, theta_k = 60")],
        [ellipse, &format!("shape = 'ellipse', chord = {chord}, a = 80, phi_k = {phi}")],
    ] {
        assert_alike(
            "sections",
            [&RING.replace(CIRCLE, usual), &RING.replace(CIRCLE, other).replace("concrete", "material")],
        );
    }
}

#[test]
fn a_bridge_takes_the_spellings_of_a_ring() {
    let bridge = |axis: &str, material: &str, depth: &str| {
        format!(
            "kind = 'bridge'\naxis = {{ {axis} }}\n{material} = {{ modulus = 3e4, unit_weight = 24 }}\nsection = {{ width = 3, depth = {{ crown = 1, {depth} }} }}"
        )
    };
    for [one, other] in [
        [
            "shape = 'circle', radius = 30, half_angle = 50, right_half_angle = 10",
            "shape = 'circle', chord = 30, phi_k = 50, right = { phi_k = 10 }",
        ],
        [
            "shape = 'catenary', span = 40, rise = 12, right_rise = 3",
            "shape = 'catenary', chord = 41, left = { rise = 12 }, right = { rise = 3 }",
        ],
    ] {
        let texts = [
            bridge(one, "material", "springing = 2, right_springing = 1.5"),
            bridge(other, "concrete", "ratio = 2, right = { springing = 1.5 }"),
        ];
        assert_alike("forces", texts.each_ref().map(String::as_str));
    }
}

#[test]
fn a_key_in_both_spellings_or_a_size_too_many_is_refused_at_its_line() {
    let scratch = Scratch::new();
    for (axis, expected) in [
        (
            "shape = 'circle', radius = 100, phi_k = 50, half_angle = 40",
            "`axis.half_angle` says what `axis.phi_k` says",
        ),
        ("shape = 'circle', radius = 100, phi_k = 50, right_half_angle = 140", "`axis.right.phi_k` cannot be 140"),
        ("shape = 'circle', radius = 100, chord = 150, phi_k = 50", "`axis.chord` says what `radius` says"),
        ("shape = 'ellipse', a = 80, b = 40, chord = 100, phi_k = 50", "one size too many"),
        ("shape = 'ellipse', a = 80, chord = 170, phi_k = 50", "does not fit"),
        ("shape = 'ellipse', chord = 170, phi_k = 50", "`axis.alpha` is missing"),
    ] {
        scratch.write("ring.toml", RING.replace(CIRCLE, axis));
        scratch.refused("solve ring.toml", &["ring.toml:2", expected]);
    }
}

/// What a fillet of this radius adds at the angle `phi` to an air face of 95 m, from the triangle of both centres.
fn fillet_depth(radius: f64, start: f64, phi: f64) -> f64 {
    let (offset, turn) = (95.0 - radius, (phi - start).max(0.0));
    95.0 - offset * turn.cos() - (radius * radius - (offset * turn.sin()).powi(2)).sqrt()
}

#[test]
fn a_fillet_is_a_tangent_circle_and_its_ring_meets_virtual_work() {
    let (end, start) = (50f64.to_radians(), 35f64.to_radians());
    let depth = |phi: f64| fillet_depth(40.0, start, phi);
    let ring = |size: &str| {
        let thickness = format!("crown = 10, fillet = {{ {size}, widening = {} }}", depth(end) / 10.0);
        solved(&RING.replace("crown = 10", &thickness).replace("mu = 1", "mu = 0"))
    };
    // With the ring force 105·p at the water face, the redundants M and N at the crown's centre give the forces.
    let forces = |phi: f64| {
        let centre = 100.0 - depth(phi) / 2.0;
        let hoop = 300.0 * 105.0;
        [[1.0, 100.0 - centre * phi.cos(), hoop * (100.0 - centre)], [0.0, phi.cos(), hoop], [0.0, phi.sin(), 0.0]]
    };
    let work = |i: usize, k: usize| {
        let integrand = |phi: f64| {
            let ([moment, normal, shear], d) = (forces(phi), 10.0 + depth(phi));
            (12.0 * moment[i] * moment[k] / d.powi(3) + (normal[i] * normal[k] + 3.0 * shear[i] * shear[k]) / d)
                * (100.0 - depth(phi) / 2.0)
        };
        simpson(1000, 0.0, start, integrand) + simpson(1000, start, end, integrand)
    };
    let redundants = -Matrix2::from_fn(work).try_inverse().unwrap() * Vector2::new(work(0, 2), work(1, 2));
    let [moment, normal, _] = forces(end).map(|force| force[0] * redundants[0] + force[1] * redundants[1] + force[2]);
    for report in [ring("radius = 40"), ring("from = 0.7")] {
        assert_near(column(&report, "sections", "d")[1], 10.0 + depth(0.75 * end), 1e-8);
        assert_near(column(&report, "sections", "M")[4], redundants[0], 1e-7);
        assert_near(column(&report, "sections", "M")[0], moment, 1e-7);
        assert_near(column(&report, "sections", "N")[8], normal, 1e-7);
        assert!(summary(&report, "area in plan") > 2000.0 * end);
    }
}

#[test]
fn a_fillet_against_kettners_advice_is_noted_and_an_impossible_one_refused() {
    let solve = |fillet: &str| {
        RING.replace("crown = 10", &format!("crown = 10, fillet = {{ {fillet} }}")).parse::<Case>().unwrap().solve()
    };
    for (fillet, note) in
        [("radius = 6, widening = 0.3", "advises more than 45°"), ("from = 0.2, widening = 0.3", "more than half")]
    {
        assert!(solve(fillet).unwrap().notes().any(|found| found.contains(note)), "{fillet}");
    }
    for (fillet, cause) in [
        ("radius = 2, widening = 0.3", "less than 10°"),
        ("radius = 94, widening = 0.3", "pass the crown"),
        ("radius = 20", "widening` is missing"),
    ] {
        assert!(solve(fillet).unwrap_err().to_string().contains(cause), "{fillet}");
    }
}
