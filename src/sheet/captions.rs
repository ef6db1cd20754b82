//! The words on a sheet, taken from the catalogue and the user's captions where its definition gives none.

use super::key_sketch::key_sketch;
use super::{Kind, Sheet};
use crate::catalogue::{Function, distinct};
use crate::draw::{TitleBlock, plain_text};
use crate::formula::{Evaluator, Formula, Span, Variable, variable_of};
use crate::grid::Setting;
use crate::language::{Language, Phrase};

/// A formula with more characters than this has no room on an axis or over a column. A letter stands for it.
const LONGEST_SYMBOL: usize = 32;
/// The title block lists up to this many symbols. Of more, it shows the first and the last.
const MOST_SYMBOLS: usize = 3;
/// Up to this many definitions of the catalogue's functions, and of the user's names, get a line each.
const MOST_DEFINITIONS: usize = 3;
const MOST_OWN_DEFINITIONS: usize = 7;

pub(crate) fn capitalised(text: &str) -> String {
    let mut characters = text.chars();
    // A Greek letter at the start is a symbol, whose capital would be another.
    characters.next().map(|first| first.to_ascii_uppercase()).into_iter().chain(characters).collect()
}

impl Sheet {
    /// The letter that stands for a formula, if that is too long to stand for itself.
    fn abbreviation(&self, index: usize) -> Option<String> {
        (plain_text(self.formulas[index].symbol()).chars().count() > LONGEST_SYMBOL).then(|| {
            let is_free = |letter: &&str| !self.formulas.iter().any(|formula| formula.mentions(letter));
            let letter = ["y", "w", "z", "η"].into_iter().find(is_free).unwrap_or("Φ");
            if self.formulas.len() == 1 { letter.to_owned() } else { format!("{letter}_{{{}}}", index + 1) }
        })
    }

    /// What stands for a formula on the sheet.
    pub(super) fn symbol(&self, index: usize) -> String {
        self.abbreviation(index).unwrap_or_else(|| self.lang().formula(self.formulas[index].symbol()))
    }

    pub(super) fn varying_ranges(&self) -> String {
        self.ranges_text(self.lang(), |range| range.low < range.high)
    }

    pub(super) fn symbols(&self) -> Vec<String> {
        (0..self.formulas.len()).map(|index| self.symbol(index)).collect()
    }

    /// A formula as a quantity, with the unit and the meaning that it has.
    pub(crate) fn result(&self, index: usize) -> Variable {
        let formula = &self.formulas[index];
        let plain = Variable {
            name: formula.to_string(),
            symbol: self.symbol(index),
            unit: String::new(),
            meaning: formula.as_function().map(|function| function.meaning.clone()),
            parameter: None,
        };
        formula.as_definition().map_or(plain.clone(), |defined| Variable { symbol: plain.symbol, ..defined })
    }

