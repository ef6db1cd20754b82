//! What the commands that make sheets share: the page, and writing one sheet.

use std::io::IsTerminal;
use std::path::{Path, PathBuf};

use super::{Common, arguments, console};
use crate::draw::{Orientation, PRINT_DPI, Paper};
use crate::error::{Error, Result};
use crate::files::Staged;
use crate::language::Phrase;
use crate::sheet::chart::Mark;
use crate::sheet::{Definition, Format, Rendered, Sheet, Style};

#[derive(clap::Args)]
#[command(next_help_heading = "Page")]
pub(super) struct PageOptions {
    /// The size of the paper [default: the sheet's own, or a4]
    #[arg(long, value_enum, ignore_case = true)]
    paper: Option<Paper>,
    /// The way that the paper lies [default: the sheet's own, or portrait]
    #[arg(long, value_enum)]
    orientation: Option<Orientation>,
    /// The resolution of PNG
    #[arg(long, value_name = "N", default_value_t = PRINT_DPI, value_parser = clap::value_parser!(u32).range(20..=2400))]
    dpi: u32,
}

impl PageOptions {
    pub(super) fn apply(&self, definition: &mut Definition, common: &Common) {
        definition.paper = self.paper.or(definition.paper);
        definition.orientation = self.orientation.or(definition.orientation);
        definition.lang = common.lang.or(definition.lang);
    }

    pub(super) fn style(&self, common: &Common) -> Style {
        Style { dialect: common.dialect, dpi: self.dpi }
    }
}

/// The arguments of a command that makes one sheet.
#[derive(clap::Args)]
pub(super) struct NewSheet {
    /// A function or formula, and values for its parameters
    #[arg(required = true, value_name = "FUNCTION|NAME=VALUES")]
    arguments: Vec<String>,
    /// Write to a .svg, .png, .pdf, .csv, .md or .xlsx file, or the definition to a .toml file; may be repeated
    #[arg(short, long, value_name = "FILE")]
    output: Vec<PathBuf>,
    /// Also save the definition, to edit and give to `tafeln build`
    #[arg(long, value_name = "FILE.toml")]
    save: Option<PathBuf>,
    /// The title [default: what the function stands for]
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    title: Option<String>,
    #[command(flatten)]
    page: PageOptions,
}

impl NewSheet {
    /// The sheet of these arguments; `add_kind` gives its definition the table of its kind.
    pub(super) fn sheet(&self, common: &Common, add_kind: impl FnOnce(&mut Definition)) -> Result<Sheet> {
        let (formulas, settings) = arguments::split(&self.arguments);
        let mut definition = Definition::new(&arguments::formulas(&formulas)?, &arguments::settings(&settings)?)?;
        definition.title = self.title.as_ref().map(|title| Phrase::from_fn(|_| title.clone()));
        self.page.apply(&mut definition, common);
        add_kind(&mut definition);
        Sheet::new("", definition)
    }

    /// Renders and writes `sheet`, in `on_screen` if no file is named, and reports on it.
    pub(super) fn write(&self, sheet: &Sheet, on_screen: Format, common: &Common) -> Result<()> {
        let mut kinds = Format::ALL.map(|(extension, format)| (extension, Some(format))).to_vec();
        kinds.push(("toml", None));
        kinds.sort_by_key(|&(_, format)| format != Some(on_screen));
        let mut targets =
            self.output.iter().map(|path| Ok((path, console::format_of(path, &kinds)?))).collect::<Result<Vec<_>>>()?;
        targets.extend(self.save.iter().map(|path| (path, None)));

        if targets.is_empty() && on_screen == Format::Svg && std::io::stdout().is_terminal() {
            return Err(Error::input("a terminal cannot show a drawing").remedy("name a file, as in -o chart.pdf"));
        }

        let mut sheet = sheet.clone();
        sheet.needs_pages =
            targets.iter().filter_map(|(_, format)| *format).chain([on_screen]).any(Format::shows_pages);
        let rendered = sheet.render()?;
        let style = self.page.style(common);
        let mut staged = Vec::new();
        for &(path, format) in &targets {
            let Some(format) = format else {
                staged.push(Staged::bytes(path, sheet.definition.to_toml()?.as_bytes())?);
                continue;
            };
            for (index, content) in rendered.encode(format, style)?.iter().enumerate() {
                let later_page = format.file_name(&path.with_extension("").to_string_lossy(), index);
                staged.push(Staged::bytes(if index == 0 { path } else { Path::new(&later_page) }, content)?);
            }
        }
        staged.into_iter().try_for_each(Staged::commit)?;
        report("", &rendered);
        if rendered.pages.len() > 1 {
            console::note(format_args!("the table fills {} pages", rendered.pages.len()));
        }
        rendered.findings.iter().for_each(console::remark);
        if self.output.is_empty() {
            rendered.encode(on_screen, style)?.into_iter().try_for_each(console::print)?;
        }
        Ok(())
    }
}

/// Prints the warnings about the sheet `name`.
pub(super) fn report(name: &str, rendered: &Rendered) {
    for warning in &rendered.warnings {
        console::warn(format_args!("{name}{}{warning}", if name.is_empty() { "" } else { ": " }));
    }
}

/// Reads `a=1.25 phi_k=30` or `a=1.25,phi_k=30`.
pub(super) fn mark(text: &str) -> Result<Mark> {
    let mut mark = Mark::new();
    let mut rest = text.trim();
    while !rest.is_empty() {
        let (name, after) = rest.split_once('=').ok_or_else(|| {
            Error::input(format!("cannot read the mark `{text}`")).remedy("write it like a=1.25,phi_k=30")
        })?;
        // The value ends at the last separator before the next name, so it may hold a decimal comma.
        let end = after.find('=').and_then(|next| after[..next].rfind([',', ';', ' '])).unwrap_or(after.len());
        mark.insert(name.trim().to_owned(), after[..end].trim_end_matches([',', ';', ' ']).into());
        rest = after[end..].trim_start_matches([',', ';', ' ']);
    }
    Ok(mark)
}
