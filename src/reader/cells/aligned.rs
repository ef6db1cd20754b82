//! Columns that only spaces part, where a space may also stand inside a cell: `— 2,3757`, `φ_K [°]`.

use std::ops::Range;

use crate::reader::number::{Content, is_digits, is_number, is_sign};
use crate::reader::print::{DEGREE_SIGNS, MINUTE_SIGNS, is_footnote_mark};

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
fn joined(line: &str, belongs: &dyn Fn(&str, &str) -> bool) -> Vec<Span> {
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

/// The cells if only two or more spaces, or a tab, part them.
fn parted_by_gaps(line: &str) -> Vec<Span> {
    joined(line, &|_, _| true)
}

/// The cells if one space parts them too, unless the words to its sides make one number or one name.
fn parted_by_sense(line: &str) -> Vec<Span> {
    // In `12 (-2) 1.2156` the exponent belongs to the number after it, unless the row ends in one.
    let exponents_lead = !line.trim_end().ends_with(')');
    let leads = |word: &str| exponents_lead && word.starts_with('(') && !word.contains(char::is_alphabetic);
    joined(line, &|cell, word| {
        continues_number(cell, word) || (continues_name(cell, word) && !(leads(word) && is_number(cell)))
    })
}

/// Whether `word` is a further part of the number that `cell` starts.
fn continues_number(cell: &str, word: &str) -> bool {
    let follows_sign = cell.chars().count() == 1 && cell.starts_with(is_sign) && starts_with_digit(word);
    follows_sign
        || continues_decimals(cell, word)
        || continues_angle(cell, word)
        || is_leading_exponent(cell)
        || continues_power(cell, word)
        || is_footnote_mark(word)
}

fn starts_with_digit(word: &str) -> bool {
    word.starts_with(|c: char| c.is_ascii_digit())
}

/// Decimals are printed in groups of three or of five, as in `0,981 904`.
fn continues_decimals(cell: &str, word: &str) -> bool {
    // A cell of this many bytes takes no more, which bounds the work on a line of groups.
    const LONGEST: usize = 40;
    let last_group = cell.rsplit(['.', ',', '·', ' ']).next().map_or(0, str::len);
    let is_group = is_digits(word) && matches!(last_group, 3 | 5) && word.len() <= last_group;
    is_group && cell.len() < LONGEST && cell.contains(['.', ',', '·']) && is_number(cell)
}

/// Minutes follow degrees, and seconds follow minutes, as in `20° 15′ 30″`.
fn continues_angle(cell: &str, word: &str) -> bool {
    let is_minutes =
        cell.ends_with(DEGREE_SIGNS) && (word.ends_with(MINUTE_SIGNS) || (word.len() == 2 && is_digits(word)));
    let is_seconds = cell.contains(DEGREE_SIGNS) && cell.ends_with(MINUTE_SIGNS) && word.ends_with(['"', '″']);
    starts_with_digit(word) && (is_minutes || is_seconds)
}

/// Whether `cell` is an exponent in brackets that still lacks its number, as in `(-3) 1.5282`.
fn is_leading_exponent(cell: &str) -> bool {
    cell.starts_with('(') && cell.len() < 8 && !cell.contains(char::is_alphabetic) && !is_number(cell)
}

/// A sign of multiplication follows a number, and a power of ten follows that sign, as in `2.5 × 10⁻³`.
fn continues_power(cell: &str, word: &str) -> bool {
    let is_times = (word.starts_with(['×', '⋅']) || matches!(word, "x" | "·")) && is_number(cell);
    let is_ten = cell.ends_with(['×', '⋅', 'x', '·'])
        && cell.starts_with(|c: char| !c.is_alphabetic())
        && word.starts_with("10");
    is_times || is_ten
}

/// Whether `word` is a further part of the header that `cell` starts.
fn continues_name(cell: &str, word: &str) -> bool {
    let is_unit = word.starts_with(['[', '(']) && word.ends_with([']', ')']);
    // `B a=0.5 mu=1` is one header, and `a=0 a=0.5` are two.
    let sets_another =
        word.split_once('=').is_some_and(|(name, _)| name.is_empty() || !cell.contains(&word[..=name.len()]));
    is_unit || sets_another || cell.ends_with('=') || matches!(cell, "cos" | "diff")
}

fn texts<'a>(line: &'a str, spans: &[Span]) -> Vec<&'a str> {
    spans.iter().map(|span| &line[span.clone()]).collect()
}

/// The cells of a line, with no header to go by.
pub(in crate::reader) fn cells(line: &str) -> Vec<&str> {
    let by_sense = parted_by_sense(line);
    let is_spaced_setting = line.contains(" =") || line.contains("= ");
    texts(line, &if by_sense.len() == 1 && !is_spaced_setting { words(line) } else { by_sense })
}

/// A cell of a header's row, with its place in characters.
pub(in crate::reader) type PlacedCell = (Range<usize>, String);

/// The cells of a row of the header, parted in the way that suits most of the `rows` below it.
pub(in crate::reader) fn header_cells(header: &str, rows: &[&str]) -> Vec<PlacedCell> {
    let header = &header.replacen("# ", "  ", usize::from(header.starts_with('#')));
    let suited = |spans: &&Vec<Span>| rows.iter().filter(|row| parted(row, spans.len()).is_some()).count();
    let (by_gaps, by_sense, by_words) = (parted_by_gaps(header), parted_by_sense(header), words(header));
    // Of equals, the last is taken.
    let ways = if by_gaps.len() > 1 { [&by_words, &by_sense, &by_gaps] } else { [&by_words, &by_gaps, &by_sense] };
    let is_unparted_row =
        |spans: &&Vec<Span>| spans.len() == 1 && by_sense.len() > 1 && rows.iter().any(|row| words(row).len() > 1);
    let splits_a_setting = |spans: &&Vec<Span>| texts(header, spans).contains(&"=");
    let ways = ways.into_iter().filter(|spans| !is_unparted_row(spans) && !splits_a_setting(spans));
    let spans = ways.max_by_key(suited).unwrap_or(&by_sense);
    in_characters(header, spans).into_iter().zip(texts(header, spans).into_iter().map(str::to_owned)).collect()
}

