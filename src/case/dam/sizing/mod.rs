//! The thicknesses of a dam that need the least concrete within the allowable stresses.
//!
//! Each ring's stresses depend on every thickness, through the load split, and a thicker part may draw more
//! load than it sheds stress. So all levels are sized together, from several starts.

mod checks;

use self::checks::{Checks, TrialRing};
use super::DamCase;
use crate::case::combinations;
use crate::case::keys::Source;
use crate::case::sized::{SizedCase, SizedValue, SizingVariable, unmet};
use crate::error::{Error, Result};
use crate::language::Language;
use crate::numeric::constrained::{self, Problem};
use crate::numeric::digits::{rounded, tidy};
use crate::numeric::irregular_share;
use crate::numeric::search::last_where;

/// The work grows with the cube of the number of levels.
const MOST_LEVELS: usize = 24;
/// Without a range, no level gets thinner than this share of the height. Stress alone would let a crest vanish.
const THINNEST: f64 = 0.01;
/// The search stays this far within the limits, which covers its sampling and the rounding of the thicknesses.
const MARGIN: f64 = 1e-4;
/// If a true peak still passes its limit, the margin grows by this factor, as long as it stays below the widest.
const MARGIN_GROWTH: f64 = 4.0;
const WIDEST_MARGIN: f64 = 0.1;
/// A level that is thinner than this share of the one above it is worth a note.
const WAIST: f64 = 0.99;
/// The thicknesses at the crest and the foot of the regular starts, as shares of the height.
const TAPERS: [[f64; 2]; 5] = [[0.02, 0.1], [0.04, 0.25], [0.01, 0.35], [0.1, 0.15], [0.12, 0.5]];
/// This many further starts scatter the thicknesses of the second taper.
const IRREGULAR_STARTS: usize = 10;
/// The logarithm of each thickness is scattered over a range of this width, of which the share `THINNER_SHARE` lies
/// below the taper. Both were found by trial.
const SCATTER: f64 = 3.0;
const THINNER_SHARE: f64 = 0.6;

struct ThicknessSearch<'a> {
    dam: &'a DamCase,
    source: &'a Source,
    /// There is one variable for each level.
    variables: &'a [SizingVariable],
    checks: Checks<'a>,
    /// The logarithms of the least and the greatest thickness of each level.
    bounds: Vec<[f64; 2]>,
    margin: f64,
}

/// Sizes the `variables`, one at each level, within `range` if that is given.
pub(in crate::case) fn size(
    source: &Source,
    variables: &[SizingVariable],
    range: Option<[f64; 2]>,
) -> Result<SizedCase> {
    let dam = DamCase::read(source)?;
    if !combinations::have_limits(&dam.combinations) {
        return Err(dam.head.lacks_limits());
    }
    if dam.levels.len() > MOST_LEVELS {
        let error = Error::input(format!("a dam of {} levels is too large to size", dam.levels.len()));
        return Err(error.remedy(format!("give up to {MOST_LEVELS}; four to six are usual")));
    }
    let range = range.unwrap_or([THINNEST * dam.height(), 2.0 * dam.height()]);
    let mut search =
        ThicknessSearch { dam: &dam, source, variables, checks: Checks::new(&dam), bounds: Vec::new(), margin: MARGIN };
    search.bounds = (0..variables.len()).map(|level| search.bounds_of(level, range)).collect::<Result<_>>()?;
    let unsolved = || Error::input("no dam of these thicknesses can be solved").remedy("give another range");
    let mut best = constrained::minimise(&search, search.starts()).ok_or_else(unsolved)?;
    // The search samples the stresses. If the true peaks pass a limit, it goes on with a wider margin.
    loop {
        let values: Vec<f64> = best.at.iter().map(|&log| rounded(libm::exp(log), 6)).collect();
        let mut sized = source.clone();
        variables.iter().zip(&values).try_for_each(|(variable, &value)| variable.set_rounded(&mut sized, value))?;
        let verdict = DamCase::read(&sized)?.solve()?.summary.check.ok_or_else(|| dam.head.lacks_limits())?;
        if verdict.is_met() {
            let waist = values
                .windows(2)
                .position(|pair| pair[1] < WAIST * pair[0])
                .map(|above| dam.levels[above + 1].place.level_name());
            let note = waist.map(|level| {
                format!("the least volume leaves {level} thinner than the one above; smooth the dam and solve it again")
            });
            return Ok(SizedCase { sized_values: search.sized_values(&best.at, &sized), source: sized, note });
        }
        search.margin *= MARGIN_GROWTH;
        let is_near = best.is_feasible() && search.margin < WIDEST_MARGIN;
        let further = is_near.then(|| constrained::minimise(&search, vec![best.at.clone()])).flatten();
        let nearest = values.iter().map(|&value| tidy(rounded(value, 3))).collect::<Vec<_>>().join(", ");
        best = further.ok_or_else(|| {
            search.advised(unmet("no thicknesses were found that meet", &format!("{nearest} m"), &verdict))
        })?;
    }
}

