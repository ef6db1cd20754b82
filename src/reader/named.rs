//! Columns of numbers by name, for data that are not a catalogue function's arguments.

use std::path::{Path, PathBuf};

use super::heading::{Heading, Match};
use super::points::second_table;
use super::{Document, Layout, Reading, Role, Wanted, quoted_list};
use crate::error::{Error, Result};

/// Those of some named columns that a file has.
#[derive(Debug)]
pub(crate) struct NamedColumns {
    path: PathBuf,
    headers: Vec<String>,
    found: Vec<NamedColumn>,
    /// The line of each row.
    pub(crate) lines: Vec<usize>,
    /// Remarks for the user.
    pub(crate) notes: Vec<String>,
}

#[derive(Debug)]
struct NamedColumn {
    name: String,
    /// The unit in its header, or empty if that gives none.
    unit: String,
    values: Vec<f64>,
}

/// The one of `names` that `header` matches best, and how well.
fn best_name<'a>(header: &str, names: &[&'a str]) -> Option<(Match, &'a str)> {
    names.iter().filter_map(|&name| Some((Heading::new(header).matches(name)?, name))).min()
}

/// The column whose header matches `name` best, of those that match no other of `names` better.
fn column_of(name: &str, names: &[&str], headers: &[String]) -> Result<Option<usize>> {
    let mut matched = Vec::new();
    for (index, header) in headers.iter().enumerate() {
        if let Some((quality, best)) = best_name(header, names)
            && best == name
        {
            matched.push((quality, index));
        }
    }
    matched.sort_unstable();
    match *matched.as_slice() {
        [(best, _), (second, _), ..] if best == second => {
            Err(Error::input(format!("two columns give `{name}`")).remedy("keep one"))
        }
        [(_, index), ..] => Ok(Some(index)),
        [] => Ok(None),
    }
}

impl NamedColumns {
    /// Reads the columns `angles`, in degrees, and `numbers`; other columns get a note.
    ///
    /// A header may be in Greek or in another case and carry a unit: `φ [gon]` is `phi`.
    pub(crate) fn read(path: &Path, angles: &[&str], numbers: &[&str]) -> Result<Self> {
        Self::read_file(path, angles, numbers).map_err(|error| error.in_file(path))
    }

    fn read_file(path: &Path, angles: &[&str], numbers: &[&str]) -> Result<Self> {
        let names = [angles, numbers].concat();
        let layout = Layout::new(Document::open(path)?, &|cell| best_name(cell, &names).is_some())?;
        if let Some(second) = layout.tables.get(1) {
            return Err(second_table(second));
        }
        let table = &layout.tables[0];
        let at_header = |error: Error| error.at_line(table.line());
        let (mut wanted, mut found) = (Vec::new(), Vec::new());
        for &name in &names {
            let Some(index) = column_of(name, &names, &table.headers).map_err(at_header)? else { continue };
            let heading = table.heading(index);
            let reading = Reading::of_argument(heading, angles.contains(&name)).map_err(at_header)?;
            wanted.push(Wanted { index, reading, role: Role::Datum });
            found.push(NamedColumn { name: name.to_owned(), unit: heading.unit.to_owned(), values: Vec::new() });
        }
        let numbers = layout.read(std::slice::from_ref(&wanted))?.swap_remove(0);
        numbers.check_all_read(table, &wanted)?;
        let unwanted = numbers.unwanted_note(table, "columns that are not read", |_| true);
        let notes = layout.notes.iter().chain(&numbers.notes).chain(&unwanted);
        let notes = notes.map(|note| format!("{}: {note}", path.display())).collect();
        for (named, column) in found.iter_mut().zip(numbers.columns) {
            named.values = column.values;
        }
        Ok(Self { path: path.to_owned(), headers: table.headers.clone(), found, lines: numbers.lines, notes })
    }

    fn column(&self, name: &str) -> Option<&NamedColumn> {
        self.found.iter().find(|column| column.name == name)
    }

    /// The unit in the header, empty if it gives none; `None` if the file lacks the column.
    pub(crate) fn unit(&self, name: &str) -> Option<&str> {
        self.column(name).map(|column| column.unit.as_str())
    }

    /// Refuses the column `name` if its header gives another unit than `wanted`. `m^2` is `m²`.
    pub(crate) fn check_unit(&self, name: &str, wanted: &str) -> Result<()> {
        let plain = |unit: &str| unit.replace('²', "2").replace('⁴', "4").replace('^', "").to_lowercase();
        match self.unit(name).filter(|found| !found.is_empty() && plain(found) != plain(wanted)) {
            Some(other) => Err(Error::input(format!("`{name}` is in {other}"))
                .remedy(format!("give it in {wanted}"))
                .in_file(&self.path)),
            None => Ok(()),
        }
    }

    /// A column that must be there, with a number in every row.
    pub(crate) fn complete(&self, name: &str) -> Result<&[f64]> {
        let Some(NamedColumn { values, .. }) = self.column(name) else {
            let cause = format!("no column gives `{name}`: the headers are {}", quoted_list(&self.headers));
            return Err(Error::input(cause).remedy("head a column so").in_file(&self.path));
        };
        match values.iter().position(|value| value.is_nan()) {
            Some(row) => Err(Error::input(format!("`{name}` has no value"))
                .remedy("give one, or remove the row")
                .in_file(&self.path)
                .at_line(self.lines[row])),
            None => Ok(values),
        }
    }
}
