//! What the searches of each point have cost, and why one has no value.

use std::collections::HashMap;

use crate::formula::graph::Id;
use crate::limits::Limit;

/// What a look at the bounds costs, counted in values.
pub(super) const COST_OF_A_LOOK: u64 = 20;

/// Why a search has no value. A number is a value of its unknown.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::formula) enum Failure {
    /// The limit of work is reached.
    Work,
    /// A bound has no value, or the two lie farther apart than the largest number.
    Bound,
    /// Its formula has no value here.
    Undefined(f64),
    Pole(f64),
    /// Its formula changes sign here, but only by a jump.
    Jump(f64),
    /// Its formula keeps its sign.
    NoZero,
    /// An integral or a sum grows without end toward here, or settles too slowly.
    Diverges(f64),
    /// Rounding hides the answer near here.
    Blurred(f64),
    /// The result, or its formula on the way, is too large for a double.
    Overflow,
}

/// Counts the values that searches take for each point of a batch.
pub(in crate::formula) struct Work {
    spent: Vec<u64>,
    limit: u64,
    /// The last failure of each search.
    pub(in crate::formula) failures: HashMap<Id, Failure>,
}

impl Work {
    pub(in crate::formula) fn new(points: usize) -> Self {
        Self { spent: vec![0; points], limit: Limit::FormulaWork.get(), failures: HashMap::new() }
    }

    #[inline]
    pub(super) fn charge(&mut self, point: usize, values: u64) {
        self.spent[point] += values;
    }

    pub(super) fn check(&self, point: usize) -> Result<(), Failure> {
        self.check_room(point, 0)
    }

    pub(super) fn check_room(&self, point: usize, values: u64) -> Result<(), Failure> {
        if self.spent[point].saturating_add(values) > self.limit { Err(Failure::Work) } else { Ok(()) }
    }
}
