//! Wind on a stretch of the span, exactly and by the simplified check of Gaber 1914, section 1.V.B.

use super::{Bridge, Height, Line, LoadDirection, State};
use crate::arch::{AxisPoint, Side};
use crate::error::Result;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Wind {
    /// The force of the wind per length of span.
    pub(crate) intensity: f64,
    pub(crate) stretch: [f64; 2],
}

impl Wind {
    pub(crate) fn exact(self, bridge: &Bridge, height: Height) -> Result<State<'_>> {
        bridge.carry(&Line::uniform(LoadDirection::Transverse, height, self.stretch, self.intensity).into())
    }

    /// M′ of eqs. 30 and 31, corrected: the axis stretched out into a clamped beam.
    pub(crate) fn beam_moment(self, bridge: &Bridge, point: &AxisPoint) -> f64 {
        let at = bridge.place(point)[0] / bridge.span();
        let loaded_to = |x: f64| {
            let s = x / bridge.span();
            let ends = [-s * s * (6.0 - 8.0 * s + 3.0 * s * s) / 12.0, -s * s * s * (4.0 - 3.0 * s) / 12.0];
            let simple = if at < s { s * (1.0 - s / 2.0) * at - at * at / 2.0 } else { s * s / 2.0 * (1.0 - at) };
            ends[0] * (1.0 - at) + ends[1] * at + simple
        };
        let length = bridge.length();
        self.intensity * length * length * (loaded_to(self.stretch[1]) - loaded_to(self.stretch[0]))
    }

    /// p₂: the wind on one half, spread over its rise.
    pub(crate) fn per_height(self, bridge: &Bridge, side: Side) -> f64 {
        self.intensity * bridge.springing(side).x.abs() / bridge.rise(side)
    }

    /// M″ of eqs. 32 and 33: the half that holds `point` as an upright cantilever.
    pub(crate) fn cantilever_moment(self, bridge: &Bridge, point: &AxisPoint) -> f64 {
        let side = Side::of(point.t);
        let [first, second] = self.stretch.map(|x| {
            let t = bridge.t_at(x);
            let above = (bridge.at(side.pick(t.min(0.0), t.max(0.0))).y - point.y).max(0.0);
            above * above / 2.0
        });
        self.per_height(bridge, side) * (second - first).abs()
    }

    /// The size of ν = ν₁ + ν₂.
    pub(crate) fn simplified_stress(self, bridge: &Bridge, point: &AxisPoint) -> f64 {
        let slice = bridge.section.at(point);
        6.0 * (self.beam_moment(bridge, point).abs() + self.cantilever_moment(bridge, point))
            / (slice.area * slice.width)
    }
}
