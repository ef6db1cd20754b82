//! The words of a PDF's own text.

use kurbo::{Rect, Size};

use super::ink::Flattening;
use super::word::{FIGURE, Word};
use crate::compare::scan::image_file::{Letter, Scan};
use crate::compare::statistics::quantile;

/// The height of a figure, and the widest gap within a word, as shares of the size of the type.
const FIGURE_PER_EM: f64 = 0.7;
const GAP_PER_EM: f64 = 0.15;

/// The words from the top down, unless the page has no figures in its text.
pub(super) fn words(scan: &Scan) -> Option<(Vec<Word>, Flattening)> {
    let figures = scan.letters.iter().filter(|letter| letter.character.is_ascii_digit());
    let figure = FIGURE_PER_EM * quantile(figures.map(|letter| letter.size), 0.7).filter(|&size| size > 4.0)?;
    let goes_on = |one: &Letter, next: &Letter| (next.start - one.end).hypot() < GAP_PER_EM * one.size;
    let word = |letters: &[Letter]| {
        let (first, last) = (letters.first()?, letters.last()?);
        let area = Rect::from_points(first.start - (0.0, FIGURE_PER_EM * first.size), last.end)
            .scale_from_origin(FIGURE / figure);
        Some(Word { area, top: area.y0, text: letters.iter().map(|letter| letter.character).collect() })
    };
    let runs =
        scan.letters.split(|letter| letter.character.is_whitespace()).flat_map(|letters| letters.chunk_by(goes_on));
    let mut words: Vec<Word> = runs.filter_map(word).collect();
    words.sort_by(|a, b| a.top.total_cmp(&b.top));
    let size = Size::new(scan.grey.width().into(), scan.grey.height().into());
    Some((words, Flattening::of_flat(size, figure)))
}
