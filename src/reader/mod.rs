//! The one reader of users' tables: CSV in any dialect, aligned text, Markdown and xlsx.
//!
//! It makes three passes. [`cells`] turns a file into a [`Document`] of rows; [`layout`] finds the tables in it;
//! [`meaning`] reads their numbers. [`Points`] and [`NamedColumns`] are the short ways through all three.
//! Every cell is used, or named in a note with its line, or refused.

mod arguments;
mod cells;
pub(crate) mod heading;
mod layout;
mod meaning;
mod named;
mod number;
mod points;
mod print;
mod totals;
mod wording;

pub(crate) use arguments::{ArgumentColumn, argument_columns, open_quantities, scope_with_columns};
pub(crate) use cells::{Document, RawRow};
pub(crate) use layout::{Layout, PrintedTable};
pub(crate) use meaning::{Column, Numbers, OpenMarks, Reading, Role, Wanted};
pub(crate) use named::NamedColumns;
pub(crate) use number::{Content, check_saved, is_number};
pub(crate) use points::Points;
pub(crate) use print::{is_like_number, is_word, not_a_number};
pub(crate) use wording::{Remark, lines_in_words, quoted_list};

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::heading::{Heading, corner};
    use super::*;

    fn read_all(bytes: Vec<u8>) -> crate::Result<Numbers> {
        let is_known = |cell: &str| {
            corner(cell).is_some() || Heading::new(cell).parameter().is_some() || Heading::new(cell).formula().is_some()
        };
        let layout = Layout::new(Document::from_bytes(bytes)?, &is_known)?;
        let kinds =
            [(Reading::Angle(""), Role::Argument), (Reading::Exact, Role::Point), (Reading::Plain, Role::Value)];
        let wanted = |table: &PrintedTable| {
            (0..table.headers.len())
                .zip(kinds)
                .map(|(index, (reading, role))| Wanted { index, reading, role })
                .collect()
        };
        Ok(layout.read(&layout.tables.iter().map(wanted).collect::<Vec<_>>())?.swap_remove(0))
    }

    const PIECE: &str = "phi_k|a|B'|φ_K \\[°\\]|sep=|[0-9]{1,3}|[0-9][.,][0-9]{3}|a=[01]|phi_k = 20°|\\.[0-9]|[0-9]{2}'|\x0c|[-—+=#*/°()\\\\\"]|[,;|\t]| {1,3}|\r?\n|\n|\\PC";

    proptest! {
        #![proptest_config(crate::testing::seeded(6000))]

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
            let layout = Layout::new(Document::from_bytes(file.into_bytes())?, &|cell| cell == "u")?;
            let wanted = [0, 1].map(|index| Wanted { index, reading: Reading::Plain, role: Role::Value });
            let numbers = layout.read(&[wanted.into()])?.swap_remove(0);
            for (index, column) in numbers.columns.iter().enumerate() {
                prop_assert_eq!(&column.values, &rows.iter().map(|row| text(row[index]).parse().unwrap()).collect::<Vec<f64>>());
            }
        }
    }
}
