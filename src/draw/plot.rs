//! A framed chart: grid, numbers, captions and labelled curves.

use kurbo::{Line, Point, Rect};

use super::sampling::Sampler;
use super::{Align, Axis, Curve, Graduation, Ink, Item, Page, Pen, Quad, Rank, Scale, Text, Tick, Trace, labels, wrap};
use crate::error::{Error, Result};
use crate::formula::{Evaluator, Span};
use crate::language::Language;
use crate::numeric::Angle;
use crate::numeric::digits::{rounded, shortest};

const NUMBER_SIZE: f64 = 2.6;
const CAPTION_SIZE: f64 = 3.2;
/// The height of a row of numbers, and of a caption, beside the frame.
const NUMBER_ROW: f64 = 5.0;
const CAPTION_ROW: f64 = 5.5;
/// The least distances in millimetres between two grid lines, and between two numbers that stand side by side.
const TICK_GAP: f64 = 1.0;
const LEVEL_NUMBER_GAP: f64 = 9.0;
/// The least distance between two numbers that stand above each other, in a low frame and in a high one.
const LOW_NUMBER_GAP: f64 = 3.9;
const HIGH_NUMBER_GAP: f64 = 8.0;
/// The gap between a label's ink and its box. It stays within the room that labels keep from each other.
const BOX_MARGIN: f64 = 0.45;

/// An axis with its caption, in markup.
#[derive(Clone, Debug)]
pub(crate) struct Edge {
    pub(crate) axis: Axis,
    pub(crate) caption: String,
}

/// Another quantity along the top edge, which rises or falls with x.
pub(crate) struct SecondScale<'a> {
    pub(crate) edge: Edge,
    /// The x at which it has a value.
    pub(crate) x_of: &'a dyn Fn(f64) -> f64,
}

/// What to draw around the curves.
pub(crate) struct PlotLayout<'a> {
    pub(crate) x: Edge,
    pub(crate) y: Edge,
    pub(crate) top: Option<SecondScale<'a>>,
    /// A millimetre grid with numbers on all four sides, to read values off; or else a light
    /// grid for a diagram.
    pub(crate) is_for_reading: bool,
    pub(crate) language: Language,
}

/// A frame on a page, and the values that it spans.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Plot {
    pub(crate) frame: Rect,
    pub(crate) x: Axis,
    pub(crate) y: Axis,
}

