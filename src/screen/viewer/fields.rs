//! The fields in which a reading's parameters are typed, in any of their spellings.

use serde_json::{Value, json};

use super::model;
use crate::catalogue;
use crate::draw::{escape, html_text};
use crate::formula::{Evaluator, Formula, Scope, Span, Variable};
use crate::grid::takes_angles;
use crate::language::{Language, Phrase};
use crate::numeric::digits::shortest;
use crate::screen::words;
use crate::sheet::Sheet;

pub(super) struct Fields {
    inputs: Vec<Input>,
    /// The parameters that have one value on the sheet; then those that are left at their defaults.
    fixed: Vec<(Variable, f64)>,
    defaults: Vec<(Variable, f64)>,
    sheet: Sheet,
}

struct Input {
    variable: Variable,
    range: Span,
    others: Vec<Spelling>,
}

/// Another parameter that gives the same quantity.
struct Spelling {
    variable: Variable,
    /// The steps that give it, and the input from it. They take the values of all inputs, and last its own.
    models: [Value; 2],
}

impl Fields {
    /// `inputs` has the index among the `evaluator`'s parameters, and the range, of each that can be typed.
    pub(super) fn new(sheet: &Sheet, evaluator: &Evaluator, inputs: Vec<(usize, Span)>) -> Self {
        let parameters = evaluator.parameters();
        let is_fixed = |place: &usize| inputs.iter().all(|(own, _)| own != place);
        let fixed = (0..parameters.len())
            .filter(is_fixed)
            .map(|place| (parameters[place].clone(), sheet.settings[place].extent().0));
        let input =
            |&(place, range): &(usize, Span)| Input { variable: parameters[place].clone(), range, others: Vec::new() };
        let mut fields = Self {
            inputs: inputs.iter().map(input).collect(),
            fixed: fixed.collect(),
            defaults: evaluator.defaults(),
            sheet: sheet.clone(),
        };
        // Only what the functions take from the point can be spelt in another way.
        let taken: Vec<_> = evaluator.formulas().iter().flat_map(Formula::inputs).collect();
        for index in 0..fields.inputs.len() {
            let name = fields.inputs[index].variable.name.clone();
            let alike = taken.iter().find(|input| input.iter().any(|parameter| parameter.name == name));
            let others =
                alike.into_iter().copied().flatten().filter_map(|&other| fields.spelling(&name, other.into(), &taken));
            fields.inputs[index].others = others.collect();
        }
        fields
    }

    fn spelling(&self, name: &str, other: Variable, taken: &[catalogue::Input]) -> Option<Spelling> {
        let typed = self.inputs.iter().map(|input| &input.variable).chain([&other]);
        let names: Vec<&str> =
            typed.chain(self.fixed.iter().map(|(own, _)| own)).map(|own| own.name.as_str()).collect();
        let is_taken = |name: &str| taken.iter().copied().flatten().any(|parameter| parameter.name == name);
        let model = |[from, to]: [&str; 2]| {
            let formula =
                Scope::new().with_variables(names.iter().copied()).formula(catalogue::conversion(from, to)?).ok()?;
            names.iter().all(|name| is_taken(name) || !formula.mentions(name)).then_some(())?;
            let steps = Evaluator::among_others(&formula, &names).ok()?.steps();
            let fixed_value = |index: usize| index.checked_sub(self.inputs.len() + 1).map(|index| self.fixed[index].1);
            Some(model::steps(&steps, &|index| {
                fixed_value(index).map_or(json!(["input", index]), |value| json!(["number", value]))
            }))
        };
        Some(Spelling { models: [model([name, &other.name])?, model([&other.name, name])?], variable: other })
    }

    pub(super) fn html(&self) -> String {
        let language = self.sheet.lang();
        let of_input = |(index, Input { variable, range, others }): (usize, &Input)| {
            let [low, high] = [range.low, range.high].map(|end| language.number(&shortest(end)));
            // A phone's keypad for decimals may have no minus sign.
            let mode = if range.low < 0.0 { "text" } else { "decimal" };
            let own = field(variable, &index.to_string(), mode, words::range(low, high), language);
            let hint = || words::instead_of(html_text(&variable.symbol));
            let other = |other: &Spelling| {
                field(&other.variable, &format!("{index}-{}", other.variable), mode, hint(), language)
            };
            own + &others.iter().map(other).collect::<String>()
        };
        self.inputs.iter().enumerate().map(of_input).collect()
    }

    /// The sentence that names them, in markup.
    pub(super) fn fixed_values(&self) -> Option<Phrase> {
        let all = self.fixed.iter().chain(&self.defaults);
        let values: Vec<String> = all.map(|(parameter, value)| parameter.equals(*value, self.sheet.lang())).collect();
        (!values.is_empty()).then(|| words::holds_for(values.join("; ")))
    }

    pub(super) fn add_to(&self, data: &mut Value) {
        let other = |Spelling { variable, models: [to, from] }: &Spelling| json!({ "name": variable.name, "takesAngles": takes_angles(&variable.name), "to": to, "from": from });
        let input = |Input { variable, range, others }: &Input| {
            let others: Value = others.iter().map(other).collect();
            json!({ "takesAngles": takes_angles(&variable.name), "range": [range.low, range.high], "others": others })
        };
        data["inputs"] = self.inputs.iter().map(input).collect();
        data["command"] = self.command().into();
    }

    /// `tafeln eval` with all but the inputs.
    fn command(&self) -> String {
        let scope = Scope::of(&self.sheet.formulas);
        let used: Vec<_> = self.sheet.formulas.iter().flat_map(Formula::definitions).map(|(own, _)| own.name).collect();
        let definitions = scope.definitions().filter(|(name, _)| used.iter().any(|own| own == name));
        let definitions = definitions.filter_map(|(name, text)| Some(format!("{name}={}", text?)));
        let values = self.fixed.iter().map(|(parameter, value)| format!("{parameter}={}", shortest(*value)));
        let quoted = |word: String| {
            let is_plain = word.chars().all(|c| c.is_ascii_alphanumeric() || "_.=+-/".contains(c));
            if is_plain { word } else { format!("\"{}\"", word.replace(char::is_whitespace, " ")) }
        };
        let formulas = self.sheet.formulas.iter().map(|formula| formula.text().to_owned());
        let words: Vec<String> = formulas.chain(definitions).chain(values).map(quoted).collect();
        let ends_flags =
            if words.iter().any(|word| word.trim_start_matches('"').starts_with('-')) { "-- " } else { "" };
        format!("tafeln eval {ends_flags}{}", words.join(" "))
    }
}

fn field(parameter: &Variable, id: &str, mode: &str, hint: Phrase, language: Language) -> String {
    let meaning = parameter.meaning.as_ref().map_or(String::new(), |meaning| html_text(meaning.get(language)));
    format!(
        "<div>\n<label for=\"input-{id}\"><b>{symbol}</b> <span>{meaning}</span></label>\n\
         <input id=\"input-{id}\" name=\"{name}\" inputmode=\"{mode}\" aria-describedby=\"hint-{id}\">\n\
         <small id=\"hint-{id}\">{hint}</small>\n</div>\n",
        symbol = html_text(&parameter.with_unit(language)),
        name = escape(&parameter.name),
        hint = hint.get(language),
    )
}
