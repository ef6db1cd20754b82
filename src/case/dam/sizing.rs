//! Sizes the thickness of all levels of a dam together, by the complete method.

use std::sync::atomic::{AtomicUsize, Ordering};

use super::complete::{Complete, peak_name};
use super::{DamCase, words};
use crate::arch::dam::body::Between;
use crate::arch::dam::shell::{Layout, Peaks};
use crate::arch::dam::sizing::{Sizing, Trial, Trials};
use crate::case::combinations;
use crate::case::findings::Sense;
use crate::case::keys::Source;
use crate::case::sized::{SizedCase, SizedValue, SizingVariable, unmet};
use crate::case::words::joined;
use crate::error::{Error, Result};
use crate::language::Phrase;
use crate::numeric::digits::{rounded, tidy};
use crate::numeric::search::last_where;

/// The search stays this far within the limits, which covers its tolerance and the rounding of the thicknesses.
const MARGIN: f64 = 2e-3;
/// A dam that was found on the mesh of another is corrected on its own at most so often, with twice the margin each time.
const MOST_CORRECTIONS: usize = 5;
/// It needs no correction if it passes with at least this utilisation. A check beyond it governs.
const NEAR_LIMIT: f64 = 0.99;
/// A search takes about so many trials, by which its progress is told.
const USUAL_TRIALS: f64 = 60.0;

struct ThicknessSearch<'a> {
    dam: &'a DamCase,
    source: &'a Source,
    /// There is one variable for each level.
    variables: &'a [SizingVariable],
    /// Buckling is dear and seldom governs, so the trials leave it out until a dam has failed by it.
    watches_buckling: bool,
    trials: AtomicUsize,
    progress: Option<fn(f64)>,
}

/// Sizes the `variables`, one at each level, within `range`. `progress` hears the share that is done.
pub(in crate::case) fn size(
    source: &Source,
    variables: &[SizingVariable],
    range: [f64; 2],
    progress: Option<fn(f64)>,
) -> Result<SizedCase> {
    let dam = DamCase::read(source)?;
    if !combinations::have_limits(&dam.combinations) {
        return Err(dam.head.lacks_limits());
    }
    let mut search = ThicknessSearch {
        dam: &dam,
        source,
        variables,
        watches_buckling: false,
        trials: AtomicUsize::new(0),
        progress,
    };
    let ranges = (0..variables.len()).map(|level| search.range_of(level, range)).collect::<Result<_>>()?;
    let sizing = Sizing::new(&dam.dam.body.elevations, ranges);
    let given = [0, variables.len() - 1].map(|level| variables[level].value(source).unwrap_or(range[0]));
    let unsolved = || Error::input("no dam of these thicknesses can be solved").remedy("give another range");
    let (mut best, mut margin, mut corrections) =
        (sizing.search(&search, given, MARGIN).ok_or_else(unsolved)?, MARGIN, 0);
    loop {
        let thicknesses: Vec<f64> =
            sizing.thicknesses(&best.at).into_iter().map(|thickness| rounded(thickness, 6)).collect();
        let sized = search.with(&thicknesses)?;
        let complete = DamCase::read(&sized)?.complete()?;
        let verdict = complete.results.summary.check.clone().ok_or_else(|| dam.head.lacks_limits())?;
        if verdict.is_met() && (verdict.ratio > NEAR_LIMIT || corrections > 0) {
            let sized_values = search.sized_values(&sized, &complete, range);
            return Ok(SizedCase { sized_values, source: sized, note: None });
        }
        if !search.watches_buckling && search.buckling_ratio(&complete) > 1.0 {
            search.watches_buckling = true;
            best = sizing.search(&search, given, margin).ok_or_else(unsolved)?;
        } else if verdict.is_met() || (best.is_feasible() || corrections == 0) && corrections < MOST_CORRECTIONS {
            best = sizing.correct(&search, &best.at, margin).ok_or_else(unsolved)?;
            (margin, corrections) = (2.0 * margin, corrections + 1);
        } else {
            let nearest = thicknesses.iter().map(|&value| tidy(rounded(value, 3))).collect::<Vec<_>>().join(", ");
            return Err(search.advised(unmet(
                "no smooth thickness was found that meets",
                &format!("{nearest} m"),
                &verdict,
            )));
        }
    }
}

