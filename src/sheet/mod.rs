//! Charts, look-up tables, nomograms and short formulas: defined with typed values, and rendered to SVG, PDF, PNG and a table.
//!
//! ```
//! use tafeln::sheet::{ChartOptions, Kind, Sheet};
//!
//! let sheet = Sheet::new(["p * B".parse()?], Kind::Chart(ChartOptions::new()))
//!     .span("a", 0.0, 1.2)?
//!     .values("p", [0.2, 0.4, 0.6])?
//!     .fixed("phi_k", 40.0)?
//!     .title("B′ times a pressure");
//! let rendered = sheet.render()?;
//! assert!(rendered.svg()[0].contains("B′ times a pressure"));
//! assert!(rendered.pdf()?.starts_with(b"%PDF"));
//! assert_eq!(rendered.header(), ["a", "p", "phi_k", "p * B"]);
//! # Ok::<(), tafeln::Error>(())
//! ```

mod booklet;
mod captions;
pub(crate) mod chart;
mod definition;
pub(crate) mod family;
mod file;
mod fit;
mod form;
mod formats;
mod key_sketch;
mod listing;
pub(crate) mod lookup;
mod nomogram;
mod rendered;
pub(crate) mod select;
mod variant;
mod words;
mod worst_error;

use std::path::PathBuf;

pub(crate) use booklet::Booklet;
pub(crate) use captions::capitalised;
use chart::Chart;
pub use chart::ChartOptions;
pub(crate) use file::{Given, ends};
pub use fit::FitOptions;
pub(crate) use formats::{FileStyle, Format};
pub(crate) use key_sketch::arch_of;
pub use lookup::LookupOptions;

pub use crate::draw::{Axes, ChartAxis, Office, Orientation, PageBackend, Paper, Scale};
use crate::draw::{Page, Plot};
pub use crate::fit::ShortFormula;
use crate::formula::Formula;
use crate::grid::Setting;
pub use crate::language::Language;
use crate::language::Phrase;
pub use crate::nomogram::NomogramOptions;
use crate::table::Listing;

/// What kind of sheet it is, with the options of that kind.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Kind {
    /// Curves over one parameter.
    Chart(ChartOptions),
    /// A table to interpolate in by hand.
    Lookup(LookupOptions),
    /// Three scales that a straightedge joins.
    Nomogram(NomogramOptions),
    /// Short formulas for a pocket calculator.
    Fit(FitOptions),
    /// The calculation form of the family `design`. Only a file can define one.
    #[non_exhaustive]
    Form,
}

/// A chart, a look-up table or a nomogram, ready to be [rendered](Self::render).
///
/// It can also be parsed from the TOML that docs/sheets.md describes.
#[derive(Clone, Debug)]
pub struct Sheet {
    /// Its path below the output folder, without an extension: `kettner/tafel-09`.
    pub(crate) name: String,
    /// They know the names of the settings as variables.
    pub(crate) formulas: Vec<Formula>,
    pub(crate) settings: Vec<Setting>,
    pub(crate) kind: Kind,
    pub(crate) number: Option<Phrase>,
    pub(crate) title: Option<Phrase>,
    pub(crate) note: Option<Phrase>,
    pub(crate) paper: Option<Paper>,
    pub(crate) orientation: Option<Orientation>,
    pub(crate) language: Option<Language>,
    pub(crate) office: Office,
    /// The office and the title of its book, and the name of its chapter there, as far as its folder gives them.
    pub(crate) book_office: Office,
    pub(crate) book_title: Option<Phrase>,
    chapter: Option<Phrase>,
    /// The parameters of which each value gets a sheet of its own.
    series: Vec<String>,
    /// Lets a long table skip its pages when no format shows them.
    pub(crate) needs_pages: bool,
    /// A remark on the encoding of its file.
    pub(crate) encoding_note: Option<String>,
    /// The text that it was read from, with its file, to say where an error lies.
    origin: Option<Origin>,
}

/// The TOML from which a sheet was read.
#[derive(Clone, Debug)]
struct Origin {
    /// `None` if a program gave the text.
    file: Option<PathBuf>,
    text: String,
}

/// The pages and the table of a [`Sheet`].
#[derive(Clone, Debug)]
pub struct Rendered {
    pub(crate) pages: Vec<Page>,
    pub(crate) table: Listing,
    /// The frame of a chart, and what is drawn in it.
    pub(crate) plot: Option<(Plot, Chart)>,
    /// The geometry of each page of a nomogram.
    pub(crate) guides: Vec<crate::nomogram::Guide>,
    /// A form has this, to make its workbook from.
    form: Option<Box<Sheet>>,
    pub(crate) accuracy: Option<MeasuredError>,
    pub(crate) warnings: Vec<String>,
}

/// The error of a look-up table, a nomogram or a short formula.
#[derive(Clone, Debug)]
pub(crate) struct MeasuredError {
    size: f64,
    /// Such as `alignment error: 0.03 mm`.
    pub(crate) line: String,
}
