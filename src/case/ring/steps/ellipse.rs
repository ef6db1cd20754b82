//! The elliptic ring of constant thickness: Kettner 1959, eqs. 109–136.
//!
//! A primed value is that of the similar ring with b = 1; each δ′ is E times the movement.
//! As in his example, a load is first taken at the size 1.

use super::words::{self, eq};
use super::{StepTables, Uniform};
use crate::arch::Curve;
use crate::arch::ring::{EndForces, Ring};
use crate::case::ring::analysis::without_noise;
use crate::error::Result;
use crate::language::Phrase;
use crate::numeric::Angle;

/// What all loads share.
struct EllipseTerms<'a> {
    ring: &'a Ring,
    b: f64,
    /// The ratio a/b of the half axes.
    ratio: f64,
    /// The thickness per half axis, λ = d/b.
    lambda: f64,
    /// The parameter ϑ_K of the springing.
    theta: Angle,
    /// sin φ_K and cos φ_K.
    normal: (f64, f64),
    /// μk₁/λ², μk₂ and μk₃.
    rock: [f64; 3],
    /// J₁ to J₁₆ at their own indices.
    j: [f64; 17],
    /// The place of the elastic centre, as cos ϑ₀.
    centre: f64,
    /// δ′₁₁ and δ′₂₂.
    flexibility: [f64; 2],
    /// The crown's movement under X′₁ = 1 and X′₂ = 1.
    deflections: [f64; 2],
}

/// What a load of size 1 does to the cantilever.
struct Released {
    /// M′₀, N′₀ and Q′₀ at the springing.
    forces: [f64; 3],
    /// δ′₁₀ and δ′₂₀, each with the equation that gives it.
    gaps: [(f64, Phrase); 2],
    deflection: (f64, Phrase),
}

/// Adds the steps if the ring is such a one, and returns whether it is.
pub(super) fn add(steps: &mut StepTables, ring: &Ring, loads: &[(&Phrase, Uniform)]) -> Result<bool> {
    let (&Curve::Ellipse { a, b, end }, true) = (&ring.axis.left, ring.thickness[0].is_constant()) else {
        return Ok(false);
    };
    // Eqs. 116 and 123 cancel, so he works with seven digits.
    steps.digits = 7;
    steps.begin(words::ELLIPTIC_RING);
    let terms = EllipseTerms::new(steps, ring, [a, b], end)?;
    for &(name, load) in loads {
        steps.begin(name);
        let (symbol, size, released) = match load {
            Uniform::Water(p, _) => ("p", p, terms.water(steps)),
            Uniform::Heat(strain) => ("(E·α_t·t)", ring.modulus * strain, terms.heat()),
            Uniform::Gradient(strain) => ("(E·α_t·Δt)", ring.modulus * strain, terms.gradient()),
        };
        terms.results(steps, released, symbol, size);
    }
    Ok(true)
}

impl<'a> EllipseTerms<'a> {
    fn new(steps: &mut StepTables, ring: &'a Ring, [a, b]: [f64; 2], theta: Angle) -> Result<Self> {
        let ratio = steps.put("a/b", a / b, "", "");
        steps.put("ε²", 1.0 - 1.0 / (ratio * ratio), "", eq(110));
        let lambda = steps.put("λ", ring.thickness[0].crown / b, "", "d/b");
        let mu = steps.put("μ", ring.abutments[0].softness * ring.modulus, "", "E/E_F");
        let slant = libm::hypot(theta.sin(), ratio * theta.cos());
        let sin = steps.put("sin φ_K", theta.sin() / slant, "", eq(110));
        let cos = steps.put("cos φ_K", ratio * theta.cos() / slant, "", eq(110));
        let mut j = [0.0; 17];
        for (number, integral) in j.iter_mut().enumerate().skip(1) {
            let name = format!("J{number}");
            *integral = steps.look_up(&name, &name, &[("theta_k", theta.degrees()), ("a_over_b", ratio)], eq(109))?;
        }
        let [k1, k2, k3, ..] = ring.abutments[0].k;
        let (bending, turning) = (12.0 * ratio / (lambda * lambda * lambda), mu * k1 / (lambda * lambda));
        let centre =
            steps.put("cos ϑ₀", (bending * j[2] + turning * theta.cos()) / (bending * j[1] + turning), "", eq(114));
        let lever = centre - theta.cos();
        let of_ring = bending * (j[1] * centre * centre - 2.0 * j[2] * centre + j[3])
            + ratio / lambda * (3.0 * j[1] - 2.0 * j[4]);
        let flexibility = [
            steps.put("E·δ′₁₁", bending * j[1] + turning, "", eq(115)),
            steps.put("E·δ′₂₂", of_ring + turning * lever * lever + mu * (k2 + (k3 - k2) * sin * sin), "", eq(116)),
        ];
        let deflections = [
            steps.put("E·δ′(X₁)", bending * ratio * j[10], "", eq(131)),
            steps.put("E·δ′(X₂)", bending * ratio * (j[10] * centre - j[11]) + 2.0 / lambda * j[12], "", eq(132)),
        ];
        let rock = [turning, mu * k2, mu * k3];
        Ok(Self { ring, b, ratio, lambda, theta, normal: (sin, cos), rock, j, centre, flexibility, deflections })
    }

