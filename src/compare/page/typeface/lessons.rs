//! Names a page's glyphs without knowing any shape, as one solves a cipher.
//!
//! In a dozen words below each other, some glyphs look alike. Only the right true values, in the right spelling, have
//! the same character at both ends of nearly all those pairs.

use std::collections::BTreeMap;

use rayon::prelude::*;

use super::pieces::{Cutting, Kind, Piece, pieces};
use super::spelling::Spelling;
use super::strip::{Shape, Strip, distance, product};
use super::{FEWEST_IMPRESSIONS, Impression, Typeface};
use crate::compare::page::truth::Truth;
use crate::compare::page::word::FIGURE;
use crate::compare::statistics::median;

/// The most and the fewest words of a passage.
const LONGEST_PASSAGE: usize = 14;
pub(super) const SHORTEST_PASSAGE: usize = 4;
/// So many passages teach a page.
const MOST_PASSAGES: usize = 48;
/// So many of the best are tried as the one to follow.
const LEADERS: usize = 4;
/// No number has more glyphs.
const LONGEST_WORD: usize = 28;
/// The chance that glyphs which look alike are the same character.
const ALIKE: f64 = 0.85;
/// The chance of a character is taken to be no less than that of one figure in ten.
const LEAST_SHARE: f64 = 0.1;
/// The natural logarithm of the odds by which a solution must beat chance.
const LEAST_EVIDENCE: f64 = 10.0;

/// A glyph of a passage.
#[derive(Clone, Copy)]
struct Glyph {
    word: usize,
    position: usize,
}

/// Words below each other.
struct Passage {
    cutting: Cutting,
    /// The tall pieces of each word.
    words: Vec<Vec<Shape>>,
    /// The most alike come first.
    pairs: Vec<[Glyph; 2]>,
    evidence: f64,
    /// The names of the glyphs by the best solution so far.
    names: Vec<(Glyph, char)>,
}

/// Impressions from the `stacks` of words, named by the true values.
pub(super) fn impressions(stacks: &[Vec<Strip>], truth: &Truth) -> Vec<Impression> {
    // If only some rows are stated, a long passage may reach beyond them.
    let lengths =
        [LONGEST_PASSAGE, LONGEST_PASSAGE / 2].into_iter().take(if truth.rows() < 2 * LONGEST_PASSAGE { 2 } else { 1 });
    lengths.filter_map(|longest| from_passages(stacks, longest, &truth.values)).next().unwrap_or_default()
}

fn from_passages(stacks: &[Vec<Strip>], longest: usize, values: &[f64]) -> Option<Vec<Impression>> {
    let parts = stacks.iter().flat_map(|stack| stack.chunks(stack.len().div_ceil(stack.len().div_ceil(longest))));
    let is_wide = |part: &&[Strip]| median(part.iter().map(Strip::length)).is_some_and(|length| length > 1.6 * FIGURE);
    let parts: Vec<&[Strip]> = parts.filter(is_wide).collect();
    let count = parts.len().min(MOST_PASSAGES);
    let (parts, cuttings): (Vec<_>, _) =
        ((0..count).map(|index| parts[index * parts.len() / count]).collect(), Cutting::all());
    // The ways to cut are tried in turn, and the one that does best is then used for all.
    let trials = (0..MOST_PASSAGES.min(count * cuttings.len()))
        .map(|trial| (parts[trial % count], cuttings[(trial % count + trial / count * 3) % cuttings.len()]));
    let trials = solved(trials.collect(), values);
    let best = trials.first()?.cutting;
    let mut passages = solved(parts.iter().map(|&part| (part, best)).collect(), values);
    // Another way may be the only one that keeps some figure whole.
    passages.extend(trials.into_iter().filter(|trial| trial.cutting != best));
    let words: Vec<Vec<Vec<Impression>>> = passages.iter().map(Passage::impressions).collect();
    // Some passages were solved by chance, and some words were cut wrongly. They do not follow the best.
    let followed = words.iter().take(LEADERS).map(|leader| following(&leader.concat(), &words));
    let first = followed.max_by_key(Vec::len).filter(|first| !first.is_empty())?;
    let figures = Typeface::new(&first, 2);
    let is_number = |pieces: &Vec<Piece>| {
        let tall = || pieces.iter().filter(|piece| piece.kind == Kind::Tall);
        let is_figure = |piece: &&Piece| {
            figures
                .sorts
                .iter()
                .any(|sort| sort.distance(&piece.shape) < 3.0 * sort.scatter + 0.03 * product(&sort.shape, &sort.shape))
        };
        3 * tall().filter(is_figure).count() > 2 * tall().count()
    };
    let marks = stacks.par_iter().flatten().map(|strip| pieces(strip, best)).filter(is_number).flat_map_iter(marks);
    Some(following(&first, &words).into_iter().chain(marks.collect::<Vec<_>>()).collect())
}

/// Points and dashes are known by their size, and a single minus suffices. A number has one point at most,
/// and neither stands at its end.
fn marks(mut pieces: Vec<Piece>) -> impl Iterator<Item = Impression> {
    pieces.pop();
    let points = pieces.iter().filter(|piece| piece.kind == Kind::Point).count();
    pieces.into_iter().enumerate().flat_map(move |(place, Piece { kind, shape })| {
        let (name, weight) = match kind {
            Kind::Dash if place == 0 => ('-', FEWEST_IMPRESSIONS),
            Kind::Dash => ('-', 1),
            Kind::Point | Kind::Tall => ('.', usize::from(kind == Kind::Point && points == 1)),
        };
        std::iter::repeat_n(Impression { name, shape }, weight)
    })
}

