//! The lines of the calculation form: Kettner 1959, eqs. 57–84, rearranged for reading from charts.
//!
//! Each formula is printed and evaluated from the same text. The result is exact but for the readings. Three changes
//! keep the errors of those from growing:
//!
//! - H₁, H₂ and H₃ are expanded about the elastic centre on rigid rock, as in H₁ = Y/6 + C′ (cos α − B′/2C′)². They
//!   then need no third parameter, and δ₂₂ is a sum of positive terms.
//! - Differences that nearly cancel are read as such (e₀, U and W), and not formed from two readings.
//! - G = (F′ + J′)/2 = 3C′/(4 (2 + ρ²)) carries most of both K′/2 and F′ + 3J′. Its error thus drops out of the thrust
//!   of a thick ring, where X₂ nearly cancels p·r.
//!
//! Water acts on the true face, without eq. 63. The forces N = p (r + d/2), M = p d²/8 and Q = 0 balance it at every
//! section. That moment bends the ring as a temperature gradient of E α_t Δt = 1.5 p does.

use crate::language::Phrase;
use crate::sheet::words;

/// Where the value of a line comes from.
#[derive(Clone, Copy)]
pub(super) enum ValueSource {
    /// The user knows it.
    Given,
    /// It is read from the sheet of the family `design` with this number.
    Sheet(usize),
    /// It is worked out from earlier lines.
    Formula(&'static str),
}

pub(super) struct FormStep {
    /// What formulas call it.
    pub(super) name: &'static str,
    pub(super) symbol: &'static str,
    pub(super) source: ValueSource,
    pub(super) unit: &'static str,
    pub(super) meaning: Option<&'static Phrase>,
}

pub(super) struct FormPart {
    pub(super) heading: Phrase,
    /// The number of steps that stand side by side.
    pub(super) columns: usize,
    pub(super) steps: &'static [FormStep],
}

impl FormStep {
    const fn means(self, meaning: &'static Phrase) -> Self {
        Self { meaning: Some(meaning), ..self }
    }
}

const fn given(name: &'static str, symbol: &'static str, unit: &'static str) -> FormStep {
    FormStep { name, symbol, source: ValueSource::Given, unit, meaning: None }
}

const fn read(name: &'static str, symbol: &'static str, sheet: usize) -> FormStep {
    FormStep { name, symbol, source: ValueSource::Sheet(sheet), unit: "", meaning: None }
}

const fn line(name: &'static str, symbol: &'static str, formula: &'static str, unit: &'static str) -> FormStep {
    FormStep { name, symbol, source: ValueSource::Formula(formula), unit, meaning: None }
}

pub(super) const FORCE: &str = "MN";
pub(super) const MOMENT: &str = "MNm";
pub(super) const STRESS: &str = "MPa";

/// What all loads share. It fills the first page.
#[rustfmt::skip]
pub(super) static RING: [FormPart; 4] = [
    FormPart { heading: words::GIVEN, columns: 2, steps: &[
        given("radius", "r", "m").means(&words::RADIUS),
        given("phi_k", "φ_{K}", "°").means(&words::HALF_ANGLE),
        given("crown", "d_{S}", "m").means(&words::CROWN_THICKNESS),
        given("springing", "d_{K}", "m").means(&words::SPRINGING_THICKNESS),
        given("modulus", "E", STRESS).means(&words::MODULUS),
        given("mu", "μ", "").means(&words::MODULUS_RATIO),
        given("expansion", "α_{t}", "1/K").means(&words::EXPANSION),
        given("k1", "k_{1}", "").means(&words::ROCK_TURNS),
        given("p", "p", STRESS).means(&words::PRESSURE),
        given("k2", "k_{2}", "").means(&words::ROCK_UNDER_THRUST),
        given("t", "t", "K").means(&words::UNIFORM_WARMING),
        given("k3", "k_{3}", "").means(&words::ROCK_UNDER_SHEAR),
        given("delta_t", "Δt", "K").means(&words::FACE_DIFFERENCE),
    ] },
    FormPart { heading: words::SHAPE, columns: 2, steps: &[
        line("ratio", "ρ", "crown/springing", ""),
        line("n", "n", "radius/crown", ""),
        line("phi", "φ", "phi_k*pi/180", ""),
        line("s", "s", "sin(phi_k)", ""),
        line("c", "c", "cos(phi_k)", ""),
        line("v", "v", "1 - cos(phi_k)", ""),
    ] },
    FormPart { heading: words::READINGS, columns: 2, steps: &[
        read("f1", "f_{1}", 1), line("C", "C′", "f1*phi", ""),
        read("f2", "f_{2}", 2), line("e0", "e_{0}", "f2*phi^2", ""),
        read("f3", "f_{3}", 3), line("Y", "Y", "f3*phi^5", ""),
        read("f4", "f_{4}", 4), line("Z", "Z", "f4*phi^4", ""),
        read("f5", "f_{5}", 5), line("J", "J′", "f5*phi^3", ""),
        read("f6", "f_{6}", 6), line("V", "V′", "f6*phi^2", ""),
        read("f7", "f_{7}", 7), line("sm", "s_{m}", "f7*phi", ""),
        read("f8", "f_{8}", 8), line("U", "U", "f8*phi^3", ""),
        read("f9", "f_{9}", 9), line("W", "W", "f9*phi^2", ""),
    ] },
    FormPart { heading: words::FLEXIBILITIES, columns: 1, steps: &[
        line("G", "G", "0.75*C/(2 + ratio^2)", "").means(&words::MEAN_OF_F_AND_J),
        line("rock", "k_{F}", "mu*k1*(n*ratio)^2", "").means(&words::TURNING_OF_ROCK),
        line("d11", "δ_{11}", "3*n^3*C + rock", "").means(&words::EQUATION_58),
        line("share", "λ", "rock/d11", "").means(&words::SHARE_OF_ROCK),
        line("h0", "h_{0}", "v - e0", "").means(&words::CENTRE_ON_RIGID_ROCK),
        line("h", "h", "(1 - share)*h0", "").means(&words::CENTRE_ABOVE_CHORD),
        line("e", "e", "e0 + share*h0", "").means(&words::CENTRE_BELOW_CROWN),
        line("b", "b", "s - sm", ""),
        line("d22", "δ_{22}", "n^3*Y/2 + n*(G + J) + rock*h*h0 + mu*(k2*c^2 + k3*s^2)", "").means(&words::EQUATION_59),
        line("A", "Ā", "n^3*Z + n*V/2 + rock*h*b + mu*(k3 - k2)*s*c", "").means(&words::EQUATION_74),
    ] },
];

/// Each load gives the X₁, X₂ and D that [`RESULTS`] takes. Only the first is water.
#[rustfmt::skip]
pub(super) static LOADS: [FormPart; 3] = [
    FormPart { heading: words::WATER, columns: 1, steps: &[
        line("psi", "ψ", "mu*k1/8", ""),
        line("R", "R", "mu*k2*(1 + springing/(2*radius))", ""),
        line("T", "T", "psi*(1 - share) - 1.5*share*n*G", ""),
        line("X1", "X_{1}", "-p*radius^2*(1.5*n*G + psi)/d11", MOMENT).means(&words::MOMENT_AT_CENTRE),
        line("X2", "X_{2}", "-p*radius*(n*G*(1 - e0) + n*U/2 + s/2 + R*c + T*h0)/d22", FORCE).means(&words::THRUST_AT_CENTRE),
        line("D", "D", "p*radius*(n*W/2 - n*G*sm - v/2 - R*s + T*b)", FORCE).means(&words::MOVEMENT_WITHOUT_THRUST),
    ] },
    FormPart { heading: words::WARMING, columns: 1, steps: &[
        line("S", "S", "modulus*expansion*t", STRESS),
        line("X1", "X_{1}", "0", MOMENT),
        line("X2", "X_{2}", "S*radius*s/d22", FORCE),
        line("D", "D", "S*radius*v", FORCE),
    ] },
    FormPart { heading: words::GRADIENT, columns: 1, steps: &[
        line("S", "S", "modulus*expansion*delta_t", STRESS),
        line("T", "T", "-share*n*G", ""),
        line("X1", "X_{1}", "-S*radius^2*n*G/d11", MOMENT),
        line("X2", "X_{2}", "-S*radius*(n*U + T*h0)/d22", FORCE),
        line("D", "D", "S*radius*(n*W + T*b)", FORCE),
    ] },
];

/// These lines are worked once for each load, with p = 0 for the temperatures: Tabelle 6.
///
/// Each has the name of the catalogue's result.
#[rustfmt::skip]
pub(super) static RESULTS: FormPart = FormPart { heading: words::RESULTS, columns: 1, steps: &[
    line("M_crown", "M_{S}", "X1 - X2*radius*e + p*crown^2/8", MOMENT),
    line("N_crown", "N_{S}", "X2 + p*(radius + crown/2)", FORCE),
    line("M_springing", "M_{K}", "X1 + X2*radius*h + p*springing^2/8", MOMENT),
    line("N_springing", "N_{K}", "X2*c + p*(radius + springing/2)", FORCE),
    line("Q_springing", "Q_{K}", "X2*s", FORCE),
    line("sigma_crown_water", "σ_{S,W}", "N_crown/crown + 6*M_crown/crown^2", STRESS),
    line("sigma_crown_air", "σ_{S,L}", "N_crown/crown - 6*M_crown/crown^2", STRESS),
    line("sigma_springing_water", "σ_{K,W}", "N_springing/springing + 6*M_springing/springing^2", STRESS),
    line("sigma_springing_air", "σ_{K,L}", "N_springing/springing - 6*M_springing/springing^2", STRESS),
    line("deflection", "δ_{S}", "1000*(A*X2 + D)/modulus", "mm"),
] };
