//! The `[nomogram]` kind of sheet: its pages and its table, around what [`crate::nomogram`] constructs.

use rayon::prelude::*;

use super::{MeasuredError, Rendered, Sheet, listing, words};
use crate::draw::{Page, Scale};
use crate::error::{Error, Result};
use crate::formula::{Branches, Evaluator, Span};
use crate::grid::Setting;
use crate::nomogram::{self, Drawn, MOST_INPUTS, NomogramOptions, Request, stated};
use crate::numeric::extent;

/// The most steps of each input in the sheet's table, for two inputs and more.
const TABLE_STEPS: [f64; MOST_INPUTS - 1] = [25.0, 12.0, 6.0, 3.0, 2.0];

/// What one page shows: all of a sheet, or one of its branches, or a part of the ranges.
#[derive(Clone)]
struct Part {
    sheet: Sheet,
    options: NomogramOptions,
    /// For a branch, how the result follows from it.
    rule: Option<String>,
}

pub(super) fn render(sheet: &Sheet, options: &NomogramOptions) -> Result<Rendered> {
    if sheet.formulas.len() > 1 {
        return Err(sheet.at("function")(
            Error::input("a nomogram shows one function").remedy("make a sheet for each"),
        ));
    }
    let sheet = sheet.with_settings(sheet.with_usual_ranges(None)?);
    let whole = Part { sheet, options: options.clone(), rule: None };
    let may_split = options.may_split == Some(true);
    let first = whole.page(None, !may_split);
    let parts =
        (may_split && !is_accurate(&first)).then(|| whole.by_branches().or_else(|| whole.by_ranges())).flatten();
    let pages = match &parts {
        Some(parts) => {
            let page = |(index, part): (usize, &Part)| part.page(Some([index + 1, parts.len()]), false);
            parts.par_iter().enumerate().map(page).collect::<Vec<_>>().into_iter().collect::<Result<_>>()?
        }
        None if may_split && !is_accurate(&first) => vec![whole.page(None, true)?],
        None => vec![first?],
    };
    let (pages, drawn): (Vec<Page>, Vec<Drawn>) = pages.into_iter().unzip();
    let settings = &whole.sheet.settings;
    let table =
        listing::of(&whole.evaluator()?, settings, Scale::Linear, TABLE_STEPS[Setting::varying(settings).len() - 2])?;
    let error = extent(drawn.iter().map(|drawn| drawn.error)).1;
    // No one straightedge gives the result of several branches.
    let has_guides = parts.iter().flatten().all(|part| part.rule.is_none());
    Ok(Rendered {
        accuracy: Some(MeasuredError { size: error, line: format!("alignment error: {} mm", stated(error)) }),
        warnings: drawn.iter().flat_map(|drawn| drawn.warnings.clone()).collect(),
        guides: drawn.into_iter().filter(|_| has_guides).map(|drawn| drawn.guide).collect(),
        ..Rendered::new(pages, table)
    })
}

fn is_accurate(page: &Result<(Page, Drawn)>) -> bool {
    page.as_ref().is_ok_and(|(_, drawn)| drawn.is_accurate())
}

impl Part {
    fn evaluator(&self) -> Result<Evaluator> {
        Evaluator::new(&self.sheet.formulas, &Setting::names(&self.sheet.settings)).map_err(self.sheet.at("parameters"))
    }

    fn ranges(&self) -> Vec<Span> {
        self.sheet.settings.iter().map(|own| Span::new(own.extent().0, own.extent().1)).collect()
    }

    fn holds(&self) -> bool {
        is_accurate(&self.page(Some([1, 1]), false))
    }

    /// The greatest of several functions has a kink. No smooth scales follow that, however small the part around it.
    fn by_branches(&self) -> Option<Vec<Self>> {
        let NomogramOptions { result_range, second_scales, band, .. } = &self.options;
        (result_range.is_none() && second_scales.is_empty() && band.is_none()).then_some(())?;
        let (sheet, language) = (&self.sheet, self.sheet.lang());
        let Branches { takes_greatest, formulas } =
            sheet.formulas[0].branches(&Setting::names(&sheet.settings), &self.ranges())?;
        let result = sheet.symbol(0);
        let symbols = formulas.iter().map(|formula| formula.symbol()).collect::<Vec<_>>().join(language.separator());
        let rule = if takes_greatest { words::greatest_of(result, symbols) } else { words::least_of(result, symbols) };
        let parts_of = |formula| {
            let (mut branch, rule) = (self.clone(), Some(rule.text(language)));
            (branch.sheet.formulas, branch.rule) = (vec![formula], rule);
            if branch.holds() { Some(vec![branch]) } else { branch.by_ranges() }
        };
        Some(formulas.into_par_iter().map(parts_of).collect::<Option<Vec<_>>>()?.concat())
    }

    fn by_ranges(&self) -> Option<Vec<Self>> {
        // A mark that lies in no part must still be refused.
        (self.narrowed(&self.ranges())?.options.mark.is_some() == self.options.mark.is_some()).then_some(())?;
        // No cut cures a pole, a jump or the end of the domain.
        self.evaluator().ok()?.survey_finely(0, &self.ranges(), false).breaks.is_empty().then_some(())?;
        let holds = |ranges: &[Span]| self.narrowed(ranges).is_some_and(|part| part.holds());
        nomogram::split(&self.ranges(), &holds)?.iter().map(|ranges| self.narrowed(ranges)).collect()
    }

    fn narrowed(&self, ranges: &[Span]) -> Option<Self> {
        let narrowed = |(own, range): (&Setting, &Span)| match own.single() {
            Some(_) => Some(own.clone()),
            None => Setting::of_range(&own.name, &[range.low, range.high]).ok(),
        };
        let settings: Vec<Setting> = self.sheet.settings.iter().zip(ranges).map(narrowed).collect::<Option<_>>()?;
        let is_outside = |(name, value): (&String, &f64)| {
            settings.iter().zip(ranges).any(|(own, range)| own.name == *name && !range.contains(*value))
        };
        let mark = self.options.mark.clone().filter(|mark| !mark.iter().any(is_outside));
        let options = NomogramOptions { mark, ..self.options.clone() };
        Some(Self { sheet: self.sheet.with_settings(settings), options, rule: self.rule.clone() })
    }

    /// Its `place` is its number and the count of all.
    fn page(&self, place: Option<[usize; 2]>, advises: bool) -> Result<(Page, Drawn)> {
        let sheet = &self.sheet;
        let (language, mut block) = (sheet.lang(), sheet.title_block());
        block.warnings.extend(self.rule.clone());
        let has_three_scales = Setting::varying(&sheet.settings).len() == 2;
        block.lines.extend((place.is_some() && has_three_scales).then(|| sheet.varying_ranges()));
        block.fixed.extend(place.map(|[number, count]| words::part_of(number, count).text(language)));
        let (formulas, settings, evaluator) = (&sheet.formulas, &sheet.settings, &self.evaluator()?);
        let locate = &|key: &str, error: Error| sheet.at(key)(error);
        let request = Request { evaluator, formulas, settings, result: sheet.result(0), language, locate, advises };
        let (mut page, area) = block.page(sheet.page_size());
        nomogram::draw(&request, &self.options, &mut page, area).map(|drawn| (page, drawn))
    }
}
