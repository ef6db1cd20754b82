//! The curves of a net: which values get one, and what interpolating between them costs.

use kurbo::{Point, Vec2};
use rayon::prelude::*;

use super::Plan;
use super::net::Net;
use crate::draw::nomogram::{NetFamily, Spine};
use crate::draw::{Axis, Graduation, Rank, Scale, Tick};
use crate::language::Language;
use crate::nomogram::shares::even_shares;
use crate::nomogram::space::{Space, with_input};
use crate::numeric::chords::around;
use crate::numeric::digits::tidy;
use crate::numeric::extent;

/// The least distances in millimetres of the curves, and of those that have a number, where they lie far apart.
const CURVE_GAP: f64 = 1.3;
const NUMBER_GAP: f64 = 7.0;
/// Where curves without a number come nearer than this, they stop.
const LEAST_GAP: f64 = 0.55;
/// Curves are drawn even so where a reader who interpolates without them would be farther off than this.
const MOST_SAG: f64 = 0.2;
/// Round steps grow by about this factor, so the gaps come out up to so many times the least.
const ROUND_STEP_RATIO: f64 = 2.0;
/// The places along a curve at which it may stop.
const STOPS: usize = 17;
/// The steps over an input's range in which the distance of its curves is measured.
const STEPS: usize = 64;
/// A curve that is shorter than this, in millimetres, only clutters the corner of a band.
const LEAST_LENGTH: f64 = 1.5;
/// The readings by which the error of interpolating is measured.
const READINGS: usize = 1000;

/// The values of the other input between which a curve is drawn. `None` if it is too crowded everywhere.
type Room = Option<[f64; 2]>;

/// The curves of one input of a net.
pub(super) struct NetCurves<'a> {
    net: &'a Net<'a>,
    space: &'a Space<'a>,
    /// Their own input, and the one along which they run.
    pub(super) own: usize,
    other: usize,
    ticks: Vec<Tick>,
    /// The room of each tick's curve, in each net.
    rooms: Vec<Vec<Room>>,
}

impl<'a> NetCurves<'a> {
    /// The curves of the net's first (0) or second (1) input, at round values.
    pub(super) fn new(net: &'a Net<'a>, family: usize, language: Language) -> Self {
        let (space, pair) = (net.lattice().space, net.pair());
        let mut curves =
            Self { net, space, own: pair[family], other: pair[1 - family], ticks: Vec::new(), rooms: Vec::new() };
        curves.ticks = curves.round_ticks(language);
        curves.rooms = (0..net.count()).into_par_iter().map(|side| curves.rooms_in(side)).collect::<Vec<_>>();
        curves
    }

    /// The distance across the curves from the first, at each of the [`STEPS`] over their input's range.
    fn distances_across(&self) -> Vec<f64> {
        let spacing = self.space.spacing(self.own);
        let value = |step: usize| spacing.value(step as f64 / STEPS as f64);
        let mut gaps: Vec<f64> =
            (0..STEPS).into_par_iter().map(|step| self.wide_gap(value(step), value(step + 1))).collect();
        // Values that a band never holds have no curves. They must not count as crowded, which would cost their neighbours'.
        let is_held = |gap: &f64| *gap > 0.0;
        if let Some((first, last)) = gaps.iter().position(is_held).zip(gaps.iter().rposition(is_held)) {
            gaps = (0..STEPS).map(|step| gaps[step.clamp(first, last)]).collect();
        }
        let mut across = vec![0.0];
        for (step, gap) in gaps.into_iter().enumerate() {
            across.push(across[step] + gap);
        }
        across
    }

    /// The values that get a curve. They are spaced as ticks would be on a line that crosses the curves squarely.
    fn round_ticks(&self, language: Language) -> Vec<Tick> {
        let (axis, spacing) = (self.space.ranges[self.own], self.space.spacing(self.own));
        let across = self.distances_across();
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
        for tick in ticks.iter_mut().filter(|tick| tick.rank == Rank::Numbered) {
            tick.label += self.space.function.parameter(self.own).unit_sign();
        }
        ticks
    }

