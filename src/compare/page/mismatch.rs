//! Says what the pages have, if that is not the stated table.

use super::reading::ReadPage;
use super::truth::Truth;
use crate::compare::statistics::median;
use crate::compare::table::StatedTable;
use crate::error::{Error, Result};
use crate::numeric::digits::tidy;
use crate::reader::quoted_list;

const REMEDY: &str = "give the function of the page, the ranges of all its rows, and its columns from left to right";

/// Refuses pages that lack a cell or whose rows are others. `is_found` is for each true value, and `stacks` has the
/// lengths of the stacks of words that were seen. What it returns is a note.
pub(super) fn check(
    stated: &StatedTable,
    truth: &Truth,
    is_found: &[bool],
    pages: &[&ReadPage],
    stacks: &[usize],
) -> Result<Option<String>> {
    let (name, refusal) = (&stated.parameter, |cause: String| Err(Error::input(cause).remedy(REMEDY)));
    let blocks = || pages.iter().flat_map(|page| &page.margins);
    if pages.is_empty() {
        return refusal(format!("no column of figures has the stated values; {}", figures_seen(stacks, truth)));
    }
    let has_more_rows = blocks().any(|block| block.has_more_rows);
    let lacks = |row: usize, column: usize| !is_found[truth.index(row, column)] && truth.value(row, column).is_finite();
    let has = |row: usize, column: usize| is_found[truth.index(row, column)];
    let (rows, columns) = (0..truth.rows(), 0..truth.columns());
    let seen: Vec<usize> = rows.clone().filter(|&row| columns.clone().any(|column| has(row, column))).collect();
    let short_columns: Vec<usize> =
        columns.clone().filter(|&column| seen.iter().any(|&row| lacks(row, column))).collect();
    if rows.clone().any(|row| columns.clone().any(|column| lacks(row, column))) {
        let argument = |row: usize| tidy(truth.arguments[row]);
        let runs = seen
            .chunk_by(|row, next| *next == row + 1)
            .map(|run| format!("{name}={} to {}", argument(run[0]), argument(run[run.len() - 1])));
        let (count, runs) = (truth.columns() - short_columns.len(), quoted_list(runs));
        let mut cause = format!(
            "found are {} of the {} stated rows, {runs}, in {count} of {} columns",
            seen.len(),
            truth.rows(),
            truth.columns()
        );
        if !short_columns.is_empty() {
            cause += &format!(", not in {}", quoted_list(short_columns.iter().map(|&column| &stated.headers[column])));
        }
        return refusal(cause + if has_more_rows { "; the page has other rows beyond them" } else { "" });
    }
    if let Some(shift) = blocks().filter_map(|block| block.shift).find(|&shift| shift != 0) {
        let side = if shift > 0 { "below" } else { "above" };
        return refusal(format!("the values stand one row {side} their {name}"));
    }
    // Without the arguments, only the count of the rows shows that they are not shifted.
    if blocks().any(|block| block.has_more_rows && block.shift.is_none()) {
        return refusal(format!(
            "the page has rows beyond the {} that are stated, and its {name} cannot be read",
            truth.rows()
        ));
    }
    Ok(has_more_rows.then(|| "the table has further rows, which are not compared".to_owned()))
}

fn figures_seen(stacks: &[usize], truth: &Truth) -> String {
    let longest = stacks.iter().copied().max().unwrap_or(0);
    let columns: Vec<usize> = stacks.iter().copied().filter(|&length| length >= 4.max(longest / 2)).collect();
    match median(columns.iter().copied()) {
        Some(lines) => format!(
            "seen are about {} columns of {lines} lines, with arguments and headers, where {} of {} rows are stated",
            columns.len(),
            truth.columns(),
            truth.rows()
        ),
        None => "nothing like a table is seen".to_owned(),
    }
}
