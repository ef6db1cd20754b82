//! Places the chart in the scan: from the user's points, and then from its frame and grid.

use kurbo::Point;

use super::description::Click;
use super::perspective::{Perspective, Tie};
use super::picture::Picture;
use super::ridge::ridges;
use crate::compare::statistics::{median, root_mean_square};
use crate::draw::{Axis, Scale};
use crate::error::{Error, Result};
use crate::numeric::digits::{RoundStep, power_of_ten, rounded};

/// A chart is worked on in dots, this many along its longer side: 0.12 mm each on A4.
pub(super) const MOST_DOTS: f64 = 2000.0;
/// Each line is measured at this many places.
const PLACES: usize = 40;
/// Beside the many measurements of lines, a click counts only where they say nothing.
const CLICK_WEIGHT: f64 = 0.02;
const FAINTEST_LINE: f32 = 0.08;

#[derive(Clone, Copy, Debug)]
pub(super) struct Calibration {
    pub(super) axes: [Axis; 2],
    pub(super) perspective: Perspective,
    /// The lengths of the axes in dots.
    pub(super) dots: [f64; 2],
    /// The number of frame and grid lines in the fit, and their root-mean-square misfit in pixels.
    pub(super) lines: usize,
    pub(super) residual: f64,
}

/// The line at this `share` of an axis.
#[derive(Clone, Copy)]
struct Rule {
    axis: usize,
    share: f64,
}

impl Calibration {
    pub(super) fn from_clicks(axes: [Axis; 2], clicks: &[Click]) -> Result<Self> {
        let shares: Vec<Point> = clicks
            .iter()
            .map(|click| Point::new(axes[0].share(click.value[0]), axes[1].share(click.value[1])))
            .collect();
        if are_collinear(&shares) || are_collinear(&clicks.iter().map(|click| click.pixel).collect::<Vec<_>>()) {
            return Err(
                Error::input("the points are collinear, so they span no chart").remedy("take the frame's corners")
            );
        }
        let ties = ties_of(axes, clicks);
        let is_close = |fit: &Perspective| ties.iter().all(|tie| fit.misfit(tie) < 0.02 * fit.lengths()[tie.axis]);
        let perspective = Perspective::fit(&ties).filter(is_close).ok_or_else(|| {
            Error::input("no view of a chart fits the points")
                .remedy("check that each pixel goes with its value, and whether an axis needs the scale \"log\"")
        })?;
        let lengths = perspective.lengths();
        let (shorter, longer) = (lengths[0].min(lengths[1]), lengths[0].max(lengths[1]));
        if shorter < 100.0 || longer > 20.0 * shorter {
            let error = Error::input(format!("the chart spans only {:.0} by {:.0} pixels", lengths[0], lengths[1]));
            return Err(error.remedy("check the points, or scan at 150 dpi or more"));
        }
        let dots = lengths.map(|length| (length * (MOST_DOTS / longer).min(1.5)).round());
        let residual = root_mean_square(ties.iter().map(|tie| perspective.misfit(tie)));
        Ok(Self { axes, perspective, dots, lines: 0, residual })
    }

    /// The pixel at `dot`, which counts from the chart's lower left corner.
    #[inline]
    pub(super) fn pixel(&self, dot: Point) -> Point {
        self.perspective.pixel([dot.x / self.dots[0], dot.y / self.dots[1]])
    }

    /// How many pixels `click` lies from where its values are.
    pub(super) fn misfit(&self, click: &Click) -> f64 {
        self.perspective.pixel([0, 1].map(|axis| self.axes[axis].share(click.value[axis]))).distance(click.pixel)
    }

    /// Fitted first to the frame, which may lie some way off, and then to the grid too.
    pub(super) fn refined(mut self, picture: &Picture, clicks: &[Click]) -> Self {
        let frame = [(0, 0.0), (0, 1.0), (1, 0.0), (1, 1.0)].map(|(axis, share)| Rule { axis, share });
        let sought = frame.map(|edge| self.measure(picture, edge, self.seek(picture, edge, clicks)));
        self = self.fitted(sought.into(), clicks);
        let grid = [0, 1]
            .into_iter()
            .flat_map(|axis| round_shares(self.axes[axis]).into_iter().map(move |share| Rule { axis, share }));
        let rules: Vec<Rule> = grid.chain(frame).collect();
        for _ in 0..2 {
            self = self.fitted(rules.iter().map(|&rule| self.measure(picture, rule, [0.0; 2])).collect(), clicks);
        }
        self
    }

