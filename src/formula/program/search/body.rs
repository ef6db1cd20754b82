//! The formula of a search, as one function of the unknown for each row: its samples, and its bounds.

use xprec::Df64;

use crate::formula::bounds::{Bounds, Gap};
use crate::formula::elementary::UNDERFLOW;
use crate::formula::operator::Rounded;
use crate::formula::program::Program;
use crate::formula::program::batch::{Batch, Column, MOST_ROWS};
use crate::formula::program::lens::Lens;
use crate::formula::program::precise::{self, Ball, Fault, Point, Reading, Tolerance};
use crate::formula::program::work::{COST_OF_A_LOOK, Failure, Work};
use crate::formula::span::Span;
use crate::numeric::{Interpolant, extent};

/// The last place of a sample does not matter, so powers up to this one are multiplied out.
const MOST_FACTORS: u8 = 8;

pub(super) struct Body<'a> {
    program: &'a Program,
    inputs: &'a [&'a [f64]],
    held: Vec<Column<'a>>,
    /// For each row, which point of the work it belongs to.
    points: &'a [usize],
    work: &'a mut Work,
    /// Whether it has steps that are known only by their samples.
    pub(super) is_sampled: bool,
    /// For each row, a place at which no precision was enough. Its search has no result, since that is no gap.
    pub(super) doubts: Vec<Option<f64>>,
}

/// Values with their errors. One that overflows is the largest double, and one that vanishes the least.
#[derive(Default)]
pub(super) struct Samples {
    pub(super) values: Vec<f64>,
    pub(super) errors: Vec<f64>,
    /// The index of each value that was settled, and what it has beyond its double.
    pub(super) rests: Vec<(usize, f64)>,
}

/// How samples are taken.
#[derive(Clone, Copy)]
enum Care<'a> {
    /// Doubles alone.
    Values,
    /// With errors, to which the rounding of the places belongs.
    Errors,
    /// Each within its tolerance. `rests` may give what the places have beyond their doubles.
    Settled { rests: &'a [f64], reading: Reading, tolerance: &'a dyn Fn(usize) -> Tolerance },
}

/// The bounds of some rows within a range.
pub(super) struct View<'a> {
    pub(super) lens: Lens<'a>,
    pub(super) range: Span,
    /// A view of many rows is only a short cut. It gives up when it has cost about what they would one by one.
    most_runs: usize,
}

/// Samples at Chebyshev's points.
pub(super) struct Sampling {
    pub(super) base: f64,
    /// The function less the `base`.
    pub(super) values: Vec<f64>,
    /// The rounding error of each.
    pub(super) noise: f64,
    /// `None` if one has no value, or is beyond the doubles.
    pub(super) interpolant: Option<Interpolant>,
}

