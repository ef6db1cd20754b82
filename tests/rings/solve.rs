//! `tafeln solve` on rings: units, the forms of its results, and its drawing.

use kurbo::Point;
use serde_json::Value;

use super::solved::{Solved, assert_close, assert_within, largest};
use crate::support::svg::{Drawing, bounds};
use crate::support::{Scratch, example, number, records};

const EXAMPLES: [&str; 4] = ["kettner-a", "kettner-b", "kettner-c", "unsymmetric"];

#[test]
fn example_a_has_its_true_stresses_not_the_printed_ones() {
    let solved = Solved::new(&example("kettner-a", &[]));
    let places = [(0.0, "sigma_water"), (0.0, "sigma_air"), (1.0, "sigma_water"), (1.0, "sigma_air")];
    let recomputed = [19.4121295, -8.46209895, -12.9561318, 25.5660733];
    assert_close(places.map(|(at, column)| solved.at(at, column)), recomputed, 1e-8, "Tabelle 7");
    let extremes = ["smallest stress", "largest stress"].map(|quantity| solved.summary(quantity));
    assert_close(extremes, [recomputed[2], recomputed[3]], 1e-8, "the extremes");
}

#[test]
fn si_and_technical_units_describe_one_ring() {
    const G: f64 = 9.80665;
    let technical = example("kettner-c", &[]);
    let si = technical.replace("\"technical\"", "\"SI\"").replace("200000", "19613.3").replace("p = 20", "p = 196.133");
    let (technical, si) = (Solved::new(&technical), Solved::new(&si));
    for (column, factor) in [("M", G), ("N", G), ("Q", G), ("sigma_air", G / 100.0), ("radial", 1.0), ("e", 1.0)] {
        assert_close([si.at(0.5, column)], [factor * technical.at(0.5, column)], 1e-12, column);
    }
}

#[test]
fn text_csv_and_json_hold_the_same_results() {
    let scratch = Scratch::with("case.toml", example("kettner-a", &[]));
    let text = scratch.ok("solve case.toml").stdout;
    let crown = text.lines().find(|line| line.trim_start().starts_with("crown")).unwrap();
    // 20 · 130² · 0.0261320892 and 20 · 130 · 0.410626147.
    assert_eq!(crown.split_whitespace().collect::<Vec<_>>()[4..], ["8833", "1067.6", "0.00", "19.412", "-8.462"]);
    assert!(text.contains("kg/cm²") && text.lines().all(|line| line.chars().count() <= 100), "{text}");

    let rows = records(&scratch.ok("solve case.toml --format csv").stdout);
    let json: Value = serde_json::from_str(&scratch.ok("solve case.toml --format json").stdout).unwrap();
    let table = &json["tables"]["sections"];
    assert_eq!((rows.len(), rows[4]["section"].as_str(), &table["units"]["M"]), (9, "crown", &"t·m".into()));
    assert_close([number(&rows[4], "M [t·m]")], [20.0 * 130.0 * 130.0 * 0.0261320892], 1e-8, "M");
    for (index, row) in rows.iter().enumerate() {
        assert_eq!(table["rows"][index]["sigma_air"], number(row, "sigma_air [kg/cm²]"));
    }
    assert!(scratch.ok("solve case.toml --format csv --dialect excel-de").stdout.contains("crown;0;0;19,5;8832,6"));
}

#[test]
fn files_take_their_form_from_the_extension() {
    let scratch = Scratch::with("case.toml", example("unsymmetric", &[]));
    assert_eq!(scratch.ok("solve case.toml -o r.txt -o r.csv -o r.json -o r.pdf -o r.png --dpi 50").stdout, "");
    for (format, file) in [("text", "r.txt"), ("csv", "r.csv"), ("json", "r.json")] {
        assert_eq!(scratch.read(file), scratch.ok(&format!("solve case.toml --format {format}")).stdout);
    }
    assert!(std::fs::read(scratch.path("r.pdf")).unwrap().starts_with(b"%PDF"));
    assert_eq!(image::image_dimensions(scratch.path("r.png")).unwrap(), (413, 585));
    scratch.ok("solve case.toml --steps --out all");
    assert_eq!(scratch.read("all/sections.csv"), scratch.read("r.csv"));
    for file in ["summary.csv", "loads.csv", "thrust-line.csv", "steps-1.csv", "ring.svg"] {
        assert!(scratch.path("all").join(file).is_file(), "{file}");
    }
}

#[test]
fn the_results_say_how_the_ring_was_loaded() {
    for (name, loads) in [
        ("kettner-b", "water 20 t/m², by eq. 63"),
        ("unsymmetric", "water 350 kN/m²; water 80 kN/m², triangle 0.25–1, left; heat −6 K; gradient −4 K"),
    ] {
        let solved = Solved::new(&example(name, &[]));
        let input = solved.0.table("input").unwrap();
        assert_eq!(input.text(input.row("Loads").unwrap(), "as solved"), Some(loads));
    }
}

