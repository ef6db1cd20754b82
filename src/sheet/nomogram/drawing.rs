//! A design as a page, with its words.

use kurbo::Rect;

use super::design::Design;
use super::sample::Sample;
use super::second::SecondScale;
use super::surface::{Surface, even};
use super::trial::FLATTEST_CUT;
use super::{Construction, NomogramOptions, RESULT, TOLERANCE, stated};
use crate::draw::Page;
use crate::draw::nomogram::{NamedScale, Nomogram};
use crate::error::{Error, Result};
use crate::grid::Setting;
use crate::language::Language;
use crate::numeric::digits::{shortest, significant};
use crate::sheet::Sheet;
use crate::sheet::captions::equals;

pub(super) struct Drawing<'a> {
    pub(super) sheet: &'a Sheet,
    pub(super) settings: &'a [Setting],
    pub(super) surface: &'a Surface<'a>,
    pub(super) design: &'a Design,
}

impl Drawing<'_> {
    pub(super) fn draw(&self, options: &NomogramOptions, page: &mut Page, area: Rect) -> Result<()> {
        let Self { sheet, settings, surface, design } = *self;
        let mut scales = [self.parameter_scale(0), self.parameter_scale(1), self.result_scale()];
        let (usage, symbol) = (self.usage(&scales), scales[RESULT].symbol.clone());
        let seconds = SecondScale::all(sheet, &options.second_scales, surface, design)?;
        let seconds: Vec<(usize, NamedScale)> = seconds.iter().map(|second| (second.beside, second.named())).collect();
        // A scale with numbers on both sides has no room for its caption, so its heading gives the unit.
        for &(beside, _) in &seconds {
            let variable = if beside == RESULT { sheet.result(0) } else { surface.parameter(beside).clone() };
            (scales[beside].symbol, scales[beside].caption) = (variable.with_unit(sheet.lang()), String::new());
        }
        let nomogram = Nomogram::new(area, &scales, &seconds, sheet.lang());
        let sample = match &options.mark {
            Some(mark) => Sample::marked(mark, settings, surface, design)
                .map_err(|error| sheet.at("nomogram.mark")(error.about("the marked reading")))?,
            None => Sample::chosen(surface, design, &nomogram)
                .ok_or_else(|| Error::input("no round values give a sample line").remedy("mark one yourself"))?,
        };
        let legend = [usage, self.reading(&sample, &symbol) + &self.fineness(), self.accuracy()];
        nomogram.draw(page, sample.points, &legend);
        Ok(())
    }

    fn parameter_scale(&self, side: usize) -> NamedScale<'_> {
        let parameter = self.surface.parameter(side);
        NamedScale {
            spine: &self.design.spines[side],
            needed: self.surface.ranges[side],
            name: parameter.name.to_owned(),
            symbol: parameter.symbol.to_owned(),
            caption: parameter.caption(self.sheet.lang()),
            unit_sign: parameter.unit_sign(),
        }
    }

    fn result_scale(&self) -> NamedScale<'_> {
        let (result, language) = (self.sheet.result(0), self.sheet.lang());
        let is_own = self.sheet.formulas[0].as_definition().is_some() && result.meaning.is_some();
        let plain = format!("{}  ({})", result.with_unit(language), language.pick("result", "Ergebnis"));
        NamedScale {
            spine: &self.design.spines[RESULT],
            needed: self.design.results,
            name: self.sheet.formulas[0].to_string(),
            caption: if is_own { result.caption(language) } else { plain },
            unit_sign: result.unit_sign(),
            symbol: result.symbol,
        }
    }

    fn usage(&self, scales: &[NamedScale; 3]) -> String {
        let [first, second, result] = scales.each_ref().map(|scale| &scale.symbol);
        let language = self.sheet.lang();
        let construction = match self.design.construction {
            Construction::Parallel => {
                ("Exact construction: three parallel scales.", "Exakte Konstruktion: drei parallele Leitern.")
            }
            Construction::Slanting => ("Exact construction: an N chart.", "Exakte Konstruktion: N-Tafel."),
            Construction::OneCurve => {
                ("Exact construction: one curved scale.", "Exakte Konstruktion: eine krumme Leiter.")
            }
            Construction::StraightInputs => (
                "Exact construction: two straight scales and that of the result.",
                "Exakte Konstruktion: zwei gerade Leitern und die des Ergebnisses.",
            ),
            Construction::StraightResult => {
                ("Exact construction: two curved scales.", "Exakte Konstruktion: zwei krumme Leitern.")
            }
            Construction::Fitted => ("Scales fitted by least squares.", "Leitern nach kleinsten Quadraten angepasst."),
        };
        // The rule for two cuts matters more to the reader than the construction's name.
        let construction = match self.design.trial.twice.map(|twice| twice.is_greater) {
            Some(true) => (
                "Of two cuts, take the greater.  Exact construction.",
                "Von zwei Schnitten gilt der größere.  Exakte Konstruktion.",
            ),
            Some(false) => (
                "Of two cuts, take the lesser.  Exact construction.",
                "Von zwei Schnitten gilt der kleinere.  Exakte Konstruktion.",
            ),
            None => construction,
        };
        language.pick(
            format!("Lay a straightedge through {first} and {second}, and read {result}.  {}", construction.0),
            format!("Lineal an {first} und {second} anlegen, {result} ablesen.  {}", construction.1),
        )
    }

    fn reading(&self, sample: &Sample, symbol: &str) -> String {
        let language = self.sheet.lang();
        let given = [0, 1].map(|side| equals(self.surface.parameter(side), sample.pair[side], language));
        format!(
            "{}: {}  →  {symbol} = {}{}",
            language.pick("Example, dashed", "Beispiel, gestrichelt"),
            given.join(language.pick(", ", "; ")),
            language.number(&significant(sample.result, 4)),
            self.sheet.result(0).after_value()
        )
    }

    /// What the tolerance is worth where the result scale is coarsest: as a share of the result, or
    /// in its unit if the scale comes near zero.
    fn fineness(&self) -> String {
        let (spine, language) = (&self.design.spines[RESULT], self.sheet.lang());
        let (mut greatest, mut greatest_share) = (0f64, 0f64);
        for distance in even(400).map(|share| share * (spine.length() - TOLERANCE)) {
            let (one, next) = (spine.value(distance), spine.value(distance + TOLERANCE));
            greatest = greatest.max(next - one);
            greatest_share = greatest_share.max((next - one) / one.abs());
        }
        let worth = match 100.0 * greatest_share {
            percent if percent <= 1.0 => significant(percent, 2) + "\u{a0}%",
            _ => significant(greatest, 2),
        };
        let (length, worth) = (language.number(&shortest(TOLERANCE)), language.number(&worth));
        language.pick(
            format!(".  On the result scale, {length} mm is worth up to {worth}."),
            format!(".  Auf der Ergebnisleiter sind {length} mm bis zu {worth}."),
        )
    }

    fn accuracy(&self) -> String {
        let (trial, language) = (self.design.trial, self.sheet.lang());
        let (error, count) = (language.number(&stated(trial.error)), trial.straightedges);
        let tolerance = language.number(&shortest(TOLERANCE));
        let (measured, excess) = match language {
            Language::En => (
                format!("Alignment error: {error} mm, the largest of {count} readings along the result scale."),
                format!("  This is above {tolerance} mm."),
            ),
            Language::De => (
                format!("Fluchtfehler: {error} mm, der größte von {count} Ablesungen längs der Ergebnisleiter."),
                format!("  Das ist mehr als {tolerance} mm."),
            ),
        };
        let grazing =
            trial.twice.map(|twice| (100.0 * twice.grazing).ceil()).filter(|&percent| percent > 0.0).map(|percent| {
                language.pick(
                    format!("  Cuts under {FLATTEST_CUT}° ({percent} %) cannot be read."),
                    format!("  Schnitte unter {FLATTEST_CUT}° ({percent} %) sind nicht ablesbar."),
                )
            });
        let measured = measured + &grazing.unwrap_or_default();
        if trial.error > TOLERANCE { measured + &excess } else { measured }
    }
}
