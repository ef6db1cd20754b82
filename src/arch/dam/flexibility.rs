//! The cantilever's movements under the relief that each single ring gives it.
//!
//! A bay feels the loads above it only by their force and moment. So each bay is integrated once, for all the rings.

use nalgebra::{DMatrix, Matrix2, Vector2};

use super::cantilever::{BayPlace, Cantilever, CantileverLoads, RULE};
use crate::arch::SHEAR_FACTOR;

/// A downstream force, and its moment about the crest.
type Resultant = Vector2<f64>;
/// The slope and the upstream movement that a bay's top gains on its bottom.
type Gain = Vector2<f64>;

/// The stretch between two levels.
struct Bay {
    /// The [`Gain`] per [`Resultant`] of the loads above.
    compliance: Matrix2<f64>,
    /// The resultant of a relief that is 1 at the bay's top and 0 at its bottom, and that of the reverse.
    resultants: [Resultant; 2],
    /// The gain under each of those two reliefs.
    gains: [Gain; 2],
}

impl Cantilever {
    /// `reliefs` are 1 at the bay's top alone, and at its bottom alone.
    fn bay(&self, bay: usize, reliefs: [&CantileverLoads; 2]) -> Bay {
        let (height, crest) = (self.height_of(bay), self.joints[0].elevation);
        let mut sums = Bay { compliance: Matrix2::zeros(), resultants: Default::default(), gains: Default::default() };
        let mut top = BayPlace { bay, share: 0.0 };
        for end in self.panel_ends(bay, reliefs[0]) {
            let down_to = |share: f64, own: usize| sums.resultants[own] + self.resultant(reliefs[own], top, share).xz();
            for (share, weight) in RULE.over(top.share, end) {
                let section = self.section(BayPlace { bay, share });
                let (depth, lever) = (crest - section.elevation, share * height);
                let bending = weight * height / (self.modulus * section.inertia);
                let shearing = SHEAR_FACTOR * weight * height / (self.modulus * section.area);
                let compliance =
                    Matrix2::new(-depth * bending, bending, -depth * bending * lever - shearing, bending * lever);
                sums.compliance += compliance;
                sums.gains = [0, 1].map(|own| sums.gains[own] + compliance * down_to(share, own));
            }
            sums.resultants = [0, 1].map(|own| down_to(end, own));
            top.share = end;
        }
        sums
    }

    /// A column holds the upstream movement of each level under a relief of 1 at one level, which falls to 0 at the
    /// next ones. It is what [`super::LoadedCantilever::movements`] gives for that relief.
    pub(super) fn flexibility(&self) -> DMatrix<f64> {
        let count = self.joints.len();
        // A bay sees only its own two levels, so two alternating reliefs serve all bays.
        let [even, odd] = [0, 1].map(|parity| CantileverLoads {
            relief: (0..count).map(|level| f64::from(level % 2 == parity)).collect(),
            ..CantileverLoads::default()
        });
        let bays: Vec<Bay> =
            (0..count - 1).map(|bay| self.bay(bay, if bay % 2 == 0 { [&even, &odd] } else { [&odd, &even] })).collect();
        let height = self.joints[0].elevation - self.joints[count - 1].elevation;

        let mut flexibility = DMatrix::zeros(count, count);
        for loaded in 0..count {
            let upper = loaded.checked_sub(1).map_or(Resultant::zeros(), |above| bays[above].resultants[1]);
            let whole = upper + bays.get(loaded).map_or(Resultant::zeros(), |below| below.resultants[0]);
            let [mut slope, mut movement] = self.yielding(whole[1] - whole[0] * height, whole[0]);
            flexibility[(count - 1, loaded)] = movement;
            for (level, bay) in bays.iter().enumerate().rev() {
                let gain = match level {
                    _ if level > loaded => bay.compliance * whole,
                    _ if level == loaded => bay.compliance * upper + bay.gains[0],
                    _ if level + 1 == loaded => bay.gains[1],
                    _ => Gain::zeros(),
                };
                movement += slope * self.height_of(level) + gain[1];
                slope += gain[0];
                flexibility[(level, loaded)] = movement;
            }
        }
        flexibility
    }
}
