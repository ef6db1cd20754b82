//! Reads the files that WebPlotDigitizer and Engauge Digitizer export.

use std::ops::ControlFlow;

use crate::error::{Error, Result, excerpt};
use crate::limits::Limit;
use crate::table::read::heading::Heading;
use crate::table::read::{Content, Document, is_number};

/// The points taken from one curve.
#[derive(Debug, Default)]
pub(super) struct PointSet {
    /// Empty if the file gives none.
    pub(super) name: String,
    pub(super) lines: Vec<usize>,
    pub(super) xs: Vec<f64>,
    pub(super) ys: Vec<f64>,
}

/// Which cells of a row belong to the sets that are being read.
#[derive(Clone, Copy)]
enum Layout {
    /// WebPlotDigitizer's `X,Y,X,Y`.
    Pairs,
    /// Engauge's `x,Curve1,Curve2`.
    SharedX,
    /// Two columns without a header.
    Bare,
}

#[derive(Default)]
struct Reader {
    sets: Vec<PointSet>,
    /// The layout of the current block, and the first of its sets.
    block: Option<(Layout, usize)>,
    /// The rows of text since the last numbers: the last two of them.
    header: Option<Vec<String>>,
    above_header: Vec<String>,
    header_line: usize,
    /// What Engauge's first header calls x, as will the header of each further block.
    x_name: Option<String>,
}

fn filled<T: AsRef<str>>(cells: &[T]) -> &[T] {
    &cells[..cells.iter().rposition(|cell| !cell.as_ref().is_empty()).map_or(0, |last| last + 1)]
}

fn is_xy_row<T: AsRef<str>>(cells: &[T]) -> bool {
    let is_pair = |pair: &[T]| pair.iter().map(|cell| cell.as_ref().to_lowercase()).eq(["x", "y"]);
    filled(cells).chunks(2).all(is_pair)
}

/// Curves may be named by numbers, but then x has a name.
fn is_spoilt_point(header: &[String]) -> bool {
    (header[0].is_empty() || header[0].contains(char::is_numeric)) && header.iter().any(|cell| is_number(cell))
}

/// Whether the file's header is one that only a digitiser writes, or is missing.
pub(crate) fn is_export(document: &Document) -> bool {
    let rows = document.first_rows(4).unwrap_or_default();
    let names_no_function = |cells: &[String]| cells[1..].iter().all(|cell| Heading::new(cell).formula().is_none());
    let is_header =
        |cells: &[String]| is_xy_row(cells) || (Heading::new(&cells[0]).name == "x" && names_no_function(cells));
    let is_bare = |cells: &[String]| cells.len() == 2 && cells.iter().all(|cell| is_number(cell));
    rows.iter().any(|(_, cells)| is_header(cells)) || (!rows.is_empty() && rows.iter().all(|(_, cells)| is_bare(cells)))
}

pub(super) fn read(document: &Document) -> Result<Vec<PointSet>> {
    let mut reader = Reader::default();
    document.visit_rows(|line, cells| reader.take(line, filled(cells)).map(ControlFlow::Continue))?;
    reader.sets.retain(|set| !set.xs.is_empty());
    if reader.sets.is_empty() {
        return Err(Error::input("nothing to compare: the file holds no point").remedy("export the points as CSV"));
    }
    Ok(reader.sets)
}

/// WebPlotDigitizer follows each name by an empty cell, and does not quote a comma within one.
fn names_of_pairs(cells: &[String], count: usize) -> Result<Vec<String>> {
    let names: Vec<String> =
        cells.split(String::is_empty).filter(|parts| !parts.is_empty()).map(|parts| parts.join(",")).collect();
    match names.len() {
        0 => Ok(vec![String::new(); count]),
        found if found == count => Ok(names),
        found => Err(Error::input(format!("{found} names stand above {count} pairs of columns"))
            .remedy("give each dataset a name, followed by an empty cell")),
    }
}

