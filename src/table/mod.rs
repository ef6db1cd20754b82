//! Tables in memory, and their writers.

mod cell;
mod csv_text;
mod function_table;
mod interpolation;
mod latex;
mod listing;
mod row_text;

pub(crate) use cell::{Cell, padding};
pub(crate) use csv_text::{Dialect, csv_bytes, write_csv};
pub(crate) use function_table::Kept;
pub use function_table::{Row, Table};
pub(crate) use interpolation::{Heads, Interpolation, Tabulated, is_interpolation};
pub(crate) use listing::{ColumnKind, Listing, markdown_text, workbook};
