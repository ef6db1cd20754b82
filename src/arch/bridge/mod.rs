//! The clamped arch as a bridge: Gaber 1914, Hawranek 1937 and Ritter 1907.
//!
//! Every state of a [`Bridge`] is one solution of a [`Frame`]. Outside of an [`AxisPoint`], a place
//! is given as an engineer measures it: x and y from the left springing.

mod action;
mod buckling;
mod centring;
mod influence;
mod moving_load;
mod power_arch;
mod power_law;
mod profile;
mod section;
mod shape;
mod springing_lines;
mod state;
mod support;
mod train;
mod truss;
mod uniform_circle;
mod wind;

pub(crate) use action::{Action, Concrete, Force, Height, Line, LoadDirection, Loads};
pub(crate) use centring::{Centring, Chord};
pub(crate) use influence::{Centre, Ordinates};
pub(crate) use moving_load::{Carried, MovingLoad};
pub(crate) use power_arch::PowerArch;
pub(crate) use power_law::PowerLaw;
pub(crate) use profile::{Knot, Profile};
pub(crate) use section::{Edge, Outline, Section, Theory, Torsion, TransverseStresses};
pub(crate) use shape::Shape;
pub(crate) use springing_lines::Hyperbolas;
pub(crate) use state::{Cut, Reaction, State};
pub(crate) use support::{Block, Support};
pub(crate) use train::{Deck, Extreme, Placing, Railway, Standing, Traffic, Train};
pub(crate) use truss::{Bar, Truss, buckling_stress};
pub(crate) use uniform_circle::UniformCircle;
pub(crate) use wind::Wind;

use super::{Axis, AxisPoint, Frame, Matrix, Panels, Plane, Rule, Running, Side, Station, Vector};
use crate::error::Result;
use crate::numeric::search::last_where;

/// An arch with its abutments, and the theory by which it is analysed.
#[derive(Clone, Debug)]
pub(crate) struct Bridge {
    axis: Axis,
    springings: [AxisPoint; 2],
    pub(crate) section: Section,
    pub(crate) theory: Theory,
    pub(crate) supports: [Support; 2],
    /// The t of the joints between the segments of a hand calculation, which sums over their
    /// middles. `None` for converged integrals.
    pub(crate) joints: Option<Vec<f64>>,
}

impl Bridge {
    /// An arch on rigid abutments, whose integrals are taken to convergence.
    pub(crate) fn new(axis: Axis, section: Section, theory: Theory) -> Self {
        let springings = Side::BOTH.map(|side| axis.springing(side));
        Self { axis, springings, section, theory, supports: Default::default(), joints: None }
    }

    /// The same arch under another theory.
    pub(crate) fn under(&self, theory: Theory) -> Self {
        Self { theory, ..self.clone() }
    }

    /// The same arch with one modulus: the mean of both edges over the span.
    pub(crate) fn homogeneous(&self) -> Self {
        let share = |(t, dt): (f64, f64)| {
            let point = self.at(t);
            let sum: f64 = self.section.moduli.iter().map(|modulus| modulus.at(&point)).sum();
            sum / 2.0 * point.cos * point.speed * dt / self.span()
        };
        let mean = self.smooth_panels([]).nodes(Rule::Gauss).map(share).sum();
        let mut bridge = self.clone();
        bridge.section.moduli = [mean; 2].map(Profile::Constant);
        bridge
    }

    pub(crate) fn at(&self, t: f64) -> AxisPoint {
        self.axis.at(t)
    }

    pub(crate) fn springing(&self, side: Side) -> &AxisPoint {
        &self.springings[side.index()]
    }

    pub(crate) fn span(&self) -> f64 {
        self.springings[1].x - self.springings[0].x
    }

    /// The height of the crown above a springing.
    pub(crate) fn rise(&self, side: Side) -> f64 {
        -self.springing(side).y
    }

    /// x and y from the left springing.
    pub(crate) fn place(&self, point: &AxisPoint) -> [f64; 2] {
        self.measured([point.x, point.y])
    }

    fn measured(&self, [x, y]: [f64; 2]) -> [f64; 2] {
        [x - self.springings[0].x, y - self.springings[0].y]
    }

