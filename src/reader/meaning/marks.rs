//! Settles whether the mark in `1,250` or `1.250` stands for decimals or parts thousands.

use std::cell::OnceCell;
use std::ops::ControlFlow;

use crate::error::{Error, Result};
use crate::reader::cells::Document;
use crate::reader::number::{Content, Mark, MarkUse, Number};

/// What the cells of one column show of their marks.
#[derive(Default)]
pub(super) struct ColumnMarks {
    /// For the point and for the comma, the first cell in which it is in doubt.
    first: [Option<DoubtfulCell>; 2],
    /// The rising rows of all such cells.
    rows: Vec<usize>,
    proven: Proven,
}

struct DoubtfulCell {
    line: usize,
    text: String,
}

/// Marks that only the true values can settle.
#[derive(Debug)]
pub(crate) struct OpenMarks {
    /// The rows in which they were taken for decimal marks.
    pub(crate) rows: Vec<usize>,
    pub(crate) error: Error,
}

/// What some cells prove of the point and of the comma.
#[derive(Clone, Copy, Default)]
pub(super) struct Proven {
    is_decimal: [bool; 2],
    parts_thousands: [bool; 2],
}

impl Proven {
    fn see(&mut self, number: Number) {
        match number.mark {
            Some((mark, MarkUse::Decimal)) => self.is_decimal[mark as usize] = true,
            Some((mark, MarkUse::Thousands)) => self.parts_thousands[mark as usize] = true,
            _ => {}
        }
    }

    fn speaks_for(self, mark: Mark) -> bool {
        self.is_decimal[mark as usize]
    }

    fn speaks_against(self, mark: Mark) -> bool {
        self.is_decimal[mark.other() as usize] || self.parts_thousands[mark as usize]
    }

    /// By all cells of a file, whether they are wanted or not.
    fn by(document: &Document) -> Self {
        let mut proven = Self::default();
        // The rows have been visited before, without an error.
        let _ = document.visit_rows(&mut |row| {
            for cell in row.cells {
                // In any language, `2.1` may be the number of an item.
                match Content::of(cell) {
                    Content::Number(number) if number.last_digit != -1 || number.value.abs() < 1.0 => {
                        proven.see(number)
                    }
                    _ => {}
                }
            }
            Ok(ControlFlow::Continue(()))
        });
        proven
    }
}

impl ColumnMarks {
    pub(super) fn see(&mut self, number: Number, row: usize, line: usize, cell: &str) {
        self.proven.see(number);
        if let Some((mark, MarkUse::Either)) = number.mark {
            self.first[mark as usize].get_or_insert_with(|| DoubtfulCell { line, text: cell.to_owned() });
            self.rows.push(row);
        }
    }
}

/// Refuses a mark that the other `columns` speak against, and returns those that the whole file leaves open.
///
/// `whole_file` is filled only if it is needed, since that takes a further pass.
pub(super) fn settle(
    columns: &[ColumnMarks],
    document: &Document,
    whole_file: &OnceCell<Proven>,
) -> Result<Option<OpenMarks>> {
    let mut open: Option<OpenMarks> = None;
    for mark in [Mark::Point, Mark::Comma] {
        let is_contradicted = columns.iter().any(|column| column.proven.speaks_against(mark));
        let is_confirmed = columns.iter().any(|column| column.proven.speaks_for(mark));
        for column in columns.iter().filter(|column| !column.proven.speaks_for(mark)) {
            let Some(cell) = &column.first[mark as usize] else { continue };
            if is_contradicted {
                return Err(ambiguous(mark, cell));
            }
            let is_usual = document.usual_decimal_mark() == Some(mark);
            let is_proven = |proven: &Proven| proven.speaks_for(mark) && !proven.speaks_against(mark);
            if !(is_usual || is_confirmed || is_proven(whole_file.get_or_init(|| Proven::by(document)))) {
                let open = open.get_or_insert_with(|| OpenMarks { rows: Vec::new(), error: ambiguous(mark, cell) });
                open.rows.extend(&column.rows);
            }
        }
    }
    Ok(open)
}

fn ambiguous(mark: Mark, DoubtfulCell { line, text }: &DoubtfulCell) -> Error {
    let (own, other) = (mark.name(), mark.other().name());
    Error::input(format!("the {own} in `{text}` may mark decimals or thousands"))
        .remedy(format!("say which by a first line in the file: `decimal={own}`, or for thousands `decimal={other}`"))
        .at_line(*line)
}
