//! The words of a flattened page, and how they stand to each other.

use std::ops::Range;

use kurbo::Rect;

/// The height of a figure on the flattened page, in dots.
pub(super) const FIGURE: f64 = 16.0;
/// Words whose tops differ by less are on one line.
pub(super) const SAME_LINE: f64 = 0.5 * FIGURE;

/// Glyphs that stand close together. A page keeps its words sorted by their tops.
#[derive(Clone, Debug)]
pub(super) struct Word {
    pub(super) area: Rect,
    /// The height up to which most figures of its line reach. Old-style figures keep to that better than to their feet.
    pub(super) top: f64,
    pub(super) text: String,
}

/// What a cell says.
pub(super) struct Print {
    pub(super) text: String,
    pub(super) is_legible: bool,
    /// For each character, those of which it may be a damaged impression. A PDF's text has no such doubts.
    pub(super) rivals: Option<Vec<Vec<char>>>,
}

/// The room between two areas along a line, which is negative if they overlap.
pub(super) fn gap(one: Rect, other: Rect) -> f64 {
    one.x0.max(other.x0) - one.x1.min(other.x1)
}

/// The indices of those `words` whose top is within `reach` of `top`.
pub(super) fn level_with(words: &[Word], top: f64, reach: f64) -> Range<usize> {
    words.partition_point(|word| word.top < top - reach)..words.partition_point(|word| word.top <= top + reach)
}

/// The indices of the words in stacks, each from the top down. Most columns of a table are one stack.
pub(super) fn stacks(words: &[Word]) -> Vec<Vec<usize>> {
    let (mut stacks, mut is_taken) = (Vec::new(), vec![false; words.len()]);
    let below = |&index: &usize| {
        let word = &words[index];
        level_with(words, word.top + 2.9 * FIGURE, 2.1 * FIGURE).find(|&other| {
            let other = words[other].area;
            -gap(word.area, other)
                > 0.4 * word.area.width().max(other.width()).min(2.0 * word.area.width().min(other.width()))
        })
    };
    for first in 0..words.len() {
        let stack = std::iter::successors(Some(first), below);
        let stack: Vec<usize> = stack.take_while(|&index| !std::mem::replace(&mut is_taken[index], true)).collect();
        stacks.extend((!stack.is_empty()).then_some(stack));
    }
    stacks
}
