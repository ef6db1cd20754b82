//! Users' text in any script and any encoding gives a sheet, and a word on what the sheet cannot show.

use rand::rngs::StdRng;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rayon::prelude::*;

use crate::support::Scratch;
use crate::support::svg::Drawing;

fn sheet(title: &str) -> String {
    format!("function = \"circle.B1\"\ntitle = {}\n", toml::Value::from(title))
}

#[test]
fn missing_glyphs_are_named() {
    let stderr = Scratch::with_data("faults").ok("build cjk-title.toml --format pdf").stderr;
    assert!(["warning:", "拱", "坝", "U+2705"].iter().all(|part| stderr.contains(part)), "{stderr}");
}

#[test]
fn a_stray_byte_is_named_and_in_marked_utf_8_spoils_no_other_letter() {
    let scratch = Scratch::with_data("faults");
    assert!(scratch.ok("build stray-byte.toml").stderr.contains("no UTF-8"));
    let text = std::fs::read(scratch.path("stray-byte.toml")).unwrap();
    scratch.write("marked.toml", ["\u{feff}".as_bytes(), &text].concat());
    let stderr = scratch.ok("build marked.toml").stderr;
    assert!(stderr.contains("line 3 holds bytes that are no UTF-8"), "{stderr}");
    assert!(scratch.read("output/marked.svg").contains("Gewölbe Süd"));
}

#[test]
fn a_legacy_encoding_is_recognised_and_named() {
    for (title, encoding) in [("Gewölbe", encoding_rs::WINDOWS_1252), ("Арочная плотина", encoding_rs::WINDOWS_1251)]
    {
        let text = format!("function = 'circle.B1'\ntitle = '{title}'\n");
        let scratch = Scratch::with("old.toml", encoding.encode(&text).0);
        assert!(scratch.ok("build old.toml").stderr.contains(encoding.name()));
        assert!(scratch.read("output/old.svg").contains(title));
    }
}

#[test]
fn an_unclosed_brace_is_literal_in_a_title_and_in_a_name() {
    let scratch = Scratch::with("name_{a.toml", sheet("ring_{upper"));
    scratch.ok("build name_{a.toml");
    let text = Drawing::read(&scratch.read("output/name_{a.svg")).text();
    assert!(text.contains("ring_{upper") && text.contains("name_{a"), "{text}");
}

#[test]
fn a_text_that_is_cut_short_gets_a_warning() {
    let stderr = Scratch::with("long.toml", sheet(&"a very long title ".repeat(60))).ok("build long.toml").stderr;
    assert!(stderr.contains("cut short"), "{stderr}");
}

#[test]
fn a_title_in_any_script_gives_a_sheet() {
    const PIECES: [&str; 26] = [
        "سد",
        "قوس ",
        "לא",
        "סֶכֶר",
        "٣٠",
        "۱۲",
        "لا",
        "\u{200f}",
        "\u{202e}",
        "\u{2067}",
        "\u{200d}",
        "\u{301}",
        "बाँध",
        "เขื่อน",
        "拱坝",
        "👷🏽",
        "ߒߞߏ",
        "ﷺ",
        "_{",
        "^{",
        "}",
        " ",
        "(",
        "30°",
        "fi",
        "AV",
    ];
    let scratch = Scratch::new();
    (0..60).into_par_iter().for_each(|seed| {
        let mut rng = StdRng::seed_from_u64(seed);
        let title: String = (0..rng.random_range(1..9)).map(|_| *PIECES.choose(&mut rng).unwrap()).collect();
        let name = format!("{seed}{}.toml", PIECES[seed as usize % 7].trim());
        scratch.write(&name, sheet(&title));
        let run = scratch.run(&format!("build {name} --out {seed} --format pdf"));
        assert_eq!(run.status, 0, "{title:?}: {}", run.stderr);
    });
}
