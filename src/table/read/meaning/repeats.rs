//! Fills in the cells that repeat the one above: by a ditto mark, or by being left blank.

use super::Role;
use super::column::{Column, ColumnReader};

/// A column that is printed only where it changes has blanks in at least one row of this many.
const ROWS_PER_BLANK: usize = 4;

/// Fills the column `index`, and returns the blank rows that it has given a value.
pub(super) fn fill(readers: &mut [ColumnReader], index: usize, printed_arguments: &[usize]) -> Vec<usize> {
    let repeats = std::mem::take(&mut readers[index].repeats);
    let (role, rows) = (readers[index].role, readers[index].column.values.len());
    // A few blanks in a full column are more likely missing values.
    let blanks = repeats.iter().filter(|&&(_, is_ditto)| !is_ditto).count();
    let is_pattern = blanks > 1 && ROWS_PER_BLANK * repeats.len() >= rows;
    let fills_blanks = role == Role::Argument || (role == Role::Point && is_pattern);

    let (mut added, mut filled) = (Column::default(), Vec::new());
    for (row, is_ditto) in repeats {
        // If no other argument changes, the row would be the one above it over again.
        let changes = |&other: &usize| {
            let column = &readers[other].column;
            other != index && column.last_digit(row).is_some() && column.values[row] != column.values[row - 1]
        };
        let has_value_above = row > 0 && readers[index].column.last_digit(row - 1).is_some();
        if has_value_above && (is_ditto || (fills_blanks && printed_arguments.iter().any(changes))) {
            readers[index].repeat(row, !is_ditto && !is_pattern, &mut added);
            filled.extend((!is_ditto).then_some(row));
        } else if is_ditto {
            added.add_unread(row, "a ditto mark has no value above it");
        }
    }
    readers[index].column.merge(added);
    filled
}