#[test]
fn the_loads_add_up_to_the_whole() {
    let solved = Solved::new(&example("unsymmetric", &[]));
    let loads = solved.0.table("loads").unwrap();
    for column in ["M", "N", "Q", "sigma_water", "radial", "tangential", "rotation"] {
        let whole = solved.column(column);
        for (row, &expected) in whole.iter().enumerate() {
            let sum = (0..4).map(|load| loads.number(9 * load + row, column).unwrap()).sum();
            assert_within(sum, expected, 1e-11 * largest(whole.iter().copied()), column);
        }
    }
}

#[test]
fn the_extreme_stresses_are_found_between_the_listed_sections() {
    let case = example("unsymmetric", &[])
        + "\n[[load]]\ntype = \"radial\"\nshape = \"roof\"\npeak = 0.4\nto = 0.6\np = 900\n";
    let dense = Solved::new(&format!("{case}[output]\ndivisions = 1000"));
    let stresses = [dense.column("sigma_water"), dense.column("sigma_air")].concat();
    let expected = [f64::min, f64::max].map(|pick| stresses.iter().copied().reduce(pick).unwrap());
    let sparse = Solved::new(&format!("{case}[output]\ndivisions = 1"));
    assert_close(["smallest stress", "largest stress"].map(|name| sparse.summary(name)), expected, 1e-5, "extremes");
}

#[test]
fn a_table_of_thickness_may_come_from_a_spreadsheet() {
    let with = |keys: &str| example("kettner-a", &[]).replace("crown = 19.5", &format!("law = \"table\"\n{keys}"));
    let expected = Solved::new(&with("table = [[0, 19.5], [0.4, 20.5], [1, 26]]"));
    let scratch = Scratch::new();
    scratch.write("dam/case.toml", with("file = \"d.csv\""));
    for table in ["at,d\n0,19.5\n0.4,20.5\n1,26\n", "\u{feff}phi [°];d [m]\r\n0;19,5\r\n10;20,5\r\n25;26\r\n"] {
        scratch.write("dam/d.csv", table);
        let rows = records(&scratch.ok("solve dam/case.toml --format csv").stdout);
        assert_close([number(&rows[0], "M [t·m]")], [expected.at(-1.0, "M")], 1e-12, table);
    }
    scratch.write("dam/d.csv", "at,d\n0,19.5\nto the rock\n1,26\n");
    let report = tafeln::case::Case::read(scratch.path("dam/case.toml")).unwrap().solve().unwrap();
    assert!(report.notes().any(|note| note.contains("line 3")), "{report:?}");
    scratch.write("dam/d.csv", "at,d [cm]\n0,1950\n1,2600\n");
    scratch.refused("solve dam/case.toml", &["d.csv", "give it in m"]);
    scratch.write("dam/d.csv", "at,d\n0,19.5\n0.4,0\n1,26\n");
    scratch.refused("solve dam/case.toml", &["d.csv:3", "impossible thickness"]);
}

fn drawn(case: &str, options: &str) -> Drawing {
    let scratch = Scratch::with("case.toml", case);
    scratch.ok(&format!("solve case.toml -o ring.svg {options}"));
    Drawing::read(&scratch.read("ring.svg"))
}

#[test]
fn no_labels_meet_on_a_drawing() {
    let own = crate::support::files_below("tests/rings/cases");
    let own = own.iter().map(|file| std::fs::read_to_string(crate::support::repository(file)).unwrap());
    for case in EXAMPLES.map(|name| example(name, &[])).into_iter().chain(own) {
        for language in ["en", "de"] {
            drawn(&case, &format!("--lang {language}")).assert_labels_are_clear(&case);
        }
    }
}

#[test]
fn the_drawing_of_example_a_can_be_measured() {
    let drawing = drawn(&example("kettner-a", &[]), "");
    let line = |name: &str| &drawing.paths.iter().find(|path| path.class == name).unwrap().lines[0];
    let scale = drawing.labels.iter().find(|label| label.content.starts_with("1 :")).unwrap();
    let metres = scale.number() / 1000.0;
    let (axis, thrust) = (line("axis"), line("thrust-line"));
    assert_within(bounds(axis).width() * metres, 260.0 * 25f64.to_radians().sin(), 0.02, "the chord");
    // e = M/N, from the recomputed coefficients.
    let rise = |points: &[Point]| bounds(points).y0;
    assert_within((rise(axis) - rise(thrust)) * metres, 130.0 * 0.0261320892 / 0.410626147, 0.02, "e at the crown");
    assert_within(axis[0].distance(thrust[0]) * metres, 130.0 * 0.0361145673 / 0.472872804, 0.02, "e at the springing");
    let values: Vec<&str> = drawing.labels("value").map(|label| label.content.as_str()).collect();
    assert!(
        ["8833", "−12207", "19.41", "−8.46", "−12.96", "25.57"].iter().all(|value| values.contains(value)),
        "{values:?}"
    );
}

#[test]
fn a_very_long_name_is_printed_whole() {
    let name = "x".repeat(70_000);
    let scratch = Scratch::with("case.toml", format!("{}name = '{name}'", example("kettner-b", &[])));
    assert!(scratch.ok("solve case.toml").stdout.contains(&name));
}
