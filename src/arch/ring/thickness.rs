//! How the thickness of a half ring grows from the crown to the springing.

use super::Line;
use crate::arch::AxisPoint;
use crate::numeric::Angle;
use crate::numeric::chords::piecewise_linear;

/// φ is the angle between a section and the crown's, on any axis.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Law {
    Constant,
    /// d = d_S / cos aφ, Kettner 1959, eq. 44. It needs d_K ≥ d_S.
    Perkins,
    /// 1/d and 1/J each linear in sin φ, eqs. 85 and 86.
    Mensch,
    /// d linear in cos φ, eq. 88.
    Rolin,
    /// Each face is the circle through its points at the crown and the springing. The ring's
    /// `line` must be a circle of this `radius`.
    TwoCircles {
        radius: f64,
        line: Line,
    },
    /// Linear between pairs of a share of the length, rising from 0 to 1, and a thickness.
    Table(Vec<(f64, f64)>),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Thickness {
    pub(crate) law: Law,
    pub(crate) crown: f64,
    pub(crate) springing: f64,
    /// sin φ_K.
    end_sin: f64,
    /// 1 − cos φ_K.
    end_versine: f64,
    /// Perkins's a, eq. 46.
    taper: f64,
}

/// J of a rectangle one unit high.
pub(super) fn inertia(thickness: f64) -> f64 {
    thickness * thickness * thickness / 12.0
}

impl Thickness {
    /// `end` is the springing of the axis.
    pub(crate) fn new(law: Law, crown: f64, springing: f64, end: &AxisPoint) -> Self {
        let taper = if law == Law::Perkins { libm::acos(crown / springing) / end.angle().radians() } else { 0.0 };
        Self { law, crown, springing, end_sin: end.sin.abs(), end_versine: end.versine(), taper }
    }

    pub(crate) fn is_constant(&self) -> bool {
        match &self.law {
            Law::Table(rows) => rows.iter().all(|&(_, thickness)| thickness == self.crown),
            _ => self.crown == self.springing,
        }
    }

    /// d and J at `point` of the axis, whose `share` of the half's length only a table asks for.
    pub(crate) fn at(&self, point: &AxisPoint, share: impl FnOnce() -> f64) -> (f64, f64) {
        let (crown, springing) = (self.crown, self.springing);
        let thickness = match self.law {
            Law::Constant => crown,
            Law::Perkins => crown / Angle::from_degrees(self.taper * point.angle().degrees()).cos(),
            Law::Mensch => {
                let part = point.sin.abs() / self.end_sin;
                let between = |crown: f64, springing: f64| 1.0 / ((1.0 - part) / crown + part / springing);
                return (between(crown, springing), between(inertia(crown), inertia(springing)));
            }
            Law::Rolin => self.by_rolin(point),
            Law::TwoCircles { radius, line } => {
                let outward = if line == Line::Centre { 0.5 } else { 0.0 };
                let face = |part: f64| self.on_circle(radius + part * crown, radius + part * springing, point);
                face(outward) - face(outward - 1.0)
            }
            Law::Table(ref rows) => piecewise_linear(rows, |&row| row, share()),
        };
        (thickness, inertia(thickness))
    }

    /// Whether the law arrives at the springing's thickness at `end`. Two circles do not when a
    /// face turns back before the springing.
    pub(crate) fn reaches(&self, end: &AxisPoint) -> bool {
        const TOLERANCE: f64 = 1e-6;
        let (thickness, _) = self.at(end, || 1.0);
        (thickness / self.springing - 1.0).abs() < TOLERANCE
    }

    /// The thickness at `point` by Rolin's eq. 88, whatever the ring's own law is.
    pub(super) fn by_rolin(&self, point: &AxisPoint) -> f64 {
        self.crown + (self.springing - self.crown) * point.versine() / self.end_versine
    }

    /// The distance from the axis's centre of curvature, along the section at `point`, to the
    /// circle that is `crown` and `springing` away at the ends. Written in that circle's curvature,
    /// so that it may be straight.
    fn on_circle(&self, crown: f64, springing: f64, point: &AxisPoint) -> f64 {
        let (gain, versine) = (springing - crown, self.end_versine);
        let curvature = 2.0 * (springing * versine - gain) / (gain * gain + 2.0 * crown * springing * versine);
        let bent = curvature * crown;
        let lean = point.cos * (1.0 - bent);
        crown * (2.0 - bent) / (lean + (lean * lean + bent * (2.0 - bent)).sqrt())
    }

    /// The shares at which the thickness has a kink.
    pub(super) fn kinks(&self) -> impl Iterator<Item = f64> + '_ {
        let rows = if let Law::Table(rows) = &self.law { &rows[..] } else { &[] };
        rows.iter().map(|&(share, _)| share)
    }
}