    /// Leaves out, in turn, what lies far off: ink of labels and curves, and lines taken for others.
    fn fitted(mut self, mut lines: Vec<Vec<Tie>>, clicks: &[Click]) -> Self {
        for _ in 0..3 {
            lines.retain(|line| 2 * line.len() > PLACES);
            let Some(fit) = Perspective::fit(&[lines.concat(), ties_of(self.axes, clicks)].concat()) else { break };
            let misfits = || lines.iter().flatten().map(|tie| fit.misfit(tie));
            let Some(usual) = median(misfits()) else { break };
            (self.perspective, self.lines, self.residual) = (fit, lines.len(), root_mean_square(misfits()));
            lines.iter_mut().for_each(|line| line.retain(|tie| fit.misfit(tie) < 4.0 * usual + 0.5));
        }
        self
    }

    fn beside(&self, rule: Rule, along: f64, offset: f64) -> Point {
        let across = rule.share + offset / self.dots[rule.axis];
        self.perspective.pixel(if rule.axis == 0 { [across, along] } else { [along, across] })
    }

    /// The darkness across `rule` at the share `along` it, dot by dot around `offset`.
    fn cut(&self, picture: &Picture, rule: Rule, along: f64, offset: f64, reach: i32) -> Vec<f32> {
        let darkness = |across: i32, step: i32| {
            let along = along + f64::from(2 * step) / self.dots[1 - rule.axis];
            picture.darkness(self.beside(rule, along, offset + f64::from(across)))
        };
        let wide: Vec<f32> =
            (-reach - 1..=reach + 1).map(|across| (-4..=4).map(|step| darkness(across, step)).sum()).collect();
        wide.array_windows().map(|[before, here, after]| (before + 2.0 * here + after) / 36.0).collect()
    }

    /// The offsets at the two ends of the darkest straight line near `edge`.
    fn seek(&self, picture: &Picture, edge: Rule, clicks: &[Click]) -> [f64; 2] {
        const FAR: i32 = 60;
        // A corner that was not clicked is off by the keystone that three points cannot tell.
        let reach = [0.0, 1.0].map(|end| {
            let is_near =
                |click: &Click| click.pixel.distance(self.beside(edge, end, 0.0)) < 0.1 * self.perspective.lengths()[0];
            if clicks.iter().any(is_near) { 10 } else { FAR }
        });
        let cuts: Vec<(f64, Vec<f32>)> =
            places().map(|along| (along, self.cut(picture, edge, along, 0.0, FAR))).collect();
        let merit = |[start, end]: [f64; 2]| {
            let darkness =
                |(along, cut): &(f64, Vec<f32>)| cut[(f64::from(FAR) + start + (end - start) * along + 0.5) as usize];
            f64::from(cuts.iter().map(darkness).sum::<f32>()) * (1.0 - 0.002 * (start.abs() + end.abs()))
        };
        let lines =
            (-reach[0]..=reach[0]).flat_map(|start| (-reach[1]..=reach[1]).map(move |end| [start, end].map(f64::from)));
        lines.map(|ends| (merit(ends), ends)).max_by(|a, b| a.0.total_cmp(&b.0)).map_or([0.0; 2], |(_, ends)| ends)
    }

    /// The middle of the line that passes within three dots of `offset`.
    fn line_at(&self, picture: &Picture, rule: Rule, along: f64, offset: f64) -> Option<f64> {
        let near = ridges(&self.cut(picture, rule, along, offset, 9), FAINTEST_LINE)
            .into_iter()
            .filter(|ridge| ridge.offset.abs() < 3.0);
        let darkest = near.max_by(|a, b| a.darkness.total_cmp(&b.darkness))?;
        picture.contains(self.beside(rule, along, offset)).then_some(offset + darkest.offset)
    }

