//! One character of a page's type, as the mean of its impressions.

use std::ops::Range;

use super::strip::{COLUMNS, INK, ROWS, Shape, distance, product, shifted};
use crate::compare::scan::raster::window;
use crate::compare::statistics::median;

/// So many impressions of a character suffice.
const MOST_IMPRESSIONS: usize = 120;

pub(super) struct Sort {
    pub(super) name: char,
    pub(super) shape: Shape,
    /// Its columns with ink.
    pub(super) body: Range<usize>,
    /// The usual distance of an impression.
    pub(super) scatter: f32,
    /// The ways in which impressions may differ and be the same character, as orthonormal changes of the shape.
    freedoms: Vec<Shape>,
}

impl Sort {
    /// Some of the `impressions` may be of other characters, as long as most are not.
    pub(super) fn new(name: char, impressions: &[&Shape]) -> Option<Self> {
        let sample: Vec<&Shape> =
            impressions.iter().copied().step_by(1 + impressions.len() / MOST_IMPRESSIONS).collect();
        let middle = |cell: usize| median(sample.iter().map(|shape| shape[cell]));
        let rough: Shape = (0..COLUMNS * ROWS).map(middle).collect::<Option<_>>()?;
        let mut aligned: Vec<Shape> = sample.iter().map(|shape| aligned(shape, &rough)).collect();
        aligned.sort_by_cached_key(|shape| (1e3 * distance(shape, &rough)) as i64);
        let kept = &aligned[..(3 * aligned.len()).div_ceil(4)];
        let mean = |cell: usize| kept.iter().map(|shape| shape[cell]).sum::<f32>() / kept.len() as f32;
        let shape: Shape = (0..rough.len()).map(mean).collect();
        let shape = if is_mark(name) { in_rows_of(name, &shape, &shape) } else { shape };
        let darkest = shape.iter().copied().fold(0.0, f32::max).min(1.0);
        let has_ink = |column: &[f32]| column.iter().any(|&cell| cell > 0.7 * INK * darkest);
        let mut body = shape.chunks(ROWS).position(has_ink)?..shape.chunks(ROWS).rposition(has_ink)? + 1;
        if name == '.' {
            // Wider ink is that of neighbours which touch it.
            body = body.start.clamp(COLUMNS / 2 - 2, COLUMNS / 2)..body.end.clamp(COLUMNS / 2 + 1, COLUMNS / 2 + 3);
        }
        let mut sort = Self { name, freedoms: freedoms(&shape), shape, body, scatter: 0.0 };
        sort.scatter = median(aligned.iter().map(|shape| sort.distance(&sort.own_part(shape))))?;
        Some(sort)
    }

    /// Around a mark, the ink is that of its neighbours.
    pub(super) fn own_part(&self, shape: &Shape) -> Shape {
        if is_mark(self.name) { in_rows_of(self.name, &self.shape, shape) } else { shape.clone() }
    }

    /// What is left of the squared difference to a `shape` after the best use of the freedoms.
    pub(super) fn distance(&self, shape: &Shape) -> f32 {
        let mut rest = aligned(shape, &self.shape);
        rest.iter_mut().zip(&self.shape).for_each(|(rest, own)| *rest -= own);
        let excused = self.freedoms.iter().map(|freedom| product(freedom, &rest));
        product(&rest, &rest) - excused.map(|part| part * part).sum::<f32>()
    }
}

pub(super) fn is_mark(name: char) -> bool {
    matches!(name, '.' | '-')
}

/// `shape` in those rows that the middle of a `mark` has ink in or next to, and in the middle, where a plus or a
/// figure would show.
fn in_rows_of(name: char, mark: &Shape, shape: &Shape) -> Shape {
    let middle = &mark[COLUMNS / 2 * ROWS..][..ROWS];
    let darkest = middle.iter().copied().fold(0.0, f32::max);
    let reach = if name == '-' { 2 } else { 0 };
    let is_own = |y: usize| middle[window(y, 1, ROWS)].iter().any(|&cell| cell > 0.45 * darkest);
    shape
        .iter()
        .enumerate()
        .map(|(cell, &ink)| if is_own(cell % ROWS) || (cell / ROWS).abs_diff(COLUMNS / 2) <= reach { ink } else { 0.0 })
        .collect()
}

/// `shape`, moved by up to two dots sideways and one up or down to cover `model` best.
fn aligned(shape: &Shape, model: &Shape) -> Shape {
    let cover = |step: isize| match step.unsigned_abs() {
        by if step < 0 => product(&shape[by..], model),
        by => product(shape, &model[by..]),
    };
    let steps = (-2..=2).flat_map(|across| (-1..=1).map(move |down| across * ROWS as isize + down));
    let best = steps.map(|step| (cover(step), step)).max_by(|a, b| a.0.total_cmp(&b.0));
    shifted(shape, best.map_or(0, |(_, step)| step))
}

/// The tangents of Simard, Le Cun and Denker (1993), for a shift either way, the weight of the strokes, and the width.
fn freedoms(shape: &Shape) -> Vec<Shape> {
    let slope =
        |step: isize| -> Shape { shifted(shape, step).iter().zip(shifted(shape, -step)).map(|(a, b)| a - b).collect() };
    let (across, down) = (slope(ROWS as isize), slope(1));
    let weight = across.iter().zip(&down).map(|(across, down)| (across * across + down * down).sqrt()).collect();
    let width =
        across.iter().enumerate().map(|(cell, slope)| slope * ((cell / ROWS) as f32 - COLUMNS as f32 / 2.0)).collect();
    let mut basis: Vec<Shape> = Vec::new();
    for mut change in [across, down, weight, width] {
        for earlier in &basis {
            let part = product(&change, earlier);
            change.iter_mut().zip(earlier).for_each(|(cell, earlier)| *cell -= part * earlier);
        }
        let length = product(&change, &change).sqrt().max(f32::EPSILON);
        basis.push(change.iter().map(|cell| cell / length).collect());
    }
    basis
}
