//! The `[nomogram]` kind of sheet: its page and its table, around what [`crate::nomogram`] constructs.

use super::{MeasuredError, Rendered, Sheet, listing};
use crate::draw::Scale;
use crate::error::{Error, Result};
use crate::formula::Evaluator;
use crate::grid::Setting;
use crate::nomogram::{self, MOST_INPUTS, NomogramOptions, Request, stated};

/// The most steps of each input in the sheet's table, for two inputs and more.
const TABLE_STEPS: [f64; MOST_INPUTS - 1] = [25.0, 12.0, 6.0, 3.0, 2.0];

pub(super) fn render(sheet: &Sheet, options: &NomogramOptions) -> Result<Rendered> {
    if sheet.formulas.len() > 1 {
        return Err(sheet.at("function")(
            Error::input("a nomogram shows one function").remedy("make a sheet for each"),
        ));
    }
    let sheet = &sheet.with_settings(sheet.with_usual_ranges(None)?);
    let (formulas, settings) = (&sheet.formulas, &sheet.settings);
    let evaluator = &Evaluator::new(formulas, &Setting::names(settings)).map_err(sheet.at("parameters"))?;
    let locate = &|key: &str, error: Error| sheet.at(key)(error);
    let request = Request { evaluator, formulas, settings, result: sheet.result(0), language: sheet.lang(), locate };
    let (mut page, area) = sheet.title_block().page(sheet.page_size());
    let (error, warnings) = nomogram::draw(&request, options, &mut page, area)?;
    Ok(Rendered {
        pages: vec![page],
        table: listing::of(evaluator, settings, Scale::Linear, TABLE_STEPS[Setting::varying(settings).len() - 2])?,
        plot: None,
        accuracy: Some(MeasuredError { size: error, line: format!("alignment error: {} mm", stated(error)) }),
        warnings,
    })
}
