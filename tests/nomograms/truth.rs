//! The functions under test, by Simpson's rule on Kettner's integrands (1959) and with no
//! code of the program's.

use crate::support::{data, number, simpson};

fn integral(to: f64, integrand: impl Fn(f64) -> f64) -> f64 {
    simpson(96, 0.0, to, integrand)
}

const VOGT: [f64; 3] = [5.075, 1.556, 1.785];
const EDGES: [&str; 4] = ["crown_water", "crown_air", "springing_water", "springing_air"];

/// The stresses per pressure at the [`EDGES`] of a circular ring of radius 1, by the force method.
fn edge_stresses(phi_k: f64, d: f64, mu: f64) -> [f64; 4] {
    let ((sin, cos), [k1, k2, k3]) = (phi_k.sin_cos(), VOGT);
    let (bending, turning, ring_thrust) = (12.0 / d.powi(3), mu * k1 / (d * d), 1.0 + d / 2.0);
    let centre = (bending * sin + turning * cos) / (bending * phi_k + turning);
    let (cosines, sines) = ((phi_k + sin * cos) / 2.0, (phi_k - sin * cos) / 2.0);
    let of_ring = bending * (cosines - 2.0 * centre * sin + centre * centre * phi_k) + (cosines + 3.0 * sines) / d;
    let of_rock = turning * (cos - centre).powi(2) + mu * (k2 * cos * cos + k3 * sin * sin);
    let pull = ring_thrust * (sin / d + mu * k2 * cos) / (of_ring + of_rock);
    let stress = |cos: f64, face: f64| (ring_thrust - pull * cos) / d + face * 6.0 * pull * (cos - centre) / (d * d);
    [stress(1.0, 1.0), stress(1.0, -1.0), stress(cos, 1.0), stress(cos, -1.0)]
}

/// The cos α of a Perkins ring, on rock as in Kettner 1959, eq. 57.
pub fn elastic_centre(degrees: f64, ds_over_dk: f64, d_over_r: f64, mu: f64) -> f64 {
    let given = |name: &str| [("phi_k", degrees), ("ds_over_dk", ds_over_dk)].into_iter().find(|(own, _)| *own == name);
    let [b, c] = ["perkins.B", "perkins.C"].map(|name| value(name, &|name| Some(given(name)?.1)));
    let turning = mu * VOGT[0] * ds_over_dk * ds_over_dk * d_over_r;
    (1.5 * b + turning * degrees.to_radians().cos()) / (3.0 * c + turning)
}

/// `function` where `given` has the value of each parameter, with angles in degrees.
pub fn value(function: &str, given: &dyn Fn(&str) -> Option<f64>) -> f64 {
    let get = |name: &str| given(name).unwrap_or_else(|| panic!("{function} needs {name}"));
    if function == "ellipse.J1" {
        let eps = get("alpha").to_radians().sin();
        return integral(get("theta_k").to_radians(), |theta| (1.0 - (eps * theta.sin()).powi(2)).sqrt());
    }
    let phi_k = get("phi_k").to_radians();
    if let Some(place) = function.strip_prefix("circle.water.sigma_") {
        let stresses = edge_stresses(phi_k, get("d_over_r"), get("mu"));
        return match place {
            "max" => stresses.into_iter().fold(f64::NAN, f64::max),
            "min" => stresses.into_iter().fold(f64::NAN, f64::min),
            _ => stresses[EDGES.iter().position(|edge| *edge == place).unwrap()],
        };
    }
    let a = given("a").unwrap_or_else(|| get("ds_over_dk").acos() / phi_k);
    if a * phi_k >= std::f64::consts::FRAC_PI_2 {
        return f64::NAN;
    }
    let over_ring = |integrand: &dyn Fn(f64, f64) -> f64| integral(phi_k, |phi| integrand(phi, (a * phi).cos()));
    let b = || over_ring(&|phi, g| 8.0 * phi.cos() * g.powi(3));
    let c = || over_ring(&|_, g| 4.0 * g.powi(3));
    let h1 = |cos_alpha: f64| over_ring(&|phi, g| 4.0 * (cos_alpha - phi.cos()).powi(2) * g.powi(3));
    let h2 = |cos_alpha: f64| over_ring(&|phi, g| (cos_alpha - phi.cos()) * g);
    let h3 = |cos_alpha: f64| over_ring(&|phi, g| 8.0 * phi.sin() * (cos_alpha - phi.cos()) * g.powi(3));
    match function {
        "perkins.a" => a,
        "perkins.f" => over_ring(&|_, g| 1.0 / g) / phi_k,
        "perkins.B" => b(),
        "perkins.C" => c(),
        "perkins.K/2" => over_ring(&|phi, g| phi.cos() * g),
        "perkins.R" => over_ring(&|phi, _| 2.0 * (2.0 * phi).sin() * (3.0 * a * phi).cos()),
        "perkins.H1" => h1(get("cos_alpha")),
        "perkins.H2" => h2(get("cos_alpha")),
        "perkins.H3" => h3(get("cos_alpha")),
        "perkins.Y" => 6.0 * h1(b() / (2.0 * c())),
        "perkins.Z" => 1.5 * h3(b() / (2.0 * c())),
        _ => panic!("no independent value of {function}"),
    }
}

#[test]
fn these_values_agree_with_the_reference_tables() {
    let mut count = 0;
    for row in data("reference/perkins.csv").iter().filter(|row| number(row, "a") * number(row, "phi_k") < 73.0) {
        let given = |name: &str| row.get(name).map(|text| text.parse().unwrap());
        for name in ["f", "B", "C", "H1", "H2", "H3", "Y", "Z"].map(|short| format!("perkins.{short}")) {
            let (found, expected) = (value(&name, &given), number(row, &name));
            assert!((found - expected).abs() < 1e-5 * expected.abs(), "{name} = {found} in {row:?}");
            count += 1;
        }
    }
    assert!(count > 300, "{count}");
}

#[test]
fn these_stresses_agree_with_the_reference_forces() {
    let rows = data("reference/ring-circle.csv");
    for row in &rows {
        let d = number(row, "d_over_r");
        let found = edge_stresses(number(row, "phi_k").to_radians(), d, number(row, "mu"));
        for (found, place) in found.chunks(2).zip(["crown", "springing"]) {
            let force = |name: &str| number(row, &format!("circle.water.{name}_{place}"));
            let (mean, bending) = (force("N") / d, 6.0 * force("M") / (d * d));
            let miss = (found[0] - mean - bending).abs() + (found[1] - mean + bending).abs();
            assert!(miss < 1e-6 * (mean.abs() + bending.abs()), "{found:?} in {row:?}");
        }
    }
    assert_eq!(rows.len(), 20);
}
