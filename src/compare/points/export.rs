//! Reads the files that WebPlotDigitizer and Engauge Digitizer export.

use super::columns::PointColumns;
use crate::error::{Error, Result, excerpt};
use crate::limits::Limit;
use crate::reader::heading::{Heading, split_fixed};
use crate::reader::{Content, Document, RawRow, Remark, check_saved, is_like_number, is_number, not_a_number};

/// The points taken from one curve.
#[derive(Debug, Default)]
pub(super) struct PointSet {
    /// The name is empty if the file gives none.
    pub(super) name: String,
    pub(super) lines: Vec<usize>,
    pub(super) xs: Vec<f64>,
    pub(super) ys: Vec<f64>,
    /// The points that could not be read, each with its line and the reason.
    pub(super) unread: Vec<(usize, String)>,
}

/// Which cells of a row belong to the sets that are being read.
#[derive(Clone, Copy, PartialEq)]
enum ColumnOrder {
    /// WebPlotDigitizer's `X,Y,X,Y`, and Engauge's `x,Curve1,x,Curve2`.
    Pairs,
    /// Engauge's `x,Curve1,Curve2`.
    SharedX,
    /// Two columns without a header.
    Bare,
}

impl ColumnOrder {
    /// The columns of x and of y for the set with this index in its block.
    fn columns_of(self, set: usize) -> (usize, usize) {
        if self == Self::Pairs { (2 * set, 2 * set + 1) } else { (0, set + 1) }
    }
}

/// A row that holds no points.
struct TextRow {
    line: usize,
    cells: Vec<String>,
}

/// Neighbouring rows of points whose columns hold the same sets.
#[derive(Clone, Copy)]
struct PointBlock {
    order: ColumnOrder,
    /// The index of its first set. The others follow that one.
    first_set: usize,
}

#[derive(Default)]
struct ExportReader {
    /// The positions of the rows that name the pairs of an `X,Y` row below them.
    name_rows: Vec<usize>,
    /// How many sets the user expects, by listing a value for each.
    listed: Option<usize>,
    sets: Vec<PointSet>,
    /// The block that is being read.
    block: Option<PointBlock>,
    /// The rows since the last points.
    texts: Vec<TextRow>,
    /// What Engauge's first header calls x, as will the header of each further block.
    x_name: Option<String>,
    passed_over: Remark,
}

/// The cells up to the last one that is not empty.
fn filled<T: AsRef<str>>(cells: &[T]) -> &[T] {
    &cells[..cells.iter().rposition(|cell| !cell.as_ref().is_empty()).map_or(0, |last| last + 1)]
}

/// Whether the row reads `X,Y,X,Y` or `x1,y1,x2,y2`.
fn is_xy_row<T: AsRef<str>>(cells: &[T]) -> bool {
    let letter = |cell: &T| cell.as_ref().trim_end_matches(|c: char| c.is_ascii_digit()).to_lowercase();
    filled(cells).chunks(2).all(|pair| pair.iter().map(letter).eq(["x", "y"]))
}

/// Whether the file's header is one that only a digitiser writes, or is missing.
pub(crate) fn is_export(document: &Document) -> bool {
    let rows = document.first_rows(4).unwrap_or_default();
    let names_no_function = |cells: &[String]| cells[1..].iter().all(|cell| Heading::new(cell).formula().is_none());
    let is_header =
        |cells: &[String]| is_xy_row(cells) || (Heading::new(&cells[0]).name == "x" && names_no_function(cells));
    let is_bare = |cells: &[String]| cells.len() == 2 && cells.iter().all(|cell| is_number(cell));
    rows.iter().any(|row| is_header(&row.cells)) || (!rows.is_empty() && rows.iter().all(|row| is_bare(&row.cells)))
}

/// The sets, each with at least one point that was read, and notes for the user.
///
/// `listed` is the number of sets that the user expects, which tells how to read columns without a header.
pub(super) fn read(document: &Document, listed: Option<usize>) -> Result<(Vec<PointSet>, Vec<String>)> {
    let columns = PointColumns::of(document)?;
    let mut reader = ExportReader { name_rows: name_rows(&columns)?, listed, ..ExportReader::default() };
    columns.visit_rows(&mut |row| reader.take(row))?;
    reader.pass_over_texts();
    let (sets, empty): (Vec<PointSet>, Vec<PointSet>) = reader.sets.into_iter().partition(|set| !set.xs.is_empty());
    if let Some((line, reason)) = empty.iter().find_map(|set| set.unread.first()) {
        return Err(Error::input(format!("no point of a set can be read: {reason}"))
            .remedy("correct it")
            .at_line(*line));
    }
    if sets.is_empty() {
        return Err(Error::input("nothing to compare: the file holds no point").remedy("export the points as CSV"));
    }
    let of_empty =
        empty.iter().map(|set| format!("the set `{}` holds no point, and is not counted", excerpt(&set.name)));
    let remarks = columns.note().into_iter().chain(reader.passed_over.note("passed over"));
    Ok((sets, document.notes.iter().cloned().chain(remarks).chain(of_empty).collect()))
}

