//! Follows the lines of the grid across the chart, all together, and finds the ticks on its axes.

use kurbo::Point;
use rayon::prelude::*;

use super::calibration::{Calibration, MARGIN, coordinate, dot_on};
use super::line::{LEAST_SCATTER, MeasuredLine};
use super::{LineSearch, click_error};
use crate::compare::scan::description::Click;
use crate::compare::scan::raster::{Raster, window};
use crate::compare::scan::ridge::{Ridge, keep_unmerged, nearest, ridges};
use crate::compare::statistics::{mean, median};
use crate::numeric::chords::piecewise_linear;

/// The chart is cut into bands of this many dots, square to the lines.
const BAND: usize = 32;
/// A line that stands out by less darkness than this is not seen.
const FAINTEST_LINE: f32 = 0.03;
/// A tick must stand out by more, since it is not averaged over a band.
const FAINTEST_TICK: f32 = 0.12;
/// Half the width of the widest line, in dots.
const LINE_REACH: usize = 7;
/// How far a line may lie from where it is expected in the next band. It is less than half of a millimetre grid's step.
const CAPTURE: f64 = 3.0;
/// The lines' common drift is known at places this far apart.
const KNOT_STEP: f64 = 150.0;
/// The share of the bands in which a line must be seen.
const LEAST_SEEN: f64 = 0.35;
/// The share of the bands from its first to its last.
const LEAST_SPAN: f64 = 0.8;

/// A line or a tick of unknown value.
#[derive(Clone)]
pub(super) struct FoundLine {
    /// Its rough place on its axis.
    pub(super) place: f64,
    pub(super) pixels: Vec<Point>,
}

/// A line while it is followed.
struct Track {
    /// Its place in the middle band.
    place: f64,
    /// Each band in which it was seen, with the line there.
    crossings: Vec<(usize, Ridge)>,
}

/// For the place of each knot, how far the lines have moved there since the middle band.
#[derive(Clone)]
struct Drift(Vec<(f64, f64)>);

impl Drift {
    fn at(&self, place: f64) -> f64 {
        piecewise_linear(&self.0, |&knot| knot, place)
    }

    /// Corrects it by `misses`, each the place of a line and how far off it was expected. The median leaves out the
    /// curves among them.
    fn corrected(mut self, mut misses: Vec<(f64, f64)>) -> Self {
        const FEWEST_VOTES: usize = 3;
        for (knot, drift) in &mut self.0 {
            let distance = |&(place, _): &(f64, f64)| (place - *knot).abs();
            misses.sort_by(|a, b| distance(a).total_cmp(&distance(b)));
            let votes = misses.partition_point(|miss| distance(miss) < KNOT_STEP).max(FEWEST_VOTES);
            *drift += median(misses.iter().take(votes).map(|&(_, miss)| miss)).unwrap_or(0.0);
        }
        self
    }
}

