//! Where the columns of one block stand on its lines.

use kurbo::{Rect, Vec2};

use crate::compare::page::figures::Figures;
use crate::compare::page::word::{FIGURE, SAME_LINE, Word, gap, level_with};
use crate::compare::statistics::{median, quantile};

/// A cell has at most so many words, with no wider gaps.
const MOST_WORDS: usize = 6;
const WIDEST_GAP: f64 = 1.6 * FIGURE;
/// A column is found if this share of its cells have their true digits.
const LEAST_SHARE: f64 = 0.4;
/// So many cells show where a column is at some height.
const NEAR_CELLS: usize = 7;
/// The step at which a column is looked for.
const STEP: f64 = 0.5 * FIGURE;

pub(super) struct Line<'a> {
    pub(super) top: f64,
    /// From left to right.
    pub(super) words: Vec<&'a Word>,
    /// Each run of words that may be a cell.
    spans: Vec<(Rect, Figures)>,
}

/// The `words` as one.
pub(super) fn joined(words: &[&Word]) -> Option<Word> {
    let area = words.iter().map(|word| word.area).reduce(|a, b| a.union(b))?;
    Some(Word { area, top: words[0].top, text: words.iter().map(|word| word.text.as_str()).collect() })
}

impl<'a> Line<'a> {
    pub(super) fn new(page: &'a [Word], top: f64) -> Self {
        let mut words: Vec<&Word> = page[level_with(page, top, SAME_LINE)].iter().collect();
        words.sort_by(|a, b| a.area.x0.total_cmp(&b.area.x0));
        let close = words.chunk_by(|one, next| gap(one.area, next.area) < WIDEST_GAP);
        let runs = close.flat_map(|close| (1..=MOST_WORDS).flat_map(|count| close.windows(count)));
        let spans = runs.filter_map(joined).map(|span| (span.area, Figures::of(&span.text))).collect();
        Self { top, words, spans }
    }
}

/// A column, by the cells that have their true digits.
pub(super) struct Column(Vec<Rect>);

pub(super) struct Extent {
    pub(super) widest: Rect,
    pub(super) usual: Rect,
}

impl Column {
    /// The first column to the right of `left` that has these `values` on these `lines`.
    pub(super) fn find(lines: &[&Line], values: &[f64], left: f64) -> Option<Self> {
        let candidates = |(line, &value): (&&Line, &f64)| -> Vec<(Rect, usize)> {
            let spans = line.spans.iter().filter(|(area, _)| area.center().x > left);
            spans.filter_map(|(area, figures)| Some((*area, figures.weight(value)?))).collect()
        };
        let candidates: Vec<Vec<(Rect, usize)>> = lines.iter().zip(values).map(candidates).collect();
        // Of equals, the wider has more of the cell, such as a plus or a leading zero.
        let best = |line: &[(Rect, usize)], near: Rect| {
            line.iter()
                .copied()
                .filter(|(area, _)| gap(*area, near) < 0.0)
                .max_by_key(|(area, weight)| (*weight, area.width() as usize))
        };
        let right = candidates.iter().flatten().map(|(area, _)| area.x1).reduce(f64::max)?;
        let places = (0..(right / STEP) as usize)
            .map(|step| Rect::new(0.0, 0.0, STEP, 0.0) + Vec2::new(step as f64 * STEP, 0.0));
        let weighed = |place: Rect| (place, candidates.iter().filter_map(|line| Some(best(line, place)?.1)).sum());
        let places: Vec<(Rect, usize)> = places.map(weighed).collect();
        let most = places.iter().map(|place| place.1).max()?;
        let (place, _) = *places.iter().find(|place| 10 * place.1 >= 9 * most)?;
        // It is followed from line to line, since it may lean.
        let start = candidates.iter().position(|line| best(line, place).is_some())?;
        let follow = |near: &mut Rect, line: &Vec<(Rect, usize)>| {
            let found = best(line, *near).map(|(area, _)| area);
            *near = found.unwrap_or(*near);
            Some(found)
        };
        let upper = candidates[..start].iter().rev().scan(place, follow);
        let cells: Vec<Rect> = upper.chain(candidates[start..].iter().scan(place, follow)).flatten().collect();
        let wanted = values.iter().filter(|value| value.is_finite()).count();
        (cells.len() as f64 >= LEAST_SHARE * wanted as f64).then_some(Self(cells))
    }

    /// What any of its cells near this height covers, and what most of them do.
    pub(super) fn extent(&self, top: f64) -> Extent {
        let mut cells = self.0.clone();
        cells.sort_by(|a, b| (a.y0 - top).abs().total_cmp(&(b.y0 - top).abs()));
        cells.truncate(NEAR_CELLS);
        let covered = |share: f64| {
            let (left, right) = (
                quantile(cells.iter().map(|cell| cell.x0), share),
                quantile(cells.iter().map(|cell| cell.x1), 1.0 - share),
            );
            Rect::new(left.unwrap_or(0.0), top, right.unwrap_or(0.0), top + FIGURE)
        };
        Extent { widest: covered(0.0), usual: covered(0.5) }
    }

    /// The right end of its median cell.
    pub(super) fn right(&self) -> f64 {
        median(self.0.iter().map(|cell| cell.x1)).unwrap_or(0.0)
    }
}
