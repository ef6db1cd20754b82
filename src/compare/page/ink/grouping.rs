//! Joins blots into words.

use kurbo::Rect;

use super::blots::Blot;
use crate::compare::page::word::{FIGURE, Word, gap, level_with};
use crate::compare::scan::raster::Raster;
use crate::compare::statistics::{median, quantile};

/// A narrower gap never parts words. A cell may be several words.
const LEAST_SPACE: f64 = 0.42 * FIGURE;
/// A minus sign may stand this far before its number.
const SIGN_GAP: f64 = FIGURE;
/// A lower blot is a mark, or a piece of a broken figure.
const LOWEST_LETTER: f64 = 0.42 * FIGURE;
/// A blot with fewer dots is dust.
const LEAST_MARK: f64 = 3.0;

/// The words, from the top down.
pub(super) fn words(darkness: &Raster<u8>, blots: &[Blot]) -> Vec<Word> {
    let is_type = |blot: &&Blot| {
        let is_rest_of_rule = blot.bounds.height() < LOWEST_LETTER && blot.bounds.width() > 2.0 * FIGURE;
        blot.mass >= LEAST_MARK && blot.bounds.height() < 8.0 * FIGURE && !is_rest_of_rule
    };
    let pieces = blots.iter().filter(is_type).flat_map(|blot| cut_into_lines(darkness, blot.bounds));
    let (letters, mut marks): (Vec<Rect>, Vec<Rect>) = pieces.partition(is_letter);
    let letters = as_words(letters);
    // In a typewriter's type, a narrow glyph leaves much of its room free.
    let space = LEAST_SPACE.max(pitch(&letters) - 0.3 * FIGURE);
    let mut words = joined(&letters, space);
    // A mark may reach its word only by way of another, as in `-.5`.
    for _ in 0..2 {
        marks.retain(|&mark| !attach(mark, &mut words, |word| gap(mark, word) <= space));
    }
    for dash in marks.into_iter().filter(|mark| mark.width() > 2.0 * mark.height()) {
        attach(dash, &mut words, |word| (0.0..SIGN_GAP).contains(&(word.x0 - dash.x1)));
    }
    let mut words = joined(&words, space);
    for word in &mut words {
        let near = letters[level_with(&letters, word.top, 0.45 * FIGURE)]
            .iter()
            .filter(|letter| gap(letter.area, word.area) < 6.0 * FIGURE && letter.area.height() > 0.55 * FIGURE);
        word.top = median(near.map(|letter| letter.top)).unwrap_or(word.top);
    }
    words.sort_by(|a, b| a.top.total_cmp(&b.top));
    words
}

/// The usual distance from one single letter to the next.
fn pitch(letters: &[Word]) -> f64 {
    let is_single = |letter: &&Word| letter.area.width() < 0.9 * FIGURE;
    let step = |letter: &Word| {
        let line = letters[level_with(letters, letter.top, 0.45 * FIGURE)].iter().filter(is_single);
        let steps = line.map(|next| next.area.center().x - letter.area.center().x);
        steps.filter(|step| (1.0..1.2 * FIGURE).contains(step)).reduce(f64::min)
    };
    quantile(letters.iter().filter(is_single).filter_map(step), 0.4).unwrap_or(0.0)
}

/// A comma may be as high as a low letter, but it is narrow.
fn is_letter(piece: &Rect) -> bool {
    piece.height() >= LOWEST_LETTER && piece.size().max_side() >= 0.58 * FIGURE
}

fn as_words(areas: Vec<Rect>) -> Vec<Word> {
    let mut words: Vec<Word> = areas.into_iter().map(|area| Word { area, top: area.y0, text: String::new() }).collect();
    words.sort_by(|a, b| a.top.total_cmp(&b.top));
    words
}

/// Parts a blot where it is thinnest, if it reaches over several lines.
fn cut_into_lines(darkness: &Raster<u8>, mut rest: Rect) -> Vec<Rect> {
    let mut pieces = Vec::new();
    while rest.height() > 1.9 * FIGURE {
        let ink = |&y: &usize| {
            darkness.row(y)[rest.x0 as usize..rest.x1 as usize].iter().map(|&cell| u32::from(cell)).sum::<u32>()
        };
        let Some(cut) = ((rest.y0 + 0.9 * FIGURE) as usize..(rest.y0 + 1.6 * FIGURE) as usize).min_by_key(ink) else {
            break;
        };
        pieces.push(Rect { y1: cut as f64, ..rest });
        rest.y0 = cut as f64;
    }
    pieces.push(rest);
    pieces
}

/// Joins each of `parts` to the word that ends just before it on its line.
fn joined(parts: &[Word], space: f64) -> Vec<Word> {
    let mut parts: Vec<Rect> = parts.iter().map(|part| part.area).collect();
    parts.sort_by(|a, b| a.x0.total_cmp(&b.x0));
    let (mut open, mut closed): (Vec<Rect>, Vec<Rect>) = (Vec::new(), Vec::new());
    for part in parts {
        closed.extend(open.extract_if(.., |word| word.x1 + space < part.x0));
        let is_on_its_line = |word: &&mut Rect| {
            let shared = word.y1.min(part.y1) - word.y0.max(part.y0);
            shared > 0.55 * word.height().min(part.height()) && word.union(part).height() < 1.9 * FIGURE
        };
        match open.iter_mut().find(is_on_its_line) {
            Some(word) => *word = word.union(part),
            None => open.push(part),
        }
    }
    as_words([closed, open].concat())
}

/// Adds a `mark` to the nearest word that it `reaches`, and says whether there is one.
fn attach(mark: Rect, words: &mut [Word], reaches: impl Fn(Rect) -> bool) -> bool {
    let middle = mark.center().y;
    let near = level_with(words, middle - 0.6 * FIGURE, FIGURE);
    let is_near = |word: &&mut Word| {
        let Rect { y0, y1, .. } = word.area;
        reaches(word.area) && (y0 - 0.1 * FIGURE..y1 + 0.2 * FIGURE).contains(&middle)
    };
    let nearest = words[near].iter_mut().filter(is_near).min_by(|a, b| gap(mark, a.area).total_cmp(&gap(mark, b.area)));
    nearest.map(|word| word.area = word.area.union(mark)).is_some()
}
