//! Design charts, tables and nomograms for clamped arches.
//!
//! - [`functions`] lists the catalogue, and a [`Formula`] evaluates one of them, or a formula over them.
//! - A [`Scope`] adds your own definitions, closures and captions.
//! - A [`Table`] evaluates formulas over a [`Grid`], in parallel.
//! - [`sheet`] makes charts, look-up tables, nomograms and short formulas, and joins them to [`plotters`].
//! - [`compare`] checks a printed table or a scan.
//! - [`case`] solves a dam ring or a bridge arch with dimensions.
//!
//! Angles are in degrees. No input makes a function panic: it gives an [`Error`].
//!
//! ```
//! use tafeln::{Grid, Table};
//!
//! let grid = Grid::parse(["theta_k=65", "alpha=58"])?;
//! for row in Table::new(vec!["ellipse.J1".parse()?], grid)?.rows() {
//!     // Kettner 1959, example c, prints 0.981 904.
//!     assert!(row.values[0].is_some_and(|j1| (j1 - 0.981904).abs() < 5e-7));
//! }
//! # Ok::<(), tafeln::Error>(())
//! ```
//!
//! The features `cli`, `scans` and `scanned-pdf` are on by default. A program that needs neither the command line nor
//! the readers of scans builds faster with `default-features = false`.

// What only the command line calls lies unused without it. With it, dead code is still found.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

mod arch;
mod book;
pub mod case;
mod catalogue;
#[cfg(feature = "cli")]
mod cli;
pub mod compare;
mod draw;
mod error;
mod files;
mod fit;
mod formula;
mod grid;
mod language;
mod limits;
mod nomogram;
mod numeric;
#[cfg(feature = "cli")]
mod output;
mod reader;
mod screen;
pub mod sheet;
mod sketch;
mod table;
#[cfg(test)]
mod testing;
#[cfg(feature = "cli")]
mod verify;

pub use catalogue::{Function, Parameter, functions};
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::run_command_line;
pub use error::{Error, ErrorKind, Result};
pub use formula::{Caption, Formula, Scope};
pub use grid::Grid;
pub use limits::Limit;
pub use numeric::digits::Precision;
/// The version of plotters that [`sheet::Rendered`] draws with.
pub use plotters;
pub use table::{Row, Table};