impl PlotLayout<'_> {
    /// Draws grid, frame, numbers and captions so that they fill `area`.
    pub(crate) fn draw(&self, page: &mut Page, area: Rect) -> Plot {
        let above = match self.top {
            Some(_) => NUMBER_ROW + CAPTION_ROW + 1.0,
            None if self.is_for_reading => NUMBER_ROW,
            None => 2.0,
        };
        let (top, bottom) = ((area.y0 + above).ceil(), (area.y1 - NUMBER_ROW - CAPTION_ROW).floor());
        // A low frame needs closer numbers, or it may be left with a single one.
        let y_gap = if self.y.axis.scale == Scale::Log {
            LOW_NUMBER_GAP
        } else {
            ((bottom - top) / 5.0).clamp(LOW_NUMBER_GAP, HIGH_NUMBER_GAP)
        };
        let y_ticks = self.ticks(self.y.axis, &|value| (bottom - top) * self.y.axis.share(value), y_gap);
        let numbers = widest(&y_ticks) + 1.5;
        let beyond = if self.is_for_reading { numbers } else { 4.0 };
        let frame = Rect::new((area.x0 + CAPTION_ROW + numbers).ceil(), top, (area.x1 - beyond).floor(), bottom);
        let plot = Plot { frame, x: self.x.axis, y: self.y.axis };
        let x_ticks = self.level_ticks(plot.x, &|value| plot.x_at(value));

        self.draw_grid(page, &plot, &x_ticks, &y_ticks);
        self.draw_numbers(page, &plot, &x_ticks, &y_ticks);
        page.text(caption(&self.x, frame.width()).at((frame.center().x, area.y1 - 1.2), Align::Middle));
        page.text(
            caption(&self.y, frame.height())
                .turned(Angle::from_degrees(-90.0))
                .at((area.x0 + 2.8, frame.center().y), Align::Middle),
        );
        if let Some(second) = &self.top {
            self.draw_second_scale(page, &plot, second);
            page.text(caption(&second.edge, frame.width()).at((frame.center().x, area.y0 + 3.6), Align::Middle));
        }
        plot
    }

    fn ticks(&self, axis: Axis, position: &dyn Fn(f64) -> f64, number_gap: f64) -> Vec<Tick> {
        Graduation { axis, position, tick_gap: TICK_GAP, number_gap }.ticks(self.language)
    }

    /// Ticks whose numbers stand side by side, and so need room for their width.
    fn level_ticks(&self, axis: Axis, position: &dyn Fn(f64) -> f64) -> Vec<Tick> {
        let first_try = self.ticks(axis, position, LEVEL_NUMBER_GAP);
        self.ticks(axis, position, (widest(&first_try) + 2.5).max(LEVEL_NUMBER_GAP))
    }

    fn draw_grid(&self, page: &mut Page, plot: &Plot, x_ticks: &[Tick], y_ticks: &[Tick]) {
        let pen = |width: f64, lightness: u8| Pen::solid(width).inked(Ink::grey(lightness));
        let weights: &[_] = if self.is_for_reading {
            &[
                (Rank::Fine, "grid fine", pen(0.06, 150)),
                (Rank::Middle, "grid middle", pen(0.1, 125)),
                (Rank::Numbered, "grid numbered", pen(0.16, 85)),
            ]
        } else {
            &[(Rank::Numbered, "grid numbered", pen(0.09, 165))]
        };
        for &(rank, class, pen) in weights {
            page.segments(class, plot.grid_lines(x_ticks, y_ticks, rank), pen);
        }
        if plot.y.low < 0.0 && plot.y.high > 0.0 {
            let y = plot.y_at(0.0);
            page.segments("grid zero", [Line::new((plot.frame.x0, y), (plot.frame.x1, y))], pen(0.22, 60));
        }
        page.outline("frame", plot.frame, Pen::solid(0.35));
    }

    /// The numbers at the left and the bottom edge. A chart for reading repeats them at the opposite edges.
    fn draw_numbers(&self, page: &mut Page, plot: &Plot, x_ticks: &[Tick], y_ticks: &[Tick]) {
        let frame = plot.frame;
        for tick in y_ticks {
            let y = plot.y_at(tick.value);
            page.text(number(tick, "y-number").centred_on((frame.x0 - 1.5, y), Align::End));
            if self.is_for_reading {
                page.text(number(tick, "y-number").centred_on((frame.x1 + 1.5, y), Align::Start));
            }
        }
        for tick in x_ticks {
            let x = plot.x_at(tick.value);
            page.text(number(tick, "x-number").at((x, frame.y1 + NUMBER_ROW - 0.7), Align::Middle));
            if self.is_for_reading && self.top.is_none() {
                page.text(number(tick, "x-number").at((x, frame.y0 - 2.4), Align::Middle));
            }
        }
    }

    fn draw_second_scale(&self, page: &mut Page, plot: &Plot, second: &SecondScale) {
        let position = |value: f64| plot.x_at((second.x_of)(value));
        let mut strokes = Vec::new();
        for tick in self.level_ticks(second.edge.axis, &position) {
            let length = match tick.rank {
                Rank::Fine => 1.0,
                Rank::Middle => 1.6,
                Rank::Numbered => 2.3,
            };
            let x = position(tick.value);
            strokes.push(Line::new((x, plot.frame.y0), (x, plot.frame.y0 - length)));
            page.text(number(&tick, "top-number").at((x, plot.frame.y0 - 3.1), Align::Middle));
        }
        page.segments("top-ticks", strokes, Pen::HAIRLINE);
    }
}

/// The caption shrinks to fit the `room`, and is cut short where it would get too small to read.
fn caption(edge: &Edge, room: f64) -> Text {
    const SMALLEST: f64 = 2.3;
    let whole = Text::new(&edge.caption, CAPTION_SIZE).shrunk_to(room);
    let cut = || wrap(&edge.caption, |markup| Text::new(markup, SMALLEST), room, 1).pop();
    if whole.size < SMALLEST { cut().unwrap_or(whole) } else { whole }.class("caption")
}

fn number(tick: &Tick, class: &'static str) -> Text {
    Text::new(&tick.label, NUMBER_SIZE).class(class)
}

fn widest(ticks: &[Tick]) -> f64 {
    ticks.iter().map(|tick| number(tick, "").width()).fold(0.0, f64::max)
}

impl Plot {
    pub(crate) fn x_at(&self, x: f64) -> f64 {
        self.frame.x0 + self.x.share(x) * self.frame.width()
    }

    pub(crate) fn y_at(&self, y: f64) -> f64 {
        self.frame.y1 - self.y.share(y) * self.frame.height()
    }

    /// Where the values (x, y) lie on the page.
    pub(crate) fn point(&self, x: f64, y: f64) -> Point {
        Point::new(self.x_at(x), self.y_at(y))
    }