impl ThicknessSearch<'_> {
    /// The ring of a level whose thickness has the logarithm `log`.
    fn trial(&self, level: usize, log: f64) -> Result<TrialRing> {
        let mut source = self.source.clone();
        self.variables[level].set(&mut source, libm::exp(log))?;
        TrialRing::new(&self.dam.read_level(&source, level)?)
    }

    /// The part of `range` in which the level is a possible ring.
    fn bounds_of(&self, level: usize, range: [f64; 2]) -> Result<[f64; 2]> {
        // The bounds keep this far from an impossible ring, so that rounding cannot make one.
        const CLEARANCE: f64 = 2e-5;
        const STEPS: u32 = 40;
        let [low, high] = range.map(libm::log);
        let is_possible = |log: f64| self.trial(level, log).is_ok();
        let given = self.variables[level].value(self.source).map(|value| libm::log(value).max(low).min(high));
        let steps = (0..=STEPS).map(|step| low + (high - low) * f64::from(step) / f64::from(STEPS));
        let Some(inside) = given.into_iter().chain(steps).find(|&log| is_possible(log)) else {
            let error =
                Error::input(format!("no thickness from {} to {} m gives a ring", tidy(range[0]), tidy(range[1])));
            return Err(error
                .about(self.dam.levels[level].place.level_name())
                .remedy("give another range, as in thickness.crown=2:30"));
        };
        let edge = |end: f64, inward: f64| {
            if is_possible(end) { end } else { last_where(inside, end, is_possible) + inward * CLEARANCE }
        };
        let [low, high] = [edge(low, 1.0), edge(high, -1.0)];
        Ok([low.min(high), high])
    }

    /// The dam as it is given, some regular tapers, and some irregular dams.
    fn starts(&self) -> Vec<Vec<f64>> {
        let (levels, height) = (&self.dam.levels, self.dam.height());
        let tapered = |[crest, foot]: [f64; 2]| -> Vec<f64> {
            levels
                .iter()
                .map(|level| libm::log(crest * height + (foot - crest) * (levels[0].elevation - level.elevation)))
                .collect()
        };
        let given = self.variables.iter().map(|variable| variable.value(self.source).map_or(0.0, libm::log)).collect();
        let irregular = (0..IRREGULAR_STARTS).map(|start| {
            let mut logs = tapered(TAPERS[1]);
            for (level, log) in logs.iter_mut().enumerate() {
                *log += SCATTER * (irregular_share((start + 1) * (level + 2) * (level + 3) + start) - THINNER_SHARE);
            }
            logs
        });
        [given].into_iter().chain(TAPERS.map(tapered)).chain(irregular).collect()
    }

    /// For each level, the stress that would pass its limit first if that level alone were thinner.
    fn sized_values(&self, at: &[f64], sized: &Source) -> Vec<SizedValue> {
        // This step of the logarithm takes half a per cent off a thickness.
        const THINNER: f64 = 0.005;
        let ratios =
            |at: &[f64]| self.rings(at).and_then(|rings| self.checks.ratios(&rings.iter().collect::<Vec<_>>()));
        let governing = |level: usize| {
            let mut thinner = at.to_vec();
            thinner[level] -= THINNER;
            let (index, worst) = ratios(&thinner)?.into_iter().enumerate().max_by(|a, b| a.1.total_cmp(&b.1))?;
            (worst > 1.0 - self.margin && thinner[level] >= self.bounds[level][0] - THINNER / 2.0)
                .then(|| self.checks.name(index).text(Language::En))
        };
        let sized_value = |(level, variable): (usize, &SizingVariable)| {
            let is_at_bound = at[level] - THINNER < self.bounds[level][0];
            let otherwise = if is_at_bound { "the least thickness of the range" } else { "no single stress" };
            variable.sized_values(sized, &governing(level).unwrap_or_else(|| otherwise.to_owned()))
        };
        self.variables.iter().enumerate().flat_map(sized_value).collect()
    }

    fn rings(&self, at: &[f64]) -> Option<Vec<TrialRing>> {
        at.iter().enumerate().map(|(level, &log)| self.trial(level, log).ok()).collect()
    }

    /// Adds a hint to `error` if a springing has a fixed thickness, the usual reason why a dam cannot be sized.
    fn advised(&self, error: Error) -> Error {
        let is_fixed = |variable: &SizingVariable| variable.leaves_other_sizes(self.source);
        if self.variables.iter().any(is_fixed) {
            error.also("`--size thickness` sizes the springings too".to_owned())
        } else {
            error
        }
    }
}

impl Problem for ThicknessSearch<'_> {
    type Part = TrialRing;

    fn bounds(&self) -> &[[f64; 2]] {
        &self.bounds
    }

    fn part(&self, level: usize, log: f64) -> Option<TrialRing> {
        self.trial(level, log).ok()
    }

    fn evaluate(&self, rings: &[&TrialRing]) -> Option<(f64, Vec<f64>)> {
        let volume = self.dam.volume(&rings.iter().map(|ring| ring.area).collect::<Vec<_>>());
        let excesses = self.checks.ratios(rings)?.into_iter().map(|ratio| ratio - 1.0 + self.margin);
        Some((libm::log(volume), excesses.collect()))
    }
}
