//! What a line is drawn with.

/// Red, green and blue. Sheets use only black and greys.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Ink(pub(crate) u8, pub(crate) u8, pub(crate) u8);

impl Ink {
    pub(crate) const BLACK: Self = Self::grey(0);
    pub(crate) const WHITE: Self = Self::grey(255);

    pub(crate) const fn grey(lightness: u8) -> Self {
        Self(lightness, lightness, lightness)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Pen {
    pub(crate) width: f64,
    pub(crate) ink: Ink,
    /// Lengths of dash and gap in turn; empty for a solid line.
    pub(crate) dashes: &'static [f64],
}

impl Pen {
    pub(crate) const HAIRLINE: Self = Self::solid(0.13);
    pub(crate) const THIN: Self = Self::solid(0.25);
    pub(crate) const HEAVY: Self = Self::solid(0.42);
    pub(crate) const DASHED: Self = Self::THIN.dashed(&[1.6, 0.9]);

    pub(crate) const fn solid(width: f64) -> Self {
        Self { width, ink: Ink::BLACK, dashes: &[] }
    }

    pub(crate) const fn dashed(self, dashes: &'static [f64]) -> Self {
        Self { dashes, ..self }
    }

    pub(crate) const fn inked(self, ink: Ink) -> Self {
        Self { ink, ..self }
    }
}