impl Trials for ThicknessSearch<'_> {
    fn layout(&self, thicknesses: &[f64]) -> Option<Layout> {
        Some(DamCase::read(&self.with(thicknesses).ok()?).ok()?.layout())
    }

    fn solve(&self, thicknesses: &[f64], layout: &Layout) -> Option<Trial> {
        let done = self.trials.fetch_add(1, Ordering::Relaxed) as f64 / USUAL_TRIALS;
        self.progress.inspect(|tell| tell(done / libm::hypot(done, 0.5)));
        let dam = DamCase::read(&self.with(thicknesses).ok()?).ok()?;
        let (shell, mut ratios) = (dam.shell(layout).ok()?, Vec::new());
        for combination in &dam.combinations {
            let Some(allowable) = combination.allowable else { continue };
            for state in dam.states(combination).into_iter().map(|loads| shell.solve(loads)) {
                for Peaks { compression, tension } in shell.peaks_of_parts(&state) {
                    let of_peaks = [(Sense::Compression, compression), (Sense::Tension, tension)];
                    // An element that lies wholly at a corner has no peak of its own.
                    ratios.extend(of_peaks.iter().filter_map(|(sense, peak)| {
                        Some(allowable.ratio_of(*sense, dam.stress(peak.size))?.max(-1.0))
                    }));
                }
                if let Some(required) = allowable.buckling.filter(|_| self.watches_buckling) {
                    ratios.push(shell.buckling_factor(&state).map_or(0.0, |factor| required / factor));
                }
            }
        }
        ratios.iter().all(|ratio| ratio.is_finite()).then(|| Trial { volume: shell.volume(), ratios })
    }
}

impl ThicknessSearch<'_> {
    fn with(&self, thicknesses: &[f64]) -> Result<Source> {
        let mut source = self.source.clone();
        self.variables
            .iter()
            .zip(thicknesses)
            .try_for_each(|(variable, &value)| variable.set_rounded(&mut source, value))?;
        Ok(source)
    }

    /// The part of `range` in which the level is a possible ring.
    fn range_of(&self, level: usize, range: [f64; 2]) -> Result<[f64; 2]> {
        // The range keeps this share away from an impossible ring, so that rounding cannot make one.
        const CLEARANCE: f64 = 2e-5;
        const STEPS: u32 = 40;
        let ([low, high], variable) = (range, &self.variables[level]);
        let is_possible = |thickness: f64| {
            let mut source = self.source.clone();
            variable.set(&mut source, thickness).and_then(|()| self.dam.read_level(&source, level)).is_ok()
        };
        let given = variable.value(self.source).map(|value| value.max(low).min(high));
        let steps = (0..=STEPS).map(|step| low * libm::pow(high / low, f64::from(step) / f64::from(STEPS)));
        let Some(inside) = given.into_iter().chain(steps).find(|&thickness| is_possible(thickness)) else {
            let error = Error::input(format!("no thickness from {} to {} m gives a ring", tidy(low), tidy(high)));
            return Err(error
                .about(self.dam.levels[level].place.level_name())
                .remedy("give another range, as in thickness.crown=2:30"));
        };
        let edge = |end: f64, inward: f64| {
            if is_possible(end) { end } else { last_where(inside, end, is_possible) * (1.0 + inward * CLEARANCE) }
        };
        let [low, high] = [edge(low, 1.0), edge(high, -1.0)];
        Ok([low.min(high), high])
    }

    /// The greatest ratio of a required buckling factor to the true one.
    fn buckling_ratio(&self, complete: &Complete) -> f64 {
        let pairs = self.dam.combinations.iter().zip(&complete.results.combinations);
        pairs
            .filter_map(|(given, solved)| Some(given.allowable?.buckling? / solved.summary.buckling_factor()?))
            .fold(0.0, f64::max)
    }

    /// For each level, the stress around it that is at its limit, or else what holds its thickness up.
    fn sized_values(&self, sized: &Source, complete: &Complete, [least, _]: [f64; 2]) -> Vec<SizedValue> {
        let mut governing = vec![(NEAR_LIMIT, None); self.variables.len()];
        for (combination, state) in self.dam.combinations.iter().zip(&complete.states) {
            let parts = complete.shell.peaks_of_parts(state).into_iter();
            for (sense, peak) in
                parts.flat_map(|peaks| [(Sense::Compression, peaks.compression), (Sense::Tension, peaks.tension)])
            {
                let ratio =
                    combination.allowable.and_then(|allowable| allowable.ratio_of(sense, self.dam.stress(peak.size)));
                let Between { upper, share } = Between::new(&self.dam.dam.body.elevations, peak.elevation);
                let nearest = &mut governing[upper + usize::from(share > 0.5)];
                if let Some(ratio) = ratio.filter(|&ratio| ratio > nearest.0) {
                    *nearest = (ratio, Some(joined([sense.name(), combination.at(&peak_name(&peak))], " ")));
                }
            }
        }
        let otherwise = if self.buckling_ratio(complete) > NEAR_LIMIT { words::BUCKLING } else { words::SMOOTH_COURSE };
        let sized_value = |(variable, (_, stress)): (&SizingVariable, (f64, Option<Phrase>))| {
            let is_least = variable.value(sized).is_some_and(|thickness| NEAR_LIMIT * thickness < least);
            variable.sized_values(
                sized,
                if is_least { &words::LEAST_THICKNESS } else { stress.as_ref().unwrap_or(&otherwise) },
            )
        };
        self.variables.iter().zip(governing).flat_map(sized_value).collect()
    }

    /// Adds a hint to `error` if a springing has a fixed thickness, the usual reason why a dam cannot be sized.
    fn advised(&self, error: Error) -> Error {
        if self.variables.iter().any(|variable| variable.leaves_other_sizes(self.source)) {
            error.also("`--size thickness=LEAST:MOST` sizes the springings too".to_owned())
        } else {
            error
        }
    }
}