impl<'a> Body<'a> {
    pub(super) fn new(program: &'a Program, inputs: &'a [&'a [f64]], points: &'a [usize], work: &'a mut Work) -> Self {
        let held = program.hold(inputs, points, work);
        Self { program, inputs, held, points, work, is_sampled: program.is_sampled(), doubts: vec![None; points.len()] }
    }

    /// Another `program` of the same inputs.
    pub(super) fn sibling<'b>(&'b mut self, program: &'b Program) -> Body<'b> {
        Body::new(program, self.inputs, self.points, self.work)
    }

    pub(super) fn check_work(&self, row: usize) -> Result<(), Failure> {
        self.work.check(self.points[row])
    }

    pub(super) fn charge(&mut self, row: usize, values: u64) {
        self.work.charge(self.points[row], values);
    }

    /// Fails at once if so many more `values` would pass the limit of work.
    pub(super) fn check_room(&mut self, row: usize, values: f64) -> Result<(), Failure> {
        self.work.check_room(self.points[row], values as u64)
    }

    fn sample(&mut self, rows: &[usize], places: &[f64], care: Care) -> Samples {
        let (mut samples, output) = (Samples::default(), self.program.outputs[0]);
        for (start, (rows, places)) in
            (0..).step_by(MOST_ROWS).zip(rows.chunks(MOST_ROWS).zip(places.chunks(MOST_ROWS)))
        {
            let points: Vec<usize> = rows.iter().map(|&row| self.points[row]).collect();
            points.chunk_by(|a, b| a == b).for_each(|same| self.work.charge(same[0], same.len() as u64));
            let mut unknown = Column::exact(places);
            if matches!(care, Care::Errors | Care::Settled { rests: [_, ..], .. }) {
                unknown.errors = places.iter().map(|place| f64::EPSILON * place.abs()).collect();
            }
            let mut batch = self.program.batch(&self.held, rows, vec![unknown], &points);
            batch.most_factors = MOST_FACTORS;
            if let Care::Settled { rests: rests @ [_, ..], .. } = care {
                batch.rests = &rests[start..start + rows.len()];
            }
            batch.run(self.is_sampled || !matches!(care, Care::Values), self.work);
            if let Care::Settled { reading, tolerance, .. } = care {
                batch.settle(
                    output,
                    reading,
                    |index| tolerance(start + index),
                    |index, precise| {
                        let Ok(precise) = precise else {
                            self.work.charge(points[index], precise::cost(precise::PRECISIONS[0]));
                            if precise.is_err_and(|fault| fault == Fault::Unsure) {
                                self.doubts[rows[index]] = Some(places[index]);
                            }
                            return Rounded { value: f64::NAN, error: 0.0 };
                        };
                        self.work.charge(points[index], precise.cost);
                        samples.rests.push((start + index, precise.value.lo()));
                        Rounded {
                            value: precise.sign * precise.value.hi().abs().clamp(UNDERFLOW, f64::MAX),
                            error: precise.error,
                        }
                    },
                );
            }
            samples.values.extend_from_slice(&batch.columns[output].values);
            samples.errors.extend_from_slice(batch.columns[output].errors());
        }
        samples
    }

    /// The function of `rows[i]` at `places[i]`, as doubles give it.
    pub(super) fn rough(&mut self, rows: &[usize], places: &[f64]) -> Vec<f64> {
        self.sample(rows, places, Care::Values).values
    }

    /// The same with errors, at places that were rounded themselves.
    pub(super) fn estimates(&mut self, rows: &[usize], places: &[f64]) -> Samples {
        self.sample(rows, places, Care::Errors)
    }

    /// The same within a `tolerance`.
    pub(super) fn settled(&mut self, rows: &[usize], places: &[f64], tolerance: Tolerance) -> Vec<f64> {
        self.sample(rows, places, Care::Settled { rests: &[], reading: Reading::Either, tolerance: &|_| tolerance })
            .values
    }

    /// The same in one row, with all that is known of them.
    pub(super) fn with_rests(&mut self, row: usize, places: &[f64], tolerance: Tolerance) -> Samples {
        self.sample(
            &vec![row; places.len()],
            places,
            Care::Settled { rests: &[], reading: Reading::Either, tolerance: &|_| tolerance },
        )
    }

    /// The same for a few places in one row, to three digits more than is promised of a result.
    pub(super) fn at<const N: usize>(&mut self, row: usize, places: [f64; N]) -> [f64; N] {
        let values = self.settled(&[row; N], &places, Tolerance { relative: 1e-14, absolute: 0.0 });
        std::array::from_fn(|index| values[index])
    }

    /// Samples at places that have more digits than a double, each within its `tolerance`.
    pub(super) fn between_doubles(
        &mut self,
        rows: &[usize],
        places: &[Df64],
        reading: Reading,
        tolerance: &dyn Fn(usize) -> Tolerance,
    ) -> Samples {
        let (places, rests): (Vec<f64>, Vec<f64>) = places.iter().map(|place| (place.hi(), place.lo())).unzip();
        self.sample(rows, &places, Care::Settled { rests: &rests, reading, tolerance })
    }

    /// One value with so many `bits`.
    pub(super) fn ball(&mut self, row: usize, place: f64, bits: usize) -> Result<Ball, Fault> {
        let (rows, places, points) = ([row], [place], [self.points[row]]);
        self.work.charge(points[0], precise::cost(bits));
        let mut batch: Batch = self.program.batch(&self.held, &rows, vec![Column::exact(&places[..])], &points);
        batch.run(true, self.work);
        Point::new(self.program, self.program.outputs[0], &|column| batch.leaf(column, 0)).ball(bits)
    }

    /// The polynomial that stands for one row on a `span` where nothing is hidden. With `wants_shape`, a function that
    /// hardly varies is taken with more digits, less its first value.
    pub(super) fn interpolate(&mut self, row: usize, span: Span, wants_shape: bool) -> Sampling {
        // Rounding below this share of the variation leaves enough digits for two derivatives.
        const SLIGHT: f64 = 1e-11;
        let places = Interpolant::shares().map(|share| match share {
            1.0 => Df64::new(span.high),
            _ => Df64::new(span.low) + share * span.width(),
        });
        let (rows, mut base) = (places.map(|_| row), 0.0);
        let mut samples = self.estimates(&rows, &places.map(|place| place.hi()));
        let (least, most) = extent(samples.values.iter().copied());
        let size = if wants_shape { most - least } else { most.max(-least) };
        if !samples.errors.iter().all(|&error| error <= SLIGHT * size.max(0.0)) {
            let tolerance = Tolerance { relative: if wants_shape { 1e-25 } else { 1e-13 }, absolute: 0.0 };
            samples = self.between_doubles(&rows, &places, Reading::Doubles, &|_| tolerance);
            if wants_shape && samples.values[0].is_normal() {
                base = samples.values[0];
                samples.values.iter_mut().for_each(|value| *value -= base);
                samples.rests.iter().for_each(|&(index, rest)| samples.values[index] += rest);
            }
        }
        let size = extent(samples.values.iter().map(|value| value.abs())).1;
        let noise = extent(samples.errors).1
            + f64::EPSILON * (size + if self.is_sampled { base.abs() } else { f64::EPSILON * base.abs() });
        let is_usable = (1e-290..1e290).contains(&size) && !samples.values.iter().any(|value| value.is_nan());
        Sampling {
            interpolant: is_usable.then(|| Interpolant::through(&samples.values, noise)),
            base,
            noise,
            values: samples.values,
        }
    }

    /// A view that holds for all these `rows` at once.
    pub(super) fn view(&mut self, rows: &[usize], range: Span) -> View<'a> {
        self.view_as(Reading::Doubles, rows, range)
    }

