//! The crown method, against an independent calculation and the beam on an elastic bed.

use nalgebra::{Complex, Matrix2, Vector2};
use serde_json::Value;

use super::values::{CROWN, assert_near, case, column, dam, difference, summary};
use crate::support::{Scratch, data, eval, number, solved};

#[test]
fn both_reference_dams_are_met_to_a_millionth_of_each_peak() {
    for name in ["valley", "gorge"] {
        let (report, expected) = (solved(&dam(name, CROWN)), data(&format!("dams/{name}.csv")));
        assert_eq!(report.tables().next().unwrap().columns().count(), expected[0].len());
        for quantity in expected[0].keys() {
            let values: Vec<f64> = expected.iter().map(|row| number(row, quantity)).collect();
            let miss = difference(&column(&report, "levels", quantity), &values);
            assert!(miss < 1e-6, "{name}, {quantity}: {miss}");
        }
    }
}

const HEIGHT: f64 = 60.0;
const DEPTH: f64 = 6.0;
const MODULUS: f64 = 25e6;

fn wall(bays: usize) -> String {
    let level = |index: usize| {
        let elevation = HEIGHT * (bays - index) as f64 / bays as f64;
        format!(
            "[[level]]\nelevation = {elevation}\naxis = {{ shape = 'circle', radius = 50, phi_k = 60 }}\nthickness.crown = {DEPTH}\n"
        )
    };
    let head = "kind = 'dam'\nmethod = 'crown'\nconcrete.modulus = 25000\nwater = { elevation = 60, unit_weight = 10 }\ncantilever.sides = 'parallel'\n";
    head.to_owned() + &(0..=bays).map(level).collect::<String>()
}

/// The downstream movement w(z) of a beam that bends and shears, clamped at z = 0 and free at the top, on a bed of
/// stiffness k under p = γ (H − z). With the net load q = p − k·w it obeys q⁗ − (k/S) q″ + (k/EJ) q = 0.
fn beam_on_elastic_bed(bed: f64) -> impl Fn(f64) -> f64 {
    let (bending, shear) = (MODULUS * DEPTH.powi(3) / 12.0, MODULUS * DEPTH / 3.0);
    let square = Complex::new(bed / shear / 2.0, (bed / bending - (bed / shear / 2.0).powi(2)).sqrt());
    let (size, angle) = (square.re.hypot(square.im).sqrt(), square.im.atan2(square.re) / 2.0);
    let root = Complex::new(size * angle.cos(), size * angle.sin());
    let exp = |z: Complex<f64>| Complex::new(z.im.cos(), z.im.sin()) * z.re.exp();
    // For q = e^(λz): Q = −q/λ and M = q/λ². Each row is q, M, Q, and the section's rotation ∫ M/EJ.
    let state = move |z: f64| {
        [root, -root].map(|lambda| {
            let q = exp(lambda * z);
            [q, q / (lambda * lambda), -q / lambda, q / (lambda * lambda * lambda * bending)]
        })
    };
    let row = |z: f64, part: usize| state(z).map(|of_root| [of_root[part].re, of_root[part].im]).concat();
    let rows = [row(0.0, 0), row(0.0, 3), row(HEIGHT, 1), row(HEIGHT, 2)].concat();
    // At the foot q = p, and the rotation cancels that of the free bed, −γ/k.
    let sizes = nalgebra::Matrix4::from_row_slice(&rows).lu().solve(&nalgebra::Vector4::new(
        10.0 * HEIGHT,
        10.0 / bed,
        0.0,
        0.0,
    ));
    let sizes = sizes.unwrap();
    move |z| {
        let [first, second] = state(z).map(|of_root| of_root[0]);
        let net = Matrix2::new(first.re, first.im, second.re, second.im)
            .component_mul(&Matrix2::from_row_slice(sizes.as_slice()));
        (10.0 * (HEIGHT - z) - (net * Vector2::repeat(1.0)).sum()) / bed
    }
}

#[test]
fn a_wall_of_equal_rings_tends_to_the_beam_on_an_elastic_bed_with_the_square_of_the_spacing() {
    let ring = eval("circle.water.deflection", &[("phi_k", 60.0), ("d_over_r", DEPTH / 50.0), ("mu", 0.0)]);
    let exact = beam_on_elastic_bed(-MODULUS / (ring * 50.0));
    let misses = [10, 20, 40, 80].map(|bays| {
        let report = solved(&wall(bays));
        let expected: Vec<f64> = column(&report, "levels", "elevation").iter().map(|&z| -1e3 * exact(z)).collect();
        difference(&column(&report, "levels", "radial"), &expected)
    });
    assert!(misses.windows(2).all(|pair| (3.8..4.2).contains(&(pair[0] / pair[1]))) && misses[3] < 3e-4, "{misses:?}");
}