    /// The curves as they are drawn in the first (0) or the second (1) net. `None` if one has no place on the page.
    pub(super) fn family(&self, side: usize) -> Option<NetFamily> {
        let drawn = self.ticks.iter().zip(&self.rooms[side]).filter_map(|(tick, room)| {
            let (run, [low, high]) = (self.free_range(tick.value)?, (*room)?);
            let (low, high) = (low.max(run.low), high.min(run.high));
            (low < high).then_some((tick, Axis { low, high, ..run }))
        });
        let drawn: Vec<(&Tick, Axis)> = drawn.collect();
        let curves = drawn
            .par_iter()
            .map(|&(tick, run)| Some((tick.clone(), self.curve(tick.value, run, side)?)))
            .collect::<Vec<_>>();
        let mut curves: Vec<(Tick, Spine)> = curves.into_iter().collect::<Option<_>>()?;
        curves.retain(|(_, spine)| self.space.band.is_none() || spine.length() >= LEAST_LENGTH);
        let parameter = self.space.function.parameter(self.own);
        Some(NetFamily { name: parameter.name.clone(), symbol: parameter.symbol.clone(), curves })
    }

    fn curve(&self, value: f64, run: Axis, side: usize) -> Option<Spine> {
        let curve = Spine::sample_curve(run, |along| self.points(value, along)[side])?;
        if !self.are_upright() {
            return Some(curve);
        }
        // The points may run up such a line and down again. It is drawn once, between the outermost.
        let points = curve.points(0.05);
        let (least, most) = extent(points.iter().map(|point| point.x + point.y));
        let [from, to] = [most, least].map(|sum| points.iter().find(|point| point.x + point.y == sum).copied());
        let (from, to) = (from?, to?);
        Spine::sample_curve(Axis { scale: Scale::Linear, ..run }, |along| {
            from.lerp(to, (along - run.low) / (run.high - run.low))
        })
    }

    /// The point in each net where their own input has this `value`, and the other input the value `along`.
    fn points(&self, value: f64, along: f64) -> Vec<Point> {
        self.net.points(&with_input(&self.inputs(value), self.other, along))
    }

    fn inputs(&self, value: f64) -> Vec<f64> {
        with_input(&[self.space.ranges[self.net.lattice().single].low; 3], self.own, value)
    }

    /// The values of the other input along the curve of `value`.
    fn free_range(&self, value: f64) -> Option<Axis> {
        self.space.free_range(&self.inputs(value), self.other)
    }

    /// Whether these are the straight, parallel lines of twin nets.
    fn are_upright(&self) -> bool {
        matches!(self.net, Net::Twins(twins) if twins.upright == self.own)
    }

    /// The distance in one net from the curve of one value to that of another, square to the first, at a `share` of its `run`.
    fn gap(&self, [from, to]: [f64; 2], run: Axis, share: f64, side: usize) -> f64 {
        const PROBE: f64 = 0.01;
        let beside = if share < 0.5 { share + PROBE } else { share - PROBE };
        let [here, ahead] = [share, beside].map(|share| self.points(from, run.value(share))[side]);
        let direction = match self.net {
            Net::Twins(twins) if self.are_upright() => twins.direction(),
            _ => (ahead - here).normalize(),
        };
        (self.points(to, run.value(share))[side] - here).cross(direction).abs()
    }

    /// How far the curve midway between two values lies from the middle between theirs, at a `share` of the `run`.
    fn sag(&self, [from, to]: [f64; 2], run: Axis, share: f64, side: usize) -> f64 {
        let [one, middle, other] =
            [from, from.midpoint(to), to].map(|value| self.points(value, run.value(share))[side]);
        middle.distance(one.midpoint(other))
    }

    /// The greatest distance of the curves for two near values, of three places along them.
    ///
    /// Where their spacing changes fast, it counts as so much that the gaps between curves stay within [`MOST_SAG`].
    fn wide_gap(&self, from: f64, to: f64) -> f64 {
        const PLACES: [f64; 3] = [0.1, 0.5, 0.9];
        let run = self.free_range(from.midpoint(to)).or_else(|| self.free_range(from)).or_else(|| self.free_range(to));
        let gap = |run: Axis, share: f64| {
            let for_sag = ROUND_STEP_RATIO * CURVE_GAP * (self.sag([from, to], run, share, 0) / MOST_SAG).sqrt();
            self.gap([from, to], run, share, 0).max(for_sag)
        };
        let gaps = run.into_iter().flat_map(|run| PLACES.map(|share| gap(run, share)));
        gaps.filter(|gap| gap.is_finite()).fold(0.0, f64::max)
    }

