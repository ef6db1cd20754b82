//! Significant digits, kept columns, JSON and LaTeX.

use serde_json::{Value, json};

use crate::support::Scratch;

#[test]
fn digits_are_significant_and_keep_their_zeros() {
    let scratch = Scratch::new();
    assert_eq!(scratch.ok("eval pi/1000 --digits 3").stdout, "0.00314\n");
    let table = scratch.ok("table 1*u u=0,0.099996,2,-12.345,999.96 --digits 4").stdout;
    let values: Vec<&str> = table.lines().skip(1).map(|line| line.split_once(',').unwrap().1).collect();
    assert_eq!(values[1..], ["0.1000", "2.000", "-12.35", "1000"]);
    assert_eq!(values[0].parse(), Ok(0.0));
    scratch.refused("eval pi --digits 0", &["digits"]);
    scratch.refused("eval pi --digits 3 --decimals 2", &["--digits", "--decimals"]);
}

#[test]
fn a_table_in_significant_digits_agrees_with_itself() {
    let scratch = Scratch::new();
    scratch.ok("table 'exp(u)' u=-40:40:1.7 --digits 3 -o t.csv");
    assert!(scratch.ok("diff t.csv").stdout.starts_with("48 cells: 48 agree"));
}

#[test]
fn keep_copies_the_other_columns_as_they_are() {
    let scratch = Scratch::with("levels.csv", "level,p,phi_k,note\n\"crest, left\",1,30,007\n1580,2.5,90,\n");
    let table = scratch.ok("table p*B a=0 --at levels.csv --keep --decimals 1").stdout;
    assert_eq!(table, "level,note,p,phi_k,a,p*B\n\"crest, left\",007,1,30,0,4.0\n1580,,2.5,90,0,20.0\n");
    assert_eq!(scratch.ok("table p*B a=0 --at levels.csv").stdout.lines().next(), Some("p,phi_k,a,p*B"));
    scratch.refused("table B a=0 phi_k=30 --keep", &["--at"]);
}

#[test]
fn kept_cells_stay_with_their_row_under_a_further_range() {
    let rows: String = (0..5000).map(|row| format!("r{row},{row}\n")).collect();
    let table = Scratch::with("t.csv", format!("name,u\n{rows}")).ok("table u+v v=0:2:1 --at t.csv --keep").stdout;
    let expected = (0..5000).flat_map(|row| (0..3).map(move |v| format!("r{row},{row},{v},{}", row + v)));
    assert!(table.lines().skip(1).eq(expected));
}

#[test]
fn json_has_numbers_and_null() {
    let scratch = Scratch::new();
    scratch.ok("table 1/u u=0,4 -o t.json");
    let table: Value = serde_json::from_str(&scratch.read("t.json")).unwrap();
    assert_eq!(table["columns"], json!(["u", "1/u"]));
    let cells = |row: usize| [0, 1].map(|column| table["rows"][row][["u", "1/u"][column]].as_f64());
    assert_eq!([cells(0), cells(1)], [[Some(0.0), None], [Some(4.0), Some(0.25)]]);
}

#[test]
fn latex_has_booktabs_rules_and_escapes_its_text() {
    let scratch = Scratch::with("t.csv", "name,phi_k\n50% & more,30\n");
    scratch.ok("table '0-phi_k^2' --at t.csv --keep -o t.tex");
    let expected = "\\begin{tabular}{lrr}\n\\toprule\nname & phi\\_k & 0-phi\\_k\\textasciicircum{}2 \\\\\n\\midrule\n\
                    50\\% \\& more & 30 & $-900$ \\\\\n\\bottomrule\n\\end{tabular}\n";
    assert!(scratch.read("t.tex").ends_with(expected), "{}", scratch.read("t.tex"));
    scratch.ok("lookup B1 phi_k=10:90:10 -o l.tex -o l.json");
    assert!(scratch.read("l.tex").contains("\\toprule") && scratch.read("l.json").contains("max_error"));
}
