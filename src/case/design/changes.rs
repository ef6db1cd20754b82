//! What `--set` says: a key, and one value or several.

use toml::Value;

use crate::case::keys::quantity::{ANGLE, as_value};
use crate::case::keys::{Assignment, Source, Target, unit};
use crate::error::{Error, Result, excerpt};
use crate::grid::Setting;
use crate::limits::Limit;
use crate::numeric::digits::shortest;

/// A table of variants has about this many columns.
pub(super) const CELLS_PER_VARIANT: u64 = 20;

/// One argument of `--set`, resolved for each of the cases that it changes.
#[derive(Clone)]
pub(super) struct Change {
    pub(super) key: String,
    targets: Vec<Vec<Target>>,
    /// There is at least one value. Several make as many variants.
    pub(super) values: Vec<Value>,
    /// A remark on how the text was read.
    pub(super) note: Option<String>,
}

impl Change {
    /// Reads `key=text`. The text is a number, list or range as for a parameter, a value in TOML, or plain words.
    pub(super) fn parse(argument: &str, sources: &[&Source]) -> Result<Self> {
        let parts = argument.split_once('=').map(|(key, text)| (key.trim(), text.trim()));
        let Some((key, text)) = parts.filter(|(key, text)| !key.is_empty() && !text.is_empty()) else {
            let error = Error::input(format!("`{}` is not of the form key=value", excerpt(argument)));
            return Err(error.remedy("write it like thickness.crown=8"));
        };
        let targets = sources.iter().map(|source| source.in_file(source.targets(key))).collect::<Result<Vec<_>>>()?;
        let first = targets.iter().flatten().next().ok_or_else(|| Error::input("no case is given"))?;
        let mut note = None;
        let values = if text.starts_with(['[', '{', '"', '\'']) {
            let refusal = |_| {
                Error::input(format!("`{}` is no value of TOML", excerpt(text))).remedy("check its brackets and quotes")
            };
            vec![text.parse().map_err(refusal)?]
        } else if first.key.takes_any_text() {
            vec![text.into()]
        } else if text.starts_with(char::is_alphabetic) {
            text.split([',', ';']).map(|word| word.trim().parse().map_or(word.trim().into(), Value::Boolean)).collect()
        } else {
            let numbers = Numbers::parse(key, text, first)?;
            let values = numbers.setting.values()?;
            Limit::Cells.check((values.len() as u64).saturating_mul(CELLS_PER_VARIANT))?;
            note.clone_from(&numbers.note);
            values.iter().map(|number| numbers.value(number)).collect()
        };
        Ok(Self { key: key.to_owned(), targets, values, note })
    }

    pub(super) fn is_swept(&self) -> bool {
        self.values.len() > 1
    }

    /// What it does to the case of this index with some of its `values`.
    pub(super) fn assignment<'a>(&'a self, case: usize, values: &'a [Value]) -> Assignment<'a> {
        Assignment { name: &self.key, targets: &self.targets[case], values }
    }

    /// A value as the results show it: a number with a unit is converted to the units of the `first` variant.
    pub(super) fn shown(&self, value: &Value, first: &Source) -> Value {
        let target =
            self.targets.iter().flatten().next().filter(|target| value.is_str() && !target.key.takes_any_text());
        let number =
            target.and_then(|target| first.target(&target.path)?.key.quantity.number(value, first.units()).ok());
        number.map_or_else(|| value.clone(), as_value)
    }
}

/// A list or a range whose numbers may have units.
pub(super) struct Numbers {
    pub(super) setting: Setting,
    /// That of all numbers of the `setting`. It is empty for those of the case.
    unit: String,
    note: Option<String>,
}

impl Numbers {
    /// A unit follows each number, or only the last.
    pub(super) fn parse(key: &str, text: &str, target: &Target) -> Result<Self> {
        let (typed, note) = items(key, text.strip_suffix(';').unwrap_or(text));
        let items: Vec<(char, (String, String))> =
            typed.iter().map(|&(mark, item)| (mark, unit::split(item))).collect();
        let with_unit = items.iter().filter(|(_, (_, unit))| !unit.is_empty()).count();
        let unit = items.last().map(|(_, (_, unit))| unit.clone()).unwrap_or_default();
        // The reader of parameters takes an apostrophe for minutes, whatever the key.
        let is_angle = target.key.quantity == ANGLE;
        if with_unit == 0 && (is_angle || !text.contains(['\'', '’'])) {
            let setting = Setting::new(key, text)?;
            return Ok(Self { note: setting.decimal_comma_note(), setting, unit });
        }
        if is_angle && (text.contains('°') || with_unit > 1 || unit.is_empty()) {
            let parted: String = typed.iter().map(|(mark, item)| format!("{mark}{}", item.replace(',', "."))).collect();
            return Ok(Self { setting: Setting::new(key, &parted[1..])?, unit: String::new(), note });
        }
        let refusal = |cause: String| Error::input(format!("{}={}: {cause}", excerpt(key), excerpt(text)));
        if with_unit < items.len() && with_unit > usize::from(!unit.is_empty()) {
            return Err(refusal("only some numbers have a unit".to_owned()).remedy("give it after each, or the last"));
        }
        let mut plain = String::new();
        for (mark, (number, own)) in &items {
            let own = if own.is_empty() { &unit } else { own };
            let number = unit::number(number, own).and_then(|number| unit::converted(number, own, &unit));
            plain += &format!("{mark}{}", shortest(number.map_err(refusal)?));
        }
        Ok(Self { setting: Setting::new(key, &plain[1..])?, unit, note })
    }

    /// One of its numbers as a file would have it.
    pub(super) fn value(&self, number: f64) -> Value {
        if self.unit.is_empty() { as_value(number) } else { unit::written(number, &self.unit).into() }
    }
}

/// The numbers of a text with units, each after its mark: `:` within a range, and else `;`. A remark comes with them if
/// a comma could part two numbers as well as the decimals of one.
fn items<'a>(key: &str, text: &'a str) -> (Vec<(char, &'a str)>, Option<String>) {
    let ((digits, rest), mut note) = (unit::split(text), None);
    let is_list = match digits.split_once(',') {
        _ if text.contains([':', ';']) || rest.contains(',') => false,
        Some((whole, rest)) if !digits.contains(['.', ' ']) && !rest.contains(',') => {
            // A rising pair of equal length, such as 20,30, is an ordinary list.
            let is_pair = whole.len() == rest.len() && whole.len() > 1 && whole < rest;
            let reading = if is_pair { "two values; for one, write a point" } else { "one value; for two, write `;`" };
            note = (whole.trim_start_matches(['-', '−']) != "0")
                .then(|| format!("{}={} is read as {reading}", excerpt(key), excerpt(text)));
            is_pair
        }
        _ => true,
    };
    let (mut items, mut start, mut mark) = (Vec::new(), 0, ';');
    for (at, found) in text.match_indices([':', ';', ',']) {
        let is_after_unit = || !unit::split(&text[start..at]).1.is_empty();
        if found != "," || is_list || is_after_unit() {
            items.push((mark, &text[start..at]));
            (start, mark) = (at + 1, if found == ":" { ':' } else { ';' });
        }
    }
    items.push((mark, &text[start..]));
    (items, note)
}
