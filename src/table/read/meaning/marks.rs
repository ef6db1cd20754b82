//! Watches over a file's points and commas, which may mark decimals or thousands.

use crate::error::{Error, Result};
use crate::table::read::number::DecimalMark;

/// The decimal marks of a file: first the point, then the comma.
#[derive(Default)]
pub(super) struct DecimalMarks {
    is_certain: [bool; 2],
    first_doubtful: [Option<(usize, String)>; 2],
}

impl DecimalMarks {
    pub(super) fn see(&mut self, mark: Option<DecimalMark>, line: usize, cell: &str) {
        let Some(mark) = mark else { return };
        let kind = usize::from(mark.is_comma);
        if mark.may_part_thousands {
            self.first_doubtful[kind].get_or_insert_with(|| (line, cell.to_owned()));
        } else {
            self.is_certain[kind] = true;
        }
    }

    /// Refuses `1.234` among decimal commas, and `1,234` among decimal points.
    pub(super) fn check(&self) -> Result<()> {
        for (kind, (own, other)) in [("point", "comma"), ("comma", "point")].into_iter().enumerate() {
            if let Some((line, cell)) = &self.first_doubtful[kind]
                && !self.is_certain[kind]
                && self.is_certain[1 - kind]
            {
                let cause = format!(
                    "the {own} in `{cell}` may mark decimals or thousands, since other cells have a decimal {other}"
                );
                return Err(Error::input(cause)
                    .remedy("use one decimal mark throughout, and none for thousands")
                    .at_line(*line));
            }
        }
        Ok(())
    }
}
