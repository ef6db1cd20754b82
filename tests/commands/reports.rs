//! A report states every input, and warns of those that are likely to be in the wrong unit.

use serde_json::Value;
use tafeln::case::{Case, Report};

use crate::support::{Scratch, example, files_below, repository, solved};

fn warnings(report: &Report) -> Vec<&str> {
    report.notes().filter(|note| note.starts_with("warning:")).collect()
}

fn input_of(report: &Report) -> String {
    let table = report.table("input").unwrap();
    let line = |row| format!("{}: {}\n", table.text(row, "part").unwrap(), table.text(row, "as solved").unwrap());
    (0..table.row_count()).map(line).collect()
}

#[test]
fn no_example_gets_a_warning() {
    let cases = files_below("examples").into_iter().filter(|file| file.ends_with(".toml"));
    let reports: Vec<_> = cases.filter_map(|file| Case::read(repository(&file)).ok()?.solve().ok()).collect();
    assert!(reports.len() >= 9);
    for report in reports {
        assert_eq!(warnings(&report), [""; 0], "{}", report.title());
    }
}

#[test]
fn a_wrong_unit_gets_a_warning_that_names_the_key_and_the_likely_unit() {
    for (name, (old, new), key, unit) in [
        ("unsymmetric", ("= 25000", "= 25"), "concrete.modulus", "in GPa"),
        ("unsymmetric", ("= 25000", "= 200000"), "concrete.modulus", "in kg/cm²"),
        ("unsymmetric", ("= 25000", "= 25e9"), "concrete.modulus", "in Pa"),
        ("unsymmetric", ("= 9000", "= 9"), "abutment.right.modulus", "in GPa"),
        ("unsymmetric", ("phi_k = 48", "phi_k = 0.84"), "axis.left.phi_k", "in radians"),
        ("unsymmetric", ("slope = 45", "slope = 0.785"), "abutment.right.slope", "in radians"),
        ("kettner-c", ("= 200000", "= 20000"), "concrete.modulus", "in MPa"),
        ("kettner-c", ("alpha = 58", "alpha = 1.01"), "axis.alpha", "in radians"),
        ("railway-bridge", ("= 30_000", "= 30"), "concrete.modulus", "in GPa"),
        ("railway-bridge", ("= 30_000", "= 210_000"), "concrete.modulus", "in kg/cm²"),
        ("railway-bridge", ("weight = 24", "weight = 2400"), "concrete.unit_weight", "in kg/m³"),
        ("railway-bridge", ("weight = 24", "weight = 2.4"), "concrete.unit_weight", "in t/m³"),
        ("railway-bridge", ("= 210_000", "= 210"), "concrete.steel_modulus", "in GPa"),
        ("hawranek", ("springing = 470_000", "springing = 47_000"), "concrete.modulus_intrados", "in MPa"),
        ("unsymmetric", ("p = 350", "p = 350e3"), "moves by", "theory"),
        ("railway-bridge", ("axles = [200,", "axles = [200e3,"), "moves by", "theory"),
    ] {
        let report = solved(&example(name, &[(old, new)]));
        let found = warnings(&report);
        assert!(found.iter().any(|text| text.contains(key) && text.contains(unit)), "{new}: {found:?}");
    }
}

#[test]
fn a_steel_arch_gets_no_warning() {
    let steel = example("railway-bridge", &[("= 30_000", "= 210_000"), ("weight = 24", "weight = 78.5")]);
    assert_eq!(warnings(&solved(&steel)), [""; 0]);
}

#[test]
fn a_warning_reaches_every_form_of_the_report() {
    let scratch = Scratch::with_data("faults");
    let run = scratch.run("solve modulus-in-gpa.toml -o ring.txt -o ring.json -o ring.svg");
    assert_eq!(run.status, 1, "so soft a ring buckles");
    let json: Value = scratch.read("ring.json").parse().unwrap();
    for text in [run.stderr, scratch.read("ring.txt"), json["warnings"].to_string(), scratch.read("ring.svg")] {
        assert!(["arning: ", "concrete.modulus", "GPa", "moves by"].iter().all(|part| text.contains(part)), "{text}");
    }
}

#[test]
fn a_tapered_ring_on_its_water_face_is_called_an_approximation() {
    let scratch = Scratch::with_data("faults");
    assert!(scratch.ok("solve tapered-water-face.toml").stdout.contains("is an approximation"));
    scratch.write("even.toml", scratch.read("tapered-water-face.toml").replace("= 16", "= 9"));
    assert!(!scratch.ok("solve even.toml").stdout.contains("approximation"));
}

/// Each text that `case` becomes when one of its numbers changes in the fifth digit.
fn with_one_number_changed(case: &str) -> Vec<String> {
    fn numbers(value: &mut toml::Value) -> Vec<&mut toml::Value> {
        match value {
            toml::Value::Array(items) => items.iter_mut().flat_map(numbers).collect(),
            toml::Value::Table(table) => table.iter_mut().flat_map(|(_, value)| numbers(value)).collect(),
            toml::Value::Integer(_) | toml::Value::Float(_) => vec![value],
            _ => Vec::new(),
        }
    }
    let root: toml::Value = toml::from_str(case).unwrap();
    let changed = |index: usize| {
        let mut root = root.clone();
        let number = numbers(&mut root).swap_remove(index);
        let old = number.as_float().or(number.as_integer().map(|whole| whole as f64)).unwrap();
        *number = (old * 0.9999).into();
        (old != 0.0).then(|| toml::to_string(&root).unwrap())
    };
    (0..numbers(&mut root.clone()).len()).filter_map(changed).collect()
}

#[test]
fn every_number_of_a_case_shows_in_its_input_table() {
    let tabled = "law = \"table\"\ntable = [[0, 19.5], [0.4, 21], [0.7, 22], [1, 24]]";
    let named = "name = \"full reservoir\"\ntype = \"water\"";
    let ring = example("kettner-c", &[("crown = 19.5", tabled), ("type = \"water\"", named)]);
    for case in [ring, example("unsymmetric", &[]), example("hawranek", &[]), example("centring", &[])] {
        let (original, mut solvable) = (input_of(&solved(&case)), 0);
        for changed in with_one_number_changed(&case) {
            let Ok(report) = changed.parse::<Case>().and_then(|case| case.solve()) else { continue };
            assert_ne!(input_of(&report), original, "{changed}");
            solvable += 1;
        }
        assert!(solvable >= 12, "{case}");
    }
}

#[test]
fn the_input_of_a_bridge_has_units_defaults_and_the_rows_of_its_files() {
    let scratch = Scratch::with("depths.csv", "x,depth\n0,1.4\n17.5,0.93\n40,1.5\n");
    scratch.write("arch.toml", example("ritter", &[("depth = 1 ", "depth = { file = \"depths.csv\" } ")]));
    let text = scratch.ok("solve arch.toml --segments 12 --table input").stdout;
    for part in ["[0, 17.5, 40] m", "[1.4, 0.93, 1.5] m", "modulus = 300000 kg/cm²", "segments = 12", "ground = rigid"]
    {
        assert!(text.contains(part), "{part} in {text}");
    }
}

#[test]
fn the_noise_of_arithmetic_does_not_reach_the_reader() {
    let report = solved(&example("unsymmetric", &[("p = 350", "p = 441.45000000000005")]));
    assert!(input_of(&report).contains("441.45 kN/m²"));
}
