//! Tables in memory, and their writers.

mod cell;
mod csv_text;
mod function_table;
mod interpolation;
mod json;
mod latex;
mod listing;
mod markdown;
mod row_layout;
mod row_text;
mod text;
mod words;
mod worksheet;
mod xlsx;

pub(crate) use cell::Cell;
pub(crate) use csv_text::{Dialect, csv_bytes, write_csv};
pub(crate) use function_table::{Kept, TextFormat};
pub use function_table::{Row, Table};
pub(crate) use interpolation::{Heads, Interpolation, Tabulated, is_interpolation};
pub(crate) use latex::symbol as latex_symbol;
pub use listing::Listing;
pub(crate) use listing::{ColumnKind, Document, LiveCell, TEXT_DIGITS};