    /// All curves of one rank between two numbers stop together, because a single gap would be miscounted.
    fn rooms_in(&self, side: usize) -> Vec<Room> {
        const EVERYWHERE: [f64; 2] = [f64::NEG_INFINITY, f64::INFINITY];
        let mut rooms = vec![Some(EVERYWHERE); self.ticks.len()];
        let numbered: Vec<usize> =
            (0..self.ticks.len()).filter(|&index| self.ticks[index].rank == Rank::Numbered).collect();
        for ends in numbered.windows(2).filter(|ends| ends[1] > ends[0] + 1) {
            let values = [self.ticks[ends[0]].value, self.ticks[ends[1]].value];
            let Some(run) = self.free_range(values[0].midpoint(values[1])) else { continue };
            let measures = |share: f64| (self.gap(values, run, share, side), self.sag(values, run, share, side));
            let gaps_and_sags: Vec<(f64, f64)> = even_shares(STOPS).map(measures).collect();
            let inner = ends[0] + 1..ends[1];
            for index in inner.clone() {
                let (rank, others) = (self.ticks[index].rank, &self.ticks[inner.clone()]);
                let parts = 1.0 + others.iter().filter(|tick| tick.rank >= rank).count() as f64;
                let parts_without = 1.0 + others.iter().filter(|tick| tick.rank > rank).count() as f64;
                // The sag of a part falls with the square of its width.
                let has_room = |&(width, sag): &(f64, f64)| {
                    width.is_nan() || width >= LEAST_GAP * parts || sag > MOST_SAG * parts_without * parts_without
                };
                let stop = |step: usize| match step {
                    0 => EVERYWHERE[0],
                    _ if step == STOPS - 1 => EVERYWHERE[1],
                    _ => run.value(step as f64 / (STOPS - 1) as f64),
                };
                let steps = gaps_and_sags.iter().position(has_room).zip(gaps_and_sags.iter().rposition(has_room));
                rooms[index] = steps.map(|(first, last)| [stop(first), stop(last)]);
            }
        }
        rooms
    }

    /// The step in one net from the `true_point` of the `inputs` to where a reader puts it who divides the gap between
    /// two curves evenly. `None` if the function has no value on one of them there, which is so only outside a band.
    fn shift(&self, inputs: &[f64], true_point: Point, side: usize) -> Option<Vec2> {
        let (value, along) = (inputs[self.own], inputs[self.other]);
        let is_drawn = |room: &Room| room.is_some_and(|[low, high]| (low..=high).contains(&along));
        let drawn = self.ticks.iter().zip(&self.rooms[side]).filter(|(_, room)| is_drawn(room));
        let values: Vec<f64> = drawn.map(|(tick, _)| tick.value).collect();
        let (neighbours, share) = around(&values, value, |&own| own)?;
        let [from, to] = neighbours.map(|&value| self.points(value, along)[side]);
        Some(from.lerp(to, share) - true_point).filter(|shift| shift.is_finite())
    }
}

/// The most millimetres along the result scale that interpolating evenly between the `curves` adds to a reading.
pub(super) fn interpolation_error(plan: &Plan, net: &Net, curves: &[NetCurves; 2]) -> f64 {
    let space = net.lattice().space;
    let added = |inputs: Vec<f64>| {
        let true_points = net.points(&inputs);
        let shifted = |(side, &point): (usize, &Point)| {
            curves.iter().filter_map(|curves| curves.shift(&inputs, point, side)).fold(point, |sum, shift| sum + shift)
        };
        let points: Vec<Point> = true_points.iter().enumerate().map(shifted).collect();
        let [read, exact] = [points, true_points].map(|points| plan.reading_from(&points, &inputs)[0][2]);
        read.distance(exact)
    };
    // The readings take the middle of every gap of both families in turn, so that no jump can hide in one.
    let in_gap = |(index, inputs): (usize, Vec<f64>)| {
        let NetCurves { own, ticks, .. } = &curves[index % 2];
        let gap = index / 2 % (ticks.len() - 1);
        let inputs = with_input(&inputs, *own, ticks[gap].value.midpoint(ticks[gap + 1].value));
        (space.holds(&inputs) && plan.result.axis.contains(space.function.value(&inputs))).then_some(inputs)
    };
    let readings = space.spread(READINGS).into_par_iter().enumerate();
    readings.filter_map(|reading| in_gap(reading).map(added)).reduce(|| 0.0, f64::max)
}

/// The two edges of the band, if there is one, in each net.
pub(super) fn band_edges(net: &Net) -> Vec<Vec<Point>> {
    const CORNERS: usize = 101;
    let lattice = net.lattice();
    let Some(band) = &lattice.space.band else { return Vec::new() };
    let mut edges = Vec::new();
    for end in [0.0, 1.0] {
        let shares =
            even_shares(CORNERS).map(|along| if net.pair()[0] == band.input { [end, along] } else { [along, end] });
        let corners: Vec<Vec<Point>> = shares.map(|shares| net.points(&lattice.inputs_at(shares))).collect();
        for side in 0..net.count() {
            edges.push(corners.iter().map(|in_nets| in_nets[side]).collect());
        }
    }
    edges
}
