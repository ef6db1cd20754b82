//! The lines that a cut through the ink crosses.

/// A wider blot is no line. In samples, to either side.
const WIDEST: usize = 7;

#[derive(Clone, Copy, Debug)]
pub(super) struct Ridge {
    /// From the middle of the cut, in samples.
    pub(super) offset: f64,
    pub(super) darkness: f32,
}

/// The peaks of `cut` that are at least `least` dark. Each lies midway between the places where
/// its flanks have lost a fifth, which also centres a line that is black across several samples.
pub(super) fn ridges(cut: &[f32], least: f32) -> Vec<Ridge> {
    let middle = (cut.len() as f64 - 1.0) / 2.0;
    let mut found: Vec<Ridge> = Vec::new();
    for (index, &[before, darkness, after]) in (1usize..).zip(cut.array_windows()) {
        if darkness < least || darkness <= before || darkness < after {
            continue;
        }
        let flank = |direction: isize| {
            let (level, mut last) = (0.8 * darkness, darkness);
            for distance in 1..=WIDEST as isize {
                let next =
                    *cut.get(index.checked_add_signed(direction * distance)?).filter(|&&next| next <= darkness)?;
                if next < level {
                    return Some(distance as f64 - f64::from((level - next) / (last - next)));
                }
                last = next;
            }
            None
        };
        if let Some((left, right)) = flank(-1).zip(flank(1)) {
            let offset = index as f64 + (right - left) / 2.0 - middle;
            if found.last().is_none_or(|last| offset - last.offset > 1.0) {
                found.push(Ridge { offset, darkness });
            }
        }
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_is_found_at_its_middle_and_a_shoulder_is_none() {
        let offsets = |cut: &[f32]| ridges(cut, 0.3).iter().map(|ridge| ridge.offset).collect::<Vec<_>>();
        assert_eq!(offsets(&[0.0, 0.0, 0.0, 1.0, 1.0, 1.0, 1.0, 0.0, 0.0]), [0.5]);
        assert_eq!(offsets(&[0.0, 0.5, 0.0, 0.2, 0.0, 0.9, 0.0]), [-2.0, 2.0]);
        assert_eq!(offsets(&[0.0, 0.6, 0.55, 1.0, 0.55, 0.0, 0.0]), [0.0]);
    }
}
