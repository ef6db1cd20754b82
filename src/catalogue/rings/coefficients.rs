//! `FAMILY.LOAD.RESULT`: forces and crown deflection of a symmetric ring on Vogt's abutments.
//!
//! Each point is one ring with E = 1 and r or b = 1, solved by [`crate::arch::ring`].

use super::{D_OVER_B, D_OVER_R, ROCK, abutment};
use crate::arch::ring::{Abutment, EndForces, HalfRing, Law, Line, Response, Ring, Thickness};
use crate::arch::{Axis, Curve, Side};
use crate::catalogue::circle::{HALF_ANGLE, KETTNER, PHI_K};
use crate::catalogue::ellipse::{RING_SHAPE, RING_SPRINGING, RING_THETA_K, modulus};
use crate::catalogue::group::{Function, Group, JointBound, Point, equation};
use crate::catalogue::parameter::Input;
use crate::catalogue::perkins::{A, DS_OVER_DK, FINITE_SPRINGING, RATIO, TAPER};
use crate::catalogue::words;
use crate::language::Phrase;
use crate::numeric::Angle;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Family {
    Circle,
    Perkins,
    Mensch,
    Rolin,
    Ellipse,
}

/// What the declarations of a family's functions share.
pub(super) struct Facts {
    pub(super) name: &'static str,
    /// The numbers of its equations in Kettner 1959.
    pub(super) equations: &'static str,
    /// The ring in words.
    pub(super) ring: Phrase,
}

/// One of the loads that act on the whole ring.
pub(super) struct UniformLoad {
    pub(super) name: &'static str,
    /// The index of its coefficients' symbols.
    pub(super) index: &'static str,
    /// The stress S that scales its results.
    pub(super) stress: &'static str,
    pub(super) meaning: Phrase,
}

pub(super) static LOADS: [UniformLoad; 3] = [
    UniformLoad { name: "water", index: "p", stress: "p", meaning: words::UNDER_WATER },
    UniformLoad { name: "heat", index: "t", stress: "E α_{t} t", meaning: words::UNDER_WARMING },
    UniformLoad { name: "gradient", index: "Δt", stress: "E α_{t} Δt", meaning: words::UNDER_GRADIENT },
];

/// Name, the coefficient's letter (Lieurance's), the quantity's letter, its place, and what it is.
pub(super) static RESULTS: [(&str, &str, &str, &str, Phrase); 6] = [
    ("M_crown", "m", "M", "S", words::M_CROWN),
    ("N_crown", "h", "N", "S", words::N_CROWN),
    ("M_springing", "m", "M", "K", words::M_SPRINGING),
    ("N_springing", "h", "N", "K", words::N_SPRINGING),
    ("Q_springing", "v", "Q", "K", words::Q_SPRINGING),
    ("deflection", "w", "δ", "S", words::DEFLECTION),
];

pub(super) const AIR_FACE_EXISTS: JointBound = JointBound {
    text: "a springing thinner than 2r",
    holds: |point| point.get(&D_OVER_R).is_none_or(|crown| crown < 2.0 * crown_over_springing(point)),
};

/// d_S/d_K, from whichever parameter gives it.
pub(super) fn crown_over_springing(point: Point) -> f64 {
    let from_taper = || point.get(&A).map(|a| Angle::from_degrees(a * point.value(&PHI_K)).cos());
    point.get(&DS_OVER_DK).or_else(from_taper).unwrap_or(1.0)
}

pub(super) fn groups() -> impl Iterator<Item = Group> {
    Family::ALL.into_iter().map(Family::group)
}

impl Family {
    pub(super) const ALL: [Self; 5] = [Self::Circle, Self::Perkins, Self::Mensch, Self::Rolin, Self::Ellipse];

    pub(super) fn facts(self) -> Facts {
        let (name, equations, ring) = match self {
            Self::Circle => ("circle", "23–42a", words::CIRCULAR_RING),
            Self::Perkins => ("perkins", "1–22, 44", words::PERKINS_RING),
            Self::Mensch => ("mensch", "1–22, 85, 86", words::MENSCH_RING),
            Self::Rolin => ("rolin", "1–22, 88", words::ROLIN_RING),
            Self::Ellipse => ("ellipse", "110–136", words::ELLIPTIC_RING),
        };
        Facts { name, equations, ring }
    }

