//! What the search knows of a sheet, in both languages.

use serde::{Deserialize, Serialize};

use crate::book::kind_of;
use crate::catalogue::distinct;
use crate::formula::{Formula, Span, Variable};
use crate::language::{Language, Phrase};
use crate::screen::words;
use crate::sheet::{Kind, Sheet};

/// The texts are markup. A word counts for more the earlier its field stands here.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Index {
    /// Its number in each language, such as `Tafel 9`.
    numbers: Vec<String>,
    symbols: String,
    titles: String,
    parameters: Vec<Parameter>,
    rest: String,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
struct Parameter {
    /// Its name and its symbol.
    names: [String; 2],
    is_angle: bool,
    range: [f64; 2],
}

impl Index {
    pub(super) fn of(sheet: &Sheet) -> Self {
        let blocks = Language::ALL.map(|language| sheet.clone().language(language).title_block());
        let both = |phrase: &Phrase| Language::ALL.map(|language| phrase.text(language));
        let ranges = sheet.ranges();
        let parameter = |(variable, range): &(Variable, Span)| Parameter {
            names: [variable.name.clone(), variable.symbol.clone()],
            is_angle: variable.is_angle(),
            range: [range.low, range.high],
        };
        let other_names = match sheet.kind {
            Kind::Chart(_) => words::OTHER_NAMES_OF_CHARTS,
            Kind::Lookup(_) => words::OTHER_NAMES_OF_TABLES,
            Kind::Nomogram(_) => words::OTHER_NAMES_OF_NOMOGRAMS,
            Kind::Fit(_) => words::OTHER_NAMES_OF_FORMULAS,
            Kind::Form => words::OTHER_NAMES_OF_FORMS,
        };
        let kinds = [kind_of(sheet), other_names].into_iter().flat_map(|kind| both(&kind));
        // A sheet over a also serves someone who has d_S/d_K.
        let spellings =
            sheet.formulas.iter().flat_map(Formula::inputs).flatten().map(|&parameter| Variable::from(parameter));
        let variables = distinct(ranges.iter().map(|(variable, _)| variable.clone()).chain(spellings));
        let of_variables = variables.iter().flat_map(|own| {
            [own.name.clone(), own.symbol.clone()].into_iter().chain(own.meaning.iter().flat_map(both))
        });
        let lines = blocks.iter().flat_map(|block| block.lines.iter().chain([&block.foot]).cloned());
        let texts = sheet.formulas.iter().filter(|_| !matches!(sheet.kind, Kind::Form)).map(Formula::to_string);
        Self {
            numbers: distinct(blocks.iter().map(|block| block.number.clone())),
            symbols: joined(
                sheet
                    .formulas
                    .iter()
                    .take(if matches!(sheet.kind, Kind::Form) { 0 } else { usize::MAX })
                    .map(|own| own.symbol().to_owned()),
            ),
            titles: joined(blocks.iter().flat_map(|block| [block.number.clone(), block.title.clone()]).chain(kinds)),
            parameters: ranges.iter().map(parameter).collect(),
            rest: joined(texts.chain(of_variables).chain(lines).chain(both(&sheet.chapter()))),
        }
    }
}

fn joined(parts: impl Iterator<Item = String>) -> String {
    distinct(parts).join(" | ")
}
