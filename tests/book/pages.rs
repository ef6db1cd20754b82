//! The first page, the contents and the openings of atlas.pdf.

use std::collections::HashSet;

use kurbo::Rect;
use rayon::prelude::*;

use super::pdf::{Book, Page};
use crate::support::Scratch;
use crate::support::sketch::crosses;

/// Each link shows the number of the page that it leads to, and that page bears it.
fn assert_links_are_right(book: &Book) {
    for (index, page) in book.pages.iter().enumerate() {
        assert_eq!(page.text_in(Rect::new(0.0, 0.0, 1e3, 7.5)), (index + 1).to_string());
        for &(area, to) in &page.links {
            let text = page.text_in(area);
            assert!(text.ends_with(&to.to_string()) || text.contains(&format!(":{to}–")), "{text} leads to {to}");
        }
    }
}

/// The page of the one link whose text has these words.
#[track_caller]
fn target(page: &Page, words: &str) -> usize {
    let links = page.links.iter().filter(|(area, _)| page.text_in(*area).contains(&words.replace(' ', "")));
    let [(_, to)] = links.collect::<Vec<_>>()[..] else { panic!("not one link says {words}") };
    *to
}

#[test]
fn the_first_page_leads_through_the_route_and_warns_of_h1() {
    let book =
        Book::built(&Scratch::new(), "design/form design/form-worked design/sheet-1 kettner/tafel-09 kettner/tafel-10");
    assert_links_are_right(&book);
    let first = book.page(1);
    assert!(first.says("Do not interpolate between the sheets for H1"));
    assert!(book.page(target(first, "blank form")).says("blank form"));
    assert!(book.page(target(first, "worked form")).says("design/form-worked"));
    assert!(book.page(target(first, "f1:")).says("design/sheet-1"));
    let h1 = target(first, "Pages of H1");
    assert!(first.says(&format!("H1: {h1}–{}", h1 + 1)));
    assert!(book.page(h1).says("kettner/tafel-09") && book.page(h1 + 1).says("kettner/tafel-10"));
    assert_eq!(target(first, "Contents"), 2);
    let opening = book.page(target(first, "34 Tafeln"));
    assert!(opening.says("Which sheet serves what") && opening.says("Do not interpolate"));
    assert_eq!((target(opening, "φK = 40°"), opening.links.len()), (h1 + 1, 3));
}

#[test]
fn a_part_of_the_atlas_names_only_its_own_sheets_and_says_what_it_lacks() {
    let book = Book::built(&Scratch::new(), "kettner/tafel-09 ellipse/j01 kettner/tafel-03");
    assert!(book.page(1).says("This atlas lacks sheets of that route"));
    let marks = [
        ("Start here", 1),
        ("Contents", 2),
        ("Kettner’s 34 Tafeln", 3),
        ("Tafel 9 · H₁", 4),
        ("Tafel 3 · B′", 5),
        ("Integrals of the elliptic ring", 6),
        ("J₁", 7),
    ];
    assert_eq!((book.pages.len(), book.bookmarks.len()), (7, marks.len()));
    for ((title, page), (start, expected)) in book.bookmarks.iter().zip(marks) {
        assert!(title.starts_with(start) && *page == expected, "{title} on page {page}");
    }
    let targets = |number| book.page(number).links.iter().map(|&(_, to)| to).collect::<Vec<_>>();
    assert_eq!((targets(2), targets(6)), (vec![3, 4, 5, 6, 7], vec![7]));
}

#[test]
fn no_two_lines_of_the_contents_are_alike() {
    let scratch = Scratch::new();
    for (name, step) in [("coarse", 2.0), ("fine", 0.5)] {
        scratch
            .write(&format!("own/{name}.toml"), format!("function = 'u^2'\n[parameters]\nu = '0:4:{step}'\n[lookup]"));
    }
    let book =
        Book::built(&scratch, "tables/ellipse-j01 tables/ellipse-j02 tables/perkins-z tables/perkins-z-small own");
    assert_links_are_right(&book);
    // No sheet is one of the route or for H₁, so the contents come first.
    let contents = book.page(1);
    let line = |&(area, to): &(_, usize)| contents.text_in(area).strip_suffix(&to.to_string()).unwrap().to_owned();
    assert_eq!(contents.links.iter().map(line).collect::<HashSet<_>>().len(), 8);
    assert_eq!(book.bookmarks.iter().map(|(title, _)| title).collect::<HashSet<_>>().len(), 9);
    for (words, name) in [
        ("J1 = ∫0^ϑK Δ dϑ", "tables/ellipse-j01"),
        ("J2 = ∫0^ϑK cos ϑ · Δ dϑ", "tables/ellipse-j02"),
        ("φK = 20° … 40°", "tables/perkins-z-small"),
        ("u = 0 … 4 · fine", "fine"),
    ] {
        assert!(book.page(target(contents, words)).says(name), "{name}");
    }
    // Sheets without an arch have no opening.
    assert_eq!(target(contents, "Other sheets"), target(contents, "coarse"));
}

#[test]
fn no_text_touches_another_or_a_line_on_any_paper_in_either_language() {
    let formats = [
        "--lang de",
        "--orientation landscape",
        "--paper a3",
        "--paper a3 --orientation landscape --lang de",
        "--paper letter",
        "--paper letter --orientation landscape --lang de",
    ];
    formats.par_iter().for_each(|format| {
        let sheets = "design/form kettner/tafel-09 ellipse/j15 bridges/parabola-forces bridges/ritter-kern";
        let book = Book::built(&Scratch::new(), &format!("{sheets} {format}"));
        let own: Vec<&Page> = book.pages.iter().filter(|page| !page.links.is_empty()).collect();
        assert_eq!(own.len(), 6, "{format}");
        for page in own {
            assert!(page.says("Atlas") || page.says(if format.contains("--lang de") { "Wegweiser" } else { "Guide" }));
            for (index, (text, ink)) in page.texts.iter().enumerate() {
                // The next run may be an index of this one, which a slanted letter can overhang.
                let earlier = &page.texts[..index.saturating_sub(1)];
                assert!(earlier.iter().all(|(_, other)| !other.overlaps(*ink)), "{format}: {text}");
                assert!(page.lines.iter().all(|(line, _)| !crosses(line, *ink)), "{format}: {text}");
            }
        }
    });
}

#[test]
fn an_office_names_its_book_and_the_chapters() {
    let scratch = Scratch::new();
    std::fs::create_dir_all(scratch.path("own/rings")).unwrap();
    scratch.write("own/tafeln.toml", "[book]\ntitle = 'Our charts'\nchapters = { rings = 'Thin rings' }");
    for name in ["one", "two"] {
        scratch.write(&format!("own/rings/{name}.toml"), "function = 'u^2'\nparameters = { u = '1:2' }");
    }
    let book = Book::built(&scratch, "own");
    assert!(book.page(1).says("Our charts") && book.page(1).says("Thin rings"));
}
