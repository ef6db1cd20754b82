//! The flattened pages with each cell marked, and a margin that shows the cells that do not agree enlarged.

use image::{GrayImage, RgbImage, imageops};
use kurbo::{Point, Rect, Size};

use super::ink::Flattening;
use super::reading::ReadCell;
use super::word::FIGURE;
use super::{CellOfPage, PageComparison};
use crate::compare::scan::image_file::png_of;
use crate::compare::{Finding, Verdict};
use crate::draw::{Align, Page, Pen, Text, literal};
use crate::error::Result;
use crate::limits::Limit;
use crate::numeric::digits::{MOST_DIGITS, significant, tidy};

/// One pixel of the overlay is one dot. 254 dpi make that a tenth of a millimetre of the drawing.
const DPI: u32 = 254;
const MM_PER_DOT: f64 = 0.1;
const ENLARGEMENT: f64 = 2.5;
/// The height of an entry in the margin, and the width of its words, in dots.
const ENTRY: f64 = 6.0 * FIGURE;
const WORDS: f64 = 32.0 * FIGURE;
/// The margin of a page shows at most so many cells.
const MOST_ENTRIES: usize = 100;

impl PageComparison {
    /// The overlay as the bytes of a PNG, with the pages below each other.
    pub(crate) fn overlay(&self) -> Result<Vec<u8>> {
        let (mut pictures, mut width, mut height) = (Vec::new(), 0, 0);
        for page in 0..self.pages.len() {
            let picture = self.marked(page)?;
            (width, height) = (picture.width().max(width), picture.height() + height);
            Limit::Pixels.check(u64::from(width) * u64::from(height))?;
            pictures.push((height - picture.height(), picture));
        }
        let mut whole = RgbImage::from_pixel(width, height, [u8::MAX; 3].into());
        pictures.iter().for_each(|(top, picture)| imageops::replace(&mut whole, picture, 0, (*top).into()));
        png_of(&whole.into())
    }

    fn marked(&self, page: usize) -> Result<RgbImage> {
        let (source, read) = &self.pages[page];
        let judged = read.cells.iter().enumerate().filter_map(|(cell, own)| {
            let (row, column) = (own.place.row, own.place.column);
            let is_compared = self.chosen[self.truth.index(row, column)] == Some(CellOfPage { page, cell });
            Some((own, self.table.finding_at(row, column).filter(|_| is_compared)?))
        });
        let mut judged: Vec<(&ReadCell, Finding)> = judged.collect();
        judged.sort_by_key(|(cell, finding)| (finding.verdict, cell.place.row));
        let shown = judged.iter().take(MOST_ENTRIES).take_while(|(_, finding)| finding.verdict != Verdict::Agrees);
        let shown: Vec<Rect> = shown.map(|(cell, _)| surroundings(cell)).collect();

        let (scan, flat) = (source.read()?.grey, read.flattening.size.trunc());
        let words = flat.width + ENLARGEMENT * shown.iter().map(Rect::width).fold(0.0, f64::max) + FIGURE;
        let size = Size::new(words + WORDS, flat.height.max(ENTRY * (shown.len() + 1) as f64)).ceil();
        let mut drawing = Page::new(size * MM_PER_DOT);
        let write = |drawing: &mut Page, text: Text, x: f64, y: f64| {
            drawing.text(text.shrunk_to(WORDS * MM_PER_DOT).centred_on((x * MM_PER_DOT, y * MM_PER_DOT), Align::Start));
        };
        for (verdict, place) in [Verdict::Agrees, Verdict::Differs, Verdict::Unclear].into_iter().zip(0u8..) {
            let key = Text::new(verdict.name(), 2.4).inked(verdict.ink());
            write(&mut drawing, key, flat.width + 8.0 * FIGURE * f64::from(place), ENTRY / 2.0);
        }
        for (cell, finding) in &judged {
            let pen =
                Pen::solid(if finding.verdict == Verdict::Agrees { 0.08 } else { 0.3 }).inked(finding.verdict.ink());
            drawing.outline("cell", cell.place.word.area.inflate(3.0, 3.0).scale_from_origin(MM_PER_DOT), pen);
        }
        Limit::Pixels.check(size.area() as u64)?;
        let mut grey = GrayImage::from_pixel(size.width as u32, size.height as u32, [u8::MAX].into());
        imageops::replace(&mut grey, &flattened(&scan, &read.flattening, flat.to_rect(), 1.0), 0, 0);
        for (number, (&area, (cell, finding))) in shown.iter().zip(&judged).enumerate() {
            let (top, ink) = (ENTRY * (number + 1) as f64, finding.verdict.ink());
            imageops::replace(
                &mut grey,
                &flattened(&scan, &read.flattening, area, ENLARGEMENT),
                flat.width as i64,
                top as i64,
            );
            let at: Vec<String> = finding.at.iter().map(|(name, value)| format!("{name}={}", tidy(*value))).collect();
            let remark = literal(&format!("{} at {}: {}", finding.verdict.name(), at.join(" "), finding.function));
            write(&mut drawing, Text::new(&true_value(cell, finding), 4.5), words, top + 0.3 * ENTRY);
            write(&mut drawing, Text::new(&remark, 1.8).inked(ink), words, top + 0.7 * ENTRY);
        }
        let colours = drawing.pixels(DPI)?;
        Ok(RgbImage::from_fn(grey.width(), grey.height(), |x, y| {
            let colour =
                colours.pixel(x, y).map_or([u8::MAX; 3], |colour| [colour.red(), colour.green(), colour.blue()]);
            colour.map(|channel| (u16::from(channel) * u16::from(grey[(x, y)][0]) / 255) as u8).into()
        }))
    }
}

fn surroundings(cell: &ReadCell) -> Rect {
    let word = &cell.place.word;
    Rect::new(word.area.x0, word.top, word.area.x1, word.top + FIGURE).inflate(0.6 * FIGURE, 0.55 * FIGURE)
}

/// With a digit more than the cell has.
fn true_value(cell: &ReadCell, finding: &Finding) -> String {
    let digits = cell.print.text.trim_start_matches(['-', '0', '.']).chars().take_while(|&c| !"(Ee×".contains(c));
    let digits = digits.filter(char::is_ascii_digit).count();
    finding.computed.map_or("no value".to_owned(), |value| significant(value, (digits + 1).clamp(5, MOST_DIGITS)))
}

/// The `area` of the flattened page, with so many pixels to a dot.
fn flattened(scan: &GrayImage, flattening: &Flattening, area: Rect, scale: f64) -> GrayImage {
    GrayImage::from_fn((area.width() * scale) as u32, (area.height() * scale) as u32, |x, y| {
        let pixel = flattening.pixel(Point::new(area.x0 + f64::from(x) / scale, area.y0 + f64::from(y) / scale));
        imageops::interpolate_bilinear(scan, pixel.x as f32, pixel.y as f32).unwrap_or([u8::MAX].into())
    })
}