/// Those of the passages that have a solution, the surest first.
fn solved(passages: Vec<(&[Strip], Cutting)>, values: &[f64]) -> Vec<Passage> {
    let mut passages: Vec<Passage> =
        passages.par_iter().map(|&(strips, cutting)| Passage::new(strips, cutting)).collect();
    // No pair gives more evidence than that of a rare character.
    passages.retain(|passage| passage.pairs.len() as f64 * libm::log(ALIKE / LEAST_SHARE) > LEAST_EVIDENCE);
    for spelling in Spelling::all() {
        // A passage may begin with a header.
        let spelled: Vec<Vec<char>> = [f64::NAN; 4].iter().chain(values).map(|&value| spelling.of(value)).collect();
        passages
            .par_iter_mut()
            .for_each(|passage| (0..spelled.len()).for_each(|first| passage.attempt(&spelled[first..])));
    }
    passages.retain(|passage| !passage.names.is_empty());
    passages.sort_by(|a, b| b.evidence.total_cmp(&a.evidence));
    passages
}

/// The impressions of those words of the `passages` that name the shapes as the `leader` does.
fn following(leader: &[Impression], passages: &[Vec<Vec<Impression>>]) -> Vec<Impression> {
    let typeface = Typeface::new(leader, 2);
    let follows = |word: &&Vec<Impression>| {
        let known = word
            .iter()
            .filter(|one| one.name.is_ascii_digit() && typeface.sorts.iter().any(|sort| sort.name == one.name));
        let (same, other): (Vec<_>, Vec<_>) = known.partition(|one| typeface.nearest(&one.shape) == Some(one.name));
        same.len() > 3 * other.len()
    };
    passages.par_iter().flatten().filter(follows).flatten().cloned().collect()
}

impl Passage {
    fn new(strips: &[Strip], cutting: Cutting) -> Self {
        let cut = |strip: &Strip| {
            let pieces = Some(pieces(strip, cutting)).filter(|pieces| pieces.len() <= LONGEST_WORD);
            pieces.into_iter().flatten().filter(|piece| piece.kind == Kind::Tall).map(|piece| piece.shape).collect()
        };
        let words = strips.iter().map(cut).collect();
        let mut passage = Self { cutting, words, pairs: Vec::new(), evidence: LEAST_EVIDENCE, names: Vec::new() };
        let glyphs: Vec<(Glyph, &Shape)> =
            passage.glyphs().map(|glyph| (glyph, &passage.words[glyph.word][glyph.position])).collect();
        let from_end = |glyph: Glyph| passage.words[glyph.word].len() - glyph.position;
        // Leading digits are alike in any table, so a glyph is paired with one in another place.
        let pair = |(index, &(one, shape)): (usize, &(Glyph, &Shape))| {
            let others = glyphs[..index]
                .iter()
                .filter(|(other, _)| other.position != one.position && from_end(*other) != from_end(one));
            let pairs = others.map(|&(other, theirs)| (distance(shape, theirs) / product(shape, shape), [one, other]));
            pairs.min_by(|a, b| a.0.total_cmp(&b.0))
        };
        let mut pairs: Vec<_> = glyphs.iter().enumerate().filter_map(pair).collect();
        pairs.sort_by(|a, b| a.0.total_cmp(&b.0));
        passage.pairs = pairs[..pairs.len() * 3 / 5].iter().map(|pair| pair.1).collect();
        passage
    }

    fn glyphs(&self) -> impl Iterator<Item = Glyph> {
        let of_word =
            |(word, shapes): (usize, &Vec<Shape>)| (0..shapes.len()).map(move |position| Glyph { word, position });
        self.words.iter().enumerate().flat_map(of_word)
    }

    /// Keeps the solution in which the words are the ends of these `texts`, if it is the best so far.
    fn attempt(&mut self, texts: &[Vec<char>]) {
        let name = |Glyph { word, position }: Glyph| {
            let text = texts.get(word)?;
            Some(text[text.len().checked_sub(self.words[word].len())? + position])
        };
        let mut lead = 4;
        for &[one, other] in &self.pairs {
            lead += if name(one).is_some_and(|one| Some(one) == name(other)) { 2 } else { -1 };
            if lead < 0 {
                return;
            }
        }
        let names: Vec<(Glyph, char)> = self.glyphs().filter_map(|glyph| Some((glyph, name(glyph)?))).collect();
        let mut shares = BTreeMap::new();
        names.iter().for_each(|&(_, name)| *shares.entry(name).or_insert(0.0) += 1.0 / names.len() as f64);
        let odds = |&[one, other]: &[Glyph; 2]| match name(one).zip(name(other)) {
            Some((one, other)) if one == other => ALIKE / f64::max(shares[&one], LEAST_SHARE),
            Some(_) => 1.0 - ALIKE,
            None => 0.5,
        };
        let evidence = libm::log(self.pairs.iter().map(odds).product());
        if evidence > self.evidence {
            (self.evidence, self.names) = (evidence, names);
        }
    }

    /// Those of each word.
    fn impressions(&self) -> Vec<Vec<Impression>> {
        let named =
            |&(glyph, name): &(Glyph, char)| Impression { name, shape: self.words[glyph.word][glyph.position].clone() };
        self.names
            .chunk_by(|one, next| one.0.word == next.0.word)
            .map(|word| word.iter().map(named).collect())
            .collect()
    }
}