/// The line parted into just `count` cells, if there is a way to.
fn parted(line: &str, count: usize) -> Option<Vec<Span>> {
    let by_gaps = parted_by_gaps(line);
    let has_gaps = by_gaps.len() > 1;
    // Two spaces part cells for certain, but one does not join them for certain.
    let are_cells = |spans: &Vec<Span>| {
        let is_cell =
            |text: &str| parted_by_sense(text).len() == 1 || !text.split(' ').all(|word| word.contains(['.', ',']));
        spans.len() == count
            && texts(line, spans).into_iter().all(is_cell)
            && (has_gaps || parted_by_sense(line).len() == 1)
    };
    let has_count = |spans: &Vec<Span>| spans.len() == count;
    Some(by_gaps)
        .filter(are_cells)
        .or_else(|| Some(parted_by_sense(line)).filter(has_count))
        .or_else(|| Some(words(line)).filter(|spans| !has_gaps && has_count(spans) && !line.contains(DEGREE_SIGNS)))
}

/// Where the columns of aligned text stand.
#[derive(Clone, Debug)]
pub(in crate::reader) struct AlignedColumns {
    /// The stretch of a line that each column takes, in characters.
    pub(in crate::reader) places: Vec<Range<usize>>,
    /// The decimals of each column in the first full row; empty if no row is full.
    decimals: Vec<Option<i16>>,
}

impl AlignedColumns {
    /// One for each of `headers` or, if most of the `rows` below them have more cells, for each of those.
    pub(in crate::reader) fn new(headers: &[PlacedCell], rows: &[&str]) -> Self {
        let mut counts: Vec<usize> = rows.iter().map(|row| parted_by_sense(row).len()).collect();
        counts.sort_unstable();
        let full = |count: usize| rows.iter().filter_map(move |row| Some((*row, parted(row, count)?)));
        let is_too_few = 2 * full(headers.len()).count() < rows.len();
        let usual = counts.get(counts.len() / 2).copied().filter(|_| is_too_few).unwrap_or(0);
        let count = headers.len().max(usual);

        let of_rows = full(count).map(|(row, spans)| in_characters(row, &spans)).reduce(widened);
        let are_apart = |places: &Vec<Range<usize>>| places.is_sorted_by(|one, next| one.end < next.start);
        let of_first_row =
            || full(count).next().filter(|_| count > headers.len()).map(|(row, spans)| in_characters(row, &spans));
        let of_headers = || headers.iter().map(|(place, _)| place.clone()).collect();
        let decimals = full(count).next().map(|(row, spans)| texts(row, &spans).into_iter().map(last_digit).collect());
        Self {
            places: of_rows.filter(are_apart).or_else(of_first_row).unwrap_or_else(of_headers),
            decimals: decimals.unwrap_or_default(),
        }
    }

    /// The cells of a row, or `None` if it is unclear which column they belong to.
    pub(in crate::reader) fn cells<'a>(&self, line: &'a str) -> Option<Vec<&'a str>> {
        if let Some(spans) = parted(line, self.places.len()) {
            return Some(texts(line, &spans));
        }
        let by_sense = parted_by_sense(line);
        let placed = self.by_position(line, &by_sense).or_else(|| self.by_position(line, &words(line)));
        // Text from OCR may have lost the spaces before a row whose arguments are left blank.
        let missing = self.places.len().checked_sub(by_sense.len());
        let flush_right = missing.map(|missing| [vec![""; missing], texts(line, &by_sense)].concat());
        let likeness = |cells: &[&str]| {
            cells
                .iter()
                .zip(&self.decimals)
                .filter(|(cell, usual)| usual.is_some() && last_digit(cell) == **usual)
                .count()
        };
        let to_beat = placed.as_deref().map_or(0, likeness);
        flush_right.filter(|cells| likeness(cells) == by_sense.len() && likeness(cells) > to_beat).or(placed)
    }

    /// Each cell must stand in exactly one column, or clearly nearest to it.
    fn by_position<'a>(&self, line: &'a str, spans: &[Span]) -> Option<Vec<&'a str>> {
        let mut cells = vec![""; self.places.len()];
        for (span, place) in spans.iter().zip(in_characters(line, spans)) {
            let distance = |index: usize| {
                let column = self.places.get(index)?;
                Some((column.start + 1).saturating_sub(place.end).max((place.start + 1).saturating_sub(column.end)))
            };
            let next = self.places.partition_point(|column| column.end <= place.start);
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

/// The `places` of the columns, each widened to take in its cell of a further `row`.
fn widened(places: Vec<Range<usize>>, row: Vec<Range<usize>>) -> Vec<Range<usize>> {
    places.into_iter().zip(row).map(|(column, cell)| column.start.min(cell.start)..column.end.max(cell.end)).collect()
}

fn last_digit(cell: &str) -> Option<i16> {
    match Content::of(cell) {
        Content::Number(number) => Some(number.last_digit),
        _ => None,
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