#[test]
fn each_ring_of_any_shape_moves_as_it_does_alone_under_its_share() {
    let rings = [
        "axis = { shape = 'parabola', span = 160, rise = 40 }\nthickness = { law = 'table', table = [[0, 4], [0.6, 4.5], [1, 6]] }",
        "axis = { shape = 'circle', line = 'water-face', radius = 80, phi_k = 50, right = { phi_k = 44 } }\n\
         thickness = { law = 'rolin', crown = 7, ratio = 1.3, steps = 4 }",
        "axis = { shape = 'basket', arcs = [{ radius = 50, angle = 25 }, { radius = 80, angle = 15 }] }\n\
         thickness = { crown = 10, fillet = { from = 0.6, widening = 0.2 } }",
    ];
    let (concrete, rocks) = ("concrete = { modulus = 25000, expansion = 1e-5 }", ["mu = 2", "mu = 2", "mu = 0.5"]);
    let levels = rings
        .iter()
        .zip([60, 30, 0])
        .map(|(ring, elevation)| format!("[[level]]\nelevation = {elevation}\nt = -4\ndelta_t = 3\n{ring}\n"));
    let head = format!("kind = 'dam'\n{CROWN}\n{concrete}\nwater.elevation = 70\nabutment = {{ mu = 2, k1 = 4.5 }}\n");
    let report = solved(&(head + &levels.collect::<String>() + "abutment = { mu = 0.5 }"));
    for (level, (ring, rock)) in rings.iter().zip(rocks).enumerate() {
        let of_dam = |name: &str| column(&report, "levels", name)[level];
        let loads = format!(
            "{{ type = 'water', p = {} }}, {{ type = 'heat', t = -4 }}, {{ type = 'gradient', delta_t = 3 }}",
            of_dam("p_ring")
        );
        let alone = solved(&format!("{concrete}\n{ring}\nabutment = {{ {rock}, k1 = 4.5 }}\nload = [{loads}]"));
        assert_near(of_dam("radial"), column(&alone, "sections", "radial")[4], 1e-9);
        assert_near(of_dam("sigma_crown_air"), column(&alone, "sections", "sigma_air")[4], 1e-9);
    }
    assert_near(column(&report, "levels", "p")[0], 98.1, 1e-12);
}

#[test]
fn technical_units_give_the_same_dam() {
    let tonne = 9.80665;
    let technical =
        case(&dam("valley", "units = 'technical'\nmethod = 'crown'")).set("concrete.modulus", 2.5e6 / tonne).unwrap();
    let technical =
        technical.set("concrete.unit_weight", 24.0 / tonne).unwrap().set("water.unit_weight", 9.81 / tonne).unwrap();
    let (report, expected) = (technical.solve().unwrap(), data("dams/valley.csv"));
    for (name, factor) in
        [("radial", 1.0), ("M", tonne), ("sigma_air", tonne / 100.0), ("sigma_crown_air", tonne / 100.0)]
    {
        let found: Vec<f64> = column(&report, "levels", name).iter().map(|value| value * factor).collect();
        assert!(difference(&found, &expected.iter().map(|row| number(row, name)).collect::<Vec<_>>()) < 1e-6, "{name}");
    }
}

#[test]
fn the_summary_has_the_volume_and_a_peak_between_two_levels() {
    assert_near(summary(&solved(&wall(2)), "volume"), HEIGHT * DEPTH * 50.0 * 120f64.to_radians(), 1e-12);
    // A cold crest pulls at a cantilever that tapers from 40 m to 1 m, whose greatest stress lies well above its foot.
    let keys = [
        ("level.1.thickness.crown", 1.0),
        ("level.2.thickness.crown", 40.0),
        ("level.1.t", -30.0),
        ("concrete.expansion", 1e-5),
        ("water.elevation", 0.0),
    ];
    let report =
        keys.into_iter().fold(case(&wall(1)), |dam, (key, value)| dam.set(key, value).unwrap()).solve().unwrap();
    let pull = -column(&report, "levels", "p_ring")[0];
    let stress =
        |z: f64| 6.0 * pull * (z * z / 2.0 - z.powi(3) / (6.0 * HEIGHT)) / (1.0 + 39.0 * z / HEIGHT).powi(2) / 1e3;
    let greatest = (0..=60_000).map(|step| stress(f64::from(step) / 1e3)).fold(0.0, f64::max);
    assert!(greatest > 1.01 * stress(HEIGHT), "{greatest}");
    assert_near(summary(&report, "largest stress"), greatest, 1e-7);
}

