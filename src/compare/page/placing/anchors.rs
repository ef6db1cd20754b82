//! Words that can be only one cell of the table.

use std::collections::BTreeMap;

use crate::compare::page::figures::{Figures, keys};
use crate::compare::page::truth::Truth;
use crate::compare::page::word::{Word, stacks};

/// So many digits do not agree by chance.
pub(super) const TELLING_DIGITS: usize = 14;
/// They must come within so many words.
const LONGEST_RUN: usize = 8;

/// Words below each other that have the values of successive rows.
pub(super) struct Anchor {
    pub(super) words: Vec<usize>,
    pub(super) first_row: usize,
    pub(super) column: usize,
}

/// The anchors with at least so many `digits`, which start in one of the `wanted` cells. The shortest come first,
/// since they are the surest.
pub(super) fn anchors(words: &[Word], truth: &Truth, wanted: &[usize], digits: usize) -> Vec<Anchor> {
    let mut by_key: BTreeMap<u16, Vec<usize>> = BTreeMap::new();
    for &cell in wanted {
        keys(truth.values[cell]).for_each(|key| by_key.entry(key).or_default().push(cell));
    }
    by_key.values_mut().for_each(Vec::dedup);
    let figures: Vec<Figures> = words.iter().map(|word| Figures::of(&word.text)).collect();
    let run = |stack: &[usize], cell: usize| {
        let (first_row, column, mut sum) = (cell % truth.rows(), cell / truth.rows(), 0);
        for (count, (&word, row)) in stack.iter().zip(first_row..truth.rows()).take(LONGEST_RUN).enumerate() {
            sum += figures[word].weight(truth.value(row, column))?;
            if sum >= digits {
                return Some(Anchor { words: stack[..=count].to_vec(), first_row, column });
            }
        }
        None
    };
    let only_run = |stack: &[usize]| {
        let mut runs = by_key.get(&figures[stack[0]].key()?)?.iter().filter_map(|&cell| run(stack, cell));
        // Columns may be equal, but the row must be sure.
        let first = runs.next()?;
        runs.all(|other| other.first_row == first.first_row).then_some(first)
    };
    let stacks = stacks(words);
    let mut anchors: Vec<Anchor> =
        stacks.iter().flat_map(|stack| (0..stack.len()).filter_map(|at| only_run(&stack[at..]))).collect();
    anchors.sort_by_key(|anchor| anchor.words.len());
    anchors
}
