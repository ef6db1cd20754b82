//! Kettner's closed forms, written as he prints them, against the solver.

use proptest::prelude::*;

use super::solved::{Solved, assert_within, largest};
use crate::support::{Record, data, number, seeded};

/// E in kN/m², the free strain of both temperature loads, and p in kN/m².
const E: f64 = 25e6;
const STRAIN: f64 = 8e-5;
const P: f64 = 200.0;
const K: [f64; 3] = [5.075, 1.556, 1.785];
const LOADS: [&str; 3] = [r#"type = "water", p = 200"#, r#"type = "heat", t = 8"#, r#"type = "gradient", delta_t = 8"#];

/// `expected` as in [`Solved::results`]. Each is measured against the largest of its kind, since
/// some vanish, and the printed forms cancel.
fn check(ring: &str, load: &str, expected: [f64; 6], centre: f64, length: f64) {
    let case = format!("concrete = {{ modulus = 25000, expansion = 1e-5 }}\n{ring}\nload = [{{ {load} }}]");
    let solved = Solved::new(&case);
    let moment = largest([expected[0], expected[2]]);
    let force = largest([expected[1], expected[3], expected[4], moment / length]);
    let scales = [moment, force, moment, force, force, largest([expected[5], STRAIN * length])];
    for ((found, expected), scale) in solved.results().into_iter().zip(expected).zip(scales) {
        assert_within(found, expected, 1e-9 * scale, &case);
    }
    assert_within(-solved.summary("elastic centre y"), centre, 1e-10 * length, &case);
}

/// Eqs. 47–56.
struct Functions {
    a: f64,
    b: f64,
    c: f64,
    f: f64,
    j: f64,
    k: f64,
    n: f64,
    q: f64,
    r: f64,
    v: f64,
}

impl Functions {
    fn new(phi: f64, a: f64) -> Self {
        let sine = |x: f64| (x * phi).sin() / x;
        let versine = |x: f64| (1.0 - (x * phi).cos()) / x;
        let (sines, versines) =
            (|x: f64, y: f64| sine(x + y) + sine(x - y), |x: f64, y: f64| versine(x + y) + versine(x - y));
        let (f, k) = (sine(a) + sines(2.0, a) / 2.0, sines(1.0, a));
        Self {
            a: sine(3.0 * a) + sines(2.0, 3.0 * a) / 2.0 + 3.0 * f,
            b: sines(1.0, 3.0 * a) + 3.0 * k,
            c: sine(3.0 * a) + 3.0 * sine(a),
            f,
            j: sine(a) - sines(2.0, a) / 2.0,
            k,
            n: versines(1.0, 3.0 * a),
            q: versines(1.0, a),
            r: versines(2.0, 3.0 * a),
            v: versines(2.0, a),
        }
    }
}

/// Eqs. 57–77 on elastic rock, and eqs. 78–84 if `mu` is zero.
fn check_perkins(degrees: f64, r: f64, [ds, dk]: [f64; 2], mu: f64) {
    let (phi, [k1, k2, k3], rho) = (degrees.to_radians(), K, r / ds);
    let ((sin, cos), a) = (phi.sin_cos(), (ds / dk).acos() / phi);
    let t = Functions::new(phi, a);
    let turning = mu * k1 * (a * phi).cos().powi(2);
    let (alpha, d11, d22, a_bar);
    if mu == 0.0 {
        alpha = t.b / (2.0 * t.c);
        d11 = 3.0 * r * t.c / (E * ds.powi(3));
        let y = 1.5 * (2.0 * t.a - t.b * t.b / t.c);
        d22 = rho / (2.0 * E) * (rho * rho * y + t.f + 3.0 * t.j);
        let z = 0.75 * (t.b / t.c * (t.n + 3.0 * t.q) - (t.r + 3.0 * t.v));
        a_bar = rho * (rho * rho * z + t.v / 2.0);
    } else {
        alpha = cos + (t.b / 2.0 - t.c * cos) / (t.c + turning / (3.0 * rho));
        d11 = (3.0 * rho * t.c + turning) / (E * ds * ds);
        let h1 = t.a / 2.0 - alpha * (t.b - t.c * alpha);
        let rock = rho * rho * turning * (alpha - cos).powi(2) + mu * (k2 + (k3 - k2) * sin * sin);
        d22 = (3.0 * rho.powi(3) * h1 + rho / 2.0 * (t.f + 3.0 * t.j) + rock) / E;
        let h3 = (t.n + 3.0 * t.q) * alpha - (t.r + 3.0 * t.v) / 2.0;
        let rock = mu * ((r / dk).powi(2) * k1 * (alpha - cos) * sin + (k3 - k2) * sin * cos);
        a_bar = 1.5 * rho.powi(3) * h3 + rho * t.v / 2.0 + rock;
    }
    let ring = format!(
        r#"axis = {{ shape = "circle", radius = {r}, phi_k = {degrees} }}
        thickness = {{ law = "perkins", crown = {ds}, springing = {dk} }}
        abutment = {{ mu = {mu} }}"#
    );
    // Tabelle 6.
    let check_load = |load: &str, x1: f64, x2: f64, hoop: f64, deflection: f64| {
        let moments = [x1 - x2 * r * (1.0 - alpha), x1 + x2 * r * (alpha - cos)];
        let results = [moments[0], x2 + hoop, moments[1], x2 * cos + hoop, x2 * sin, deflection];
        check(&ring, load, results, r * (1.0 - alpha), r);
    };

    let tangent = (r * (1.0 - cos) - (dk * cos - ds) / 2.0) / ((r + dk / 2.0) * sin);
    let face_radius = (r + dk / 2.0) / 2.0 * sin * (tangent + 1.0 / tangent);
    let mean = ds / (a * phi) * (45f64.to_radians() + a * phi / 2.0).tan().ln();
    for (reduction, ratio) in
        [("arc-length", face_radius * 2.0 * tangent.atan() / (r * phi)), ("mean-thickness", 1.0 + mean / (2.0 * r))]
    {
        let hoop = P * ratio * r;
        let x2 = -hoop / E * (rho * t.k / 2.0 + mu * k2 * cos) / d22;
        let deflection = (a_bar * x2 - hoop * (rho * t.q / 2.0 + mu * k2 * sin)) / E;
        check_load(&format!(r#"{}, reduction = "{reduction}""#, LOADS[0]), 0.0, x2, hoop, deflection);
    }

    let x2 = STRAIN * r * sin / d22;
    check_load(LOADS[1], 0.0, x2, 0.0, a_bar * x2 / E + STRAIN * r * (1.0 - cos));

    let x1 = -STRAIN * rho * (t.f + t.j) / 2.0 / d11;
    let x2 = -STRAIN * rho * r * ((t.f + t.j) * alpha - t.k) / 2.0 / d22;
    let per_moment = 1.5 * r * r / ds.powi(3) * (t.n + 3.0 * t.q) + r / (dk * dk) * mu * k1 * sin;
    check_load(LOADS[2], x1, x2, 0.0, (x1 * per_moment + a_bar * x2) / E + STRAIN * rho * r * t.q / 2.0);
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn perkins_on_elastic_rock(degrees in 20.0..90.0, crown in 4.0..30.0, growth in 1.01..3.0, mu in 0.1..5.0) {
        check_perkins(degrees, 100.0, [crown, crown * growth], mu);
    }

    #[test]
    fn perkins_fully_fixed(degrees in 20.0..90.0, crown in 4.0..30.0, growth in 1.01..3.0) {
        check_perkins(degrees, 100.0, [crown, crown * growth], 0.0);
    }
}

/// Eqs. 114–136, the last as corrected, with J₁ to J₁₆ from a row of a reference table.
fn check_ellipse(row: &Record, ratio: f64, lambda: f64, mu: f64) {
    let (b, degrees, [k1, k2, k3]) = (40.0, number(row, "theta_k"), K);
    let j = |index: u8| number(row, &format!("ellipse.J{index}"));
    let (s, c) = degrees.to_radians().sin_cos();
    let (eps2, tan2, outer, cube) = (1.0 - ratio.powi(-2), ratio * ratio - 1.0, 1.0 + lambda / 2.0, lambda.powi(3));
    let root = (1.0 - eps2 * s * s).sqrt();
    let (sin, cos, turning) = (s / ratio / root, c / root, k1 / (lambda * lambda));
    let c0 = (12.0 * ratio * j(2) + lambda * mu * k1 * c) / (12.0 * ratio * j(1) + lambda * mu * k1);
    let d11 = (12.0 * ratio * j(1) + lambda * mu * k1) / (E * cube);
    let of_ring = 12.0 / cube * (j(1) * c0 * c0 - 2.0 * j(2) * c0 + j(3)) + (3.0 * j(1) - 2.0 * j(4)) / lambda;
    let d22 = (ratio * of_ring + mu * (turning * (c0 - c).powi(2) + k2 + (k3 - k2) * sin * sin)) / E;
    let ring = format!(
        r#"axis = {{ shape = "ellipse", a = {}, b = {b}, theta_k = {degrees} }}
        thickness = {{ crown = {} }}
        abutment = {{ mu = {mu} }}"#,
        ratio * b,
        lambda * b
    );
    let check_load = |load: &str, [m0, n0, q0]: [f64; 3], [d10, d20]: [f64; 2], released: f64| {
        let (x1, x2) = (d10 / d11, d20 / d22);
        let (m, n, q) = (x1 + x2 * (c0 - c) - m0, x2 * cos + n0, x2 * sin - q0);
        let by_x1 = 12.0 / cube * ratio * ratio * j(10) / E;
        let by_x2 = (12.0 / cube * ratio * ratio * (j(10) * c0 - j(11)) + 2.0 / lambda * j(12)) / E;
        let by_rock = mu * (m * turning * ratio * s - n * k2 * sin + q * k3 * cos) / E;
        let deflection = by_x1 * x1 + by_x2 * x2 + released + by_rock;
        let results = [b * b * (x1 - x2 * (1.0 - c0)), b * x2, b * b * m, b * n, b * q, b * deflection];
        check(&ring, load, results, b * (1.0 - c0), b);
    };

    let m0 = P * (outer * (1.0 - c) + tan2 / 2.0 * s * s);
    let (n0, q0) = (P * (1.0 / root - outer * cos + lambda / 2.0), P * sin * (tan2 * c + outer));
    let turn = outer * (j(1) - j(2)) + tan2 / 2.0 * j(5);
    let d10 = (P * 12.0 / cube * ratio * turn + m0 * mu * turning) / E;
    let bending = c0 * turn - outer * (j(2) - j(3)) - tan2 / 2.0 * j(6);
    let stretch = 3.0 * (eps2 * j(8) + outer * j(9) / (ratio * ratio)) + outer * j(4) - lambda / 2.0 * s - j(7);
    let rock = m0 * (c0 - c) * turning - n0 * k2 * cos + q0 * k3 * sin;
    let d20 = (P * ratio * (12.0 / cube * bending + stretch / lambda) + mu * rock) / E;
    let sag = 12.0 / cube * ratio * ratio * (outer * (j(10) - j(11)) + tan2 / 2.0 * j(13))
        + (j(14) + lambda / 2.0 * j(15) + 3.0 * tan2 * j(16) + 2.0 * outer * j(12)) / lambda;
    check_load(LOADS[0], [m0, n0, q0], [d10, d20], -P / E * sag);
    check_load(LOADS[1], [0.0; 3], [0.0, STRAIN * ratio * s], STRAIN * (1.0 - c));
    let free = STRAIN / lambda * ratio;
    check_load(LOADS[2], [0.0; 3], [-free * j(1), -free * (j(1) * c0 - j(2))], free * ratio * j(10));
}

#[test]
fn ellipses_across_and_along_the_valley() {
    let mut counts = [0, 0];
    for (file, count) in ["ellipse", "ellipse-along-valley"].into_iter().zip(&mut counts) {
        for row in data(&format!("reference/{file}.csv")) {
            let ratio = match row.get("alpha") {
                Some(_) => 1.0 / number(&row, "alpha").to_radians().cos(),
                None => number(&row, "a_over_b"),
            };
            // Beyond these, rings of the thicknesses below fold over, or the printed forms cancel.
            if number(&row, "theta_k") >= 20.0 && (0.4..=4.0).contains(&ratio) {
                check_ellipse(&row, ratio, 0.3, 1.5);
                check_ellipse(&row, ratio, 0.1, 0.0);
                *count += 1;
            }
        }
    }
    assert!(counts[0] >= 40 && counts[1] >= 8, "{counts:?}");
}
