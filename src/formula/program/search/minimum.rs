//! The place of a function's least value, by branch and bound.
//!
//! The range is cut into pieces that fall, rise, or lie above a value that was found elsewhere. The local minima are
//! where falling ends and rising starts, and the least of them is told by as many digits as that takes.

use super::body::{Body, View};
use super::{Outcome, Task};
use crate::formula::bounds::{Bounds, Gap, Regularity};
use crate::formula::program::lens::Runaway;
use crate::formula::program::precise::PRECISIONS;
use crate::formula::program::work::Failure;
use crate::formula::span::Span;
use crate::numeric::search::last_where;
use crate::numeric::{Interpolant, Scaled, extent, wide};

/// The error that is promised, and the one that is aimed at, as shares of the place's scale.
const ACCURACY: f64 = 1e-7;
const AIM: f64 = 1e-10;
/// A sampled function is not cut finer than this share of the scale, nor into more open pieces than this.
const FINEST_SAMPLED: f64 = 1e-8;
const MOST_OPEN_SAMPLED: usize = 1000;
/// The share of its values by which a sampled function may be rough.
const ROUGHNESS: f64 = 1e-13;

#[derive(Clone, Copy, PartialEq)]
enum Trend {
    /// It falls, and may go on falling beyond its end by the `slack`.
    Falls {
        slack: f64,
    },
    Rises,
    /// It is level, or it rises and then falls.
    LeastAtEnds,
    /// It is too short to be cut.
    Spot,
    High,
    Gap,
}

struct Piece {
    span: Span,
    trend: Trend,
    bounds: Bounds,
}

/// A local minimum.
#[derive(Clone, Copy)]
struct Candidate {
    place: f64,
    /// The place of its value. At a gap of one point it is beside that.
    measured_at: f64,
    value: f64,
    /// How much lower the function may be where it is truly least.
    slack: Scaled,
    /// How far off the place may be.
    blur: f64,
}

struct Descent<'a, 'b> {
    body: &'a mut Body<'b>,
    view: View<'b>,
    row: usize,
    /// A value that the function is known to reach or go below.
    reached: Scaled,
}

pub(super) fn minimum(body: &mut Body, task: Task) -> Outcome {
    let range = Span::new(task.from, task.to);
    let view = body.view(&[task.row], range);
    let mut descent = Descent { body, view, row: task.row, reached: Scaled::INFINITY };
    let pieces = descent.pieces()?;
    let mut candidates = descent.candidates(&pieces)?;
    if task.from > task.to {
        candidates.reverse();
    }
    let mut candidates = candidates.into_iter().filter(|candidate| !candidate.value.is_nan());
    let mut best = candidates.next().ok_or(Failure::Undefined(task.from))?;
    for next in candidates {
        descent.body.check_work(task.row)?;
        if descent.is_lower(next, best) {
            best = next;
        }
    }
    if best.blur > ACCURACY * range.scale(best.place) { Err(Failure::Blurred(best.place)) } else { Ok(best.place) }
}

impl Descent<'_, '_> {
    /// The whole range in rising order. It is cut in rounds, so that the low places soon rule out the others.
    fn pieces(&mut self) -> Result<Vec<Piece>, Failure> {
        let (mut pieces, mut open) = (Vec::new(), vec![self.view.range]);
        while let Some(first) = open.first() {
            if self.body.is_sampled && open.len() > MOST_OPEN_SAMPLED {
                return Err(Failure::Blurred(first.roundest()));
            }
            for span in std::mem::take(&mut open) {
                let bounds = self.body.look(&mut self.view, span)?;
                match self.trends(span, &bounds) {
                    trends if trends.is_empty() => open.extend(span.parts(bounds.regularity != Regularity::Smooth)),
                    trends => pieces.extend(trends.into_iter().map(|(span, trend)| Piece { span, trend, bounds })),
                }
            }
        }
        pieces.sort_by(|a, b| a.span.middle().total_cmp(&b.span.middle()));
        Ok(pieces)
    }

    fn is_high(&self, least: Scaled) -> bool {
        least > self.reached + self.reached.abs() * ROUGHNESS
    }

