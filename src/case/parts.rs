//! The parts of a [`Draft`](super::Draft). Lengths are in m, angles in degrees, and all else in the units of the case.
//!
//! Each is checked with the whole case, by the rules for its keys in a file.

use toml::{Table, Value};

pub(super) fn entries<const N: usize>(pairs: [(&str, Value); N]) -> Table {
    pairs.into_iter().map(|(key, value)| (key.to_owned(), value)).collect()
}

/// The keys of a part: the word that tells its form, and its numbers.
fn keys((key, form): (&str, &str), numbers: &[(&str, f64)]) -> Table {
    let form = (!key.is_empty()).then(|| (key.to_owned(), form.into()));
    form.into_iter().chain(numbers.iter().map(|&(key, number)| (key.to_owned(), number.into()))).collect()
}

/// The empty key stands for a part that has only one form, and so needs no word for it.
const PLAIN: (&str, &str) = ("", "");

macro_rules! parts {
    ($($(#[$doc:meta])* $name:ident;)+) => {$(
        $(#[$doc])*
        #[derive(Clone, Debug)]
        #[must_use]
        pub struct $name(pub(super) Table);
    )+};
}

parts! {
    /// What an arch is made of.
    Concrete;
    /// The centre line of a ring or a bridge.
    Axis;
    /// How thick a ring is.
    Thickness;
    /// The rock of a ring or a dam.
    Abutment;
    /// A load on a whole ring.
    RingLoad;
    /// A ring of a dam.
    Level;
    /// The solid section of a bridge.
    Section;
    /// A downward load on a bridge.
    BridgeLoad;
    /// A bar of a centring truss.
    Member;
}

fn with(mut table: Table, key: &str, value: impl Into<Value>) -> Table {
    table.insert(key.to_owned(), value.into());
    table
}

impl Concrete {
    /// Concrete with the modulus of elasticity E.
    pub fn new(modulus: f64) -> Self {
        Self(keys(PLAIN, &[("modulus", modulus)]))
    }

    /// The strain per kelvin, which temperatures need.
    pub fn expansion(self, per_kelvin: f64) -> Self {
        Self(with(self.0, "expansion", per_kelvin))
    }

    /// Its weight per m³, for a dam or a bridge.
    pub fn unit_weight(self, weight: f64) -> Self {
        Self(with(self.0, "unit_weight", weight))
    }
}

impl Axis {
    /// A circle whose halves each span the angle `phi_k`.
    pub fn circle(radius: f64, phi_k: f64) -> Self {
        Self(keys(("shape", "circle"), &[("radius", radius), ("phi_k", phi_k)]))
    }

    /// The same, from the distance between its springings.
    pub fn circle_over(chord: f64, phi_k: f64) -> Self {
        Self(keys(("shape", "circle"), &[("chord", chord), ("phi_k", phi_k)]))
    }

    /// For a ring: the half axes across and along the valley, and the parameter ϑ of the springing.
    pub fn ellipse(a: f64, b: f64, theta_k: f64) -> Self {
        Self(keys(("shape", "ellipse"), &[("a", a), ("b", b), ("theta_k", theta_k)]))
    }

    /// A parabola over the whole `span`.
    pub fn parabola(span: f64, rise: f64) -> Self {
        Self(keys(("shape", "parabola"), &[("span", span), ("rise", rise)]))
    }

    /// For a bridge: the line of thrust of a constant section under its own weight.
    pub fn catenary(span: f64, rise: f64) -> Self {
        Self(keys(("shape", "catenary"), &[("span", span), ("rise", rise)]))
    }

    /// Arcs from the crown outward, each a radius and an angle.
    pub fn basket(arcs: &[(f64, f64)]) -> Self {
        let arcs: Vec<Table> =
            arcs.iter().map(|&(radius, angle)| keys(PLAIN, &[("radius", radius), ("angle", angle)])).collect();
        Self(with(keys(("shape", "basket"), &[]), "arcs", arcs))
    }
}

impl Thickness {
    /// The same everywhere.
    pub fn constant(thickness: f64) -> Self {
        Self(keys(PLAIN, &[("crown", thickness)]))
    }

    /// d = d_S / cos aφ, Kettner 1959, eq. 44.
    pub fn perkins(crown: f64, springing: f64) -> Self {
        Self(keys(("law", "perkins"), &[("crown", crown), ("springing", springing)]))
    }

    /// d linear in cos φ, eq. 88.
    pub fn rolin(crown: f64, springing: f64) -> Self {
        Self(keys(("law", "rolin"), &[("crown", crown), ("springing", springing)]))
    }

    /// Linear between pairs of place and thickness, from 0 at the crown or from −1 at the left springing, to 1.
    pub fn table(rows: &[[f64; 2]]) -> Self {
        Self(with(keys(("law", "table"), &[]), "table", rows.iter().map(|row| row.to_vec()).collect::<Vec<_>>()))
    }

    /// Adds a circular fillet on the air face that makes the springings wider by the share `widening`.
    pub fn fillet(self, radius: f64, widening: f64) -> Self {
        Self(with(self.0, "fillet", keys(PLAIN, &[("radius", radius), ("widening", widening)])))
    }
}

impl Abutment {
    /// Vogt's abutment for `mu` = E/E_rock, with Lieurance's coefficients.
    pub fn vogt(mu: f64) -> Self {
        Self(keys(PLAIN, &[("mu", mu)]))
    }
}

impl RingLoad {
    /// A uniform pressure on the water face.
    pub fn water(pressure: f64) -> Self {
        Self(keys(("type", "water"), &[("p", pressure)]))
    }

    /// A uniform warming, in K.
    pub fn heat(kelvin: f64) -> Self {
        Self(keys(("type", "heat"), &[("t", kelvin)]))
    }

    /// The air face is warmer than the water face by this many K.
    pub fn gradient(kelvin: f64) -> Self {
        Self(keys(("type", "gradient"), &[("delta_t", kelvin)]))
    }

    /// The name by which combinations call it.
    pub fn name(self, name: &str) -> Self {
        Self(with(self.0, "name", name))
    }
}

impl Level {
    /// A ring at this elevation.
    pub fn new(elevation: f64, axis: Axis, thickness: Thickness) -> Self {
        Self(entries([("elevation", elevation.into()), ("axis", axis.0.into()), ("thickness", thickness.0.into())]))
    }

    /// The upstream position of its water face at the crown.
    pub fn water_face(self, position: f64) -> Self {
        Self(with(self.0, "water_face", position))
    }

    /// Its uniform warming, and by how much its air face is warmer than its water face, in K.
    pub fn temperatures(self, t: f64, delta_t: f64) -> Self {
        Self(with(with(self.0, "t", t), "delta_t", delta_t))
    }
}

impl Section {
    /// A rectangle whose depth grows evenly from the crown to the springings.
    pub fn rectangle(width: f64, crown_depth: f64, springing_depth: f64) -> Self {
        let depth = keys(PLAIN, &[("crown", crown_depth), ("springing", springing_depth)]);
        Self(with(keys(PLAIN, &[("width", width)]), "depth", depth))
    }
}

impl BridgeLoad {
    /// A permanent force at `x` from the left springing.
    pub fn force(x: f64, size: f64) -> Self {
        Self(keys(PLAIN, &[("x", x), ("force", size)]))
    }

    /// A permanent load per length of span, between two x.
    pub fn line(from: f64, to: f64, intensity: f64) -> Self {
        Self(keys(PLAIN, &[("from", from), ("to", to), ("intensity", intensity)]))
    }

    /// Makes it count only where it is adverse: a line load on the adverse parts of its stretch, and the forces of one
    /// name together.
    pub fn live(self, name: &str) -> Self {
        Self(with(with(self.0, "permanent", false), "name", name))
    }

    /// Makes a live line load act on its whole stretch or not at all, together with the forces of its name.
    pub fn whole(self) -> Self {
        Self(with(self.0, "whole", true))
    }
}

impl Member {
    /// A rectangular timber between two points, each as x and y from the left hinge.
    pub fn new(name: &str, from: [f64; 2], to: [f64; 2], [width, depth]: [f64; 2]) -> Self {
        let sizes = keys(("name", name), &[("area", width * depth), ("side", width.min(depth))]);
        Self(with(with(sizes, "from", from.to_vec()), "to", to.to_vec()))
    }
}
