//! The figures printed in Ritter 1907.

use super::Row;
use crate::error::Result;

pub(super) fn rows() -> Result<Vec<Row>> {
    Ok(Vec::new())
}
