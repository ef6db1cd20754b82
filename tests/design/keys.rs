//! What follows from the declaration of the keys: units, overlapping changes, suggestions, the list and the schema.

use std::fs;

use proptest::prelude::*;
use proptest::sample::select;
use serde_json::Value;
use tafeln::case::Case;

use super::values::{RING, assert_near, column, dam};
use crate::support::{Scratch, example, number, records, repository, seeded, solved, texts};

/// A key of `RING`, its text there, and its value.
type Measured = (&'static str, &'static str, f64);
const LENGTH: Measured = ("thickness.crown", "crown = 10", 10.0);
const PRESSURE: Measured = ("load.p", "p = 300", 300.0);
const MODULUS: Measured = ("concrete.modulus", "modulus = 25000", 25000.0);

/// Spellings of a unit, and how many of it make the key's unit in SI. The sizes are those of NIST SP 811.
#[rustfmt::skip]
const UNITS: [(Measured, &[&str], f64); 16] = [
    (LENGTH, &["m", "M", "metres"], 1.0),
    (LENGTH, &["cm", "CM"], 100.0),
    (LENGTH, &["mm"], 1000.0),
    (LENGTH, &["ft"], 1.0 / 0.3048),
    (PRESSURE, &["kN/m²", "kN/m2", "kN/m^2", "KN / m²", "kPa", "kpa", "kN·m⁻²", "kN per m²"], 1.0),
    (PRESSURE, &["MPa", "Mpa", "N/mm²", "MN/m2"], 1e-3),
    (PRESSURE, &["bar"], 1e-2),
    (PRESSURE, &["t/m²", "Mp/m2", "mWS"], 1.0 / 9.80665),
    (PRESSURE, &["kg/cm²", "kp/cm2", "kgf/cm^2"], 1.0 / 98.0665),
    (PRESSURE, &["psi", "lbf/in²"], 1.0 / 6.894_757),
    (MODULUS, &["GPa", "gpa", "kN/mm²"], 1e-3),
    (MODULUS, &["MPa", "N/mm2"], 1.0),
    (MODULUS, &["kN/cm²"], 0.1),
    (MODULUS, &["Pa", "N/m²"], 1e6),
    (MODULUS, &["kg/cm²"], 1.0 / 0.098_066_5),
    (MODULUS, &["ksi"], 1.0 / 6.894_757),
];

/// The crown's thrust in kN and its movement, which tell all three of those keys.
fn crown(case: &Case, kilonewtons: f64) -> [f64; 2] {
    let tafeln::case::Model::Ring(ring) = case.model().unwrap() else { panic!("no ring") };
    let crown = *ring.solve().unwrap().combinations[0].crown().unwrap();
    [crown.normal * kilonewtons, crown.radial]
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn a_number_in_any_unit_and_spelling_gives_what_the_plain_number_gives(
        ((key, written, plain), spellings, per_plain) in select(&UNITS[..]),
        spelling in any::<prop::sample::Index>(),
        factor in 0.6..1.5f64,
        gap in select(&["", " ", "\u{a0}"][..]),
        mark in select(&[".", ","][..]),
        is_technical: bool,
    ) {
        let expected = crown(&RING.parse::<Case>().unwrap().set(key, plain * factor).unwrap(), 1.0);
        let typed = format!("{:.10}{gap}{}", plain * factor * per_plain, spelling.get(spellings)).replacen('.', mark, 1);
        let mut text = RING.replace(written, &format!("{} = '{typed}'", written.split(' ').next().unwrap()));
        if is_technical {
            text = format!("units = 'technical'\n{}", text.replace("= 25000", "= '25 GPa'").replace("= 300", "= '3 bar'"));
        }
        let found = crown(&text.parse().unwrap(), if is_technical { 9.80665 } else { 1.0 });
        found.into_iter().zip(expected).for_each(|(found, expected)| assert_near(found, expected, 1e-6));
    }

    #[test]
    fn a_mark_that_may_part_thousands_is_refused_with_both_readings(
        whole in 1..1000u32,
        fraction in 0..1000u32,
        mark in select(&['.', ','][..]),
    ) {
        let read = |text: String| RING.parse::<Case>().unwrap().set_text("load.p", &format!("{text} Pa")).unwrap();
        let error = read(format!("{whole}{mark}{fraction:03}")).model().unwrap_err().to_string();
        let readings = [format!("{whole}{fraction:03}"), format!("{whole}.{fraction:03}0")];
        prop_assert!(error.contains(&format!("thousands or decimals, so write {}", readings.join(" or "))), "{error}");
        let [large, small] = readings.map(|reading| crown(&read(reading), 1.0)[0]);
        assert_near(large, 1000.0 * small, 1e-9);
    }

    #[test]
    fn a_unit_of_another_quantity_is_refused(
        ((key, ..), ..) in select(&UNITS[..]),
        unit in select(&["kN", "kN/m", "kN/m³", "kNm", "m²", "K", "°", "%", "t", "mPa", "MP", "m/", "m 2", "tons"][..]),
    ) {
        let error = RING.parse::<Case>().unwrap().set_text(key, &format!("12 {unit}")).unwrap().model().unwrap_err();
        prop_assert!(error.to_string().contains(&format!("`{key}` cannot be \"12 {unit}\": ")), "{error}");
    }
}

