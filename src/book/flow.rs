//! Paragraphs, lists and figures that flow down columns and across pages.

use kurbo::{Rect, Size, TranslateScale, Vec2};

use super::entry::SheetFamily;
use super::words::TITLE;
use crate::draw::pdf::Link;
use crate::draw::{Align, Ink, Page, Pen, Text, TitleBlock, literal, wrap};
use crate::language::Language;

/// The usual type size, and the distance between lines of that size, in millimetres.
pub(super) const SIZE: f64 = 2.6;
pub(super) const PITCH: f64 = 3.8;
pub(super) const GREY: Ink = Ink::grey(70);
const COLUMN_GAP: f64 = 7.0;
/// The room for a page number of four digits, per size of the text.
pub(super) const NUMBER_WIDTH: f64 = 2.7;
/// A paragraph with more lines than this is cut short, so that any block fits a column.
const MOST_LINES: usize = 14;
/// The short side of A4. The book's own pages are enlarged for paper that is much larger.
const A4_WIDTH: f64 = 210.0;
/// Paper counts as much larger if its short side is more than this many times that of A4.
const LEAST_ZOOM: f64 = 1.1;

/// The title block of the first page and of the contents, with one `line` under the title.
pub(super) fn atlas_title_block(families: &[SheetFamily], line: &str, language: Language) -> TitleBlock {
    let sheets = || families.iter().flat_map(|family| &family.entries).map(|entry| entry.sheet);
    let own = sheets().find(|sheet| sheet.book_title.is_some() || !sheet.book_office.is_empty());
    let title = literal(own.and_then(|sheet| sheet.book_title.as_ref()).unwrap_or(&TITLE).get(language));
    let office = own.map(|sheet| sheet.book_office.parts(language)).unwrap_or_default();
    TitleBlock { number: "Atlas".to_owned(), title, lines: vec![line.to_owned()], office, ..TitleBlock::default() }
}

/// Some pages of the book. A link's `from` counts from the first of them, and its `to` from the first of the book.
#[derive(Default)]
pub(crate) struct Part {
    pub(crate) pages: Vec<Page>,
    pub(crate) links: Vec<Link>,
}

impl Part {
    pub(crate) fn append(&mut self, next: Self) {
        let offset = self.pages.len();
        self.links.extend(next.links.into_iter().map(|link| Link { from: offset + link.from, ..link }));
        self.pages.extend(next.pages);
    }
}

/// What stays together in a column. Its top left corner is the origin.
#[derive(Clone)]
pub(super) struct FlowBlock {
    pub(super) canvas: Page,
    pub(super) width: f64,
    pub(super) height: f64,
    /// The white space above it, which is dropped at the head of a column.
    space: f64,
    /// Whether it starts a new column.
    pub(super) breaks_column: bool,
    /// The areas that can be clicked, each with the page that it leads to.
    pub(super) links: Vec<(Rect, usize)>,
}

impl FlowBlock {
    pub(super) fn new(width: f64, space: f64) -> Self {
        Self { canvas: Page::new(Size::ZERO), width, height: 0.0, space, breaks_column: false, links: Vec::new() }
    }

    /// A heading over a rule.
    pub(super) fn heading(markup: &str, width: f64) -> Self {
        let mut block = Self { height: 5.4, ..Self::new(width, 4.0) };
        block.canvas.text(Text::new(markup, 3.2).bold().shrunk_to(width).at((0.0, 3.0), Align::Start));
        block.canvas.line([(0.0, 4.4), (width, 4.4)], Pen::THIN);
        block
    }

    /// A `term`, and from `indent` on what it means.
    pub(super) fn definition(term: &str, meaning: &str, indent: f64, width: f64) -> Self {
        let mut block = Self::new(width, 0.2);
        block.canvas.text(Text::new(term, SIZE).shrunk_to(indent - 2.0).at((0.0, SIZE), Align::Start));
        block.write(meaning, |markup| Text::new(markup, SIZE), [indent, width]);
        block.height = block.height.max(PITCH);
        block
    }

    /// Adds lines of text between two x. Returns the end of the last one on its baseline.
    pub(super) fn write(&mut self, markup: &str, style: impl Fn(&str) -> Text, [left, right]: [f64; 2]) -> (f64, f64) {
        let size = style("").size();
        let mut end = (left, self.height + size);
        for line in wrap(markup, style, right - left, MOST_LINES) {
            end = (left + line.width(), self.height + size);
            self.canvas.text(line.at((left, end.1), Align::Start));
            self.height += PITCH * size / SIZE;
        }
        end
    }

    /// Dots from the `end` of a text to the number of `page` at `right`. A click in `area` leads there.
    pub(super) fn lead(&mut self, (x, y): (f64, f64), right: f64, size: f64, page: Option<usize>, area: Rect) {
        let Some(page) = page else { return };
        let number = Text::new(&(page + 1).to_string(), size).class("page").at((right, y), Align::End);
        let (from, to) = (x + 1.2, right - number.width() - 1.0);
        if to > from + 1.0 {
            self.canvas.line([(to, y), (from, y)], Pen::solid(0.2).dashed(&[0.2, 1.0]).inked(Ink::grey(110)));
        }
        self.canvas.text(number);
        self.links.push((area, page));
    }

