//! The figures printed in Gaber 1914.

use super::Row;
use crate::error::Result;

pub(super) fn rows() -> Result<Vec<Row>> {
    Ok(Vec::new())
}
