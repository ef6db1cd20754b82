//! Lengths along an axis, and the places that they lead to.

use super::{Axis, Curve, Panels, Running, Side};

/// The most Newton steps in the search for a place.
const MOST_ITERATIONS: usize = 60;
/// The search ends with a step below this share of t. Newton's method then leaves an error of about its square.
const LAST_STEP: f64 = 1e-11;

/// Converts between t and the *share*: the length from the crown over that of the half, with the
/// sign of t. Both ways are right to 1e-14.
#[derive(Clone, Debug)]
pub(crate) struct Lengths {
    axis: Axis,
    running: Running<f64>,
    halves: [f64; 2],
}

impl Lengths {
    pub(crate) fn new(axis: &Axis) -> Self {
        let speed = |t| axis.at(t).speed;
        let running = Running::new(&Panels::refined(axis, [], |_| 1.0), speed);
        let left = running.to(0.0, speed);
        Self { axis: axis.clone(), halves: [left, running.to(1.0, speed) - left], running }
    }

    pub(crate) fn half(&self, side: Side) -> f64 {
        self.halves[side.index()]
    }

    pub(crate) fn share(&self, t: f64) -> f64 {
        if self.equals_share(t) {
            return t;
        }
        let from_crown = self.running.to(t, |t| self.axis.at(t).speed) - self.half(Side::Left);
        (from_crown / self.half(Side::of(t))).copysign(t)
    }

    /// The t at `share`.
    pub(crate) fn place(&self, share: f64) -> f64 {
        if self.equals_share(share) {
            return share;
        }
        // The length grows ever faster or ever slower along each curve, so Newton's method, kept on
        // the half, closes in from one side.
        let (half, mut t) = (self.half(Side::of(share)), share);
        for _ in 0..MOST_ITERATIONS {
            let step = (share - self.share(t)) * half / self.axis.at(t).speed;
            t = (t.abs() + step * share.signum()).clamp(0.0, 1.0).copysign(share);
            if step.abs() < LAST_STEP * t.abs() {
                break;
            }
        }
        t
    }

    /// Whether `t` needs no conversion: at the crown, at a springing, and on a half that is made of pieces.
    fn equals_share(&self, t: f64) -> bool {
        t == 0.0 || t.abs() == 1.0 || matches!(self.axis.half(Side::of(t)), Curve::Pieces(_))
    }
}
