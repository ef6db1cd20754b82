//! Walks through a document once, and says of each row what it is.
//!
//! Most rows are plainly data. The others gather in a gap, which is made sense of when the next row of data ends it.

use std::collections::HashMap;
use std::ops::{ControlFlow, Range};

use super::block_heading::{BlockHeading, is_parameter};
use super::first_header::CELLS_SEARCHED;
use super::stack::HeaderRows;
use super::stray::{Neighbour, RowKind, Surroundings, is_page_number};
use super::{IsKnown, stack};
use crate::error::Result;
use crate::formula::Formula;
use crate::reader::cells::{Document, KeptRow, RawRow};
use crate::reader::heading::{Heading, corner};
use crate::reader::number::{Content, is_number};
use crate::reader::print::{is_like_number, is_word};
use crate::reader::totals::names_a_total;
use crate::reader::wording::Remark;

/// The rows of data that show where the columns under a header stand.
const SAMPLE_ROWS: usize = 200;
/// The most rows of one header, above its main row and below it.
const MOST_LAYERS: usize = 3;
/// The most names that the headings of one file can give values to.
const MOST_BLOCK_VALUES: usize = 20;

#[derive(Clone, Copy)]
pub(in crate::reader) enum Event {
    /// The row holds no data.
    Skip,
    /// The row is the first of this block.
    Enter(usize),
}

/// Rows of data under one header and the same headings.
#[derive(Clone, Default)]
pub(super) struct RowBlock {
    pub(super) head: usize,
    pub(super) values: Vec<BlockValue>,
    /// The function that a heading names, with its line.
    pub(super) function: Option<(Formula, usize)>,
}

#[derive(Clone)]
pub(super) struct BlockValue {
    pub(super) name: String,
    pub(super) text: String,
    pub(super) line: usize,
    /// The first of the other words in its heading.
    first_word: Option<String>,
}

#[derive(Default)]
pub(super) struct Outline {
    pub(super) heads: Vec<HeaderRows>,
    pub(super) blocks: Vec<RowBlock>,
    pub(super) events: Vec<(usize, Event)>,
    pub(super) has_unread_line: bool,
    pub(super) notes: Vec<String>,
}

struct OutlineWalk<'a> {
    document: &'a Document,
    first_header: &'a KeptRow,
    is_known: IsKnown<'a>,
    outline: Outline,
    gap: Vec<KeptRow>,
    /// What holds for the next row of data, and whether it differs from what held for the last.
    block: RowBlock,
    is_new_block: bool,
    /// For each column of the present header, whether its cells should be numbers.
    holds_numbers: Vec<bool>,
    known_cells: HashMap<String, bool>,
    /// The position of the last row of data, or 0 before the first.
    last_position: usize,
    /// What is needed of the last two rows of data.
    earlier: [Neighbour; 2],
    follows_prose: bool,
    prose: Remark,
    page_numbers: Remark,
    totals: Remark,
    /// The headings that have words besides their values.
    wordy_headings: Remark,
}

impl Outline {
    pub(super) fn of(document: &Document, first_header: &KeptRow, is_known: IsKnown) -> Result<Self> {
        let mut walk = OutlineWalk {
            document,
            first_header,
            is_known,
            outline: Self::default(),
            gap: Vec::new(),
            block: RowBlock::default(),
            is_new_block: true,
            holds_numbers: Vec::new(),
            known_cells: HashMap::new(),
            last_position: 0,
            earlier: Default::default(),
            follows_prose: false,
            prose: Remark::default(),
            page_numbers: Remark::default(),
            totals: Remark::default(),
            wordy_headings: Remark::default(),
        };
        walk.holds_numbers = first_header.cells.iter().take(CELLS_SEARCHED).map(|cell| walk.knows(cell)).collect();
        document.visit_rows(&mut |row| {
            walk.visit(row);
            Ok(ControlFlow::Continue(()))
        })?;
        walk.close_gap(None);
        let notes = [
            walk.prose.note("passed over"),
            walk.page_numbers.note("passed over as page numbers"),
            walk.totals.note("left out as a row of totals"),
            walk.wordy_headings.note("a heading, of which only the values are read"),
        ];
        walk.outline.notes = notes.into_iter().flatten().collect();
        walk.outline.events.sort_by_key(|&(position, _)| position);
        Ok(walk.outline)
    }
}

/// A line of dashes or the like, as Markdown and typewriters draw one.
fn is_rule(cells: &[&str]) -> bool {
    let is_ornament = |cell: &&str| cell.starts_with("```") || cell.chars().all(|c| "-=:+|_─━═┼┬┴├┤ #".contains(c));
    cells.iter().all(is_ornament) && cells.iter().any(|cell| cell.chars().count() > 1)
}

/// The name stands before the numbers. Behind them it would be a remark.
fn is_row_of_totals(cells: &[&str]) -> bool {
    let mut before_numbers = cells.iter().take_while(|cell| !cell.starts_with(|c: char| c.is_ascii_digit()));
    before_numbers.any(|cell| names_a_total(cell)) && cells.iter().any(|cell| is_number(cell))
}

