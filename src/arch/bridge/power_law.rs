//! A compressed rectangle whose strain grows as a power of the stress: Ritter 1907, eqs. 1–5.
//!
//! Plane sections make the stress σ_m·(1 + u·z)^(1/n), where z runs from −1 to 1 over the depth
//! and the tilt u from 0 (centric force) to 1 (no stress at one edge).

use crate::numeric::search::smooth_zero;

/// An eccentricity that differs from the kern by less than this share lies on the kern.
const ON_THE_KERN: f64 = 1e-14;

/// The law ε = σⁿ/E₀, by its exponent n.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PowerLaw {
    pub(crate) exponent: f64,
}

impl PowerLaw {
    /// The exponents for which the stated accuracy was measured.
    pub(crate) const EXPONENTS: (f64, f64) = (0.5, 4.0);

    /// The largest eccentricity, per depth, that leaves no tension: 1/(4n + 2), from r/h = (n + 1)/(2n + 1).
    pub(crate) fn kern(self) -> f64 {
        1.0 / (4.0 * self.exponent + 2.0)
    }

    /// Whether a force this far off centre, per depth, is inside the kern, give or take rounding.
    pub(crate) fn is_compressed(self, eccentricity: f64) -> bool {
        eccentricity.abs() <= self.kern() * (1.0 + ON_THE_KERN)
    }

    /// The larger and the smaller edge stress per mean stress, by eqs. 3–5; `None` outside the kern.
    ///
    /// Right to 1e-13, except that the smaller stress falls to zero at the kern as a root, and so
    /// keeps only the digits that the distance from the kern has.
    pub(crate) fn edge_stresses(self, eccentricity: f64) -> Option<[f64; 2]> {
        if !self.is_compressed(eccentricity) {
            return None;
        }
        let (power, wanted) = (1.0 / self.exponent, eccentricity.abs());
        let tilt = if wanted >= self.kern() * (1.0 - ON_THE_KERN) {
            1.0
        } else {
            let excess = |tilt: f64| {
                let [force, moment] = resultants(power, tilt);
                moment / (2.0 * force) - wanted
            };
            smooth_zero([(0.0, -wanted), (1.0, self.kern() - wanted)], excess)
        };
        let [force, _] = resultants(power, tilt);
        Some([1.0 + tilt, 1.0 - tilt].map(|strain| libm::pow(strain, power) / force))
    }
}

/// The means over z of (1 + u·z)^p and of z·(1 + u·z)^p.
fn resultants(power: f64, tilt: f64) -> [f64; 2] {
    // Eqs. 4 and 5 cancel as the tilt vanishes, where the binomial series is short.
    const SERIES_BELOW: f64 = 0.25;
    // At that tilt, this power of it is below the rounding of a double.
    const SERIES_TERMS: u8 = 28;
    if tilt < SERIES_BELOW {
        let (mut sums, mut term) = ([0.0; 2], 1.0);
        for order in 0..SERIES_TERMS {
            sums[usize::from(order % 2)] += term / f64::from(order + 1 + order % 2);
            term *= tilt * (power - f64::from(order)) / f64::from(order + 1);
        }
        return sums;
    }
    let (high, low) = (1.0 + tilt, 1.0 - tilt);
    let (above, below) = (libm::pow(high, power + 1.0), libm::pow(low, power + 1.0));
    let force = (above - below) / (2.0 * tilt * (power + 1.0));
    let next = (above * high - below * low) / (2.0 * tilt * (power + 2.0));
    [force, (next - force) / tilt]
}
