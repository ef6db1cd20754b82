//! A case in words, so that a printed result says what it belongs to.

use super::RingCase;
use crate::arch::ring::{Abutment, Law, Line, Ring, Thickness};
use crate::arch::{Curve, Piece, Side};
use crate::language::Language;
use crate::numeric::Angle;
use crate::numeric::digits::{rounded, shortest};

impl RingCase {
    /// Pairs of a heading and its text, in markup.
    pub(super) fn description(&self, language: Language) -> Vec<(String, String)> {
        let (ring, units, words) = (&self.ring, self.units, Words(language));
        let mut lines = Vec::new();
        let mut add = |heading: &str, of_half: &dyn Fn(Side) -> String| match Side::BOTH.map(of_half) {
            [left, right] if left == right => lines.push((heading.to_owned(), left)),
            halves => lines.extend(
                Side::BOTH
                    .into_iter()
                    .zip(halves)
                    .map(|(side, text)| (format!("{heading}, {}", side.name_in(language)), text)),
            ),
        };
        let line = if ring.line == Line::Centre { ["Axis", "Achse"] } else { ["Water face", "Wasserseite"] };
        add(language.pick(line[0], line[1]), &|side| words.curve(ring.axis.half(side)));
        add(language.pick("Thickness", "Stärke"), &|side| {
            words.thickness(&ring.thickness[side.index()]) + &words.steps(ring, side)
        });
        add(language.pick("Abutment", "Widerlager"), &|side| {
            words.abutment(&ring.abutments[side.index()], ring.modulus)
        });
        let modulus = words.number(ring.modulus / units.pressure_per_stress());
        lines.push((language.pick("Concrete", "Beton").to_owned(), format!("E = {modulus} {}", units.stress())));
        let loads: Vec<&str> = self.loads.iter().map(|load| load.name.get(language)).collect();
        lines.push((language.pick("Loads", "Lasten").to_owned(), loads.join("; ").replace(" -", " −")));
        lines
    }
}

#[derive(Clone, Copy)]
struct Words(Language);

impl Words {
    fn number(self, value: f64) -> String {
        self.0.number(&shortest(rounded(value, 6)))
    }

    fn curve(self, curve: &Curve) -> String {
        let piece = |&Piece { curvature, length }: &Piece| {
            if curvature == 0.0 {
                return format!("{} m {}", self.number(length), self.0.pick("straight", "gerade"));
            }
            let [radius, angle] = [1.0 / curvature, Angle::from_radians(curvature * length).degrees()];
            format!("r = {} m {} {}°", self.number(radius), self.0.pick("over", "über"), self.number(angle))
        };
        match *curve {
            Curve::Pieces(ref pieces) => {
                pieces.iter().map(piece).collect::<Vec<_>>().join(self.0.pick(", then ", ", dann "))
            }
            Curve::Ellipse { a, b, end } => {
                let [a, b, end] = [a, b, end.degrees()].map(|size| self.number(size));
                format!("{}, a = {a} m, b = {b} m, ϑ_{{K}} = {end}°", self.0.pick("ellipse", "Ellipse"))
            }
            Curve::Parabola { half_span, rise } | Curve::Catenary { half_span, rise, .. } => {
                let [x, y] = [half_span, rise].map(|size| self.number(size));
                format!("{}, x_{{K}} = {x} m, y_{{K}} = {y} m", self.0.pick("parabola", "Parabel"))
            }
        }
    }

    fn thickness(self, thickness: &Thickness) -> String {
        let [crown, springing] = [thickness.crown, thickness.springing].map(|size| self.number(size));
        let law = match thickness.law {
            Law::Constant => return format!("d = {crown} m"),
            Law::Perkins => "Perkins",
            Law::Mensch => "Mensch",
            Law::Rolin => "Rolin",
            Law::TwoCircles { .. } => self.0.pick("two circles", "zwei Kreise"),
            Law::Table(_) => self.0.pick("table", "Tabelle"),
        };
        format!("{law}, d_{{S}} = {crown} m, d_{{K}} = {springing} m")
    }

    fn steps(self, ring: &Ring, side: Side) -> String {
        match ring.steps_of(side).count() {
            0 => String::new(),
            count => format!(", {} {count}", self.0.pick("steps:", "Abschnitte:")),
        }
    }

    fn abutment(self, rock: &Abutment, modulus: f64) -> String {
        if rock.softness == 0.0 {
            return self.0.pick("rigid", "starr").to_owned();
        }
        let given = rock.k.iter().zip(1..).filter(|&(&k, index)| index <= 3 || k != 0.0);
        let factors: String = given.map(|(&k, index)| format!(", k_{{{index}}} = {}", self.number(k))).collect();
        let slope = if rock.slope.degrees() == 0.0 {
            String::new()
        } else {
            format!(", β = {}°", self.number(rock.slope.degrees()))
        };
        format!("E/E_{{F}} = {}{factors}{slope}", self.number(rock.softness * modulus))
    }
}
