//! A key sketch takes nothing from the rest of its sheet.

use rayon::prelude::*;
use tafeln::sheet::{Language, Orientation, Paper, Sheet};

use crate::support::sketch::assert_has_a_clear_sketch;
use crate::support::svg::Drawing;

fn drawn(sheet: &Sheet) -> Drawing {
    let rendered = sheet.render().unwrap();
    assert_eq!(rendered.warnings().collect::<Vec<_>>(), [""; 0]);
    Drawing::read(&rendered.svg()[0])
}

#[test]
fn frames_lie_where_they_do_on_prints_without_a_sketch() {
    let formats = [
        (Paper::A4, Orientation::Portrait, Language::En, 272.0),
        (Paper::Letter, Orientation::Portrait, Language::De, 254.0),
        (Paper::A3, Orientation::Landscape, Language::En, 272.0),
    ];
    // The upper edge in each of those formats, from the SVGs of commit 05ba94f.
    let tops = [
        ("kettner/tafel-03", [44.0, 44.0, 44.0]),
        ("kettner/tafel-09", [37.0, 37.0, 37.0]),
        ("ellipse/j02", [43.0, 43.0, 43.0]),
        ("rings/circle-gradient-m-springing", [39.0, 39.0, 39.0]),
        ("bridges/hawranek-half-m-springing", [41.0, 41.0, 36.0]),
        ("bridges/ritter-kern", [31.0, 31.0, 31.0]),
    ];
    tops.par_iter().for_each(|(name, tops)| {
        for (&(paper, orientation, language, bottom), &top) in formats.iter().zip(tops) {
            let drawing = drawn(&Sheet::built_in(name).unwrap().paper(paper, orientation).language(language));
            assert_eq!((drawing.frame().y0, drawing.frame().y1), (top, bottom), "{name} on {paper:?}");
            drawing.assert_labels_are_clear(name);
            assert_has_a_clear_sketch(name, &drawing);
        }
    });
}

#[test]
fn a_nomogram_has_the_same_field_and_the_same_words_with_a_sketch_as_without() {
    let long = "A title that is long enough to need a second line, and perhaps a third one beside a sketch. ".repeat(2);
    for title in ["Chord", &long] {
        let [with, without] = ["phi_k", "u"].map(|name| {
            let parameters = format!("[parameters]\n{name} = '20:70'\nv = '1:9'");
            let text = format!("title = '{title}'\nfunction = 'v * {name}'\n{parameters}\n[nomogram]");
            drawn(&text.parse().unwrap())
        });
        assert_has_a_clear_sketch(title, &with);
        with.assert_labels_are_clear(title);
        assert_eq!(with.frame(), without.frame());
        let words: Vec<&str> = with.labels("title").map(|label| label.content.as_str()).collect();
        assert!(words.join(" ").contains(title.trim()), "{words:?}");
    }
}
