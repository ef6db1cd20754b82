//! The bend of a page along one axis, as a Gaussian process on cubic B-splines.
//!
//! A page in a book is bent like a cylinder, so most of its shift depends on one coordinate, and linearly on the
//! other. The prior says so. Where no line was measured the fit falls back on it, and its variance tells how far
//! that can be trusted.

use kurbo::Point;
use nalgebra::{Cholesky, DMatrix, DVector, Dyn};

use super::calibration::{DotScales, coordinate};
use super::line::most_misplaced;
use crate::compare::statistics::median;

/// The splines' knots along the longer side of a chart.
const KNOTS: f64 = 17.0;
/// Shifts this share of the longer side apart have little to do with each other.
const CORRELATION_LENGTH: f64 = 0.35;
/// The variance of dents, which depend on both coordinates, beside that of folds. Paper hardly stretches.
const DENT_VARIANCE: f64 = 0.02;
/// The most of a bend that is put down to folds, in dots.
const DEEPEST_FOLD: f64 = 4.0;
/// The variance of a foreshortening that changes along the binding, beside that of an even one.
const UNEVEN_FORESHORTENING: f64 = 0.02;
/// The standard deviation of what is left wholly to the measurements, in dots.
const UNCONSTRAINED_SHIFT: f64 = 30.0;
/// The standard deviation of one measurement of a line, in dots. It allows for errors that neighbours share.
const MEASUREMENT_SCATTER: f64 = 0.8;
/// A measurement that is off by this many dots counts half.
const HALF_WEIGHT_MISFIT: f64 = 1.0;
/// The rounds of reweighted least squares.
const ROUNDS: usize = 3;
/// This variance on the diagonal keeps the prior's matrix positive in spite of rounding.
const LEAST_VARIANCE: f64 = 1e-4;

/// Standard deviations of the shift before it is measured, in dots.
#[derive(Clone, Copy, Debug)]
pub(super) struct Prior {
    /// The size of a bend along each axis.
    pub(super) bend: [f64; 2],
    /// The size of the terms of second degree, which a wrong keystone leaves.
    pub(super) keystone: f64,
}

/// A [line](super::line::MeasuredLine) on the page as it would be if it were flat.
pub(super) struct FlatLine {
    pub(super) place: f64,
    pub(super) has_value: bool,
    pub(super) is_click: bool,
    pub(super) scatter: f64,
    pub(super) dots: Vec<Point>,
}

/// A grid of cubic B-splines over the chart.
#[derive(Clone, Copy)]
struct Splines {
    /// The number of cells between knots along each axis.
    cells: [usize; 2],
    /// The lengths of the axes.
    dots: [f64; 2],
}

impl Splines {
    fn count(&self) -> usize {
        (self.cells[0] + 3) * (self.cells[1] + 3)
    }

    /// Where a spline has its peak, from −1 to 1 along each axis.
    fn peak(&self, index: usize) -> [f64; 2] {
        let knots = [index % (self.cells[0] + 3), index / (self.cells[0] + 3)];
        [0, 1].map(|axis| 2.0 * (knots[axis] as f64 - 1.0) / self.cells[axis] as f64 - 1.0)
    }

    /// The index and the value of the 16 splines that are not zero at `dot`.
    fn at(&self, dot: Point) -> [(usize, f64); 16] {
        // Beyond the chart the outer cubics go on for this share of a cell.
        const BEYOND: f64 = 0.5;
        let [(column, across), (row, up)] = [0, 1].map(|axis| {
            let cells = self.cells[axis] as f64;
            let place = (coordinate(dot, axis) / self.dots[axis] * cells).clamp(-BEYOND, cells + BEYOND);
            let cell = (place as usize).min(self.cells[axis] - 1);
            let (t, s) = (place - cell as f64, 1.0 - place + cell as f64);
            let inner = |t: f64| 4.0 - 6.0 * t * t + 3.0 * t * t * t;
            (cell, [s * s * s, inner(t), inner(s), t * t * t].map(|value| value / 6.0))
        });
        std::array::from_fn(|index| {
            let (x, y) = (index % 4, index / 4);
            ((row + y) * (self.cells[0] + 3) + column + x, across[x] * up[y])
        })
    }
}

/// The fitted shift along one axis.
///
/// The unknowns are the splines' factors, and then the shift and the stretch of the evenly spaced lines.
pub(super) struct Bend {
    axis: usize,
    splines: Splines,
    unknowns: DVector<f64>,
    precision: Cholesky<f64, Dyn>,
    /// The lines that were fitted, by rising place.
    drawn_lines: Vec<DrawnLine>,
}

