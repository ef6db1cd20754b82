//! The contents and the bookmarks. No two of their lines are alike.

use kurbo::{Rect, Size};

use super::entry::{Entry, SheetFamily, differences_within, joined};
use super::flow::{Flow, FlowBlock, GREY, NUMBER_WIDTH, Part, SIZE, atlas_title_block};
use super::words;
use crate::draw::pdf::Bookmark;
use crate::draw::{Align, Text, literal, plain_text};
use crate::language::Language;

/// Upright paper has one column, and wide paper two.
const NARROWEST_COLUMN: f64 = 120.0;
/// The width that the numbers and symbols of a family may take.
const WIDEST_LABEL: f64 = 34.0;
/// The type size of the grey line under a sheet's title.
const DETAIL_SIZE: f64 = 2.15;

pub(super) fn contents(families: &[SheetFamily], size: Size, language: Language) -> Part {
    let line = words::CONTENTS_LINE.get(language);
    let flow = Flow::new(&atlas_title_block(families, line, language), size, NARROWEST_COLUMN);
    let width = flow.column_width();
    let of_family = |family: &SheetFamily| {
        let mut heading = FlowBlock::new(width, 4.0);
        heading.refer(&family.heading(language), |markup| Text::new(markup, 3.2).bold(), 0.0, family.page);
        let label_width = |entry: &Entry| Text::new(&entry.label(), SIZE).width();
        let indent = family.entries.iter().map(label_width).fold(0.0, f64::max).min(WIDEST_LABEL) + 3.0;
        let lines = family.entries.iter().zip(details(family, language));
        heading.over(lines.map(|(entry, details)| line_of(entry, &details, indent, width)))
    };
    flow.set(FlowBlock::new(width, 0.0), families.iter().flat_map(of_family).collect())
}

fn line_of(entry: &Entry, details: &str, indent: f64, width: f64) -> FlowBlock {
    let mut block = FlowBlock::new(width, 0.5);
    let right = width - NUMBER_WIDTH * SIZE;
    block.canvas.text(Text::new(&entry.label(), SIZE).shrunk_to(indent - 3.0).at((0.0, SIZE), Align::Start));
    let end = block.write(&entry.block.title, |markup| Text::new(markup, SIZE), [indent, right]);
    block.write(details, |markup| Text::new(markup, DETAIL_SIZE).inked(GREY), [indent, right]);
    block.height = block.height.max(end.1 + 1.0);
    block.lead(end, width, SIZE, entry.page, Rect::new(0.0, 0.0, width, block.height));
    block
}

/// For each sheet its kind and its ranges. Where other quantities have the same title, as J₁ and J₂ may, its
/// definition comes first. Sheets that are alike even so get their names.
fn details(family: &SheetFamily, language: Language) -> Vec<String> {
    let of_entry = |entry: &Entry| {
        let is_namesake =
            |other: &Entry| other.block.title == entry.block.title && other.block.symbol != entry.block.symbol;
        let definitions = entry.block.lines.iter().filter(|_| family.entries.iter().any(is_namesake));
        joined([joined(definitions, ";  "), entry.kind(language), entry.sheet.ranges_text(language, |_| true)], "  ·  ")
    };
    let details: Vec<String> = family.entries.iter().map(of_entry).collect();
    let line = |index: usize| (family.entries[index].label(), &family.entries[index].block.title, &details[index]);
    let lines: Vec<_> = (0..details.len()).map(line).collect();
    let mut named = Vec::new();
    for (index, entry) in family.entries.iter().enumerate() {
        let has_twin = lines.iter().filter(|&other| *other == lines[index]).count() > 1;
        let name = if has_twin { literal(&entry.sheet.name) } else { String::new() };
        named.push(joined([&details[index], &name], "  ·  "));
    }
    named
}

/// A bookmark for each family, which holds those of its sheets.
pub(super) fn bookmarks(families: &[SheetFamily], language: Language) -> Vec<Bookmark> {
    let of_family = |family: &SheetFamily| {
        let entries: Vec<&Entry> = family.entries.iter().collect();
        let caption = |entry: &Entry| joined([&entry.label(), &entry.block.title], " · ");
        let quantity = |entry: &Entry| joined([&entry.block.symbol, &entry.block.title], " · ");
        let of_entry = |(entry, difference): (&&Entry, String)| Bookmark {
            title: plain_text(&joined([caption(entry), difference], " · ")),
            page: entry.page.unwrap_or_default(),
            children: Vec::new(),
        };
        Bookmark {
            title: plain_text(&family.heading(language)),
            page: family.page.unwrap_or_default(),
            children: entries.iter().zip(differences_within(&entries, &quantity, language)).map(of_entry).collect(),
        }
    };
    families.iter().map(of_family).collect()
}
