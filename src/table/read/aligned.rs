//! Columns that only spaces part, where a space may also stand inside a cell: `— 2,3757`, `φ_K [°]`.

use std::ops::Range;

use super::number::{is_number, is_sign};

/// A stretch of a line, in bytes.
type Span = Range<usize>;

/// The stretches between spaces. A no-break or thin space parts nothing.
fn words(line: &str) -> Vec<Span> {
    let mut start = 0;
    let spans = line.split([' ', '\t']).map(|word| {
        let span = start..start + word.len();
        start = span.end + 1;
        span
    });
    spans.filter(|span| !span.is_empty()).collect()
}

/// Joins the words that are one space apart, where `belongs` says so of the two texts.
fn joined(line: &str, belongs: impl Fn(&str, &str) -> bool) -> Vec<Span> {
    let mut cells: Vec<Span> = Vec::new();
    for word in words(line) {
        match cells.last_mut() {
            Some(cell) if &line[cell.end..word.start] == " " && belongs(&line[cell.clone()], &line[word.clone()]) => {
                cell.end = word.end
            }
            _ => cells.push(word),
        }
    }
    cells
}

fn parted_by_gaps(line: &str) -> Vec<Span> {
    joined(line, |_, _| true)
}

fn parted_by_sense(line: &str) -> Vec<Span> {
    joined(line, |cell, word| {
        let is_signed =
            cell.chars().count() == 1 && cell.starts_with(is_sign) && word.starts_with(|c: char| c.is_ascii_digit());
        let is_digit_group = word.len() <= 3 && word.bytes().all(|byte| byte.is_ascii_digit());
        let ends_in_group =
            cell.len() < 40 && cell.rsplit(['.', ',', ' ']).next().is_some_and(|group| group.len() == 3);
        let continues_decimals = is_digit_group && ends_in_group && cell.contains(['.', ',']) && is_number(cell);
        let is_unit = word.starts_with(['[', '(']) && word.ends_with([']', ')']);
        is_signed || continues_decimals || is_unit || word.contains('=') || matches!(cell, "cos" | "diff")
    })
}

fn texts<'a>(line: &'a str, spans: &[Span]) -> Vec<&'a str> {
    spans.iter().map(|span| &line[span.clone()]).collect()
}

/// The cells of a line, with no header to go by.
pub(super) fn cells(line: &str) -> Vec<&str> {
    let by_sense = parted_by_sense(line);
    texts(line, &if by_sense.len() == 1 { words(line) } else { by_sense })
}

/// Where the headers stand, in characters.
#[derive(Debug)]
pub(super) struct Layout {
    columns: Vec<Range<usize>>,
    has_gaps: bool,
}

impl Layout {
    /// Parts `header` in the way that suits most of the `rows` below it.
    pub(super) fn new<'a>(header: &'a str, rows: &[&str]) -> (Self, Vec<&'a str>) {
        let suited = |spans: &&Vec<Span>| rows.iter().filter(|row| parted_by_sense(row).len() == spans.len()).count();
        let (by_gaps, by_sense, by_words) = (parted_by_gaps(header), parted_by_sense(header), words(header));
        let has_gaps = by_gaps.len() > 1;
        // Of equals, the last is taken.
        let ways = if has_gaps { [&by_words, &by_sense, &by_gaps] } else { [&by_words, &by_gaps, &by_sense] };
        let is_unparted_row =
            |spans: &&Vec<Span>| spans.len() == 1 && by_sense.len() > 1 && rows.iter().any(|row| words(row).len() > 1);
        let spans = ways.into_iter().filter(|spans| !is_unparted_row(spans)).max_by_key(suited).unwrap_or(&by_sense);
        (Self { columns: in_characters(header, spans), has_gaps }, texts(header, spans))
    }

    /// The cells of a row, or `None` if it is unclear which column they belong to.
    pub(super) fn cells<'a>(&self, line: &'a str) -> Option<Vec<&'a str>> {
        let by_gaps = parted_by_gaps(line);
        let is_prose = by_gaps.len() == 1 && self.has_gaps && line.trim_start().starts_with(char::is_alphabetic);
        if is_prose || by_gaps.len() == self.columns.len() {
            return Some(texts(line, &by_gaps));
        }
        let (by_sense, by_words) = (parted_by_sense(line), words(line));
        if by_sense.len() == self.columns.len() {
            return Some(texts(line, &by_sense));
        }
        if by_gaps.len() == 1 && by_words.len() == self.columns.len() {
            return Some(texts(line, &by_words));
        }
        self.by_position(line, &by_sense).or_else(|| self.by_position(line, &by_words))
    }

    /// Each cell must stand under exactly one header, or clearly nearest to it.
    fn by_position<'a>(&self, line: &'a str, spans: &[Span]) -> Option<Vec<&'a str>> {
        let mut cells = vec![""; self.columns.len()];
        for (span, place) in spans.iter().zip(in_characters(line, spans)) {
            let distance = |index: usize| {
                let column = self.columns.get(index)?;
                Some((column.start + 1).saturating_sub(place.end).max((place.start + 1).saturating_sub(column.end)))
            };
            let next = self.columns.partition_point(|column| column.end <= place.start);
            let mut near: Vec<_> =
                (next.saturating_sub(1)..next + 2).filter_map(|index| Some((distance(index)?, index))).collect();
            near.sort_unstable();
            let &(least, index) = near.first()?;
            if near.get(1).is_some_and(|&(second, _)| second <= 2 * least) || !cells[index].is_empty() {
                return None;
            }
            cells[index] = &line[span.clone()];
        }
        Some(cells)
    }
}

fn in_characters(line: &str, spans: &[Span]) -> Vec<Range<usize>> {
    let (mut byte, mut character) = (0, 0);
    let mut advance = |to: usize| {
        character += line[byte..to].chars().count();
        byte = to;
        character
    };
    spans.iter().map(|span| advance(span.start)..advance(span.end)).collect()
}
