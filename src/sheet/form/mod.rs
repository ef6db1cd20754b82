//! The `[form]` kind of sheet: the calculation of a ring from the sheets of the family `design`, blank or worked.

mod live;
mod pages;
mod steps;
mod working;

pub(super) use live::live;
use steps::{FORCE, FormStep, LOADS, MOMENT, RESULTS, RING, STRESS, ValueSource};
use working::Working;

use super::{Rendered, Sheet};
use crate::draw::{TitleBlock, plain_text};
use crate::error::Result;
use crate::formula::{Caption, Scope};
use crate::language::{Language, Phrase};
use crate::sheet::words;
use crate::table::{Cell, Listing};

/// The formulas of a form's sheet: the solver's results under all three loads together.
pub(super) fn exact_formulas() -> Vec<String> {
    let loads = [("p", "water"), ("modulus*expansion*t", "heat"), ("modulus*expansion*delta_t", "gradient")];
    let formula = |step: &FormStep| {
        let term = |(stress, load): (&str, &str)| {
            format!("{stress}*perkins.{load}.{}(d_over_r=crown/radius, ds_over_dk=crown/springing)", step.name)
        };
        let scale = match step.unit {
            MOMENT => "radius^2",
            FORCE => "radius",
            STRESS => "1",
            // What remains is the deflection, in millimetres.
            _ => "1000*radius/modulus",
        };
        format!("{scale}*({})", loads.map(term).join(" + "))
    };
    RESULTS.steps.iter().map(formula).collect()
}

/// A sheet that gives no values is the blank form.
pub(super) fn render(sheet: &Sheet) -> Result<Rendered> {
    let working = if sheet.settings.is_empty() {
        Working::default()
    } else {
        Working::of(sheet).map_err(sheet.at("parameters"))?
    };
    let wording = Wording::new(sheet.lang());
    let (pages, table) = (pages::draw(sheet, &wording, &working)?, listing(&wording, &working)?);
    Ok(Rendered { form: Some(Box::new(sheet.clone())), warnings: working.warnings, ..Rendered::new(pages, table) })
}

/// The title block of the form's first page.
pub(super) fn title_block(sheet: &Sheet) -> TitleBlock {
    let language = sheet.lang();
    let phrase = |phrase: &Option<Phrase>| phrase.as_ref().map(|phrase| phrase.get(language).to_owned());
    let title =
        if sheet.settings.is_empty() { words::BLANK_FORM.get(language) } else { words::WORKED_FORM.get(language) };
    let source = words::FORM_SOURCE.get(language);
    TitleBlock {
        number: phrase(&sheet.number).unwrap_or_default(),
        title: phrase(&sheet.title).unwrap_or_else(|| title.to_owned()),
        lines: vec![words::FORM_SCOPE.text(language), words::FORM_METHOD.text(language)],
        foot: [Some(source.to_owned()), phrase(&sheet.note)].into_iter().flatten().collect::<Vec<_>>().join(" "),
        name: sheet.name.clone(),
        office: sheet.office.parts(language),
        sketch: crate::sheet::key_sketch::key_sketch(sheet),
        ..TitleBlock::default()
    }
}

/// Puts steps into words and symbols.
struct Wording {
    language: Language,
    /// It knows the symbol of each step.
    scope: Scope,
}

impl Wording {
    fn new(language: Language) -> Self {
        let steps = || RING.iter().chain(&LOADS).chain([&RESULTS]).flat_map(|section| section.steps);
        let scope = Scope::new().with_variables(steps().map(|step| step.name));
        let scope = steps().fold(scope, |scope, step| scope.caption(step.name, Caption::new().symbol(step.symbol)));
        Self { language, scope }
    }

    /// The markup that tells the user what to do.
    fn instruction(&self, step: &FormStep) -> Result<String> {
        Ok(match step.source {
            ValueSource::Given => step.symbol.to_owned(),
            ValueSource::Sheet(number) => words::from_chart(step.symbol, number).text(self.language),
            ValueSource::Formula(text) => {
                format!("{} = {}", step.symbol, self.language.formula(self.scope.formula(text)?.symbol()))
            }
        })
    }
}

/// A row for each box of the form.
fn listing(wording: &Wording, working: &Working) -> Result<Listing> {
    let mut table = Listing {
        header: ["section", "line", "value", "unit"].map(str::to_owned).into(),
        flush_left: vec![0, 1, 3],
        ..Listing::default()
    };
    let mut add = |heading: &str, steps: &[FormStep], value: &dyn Fn(usize) -> Option<Cell>| -> Result<()> {
        table.group_starts.extend(Some(table.rows.len()).filter(|&row| row > 0));
        for (index, step) in steps.iter().enumerate() {
            let [heading, line] = [heading, &wording.instruction(step)?].map(|markup| Cell::text(plain_text(markup)));
            table.rows.push(vec![heading, line, value(index).unwrap_or(Cell::Empty), Cell::text(step.unit)]);
        }
        Ok(())
    };
    for (place, section) in RING.iter().chain(&LOADS).enumerate() {
        let value = |index: usize| working.sections.get(place)?.get(index).cloned();
        add(section.heading.get(wording.language), section.steps, &value)?;
    }
    for (column, head) in result_heads(wording.language).into_iter().enumerate() {
        let value = |index: usize| working.results.get(index)?.get(column).cloned();
        add(&format!("{}: {head}", RESULTS.heading.get(wording.language)), RESULTS.steps, &value)?;
    }
    Ok(table)
}

/// The columns of the results that the user fills in.
fn result_heads(language: Language) -> Vec<&'static str> {
    LOADS.iter().map(|load| load.heading.get(language)).chain([words::SUM.get(language)]).collect()
}
