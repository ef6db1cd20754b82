//! Follows the lines of the grid across the chart, all together, and finds the ticks on its axes.

use kurbo::Point;

use super::LineSearch;
use super::calibration::{Calibration, MARGIN, coordinate, dot_on};
use super::line::MeasuredLine;
use crate::compare::scan::raster::Raster;
use crate::compare::scan::ridge::{Ridge, nearest, ridges};
use crate::compare::statistics::{mean, median};
use crate::parallel;
use crate::sorting::SortBy;

/// The chart is cut into bands of this many dots, square to the lines.
const BAND: usize = 32;
/// A line that stands out by less darkness than this is not seen.
const FAINTEST_LINE: f32 = 0.03;
/// A tick must stand out by more, since it is not averaged over a band.
const FAINTEST_TICK: f32 = 0.12;
/// Half the width of the widest line, in dots.
const LINE_REACH: usize = 7;
/// Ink this near to a true curve may be that curve's.
const CURVE_REACH: f64 = 5.0;
/// How far a line may lie from where it is expected in the next band. It is less than half of a millimetre grid's step.
const CAPTURE: f64 = 3.0;
/// The lines' common drift is known at places this far apart.
const KNOT_STEP: f64 = 150.0;
/// The share of the bands in which a line must be seen.
const LEAST_SEEN: f64 = 0.35;

/// A line or a tick of unknown value.
pub(super) struct FoundLine {
    /// Its rough place on its axis.
    pub(super) place: f64,
    pub(super) pixels: Vec<Point>,
}

/// A line while it is followed.
struct Track {
    /// Its place in the middle band.
    place: f64,
    /// Each band in which it was seen, with its place there.
    crossings: Vec<(usize, f64)>,
}

/// How far the lines have moved since the middle band, at each knot.
#[derive(Clone)]
struct Drift(Vec<f64>);

impl Drift {
    fn at(&self, place: f64) -> f64 {
        let knot = (place / KNOT_STEP).clamp(0.0, self.0.len() as f64 - 1.001);
        self.0[knot as usize] * (1.0 - knot.fract()) + self.0[knot as usize + 1] * knot.fract()
    }

    /// Corrects it by `misses`, each the place of a line and how far off it was expected. The median leaves out the
    /// curves among them.
    fn corrected(mut self, mut misses: Vec<(f64, f64)>) -> Self {
        const FEWEST_VOTES: usize = 3;
        for (knot, drift) in self.0.iter_mut().enumerate() {
            let distance = |&(place, _): &(f64, f64)| (place - knot as f64 * KNOT_STEP).abs();
            misses.sort_by_number(distance);
            let votes = misses.partition_point(|miss| distance(miss) < KNOT_STEP).max(FEWEST_VOTES);
            *drift += median(misses.iter().take(votes).map(|&(_, miss)| miss)).unwrap_or(0.0);
        }
        self
    }
}

impl LineSearch<'_> {
    /// The long lines across `axis` in `square`, the chart as `calibration` sets it square. They come in rising order.
    pub(super) fn grid_lines(&self, calibration: &Calibration, square: &Raster<f32>, axis: usize) -> Vec<FoundLine> {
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
            let mut lines = ridges(&cut, FAINTEST_LINE, LINE_REACH);
            lines.retain(|line| self.true_curves.distance(dot(band, line.place)) > CURVE_REACH);
            lines
        };
        let bands: Vec<Vec<Ridge>> = parallel::map_range(count, lines_in);

        let mut tracks = Vec::new();
        follow(&bands, count / 2..count, breadth, &mut tracks);
        follow(&bands, (0..count / 2).rev(), breadth, &mut tracks);
        tracks.retain(|track| track.crossings.len() as f64 > (LEAST_SEEN * count as f64).max(2.0));
        let found = |mut track: Track| {
            track.crossings.sort_by_rank(|&(band, _)| band);
            let pixels = track.crossings.iter().map(|&(band, place)| calibration.pixel(dot(band, place))).collect();
            FoundLine { place: track.place - MARGIN, pixels }
        };
        tracks.into_iter().map(found).collect()
    }

    /// The ticks on one `side` of `edge`, which is 1 or −1. The start of a curve can pass for one.
    pub(super) fn ticks(&self, calibration: &Calibration, edge: &MeasuredLine, side: f64) -> Vec<FoundLine> {
        // A tick is dark at all of these distances from the middle of its axis, in dots.
        const DISTANCES: [f64; 4] = [4.0, 5.0, 6.0, 7.0];
        let axis = 1 - edge.axis;
        let drawn = median(edge.pixels.iter().map(|&pixel| coordinate(calibration.dot(pixel), edge.axis)))
            .unwrap_or(edge.place);
        let dot = |place: f64, distance: f64| dot_on(axis, place - MARGIN, drawn + side * distance);
        let darkness = |place: usize| {
            let at = |distance: f64| self.picture.darkness(calibration.pixel(dot(place as f64, distance)));
            DISTANCES.map(at).into_iter().fold(1.0, f32::min)
        };
        let cut: Vec<f32> = (0..(calibration.scales.dots[axis] + 2.0 * MARGIN) as usize).map(darkness).collect();
        let middle = |tick: &Ridge| dot(tick.place, mean(DISTANCES));
        let ticks = ridges(&cut, FAINTEST_TICK, LINE_REACH).into_iter();
        ticks
            .map(|tick| FoundLine { place: tick.place - MARGIN, pixels: vec![calibration.pixel(middle(&tick))] })
            .collect()
    }
}

/// Goes through the bands in this `order`, and adds their lines to `tracks`, which stay in rising order.
fn follow(bands: &[Vec<Ridge>], order: impl Iterator<Item = usize>, breadth: f64, tracks: &mut Vec<Track>) {
    // So much of the last step is expected again.
    const MOMENTUM: f64 = 0.6;
    // A line belongs to a track that is this near.
    const SAME_LINE: f64 = 2.2;
    let mut drift = Drift(vec![0.0; ((breadth + 2.0 * MARGIN) / KNOT_STEP) as usize + 2]);
    let mut earlier = drift.clone();
    for band in order {
        let expected =
            Drift(drift.0.iter().zip(&earlier.0).map(|(now, before)| now + MOMENTUM * (now - before)).collect());
        let longest = tracks.iter().map(|track| track.crossings.len()).max().unwrap_or(0);
        let miss = |track: &Track| {
            let place = track.place + expected.at(track.place);
            Some((track.place, nearest(&bands[band], place, CAPTURE)?.place - place))
        };
        let misses = tracks.iter().filter(|track| 2 * track.crossings.len() >= longest).filter_map(miss).collect();
        earlier = std::mem::replace(&mut drift, expected.corrected(misses));

        for line in &bands[band] {
            let place = line.place - drift.at(line.place - drift.at(line.place));
            let first = tracks.partition_point(|track| track.place < place - SAME_LINE);
            let near = tracks[first..].iter_mut().take_while(|track| track.place <= place + SAME_LINE);
            if let Some(track) = near.max_by_key(|track| track.crossings.len()) {
                track.crossings.push((band, line.place));
                track.place += (place - track.place) / track.crossings.len() as f64;
            } else {
                tracks.insert(first, Track { place, crossings: vec![(band, line.place)] });
            }
        }
        tracks.sort_by_number(|item| item.place);
    }
}
