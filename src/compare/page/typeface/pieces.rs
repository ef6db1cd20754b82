//! A first guess at the glyphs of a word, before any shape is known.

use std::ops::Range;

use super::strip::{HEADROOM, INK, Shape, Strip};
use crate::compare::page::word::FIGURE;

/// Points, commas and dashes are lower than this, or begin so far below the top of the line.
const HIGHEST_MARK: f64 = 0.4 * FIGURE;

/// How far a dash may lie below the top of the line, in heights of a figure.
const DASH_DEPTHS: Range<f64> = 0.15..0.8;

/// A way to cut words. No one way suits narrow and wide figures, touching and broken ones.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Cutting {
    /// The distance from one figure to the next.
    pitch: f64,
    /// What it costs to take a blank column into a glyph.
    price_of_a_gap: f32,
}

impl Cutting {
    pub(super) fn all() -> Vec<Self> {
        let with = |pitch: f64| [0.12, 0.7].map(|price_of_a_gap| Self { pitch: pitch * FIGURE, price_of_a_gap });
        [0.6, 0.68, 0.77, 0.88].map(with).concat()
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Point,
    Dash,
    Tall,
}

pub(super) struct Piece {
    pub(super) kind: Kind,
    pub(super) shape: Shape,
}

/// The cheapest way to cut `strip`. Each piece has a price, as has the ink that is cut and a width beyond the `pitch`.
pub(super) fn pieces(strip: &Strip, Cutting { pitch, price_of_a_gap }: Cutting) -> Vec<Piece> {
    let rows = |x: usize| {
        let is_ink = |&cell: &f32| cell > INK;
        Some(strip.column(x).iter().position(is_ink)?..strip.column(x).iter().rposition(is_ink)? + 1)
    };
    let rows: Vec<Option<Range<usize>>> = (0..strip.width()).map(rows).collect();
    let ink = |x: usize| rows.get(x).and_then(Option::as_ref).map_or(0.0, |_| strip.column(x).iter().sum::<f32>());
    // For each column, the least cost from there on, and the piece that starts there.
    let mut best: Vec<(f32, Option<(usize, Kind)>)> = vec![(0.0, None); strip.width() + 1];
    for start in (0..strip.width()).rev() {
        let Some(mut hull) = rows[start].clone() else {
            best[start].0 = best[start + 1].0;
            continue;
        };
        let mut gaps = 0.0;
        best[start].0 = f32::INFINITY;
        for end in start + 1..strip.width().min(start + (1.6 * FIGURE) as usize) {
            let Some(last) = &rows[end - 1] else {
                gaps += price_of_a_gap;
                continue;
            };
            hull = hull.start.min(last.start)..hull.end.max(last.end);
            let (width, height) = ((end - start) as f64, hull.len() as f64);
            let depth = (hull.start as f64 + height / 2.0 - HEADROOM) / FIGURE;
            let (kind, price) = match height < HIGHEST_MARK || hull.start as f64 > HEADROOM + HIGHEST_MARK {
                true if width > f64::max(1.7 * height, 0.4 * FIGURE) && DASH_DEPTHS.contains(&depth) => {
                    (Kind::Dash, 0.3)
                }
                true => (Kind::Point, 0.2),
                false => {
                    let excess = (width / pitch - 1.0).max(0.0) as f32 / 0.12;
                    (Kind::Tall, 1.0 + excess * excess)
                }
            };
            let cost = price + gaps + ink(end - 1).min(ink(end)) / 4.0 + best[end].0;
            if cost < best[start].0 {
                best[start] = (cost, Some((end, kind)));
            }
        }
    }
    let (mut pieces, mut x) = (Vec::new(), 0);
    while x < strip.width() {
        let piece = |(end, kind): (usize, Kind)| {
            // The pale rim of a glyph belongs to it, but not the ink of a neighbour.
            let own = x - usize::from(x > 0 && rows[x - 1].is_none())..end + usize::from(rows[end].is_none());
            Piece { kind, shape: strip.shape(x.midpoint(end), own) }
        };
        pieces.extend(best[x].1.map(piece));
        x = best[x].1.map_or(x + 1, |(end, _)| end);
    }
    pieces
}
