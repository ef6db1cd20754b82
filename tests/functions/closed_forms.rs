//! Against Kettner's closed forms as printed, where those are well conditioned.

use proptest::prelude::*;
use special::Elliptic;

use crate::support::{eval, seeded};

/// The closed forms are sums of terms of size 1 to 100, so their own error is absolute.
#[track_caller]
fn assert_all_near(point: &[(&str, f64)], printed: &[(&str, f64)]) {
    for (name, expected) in printed {
        let value = eval(name, point);
        assert!((value - expected).abs() < 1e-12, "{name} at {point:?}: {value}, not {expected}");
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn perkins_obeys_eqs_46_to_82a(phi_k in 10.0..90.0, taper in 5.0..85.0, cos_alpha in 0.0..1.0) {
        let (a, phi): (f64, f64) = (taper / phi_k, f64::to_radians(phi_k));
        prop_assume!([1.0 / 3.0, 2.0 / 3.0, 1.0, 2.0].iter().all(|pole| (a - pole).abs() > 0.02));
        let sine = |n: f64| (n * phi).sin() / n;
        let versine = |n: f64| (1.0 - (n * phi).cos()) / n;
        let pair = |term: &dyn Fn(f64) -> f64, n: f64, m: f64| term(n + m * a) + term(n - m * a);
        let (f, j) = (sine(a) + pair(&sine, 2.0, 1.0) / 2.0, sine(a) - pair(&sine, 2.0, 1.0) / 2.0);
        let k = pair(&sine, 1.0, 1.0);
        let big_a = sine(3.0 * a) + pair(&sine, 2.0, 3.0) / 2.0 + 3.0 * f;
        let (b, c) = (pair(&sine, 1.0, 3.0) + 3.0 * k, sine(3.0 * a) + 3.0 * sine(a));
        let [n, q, r, v] = [(1.0, 3.0), (1.0, 1.0), (2.0, 3.0), (2.0, 1.0)].map(|(n, m)| pair(&versine, n, m));
        assert_all_near(&[("phi_k", phi_k), ("a", a), ("cos_alpha", cos_alpha)], &[
            ("A", big_a), ("B", b), ("C", c), ("F", f), ("J", j), ("K", k), ("N", n), ("Q", q), ("R", r), ("V", v),
            ("H0", b / 2.0 - c * phi.cos()),
            ("H1", big_a / 2.0 - cos_alpha * (b - c * cos_alpha)),
            ("H2", ((f + j) * cos_alpha - k) / 2.0),
            ("H3", (n + 3.0 * q) * cos_alpha - (r + 3.0 * v) / 2.0),
            ("Y", 1.5 * (2.0 * big_a - b * b / c)),
            ("Z", 0.75 * (b / c * (n + 3.0 * q) - (r + 3.0 * v))),
            ("cos_alpha_fixed", b / (2.0 * c)),
            ("f", (45f64.to_radians() + a * phi / 2.0).tan().ln() / (a * phi)),
        ]);
        assert_all_near(&[("phi_k", phi_k), ("ds_over_dk", (a * phi).cos())], &[("perkins.a", a), ("B", b)]);
    }

    #[test]
    fn ellipse_obeys_eq_109(theta_k in 10.0..85.0, alpha in 20.0..80.0) {
        let (theta, e) = (f64::to_radians(theta_k), f64::to_radians(alpha).sin());
        let (s, c, m) = (theta.sin(), theta.cos(), e * e);
        let root = (1.0 - m * s * s).sqrt();
        let (first, second) = (m.inc_elliptic_f(theta), m.inc_elliptic_e(theta));
        let (arc, log) = (root.acos() / e, ((root - e * c) / (1.0 - e)).ln() / e);
        let printed = [
            ("J1", second),
            ("J2", (s * root + arc) / 2.0),
            ("J3", (s * c * root - (1.0 - m) / m * first + (1.0 + m) / m * second) / 3.0),
            ("J4", (second - (1.0 - m) * first) / m),
            ("J5", (-s * c * root + (1.0 - m) / m * first - (1.0 - 2.0 * m) / m * second) / 3.0),
            ("J6", -(s * (1.0 - 2.0 * m * s * s) * root - arc) / (8.0 * m)),
            ("J7", arc),
            ("J8", -(s * root - arc) / (2.0 * m)),
            ("J9", (first - second) / m),
            ("J10", (1.0 - c * root + (1.0 - m) * log) / 2.0),
            ("J11", (1.0 - root.powi(3)) / (3.0 * m)),
            ("J12", (1.0 - root) / m),
            ("J13", ((1.0 - 3.0 * m) * (c * root - 1.0) + (1.0 - m) * (1.0 + 3.0 * m) * log) / (8.0 * m) - s * s * c * root / 4.0),
            ("J14", log),
            ("J15", 1.0 - c),
            ("J16", (1.0 - c * root - (1.0 - m) * log) / (2.0 * m)),
        ];
        for shape in [("alpha", alpha), ("eps", e), ("a_over_b", 1.0 / (1.0 - m).sqrt())] {
            assert_all_near(&[("theta_k", theta_k), shape], &printed);
        }
    }

    #[test]
    fn circle_obeys_eqs_23_to_28(phi_k in 1.0..90.0) {
        let phi = f64::to_radians(phi_k);
        let (s, c) = phi.sin_cos();
        assert_all_near(&[("phi_k", phi_k)], &[
            ("A1", phi), ("B1", phi - s), ("C1", 1.0 - c), ("B2I", 1.0 - c - s * s / 2.0), ("B2II", s * s),
            ("C2I", (phi - s * c) / 2.0), ("C2II", 2.0 * phi + s * c),
            ("B3I", 1.5 * phi - 2.0 * s + s * c / 2.0), ("B3II", 2.0 * phi - s * c),
        ]);
    }
}

#[test]
fn the_elliptic_integrals_have_their_values_at_the_edges_of_the_standard_tables() {
    assert_eq!(eval("J1", &[("theta_k", 0.0), ("alpha", 40.0)]), 0.0);
    for degrees in [5.0_f64, 30.0, 75.0, 89.0] {
        // At ε = 1, E is sin ϑ, and F is the inverse of Gudermann's function.
        let (point, sine) = ([("theta_k", degrees), ("alpha", 90.0)], degrees.to_radians().sin());
        assert!((eval("J1", &point) / sine - 1.0).abs() < 1e-13);
        assert!((eval("J4+J9", &point) / sine.atanh() - 1.0).abs() < 1e-12);
    }
    assert!((eval("J1", &[("theta_k", 90.0), ("eps", 1.0)]) - 1.0).abs() < 1e-13);
    assert!("J4+J9".parse::<tafeln::Formula>().unwrap().eval(&[("theta_k", 90.0), ("eps", 1.0)]).is_err());
}

#[test]
fn m_is_the_square_of_the_eccentricity() {
    for m in [-3.0, 0.0, 0.5, 0.99] {
        let arc =
            crate::support::simpson(2000, 0.0, 30f64.to_radians(), |theta| (1.0 - m * theta.sin().powi(2)).sqrt());
        assert!((eval("J1", &[("theta_k", 30.0), ("m", m)]) - arc).abs() < 1e-13, "{m}");
    }
}
