//! Results beyond the theory.

use super::words::{self, decimal};
use crate::language::Phrase;
use crate::numeric::digits::rounded;

/// How far an arch deforms under its loads, beside its sizes. All lengths are in m.
#[derive(Clone, Copy, Debug)]
pub(super) struct Deformation {
    pub(super) movement: f64,
    /// The largest edge stress over the modulus.
    pub(super) strain: f64,
    pub(super) span: f64,
    pub(super) rise: f64,
    pub(super) crown_thickness: f64,
}

impl Deformation {
    /// Concrete crushes at about this strain, and steel has yielded.
    const MOST_STRAIN: f64 = 0.0035;

    /// The theory is of first order: it takes the forces on the arch as it stood before it moved.
    fn most_movement(&self) -> f64 {
        // Beyond these shares, the movement changes the lever of the thrust by more than a designer neglects.
        const OF_SPAN: f64 = 0.01;
        const OF_RISE: f64 = 0.05;
        const OF_THICKNESS: f64 = 0.5;
        (OF_SPAN * self.span).min(OF_RISE * self.rise).min(OF_THICKNESS * self.crown_thickness)
    }

    /// Above 1 the theory does not hold.
    pub(super) fn ratio(&self) -> f64 {
        (self.movement / self.most_movement()).max(self.strain / Self::MOST_STRAIN)
    }

    /// What is wrong once the ratio reaches 1.
    pub(super) fn finding(&self) -> Phrase {
        let short = |value: f64| decimal(rounded(value, 3));
        if self.movement / self.most_movement() >= self.ratio().min(1.0) {
            words::moves_too_far(short(self.movement), short(self.most_movement()))
        } else {
            words::strains_too_much(short(100.0 * self.strain))
        }
    }

    pub(super) fn warning(&self) -> Option<Phrase> {
        (self.ratio() > 1.0).then(|| words::check_the_units(self.finding()))
    }
}
