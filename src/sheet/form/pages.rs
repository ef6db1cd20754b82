//! Sets the form on two pages: the ring, and then the loads with the results.

use kurbo::{Line, Rect};

use super::steps::{FormPart, FormStep, LOADS, RESULTS, RING, ValueSource};
use super::{Wording, Working, result_heads, title_block};
use crate::draw::{Align, Ink, Page, Pen, Text};
use crate::error::Result;
use crate::sheet::{Sheet, words};
use crate::table::Cell;

/// The size of the text, and the height of a row, on a page with room to spare.
const SIZE: f64 = 3.0;
const MOST_PITCH: f64 = 8.0;
/// The size of a step's meaning and unit, as a share of its own.
const SMALL: f64 = 0.8;
/// On a crowded page the text shrinks, so that its size is at most this share of a row's height.
const MOST_SIZE_PER_PITCH: f64 = 0.56;
/// The widths of the parts of a row, in millimetres.
const BOX_WIDTH: f64 = 25.0;
const RESULT_BOX_WIDTH: f64 = 21.0;
const UNIT_WIDTH: f64 = 9.0;
const COLUMN_GAP: f64 = 4.0;
const PADDING: f64 = 1.2;
const GREY: Ink = Ink::grey(70);

pub(super) fn draw(sheet: &Sheet, wording: &Wording, working: &Working) -> Result<Vec<Page>> {
    let language = wording.language;
    let cells = |place: usize| working.sections.get(place).map_or(&[][..], Vec::as_slice);
    let mut block = title_block(sheet);
    block.fixed = vec![words::page_of_two(1).text(language)];
    let mut first = FormPage::new(block.page(sheet.page_size()), RING.iter().map(rows).sum(), wording);
    for (place, section) in RING.iter().enumerate() {
        first.section(section, cells(place))?;
    }

    block.fixed = vec![words::page_of_two(2).text(language)];
    block.lines = vec![words::FORM_SIGNS.text(language), words::FORM_RESULTS_METHOD.text(language)];
    let count = LOADS.iter().chain([&RESULTS]).map(rows).sum();
    let mut second = FormPage::new(block.page(sheet.page_size()), count, wording);
    for (place, section) in LOADS.iter().enumerate() {
        second.section(section, cells(RING.len() + place))?;
    }
    second.results(&working.results)?;
    Ok(vec![first.page, second.page])
}

/// The rows that a section takes with its heading.
fn rows(section: &FormPart) -> usize {
    1 + section.steps.len().div_ceil(section.columns)
}

struct FormPage<'a> {
    page: Page,
    /// The part of the page that is still free.
    free: Rect,
    pitch: f64,
    size: f64,
    wording: &'a Wording,
}

impl<'a> FormPage<'a> {
    fn new((page, free): (Page, Rect), rows: usize, wording: &'a Wording) -> Self {
        let pitch = (free.height() / rows as f64).min(MOST_PITCH);
        Self { page, free, pitch, size: SIZE.min(MOST_SIZE_PER_PITCH * pitch), wording }
    }

    fn next_row(&mut self) -> Rect {
        self.free.y0 += self.pitch;
        Rect { y0: self.free.y0 - self.pitch, y1: self.free.y0, ..self.free }
    }

    /// Sets the heading of a `section` over a rule, and returns its baseline.
    fn heading(&mut self, section: &FormPart) -> f64 {
        let row = self.next_row();
        let baseline = row.y1 - 0.25 * self.pitch;
        let text = Text::new(section.heading.get(self.wording.language), self.size).bold().class("form-heading");
        self.page.text(text.at((row.x0, baseline), Align::Start));
        self.page.segments("", [Line::new((row.x0, row.y1), (row.x1, row.y1))], Pen::solid(0.35));
        baseline
    }

    fn section(&mut self, section: &FormPart, cells: &[Cell]) -> Result<()> {
        self.heading(section);
        let width = (self.free.width() + COLUMN_GAP) / section.columns as f64;
        for (row_index, steps) in section.steps.chunks(section.columns).enumerate() {
            let row = self.next_row();
            for (column, step) in steps.iter().enumerate() {
                let x0 = row.x0 + width * column as f64;
                let cell = cells.get(row_index * section.columns + column).unwrap_or(&Cell::Empty);
                self.step(step, Rect { x0, x1: x0 + width - COLUMN_GAP, ..row }, &[cell], BOX_WIDTH)?;
            }
        }
        Ok(())
    }

    /// A worked form has one more column, for the solver's values.
    fn results(&mut self, results: &[Vec<Cell>]) -> Result<()> {
        let mut heads = result_heads(self.wording.language);
        heads.extend((!results.is_empty()).then(|| words::EXACT_SUM.get(self.wording.language)));
        let baseline = self.heading(&RESULTS);
        for (from_right, head) in heads.iter().rev().enumerate() {
            let x = self.free.x1 - UNIT_WIDTH - RESULT_BOX_WIDTH * (from_right as f64 + 0.5);
            let text = Text::new(head, 0.9 * self.size).shrunk_to(RESULT_BOX_WIDTH - PADDING);
            self.page.text(text.at((x, baseline), Align::Middle));
        }
        for (index, step) in RESULTS.steps.iter().enumerate() {
            let cell = |column: usize| results.get(index).and_then(|row| row.get(column)).unwrap_or(&Cell::Empty);
            let row = self.next_row();
            self.step(step, row, &(0..heads.len()).map(cell).collect::<Vec<_>>(), RESULT_BOX_WIDTH)?;
        }
        Ok(())
    }

    /// From left to right: what to do, what it means, a box for each of `cells`, and the unit.
    fn step(&mut self, step: &FormStep, row: Rect, cells: &[&Cell], box_width: f64) -> Result<()> {
        let (language, y) = (self.wording.language, row.center().y);
        let boxes_start = row.x1 - UNIT_WIDTH - box_width * cells.len() as f64;
        let room = boxes_start - row.x0 - PADDING;
        let instruction = Text::new(&self.wording.instruction(step)?, self.size).class("form-step").shrunk_to(room);
        let meaning =
            Text::new(step.meaning.map_or("", |meaning| meaning.get(language)), SMALL * self.size).inked(GREY);
        self.page.text(match step.source {
            ValueSource::Given => meaning.shrunk_to(room - 7.0).centred_on((row.x0 + 7.0, y), Align::Start),
            _ => meaning.shrunk_to(room - instruction.width() - 3.0).centred_on((row.x0 + room, y), Align::End),
        });
        self.page.text(instruction.centred_on((row.x0, y), Align::Start));
        let rule = Line::new((row.x0, row.y1), (boxes_start, row.y1));
        self.page.segments("", [rule], Pen::solid(0.08).inked(Ink::grey(150)));
        for (column, cell) in cells.iter().enumerate() {
            let x0 = boxes_start + box_width * column as f64;
            self.page.outline("form-box", Rect { x0, x1: x0 + box_width, ..row }, Pen::HAIRLINE);
            let value = Text::new(&language.number(&cell.plain()), self.size).class("form-value");
            self.page
                .text(value.shrunk_to(box_width - 2.0 * PADDING).centred_on((x0 + box_width - PADDING, y), Align::End));
        }
        let unit = Text::new(step.unit, SMALL * self.size).inked(GREY);
        self.page.text(unit.centred_on((row.x1 - UNIT_WIDTH + PADDING, y), Align::Start));
        Ok(())
    }
}
