//! All sheets of a run as one PDF: the short route, the contents, and each family behind its opening.

use super::book::{self, SheetFamily};
use super::{Rendered, Sheet};
use crate::draw::pdf::{self, Bookmark};
use crate::draw::{Align, Text};
use crate::error::Result;
use crate::language::{Language, Phrase};

pub(crate) const FILE_NAME: &str = "atlas.pdf";

pub(super) static TITLE: Phrase =
    Phrase::new("Design charts for clamped arches", "Bemessungstafeln für eingespannte Bogen");

/// From the top of the printable area up to the baseline of the page number, which clears a raised title block.
const NUMBER_RISE: f64 = 4.1;

/// `sheet_done` is called once for each sheet.
pub(crate) fn pdf(
    sheets: &[Sheet],
    rendered: &[Rendered],
    language: Language,
    sheet_done: &dyn Fn(),
) -> Result<Vec<u8>> {
    let size = sheets.first().map(Sheet::page_size).unwrap_or_default();
    let mut families = SheetFamily::all(sheets);

    // The book's own pages keep room for their numbers, so they can be counted before those are known.
    let contents_page = book::front(&families, 0, size, language).pages.len();
    let mut next = contents_page + book::contents(&families, size, language).pages.len();
    for family in &mut families {
        family.page = Some(next);
        next += book::opening(family, size, language).pages.len();
        for entry in &mut family.entries {
            (entry.page, entry.page_count) = (Some(next), rendered[entry.index].pages.len());
            next += entry.page_count;
        }
    }

    let mut atlas = book::front(&families, contents_page, size, language);
    atlas.append(book::contents(&families, size, language));
    for family in &families {
        atlas.append(book::opening(family, size, language));
        atlas.pages.extend(family.entries.iter().flat_map(|entry| rendered[entry.index].pages.iter().cloned()));
    }
    for (number, page) in (1..).zip(&mut atlas.pages) {
        let area = page.printable();
        page.text(Text::new(&format!("{number}"), 2.4).at((area.x1, area.y0 - NUMBER_RISE), Align::End));
    }

    let mark = |english, german, page| Bookmark { title: language.pick(english, german), page, children: Vec::new() };
    let start = (contents_page > 0).then(|| mark("Start here".into(), "Zum Einstieg".into(), 0));
    let contents = mark("Contents".into(), "Inhalt".into(), contents_page);
    let bookmarks: Vec<Bookmark> =
        start.into_iter().chain([contents]).chain(book::bookmarks(&families, language)).collect();
    let done = |page: usize| {
        if families.iter().flat_map(|family| &family.entries).any(|entry| entry.page == Some(page)) {
            sheet_done();
        }
    };
    pdf::book(&atlas.pages, &bookmarks, &atlas.links, &done)
}
