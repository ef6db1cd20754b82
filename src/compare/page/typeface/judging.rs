//! A close look at each glyph: what it is, and what else it may be.

use std::collections::BTreeSet;
use std::ops::Range;

use rayon::prelude::*;

use super::sort::is_mark;
use super::strip::{COLUMNS, INK, ROWS, Shape, product};
use super::{Glyph, Reading, Typeface};
use crate::compare::page::word::{FIGURE, Print};
use crate::compare::scan::raster::runs;

/// What a glyph must reach.
struct Standard {
    lead: f32,
    strangeness: f32,
}

/// It takes more to accuse a cell than to accept it, since damage is far commoner than misprints.
const LEGIBLE: Standard = Standard { lead: 0.35, strangeness: 0.7 };
const CERTAIN: Standard = Standard { lead: 0.6, strangeness: 0.15 };
/// Wider ink is no dust.
const WIDEST_DUST: f64 = 0.33 * FIGURE;

struct Likeness {
    sort: usize,
    /// Its lead over each sort: 1 on its own shape, and 0 halfway to the other.
    leads: Vec<f32>,
    /// Its distance from its sort beyond twice the usual one, as a share of that from its sort to the next.
    strangeness: f32,
}

impl Typeface {
    /// What each of the `readings` of a page says.
    pub(in crate::compare::page) fn judge(&self, readings: &[Reading]) -> Vec<Print> {
        let cells: Vec<Vec<Likeness>> = readings.par_iter().map(|reading| self.likenesses(reading)).collect();
        // If damage has taken one glyph of the page some way to another sort, it may have taken a second all the way.
        let near = |glyph: &Likeness| {
            let others = (0..self.sorts.len()).filter(|&other| glyph.leads[other] < CERTAIN.lead);
            others.map(|other| [glyph.sort.min(other), glyph.sort.max(other)]).collect::<Vec<_>>()
        };
        let confused: BTreeSet<[usize; 2]> = cells.iter().flatten().flat_map(near).collect();
        let rivals = |glyph: &Likeness| {
            let is_rival = |&other: &usize| confused.contains(&[glyph.sort.min(other), glyph.sort.max(other)]);
            match glyph.strangeness > CERTAIN.strangeness {
                true => ('0'..='9').collect(),
                false => (0..self.sorts.len())
                    .filter(is_rival)
                    .map(|other| self.sorts[other].name)
                    .chain(self.untaught())
                    .collect(),
            }
        };
        let is_legible = |glyph: &Likeness| {
            glyph.strangeness <= LEGIBLE.strangeness && glyph.leads.iter().all(|&lead| lead >= LEGIBLE.lead)
        };
        let print = |(glyphs, reading): (&Vec<Likeness>, &Reading)| Print {
            text: glyphs.iter().map(|glyph| self.sorts[glyph.sort].name).collect(),
            is_legible: glyphs.iter().all(is_legible) && !self.has_unread_ink(reading),
            rivals: Some(glyphs.iter().map(rivals).collect()),
        };
        cells.iter().zip(readings).map(print).collect()
    }

    fn likenesses(&self, reading: &Reading) -> Vec<Likeness> {
        let likeness = |((shape, own), glyph): ((&Shape, Range<usize>), &Glyph)| {
            let all = reading.strip.0.get(own.start * ROWS..own.end * ROWS).unwrap_or_default();
            let stray =
                if is_mark(self.sorts[glyph.sort].name) { 0.0 } else { product(all, all) - product(shape, shape) };
            self.likeness(shape, stray)
        };
        self.shapes(reading).iter().zip(self.shares(reading)).zip(&reading.glyphs).map(likeness).collect()
    }

    /// `stray` is the squared darkness beside the `shape` that no glyph explains.
    fn likeness(&self, shape: &Shape, stray: f32) -> Likeness {
        let distances: Vec<f32> = self.sorts.iter().map(|sort| sort.distance(shape)).collect();
        let all = 0..distances.len();
        let sort = all.clone().min_by(|&a, &b| distances[a].total_cmp(&distances[b])).unwrap_or(0);
        let usual = 2.0 * self.sorts[sort].scatter;
        let apart = |other: usize| if other == sort { f32::INFINITY } else { self.distances[sort][other].max(usual) };
        let lead = |other: usize| if other == sort { 1.0 } else { (distances[other] - distances[sort]) / apart(other) };
        let next = all.clone().map(apart).fold(f32::INFINITY, f32::min);
        Likeness { sort, leads: all.map(lead).collect(), strangeness: (distances[sort] + stray - usual) / next }
    }

    /// Whether more than dust lies outside all glyphs. It may be a sign that the page has not taught.
    fn has_unread_ink(&self, Reading { strip, glyphs }: &Reading) -> bool {
        let covers = |glyph: &Glyph, x: usize| {
            (x + COLUMNS / 2).checked_sub(glyph.middle).is_some_and(|x| self.sorts[glyph.sort].body.contains(&x))
        };
        let is_unread =
            |x: usize| strip.column(x).iter().any(|&cell| cell > INK) && !glyphs.iter().any(|glyph| covers(glyph, x));
        runs(0..strip.width(), is_unread).iter().any(|run| run.len() as f64 > WIDEST_DUST)
    }
}
