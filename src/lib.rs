//! Design charts, tables and nomograms for clamped arches.
//!
//! - [`functions`] lists the catalogue, and a [`Formula`] evaluates one of them, or a formula over them.
//! - A [`Table`] evaluates formulas over a [`Grid`], in parallel.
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

mod arch;
pub mod case;
mod catalogue;
mod cli;
mod compare;
mod draw;
mod error;
mod files;
mod grid;
mod language;
mod limits;
mod numeric;
mod sheet;
mod table;
#[cfg(test)]
mod testing;
mod verify;

pub use catalogue::{Formula, Function, Parameter, functions};
#[doc(hidden)]
pub use cli::run_command_line;
pub use error::{Error, ErrorKind, Result};
pub use grid::Grid;
pub use limits::Limit;
pub use table::{Row, Table};
