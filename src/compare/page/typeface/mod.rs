//! The type that a page teaches, and reading by it. A reading sees shapes only, never the true value.

mod judging;
mod lessons;
mod pieces;
mod refining;
mod sort;
mod spelling;
mod strip;

use std::collections::BTreeMap;
use std::ops::Range;

use kurbo::Rect;
use rayon::prelude::*;

use self::sort::{Sort, is_mark};
use self::strip::{COLUMNS, ROWS, Shape, Strip, distance, product, shifted};
use super::ink::FlatPage;
use super::truth::Truth;
use super::word::{FIGURE, Word, stacks};
use crate::compare::scan::raster::Raster;

/// A figure needs so many impressions, so that no misprint can teach its own shape.
const FEWEST_IMPRESSIONS: usize = 3;
/// The squared darkness that a further glyph must explain, so that a broken 0 is not read as 11.
const PRICE_OF_A_GLYPH: f32 = 2.5;
/// A point or a dash has at least this share of the ink of its sort.
const FAINTEST_MARK: f32 = 0.4;
/// A wider word is no number.
const WIDEST_WORD: f64 = 30.0 * FIGURE;

#[derive(Clone)]
pub(super) struct Impression {
    name: char,
    shape: Shape,
}

pub(super) struct Typeface {
    sorts: Vec<Sort>,
    /// For each sort, the distance of its shape from each sort.
    distances: Vec<Vec<f32>>,
    stamps: Vec<Stamp>,
}

/// Those columns of a sort that it shares with no neighbour.
struct Stamp {
    sort: usize,
    columns: Range<usize>,
    ink: Vec<f32>,
    /// What twice its product with a strip must exceed.
    price: f32,
}

impl Stamp {
    /// One for a glyph that stands free, and one for a glyph that is squeezed.
    fn all_of((index, sort): (usize, &Sort)) -> impl Iterator<Item = Self> {
        let Range { start, end } = sort.body;
        let squeezed = (end - start > 9).then(|| start + 1..end - 2);
        let (share, least) = if is_mark(sort.name) { (2.0 * FAINTEST_MARK, 0.0) } else { (1.0, PRICE_OF_A_GLYPH) };
        std::iter::once(start..(end - 1).max(start + 1)).chain(squeezed).map(move |columns| {
            let ink = sort.shape[columns.start * ROWS..columns.end * ROWS].to_vec();
            Self { sort: index, columns, price: least + share * product(&ink, &ink), ink }
        })
    }
}

/// A glyph of a strip.
struct Glyph {
    sort: usize,
    middle: usize,
}

/// A strip, cut into glyphs.
pub(super) struct Reading {
    strip: Strip,
    glyphs: Vec<Glyph>,
}

impl Typeface {
    fn new(impressions: &[Impression], fewest: usize) -> Self {
        let mut by_name: BTreeMap<char, Vec<&Shape>> = BTreeMap::new();
        impressions.iter().for_each(|one| by_name.entry(one.name).or_default().push(&one.shape));
        by_name.retain(|_, shapes| shapes.len() >= fewest);
        let sorts = by_name.par_iter().filter_map(|(&name, shapes)| Sort::new(name, shapes));
        let (mut sorts, mut signs): (Vec<Sort>, Vec<Sort>) = sorts.partition(|sort| sort.name.is_ascii_digit());
        // Pieces of figures that were named wrongly give a sign with no shape of its own.
        signs.retain(|sign| {
            let is_like = |figure: &Sort| figure.distance(&sign.shape) < 2.0 * figure.scatter;
            is_mark(sign.name) || sign.scatter < 0.3 * product(&sign.shape, &sign.shape) && !sorts.iter().any(is_like)
        });
        sorts.append(&mut signs);
        let distances = sorts.iter().map(|one| sorts.iter().map(|other| other.distance(&one.shape)).collect());
        Self {
            distances: distances.collect(),
            stamps: sorts.iter().enumerate().flat_map(Stamp::all_of).collect(),
            sorts,
        }
    }

    /// The type of those `words` that spell some of the true values.
    pub(super) fn taught(FlatPage { darkness, words }: &FlatPage, truth: &Truth) -> Option<Self> {
        let strip = |word: &Word| {
            Strip::new(
                darkness,
                word.area.with_size((word.area.width().min(WIDEST_WORD), word.area.height())),
                word.top,
            )
        };
        let stacks = stacks(words).into_iter().filter(|stack| stack.len() >= lessons::SHORTEST_PASSAGE);
        let strips: Vec<Vec<Strip>> =
            stacks.map(|stack| stack.par_iter().map(|&index| strip(&words[index])).collect()).collect();
        let impressions = lessons::impressions(&strips, truth);
        (!impressions.is_empty()).then(|| Self::new(&impressions, FEWEST_IMPRESSIONS))
    }

    fn untaught(&self) -> impl Iterator<Item = char> {
        ('0'..='9').filter(|&name| self.sorts.iter().all(|sort| sort.name != name))
    }

