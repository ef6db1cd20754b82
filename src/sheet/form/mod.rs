//! The `[form]` kind of sheet: the calculation of a ring from the sheets of the family `design`, blank or worked.

mod pages;
mod steps;
mod working;

use steps::{FORCE, FormStep, LOADS, MOMENT, RESULTS, RING, STRESS, ValueSource};
use working::Working;

use super::{Rendered, Sheet};
use crate::draw::{TitleBlock, plain_text};
use crate::error::Result;
use crate::formula::{Caption, Scope};
use crate::language::{Language, Phrase};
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
    Ok(Rendered { pages, table, plot: None, accuracy: None, warnings: working.warnings })
}

/// The title block of the form's first page.
pub(super) fn title_block(sheet: &Sheet) -> TitleBlock {
    let language = sheet.lang();
    let phrase = |phrase: &Option<Phrase>| phrase.as_ref().map(|phrase| phrase.get(language).to_owned());
    let title = if sheet.settings.is_empty() {
        language.pick("A ring by hand: blank form", "Eine Lamelle von Hand: leeres Formblatt")
    } else {
        language.pick("A ring by hand: worked form", "Eine Lamelle von Hand: ausgefülltes Formblatt")
    };
    let lines = language.pick(
        [
            "A symmetric circular ring, 1\u{a0}m high, of constant thickness or Perkins’s, on rigid or yielding rock. \
             φ_{K} from 20° to 70°, d_{S}/d_{K} from 0.3 to 1.",
            "Work line by line, and keep five digits. sin and cos take degrees. Between two curves of a chart, \
             divide the distance on the paper.",
        ],
        [
            "Ein symmetrischer Kreisbogen, 1\u{a0}m hoch, mit fester Stärke oder nach Perkins, auf starrem oder \
             nachgiebigem Fels. φ_{K} von 20° bis 70°, d_{S}/d_{K} von 0,3 bis 1.",
            "Zeile für Zeile mit fünf Stellen rechnen. sin und cos im Gradmaß. Zwischen zwei Kurven den \
             Abstand auf dem Papier teilen.",
        ],
    );
    let source = language.pick(
        "After Kettner 1959, eqs. 57–84, with the water on the true face. For d_{S}/r from 0.025 to 0.3 and μ up to 2, \
         reading to 0.2\u{a0}mm gives the stresses of each load within 1\u{a0}% of its largest, and δ_{S} under water \
         within 1\u{a0}%.",
        "Nach Kettner 1959, Gl. 57–84, mit dem Wasserdruck auf der wirklichen Wasserseite. Für d_{S}/r von 0,025 bis \
         0,3 und μ bis 2 gibt Ablesen auf 0,2\u{a0}mm die Spannungen jedes Lastfalls auf 1\u{a0}% seiner größten, und \
         δ_{S} unter Wasser auf 1\u{a0}%.",
    );
    TitleBlock {
        number: phrase(&sheet.number).unwrap_or_default(),
        title: phrase(&sheet.title).unwrap_or_else(|| title.to_owned()),
        lines: lines.map(str::to_owned).into(),
        foot: [Some(source.to_owned()), phrase(&sheet.note)].into_iter().flatten().collect::<Vec<_>>().join(" "),
        name: sheet.name.clone(),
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
            ValueSource::Sheet(number) => {
                format!("{} {} {number}", step.symbol, self.language.pick("from Chart", "aus Diagramm"))
            }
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
    LOADS.iter().map(|load| load.heading.get(language)).chain([language.pick("Sum", "Summe")]).collect()
}
