//! A definition becomes a table and a drawing; the atlas.

pub(crate) mod atlas;
mod captions;
pub(crate) mod chart;
mod definition;
mod formats;
pub(crate) mod gallery;
mod listing;
pub(crate) mod lookup;
pub(crate) mod nomogram;
pub(crate) mod select;
mod variant;

use std::path::{Path, PathBuf};

pub(crate) use captions::{caption_of, equals};
pub(crate) use definition::{Definition, Given};
pub(crate) use formats::{Format, Style};
use kurbo::Size;

use crate::catalogue::Formula;
use crate::draw::{Page, text_warnings};
use crate::error::{Error, Result};
use crate::files;
use crate::grid::Setting;
use crate::language::Language;
use crate::table::Listing;

/// A chart, look-up table or nomogram, ready to be rendered.
#[derive(Clone, Debug)]
pub(crate) struct Sheet {
    /// Its path below the output folder, without an extension: `kettner/tafel-09`.
    pub(crate) name: String,
    pub(crate) definition: Definition,
    pub(crate) formulas: Vec<Formula>,
    pub(crate) settings: Vec<Setting>,
    /// Lets a long table skip its pages when no format shows them.
    pub(crate) needs_pages: bool,
    /// A remark on the encoding of its file.
    pub(crate) note: Option<String>,
    /// The file and its text, to say where an error lies.
    origin: Option<(PathBuf, String)>,
}

/// What a sheet gives.
#[derive(Debug)]
pub(crate) struct Rendered {
    pub(crate) pages: Vec<Page>,
    pub(crate) table: Listing,
    /// What was measured, such as `alignment error: 0.03 mm`.
    pub(crate) findings: Vec<String>,
    pub(crate) warnings: Vec<String>,
}

impl Sheet {
    /// A sheet that no file holds.
    pub(crate) fn new(name: &str, definition: Definition) -> Result<Self> {
        Self::resolve(name, definition, None)
    }

    pub(crate) fn parse(name: &str, file: &Path, text: &str) -> Result<Self> {
        let definition = Definition::parse(text).map_err(|error| error.in_file(file))?;
        Self::resolve(name, definition, Some((file.to_owned(), text.to_owned())))
    }

    fn resolve(name: &str, definition: Definition, origin: Option<(PathBuf, String)>) -> Result<Self> {
        let mut sheet = Self {
            name: name.to_owned(),
            definition,
            formulas: Vec::new(),
            settings: Vec::new(),
            needs_pages: true,
            note: None,
            origin,
        };
        sheet.formulas = sheet.definition.formulas().map_err(sheet.at("function"))?;
        let setting = |(name, given): (&String, &Given)| {
            let checked = Setting::new(name, &given.text())
                .and_then(|setting| crate::catalogue::check_names(&sheet.formulas, &[name]).map(|()| setting));
            checked.map_err(sheet.at(&format!("parameters.{name}")))
        };
        sheet.settings = sheet.definition.parameters.iter().map(setting).collect::<Result<_>>()?;
        Ok(sheet)
    }

    /// Gives an error the file and line of a dotted `key`.
    pub(crate) fn at<'a>(&'a self, key: &'a str) -> impl Fn(Error) -> Error + 'a {
        move |error| match &self.origin {
            Some((file, text)) => files::at_key(error.in_file(file), text, key),
            None => error,
        }
    }

    /// The TOML that defines it.
    pub(crate) fn text(&self) -> String {
        self.origin.as_ref().map_or_else(|| self.definition.to_toml().unwrap_or_default(), |(_, text)| text.clone())
    }

    /// The first folder of its name; empty if it has none.
    pub(crate) fn family(&self) -> &str {
        self.name.split_once('/').map_or("", |(family, _)| family)
    }

    pub(crate) fn language(&self) -> Language {
        self.definition.lang.unwrap_or_default()
    }

    pub(crate) fn page_size(&self) -> Size {
        self.definition.paper.unwrap_or_default().size(self.definition.orientation.unwrap_or_default())
    }

    pub(crate) fn render(&self) -> Result<Rendered> {
        let rendered = match &self.definition {
            Definition { lookup: Some(options), .. } => lookup::render(self, options),
            Definition { nomogram: Some(options), .. } => nomogram::render(self, options),
            _ => chart::Chart::of(self).and_then(|chart| chart.render(self)),
        };
        let mut rendered = rendered.map_err(self.at(""))?;
        if self.needs_pages {
            rendered.warnings.extend(text_warnings(&rendered.pages));
        }
        Ok(rendered)
    }
}