    /// The lines across the frame at the ticks of this rank.
    fn grid_lines(&self, x_ticks: &[Tick], y_ticks: &[Tick], rank: Rank) -> Vec<Line> {
        let Rect { x0, y0, x1, y1 } = self.frame;
        let values = |ticks: &[Tick]| -> Vec<f64> {
            ticks.iter().filter(|tick| tick.rank == rank).map(|tick| tick.value).collect()
        };
        let upright = values(x_ticks).into_iter().map(|x| Line::new((self.x_at(x), y1), (self.x_at(x), y0)));
        upright.chain(values(y_ticks).into_iter().map(|y| Line::new((x0, self.y_at(y)), (x1, self.y_at(y))))).collect()
    }

    /// The graph of a `formula` along the parameter `along`. The others have the single values of their `ranges`.
    ///
    /// # Errors
    /// If it cannot be drawn to 0.05 mm.
    pub(crate) fn trace(
        &self,
        evaluator: &Evaluator,
        formula: usize,
        mut ranges: Vec<Span>,
        along: usize,
    ) -> Result<Trace> {
        // A feature that is lower than this many millimetres does not matter.
        const INVISIBLE: f64 = 0.005;
        ranges[along] = Span::new(self.x.low, self.x.high);
        let tolerance = |[low, high]: [f64; 2]| {
            let share = self.y.share(low.max(self.y.low));
            let is_in_frame = high >= self.y.low && low <= self.y.high;
            if is_in_frame {
                self.y.value(share + INVISIBLE / self.frame.height()) - self.y.value(share)
            } else {
                f64::INFINITY
            }
        };
        let cuts = evaluator.survey(formula, &ranges, &tolerance).cuts(along);
        let cuts: Vec<f64> = cuts.into_iter().map(|x| self.x.share(x).clamp(0.0, 1.0)).collect();
        let heights = |shares: &[f64]| {
            let xs: Vec<f64> = shares.iter().map(|&share| self.x.value(share)).collect();
            evaluator.along(formula, &ranges, along, &xs).into_iter().map(|y| self.y_at(y)).collect()
        };
        let resolution = (self.x.share(self.x.high.next_up()) - 1.0).max(-self.x.share(self.x.low.next_down()));
        Sampler { frame: self.frame, heights: &heights, cuts: &cuts, resolution }.trace().map_err(|share| {
            let x = shortest(rounded(self.x.value(share), 3));
            Error::input(format!("it changes too fast near {x} to be drawn to 0.05 mm"))
                .remedy("narrow the range of x, or widen that of y")
        })
    }

    /// The polyline through values (x, y), in rising order of x.
    pub(crate) fn polyline(&self, values: impl IntoIterator<Item = (f64, f64)>) -> Trace {
        Trace::clip(self.frame, values.into_iter().map(|(x, y)| self.point(x, y)))
    }

    /// Draws the curves and labels them, near `labels_at` on the x axis if that is given, and
    /// clear of `obstacles`. Returns the number of curves for whose label there was no room.
    pub(crate) fn draw_curves(
        &self,
        page: &mut Page,
        curves: &[Curve],
        labels_at: Option<f64>,
        obstacles: &[Quad],
    ) -> usize {
        self.draw_boxed_curves(page, curves, &[], labels_at, obstacles)
    }

    /// As [`Self::draw_curves`], with a box around the label of each curve for which `boxed` says so.
    pub(crate) fn draw_boxed_curves(
        &self,
        page: &mut Page,
        curves: &[Curve],
        boxed: &[bool],
        labels_at: Option<f64>,
        obstacles: &[Quad],
    ) -> usize {
        for curve in curves.iter().filter(|curve| !curve.trace.is_empty()) {
            page.items.push(Item::Lines {
                lines: curve.trace.0.clone(),
                pen: curve.pen,
                class: "curve",
                name: Some(curve.name.clone()),
            });
        }
        let (labels, unplaced) = labels::place(self.frame, curves, labels_at.map(|x| self.x_at(x)), obstacles);
        let pointers: Vec<Line> = labels.iter().filter_map(|label| label.pointer).collect();
        for pointer in &pointers {
            page.items.push(Item::Circle { centre: pointer.p0, radius: 0.35, fill: Some(Ink::BLACK), pen: None });
        }
        page.segments("pointer", pointers, Pen::HAIRLINE);
        for label in labels {
            if boxed.get(label.curve) == Some(&true) {
                let Quad(corners @ [first, ..]) = label.text.outline(BOX_MARGIN);
                page.area(corners, Ink::WHITE);
                page.lines("label-box", vec![corners.into_iter().chain([first]).collect()], Pen::solid(0.2));
                page.text(label.text);
            } else {
                page.label(label.text);
            }
        }
        unplaced
    }
}
