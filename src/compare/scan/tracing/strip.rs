//! The ink to either side of one true curve, unrolled: a row for each station, and a column for each dot aside.

use super::ink::{ChartInk, InkSample};
use crate::compare::scan::course::{Course, STRIDE};
use crate::compare::scan::raster::Raster;

/// A grid line may be this much darker than it was estimated.
const GRID_SLACK: f32 = 1.1;
/// As if this many of the five samples of a cell showed blank paper. So a grid line, where little shows, is no ink.
const BLANK_SAMPLES: f32 = 0.4;

pub(super) struct InkStrip {
    /// The column of the true curve.
    pub(super) middle: usize,
    /// The samples have two rows for each station, half a stride apart.
    samples: Vec<InkSample>,
    /// How well a curve would show in each sample, from 0 on a black line to 1 on paper.
    visibility: Raster<f32>,
    /// That visibility, times the opacity of the ink that the grid does not explain.
    evidence: Raster<f32>,
    /// For each station, how opaque a curve through each column would have to be.
    pub(super) opacity: Raster<f32>,
}

impl InkStrip {
    pub(super) fn new(ink: &ChartInk, course: &Course, reach: usize) -> Self {
        let (width, stations) = (2 * reach + 1, course.stations.len());
        let mut samples = Vec::with_capacity(2 * stations * width);
        for station in &course.stations {
            for ahead in [0.0, STRIDE / 2.0] {
                let start = station.beside(-(reach as f64)) + station.forward() * ahead;
                samples.extend((0..width).map(|column| ink.at(start + station.normal * column as f64)));
            }
        }
        samples.resize(samples.len().max(width), InkSample::default());
        let raster =
            |value: fn(InkSample) -> f32| Raster::from_fn(width, 2 * stations, |x, y| value(samples[y * width + x]));
        let visibility = raster(|sample| (1.0 - sample.grid).powi(2));
        let evidence = raster(|sample| (1.0 - sample.grid) * (sample.darkness - GRID_SLACK * sample.grid).max(0.0));
        let opacity = Raster::from_rows(width, stations, &|station, row: &mut [f32]| {
            // A drawn curve may slant against the true one, here by a column for each row.
            for slant in [0, -1, 1] {
                let [seen, shown] = [&visibility, &evidence].map(|raster| sums_along(raster, station, slant));
                for (cell, (seen, shown)) in row.iter_mut().zip(seen.iter().zip(shown)) {
                    *cell = cell.max(shown / (seen + BLANK_SAMPLES));
                }
            }
        });
        Self { middle: reach, samples, visibility, evidence, opacity }
    }

    /// The five samples along the curve around a station.
    fn along(&self, station: usize, column: usize) -> impl Iterator<Item = InkSample> {
        let (width, rows) = (self.opacity.width, self.visibility.height);
        (0..5).map(move |row| {
            self.samples[(2 * station + row).saturating_sub(2).min(rows - 1) * width + column.min(width - 1)]
        })
    }

    /// The darkness of a grid line that runs along the curve here.
    pub(super) fn grid(&self, station: usize, column: usize) -> f32 {
        self.along(station, column).map(|sample| sample.grid).fold(1.0, f32::min)
    }

    pub(super) fn darkness(&self, station: usize, column: usize) -> f32 {
        self.along(station, column).map(|sample| sample.darkness).sum::<f32>() / 5.0
    }

    /// How much what the grid does not explain changes along the curve, as it does in letters.
    pub(super) fn changes(&self, station: usize, column: usize) -> [f32; 2] {
        let mut left = self.along(station, column).map(|sample| sample.darkness - sample.grid);
        let [first, second, third, fourth] = std::array::from_fn(|_| left.next().unwrap_or(0.0));
        [(third - first).abs(), (fourth - second).abs()]
    }

    /// The middle of a line of this `width` and `opacity` near `column`, by least squares.
    ///
    /// Where a grid line hides one flank of it, the other flank decides.
    pub(super) fn middle_of_line(&self, station: usize, column: usize, slant: isize, width: f64, opacity: f32) -> f64 {
        // The width of a line's blurred edge, in dots.
        const BLUR: f64 = 2.0;
        const STEP: f64 = 0.25;
        let [seen, shown] = [&self.visibility, &self.evidence].map(|raster| sums_along(raster, station, slant));
        let merit = |middle: f64| {
            let first = (middle - width).max(0.0) as usize;
            let columns = (first..).zip(seen.iter().zip(&shown).skip(first)).take(2 * width as usize + 4);
            let gain = |(column, (seen, shown)): (usize, (&f32, &f32))| {
                let line =
                    opacity * ((width / 2.0 - (column as f64 - middle).abs()) / BLUR + 0.5).clamp(0.0, 1.0) as f32;
                line * (2.0 * shown - seen * line)
            };
            columns.map(gain).sum::<f32>()
        };
        let steps = ((1.0 + width / 2.0) / STEP) as i32;
        let tried = (-steps..=steps).map(|step| column as f64 + f64::from(step) * STEP);
        let best = tried.map(|middle| (merit(middle), middle)).max_by(|(a, _), (b, _)| a.total_cmp(b));
        best.map_or(column as f64, |(_, middle)| middle)
    }
}

/// For each column, the sum over the five rows around a station, moving `slant` columns from row to row.
fn sums_along(raster: &Raster<f32>, station: usize, slant: isize) -> Vec<f32> {
    let mut sums = vec![0.0; raster.width];
    for step in -2..=2 {
        let (row, aside) = (raster.row((2 * station).saturating_add_signed(step)), step * slant);
        let (from, to) = (aside.max(0).unsigned_abs(), aside.min(0).unsigned_abs());
        sums.iter_mut().skip(to).zip(row.iter().skip(from)).for_each(|(sum, value)| *sum += value);
    }
    sums
}
