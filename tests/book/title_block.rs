//! A key sketch and the words of a title block leave each other room.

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
fn a_sketch_and_the_words_beside_it_are_clear_on_any_paper() {
    let formats = [
        (Paper::A4, Orientation::Portrait, Language::En),
        (Paper::Letter, Orientation::Portrait, Language::De),
        (Paper::A3, Orientation::Landscape, Language::En),
    ];
    let names = [
        "kettner/tafel-03",
        "kettner/tafel-09",
        "ellipse/j02",
        "rings/circle-gradient-m-springing",
        "bridges/hawranek-half-m-springing",
        "bridges/ritter-kern",
    ];
    names.par_iter().for_each(|name| {
        for (paper, orientation, language) in formats {
            let drawing = drawn(&Sheet::built_in(name).unwrap().paper(paper, orientation).language(language));
            drawing.assert_labels_are_clear(name);
            assert_has_a_clear_sketch(name, &drawing);
        }
    });
}

#[test]
fn a_sketch_cuts_no_title_short() {
    let long = "A title that is long enough to need a second line, and perhaps a third one beside a sketch. ".repeat(2);
    for title in ["Chord", &long] {
        let text =
            format!("title = '{title}'\nfunction = 'v * phi_k'\n[parameters]\nphi_k = '20:70'\nv = '1:9'\n[nomogram]");
        let with = drawn(&text.parse().unwrap());
        assert_has_a_clear_sketch(title, &with);
        with.assert_labels_are_clear(title);
        let words: Vec<&str> = with.labels("title").map(|label| label.content.as_str()).collect();
        assert!(words.join(" ").contains(title.trim()), "{words:?}");
    }
}