/// A line as it was drawn. A reader goes by the nearest lines, even where the draughtsman has misplaced them a little.
struct DrawnLine {
    place: f64,
    /// How far it lies from that place after the smooth shift.
    offset: f64,
    /// How that depends on each unknown.
    terms: DVector<f64>,
}

impl Bend {
    /// Fits the bend by least squares, with less weight from round to round for what lies far off.
    pub(super) fn fit(axis: usize, scales: &DotScales, lines: &[FlatLine], prior: Prior) -> Option<Self> {
        let cells = scales.dots.map(|dots| (KNOTS * dots / scales.longer_side()).round().max(2.0) as usize);
        let splines = Splines { cells, dots: scales.dots };
        let prior = prior_precision(axis, splines, prior)?;
        let mut bend: Option<Self> = None;
        for _ in 0..ROUNDS {
            let (mut matrix, mut right) = (prior.clone(), DVector::zeros(prior.nrows()));
            for line in lines {
                let misfits = bend.as_ref().map_or_else(|| vec![0.0; line.dots.len()], |bend| bend.misfits(line));
                add_line(axis, splines, line, &misfits, &mut matrix, &mut right);
            }
            let precision = matrix.cholesky()?;
            bend = Some(Self { axis, splines, unknowns: precision.solve(&right), precision, drawn_lines: Vec::new() });
        }
        let mut bend = bend?;
        bend.drawn_lines = lines.iter().filter(|line| !line.is_click).filter_map(|line| bend.as_drawn(line)).collect();
        bend.drawn_lines.sort_by(|a, b| a.place.total_cmp(&b.place));
        Some(bend)
    }

    /// How `line` was drawn, or `None` if it lies too far off to be the one that it was taken for.
    fn as_drawn(&self, line: &FlatLine) -> Option<DrawnLine> {
        let offset = median(self.misfits(line)).filter(|offset| offset.abs() < most_misplaced(line.scatter))?;
        let mut terms = DVector::zeros(self.unknowns.len());
        for (index, value) in line.dots.iter().flat_map(|&dot| self.splines.at(dot)) {
            terms[index] += value / line.dots.len() as f64;
        }
        even_terms(self.axis, self.splines, line).into_iter().for_each(|(index, value)| terms[index] = value);
        Some(DrawnLine { place: self.place(line), offset, terms })
    }

    /// The lines to both sides of a place, each with its share in the interpolation.
    fn lines_around(&self, place: f64) -> impl Iterator<Item = (&DrawnLine, f64)> {
        let after = self.drawn_lines.partition_point(|drawn| drawn.place < place);
        let around = [self.drawn_lines.get(after.wrapping_sub(1)), self.drawn_lines.get(after)];
        let shares = match around {
            [Some(low), Some(high)] => {
                [high.place - place, place - low.place].map(|part| part / (high.place - low.place))
            }
            _ => [1.0; 2],
        };
        around.into_iter().zip(shares).filter_map(|(drawn, share)| Some((drawn?, share)))
    }

    fn smooth_shift(&self, dot: Point) -> f64 {
        self.splines.at(dot).iter().map(|&(index, value)| value * self.unknowns[index]).sum()
    }

    /// What must be added to the flat `dot` along the axis.
    pub(super) fn shift(&self, dot: Point) -> f64 {
        let smooth = self.smooth_shift(dot);
        smooth - self.misplacement(coordinate(dot, self.axis) + smooth)
    }

    /// How far the lines around `place` are drawn from where the smooth shift would put them.
    fn misplacement(&self, place: f64) -> f64 {
        self.lines_around(place).map(|(drawn, share)| share * drawn.offset).sum()
    }

    /// The standard deviation of [`Self::shift`].
    pub(super) fn standard_deviation(&self, dot: Point) -> f64 {
        let mut terms = DVector::zeros(self.unknowns.len());
        self.splines.at(dot).into_iter().for_each(|(index, value)| terms[index] = value);
        for (drawn, share) in self.lines_around(coordinate(dot, self.axis) + self.smooth_shift(dot)) {
            terms.axpy(-share, &drawn.terms, 1.0);
        }
        self.precision.l_dirty().solve_lower_triangular(&terms).map_or(f64::INFINITY, |solved| solved.norm())
    }

    /// Where `line` belongs.
    pub(super) fn place(&self, line: &FlatLine) -> f64 {
        let terms = even_terms(self.axis, self.splines, line);
        line.place - terms.iter().map(|&(index, value)| value * self.unknowns[index]).sum::<f64>()
    }

    /// How far each measurement of `line` lies from where it belongs.
    pub(super) fn misfits(&self, line: &FlatLine) -> Vec<f64> {
        let place = self.place(line);
        line.dots.iter().map(|&dot| coordinate(dot, self.axis) + self.smooth_shift(dot) - place).collect()
    }
}

