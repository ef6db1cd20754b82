//! Picks the marks of a strip that make the likeliest stroke, by dynamic programming.

use super::strip::{Kind, Mark, Strip};

/// The most that a stroke moves aside from one station to the next, in dots.
pub(super) const SWERVE: f64 = 2.0;
/// What it costs, for each dot aside, to make a short leap over blank paper, and to start off the true curve.
/// A free mark is worth about 1, so that a label's letters do not pay for the way to them.
const LEAP: f64 = 1.0;
const START: f64 = 0.1;

pub(super) struct Path {
    /// For each station.
    pub(super) marks: Vec<Option<Mark>>,
    pub(super) score: f64,
}

/// The best path that ends at a mark.
#[derive(Clone, Copy)]
struct Node {
    station: usize,
    mark: Mark,
    score: f64,
    previous: Option<usize>,
}

pub(super) fn best_path(strip: &Strip, reach: i32) -> Path {
    let mut nodes: Vec<Node> = Vec::new();
    // The best node so far at each whole offset.
    let mut best: Vec<Option<usize>> = vec![None; 2 * reach as usize + 1];
    let mut last_station = 0..0;
    for (station, marks) in strip.0.iter().enumerate() {
        let first = nodes.len();
        for &mark in marks {
            let aside = |index: usize| (nodes[index].mark.offset - mark.offset).abs();
            let steps =
                last_station.clone().filter(|&index| aside(index) <= SWERVE).map(|index| (index, 0.1 * aside(index)));
            // Grid lines and other curves carry a stroke on, but none begins on them.
            let can_begin = matches!(mark.kind, Kind::Free | Kind::Shared);
            let leaps = best.iter().take(if can_begin { usize::MAX } else { 0 }).flatten().map(|&index| {
                let skipped = (station - nodes[index].station) as f64;
                let leap = (aside(index) - 0.1 * skipped).max(0.1 * aside(index));
                (index, 0.3 + LEAP * leap * (1.0 + 0.2 * leap))
            });
            let ways = steps.chain(leaps).map(|(index, cost)| (nodes[index].score - cost, Some(index)));
            let ways = ways.chain(can_begin.then_some((-START * mark.offset.abs(), None)));
            if let Some((score, previous)) = ways.max_by(|a, b| a.0.total_cmp(&b.0)) {
                nodes.push(Node { station, mark, score: score + worth(mark, reach), previous });
            }
        }
        last_station = first..nodes.len();
        for index in last_station.clone() {
            let slot = &mut best[(nodes[index].mark.offset + f64::from(reach)).round() as usize];
            if slot.is_none_or(|other| nodes[other].score <= nodes[index].score) {
                *slot = Some(index);
            }
        }
    }
    let at_end = |node: &Node| node.score - START * node.mark.offset.abs();
    let end = nodes.iter().max_by(|a, b| at_end(a).total_cmp(&at_end(b)));
    let mut marks = vec![None; strip.0.len()];
    for node in std::iter::successors(end, |node| node.previous.map(|index| &nodes[index])) {
        marks[node.station] = Some(node.mark);
    }
    Path { marks, score: end.map_or(0.0, at_end) }
}

/// Of two strokes the nearer one wins.
fn worth(mark: Mark, reach: i32) -> f64 {
    match mark.kind {
        Kind::Free => 1.0 - 0.6 * (mark.offset.abs() / f64::from(reach)).sqrt(),
        Kind::Shared => 0.5,
        Kind::Foreign | Kind::Grid => -0.05,
    }
}
