//! The two systems of units of a case file. Lengths are metres in both.

/// The units of a case. Lengths are metres in both systems.
// Inside, stresses and moduli are force per m², in the system's own unit of force.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Units {
    /// kN and MPa.
    #[default]
    Si,
    /// The publications' t and kg/cm².
    Technical,
}

/// Movements are printed in mm, and rotations in mrad.
pub(crate) const MILLI: f64 = 1000.0;

/// The weight of a tonne under standard gravity.
pub(crate) const KN_PER_TONNE: f64 = 9.806_65;

impl Units {
    fn pick<T>(self, si: T, technical: T) -> T {
        match self {
            Self::Si => si,
            Self::Technical => technical,
        }
    }

    pub(crate) fn force(self) -> &'static str {
        self.pick("kN", "t")
    }

    pub(crate) fn moment(self) -> &'static str {
        self.pick("kN·m", "t·m")
    }

    /// The unit of loads on an area.
    pub(crate) fn pressure(self) -> &'static str {
        self.pick("kN/m²", "t/m²")
    }

    /// The unit of stresses and moduli.
    pub(crate) fn stress(self) -> &'static str {
        self.pick("MPa", "kg/cm²")
    }

    /// The unit of force in kN.
    pub(crate) fn kilonewtons(self) -> f64 {
        self.pick(1.0, KN_PER_TONNE)
    }

    /// The unit of stress in MPa.
    pub(crate) fn megapascals(self) -> f64 {
        self.pick(1.0, KN_PER_TONNE / 100.0)
    }

    /// How many units of pressure make one kg/cm², in which the old laws of materials are written.
    pub(crate) fn kg_per_cm2(self) -> f64 {
        self.pick(98.0665, 10.0)
    }

    /// How many units of pressure make one of stress.
    pub(crate) fn pressure_per_stress(self) -> f64 {
        self.pick(1000.0, 10.0)
    }
}
