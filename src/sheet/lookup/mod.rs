//! The `[lookup]` kind of sheet.

use serde::{Deserialize, Serialize};

use super::{Rendered, Sheet};
use crate::error::{Error, Result};

#[derive(Clone, Debug, Default, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Options {}

pub(super) fn render(_: &Sheet, _: &Options) -> Result<Rendered> {
    Err(Error::input("this kind of sheet is not available yet"))
}