#[test]
fn every_kind_of_number_takes_its_unit() {
    let bridge = "kind = 'bridge'
        points = [0, 20, 40]
        axis = { shape = 'parabola', span = 40, rise = 10 }
        section = { depth = { crown = 0.85, springing = 1.2 }, area = 2.5, inertia = 0.2 }
        concrete = { modulus = 30000, unit_weight = 24, expansion = 1e-5, shrinkage = 2e-4, creep = 3e-5 }
        abutment = { settlement = 4, rotation = 2, ground = { rotation = 2e-5, normal = 1e-3 } }
        load = [{ intensity = [130, 120] }, { x = 17, force = 1050 }]
        temperature = { cooling = 15 }";
    let typed = [
        ("[0, 20, 40]", "[0, '2000 cm', '0,04 km']"),
        ("0.85", "'85 cm'"),
        ("2.5", "'25 000 cm2'"),
        ("0.2 ", "'2·10^7 cm⁴' "),
        ("= 24", "= '24000 N/m3'"),
        ("1e-5,", "'1e-5 1/K',"),
        ("2e-4", "'0,2 mm/m'"),
        ("3e-5", "'0.03/GPa'"),
        ("= 4,", "= '0.4 cm',"),
        ("= 2,", "= '0.002 rad',"),
        ("2e-5", "'0.02 mrad/MNm'"),
        ("1e-3", "'1 mm per MN'"),
        ("130", "'0.13 MN/m'"),
        ("1050", "'1.05 MN'"),
        ("15", "'15 °C'"),
    ];
    let with_units = typed.iter().fold(bridge.to_owned(), |text, (plain, typed)| text.replacen(plain, typed, 1));
    let [plain, typed] =
        [bridge, &with_units].map(|text| Scratch::with("arch.toml", text).ok("solve arch.toml").stdout);
    assert_eq!(plain, typed);

    let point = |p: &str| {
        let load = format!("{{ type = 'twisting', shape = 'point', at = 0.5, p = {p} }}");
        RING.replace("{ type = \"water\", p = 300 }", &load).parse::<Case>().unwrap().solve()
    };
    assert_eq!(column(&point("'2 MNm'").unwrap(), "sections", "M"), column(&point("2000").unwrap(), "sections", "M"));
    assert!(point("'2 MPa'").unwrap_err().to_string().contains("give a moment in kN·m"));
}

#[test]
fn lists_and_ranges_take_units() {
    let scratch = Scratch::with("ring.toml", format!("allowable = {{ compression = '60 bar', tension = 2 }}\n{RING}"));
    for (setting, expected) in [
        ("thickness.crown=800:1200:200cm", &["8", "10", "12"][..]),
        ("thickness.crown=8m:1200cm:2000mm", &["8", "10", "12"]),
        ("thickness.crown=8:8.25:0.1250m", &["8", "8.125", "8.25"]),
        ("axis.phi_k=50.125,60.125gon", &["45.1125", "54.1125"]),
        ("thickness.crown=8m,950cm", &["8", "9.5"]),
        ("'thickness.crown=8,5 m;9,5 m'", &["8.5", "9.5"]),
        ("thickness.crown=8,5m,9,5m", &["8.5", "9.5"]),
        ("'load.p=0.3, 0.42 MPa'", &["300", "420"]),
        ("concrete.modulus=25,30GPa", &["25000", "30000"]),
        ("axis.phi_k=50:60:10gon", &["45", "54"]),
        ("axis.phi_k=50:60:10°", &["50", "60"]),
    ] {
        let run = scratch.run(&format!("solve ring.toml --format csv --set {setting}"));
        let key = setting.trim_start_matches('\'').split('=').next().unwrap();
        assert_eq!(texts(&records(&run.stdout), key), expected, "{run:?}");
    }
    let solve = |arguments: &str| scratch.run(&format!("solve ring.toml {arguments}"));
    assert_eq!(solve("--set load.p=0,42MPa").stdout, solve("--set load.p=420").stdout);
    let technical = solve("--set units=technical --set load.p=1,2,3kg/cm2 --format csv");
    assert_eq!(texts(&records(&technical.stdout), "load.p"), ["10", "20", "30"]);
    assert!(solve("--set thickness.crown=8,5m").stderr.contains("is read as one value"));
    assert_eq!(solve("--set axis.phi_k=47,5°").stdout, solve("--set axis.phi_k=47.5").stdout);
    assert_eq!(solve("--size thickness.crown=200cm:30m").stdout, solve("--size thickness.crown=2:30").stdout);
    for (arguments, expected) in [
        ("--set thickness.crown=8m,9", "only some numbers have a unit"),
        ("--set thickness.crown=8kN,9m", "another quantity"),
        ("--set thickness.crown=8:9:1kN", "another quantity"),
        ("--set \"thickness.crown=5'\"", "no number"),
        ("--set thickness.crown=1,250mm", "thousands"),
        ("--set load.p=420.000Pa", "write 420000 or 420.0000"),
        ("--size thickness.crown=2:30MPa", "another quantity"),
    ] {
        scratch.refused(&format!("solve ring.toml {arguments}"), &[expected]);
    }
}

