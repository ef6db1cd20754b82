//! The [`Guide`] of a plan with pivot lines or nets.

use kurbo::Point;

use super::Plan;
use super::net::Net;
use crate::formula::Span;
use crate::nomogram::guide::{Guide, NetGrid, NetRow};
use crate::nomogram::shares::even_shares;
use crate::nomogram::space::{Space, with_input};
use crate::numeric::chords::around;
use crate::numeric::extent;

/// The points of a net's grid along each input.
const GRID: usize = 33;
/// The readings by which the grid is checked, and the margin on the worst of them.
const CHECKS: usize = 200;
const MARGIN: f64 = 1.5;

impl Plan<'_> {
    /// `error` is that of the printed nomogram.
    pub(in crate::nomogram) fn guide(&self, space: &Space, error: f64) -> Guide {
        let net = self.net.as_ref().map(|net| grid(net, space));
        let miss = |inputs: Vec<f64>| {
            let result = Some(space.function.value(&inputs)).filter(|&result| self.result.axis.contains(result))?;
            self.miss(&self.reading_from(&net.as_ref()?.points(&inputs)?, &inputs), result)
        };
        let through_grid = extent(space.spread(if net.is_some() { CHECKS } else { 0 }).into_iter().filter_map(miss)).1;
        Guide {
            inputs: space.function.inputs_with(&space.ranges),
            scales: self.scales.iter().map(|scale| (scale.input, scale.branches.clone())).collect(),
            pivots: self.pivots.clone(),
            result: self.result.clone(),
            takes_greater: false,
            error: error.max(MARGIN * through_grid),
            net,
        }
    }
}

fn grid(net: &Net, space: &Space) -> NetGrid {
    let [outer, inner] = space.band.as_ref().map_or(net.pair(), |band| [band.leader, band.input]);
    let row = |share: f64| {
        let [first, last] =
            [0.0, 1.0].map(|end| space.at_shares(&with_input(&vec![share; space.ranges.len()], inner, end)));
        let range = Span::new(first[inner], last[inner]);
        let points = even_shares(GRID).map(|share| net.points(&with_input(&first, inner, range.at(share)))).collect();
        NetRow { value: first[outer], range, points }
    };
    NetGrid { inputs: [outer, inner], rows: even_shares(GRID).map(row).collect() }
}

impl NetGrid {
    /// The point in each net, as the page's script finds it.
    fn points(&self, inputs: &[f64]) -> Option<Vec<Point>> {
        let ([one, other], across) = around(&self.rows, inputs[self.inputs[0]], |row| row.value)?;
        let end = |end: fn(&Span) -> f64| end(&one.range) + across * (end(&other.range) - end(&one.range));
        let place = Span::new(end(|range| range.low), end(|range| range.high)).share(inputs[self.inputs[1]])
            * (GRID - 1) as f64;
        let step = (place.max(0.0) as usize).min(GRID - 2);
        let in_net = |net: usize| {
            let [one, other] =
                [one, other].map(|row| row.points[step][net].lerp(row.points[step + 1][net], place - step as f64));
            one.lerp(other, across)
        };
        Some((0..one.points[0].len()).map(in_net).collect())
    }
}