#[test]
fn a_wrong_level_is_named() {
    let scratch = Scratch::new();
    let valley = dam("valley", CROWN);
    for (old, new, expected) in [
        ("elevation = 60", "elevation = 85", &["level 3 at elevation 85", "not below level 2 at elevation 80"][..]),
        ("elevation = 60", "elevation = 80", &["level 3 at elevation 80", "not below"]),
        ("elevation = 60", "", &["level 3: ", "`level.elevation` is missing"]),
        (
            "crown = 12, springing = 14.5",
            "crown = 250, springing = 260",
            &["level 3 at elevation 60", "radius is only"],
        ),
        (
            "crown = 12, springing = 14.5",
            "crown = 12, springing = 9",
            &["level 3 at elevation 60", "thinner than the crown"],
        ),
        ("phi_k = 44", "phi_k = 144", &["level 4 at elevation 40", "`level.axis.phi_k` cannot be 144"]),
        ("water_face = 13\n", "waterface = 13\n", &["level 5 at elevation 20", "did you mean `water_face`"]),
        ("water_face = 13\n", "water_face = 130\n", &["level 5 at elevation 20", "upstream of the crest"]),
        ("t = -2", "t = { winter = -2 }", &["level 5 at elevation 20", "[[combination]]"]),
        (", expansion = 1e-5", "", &["`concrete.expansion` is missing"]),
        ("kind = \"dam\"", "", &["kind = \"dam\""]),
    ] {
        scratch.write("dam.toml", valley.replacen(old, new, 1));
        scratch.refused("solve dam.toml", &[&["dam.toml"], expected].concat());
    }
    scratch.write("dam.toml", &valley[..valley.find("[[level]]\nelevation = 80").unwrap()]);
    scratch.refused("solve dam.toml", &["`level` has 1 item", "2 to 500"]);
}

#[test]
fn the_steps_name_the_tafeln_and_their_equations_hold() {
    let scratch = Scratch::with("dam.toml", dam("valley", ""));
    let text = scratch.ok("solve dam.toml --steps --format json").stdout;
    assert!(["Tafel 4, eq. 49", "between Tafeln 11 and 12"].iter().all(|source| text.contains(source)));
    let json: Value = serde_json::from_str(&text).unwrap();
    let lines: Vec<&Value> =
        json["tables"].as_object().unwrap().values().flat_map(|table| table["rows"].as_array().unwrap()).collect();
    let step = |name: String| lines.iter().find(|line| line["quantity"] == name).unwrap()["value"].as_f64().unwrap();
    let expected = data("dams/valley.csv");
    let pressure = |level: usize| number(&expected[level - 1], "p_ring");
    for i in 1..=6 {
        let ring = step(format!("δ_p({i})")) * pressure(i) + step(format!("δ_T({i})"));
        let cantilever =
            step(format!("u₀({i})")) + (1..=6).map(|k| step(format!("f({i}, {k})")) * pressure(k)).sum::<f64>();
        assert!(
            [ring, cantilever].iter().all(|moved| (moved - number(&expected[i - 1], "radial")).abs() < 1e-4),
            "{ring} {cantilever}"
        );
    }
}

proptest::proptest! {
    #![proptest_config(crate::support::seeded(48))]

    #[test]
    fn any_number_anywhere_gives_a_dam_or_a_refusal(
        key in proptest::sample::select(&[
            "level.1.elevation", "level.4.elevation", "level.2.water_face", "level.1.water_face", "level.3.thickness.crown",
            "level.4.axis.radius", "level.2.axis.b", "t", "delta_t", "water.elevation", "water.unit_weight", "abutment.mu",
            "concrete.modulus", "concrete.unit_weight",
        ][..]),
        value in proptest::sample::select(&[0.0, -1.0, 1e-300, 1e-4, 0.3, 90.0, 1259.999, 1e6, -1e6, 1e12, 1e300, f64::NAN][..]),
        method in proptest::sample::select(&["complete", "crown"][..]),
    ) {
        let changed = case(&dam("gorge", "")).set_text("method", method).unwrap().set(key, value).unwrap();
        if let Ok(report) = changed.solve() {
            proptest::prop_assert!(["p_ring", "M", "sigma_air"].iter().all(|name| column(&report, "levels", name).len() == 4));
        }
    }
}