    fn water(&self, steps: &mut StepTables) -> Released {
        let &Self { ratio, lambda, theta, normal: (sin, cos), rock: [turning, push, shear], j, centre, .. } = self;
        let (outer, tan_squared) = (1.0 + lambda / 2.0, ratio * ratio - 1.0);
        let bending = 12.0 * ratio / (lambda * lambda * lambda);
        // cos φ / cos ϑ, in a form that holds at 90° too.
        let cosines = ratio * sin / theta.sin();
        let m0 = outer * (1.0 - theta.cos()) + tan_squared / 2.0 * theta.sin() * theta.sin();
        steps.put("M′₀K/p", m0, "", eq(119));
        let n0 = steps.put("N′₀K/p", cosines - outer * cos + lambda / 2.0, "", eq(120));
        let q0 = steps.put("Q′₀K/p", sin * (tan_squared * theta.cos() + outer), "", eq(121));
        let turn = outer * (j[1] - j[2]) + tan_squared / 2.0 * j[5];
        let shift = centre * turn - outer * (j[2] - j[3]) - tan_squared / 2.0 * j[6];
        let strain = 3.0 * (tan_squared * j[8] + outer * j[9]) / (ratio * ratio) + outer * j[4]
            - lambda / 2.0 * theta.sin()
            - j[7];
        let of_rock = m0 * (centre - theta.cos()) * turning - n0 * push * cos + q0 * shear * sin;
        let sag = bending * ratio * (outer * (j[10] - j[11]) + tan_squared / 2.0 * j[13])
            + (j[14] + lambda / 2.0 * j[15] + 3.0 * tan_squared * j[16] + 2.0 * outer * j[12]) / lambda;
        Released {
            forces: [m0, n0, q0],
            gaps: [
                (bending * turn + m0 * turning, eq(122)),
                (bending * shift + ratio / lambda * strain + of_rock, eq(123)),
            ],
            deflection: (-sag, eq(133)),
        }
    }

    fn heat(&self) -> Released {
        Released {
            forces: [0.0; 3],
            gaps: [(0.0, eq(124)), (self.ratio * self.theta.sin(), eq(124))],
            deflection: (1.0 - self.theta.cos(), eq(134)),
        }
    }

    fn gradient(&self) -> Released {
        let (j, size) = (self.j, self.ratio / self.lambda);
        Released {
            forces: [0.0; 3],
            gaps: [(-size * j[1], eq(125)), (-size * without_noise(j[1] * self.centre - j[2], j[2] * 1e-2), eq(126))],
            deflection: (size * self.ratio * j[10], eq(135)),
        }
    }

    /// Writes the redundants, forces and deflection under one load of this `size`, which `symbol` names.
    fn results(&self, steps: &mut StepTables, released: Released, symbol: &str, size: f64) {
        let &Self { b, theta, normal: (sin, cos), rock: [turning, push, shear], centre, .. } = self;
        let Released { forces: [m0, n0, q0], gaps: [turn, shift], deflection } = released;
        let mut put = |name: &str, value: f64, source: Phrase| steps.put(format!("{name}/{symbol}"), value, "", source);
        put("E·δ′₁₀", turn.0, turn.1);
        put("E·δ′₂₀", shift.0, shift.1);
        let x1 = put("X′₁", turn.0 / self.flexibility[0], eq(113));
        let x2 = put("X′₂", shift.0 / self.flexibility[1], eq(113));
        let crown_moment = put("M′_S", x1 - x2 * (1.0 - centre), eq(128));
        let m = put("M′_K", x1 + x2 * (centre - theta.cos()) - m0, eq(129));
        let n = put("N′_K", x2 * cos + n0, eq(129));
        let q = put("Q′_K", x2 * sin - q0, eq(129));
        let free = put("E·δ′(0)", deflection.0, deflection.1);
        let of_rock = m * turning * self.ratio * theta.sin() - n * push * sin + q * shear * cos;
        put("E·δ′(K)", of_rock, words::CORRECTED_EQUATION);
        let total = without_noise(self.deflections[0] * x1 + self.deflections[1] * x2 + free + of_rock, free.abs());
        put("E·δ′_S", total, eq(130));
        let [crown_moment, crown_normal, moment, normal, shear] =
            [b * crown_moment, x2, b * m, n, q].map(|force| b * size * force);
        let forces = EndForces { crown_moment, crown_normal, moment, normal, shear };
        steps.results(forces, [self.ring.thickness[0].crown; 2], &eq(127));
        steps.deflection(b * size * total / self.ring.modulus, eq(130));
    }
}
