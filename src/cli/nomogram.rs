//! `tafeln nomogram`.

use super::{Common, Outcome};
use crate::error::{Error, Result};

/// Not available yet
#[derive(clap::Args)]
pub(super) struct Args {}

pub(super) fn run(_: &Args, _: &Common) -> Result<Outcome> {
    Err(Error::input("this command is not available yet"))
}
