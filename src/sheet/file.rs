//! A sheet's TOML file, as docs/sheets.md describes it, and the ways between it and a [`Sheet`].

use std::path::Path;
use std::str::FromStr;

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use super::chart::{NamedPoint, ShadeOptions, TopScaleOptions};
use super::{ChartOptions, FitOptions, Kind, LookupOptions, NomogramOptions, Origin, Sheet, form};
use crate::draw::{Office, Orientation, Paper, Scale};
use crate::error::{Error, Result};
use crate::files;
use crate::formula::{Caption, Formula, Scope, check_names, check_scope};
use crate::grid::{Assignments, Choice, Setting};
use crate::grid::{Mark, MostError};
use crate::language::{Language, Phrase};
use crate::nomogram::{BandOptions, SecondScaleOptions};
use crate::numeric::digits::{Precision, shortest};

/// The version of the file format. Every later release must read files of this one.
const FORMAT: u32 = 1;

#[derive(Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
struct File {
    format: Option<u32>,
    number: Option<Phrase>,
    title: Option<Phrase>,
    note: Option<Phrase>,
    function: Option<Texts>,
    series: Option<Texts>,
    paper: Option<Paper>,
    orientation: Option<Orientation>,
    lang: Option<Language>,
    #[serde(default)]
    parameters: IndexMap<String, Given>,
    #[serde(default, skip_serializing_if = "IndexMap::is_empty")]
    names: IndexMap<String, Caption>,
    #[serde(default, skip_serializing_if = "Office::is_empty")]
    office: Office,
    chart: Option<ChartTable>,
    lookup: Option<LookupTable>,
    nomogram: Option<NomogramTable>,
    fit: Option<FitTable>,
    form: Option<FormTable>,
}

/// A form has no options.
#[derive(Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
struct FormTable {}

#[derive(Deserialize, Serialize)]
#[serde(untagged, expecting = "expected a function, a formula or a name in quotes, or a list of them")]
enum Texts {
    One(String),
    Several(Vec<String>),
}

impl Texts {
    fn of(mut texts: Vec<String>) -> Option<Self> {
        if texts.len() > 1 { Some(Self::Several(texts)) } else { texts.pop().map(Self::One) }
    }

    fn list(&self) -> Vec<String> {
        match self {
            Self::One(text) => vec![text.clone()],
            Self::Several(texts) => texts.clone(),
        }
    }
}

#[derive(Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
struct FitTable {
    max_error: Option<Given>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    formulas: Vec<String>,
}

impl FitTable {
    fn of(FitOptions { most_errors, formulas }: FitOptions) -> Self {
        let mut errors: Vec<Given> = most_errors.into_iter().map(written_error).collect();
        Self { max_error: if errors.len() > 1 { Some(Given::List(errors)) } else { errors.pop() }, formulas }
    }

    fn options(self, at: At) -> Result<FitOptions> {
        let errors = match self.max_error {
            Some(Given::List(errors)) => errors,
            other => Vec::from_iter(other),
        };
        let most_errors = errors.iter().map(|error| error.text().parse()).collect::<Result<_>>();
        Ok(FitOptions {
            most_errors: most_errors.map_err(|error| at("fit.max_error", error))?,
            formulas: self.formulas,
        })
    }
}

type WrittenMark = IndexMap<String, Given>;

#[derive(Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
struct ChartTable {
    x: Option<String>,
    x_scale: Option<Scale>,
    y_scale: Option<Scale>,
    y_range: Option<Given>,
    top_scale: Option<TopScaleOptions>,
    shade: Option<ShadeOptions>,
    labels_at: Option<f64>,
    max_error: Option<Given>,
    caution: Option<Phrase>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    marks: Vec<WrittenMark>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    points: Vec<NamedPoint>,
}

#[derive(Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
struct LookupTable {
    decimals: Option<usize>,
    digits: Option<usize>,
    max_error: Option<Given>,
    differences: Option<bool>,
}

