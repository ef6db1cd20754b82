//! Every form of a table gives what the clean file gives.

use rust_xlsxwriter::{Format, Workbook};

use super::truth::diff;
use crate::support::{Scratch, texts};

/// H₂ at cos α = 0.9, from the integral with mpmath; the second value of B′ is planted wrong.
const CLEAN: &str = "phi_k,a,B,H2\n30,1.25,3.286839,-0.028051\n22.5,0.5,3.004000,\n60,1,,0.039318\n";

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

fn workbook() -> Vec<u8> {
    let mut workbook = Workbook::new();
    workbook.add_worksheet().write(0, 0, "A cover sheet").unwrap();
    let sheet = workbook.add_worksheet();
    sheet.write(0, 1, "Tafel 3").unwrap();
    for (row, line) in (2..).zip(CLEAN.lines()) {
        for (column, cell) in (1..).zip(line.split(',')) {
            let format = Format::new().set_num_format(if column > 2 { "0.000000" } else { "General" });
            match cell.parse::<f64>() {
                Ok(number) => sheet.write_with_format(row, column, number, &format).unwrap(),
                Err(_) => sheet.write(row, column, cell).unwrap(),
            };
        }
    }
    workbook.save_to_buffer().unwrap()
}

fn forms() -> Vec<(&'static str, Vec<u8>)> {
    let german = CLEAN.replace(',', ";").replace('.', ",");
    let with_header = |header: &str| CLEAN.replacen("phi_k,a,B,H2", header, 1).into_bytes();
    let printed = "\
Tabelle 3. Werte für 3 Bogen

  φ_K [°]      a          B'            H₂
  ----------------------------------------------
     30      1,25     + 3,286 839     — 0,028 051
     22°30'  0,5        3,004 000          —
     60      1                      0,039 318
Nach Kettner 1959
";
    let spaced = CLEAN.replace(",,", ",-,").replace(",\n", ",-\n").replace(',', " ");
    let markdown = CLEAN.lines().map(|line| format!("| {} |\n", line.replace(',', " | "))).collect::<String>();
    vec![
        ("byte-order mark", format!("\u{feff}{CLEAN}").into()),
        ("UTF-16 LE", utf16(&format!("\u{feff}{}", CLEAN.replace(',', "\t")), u16::to_le_bytes)),
        ("UTF-16 BE", utf16(&format!("\u{feff}{CLEAN}"), u16::to_be_bytes)),
        (
            "Windows-1252",
            encoding_rs::WINDOWS_1252.encode(&german.replace("phi_k", "Bögen\nphi_k [°]").replace('-', "– ")).0.into(),
        ),
        ("semicolons", german.clone().into()),
        ("sep=", format!("sep=;\r\n{}", german.replace('\n', "\r\n")).into()),
        ("CR", CLEAN.replace('\n', "\r").into()),
        ("titles", format!("Tafel 3, 1959\nExported,12\n\n{},,,\n", CLEAN.replace('\n', "\n\n")).into()),
        ("names in the title", format!("B and H2 over phi_k and a for a ring\n{spaced}").into()),
        ("capitals", with_header("PHI_K,A,PERKINS.B,H2")),
        ("Greek", with_header(" φ_K [°] , a [-] , B′ , H_2 ")),
        ("units row", with_header("phi k,a,b,h2\n(deg),-,-,-")),
        (
            "gon",
            CLEAN
                .replace("phi_k", "phi_k [gon]")
                .replace("\n30,", "\n100/3,")
                .replace("22.5", "25")
                .replace("\n60,", "\n60°,")
                .into(),
        ),
        ("quotes", german.replace(';', "\",\"").lines().map(|line| format!("\"{line}\"\n")).collect::<String>().into()),
        ("single spaces", spaced.into()),
        ("as printed", printed.into()),
        ("Markdown", markdown.replacen('\n', "\n|--:|--:|--:|--:|\n", 1).into()),
        ("repeated header", CLEAN.replace("\n60", "\nphi_k,a,B,H2\n60").into()),
        ("xlsx", workbook()),
    ]
}