    /// The same for samples that are taken in this `reading` of the numbers.
    pub(super) fn view_as(&mut self, reading: Reading, rows: &[usize], range: Span) -> View<'a> {
        let held = self.inputs.iter().map(|column| {
            let (least, most) = extent(rows.iter().map(|&row| column[row]));
            let between = || reading.interval(least).hull(reading.interval(most));
            let mut bounds = if least <= most { Bounds::fixed(between()) } else { Bounds::undefined() };
            if rows.iter().any(|&row| column[row].is_nan()) {
                bounds.gap = bounds.gap.max(Gap::Possibly);
            }
            bounds
        });
        let point = (rows.len() == 1).then(|| self.points[rows[0]]);
        let mut lens = Lens::new(self.program, 0, held, point, reading, self.work);
        let near = |end: f64, other: f64| {
            if end.is_finite() {
                end
            } else {
                end.signum() * (1.0 + 2.0 * if other.is_finite() { other.abs() } else { 0.0 })
            }
        };
        lens.focus(&[Span::new(near(range.low, range.high), near(range.high, range.low))], 0, self.work);
        View { lens, range, most_runs: 300 + 16 * rows.len() }
    }

    pub(super) fn look(&mut self, view: &mut View, span: Span) -> Result<Bounds, Failure> {
        match view.lens.point {
            Some(point) => {
                self.work.charge(point, COST_OF_A_LOOK);
                self.work.check(point)?;
            }
            None if view.lens.runs > view.most_runs => return Err(Failure::Work),
            None => {}
        }
        Ok(view.lens.look(&[span], 0, &[view.range], self.work))
    }

    /// Whether a break on `span` is placed as well as it can be.
    pub(super) fn is_placed(&mut self, view: &mut View, span: Span) -> bool {
        span.is_sliver(view.range.finest())
            || view.lens.point.is_some() && view.lens.is_blurred(&[span], 0, &[view.range], self.work)
    }
}
