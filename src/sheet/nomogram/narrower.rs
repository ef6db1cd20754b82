//! Looks for narrower ranges in which the nomogram meets the tolerance.

use kurbo::Rect;
use rayon::prelude::*;

use super::TOLERANCE;
use super::design::{Design, rough_error};
use super::surface::Surface;
use crate::draw::{Axis, Scale};
use crate::numeric::digits::RoundStep;

const MOST_CUTS: usize = 12;
/// Above this rough error, a full fit is not worth its time.
const HOPELESS: f64 = 5.0;

/// Ranges as arguments, `phi_k=20:50 a=0:1`, whose nomogram has been made and measured.
///
/// Each step cuts about a quarter off that end of a range where it helps most.
pub(super) fn proposal(mut surface: Surface, field: Rect) -> Option<String> {
    for _ in 0..MOST_CUTS {
        let choices = [(0, false), (0, true), (1, false), (1, true)].into_par_iter().filter_map(|(side, at_top)| {
            let mut narrower = surface;
            narrower.ranges[side] = cut(surface.ranges[side], at_top)?;
            let unruly = if surface.window.is_some() { 0.0 } else { narrower.unruly_shares().iter().sum() };
            Some((narrower, unruly, rough_error(narrower, field).unwrap_or(f64::INFINITY)))
        });
        let choices: Vec<(Surface, f64, f64)> = choices.collect();
        let (best, _, error) = choices.into_iter().min_by(|a, b| a.1.total_cmp(&b.1).then(a.2.total_cmp(&b.2)))?;
        surface = best;
        let design = if error < HOPELESS { Design::of(surface, field).ok() } else { Design::exact(surface, field) };
        if design.is_some_and(|design| design.trial.error <= TOLERANCE) {
            return Some(surface.arguments());
        }
    }
    None
}

/// `range` with a new, round end.
fn cut(range: Axis, at_top: bool) -> Option<Axis> {
    let step = RoundStep::at_least((range.high - range.low) / 15.0);
    let end = step.times((range.value(if at_top { 0.72 } else { 0.28 }) / step.size()).round() as i64);
    Axis::new(end, if at_top { range.low } else { range.high }, Scale::Linear).ok()
}
