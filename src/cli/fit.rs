//! `tafeln fit`.

use super::sheet_options::NewSheet;
use super::{Common, Outcome, arguments, console};
use crate::error::{Error, ErrorKind, Result};
use crate::fit::ShortFormula;
use crate::sheet::{FitOptions, Format, Kind};
use crate::table::Dialect;

/// Find the shortest formula that stays within an error, for a pocket calculator or a spreadsheet
///
/// One to three parameters have a range, as start:stop, and any others one value. The formula goes to standard output,
/// followed by its definitions. Exits 1 if none with up to 40 constants meets the error.
#[derive(clap::Args)]
#[command(after_help = format!("{}

Examples:
  tafeln fit perkins.Y phi_k=20:70 ds_over_dk=0.3:1 --max-error 0.1% -o y.pdf
  tafeln fit 'ellipk(m)' m=0:0.9999 --max-error 3e-5 --as excel", arguments::VALUES_HELP))]
pub(super) struct Args {
    /// The most by which the formula may miss: 1e-4, or 0.1% of the value
    #[arg(long, value_name = "ERROR", allow_hyphen_values = true, default_value = "0.1%")]
    max_error: String,

    /// Write the formula in another language
    #[arg(long = "as", value_enum, value_name = "LANGUAGE", ignore_case = true)]
    notation: Option<Notation>,

    #[command(flatten)]
    sheet: NewSheet,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Notation {
    /// One cell, which takes the parameters from A2, B2 and C2
    Excel,
    /// A function of the parameters
    Python,
    /// Mathematics for TeX
    Tex,
}

pub(super) fn run(args: &Args, common: &Common) -> Result<Outcome> {
    let options = FitOptions { most_errors: vec![args.max_error.parse()?], formulas: Vec::new() };
    let sheet = args.sheet.sheet(common, Kind::Fit(options))?;
    if sheet.formulas.len() > 1 && !args.sheet.names_a_file() {
        return Err(Error::input("several formulas need a sheet").remedy("fit one function, or add -o formulas.pdf"));
    }
    args.sheet.check_targets(&sheet)?;
    let found = match sheet.short_formulas() {
        Err(error) if error.kind() == ErrorKind::Unmet => {
            console::remark(error);
            return Ok(Outcome::Differences);
        }
        found => found?,
    };
    if args.sheet.names_a_file() {
        args.sheet.write_files(&sheet.with_short_formulas(&found), Format::Csv, common)?;
    }
    for short in &found {
        let counted = |count: usize, what: &str| format!("{count} {what}{}", if count == 1 { "" } else { "s" });
        let (constants, operations) =
            (counted(short.constants(), "constant"), counted(short.operations(), "operation"));
        console::remark(format_args!("largest error: {}; {constants}, {operations}", short.stated_error()));
        if args.notation == Some(Notation::Excel) {
            let cells = short.worst_point().zip('A'..).map(|((name, _), column)| format!("{name} from {column}2"));
            console::note(format_args!("the cell takes {}", cells.collect::<Vec<_>>().join(", ")));
        }
        console::print(text(short, args.notation, common.dialect) + "\n")?;
    }
    Ok(Outcome::Done)
}

fn text(short: &ShortFormula, notation: Option<Notation>, dialect: Dialect) -> String {
    match notation {
        None => short.lines().join("\n"),
        Some(Notation::Excel) if dialect == Dialect::ExcelDe => short.excel().replace('.', ","),
        Some(Notation::Excel) => short.excel(),
        Some(Notation::Python) => short.python(),
        Some(Notation::Tex) => short.tex(),
    }
}
