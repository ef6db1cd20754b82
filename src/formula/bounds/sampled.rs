//! Bounds from samples, for a function that is known to be smooth but has no rule of its own.

use super::Bounds;
use crate::numeric::{Interval, extent};

/// With more operands that vary, a lattice would have too many points.
const MOST_DIRECTIONS: usize = 5;

/// Evenly spaced points in the box of some operands.
pub(in crate::formula) struct Lattice<'a> {
    operands: &'a [Bounds],
    /// The number of points along each operand.
    counts: Vec<usize>,
}

impl<'a> Lattice<'a> {
    /// `None` if the box is endless or has too many directions.
    pub(in crate::formula) fn new(operands: &'a [Bounds]) -> Option<Self> {
        let is_wide = |operand: &Bounds| {
            !operand.value.is_point() && (operand.varies() || operand.value.width() > operand.value.largest() * 1e-14)
        };
        let directions = operands.iter().filter(|operand| is_wide(operand)).count();
        let count = if directions == 1 { 5 } else { 3 };
        let counts = operands.iter().map(|operand| if is_wide(operand) { count } else { 1 }).collect();
        // An endless bound of an integral is a single value.
        let is_finite =
            operands.iter().all(|operand| operand.value.is_point() || operand.value.largest().to_f64().is_finite());
        (is_finite && directions <= MOST_DIRECTIONS).then_some(Self { operands, counts })
    }

    pub(in crate::formula) fn len(&self) -> usize {
        self.counts.iter().product()
    }

    /// The distance in the list between neighbours along an operand.
    fn stride(&self, operand: usize) -> usize {
        self.counts[..operand].iter().product()
    }

    /// The values of one operand at all points.
    pub(super) fn column(&self, operand: usize) -> Vec<f64> {
        let ([low, high], count, stride) =
            (self.operands[operand].value.ends(), self.counts[operand], self.stride(operand));
        let at =
            |step: usize| if step + 1 == count { high } else { low + (high - low) * step as f64 / (count - 1) as f64 };
        (0..self.len()).map(|point| at(point / stride % count)).collect()
    }

    /// A column for each operand.
    pub(in crate::formula) fn columns(&self) -> Vec<Vec<f64>> {
        (0..self.operands.len()).map(|operand| self.column(operand)).collect()
    }

    /// The bounds of a function with these `values`, each within `noise`. Points without a value are passed over.
    ///
    /// Each slope is taken to stray beyond the secants by no more than they differ among themselves.
    pub(in crate::formula) fn bounds(&self, values: &[f64], noise: f64) -> Bounds {
        let (least, most) = extent(values.iter().copied());
        if least > most {
            return Bounds::undefined();
        }
        let mut bounds = Bounds::fixed(Interval::new(least, most).widened(noise));
        for (index, operand) in self.operands.iter().enumerate().filter(|&(index, _)| self.counts[index] > 1) {
            let (count, stride) = (self.counts[index], self.stride(index));
            let starts = (0..values.len()).filter(|point| point / stride % count + 1 < count);
            let (low, high) = extent(starts.map(|point| values[point + stride] - values[point]));
            let (rise, spread) =
                if low <= high { (Interval::new(low, high), high - low) } else { (Interval::ZERO, most.abs()) };
            // A function that only rises or only falls has its extremes on the lattice. A parabola may turn just
            // within its first or last step, and then the secants stop short of zero by half a second difference.
            if rise.widened(spread / (count - 2) as f64).holds_zero() {
                bounds.value = bounds.value.widened(spread / 2.0);
            }
            let step = operand.value.width() / (count - 1) as f64;
            let slope = rise.widened(spread + 4.0 * noise) * Interval::point(step).reciprocal();
            bounds.slope = bounds.slope + slope * operand.slope;
            bounds.hidden = bounds.hidden + slope.largest() * operand.hidden;
        }
        Bounds { middle: bounds.value, ..bounds }.after(self.operands)
    }
}