    fn measure(&self, picture: &Picture, rule: Rule, [start, end]: [f64; 2]) -> Vec<Tie> {
        let tie = |along: f64| {
            let offset = self.line_at(picture, rule, along, start + (end - start) * along)?;
            Some(Tie { pixel: self.beside(rule, along, offset), axis: rule.axis, share: rule.share, weight: 1.0 })
        };
        places().filter_map(tie).collect()
    }

    /// An axis drawn out to the frame, where the points lie on grid lines inside it.
    pub(super) fn whole_axis(&self, picture: &Picture, index: usize) -> Axis {
        const STEP: f64 = 6.0;
        let (axis, length) = (self.axes[index], self.dots[index]);
        let end = |from: f64, direction: f64| {
            let run = |share: f64| {
                let (mut reached, mut tried, mut offset) = (0.0, 0.0, 0.0);
                while tried < (reached + 4.0 * STEP).min(5.0 * length) {
                    tried += STEP;
                    let rule = Rule { axis: 1 - index, share };
                    if let Some(found) = self.line_at(picture, rule, from + direction * tried / length, offset) {
                        (reached, offset) = (tried, 0.8 * offset + 0.2 * found);
                    }
                }
                reached
            };
            // Ticks and numbers run on beyond the frame, which is the last whole line across.
            let beyond = run(0.0).min(run(1.0));
            let line = |dots: usize| {
                let ties = self.measure(
                    picture,
                    Rule { axis: index, share: from + direction * dots as f64 / length },
                    [0.0; 2],
                );
                median(ties.iter().map(|tie| self.perspective.shares(tie.pixel)[index]))
                    .filter(|_| 4 * ties.len() > 3 * PLACES)
            };
            let outermost = (beyond as usize).saturating_sub(150).max(30)..beyond as usize + 60;
            let Some(share) = outermost.rev().step_by(4).find_map(line).filter(|_| beyond > 40.0) else {
                return axis.value(from);
            };
            let doubt = (3.0 + 0.02 * beyond) / length;
            roundest_between(axis.value(share - doubt), axis.value(share + doubt))
        };
        Axis::new(end(0.0, -1.0), end(1.0, 1.0), axis.scale).unwrap_or(axis)
    }
}

fn places() -> impl Iterator<Item = f64> {
    (0..PLACES).map(|place| (place as f64 + 0.5) / PLACES as f64)
}

fn ties_of(axes: [Axis; 2], clicks: &[Click]) -> Vec<Tie> {
    let tie = |click: &Click, axis: usize| Tie {
        pixel: click.pixel,
        axis,
        share: axes[axis].share(click.value[axis]),
        weight: CLICK_WEIGHT,
    };
    clicks.iter().flat_map(|click| [tie(click, 0), tie(click, 1)]).collect()
}

/// Whether the points spread less than a fiftieth as far across their line as along it.
fn are_collinear(points: &[Point]) -> bool {
    let farthest = |from: Point| {
        points.iter().copied().max_by(|a, b| a.distance(from).total_cmp(&b.distance(from))).unwrap_or(from)
    };
    let start = farthest(points.first().copied().unwrap_or_default());
    let along = farthest(start) - start;
    !points.iter().any(|&point| (point - start).cross(along).abs() > 0.02 * along.hypot2())
}

/// Where a chart is likely to have grid lines.
fn round_shares(axis: Axis) -> Vec<f64> {
    let values: Vec<f64> = if axis.scale == Scale::Log && axis.high > 10.0 * axis.low {
        let [first, last] = [axis.low, axis.high].map(|end| libm::log10(end).floor() as i32);
        let decades = (first..=last).step_by(1 + (last - first) as usize / 20);
        decades.flat_map(|decade| [1.0, 2.0, 5.0].map(|digit| rounded(digit * power_of_ten(decade), 1))).collect()
    } else {
        RoundStep::at_least((axis.high - axis.low) / 20.0).multiples_within(axis.low, axis.high).collect()
    };
    values.into_iter().map(|value| axis.share(value)).filter(|share| (0.01..0.99).contains(share)).collect()
}

fn roundest_between(low: f64, high: f64) -> f64 {
    let steps = std::iter::successors(Some(RoundStep::at_least(100.0 * (high - low))), |step| Some(step.finer()));
    steps.take(9).find_map(|step| Some(step.times(step.counts_within(low, high).next()?))).unwrap_or(low)
}
