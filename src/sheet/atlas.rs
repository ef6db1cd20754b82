//! All sheets of a run as one PDF, with contents and bookmarks.

use kurbo::Rect;

use super::{Rendered, Sheet, select};
use crate::draw::pdf::{self, Bookmark, Link};
use crate::draw::{Align, Ink, Page, Pen, Text, TitleBlock, literal, plain_text};
use crate::error::Result;
use crate::language::{Language, Phrase};

pub(crate) const FILE_NAME: &str = "atlas.pdf";

pub(super) static TITLE: Phrase =
    Phrase::new("Design charts for clamped arches", "Bemessungstafeln für eingespannte Bogen");

const PITCH: f64 = 4.4;
const SIZE: f64 = 2.7;

/// A line of the contents. Its page is counted from the first sheet.
struct Entry {
    markup: String,
    page: usize,
    is_heading: bool,
}

/// `sheet_done` is called once for each sheet.
pub(crate) fn pdf(
    sheets: &[Sheet],
    rendered: &[Rendered],
    language: Language,
    sheet_done: &dyn Fn(),
) -> Result<Vec<u8>> {
    let mut entries: Vec<Entry> = Vec::new();
    let mut body: Vec<Page> = Vec::new();
    for (index, (sheet, rendered)) in sheets.iter().zip(rendered).enumerate() {
        if index == 0 || sheets[index - 1].family() != sheet.family() {
            entries.push(Entry {
                markup: literal(select::heading(sheet.family()).get(language)),
                page: body.len(),
                is_heading: true,
            });
        }
        entries.push(Entry { markup: sheet.title_block().caption(), page: body.len(), is_heading: false });
        body.extend_from_slice(&rendered.pages);
    }
    let block = TitleBlock {
        number: "Atlas".to_owned(),
        title: TITLE.get(language).to_owned(),
        lines: vec![
            language
                .pick(
                    "Contents. Print at 100 %, without fitting to the page.",
                    "Inhalt. In Originalgröße drucken, ohne Anpassung an die Seite.",
                )
                .to_owned(),
        ],
        ..TitleBlock::default()
    };
    let (blank, area) = block.page(sheets.first().map(Sheet::page_size).unwrap_or_default());
    let chunks = entries.chunks(((area.height() / PITCH) as usize).saturating_sub(4).max(1));
    let offset = chunks.len();
    let mut links = Vec::new();
    let contents = |(from, entries): (usize, &[Entry])| {
        let mut page = blank.clone();
        let gap = 4.0 * PITCH / entries.iter().filter(|entry| entry.is_heading).count().max(6) as f64;
        let mut y = area.y0;
        for entry in entries {
            y += PITCH + if entry.is_heading { gap } else { 0.0 };
            draw_entry(&mut page, entry, offset, area, y);
            links.push(Link {
                from,
                area: Rect::new(area.x0, y - PITCH + 1.0, area.x1, y + 1.0),
                to: entry.page + offset,
            });
        }
        page
    };
    let mut pages: Vec<Page> = chunks.enumerate().map(contents).chain(body).collect();
    for (number, page) in (1..).zip(&mut pages) {
        let area = page.printable();
        page.text(Text::new(&format!("{number}"), 2.4).at((area.x1, area.y0 - 4.1), Align::End));
    }
    let done = |page: usize| {
        if entries.iter().any(|entry| !entry.is_heading && entry.page + offset == page) {
            sheet_done();
        }
    };
    pdf::book(&pages, &bookmarks(&entries, offset, language), &links, &done)
}

fn draw_entry(page: &mut Page, entry: &Entry, offset: usize, area: Rect, y: f64) {
    if entry.is_heading {
        return page.text(Text::new(&entry.markup, 3.2).bold().shrunk_to(area.width()).at((area.x0, y), Align::Start));
    }
    let text = Text::new(&entry.markup, SIZE).shrunk_to(area.width() - 18.0).at((area.x0 + 4.0, y), Align::Start);
    page.line(
        [(area.x0 + 5.5 + text.width(), y), (area.x1 - 8.0, y)],
        Pen::solid(0.2).dashed(&[0.2, 1.0]).inked(Ink::grey(110)),
    );
    page.text(text);
    page.text(Text::new(&(entry.page + offset + 1).to_string(), SIZE).at((area.x1, y), Align::End));
}

fn bookmarks(entries: &[Entry], offset: usize, language: Language) -> Vec<Bookmark> {
    let mut bookmarks =
        vec![Bookmark { title: language.pick("Contents", "Inhalt").to_owned(), page: 0, children: Vec::new() }];
    for entry in entries {
        let bookmark = Bookmark { title: plain_text(&entry.markup), page: entry.page + offset, children: Vec::new() };
        match bookmarks.last_mut() {
            Some(family) if !entry.is_heading => family.children.push(bookmark),
            _ => bookmarks.push(bookmark),
        }
    }
    bookmarks
}
