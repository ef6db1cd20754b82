//! The lines that a cut through the ink crosses.

use crate::compare::statistics::median;

/// A peak of darkness, where the cut crosses a line.
#[derive(Clone, Copy, Debug)]
pub(super) struct Ridge {
    /// Its middle, in samples from the start of the cut.
    pub(super) place: f64,
    /// How far it stands out from the higher of its two sides.
    pub(super) height: f32,
    /// Its width at half of that height, in samples.
    pub(super) width: f64,
}

impl Ridge {
    /// How much ink the line has, which tells a heavy pen from a light one.
    pub(super) fn ink(&self) -> f64 {
        f64::from(self.height) * self.width
    }
}

/// The peaks of `cut` that stand out by at least `least` within `reach` samples to each side.
///
/// Each lies midway between its flanks at half height, which also centres a line that is black across several samples.
pub(super) fn ridges(cut: &[f32], least: f32, reach: usize) -> Vec<Ridge> {
    let ridge = |index: usize| {
        let peak = cut[index];
        if peak < least || peak <= cut[index - 1] || peak < cut[index + 1] {
            return None;
        }
        // Of two equal peaks on one line, only the first has a foot to both sides.
        let before = cut[..index].iter().rev().take(reach).copied().take_while(|&value| value < peak);
        let after = cut[index + 1..].iter().take(reach).copied().take_while(|&value| value <= peak);
        let height = peak - before.clone().fold(peak, f32::min).max(after.clone().fold(peak, f32::min));
        if height < least {
            return None;
        }
        let level = peak - height / 2.0;
        let (left, right) = (flank(peak, before, level)?, flank(peak, after, level)?);
        Some(Ridge { place: index as f64 + (right - left) / 2.0, height, width: left + right })
    };
    (1..cut.len().saturating_sub(1)).filter_map(ridge).collect()
}

/// The distance from a peak at which the values on one `side` of it fall below `level`.
fn flank(peak: f32, side: impl Iterator<Item = f32>, level: f32) -> Option<f64> {
    let mut last = peak;
    for (distance, value) in (1..).zip(side) {
        if value < level {
            return Some(f64::from(distance) - f64::from((level - value) / (last - value)));
        }
        last = value;
    }
    None
}

/// Keeps those of the crossings of one line at which no other ink has joined it, and no label stands in for it.
pub(super) fn keep_unmerged<T>(crossings: &mut Vec<(T, Ridge)>) {
    let usual = median(crossings.iter().map(|(_, ridge)| ridge.ink())).unwrap_or(0.0);
    let height = median(crossings.iter().map(|(_, ridge)| ridge.height)).unwrap_or(0.0);
    crossings.retain(|(_, ridge)| ridge.ink() < 1.5 * usual && ridge.height > 0.55 * height);
}

/// The one of `ridges` that is nearest to `place`, if it lies `within` that distance.
pub(super) fn nearest(ridges: &[Ridge], place: f64, within: f64) -> Option<Ridge> {
    let after = ridges.partition_point(|ridge| ridge.place < place);
    let distance = |ridge: &Ridge| (ridge.place - place).abs();
    let beside = ridges[after.saturating_sub(1)..].iter().take(2).copied();
    beside.filter(|ridge| distance(ridge) <= within).min_by(|a, b| distance(a).total_cmp(&distance(b)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_is_found_at_its_middle_and_a_shoulder_is_none() {
        let places = |cut: &[f32]| ridges(cut, 0.3, 7).iter().map(|ridge| ridge.place).collect::<Vec<_>>();
        assert_eq!(places(&[0.0, 0.0, 0.0, 1.0, 1.0, 1.0, 1.0, 0.0, 0.0]), [4.5]);
        assert_eq!(places(&[0.0, 0.5, 0.0, 0.2, 0.0, 0.9, 0.0]), [1.0, 5.0]);
        assert_eq!(places(&[0.0, 0.45, 0.4, 1.0, 0.4, 0.0, 0.0]), [3.0]);
        assert_eq!(places(&[0.0, 1.0, 0.9, 1.0, 0.0]), [2.0]);
    }
}
