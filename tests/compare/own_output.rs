//! Every table that the program writes reads back, and agrees.

use rayon::prelude::*;

use crate::support::{Scratch, files_below, records, repository};

/// Each format, as a file's name and the flags that go with it.
const FORMATS: [&str; 4] = ["out.csv", "out.csv --dialect excel-de", "out.md", "out.xlsx"];

#[track_caller]
fn assert_agrees(scratch: &Scratch, file: &str, place: &str) -> usize {
    let run = scratch.run(&format!("diff {file}"));
    let cells = run.stdout.split(' ').next().unwrap();
    let expected = format!("{cells} cells: {cells} agree\n");
    assert_eq!((run.status, run.stdout.as_str()), (0, expected.as_str()), "{place}");
    // Only a look-up table's differences, error and title are left out, and a row that is outside the domain.
    let is_expected =
        |note: &str| ["aids to interpolation", "(`# ", "no value stands"].iter().any(|part| note.contains(part));
    assert!(run.stderr.lines().all(is_expected), "{place}: {}", run.stderr);
    cells.parse().unwrap()
}

#[test]
fn tables_and_look_up_tables_agree_in_every_format() {
    let commands = [
        ("table perkins.B \"F'+3*J'\" f F A 'a*phi_k' phi_k=10:70:30 a=0,1.25", 36),
        ("table perkins.a H2 phi_k=22.5,30 ds_over_dk=0.3,1 cos_alpha=0.95 --decimals 3", 8),
        ("table a A phi_k=22.5,30 ds_over_dk=0.3,1", 8),
        ("table B phi_k=30,60 a=1,2", 3),
        ("table '0-B' '(F+J)/2' 'sin(phi_k)' phi_k=30 a=1/3", 3),
        ("table J1 J16 theta_k=0.001,90 a_over_b=0.5,2", 8),
        ("lookup circle.B1 phi_k=10:90:5", 17),
        ("lookup circle.B1 circle.C1 phi_k=10:90:5", 34),
        ("lookup perkins.B phi_k=20:70:5 a=0:1:0.2", 66),
        ("lookup F+3*J phi_k=20:70:5 a=0:1:0.2 --differences yes", 66),
        ("lookup H1 cos_alpha=0.9:1:0.01 a=0:1:0.5 phi_k=30", 33),
        ("lookup H2 cos_alpha=0.9:1:0.01 a=1.25 phi_k=30", 11),
    ];
    commands.par_iter().for_each(|(command, cells)| {
        for format in FORMATS {
            let (scratch, line) = (Scratch::new(), format!("{command} -o {format}"));
            scratch.ok(&line);
            assert_eq!(assert_agrees(&scratch, format.split(' ').next().unwrap(), &line), *cells, "{line}");
        }
    });
}

/// The names that a sheet defines by formulas, as further arguments. Its table cannot say what they mean.
fn own_names(definition: &toml::Table) -> String {
    let parameters = definition.get("parameters").and_then(toml::Value::as_table).into_iter().flatten();
    let texts = parameters.filter_map(|(name, given)| Some((name, given.as_str()?)));
    let formulas = texts.filter(|(_, text)| !text.contains(':') && text.contains(char::is_alphabetic));
    formulas.map(|(name, text)| format!(" '{name}={text}'")).collect()
}

#[test]
fn the_table_of_every_sheet_agrees() {
    let scratch = Scratch::new();
    scratch.ok("build --format csv");
    let sheets = files_below("charts");
    assert!(sheets.len() > 90);
    sheets.par_iter().for_each(|sheet| {
        let file = sheet.replacen("charts", "output", 1).replace(".toml", ".csv");
        let definition: toml::Table = std::fs::read_to_string(repository(sheet)).unwrap().parse().unwrap();
        // The lines of a calculation form, and a list of formulas, are no table of functions.
        if !definition.contains_key("form") && !definition.contains_key("fit") {
            assert!(assert_agrees(&scratch, &(file + &own_names(&definition)), sheet) > 10, "{sheet}");
        }
    });
}

#[test]
fn a_table_gives_its_points_back_in_every_format() {
    let scratch = Scratch::new();
    let table = "table B F+3*J phi_k=22.5,30 a=0,1/3,1.25";
    for format in FORMATS {
        scratch.ok(&format!("{table} -o {format}"));
        let again = scratch.ok(&format!("table B F+3*J --at {}", format.split(' ').next().unwrap()));
        assert_eq!(again.stdout, scratch.ok(table).stdout, "{format}");
    }
}

#[test]
fn a_changed_value_in_a_look_up_table_is_found() {
    let scratch = Scratch::new();
    // The integral gives C′ = 1.707 395 at φ_K = 30°, a = 1.25.
    let table = scratch.ok("lookup perkins.C phi_k=20:40:5 a=1:1.5:0.25 --decimals 3").stdout;
    scratch.write("in.csv", table.replacen("1.707", "1.770", 1));
    assert_eq!(scratch.run("diff in.csv --report report.csv").status, 1);
    let report = records(&scratch.read("report.csv"));
    let faults = report.iter().filter(|row| row["verdict"] != "agrees");
    let faults: Vec<_> = faults.map(|row| ["phi_k", "a", "cause"].map(|name| row[name].as_str())).collect();
    assert_eq!(faults, [["30", "1.25", "swapped digits: 70 for 07"]]);
}

#[test]
fn a_report_follows_the_dialect() {
    let scratch = Scratch::new();
    scratch.write("in.csv", "phi_k,a,f\n22.5,0,1.00\n");
    scratch.ok("diff in.csv --report report.csv --dialect excel-de");
    assert_eq!(
        scratch.read("report.csv"),
        "\u{feff}line;phi_k;a;function;printed;computed;deviation;verdict;cause\n2;22,5;0;f;1,00;1;0;agrees;\n"
    );
}
