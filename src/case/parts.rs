//! The parts of a [`Draft`](super::Draft). Lengths are in m, angles in degrees, and all else in the units of the case.
//!
//! Each is checked with the whole case, by the rules for its keys in a file.

use super::axis::{ArcKeys, AxisKeys, Shape};
use super::bridge::keys::{self as bridge, LawKeys, SectionKeys};
use super::centring::keys::MemberKeys;
use super::dam::keys::LevelKeys;
use super::keys::Either::{Other, Plain};
use super::ring::keys::{AbutmentKeys, ConcreteKeys, FilletKeys, LawName, LoadKeys, LoadType, ThicknessKeys};
use crate::language::Phrase;

macro_rules! parts {
    ($($(#[$doc:meta])* $name:ident($keys:ty);)+) => {$(
        $(#[$doc])*
        #[derive(Clone, Debug)]
        #[must_use]
        pub struct $name(pub(super) $keys);
    )+};
}

parts! {
    /// What an arch is made of.
    Concrete(ConcreteKeys);
    /// The centre line of a ring or a bridge.
    Axis(AxisKeys);
    /// How thick a ring is.
    Thickness(ThicknessKeys);
    /// The rock of a ring or a dam.
    Abutment(AbutmentKeys);
    /// A load on a whole ring.
    RingLoad(LoadKeys);
    /// A ring of a dam.
    Level(LevelKeys);
    /// The solid section of a bridge.
    Section(SectionKeys);
    /// A downward load on a bridge.
    BridgeLoad(bridge::LoadKeys);
    /// A bar of a centring truss.
    Member(MemberKeys);
}

/// A declared table with these keys alone: `given!(AxisKeys { radius, shape: Shape::Circle })`.
macro_rules! given {
    ($keys:path { $($key:ident $(: $value:expr)?),+ }) => {{
        let mut keys = <$keys>::default();
        $($(let $key = $value;)? keys.$key = $key.into();)+
        keys
    }};
}
pub(super) use given;

impl Concrete {
    /// Concrete with the modulus of elasticity E.
    pub fn new(modulus: f64) -> Self {
        Self(given!(ConcreteKeys { modulus }))
    }

    /// The strain per kelvin, which temperatures need.
    pub fn expansion(self, per_kelvin: f64) -> Self {
        Self(ConcreteKeys { expansion: per_kelvin.into(), ..self.0 })
    }

    /// Its weight per m³, for a dam or a bridge.
    pub fn unit_weight(self, weight: f64) -> Self {
        Self(ConcreteKeys { unit_weight: weight.into(), ..self.0 })
    }
}

impl Axis {
    /// A circle whose halves each span the angle `phi_k`.
    pub fn circle(radius: f64, phi_k: f64) -> Self {
        Self(given!(AxisKeys { shape: Shape::Circle, radius, phi_k }))
    }

    /// The same, from the distance between its springings.
    pub fn circle_over(chord: f64, phi_k: f64) -> Self {
        Self(given!(AxisKeys { shape: Shape::Circle, chord, phi_k }))
    }

    /// For a dam with a [valley](super::Draft::valley): a circle that ends on the rock.
    pub fn to_rock(radius: f64) -> Self {
        Self(given!(AxisKeys { shape: Shape::Circle, radius }))
    }

    /// For a ring: the half axes across and along the valley, and the parameter ϑ of the springing.
    pub fn ellipse(a: f64, b: f64, theta_k: f64) -> Self {
        Self(given!(AxisKeys { shape: Shape::Ellipse, a, b, theta_k }))
    }

    /// A parabola over the whole `span`.
    pub fn parabola(span: f64, rise: f64) -> Self {
        Self(given!(AxisKeys { shape: Shape::Parabola, span, rise }))
    }

    /// For a bridge: the line of thrust of a constant section under its own weight.
    pub fn catenary(span: f64, rise: f64) -> Self {
        Self(given!(AxisKeys { shape: Shape::Catenary, span, rise }))
    }

    /// Arcs from the crown outward, each a radius and an angle.
    pub fn basket(arcs: &[(f64, f64)]) -> Self {
        let arcs: Vec<ArcKeys> = arcs.iter().map(|&(radius, angle)| given!(ArcKeys { radius, angle })).collect();
        Self(given!(AxisKeys { shape: Shape::Basket, arcs }))
    }
}

impl Thickness {
    /// The same everywhere.
    pub fn constant(thickness: f64) -> Self {
        Self(given!(ThicknessKeys { crown: thickness }))
    }

    /// d = d_S / cos aφ, Kettner 1959, eq. 44.
    pub fn perkins(crown: f64, springing: f64) -> Self {
        Self(given!(ThicknessKeys { law: LawName::Perkins, crown, springing }))
    }

    /// d linear in cos φ, eq. 88.
    pub fn rolin(crown: f64, springing: f64) -> Self {
        Self(given!(ThicknessKeys { law: LawName::Rolin, crown, springing }))
    }

    /// Linear between pairs of place and thickness, from 0 at the crown or from −1 at the left springing, to 1.
    pub fn table(rows: &[[f64; 2]]) -> Self {
        Self(given!(ThicknessKeys { law: LawName::Table, table: rows.to_vec() }))
    }

    /// Adds a circular fillet on the air face that makes the springings wider by the share `widening`.
    pub fn fillet(self, radius: f64, widening: f64) -> Self {
        Self(ThicknessKeys { fillet: given!(FilletKeys { radius, widening }), ..self.0 })
    }
}

impl Abutment {
    /// Vogt's abutment for `mu` = E/E_rock, with Lieurance's coefficients.
    pub fn vogt(mu: f64) -> Self {
        Self(given!(AbutmentKeys { mu }))
    }
}

impl RingLoad {
    /// A uniform pressure on the water face.
    pub fn water(pressure: f64) -> Self {
        Self(given!(LoadKeys { r#type: LoadType::Water, p: pressure }))
    }

    /// A uniform warming, in K.
    pub fn heat(kelvin: f64) -> Self {
        Self(given!(LoadKeys { r#type: LoadType::Heat, t: kelvin }))
    }

    /// The air face is warmer than the water face by this many K.
    pub fn gradient(kelvin: f64) -> Self {
        Self(given!(LoadKeys { r#type: LoadType::Gradient, delta_t: kelvin }))
    }

    /// The name by which combinations call it.
    pub fn name(self, name: &str) -> Self {
        Self(LoadKeys { name: Phrase::same(name).into(), ..self.0 })
    }
}

impl Level {
    /// A ring at this elevation.
    pub fn new(elevation: f64, axis: Axis, thickness: Thickness) -> Self {
        Self(given!(LevelKeys { elevation, axis: axis.0, thickness: thickness.0 }))
    }

    /// The upstream position of its water face at the crown.
    pub fn water_face(self, position: f64) -> Self {
        Self(LevelKeys { water_face: position.into(), ..self.0 })
    }

    /// Its uniform warming, and by how much its air face is warmer than its water face, in K.
    pub fn temperatures(self, t: f64, delta_t: f64) -> Self {
        Self(LevelKeys { t: Plain(t).into(), delta_t: Plain(delta_t).into(), ..self.0 })
    }
}

impl Section {
    /// A rectangle whose depth grows evenly from the crown to the springings.
    pub fn rectangle(width: f64, crown_depth: f64, springing_depth: f64) -> Self {
        let depth = given!(LawKeys { crown: crown_depth, springing: springing_depth });
        Self(given!(SectionKeys { width: Plain(width), depth: Other(depth.into()) }))
    }
}

impl BridgeLoad {
    /// A permanent force at `x` from the left springing.
    pub fn force(x: f64, size: f64) -> Self {
        Self(given!(bridge::LoadKeys { x, force: size }))
    }

    /// A permanent load per length of span, between two x.
    pub fn line(from: f64, to: f64, intensity: f64) -> Self {
        Self(given!(bridge::LoadKeys { from, to, intensity: Plain(intensity) }))
    }

    /// Makes it count only where it is adverse: a line load on the adverse parts of its stretch, and the forces of one
    /// name together.
    pub fn live(self, name: &str) -> Self {
        Self(bridge::LoadKeys { permanent: false.into(), name: name.to_owned().into(), ..self.0 })
    }

    /// Makes a live line load act on its whole stretch or not at all, together with the forces of its name.
    pub fn whole(self) -> Self {
        Self(bridge::LoadKeys { whole: true.into(), ..self.0 })
    }
}

impl Member {
    /// A rectangular timber between two points, each as x and y from the left hinge.
    pub fn new(name: &str, from: [f64; 2], to: [f64; 2], [width, depth]: [f64; 2]) -> Self {
        Self(given!(MemberKeys { name: name.to_owned(), from, to, area: width * depth, side: width.min(depth) }))
    }
}