    /// The catalogue's functions that its formulas call, each once.
    pub(crate) fn functions(&self) -> Vec<&'static Function> {
        let names = distinct(self.formulas.iter().flat_map(Formula::functions).map(Function::name));
        names.into_iter().filter_map(crate::catalogue::function).collect()
    }

    /// The title block, with those parameters as fixed values that have just one.
    pub(crate) fn title_block(&self) -> TitleBlock {
        if matches!(self.kind, Kind::Form) {
            return super::form::title_block(self);
        }
        let language = self.lang();
        let phrase = |phrase: &Option<Phrase>| phrase.as_ref().map(|phrase| phrase.get(language).to_owned());
        let functions = self.functions();
        let symbols = self.symbols();
        // A list of short formulas needs the room, and its note may say how to use them.
        let is_list = matches!(self.kind, Kind::Fit(_)) && self.formulas.len() > 1;
        let mut note = phrase(&self.note);
        let definitions: Vec<String> = if is_list {
            Vec::from_iter(note.take())
        } else {
            functions.iter().map(|function| language.decimal_marks(&function.defined())).collect()
        };
        let sources = distinct(functions.iter().map(|function| function.source.get(language)));
        let foot = [Some(joined_sources(&sources)).filter(|sources| !sources.is_empty()), note];
        let fixed = self.fixed_values();
        let own_definitions = paragraphs(self.own_definitions(), MOST_OWN_DEFINITIONS);
        // The scales of a net, and a formula, do not show where they end.
        let has_net = matches!(self.kind, Kind::Nomogram(_)) && Setting::varying(&self.settings).len() > 2;
        let ranges = Vec::from_iter((has_net || matches!(self.kind, Kind::Fit(_))).then(|| self.varying_ranges()));
        TitleBlock {
            warnings: Vec::new(),
            number: phrase(&self.number).unwrap_or_default(),
            symbol: if symbols.len() > MOST_SYMBOLS {
                format!("{} … {}", symbols[0], symbols[symbols.len() - 1])
            } else {
                symbols.join(", ")
            },
            title: phrase(&self.title).unwrap_or_else(|| self.default_title()),
            lines: [own_definitions, paragraphs(definitions, MOST_DEFINITIONS), self.own_meanings(&fixed), ranges]
                .concat(),
            fixed: fixed.iter().map(|(parameter, value)| parameter.equals(*value, language)).collect(),
            foot: foot.into_iter().flatten().collect::<Vec<_>>().join(" "),
            name: self.name.clone(),
            office: self.office.parts(language),
            sketch: key_sketch(self),
        }
    }

    /// Its parameters with their ranges, the usual ones where it gives none; those with one value come last.
    pub(crate) fn ranges(&self) -> Vec<(Variable, Span)> {
        let settings = self.with_usual_ranges(None).unwrap_or_else(|_| self.settings.clone());
        let named = |own: Setting| {
            Some((variable_of(&self.formulas, &own.name).ok()?, Span::new(own.extent().0, own.extent().1)))
        };
        // A form has symbols of its own for the names that the catalogue lacks.
        let is_shown =
            |(variable, _): &(Variable, Span)| variable.parameter.is_some() || !matches!(self.kind, Kind::Form);
        let mut ranges: Vec<_> = settings.into_iter().filter_map(named).filter(is_shown).collect();
        ranges.sort_by_key(|(_, range)| range.low == range.high);
        ranges
    }

    /// Those of its ranges that are `wanted`, as one line.
    pub(crate) fn ranges_text(&self, language: Language, wanted: fn(&Span) -> bool) -> String {
        let ranges = self.ranges().into_iter().filter(|(_, range)| wanted(range));
        ranges.map(|(variable, range)| variable.between(range, language)).collect::<Vec<_>>().join(";  ")
    }

    /// What each abbreviation and each defined name stands for.
    fn own_definitions(&self) -> Vec<String> {
        let abbreviated =
            |(index, formula): (usize, &Formula)| Some((self.abbreviation(index)?, formula.symbol().to_owned()));
        let defined =
            self.formulas.iter().flat_map(Formula::definitions).filter_map(|(name, right)| Some((name.symbol, right?)));
        let all = self.formulas.iter().enumerate().filter_map(abbreviated).chain(defined);
        distinct(all.map(|(left, right)| format!("{left} = {}", self.lang().formula(&right))))
    }

    /// A line on those of the user's names that no axis explains, if there are any.
    fn own_meanings(&self, fixed: &[(Variable, f64)]) -> Vec<String> {
        let results: Vec<Variable> = self.formulas.iter().filter_map(Formula::as_definition).collect();
        let defined = self.formulas.iter().flat_map(Formula::definitions).map(|(name, _)| name);
        let unexplained = defined.filter(|name| results.len() > 1 || !results.contains(name));
        let scope = crate::formula::Scope::of(&self.formulas);
        let has_caption =
            |name: &Variable| scope.captions().get(&name.name).is_some_and(|caption| caption.meaning.is_some());
        let names = distinct(unexplained.chain(fixed.iter().map(|(name, _)| name.clone())).filter(has_caption));
        let captions: Vec<String> = names.iter().map(|name| name.caption(self.lang())).collect();
        if captions.is_empty() { captions } else { vec![captions.join(";   ")] }
    }

    fn default_title(&self) -> String {
        let language = self.lang();
        let meanings = distinct((0..self.formulas.len()).map(|index| self.result(index).meaning));
        match &meanings[..] {
            [Some(meaning)] => capitalised(meaning.get(language)),
            _ => self.symbols().join(", "),
        }
    }

    /// The parameters with one value, and then those left at their defaults.
    fn fixed_values(&self) -> Vec<(Variable, f64)> {
        let given = self
            .settings
            .iter()
            .filter_map(|setting| Some((variable_of(&self.formulas, &setting.name).ok()?, setting.single()?)));
        let evaluator = Evaluator::new(&self.formulas, &Setting::names(&self.settings));
        given.chain(evaluator.iter().flat_map(Evaluator::defaults)).collect()
    }
}

/// A line for each definition, or one paragraph for more than `most`.
fn paragraphs(definitions: Vec<String>, most: usize) -> Vec<String> {
    // A longer definition may break within itself.
    const LONGEST_UNBROKEN: usize = 70;
    if definitions.len() <= most {
        return definitions;
    }
    let unbroken = |line: &String| {
        if plain_text(line).chars().count() > LONGEST_UNBROKEN { line.clone() } else { line.replace(' ', "\u{a0}") }
    };
    vec![definitions.iter().map(unbroken).collect::<Vec<_>>().join(";   ")]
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
