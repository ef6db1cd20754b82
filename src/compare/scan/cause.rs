//! Looks for one cause of all the differences on a chart.

use kurbo::Point;
use rayon::prelude::*;

use super::description::DescribedCurve;
use super::verdict::{Judge, Judgement};
use crate::compare::Verdict;
use crate::compare::curve::{TrueCurve, upright_factor};
use crate::compare::statistics::{mean, median, quantile};
use crate::numeric::digits::{rounded, shortest};
use crate::numeric::search::summit;

/// A curve is tried at so many places.
const SAMPLES: usize = 16;
/// A parameter is tried at so many values to each side of the given one.
const TRIALS: i32 = 40;

pub(super) struct CauseSearch<'a> {
    pub(super) judge: &'a Judge<'a>,
    pub(super) x_name: &'a str,
    pub(super) curves: &'a [DescribedCurve],
    pub(super) judgements: Vec<&'a Judgement>,
    /// The strokes that belong to no curve.
    pub(super) unlisted: &'a [Vec<Point>],
}

impl CauseSearch<'_> {
    /// The cause in words. `fits` says whether the scan agrees with other curves.
    pub(super) fn cause(&self, fits: &dyn Fn(&[DescribedCurve]) -> bool) -> Option<String> {
        let failing = self.judgements.iter().filter(|judgement| judgement.is_failure()).count();
        if failing == 0 && self.unlisted.is_empty() {
            return None;
        }
        let of_all = || self.reversed(fits).or_else(|| self.other_fixed_value(fits)).or_else(|| self.even_shift());
        (2 * failing >= self.curves.len()).then(of_all).flatten().or_else(|| self.other_own_values())
    }

    /// The same curve with another `value` of the parameter `name`.
    fn with(&self, curve: &TrueCurve, name: &str, value: f64) -> Option<TrueCurve> {
        let changed = |(other, old): &(String, f64)| (other.clone(), if other == name { value } else { *old });
        let shared = curve.fixed().iter().filter(|&fixed| Some(fixed) != curve.own.as_ref());
        TrueCurve::new(
            curve.formula(),
            self.x_name,
            &shared.map(changed).collect::<Vec<_>>(),
            curve.own.as_ref().map(changed),
        )
        .ok()
    }

    fn all_with(&self, name: &str, value: impl Fn(usize) -> Option<f64>) -> Option<Vec<DescribedCurve>> {
        let changed = |(index, described): (usize, &DescribedCurve)| {
            Some(DescribedCurve { curve: self.with(&described.curve, name, value(index)?)?, ..described.clone() })
        };
        self.curves.iter().enumerate().map(changed).collect()
    }

    fn reversed(&self, fits: &dyn Fn(&[DescribedCurve]) -> bool) -> Option<String> {
        // Labels are not read, so only a pixel or an extent ties one to its stroke.
        let tied = self.curves.iter().find(|one| one.pixel.is_some() || one.extent != [None; 2])?;
        let (name, _) = tied.curve.own.as_ref()?;
        let own = |described: &DescribedCurve| Some(described.curve.own.as_ref()?.1);
        let values: Vec<f64> = self.curves.iter().map(own).collect::<Option<_>>()?;
        let mut rising = values.clone();
        rising.sort_by(f64::total_cmp);
        let opposite =
            |index: usize| rising.iter().rev().nth(rising.partition_point(|&value| value < values[index])).copied();
        fits(&self.all_with(name, opposite)?)
            .then(|| format!("the curves fit with their labels of {name} in the opposite order"))
    }

    fn other_fixed_value(&self, fits: &dyn Fn(&[DescribedCurve]) -> bool) -> Option<String> {
        // Farther than this many dots from any stroke, a place is simply missed.
        const MISSED: f64 = 24.0;
        let (drawing, placed, first) = (self.judge.drawing, self.judge.placed, &self.curves.first()?.curve);
        let scales = &placed.fit.calibration.scales;
        let xs: Vec<f64> =
            (0..SAMPLES).map(|index| placed.axes[0].value((index as f64 + 0.5) / SAMPLES as f64)).collect();
        let from_strokes = |dot: Point| {
            let near = drawing
                .nearby
                .within(dot, MISSED)
                .filter(|&point| drawing.is_on_line[point])
                .map(|point| drawing.points[point]);
            near.map(|point| point.dot.distance(dot)).fold(MISSED, f64::min)
        };
        first.fixed().iter().filter(|&fixed| Some(fixed) != first.own.as_ref()).find_map(|(name, given)| {
            let misfit = |value: f64| {
                let some = self
                    .curves
                    .iter()
                    .step_by(1 + self.curves.len() / 6)
                    .filter_map(|one| self.with(&one.curve, name, value));
                let dots = some.flat_map(|curve| xs.iter().zip(curve.heights(&xs))).map(|(&x, y)| scales.dot([x, y]));
                // The first two keep a family from fitting by leaving the chart.
                mean([MISSED; 2].into_iter().chain(dots.filter(|&dot| placed.window().contains(dot)).map(from_strokes)))
            };
            let best = Trials::around(*given, given.abs()).best(&misfit)?;
            let fitting = |&value: &f64| self.all_with(name, |_| Some(value)).is_some_and(|curves| fits(&curves));
            let value = [2, 3, 4].map(|digits| rounded(best, digits)).into_iter().find(fitting)?;
            Some(format!("the curves fit {name} = {} in place of {}", shortest(value), shortest(*given)))
        })
    }

    fn even_shift(&self) -> Option<String> {
        let deviations = || self.judgements.iter().flat_map(|judgement| &judgement.measurements).map(|at| at.deviation);
        let shift = median(deviations())?;
        let is_even =
            quantile(deviations().map(|deviation| (deviation - shift).abs()), 0.95)? < self.judge.tolerance / 2.0;
        let side = if shift > 0.0 { "high" } else { "low" };
        (is_even && self.judgements.iter().all(|judgement| judgement.verdict == Verdict::Differs))
            .then(|| format!("all is drawn {:.2} % too {side}; check the y values of the points", shift.abs()))
    }

    /// Each stroke that is out of place is the curve of another value.
    fn other_own_values(&self) -> Option<String> {
        let (first, scales) = (&self.curves.first()?.curve, &self.judge.placed.fit.calibration.scales);
        let (name, start) = first.own.as_ref()?;
        let (low, high) = crate::numeric::extent(self.curves.iter().filter_map(|one| Some(one.curve.own.as_ref()?.1)));
        let fitted = |curve: &TrueCurve, given: f64, dots: &[Point]| {
            let misfits = |value: f64, dots: &[Point]| {
                let xs: Vec<f64> =
                    dots.iter().flat_map(|dot| [dot.x, dot.x + 1.0]).map(|x| scales.value(0, x)).collect();
                let heights = self.with(curve, name, value).map(|curve| curve.heights(&xs)).unwrap_or_default();
                let misfit = |(dot, pair): (&Point, &[f64])| {
                    let [here, next] = [pair[0], pair[1]].map(|height| scales.place(1, height));
                    (dot.y - here).abs() * upright_factor(next - here) / libm::hypot(next - here, 1.0)
                };
                // Outside its domain a curve misses by the whole chart.
                dots.iter()
                    .zip(heights.chunks(2))
                    .map(misfit)
                    .map(|misfit| misfit.min(scales.dots[1]))
                    .collect::<Vec<_>>()
            };
            let some: Vec<Point> = dots.iter().step_by(1 + dots.len() / SAMPLES).copied().collect();
            let trials = Trials::around(given, (high - low).max(given.abs()));
            let value = rounded(trials.downhill(&|value| mean(misfits(value, &some))), 3);
            let worst = quantile(misfits(value, dots), 0.98)?;
            (worst * self.judge.per_cent() < self.judge.tolerance && value != given).then(|| shortest(value))
        };
        let differing =
            self.curves.iter().zip(&self.judgements).filter(|(_, judgement)| judgement.verdict == Verdict::Differs);
        let of_curves = differing.map(|(one, judgement)| {
            let (dots, given): (Vec<Point>, f64) =
                (judgement.measurements.iter().map(|at| at.drawn).collect(), one.curve.own.as_ref()?.1);
            Some(format!("{} where {} is listed", fitted(&one.curve, given, &dots)?, shortest(given)))
        });
        let of_others =
            self.unlisted.iter().map(|dots| Some(format!("{}, which is not listed", fitted(first, *start, dots)?)));
        let parts: Vec<String> = of_curves.chain(of_others).collect::<Option<_>>()?;
        (!parts.is_empty()).then(|| format!("the strokes fit other values of {name}: {}", parts.join("; ")))
    }
}