#[derive(Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
struct NomogramTable {
    result_range: Option<Given>,
    mark: Option<WrittenMark>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    second_scales: Vec<SecondScaleOptions>,
    band: Option<BandOptions>,
    split: Option<bool>,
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
    /// The text that would give it on the command line.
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

/// The two ends of the range `LO:HI`, which a message calls `what`.
pub(crate) fn ends(what: &str, text: &str) -> Result<(f64, f64)> {
    let setting = Setting::new(what, text)?;
    match &setting.choice {
        Choice::Values(values) if values.len() < 2 => {
            Err(Error::input(format!("the {what} needs two ends")).remedy("write it as LO:HI"))
        }
        _ => Ok(setting.extent()),
    }
}

fn written_ends((low, high): (f64, f64)) -> Given {
    Given::Text(format!("{}:{}", shortest(low), shortest(high)))
}

fn read_error(given: Option<Given>) -> Result<Option<MostError>> {
    given.map(|given| given.text().parse()).transpose()
}

fn written_error(most: MostError) -> Given {
    match most {
        MostError::Absolute(size) => Given::Number(size),
        MostError::PerCent(size) => Given::Text(format!("{}%", shortest(size))),
    }
}

fn read_mark(mark: &WrittenMark) -> Result<Mark> {
    mark.iter().map(|(name, given)| Ok((name.clone(), given.number(name)?))).collect()
}

fn written_mark(mark: &Mark) -> WrittenMark {
    mark.iter().map(|(name, &value)| (name.clone(), shortest(value).as_str().into())).collect()
}

/// Gives an error the line of a dotted key.
type At<'a> = &'a dyn Fn(&str, Error) -> Error;

/// The ends of the range under the dotted `key`, which a message calls `what`.
fn read_range(given: Option<Given>, key: &str, what: &str, at: At) -> Result<Option<(f64, f64)>> {
    given.map(|given| ends(what, &given.text()).map_err(|error| at(key, error))).transpose()
}

impl ChartTable {
    fn of(options: ChartOptions) -> Self {
        Self {
            x: options.x,
            x_scale: options.x_scale,
            y_scale: options.y_scale,
            y_range: options.y_range.map(written_ends),
            top_scale: options.top_scale,
            shade: options.shade,
            labels_at: options.labels_at,
            max_error: options.most_error.map(written_error),
            caution: options.caution,
            marks: options.marks.iter().map(written_mark).collect(),
            points: options.points,
        }
    }

    fn options(self, at: At) -> Result<ChartOptions> {
        Ok(ChartOptions {
            marks: self.marks.iter().map(read_mark).collect::<Result<_>>().map_err(|error| at("chart.marks", error))?,
            y_range: read_range(self.y_range, "chart.y_range", "y range", at)?,
            most_error: read_error(self.max_error).map_err(|error| at("chart.max_error", error))?,
            x: self.x,
            x_scale: self.x_scale,
            y_scale: self.y_scale,
            top_scale: self.top_scale,
            shade: self.shade,
            labels_at: self.labels_at,
            caution: self.caution,
            points: self.points,
        })
    }
}

impl LookupTable {
    fn of(options: LookupOptions) -> Self {
        let (decimals, digits) = match options.precision {
            Some(Precision::Decimals(count)) => (Some(count), None),
            Some(Precision::Digits(count)) => (None, Some(count)),
            None => (None, None),
        };
        Self { decimals, digits, max_error: options.most_error.map(written_error), differences: options.differences }
    }

    fn options(self, at: At) -> Result<LookupOptions> {
        let precision_key = if self.digits.is_some() { "lookup.digits" } else { "lookup.decimals" };
        Ok(LookupOptions {
            precision: Precision::either(self.decimals, self.digits).map_err(|error| at(precision_key, error))?,
            most_error: read_error(self.max_error).map_err(|error| at("lookup.max_error", error))?,
            differences: self.differences,
        })
    }
}

impl NomogramTable {
    fn of(options: NomogramOptions) -> Self {
        Self {
            result_range: options.result_range.map(written_ends),
            mark: options.mark.as_ref().map(written_mark),
            second_scales: options.second_scales,
            band: options.band,
            split: options.may_split.filter(|&may_split| !may_split),
        }
    }

