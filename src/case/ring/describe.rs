//! A case in words, so that a printed result says what it belongs to.

use super::words;
use super::{NamedLoad, RingCase};
use crate::arch::ring::{Abutment, Law, Line, Ring, Thickness};
use crate::arch::{Curve, Piece, Side};
use crate::case::Units;
use crate::case::words::{joined, side_name};
use crate::language::{Language, Phrase};
use crate::numeric::Angle;
use crate::numeric::digits::{rounded, shortest};

impl RingCase {
    /// Pairs of a heading and its text, in markup.
    pub(super) fn description(&self, language: Language) -> Vec<(String, String)> {
        let loads: Vec<String> = self.loads.iter().map(|load| Wording(language).load(load)).collect();
        let mut lines = self.shape(language);
        lines.push(self.concrete(language));
        lines.push((words::LOADS.text(language), loads.join("; ").replace(" -", " −")));
        lines.extend(self.head.allowable.map(|allowable| allowable.description(language)));
        lines.extend(self.approximation().map(|text| (words::APPROXIMATION.text(language), text.text(language))));
        lines
    }

    /// The parts of the description that tell of the axis, the thickness and the abutments.
    pub(in crate::case) fn shape(&self, language: Language) -> Vec<(String, String)> {
        let (ring, units, wording) = (&self.ring, self.head.units, Wording(language));
        let mut lines = Vec::new();
        let mut add = |heading: &str, of_half: &dyn Fn(Side) -> String| match Side::BOTH.map(of_half) {
            [left, right] if left == right => lines.push((heading.to_owned(), left)),
            halves => {
                for (side, text) in Side::BOTH.into_iter().zip(halves) {
                    lines.push((format!("{heading}, {}", side_name(side).get(language)), text));
                }
            }
        };
        let line = if ring.line == Line::Centre { words::AXIS } else { words::WATER_FACE_AS_AXIS };
        add(line.get(language), &|side| wording.curve(ring.axis.half(side)));
        add(words::THICKNESS.get(language), &|side| {
            wording.thickness(&ring.thickness[side.index()])
                + &wording.steps(self.steps_of(side))
                + &wording.fillet(ring, side)
        });
        add(words::ABUTMENT.get(language), &|side| {
            wording.abutment(&ring.abutments[side.index()], ring.modulus, units)
        });
        lines
    }

    pub(in crate::case) fn concrete(&self, language: Language) -> (String, String) {
        let wording = Wording(language);
        let mut text = format!("E = {}", wording.modulus(self.ring.modulus, self.head.units));
        text.extend(self.expansion.map(|size| words::expansion(wording.number(size)).text(language)));
        (words::CONCRETE.text(language), text)
    }

    /// What the theory neglects for a fillet or a layout on the water face, if this ring has one.
    pub(in crate::case) fn approximation(&self) -> Option<Phrase> {
        if self.ring.has_fillets() {
            return Some(words::FILLET_APPROXIMATION);
        }
        (self.ring.line == Line::WaterFace && !self.ring.thickness.iter().all(Thickness::is_constant))
            .then_some(words::BUREAU_APPROXIMATION)
    }

    /// Every row of a thickness that is given as a table. A title block has no room for them.
    pub(in crate::case) fn thickness_tables(&self, language: Language) -> impl Iterator<Item = (String, String)> {
        let wording = Wording(language);
        Side::BOTH.into_iter().filter_map(move |side| {
            let Law::Table(rows) = &self.ring.thickness[side.index()].law else { return None };
            let row = |&(share, size): &(f64, f64)| words::thickness_at(wording.number(size), wording.number(share));
            Some((
                words::thickness_table(side_name(side)).text(language),
                joined(rows.iter().map(row), language.separator()).text(language),
            ))
        })
    }

    /// The number of steps of each arc of a half, from the crown outward.
    fn steps_of(&self, side: Side) -> Vec<usize> {
        let (left, right) = self.steps.split_at(self.ring.axis.half(Side::Left).arc_count().min(self.steps.len()));
        side.pick(left.iter().rev().copied().collect(), right.to_vec())
    }
}

