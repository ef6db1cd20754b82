//! Markdown, xlsx, and drawings on any paper.

use calamine::{Data, Reader, Xlsx, open_workbook};

use super::values::{CROWN, RING, dam};
use crate::support::svg::Drawing;
use crate::support::{Scratch, example, number, records};

#[test]
fn a_workbook_has_a_sheet_for_each_table_with_every_digit() {
    let scratch = Scratch::with("dam.toml", dam("valley", ""));
    scratch.ok("solve dam.toml -o dam.xlsx -o dam.csv");
    let mut workbook: Xlsx<_> = open_workbook(scratch.path("dam.xlsx")).unwrap();
    assert_eq!(workbook.sheet_names(), ["levels", "verdict", "rings", "summary", "input", "faces", "thrusts", "About"]);
    let (levels, rows) = (workbook.worksheet_range("levels").unwrap(), records(&scratch.read("dam.csv")));
    assert_eq!(levels[(0, 2)], Data::String("p_ring [kN/m²]".into()));
    assert!((0..6).all(|row| levels[(row + 1, 2)] == Data::Float(number(&rows[row], "p_ring [kN/m²]"))));
}

#[test]
fn markdown_has_the_tables_and_the_warnings_of_the_text() {
    let scratch = Scratch::with("ring.toml", format!("title = 'A | B'\n{}", RING.replace("25000", "25e6")));
    let text = scratch.ok("solve ring.toml --format markdown -o ring.md").stdout;
    assert_eq!(text, scratch.read("ring.md"));
    assert!(text.starts_with("# A \\| B\n\n**warning: ") && text.matches("\n## ").count() == 4, "{text}");
    assert!(text.lines().any(|line| line.starts_with("| crown ") && line.matches('|').count() == 16), "{text}");
}

#[test]
fn the_report_of_a_dam_has_its_layout_its_splits_and_a_page_for_each_ring() {
    let scratch = Scratch::with("dam.toml", dam("valley", CROWN));
    scratch.ok("solve dam.toml --out pages -o dam.pdf");
    let pdf = String::from_utf8_lossy(&std::fs::read(scratch.path("dam.pdf")).unwrap()).into_owned();
    assert!(pdf.contains("/Count 11"));
    let page = |name: &str| Drawing::read(&scratch.read(&format!("pages/{name}.svg")));
    assert_eq!((page("dam").paths("ring").count(), page("dam").paths("section").count()), (6, 1));
    // Figures of tests/data/dams/valley.csv.
    assert!(
        ["−55.9", "443", "−241", "−1.85", "5.46"]
            .iter()
            .all(|figure| page("split").labels.iter().any(|label| label.content == *figure))
    );
    assert!(page("ring-3").text().contains("ring at 60 m") && page("ring-3").text().contains("5.420"));
}

#[test]
fn every_drawing_fits_every_paper_without_labels_that_meet() {
    let states = "combination = [{ name = 'full', loads = { water = 1 } }, { name = 'half', loads = { water = 0.5 } }]";
    let cases = [
        (dam("gorge", ""), ""),
        (example("dam", &[]), "--set allowable.tension=2"),
        (format!("{RING}{states}"), ""),
        (RING.to_owned(), "--set thickness.crown=4:16:2 --set abutment.mu=0,2"),
        (example("railway-bridge", &[]), ""),
        (example("centring", &[]), ""),
    ];
    let papers = [
        ("a4", "portrait", 210.0),
        ("a4", "landscape", 297.0),
        ("letter", "landscape", 279.4),
        ("a3", "portrait", 297.0),
    ];
    for ((text, options), (paper, orientation, width)) in
        cases.iter().flat_map(|case| papers.map(|paper| (case, paper)))
    {
        let (scratch, language) = (Scratch::with("case.toml", text), if paper == "a4" { "de" } else { "en" });
        scratch.ok(&format!(
            "solve case.toml --out pages --paper {paper} --orientation {orientation} --lang {language} {options}"
        ));
        for file in std::fs::read_dir(scratch.path("pages")).unwrap().map(|entry| entry.unwrap().path()) {
            if file.extension().is_some_and(|extension| extension == "svg") {
                let svg = std::fs::read_to_string(&file).unwrap();
                assert!(svg.contains(&format!("width=\"{width}mm\"")));
                Drawing::read(&svg).assert_labels_are_clear(&format!("{} on {paper} {orientation}", file.display()));
            }
        }
    }
}
