//! Case files of bridge arches.

use super::{Options, Report, Source};
use crate::error::Result;

pub(super) fn solve(source: &Source, _options: &Options) -> Result<Report> {
    Err(source.refuse("kind", "cannot be solved yet"))
}

pub(super) fn solve_centring(source: &Source, _options: &Options) -> Result<Report> {
    Err(source.refuse("kind", "cannot be solved yet"))
}
