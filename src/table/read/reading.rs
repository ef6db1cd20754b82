//! What a cell's text is worth in its column: a number, a fraction or an angle.

use super::heading::Heading;
use super::number::Content;
use crate::error::{Error, Result, excerpt};
use crate::grid::Setting;
use crate::numeric::digits::shortest;

/// How the cells of a column are read.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Reading {
    /// Numbers. Other text is an error.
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

    /// The value of a cell with this content; NaN if it has none.
    pub(crate) fn value(self, cell: &str, content: Content) -> Result<f64> {
        let as_angle = |text: &str| Setting::number("phi_k", text);
        let typed = || cell.split_whitespace().collect::<String>().replace('ᵍ', "gon");
        let value = match (content, self) {
            (Content::Empty | Content::NotANumber, _) => Some(f64::NAN),
            (Content::Number(number), Self::Plain | Self::Exact | Self::Angle("")) => Some(number.value),
            (Content::Number(number), Self::Angle(suffix)) => as_angle(&(shortest(number.value) + suffix)).ok(),
            (Content::Text, Self::Exact) if cell.contains('/') => Setting::number("a", cell).ok(),
            (Content::Text, Self::Angle(suffix)) if cell.contains('/') => as_angle(&format!("{cell}{suffix}")).ok(),
            (Content::Text, Self::Angle(_)) if cell.contains(['°', 'º', 'g', 'ᵍ', 'r']) => as_angle(&typed()).ok(),
            (Content::Text, _) => None,
        };
        value.ok_or_else(|| {
            Error::input(format!("`{}` is not a number", excerpt(cell)))
                .remedy("write it like -1.25, or a dash for no value")
        })
    }
}
