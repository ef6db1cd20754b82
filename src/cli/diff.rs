//! `tafeln diff`.

use std::path::{Path, PathBuf};

use super::{Common, Outcome, arguments, console};
use crate::compare::page::PageComparison;
use crate::compare::points::{Original, PointsComparison, is_export};
use crate::compare::scan::{ScanComparison, is_picture};
use crate::compare::table::TableComparison;
use crate::compare::{Options, Tally, Tolerance, second_function};
use crate::draw::{PRINT_DPI, Scale, pdf, text_warnings};
use crate::error::{Error, Result};
use crate::grid::Assignments;
use crate::output::Output;
use crate::reader::Document;
use crate::sheet::chart::Chart;
use crate::sheet::{Format, ends, select};

/// Compare a transcribed table, digitised points or a scan of a table or a chart with the true values
///
/// Prints a summary with the worst cases first. Exits 0 for agreement, 1 for differences or for what is unclear,
/// and 2 for trouble.
/// Angles are in degrees.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  tafeln diff examples/compare/printed.csv --report cells.csv
  tafeln diff examples/compare/two-way.txt perkins.C
  tafeln diff examples/compare/digitised.csv --sheet kettner/tafel-03 --overlay points.svg
  tafeln diff examples/compare/page.png perkins.C phi_k=20:44:1 a=0:1.2:0.4 --across a --overlay marked.png
  tafeln diff examples/compare/scan.toml --report curves.csv --overlay scan.png")]
pub(super) struct Args {
    /// A table (CSV, text or xlsx), a digitiser's export, a scanned table (PNG, JPEG, TIFF or PDF), or the
    /// description of a scanned chart (.toml; see `tafeln template`)
    file: PathBuf,
    /// What the file does not say: its function, and values of parameters. For sets of points, one
    /// parameter may list a value for each set. For a scanned table: further pages, its functions, and the ranges
    /// of its rows and columns
    #[arg(value_name = "FUNCTION|NAME=VALUE")]
    arguments: Vec<String>,
    /// Write a row for each cell, point or curve, with its verdict
    #[arg(long, value_name = "FILE.csv")]
    report: Option<PathBuf>,
    /// Draw the true curves and the differences over the points (.svg, .png, .pdf) or the scan (.png), or
    /// mark the cells of a scanned table (.png)
    #[arg(long, value_name = "FILE")]
    overlay: Option<PathBuf>,
    /// For a scan, write the curves as they were traced, in the chart's units
    #[arg(long, value_name = "FILE.csv")]
    traced: Option<PathBuf>,
    /// For a table, absolute (0.002) or of the value (0.5%) [default: a unit of the last printed digit].
    /// For points and scans, per cent of the axis height [default: 0.4]
    #[arg(long, value_name = "SIZE", allow_hyphen_values = true)]
    tolerance: Option<String>,
    /// The parameter whose values head the columns of a two-way table, or name the sets of points
    #[arg(long, value_name = "NAME")]
    across: Option<String>,
    /// Say which parameter or function a column gives, or with no NAME, to pass it over; may be repeated
    #[arg(long, value_name = "HEADER=NAME", help_heading = "Tables", conflicts_with_all = ["sheet", "x", "y_range", "y_scale"])]
    column: Vec<String>,
    /// The chart from which the points were taken: a built-in sheet or a sheet's file
    #[arg(long, value_name = "SHEET", help_heading = "Digitised points")]
    sheet: Option<String>,
    /// The parameter along x [default: the sheet's]
    #[arg(long, value_name = "NAME", help_heading = "Digitised points")]
    x: Option<String>,
    /// The range of the chart's y axis [default: the sheet's, or that of the points]
    #[arg(long, value_name = "LO:HI", allow_hyphen_values = true, help_heading = "Digitised points")]
    y_range: Option<String>,
    /// The scale of the chart's y axis [default: the sheet's, or linear]
    #[arg(long, value_enum, value_name = "SCALE", help_heading = "Digitised points")]
    y_scale: Option<Scale>,
}

/// What a comparison gives, beside its files.
struct Findings {
    summary: String,
    tally: Tally,
    notes: Vec<String>,
}

pub(super) fn run(args: &Args, common: &Common) -> Result<Outcome> {
    for path in args.report.iter().chain(&args.traced) {
        console::format_of(path, &[("csv", ())])?;
    }
    let tolerance = args.tolerance.as_deref().map(str::parse).transpose()?;
    let is_description = args.file.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("toml"));
    let mut output = common.output();
    if args.traced.is_some() && !is_description {
        return Err(Error::input("only a scan is traced").remedy("leave out --traced, or name a scan's description"));
    }
    let compare = match is_picture(&args.file) {
        true => Args::pages,
        false if is_description => Args::scan,
        false => Args::numbers,
    };
    let findings = compare(args, tolerance, common, &mut output)?;
    console::commit(output)?;
    findings.notes.iter().for_each(console::note);
    console::despite_closed_pipe(console::print(findings.summary))?;
    Ok(if findings.tally.has_differences() { Outcome::Differences } else { Outcome::Done })
}

impl Args {
    fn is_about_points(&self) -> bool {
        self.sheet.is_some() || self.x.is_some() || self.y_range.is_some() || self.y_scale.is_some()
    }