    fn options(self, at: At) -> Result<NomogramOptions> {
        Ok(NomogramOptions {
            result_range: read_range(self.result_range, "nomogram.result_range", "result range", at)?,
            mark: self.mark.as_ref().map(read_mark).transpose().map_err(|error| at("nomogram.mark", error))?,
            second_scales: self.second_scales,
            band: self.band,
            may_split: self.split.or(Some(true)),
        })
    }
}

impl File {
    /// The formulas and the settings.
    fn subject(&self, at: At) -> Result<(Vec<Formula>, Vec<Setting>)> {
        let mut given = Assignments::default();
        for (name, text) in &self.parameters {
            given = given
                .with(name, &text.text(), Setting::new)
                .map_err(|error| at(&format!("parameters.{name}"), error))?;
        }
        let scope = self.names.iter().fold(given.scope, |scope, (name, caption)| scope.caption(name, caption.clone()));
        let texts = match (&self.function, &self.form) {
            (Some(texts), None) => texts.list(),
            (None, None) => return Err(Error::input("`function` is missing").remedy("name one, such as \"perkins.B\"")),
            (None, Some(_)) => form::exact_formulas(),
            (Some(_), Some(_)) => {
                return Err(at("function", Error::input("a form has no function").remedy("leave it out")));
            }
        };
        let formulas = texts.iter().map(|text| scope.formula(text).map_err(|error| at("function", error)));
        let formulas = formulas.collect::<Result<Vec<_>>>()?;
        if formulas.is_empty() {
            return Err(at("function", Error::input("no function is named").remedy("name one, such as \"perkins.B\"")));
        }
        // A name that only a second scale uses is used all the same.
        let top = self.chart.as_ref().and_then(|chart| chart.top_scale.as_ref()?.formula_in(&scope).ok());
        let shade = self.chart.as_ref().and_then(|chart| chart.shade.as_ref()?.formula_in(&scope).ok());
        let seconds = self.nomogram.iter().flat_map(|table| {
            let (second_scales, band) = (table.second_scales.clone(), table.band.clone());
            NomogramOptions { second_scales, band, ..NomogramOptions::new() }.formulas_in(&scope).into_iter().flatten()
        });
        let users: Vec<Formula> = formulas.iter().cloned().chain(top).chain(shade).chain(seconds).collect();
        for name in Setting::names(&given.settings) {
            check_names(&users, &[name]).map_err(|error| at(&format!("parameters.{name}"), error))?;
        }
        let at_name = |name: &str, is_caption: bool, error: Error| {
            at(&format!("{}.{name}", if is_caption { "names" } else { "parameters" }), error)
        };
        check_scope(&scope, &users, at_name)?;
        Ok((formulas, given.settings))
    }

    /// Takes the one table that gives the kind of sheet. A file without any is a chart.
    fn kind(&mut self, at: At) -> Result<Kind> {
        let mut kinds = [
            self.chart.take().map(|chart| chart.options(at).map(Kind::Chart)),
            self.lookup.take().map(|lookup| lookup.options(at).map(Kind::Lookup)),
            self.nomogram.take().map(|nomogram| nomogram.options(at).map(Kind::Nomogram)),
            self.fit.take().map(|fit| fit.options(at).map(Kind::Fit)),
            self.form.take().map(|FormTable {}| Ok(Kind::Form)),
        ]
        .into_iter()
        .flatten();
        match (kinds.next(), kinds.next()) {
            (kind, None) => kind.unwrap_or_else(|| Ok(Kind::Chart(ChartOptions::new()))),
            _ => Err(Error::input("a sheet is of one kind")
                .remedy("keep one of [chart], [lookup], [nomogram], [fit] and [form]")),
        }
    }

