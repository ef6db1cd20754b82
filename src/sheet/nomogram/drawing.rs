//! A design of two inputs as a page, with its words.

use kurbo::Rect;

use super::design::Design;
use super::sample::Sample;
use super::second::{Carrier, SecondScale};
use super::several::Space;
use super::surface::Surface;
use super::trial::FLATTEST_CUT;
use super::{Construction, NomogramOptions, RESULT, words};
use crate::draw::Page;
use crate::draw::nomogram::{NamedScale, Nomogram, Parts};
use crate::error::{Error, Result};
use crate::sheet::Sheet;

pub(super) struct Drawing<'a> {
    pub(super) sheet: &'a Sheet,
    pub(super) surface: &'a Surface<'a>,
    pub(super) design: &'a Design,
}

impl Drawing<'_> {
    pub(super) fn draw(&self, options: &NomogramOptions, space: &Space, page: &mut Page, area: Rect) -> Result<()> {
        let Self { sheet, surface, design } = *self;
        let (language, ranges) = (sheet.lang(), [surface.ranges[0], surface.ranges[1], design.results]);
        let named =
            |side: usize| words::parameter_scale(surface.parameter(side), &design.spines[side], ranges[side], language);
        let mut scales = [named(0), named(1), words::result_scale(sheet, &design.spines[RESULT], design.results)];
        let (usage, symbol) = (self.usage(&scales), scales[RESULT].symbol.clone());
        let carrier = |scale: usize| Carrier {
            scale,
            input: (scale != RESULT).then_some(scale),
            spine: &design.spines[scale],
            range: ranges[scale],
        };
        let seconds = SecondScale::all(sheet, &options.second_scales, space, &[0, 1, RESULT].map(carrier))?;
        let backs = SecondScale::named_all(&seconds, &mut scales);
        let nomogram = Nomogram::new(
            area,
            Parts { scales: &scales, backs: &backs, pivots: &[], families: &[], edges: &[], has_grid: false },
            language,
        );
        let sample = match &options.mark {
            Some(mark) => Sample::marked(mark, &sheet.settings, surface, design)
                .map_err(|error| sheet.at("nomogram.mark")(error.about("the marked reading")))?,
            None => Sample::chosen(surface, design, &nomogram)
                .ok_or_else(|| Error::input("no round values give a sample line").remedy("mark one yourself"))?,
        };
        let given = [0, 1].map(|side| (surface.parameter(side), sample.pair[side]));
        let example = words::example(sheet, &given, &symbol, sample.result, &design.spines[RESULT]);
        nomogram.draw(page, &[sample.points], &[usage, example, self.accuracy()]);
        Ok(())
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

    fn accuracy(&self) -> String {
        let (trial, language) = (self.design.trial, self.sheet.lang());
        let grazing =
            trial.twice.map(|twice| (100.0 * twice.grazing).ceil()).filter(|&percent| percent > 0.0).map(|percent| {
                language.pick(
                    format!("  Cuts under {FLATTEST_CUT}° ({percent} %) cannot be read."),
                    format!("  Schnitte unter {FLATTEST_CUT}° ({percent} %) sind nicht ablesbar."),
                )
            });
        words::accuracy(trial.error, trial.straightedges, language) + &grazing.unwrap_or_default()
    }
}
