//! Traces all that is drawn on a chart. It knows nothing of the true curves.

mod follow;
mod grid;
mod ink;
mod lettering;
mod link;

use std::ops::Range;

use kurbo::Point;
use rayon::prelude::*;

use follow::Marks;
pub(super) use follow::{DrawnPen, InkPoint, STEP, bounds};
use ink::ChartInk;
use lettering::{Lettering, letter_at};

use super::nearby::Nearby;
use super::placing::PlacedChart;
use crate::compare::statistics::median;

/// A line of the grid stays within so many dots, even at a fold.
const MOST_WAVERING: f64 = 8.0;
/// The sizes of letters, in dots.
const SMALLEST_LETTER: f64 = 24.0;
const LARGEST_LETTER: f64 = 64.0;

/// The strokes on a chart, without those of its grid and its letters.
pub(super) struct Drawing {
    pub(super) ink: ChartInk,
    /// The points of all strokes, one stroke after the other.
    pub(super) points: Vec<InkPoint>,
    pub(super) strokes: Vec<Range<usize>>,
    /// The pen of most of the long lines.
    pub(super) pen: DrawnPen,
    /// The size of its letters, in dots.
    pub(super) letter: f64,
    pub(super) nearby: Nearby,
    /// For each point, whether it belongs to a long stroke, and is no bit of a letter that the stroke has picked up.
    pub(super) is_on_line: Vec<bool>,
    lettering: Lettering,
}

impl Drawing {
    pub(super) fn trace(placed: &PlacedChart) -> Self {
        let ink = ChartInk::new(placed);
        let mut pieces = follow::pieces(&ink);
        // Each point votes as often as its piece is long, up to a bound, so that letters and specks count little.
        let slanting = pieces.iter().filter(|piece| bounds(piece).size().min_side() > MOST_WAVERING);
        let votes = slanting.flat_map(|piece| std::iter::repeat_n(piece, (piece.len() / 6).min(8))).flatten();
        let pen = DrawnPen::usual(votes.map(|point| point.pen));
        let letter = (7.0 * pen.width).clamp(SMALLEST_LETTER, LARGEST_LETTER);
        pieces.retain(|piece| !is_of_grid(&ink, piece, pen, extent(piece) > 2.0 * letter));

        // The ring of a large marker is long too.
        let is_long = |piece: &[InkPoint]| extent(piece) > if turns_back(piece) { 3.0 } else { 2.0 } * letter;
        let mut of_lines = Marks::new(ink.size());
        pieces.iter().filter(|piece| is_long(piece)).for_each(|piece| of_lines.cover(piece, 1.5));
        let size_of =
            |piece: &Vec<InkPoint>| if is_long(piece) { None } else { letter_at(&ink, &of_lines, piece, letter) };
        let sizes: Vec<Option<f64>> = pieces.par_iter().map(size_of).collect();
        let of_letters: Vec<_> = {
            let mut sizes = sizes.iter();
            pieces.extract_if(.., |_| sizes.next().is_some_and(Option::is_some)).collect()
        };
        // So far the letters were taken to suit the pen.
        let letter = median(sizes.into_iter().flatten()).unwrap_or(0.0).clamp(letter, LARGEST_LETTER);
        // The feet of pale letters can line up too.
        let is_line = |stroke: &Vec<InkPoint>| {
            let is_dark = DrawnPen::of(stroke).opacity > 0.8 * pen.opacity;
            is_mostly_ink(stroke) && extent(stroke) > if is_dark { 2.0 } else { 4.0 } * letter
        };
        let (lines, short): (Vec<_>, Vec<_>) = link::link(&ink, &pieces).into_iter().partition(is_line);
        // A solid line that is linked through a label has picked up bits of its letters.
        for line in lines.iter().filter(|line| dashes(line).all(|dash| extent(dash) < 6.0 * letter)) {
            dashes(line)
                .filter(|dash| dash.len() as f64 * STEP > 0.7 * letter)
                .for_each(|dash| of_lines.cover(dash, 1.5));
        }
        let mut lettering = Lettering::find(&ink, &of_lines, pen, letter);
        // A word may end in signs without ink above ink. They are told from dashes by their lighter pen.
        let is_sign = |piece: &&Vec<InkPoint>| {
            let is_light = (0.3..0.7).contains(&(DrawnPen::of(piece).ink() / pen.ink()));
            is_light && extent(piece) < letter && piece.iter().any(|point| lettering.surroundings.has_dot(point.dot))
        };
        let signs: Vec<_> = pieces.iter().filter(is_sign).collect();
        for piece in of_letters.iter().chain(signs) {
            lettering.surroundings.fill(bounds(piece).inset(letter / 2.0));
        }

        let is_in_word = |piece: &[InkPoint]| piece.iter().all(|point| lettering.words.has_dot(point.dot));
        let sticking_out = of_letters.into_iter().filter(|piece| extent(piece) > 0.7 * letter && !is_in_word(piece));

        let is_letter = |dash: &[InkPoint]| {
            extent(dash) < letter && dash.iter().all(|point| lettering.surroundings.has_dot(point.dot))
        };
        let mut is_on_line: Vec<bool> =
            lines.iter().flat_map(|line| dashes(line)).flat_map(|dash| vec![!is_letter(dash); dash.len()]).collect();
        let (mut points, mut strokes) = (Vec::new(), Vec::new());
        for stroke in lines.into_iter().chain(short).chain(sticking_out) {
            strokes.push(points.len()..points.len() + stroke.len());
            points.extend(stroke);
        }
        is_on_line.resize(points.len(), false);
        let nearby = Nearby::new(points.iter().map(|point: &InkPoint| point.dot), 16.0);
        Self { ink, points, strokes, pen, letter, nearby, is_on_line, lettering }
    }

