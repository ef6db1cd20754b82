//! The scan with the true curves and the differences drawn over it, and a margin for the words.

use image::RgbImage;
use kurbo::{Line, Point, Size};

use super::image_file::png_of;
use super::matching::STRIDE;
use super::raster::runs;
use super::verdict::Doubt;
use super::{ScanComparison, TracedCurve};
use crate::compare::Verdict;
use crate::draw::{Align, Ink, Item, Page, Pen, Text};
use crate::error::Result;

/// One pixel of the overlay is one cell of the scan's picture. 254 dpi make that a tenth of a millimetre of the page.
const DPI: u32 = 254;
const PIXELS_PER_MM: f64 = 10.0;
/// The margin's width, in a unit that is about a millimetre on an A4 chart.
const MARGIN: f64 = 62.0;
/// The size of the margin's letters, in that unit.
const LETTERS: f64 = 2.8;
/// The distance between its lines, in that unit.
const LEADING: f64 = 4.2;
/// The longest name of a curve, in characters.
const LONGEST_NAME: usize = 20;

/// What the margin says of one curve, and the place that it means.
struct Callout {
    place: Point,
    text: String,
    ink: Ink,
}

impl ScanComparison {
    /// The overlay as the bytes of a PNG.
    pub(crate) fn overlay(&self) -> Result<Vec<u8>> {
        let grey = &self.placed.picture.grey;
        let scan = Size::new(grey.width as f64, grey.height as f64) / PIXELS_PER_MM;
        // Pens and letters keep their size relative to the chart.
        let unit = self.on_page(Point::ZERO).distance(self.on_page(Point::new(0.0, 8.0))).max(0.6);
        let mut page = Page::new(Size::new(scan.width + MARGIN * unit, scan.height));
        let mut callouts: Vec<Callout> = Vec::new();
        for traced in &self.curves {
            self.draw(traced, unit, &mut page);
            callouts.extend(self.callout(traced));
        }
        for dots in &self.unlisted {
            let ink = Verdict::Unlisted.ink();
            page.line(dots.iter().map(|&dot| self.on_page(dot)), Pen::solid(0.4 * unit).inked(ink));
            callouts.push(Callout { place: self.on_page(dots[dots.len() / 2]), text: "not listed".to_owned(), ink });
        }
        let below_legend = legend(&mut page, scan.width, unit);
        write_callouts(&mut page, callouts, Point::new(scan.width, below_legend), unit);

        let colours = page.pixels(DPI)?;
        let image = RgbImage::from_fn(colours.width(), colours.height(), |x, y| {
            let is_scan = (x as usize) < grey.width && (y as usize) < grey.height;
            let scan = if is_scan { grey.cell(x as usize, y as usize) } else { 255 };
            let colour = colours.pixel(x, y).map_or([255; 3], |colour| [colour.red(), colour.green(), colour.blue()]);
            blended(scan, colour).into()
        });
        png_of(&image.into())
    }

    fn on_page(&self, dot: Point) -> Point {
        let cell = self.placed.picture.reduced(self.placed.fit.calibration.pixel(dot));
        Point::new((cell.x + 0.5) / PIXELS_PER_MM, (cell.y + 0.5) / PIXELS_PER_MM)
    }

    fn draw(&self, traced: &TracedCurve, unit: f64, page: &mut Page) {
        let TracedCurve { course, judgement, is_seen, .. } = traced;
        let pen = |width: f64| Pen::solid(width * unit).inked(judgement.verdict.ink());
        let is_measured = |station: usize| !judgement.measurements.is_empty() && is_seen[station];
        // A curve may leave the frame and come back elsewhere.
        let measured = runs(0..is_seen.len(), is_measured);
        let pieces = measured
            .into_iter()
            .flat_map(|run| course.stations[run].chunk_by(|a, b| a.point.distance(b.point) < 2.0 * STRIDE));
        let lines = pieces.map(|piece| piece.iter().map(|station| self.on_page(station.point)).collect());
        page.lines("measured", lines.collect(), pen(0.4));
        for station in (0..is_seen.len()).step_by(3).filter(|&station| !is_measured(station)) {
            bead(page, self.on_page(course.stations[station].point), judgement.verdict.ink(), unit);
        }
        let beyond = judgement.measurements.iter().filter(|measurement| measurement.deviation.abs() > self.tolerance);
        let hatching = beyond
            .step_by(2)
            .map(|measurement| Line::new(self.on_page(measurement.expected), self.on_page(measurement.drawn)));
        page.segments("difference", hatching, pen(0.2));
    }

