//! Charts, look-up tables and nomograms: defined with typed values, and rendered to SVG, PDF, PNG and a table.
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

pub(crate) mod atlas;
pub(crate) mod book;
mod captions;
pub(crate) mod chart;
mod definition;
mod file;
mod form;
mod formats;
pub(crate) mod gallery;
mod listing;
pub(crate) mod lookup;
pub(crate) mod nomogram;
mod rendered;
pub(crate) mod select;
mod variant;
pub(crate) mod viewer;

pub(crate) use captions::equals;
pub use chart::ChartOptions;
pub use definition::{Kind, Sheet};
pub(crate) use file::{Given, ends};
pub(crate) use formats::{FileStyle, Format};
pub use lookup::LookupOptions;
pub use nomogram::NomogramOptions;
pub use rendered::Rendered;

pub use crate::draw::{Axes, ChartAxis, Orientation, PageBackend, Paper, Scale};
pub use crate::language::Language;