    /// What a `span` does, or nothing if it must be cut.
    fn trends(&mut self, span: Span, bounds: &Bounds) -> Vec<(Span, Trend)> {
        if bounds.gap == Gap::Nowhere {
            self.reached = self.reached.min(bounds.middle.high);
        }
        let scale = self.view.range.scale(span.largest());
        let trend = match bounds.trend() {
            _ if bounds.gap == Gap::Everywhere => Trend::Gap,
            _ if self.is_high(bounds.value.low) => Trend::High,
            _ if !bounds.varies() => Trend::LeastAtEnds,
            Some(1.0) => Trend::Rises,
            Some(_) => Trend::Falls { slack: 0.0 },
            _ if span.is_sliver(if self.body.is_sampled { FINEST_SAMPLED * scale } else { 0.0 }) => Trend::Spot,
            _ if bounds.regularity == Regularity::Smooth => return self.trends_by_samples(span, bounds),
            _ if self.body.is_placed(&mut self.view, span) => Trend::Spot,
            _ => return Vec::new(),
        };
        vec![(span, trend)]
    }

    fn trends_by_samples(&mut self, span: Span, bounds: &Bounds) -> Vec<(Span, Trend)> {
        const NEGLIGIBLE: f64 = 1e-18;
        // A variation of no more than so many rounding errors shows no slope.
        const SWAMPED: f64 = 1e7;
        if !bounds.hidden.is_finite() || bounds.hidden > bounds.variation() * NEGLIGIBLE {
            return Vec::new();
        }
        let sampling = self.body.interpolate(self.row, span, true);
        let (least, most) = extent(sampling.values.iter().copied());
        let trend = match sampling.interpolant {
            None if least > most => Trend::Gap,
            _ if most - least <= 2.0 * sampling.noise && self.is_level(span, sampling.base + least) => {
                Trend::LeastAtEnds
            }
            _ if most - least <= SWAMPED * sampling.noise && span.width() <= AIM * self.view.range.scale(span.low) => {
                Trend::LeastAtEnds
            }
            Some(interpolant) if bounds.hidden.to_f64() <= NEGLIGIBLE * (most - least) => {
                self.reached = self.reached.min(Scaled::from(sampling.base) + (least + interpolant.error));
                let slope = interpolant.derivative();
                match (slope.sign(), slope.derivative().sign()) {
                    _ if self.is_high((sampling.base + interpolant.range()[0]).into()) => Trend::High,
                    (Some(1.0), _) => Trend::Rises,
                    (Some(_), _) => Trend::Falls { slack: 0.0 },
                    (None, Some(1.0)) => return self.valley(span, &slope),
                    (None, Some(_)) => Trend::LeastAtEnds,
                    (None, None) => return Vec::new(),
                }
            }
            _ => return Vec::new(),
        };
        vec![(span, trend)]
    }

    /// Whether a function with the same double all over a long `span` has the same value in wider arithmetic too.
    fn is_level(&mut self, span: Span, value: f64) -> bool {
        let at = |share: f64| Candidate::new(span.at(share), value);
        span.width() > self.view.range.width() / 64.0
            && [(0.0, 0.37), (0.37, 0.0), (0.37, 1.0), (1.0, 0.37)]
                .into_iter()
                .all(|(one, other)| !self.is_lower(at(one), at(other)))
    }

    /// The two sides of the minimum of a convex function with this `slope`, if that places it well enough.
    fn valley(&self, span: Span, slope: &Interpolant) -> Vec<(Span, Trend)> {
        let share = if slope.at(0.0) < 0.0 { last_where(0.0, 1.0, |share| slope.at(share) < 0.0) } else { 0.0 };
        let [least_curvature, most_curvature] = slope.derivative().range();
        // The series' variable runs over a length of 2.
        let miss = slope.error / least_curvature;
        let (place, blur) = (span.at(share), miss * span.width() / 2.0);
        let aim = if self.body.is_sampled { FINEST_SAMPLED } else { AIM };
        if blur > aim * self.view.range.scale(place) || miss > 1e-7 && !self.body.is_sampled {
            return Vec::new();
        }
        let place = Span::new((place - blur).max(span.low), (place + blur).min(span.high)).roundest();
        let [falling, rising] = span.cut(place);
        let blur_share = 2.0 * miss + 8.0 * f64::EPSILON * span.largest() / span.width();
        vec![(falling, Trend::Falls { slack: most_curvature * blur_share * blur_share }), (rising, Trend::Rises)]
    }

