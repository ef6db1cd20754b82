//! The lines on which the rows of one block stand.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use kurbo::Rect;

use super::anchors::Anchor;
use crate::compare::page::word::{FIGURE, SAME_LINE, Word, gap};
use crate::compare::statistics::median;

/// Groups of rows are parted by no more than this.
const WIDEST_STEP: f64 = 5.0 * FIGURE;

pub(super) struct Rows {
    /// The top of each row's line. The line before the first row and that after the last are here too.
    pub(super) tops: BTreeMap<isize, f64>,
    /// The rows from the first anchor to the last. The others were only counted.
    pub(super) anchored: RangeInclusive<isize>,
}

/// The one of `areas` that is nearest to this height.
fn nearest(areas: &[Rect], top: f64) -> Option<Rect> {
    areas.iter().copied().min_by(|a, b| (a.y0 - top).abs().total_cmp(&(b.y0 - top).abs()))
}

impl Rows {
    /// The rows of the first of `anchors`, and of those that go on from it. All these are taken out.
    pub(super) fn grown(anchors: &mut Vec<Anchor>, words: &[Word], count: usize) -> Option<Self> {
        let (mut tops, mut columns) = (BTreeMap::<isize, f64>::new(), BTreeMap::<usize, Vec<Rect>>::new());
        let mut take = |anchor: &Anchor| {
            let lines = || (anchor.first_row as isize..).zip(anchor.words.iter().map(|&word| &words[word]));
            let is_in_order = |(row, word): (isize, &Word)| match tops.get(&row) {
                Some(top) => (top - word.top).abs() < SAME_LINE,
                None => {
                    tops.range(..row).next_back().is_none_or(|(_, top)| top + SAME_LINE < word.top)
                        && tops.range(row..).next().is_none_or(|(_, top)| word.top + SAME_LINE < *top)
                }
            };
            let first = &words[anchor.words[0]];
            let above = columns.get(&anchor.column).and_then(|areas| nearest(areas, first.top));
            let is_linked = lines().any(|(row, _)| tops.contains_key(&row))
                || above.is_some_and(|area| gap(area, first.area) < 0.0);
            let belongs = tops.is_empty() || (is_linked && lines().all(is_in_order));
            if belongs {
                lines().for_each(|(row, word)| _ = tops.entry(row).or_insert(word.top));
                columns.entry(anchor.column).or_default().push(first.area);
            }
            belongs
        };
        while anchors.extract_if(.., |anchor| take(anchor)).count() > 0 {}
        let anchored = *tops.first_key_value()?.0..=*tops.last_key_value()?.0;
        let mut rows = Self { tops, anchored };
        rows.count_others(&lines(words, &columns), count as isize);
        Some(rows)
    }

    /// Gives the `lines` between the anchored ones their rows if there are just enough, and goes on at both ends.
    fn count_others(&mut self, lines: &[f64], count: isize) {
        let within = |from: f64, to: f64| {
            lines.iter().copied().filter(move |&top| from + SAME_LINE < top && top < to - SAME_LINE)
        };
        let known: Vec<(isize, f64)> = self.tops.clone().into_iter().collect();
        for &[(row, from), (next, to)] in known.array_windows() {
            if within(from, to).count() as isize == next - row - 1 {
                self.tops.extend((row + 1..).zip(within(from, to)));
            }
        }
        let near = |last: &mut f64, top: f64| ((std::mem::replace(last, top) - top).abs() < WIDEST_STEP).then_some(top);
        let (first, last) = (*self.anchored.start(), *self.anchored.end());
        let (top, bottom) = (self.tops[&first], self.tops[&last]);
        self.tops.extend((-1..first).rev().zip(within(f64::MIN, top).rev().scan(top, near)));
        self.tops.extend((last + 1..=count).zip(within(bottom, f64::MAX).scan(bottom, near)));
    }
}

/// The tops of the lines that have words in a fair part of the `columns`.
fn lines(words: &[Word], columns: &BTreeMap<usize, Vec<Rect>>) -> Vec<f64> {
    let is_in =
        |word: &Word, areas: &[Rect]| nearest(areas, word.top).is_some_and(|area| gap(area, word.area) < -0.5 * FIGURE);
    let tops = words.iter().filter(|word| columns.values().any(|areas| is_in(word, areas))).map(|word| word.top);
    let tops: Vec<f64> = tops.collect();
    let lines = tops.chunk_by(|one, next| next - one < SAME_LINE).filter(|line| 3 * line.len() >= columns.len());
    lines.filter_map(|line| median(line.iter().copied())).collect()
}
