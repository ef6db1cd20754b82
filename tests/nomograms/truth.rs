//! The functions under test, by Simpson's rule on Kettner's integrands (1959) and with no
//! code of the program's.

use crate::support::{data, number, simpson};

fn integral(to: f64, integrand: impl Fn(f64) -> f64) -> f64 {
    simpson(96, 0.0, to, integrand)
}

/// `function` where `given` has the value of each parameter, with angles in degrees.
pub fn value(function: &str, given: &dyn Fn(&str) -> Option<f64>) -> f64 {
    let get = |name: &str| given(name).unwrap_or_else(|| panic!("{function} needs {name}"));
    if function == "ellipse.J1" {
        let eps = get("alpha").to_radians().sin();
        return integral(get("theta_k").to_radians(), |theta| (1.0 - (eps * theta.sin()).powi(2)).sqrt());
    }
    let phi_k = get("phi_k").to_radians();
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
        for name in ["f", "B", "C", "H2", "H3", "Y", "Z"].map(|short| format!("perkins.{short}")) {
            let (found, expected) = (value(&name, &given), number(row, &name));
            assert!((found - expected).abs() < 1e-5 * expected.abs(), "{name} = {found} in {row:?}");
            count += 1;
        }
    }
    assert!(count > 300, "{count}");
}
