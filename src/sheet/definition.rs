//! Defines a sheet with typed values. Its file and the command line both lead here.

use std::path::Path;

use kurbo::Size;

use super::chart::Chart;
use super::{Kind, Origin, Rendered, Sheet, fit, form, lookup, nomogram, select};
use crate::draw::{Office, Orientation, Paper, text_warnings};
use crate::error::{Error, Result};
use crate::files;
use crate::formula::{Formula, Scope, check_names};
use crate::grid::Setting;
use crate::language::{Language, Phrase};

impl Sheet {
    /// A sheet of `formulas`. If it is given no values, each parameter takes its usual range.
    pub fn new(formulas: impl IntoIterator<Item = Formula>, kind: Kind) -> Self {
        Self {
            name: String::new(),
            formulas: formulas.into_iter().collect(),
            settings: Vec::new(),
            kind,
            number: None,
            title: None,
            note: None,
            paper: None,
            orientation: None,
            language: None,
            office: Office::new(),
            book_office: Office::new(),
            book_title: None,
            chapter: None,
            series: Vec::new(),
            needs_pages: true,
            encoding_note: None,
            origin: None,
        }
    }

    /// A sheet of the atlas, such as `kettner/tafel-09`.
    ///
    /// # Errors
    /// If there is none of this name.
    pub fn built_in(name: &str) -> Result<Self> {
        let names = select::built_in_names();
        let found = select::built_in(|known| known == name)?.pop();
        found.ok_or_else(|| Error::unknown("sheet", name, names.iter().map(String::as_str)))
    }

    /// The sheet in a TOML file.
    ///
    /// # Errors
    /// If the file cannot be read, or a key is unknown or wrong.
    pub fn read(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        select::from_file(path, Path::new(path.file_name().unwrap_or_default()))
    }

    /// Gives a parameter one value, in the place of any that it had. Angles are in degrees.
    ///
    /// # Errors
    /// If the value is not finite, or no formula uses the name.
    pub fn fixed(self, name: &str, value: f64) -> Result<Self> {
        self.values(name, [value])
    }

    /// Gives a parameter these values.
    ///
    /// # Errors
    /// If there is none or one is not finite, or no formula uses the name.
    pub fn values(self, name: &str, values: impl IntoIterator<Item = f64>) -> Result<Self> {
        self.set(Setting::of_values(name, values)?)
    }

    /// Gives a parameter the values from `start` to `stop`, which is included. Steps such as 0.1 are exact.
    ///
    /// # Errors
    /// If the step does not lead to the stop, or no formula uses the name.
    pub fn steps(self, name: &str, start: f64, stop: f64, step: f64) -> Result<Self> {
        self.set(Setting::of_range(name, &[start, stop, step])?)
    }

    /// Gives a parameter a range, for an axis or a scale, or for steps that are chosen for you.
    ///
    /// # Errors
    /// If the range is empty, or no formula uses the name.
    pub fn span(self, name: &str, start: f64, stop: f64) -> Result<Self> {
        self.set(Setting::of_range(name, &[start, stop])?)
    }

    /// The title, in which `_{…}` lowers and `^{…}` raises.
    #[must_use]
    pub fn title(self, title: &str) -> Self {
        Self { title: Some(Phrase::same(title)), origin: None, ..self }
    }

    /// The number before the title, such as `Sheet 1`.
    #[must_use]
    pub fn number(self, number: &str) -> Self {
        Self { number: Some(Phrase::same(number)), origin: None, ..self }
    }

    /// A remark for the foot of the page.
    #[must_use]
    pub fn note(self, note: &str) -> Self {
        Self { note: Some(Phrase::same(note)), origin: None, ..self }
    }

    /// Who made it and for what, in its title block. What `office` leaves out stays as it is.
    #[must_use]
    pub fn office(self, office: Office) -> Self {
        Self { office: office.or(self.office), origin: None, ..self }
    }

    /// Chooses the paper. The default is A4 upright.
    #[must_use]
    pub fn paper(self, paper: Paper, orientation: Orientation) -> Self {
        Self { paper: Some(paper), orientation: Some(orientation), ..self }
    }

    /// The language of its captions and decimal marks.
    #[must_use]
    pub fn language(self, language: Language) -> Self {
        Self { language: Some(language), ..self }
    }

    /// Evaluates and draws it.
    ///
    /// # Errors
    /// If a parameter is missing, the ranges do not suit its kind, or it cannot be made as accurate as promised.
    pub fn render(&self) -> Result<Rendered> {
        if self.formulas.is_empty() {
            return Err(self.at("function")(
                Error::input("no function is named").remedy("name one, such as \"perkins.B\""),
            ));
        }
        if !self.series.is_empty() {
            let error =
                Error::input("this is a series of sheets").remedy("write them with `tafeln build`, or take `series()`");
            return Err(self.at("series")(error));
        }
        let rendered = match &self.kind {
            Kind::Chart(_) => Chart::of(self).and_then(|chart| chart.render(self)),
            Kind::Lookup(options) => lookup::render(self, options),
            Kind::Nomogram(options) => nomogram::render(self, options),
            Kind::Fit(_) => fit::render(self),
            Kind::Form => form::render(self),
        };
        let mut rendered = rendered.map_err(self.at(""))?;
        if self.needs_pages {
            rendered.warnings.extend(text_warnings(&rendered.pages));
        }
        Ok(rendered)
    }

    /// Adds or replaces a setting.
    ///
    /// A Tafel with other values must not pass for the original, so it becomes a variant.
    fn set(self, setting: Setting) -> Result<Self> {
        if self.origin.is_some() || self.name.contains('/') {
            let scope = Scope::new().with_variables([setting.name.as_str()]);
            return self.variant(&crate::grid::Assignments { settings: vec![setting], scope });
        }
        let (name, mut settings) = (setting.name.clone(), self.settings.clone());
        match settings.iter_mut().find(|own| own.name == name) {
            Some(own) => *own = setting,
            None => settings.push(setting),
        }
        let sheet = self.with_settings(settings);
        check_names(&sheet.formulas, &[&name]).map(|()| sheet)
    }

    /// A copy with these settings in the place of its own.
    pub(crate) fn with_settings(&self, settings: Vec<Setting>) -> Self {
        let formulas = self.formulas.iter().map(|formula| formula.with_variables(&Setting::names(&settings))).collect();
        Self { formulas, settings, ..self.clone() }
    }

    /// Gives an error the file and line of a dotted `key`.
    pub(crate) fn at<'a>(&'a self, key: &'a str) -> impl Fn(Error) -> Error + 'a {
        move |error| match &self.origin {
            Some(Origin { file: Some(file), text }) => files::at_key(error.in_file(file), text, key),
            Some(Origin { file: None, text }) => files::at_key(error, text, key),
            None => error,
        }
    }

    /// The TOML that defines it.
    pub(crate) fn text(&self) -> String {
        self.origin.as_ref().map_or_else(|| self.to_toml().unwrap_or_default(), |origin| origin.text.clone())
    }

    /// The first folder of its name; empty if it has none.
    pub(crate) fn family(&self) -> &str {
        self.name.split_once('/').map_or("", |(family, _)| family)
    }

    /// The language in which it is set.
    pub(crate) fn lang(&self) -> Language {
        self.language.unwrap_or_default()
    }

    pub(crate) fn page_size(&self) -> Size {
        self.paper.unwrap_or_default().size(self.orientation.unwrap_or_default())
    }
}