    fn callout(&self, traced: &TracedCurve) -> Option<Callout> {
        let TracedCurve { course, judgement, .. } = traced;
        let middle =
            |stations: &std::ops::Range<usize>| Some(course.stations.get(stations.start.midpoint(stations.end))?.point);
        let (dot, words) = match (judgement.verdict, judgement.doubts.first()) {
            (Verdict::Differs, _) => {
                judgement.worst.map(|worst| (worst.drawn, format!("{:+.2} %", worst.deviation)))?
            }
            (_, Some(Doubt::Borderline(worst))) => {
                (worst.drawn, format!("{:+.2} ± {:.2} %", worst.deviation, worst.uncertainty))
            }
            (_, Some(Doubt::Unseen(stations, _))) => (middle(stations)?, "not seen here".to_owned()),
            (_, Some(Doubt::Branch(dot))) => (*dot, "may be this stroke".to_owned()),
            (Verdict::Unclear, _) => (middle(&(0..course.stations.len()))?, "not measured".to_owned()),
            (Verdict::NotFound, _) => (middle(&(0..course.stations.len()))?, "not found".to_owned()),
            _ => return None,
        };
        let mut name: String = traced.name.chars().take(LONGEST_NAME).collect();
        name.extend((name.len() < traced.name.len()).then_some('…'));
        let text = crate::draw::literal(&format!("{name}: {words}"));
        Some(Callout { place: self.on_page(dot), text, ink: judgement.verdict.ink() })
    }
}

/// A `colour` over the grey of the `scan`. The scan is paled, and shows through only as far as the colour is light.
fn blended(scan: u8, colour: [u8; 3]) -> [u8; 3] {
    let paled = 255 - (255 - u32::from(scan)) / 2;
    let cover = 255 - u32::from(colour.into_iter().min().unwrap_or(255));
    colour.map(|channel| (u32::from(channel) * (paled * (255 - cover) + 255 * cover) / (255 * 255)) as u8)
}

/// A dot of the line that shows what was not measured.
fn bead(page: &mut Page, centre: Point, ink: Ink, unit: f64) {
    page.items.push(Item::Circle { centre, radius: 0.28 * unit, fill: Some(ink), pen: None });
}

/// Draws the legend at the top of the margin that starts at `left`, and gives its lower end.
fn legend(page: &mut Page, left: f64, unit: f64) -> f64 {
    let entries = [
        ("agrees", Verdict::Agrees.ink()),
        ("differs", Verdict::Differs.ink()),
        ("unclear, or not found", Verdict::Unclear.ink()),
        ("drawn, but not listed", Verdict::Unlisted.ink()),
        ("true curve, measured", Ink::BLACK),
        ("true curve, not measured", Ink::BLACK),
    ];
    let mut y = 0.0;
    for (words, ink) in entries {
        y += LEADING * unit;
        let at = |units: f64| Point::new(left + units * unit, y);
        if words.ends_with("not measured") {
            [2.3, 3.8, 5.3, 6.8].into_iter().for_each(|units| bead(page, at(units), ink, unit));
        } else {
            page.line([at(2.0), at(7.0)], Pen::solid(0.4 * unit).inked(ink));
        }
        page.text(Text::new(words, LETTERS * unit).inked(ink).centred_on(at(9.0), Align::Start));
    }
    y + 2.0 * LEADING * unit
}

/// Rings each place, and writes its remark in the margin, as near to its height as the others allow.
fn write_callouts(page: &mut Page, mut callouts: Vec<Callout>, corner: Point, unit: f64) {
    let leading = LEADING * unit;
    callouts.sort_by(|a, b| a.place.y.total_cmp(&b.place.y));
    page.size.height = page.size.height.max(corner.y + leading * callouts.len() as f64);
    let mut free = corner.y;
    for (index, callout) in callouts.iter().enumerate() {
        let y = callout.place.y.min(page.size.height - leading * (callouts.len() - index) as f64).max(free);
        free = y + leading;
        let (pen, radius) = (Pen::solid(0.25 * unit).inked(callout.ink), 1.6 * unit);
        page.items.push(Item::Circle { centre: callout.place, radius, fill: None, pen: Some(pen) });
        let bend = Point::new(corner.x, callout.place.y.max(corner.y - leading));
        let leader = [callout.place + (radius, 0.0), bend, Point::new(corner.x + 7.0 * unit, y)];
        page.line(leader, Pen::solid(0.08 * unit).inked(callout.ink));
        let text = Text::new(&callout.text, LETTERS * unit).inked(callout.ink).shrunk_to((MARGIN - 9.0) * unit);
        page.text(text.centred_on((corner.x + 8.0 * unit, y), Align::Start));
    }
}
