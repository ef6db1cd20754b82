//! A header of several rows, put together into one name for each column.
//!
//! ```text
//!            a=0         a=0.5
//! phi_k     B    C      B    C      becomes    phi_k [°], B a=0, C a=0, B a=0.5, C a=0.5
//!   °
//! ```

use std::ops::Range;

use super::block_heading::is_parameter;
use super::first_header::CELLS_SEARCHED;
use crate::reader::cells::KeptRow;
use crate::reader::cells::aligned::{self, AlignedColumns, PlacedCell};
use crate::reader::heading::{Heading, corner, split_fixed, unit_in};
use crate::reader::number::{Content, is_number};
use crate::reader::print::is_like_number;

/// The rows of one header, and the first rows of data below it.
#[derive(Default)]
pub(super) struct HeaderRows {
    pub(super) rows: Vec<KeptRow>,
    /// The row among them that was first recognised.
    pub(super) main: usize,
    pub(super) sample: Vec<KeptRow>,
}

impl HeaderRows {
    pub(super) fn line(&self) -> usize {
        self.rows[self.main].line
    }
}

/// Columns that separators part are given places this far apart, as if they were aligned.
const PITCH: usize = 10;

/// What a cell of a header holds.
#[derive(Clone, Copy, PartialEq)]
enum CellKind {
    Nothing,
    Unit,
    Number,
    /// A value of a parameter, such as `a=0.5`.
    Value,
    Parameter,
    /// The corner of a two-way table, such as `phi_k\a`.
    Corner,
    Function,
    Other,
}

impl CellKind {
    fn of(cell: &str) -> Self {
        match Content::of(cell) {
            Content::Empty | Content::Ditto => Self::Nothing,
            _ if unit_in(cell).is_some() => Self::Unit,
            _ if is_like_number(cell) && Heading::new(cell).formula().is_none() => Self::Number,
            _ if split_fixed(cell).is_some_and(|(rest, _)| rest.is_empty()) => Self::Value,
            _ if is_parameter(cell) => Self::Parameter,
            _ if corner(cell).is_some() => Self::Corner,
            _ if Heading::new(cell).formula().is_some() => Self::Function,
            _ => Self::Other,
        }
    }
}

/// The kinds of the cells in a row, without the empty ones.
struct CellKinds(Vec<CellKind>);

impl CellKinds {
    fn of(row: &KeptRow) -> Self {
        Self(row.filled().take(CELLS_SEARCHED).map(CellKind::of).filter(|&kind| kind != CellKind::Nothing).collect())
    }

    fn count(&self, wanted: &[CellKind]) -> usize {
        self.0.iter().filter(|kind| wanted.contains(kind)).count()
    }

    fn has(&self, wanted: &[CellKind]) -> bool {
        self.count(wanted) > 0
    }
}

fn is_row_of_units(row: &KeptRow) -> bool {
    row.filled().any(|cell| unit_in(cell).is_some()) && !row.filled().any(is_like_number)
}

/// Whether `row`, which stands above or below the `main` row of a header, says more about its columns.
pub(super) fn is_layer(row: &KeptRow, main: &KeptRow) -> bool {
    let (own, other) = (CellKinds::of(row), CellKinds::of(main));
    let names: Vec<&str> = row.filled().filter_map(|cell| Some(cell.split_once('=')?.0.trim())).collect();
    // Values of different parameters hold for all columns, and so make a heading.
    let sets_one_name_twice = names.first().is_some_and(|first| names[1..].contains(first));
    let starts_with_name = matches!(own.0.first(), Some(CellKind::Parameter | CellKind::Corner));
    let [values, numbers, others] = [CellKind::Value, CellKind::Number, CellKind::Other].map(|kind| own.count(&[kind]));
    match [values, numbers, others] {
        [(2..), 0, 0 | 1] => sets_one_name_twice,
        [1, 0, 0] => starts_with_name && !other.has(&[CellKind::Parameter]),
        [0, (2..), 0] => starts_with_name && other.has(&[CellKind::Function]),
        [0, 0, 0] => {
            other.has(&[CellKind::Value, CellKind::Number])
                && (own.0.len() > 1 || starts_with_name && !other.has(&[CellKind::Corner]))
        }
        _ => false,
    }
}