    fn candidates(&mut self, pieces: &[Piece]) -> Result<Vec<Candidate>, Failure> {
        let mut candidates = Vec::new();
        for (index, &Piece { span, trend, ref bounds }) in pieces.iter().enumerate() {
            let [before, after] = [index.wrapping_sub(1), index + 1]
                .map(|index| pieces.get(index).map_or(Trend::Gap, |piece| piece.trend));
            let ends: &[(f64, f64)] = match trend {
                Trend::Falls { slack } if matches!(after, Trend::Rises | Trend::LeastAtEnds | Trend::Gap) => {
                    &[(span.high, slack)]
                }
                Trend::Rises if before == Trend::Gap => &[(span.low, 0.0)],
                Trend::LeastAtEnds => &[(span.low, 0.0), (span.high, 0.0)],
                Trend::Spot if !self.is_high(bounds.value.low) => {
                    candidates.push(self.spot(span, bounds)?);
                    continue;
                }
                _ => &[],
            };
            for &(place, slack) in ends {
                let [value] = self.body.at(self.row, [place]);
                candidates.push(Candidate { slack: slack.into(), ..Candidate::new(place, value) });
            }
        }
        Ok(candidates)
    }

    /// The least of a stretch that is too short to be cut.
    fn spot(&mut self, span: Span, bounds: &Bounds) -> Result<Candidate, Failure> {
        let place = span.roundest();
        for side in if bounds.value.low.is_finite() { &[][..] } else { &[-1.0, 1.0] } {
            let places = Runaway::places(span, *side);
            if self.view.range.contains(places[2]) && Runaway::of(self.body.at(self.row, places)) == Some(Runaway::Down)
            {
                return Err(Failure::Pole(place));
            }
        }
        let places = [place, span.low, span.high];
        let values = self.body.at(self.row, places);
        let lowest =
            (1..3).fold(0, |best, next| if values[next] < values[best] || values[best].is_nan() { next } else { best });
        // Beside a jump, only the side that goes on smoothly tells how much the function changes here.
        let beside = self.body.at(self.row, [-1.0, 1.0].map(|side| places[lowest] + side * span.width()));
        let change = beside
            .into_iter()
            .map(|value| (value - values[lowest]).abs())
            .filter(|change| change.is_finite())
            .reduce(f64::min);
        let by_samples = 4.0 * change.unwrap_or(0.0) + f64::EPSILON * values[lowest].abs();
        // Toward a pole it changes without end, but not downward.
        let slack = if !bounds.value.is_bounded() && !self.body.is_sampled {
            Scaled::ZERO
        } else {
            bounds.variation().min(by_samples.into())
        };
        let is_gap = values[0].is_nan() && (span.contains(0.0) || !values[1].is_nan() && !values[2].is_nan());
        let (place, blur) = if is_gap { (place, 0.0) } else { (places[lowest], span.width()) };
        Ok(Candidate { place, measured_at: places[lowest], value: values[lowest], slack, blur })
    }

    /// Whether `next` lies below all that `best` may be.
    fn is_lower(&mut self, next: Candidate, best: Candidate) -> bool {
        let size = next.value.abs().max(best.value.abs());
        let (drop, doubt) = (best.value - next.value - best.slack.to_f64(), ROUGHNESS * size + 1e-300);
        if drop.abs() > doubt || self.body.is_sampled {
            return drop > doubt;
        }
        for bits in PRECISIONS {
            let [Ok(upper), Ok(lower)] =
                [best, next].map(|candidate| self.body.ball(self.row, candidate.measured_at, bits))
            else {
                continue;
            };
            let (drop, error) = (&upper.value - &lower.value, upper.error + lower.error);
            if wide::size(&drop) > error * 4.0 || error < best.slack {
                return wide::sign(&drop) > 0.0 && wide::size(&drop) > best.slack + error;
            }
        }
        false
    }
}

impl Candidate {
    fn new(place: f64, value: f64) -> Self {
        Self { place, measured_at: place, value, slack: Scaled::ZERO, blur: 0.0 }
    }
}
