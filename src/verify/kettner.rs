//! The figures printed in Kettner 1959.

use super::Row;
use crate::error::Result;

pub(super) fn rows() -> Result<Vec<Row>> {
    Ok(Vec::new())
}