/// Whether `row` is a further row of the header whose `main` row stands above it.
pub(super) fn belongs_below(main: &KeptRow, row: &KeptRow, is_aligned: bool) -> bool {
    is_row_of_units(row)
        || has_numbers_for(main, row, is_aligned)
        || (!row.filled().any(is_like_number) && is_layer(row, main))
}

/// Whether the numbers in `row` head columns, as they do below `phi_k,a,,` or below `,B,,C,`, and are no data.
pub(super) fn has_numbers_for(above: &KeptRow, row: &KeptRow, is_aligned: bool) -> bool {
    let Some(first) = row.filled().next().filter(|_| row.filled().any(is_like_number)) else { return false };
    if !is_like_number(first) {
        let is_under_label = above.filled().next().is_some_and(|name| CellKind::of(name) == CellKind::Other);
        return !is_under_label
            && matches!(CellKind::of(first), CellKind::Parameter | CellKind::Corner)
            && is_layer(row, above);
    }
    let spans_more_columns = if is_aligned {
        let indent = |text: &str| text.chars().take_while(|c| c.is_whitespace()).count();
        row.cells.len() >= above.cells.len() && indent(&row.text) > indent(&above.text) + above.cells[0].chars().count()
    } else {
        row.cells[0].is_empty()
            && row.filled().count() >= above.filled().count()
            && above.cells.get(1).is_some_and(|name| !name.is_empty())
    };
    spans_more_columns
        && above.filled().last().is_some_and(is_parameter)
        && CellKinds::of(above).0 == [CellKind::Parameter; 2]
}

/// The header of one page or block.
pub(super) struct MergedHeader {
    pub(super) headers: Vec<String>,
    /// Where the columns stand, if the text is aligned.
    pub(super) columns: Option<AlignedColumns>,
}

impl MergedHeader {
    pub(super) fn new(head: &HeaderRows, is_aligned: bool, notes: &mut Vec<String>) -> Self {
        let sample: Vec<&str> = head.sample.iter().map(|row| row.text.as_str()).collect();
        let place = |index: usize| PITCH * index..PITCH * index + PITCH / 2;
        let placed = |row: &KeptRow| -> Vec<PlacedCell> {
            match is_aligned {
                true => aligned::header_cells(&row.text, &sample),
                false => row.cells.iter().cloned().enumerate().map(|(index, cell)| (place(index), cell)).collect(),
            }
        };
        let rows: Vec<Vec<PlacedCell>> = head.rows.iter().map(placed).collect();
        let widest = rows.iter().max_by_key(|row| row.len()).map_or(&[][..], Vec::as_slice);
        let columns = is_aligned.then(|| AlignedColumns::new(widest, &sample));
        let places =
            columns.as_ref().map_or_else(|| (0..widest.len()).map(place).collect(), |columns| columns.places.clone());

        let is_units = |index: usize| index > head.main && is_row_of_units(&head.rows[index]);
        let (units, layers): (Vec<_>, Vec<_>) = rows.iter().enumerate().partition(|&(index, _)| is_units(index));
        let mut headers = joined(&layers.into_iter().map(|(_, row)| row.as_slice()).collect::<Vec<_>>(), &places);
        for (_, row) in units {
            add_units(&mut headers, &in_columns(row, &places));
        }
        let cells = |row: &KeptRow| -> Option<Vec<String>> {
            let Some(columns) = &columns else { return Some(row.cells.clone()) };
            Some(columns.cells(&row.text)?.into_iter().map(str::to_owned).collect())
        };
        if headers.contains(&String::new()) {
            let column = find_minutes(&mut headers, &head.sample.iter().filter_map(cells).collect::<Vec<_>>());
            notes.extend(column.map(|index| {
                format!("line {}: column {} has no name, and is taken for minutes of arc", head.line(), index + 1)
            }));
        }
        Self { headers, columns }
    }
}

