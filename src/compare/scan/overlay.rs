//! The scan, with the true curves and the differences drawn over it.

use image::RgbImage;
use kurbo::{Line, Point, Size};

use super::source::png_of;
use super::{ScanComparison, Traced};
use crate::compare::Verdict;
use crate::draw::{Align, Item, Page, Pen, Text};
use crate::error::Result;

/// Ten pixels to a millimetre of the page.
const DPI: u32 = 254;

impl ScanComparison {
    /// A PNG.
    pub(crate) fn overlay(&self) -> Result<Vec<u8>> {
        let grey = &self.picture.grey;
        let mut page = Page::new(Size::new(grey.width as f64, grey.height as f64) / 10.0);
        // Pens and letters keep their size relative to the chart.
        let unit = self.on_page(Point::ZERO).distance(self.on_page(Point::new(0.0, 8.0))).max(0.6);
        for traced in &self.curves {
            self.draw(traced, unit, &mut page);
        }
        let legend = [Verdict::Agrees, Verdict::Differs, Verdict::NotFound];
        for (row, verdict) in (1..).zip(legend) {
            let text = Text::new(&format!("— true curve: {}", verdict.name()), 2.6 * unit).inked(verdict.ink());
            page.text(text.at((2.0 * unit, 3.4 * unit * f64::from(row)), Align::Start));
        }
        let colours = page.pixels(DPI)?;
        let image = RgbImage::from_fn(colours.width(), colours.height(), |x, y| {
            // The scan is paled, and shows through only as far as the colour is light.
            let scan = 255 - (255 - u32::from(grey.cell(x as usize, y as usize))) / 2;
            let channels = colours.pixel(x, y).map_or([255; 3], |colour| [colour.red(), colour.green(), colour.blue()]);
            let cover = 255 - u32::from(channels.into_iter().min().unwrap_or(255));
            channels
                .map(|channel| (u32::from(channel) * (scan * (255 - cover) + 255 * cover) / (255 * 255)) as u8)
                .into()
        });
        png_of(&image.into())
    }

    fn on_page(&self, dot: Point) -> Point {
        let cell = self.picture.reduced(self.calibration.pixel(dot));
        Point::new((cell.x + 0.5) / 10.0, (cell.y + 0.5) / 10.0)
    }

    fn draw(&self, traced: &Traced, unit: f64, page: &mut Page) {
        let pen = |width: f64| Pen::solid(width * unit).inked(traced.verdict.ink());
        let pieces = traced.course.pieces.iter().map(|piece| piece.iter().map(|&dot| self.on_page(dot)).collect());
        page.lines("curve", pieces.collect(), pen(if traced.verdict == Verdict::Agrees { 0.22 } else { 0.3 }));
        let (place, remark) = match (traced.verdict, traced.worst) {
            (Verdict::Differs, Some(worst)) => {
                let beyond = traced
                    .stroke
                    .sightings
                    .iter()
                    .filter(|sighting| self.per_cent(sighting.deviation.abs()) > self.tolerance);
                let hatching = beyond
                    .step_by(2)
                    .map(|sighting| Line::new(self.on_page(sighting.expected), self.on_page(sighting.drawn)));
                page.segments("difference", hatching, pen(0.2));
                page.items.push(Item::Circle {
                    centre: self.on_page(worst.drawn),
                    radius: 1.5 * unit,
                    fill: None,
                    pen: Some(pen(0.3)),
                });
                (worst.drawn, format!("{:+.2} %", self.per_cent(worst.deviation)))
            }
            (Verdict::NotFound, _) => {
                (traced.course.stations[traced.course.stations.len() / 2].point, "not found".to_owned())
            }
            _ => return,
        };
        let text = Text::new(&format!("{}: {remark}", traced.name), 3.0 * unit).bold().inked(traced.verdict.ink());
        let (anchor, half) = (self.on_page(place), text.width() / 2.0);
        let x = anchor.x.min(page.size.width - half).max(half);
        page.text(text.at((x, anchor.y - 2.8 * unit), Align::Middle));
    }
}
