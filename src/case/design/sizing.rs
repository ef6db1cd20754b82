//! The least value of a key at which a case meets its allowable stresses.

use super::changes::Numbers;
use crate::case::allowable::Utilisation;
use crate::case::bridge::Watch;
use crate::case::keys::{Source, Target};
use crate::case::kind::Kind;
use crate::case::model::{Assessment, Model};
use crate::case::sized::{SizedCase, SizingVariable, unmet};
use crate::case::{Options, dam, words};
use crate::error::{Error, Result, excerpt};
use crate::grid::Choice;
use crate::numeric::digits::{rounded, tidy};
use crate::numeric::least_feasible::{Feasibility, least_feasible};

/// Without a range, a key is searched over these values, which hold every length that a ring may have.
const WHOLE_RANGE: [f64; 2] = [1e-4, 1e6];
/// That range is widened, if need be, to reach this factor beyond the value that the case gives.
const REACH: f64 = 1e3;
/// What governs is what fails at a value that is smaller by this share than the one found.
const STEP_BELOW: f64 = 1e-3;
/// A bridge's search is repeated with more checks at most so often, and then takes them all.
const MOST_WATCHED_SEARCHES: usize = 12;
/// Where no value passes, the watched checks have found the nearest if the others add less than this share.
const NEAR_ENOUGH: f64 = 0.01;

/// What `--size` says: `key` or `key=least:most`.
pub(in crate::case) struct Goal {
    pub(super) key: String,
    range: Option<String>,
}

impl Goal {
    pub(in crate::case) fn parse(argument: &str) -> Self {
        let (key, range) = argument.split_once('=').unzip();
        Self { key: key.unwrap_or(argument).trim().to_owned(), range: range.map(|text| text.trim().to_owned()) }
    }

    /// One variable for each key of `source` that it names.
    fn variables(&self, source: &Source) -> Result<Vec<SizingVariable>> {
        source.targets(&self.key)?.into_iter().map(|target| SizingVariable::new(source, target)).collect()
    }

    /// Every number of `source` that sizing will change.
    pub(super) fn sized_keys(&self, source: &Source) -> Result<Vec<Target>> {
        Ok(self.variables(source)?.into_iter().flat_map(|variable| variable.shares).map(|(target, _)| target).collect())
    }

    /// The range in the units of the case, for the key of `source` that leads the others.
    fn range(&self, source: &Source, leading: &Target) -> Result<Option<[f64; 2]>> {
        let Some(text) = &self.range else { return Ok(None) };
        let numbers = Numbers::parse(&self.key, text, leading)?;
        let refusal = |cause: &str| Error::input(format!("`{}={}` {cause}", excerpt(&self.key), excerpt(text)));
        let Choice::Span(one, other) = numbers.setting.choice else {
            return Err(refusal("gives no range to search").remedy("write the key alone, or like thickness.crown=2:30"));
        };
        let end = |end: f64| {
            let number = leading.key.quantity.number(&numbers.value(end), source.units());
            number.map_err(|reason| refusal(&format!("is no range of this key: {reason}")))
        };
        Ok(Some([end(one.min(other))?, end(one.max(other))?]))
    }
}

pub(in crate::case) fn size(source: &Source, goal: &Goal, options: &Options) -> Result<SizedCase> {
    let (targets, variables) = (source.targets(&goal.key)?, goal.variables(source)?);
    let range = goal.range(source, &variables[0].shares[0].0)?;
    if targets.len() > 1 && targets.iter().all(|target| target.key.is_size && source.level(&target.path).is_some()) {
        return size_levels(source, &variables, range, options);
    }
    let variable = &SizingVariable { shares: variables.into_iter().flat_map(|variable| variable.shares).collect() };
    size_one(&Trials { source, variable, options }, &goal.key, range)
}

/// Sizes the thicknesses of all levels of a dam together.
fn size_levels(
    source: &Source,
    variables: &[SizingVariable],
    range: Option<[f64; 2]>,
    options: &Options,
) -> Result<SizedCase> {
    // Stress alone would let the crest vanish.
    let Some(range) = range.filter(|&[least, _]| least > 0.0) else {
        let error = Error::input("sizing a dam needs the least thickness that can be built");
        return Err(error.remedy("give it with the greatest, as in --size thickness.crown=3:30"));
    };
    // A thickness that is to be found need not be given.
    let mut filled = source.clone();
    for variable in variables.iter().filter(|variable| variable.value(source).is_none()) {
        variable.set(&mut filled, range[0])?;
    }
    dam::sizing::size(&filled, variables, range, options.progress)
}

/// One variable of a case, whose values are tried.
struct Trials<'a> {
    source: &'a Source,
    variable: &'a SizingVariable,
    options: &'a Options,
}

