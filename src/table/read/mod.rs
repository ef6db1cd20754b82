//! The one reader of users' tables: CSV in any dialect, aligned text, Markdown and xlsx.
//!
//! A [`Document`] is a file as rows of cells, and a [`Headed`] is one whose header is found.
//! [`points`] and [`NamedColumns`] are the short ways through both.

mod aligned;
mod arguments;
mod document;
mod headed;
pub(crate) mod heading;
mod marks;
mod named;
mod number;
mod reading;
mod workbook;

pub(crate) use arguments::{ArgumentColumn, argument_columns, points};
pub(crate) use document::Document;
pub(crate) use headed::{Column, Headed};
pub(crate) use named::NamedColumns;
pub(crate) use number::{Content, is_number};
pub(crate) use reading::Reading;

use crate::error::excerpt;

/// `a`, `b`, `c` in backticks, cut short if they are many.
pub(crate) fn quoted_list(names: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    const MOST: usize = 12;
    let mut names = names.into_iter().filter(|name| !name.as_ref().is_empty());
    let list =
        names.by_ref().take(MOST).map(|name| format!("`{}`", excerpt(name.as_ref()))).collect::<Vec<_>>().join(", ");
    match names.count() {
        0 => list,
        more => format!("{list} and {more} more"),
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::headed::Numbers;
    use super::heading::{Heading, corner};
    use super::*;

    fn read_all(bytes: Vec<u8>) -> crate::Result<Numbers> {
        let is_known = |cell: &str| {
            corner(cell).is_some() || Heading::new(cell).parameter().is_some() || Heading::new(cell).formula().is_some()
        };
        let table = Headed::new(Document::from_bytes(bytes)?, &is_known)?;
        let wanted: Vec<_> =
            (0..table.headers().len()).zip([Reading::Angle("gon"), Reading::Exact, Reading::Plain]).collect();
        table.read(&wanted)
    }

    const PIECE: &str =
        "phi_k|a|B'|φ_K \\[°\\]|sep=|[0-9]{1,3}|[0-9][.,][0-9]{3}|[-—+=#/°()\\\\\"]|[,;|\t]| {1,3}|\r?\n|\n|\\PC";

    proptest! {
        #![proptest_config(crate::testing::seeded(1500))]

        #[test]
        fn text_like_a_table_gives_whole_columns_or_an_error(pieces in prop::collection::vec(PIECE, 0..50)) {
            if let Ok(numbers) = read_all(pieces.concat().into_bytes()) {
                prop_assert!(numbers.columns.iter().all(|column| column.values.len() == numbers.lines.len()));
            }
        }

        #[test]
        fn any_bytes_give_rows_or_an_error(start in "|PK\x03\x04", bytes in prop::collection::vec(any::<u8>(), 0..120)) {
            prop_assert!(read_all([start.as_bytes(), &bytes].concat()).map_or(true, |numbers| !numbers.lines.is_empty()));
        }

        #[test]
        fn numbers_survive_every_separator(
            rows in prop::collection::vec([-99_999..99_999i32, -99_999..99_999i32], 1..6),
            (separator, mark) in prop::sample::select(vec![(",", "."), (", ", "."), (";", ","), ("\t", ","), (" | ", "."), ("   ", ","), (" ", ".")]),
            decimals in 0..5usize,
        ) {
            let text = |units: i32| format!("{:.decimals$}", f64::from(units) / 10f64.powi(decimals as i32));
            let lines = rows.iter().map(|row| row.map(text).join(separator).replace('.', mark));
            let file = format!("A title\n\nu{separator}v\n{}", lines.collect::<Vec<_>>().join("\n"));
            let table = Headed::new(Document::from_bytes(file.into_bytes())?, &|cell| cell == "u")?;
            let numbers = table.read(&[(0, Reading::Plain), (1, Reading::Plain)])?;
            for (index, column) in numbers.columns.iter().enumerate() {
                prop_assert_eq!(&column.values, &rows.iter().map(|row| text(row[index]).parse().unwrap()).collect::<Vec<f64>>());
            }
        }
    }
}
