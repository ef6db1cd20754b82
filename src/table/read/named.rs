//! Columns of numbers by name, for data that are not a catalogue function's arguments.

use std::path::{Path, PathBuf};

use super::heading::Heading;
use super::points::second_table;
use super::{Document, Layout, Reading, Role, Wanted, quoted_list};
use crate::error::{Error, Result};

/// Those of some named columns that a file has.
#[derive(Debug)]
pub(crate) struct NamedColumns {
    path: PathBuf,
    headers: Vec<String>,
    /// Name, unit and values.
    found: Vec<(String, String, Vec<f64>)>,
    /// The line of each row.
    pub(crate) lines: Vec<usize>,
    /// Remarks for the user.
    pub(crate) notes: Vec<String>,
}

impl NamedColumns {
    /// Reads the columns `angles`, in degrees, and `numbers`; other columns get a note.
    ///
    /// A header may be in Greek or in another case and carry a unit: `φ [gon]` is `phi`.
    pub(crate) fn read(path: &Path, angles: &[&str], numbers: &[&str]) -> Result<Self> {
        let names = [angles, numbers].concat();
        let best_name =
            |header: &str| names.iter().filter_map(|&name| Some((Heading::new(header).matches(name)?, name))).min();
        let read = || {
            let layout = Layout::new(Document::open(path)?, &|cell| best_name(cell).is_some())?;
            if let Some(second) = layout.tables.get(1) {
                return Err(second_table(second));
            }
            let (table, headers) = (&layout.tables[0], layout.tables[0].headers.clone());
            let (mut wanted, mut labels) = (Vec::new(), Vec::new());
            for &name in &names {
                let own = |(index, header): (usize, &String)| {
                    best_name(header).filter(|best| best.1 == name).map(|best| (best.0, index))
                };
                let mut matched: Vec<_> = headers.iter().enumerate().filter_map(own).collect();
                matched.sort_unstable();
                let Some(&(quality, index)) = matched.first() else { continue };
                if matched.get(1).is_some_and(|second| second.0 == quality) {
                    return Err(Error::input(format!("two columns give `{name}`"))
                        .remedy("keep one")
                        .at_line(table.line()));
                }
                let heading = Heading::new(&headers[index]);
                let reading = Reading::of_argument(heading, angles.contains(&name));
                wanted.push(Wanted {
                    index,
                    reading: reading.map_err(|error| error.at_line(table.line()))?,
                    role: Role::Datum,
                });
                labels.push((name.to_owned(), heading.unit.to_owned()));
            }
            let numbers = layout.read(std::slice::from_ref(&wanted))?.swap_remove(0);
            numbers.check_all_read(table, &wanted)?;
            let unwanted = numbers.unwanted_note(table, "columns that are not read", |_| true);
            let notes = layout.notes.iter().chain(&numbers.notes).chain(&unwanted);
            let notes = notes.map(|note| format!("{}: {note}", path.display())).collect();
            let found = labels
                .into_iter()
                .zip(numbers.columns)
                .map(|((name, unit), column)| (name, unit, column.values))
                .collect();
            Ok(Self { path: path.to_owned(), headers, found, lines: numbers.lines, notes })
        };
        read().map_err(|error: Error| error.in_file(path))
    }

    /// The unit in the header, empty if it gives none; `None` if the file lacks the column.
    pub(crate) fn unit(&self, name: &str) -> Option<&str> {
        self.found.iter().find(|found| found.0 == name).map(|found| found.1.as_str())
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
        let Some((_, _, values)) = self.found.iter().find(|found| found.0 == name) else {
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