    fn nearest(&self, shape: &Shape) -> Option<char> {
        let distances = self.sorts.iter().map(|sort| (distance(shape, &sort.shape), sort.name));
        distances.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, name)| name)
    }

    /// Cuts the ink in `area` into the glyphs that explain it best, whether they touch or are broken.
    pub(super) fn cut(&self, darkness: &Raster<u8>, area: Rect, top: f64) -> Reading {
        let area = if area.width() > WIDEST_WORD { Rect::ZERO } else { area };
        let level = Strip::new(darkness, area, top);
        let attempt = |rise: isize| {
            let strip = Strip(shifted(&level.0, rise));
            let (gain, glyphs) = self.best_glyphs(&strip);
            (gain, Reading { strip, glyphs })
        };
        // The top of the line may be off. The search goes on only as long as much of the ink is unexplained.
        let (mut best, ink) = (attempt(0), product(&level.0, &level.0));
        for (rise, enough) in [(1, 0.9), (-1, 0.9), (3, 0.77), (-3, 0.77), (5, 0.67), (-5, 0.67)] {
            if best.0 < enough * ink {
                best = std::cmp::max_by(attempt(rise), best, |a, b| a.0.total_cmp(&b.0));
            }
        }
        best.1
    }

    /// The row of sorts that lessens the squared darkness most, and by how much: the decoding of Kopec and Chou (1994).
    fn best_glyphs(&self, strip: &Strip) -> (f32, Vec<Glyph>) {
        // For each column, the best gain from there on, and the stamp that starts there.
        let mut best: Vec<(f32, Option<&Stamp>)> = vec![(0.0, None); strip.width() + COLUMNS];
        for x in (COLUMNS - 3..strip.width() - COLUMNS).rev() {
            best[x] = (best[x + 1].0, None);
            for stamp in &self.stamps {
                let gain =
                    2.0 * product(&stamp.ink, &strip.0[x * ROWS..]) - stamp.price + best[x + stamp.columns.len()].0;
                if gain > best[x].0 {
                    best[x] = (gain, Some(stamp));
                }
            }
        }
        let (mut glyphs, mut x) = (Vec::new(), COLUMNS - 3);
        while x < strip.width() {
            glyphs.extend(
                best[x].1.map(|stamp| Glyph { sort: stamp.sort, middle: x + COLUMNS / 2 - stamp.columns.start }),
            );
            x += best[x].1.map_or(1, |stamp| stamp.columns.len());
        }
        // No number ends in a mark.
        while glyphs.pop_if(|glyph| is_mark(self.sorts[glyph.sort].name)).is_some() {}
        // A long dash passes for two.
        glyphs.dedup_by(|next, one| next.sort == one.sort && self.sorts[one.sort].name == '-');
        self.keep_one_point(&mut glyphs, strip);
        (best[COLUMNS - 3].0, glyphs)
    }

    /// Dust and the ends of serifs pass for points. A number has one, whose ink its neighbours do not explain.
    fn keep_one_point(&self, glyphs: &mut Vec<Glyph>, strip: &Strip) {
        let shape = |glyph: &Glyph| &self.sorts[glyph.sort].shape;
        let is_point = |glyph: &Glyph| self.sorts[glyph.sort].name == '.';
        let strength = |point: &Glyph| {
            let overlap = |other: &Glyph| {
                let (left, right) = if other.middle < point.middle { (other, point) } else { (point, other) };
                product(shape(left).get((right.middle - left.middle) * ROWS..).unwrap_or_default(), shape(right))
            };
            let explained: f32 = glyphs.iter().filter(|other| !is_point(other)).map(overlap).sum();
            (product(shape(point), &strip.0[(point.middle - COLUMNS / 2) * ROWS..]) - explained) / overlap(point)
        };
        let points = glyphs.iter().filter(|glyph| is_point(glyph)).map(|point| (strength(point), point.middle));
        // Dust is likelier before a number than within it.
        let worth =
            |&(strength, middle): &(f32, usize)| strength.min(0.8) - if middle == glyphs[0].middle { 0.2 } else { 0.0 };
        let best = points.filter(|point| point.0 > FAINTEST_MARK).rev().max_by(|a, b| worth(a).total_cmp(&worth(b)));
        glyphs.retain(|glyph| !is_point(glyph) || best.is_some_and(|(_, middle)| middle == glyph.middle));
    }

    /// The columns that each glyph answers for. They part halfway between the bodies, and leave none over.
    fn shares(&self, reading: &Reading) -> Vec<Range<usize>> {
        let body = |glyph: &Glyph| &self.sorts[glyph.sort].body;
        let between = reading
            .glyphs
            .array_windows()
            .map(|[one, next]| (one.middle + body(one).end).midpoint(next.middle + body(next).start) - COLUMNS / 2);
        let ends: Vec<usize> = [0].into_iter().chain(between).chain([reading.strip.width()]).collect();
        ends.array_windows().map(|&[start, end]| start..end).collect()
    }

    fn shapes(&self, reading: &Reading) -> Vec<Shape> {
        reading
            .glyphs
            .iter()
            .zip(self.shares(reading))
            .map(|(glyph, own)| self.sorts[glyph.sort].own_part(&reading.strip.shape(glyph.middle, own)))
            .collect()
    }

    /// The text as it was cut, with no regard to doubt.
    pub(super) fn text(&self, reading: &Reading) -> String {
        reading.glyphs.iter().map(|glyph| self.sorts[glyph.sort].name).collect()
    }
}
