//! `--set`, and several files side by side.

use super::values::{RING, assert_near};
use crate::support::svg::Drawing;
use crate::support::{Scratch, eval, example, number, records, texts};

#[test]
fn a_key_that_is_set_gives_what_the_edited_file_gives() {
    let scratch = Scratch::with("ring.toml", RING);
    for (setting, old, new) in [
        ("thickness.crown=8", "crown = 10", "crown = 8"),
        ("axis.phi_k=\"47°30'\"", "phi_k = 50", "phi_k = 47.5"),
        ("axis.right.phi_k=40", "phi_k = 50", "phi_k = 50, right_phi_k = 40"),
        ("axis.chord=150", "radius = 100", "chord = 150"),
        ("abutment.modulus=12500", "mu = 1", "mu = 2"),
        ("load.p=200", "p = 300", "p = 200"),
        ("load.1.p=200", "p = 300", "p = 200"),
        ("load.water.shape=triangle", "p = 300", "p = 300, shape = 'triangle'"),
        (
            "'thickness={ law = \"rolin\", crown = 8, ratio = 2 }'",
            "crown = 10",
            "law = 'rolin', crown = 8, springing = 16",
        ),
    ] {
        scratch.write("edited.toml", RING.replace(old, new));
        let [set, edited] = [format!("ring.toml --set {setting}"), "edited.toml".to_owned()]
            .map(|arguments| scratch.ok(&format!("solve {arguments}")));
        assert_eq!(set.stdout, edited.stdout, "{setting}");
    }
}

#[test]
fn a_setting_that_is_wrong_or_idle_is_refused() {
    let scratch = Scratch::with("ring.toml", RING);
    for (arguments, expected) in [
        ("--set thickness.crwon=8", "did you mean `crown`"),
        ("--set thickness.crwon=6:9:1", "did you mean `crown`"),
        ("--set thickness.crown=-8", "as set: `thickness.crown` cannot be -8"),
        ("--set thickness.crown=8kN", "a unit of another quantity"),
        ("--set thickness.crown=6:9", "has no step"),
        ("--set thickness.crown", "key=value"),
        ("--set thickness.crown.x=1", "has no part `x`"),
        ("--set thickness.springing=12", "has no effect without a law"),
        ("--set load.0.p=1", "count from 1 to 1"),
        ("--set axis.left.phi_k=40 --set axis.right.phi_k=45 --set axis.phi_k=30", "has no effect"),
        ("--set thickness.crown=8 --set thickness.crown=9", "given twice"),
        ("--set thickness.crown=1:1e9:1", "--limit"),
        ("--set thickness.crown=6,8 --steps", "several"),
        ("--set kind=dam", "cannot be set"),
    ] {
        scratch.refused(&format!("solve ring.toml {arguments}"), &[expected]);
    }
}

#[test]
fn a_range_gives_a_row_each_and_an_impossible_value_says_why() {
    let scratch = Scratch::with("ring.toml", RING);
    let run = scratch.ok("solve ring.toml --set axis.phi_k=30,60 --set thickness.crown=0:12:4 --format csv");
    let rows = records(&run.stdout);
    assert_eq!(texts(&rows, "thickness.crown"), ["0", "4", "8", "12"].repeat(2));
    assert!(
        run.stderr.contains("2 of 8 variants have no result") && rows[0]["remark"].contains("cannot be 0"),
        "{run:?}"
    );
    for row in rows.iter().filter(|row| row["thickness.crown"] != "0") {
        let point =
            [("phi_k", number(row, "axis.phi_k")), ("d_over_r", number(row, "thickness.crown") / 100.0), ("mu", 1.0)];
        for (column, formula) in [
            ("sigma_max [MPa]", "0.3 * circle.water.sigma_max"),
            ("sigma_min [MPa]", "0.3 * circle.water.sigma_min"),
            ("movement [mm]", "1.2 * circle.water.deflection"),
            ("area [m²]", "0 * mu + 1e4 * circle.area"),
        ] {
            assert_near(number(row, column), eval(formula, &point), 1e-8);
        }
    }
}

