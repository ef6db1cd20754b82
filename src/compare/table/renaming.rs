//! `--column HEADER=NAME`, which says what a header stands for.

use crate::error::{Error, Result, excerpt};
use crate::formula::{Evaluator, Scope};
use crate::reader::heading::{Heading, corner_in};
use crate::reader::{PrintedTable, quoted_list};

/// The texts `HEADER=NAME`. Either part may hold a `=` itself.
pub(super) struct Renaming<'a>(pub(super) &'a [String]);

impl Renaming<'_> {
    pub(super) fn applies_to(&self, header: &str) -> bool {
        self.0.iter().any(|text| renamed(text, header).is_some())
    }

    /// The `headers` under their new names. One that is to be passed over becomes empty.
    pub(super) fn apply(&self, headers: &[impl AsRef<str>]) -> Vec<String> {
        let new_name = |header: &str| {
            let whole = self.0.iter().find_map(|text| renamed_whole(text, header));
            // Both sides of a corner may be renamed, one after the other.
            whole.unwrap_or_else(|| {
                self.0.iter().fold(header.to_owned(), |header, text| renamed_in_part(text, &header).unwrap_or(header))
            })
        };
        headers.iter().map(|header| new_name(header.as_ref())).collect()
    }

    /// Refuses a text that is about no header, or gives it a name that means nothing.
    pub(super) fn check(&self, tables: &[PrintedTable], scope: &Scope) -> Result<()> {
        for text in self.0 {
            let mut headers = tables.iter().flat_map(|table| &table.headers);
            let Some(name) = headers.find_map(|header| pieces(header).find_map(|piece| new_name(text, piece))) else {
                let cause =
                    format!("--column {} names none of the headers {}", excerpt(text), quoted_list(&tables[0].headers));
                return Err(Error::input(cause).remedy("write it like --column 'Winkel=phi_k'"));
            };
            let heading = Heading::new(name);
            let is_known = heading.variable_in(scope).is_some() || heading.formula_in(scope).is_some();
            if !(name.is_empty() || is_known || corner_in(name, scope).is_some()) {
                let bound = scope.formula(name).and_then(|formula| Evaluator::among_others(&formula, &[]));
                bound.map_err(|error| error.about(format_args!("--column {}", excerpt(text))))?;
            }
        }
        Ok(())
    }
}

/// The `NAME` of `HEADER=NAME`, if that is about this header.
fn new_name<'a>(text: &'a str, header: &str) -> Option<&'a str> {
    let spellings = [header, Heading::new(header).name];
    let after = |spelling: &str| Some(text.trim().strip_prefix(spelling)?.trim_start().strip_prefix('=')?.trim());
    spellings.into_iter().find_map(after)
}

/// The header, and the names within it: the sides of `α\φ`, and the words of `Wert φ=20`.
fn pieces(header: &str) -> impl Iterator<Item = &str> {
    let marks: &[char] = if header.contains('=') { &[' ', '='] } else { &['\\', '/', '|'] };
    [header].into_iter().chain(header.split(marks).map(str::trim).filter(|piece| !piece.is_empty()))
}

fn renamed(text: &str, header: &str) -> Option<String> {
    renamed_whole(text, header).or_else(|| renamed_in_part(text, header))
}

/// The new header, if `text` is about all of it. An angle keeps its unit.
fn renamed_whole(text: &str, header: &str) -> Option<String> {
    let name = new_name(text, header)?;
    let (heading, unit) = (Heading::new(name), Heading::new(header).unit);
    let is_angle = heading.parameter().is_some_and(|(parameter, _)| parameter.is_angle());
    Some(if is_angle && heading.unit.is_empty() && !unit.is_empty() {
        format!("{name} [{unit}]")
    } else {
        name.to_owned()
    })
}

/// The new header, if `text` is about one of its [`pieces`].
fn renamed_in_part(text: &str, header: &str) -> Option<String> {
    let (piece, name) = pieces(header).skip(1).find_map(|piece| Some((piece, renamed_whole(text, piece)?)))?;
    // The piece is a slice of the header, so their addresses tell where it starts.
    let start = piece.as_ptr().addr() - header.as_ptr().addr();
    Some(if name.is_empty() { name } else { [&header[..start], &name, &header[start + piece.len()..]].concat() })
}
