//! The mechanics of a clamped arch: one solver for dam rings and bridges.
//!
//! The origin is the crown. x runs to the right and y away from the centre of curvature (up, or
//! upstream), so y ≤ 0 on the axis. A place on the axis is a parameter t: −1 at the left
//! springing, 0 at the crown and 1 at the right springing.

mod axis;
pub(crate) mod bridge;
pub(crate) mod buckling;
pub(crate) mod dam;
mod frame;
mod joint;
mod lengths;
mod panels;
pub(crate) mod ring;
mod statics;

pub(crate) use axis::{Axis, AxisPoint, Curve, Piece, Side, divisions};
pub(crate) use frame::{Frame, Loading, PointLoads, Solution, Station};
pub(crate) use joint::JointLoad;
pub(crate) use lengths::Lengths;
pub(crate) use panels::{Panels, Rule, Running};
pub(crate) use statics::{Matrix, Plane, SHEAR_FACTOR, Vector, bar_compliance};
