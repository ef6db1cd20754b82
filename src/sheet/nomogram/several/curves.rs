//! The curves of a net: which values get one, and what interpolating between them costs.

use kurbo::{Point, Vec2};
use rayon::prelude::*;

use super::net::Net;
use super::space::with;
use super::{Plan, Space};
use crate::draw::nomogram::{Family, Spine};
use crate::draw::{Axis, Graduation, Rank, Tick};
use crate::language::Language;
use crate::numeric::digits::tidy;
use crate::numeric::extent;
use crate::sheet::nomogram::surface::even;

/// The least mean distances in millimetres of the curves, and of those that have a number.
const CURVE_GAP: f64 = 1.2;
const NUMBER_GAP: f64 = 5.0;
/// The steps over an input's range in which the distance of its curves is measured.
const STEPS: usize = 64;
/// A curve that is shorter than this, in millimetres, only clutters the corner of a band.
const LEAST_LENGTH: f64 = 1.5;
/// The readings by which the error of interpolating is measured.
const READINGS: usize = 1000;

/// The curves of one input of a net.
pub(super) struct Curves<'a> {
    net: &'a Net<'a>,
    space: &'a Space<'a>,
    /// Their own input, and the one along which they run.
    pub(super) own: usize,
    other: usize,
    pub(super) ticks: Vec<Tick>,
}

impl<'a> Curves<'a> {
    /// Those of the net's first (0) or second (1) input, at round values.
    pub(super) fn new(net: &'a Net<'a>, family: usize, language: Language) -> Self {
        let (space, pair) = (net.lattice().space, net.pair());
        let mut curves = Self { net, space, own: pair[family], other: pair[1 - family], ticks: Vec::new() };
        // The curves are spaced as ticks would be on a line that crosses them squarely.
        let (axis, spacing) = (space.ranges[curves.own], space.spacing(curves.own));
        let mut across = vec![0.0];
        for step in 0..STEPS {
            let [from, to] = [step, step + 1].map(|step| spacing.value(step as f64 / STEPS as f64));
            across.push(across[step] + curves.mean_gap(from, to));
        }
        let position = |value: f64| {
            let place = spacing.share(value.clamp(axis.low, axis.high)) * STEPS as f64;
            let step = (place.max(0.0) as usize).min(STEPS - 1);
            across[step] + (place - step as f64) * (across[step + 1] - across[step])
        };
        let mut ticks =
            Graduation { axis, position: &position, tick_gap: CURVE_GAP, number_gap: NUMBER_GAP }.ticks(language);
        // The edges of the net are always drawn and numbered.
        for end in [axis.low, axis.high] {
            if !ticks.iter().any(|tick| tick.rank == Rank::Numbered && tick.value == end) {
                ticks.retain(|tick| tick.value != end);
                ticks.push(Tick { value: end, rank: Rank::Numbered, label: language.number(&tidy(end)) });
            }
        }
        ticks.sort_by(|a, b| a.value.total_cmp(&b.value));
        let numbered = ticks.iter_mut().filter(|tick| tick.rank == Rank::Numbered);
        numbered.for_each(|tick| tick.label += space.parameter(curves.own).unit_sign());
        curves.ticks = ticks;
        curves
    }

    /// As they are drawn in the first (0) or the second (1) net. `None` if one has no place on the page.
    pub(super) fn family(&self, side: usize) -> Option<Family> {
        let drawn = self.ticks.par_iter().filter_map(|tick| Some((tick, self.run(tick.value)?)));
        let curves = drawn.map(|(tick, run)| Some((tick.clone(), self.curve(tick.value, run, side)?)));
        let mut curves: Vec<(Tick, Spine)> = curves.collect::<Option<_>>()?;
        curves.retain(|(_, spine)| self.space.band.is_none() || spine.length() >= LEAST_LENGTH);
        let parameter = self.space.parameter(self.own);
        Some(Family { name: parameter.name.clone(), symbol: parameter.symbol.clone(), curves })
    }

