//! Reads users' tables.

use std::path::Path;

use crate::catalogue::Formula;
use crate::error::{Error, Result};
use crate::grid::Grid;

/// The points in the columns of `path` that name parameters of `formulas`, and notes for the user.
///
/// Quantities that the parameters `given` already settle are not read. An empty cell is NaN.
pub(crate) fn points(path: &Path, _formulas: &[Formula], _given: &[&str]) -> Result<(Grid, Vec<String>)> {
    Err(Error::input("tables cannot be read yet").in_file(path))
}
