//! A sheet's TOML file, as docs/sheets.md describes it.

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use super::{chart, lookup, nomogram};
use crate::catalogue::Formula;
use crate::draw::{Orientation, Paper};
use crate::error::{Error, Result};
use crate::files;
use crate::grid::Setting;
use crate::language::{Language, Phrase};
use crate::numeric::digits::shortest;

/// The version of the file format. Every later release must read files of this one.
pub(crate) const FORMAT: u32 = 1;

#[derive(Clone, Debug, Default, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Definition {
    pub(crate) format: Option<u32>,
    pub(crate) number: Option<Phrase>,
    pub(crate) title: Option<Phrase>,
    pub(crate) note: Option<Phrase>,
    pub(crate) function: Functions,
    pub(crate) paper: Option<Paper>,
    pub(crate) orientation: Option<Orientation>,
    pub(crate) lang: Option<Language>,
    #[serde(default)]
    pub(crate) parameters: IndexMap<String, Given>,
    pub(crate) chart: Option<chart::Options>,
    pub(crate) lookup: Option<lookup::Options>,
    pub(crate) nomogram: Option<nomogram::Options>,
}

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(untagged, expecting = "expected a function or formula in quotes, or a list of them")]
pub(crate) enum Functions {
    One(String),
    Several(Vec<String>),
}

impl Default for Functions {
    fn default() -> Self {
        Self::Several(Vec::new())
    }
}

/// A parameter's values as TOML: a number, a text as on the command line, or a list of those.
#[derive(Clone, Debug, Deserialize, Serialize)]
#[serde(untagged, expecting = "expected a number, a range in quotes such as \"0:2:0.1\", or a list")]
pub(crate) enum Given {
    Whole(i64),
    Number(f64),
    Text(String),
    List(Vec<Given>),
}

impl Given {
    /// As the command line would give it.
    pub(crate) fn text(&self) -> String {
        match self {
            Self::Whole(value) => value.to_string(),
            Self::Number(value) => shortest(*value),
            Self::Text(text) => text.clone(),
            Self::List(items) => items.iter().map(Self::text).collect::<Vec<_>>().join(";"),
        }
    }

    /// The one value, for the parameter `name`.
    pub(crate) fn number(&self, name: &str) -> Result<f64> {
        Setting::number(name, &self.text())
    }
}

impl From<&str> for Given {
    fn from(text: &str) -> Self {
        let finite = text.parse().ok().filter(|value: &f64| value.is_finite());
        text.parse().map(Self::Whole).ok().or(finite.map(Self::Number)).unwrap_or_else(|| Self::Text(text.to_owned()))
    }
}

impl Definition {
    /// A definition with only its functions and parameters.
    pub(crate) fn new(formulas: &[Formula], settings: &[Setting]) -> Result<Self> {
        crate::catalogue::check_names(formulas, &Setting::names(settings))?;
        let function = match formulas {
            [formula] => Functions::One(formula.to_string()),
            _ => Functions::Several(formulas.iter().map(Formula::to_string).collect()),
        };
        let parameters = settings.iter().map(|setting| (setting.name.clone(), setting.text.as_str().into())).collect();
        Ok(Self { format: Some(FORMAT), function, parameters, ..Self::default() })
    }

    pub(super) fn parse(text: &str) -> Result<Self> {
        files::check_format(text, FORMAT)?;
        let definition: Self = files::parse_toml(text)?;
        if [definition.chart.is_some(), definition.lookup.is_some(), definition.nomogram.is_some()]
            .into_iter()
            .filter(|&is| is)
            .count()
            > 1
        {
            return Err(Error::input("a sheet is of one kind").remedy("keep one of [chart], [lookup] and [nomogram]"));
        }
        Ok(definition)
    }

    pub(super) fn formulas(&self) -> Result<Vec<Formula>> {
        match &self.function {
            Functions::One(text) => Ok(vec![text.parse()?]),
            Functions::Several(texts) if texts.is_empty() => {
                Err(Error::input("no function is named").remedy("name one, such as \"perkins.B\""))
            }
            Functions::Several(texts) => texts.iter().map(|text| text.parse()).collect(),
        }
    }

    pub(crate) fn to_toml(&self) -> Result<String> {
        toml::to_string(self).map_err(|error| Error::input(format!("cannot write the definition: {error}")))
    }
}