/// Sets may be named by numbers alone, so a row of names is known by the `X,Y` row below it. One that goes on from
/// a row of points is a point itself.
fn name_rows(columns: &PointColumns) -> Result<Vec<usize>> {
    let (mut found, mut candidate, mut last_points) = (Vec::new(), None, None);
    columns.visit_rows(&mut |row| {
        let is_points = row.cells.iter().any(|cell| cell.starts_with(|c: char| c.is_ascii_digit()));
        if !is_points && is_xy_row(row.cells) {
            found.extend(candidate);
        }
        let goes_on = last_points == Some(row.position - 1) && filled(row.cells).len() > 1 && is_number(row.cells[1]);
        candidate = (!goes_on).then_some(row.position);
        last_points = is_points.then_some(row.position);
        Ok(())
    })?;
    Ok(found)
}

/// WebPlotDigitizer follows each name by an empty cell, and does not quote a comma within one. A spreadsheet's user
/// may have written each name over both its columns.
fn names_of_pairs(cells: &[String], count: usize) -> Result<Vec<String>> {
    if cells.len() == 2 * count && cells.chunks(2).all(|pair| pair[0] == pair[1]) {
        return Ok(cells.iter().step_by(2).cloned().collect());
    }
    let names: Vec<String> =
        cells.split(String::is_empty).filter(|parts| !parts.is_empty()).map(|parts| parts.join(",")).collect();
    match names.len() {
        0 => Ok(vec![String::new(); count]),
        found if found == count => Ok(names),
        found => Err(Error::input(format!("{found} names stand above {count} pairs of columns"))
            .remedy("give each dataset a name, followed by an empty cell")),
    }
}

impl ExportReader {
    fn take(&mut self, row: RawRow) -> Result<()> {
        let cells = filled(row.cells);
        cells.iter().try_for_each(|cell| check_saved(cell))?;
        if self.is_text(cells) || self.name_rows.binary_search(&row.position).is_ok() {
            self.texts.push(TextRow { line: row.line, cells: cells.iter().map(|&cell| cell.to_owned()).collect() });
            return Ok(());
        }
        let PointBlock { order, first_set } = self.block_for(row.line, cells)?;
        let sets = &mut self.sets[first_set..];
        let (_, last_column) = order.columns_of(sets.len() - 1);
        let width = last_column + 1;
        if cells.len() > width {
            let remedy = "if these are several curves, list a value for each, as in phi_k=30,50; if the cause is \
                          decimal commas, export with decimal points, or with semicolons between the columns";
            return Err(
                Error::input(format!("the row has {} cells where {width} are expected", cells.len())).remedy(remedy)
            );
        }
        let cell = |column: usize| cells.get(column).copied().unwrap_or_default();
        for (index, set) in sets.iter_mut().enumerate() {
            let (x_column, y_column) = order.columns_of(index);
            // Where the curves share their x, each has values at some of them only.
            let needs_y = order != ColumnOrder::SharedX || (index == 0 && cells.len() == 1);
            set.push(row.line, cell(x_column), cell(y_column), needs_y);
        }
        Ok(())
    }

    /// Before the first points, a row that starts with a word is a title or a header. Later it may be a point
    /// whose x is mistyped.
    fn is_text(&self, cells: &[&str]) -> bool {
        let starts_with_word = Content::of(cells[0]) == Content::Text && !is_like_number(cells[0]);
        let is_header = self.block.is_none() || self.x_name.as_deref() == Some(cells[0]);
        (starts_with_word && is_header) || !cells.iter().any(|cell| is_like_number(cell))
    }

    /// The block to which a row of points belongs; a header above it starts a new one.
    fn block_for(&mut self, line: usize, cells: &[&str]) -> Result<PointBlock> {
        let headed = self.texts.pop().map(|header| self.block_under(header)).transpose()?.flatten();
        self.pass_over_texts();
        let starts_over = |set: &PointSet| set.ends_before(line, cells[0]);
        let (order, names) = match (headed, self.block) {
            (Some(headed), _) => headed,
            (None, Some(PointBlock { order: ColumnOrder::Bare, .. })) if self.sets.last().is_some_and(starts_over) => {
                (ColumnOrder::Bare, vec![String::new()])
            }
            (None, Some(block)) => return Ok(block),
            (None, None) => self.block_without_header(cells)?,
        };
        let block = *self.block.insert(PointBlock { order, first_set: self.sets.len() });
        self.sets.extend(names.into_iter().map(|name| PointSet { name, ..PointSet::default() }));
        Limit::Curves.check(self.sets.len() as u64)?;
        Ok(block)
    }

