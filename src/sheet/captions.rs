//! The words on a sheet, taken from the catalogue where its definition gives none.

use super::Sheet;
use crate::catalogue::{Evaluator, Formula, Function, Parameter, distinct};
use crate::draw::TitleBlock;
use crate::grid::Setting;
use crate::language::{Language, Phrase};
use crate::numeric::digits::{rounded, shortest};

/// A value with its unit: `22.5°`.
pub(super) fn quantity(parameter: &Parameter, value: f64, language: Language) -> String {
    language.number(&shortest(rounded(value, 12))) + parameter.unit_sign()
}

/// `φ_{K} = 30°`, with spaces that do not break.
pub(crate) fn equals(parameter: &Parameter, value: f64, language: Language) -> String {
    format!("{}\u{a0}=\u{a0}{}", parameter.symbol, quantity(parameter, value, language))
}

/// `φ_{K} in degrees (half central angle)`.
pub(crate) fn caption_of(parameter: &Parameter, language: Language) -> String {
    let unit = if parameter.is_angle() { language.pick(" in degrees", " in Grad") } else { "" };
    format!("{}{unit}  ({})", parameter.symbol, parameter.meaning.get(language))
}

pub(super) fn symbol(formula: &Formula, language: Language) -> String {
    language.decimal_marks(formula.symbol())
}

fn capitalised(text: &str) -> String {
    let mut characters = text.chars();
    // A Greek letter at the start is a symbol, whose capital would be another.
    characters.next().map(|first| first.to_ascii_uppercase()).into_iter().chain(characters).collect()
}

impl Sheet {
    /// The title block, with those parameters as fixed values that have just one.
    pub(crate) fn title_block(&self) -> TitleBlock {
        let language = self.language();
        let phrase = |phrase: &Option<Phrase>| phrase.as_ref().map(|phrase| phrase.get(language).to_owned());
        // Only a bound formula knows whether its `a` is the parameter or the function.
        let names = Setting::names(&self.settings);
        let evaluator = Evaluator::new(&self.formulas, &names).ok();
        let formulas = evaluator.as_ref().map_or(&self.formulas[..], Evaluator::formulas);
        let functions = distinct(formulas.iter().flat_map(Formula::functions).map(Function::name));
        let functions: Vec<&Function> = functions.into_iter().filter_map(crate::catalogue::function).collect();
        let symbols: Vec<String> = self.formulas.iter().map(|formula| symbol(formula, language)).collect();
        let definitions: Vec<String> =
            functions.iter().map(|function| language.decimal_marks(&function.defined())).collect();
        let sources = distinct(functions.iter().map(|function| function.source.get(language)));
        let foot =
            [Some(joined_sources(&sources)).filter(|sources| !sources.is_empty()), phrase(&self.definition.note)];
        TitleBlock {
            warnings: Vec::new(),
            number: phrase(&self.definition.number).unwrap_or_default(),
            symbol: if symbols.len() > 3 {
                format!("{} … {}", symbols[0], symbols[symbols.len() - 1])
            } else {
                symbols.join(", ")
            },
            title: phrase(&self.definition.title).unwrap_or_else(|| self.default_title()),
            lines: if definitions.len() > 3 {
                vec![definitions.iter().map(|line| line.replace(' ', "\u{a0}")).collect::<Vec<_>>().join(";   ")]
            } else {
                definitions
            },
            fixed: self
                .fixed_values(evaluator.as_ref())
                .into_iter()
                .map(|(parameter, value)| equals(parameter, value, language))
                .collect(),
            foot: foot.into_iter().flatten().collect::<Vec<_>>().join(" "),
            name: self.name.clone(),
        }
    }

    fn default_title(&self) -> String {
        let language = self.language();
        let meanings = distinct(
            self.formulas.iter().map(|formula| formula.as_function().map(|function| function.meaning.get(language))),
        );
        match meanings[..] {
            [Some(meaning)] => capitalised(meaning),
            _ => self.formulas.iter().map(|formula| symbol(formula, language)).collect::<Vec<_>>().join(", "),
        }
    }

    /// The parameters with one value, and then those left at their defaults.
    fn fixed_values(&self, evaluator: Option<&Evaluator>) -> Vec<(&'static Parameter, f64)> {
        let given = self
            .settings
            .iter()
            .filter_map(|setting| Some((crate::catalogue::parameter(&setting.name).ok()?, setting.single()?)));
        given.chain(evaluator.map(Evaluator::defaults).unwrap_or_default()).collect()
    }
}

/// Names a publication once for several of its equations: `Kettner 1959, eq. 50; eq. 51.`
fn joined_sources(sources: &[&str]) -> String {
    let mut text = String::new();
    let mut previous = "";
    for source in sources {
        let (publication, place) = source.split_once(", ").unwrap_or((source, source));
        text += if text.is_empty() { "" } else { "; " };
        text += if publication == previous { place } else { source };
        previous = publication;
    }
    if text.is_empty() { text } else { text + "." }
}
