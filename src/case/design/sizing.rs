//! The least value of a key at which a case meets its allowable stresses.

use super::changes::{number, numbers};
use crate::case::allowable::Utilisation;
use crate::case::bridge::Watch;
use crate::case::model::Assessment;
use crate::case::read::{Key, Source};
use crate::case::{Kind, Options, Table, dam};
use crate::error::{Error, ErrorKind, Result, excerpt};
use crate::grid::Choice;
use crate::language::Language;
use crate::numeric::digits::{rounded, tidy};
use crate::numeric::least_feasible::{Feasibility, least_feasible};
use crate::table::Cell;

/// Without a range, a key is searched over these values, which hold every length that a ring may have.
const WHOLE_RANGE: [f64; 2] = [1e-4, 1e6];
/// That range is widened, if need be, to reach this factor beyond the value that the case gives.
const REACH: f64 = 1e3;
/// What governs is what fails at a value that is smaller by this share than the one found.
const STEP_BELOW: f64 = 1e-3;
/// A sized value is written into the case with this many significant digits.
const SIZED_DIGITS: usize = 7;
/// A bridge's search is repeated with more checks at most so often, and then takes them all.
const MOST_WATCHED_SEARCHES: usize = 12;
/// Where no value passes, the watched checks have found the nearest if the others add less than this share.
const NEAR_ENOUGH: f64 = 0.01;

/// What `--size` says.
pub(crate) struct Goal {
    pub(in crate::case) key: String,
    pub(in crate::case) range: Option<[f64; 2]>,
}

impl Goal {
    /// Reads `key` or `key=least:most`.
    pub(crate) fn parse(argument: &str) -> Result<Self> {
        let Some((key, text)) = argument.split_once('=') else {
            return Ok(Self { key: argument.trim().to_owned(), range: None });
        };
        match numbers(key.trim(), text.trim())?.choice {
            Choice::Span(one, other) => {
                Ok(Self { key: key.trim().to_owned(), range: Some([one.min(other), one.max(other)]) })
            }
            Choice::Values(_) => {
                let error = Error::input(format!("`{}` gives no range to search", excerpt(argument)));
                Err(error.remedy("write the key alone, or like thickness.crown=2:30"))
            }
        }
    }
}

/// A number that is sized, and those that keep their proportion to it.
pub(in crate::case) struct SizingVariable {
    /// Each key with its value per that of the first.
    shares: Vec<(Key, f64)>,
}

impl SizingVariable {
    fn new(source: &Source, key: Key) -> Result<Self> {
        if !source.get(&key.0).is_some_and(|value| value.is_table() || value.is_array()) {
            return Ok(Self { shares: vec![(key, 1.0)] });
        }
        let sizes = source.sizes(&key);
        match sizes.first() {
            Some(&(_, first)) if first > 0.0 => {
                Ok(Self { shares: sizes.into_iter().map(|(key, size)| (key, size / first)).collect() })
            }
            _ => Err(source.refuse(&key.0, "holds no size that can be scaled").remedy("name one of its numbers")),
        }
    }

    pub(in crate::case) fn value(&self, source: &Source) -> Option<f64> {
        source.number(&self.shares.first()?.0)
    }

    pub(in crate::case) fn set(&self, source: &mut Source, value: f64) -> Result<()> {
        self.shares.iter().try_for_each(|(key, share)| source.set(key, number(value * share)))
    }

    /// Sets the keys as [`Self::set`] does, but with no more digits than a table should show.
    pub(in crate::case) fn set_rounded(&self, source: &mut Source, value: f64) -> Result<()> {
        self.shares.iter().try_for_each(|(key, share)| source.set(key, number(rounded(value * share, SIZED_DIGITS))))
    }

    /// Whether it is the crown alone of a ring whose springing is given in metres.
    pub(in crate::case) fn leaves_springing(&self, source: &Source) -> bool {
        let [(key, _)] = &self.shares[..] else { return false };
        key.0.strip_suffix("crown").is_some_and(|table| source.get(&format!("{table}springing")).is_some())
    }

    pub(in crate::case) fn sized_values(&self, sized: &Source, governs: &str) -> Vec<SizedValue> {
        let sized_value = |(key, _): &(Key, f64)| {
            Some(SizedValue { key: key.name(), value: sized.number(key)?, governs: governs.to_owned() })
        };
        self.shares.iter().filter_map(sized_value).collect()
    }
}

/// A row of the table `sizing`.
#[derive(Clone, Debug)]
pub(in crate::case) struct SizedValue {
    pub(in crate::case) key: String,
    pub(in crate::case) value: f64,
    governs: String,
}

impl SizedValue {
    pub(in crate::case) const COLUMNS: [(&str, &str); 3] = [("key", ""), ("value", ""), ("governs", "")];

    pub(in crate::case) fn cells(&self) -> [Cell; 3] {
        [Cell::text(&self.key), Cell::Number(self.value), Cell::text(&self.governs)]
    }

    pub(in crate::case) fn table(sized_values: &[Self]) -> Table {
        let mut table = Table::new("sizing", "Sized to meet the allowable stresses", Self::COLUMNS).mixed();
        sized_values.iter().for_each(|sized_value| table.push(sized_value.cells()));
        Table { is_printed_first: true, digits: 6, ..table }
    }
}

/// A case with the values that were found.
pub(in crate::case) struct SizedCase {
    pub(in crate::case) source: Source,
    pub(in crate::case) sized_values: Vec<SizedValue>,
    pub(in crate::case) note: Option<String>,
}