    fn scan(&self, tolerance: Option<Tolerance>, common: &Common, output: &mut Output) -> Result<Findings> {
        if self.is_about_points() || self.across.is_some() || !self.arguments.is_empty() || !self.column.is_empty() {
            return Err(Error::input("a scan's description says itself what the chart shows")
                .remedy("give only --report, --overlay, --traced and --tolerance beside it"));
        }
        if let Some(path) = &self.overlay {
            console::format_of(path, &[("png", ())])?;
        }
        let scan = ScanComparison::new(&self.file, tolerance)?;
        if let Some(path) = &self.report {
            output.write_bytes(path, &scan.report(common.dialect))?;
        }
        if let Some(path) = &self.overlay {
            output.write_bytes(path, &scan.overlay()?)?;
        }
        if let Some(path) = &self.traced {
            output.write_bytes(path, &scan.traced_points(common.dialect))?;
        }
        Ok(Findings { summary: scan.summary(), tally: scan.tally, notes: scan.notes })
    }

    /// What these `arguments` say of the functions and the columns of a table.
    fn options(&self, arguments: &[String], tolerance: Option<Tolerance>) -> Result<Options> {
        let (formulas, settings) = arguments::split(arguments);
        let Assignments { settings, scope } = Assignments::parse(&settings)?;
        let mut formulas = formulas.iter().map(|text| scope.formula(text));
        Ok(Options {
            formula: formulas.next().transpose()?,
            further_formulas: formulas.collect::<Result<_>>()?,
            scope,
            must_use_scope: true,
            settings,
            across: self.across.clone(),
            renamed: self.column.clone(),
            tolerance,
        })
    }

    /// Compares the scanned pages of a table.
    fn pages(&self, tolerance: Option<Tolerance>, common: &Common, output: &mut Output) -> Result<Findings> {
        if self.is_about_points() || !self.column.is_empty() {
            return Err(Error::input("this is a picture, and is taken for the page of a table").in_file(&self.file).remedy(
                "give its functions and ranges, and --across; for a chart, compare the description that `tafeln template` begins",
            ));
        }
        if let Some(path) = &self.overlay {
            console::format_of(path, &[("png", ())])?;
        }
        let (further, arguments): (Vec<String>, Vec<String>) =
            self.arguments.iter().cloned().partition(|argument| is_picture(Path::new(argument)));
        let paths: Vec<PathBuf> = [self.file.clone()].into_iter().chain(further.iter().map(PathBuf::from)).collect();
        let pages = PageComparison::new(&paths, &self.options(&arguments, tolerance)?)?;
        if let Some(path) = &self.overlay {
            output.write_bytes(path, &pages.overlay()?)?;
        }
        self.cells(pages.table, common, output)
    }

    fn cells(&self, table: TableComparison, common: &Common, output: &mut Output) -> Result<Findings> {
        if let Some(path) = &self.report {
            output.write(path, |out| Ok(table.write_report(out, common.dialect)?))?;
        }
        Ok(Findings { summary: table.summary(), tally: table.tally, notes: table.notes })
    }

    /// Compares a file of numbers, which is a table or digitised points.
    fn numbers(&self, tolerance: Option<Tolerance>, common: &Common, output: &mut Output) -> Result<Findings> {
        if let Some(second) = arguments::split(&self.arguments).0.get(1) {
            return Err(second_function(second));
        }
        let request = self.options(&self.arguments, tolerance)?;
        let document = Document::open(&self.file)?;
        if self.is_about_points() || (self.column.is_empty() && is_export(&document)) {
            return self.points(&document, &request, common, output);
        }
        if self.overlay.is_some() {
            return Err(Error::input("a table has no overlay")
                .remedy("leave out --overlay, or for digitised points add --x NAME"));
        }
        let table = TableComparison::new(document, &request).map_err(|error| error.in_file(&self.file))?;
        self.cells(table, common, output)
    }

    fn points(&self, document: &Document, request: &Options, common: &Common, output: &mut Output) -> Result<Findings> {
        let formats = [("svg", Format::Svg), ("png", Format::Png), ("pdf", Format::Pdf)];
        let format = self.overlay.as_deref().map(|path| console::format_of(path, &formats)).transpose()?;
        let original = Original {
            chart: self.sheet.as_deref().map(|name| Chart::of(&select::one(name)?)).transpose()?,
            x: self.x.clone(),
            y_range: self.y_range.as_deref().map(|text| ends("y range", text)).transpose()?,
            y_scale: self.y_scale,
        };
        let points = PointsComparison::new(&self.file, document, request, &original)?;
        if let Some(path) = &self.report {
            output.write(path, |out| Ok(points.write_report(out, common.dialect)?))?;
        }
        if let Some((path, format)) = self.overlay.as_deref().zip(format) {
            let page = points.overlay(common.lang.unwrap_or_default())?;
            text_warnings([&page]).iter().for_each(console::warn);
            let bytes = match format {
                Format::Png => page.png(PRINT_DPI)?,
                Format::Pdf => pdf::plain(&[page])?,
                _ => page.svg().into_bytes(),
            };
            output.write_bytes(path, &bytes)?;
        }
        Ok(Findings { summary: points.summary(), tally: points.tally, notes: points.notes })
    }
}
