//! Samples a function until the chords between the samples are its graph, to 0.05 mm.
//!
//! An interval is halved while its middle lies off its chord. Halving alone can be fooled: it looks only at regular
//! places, where a fast oscillation may pass for a slow one, and it steps over a narrow peak. So each interval that
//! seems settled is then probed at irregular places, and is opened again if a probe lies off the chord.

use kurbo::{Point, Rect};

use super::Trace;
use super::curve::FAR;
use crate::numeric::irregular_share;
use crate::sorting::SortBy;

/// The most that a chord's middle may lie above or below the function, in millimetres.
const SAG: f64 = 0.01;
/// The same for a probe. It leaves a margin to 0.05 mm for the places between the probes.
const PROBE_SAG: f64 = 0.02;
/// The distance between the probes of a function that may have narrow peaks, in millimetres.
const CLOSE_PROBES: f64 = 0.04;
/// A probe lies in this stretch of its part: off the ends, which are known, and off the middle, which was tried.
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

pub(super) struct Sampler<'a> {
    pub(super) frame: Rect,
    /// Gives the page's y at shares of the frame's width.
    pub(super) heights: &'a dyn Fn(&[f64]) -> Vec<f64>,
    /// Whether the function is known to have no narrow peaks, so that one probe serves an interval.
    pub(super) is_smooth: bool,
}

impl Sampler<'_> {
    /// The graph, or a share of the width near which the function changes too fast to be drawn.
    pub(super) fn trace(&self) -> Result<Trace, f64> {
        let mut samples = self.measure((0..=FIRST_INTERVALS).map(|index| index as f64 / FIRST_INTERVALS as f64));
        let mut open: Vec<Interval> = samples.array_windows().copied().collect();
        let mut settled = Vec::new();
        while let Some([left, _]) = open.get(open.len() / 2) {
            if samples.len() > MOST_SAMPLES {
                return Err(left.share);
            }
            let mut splits = self.halve(open, &mut settled);
            if splits.is_empty() {
                splits = self.probe(&std::mem::take(&mut settled), samples.len());
            }
            samples.extend(splits.iter().map(|&(_, inner)| inner));
            open = splits.into_iter().flat_map(|([left, right], inner)| [[left, inner], [inner, right]]).collect();
        }
        samples.sort_by_number(|item| item.share);
        let point = |sample: CurvePoint| Point::new(self.frame.x0 + sample.share * self.frame.width(), sample.height);
        Ok(Trace::clip(self.frame, samples.into_iter().map(point)))
    }

    fn measure(&self, shares: impl Iterator<Item = f64>) -> Vec<CurvePoint> {
        let shares: Vec<f64> = shares.collect();
        let heights = (self.heights)(&shares);
        shares.into_iter().zip(heights).map(|(share, y)| CurvePoint { share, height: y.clamp(-FAR, FAR) }).collect()
    }

    /// The intervals that must be split, each with its middle. The others go to `settled`.
    fn halve(&self, open: Vec<Interval>, settled: &mut Vec<Interval>) -> Vec<(Interval, CurvePoint)> {
        let middles = self.measure(open.iter().map(|[left, right]| left.share.midpoint(right.share)));
        let mut splits = Vec::new();
        for (interval @ [left, right], middle) in open.into_iter().zip(middles) {
            if right.share - left.share >= NARROWEST && self.miss(interval, middle) > SAG {
                splits.push((interval, middle));
            } else if right.share - left.share >= NARROWEST_PROBED {
                settled.push(interval);
            }
        }
        splits
    }

    /// The intervals in which a probe lies off the chord, each with its worst probe. `seed` varies the places.
    fn probe(&self, intervals: &[Interval], seed: usize) -> Vec<(Interval, CurvePoint)> {
        let count = |[left, right]: &Interval| match self.is_smooth {
            true => 1,
            false => ((right.share - left.share) * self.frame.width() / CLOSE_PROBES).ceil() as usize,
        };
        let mut shares = Vec::new();
        for interval @ [left, right] in intervals {
            let parts = count(interval);
            for part in 0..parts {
                let within =
                    (part as f64 + PROBES_FROM + PROBES_OVER * irregular_share(seed + shares.len())) / parts as f64;
                shares.push(left.share + within * (right.share - left.share));
            }
        }
        let mut probes = self.measure(shares.into_iter()).into_iter();
        let worst = |interval: &Interval| {
            let misses = probes.by_ref().take(count(interval)).map(|probe| (self.miss(*interval, probe), probe));
            let (miss, probe) = misses.max_by(|a, b| a.0.total_cmp(&b.0))?;
            (miss > PROBE_SAG).then_some((*interval, probe))
        };
        intervals.iter().filter_map(worst).collect()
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
