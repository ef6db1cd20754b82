//! `tafeln table`.

use calamine::{Data, Reader};

use crate::support::{Scratch, number, records, repository};

#[test]
fn the_header_is_as_typed_and_the_last_parameter_varies_fastest() {
    // At a = 0, B′ = 8 sin φ_K and F′ + J′ = 2 φ_K.
    let run = Scratch::new().ok(r#"table "B'" (F+J)/2 a=0 phi_k=30,90 cos_alpha=0:1:1 --decimals 4"#);
    let expected = "a,phi_k,cos_alpha,B',(F+J)/2\n0,30,0,4.0000,0.5236\n0,30,1,4.0000,0.5236\n\
                    0,90,0,8.0000,1.5708\n0,90,1,8.0000,1.5708\n";
    assert_eq!((run.stdout.as_str(), run.stderr.as_str()), (expected, ""));
}

#[test]
fn points_outside_the_domain_are_empty_and_counted_once() {
    let run = Scratch::new().ok("table C circle.A1 phi_k=45 a=0,2,3 --decimals 2");
    assert_eq!(run.stdout, "phi_k,a,C,circle.A1\n45,0,3.14,0.79\n45,2,,0.79\n45,3,,0.79\n");
    assert_eq!(run.stderr, "note: 2 cells are outside the domain and left empty\n");
}

#[test]
fn at_takes_the_points_of_a_file_and_passes_over_its_other_columns() {
    let scratch = Scratch::new();
    let reference = std::fs::read_to_string(repository("tests/data/reference/ellipse.csv")).unwrap();
    scratch.write("points.csv", &reference);
    let ours = records(&scratch.ok("table ellipse.J9 --at points.csv").stdout);
    assert_eq!((ours.len(), ours[0].len()), (records(&reference).len(), 3));
    for (ours, reference) in ours.iter().zip(records(&reference)) {
        assert_eq!(number(ours, "alpha"), number(&reference, "alpha"));
        assert!((number(ours, "ellipse.J9") / number(&reference, "ellipse.J9") - 1.0).abs() < 1e-13);
    }
}

#[test]
fn german_excel_gets_a_bom_semicolons_and_decimal_commas() {
    let run = Scratch::new().ok("table circle.A1 phi_k=22.5 --decimals 3 --dialect excel-de");
    assert_eq!(run.stdout, "\u{feff}phi_k;circle.A1\n22,5;0,393\n");
}

#[test]
fn the_extension_picks_markdown_or_xlsx() {
    let scratch = Scratch::new();
    for file in ["t.md", "t.xlsx"] {
        scratch.ok(&format!("table B phi_k=30 a=0 --decimals 2 -o {file}"));
    }
    assert_eq!(scratch.read("t.md"), "| phi_k |   a |    B |\n| ----: | --: | ---: |\n|    30 |   0 | 4.00 |\n");
    let cells = calamine::open_workbook_auto(scratch.path("t.xlsx")).unwrap().worksheet_range_at(0).unwrap().unwrap();
    assert_eq!(cells.rows().nth(1).unwrap(), [30.0, 0.0, 4.0].map(Data::Float));
}

#[test]
fn any_number_of_threads_gives_the_same_bytes() {
    let scratch = Scratch::new();
    let table =
        |threads| scratch.ok(&format!("table Y J9 phi_k=1:90:0.5 a=0:2:0.01 theta_k=80 alpha=70 --threads {threads}"));
    let one = table(1).stdout;
    assert_eq!(one.lines().count(), 1 + 179 * 201);
    assert!(one == table(2).stdout && one == table(7).stdout);
}

#[test]
fn narrower_vectors_write_the_same_bytes() {
    let scratch = Scratch::new();
    let tables = [
        "table A B H1 Y f phi_k=0.1:90:0.7 a=0:1:0.013 cos_alpha=0.9",
        "table J1 J6 J13 theta_k=0:90:0.7 alpha=0:89:1.3",
        "table 'u*10^v' u=-3:3:0.125 v=-320:300:7",
    ];
    for table in tables {
        let narrow = scratch.command(table).env("TAFELN_NO_AVX512", "1").output().unwrap();
        assert!(narrow.stdout == scratch.ok(table).stdout.as_bytes(), "{table}");
    }
}