    /// Adds a text from `left` on, which leads to a page.
    pub(super) fn refer(&mut self, markup: &str, style: impl Fn(&str) -> Text, left: f64, page: Option<usize>) {
        let (top, size) = (self.height, style("").size());
        let end = self.write(markup, style, [left, self.width - NUMBER_WIDTH * size]);
        self.height = self.height.max(top + PITCH);
        self.lead(end, self.width, size, page, Rect::new(left, top, self.width, self.height));
    }

    /// Puts `other` with its corner at `corner`.
    pub(super) fn insert(&mut self, other: Self, corner: Vec2) {
        self.canvas.place(other.canvas.items, TranslateScale::translate(corner));
        self.links.extend(other.links.into_iter().map(|(area, page)| (area + corner, page)));
        self.height = self.height.max(corner.y + other.height);
    }

    /// This block with `next` under it, in the same column.
    pub(super) fn above(mut self, next: Self) -> Self {
        let corner = Vec2::new(0.0, self.height + next.space);
        self.insert(next, corner);
        self
    }

    /// `blocks` under this one, which stays with the first of them. Without any, it is dropped too.
    pub(super) fn over(self, blocks: impl IntoIterator<Item = Self>) -> Vec<Self> {
        let mut blocks = blocks.into_iter();
        blocks.next().map(|first| self.above(first)).into_iter().chain(blocks).collect()
    }
}

/// Pages under one title block, with columns of equal width.
pub(super) struct Flow {
    blank: Page,
    to_page: TranslateScale,
    /// The room for the blocks, before they are enlarged.
    pub(super) room: Size,
    columns: usize,
}

impl Flow {
    /// It has as many columns as can be `narrowest` millimetres wide.
    pub(super) fn new(block: &TitleBlock, size: Size, narrowest: f64) -> Self {
        let (blank, area) = block.page(size);
        let zoom = Some(size.min_side() / A4_WIDTH).filter(|&zoom| zoom > LEAST_ZOOM).unwrap_or(1.0);
        let room = (area.size() - Size::new(0.0, 2.0)) / zoom;
        let columns = (((room.width + COLUMN_GAP) / (narrowest + COLUMN_GAP)) as usize).max(1);
        Self { blank, to_page: TranslateScale::new(Vec2::new(area.x0, area.y0 + 1.0), zoom), room, columns }
    }

    /// A flow with the same columns, and everything in them at `scale` times its size.
    pub(super) fn scaled(&self, scale: f64) -> Self {
        let to_page = self.to_page * TranslateScale::scale(scale);
        Self { blank: self.blank.clone(), to_page, room: self.room / scale, columns: self.columns }
    }

    pub(super) fn column_width(&self) -> f64 {
        (self.room.width + COLUMN_GAP) / self.columns as f64 - COLUMN_GAP
    }

    /// The column and the y of each block, if those of the first page run from `top` to `bottom`.
    fn places(&self, blocks: &[FlowBlock], top: f64, bottom: f64) -> Vec<(usize, f64)> {
        let ends = |column: usize| if column < self.columns { (top, bottom) } else { (0.0, self.room.height) };
        // `used` is the lower edge of the block before, if there is one.
        let (mut column, mut used, mut places) = (0, None, Vec::new());
        for block in blocks {
            let mut y = used.map_or(top, |used: f64| used + block.space);
            if block.breaks_column && used.is_some() {
                column += 1;
                y = ends(column).0;
            }
            while y + block.height > ends(column).1 && y > 0.0 {
                column += 1;
                y = ends(column).0;
            }
            used = Some(y + block.height);
            places.push((column, y));
        }
        places
    }

    /// Whether `blocks` fit on one page, from `top` down to `bottom`.
    pub(super) fn fits(&self, blocks: &[FlowBlock], top: f64, bottom: f64) -> bool {
        let places = self.places(blocks, top, bottom);
        places.iter().zip(blocks).all(|(&(column, y), block)| column < self.columns && y + block.height <= bottom)
    }

    /// Sets `band` across the first page, and `blocks` under it. On a single page the columns are made about even.
    pub(super) fn set(&self, band: FlowBlock, blocks: Vec<FlowBlock>) -> Part {
        let top = band.height;
        let mut bottoms = (0..self.room.height as usize).map(|bottom| bottom as f64).filter(|&bottom| bottom > top);
        let bottom = bottoms.find(|&bottom| self.fits(&blocks, top, bottom)).unwrap_or(self.room.height);
        let mut canvases = vec![band];
        for ((column, y), block) in self.places(&blocks, top, bottom).into_iter().zip(blocks) {
            canvases.resize(canvases.len().max(column / self.columns + 1), FlowBlock::new(self.room.width, 0.0));
            let x = (column % self.columns) as f64 * (self.column_width() + COLUMN_GAP);
            canvases[column / self.columns].insert(block, Vec2::new(x, y));
        }
        let mut part = Part::default();
        for (from, content) in canvases.into_iter().enumerate() {
            let mut page = self.blank.clone();
            page.place(content.canvas.items, self.to_page);
            part.links.extend(content.links.into_iter().map(|(area, to)| Link { from, area: self.to_page * area, to }));
            part.pages.push(page);
        }
        part
    }
}
