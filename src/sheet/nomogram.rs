//! The `[nomogram]` kind of sheet: its pages and its table, around what [`crate::nomogram`] constructs.

use super::{MeasuredError, Rendered, Sheet, listing, words};
use crate::draw::{Page, Scale};
use crate::error::{Error, Result};
use crate::formula::{Evaluator, Span};
use crate::grid::Setting;
use crate::nomogram::{self, Drawn, MOST_INPUTS, NomogramOptions, Request, stated};
use crate::numeric::extent;

/// The most steps of each input in the sheet's table, for two inputs and more.
const TABLE_STEPS: [f64; MOST_INPUTS - 1] = [25.0, 12.0, 6.0, 3.0, 2.0];

struct NomogramSheet<'a> {
    sheet: &'a Sheet,
    options: &'a NomogramOptions,
    evaluator: &'a Evaluator,
}

pub(super) fn render(sheet: &Sheet, options: &NomogramOptions) -> Result<Rendered> {
    if sheet.formulas.len() > 1 {
        return Err(sheet.at("function")(
            Error::input("a nomogram shows one function").remedy("make a sheet for each"),
        ));
    }
    let sheet = &sheet.with_settings(sheet.with_usual_ranges(None)?);
    let settings = &sheet.settings;
    let evaluator = &Evaluator::new(&sheet.formulas, &Setting::names(settings)).map_err(sheet.at("parameters"))?;
    let (pages, drawn): (Vec<Page>, Vec<Drawn>) =
        NomogramSheet { sheet, options, evaluator }.pages()?.into_iter().unzip();
    let table = listing::of(evaluator, settings, Scale::Linear, TABLE_STEPS[Setting::varying(settings).len() - 2])?;
    let error = extent(drawn.iter().map(|drawn| drawn.error)).1;
    Ok(Rendered {
        accuracy: Some(MeasuredError { size: error, line: format!("alignment error: {} mm", stated(error)) }),
        warnings: drawn.iter().flat_map(|drawn| drawn.warnings.clone()).collect(),
        guides: drawn.into_iter().map(|drawn| drawn.guide).collect(),
        ..Rendered::new(pages, table)
    })
}

impl NomogramSheet<'_> {
    /// One page, or as few as meet the tolerance.
    fn pages(&self) -> Result<Vec<(Page, Drawn)>> {
        let whole: Vec<Span> =
            self.sheet.settings.iter().map(|own| Span::new(own.extent().0, own.extent().1)).collect();
        if self.options.may_split == Some(true) {
            let first = self.page(self.sheet, self.options, None, false);
            if first.as_ref().is_ok_and(|(_, drawn)| drawn.is_accurate()) {
                return Ok(vec![first?]);
            }
            // No cut cures a pole, a jump or the end of the domain.
            let is_curable = self.evaluator.survey_finely(0, &whole, false).breaks.is_empty();
            let holds = |ranges: &[Span]| self.part(ranges, [1, 1]).is_ok_and(|(_, drawn)| drawn.is_accurate());
            if let Some(parts) = is_curable.then(|| nomogram::split(&whole, &holds)).flatten() {
                return parts
                    .iter()
                    .zip(1..)
                    .map(|(ranges, number)| self.part(ranges, [number, parts.len()]))
                    .collect();
            }
        }
        Ok(vec![self.page(self.sheet, self.options, None, true)?])
    }

    /// The page for a part of the `ranges`, with its number and their count.
    fn part(&self, ranges: &[Span], place: [usize; 2]) -> Result<(Page, Drawn)> {
        let narrowed = |(own, range): (&Setting, &Span)| match own.single() {
            Some(_) => Ok(own.clone()),
            None => Setting::of_range(&own.name, &[range.low, range.high]),
        };
        let settings: Vec<Setting> = self.sheet.settings.iter().zip(ranges).map(narrowed).collect::<Result<_>>()?;
        let is_outside = |(name, value): (&String, &f64)| {
            settings.iter().zip(ranges).any(|(own, range)| own.name == *name && !range.contains(*value))
        };
        let mark = self.options.mark.clone().filter(|mark| !mark.iter().any(is_outside));
        self.page(
            &self.sheet.with_settings(settings),
            &NomogramOptions { mark, ..self.options.clone() },
            Some(place),
            false,
        )
    }

    fn page(
        &self,
        sheet: &Sheet,
        options: &NomogramOptions,
        place: Option<[usize; 2]>,
        advises: bool,
    ) -> Result<(Page, Drawn)> {
        let (language, mut block) = (sheet.lang(), sheet.title_block());
        block.fixed.extend(place.map(|[number, count]| words::part_of(number, count).text(language)));
        let (formulas, settings, evaluator) = (&sheet.formulas, &sheet.settings, self.evaluator);
        let locate = &|key: &str, error: Error| sheet.at(key)(error);
        let request = Request { evaluator, formulas, settings, result: sheet.result(0), language, locate, advises };
        let (mut page, area) = block.page(sheet.page_size());
        nomogram::draw(&request, options, &mut page, area).map(|drawn| (page, drawn))
    }
}