impl Trials<'_> {
    fn changed(&self, value: f64) -> Result<Source> {
        let mut changed = self.source.clone();
        self.variable.set_rounded(&mut changed, value).map(|()| changed)
    }

    /// All checks at `value`, or those of a `watch`.
    fn checked(&self, value: f64, watch: Option<&Watch>) -> Result<(Utilisation, Assessment)> {
        let model = Model::read(&self.changed(value)?, self.options)?;
        let assessment = model.has_limits().then(|| model.assess(watch)).transpose()?;
        let checked = assessment.and_then(|assessment| Some((assessment.summary.check.clone()?, assessment)));
        checked.ok_or_else(|| model.head().lacks_limits())
    }

    /// The outcome of the search, and all checks at its value or, if it has none, at `start`.
    ///
    /// The whole envelope of a bridge is too dear for every trial. So the search watches only what has governed so far,
    /// which can show that a value fails, and then checks its result in full. If that finds more, the search goes on.
    fn search(&self, [least, most]: [f64; 2], start: f64) -> (Feasibility, Result<(Utilisation, Assessment)>) {
        let mut watch = (self.source.kind == Kind::Bridge).then(Watch::default);
        let (mut low, mut searches) = (least, 0);
        loop {
            let ratio = |value: f64| {
                let (check, _) = self.checked(value, watch.as_ref()).ok()?;
                Some(if check.is_met() { check.ratio.min(1.0) } else { check.ratio })
            };
            let outcome = least_feasible([low, most], Some(start), ratio);
            let (Feasibility::Found { value, .. } | Feasibility::Nearest(value)) = outcome else {
                return (outcome, self.checked(start, None));
            };
            let (full, is_found) = (self.checked(value, None), outcome != Feasibility::Nearest(value));
            let is_settled = match &full {
                Ok((check, _)) if is_found => check.is_met(),
                Ok((check, _)) => low == least && ratio(value) >= Some(check.ratio * (1.0 - NEAR_ENOUGH)),
                Err(_) => false,
            };
            if watch.is_none() || is_settled {
                return (outcome, full);
            }
            searches += 1;
            let learned = full.ok().and_then(|(_, assessment)| assessment.watch);
            watch = watch.zip(learned).filter(|_| searches < MOST_WATCHED_SEARCHES).map(|(old, new)| old.with(new));
            // Nothing below a value that was found can pass, but the nearest may lie there.
            low = if is_found && watch.is_some() { value } else { least };
        }
    }
}

/// Finds the least value of one variable.
fn size_one(trials: &Trials, key: &str, asked: Option<[f64; 2]>) -> Result<SizedCase> {
    let Trials { source, variable, .. } = trials;
    let given = variable.value(source);
    if asked.is_none() && given.is_some_and(|given| given < 0.0) {
        let error = Error::input(format!("`{}` may be negative, so it has no least value", excerpt(key)));
        return Err(error.remedy("give a range to search, as in KEY=-10:10"));
    }
    let around = |given: f64| [WHOLE_RANGE[0].min(given / REACH), WHOLE_RANGE[1].max(given * REACH)];
    let range = asked.or(given.filter(|&given| given > 0.0).map(around)).unwrap_or(WHOLE_RANGE);
    let start = given.filter(|given| (range[0]..=range[1]).contains(given)).unwrap_or(1f64.max(range[0]).min(range[1]));
    let (outcome, full) = trials.search(range, start);
    // Where no value gives a case, the one that is given shows why.
    let (check, assessment) = full?;
    match outcome {
        Feasibility::Found { value, is_at_edge } => {
            let below = value - STEP_BELOW * value.abs();
            let governs = match is_at_edge.then(|| trials.checked(below, assessment.watch.as_ref())) {
                None => check.cause,
                Some(Err(error)) if below >= range[0] => words::none_smaller(error),
                Some(_) => words::LEAST_OF_RANGE,
            };
            let source = trials.changed(value)?;
            let advice = "the least value deforms too much for this theory; give the least that can be built, as in --size KEY=2:30";
            let note = assessment.theory_warning.map(|_| advice.to_owned());
            Ok(SizedCase { sized_values: variable.sized_values(&source, &governs), source, note })
        }
        Feasibility::Nearest(value) => {
            let within =
                asked.map(|[least, most]| format!(" from {} to {}", tidy(least), tidy(most))).unwrap_or_default();
            let error =
                unmet(&format!("no value of `{}`{within} meets", excerpt(key)), &tidy(rounded(value, 4)), &check);
            Err(if variable.leaves_other_sizes(source) {
                error.also("with `ratio` in place of `springing`, both grow".to_owned())
            } else {
                error
            })
        }
        Feasibility::Impossible => Err(Error::input("no value of the range gives a case").remedy("give another")),
    }
}
