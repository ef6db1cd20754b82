//! Tables as a workbook.

use rust_xlsxwriter::{DocProperties, ExcelDateTime, Format, FormatBorder, Formula, Workbook, Worksheet, XlsxError};

use super::Cell;
use super::listing::{Document, Listing, LiveCell};
use super::worksheet::{TABLE_WORKSHEET, column_width, heading_format, number_format, width_for};
use crate::error::{Error, Result};

impl Document<'_> {
    /// A worksheet for each table with every digit, and a last one with their titles and the warnings.
    pub(crate) fn xlsx(&self) -> Result<Vec<u8>> {
        let titles = self.tables.iter().map(|table| format!("{}: {}", table.name, table.title));
        let about: Vec<String> =
            [self.title.to_owned()].into_iter().chain(self.warnings.to_vec()).chain(titles).collect();
        workbook(self.tables.iter().map(|&table| (table.name(), table)), &about)
    }
}

impl Listing {
    /// The table on the first worksheet, from its first cell, and the remarks on a second. A look-up table has
    /// a third to interpolate on.
    pub(crate) fn xlsx(&self) -> Result<Vec<u8>> {
        workbook([(TABLE_WORKSHEET, self)], &self.about)
    }

    fn fill(&self, sheet: &mut Worksheet) -> std::result::Result<(), XlsxError> {
        // A formula without a result is worked out by every spreadsheet.
        sheet.set_formula_result_default("");
        let (heads, heading) = (self.heads(), heading_format());
        let column_at = |index: usize| u16::try_from(index).map_err(|_| XlsxError::RowColumnLimitError);
        for (column, text) in heads.iter().enumerate() {
            sheet.write_string_with_format(0, column_at(column)?, text, &heading)?;
        }
        let mut widths: Vec<f64> = heads.iter().map(|text| column_width(text.chars().count())).collect();
        for (row, cells) in (1..).zip(&self.rows) {
            let starts_group = self.starts_group(row as usize - 1);
            for (column, cell) in cells.iter().enumerate() {
                // Most cells are such, and need neither a format nor a text.
                if let (&Cell::Number(number), false) = (cell, starts_group) {
                    number
                        .is_finite()
                        .then(|| sheet.write_number(row, column_at(column)?, number).map(drop))
                        .transpose()?;
                    continue;
                }
                let rule = if starts_group { Format::new().set_border_top(FormatBorder::Hair) } else { Format::new() };
                let format = number_format(cell, rule);
                // The number is the printed one, so that the stated error holds for it.
                let plain = cell.plain();
                if let Some(width) = widths.get_mut(column) {
                    *width = width.max(width_for(cell, &plain));
                }
                match (cell, plain.parse::<f64>()) {
                    (Cell::Text(text), _) => sheet.write_string_with_format(row, column_at(column)?, text, &format)?,
                    (_, Ok(number)) => sheet.write_number_with_format(row, column_at(column)?, number, &format)?,
                    (_, Err(_)) => continue,
                };
            }
        }
        let typed = Format::new().set_border(FormatBorder::Thin).set_background_color(0xFF_F6_CC);
        for LiveCell { row, column, formula, shown } in &self.live {
            let (row, column) = (*row as u32 + 1, column_at(*column)?);
            match (formula, shown.written_value()) {
                (Some(text), _) => sheet.write_formula(row, column, Formula::new(text).set_result(shown.plain()))?,
                (None, Some(number)) => sheet.write_number_with_format(row, column, number, &typed)?,
                (None, None) => sheet.write_blank(row, column, &typed)?,
            };
        }
        for (column, width) in widths.into_iter().enumerate() {
            sheet.set_column_width(column_at(column)?, width)?;
        }
        sheet.set_freeze_panes(1, 0)?.set_repeat_rows(0, 0)?;
        Ok(())
    }
}

/// A worksheet for each named listing, and one for the paragraphs of `about` if there are any.
fn workbook<'a>(sheets: impl IntoIterator<Item = (&'a str, &'a Listing)>, about: &[String]) -> Result<Vec<u8>> {
    let write = || {
        let mut workbook = Workbook::new();
        // A fixed date keeps the bytes the same from run to run.
        workbook.set_properties(&DocProperties::new().set_creation_datetime(&ExcelDateTime::from_ymd(2000, 1, 1)?));
        let mut look_up_table = None;
        for (name, listing) in sheets {
            listing.fill(workbook.add_worksheet().set_name(name)?)?;
            look_up_table = look_up_table.or(listing.interpolation.as_ref().map(|own| (own, listing)));
        }
        if !about.is_empty() {
            let sheet = workbook.add_worksheet().set_name("About")?;
            for (row, paragraph) in (0..).zip(about) {
                sheet.write_string(row, 0, paragraph)?;
            }
        }
        if let Some((interpolation, listing)) = look_up_table {
            interpolation.add_to(&mut workbook, &listing.rows)?;
        }
        workbook.save_to_buffer()
    };
    write().map_err(|error| {
        Error::input(format!("cannot write xlsx: {error}")).remedy("write CSV, which has no such limit")
    })
}
