//! All sheets of a run as one PDF: the short route, the contents, and each family behind its opening.

use super::{SheetFamily, bookmarks, contents, front, opening, words};
use crate::draw::pdf::{self, Bookmark, PageStream};
use crate::draw::{Align, Page, Text};
use crate::error::Result;
use crate::language::{Language, Phrase};
use crate::sheet::Sheet;

pub(crate) const FILE_NAME: &str = "atlas.pdf";

/// From the top of the printable area up to the baseline of the page number, which clears a raised title block.
const NUMBER_RISE: f64 = 4.1;

/// `printed` has the pages of each sheet.
pub(crate) fn pdf(sheets: &[Sheet], printed: &[Vec<PageStream>], language: Language) -> Result<Vec<u8>> {
    let size = sheets.first().map(Sheet::page_size).unwrap_or_default();
    let mut families = SheetFamily::all(sheets);

    // The book's own pages keep room for their numbers, so they can be counted before those are known.
    let contents_page = front(&families, 0, size, language).pages.len();
    let mut next = contents_page + contents(&families, size, language).pages.len();
    for family in &mut families {
        family.page = Some(next);
        next += opening(family, size, language).pages.len();
        for entry in &mut family.entries {
            (entry.page, entry.page_count) = (Some(next), printed[entry.index].len());
            next += entry.page_count;
        }
    }

    let mut atlas = front(&families, contents_page, size, language);
    atlas.append(contents(&families, size, language));
    // Over each page of a sheet lies one that holds only its number.
    let mut of_sheets = Vec::new();
    for family in &families {
        atlas.append(opening(family, size, language));
        for page in family.entries.iter().flat_map(|entry| &printed[entry.index]) {
            of_sheets.push((atlas.pages.len(), page));
            atlas.pages.push(Page::new(page.size));
        }
    }
    for (number, page) in (1..).zip(&mut atlas.pages) {
        let area = page.printable();
        page.text(Text::new(&format!("{number}"), 2.4).at((area.x1, area.y0 - NUMBER_RISE), Align::End));
    }

    let mark = |title: Phrase, page| Bookmark { title: title.text(language), page, children: Vec::new() };
    let start = (contents_page > 0).then(|| mark(words::START_HERE, 0));
    let of_contents = mark(words::CONTENTS, contents_page);
    let marks: Vec<Bookmark> = start.into_iter().chain([of_contents]).chain(bookmarks(&families, language)).collect();
    let own = pdf::streams(&atlas.pages);
    let mut layers: Vec<Vec<&PageStream>> = own.iter().map(|page| vec![page]).collect();
    for (index, page) in of_sheets {
        layers[index].insert(0, page);
    }
    pdf::book(&layers, &marks, &atlas.links)
}
