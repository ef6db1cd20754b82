//! A case that cannot be solved is refused with its key, its line and a remedy.

use proptest::prelude::*;
use proptest::sample::select;
use tafeln::case::Case;

use crate::support::{Scratch, seeded};

const LINES: [(&str, &str); 6] = [
    ("concrete", "{ modulus = 25000 }"),
    ("axis", r#"{ shape = "circle", radius = 100, phi_k = 50 }"#),
    ("thickness", "{ crown = 10 }"),
    ("abutment", "{ mu = 1 }"),
    ("load", r#"[{ type = "water", p = 200 }]"#),
    ("output", "{}"),
];

/// A good case with one line changed, and the number of that line.
fn changed(key: &str, value: &str) -> (String, usize) {
    let lines = LINES.map(|(name, good)| format!("{name} = {}\n", if name == key { value } else { good }));
    (lines.concat(), 1 + LINES.iter().position(|(name, _)| *name == key).unwrap())
}

#[track_caller]
fn assert_refused(key: &str, values: &[(&str, &str)]) {
    let scratch = Scratch::new();
    for (value, message) in values {
        let (case, line) = changed(key, value);
        scratch.write("case.toml", case);
        scratch.refused("solve case.toml", &[&format!("case.toml:{line}: "), message, "; "]);
    }
}

#[test]
#[rustfmt::skip]
fn a_modulus_must_be_positive() {
    assert_refused("concrete", &[
        ("{ modulus = 0 }", "`concrete.modulus` cannot be 0"),
        ("{ modulus = -25000 }", "`concrete.modulus` cannot be -25000"),
        ("{ modulus = nan }", "`concrete.modulus` cannot be NaN"),
        (r#"{ modulus = "25 kN" }"#, "give a modulus in MPa above 0"),
        ("{ modulos = 25000 }", "did you mean `modulus`"),
        ("{}", "`concrete.modulus` is missing"),
        ("{ modulus = 25000, expansion = 10 }", "`concrete.expansion` cannot be 10"),
    ]);
    assert_refused("abutment", &[
        ("{ modulus = 0 }", "`abutment.modulus` cannot be 0"),
        ("{ right = { mu = -1 } }", "`abutment.right.mu` cannot be -1"),
    ]);
}

#[test]
#[rustfmt::skip]
fn an_impossible_axis_names_its_key() {
    assert_refused("axis", &[
        (r#"{ shape = "circle", radius = -100, phi_k = 50 }"#, "`axis.radius` cannot be -100"),
        (r#"{ shape = "circle", radius = 100, phi_k = 120 }"#, "`axis.phi_k` cannot be 120"),
        (r#"{ shape = "circle", radius = 100, phi_k = "wide" }"#, "`axis.phi_k` cannot be"),
        (r#"{ shape = "circle", radius = 100, left = { phi_k = 50 } }"#, "phi_k` is missing"),
        (r#"{ shape = "circle", radius = 100, phi_k = 50, rise = 9 }"#, "`axis.rise` has no effect"),
        (r#"{ shape = "cirle", radius = 100, phi_k = 50 }"#, r#"the nearest is "circle""#),
        (r#"{ shape = "ellipse", a = 60, alpha = 58, b = 32, theta_k = 65 }"#, "`axis.alpha` says what `a` says"),
        (r#"{ shape = "basket", arcs = [] }"#, "`axis.arcs` has 0 items"),
        (r#"{ shape = "basket", arcs = [{ radius = 90, angle = 60 }, { radius = 50, angle = 40 }] }"#, "turn by 100°"),
        (r#"{ shape = "parabola", half_span = 60, rise = 0 }"#, "`axis.rise` cannot be 0"),
    ]);
}

#[test]
#[rustfmt::skip]
fn an_impossible_thickness_names_its_key() {
    assert_refused("thickness", &[
        ("{ crown = 0 }", "`thickness.crown` cannot be 0"),
        ("{ crown = 200 }", "`thickness.crown` makes the ring 200.0 m thick"),
        ("{ crown = 0.001 }", "`thickness.crown` is too thin"),
        ("{ crown = 10, springing = 20 }", "`thickness.springing` has no effect"),
        ("{ left = { crown = 10 }, right = { crown = 11 } }", "10 m on the left and 11 m on the right"),
        (r#"{ law = "perkins", crown = 10, springing = 8 }"#, "`thickness.springing` is thinner than the crown"),
        (r#"{ law = "rolin", crown = 10, springing = 20, right = { springing = 250 } }"#, "`thickness.right.springing`"),
        (r#"{ law = "table", table = [[0, 10], [0.6, 12], [0.4, 13], [1, 20]] }"#, "does not advance"),
        (r#"{ law = "table", table = [[0, 10], [0.5, 12]] }"#, "does not end at the springing"),
        (r#"{ law = "table", table = [[0, 10], [1, -2]] }"#, "`thickness.table` cannot be -2"),
        ("{ crown = 10, steps = 0 }", "`thickness.steps` cannot be 0"),
        ("{ crown = 10, steps = [4, 2] }", "`thickness.steps` cannot be [4, 2]"),
    ]);
}

#[test]
#[rustfmt::skip]
fn impossible_rock_names_its_key() {
    assert_refused("abutment", &[
        ("{ mu = 1e20, k2 = 0, k3 = 0 }", "`abutment` is so soft that the equations of elasticity are singular"),
        ("{ mu = 1, slope = 90, k4 = 4 }", "`abutment.slope` cannot be 90"),
        ("{ mu = 1, slope = 30 }", "k4` is missing"),
        ("{ mu = 1, k5 = 9 }", "`abutment.k5` is so large"),
        ("{ k1 = 5 }", "`abutment.k1` has no effect"),
    ]);
}

#[test]
#[rustfmt::skip]
fn an_impossible_load_or_place_names_its_key() {
    assert_refused("load", &[
        ("[]", "`load` has 0 items"),
        (r#"[{ type = "water" }]"#, "`load.p` is missing"),
        (r#"[{ type = "water", p = inf }]"#, "`load.p` cannot be inf"),
        (r#"[{ type = "water", p = 1e300 }]"#, "the results overflow"),
        (r#"[{ type = "water", p = 1, shape = "point", at = 0 }]"#, r#"choose the type "radial""#),
        (r#"[{ type = "radial", p = 1, shape = "point", at = 2 }]"#, "`load.at` cannot be 2"),
        (r#"[{ type = "radial", p = 1, from = 0.5, to = 0.25 }]"#, "`load.to` cannot be 0.25"),
        (r#"[{ type = "radial", p = 1, shape = "roof", to = 0.5, peak = 0.75 }]"#, "`load.peak` cannot be 0.75"),
    ]);
    assert_refused("output", &[("{ divisions = 100000 }", "`output.divisions`"), ("{ at = [1.5] }", "`output.at`")]);
    let scratch = Scratch::new();
    scratch.write("case.toml", changed("load", r#"[{ type = "heat", t = 5 }]"#).0);
    scratch.refused("solve case.toml", &["case.toml:1: `concrete.expansion` is missing"]);
}

#[test]
fn a_refusal_leaves_no_file() {
    let scratch = Scratch::new();
    scratch.write("case.toml", changed("output", "{}").0);
    scratch.refused("solve case.toml -o ring.svg -o ring.csv --table section", &["this case has: ", "sections"]);
    scratch.refused("solve case.toml -o ring.svg -o ring.doc", &["ring.doc"]);
    scratch.refused("solve case.toml -o ring.svg --segments 8", &["`steps`"]);
    scratch.refused("solve other.toml -o ring.svg", &["other.toml", "check the path"]);
    assert!(!scratch.path("ring.svg").exists());
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn extreme_sizes_give_numbers_or_a_refusal(
        shape in 0..4usize,
        law in select(&["perkins", "mensch", "rolin", "two-circles"][..]),
        sizes in prop::array::uniform7(select(&[1e-300, 1e-4, 0.01, 1.0, 1.0, 10.0, 10.0, 90.0, 90.0, 1e6, 1e300][..])),
    ) {
        let [size, other, crown, springing, modulus, mu, p]: [f64; 7] = sizes;
        let axis = [
            format!(r#""circle", radius = {size:?}, phi_k = {other:?}"#),
            format!(r#""circle", radius = {size:?}, phi_k = 90, straight = {other:?}"#),
            format!(r#""ellipse", a = {size:?}, b = {other:?}, theta_k = 90"#),
            format!(r#""parabola", half_span = {size:?}, rise = {other:?}"#),
        ];
        let case = format!(
            r#"concrete = {{ modulus = {modulus:?} }}
            axis = {{ shape = {} }}
            thickness = {{ law = "{law}", crown = {crown:?}, springing = {springing:?} }}
            abutment = {{ mu = {mu:?} }}
            load = [{{ type = "water", shape = "triangle", p = {p:?} }}]"#,
            axis[shape]
        );
        match case.parse::<Case>().unwrap().solve() {
            Ok(report) => {
                let table = report.table("sections").unwrap();
                for column in ["M", "N", "Q", "sigma_air", "radial"] {
                    prop_assert!((0..9).all(|row| table.number(row, column).is_some()), "{column} of {case}");
                }
            }
            Err(error) => prop_assert!(error.to_string().starts_with("line "), "{error}\n{case}"),
        }
    }
}
