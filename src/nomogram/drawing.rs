//! A design of two inputs as a page, with its words.

use kurbo::Rect;

use super::Request;
use super::design::Design;
use super::sample::{Sample, marked_or_chosen};
use super::second::{Carrier, SecondScale};
use super::space::Space;
use super::surface::Surface;
use super::trial::FLATTEST_CUT;
use super::trial::branches;
use super::{Construction, NomogramOptions, RESULT, legend, words};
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
        let branches = [0, 1].map(|side| branches(&design.spines[side]));
        let named = |side: usize, branch: usize| {
            let spine = &branches[side][branch];
            legend::parameter_scale(surface.function.parameter(side), spine, spine.axis, language)
        };
        let mut scales =
            [named(0, 0), named(1, 0), legend::result_scale(request, &design.spines[RESULT], design.results)];
        let (usage, symbol) = (self.usage(&scales), scales[RESULT].symbol.clone());
        let carrier = |scale: usize| Carrier {
            scale,
            input: (scale != RESULT).then_some(scale),
            spine: &design.spines[scale],
            range: ranges[scale],
        };
        let has_free_side = |&scale: &usize| branches.get(scale).is_none_or(|own| own.len() == 1);
        let carriers: Vec<Carrier> = [0, 1, RESULT].into_iter().filter(has_free_side).map(carrier).collect();
        let seconds = SecondScale::all(request, &options.second_scales, space, &carriers)?;
        let mut backs = SecondScale::named_all(&seconds, &mut scales);
        for side in (0..RESULT).filter(|side| !has_free_side(side)) {
            backs.push((side, named(side, 1).back_of(&mut scales[side])));
        }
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
        let example = legend::example(request, &given, &symbol, sample.result, &design.spines[RESULT]);
        nomogram.draw(page, &[sample.points], &[usage, example, self.accuracy()]);
        Ok(())
    }

    fn usage(&self, scales: &[NamedScale; 3]) -> String {
        let [first, second, result] = scales.each_ref().map(|scale| &scale.symbol);
        let language = self.request.language;
        let construction = match self.design.construction {
            Construction::Parallel => words::PARALLEL,
            Construction::Slanting => words::SLANTING,
            Construction::OneCurve => words::ONE_CURVE,
            Construction::StraightInputs => words::STRAIGHT_INPUTS,
            Construction::StraightResult => words::STRAIGHT_RESULT,
            Construction::Fitted => words::FITTED_SCALES,
        };
        // The rule for two cuts matters more to the reader than the construction's name.
        let remark = match self.design.trial.takes_greater {
            Some(true) => words::GREATER_CUT,
            Some(false) => words::LESSER_CUT,
            None => construction,
        };
        legend::line([words::through_scales(first, second, result), remark], language)
    }

    fn accuracy(&self) -> String {
        let (trial, language) = (self.design.trial, self.request.language);
        let percent = (100.0 * trial.grazing).ceil();
        let flat_cuts = (percent > 0.0).then(|| words::flat_cuts(FLATTEST_CUT, percent));
        legend::line(legend::accuracy(trial.error, trial.straightedges).chain(flat_cuts), language)
    }
}
