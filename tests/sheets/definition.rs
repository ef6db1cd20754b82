//! A user's own sheet file.

use calamine::{Data, Reader};

use crate::support::Scratch;
use crate::support::svg::Drawing;

#[test]
fn a_fault_is_named_with_its_file_and_line() {
    let cases: [(&str, &[&str]); 12] = [
        ("function = 'B'\ntitel = 'x'\n", &["s.toml:2", "titel", "title"]),
        ("function = 'B'\n[chart]\ny_rnage = '0:1'\n", &["s.toml:3", "y_range"]),
        ("function = 'B'\n[parameters]\nphi = 30\n", &["s.toml:3", "`phi_k`"]),
        ("function = 'B'\n[parameters]\nphi_k = 30\na = '0:1:0'\n", &["s.toml:4", "step is 0"]),
        ("\nfunction = 'perkins.X'\n", &["s.toml:2", "perkins.X"]),
        ("function = 'B\n", &["s.toml:1"]),
        ("function\u{a0}= 'B'\n", &["s.toml:1", "no-break space"]),
        ("```toml\nfunction = 'B'\n```\n", &["s.toml:1", "backticks"]),
        ("function = 'B'\r[lookup]\rdecimals = '3'\r", &["s.toml:3", "expected a whole number"]),
        ("title = 'x'\n", &["s.toml", "function"]),
        ("format = 2\nfunction = 'B'\nnew_key = 1\n", &["s.toml", "format"]),
        ("function = 'B'\n[chart]\n[lookup]\n", &["one kind"]),
    ];
    for (text, expected) in cases {
        let scratch = Scratch::new();
        scratch.write("s.toml", text);
        scratch.refused("build s.toml", expected);
    }
}

#[test]
fn a_file_from_windows_gives_the_same_sheet() {
    let text = "title = 'Stärke'\nfunction = 'B1'\n[parameters]\nphi_k = '10°:90°'\n";
    let windows = text.replace('\n', "\r\n");
    let utf16: Vec<u8> = format!("\u{feff}{windows}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let latin: Vec<u8> = windows.chars().map(|c| c as u8).collect();
    let sheet = |bytes: &[u8]| {
        let scratch = Scratch::new();
        scratch.write("s.toml", bytes);
        scratch.ok("build s.toml");
        scratch.read("output/s.svg")
    };
    let clean = sheet(text.as_bytes());
    assert!(clean.contains("Stärke"));
    assert!([format!("\u{feff}{windows}").as_bytes(), &utf16, &latin].iter().all(|bytes| sheet(bytes) == clean));
}

#[test]
fn a_title_stays_text_in_every_format() {
    let (scratch, title) = (Scratch::new(), r#"=1+1 <b>&amp; "x""#);
    scratch.write("s.toml", format!("title = '{title}'\nfunction = 'B1'\n[lookup]\n"));
    scratch.ok("build s.toml --format svg,csv,xlsx,md,pdf");
    assert!(Drawing::read(&scratch.read("output/s.svg")).text().contains(title));
    assert!(!scratch.read("output/index.html").contains("<b>") && !scratch.read("output/s.md").contains("<b>"));
    let mut workbook = calamine::open_workbook_auto(scratch.path("output/s.xlsx")).unwrap();
    assert!(matches!(&workbook.worksheet_range("About").unwrap()[(0, 0)], Data::String(text) if text.contains(title)));
    assert!(workbook.worksheet_formula("About").unwrap().is_empty());
}

#[test]
fn a_formula_with_no_source_to_cite_fills_its_page() {
    let scratch = Scratch::new();
    scratch.write("s.toml", "function = 'sin(phi_k)'\n[parameters]\nphi_k = '10:90'\n");
    scratch.ok("build s.toml");
    assert!((200.0..297.0).contains(&Drawing::read(&scratch.read("output/s.svg")).frame().height()));
}