impl LineSearch<'_> {
    /// The long lines across `axis` in `square`, the chart as `calibration` sets it square. They come in rising order.
    /// One that stops well short of the frame, or drifts by more than so many dots, is a curve.
    pub(super) fn grid_lines(
        &self,
        calibration: &Calibration,
        square: &Raster<f32>,
        axis: usize,
        most_drift: f64,
    ) -> Vec<FoundLine> {
        let [length, breadth] = [1 - axis, axis].map(|axis| calibration.scales.dots[axis]);
        let count = length as usize / BAND;
        let start = |band: usize| (length as usize - count * BAND) / 2 + band * BAND;
        let dot = |band: usize, place: f64| dot_on(axis, place - MARGIN, (start(band) + BAND / 2) as f64 - 0.5);
        let lines_in = |band: usize| {
            let first = start(band) + MARGIN as usize;
            let cell = |across: usize, along: usize| {
                if axis == 0 { square.cell(across, along) } else { square.cell(along, across) }
            };
            let darkness =
                |across: usize| (first..first + BAND).map(|along| cell(across, along)).sum::<f32>() / BAND as f32;
            let cut: Vec<f32> = (0..(breadth + 2.0 * MARGIN) as usize).map(darkness).collect();
            ridges(&cut, FAINTEST_LINE, LINE_REACH)
        };
        let bands: Vec<Vec<Ridge>> = (0..count).into_par_iter().map(lines_in).collect();

        let tracks_with = |capture: f64| {
            let mut tracks = Vec::new();
            follow(&bands, count / 2..count, breadth, capture, &mut tracks);
            follow(&bands, (0..count / 2).rev(), breadth, capture, &mut tracks);
            tracks.retain(|track| track.crossings.len() as f64 > (LEAST_SEEN * count as f64).max(2.0));
            tracks.iter_mut().for_each(|track| track.crossings.sort_by_key(|&(band, _)| band));
            tracks.retain(|Track { crossings, .. }| {
                let (low, high) = crate::numeric::extent(crossings.iter().map(|(_, line)| line.place));
                high - low < most_drift
                    && (crossings[crossings.len() - 1].0 - crossings[0].0 + 1) as f64 > LEAST_SPAN * count as f64
            });
            tracks
        };
        // A family of nearly level curves can outvote the grid, so it is also sought without a drift.
        let tracks = std::cmp::max_by_key(tracks_with(0.0), tracks_with(CAPTURE), Vec::len);
        let found = |mut track: Track| {
            keep_unmerged(&mut track.crossings);
            let pixels = track.crossings.iter().map(|&(band, line)| calibration.pixel(dot(band, line.place))).collect();
            FoundLine { place: track.place - MARGIN, pixels }
        };
        tracks.into_iter().map(found).collect()
    }

    /// For each point on just one of the `edges`, the tick that was clicked, or else the end of that edge.
    pub(super) fn marks(&self, rough: &Calibration, edges: &[MeasuredLine]) -> Vec<MeasuredLine> {
        let error = 1.5 * click_error(rough) / rough.pixels_per_dot();
        let mark = |click: &Click, axis: usize| {
            let place = |axis: usize| rough.scales.place(axis, click.value[axis]);
            let edge_of = |axis: usize| edges.iter().find(|edge| edge.axis == axis && edge.place == place(axis));
            let edge = edge_of(1 - axis).filter(|_| edge_of(axis).is_none())?;
            let clicked = rough.dot(click.pixel);
            let miss = |pixel: &Point| (coordinate(rough.dot(*pixel), axis) - coordinate(clicked, axis)).abs();
            let ticks =
                [1.0, -1.0].into_iter().flat_map(|side| self.ticks(rough, edge, side)).flat_map(|tick| tick.pixels);
            let tick = ticks.filter(|pixel| miss(pixel) < error).min_by(|a, b| miss(a).total_cmp(&miss(b)));
            let pixel = tick.or_else(|| self.end_of(rough, edge, coordinate(clicked, axis), error))?;
            Some(MeasuredLine {
                axis,
                place: place(axis),
                has_value: true,
                scatter: LEAST_SCATTER,
                pixels: vec![pixel],
            })
        };
        self.clicks.iter().flat_map(|click| [mark(click, 0), mark(click, 1)]).flatten().collect()
    }

    /// The pixel at which `edge` ends, if it does so within `error` of the place `along` it.
    fn end_of(&self, rough: &Calibration, edge: &MeasuredLine, along: f64, error: f64) -> Option<Point> {
        const STEP: f64 = 0.25;
        let outward = if along > rough.scales.dots[1 - edge.axis] / 2.0 { 1.0 } else { -1.0 };
        let pixel = |step: usize| rough.pixel(beside(rough, edge, along + outward * (step as f64 * STEP - error), 0.0));
        let darkness: Vec<f32> =
            (0..(2.0 * error / STEP) as usize).map(|step| self.picture.darkness(pixel(step))).collect();
        let end = darkness.iter().rposition(|&dark| dark > darkness[0] / 2.0)?;
        (darkness[0] > FAINTEST_TICK && end + 1 < darkness.len()).then(|| pixel(end))
    }

    /// The ticks on one `side` of `edge`, which is 1 or −1.
    pub(super) fn ticks(&self, calibration: &Calibration, edge: &MeasuredLine, side: f64) -> Vec<FoundLine> {
        // A tick is dark at all of these distances from the middle of its axis, in dots.
        const DISTANCES: [f64; 4] = [4.0, 5.0, 6.0, 7.0];
        // Between them it moves aside by less than this. The start of a curve moves more, unless it is level.
        const MOST_SLANT: f64 = 0.7;
        let axis = 1 - edge.axis;
        let dot = |place: f64, distance: f64| beside(calibration, edge, place - MARGIN, side * distance);
        let feet: Vec<Point> =
            (0..(calibration.scales.dots[axis] + 2.0 * MARGIN) as usize).map(|place| dot(place as f64, 0.0)).collect();
        let crossing = |distances: &[f64]| {
            let at = |foot: Point, distance: f64| {
                self.picture.darkness(calibration.pixel(foot + dot_on(axis, 0.0, side * distance).to_vec2()))
            };
            let cut: Vec<f32> = feet
                .iter()
                .map(|&foot| distances.iter().map(|&distance| at(foot, distance)).fold(1.0, f32::min))
                .collect();
            ridges(&cut, FAINTEST_TICK, LINE_REACH)
        };
        let (inner, outer) = (crossing(&DISTANCES[..2]), crossing(&DISTANCES[3..]));
        let is_square = |tick: &Ridge| {
            nearest(&inner, tick.place, 2.0).is_some_and(|foot| nearest(&outer, foot.place, MOST_SLANT).is_some())
        };
        let middle = |tick: &Ridge| dot(tick.place, mean(DISTANCES));
        let ticks = crossing(&DISTANCES).into_iter().filter(is_square);
        ticks
            .map(|tick| FoundLine { place: tick.place - MARGIN, pixels: vec![calibration.pixel(middle(&tick))] })
            .collect()
    }
}