/// Twice the middle of `place`, which is a whole number.
fn twice_middle(place: &Range<usize>) -> usize {
    place.start + place.end
}

/// The index of that one of the rising `places` which is nearest to `place`.
fn nearest(places: &[Range<usize>], place: &Range<usize>) -> usize {
    let after = places.partition_point(|other| twice_middle(other) < twice_middle(place)).min(places.len() - 1);
    let distance = |index: &usize| twice_middle(&places[*index]).abs_diff(twice_middle(place));
    [after.saturating_sub(1), after].into_iter().min_by_key(distance).unwrap_or(after)
}

/// One text for each column: in their order if they are as many, and else each in the nearest column.
fn in_columns(row: &[PlacedCell], places: &[Range<usize>]) -> Vec<String> {
    let mut texts = vec![String::new(); places.len()];
    for (index, (place, text)) in row.iter().enumerate().filter(|(_, (_, text))| !text.is_empty()) {
        let column = &mut texts[if row.len() == places.len() { index } else { nearest(places, place) }];
        *column = if column.is_empty() { text.clone() } else { format!("{column} {text}") };
    }
    texts
}

/// The headers that `layers` give together.
fn joined(layers: &[&[PlacedCell]], places: &[Range<usize>]) -> Vec<String> {
    let cells: Vec<Vec<String>> = layers.iter().map(|layer| in_columns(layer, places)).collect();
    if let [only] = cells.as_slice() {
        return only.clone();
    }
    let filled = |cell: &String| CellKind::of(cell) != CellKind::Nothing;
    let mut headers = vec![String::new(); places.len()];
    for (index, layer) in layers.iter().enumerate().rev() {
        let mut layer: Vec<PlacedCell> = layer.iter().filter(|(_, text)| filled(text)).cloned().collect();
        let has_other_corner =
            cells.iter().enumerate().any(|(other, row)| other != index && CellKind::of(&row[0]) == CellKind::Parameter);
        name_numbers(&mut layer, has_other_corner);
        // The name of an argument stands in one column. All else spreads over the columns below it.
        let is_argument = |(place, text): &PlacedCell| match CellKind::of(text) {
            CellKind::Parameter => !is_like_number(&headers[nearest(places, place)]),
            kind => matches!(kind, CellKind::Corner | CellKind::Other),
        };
        let is_lowest = index + 1 == layers.len();
        let (own, spreading): (Vec<PlacedCell>, Vec<PlacedCell>) =
            layer.into_iter().partition(|cell| is_lowest || is_argument(cell));
        for (column, text) in spread(&spreading, places, &headers) {
            headers[column] = combined(text, &headers[column]);
        }
        let own = if is_lowest && own.len() == places.len() {
            own.into_iter().map(|(_, text)| text).collect()
        } else {
            in_columns(&own, places)
        };
        for (header, text) in headers.iter_mut().zip(own).filter(|(header, text)| !text.is_empty() && *header != text) {
            *header = combined(&text, header);
        }
    }
    headers
}

/// Turns `a, 0, 0.5` into `a=0, a=0.5` where another row names the first column, and `phi_k\a, 0` into `phi_k, a=0`.
fn name_numbers(layer: &mut Vec<PlacedCell>, has_other_corner: bool) {
    if !layer.iter().any(|(_, text)| CellKind::of(text) == CellKind::Number) {
        return;
    }
    let Some((_, first)) = layer.first().cloned() else { return };
    let name = match corner(&first) {
        Some((rows, columns)) => {
            layer[0].1 = format!("{} [{}]", rows.name, rows.unit);
            columns.name
        }
        None if has_other_corner && is_parameter(&first) => {
            layer.remove(0);
            &first
        }
        None => return,
    };
    for (_, text) in layer.iter_mut().filter(|(_, text)| CellKind::of(text) == CellKind::Number) {
        *text = format!("{name}={text}");
    }
}