/// Values of a parameter, counted from the given one. Near it they lie closer.
struct Trials {
    given: f64,
    reach: f64,
}

impl Trials {
    /// They reach three times this `size` to each side.
    fn around(given: f64, size: f64) -> Self {
        Self { given, reach: 3.0 * if size > 0.0 { size } else { 1.0 } }
    }

    fn value(&self, trial: i32) -> f64 {
        self.given + self.reach * f64::from(trial * trial.abs()) / f64::from(TRIALS * TRIALS)
    }

    /// The value with the least `misfit` of all.
    fn best(&self, misfit: &(dyn Fn(f64) -> f64 + Sync)) -> Option<f64> {
        let misfits = (1 - TRIALS..TRIALS).into_par_iter().map(|trial| (trial, misfit(self.value(trial))));
        let misfits: Vec<(i32, f64)> = misfits.filter(|(_, misfit)| misfit.is_finite()).collect();
        let (best, least) = misfits.into_iter().min_by(|a, b| a.1.total_cmp(&b.1))?;
        Some(self.refined(best, least, misfit))
    }

    /// The value at which the `misfit` stops falling. This spares the far ones, for which a formula may be very slow.
    fn downhill(&self, misfit: &dyn Fn(f64) -> f64) -> f64 {
        let way = if misfit(self.value(1)) < misfit(self.value(-1)) { 1 } else { -1 };
        let (mut best, mut least) = (0, misfit(self.given));
        for trial in (1..TRIALS).map(|steps| way * steps) {
            match misfit(self.value(trial)) {
                next if next < least => (best, least) = (trial, next),
                _ => break,
            }
        }
        self.refined(best, least, misfit)
    }

    fn refined(&self, best: i32, least: f64, misfit: &dyn Fn(f64) -> f64) -> f64 {
        summit([best - 1, best, best + 1].map(|trial| self.value(trial)), -least, |value| -misfit(value)).0
    }
}