/// The dot at this `distance` from the middle of `edge` as it is drawn, at the place `along` it.
fn beside(calibration: &Calibration, edge: &MeasuredLine, along: f64, distance: f64) -> Point {
    let dot = |pixel: &Point| calibration.dot(*pixel);
    let middle = edge.pixels.partition_point(|pixel| coordinate(dot(pixel), 1 - edge.axis) < along);
    let nearby = edge.pixels[window(middle, 4, edge.pixels.len())].iter();
    let drawn = median(nearby.map(|pixel| coordinate(dot(pixel), edge.axis))).unwrap_or(edge.place);
    dot_on(edge.axis, drawn + distance, along)
}

/// Goes through the bands in this `order`, and adds their lines to `tracks`, which stay in rising order. The
/// lines within `capture` of a track vote on the drift.
fn follow(
    bands: &[Vec<Ridge>],
    order: impl Iterator<Item = usize>,
    breadth: f64,
    capture: f64,
    tracks: &mut Vec<Track>,
) {
    // So much of the last step is expected again.
    const MOMENTUM: f64 = 0.6;
    // A line belongs to a track that is this near.
    const SAME_LINE: f64 = 2.2;
    let knots = ((breadth + 2.0 * MARGIN) / KNOT_STEP) as u32 + 2;
    let mut drift = Drift((0..knots).map(|knot| (f64::from(knot) * KNOT_STEP, 0.0)).collect());
    let mut earlier = drift.clone();
    for band in order {
        let expected = Drift(
            drift
                .0
                .iter()
                .zip(&earlier.0)
                .map(|(&(knot, now), (_, before))| (knot, now + MOMENTUM * (now - before)))
                .collect(),
        );
        let longest = tracks.iter().map(|track| track.crossings.len()).max().unwrap_or(0);
        let miss = |track: &Track| {
            let place = track.place + expected.at(track.place);
            Some((track.place, nearest(&bands[band], place, capture)?.place - place))
        };
        let misses = tracks.iter().filter(|track| 2 * track.crossings.len() >= longest).filter_map(miss).collect();
        earlier = std::mem::replace(&mut drift, expected.corrected(misses));

        for line in &bands[band] {
            let place = line.place - drift.at(line.place - drift.at(line.place));
            let first = tracks.partition_point(|track| track.place < place - SAME_LINE);
            let near = tracks[first..].iter_mut().take_while(|track| track.place <= place + SAME_LINE);
            if let Some(track) = near.max_by_key(|track| track.crossings.len()) {
                track.crossings.push((band, *line));
                track.place += (place - track.place) / track.crossings.len() as f64;
            } else {
                tracks.insert(first, Track { place, crossings: vec![(band, *line)] });
            }
        }
        tracks.sort_by(|a, b| a.place.total_cmp(&b.place));
    }
}