impl Reader {
    fn take(&mut self, line: usize, cells: &[&str]) -> Result<()> {
        let contents: Vec<Content> = cells.iter().map(|cell| Content::of(cell)).collect();
        let is_text = contents[0] == Content::Text && !cells[0].starts_with(|c: char| c.is_ascii_digit());
        // Sets may be named by numbers alone: `20,,30,`.
        let may_be_names = self.sets.is_empty()
            && self.header.is_none()
            && cells.get(1).is_none_or(|cell| cell.is_empty() || cells.contains(&""));
        let has_no_number = contents.iter().all(|content| matches!(content, Content::Text | Content::Empty))
            && contents.contains(&Content::Text);
        let is_mistyped_point = !self.sets.is_empty()
            && contents.iter().any(|y| y.value().is_some())
            && self.x_name.as_deref() != Some(cells[0]);
        if (is_text && !is_mistyped_point) || may_be_names || (has_no_number && self.sets.is_empty()) {
            let cells: Vec<String> = cells.iter().map(|&cell| cell.to_owned()).collect();
            // A single set named `0,88` has been taken for a point.
            if is_xy_row(&cells) && self.header.is_none() && matches!(self.sets.as_slice(), [set] if set.xs.len() == 1)
            {
                (self.block, self.header) = (None, self.sets.pop().map(|_| std::mem::take(&mut self.above_header)));
            }
            self.header_line = line;
            self.above_header = self.header.replace(cells).unwrap_or_default();
            return Ok(());
        }
        let (layout, first) = self.block_for(line, contents[0])?;
        if self.sets.len() == 1 && self.sets[0].xs.is_empty() {
            self.above_header = cells.iter().map(|&cell| cell.to_owned()).collect();
        }
        let sets = &mut self.sets[first..];
        let columns =
            |index: usize| if matches!(layout, Layout::Pairs) { (2 * index, 2 * index + 1) } else { (0, index + 1) };
        let width = columns(sets.len() - 1).1 + 1;
        if cells.len() > width {
            return Err(Error::input(format!("the row has {} cells where {width} are expected", cells.len()))
                .remedy("decimal commas are the likely cause: export with decimal points, or with semicolons between the columns"));
        }
        let number =
            |column: usize| match contents.get(column) {
                None | Some(Content::Empty) => Ok(None),
                Some(Content::NotANumber) => Ok(Some(f64::NAN)),
                Some(Content::Number(number)) => Ok(Some(number.value)),
                Some(Content::Text) => Err(Error::input(format!("`{}` is not a number", excerpt(cells[column])))
                    .remedy("correct or remove it")),
            };
        for (index, set) in sets.iter_mut().enumerate() {
            match (number(columns(index).0)?, number(columns(index).1)?) {
                (Some(x), Some(y)) if x.is_finite() => {
                    set.lines.push(line);
                    set.xs.push(x);
                    set.ys.push(y);
                }
                (_, Some(_)) => return Err(Error::input("a point has no x").remedy("give it one, or remove it")),
                (_, None) => {}
            }
        }
        Ok(())
    }

    /// The block to which a row of numbers belongs; a header above it starts a new one.
    fn block_for(&mut self, line: usize, x: Content) -> Result<(Layout, usize)> {
        let starts_over = |set: &PointSet| match (set.lines.last(), set.xs.as_slice(), x.value()) {
            (Some(last_line), [first, .., last], Some(x)) => line > last_line + 1 && (x - last) * (last - first) < 0.0,
            _ => false,
        };
        let (layout, names) = match (self.header.take().filter(|header| header.len() > 1), self.block) {
            (Some(header), _) if is_xy_row(&header) => {
                (Layout::Pairs, names_of_pairs(&self.above_header, header.len() / 2)?)
            }
            (Some(header), _) if is_spoilt_point(&header) => {
                let error = Error::input(format!("`{}` is neither a header nor a point", excerpt(&header.join(", "))));
                return Err(error
                    .remedy("correct its x, or export the curves with their names")
                    .at_line(self.header_line));
            }
            (Some(mut header), _) => {
                self.x_name = Some(header.remove(0));
                (Layout::SharedX, header)
            }
            (None, Some(block)) if !(matches!(block.0, Layout::Bare) && self.sets.last().is_some_and(starts_over)) => {
                return Ok(block);
            }
            (None, _) => (Layout::Bare, vec![String::new()]),
        };
        let block = *self.block.insert((layout, self.sets.len()));
        self.sets.extend(names.into_iter().map(|name| PointSet { name, ..PointSet::default() }));
        Limit::Curves.check(self.sets.len() as u64)?;
        Ok(block)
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
            for set in read(&document).unwrap_or_default() {
                prop_assert!(!set.xs.is_empty() && set.xs.len() == set.ys.len() && set.xs.iter().all(|x| x.is_finite()));
            }
        }
    }
}