    /// The symbol of the length L that the results are measured by.
    pub(super) fn length(self) -> &'static str {
        if self == Self::Ellipse { "b" } else { "r" }
    }

    /// The inputs that give the ring's plan.
    pub(super) fn shape(self) -> Vec<Input> {
        static OVER_RADIUS: Input = &[&D_OVER_R];
        static OVER_HALF_AXIS: Input = &[&D_OVER_B];
        match self {
            Self::Circle => vec![HALF_ANGLE, OVER_RADIUS],
            Self::Perkins => vec![HALF_ANGLE, OVER_RADIUS, TAPER],
            Self::Mensch | Self::Rolin => vec![HALF_ANGLE, OVER_RADIUS, RATIO],
            Self::Ellipse => vec![RING_SPRINGING, RING_SHAPE, OVER_HALF_AXIS],
        }
    }

    pub(super) fn inputs(self) -> Vec<Input> {
        self.shape().into_iter().chain(ROCK).collect()
    }

    pub(super) fn joint_bounds(self) -> Vec<JointBound> {
        match self {
            Self::Circle | Self::Ellipse => Vec::new(),
            Self::Perkins => vec![FINITE_SPRINGING, AIR_FACE_EXISTS],
            Self::Mensch | Self::Rolin => vec![AIR_FACE_EXISTS],
        }
    }

    fn group(self) -> Group {
        let Facts { name: family, equations, ring } = self.facts();
        let length = self.length();
        let mut functions = Vec::new();
        for UniformLoad { name: load, index, stress, meaning: cause } in &LOADS {
            for (result, letter, quantity, place, meaning) in &RESULTS {
                functions.push(Function {
                    name: format!("{family}.{load}.{result}"),
                    symbol: format!("{letter}_{{{place},{index}}}"),
                    meaning: words::under_load(meaning, cause, &ring),
                    definition: match (*quantity, stress.strip_prefix("E ")) {
                        ("M", _) => format!("M_{{{place}}} / ({stress} {length}²)"),
                        ("δ", Some(strain)) => format!("δ_{{S}} / ({strain} {length})"),
                        ("δ", None) => format!("E δ_{{S}} / (p {length})"),
                        _ => format!("{quantity}_{{{place}}} / ({stress} {length})"),
                    },
                    source: equation(KETTNER, equations),
                    inputs: self.inputs(),
                });
            }
        }
        let results = |response: Response| response.forces.values().into_iter().chain([response.deflection]);
        Group::pointwise(functions, move |_, point| coefficients(&self.ring(point)).into_iter().flat_map(results))
            .within(self.joint_bounds())
    }

    pub(super) fn ring(self, point: Point) -> Ring {
        let (half, crown) = if self == Self::Ellipse {
            let end = Angle::from_degrees(point.value(&RING_THETA_K));
            (Curve::Ellipse { a: modulus(point).axis_ratio(), b: 1.0, end }, point.value(&D_OVER_B))
        } else {
            (Curve::circle(1.0, Angle::from_degrees(point.value(&PHI_K))), point.value(&D_OVER_R))
        };
        self.ring_on(half, [crown, crown / crown_over_springing(point)], abutment(point))
    }

    /// The ring with this `half` of an axis and these thicknesses at the crown and the springing.
    pub(super) fn ring_on(self, half: Curve, [crown, springing]: [f64; 2], abutment: Abutment) -> Ring {
        let law = match self {
            Self::Circle | Self::Ellipse => Law::Constant,
            Self::Perkins => Law::Perkins,
            Self::Mensch => Law::Mensch,
            Self::Rolin => Law::Rolin,
        };
        let axis = Axis::symmetric(half);
        let thickness = Thickness::new(law, crown, springing, &axis.springing(Side::Right));
        Ring::new(axis, Line::Centre, [thickness.clone(), thickness], [abutment; 2], 1.0)
    }
}

/// The [`RESULTS`] under each of the [`LOADS`].
pub(super) fn coefficients(ring: &Ring) -> [Response; LOADS.len()] {
    let half = HalfRing::new(ring);
    let mut gradient = half.gradient();
    // Rigid abutments cancel a uniform free curvature by a uniform moment alone; the rest is rounding.
    if ring.abutments[0].softness == 0.0 && ring.thickness[0].is_constant() {
        let moment = gradient.forces.crown_moment;
        gradient =
            Response { forces: EndForces { crown_moment: moment, moment, ..EndForces::default() }, deflection: 0.0 };
    }
    [half.water(), half.heat(), gradient]
}