/// Puts the parts of a ring into the words of one language.
#[derive(Clone, Copy)]
struct Wording(Language);

impl Wording {
    /// A number that was typed keeps its digits, and one that was derived gets six.
    fn number(self, value: f64) -> String {
        let typed = rounded(value, 11);
        self.0.number(&shortest(if typed == rounded(value, 14) { typed } else { rounded(value, 6) }))
    }

    fn modulus(self, pressure: f64, units: Units) -> String {
        format!("{} {}", self.number(pressure / units.pressure_per_stress()), units.stress())
    }

    fn load(self, load: &NamedLoad) -> String {
        match [&load.name, &load.description].map(|phrase| phrase.get(self.0)) {
            [name, description] if name == description => name.to_owned(),
            [name, description] => format!("{name} ({description})"),
        }
    }

    fn curve(self, curve: &Curve) -> String {
        let piece = |&Piece { curvature, length }: &Piece| {
            if curvature == 0.0 {
                return words::straight(self.number(length)).text(self.0);
            }
            let [radius, angle] = [1.0 / curvature, Angle::from_radians(curvature * length).degrees()];
            words::arc(self.number(radius), self.number(angle)).text(self.0)
        };
        match *curve {
            Curve::Pieces(ref pieces) => pieces.iter().map(piece).collect::<Vec<_>>().join(words::THEN.get(self.0)),
            Curve::Ellipse { a, b, end } => {
                let [a, b, end] = [a, b, end.degrees()].map(|size| self.number(size));
                format!("{}, a = {a} m, b = {b} m, ϑ_{{K}} = {end}°", words::ELLIPSE.get(self.0))
            }
            Curve::Parabola { half_span, rise } | Curve::Catenary { half_span, rise, .. } => {
                let [x, y] = [half_span, rise].map(|size| self.number(size));
                format!("{}, x_{{K}} = {x} m, y_{{K}} = {y} m", words::PARABOLA.get(self.0))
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
            Law::TwoCircles { .. } => words::TWO_CIRCLES.get(self.0),
            Law::Table(_) => words::TABLE.get(self.0),
        };
        format!("{law}, d_{{S}} = {crown} m, d_{{K}} = {springing} m")
    }

    fn fillet(self, ring: &Ring, side: Side) -> String {
        let Some(fillet) = &ring.fillets[side.index()] else { return String::new() };
        let sizes = [fillet.radius, ring.lengths().share(fillet.start).abs(), 100.0 * fillet.widening];
        let [radius, start, percent] = sizes.map(|size| self.number(rounded(size, 6)));
        words::fillet(radius, start, percent).text(self.0)
    }

    fn steps(self, counts: Vec<usize>) -> String {
        let counts: Vec<String> = counts.iter().map(usize::to_string).collect();
        if counts.is_empty() {
            return String::new();
        }
        words::steps(counts.join(" + ")).text(self.0)
    }

    fn abutment(self, rock: &Abutment, modulus: f64, units: Units) -> String {
        if rock.softness == 0.0 {
            return words::RIGID.text(self.0);
        }
        // k₁ to k₃ are always stated, and k₄ and k₅ only if they are not zero.
        let given = rock.k.iter().zip(1..).filter(|&(&k, index)| index <= 3 || k != 0.0);
        let factors: String = given.map(|(&k, index)| format!(", k_{{{index}}} = {}", self.number(k))).collect();
        let slope = if rock.slope.degrees() == 0.0 {
            String::new()
        } else {
            format!(", β = {}°", self.number(rock.slope.degrees()))
        };
        let (ratio, own) = (self.number(rock.softness * modulus), self.modulus(1.0 / rock.softness, units));
        format!("E/E_{{F}} = {ratio}, E_{{F}} = {own}{factors}{slope}")
    }
}