    fn curve(&self, value: f64, run: Axis, side: usize) -> Option<Spine> {
        let curve = Spine::sample_curve(run, |along| self.points(value, along)[side])?;
        if !matches!(self.net, Net::Twins(twins) if twins.upright == self.own) {
            return Some(curve);
        }
        // The points may run up such a line and down again. It is drawn once, between the outermost.
        let points = curve.points(0.05);
        let (least, most) = extent(points.iter().map(|point| point.x + point.y));
        let [from, to] = [most, least].map(|sum| points.iter().find(|point| point.x + point.y == sum).copied());
        let (from, to) = (from?, to?);
        Spine::sample_curve(Axis { scale: crate::draw::Scale::Linear, ..run }, |along| {
            from.lerp(to, (along - run.low) / (run.high - run.low))
        })
    }

    fn points(&self, value: f64, along: f64) -> Vec<Point> {
        self.net.points(&with(&self.inputs(value), self.other, along))
    }

    fn inputs(&self, value: f64) -> Vec<f64> {
        with(&[self.space.ranges[self.net.lattice().single].low; 3], self.own, value)
    }

    fn run(&self, value: f64) -> Option<Axis> {
        self.space.run(&self.inputs(value), self.other)
    }

    /// The distance of the curves for two near values, square to them, as a mean of three places along them.
    fn mean_gap(&self, from: f64, to: f64) -> f64 {
        const PLACES: [f64; 3] = [0.15, 0.5, 0.85];
        let Some(run) = self.run(from.midpoint(to)) else { return 0.0 };
        let gap = |share: f64| {
            let [here, ahead] = [share, share + 0.01].map(|share| self.points(from, run.value(share))[0]);
            let direction = match self.net {
                Net::Twins(twins) if twins.upright == self.own => twins.direction(),
                _ => (ahead - here).normalize(),
            };
            (self.points(to, run.value(share))[0] - here).cross(direction).abs()
        };
        PLACES.map(gap).iter().filter(|gap| gap.is_finite()).sum::<f64>() / PLACES.len() as f64
    }

    /// In each net, from the true point of the `inputs` to where a reader puts it who divides the gap between two
    /// curves evenly. `None` if the function has no value on one of them there, which is so only outside a band.
    fn shifts(&self, inputs: &[f64], true_points: &[Point]) -> Option<Vec<Vec2>> {
        let value = inputs[self.own];
        let after = self.ticks.partition_point(|tick| tick.value < value).clamp(1, self.ticks.len() - 1);
        let [low, high] = [after - 1, after].map(|index| self.ticks[index].value);
        let [from, to] = [low, high].map(|value| self.points(value, inputs[self.other]));
        let shift = |side: usize| from[side].lerp(to[side], (value - low) / (high - low)) - true_points[side];
        Some((0..true_points.len()).map(shift).collect())
            .filter(|shifts: &Vec<Vec2>| shifts.iter().all(|shift| shift.is_finite()))
    }
}

/// The most millimetres along the result scale that interpolating evenly between the `curves` adds to a reading.
pub(super) fn interpolation_error(plan: &Plan, net: &Net, curves: &[Curves; 2]) -> f64 {
    let space = net.lattice().space;
    let added = |inputs: Vec<f64>| {
        let true_points = net.points(&inputs);
        let mut points = true_points.clone();
        for shifts in curves.iter().filter_map(|curves| curves.shifts(&inputs, &true_points)) {
            points.iter_mut().zip(shifts).for_each(|(point, shift)| *point += shift);
        }
        let [read, exact] = [points, true_points].map(|points| plan.reading_from(&points, &inputs)[0][2]);
        read.distance(exact)
    };
    let shown = space.spread(READINGS).into_par_iter().filter(|inputs| plan.result.axis.contains(space.value(inputs)));
    shown.map(added).reduce(|| 0.0, f64::max)
}

/// The two edges of the band, if there is one, in each net.
pub(super) fn band_edges(net: &Net) -> Vec<Vec<Point>> {
    const CORNERS: usize = 101;
    let lattice = net.lattice();
    let Some(band) = &lattice.space.band else { return Vec::new() };
    let edge = |end: f64| {
        let shares = even(CORNERS).map(|along| if net.pair()[0] == band.input { [end, along] } else { [along, end] });
        let points: Vec<Vec<Point>> = shares.map(|shares| net.points(&lattice.inputs_at(shares))).collect();
        (0..points[0].len()).map(move |side| points.iter().map(|points| points[side]).collect())
    };
    [0.0, 1.0].into_iter().flat_map(edge).collect()
}