    /// The t of the place above `x`, or of the nearer springing.
    pub(crate) fn t_at(&self, x: f64) -> f64 {
        let from_crown = x + self.springings[0].x;
        if x <= 0.0 {
            -1.0
        } else if x >= self.span() {
            1.0
        } else {
            last_where(0.0, 1f64.copysign(from_crown), |t| self.at(t).x.abs() <= from_crown.abs())
        }
    }

    /// x and y of the line of thrust at a section with these `forces`; NaN unless they compress it.
    pub(crate) fn thrust_point(&self, point: &AxisPoint, forces: Vector) -> [f64; 2] {
        self.place(&point.offset(if forces[1] > 0.0 { forces[0] / forces[1] } else { f64::NAN }))
    }

    /// The length of the axis.
    pub(crate) fn length(&self) -> f64 {
        self.integral(|_| 1.0)
    }

    /// ∫ `value` ds along the axis.
    pub(crate) fn integral(&self, value: impl Fn(&AxisPoint) -> f64) -> f64 {
        let term = |(t, dt): (f64, f64)| value(&self.at(t)) * self.at(t).speed * dt;
        self.smooth_panels([]).nodes(Rule::Gauss).map(term).sum()
    }

    /// The t of the ends of `count` arcs of equal length.
    pub(crate) fn equal_arcs(&self, count: usize) -> Vec<f64> {
        // Rounding to this strips the noise from t = 0 and from the t of a circle.
        const GRAIN: f64 = (1u64 << 44) as f64;
        let speed = |t: f64| self.at(t).speed;
        let lengths = Running::new(&self.smooth_panels([]), speed);
        let step = lengths.to(1.0, speed) / count as f64;
        let end = |index: usize| last_where(-1.0, 1.0, |t| lengths.to(t, speed) <= step * index as f64);
        (0..=count).map(|index| (end(index) * GRAIN).round() / GRAIN + 0.0).collect()
    }

    /// The number of quadrature nodes, which is what a solution costs.
    pub(crate) fn node_count(&self) -> usize {
        let (panels, rule) = self.quadrature(&[]);
        panels.node_count(rule)
    }

    /// Panels on which the section and, with `breaks`, the loads are smooth.
    fn smooth_panels(&self, breaks: impl IntoIterator<Item = f64>) -> Panels {
        let breaks = breaks.into_iter().chain(self.section.kinks()).chain([-0.5, 0.5]);
        Panels::refined(&self.axis, breaks, |t| self.section.at(&self.at(t)).size())
    }

    /// A load between two joints splits its segment, which keeps influence lines continuous.
    fn quadrature(&self, breaks: &[f64]) -> (Panels, Rule) {
        let breaks = breaks.iter().copied();
        match &self.joints {
            None => (self.smooth_panels(breaks), Rule::Gauss),
            Some(joints) => (Panels::between(joints.iter().copied().chain(breaks).chain([0.0])), Rule::Midpoint),
        }
    }

    /// The frame for loads that start, end or act at `breaks`.
    pub(crate) fn frame(&self, plane: Plane, breaks: &[f64]) -> Result<Frame> {
        self.frame_of(plane, breaks, |point| self.compliance(plane, point))
    }

    fn compliance(&self, plane: Plane, point: &AxisPoint) -> Matrix {
        self.section.at(point).compliance(plane, self.theory, point.curvature)
    }

    fn frame_of(&self, plane: Plane, breaks: &[f64], compliance: impl Fn(&AxisPoint) -> Matrix) -> Result<Frame> {
        let (panels, rule) = self.quadrature(breaks);
        let abutments = Side::BOTH.map(|side| self.abutment(plane, side));
        let points = panels.nodes(rule).map(|(t, dt)| (self.at(t), dt));
        Frame::new(plane, points.map(|(point, dt)| Station::new(point, dt, compliance(&point))).collect(), abutments)
    }

    fn abutment(&self, plane: Plane, side: Side) -> Station {
        Station::abutment(*self.springing(side), self.supports[side.index()].compliance(plane, self.theory, side))
    }
}
