//! Work on what was seen at the stations of a curve, in their order.

use std::ops::Range;

use crate::compare::statistics::mean;

/// What leaves the line for fewer stations than this is a letter, a speck or a crossing line.
const SHORTEST_FAULT: usize = 8;
/// An offset is the average of so many measurements to each side.
const SMOOTHING: usize = 5;
/// The top of a real bulge stands out from its surroundings: by up to this factor, and this many dots more.
const BULGE_FACTOR: f64 = 1.25;
const BULGE_DOTS: f64 = 1.5;

/// The stations within `reach` of `middle`, among `length` of them.
pub(super) fn window(middle: usize, reach: usize, length: usize) -> Range<usize> {
    middle.saturating_sub(reach)..(middle + reach + 1).min(length)
}

/// The stretches of `0..length` in which `holds`.
pub(crate) fn runs(length: usize, holds: &dyn Fn(usize) -> bool) -> Vec<Range<usize>> {
    let mut runs: Vec<Range<usize>> = Vec::new();
    for index in (0..length).filter(|&index| holds(index)) {
        match runs.last_mut() {
            Some(run) if run.end == index => run.end += 1,
            _ => runs.push(index..index + 1),
        }
    }
    runs
}

/// Drops the measurements that stand farther out than any [`SHORTEST_FAULT`] of them in a row do.
pub(super) fn drop_spikes(seen: &mut [Option<f64>]) {
    let distances: Vec<f64> = seen.iter().flatten().map(|offset| offset.abs()).collect();
    let held: Vec<f64> =
        distances.windows(SHORTEST_FAULT).map(|row| row.iter().copied().fold(f64::INFINITY, f64::min)).collect();
    for (index, (seen, distance)) in seen.iter_mut().filter(|seen| seen.is_some()).zip(&distances).enumerate() {
        let rows = held.iter().take(index + 1).skip((index + 1).saturating_sub(SHORTEST_FAULT));
        if *distance > BULGE_FACTOR * rows.copied().fold(0.0, f64::max) + BULGE_DOTS {
            *seen = None;
        }
    }
}

/// Each offset as the mean of the middle half of those around it. The dots of a broken line reach to the next dashes.
pub(super) fn smoothed(seen: &[Option<f64>]) -> Vec<Option<f64>> {
    let smooth = |station: usize| {
        let around = window(station, 2 * SMOOTHING, seen.len());
        let before = seen[around.start..station].iter().rev().flatten().take(SMOOTHING);
        let mut offsets: Vec<f64> =
            before.chain(seen[station..around.end].iter().flatten().take(SMOOTHING + 1)).copied().collect();
        offsets.sort_by(f64::total_cmp);
        let quarter = offsets.len() / 4;
        seen[station].map(|_| mean(offsets[quarter..offsets.len() - quarter].iter().copied()))
    };
    (0..seen.len()).map(smooth).collect()
}

/// The offsets with the gaps filled linearly, and level at both ends.
pub(super) fn filled(seen: &[Option<f64>]) -> Vec<f64> {
    let mut offsets: Vec<f64> = seen.iter().map(|offset| offset.unwrap_or(0.0)).collect();
    for gap in runs(seen.len(), &|station| seen[station].is_none()) {
        let [before, after] = [gap.start.wrapping_sub(1), gap.end].map(|station| seen.get(station).copied().flatten());
        let (first, last) = (before.or(after).unwrap_or(0.0), after.or(before).unwrap_or(0.0));
        for station in gap.clone() {
            offsets[station] = first + (last - first) * (station + 1 - gap.start) as f64 / (gap.len() + 1) as f64;
        }
    }
    offsets
}