/// The text of `cells` that stands over each column of values, whose headers so far are `below`.
fn spread<'a>(cells: &'a [PlacedCell], places: &[Range<usize>], below: &[String]) -> Vec<(usize, &'a str)> {
    let is_of_values = |&column: &usize| {
        !matches!(CellKind::of(&below[column]), CellKind::Nothing | CellKind::Parameter | CellKind::Corner)
    };
    let columns: Vec<usize> = (0..below.len()).filter(is_of_values).collect();
    // A new group starts where a name comes again, as in `B C | B C`.
    let (mut groups, mut seen) = (Vec::new(), std::collections::HashSet::new());
    for &column in &columns {
        let is_repeated = !seen.insert(&below[column]);
        if is_repeated {
            seen = [&below[column]].into();
        }
        groups.push(groups.last().map_or(0, |last| last + usize::from(is_repeated)));
    }
    let starts: Vec<Range<usize>> = cells.iter().map(|(place, _)| place.clone()).collect();
    let is_flush_left = starts.iter().all(|start| places[nearest(places, start)].start.abs_diff(start.start) <= 1);
    let over = |(&column, group): (&usize, &usize)| {
        let last_cell = cells.len().checked_sub(1)?;
        let index = if groups.last() == Some(&last_cell) {
            *group
        } else if is_flush_left {
            starts.partition_point(|start| start.start <= places[column].start + 1).checked_sub(1)?
        } else {
            nearest(&starts, &places[column])
        };
        Some((column, cells[index].1.as_str()))
    };
    columns.iter().zip(&groups).filter_map(over).collect()
}

/// One header from two cells: names come before values, and a parameter takes the number below it.
fn combined(upper: &str, lower: &str) -> String {
    match (CellKind::of(upper), CellKind::of(lower)) {
        (_, CellKind::Nothing) => upper.to_owned(),
        (CellKind::Parameter, CellKind::Number) => format!("{upper}={lower}"),
        (CellKind::Value, _) => format!("{lower} {upper}"),
        // A word such as `angle` only explains the name below it.
        (CellKind::Other, CellKind::Parameter) => lower.to_owned(),
        _ => format!("{upper} {lower}"),
    }
}

fn add_units(headers: &mut [String], cells: &[String]) {
    let mut follows_minutes = false;
    for (header, cell) in headers.iter_mut().zip(cells) {
        // The sign for seconds looks like a ditto mark.
        let unit = if follows_minutes && Content::of(cell) == Content::Ditto { Some("″") } else { unit_in(cell) };
        let with_unit = unit.map(|unit| format!("{header} [{unit}]").trim_start().to_owned()).unwrap_or_default();
        let parts = Heading::new(&with_unit).parts_of_a_degree();
        if unit.is_some()
            && (!header.is_empty() || parts.is_some())
            && !is_number(header)
            && Heading::new(header).unit.is_empty()
        {
            *header = with_unit;
        }
        follows_minutes = parts == Some(60);
    }
}

/// Heads as minutes, and returns, a nameless column of whole numbers below 60 that follows repeated whole degrees.
fn find_minutes(headers: &mut [String], rows: &[Vec<String>]) -> Option<usize> {
    let is_angle = |header: &str| Heading::new(header).parameter().is_some_and(|(parameter, _)| parameter.is_angle());
    let named = headers.iter().position(|header| is_angle(header))?;
    // The angle's name may stand nearer to its minutes than to its degrees.
    let degrees = if named == 1 && headers[0].is_empty() { 0 } else { named };
    let cells = |column: usize| rows.iter().map(move |row| row.get(column).map_or("", String::as_str));
    let are_minutes = cells(degrees + 1).all(|cell| cell.parse().is_ok_and(|minutes: u8| minutes < 60));
    let are_degrees =
        cells(degrees).all(|cell| cell.trim_end_matches('°').parse::<u8>().is_ok() || !is_like_number(cell));
    let are_repeated =
        cells(degrees).zip(cells(degrees).skip(1)).any(|(one, next)| one == next || !is_like_number(next));
    let is_nameless = degrees != named || headers.get(degrees + 1).is_some_and(String::is_empty);
    (is_nameless && are_minutes && are_degrees && are_repeated).then(|| {
        headers.swap(degrees, named);
        "[′]".clone_into(&mut headers[degrees + 1]);
        degrees + 1
    })
}
