//! Where the springing forces of a moving load meet, the curves that they touch, and Gaber's
//! shortcut through these: Gaber 1914, sections 1.III.3 and 2.I.K.

use super::{Bridge, Force, Height, LoadDirection, Reaction, State};
use crate::arch::{Plane, Side, Vector};
use crate::error::Result;

impl Bridge {
    /// The point that the lines of action of two wrenches share; not finite if they are parallel.
    fn crossing(&self, first: Vector, second: Vector) -> [f64; 2] {
        // A wrench's line is M + y·Fx − x·Fy = 0.
        let [one, y, minus_x] = first.cross(&second).into();
        self.measured([-minus_x / one, y / one])
    }

    /// The point at which the springing force of a moving `force` touches its envelope, by a central
    /// difference that is right to about 1e-8. `None` for a force on a springing.
    pub(crate) fn envelope_point(&self, force: Force, side: Side) -> Result<Option<[f64; 2]>> {
        // The step is this share of the way to the nearer springing. The error goes with its square.
        const STEP: f64 = 1e-4;
        let step = (1.0 - force.t.abs()) * STEP;
        if step <= 0.0 {
            return Ok(None);
        }
        let wrench = |t: f64| Ok::<_, crate::Error>(self.carry(&Force { t, ..force }.into())?.wrench(side));
        Ok(Some(self.crossing(wrench(force.t)?, wrench(force.t + step)? - wrench(force.t - step)?)))
    }
}

impl State<'_> {
    /// Where the two springing forces meet; for a vertical load the height is v of eq. 11.
    pub(crate) fn intersection(&self) -> [f64; 2] {
        self.bridge().crossing(self.wrench(Side::Left), self.wrench(Side::Right))
    }
}

/// The intersection line taken as straight, and the envelopes as hyperbolas. All three are fitted to
/// the exact forces of a load at mid-span.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Hyperbolas {
    span: f64,
    /// The height of the intersection line at mid-span, v, and its slope.
    pub(crate) height: f64,
    slope: f64,
    /// The hyperbolas of the left and the right springing.
    pub(crate) branches: [Branch; 2],
}

/// The hyperbola depth · distance = pq/4, with the distance from the springing's vertical and the depth below
/// the other asymptote.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Branch {
    /// The height of that asymptote over the springing's vertical, and its slope toward the span.
    pub(crate) asymptote: [f64; 2],
    /// The lengths that the force of the mid-span load cuts from the two asymptotes.
    pub(crate) p: f64,
    pub(crate) q: f64,
}

impl Branch {
    /// Its height at `distance` from the springing's vertical.
    pub(crate) fn height(&self, distance: f64) -> f64 {
        self.asymptote[0] + self.asymptote[1] * distance - self.p * self.q / (4.0 * distance)
    }

    /// The slope of its tangent through the point at `distance` from the springing's vertical and at `height`.
    fn tangent_slope(&self, distance: f64, height: f64) -> f64 {
        let [top, inward] = self.asymptote;
        let (product, depth) = (self.p * self.q / 4.0, top + inward * distance - height);
        let root = (product.sqrt() + (product - distance * depth).sqrt()) / distance;
        root * root + inward
    }
}

impl Hyperbolas {
    /// Sections K.2 and K.4. The asymptotes halve the distance from the elastic centre to the
    /// intersection line. That of the higher springing is parallel to it, the other slopes the opposite way.
    pub(crate) fn new(bridge: &Bridge) -> Result<Self> {
        let (span, centre) = (bridge.span(), bridge.centre(Plane::In)?);
        let middle =
            bridge.carry(&Force::unit(LoadDirection::Vertical, Height::AXIS, bridge.t_at(span / 2.0)).into())?;
        let ([_, height], slope, [x, y]) = (middle.intersection(), centre.slope(), centre.place);
        let halfway = f64::midpoint(y, height + slope * (x - span / 2.0));
        let branch = |side: Side| {
            let Reaction { vertical, thrust, .. } = middle.reaction(side);
            let inward = -slope.abs();
            let top = halfway - inward * side.pick(x, span - x);
            let q = top - (height - vertical / thrust * span / 2.0);
            Branch { asymptote: [top, inward], p: q / (vertical / thrust - inward), q }
        };
        Ok(Self { span, height, slope, branches: Side::BOTH.map(branch) })
    }

    /// The height of the intersection line above `x`.
    pub(crate) fn line(&self, x: f64) -> f64 {
        self.height + self.slope * (x - self.span / 2.0)
    }

    /// The left reaction to a unit load at `x`, from the tangents to both hyperbolas. Not finite
    /// where there is no tangent.
    pub(crate) fn reaction(&self, x: f64) -> Reaction {
        if x <= 0.0 || x >= self.span {
            return Reaction { moment: 0.0, vertical: if x <= 0.0 { 1.0 } else { 0.0 }, thrust: 0.0 };
        }
        let left = self.branches[0].tangent_slope(x, self.line(x));
        let right = self.branches[1].tangent_slope(self.span - x, self.line(x));
        let thrust = 1.0 / (left + right);
        Reaction { moment: thrust * (self.line(x) - left * x), vertical: thrust * left, thrust }
    }
}
