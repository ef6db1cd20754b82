//! Samples a function until the chords between the samples are its graph, to 0.05 mm.
//!
//! It starts from even steps, and from the cuts of a survey of the formula, which leave no narrow feature between them.
//! An interval is halved while its middle lies off its chord. An S-shaped stretch can pass that test, so each interval
//! that seems settled is then probed off its middle, and is opened again if the probe lies off the chord.

use kurbo::{Point, Rect};

use super::Trace;
use super::curve::FAR;
use crate::numeric::chords::{corners, halved};
use crate::numeric::irregular_share;

/// The most that a chord's middle may lie above or below the function, in millimetres.
const SAG: f64 = 0.01;
/// The same for a probe. It leaves a margin to 0.05 mm for the places between the probes.
const PROBE_SAG: f64 = 0.02;
/// A probe lies in this stretch of its interval: off the ends, which are known, and off the middle, which was tried.
const PROBES_FROM: f64 = 0.15;
const PROBES_OVER: f64 = 0.25;
const FIRST_INTERVALS: usize = 64;
/// A function that needs more oscillates faster than paper can show.
const MOST_SAMPLES: usize = 50_000;
/// At a jump, a pole or the domain's edge, halving ends at this share of the frame's width.
const NARROWEST: f64 = 1e-15;
/// An interval of less than this share holds a jump or an edge, and has too few doubles in it to probe.
const NARROWEST_PROBED: f64 = 1e-9;

#[derive(Clone, Copy)]
struct CurvePoint {
    /// The place along x, as a share of the frame's width.
    share: f64,
    /// The y on the page; NaN outside the domain.
    height: f64,
}

type Interval = [CurvePoint; 2];

fn width([left, right]: Interval) -> f64 {
    right.share - left.share
}

pub(super) struct Sampler<'a> {
    pub(super) frame: Rect,
    /// Gives the page's y at shares of the frame's width.
    pub(super) heights: &'a dyn Fn(&[f64]) -> Vec<f64>,
    /// Shares at which it must be sampled.
    pub(super) cuts: &'a [f64],
    /// The share by which two values of x differ at the least.
    pub(super) resolution: f64,
}

impl Sampler<'_> {
    /// The graph, or a share of the width near which the function changes too fast to be drawn.
    pub(super) fn trace(&self) -> Result<Trace, f64> {
        let even = (0..=FIRST_INTERVALS).map(|index| index as f64 / FIRST_INTERVALS as f64);
        let mut shares: Vec<f64> = even.chain(self.cuts.iter().copied()).collect();
        shares.sort_by(f64::total_cmp);
        shares.dedup();
        let mut open: Vec<Interval> = self.measure(shares.into_iter()).array_windows().copied().collect();
        let mut settled: Vec<Interval> = Vec::new();
        while !open.is_empty() {
            let halves = halved(
                open,
                MOST_SAMPLES.saturating_sub(settled.len()),
                |open| self.measure(open.iter().map(|[left, right]| left.share.midpoint(right.share))),
                |interval, middle| width(interval) >= NARROWEST && self.miss(interval, middle) > SAG,
            );
            open = self.probe(halves.map_err(|corner| corner.share)?, &mut settled);
        }
        settled.sort_by(|a, b| a[0].share.total_cmp(&b[0].share));
        let mut samples = corners(&settled);
        self.part_at_jumps(&mut samples);
        let point = |sample: CurvePoint| Point::new(self.frame.x0 + sample.share * self.frame.width(), sample.height);
        Ok(Trace::clip(self.frame, samples.into_iter().map(point)))
    }

    fn measure(&self, shares: impl Iterator<Item = f64>) -> Vec<CurvePoint> {
        let shares: Vec<f64> = shares.collect();
        let heights = (self.heights)(&shares);
        shares.into_iter().zip(heights).map(|(share, y)| CurvePoint { share, height: y.clamp(-FAR, FAR) }).collect()
    }

    /// The two parts of each interval whose probe lies off its chord. The others go to `settled`.
    fn probe(&self, mut intervals: Vec<Interval>, settled: &mut Vec<Interval>) -> Vec<Interval> {
        settled.extend(intervals.extract_if(.., |interval| width(*interval) < NARROWEST_PROBED));
        let share = |(index, &interval): (usize, &Interval)| {
            interval[0].share + (PROBES_FROM + PROBES_OVER * irregular_share(settled.len() + index)) * width(interval)
        };
        let (probes, mut open) = (self.measure(intervals.iter().enumerate().map(share)), Vec::new());
        for (interval @ [left, right], probe) in intervals.into_iter().zip(probes) {
            if self.miss(interval, probe) > PROBE_SAG {
                open.extend([[left, probe], [probe, right]]);
            } else {
                settled.push(interval);
            }
        }
        open
    }

    /// Breaks the line where it rises in no width, unless it rises much more a little farther out, as a steep root does.
    fn part_at_jumps(&self, samples: &mut Vec<CurvePoint>) {
        const LEAST_JUMP: f64 = 0.05;
        const ABRUPT: f64 = 0.9;
        let near = 8.0 * NARROWEST.max(self.resolution);
        let is_upright = |&index: &usize| {
            let [left, right] = [samples[index - 1], samples[index]];
            right.share - left.share < near && (right.height - left.height).abs() > LEAST_JUMP
        };
        let uprights: Vec<usize> = (1..samples.len()).filter(is_upright).collect();
        let around = |&index: &usize| {
            [-1024.0, -1.0, 1.0, 1024.0].map(|steps| (samples[index].share + steps * near).clamp(0.0, 1.0))
        };
        let beside = self.measure(uprights.iter().flat_map(around));
        for (index, beside) in uprights.into_iter().zip(beside.chunks(4)).rev() {
            let rise = |from: usize, to: usize| (beside[to].height - beside[from].height).abs();
            if rise(1, 2) >= ABRUPT * rise(0, 3) {
                samples.insert(index, CurvePoint { height: f64::NAN, ..samples[index] });
            }
        }
    }

    /// How far `inner` lies above or below the chord of its interval: infinitely at the domain's edge, and not at
    /// all where nothing is to be seen.
    fn miss(&self, [left, right]: Interval, inner: CurvePoint) -> f64 {
        let heights = [left.height, inner.height, right.height];
        let is_hidden = heights.iter().all(|&y| y < self.frame.y0) || heights.iter().all(|&y| y > self.frame.y1);
        match heights.iter().filter(|height| height.is_nan()).count() {
            0 if !is_hidden => {
                let along = (inner.share - left.share) / (right.share - left.share);
                (inner.height - (left.height + along * (right.height - left.height))).abs()
            }
            1 | 2 => f64::INFINITY,
            _ => 0.0,
        }
    }
}