    /// The order of columns and the names that `header` gives; `None` if it is no header, and so is passed over.
    fn block_under(&mut self, header: TextRow) -> Result<Option<(ColumnOrder, Vec<String>)>> {
        let cells = header.cells.as_slice();
        Ok(Some(match cells {
            _ if is_xy_row(cells) => {
                let names = self.texts.pop().map(|names| names.cells).unwrap_or_default();
                (
                    ColumnOrder::Pairs,
                    names_of_pairs(&names, cells.len() / 2).map_err(|error| error.at_line(header.line))?,
                )
            }
            [name] if split_fixed(name).is_some_and(|(rest, _)| rest.is_empty()) => {
                (ColumnOrder::Bare, vec![name.clone()])
            }
            // Curves may be named by numbers, but then x has a name.
            [x, names @ ..] if x.contains(char::is_numeric) && names.iter().any(|name| is_number(name)) => {
                return Err(neither_header_nor_point(cells).at_line(header.line));
            }
            [x, names @ ..] if !names.is_empty() && self.x_name.as_ref().is_none_or(|known| known == x) => {
                self.x_name = Some(x.clone());
                let has_own_xs =
                    cells.len() > 2 && cells.len().is_multiple_of(2) && cells.iter().step_by(2).all(|cell| cell == x);
                if has_own_xs {
                    (ColumnOrder::Pairs, names.iter().step_by(2).cloned().collect())
                } else {
                    (ColumnOrder::SharedX, names.to_vec())
                }
            }
            _ => {
                self.texts.push(header);
                return Ok(None);
            }
        }))
    }

    /// Only the number of sets that the user lists tells `x,y,x,y` from `x,y,y,y`, and both from decimal commas.
    fn block_without_header(&self, cells: &[&str]) -> Result<(ColumnOrder, Vec<String>)> {
        let has_decimals = cells.iter().any(|cell| cell.contains(['.', ',']));
        match self.listed.filter(|_| has_decimals) {
            Some(count) if cells.len() == 2 * count => Ok((ColumnOrder::Pairs, vec![String::new(); count])),
            Some(count) if cells.len() == count + 1 => Ok((ColumnOrder::SharedX, vec![String::new(); count])),
            _ if cells.contains(&"") => Err(neither_header_nor_point(cells)),
            _ => Ok((ColumnOrder::Bare, vec![String::new()])),
        }
    }

    fn pass_over_texts(&mut self) {
        self.texts.drain(..).for_each(|row| self.passed_over.add(row.line, &row.cells.join(" ")));
    }
}

fn neither_header_nor_point(cells: &[impl AsRef<str>]) -> Error {
    let row = cells.iter().map(AsRef::as_ref).collect::<Vec<_>>().join(", ");
    Error::input(format!("`{}` is neither a header nor a point", excerpt(&row)))
        .remedy("correct its x, or export the curves with their names")
}

impl PointSet {
    /// Whether the point on `line` starts another set. Without headers, an empty line and a jump back in x part two.
    fn ends_before(&self, line: usize, x: &str) -> bool {
        match (self.lines.last(), self.xs.as_slice(), Content::of(x).value()) {
            (Some(last_line), [first, .., last], Some(x)) => line > last_line + 1 && (x - last) * (last - first) < 0.0,
            _ => false,
        }
    }

    /// Adds the point in two cells, if they hold one.
    fn push(&mut self, line: usize, x: &str, y: &str, needs_y: bool) {
        let reason = match (Content::of(x), Content::of(y)) {
            (Content::Empty, Content::Empty) => return,
            (_, Content::Empty) if !needs_y => return,
            (Content::Number(x), y @ (Content::Number(_) | Content::NotANumber)) => {
                self.lines.push(line);
                self.xs.push(x.value);
                self.ys.push(y.value().unwrap_or(f64::NAN));
                return;
            }
            (Content::Number(_), Content::Empty) => "the point has no y".to_owned(),
            (Content::Number(_), _) => not_a_number(y),
            (Content::Empty, _) => "the point has no x".to_owned(),
            _ => not_a_number(x),
        };
        self.unread.push((line, reason));
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::testing::seeded(3000))]

        #[test]
        fn text_like_an_export_gives_whole_points_or_an_error(
            pieces in prop::collection::vec("X,Y|x|a=0,2|Curve1|NaN|[0-9]|[0-9]\\.[0-9]|,|,|; |\n|\n|\\PC", 0..40),
        ) {
            let Ok(document) = Document::from_bytes(pieces.concat().into_bytes()) else { return Ok(()) };
            is_export(&document);
            for set in read(&document, Some(2)).unwrap_or_default().0 {
                prop_assert!(!set.xs.is_empty() && set.xs.len() == set.ys.len() && set.xs.iter().all(|x| x.is_finite()));
            }
        }
    }
}