    /// The stroke that has the point with this index.
    pub(super) fn stroke_of(&self, point: usize) -> Range<usize> {
        self.strokes[self.strokes.partition_point(|stroke| stroke.end <= point)].clone()
    }

    /// Whether these points reach farther than the parts of a letter do.
    pub(super) fn is_long(&self, points: &[InkPoint]) -> bool {
        extent(points) > 2.0 * self.letter && is_mostly_ink(points)
    }

    /// Whether these points follow a grid line for a while. At a fold, such a line is not where the fit has it.
    pub(super) fn follows_grid(&self, points: &[InkPoint]) -> bool {
        let size = bounds(points).size();
        size.min_side() < MOST_WAVERING
            && size.max_side() < self.ink.size()[0] as f64 / 3.0
            && 5 * points.iter().filter(|point| is_ruled(&self.ink, point)).count() > 4 * points.len()
    }

    /// Whether these points lie within a word or a marker, or were followed from one letter to the next.
    pub(super) fn is_in_word(&self, points: &[InkPoint]) -> bool {
        let is_broken = |point: &&InkPoint| self.ink.least_darkness(point.dot, point.heading) < 0.6 * point.pen.opacity;
        // The ends of any dash seem broken.
        let inner = dashes(points).flat_map(|dash| dash.iter().rev().skip(2).rev().skip(2));
        points.iter().all(|point| self.lettering.words.has_dot(point.dot))
            || (points.iter().all(|point| self.is_at_word(point.dot)) && inner.filter(is_broken).count() > 1)
    }

    /// Whether these points have their like on the other side of a word, as the box around it has.
    pub(super) fn is_side_of_box(&self, points: &[InkPoint]) -> bool {
        let (middle, pen) = (points[points.len() / 2], DrawnPen::of(points));
        let has_partner = |distance: f64| {
            let across = middle.heading.turn_90() * distance;
            let is_inked = |point: &&InkPoint| self.ink.opacity(point.dot + across, point.heading) > 0.5 * pen.opacity;
            points.iter().any(|point| self.lettering.words.has_dot(point.dot + across / 2.0))
                && 5 * points.iter().filter(is_inked).count() > 4 * points.len()
        };
        let distances = (self.letter as u32..(2.5 * self.letter) as u32).map(f64::from);
        2 * points.iter().filter(|point| self.is_at_word(point.dot)).count() > points.len()
            && distances.flat_map(|distance| [distance, -distance]).any(has_partner)
    }