#[test]
fn an_empty_case_is_called_so() {
    Scratch::with("ring.toml", "# nothing yet\n").refused("solve ring.toml", &["ring.toml: the case is empty"]);
}

#[test]
fn a_pressure_that_is_likely_in_mpa_gets_a_warning_unless_it_has_its_unit() {
    let warnings = |p: &str| solved(&RING.replace("300", p)).notes().map(str::to_owned).collect::<Vec<_>>();
    assert_eq!(
        warnings("0.42"),
        ["warning: `load.p` is taken as 0.42 kN/m², which is unlikely. If it is in MPa, give 420."]
    );
    assert!(warnings("'0.42 kN/m²'").is_empty() && warnings("'0.42 MPa'").is_empty() && warnings("20").is_empty());
}

/// Names of keys of a ring with two loads. Two of one group overlap, and no others do but for the wholes.
#[rustfmt::skip]
const NAMES: [(u8, &str, &str); 14] = [
    (0, "load.1.p", "200"), (0, "load.water.p", "250"), (0, "load.flood.p", "350"), (0, "load[1].p", "0.4MPa"),
    (1, "load.2.p", "40"), (1, "load.radial.p", "60"),
    (2, "axis.radius", "120"), (2, "axis.chord", "140"), (2, "axis.span", "130"),
    (3, "thickness.springing", "16"), (3, "thickness.ratio", "1.3"),
    (4, "abutment.mu", "2"), (4, "abutment.modulus", "9000"),
    (5, "thickness.crown", "9"),
];

fn tapered() -> String {
    let loads = "p = 300, name = 'flood' }, { type = 'radial', p = 50";
    RING.replace("crown = 10", "law = 'rolin', crown = 10, springing = 15").replace("p = 300", loads)
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn changes_are_refused_if_they_overlap_and_else_give_what_each_gives_in_turn(
        sets in prop::collection::vec(select(&NAMES[..]), 2..4),
    ) {
        let arguments: String = sets.iter().map(|(_, key, value)| format!(" --set '{key}={value}'")).collect();
        let run = Scratch::with("ring.toml", tapered()).run(&format!("solve ring.toml --format csv{arguments}"));
        if (1..sets.len()).any(|later| sets[..later].iter().any(|set| set.0 == sets[later].0)) {
            prop_assert!(run.status == 2 && run.stderr.contains("overlap"), "{run:?}");
        } else {
            let case = sets.iter().rev().try_fold(tapered().parse::<Case>().unwrap(), |case, set| case.set_text(set.1, set.2));
            let found: Vec<f64> = records(&run.stdout).iter().map(|row| number(row, "M [kN·m]")).collect();
            prop_assert_eq!(found, column(&case.unwrap().solve().unwrap(), "sections", "M"));
        }
    }
}

#[test]
fn a_part_overlaps_its_whole_and_a_change_overlaps_what_is_sized() {
    let scratch = Scratch::with("ring.toml", format!("allowable = {{ compression = 7, tension = 3 }}\n{}", tapered()));
    scratch.write("dam.toml", dam("valley", "allowable = { compression = 7 }"));
    scratch.write("arch.toml", example("ritter", &[]));
    for arguments in [
        "ring.toml --set load.1.p=10,40 --set load.water.p=20",
        "ring.toml --set load.p=10,40 --set load.2.p=20",
        "ring.toml --set 'load.*.p=10' --set load.flood.p=20",
        "ring.toml --set axis.left.phi_k=40,45 --set 'axis.left={phi_k=30}'",
        "ring.toml --set 'thickness={crown=8}' --set thickness.crown=6,7",
        "ring.toml --set thickness.law=rolin,constant --set thickness.springing=14",
        "ring.toml --set axis.chord=150 --set axis.rise=30,40 --set axis.phi_k=50",
        "ring.toml --set thickness.crown=8 --size thickness.crown",
        "ring.toml --set thickness.springing=14,16 --size thickness",
        "ring.toml --set thickness.ratio=1.2,1.4 --size thickness.springing",
        "ring.toml --set axis.radius=100,130 --size axis.chord",
        "dam.toml --set thickness.crown=8,9 --set level.2.thickness.crown=7",
        "dam.toml --set level.2.thickness.crown=7,8 --size thickness",
        "arch.toml --set theory.segments=4,8 --segments 16",
    ] {
        scratch.refused(&format!("solve {arguments}"), &["overlap"]);
    }
    let sized = scratch.ok("solve ring.toml --set thickness.ratio=1.2,1.4 --size thickness=5:30 --format csv");
    assert_eq!(texts(&records(&sized.stdout), "thickness.ratio"), ["1.2", "1.4"]);
}

