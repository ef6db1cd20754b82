//! Looks for narrower ranges in which the nomogram meets the tolerance.

use kurbo::Rect;
use rayon::prelude::*;

use super::TOLERANCE;
use super::design::{Design, rough_error};
use super::surface::Surface;
use crate::draw::{Axis, Scale};
use crate::numeric::digits::RoundStep;

/// The search gives up after it has cut the ranges this many times.
const MOST_CUTS: usize = 12;
/// Above this rough error, a full fit is not worth its time.
const HOPELESS: f64 = 5.0;

/// The ranges with one end cut off.
struct Narrowed<'a> {
    surface: Surface<'a>,
    /// How much of the function still goes against its trend. This counts before the error.
    non_monotone: f64,
    rough_error: f64,
}

/// Ranges as arguments, `phi_k=20:50 a=0:1`, whose nomogram has been made and measured.
///
/// Each step cuts about a quarter off that end of a range where it helps most.
pub(super) fn proposal(mut surface: Surface, field: Rect) -> Option<String> {
    for _ in 0..MOST_CUTS {
        let choices = [(0, false), (0, true), (1, false), (1, true)]
            .par_iter()
            .filter_map(|&(side, at_top)| {
                let mut narrower = surface;
                narrower.ranges[side] = cut(surface.ranges[side], at_top)?;
                let keeps_all = surface.function.result_range.is_none();
                Some(Narrowed {
                    surface: narrower,
                    non_monotone: if keeps_all { narrower.non_monotone_shares().iter().sum() } else { 0.0 },
                    rough_error: rough_error(narrower, field).unwrap_or(f64::INFINITY),
                })
            })
            .collect::<Vec<_>>();
        let best = choices
            .into_iter()
            .min_by(|a, b| a.non_monotone.total_cmp(&b.non_monotone).then(a.rough_error.total_cmp(&b.rough_error)))?;
        surface = best.surface;
        let design =
            if best.rough_error < HOPELESS { Design::of(surface, field).ok() } else { Design::exact(surface, field) };
        if design.is_some_and(|design| design.trial.error <= TOLERANCE) {
            return Some(surface.arguments());
        }
    }
    None
}

/// `range` with a new, round end.
fn cut(range: Axis, at_top: bool) -> Option<Axis> {
    // The new end is a multiple of a round step, of which the range holds at most this many.
    const MOST_STEPS: f64 = 15.0;
    const NEW_LOW_SHARE: f64 = 0.28;
    const NEW_HIGH_SHARE: f64 = 0.72;
    let step = RoundStep::at_least((range.high - range.low) / MOST_STEPS);
    let share = if at_top { NEW_HIGH_SHARE } else { NEW_LOW_SHARE };
    let end = step.times((range.value(share) / step.size()).round() as i64);
    Axis::new(end, if at_top { range.low } else { range.high }, Scale::Linear).ok()
}
