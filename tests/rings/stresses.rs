//! `FAMILY.LOAD.sigma_…` and `FAMILY.area`.

use super::solved::{Solved, assert_within, integral, largest};
use crate::support::{data, eval, number};

const LOADS: [(&str, &str); 3] = [("water", "p = 1000"), ("heat", "t = 5"), ("gradient", "delta_t = 5")];

#[test]
fn stresses_at_the_ends_follow_from_the_reference_forces() {
    for family in ["circle", "perkins", "mensch", "rolin", "ellipse"] {
        for row in data(&format!("reference/ring-{family}.csv")) {
            let names = row.keys().filter(|name| !name.contains('.'));
            let point: Vec<(&str, f64)> = names.map(|name| (name.as_str(), number(&row, name))).collect();
            let crown = number(&row, if family == "ellipse" { "d_over_b" } else { "d_over_r" });
            let springing = crown / row.get("ds_over_dk").map_or(1.0, |ratio| ratio.parse().unwrap());
            for (load, _) in LOADS {
                for (place, d) in [("crown", crown), ("springing", springing)] {
                    let force = |name: &str| number(&row, &format!("{family}.{load}.{name}_{place}"));
                    // Kettner 1959, eq. 14.
                    let (mean, bending) = (force("N") / d, 6.0 * force("M") / (d * d));
                    for (face, expected) in [("water", mean + bending), ("air", mean - bending)] {
                        let name = format!("{family}.{load}.sigma_{place}_{face}");
                        assert_within(eval(&name, &point), expected, 1e-8 * (mean.abs() + bending.abs()), &name);
                    }
                }
            }
        }
    }
}

#[test]
fn kettners_example_a_has_13_kg_per_cm2_of_tension() {
    let coefficient = eval("circle.water.sigma_min", &[("phi_k", 25.0), ("d_over_r", 0.15), ("mu", 1.0)]);
    // The pressure is 20 t/m², or 2 kg/cm².
    assert_within(2.0 * coefficient, -13.0, 0.05, "the tension");
}

/// A case is solved by the general frame, and its sections lie so close that they show any peak.
#[test]
fn the_extremes_are_those_of_two_thousand_sections() {
    let circle = |law: &'static str, phi_k: f64, ratio: f64| {
        let keys = format!(
            "axis = {{ shape = 'circle', radius = 100, phi_k = {phi_k} }}
            thickness = {{ law = '{law}', crown = 6, springing = {} }}",
            6.0 / ratio
        );
        (law, keys, vec![("phi_k", phi_k), ("d_over_r", 0.06), ("ds_over_dk", ratio)])
    };
    let ellipse = |a: f64| {
        let keys =
            format!("axis = {{ shape = 'ellipse', b = 100, a = {a}, theta_k = 80 }}\nthickness = {{ crown = 6 }}");
        ("ellipse", keys, vec![("theta_k", 80.0), ("a_over_b", a / 100.0), ("d_over_b", 0.06)])
    };
    let plain = "axis = { shape = 'circle', radius = 100, phi_k = 70 }\nthickness = { crown = 6 }".to_owned();
    let mut rings = vec![("circle", plain, vec![("phi_k", 70.0), ("d_over_r", 0.06)]), ellipse(70.0), ellipse(150.0)];
    rings.extend(
        ["perkins", "mensch", "rolin"].into_iter().flat_map(|law| [circle(law, 75.0, 0.25), circle(law, 30.0, 0.6)]),
    );
    let mut peaks_between = 0;
    for (family, keys, mut point) in rings {
        point.push(("mu", 1.0));
        // Each load makes S = 1 MPa.
        for (load, size) in LOADS {
            let solved = Solved::new(&format!(
                "concrete = {{ modulus = 20000, expansion = 1e-5 }}\nabutment = {{ mu = 1 }}\n{keys}
                load = [{{ type = '{load}', {size} }}]\noutput = {{ divisions = 1000 }}"
            ));
            let stresses = [solved.column("sigma_water"), solved.column("sigma_air")].concat();
            let ends = [0.0, 1.0].map(|at| ["sigma_water", "sigma_air"].map(|face| solved.at(at, face))).concat();
            for (result, sign) in [("sigma_max", 1.0), ("sigma_min", -1.0)] {
                let peak = |values: &[f64]| values.iter().map(|value| sign * value).fold(f64::MIN, f64::max);
                let found = sign * eval(&format!("{family}.{load}.{result}"), &point);
                let excess = (found - peak(&stresses)) / largest(stresses.iter().copied());
                assert!((-1e-9..1e-5).contains(&excess), "{family}.{load}.{result} at {point:?}: {excess}");
                peaks_between += usize::from(found > peak(&ends) + 1e-3 * found.abs());
            }
        }
    }
    assert!(peaks_between > 0, "no ring has its extreme between the crown and the springing");
}

#[test]
fn the_area_is_the_integral_of_the_thickness() {
    let (end, ratio) = (50_f64.to_radians(), 0.4_f64);
    let point = [("phi_k", 50.0), ("d_over_r", 0.1), ("ds_over_dk", ratio)];
    let of_law = |law: &dyn Fn(f64) -> f64| 0.2 * integral(0.0, end, law);
    let ellipse = 0.2 * integral(0.0, end, |theta| (1.5 * theta.cos()).hypot(theta.sin()));
    // The laws of Kettner 1959, eqs. 44, 85 and 88.
    let cases = [
        ("circle", &point[..2], 0.2 * end),
        ("perkins", &point, of_law(&|phi| 1.0 / (ratio.acos() * phi / end).cos())),
        ("mensch", &point, of_law(&|phi| 1.0 / (1.0 - (1.0 - ratio) * phi.sin() / end.sin()))),
        ("rolin", &point, of_law(&|phi| 1.0 + (1.0 / ratio - 1.0) * (1.0 - phi.cos()) / (1.0 - end.cos()))),
        ("ellipse", &[("theta_k", 50.0), ("a_over_b", 1.5), ("d_over_b", 0.1)], ellipse),
    ];
    for (family, point, expected) in cases {
        assert_within(eval(&format!("{family}.area"), point), expected, 1e-10 * expected, family);
    }
}
