//! What a cell's text is worth in its column: a number, a fraction or an angle.

use crate::error::{Error, Result, excerpt};
use crate::grid::Setting;
use crate::numeric::digits::shortest;
use crate::reader::heading::Heading;
use crate::reader::number::Content;
use crate::reader::print::typed_angle;

/// How the cells of a column are read.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Reading {
    /// Numbers alone.
    Plain,
    /// Fractions too, as in `1/3`.
    Exact,
    /// Angles, turned into degrees from the unit in the cell, or else from that of this suffix.
    Angle(&'static str),
}

impl Reading {
    pub(crate) fn of_argument(heading: Heading, is_angle: bool) -> Result<Self> {
        if is_angle {
            return heading.angle_suffix().map(Self::Angle);
        }
        if heading.is_scaled() {
            return Err(Error::input(format!("`{}` is given in `{}`", excerpt(heading.name), excerpt(heading.unit)))
                .remedy("give the plain numbers"));
        }
        Ok(Self::Exact)
    }

    pub(super) fn is_angle(self) -> bool {
        matches!(self, Self::Angle(_))
    }

    /// Whether a plain number is taken as it stands, with no unit to convert it from.
    pub(super) fn is_as_printed(self) -> bool {
        matches!(self, Self::Plain | Self::Exact | Self::Angle(""))
    }

    /// The value of a cell with this content: NaN if it has none, and `None` if it cannot be read.
    pub(crate) fn value(self, cell: &str, content: Content) -> Option<f64> {
        let as_angle = |text: &str| Setting::number("phi_k", text).ok();
        match (content, self) {
            (Content::Empty | Content::NotANumber, _) => Some(f64::NAN),
            (Content::Number(number), Self::Plain | Self::Exact | Self::Angle("")) => Some(number.value),
            (Content::Number(number), Self::Angle(suffix)) => as_angle(&(shortest(number.value) + suffix)),
            (Content::Text, Self::Exact) if cell.contains('/') => Setting::number("a", cell).ok(),
            (Content::Text, Self::Angle(suffix)) if cell.contains('/') => as_angle(&format!("{cell}{suffix}")),
            (Content::Text, Self::Angle(suffix)) => {
                let typed = typed_angle(cell);
                // Without a sign of its own, `20 15` is degrees and minutes only in a column of degrees.
                let has_unit = cell.contains(|c: char| !c.is_ascii_digit() && c != ' ')
                    && typed.contains(['°', '\'', '"', 'g', 'r']);
                as_angle(&typed).filter(|_| has_unit || (suffix.is_empty() && typed.contains('°')))
            }
            (Content::Text | Content::Ditto, _) => None,
        }
    }
}