#[test]
fn one_command_gives_tabelle_7_and_abb_14() {
    let scratch = Scratch::new();
    ["a", "b", "c"]
        .iter()
        .for_each(|name| scratch.write(&format!("{name}.toml"), example(&format!("kettner-{name}"), &[])));
    let rows = records(&scratch.ok("solve a.toml b.toml c.toml --format csv -o rings.svg").stdout);
    assert_eq!(texts(&rows, "variant"), ["a", "b", "c"]);
    let drawing = Drawing::read(&scratch.read("rings.svg"));
    drawing.assert_labels_are_clear("Abb. 14");
    let drawn: Vec<f64> = drawing.labels("value").map(|label| label.number()).collect();
    // The print's third column; its first is wrong by interpolation, and its second is read from charts.
    let columns = ["crown_water", "crown_air", "springing_water", "springing_air"];
    for ((name, printed), drawn) in columns.into_iter().zip([16.9, -4.7, -5.3, 20.0]).zip(&drawn[8..]) {
        assert!(
            [number(&rows[2], &format!("sigma_{name} [kg/cm²]")), *drawn]
                .iter()
                .all(|found| (found - printed).abs() < 0.05),
            "{name}"
        );
    }
    assert_eq!(drawing.paths("shape").count(), 3);
}

#[test]
fn other_units_and_kinds_take_the_unit_and_the_sign_of_the_first() {
    let scratch = Scratch::with("ring.toml", RING);
    scratch.write("c.toml", example("kettner-c", &[]));
    scratch.write("truss.toml", example("centring", &[]));
    let rows = records(&scratch.ok("solve ring.toml c.toml truss.toml --format csv -o all.pdf").stdout);
    // Kettner prints 20.0 kg/cm², and Gaber's Liste 38 has 37.8.
    assert_near(number(&rows[1], "sigma_max [MPa]"), 20.0 * 0.0980665, 0.003);
    assert_near(number(&rows[2], "sigma_max [MPa]"), 37.8 * 0.0980665, 0.02);
    scratch.write("broken.toml", RING.replace("crown", "crwon"));
    scratch.refused("solve ring.toml broken.toml", &["broken.toml:3"]);
}

#[test]
fn each_variant_can_be_sized_and_charted() {
    let scratch = Scratch::with(
        "ring.toml",
        format!("allowable = {{ compression = 6, tension = 2 }}\n{}", RING.replace("radius = 100", "chord = 150")),
    );
    let rows = records(
        &scratch
            .ok("solve ring.toml --set axis.phi_k=40:80:10 --size thickness.crown --format csv -o chart.svg")
            .stdout,
    );
    assert!(
        rows.len() == 5 && rows.iter().all(|row| (5.999..=6.0).contains(&number(row, "sigma_max [MPa]"))),
        "{rows:?}"
    );
    let chart = Drawing::read(&scratch.read("chart.svg"));
    chart.assert_labels_are_clear("chart");
    assert!(chart.text().contains("Sized thickness.crown") && chart.paths("curve").count() == 6);
    assert_eq!(scratch.run("solve ring.toml --set thickness.crown=5,30").status, 1);
}

#[test]
fn a_law_or_a_rise_replaces_the_keys_that_it_makes_idle() {
    let scratch = Scratch::with("ring.toml", example("ring", &[]));
    let rows = records(
        &scratch.run("solve ring.toml --set thickness.law=constant,perkins --set axis.rise=75 --format csv").stdout,
    );
    // A half circle over 150 m, 12 m thick.
    assert_near(number(&rows[0], "area [m²]"), std::f64::consts::PI * 75.0 * 12.0, 1e-12);
    assert!(number(&rows[1], "area [m²]") > number(&rows[0], "area [m²]"));
}
