//! The box at the head of every page, and the line at its foot.

use std::fmt;
use std::sync::Arc;

use kurbo::{Line, Rect, Size};

use super::{Align, Ink, Page, Pen, Text, literal, plain_text, wrap};

const PADDING: f64 = 2.6;
const LINE_SIZE: f64 = 2.8;
const FOOT_SIZE: f64 = 2.2;
const TITLE_SIZE: f64 = 3.2;
const NUMBER_SIZE: f64 = 4.4;
const SYMBOL_SIZE: f64 = 5.4;
/// The widths of the texts in the left cell and in the right one, at the most, and in either at the least.
const LEFT_WIDTH: f64 = 38.0;
const RIGHT_WIDTH: f64 = 42.0;
const LEAST_WIDTH: f64 = 20.0;
/// The most lines in one cell of the box, which must leave the page to the drawing.
const MOST_LINES: usize = 14;

/// A box with a key sketch grows by this much into the top margin, so that the sketch is not too low to read.
const RISE: f64 = 3.0;
const SKETCH_PADDING: f64 = 0.9;
/// The width of the sketch's cell, unless that is more than this share of what the outer cells leave.
const SKETCH_WIDTH: f64 = 44.0;
const SKETCH_SHARE: f64 = 0.35;

/// A small drawing of what a page is about.
pub(crate) trait KeySketch: fmt::Debug + Send + Sync {
    /// Draws it with its main symbols only, as large as fits into `room`.
    fn draw_key(&self, page: &mut Page, room: Rect);
}

/// What a page says about itself. All but the name is markup, and any part may be empty.
#[derive(Clone, Debug, Default)]
pub(crate) struct TitleBlock {
    /// `Tafel 9`.
    pub(crate) number: String,
    pub(crate) symbol: String,
    pub(crate) title: String,
    /// Set in bold under the title, where no other text can crowd them out.
    pub(crate) warnings: Vec<String>,
    /// Definitions and the like, a paragraph each.
    pub(crate) lines: Vec<String>,
    /// Values that hold for the whole page, such as `φ_{K} = 30°`.
    pub(crate) fixed: Vec<String>,
    /// Source and remarks, at the foot on the left.
    pub(crate) foot: String,
    /// The sheet's name, at the foot on the right.
    pub(crate) name: String,
    /// The [parts](super::Office::parts) of the office.
    pub(crate) office: Vec<[String; 2]>,
    pub(crate) sketch: Option<Arc<dyn KeySketch>>,
}

impl TitleBlock {
    /// Number, symbol, title and fixed values as one line of markup.
    pub(crate) fn caption(&self) -> String {
        let parts = [&self.number, &self.symbol, &self.title].into_iter().chain(self.fixed.first());
        parts.filter(|part| !part.is_empty()).map(String::as_str).collect::<Vec<_>>().join(" · ")
    }

    /// A new page with this block on it, and the area that is left.
    pub(crate) fn page(&self, size: Size) -> (Page, Rect) {
        let mut page = Page::new(size);
        page.title = plain_text(&self.caption());
        let area = page.printable();
        let top = self.draw_head(&mut page, area);
        let bottom = self.draw_foot(&mut page, area);
        (page, Rect::new(area.x0, top + 3.0, area.x1, bottom - 2.0))
    }

    /// Draws the box, and returns the y of its lower edge.
    fn draw_head(&self, page: &mut Page, area: Rect) -> f64 {
        let (left, right) = (self.left_lines(), self.right_lines());
        let (middle_start, middle_end) = (area.x0 + cell_width(&left), area.x1 - cell_width(&right));
        let (sketch_width, rise) = match self.sketch {
            Some(_) => (SKETCH_WIDTH.min(SKETCH_SHARE * (middle_end - middle_start)).round(), RISE),
            None => (0.0, 0.0),
        };
        let middle = self.middle_lines(middle_end - middle_start - sketch_width - 2.0 * PADDING);
        let heights = [&left, &middle, &right].map(|texts| stack_height(texts));
        let height = heights.into_iter().fold(0.0, f64::max) + PADDING;
        let frame = Rect::new(area.x0, area.y0 - rise, area.x1, area.y0 + height.ceil());
        let mut dividers = vec![middle_start, middle_end];
        if let Some(sketch) = &self.sketch {
            let cell = Rect::new(middle_end - sketch_width, frame.y0, middle_end, frame.y1);
            sketch.draw_key(page, cell.inset(-SKETCH_PADDING));
            dividers.push(cell.x0);
        }
        page.outline("title-block", frame, Pen::solid(0.35));
        let dividers = dividers.into_iter().filter(|&x| x > frame.x0 && x < frame.x1);
        page.segments("", dividers.map(|x| Line::new((x, frame.y0), (x, frame.y1))), Pen::HAIRLINE);
        let y = frame.center().y;
        draw_stack(page, left, frame.x0.midpoint(middle_start), y, Align::Middle);
        draw_stack(page, middle, middle_start + PADDING, y, Align::Start);
        draw_stack(page, right, middle_end.midpoint(frame.x1), y, Align::Middle);
        super::office::draw(&self.office, page, frame)
    }

