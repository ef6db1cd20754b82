//! The files that a rendered sheet can become.

use super::Rendered;
use crate::draw::{Page, pdf};
use crate::error::Result;
use crate::table::Dialect;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Format {
    Svg,
    Png,
    Pdf,
    Csv,
    Md,
    Xlsx,
}

/// How the files are written.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Style {
    pub(crate) dialect: Dialect,
    pub(crate) dpi: u32,
}

impl Format {
    /// Each with its extension.
    pub(crate) const ALL: [(&str, Self); 6] = [
        ("svg", Self::Svg),
        ("png", Self::Png),
        ("pdf", Self::Pdf),
        ("csv", Self::Csv),
        ("md", Self::Md),
        ("xlsx", Self::Xlsx),
    ];

    pub(crate) fn extension(self) -> &'static str {
        Self::ALL[self as usize].0
    }

    pub(crate) fn shows_pages(self) -> bool {
        matches!(self, Self::Svg | Self::Png | Self::Pdf)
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
    pub(crate) fn encode(&self, format: Format, style: Style) -> Result<Vec<Vec<u8>>> {
        Ok(match format {
            Format::Svg => self.pages.iter().map(Page::svg).map(String::into_bytes).collect(),
            Format::Png => self.pages.iter().map(|page| page.png(style.dpi)).collect::<Result<_>>()?,
            Format::Pdf => vec![pdf::plain(&self.pages)?],
            Format::Csv => vec![self.table.csv(style.dialect)],
            Format::Md => vec![self.table.markdown().into_bytes()],
            Format::Xlsx => vec![self.table.xlsx()?],
        })
    }
}
