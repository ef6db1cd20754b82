//! The files that a rendered sheet can become.

use super::Rendered;
use crate::error::Result;
use crate::table::{Dialect, Listing};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub(crate) enum Format {
    Svg,
    Png,
    Pdf,
    Csv,
    Md,
    Xlsx,
    Json,
    Tex,
}

/// How the files are written.
#[derive(Clone, Copy, Debug)]
pub(crate) struct FileStyle {
    pub(crate) dialect: Dialect,
    pub(crate) dpi: u32,
}

impl Format {
    /// Each with its extension.
    pub(crate) const ALL: [(&str, Self); 8] = [
        ("svg", Self::Svg),
        ("png", Self::Png),
        ("pdf", Self::Pdf),
        ("csv", Self::Csv),
        ("md", Self::Md),
        ("xlsx", Self::Xlsx),
        ("json", Self::Json),
        ("tex", Self::Tex),
    ];

    pub(crate) fn extension(self) -> &'static str {
        Self::ALL.iter().find(|(_, format)| *format == self).map_or("", |(extension, _)| extension)
    }

    pub(crate) fn shows_pages(self) -> bool {
        matches!(self, Self::Svg | Self::Png | Self::Pdf)
    }

    pub(crate) fn has_a_file_for_each_page(self) -> bool {
        matches!(self, Self::Svg | Self::Png)
    }

    /// The file of a table. A format that shows pages gives CSV.
    pub(crate) fn encode_table(self, table: &Listing, dialect: Dialect) -> Result<Vec<u8>> {
        Ok(match self {
            Self::Md => table.markdown().into_bytes(),
            Self::Xlsx => table.xlsx()?,
            Self::Json => table.json().into_bytes(),
            Self::Tex => table.latex().into_bytes(),
            Self::Csv | Self::Svg | Self::Png | Self::Pdf => table.csv(dialect),
        })
    }

    /// The files of the sheet `name`, page after page, as far as they exist.
    pub(crate) fn files_among(self, name: &str, exists: impl Fn(&String) -> bool) -> Vec<String> {
        (0..).map(|index| self.file_name(name, index)).take_while(exists).collect()
    }

    /// `name.svg` for the first file, and `name.2.svg` for the second.
    pub(crate) fn file_name(self, name: &str, index: usize) -> String {
        match index {
            0 => format!("{name}.{}", self.extension()),
            _ => format!("{name}.{}.{}", index + 1, self.extension()),
        }
    }
}

impl Rendered {
    /// The content of each file: one for each page in SVG and PNG, and else one.
    pub(crate) fn encode(&self, format: Format, style: FileStyle) -> Result<Vec<Vec<u8>>> {
        Ok(match format {
            Format::Svg => self.svg().into_iter().map(String::into_bytes).collect(),
            Format::Png => self.png(style.dpi)?,
            Format::Pdf => vec![self.pdf()?],
            Format::Xlsx if let Some(form) = &self.form => vec![super::form::live(&self.table, form)?.xlsx()?],
            _ => vec![format.encode_table(&self.table, style.dialect)?],
        })
    }
}