    /// The number and the symbol.
    fn left_lines(&self) -> Vec<Text> {
        let mut lines = Vec::new();
        if !self.number.is_empty() {
            lines.extend(cell_lines(&self.number, NUMBER_SIZE, true, LEFT_WIDTH));
        }
        if !self.symbol.is_empty() {
            lines.extend(cell_lines(&self.symbol, SYMBOL_SIZE, false, LEFT_WIDTH));
        }
        lines
    }

    /// The fixed values. A single one is set as large as the number.
    fn right_lines(&self) -> Vec<Text> {
        let size = if self.fixed.len() == 1 { NUMBER_SIZE } else { LINE_SIZE };
        limited(self.fixed.iter().map(|markup| Text::new(markup, size).shrunk_to(RIGHT_WIDTH)).collect(), MOST_LINES)
    }

    /// The title, the warnings and the lines in `width`.
    fn middle_lines(&self, width: f64) -> Vec<Text> {
        // Beside a sketch the same words take more lines.
        let most = if self.sketch.is_some() { 3 * MOST_LINES / 2 } else { MOST_LINES };
        let mut middle = wrap(&self.title, |markup| Text::new(markup, TITLE_SIZE).bold(), width, most / 4);
        middle.retain(|text| !text.is_empty());
        let under_title = middle.len();
        let plain = |line: &String| wrap(line, |markup| Text::new(markup, LINE_SIZE), width, most / 2);
        middle.extend(self.lines.iter().flat_map(plain));
        middle.retain(|text| !text.is_empty());
        let mut middle = limited(middle, most);
        let warning = |line: &String| wrap(line, |markup| Text::new(markup, LINE_SIZE).bold(), width, most / 4);
        middle.splice(under_title..under_title, limited(self.warnings.iter().flat_map(warning).collect(), most));
        middle
    }

    /// Draws the foot, and returns the y of its upper edge.
    fn draw_foot(&self, page: &mut Page, area: Rect) -> f64 {
        let small = |markup: &str| Text::new(markup, FOOT_SIZE).inked(Ink::grey(50)).class("foot");
        let name = small(&literal(&self.name)).shrunk_to(70.0);
        let lines = wrap(&self.foot, small, area.width() - name.width() - 6.0, 4);
        page.text(name.at((area.x1, area.y1), Align::End));
        let top = area.y1 - stack_height(&lines);
        let mut y = top;
        for line in lines {
            y += pitch(&line);
            page.text(line.at((area.x0, y), Align::Start));
        }
        top
    }
}

fn cell_width(texts: &[Text]) -> f64 {
    texts.iter().map(|text| text.width().max(LEAST_WIDTH) + 2.0 * PADDING).fold(0.0, f64::max).ceil()
}

/// Sets `texts` one under another, with the middle of their stack at the height `middle`.
fn draw_stack(page: &mut Page, texts: Vec<Text>, x: f64, middle: f64, align: Align) {
    let mut y = middle - stack_height(&texts) / 2.0;
    for text in texts {
        let pitch = pitch(&text);
        page.text(text.class("title").centred_on((x, y + pitch / 2.0), align));
        y += pitch;
    }
}

/// The first `most` of `lines`. If there are more, the last one shows that it is cut short.
fn limited(mut lines: Vec<Text>, most: usize) -> Vec<Text> {
    if lines.len() > most {
        lines.truncate(most);
        Text::cut_last(&mut lines);
    }
    lines
}

/// One line if it fits at two thirds of `size`, and else several.
fn cell_lines(markup: &str, size: f64, is_bold: bool, width: f64) -> Vec<Text> {
    let styled =
        |markup: &str, size: f64| if is_bold { Text::new(markup, size).bold() } else { Text::new(markup, size) };
    if styled(markup, size * 2.0 / 3.0).width() <= width {
        vec![styled(markup, size).shrunk_to(width)]
    } else {
        wrap(markup, |markup| styled(markup, TITLE_SIZE), width, 3)
    }
}

/// The height that a line takes, which is more than usual if its scripts need it.
fn pitch(text: &Text) -> f64 {
    (1.55 * text.size).max(text.outline(0.35).bounds().height())
}

fn stack_height(texts: &[Text]) -> f64 {
    texts.iter().map(pitch).sum()
}