    /// Whether these points stand at a word, and reach over less than this `size`.
    pub(super) fn may_be_letter(&self, points: &[InkPoint], size: f64) -> bool {
        extent(points) < size && points.iter().any(|point| self.is_at_word(point.dot))
    }

    /// Whether no other ink is close beside most of these points.
    pub(super) fn stands_alone(&self, points: &[InkPoint]) -> bool {
        let is_blank = |point: &InkPoint, side: f64| {
            let across = point.heading.turn_90() * side;
            self.ink.opacity(point.dot + across * (point.pen.width / 2.0 + 4.0), across / 2.0)
                < 0.25 * point.pen.opacity
        };
        3 * points.iter().filter(|point| is_blank(point, -1.0) && is_blank(point, 1.0)).count() > 2 * points.len()
    }

    /// Whether a line may have been left out at `dot` for the sake of a word or a marker.
    pub(super) fn is_at_word(&self, dot: Point) -> bool {
        self.lettering.surroundings.has_dot(dot) || self.ink.is_cleared(dot)
    }
}

/// The unbroken parts of a stroke.
pub(super) fn dashes(points: &[InkPoint]) -> impl Iterator<Item = &[InkPoint]> {
    points.chunk_by(|one, next| one.dot.distance(next.dot) < 1.6 * STEP)
}

/// The diagonal of their bounds.
pub(super) fn extent(points: &[InkPoint]) -> f64 {
    bounds(points).size().to_vec2().hypot()
}

/// Whether `points` run straight along a row or a column, as grid lines, ticks and the edges of boxes do.
pub(super) fn is_along_axis(points: &[InkPoint]) -> bool {
    let size = bounds(points).size();
    size.min_side() < 2.0 + 0.01 * size.max_side()
}

/// Whether `points` run both ways along x, by more than their width.
pub(super) fn turns_back(points: &[InkPoint]) -> bool {
    let ends = points.first().zip(points.last()).map_or(0.0, |(first, last)| (first.dot.x - last.dot.x).abs());
    bounds(points).width() > ends + DrawnPen::of(points).width
}

/// Whether the gaps in a stroke leave a line, and not a row of specks.
fn is_mostly_ink(points: &[InkPoint]) -> bool {
    // Two strokes in a row may be the stems of two letters, but three are dashes.
    let gaps = points.array_windows().filter(|[one, next]| one.dot.distance(next.dot) > 4.0 * STEP).count();
    points.len() as f64 * STEP > if gaps == 1 { 0.7 } else { 0.4 } * extent(points)
}

/// Whether a line of the grid runs along `point`.
fn is_ruled(ink: &ChartInk, point: &InkPoint) -> bool {
    let InkPoint { dot, heading, pen } = *point;
    let ruling = |aside: f64| ink.ruling(dot + heading.turn_90() * aside, heading);
    heading.x.abs().min(heading.y.abs()) < 0.13
        && [-3.0, -1.5, 0.0, 1.5, 3.0].into_iter().any(|aside| ruling(aside) > 0.65 * pen.opacity)
}

/// Whether `piece` is what is left of a grid line that wavers or is broken.
fn is_of_grid(ink: &ChartInk, piece: &[InkPoint], pen: DrawnPen, is_long: bool) -> bool {
    let share = DrawnPen::of(piece).ink() / pen.ink();
    is_along_axis(piece)
        && ((share < 0.55 && !is_long)
            || (share < 0.7 && 2 * piece.iter().filter(|point| is_ruled(ink, point)).count() > piece.len()))
}