pub(in crate::case) fn size(kind: Kind, source: &Source, goal: &Goal, options: &Options) -> Result<SizedCase> {
    let combinations = source.root.get("combination").and_then(toml::Value::as_array).into_iter().flatten();
    if !source.root.contains_key("allowable") && combinations.into_iter().all(|each| each.get("allowable").is_none()) {
        return Err(lacks_limits(source));
    }
    let keys = source.keys(&goal.key)?;
    let is_of_levels = keys.len() > 1 && keys.iter().all(|key| key.level().is_some() && key.0.contains(".thickness"));
    let variables = keys.into_iter().map(|key| SizingVariable::new(source, key)).collect::<Result<Vec<_>>>()?;
    if kind == Kind::Dam && is_of_levels && !goal.key.ends_with("ratio") {
        return size_levels(source, &variables, goal.range);
    }
    let common = SizingVariable { shares: variables.into_iter().flat_map(|variable| variable.shares).collect() };
    size_one(kind, source, &common, goal, options)
}

pub(in crate::case) fn lacks_limits(source: &Source) -> Error {
    let error = source.refuse("allowable", "is missing, and sizing needs it");
    error.remedy("add one like allowable = { compression = 7, tension = 1 }")
}

/// Sizes the thickness of each level of a dam on its own.
fn size_levels(source: &Source, variables: &[SizingVariable], range: Option<[f64; 2]>) -> Result<SizedCase> {
    if range.is_some_and(|[least, _]| least <= 0.0) {
        return Err(
            Error::input("the range of a thickness reaches 0").remedy("start it at the least that can be built")
        );
    }
    // A thickness that is to be found need not be given.
    let mut filled = source.clone();
    for variable in variables.iter().filter(|variable| variable.value(source).is_none()) {
        variable.set(&mut filled, range.map_or(1.0, |[least, _]| least))?;
    }
    dam::sizing::size(&filled, variables, range)
}

/// One variable of a case, whose values are tried.
struct Trials<'a> {
    kind: Kind,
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
        let assessment = self.kind.read(&self.changed(value)?, self.options)?.assess(watch)?;
        Ok((assessment.summary.check.clone().ok_or_else(|| lacks_limits(self.source))?, assessment))
    }

    /// The outcome of the search, and all checks at its value or, if it has none, at `start`.
    ///
    /// The whole envelope of a bridge is too dear for every trial. So the search watches only what has governed so far,
    /// which can show that a value fails, and then checks its result in full. If that finds more, the search goes on.
    fn search(&self, [least, most]: [f64; 2], start: f64) -> (Feasibility, Result<(Utilisation, Assessment)>) {
        let mut watch = (self.kind == Kind::Bridge).then(Watch::default);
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
fn size_one(
    kind: Kind,
    source: &Source,
    variable: &SizingVariable,
    goal: &Goal,
    options: &Options,
) -> Result<SizedCase> {
    let trials = Trials { kind, source, variable, options };
    let given = variable.value(source);
    if goal.range.is_none() && given.is_some_and(|given| given < 0.0) {
        let error = Error::input(format!("`{}` may be negative, so it has no least value", excerpt(&goal.key)));
        return Err(error.remedy("give a range to search, as in KEY=-10:10"));
    }
    let around = |given: f64| [WHOLE_RANGE[0].min(given / REACH), WHOLE_RANGE[1].max(given * REACH)];
    let range = goal.range.or(given.filter(|&given| given > 0.0).map(around)).unwrap_or(WHOLE_RANGE);
    let start = given.filter(|given| (range[0]..=range[1]).contains(given)).unwrap_or(1f64.max(range[0]).min(range[1]));
    let (outcome, full) = trials.search(range, start);
    // Where no value gives a case, the one that is given shows why.
    let (check, assessment) = full?;
    match outcome {
        Feasibility::Found { value, is_at_edge } => {
            let below = value - STEP_BELOW * value.abs();
            let governs = match is_at_edge.then(|| trials.checked(below, assessment.watch.as_ref())) {
                None => check.cause.get(Language::En).to_owned(),
                Some(Err(error)) if below >= range[0] => format!("a smaller value is impossible: {error}"),
                Some(_) => "the least value of the range".to_owned(),
            };
            let source = trials.changed(value)?;
            let advice = "the least value deforms too much for this theory; give the least that can be built, as in --size KEY=2:30";
            let note = assessment.theory_warning.map(|_| advice.to_owned());
            Ok(SizedCase { sized_values: variable.sized_values(&source, &governs), source, note })
        }
        Feasibility::Nearest(value) => {
            let within =
                goal.range.map(|[least, most]| format!(" from {} to {}", tidy(least), tidy(most))).unwrap_or_default();
            let error =
                unmet(&format!("no value of `{}`{within} meets", excerpt(&goal.key)), &tidy(rounded(value, 4)), &check);
            Err(if variable.leaves_springing(source) {
                error.also("with `ratio` in place of `springing`, both grow".to_owned())
            } else {
                error
            })
        }
        Feasibility::Impossible => Err(Error::input("no value of the range gives a case").remedy("give another")),
    }
}

/// The error of a search that failed. "the allowable stresses" completes `failure`, and `verdict` is that on the
/// `nearest` value.
pub(in crate::case) fn unmet(failure: &str, nearest: &str, verdict: &Utilisation) -> Error {
    let cause =
        format!("{failure} the allowable stresses. The nearest is {nearest}, with {}", verdict.cause.get(Language::En));
    Error::new(ErrorKind::Unmet, cause).remedy("change the shape, or allow more")
}
