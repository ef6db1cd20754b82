//! Finds a file's first header, below whatever titles it has.

use super::IsKnown;
use crate::error::{Error, Result};
use crate::reader::cells::{Document, KeptRow};
use crate::reader::number::{Content, is_number};
use crate::reader::print::is_like_number;

/// Titles may fill this many rows above the header.
const ROWS_SEARCHED: usize = 200;
/// The cells of a row that count in the search.
pub(super) const CELLS_SEARCHED: usize = 200;
/// So many rows of the body tell how wide the table is.
const ROWS_MEASURED: usize = 10;

/// A row with names that the caller knows.
struct PossibleHeader {
    index: usize,
    known_cells: usize,
    has_no_number: bool,
}

/// The row above the numbers that is as wide as they are and in which the most cells are known,
/// or else the last row above them.
pub(super) fn find(document: &Document, is_known: IsKnown) -> Result<KeptRow> {
    let mut rows = document.first_rows(ROWS_SEARCHED)?;
    let (mut candidates, mut above_numbers, mut body) = (Vec::new(), None, rows.len());
    for (at, row) in rows.iter().enumerate() {
        let cells = row.filled().take(CELLS_SEARCHED).filter(|cell| Content::of(cell) != Content::Empty);
        let known = cells.clone().filter(|cell| !is_number(cell) && is_known(cell)).count();
        let (numbers, count) = (cells.clone().filter(|cell| is_like_number(cell)).count(), cells.count());
        let may_be_page_number = count == 1 && rows.get(at + 1).is_some_and(|next| !next.filled().any(is_number));
        if known > 0 {
            candidates.push(PossibleHeader { index: at, known_cells: known, has_no_number: numbers == 0 });
        } else if 2 * numbers > count && !may_be_page_number {
            if !candidates.is_empty() {
                body = at;
                break;
            }
            let above = at
                .checked_sub(1)
                .filter(|&above| !rows[above].filled().all(is_number) || rows[above].cells[0].is_empty());
            above_numbers = above_numbers.or(above);
        }
    }
    // The words of a title may be names too, as in `B of a ring`, but they seldom are as many as the columns.
    let is_of_numbers =
        |row: &&KeptRow| 2 * row.filled().filter(|cell| is_like_number(cell)).count() > row.filled().count();
    let width = rows[body..].iter().take(ROWS_MEASURED).filter(is_of_numbers).map(|row| row.cells.len()).max();
    let rank = |row: &PossibleHeader| (Some(rows[row.index].cells.len()) == width, row.known_cells, row.has_no_number);
    let best = candidates.into_iter().max_by_key(rank);
    let only_text = || rows.first().filter(|row| !row.filled().any(is_number)).map(|_| 0);
    match (best.map(|row| row.index).or(above_numbers).or_else(only_text), rows.first()) {
        (Some(at), _) => Ok(rows.swap_remove(at)),
        (None, None) => Err(Error::input("the file is empty").remedy("give a table with a header row")),
        (None, Some(row)) => Err(Error::input("the table has no header")
            .remedy("name its columns in a first row, such as phi_k,a")
            .at_line(row.line)),
    }
}
