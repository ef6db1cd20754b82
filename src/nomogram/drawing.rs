//! A design of two inputs as a page, with its words.

use kurbo::Rect;

use super::Request;
use super::design::Design;
use super::sample::{Sample, marked_or_chosen};
use super::second::{Carrier, SecondScale};
use super::space::Space;
use super::surface::Surface;
use super::trial::FLATTEST_CUT;
use super::{Construction, NomogramOptions, RESULT, words};
use crate::draw::Page;
use crate::draw::nomogram::{NamedScale, Nomogram, Parts};
use crate::error::Result;

pub(super) struct ScaleDrawing<'a> {
    pub(super) request: &'a Request<'a>,
    pub(super) surface: &'a Surface<'a>,
    pub(super) design: &'a Design,
}

impl ScaleDrawing<'_> {
    pub(super) fn draw(&self, options: &NomogramOptions, space: &Space, page: &mut Page, area: Rect) -> Result<()> {
        let Self { request, surface, design } = *self;
        let (language, ranges) = (request.language, [surface.ranges[0], surface.ranges[1], design.results]);
        let named = |side: usize| {
            words::parameter_scale(surface.function.parameter(side), &design.spines[side], ranges[side], language)
        };
        let mut scales = [named(0), named(1), words::result_scale(request, &design.spines[RESULT], design.results)];
        let (usage, symbol) = (self.usage(&scales), scales[RESULT].symbol.clone());
        let carrier = |scale: usize| Carrier {
            scale,
            input: (scale != RESULT).then_some(scale),
            spine: &design.spines[scale],
            range: ranges[scale],
        };
        let seconds = SecondScale::all(request, &options.second_scales, space, &[0, 1, RESULT].map(carrier))?;
        let backs = SecondScale::named_all(&seconds, &mut scales);
        let nomogram = Nomogram::new(
            area,
            Parts { scales: &scales, backs: &backs, pivots: &[], families: &[], edges: &[], has_grid: false },
            language,
        );
        let sample = marked_or_chosen(
            request,
            options,
            &surface.function,
            &|inputs| Sample::at([inputs[0], inputs[1]], surface, design),
            &|| Sample::chosen(surface, design, &nomogram),
        )?;
        let given = [0, 1].map(|side| (surface.function.parameter(side), sample.pair[side]));
        let example = words::example(request, &given, &symbol, sample.result, &design.spines[RESULT]);
        nomogram.draw(page, &[sample.points], &[usage, example, self.accuracy()]);
        Ok(())
    }

    fn usage(&self, scales: &[NamedScale; 3]) -> String {
        let [first, second, result] = scales.each_ref().map(|scale| &scale.symbol);
        let language = self.request.language;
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
        let (english, german) = match self.design.trial.double_cut.map(|cut| cut.is_greater) {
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
            format!("Lay a straightedge through {first} and {second}, and read {result}.  {english}"),
            format!("Lineal an {first} und {second} anlegen, {result} ablesen.  {german}"),
        )
    }

    fn accuracy(&self) -> String {
        let (trial, language) = (self.design.trial, self.request.language);
        let mut sentences = words::accuracy(trial.error, trial.straightedges, language);
        let percent = trial.double_cut.map_or(0.0, |cut| (100.0 * cut.grazing).ceil());
        if percent > 0.0 {
            sentences += &language.pick(
                format!("  Cuts under {FLATTEST_CUT}° ({percent} %) cannot be read."),
                format!("  Schnitte unter {FLATTEST_CUT}° ({percent} %) sind nicht ablesbar."),
            );
        }
        sentences
    }
}
