//! Tells a row of data from a page number or a running head, which hold numbers too.

use crate::reader::cells::{Document, KeptRow};
use crate::reader::number::{Content, is_digits, is_number, is_sign};
use crate::reader::print::{is_like_number, is_word};

/// What is known of a row of data next to a doubtful one.
#[derive(Clone, Copy, Default)]
pub(super) struct Neighbour {
    /// The number in its first cell.
    pub(super) first: Option<f64>,
    pub(super) has_more_numbers: bool,
}

impl Neighbour {
    pub(super) fn new(cells: &[impl AsRef<str>]) -> Self {
        let value = |index: usize| Content::of(cells.get(index)?.as_ref()).value();
        Self { first: value(0), has_more_numbers: (1..cells.len()).any(|index| value(index).is_some()) }
    }
}

/// Where a doubtful row stands.
pub(super) struct Surroundings {
    /// The last two rows of data, the later one last.
    pub(super) earlier: [Neighbour; 2],
    pub(super) next: Option<Neighbour>,
    /// Whether an empty line or a page break lies before it.
    pub(super) is_apart_before: bool,
    /// Whether one of those, a line of text or the end of the file lies after it.
    pub(super) is_apart_after: bool,
    pub(super) precedes_header: bool,
    /// The number of columns.
    pub(super) width: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum RowKind {
    Data,
    PageNumber,
    Prose,
}

/// Whether the text looks like `17`, `- 17 -` or `[17]`.
pub(super) fn is_page_number(text: &str) -> bool {
    let is_ornament = |c: char| is_sign(c) || "[]()| ".contains(c);
    let digits = text.trim_matches(is_ornament);
    let is_symmetric = text.starts_with(is_ornament) == text.ends_with(is_ornament);
    is_symmetric && digits.len() <= 4 && is_digits(digits)
}

impl Surroundings {
    pub(super) fn judge(&self, row: &KeptRow, document: &Document) -> RowKind {
        let text = document.text_of(row);
        let is_alone = row.cells.len() == 1 || document.is_workbook || document.is_aligned() || self.precedes_header;
        if is_page_number(&text) && is_alone {
            return if is_number(&text) && self.is_argument(row, document) {
                RowKind::Data
            } else {
                RowKind::PageNumber
            };
        }
        let (numbers, words) =
            (row.filled().filter(|cell| is_like_number(cell)), row.filled().filter(|cell| is_word(cell)));
        let (number_count, word_count) = (numbers.clone().count(), words.count());
        let has_decimals = numbers.into_iter().any(|cell| cell.contains(['.', ',', '·']));
        let is_in_body = !self.is_apart_before && !self.is_apart_after;
        let is_data = match row.filled().next() {
            _ if number_count == 0 => false,
            Some(first) if is_word(first) => {
                let is_title = first.chars().count() > 3 && !(has_decimals && is_in_body);
                let fits = row.cells.len() <= self.width
                    && number_count >= word_count
                    && !is_title
                    && (has_decimals || is_in_body);
                fits || (!document.is_aligned()
                    && row.cells.len() == self.width
                    && (is_in_body || number_count > word_count))
            }
            _ if word_count == 0 || self.is_in_order(row) => true,
            _ if document.is_aligned() => has_decimals && row.cells.len() <= self.width + 1,
            _ => has_decimals || !self.is_isolated(),
        };
        if is_data { RowKind::Data } else { RowKind::Prose }
    }

    fn is_isolated(&self) -> bool {
        self.is_apart_before && self.is_apart_after
    }

    /// Whether a lone whole number is an argument whose row has no values.
    fn is_argument(&self, row: &KeptRow, document: &Document) -> bool {
        if self.width == 1 {
            return !(self.is_apart_before && self.precedes_header);
        }
        // In a spreadsheet, and beside remarks, a row often ends after its first cell.
        let may_be_short = document.is_workbook || !self.earlier[1].has_more_numbers;
        !self.is_isolated() && (may_be_short || self.is_in_order(row))
    }

    /// Whether its first number lies between those of its neighbours or, at the end, takes their step.
    fn is_in_order(&self, row: &KeptRow) -> bool {
        let ([older, last], own) = (self.earlier.map(|row| row.first), Neighbour::new(&row.cells).first);
        match (older, last, own, self.next.and_then(|next| next.first)) {
            (_, Some(last), Some(own), Some(next)) if (own - last) * (next - own) > 0.0 => true,
            (Some(older), Some(last), Some(own), next) => {
                next != Some(own) && (2.0 * last - older - own).abs() < 1e-9 * own.abs()
            }
            (_, None, Some(_), _) => !self.is_apart_after,
            _ => false,
        }
    }
}