    fn with_kind(self, kind: &Kind) -> Self {
        match kind.clone() {
            Kind::Chart(options) => Self { chart: Some(ChartTable::of(options)), ..self },
            Kind::Lookup(options) => Self { lookup: Some(LookupTable::of(options)), ..self },
            Kind::Nomogram(options) => Self { nomogram: Some(NomogramTable::of(options)), ..self },
            Kind::Fit(options) => Self { fit: Some(FitTable::of(options)), ..self },
            Kind::Form => Self { function: None, form: Some(FormTable {}), ..self },
        }
    }
}

/// Reads the text of a sheet's file.
impl FromStr for Sheet {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        files::check_format(text, FORMAT)?;
        let mut file: File = files::parse_toml(text)?;
        let at = |key: &str, error: Error| files::at_key(error, text, key);
        let ((formulas, settings), kind) = (file.subject(&at)?, file.kind(&at)?);
        let File { number, title, note, paper, orientation, lang: language, office, series, .. } = file;
        let series = crate::catalogue::distinct(series.iter().flat_map(Texts::list));
        let origin = Some(Origin { file: None, text: text.to_owned() });
        Ok(Self {
            settings,
            number,
            title,
            note,
            paper,
            orientation,
            language,
            office,
            series,
            origin,
            ..Self::new(formulas, kind)
        })
    }
}

impl Sheet {
    pub(super) fn parse(name: &str, file: &Path, text: &str) -> Result<Self> {
        let sheet: Self = text.parse().map_err(|error: Error| error.in_file(file))?;
        Ok(Self {
            name: name.to_owned(),
            origin: Some(Origin { file: Some(file.to_owned()), text: text.to_owned() }),
            ..sheet
        })
    }

    /// The text of a file for `tafeln build`.
    ///
    /// # Errors
    /// If a formula uses a closure, which no file can hold.
    pub fn to_toml(&self) -> Result<String> {
        let scope = Scope::of(&self.formulas);
        let seconds: Vec<Result<Formula>> = match &self.kind {
            Kind::Chart(chart) => {
                let shade = chart.shade.iter().map(|shade| shade.formula_in(&scope));
                chart.top_scale.iter().map(|top| top.formula_in(&scope)).chain(shade).collect()
            }
            Kind::Nomogram(nomogram) => nomogram.formulas_in(&scope),
            Kind::Lookup(_) | Kind::Fit(_) | Kind::Form => Vec::new(),
        };
        let users: Vec<Formula> = self.formulas.iter().cloned().chain(seconds.into_iter().flatten()).collect();
        let mut parameters: IndexMap<String, Given> =
            self.settings.iter().map(|setting| (setting.name.clone(), setting.text.as_str().into())).collect();
        // A program's scope may serve many sheets, and a file must hold only what it uses.
        let is_used = |name: &str| users.iter().any(|formula| formula.mentions(name));
        for (name, text) in scope.definitions().filter(|(name, _)| is_used(name)) {
            let closure = || {
                Error::input(format!("`{name}` is a closure, which no file can hold")).remedy("define it by a formula")
            };
            parameters.insert(name.to_owned(), text.ok_or_else(closure)?.into());
        }
        let names = scope.captions().iter().filter(|(name, _)| is_used(name));
        let file = File {
            format: Some(FORMAT),
            number: self.number.clone(),
            title: self.title.clone(),
            note: self.note.clone(),
            function: Texts::of(self.formulas.iter().map(Formula::to_string).collect()),
            series: Texts::of(self.series.clone()),
            office: self.office.clone(),
            paper: self.paper,
            orientation: self.orientation,
            lang: self.language,
            parameters,
            names: names.map(|(name, caption)| (name.clone(), caption.clone())).collect(),
            chart: None,
            lookup: None,
            nomogram: None,
            fit: None,
            form: None,
        };
        toml::to_string(&file.with_kind(&self.kind))
            .map_err(|error| Error::input(format!("cannot write the definition: {error}")))
    }
}
