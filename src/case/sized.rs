//! What the sizing of any kind of case varies, and what it finds.

use super::allowable::Utilisation;
use super::cells::Cell;
use super::keys::quantity::as_value;
use super::keys::{Assignment, Source, Target};
use super::{Table, words};
use crate::error::{Error, ErrorKind, Result};
use crate::language::{Language, Phrase};
use crate::numeric::digits::rounded;

/// A sized value is written into the case with this many significant digits.
const SIZED_DIGITS: usize = 7;

/// A number that is sized, and those that keep their proportion to it.
pub(super) struct SizingVariable {
    /// Each key with its value per that of the first.
    pub(super) shares: Vec<(Target, f64)>,
}

impl SizingVariable {
    pub(super) fn new(source: &Source, target: Target) -> Result<Self> {
        if !source.value(&target).is_some_and(|value| value.is_table() || value.is_array()) {
            return Ok(Self { shares: vec![(target, 1.0)] });
        }
        let sizes = source.sizes(&target);
        match sizes.first() {
            Some(&(_, first)) if first > 0.0 => {
                Ok(Self { shares: sizes.into_iter().map(|(target, size)| (target, size / first)).collect() })
            }
            _ => Err(source.refuse(&target.path, "holds no size that can be scaled").remedy("name one of its numbers")),
        }
    }

    pub(super) fn value(&self, source: &Source) -> Option<f64> {
        source.number(&self.shares.first()?.0)
    }

    pub(super) fn set(&self, source: &mut Source, value: f64) -> Result<()> {
        self.assign(source, |share| value * share)
    }

    /// Sets the keys as [`Self::set`] does, but with no more digits than a table should show.
    pub(super) fn set_rounded(&self, source: &mut Source, value: f64) -> Result<()> {
        self.assign(source, |share| rounded(value * share, SIZED_DIGITS))
    }

    fn assign(&self, source: &mut Source, of_share: impl Fn(f64) -> f64) -> Result<()> {
        self.shares.iter().try_for_each(|(target, share)| {
            let (targets, values) = (std::slice::from_ref(target), &[as_value(of_share(*share))]);
            source.assign(&[Assignment { name: target.key.name, targets, values }])
        })
    }

    /// Whether it is only one of the sizes of a law, such as the crown of a ring whose springing is given in metres.
    pub(super) fn leaves_other_sizes(&self, source: &Source) -> bool {
        matches!(&self.shares[..], [(target, _)] if source.is_one_of_sizes(target))
    }

    pub(super) fn sized_values(&self, sized: &Source, governs: &Phrase) -> Vec<SizedValue> {
        let sized_value = |(target, _): &(Target, f64)| {
            Some(SizedValue { key: target.path.to_string(), value: sized.number(target)?, governs: governs.clone() })
        };
        self.shares.iter().filter_map(sized_value).collect()
    }
}

/// A row of the table `sizing`.
#[derive(Clone, Debug)]
pub(super) struct SizedValue {
    pub(super) key: String,
    pub(super) value: f64,
    governs: Phrase,
}

impl SizedValue {
    pub(super) const COLUMNS: [(&str, &str); 3] = [("key", ""), ("value", ""), ("governs", "")];

    pub(super) fn cells(&self) -> [Cell; 3] {
        [Cell::words(&self.key), Cell::Number(self.value), Cell::words(&self.governs)]
    }

    pub(super) fn table(sized_values: &[Self]) -> Table {
        let mut table = Table::titled("sizing", words::SIZED, Self::COLUMNS).mixed();
        sized_values.iter().for_each(|sized_value| table.add(sized_value.cells()));
        Table { is_printed_first: true, digits: 6, ..table }
    }
}

/// A case with the values that were found.
pub(super) struct SizedCase {
    pub(super) source: Source,
    pub(super) sized_values: Vec<SizedValue>,
    pub(super) note: Option<String>,
}

/// The error of a search that failed. "the allowable stresses" completes `failure`, and `verdict` is that on the
/// `nearest` value.
pub(super) fn unmet(failure: &str, nearest: &str, verdict: &Utilisation) -> Error {
    let cause =
        format!("{failure} the allowable stresses. The nearest is {nearest}, with {}", verdict.cause.get(Language::En));
    Error::new(ErrorKind::Unmet, cause).remedy("change the shape, or allow more")
}
