//! The members of the centring, and the cracked joint of a bridge.

use super::values::{assert_near, case, column, difference, summary};
use crate::support::{Scratch, example, solved};

/// The example without its list of chords.
fn of_members_alone() -> String {
    let text = example("centring", &[]);
    format!("{}{}", &text[..text.find("chords = [").unwrap()], &text[text.find("joints = [").unwrap()..])
}

#[test]
fn the_forces_are_those_of_the_method_of_joints() {
    // Joint by joint from the left hinge with NumPy, for A = 11.45 t and H = 8.0473 t.
    let expected = [7.14299, 7.31003, 8.73163, 7.26385, 2.53771, -0.36124, 2.68744, 3.22990];
    let forces = column(&solved(&example("centring", &[])), "members", "N");
    assert!(difference(&forces[..8], &expected) < 1e-4, "{forces:?}");
}

#[test]
fn without_chords_the_diagonals_count_too() {
    // An independent solution of the whole truss gives these.
    let thrusts = column(&solved(&of_members_alone()), "thrust", "H_vertical");
    assert!(
        [0.0, 0.190, 0.361, 0.434].iter().zip(&thrusts).all(|(expected, found)| (found - expected).abs() < 1e-3),
        "{thrusts:?}"
    );
}

#[test]
fn buckling_follows_tetmajer_and_euler_and_is_never_passed_over() {
    let truss = case(&example("centring", &[])).set("members.*.side", 0.2).unwrap();
    let report = truss.set("allowable.buckling", 5.0).unwrap().solve().unwrap();
    let of = |row: usize, name: &str| report.table("members").unwrap().number(row, name).unwrap();
    let slenderness = |length: f64| length * 12f64.sqrt() / 0.2;
    assert_near(of(2, "safety") * -of(2, "sigma_edge"), 294.0 - 1.94 * slenderness(3.5f64.hypot(0.7)), 1e-12);
    assert_near(of(4, "safety") * -of(4, "sigma_edge"), 1e6 / slenderness(7.2).powi(2), 1e-12);
    assert_near(summary(&report, "utilisation"), 5.0 / of(2, "safety"), 1e-12);
    assert!(report.exceeds_allowable());

    let scratch = Scratch::with("truss.toml", example("centring", &[]));
    assert!(scratch.ok("solve truss.toml").stderr.contains("buckling is not checked for u1, u2"));
    scratch.refused("solve truss.toml --set allowable.buckling=5", &["cannot be checked for u1"]);
    scratch.refused("solve truss.toml --set members.d1.to=[4.2,6]", &["form no simple truss"]);
    scratch.refused("solve truss.toml --set joints.2.y=3", &["lies at the end of no member"]);
    scratch.refused("solve truss.toml --set members.o1.area=840", &["in m²"]);
}

#[test]
fn a_cracked_joint_carries_its_force_on_a_triangle_of_stress() {
    let report = solved(
        "kind = 'bridge'\nconcrete = { modulus = 30000, unit_weight = 24 }\ntheory.bar = 'straight'\n\
         axis = { shape = 'parabola', span = 40, rise = 10 }\nsection = { depth = 1.2, width = 2 }\nload = [{ x = 10, force = 300 }]",
    );
    let (forces, cracked) = (report.table("forces").unwrap(), report.table("cracked").unwrap());
    let left = forces.row("all dead load").unwrap();
    let [normal, eccentricity] = ["N", "eccentricity"].map(|name| forces.number(left, name).unwrap());
    let lever = 0.6 - eccentricity.abs();
    assert!(
        eccentricity < -0.2 && cracked.text(0, "edge") == Some("intrados") && cracked.number(0, "x") == Some(0.0),
        "{eccentricity}"
    );
    assert_near(cracked.number(0, "sigma_cracked").unwrap(), -2.0 * normal / (3.0 * lever * 2.0) / 1e3, 1e-10);
    assert_near(cracked.number(0, "open").unwrap(), 1.2 - 3.0 * lever, 1e-10);
}
