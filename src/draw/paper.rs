//! Paper sizes.

use kurbo::Size;
use serde::{Deserialize, Serialize};

/// The size of a sheet.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Paper {
    /// 210 by 297 mm
    #[default]
    #[serde(alias = "a4")]
    A4,
    /// 297 by 420 mm
    #[serde(alias = "a3")]
    A3,
    /// 8.5 by 11 inches
    #[serde(alias = "letter")]
    Letter,
}

/// The way that the paper lies.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
pub enum Orientation {
    /// Upright
    #[default]
    Portrait,
    /// Lying
    Landscape,
}

impl Paper {
    /// The size of the page in millimetres.
    pub(crate) fn size(self, orientation: Orientation) -> Size {
        let (short, long) = match self {
            Self::A4 => (210.0, 297.0),
            Self::A3 => (297.0, 420.0),
            Self::Letter => (215.9, 279.4),
        };
        match orientation {
            Orientation::Portrait => Size::new(short, long),
            Orientation::Landscape => Size::new(long, short),
        }
    }
}
