//! Lays three exact scales on the page.

use kurbo::{Point, Rect};

use super::Scales;
use crate::draw::Axis;
use crate::sheet::nomogram::RESULT;
use crate::sheet::nomogram::merit::{POINTS, cut_fault, levels_of, shortness};
use crate::sheet::nomogram::projection::Projection;
use crate::sheet::nomogram::surface::{Surface, even};

/// Below this share of the field's height, the fault of a scale grows steeply.
const STUMP: f64 = 0.6;

impl Scales<'_> {
    /// The map with the least mean square of the faults of the straightedges, and of the shortness of each half of a
    /// parameter's scale.
    pub(in crate::sheet::nomogram) fn projection(
        &self,
        surface: &Surface,
        results: Axis,
        field: Rect,
    ) -> Option<Projection> {
        let axes = [surface.ranges[0], surface.ranges[1], levels_of(results)];
        let points = std::array::from_fn(|scale| {
            even(POINTS).map(|share| (self.place)(scale, axes[scale].value(share))).collect()
        });
        let nodes = (0..POINTS).step_by(3);
        let level = |pair: [usize; 2]| {
            axes[RESULT]
                .share(surface.value([0, 1].map(|side| axes[side].value(pair[side] as f64 / (POINTS - 1) as f64))))
        };
        let lines = nodes
            .clone()
            .flat_map(|first| nodes.clone().map(move |second| [first, second]))
            .map(|pair| (pair, level(pair)));
        let lines: Vec<_> = lines.filter(|(_, level)| (0.0..=1.0).contains(level)).collect();
        let fault = |points: &[Vec<Point>; 3]| {
            let halves = points[..RESULT]
                .iter()
                .flat_map(|scale| [scale[POINTS / 2] - scale[0], scale[POINTS - 1] - scale[POINTS / 2]]);
            let of_stumps =
                points.iter().map(|scale| (STUMP * field.height() / scale[0].distance(scale[POINTS - 1])).powi(6));
            cut_fault(points, &lines, field)
                + of_stumps.sum::<f64>()
                + halves.map(|half| shortness(2.0 * half, field).powi(2)).sum::<f64>() / 2.0
        };
        Projection::best(points, field, fault).map(|(_, projection)| projection)
    }
}