#[test]
fn every_form_gives_the_same_points() {
    let scratch = Scratch::new();
    for (name, bytes) in forms() {
        scratch.write("in", bytes);
        let run = scratch.run("table 'a*phi_k' --at in");
        assert_eq!(run.stdout, "phi_k,a,a*phi_k\n30,1.25,37.5\n22.5,0.5,11.25\n60,1,60\n", "{name}: {}", run.stderr);
    }
}

#[test]
fn every_form_gives_the_same_comparison() {
    let (_, clean) = diff(CLEAN, "cos_alpha=0.9");
    assert_eq!(texts(&clean, "verdict"), ["agrees", "agrees", "differs", "agrees"]);
    for (name, bytes) in forms() {
        let (run, report) = diff(bytes, "cos_alpha=0.9");
        assert_eq!(run.status, 1, "{name}");
        for heading in ["phi_k", "a", "printed", "computed", "verdict", "cause"] {
            assert_eq!(texts(&report, heading), texts(&clean, heading), "{name}");
        }
    }
}

#[test]
fn a_single_column_may_have_decimal_commas() {
    let scratch = Scratch::new();
    scratch.write("in.csv", "phi_k\n22,5\n30\n");
    assert_eq!(scratch.ok("table 2*phi_k --at in.csv").stdout, "phi_k,2*phi_k\n22.5,45\n30,60\n");
}

#[test]
fn a_row_may_be_labelled_like_a_parameter() {
    let scratch = Scratch::new();
    scratch.write("in.csv", "ring,phi_k\nA,30\nB,40\n");
    assert_eq!(scratch.ok("table f a=0 --at in.csv").stdout, "phi_k,a,f\n30,0,1\n40,0,1\n");
}

#[test]
fn of_several_worksheets_with_numbers_the_one_that_is_read_is_named() {
    let (scratch, mut workbook) = (Scratch::new(), Workbook::new());
    for (name, angles) in [("upper", [10, 20, 30]), ("lower", [40, 50, 60])] {
        let sheet = workbook.add_worksheet().set_name(name).unwrap();
        sheet.write(0, 0, "phi_k").unwrap().write_column(1, 0, angles).unwrap();
    }
    scratch.write("in.xlsx", workbook.save_to_buffer().unwrap());
    let run = scratch.ok("table 2*phi_k --at in.xlsx");
    assert!(run.stdout.ends_with("\n30,60\n") && run.stderr.contains("only `upper`"), "{run:?}");
}

#[test]
fn a_value_on_the_command_line_replaces_its_column() {
    let scratch = Scratch::new();
    scratch.write("in.csv", "ring,ds_over_dk,phi_k\nupper,0.5,30\nlower,0.6,\n");
    let run = scratch.ok("table perkins.f a=0 --at in.csv");
    assert_eq!(run.stdout, "phi_k,a,perkins.f\n30,0,1\n,0,\n");
    assert!(run.stderr.contains("`ds_over_dk`") && run.stderr.contains("line 3 lacks"), "{}", run.stderr);
}

#[test]
fn an_ambiguous_file_is_refused_with_its_line() {
    let scratch = Scratch::new();
    for (content, expected) in [
        ("phi_k,a\n\n20,1\n30,5,0,5294\n", ["in.csv:4:", "decimal commas"]),
        ("phi_k,a,,\n30,5,0,5294\n", ["in.csv:2:", "decimal commas"]),
        ("phi_k;a\n22,5;0,5\n30;1.250\n", ["in.csv:3:", "thousands"]),
        ("phi_k,a\n30,1\n3O,1\n", ["in.csv:3:", "`3O` is not a number"]),
        ("phi_k,a\n30,\"1\n40,2\n", ["in.csv:2:", "not closed"]),
        ("phi_k,a\n30,1\na,phi_k\n1,30\n", ["in.csv:3:", "second table"]),
        ("phi_k,a,phi_k\n30,1,40\n", ["in.csv:1:", "two columns"]),
        ("phi_k [mm],a\n30,1\n", ["in.csv:1:", "no unit of angle"]),
        ("angle,a\n30,1\n", ["no column gives `phi_k`", "`angle`"]),
        ("30,1\n40,1\n", ["in.csv:1:", "no header"]),
        ("phi_k,a\n", ["in.csv:1:", "no row"]),
        ("", ["in.csv", "empty"]),
    ] {
        scratch.write("in.csv", content);
        scratch.refused("table B --at in.csv", &expected);
    }
}
