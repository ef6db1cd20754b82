//! The thrust of a two-hinged truss from its chords: Gaber 1914, the centring of the
//! Tennetschlucht bridge (Liste 36).
//!
//! A chord's force is the moment about its pole over its lever. With one redundant, the equation of
//! elasticity is the quotient H = Σ 𝔐·ρ / Σ η·ρ of the elastic weights ρ = η·s/(F·m²).

#[derive(Clone, Copy, Debug)]
pub(crate) struct Chord {
    /// The x of its middle, which tells the side of a load that it is on. Its pole may be on the other.
    pub(crate) x: f64,
    pub(crate) length: f64,
    /// The coordinates ξ and η of the point about which moments give the chord's force.
    pub(crate) pole: [f64; 2],
    /// m, its distance from the pole.
    pub(crate) lever: f64,
    pub(crate) area: f64,
}

impl Chord {
    /// The elastic weight ρ = η·s/(F·m²).
    pub(crate) fn weight(&self) -> f64 {
        self.pole[1] * self.length / (self.area * self.lever * self.lever)
    }
}

/// A truss between two hinges at one level, the left of which is the origin.
#[derive(Clone, Debug)]
pub(crate) struct Centring {
    pub(crate) span: f64,
    pub(crate) chords: Vec<Chord>,
}

impl Centring {
    /// The thrust H of a unit downward load at the joint above `x`.
    pub(crate) fn thrust(&self, x: f64) -> f64 {
        self.redundant(x, |[xi, _]| (1.0 - x / self.span) * xi, |[xi, _]| x * (1.0 - xi / self.span))
    }

    /// Gaber's 1 + H′: the share of a horizontal load at the joint (`x`, `y`) that the right hinge takes.
    pub(crate) fn right_share(&self, [x, y]: [f64; 2]) -> f64 {
        self.redundant(x, |[xi, eta]| eta - y * xi / self.span, |[xi, _]| y * (1.0 - xi / self.span))
    }

    /// The redundant force under a load at `x`. `left` and `right` give the moment 𝔐 about a pole in the truss on
    /// rollers, for a chord on that side of the load.
    fn redundant(&self, x: f64, left: impl Fn([f64; 2]) -> f64, right: impl Fn([f64; 2]) -> f64) -> f64 {
        let moment = |chord: &Chord| if chord.x < x { left(chord.pole) } else { right(chord.pole) };
        let gap: f64 = self.chords.iter().map(|chord| moment(chord) * chord.weight()).sum();
        gap / self.chords.iter().map(|chord| chord.pole[1] * chord.weight()).sum::<f64>()
    }
}
