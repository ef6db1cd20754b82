//! What the commands that make sheets share: the page, and writing one sheet.

use std::io::IsTerminal;
use std::path::{Path, PathBuf};

use super::{Common, arguments, console};
use crate::draw::{Orientation, PRINT_DPI, Paper};
use crate::error::{Error, Result};
use crate::formula::check_names;
use crate::grid::Mark;
use crate::grid::{Assignments, Setting};
use crate::language::Phrase;
use crate::screen::viewer;
use crate::sheet::chart::Chart;
use crate::sheet::{Booklet, FileStyle, Format, Kind, Rendered, Sheet, select};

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
    /// What the command line says goes before what the sheet and its folder say.
    pub(super) fn apply(&self, sheet: &mut Sheet, common: &Common, booklet: &Booklet) {
        let family = sheet.family().to_owned();
        sheet.join(booklet, &family);
        sheet.paper = self.paper.or(sheet.paper);
        sheet.orientation = self.orientation.or(sheet.orientation);
        sheet.language = common.lang.or(sheet.language);
    }

    pub(super) fn style(&self, common: &Common) -> FileStyle {
        FileStyle { dialect: common.dialect, dpi: self.dpi }
    }
}

/// The arguments of a command that makes one sheet.
#[derive(clap::Args)]
pub(super) struct NewSheet {
    /// A function or formula, and values for its parameters
    #[arg(required = true, value_name = "FUNCTION|NAME=VALUES")]
    arguments: Vec<String>,
    /// Write to a .svg, .png, .pdf, .csv, .md, .xlsx, .json or .tex file, a chart or nomogram to an .html page, or the definition to a .toml file; may be repeated
    #[arg(short, long, value_name = "FILE")]
    output: Vec<PathBuf>,
    /// Also save the definition, to edit and give to `tafeln build`
    #[arg(long, value_name = "FILE.toml")]
    save: Option<PathBuf>,
    /// The title [default: what the function stands for]
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    title: Option<String>,
    /// How the sheet shows one of your names, as in 'p=p_{w};MPa;water pressure'; may be repeated
    #[arg(long, value_name = "NAME=SYMBOL;UNIT;MEANING")]
    name: Vec<String>,
    #[command(flatten)]
    page: PageOptions,
}

/// What a file of `-o` is to hold.
#[derive(Clone, Copy, PartialEq)]
enum Target {
    Sheet(Format),
    /// The page on which values are read off a chart or a nomogram.
    Html,
    Definition,
}

impl NewSheet {
    /// The sheet of these arguments.
    pub(super) fn sheet(&self, common: &Common, kind: Kind) -> Result<Sheet> {
        let (formulas, assignments) = arguments::split(&self.arguments);
        let Assignments { settings, scope } = self.assignments(&assignments)?;
        let of_options: Vec<_> = match &kind {
            Kind::Nomogram(options) => options.formulas_in(&scope).into_iter().flatten().collect(),
            _ => Vec::new(),
        };
        let formulas = arguments::formulas_beside(&formulas, &scope, &of_options)?;
        check_names(&formulas, &Setting::names(&settings))?;
        self.finished(Sheet::new(formulas, kind).with_settings(settings), common)
    }

    /// The built-in sheet or the sheet's file that the arguments name in the place of a function, if they do.
    pub(super) fn named_sheet(&self, common: &Common) -> Result<Option<Sheet>> {
        let (targets, changes) = arguments::split(&self.arguments);
        let [target] = targets[..] else { return Ok(None) };
        if !target.ends_with(".toml") && !select::built_in_names().iter().any(|name| name == target) {
            return Ok(None);
        }
        let sheet = select::one(target)?;
        sheet.encoding_note.iter().for_each(console::note);
        self.finished(sheet.variant(&self.assignments(&changes)?)?, common).map(Some)
    }

    fn assignments(&self, texts: &[&str]) -> Result<Assignments> {
        let Assignments { settings, scope } = arguments::assignments(texts)?;
        Ok(Assignments { settings, scope: arguments::with_captions(scope, &self.name)? })
    }

    fn finished(&self, mut sheet: Sheet, common: &Common) -> Result<Sheet> {
        sheet.title = self.title.as_deref().map(Phrase::same).or(sheet.title);
        self.page.apply(&mut sheet, common, &common.booklet()?);
        Ok(sheet)
    }

