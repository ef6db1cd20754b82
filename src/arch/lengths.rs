//! Lengths along an axis, and the places that they lead to.

use super::{Axis, Curve, Panels, Running, Side};

const MOST_ITERATIONS: usize = 60;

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
        if self.is_share(t) {
            return t;
        }
        let from_crown = self.running.to(t, |t| self.axis.at(t).speed) - self.half(Side::Left);
        (from_crown / self.half(Side::of(t))).copysign(t)
    }

    /// The t at `share`.
    pub(crate) fn place(&self, share: f64) -> f64 {
        if self.is_share(share) {
            return share;
        }
        // The length grows ever faster or ever slower along each curve, so Newton's method, kept on
        // the half, closes in from one side.
        let (half, mut t) = (self.half(Side::of(share)), share);
        for _ in 0..MOST_ITERATIONS {
            let step = (share - self.share(t)) * half / self.axis.at(t).speed;
            t = (t.abs() + step * share.signum()).clamp(0.0, 1.0).copysign(share);
            if step.abs() < 1e-11 * t.abs() {
                break;
            }
        }
        t
    }

    fn is_share(&self, t: f64) -> bool {
        t == 0.0 || t.abs() == 1.0 || matches!(self.axis.half(Side::of(t)), Curve::Pieces(_))
    }
}