#[test]
fn a_suggestion_is_near_in_meaning_or_there_is_none() {
    for (line, expected) in [
        ("zeal = 1", "unknown key `zeal`; `tafeln list ring` shows the keys"),
        ("wind = 1", "unknown key `wind`: it is for a bridge; `tafeln list ring` shows the keys"),
        ("titel = 'x'", "did you mean `title`?"),
        ("rock = {}", "did you mean `abutment`?"),
        ("crown = 8", "did you mean `thickness.crown`?"),
        ("modulus = 1", "did you mean `concrete.modulus` or `abutment.modulus`?"),
        ("output = { E = 1 }", "did you mean `concrete.modulus` or `abutment.modulus`?"),
        ("units = 'imperial'", "give \"SI\" or \"technical\""),
    ] {
        let error = format!("{line}\n{RING}").parse::<Case>().and_then(|case| case.model()).unwrap_err().to_string();
        assert!(error.starts_with("line 1: ") && error.ends_with(expected), "{error}");
    }
}

#[test]
fn an_old_spelling_is_migrated_but_a_name_of_the_users_is_not() {
    let today = "[concrete]\nmodulus = 25000\n[axis]\nshape = 'circle'\nradius = 90\nphi_k = 50\n\n[axis.right]\nphi_k = 40\n\
                 [thickness]\ncrown = 9\n[[load]]\nname = 'left_material'\ntype = 'water'\np = 300\n\
                 [[combination]]\nname = 'all'\nloads = { left_material = 1 }";
    let stored =
        today.replace("concrete", "material").replace("[axis.right]\n", "right_").replace("phi_k", "half_angle");
    let [today, stored] = [today, &stored].map(|text| {
        let scratch = Scratch::with("ring.toml", text);
        scratch.ok("solve ring.toml -o new.toml");
        scratch.read("new.toml").parse::<toml::Table>().unwrap()
    });
    assert_eq!(today, stored);
}

#[test]
fn the_reference_of_the_keys_is_current() {
    let (scratch, committed) = (Scratch::new(), fs::read_to_string(repository("docs/keys.md")).unwrap());
    assert!(
        committed == scratch.ok("list cases --markdown").stdout,
        "run `tafeln list cases --markdown > docs/keys.md`"
    );
    let listed = scratch.ok("list bridge.train").stdout;
    assert!(listed.contains("train.axles") && listed.contains("a force in kN (t)") && !listed.contains("axis.shape"));
}

#[test]
fn a_key_that_the_schema_requires_is_one_that_the_program_needs() {
    let schema: Value = Scratch::new().ok("list --schema").stdout.parse().unwrap();
    let mut removed = 0;
    for (kind, name) in ["unsymmetric", "dam", "railway-bridge", "centring"].into_iter().enumerate() {
        let root = toml::Value::Table(example(name, &[]).parse().unwrap());
        let mut open = vec![(Vec::<String>::new(), &schema["allOf"][kind]["then"], &root)];
        while let Some((path, schema, value)) = open.pop() {
            let (schema, value) = (schema.get("items").unwrap_or(schema), value.get(0).unwrap_or(value));
            for (key, inner) in value.as_table().into_iter().flatten().filter(|_| schema.get("properties").is_some()) {
                open.push(([&path[..], std::slice::from_ref(key)].concat(), &schema["properties"][key], inner));
            }
            for key in schema["required"].as_array().into_iter().flatten().filter_map(Value::as_str) {
                let mut lacking = root.clone();
                let table = path.iter().fold(&mut lacking, |value, key| match &mut value[key] {
                    toml::Value::Array(items) => &mut items[0],
                    other => other,
                });
                assert!(table.as_table_mut().unwrap().remove(key).is_some(), "{name} lacks {path:?} {key}");
                let model = toml::to_string(&lacking).unwrap().parse::<Case>().unwrap().model();
                assert!(model.unwrap_err().to_string().contains("is missing"), "{name}: {path:?} {key}");
                removed += 1;
            }
        }
    }
    assert!(removed > 30);
}
