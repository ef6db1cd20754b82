//! The connected patches of ink in a raster.

use std::ops::Range;

use kurbo::Rect;

use crate::compare::scan::raster::{Raster, runs};

#[derive(Clone, Copy)]
pub(super) struct Blot {
    pub(super) bounds: Rect,
    /// The count of its cells.
    pub(super) mass: f64,
}

/// The darkness that parts ink from paper best, by Otsu's rule.
pub(super) fn threshold(darkness: &Raster<u8>) -> u8 {
    let mut counts = [0.0; 256];
    (0..darkness.height).step_by(3).flat_map(|y| darkness.row(y)).for_each(|&cell| counts[usize::from(cell)] += 1.0);
    let sums = |levels: Range<usize>| {
        levels.fold((0.0, 0.0), |(count, sum), level| (count + counts[level], sum + counts[level] * level as f64))
    };
    let contrast = |level: u8| {
        let ((paper, light), (ink, dark)) = (sums(0..level.into()), sums(level.into()..256));
        let step = dark / f64::max(ink, 1.0) - light / f64::max(paper, 1.0);
        paper * ink * step * step
    };
    (1..=u8::MAX).max_by(|&a, &b| contrast(a).total_cmp(&contrast(b))).unwrap_or(u8::MAX)
}

/// The blots of cells that reach `threshold`. Cells that meet at a corner are connected.
pub(super) fn blots(darkness: &Raster<u8>, threshold: u8) -> Vec<Blot> {
    let (mut blots, mut parents): (Vec<Blot>, Vec<usize>) = (Vec::new(), Vec::new());
    let mut above: Vec<(Range<usize>, usize)> = Vec::new();
    for y in 0..darkness.height {
        let (row, mut here) = (darkness.row(y), Vec::new());
        for run in runs(0..row.len(), |x| row[x] >= threshold) {
            let first = above.partition_point(|(other, _)| other.end < run.start);
            let bounds = Rect::new(run.start as f64, y as f64, run.end as f64, y as f64 + 1.0);
            let own = blots.len();
            blots.push(Blot { bounds, mass: run.len() as f64 });
            parents.push(own);
            for &(_, mut other) in above[first..].iter().take_while(|(other, _)| other.start <= run.end) {
                while parents[other] != other {
                    other = std::mem::replace(&mut parents[other], own);
                }
                if other != own {
                    parents[other] = own;
                    let (one, other) = (blots[own], blots[other]);
                    blots[own] = Blot { bounds: one.bounds.union(other.bounds), mass: one.mass + other.mass };
                }
            }
            here.push((run, own));
        }
        above = here;
    }
    blots
        .into_iter()
        .zip(parents)
        .enumerate()
        .filter(|(own, (_, parent))| own == parent)
        .map(|(_, (blot, _))| blot)
        .collect()
}