fn is_comment(cells: &[impl AsRef<str>]) -> bool {
    cells[0].as_ref() == "#" || cells[0].as_ref().starts_with("# ")
}

impl OutlineWalk<'_> {
    fn visit(&mut self, row: RawRow) {
        if is_rule(row.cells) && row.position != self.first_header.position {
            self.outline.events.push((row.position, Event::Skip));
        } else if self.last_position > 0 && is_row_of_totals(row.cells) {
            self.totals.add(row.line, &self.document.text_of(&row.kept()));
            self.outline.events.push((row.position, Event::Skip));
        } else if row.position > self.first_header.position && self.is_plainly_data(row) {
            if !self.gap.is_empty() {
                self.close_gap(Some((row.position, Neighbour::new(row.cells))));
            }
            self.take_data(row.position, Neighbour::new(row.cells), || row.kept());
        } else {
            self.gap.push(row.kept());
        }
    }

    fn is_plainly_data(&self, row: RawRow) -> bool {
        let has_labels = self.holds_numbers.contains(&false);
        let is_misplaced = |(index, cell): (usize, &&str)| {
            // The cells of aligned text are not yet sorted into columns.
            let is_unsorted = self.document.is_aligned() && row.cells.len() != self.holds_numbers.len();
            let wants_number = if is_unsorted && (index > 0 || !has_labels) {
                !has_labels
            } else {
                self.holds_numbers.get(index) == Some(&true)
            };
            !cell.starts_with(|c: char| c.is_ascii_digit())
                && ((wants_number && is_word(cell)) || (cell.contains('=') && (wants_number || index == 0)))
        };
        let is_lone = row.cells.iter().filter(|cell| !cell.is_empty()).nth(1).is_none();
        let is_in_single_column = self.holds_numbers.len() == 1 && row.position == self.last_position + 1;
        let is_header_layer = |above: &KeptRow| stack::has_numbers_for(above, &row.kept(), self.document.is_aligned());
        row.cells.iter().any(|cell| is_like_number(cell))
            && (!is_lone || is_in_single_column)
            && !is_comment(row.cells)
            && (!is_page_number(row.text.trim()) || is_in_single_column)
            && !row.cells.iter().enumerate().any(is_misplaced)
            && !self.gap.last().is_some_and(is_header_layer)
    }

    fn take_data(&mut self, position: usize, neighbour: Neighbour, row: impl FnOnce() -> KeptRow) {
        let outline = &mut self.outline;
        if std::mem::take(&mut self.is_new_block) {
            outline.events.push((position, Event::Enter(outline.blocks.len())));
            outline.blocks.push(self.block.clone());
        }
        outline.has_unread_line |= std::mem::take(&mut self.follows_prose) && self.last_position > 0;
        if let Some(head) = outline.heads.last_mut().filter(|head| head.sample.len() < SAMPLE_ROWS) {
            head.sample.push(row());
        }
        (self.last_position, self.earlier) = (position, [self.earlier[1], neighbour]);
    }

    /// `next` is the row of data that ends the gap.
    fn close_gap(&mut self, next: Option<(usize, Neighbour)>) {
        let gap = std::mem::take(&mut self.gap);
        let header = self.header_in(&gap);
        for (index, row) in gap.iter().enumerate() {
            let row_kind = match &header {
                Some((rows, main)) if rows.contains(&index) => {
                    if index == *main {
                        self.take_header(&gap[rows.clone()], main - rows.start);
                    }
                    None
                }
                _ if self.repeats_header(row) || self.take_heading(row) => None,
                _ if self.outline.heads.is_empty() || is_comment(&row.cells) => Some(RowKind::Prose),
                _ => {
                    let precedes_header = header.as_ref().is_some_and(|(rows, _)| rows.start == index + 1);
                    Some(self.surroundings(row, gap.get(index + 1), next, precedes_header).judge(row, self.document))
                }
            };
            match row_kind {
                Some(RowKind::Data) => {
                    self.take_data(row.position, Neighbour::new(&row.cells), || row.clone());
                    continue;
                }
                Some(kind) => {
                    self.follows_prose |= kind == RowKind::Prose;
                    let remark = if kind == RowKind::PageNumber { &mut self.page_numbers } else { &mut self.prose };
                    remark.add(row.line, &self.document.text_of(row));
                }
                None => {}
            }
            self.outline.events.push((row.position, Event::Skip));
        }
    }

    /// What lies around a `row` of a gap. `later` is the row after it in the gap, and `next` the row of data that ends
    /// that.
    fn surroundings(
        &self,
        row: &KeptRow,
        later: Option<&KeptRow>,
        next: Option<(usize, Neighbour)>,
        precedes_header: bool,
    ) -> Surroundings {
        let follows_header = self.outline.heads.last().is_some_and(|head| head.sample.is_empty());
        Surroundings {
            earlier: if follows_header { Default::default() } else { self.earlier },
            next: later.map(|later| Neighbour::new(&later.cells)).or(next.map(|(_, next)| next)),
            is_apart_before: row.position > self.last_position + 1 && !follows_header,
            is_apart_after: match later {
                Some(later) => later.position > row.position + 1 || !later.filled().any(is_like_number),
                None => next.is_none_or(|(position, _)| position > row.position + 1),
            },
            precedes_header,
            width: self.holds_numbers.len(),
        }
    }

    /// The rows of the last header in a gap, and its main row.
    fn header_in(&mut self, gap: &[KeptRow]) -> Option<(Range<usize>, usize)> {
        let main = match gap.iter().position(|row| row.position == self.first_header.position) {
            Some(first) => first,
            None => gap.iter().rposition(|row| self.is_header(row))?,
        };
        let is_aligned = self.document.is_aligned();
        let below = gap[main + 1..]
            .iter()
            .take(MOST_LAYERS)
            .take_while(|row| stack::belongs_below(&gap[main], row, is_aligned));
        let above = gap[..main].iter().rev().take(MOST_LAYERS).take_while(|row| stack::is_layer(row, &gap[main]));
        Some((main - above.count()..main + 1 + below.count(), main))
    }

    fn repeats_header(&self, row: &KeptRow) -> bool {
        self.outline.heads.last().is_some_and(|head| head.rows[head.main].filled().eq(row.filled()))
    }

    /// Whether a row below the first header is another one.
    fn is_header(&mut self, row: &KeptRow) -> bool {
        let count = row.filled().count();
        if self.repeats_header(row) || count < 2 || is_comment(&row.cells) {
            return self.repeats_header(row);
        }
        let names: Vec<&str> = row.filled().take(CELLS_SEARCHED).filter(|cell| !is_like_number(cell)).collect();
        let known = names.iter().filter(|cell| self.knows(cell)).count();
        let Some(head) = self.outline.heads.last() else { return false };
        let is_old_name =
            |cell: &&str| head.rows.iter().flat_map(KeptRow::filled).take(CELLS_SEARCHED).any(|name| name == *cell);
        let starts_alike = row.filled().next().filter(|first| !is_number(first)).is_some_and(|first| {
            corner(first).is_some() || head.rows.iter().any(|earlier| earlier.filled().next() == Some(first))
        });
        let is_sentence = self.document.is_aligned() && 3 * known < 2 * names.len() && !row.text.trim().contains("  ");
        let has_only_names = names.len() == count && (3 * known >= 2 * count || names.iter().any(is_old_name));
        !is_sentence && (starts_alike || has_only_names)
    }

    fn knows(&mut self, cell: &str) -> bool {
        if !self.known_cells.contains_key(cell) {
            let heading = Heading::new(cell);
            let is_known =
                (self.is_known)(cell) || Content::of(heading.name).value().is_some() || heading.name.contains('=');
            self.known_cells.insert(cell.to_owned(), is_known);
        }
        self.known_cells[cell]
    }

    fn take_header(&mut self, rows: &[KeptRow], main: usize) {
        self.holds_numbers = rows[main].cells.iter().take(CELLS_SEARCHED).map(|cell| self.knows(cell)).collect();
        self.outline.heads.push(HeaderRows { rows: rows.to_vec(), main, sample: Vec::new() });
        (self.block.head, self.is_new_block) = (self.outline.heads.len() - 1, true);
    }

    /// Lets a row set values for the rows below it, if it is a heading.
    fn take_heading(&mut self, row: &KeptRow) -> bool {
        let text = match row.filled().collect::<Vec<_>>().as_slice() {
            [name, value] if is_like_number(value) && is_parameter(name) => format!("{name} = {value}"),
            [first, ..] if is_like_number(first) => return false,
            _ => self.document.text_of(row),
        };
        let Some(heading) = BlockHeading::new(&text, self.is_known) else { return false };
        let first_word = heading.rest.first().cloned();
        // A footnote may speak of another value, so a heading with more words must look like an earlier one.
        let is_like_earlier = self.block.values.iter().any(|earlier| earlier.first_word == first_word);
        let is_title = self.last_position == 0 || is_like_earlier || heading.starts_with_value;
        let is_heading = first_word.is_none() || (is_title && !(is_comment(&row.cells) && self.last_position > 0));
        if !is_heading || self.block.values.len() + heading.values.len() > MOST_BLOCK_VALUES {
            return false;
        }
        if first_word.is_some() {
            self.wordy_headings.add(row.line, &text);
        }
        for (name, text) in heading.values {
            self.block.values.retain(|earlier| Heading::new(&earlier.name).matches(&name).is_none());
            self.block.values.push(BlockValue { name, text, line: row.line, first_word: first_word.clone() });
        }
        self.block.function = heading.function.map(|function| (function, row.line)).or(self.block.function.take());
        self.is_new_block = true;
        true
    }
}
