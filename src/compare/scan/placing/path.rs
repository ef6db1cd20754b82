//! Finds the smooth path that collects the most ink, by dynamic programming.

use crate::compare::scan::raster::Raster;

/// The most columns that a path moves aside from one row to the next.
const STEEPEST: usize = 4;
/// Slopes are indexed from 0, which is [`STEEPEST`] columns to the left.
const SLOPES: usize = 2 * STEEPEST + 1;

/// The column in each row of the path with the greatest sum of `rewards`.
///
/// Its slope changes by at most one column a row, and each change costs `bending`. So it runs straight on where
/// there is no ink, as between dashes.
pub(super) fn best_path(rewards: &Raster<f32>, bending: f32) -> Vec<usize> {
    let width = rewards.width;
    // For each slope, the best sum that ends in each column.
    let mut sums = vec![rewards.row(0).to_vec(); SLOPES];
    let mut next = sums.clone();
    // For each row, slope and column, the slope in the row before.
    let mut came_with = vec![0_u8; rewards.height * SLOPES * width];
    for (row, came_with) in came_with.chunks_mut(SLOPES * width).enumerate().skip(1) {
        for (slope, (next, came_with)) in next.iter_mut().zip(came_with.chunks_mut(width)).enumerate() {
            next.fill(f32::NEG_INFINITY);
            let (from, to) = (STEEPEST.saturating_sub(slope).min(width), slope.saturating_sub(STEEPEST).min(width));
            for (earlier, sums) in sums.iter().enumerate().take(slope + 2).skip(slope.saturating_sub(1)) {
                let cost = if earlier == slope { 0.0 } else { bending };
                for ((best, came_with), sum) in next[to..].iter_mut().zip(&mut came_with[to..]).zip(&sums[from..]) {
                    let is_better = sum - cost > *best;
                    *best = if is_better { sum - cost } else { *best };
                    *came_with = if is_better { earlier as u8 } else { *came_with };
                }
            }
            next.iter_mut().zip(rewards.row(row)).for_each(|(sum, reward)| *sum += reward);
        }
        std::mem::swap(&mut sums, &mut next);
    }
    // The path is read backward from the best end.
    let ends = (0..SLOPES).flat_map(|slope| (0..width).map(move |column| (slope, column)));
    let sum_at = |&(slope, column): &(usize, usize)| sums[slope][column];
    let (mut slope, mut column) = ends.max_by(|a, b| sum_at(a).total_cmp(&sum_at(b))).unwrap_or_default();
    let mut path = vec![0; rewards.height];
    for row in (0..rewards.height).rev() {
        path[row] = column;
        let earlier = came_with[(row * SLOPES + slope) * width + column];
        column = (column + STEEPEST).saturating_sub(slope).min(width - 1);
        slope = earlier.into();
    }
    path
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_path_crosses_a_gap_and_passes_a_speck() {
        let is_ink = |x: usize, y: usize| (x == 5 + y && !(8..14).contains(&y)) || (x, y) == (25, 10);
        let rewards = Raster::from_fn(40, 24, |x, y| f32::from(u8::from(is_ink(x, y))));
        assert_eq!(best_path(&rewards, 0.25), (5..29).collect::<Vec<_>>());
    }
}