    /// Each file of `-o` and `--save`, with what its extension asks for.
    fn targets(&self, sheet: &Sheet, on_screen: Format) -> Result<Vec<(&Path, Target)>> {
        let mut kinds = Format::ALL.map(|(extension, format)| (extension, Target::Sheet(format))).to_vec();
        kinds.extend(matches!(sheet.kind, Kind::Chart(_) | Kind::Nomogram(_)).then_some(("html", Target::Html)));
        kinds.push(("toml", Target::Definition));
        // A device or a pipe gets the first kind.
        kinds.sort_by_key(|&(_, target)| target != Target::Sheet(on_screen));
        let mut targets = Vec::new();
        for path in &self.output {
            targets.push((path.as_path(), console::format_of(path, &kinds)?));
        }
        targets.extend(self.save.as_deref().map(|path| (path, Target::Definition)));
        Ok(targets)
    }

    pub(super) fn names_a_file(&self) -> bool {
        !self.output.is_empty() || self.save.is_some()
    }

    /// Refuses a file of an unknown kind, before any long work.
    pub(super) fn check_targets(&self, sheet: &Sheet) -> Result<()> {
        self.targets(sheet, Format::Csv).map(drop)
    }

    /// Renders and writes `sheet`, in `on_screen` if no file is named, and reports on it.
    pub(super) fn write(&self, sheet: &Sheet, on_screen: Format, common: &Common) -> Result<()> {
        if !self.names_a_file() && on_screen == Format::Svg && std::io::stdout().is_terminal() {
            return Err(Error::input("a terminal cannot show a drawing").remedy("name a file, as in -o chart.pdf"));
        }
        let rendered = self.write_files(sheet, on_screen, common)?;
        rendered.accuracy.iter().for_each(|error| console::remark(&error.line));
        if self.output.is_empty() {
            rendered.encode(on_screen, self.page.style(common))?.into_iter().try_for_each(console::print)?;
        }
        Ok(())
    }

    /// Renders `sheet`, writes the files that are named, and prints its warnings.
    pub(super) fn write_files(&self, sheet: &Sheet, on_screen: Format, common: &Common) -> Result<Rendered> {
        let (targets, mut sheet) = (self.targets(sheet, on_screen)?, sheet.clone());
        sheet.needs_pages = on_screen.shows_pages()
            || targets.iter().any(|(_, target)| matches!(target, Target::Sheet(format) if format.shows_pages()));
        if let Kind::Nomogram(options) = &mut sheet.kind
            && targets.iter().any(|(_, target)| *target == Target::Sheet(Format::Pdf))
        {
            options.may_split.get_or_insert(true);
        }
        let rendered = sheet.render()?;
        let style = self.page.style(common);
        let mut output = common.output();
        for (path, target) in targets {
            match target {
                Target::Sheet(format) => output.write_pages(path, format, &rendered.encode(format, style)?)?,
                Target::Html => output.write_bytes(path, viewer::html(&sheet, &rendered, None)?.as_bytes())?,
                Target::Definition => output.write_bytes(path, sheet.to_toml()?.as_bytes())?,
            }
        }
        console::commit(output)?;
        report("", &rendered);
        if rendered.pages.len() > 1 {
            let what = if matches!(sheet.kind, Kind::Lookup(_)) { "table" } else { "sheet" };
            console::note(format_args!("the {what} fills {} pages", rendered.pages.len()));
        }
        Ok(rendered)
    }
}

/// Prints the warnings about the sheet `name`.
pub(super) fn report(name: &str, rendered: &Rendered) {
    for warning in &rendered.warnings {
        console::warn(format_args!("{name}{}{warning}", if name.is_empty() { "" } else { ": " }));
    }
}

/// The chart `sheet` with the points of the table at `path`.
pub(super) fn with_points(sheet: Sheet, path: &Path) -> Result<Sheet> {
    let (points, notes) = Chart::of(&sheet)?.read_points(path)?;
    notes.iter().for_each(console::note);
    if points.is_empty() {
        return Err(Error::input("no point of the file can be drawn").remedy("see the notes above").in_file(path));
    }
    Ok(sheet.with_points(points))
}

/// Reads `a=1.25 phi_k=30` or `a=1.25,phi_k=30`.
pub(super) fn mark(text: &str) -> Result<Mark> {
    const SEPARATORS: [char; 3] = [',', ';', ' '];
    let mut mark = Mark::new();
    let mut rest = text.trim();
    while !rest.is_empty() {
        let (name, after) = rest.split_once('=').ok_or_else(|| {
            Error::input(format!("cannot read the mark `{text}`")).remedy("write it like a=1.25,phi_k=30")
        })?;
        // The value ends at the last separator before the next name, so it may hold a decimal comma.
        let end = after.find('=').and_then(|next| after[..next].rfind(SEPARATORS)).unwrap_or(after.len());
        mark.insert(name.trim().to_owned(), Setting::number(name.trim(), after[..end].trim_end_matches(SEPARATORS))?);
        rest = after[end..].trim_start_matches(SEPARATORS);
    }
    Ok(mark)
}