/// The factors of the last two unknowns for `line`.
fn even_terms(axis: usize, splines: Splines, line: &FlatLine) -> [(usize, f64); 2] {
    let factor = if line.has_value { 0.0 } else { 1.0 };
    [(splines.count(), factor), (splines.count() + 1, factor * (2.0 * line.place / splines.dots[axis] - 1.0))]
}

/// Adds to the lower half of the normal equations. The line's own offset, which all its measurements share, is
/// eliminated.
fn add_line(
    axis: usize,
    splines: Splines,
    line: &FlatLine,
    misfits: &[f64],
    matrix: &mut DMatrix<f64>,
    right: &mut DVector<f64>,
) {
    let offset = median(misfits.iter().copied()).unwrap_or(0.0);
    // A line that is far out of place is not the one that it was taken for.
    let variance = line.scatter.powi(2) * (1.0 + (offset / (3.0 * line.scatter)).powi(4));
    let size = right.len();
    let (mut sums, mut weights, mut targets) = (vec![0.0; size], 1.0 / variance, 0.0);
    let (matrix, even) = (matrix.as_mut_slice(), even_terms(axis, splines, line));
    let noise = if line.dots.len() > 1 { MEASUREMENT_SCATTER } else { MEASUREMENT_SCATTER / 4.0 };
    for (&dot, misfit) in line.dots.iter().zip(misfits) {
        let weight = 1.0 / (noise * noise * (1.0 + ((misfit - offset) / HALF_WEIGHT_MISFIT).powi(2)));
        let (terms, target) = ([&splines.at(dot)[..], &even].concat(), line.place - coordinate(dot, axis));
        for (rank, &(column, value)) in terms.iter().enumerate() {
            terms[rank..].iter().for_each(|&(row, other)| matrix[column * size + row] += weight * value * other);
            right[column] += weight * value * target;
            sums[column] += weight * value;
        }
        (weights, targets) = (weights + weight, targets + weight * target);
    }
    let used: Vec<(usize, f64)> = sums.into_iter().enumerate().filter(|&(_, sum)| sum != 0.0).collect();
    for (rank, &(column, sum)) in used.iter().enumerate() {
        used[rank..].iter().for_each(|&(row, other)| matrix[column * size + row] -= sum * other / weights);
        right[column] -= sum * targets / weights;
    }
}

/// The inverse of the unknowns' covariance before anything is measured.
fn prior_precision(axis: usize, splines: Splines, prior: Prior) -> Option<DMatrix<f64>> {
    let count = splines.count();
    let peaks: Vec<[f64; 2]> = (0..count).map(|index| splines.peak(index)).collect();
    let matrix = DMatrix::from_fn(count + 2, count + 2, |row, column| match (peaks.get(row), peaks.get(column)) {
        _ if row < column => 0.0,
        (Some(&one), Some(&other)) => {
            covariance(axis, splines, prior, one, other) + if row == column { LEAST_VARIANCE } else { 0.0 }
        }
        _ if row == column => UNCONSTRAINED_SHIFT * UNCONSTRAINED_SHIFT,
        _ => 0.0,
    });
    Some(matrix.cholesky()?.inverse())
}

/// The prior covariance of the shifts along `axis` at the peaks of two splines.
fn covariance(axis: usize, splines: Splines, prior: Prior, one: [f64; 2], other: [f64; 2]) -> f64 {
    let longer = splines.dots[0].max(splines.dots[1]);
    // Matérn's correlations: of order 5/2 for a smooth curl, and of order 3/2 for folds.
    let distances = [0, 1]
        .map(|along| (one[along] - other[along]).abs() / 2.0 * splines.dots[along] / (CORRELATION_LENGTH * longer));
    let smooth = distances.map(|distance| 5_f64.sqrt() * distance).map(|r| (1.0 + r + r * r / 3.0) * libm::exp(-r));
    let sharp = distances.map(|distance| 3_f64.sqrt() * distance).map(|r| (1.0 + r) * libm::exp(-r));
    let linear = [one[0] * other[0], one[1] * other[1]];
    let cylinder = |along: usize| {
        let across = 1.0 + linear[1 - along] * if along == axis { UNEVEN_FORESHORTENING } else { 1.0 };
        let (curl, folds) = (prior.bend[along], prior.bend[along].min(DEEPEST_FOLD));
        (curl.powi(2) * smooth[along] + folds.powi(2) * sharp[along]) * across
            + DENT_VARIANCE * folds.powi(2) * sharp[0] * sharp[1]
    };
    let keystone = prior.keystone.powi(2) * linear[axis] * (linear[0] + linear[1]);
    cylinder(0) + cylinder(1) + keystone + UNCONSTRAINED_SHIFT * UNCONSTRAINED_SHIFT * (1.0 + linear[0] + linear[1])
}
