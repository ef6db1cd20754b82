//! An angle that knows its unit.

use super::lanes::sin_versine;

/// A plane angle. It is made from, and read in, a named unit, so units cannot be mixed up.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(crate) struct Angle {
    // Degrees, so that the complement 90° − x is exact near a right angle.
    degrees: f64,
}

impl Angle {
    pub(crate) const fn from_degrees(degrees: f64) -> Self {
        Self { degrees }
    }

    pub(crate) const fn from_radians(radians: f64) -> Self {
        Self { degrees: radians.to_degrees() }
    }

    pub(crate) const fn degrees(self) -> f64 {
        self.degrees
    }

    pub(crate) const fn radians(self) -> f64 {
        self.degrees.to_radians()
    }

    /// The sine, to a relative 4e-16 at any angle, its zeros included.
    pub(crate) fn sin(self) -> f64 {
        let (turned, sign) = self.within_half_turn();
        sign * self.degrees.signum() * acute_sine(turned.min(180.0 - turned))
    }

    /// The cosine, to a relative 4e-16 at any angle, its zeros included.
    pub(crate) fn cos(self) -> f64 {
        let (turned, sign) = self.within_half_turn();
        sign * acute_sine(90.0 - turned)
    }

    /// |angle| reduced, exactly, to 0..180°, and the sign that this takes from sine and cosine.
    fn within_half_turn(self) -> (f64, f64) {
        let size = self.degrees.abs();
        let turned = if size < 360.0 { size } else { size % 360.0 };
        if turned < 180.0 { (turned, 1.0) } else { (turned - 180.0, -1.0) }
    }
}

/// Beyond 45° the sine is taken from the complement, which makes sin 90° exactly 1.
fn acute_sine(degrees: f64) -> f64 {
    if degrees.abs() <= 45.0 {
        sin_versine(degrees.to_radians()).0
    } else {
        (1.0 - sin_versine((90.0 - degrees.abs()).to_radians()).1).copysign(degrees)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sine_and_cosine_match_the_math_library_all_round() {
        for step in -1500..1500 {
            let angle = Angle::from_degrees(f64::from(step) * 0.37);
            assert!((angle.sin() - libm::sin(angle.radians())).abs() < 2e-15, "{angle:?}");
            assert!((angle.cos() - libm::cos(angle.radians())).abs() < 2e-15, "{angle:?}");
        }
    }

    #[test]
    fn the_cosine_keeps_its_digits_beside_a_right_angle() {
        let gap = 2f64.powi(-40);
        assert!((Angle::from_degrees(90.0 - gap).cos() / gap.to_radians() - 1.0).abs() < 4e-16);
    }
}
