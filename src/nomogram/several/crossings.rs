//! Readings from the crossings of a net's curves as they are drawn.
//!
//! A drawn curve is a polyline, a few thousandths of a millimetre off the true one. A flat crossing and a long
//! straightedge can make hundredths of that, so the stated error must include it.

use kurbo::{Line, ParamCurveNearest, Point};
use rayon::prelude::*;

use super::Plan;
use super::net::Net;
use crate::draw::nomogram::{NetFamily, Spine};
use crate::numeric::Angle;

/// No reader can place a crossing that is flatter than this.
const FLATTEST: Angle = Angle::from_degrees(5.0);
/// Two curves that do not both come this near to their true crossing, in millimetres, stop short of it.
const REACH: f64 = 0.01;
/// A shift of the crossing counts most at one end of the third scale, and the middle serves if an end has no result.
const SHARES_OF_THIRD: [f64; 3] = [0.0, 0.5, 1.0];

struct DrawnCurve<'a> {
    value: f64,
    spine: &'a Spine,
    corners: Vec<Point>,
}

impl DrawnCurve<'_> {
    /// The straight piece that passes `point`, if one does.
    fn piece_at(&self, point: Point) -> Option<Line> {
        let pieces = self.corners.array_windows().map(|&[from, to]| Line::new(from, to));
        let distances = pieces.map(|piece| (piece.nearest(point, 0.0).distance_sq, piece));
        let (squared, piece) = distances.min_by(|a, b| a.0.total_cmp(&b.0))?;
        (squared < REACH * REACH).then_some(piece)
    }

    fn crossing(&self, other: &Self) -> Option<Point> {
        // The upright lines of twin nets do not run along the other input, so either curve may know the place.
        let pieces = |near: Point| self.piece_at(near).zip(other.piece_at(near));
        let (own, others) = pieces(self.spine.point(other.value)).or_else(|| pieces(other.spine.point(self.value)))?;
        let sine = (own.p1 - own.p0).normalize().cross((others.p1 - others.p0).normalize());
        own.crossing_point(others).filter(|_| sine.abs() > FLATTEST.sin())
    }
}

fn drawn_curves(family: &NetFamily) -> Vec<DrawnCurve<'_>> {
    let mut curves = Vec::new();
    for (tick, spine) in &family.curves {
        curves.push(DrawnCurve { value: tick.value, spine, corners: spine.polyline(spine.axis.low, spine.axis.high) });
    }
    curves
}

/// The miss in millimetres of each such reading. `families` are two for each net, or the one of a symmetric net.
pub(super) fn misses(plan: &Plan, net: &Net, families: &[NetFamily]) -> Vec<f64> {
    let curves: Vec<Vec<DrawnCurve>> = families.iter().map(drawn_curves).collect();
    let (space, [first, second], third) = (net.lattice().space, net.pair(), net.lattice().single);
    let family = |side: usize, input: usize| &curves[(2 * side + input).min(curves.len() - 1)];
    let crossing = |side: usize, values: [f64; 2]| {
        let [one, other] = [0, 1].map(|input| family(side, input).iter().find(|curve| curve.value == values[input]));
        one?.crossing(other?)
    };
    let along_curve = |one: &DrawnCurve| {
        let (mut readings, mut starts) = (Vec::new(), Vec::new());
        for other in family(0, 1) {
            let in_nets: Option<Vec<Point>> =
                (0..net.count()).map(|side| crossing(side, [one.value, other.value])).collect();
            let Some(in_nets) = in_nets else { continue };
            for share in SHARES_OF_THIRD {
                let mut inputs = [0.0; 3];
                (inputs[first], inputs[second], inputs[third]) =
                    (one.value, other.value, space.ranges[third].value(share));
                readings.push(inputs.to_vec());
                starts.push(in_nets.clone());
            }
        }
        let results = space.function.values(&readings);
        let shown = (0..readings.len()).filter(|&index| plan.result.axis.contains(results[index]));
        let misses =
            shown.filter_map(|index| plan.miss(&plan.reading_from(&starts[index], &readings[index]), results[index]));
        misses.filter(|miss| miss.is_finite()).collect::<Vec<f64>>()
    };
    family(0, 0).par_iter().map(along_curve).collect::<Vec<_>>().concat()
}
