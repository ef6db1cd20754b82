//! The converged influence lines of the example, against an independent calculation by virtual work.

use super::cases::{assert_line, column, rows};
use crate::support::{data, example, solved};

const STRAIGHT: (&str, &str) = ("bar = \"curved\"", "bar = \"straight\"");
const ON_AXIS: (&str, &str) = ("height = 18.95", "height = \"axis\"");
const WIND_ON_AXIS: (&str, &str) = ("[wind]", "[wind]\nheight = \"axis\"");
const SAINT_VENANT: (&str, &str) = ("torsion = \"gaber\"", "torsion = \"saint-venant\"");

/// Run with `--nocapture` to see the worst error.
#[test]
fn every_line_is_right_to_1e_6_of_its_peak() {
    let reference = data("reference/langenbrand.csv");
    let (mut checked, mut worst) = (0, 0f64);
    for (prefix, load, changes) in [
        ("curved_vert_", "vertical", &[][..]),
        ("curved_long_", "longitudinal", &[]),
        ("curved_longaxis_", "longitudinal", &[ON_AXIS]),
        ("straight_vert_", "vertical", &[STRAIGHT]),
        ("straight_long_", "longitudinal", &[STRAIGHT]),
        ("straight_longaxis_", "longitudinal", &[STRAIGHT, ON_AXIS]),
        ("trans_", "transverse", &[]),
        ("transaxis_", "transverse", &[WIND_ON_AXIS]),
        ("transsv_", "transverse", &[SAINT_VENANT]),
    ] {
        let ours = rows(&solved(&example("langenbrand", changes)), &format!("influence-{load}"), &[]);
        for name in reference[0].keys().filter(|name| name.starts_with(prefix)) {
            let found = column(&ours, &name[prefix.len()..].replace("crown", "_crown"));
            worst = worst.max(assert_line(name, &found, &column(&reference, name), 1e-6));
            checked += 1;
        }
    }
    // The other seven columns are the geometry.
    assert_eq!(checked + 7, reference[0].len());
    println!("{checked} lines, worst error {worst:.1e}");
}

#[test]
fn so_is_its_geometry() {
    let (reference, ours) =
        (data("reference/langenbrand.csv"), rows(&solved(&example("langenbrand", &[])), "geometry", &[]));
    for (theirs, name) in [("a", "x"), ("y", "y"), ("h", "depth"), ("b", "width")] {
        assert_line(name, &column(&ours, name), &column(&reference, theirs), 1e-7);
    }
    let gon: Vec<f64> = column(&ours, "phi").iter().map(|degrees| degrees / 0.9).collect();
    assert_line("phi", &gon, &column(&reference, "phi_gon"), 1e-7);
}

#[test]
fn sums_over_many_segments_approach_the_integrals() {
    let ours = solved(&example("langenbrand", &[("[theory]", "[theory]\nsegments = 1600")]));
    let (ours, reference) = (rows(&ours, "influence-vertical", &[]), data("reference/langenbrand.csv"));
    // Sixteen segments miss the deflection by 5.6 %, and the error falls with the square of their length.
    for name in ["M1", "A", "H1", "Ed"] {
        assert_line(name, &column(&ours, name), &column(&reference, &format!("curved_vert_{name}")), 1e-5);
    }
}
