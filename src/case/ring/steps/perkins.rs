//! The circular ring of constant or Perkins's thickness, by the Tafeln: Kettner 1959, eqs. 46–84.
//!
//! As in his examples, each δ is E times the movement.

use super::words::{self, eq, eqs, tafel};
use super::{StepTables, Uniform};
use crate::arch::Side;
use crate::arch::ring::{EndForces, Law, Reduction, Ring};
use crate::case::ring::analysis::without_noise;
use crate::error::Result;
use crate::language::Phrase;
use crate::numeric::Angle;
use crate::numeric::digits::rounded;

/// The ring, as the Tafeln are entered with it.
struct PerkinsRing<'a> {
    ring: &'a Ring,
    radius: f64,
    half_angle: Angle,
    /// What every Tafel is entered with.
    point: [(&'static str, f64); 2],
    /// d_S and d_K.
    thickness: [f64; 2],
    /// The ratio μ = E/E_F of the moduli of concrete and rock.
    mu: f64,
    /// Vogt's coefficients k₁ to k₅.
    k: [f64; 5],
}

/// What all loads share.
struct Terms {
    /// The place of the elastic centre.
    cos_alpha: f64,
    delta11: f64,
    delta22: f64,
    /// Kettner's Ā, which is E times the crown's movement under X₂ = 1.
    a_bar: f64,
}

/// Adds the steps if the ring is such a one. Returns whether they solve the very case.
pub(super) fn add(steps: &mut StepTables, ring: &Ring, loads: &[(&Phrase, Uniform)]) -> Result<bool> {
    let thickness = &ring.thickness[0];
    let circle = ring.axis.left.as_circle().filter(|_| thickness.is_constant() || thickness.law == Law::Perkins);
    let Some((radius, half_angle)) = circle else { return Ok(false) };
    let half_angle = Angle::from_degrees(rounded(half_angle.degrees(), 14));
    let perkins = PerkinsRing {
        ring,
        radius,
        half_angle,
        point: [("phi_k", half_angle.degrees()), ("ds_over_dk", thickness.crown / thickness.springing)],
        thickness: [thickness.crown, thickness.springing],
        mu: ring.abutments[0].softness * ring.modulus,
        k: ring.abutments[0].k,
    };
    steps.begin(words::BY_THE_TAFELN);
    steps.put("d_S/d_K", thickness.crown / thickness.springing, "", "");
    steps.put("r/d_S", radius / thickness.crown, "", "");
    steps.put("μ", perkins.mu, "", "E/E_F");
    perkins.read(steps, "a", "perkins.a", tafel(1, eq(46)))?;
    let terms = &if perkins.mu == 0.0 { perkins.on_rigid_rock(steps)? } else { perkins.on_elastic_rock(steps)? };
    let mut is_exact = true;
    for &(name, load) in loads {
        let is_reduced_here =
            matches!(load, Uniform::Water(_, None | Some(Reduction::Rolin))) && !thickness.is_constant();
        is_exact &= !is_reduced_here;
        steps.begin(if is_reduced_here { words::approximated(name) } else { name.clone() });
        match load {
            Uniform::Water(p, reduction) => perkins.water(steps, terms, p, reduction)?,
            Uniform::Heat(strain) => perkins.heat(steps, terms, strain),
            Uniform::Gradient(strain) => perkins.gradient(steps, terms, strain)?,
        }
    }
    Ok(is_exact)
}

impl PerkinsRing<'_> {
    /// Writes the value that a reader would take from a Tafel for this ring.
    fn read(&self, steps: &mut StepTables, quantity: &str, formula: &str, source: Phrase) -> Result<f64> {
        steps.look_up(quantity, formula, &self.point, source)
    }

    /// The same from the Tafeln H₁ to H₃ of this `number`, which are entered with the elastic centre too.
    fn read_h(&self, steps: &mut StepTables, number: usize, cos_alpha: f64) -> Result<f64> {
        // Each is a series of six Tafeln, from 20° to 70°.
        let (name, first, equation) = [("H₁", 8.0, "59a"), ("H₂", 16.0, "72a"), ("H₃", 22.0, "74a")][number - 1];
        let place = self.half_angle.degrees() / 10.0 - 2.0;
        let source = match (first + place.floor(), first + place.ceil()) {
            _ if !(0.0..=5.0).contains(&place) => words::beyond_tafeln(equation, first, first + 5.0),
            (below, above) if below == above => tafel(below, eq(equation)),
            (below, above) => words::between_tafeln(below, above, equation),
        };
        let point = [&self.point[..], &[("cos_alpha", cos_alpha.clamp(0.0, 1.0))]].concat();
        steps.look_up(name, &format!("H{number}"), &point, &source)
    }

    /// The equation for elastic rock, or that for rigid.
    fn by_rock(&self, elastic: u8, rigid: u8) -> Phrase {
        eq(if self.mu == 0.0 { rigid } else { elastic })
    }

    /// r/d_S and r/d_K.
    fn slenderness(&self) -> [f64; 2] {
        self.thickness.map(|d| self.radius / d)
    }

    fn on_elastic_rock(&self, steps: &mut StepTables) -> Result<Terms> {
        let ([crown, springing], [k1, k2, k3, ..], mu) = (self.slenderness(), self.k, self.mu);
        let (sin, cos) = (self.half_angle.sin(), self.half_angle.cos());
        let turning = mu * k1 * springing * springing;
        let c = self.read(steps, "C′", "C", tafel(4, eq(49)))?;
        let h0 = self.read(steps, "H₀", "H0", tafel(5, eq("57a")))?;
        let cos_alpha = steps.put("cos α", cos + h0 / (c + turning / (3.0 * crown * crown * crown)), "", eq(57));
        let lever = cos_alpha - cos;
        steps.put("η₀", self.radius * (1.0 - cos_alpha), "m", "r (1 − cos α)");
        let turn = (3.0 * crown * crown * crown * c + turning) / (self.radius * self.radius);
        let delta11 = steps.put("E·δ₁₁", turn, "1/m²", eq(58));
        let h1 = self.read_h(steps, 1, cos_alpha)?;
        let stretch = self.read(steps, "F′ + 3J′", "F+3*J", tafel(7, eqs("50, 51")))?;
        let parts = [
            steps.put(words::FROM_BENDING, 3.0 * crown * crown * crown * h1, "", eq(59)),
            steps.put(words::FROM_FORCES, crown / 2.0 * stretch, "", eq(59)),
            steps.put(words::FROM_ROCK, turning * lever * lever + mu * (k2 + (k3 - k2) * sin * sin), "", eq(59)),
        ];
        let delta22 = steps.put("E·δ₂₂", parts.iter().sum(), "", eq(59));
        let h3 = self.read_h(steps, 3, cos_alpha)?;
        let v = self.read(steps, "V′/2", "V/2", tafel(31, eq(56)))?;
        let rock = turning * lever * sin + mu * (k3 - k2) * sin * cos;
        let a_bar = steps.put("Ā", 1.5 * crown * crown * crown * h3 + crown * v + rock, "", eq(74));
        Ok(Terms { cos_alpha, delta11, delta22, a_bar })
    }

    fn on_rigid_rock(&self, steps: &mut StepTables) -> Result<Terms> {
        let [crown, _] = self.slenderness();
        let cos_alpha = self.read(steps, "cos α", "cos_alpha_fixed", tafel(32, eq(78)))?;
        steps.put("η₀", self.radius * (1.0 - cos_alpha), "m", "r (1 − cos α)");
        let c = self.read(steps, "C′", "C", tafel(4, eq(49)))?;
        let delta11 = steps.put("E·δ₁₁", 3.0 * crown * c / (self.thickness[0] * self.thickness[0]), "1/m²", eq(79));
        let y = self.read(steps, "Y", "Y", tafel(34, eq("80a")))?;
        let stretch = self.read(steps, "F′ + 3J′", "F+3*J", tafel(7, eqs("50, 51")))?;
        let delta22 = steps.put("E·δ₂₂", crown / 2.0 * (crown * crown * y + stretch), "", eq(80));
        let z = self.read(steps, "Z", "Z", tafel(33, eq("82a")))?;
        let v = self.read(steps, "V′/2", "V/2", tafel(31, eq(56)))?;
        let a_bar = steps.put("Ā", crown * (crown * crown * z + v), "", eq(82));
        Ok(Terms { cos_alpha, delta11, delta22, a_bar })
    }

    /// Tabelle 6, with `hoop` = p′·r.
    fn results(&self, steps: &mut StepTables, terms: &Terms, x1: f64, x2: f64, hoop: f64) {
        let (sin, cos, couple) = (self.half_angle.sin(), self.half_angle.cos(), x2 * self.radius);
        let forces = EndForces {
            crown_moment: x1 - couple * (1.0 - terms.cos_alpha),
            crown_normal: x2 + hoop,
            moment: x1 + couple * (terms.cos_alpha - cos),
            normal: x2 * cos + hoop,
            shear: x2 * sin,
        };
        steps.results(forces, self.thickness, &Phrase::same("Tabelle 6"));
    }

    fn water(&self, steps: &mut StepTables, terms: &Terms, p: f64, reduction: Option<Reduction>) -> Result<()> {
        let (units, radius, [crown, _], push) = (steps.units, self.radius, self.slenderness(), self.mu * self.k[1]);
        // As in his example, the values up to X₂ are those for p = 1.
        let on_axis = if reduction == Some(Reduction::ArcLength) {
            let face = self.ring.face_circle(Side::Left);
            steps.put("φ_KW", face.angle.degrees(), "°", eq(61));
            steps.put("r_W", face.radius, "m", eq(62));
            steps.put("p′/p", face.length / (radius * self.half_angle.radians()), "", eq(60))
        } else {
            let f = self.read(steps, "f", "f", tafel(2, eq(67)))?;
            let mean = steps.put("d_m", f * self.thickness[0], "m", eq(68));
            steps.put("p′/p", 1.0 + mean / (2.0 * radius), "", eq(63))
        };
        let k = self.read(steps, "K′/2", "K/2", tafel(14, eq(52)))?;
        let delta20 = -on_axis * radius * (crown * k + push * self.half_angle.cos());
        steps.put("E·δ₂₀/p", delta20, "m", self.by_rock(69, 81));
        let x2 = p * steps.put("X₂/p", delta20 / terms.delta22, "m", eq(22));
        steps.put("X₂", x2, units.force(), eq(22));
        let hoop = steps.put("p′·r", p * on_axis * radius, units.force(), words::ADDED_AT_CROWN);
        self.results(steps, terms, 0.0, x2, hoop);
        let q = self.read(steps, "Q′/2", "Q/2", tafel(30, eq(54)))?;
        let deflection = terms.a_bar * x2 - hoop * (crown * q + push * self.half_angle.sin());
        steps.deflection(deflection / self.ring.modulus, self.by_rock(75, 83));
        if self.ring.thickness[0].is_constant() {
            self.lieurance(steps);
        }
        Ok(())
    }

    /// The coefficients as a table like Lieurance's would give them, where the catalogue reaches.
    fn lieurance(&self, steps: &mut StepTables) {
        let [k1, k2, k3, ..] = self.k;
        let point = [
            ("phi_k", self.half_angle.degrees()),
            ("d_over_r", self.thickness[0] / self.radius),
            ("mu", self.mu),
            ("k1", k1),
            ("k2", k2),
            ("k3", k3),
        ];
        let coefficients = [
            ("m_S = M_S/pr²", "M_crown"),
            ("h_S = N_S/pr", "N_crown"),
            ("m_K = M_K/pr²", "M_springing"),
            ("h_K = N_K/pr", "N_springing"),
            ("v_K = Q_K/pr", "Q_springing"),
        ];
        for (quantity, result) in coefficients {
            let function = format!("circle.water.{result}");
            if steps.look_up(quantity, &function, &point, &function).is_err() {
                return;
            }
        }
    }

    fn heat(&self, steps: &mut StepTables, terms: &Terms, strain: f64) {
        let (force, modulus) = (steps.units.force(), self.ring.modulus);
        let delta20 = steps.put("E·δ₂₀", modulus * strain * self.radius * self.half_angle.sin(), force, eq(70));
        let x2 = steps.put("X₂", delta20 / terms.delta22, force, eq(22));
        self.results(steps, terms, 0.0, x2, 0.0);
        steps.deflection(terms.a_bar * x2 / modulus + strain * self.radius * (1.0 - self.half_angle.cos()), eq(76));
    }

    fn gradient(&self, steps: &mut StepTables, terms: &Terms, strain: f64) -> Result<()> {
        let (units, radius, [crown, springing]) = (steps.units, self.radius, self.slenderness());
        let stress = self.ring.modulus * strain;
        let mean = self.read(steps, "(F′ + J′)/2", "(F+J)/2", tafel(15, eqs("50, 51")))?;
        let h2 = without_noise(self.read_h(steps, 2, terms.cos_alpha)?, mean * 1e-2);
        let delta10 = steps.put("E·δ₁₀", -stress * crown * mean, &steps.force_per_metre(), eq(71));
        let delta20 = steps.put("E·δ₂₀", -stress * crown * radius * h2, units.force(), eq(72));
        let x1 = steps.put("X₁", delta10 / terms.delta11, units.moment(), eq(22));
        let x2 = steps.put("X₂", delta20 / terms.delta22, units.force(), eq(22));
        self.results(steps, terms, x1, x2, 0.0);
        let n = self.read(steps, "N′ + 3Q′", "N+3*Q", tafel(28, eqs("53, 54")))?;
        let q = self.read(steps, "Q′/2", "Q/2", tafel(30, eq(54)))?;
        let per_moment = (1.5 * crown * crown * crown * n
            + springing * springing * self.mu * self.k[0] * self.half_angle.sin())
            / radius;
        let free = strain * radius * crown * q;
        let deflection = (x1 * per_moment + terms.a_bar * x2) / self.ring.modulus + free;
        steps.deflection(without_noise(deflection, free.abs()), self.by_rock(77, 84));
        Ok(())
    }
}
