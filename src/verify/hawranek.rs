//! The figures printed in Hawranek 1937.

use super::Row;
use crate::error::Result;

pub(super) fn rows() -> Result<Vec<Row>> {
    Ok(Vec::new())
}
