//! What to tell a user when no short formula meets the error.

use super::MOST_CONSTANTS;
use super::short_formula::ShortFormula;
use super::target::Target;
use crate::error::{Error, ErrorKind};
use crate::formula::Span;
use crate::numeric::digits::shortest;

/// Differences of this order show how closely a polynomial's nodes would have to lie.
const ORDER: usize = 4;
/// They are taken over about so many steps of a range.
const STEPS: usize = 128;

impl Target {
    pub(super) fn unmet(&self, best: &ShortFormula) -> Error {
        let cause = format!(
            "no formula with up to {MOST_CONSTANTS} constants follows {} to {}; the best reaches {}",
            self.formula(),
            self.most_error,
            best.stated_error()
        );
        let place = match self.survey.breaks.first() {
            Some(jump) => format!("{}, where it jumps", jump.place),
            None => self.middle_of_roughness(),
        };
        Error::new(ErrorKind::Unmet, cause).remedy(format!("split the range at {place}"))
    }

    /// The place that halves the roughness along the input that has most of it.
    fn middle_of_roughness(&self) -> String {
        let skip = (self.side() / STEPS).max(1);
        let all: Vec<Vec<f64>> = (0..self.inputs.len()).map(|input| self.roughness(input, skip)).collect();
        let total = |input: &usize| all[*input].iter().sum::<f64>();
        let input = (0..all.len()).max_by(|a, b| total(a).total_cmp(&total(b))).unwrap_or_default();
        let mut left = total(&input) / 2.0;
        let is_past_middle = |own: &f64| {
            left -= own;
            left <= 0.0
        };
        let middle = all[input].iter().position(is_past_middle).unwrap_or_default() + ORDER / 2;
        let places: Vec<f64> = self.line(input).step_by(skip).map(|spot| spot.inputs[input]).collect();
        let place = Span::new(places[middle - 1], places[middle + 1]).roundest();
        format!("{} = {}", self.inputs[input].variable, shortest(place))
    }

    /// For each stretch along an `input`, the root of the greatest difference on any line of the grid.
    fn roughness(&self, input: usize, skip: usize) -> Vec<f64> {
        let (stride, grid) = (self.stride(input), &self.spots[..self.stride(self.inputs.len())]);
        let mut roughness = vec![0f64; (self.side() - 1) / skip + 1 - ORDER];
        for first in (0..grid.len()).filter(|index| (index / stride).is_multiple_of(self.side())) {
            let line: Vec<f64> =
                grid[first..].iter().step_by(stride).take(self.side()).step_by(skip).map(|spot| spot.value).collect();
            for (own, [a, b, c, d, e]) in roughness.iter_mut().zip(line.array_windows()) {
                let share = (a - 4.0 * b + 6.0 * c - 4.0 * d + e).abs() / self.most_error.allowed_at(*c);
                *own = own.max(if share.is_finite() { share.sqrt().sqrt() } else { 0.0 });
            }
        }
        roughness
    }
}
