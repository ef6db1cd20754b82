//! Tells where lines and ticks belong: at even steps, as on graph paper, or at round values.
//!
//! What keeps to no such rule is left out of the fit. So a curve is never taken for a bent grid line.

use super::calibration::DotScales;
use super::grid_lines::FoundLine;
use super::line::{LEAST_SCATTER, MeasuredLine, most_misplaced};
use crate::compare::statistics::{mean, median, quantile};
use crate::draw::{Axis, Scale};
use crate::numeric::digits::power_of_ten;

/// The share of an axis by which a bent page can move a line.
const MOST_SHIFT: f64 = 0.03;
/// The share of a step by which a line may be off.
const STEP_SLACK: f64 = 0.17;
/// So many lines show a bend of their own. Fewer may be ruled at two different steps.
pub(super) const MANY_LINES: usize = 15;
/// The steps at which axes are numbered, times a power of ten.
const ROUND_STEPS: [f64; 8] = [1.0, 1.5, 2.0, 2.5, 3.0, 4.0, 4.5, 5.0];

/// A line that was recognised.
#[derive(Clone, Copy)]
struct Assigned {
    /// Its index among the lines that were found.
    index: usize,
    /// Where it belongs: in dots, or in steps from the first line while those are being counted.
    place: f64,
}

/// How far a line may lie from its place, if the frame has shown the page to `bend` by so many dots.
fn explained_shift(bend: f64, length: f64) -> f64 {
    // An unsteady hand explains a shift of this many dots.
    const BY_HAND: f64 = 4.0;
    // A bend explains a shift of this many times its own size.
    const BY_BEND: f64 = 3.0;
    (BY_HAND + BY_BEND * bend).min(MOST_SHIFT * length)
}

/// Those lines of a grid that are evenly spaced.
pub(super) fn at_even_steps(
    found: &[FoundLine],
    scales: &DotScales,
    axis: usize,
    bend: f64,
) -> Option<Vec<MeasuredLine>> {
    let places: Vec<f64> = found.iter().map(|line| line.place).collect();
    let Axis { low, high, scale } = scales.axes[axis];
    // On a short log axis, round values are nearly evenly spaced too.
    let is_trusted = |even: &Vec<Assigned>| {
        let is_near =
            |line: &Assigned| (places[line.index] - line.place).abs() < explained_shift(bend, scales.dots[axis]);
        (even.len() >= MANY_LINES || (4 * even.len() >= 3 * places.len() && even.iter().all(is_near)))
            && (scale == Scale::Linear || (high > 1.5 * low && is_graph_paper(even, &places)))
    };
    Some(lines(found, &even_places(&places, scales.dots[axis]).filter(is_trusted)?, axis, false))
}

/// Whether nearly all lines follow each other at one step. Those of a log scale do so for a stretch only.
fn is_graph_paper(even: &[Assigned], places: &[f64]) -> bool {
    const FEWEST: usize = 10;
    let gaps = || even.windows(2).map(|pair| places[pair[1].index] - places[pair[0].index]);
    let is_steady = quantile(gaps(), 0.2).zip(quantile(gaps(), 0.8)).is_some_and(|(narrow, wide)| wide < 1.15 * narrow);
    even.len() >= FEWEST && 5 * even.len() > 4 * places.len() && is_steady
}

/// Those lines or ticks that stand at round values. The frame has shown the page to `bend` by so many dots.
pub(super) fn at_round_values(found: &[FoundLine], scales: &DotScales, axis: usize, bend: f64) -> Vec<MeasuredLine> {
    // More lines are better, but not at the price of a bend that others do without.
    const LINES_PER_BEND: f64 = 3.0;
    let (places, length): (Vec<f64>, f64) = (found.iter().map(|tick| tick.place).collect(), scales.dots[axis]);
    let best_within = |shift: f64, is_complete: bool| {
        let of_set = |round: Vec<f64>| {
            matched(&places, &round, length, shift).filter(|(matched, _)| {
                !is_complete || (matched.len() == round.len() && 5 * (matched.len() + 2) >= 4 * places.len())
            })
        };
        let merit = |(places, cost): &(Vec<Assigned>, f64)| places.len() as f64 - LINES_PER_BEND * cost;
        round_sets(scales, axis)
            .into_iter()
            .filter_map(of_set)
            .max_by(|a, b| merit(a).total_cmp(&merit(b)))
            .map(|(matched, _)| matched)
    };
    // A larger shift is believed only if it leaves no value and hardly a line over, so that there is no other pairing.
    let best = best_within(MOST_SHIFT * length, true).or_else(|| best_within(explained_shift(bend, length), false));
    best.map_or_else(Vec::new, |matched| lines(found, &matched, axis, true))
}

/// Gives evenly spaced lines their values, if the fit has put them all at round ones.
pub(super) fn give_values(lines: &mut [MeasuredLine], scales: &DotScales, axis: usize) {
    let mut even: Vec<&mut MeasuredLine> =
        lines.iter_mut().filter(|line| line.axis == axis && !line.has_value).collect();
    let gap = even.windows(2).map(|pair| pair[1].place - pair[0].place).fold(f64::INFINITY, f64::min);
    let Axis { low, high, scale } = scales.axes[axis];
    let step = gap / scales.dots[axis] * (high - low);
    let is_like = |round: &f64| (round / step - 1.0).abs() < 0.02 && scale == Scale::Linear;
    let Some(step) = steps_between(step / 2.0, step * 2.0).into_iter().find(is_like) else { return };
    let round = |line: &MeasuredLine| scales.place(axis, (scales.value(axis, line.place) / step).round() * step);
    if even.iter().all(|line| (round(line) - line.place).abs() < most_misplaced(line.scatter).min(STEP_SLACK * gap)) {
        even.iter_mut().for_each(|line| (line.place, line.has_value) = (round(line), true));
    }
}

/// The `assigned` ones of the lines that were `found`, each with the scatter that they show together.
fn lines(found: &[FoundLine], assigned: &[Assigned], axis: usize, has_value: bool) -> Vec<MeasuredLine> {
    // The median size of such second differences is this share of the standard deviation of the places.
    const MEDIAN_PER_SIGMA: f64 = 0.83;
    let scatter = (roughness(assigned, 0.5, &|index| found[index].place) / MEDIAN_PER_SIGMA).max(LEAST_SCATTER);
    let line = |&Assigned { index, place }: &Assigned| MeasuredLine {
        axis,
        place,
        has_value,
        scatter,
        pixels: found[index].pixels.clone(),
    };
    assigned.iter().map(line).collect()
}

/// How near this `share` of the lines lie to where their two neighbours would put them.
fn roughness(assigned: &[Assigned], share: f64, drawn: &dyn Fn(usize) -> f64) -> f64 {
    let aside = |&[before, here, after]: &[Assigned; 3]| {
        let share = (here.place - before.place) / (after.place - before.place);
        (drawn(here.index) - drawn(before.index) * (1.0 - share) - drawn(after.index) * share).abs()
    };
    quantile(assigned.array_windows().map(aside), share).unwrap_or(0.0)
}

/// The most of `places` that are evenly spaced, but for a slow change of their step.
///
/// Lines are counted off from several starts near the middle and by several steps, and the best count is taken.
fn even_places(places: &[f64], length: f64) -> Option<Vec<Assigned>> {
    // These quantiles of the gaps are tried as the step.
    const TRIED_GAPS: [f64; 5] = [0.1, 0.3, 0.5, 0.7, 0.9];
    // Lines that are fewer dots apart run together.
    const LEAST_STEP: f64 = 3.0;
    // The lines must span this share of the axis.
    const LEAST_SPAN: f64 = 0.45;
    let gaps = || places.windows(2).map(|pair| pair[1] - pair[0]);
    let steps = TRIED_GAPS.into_iter().filter_map(|share| quantile(gaps(), share)).filter(|&step| step > LEAST_STEP);
    let middle = places.len() / 2;
    let mut tries = Vec::new();
    for step in steps {
        for start in middle.saturating_sub(2)..places.len().min(middle + 2) {
            let mut counts = count_on(places, start, -step);
            counts.reverse();
            counts.extend(count_on(places, start, step).into_iter().skip(1));
            tries.push(counts);
        }
    }
    let merit = |counts: &[Assigned]| merit_of_count(counts, places);
    let counts = tries.into_iter().max_by(|a, b| merit(a).total_cmp(&merit(b)))?;

    let (first, last) = (counts[0], counts[counts.len() - 1]);
    let span = places[last.index] - places[first.index];
    let step = span / (last.place - first.place);
    let origin = mean(counts.iter().map(|line| places[line.index] - step * line.place));
    let even: Vec<Assigned> =
        counts.iter().map(|&line| Assigned { place: origin + step * line.place, ..line }).collect();
    let is_even = even.iter().all(|line| (places[line.index] - line.place).abs() < MOST_SHIFT * length);
    let is_most =
        even.len() >= 3 && 2 * even.len() > places.len() && merit(&counts) > 0.0 && span > LEAST_SPAN * length;
    (is_even && is_most).then_some(even)
}

/// Each line that was counted is worth 1.
fn merit_of_count(counts: &[Assigned], places: &[f64]) -> f64 {
    // Each step without a line costs this much.
    const PER_MISSING_LINE: f64 = 0.6;
    // This is small, so that it only decides between counts with as many lines.
    const PER_DOT_OF_ROUGHNESS: f64 = 0.01;
    let sites = counts[counts.len() - 1].place - counts[0].place + 1.0;
    counts.len() as f64
        - PER_MISSING_LINE * (sites - counts.len() as f64)
        - PER_DOT_OF_ROUGHNESS * roughness(counts, 1.0, &|index| places[index])
}

/// Walks from the line `start` by about `step`, and gives each line that it meets with its count of steps.
fn count_on(places: &[f64], start: usize, mut step: f64) -> Vec<Assigned> {
    // A line of a fine grid may be off by this share of a step at a fold, where the step changes at once.
    const FOLD_SLACK: f64 = 0.35;
    // Over this many dots the step is taken to be the same.
    const STEADY: f64 = 120.0;
    let most_skipped = (STEADY / step.abs()).max(3.0) as u32;
    let mut last = Assigned { index: start, place: 0.0 };
    let mut counts = vec![last];
    loop {
        let line_after = |steps: u32, slack: f64| {
            let steps = f64::from(steps);
            let miss = |index: &usize| (places[*index] - places[last.index] - steps * step).abs();
            let nearest = (0..places.len()).min_by(|a, b| miss(a).total_cmp(&miss(b)))?;
            (miss(&nearest) < (slack * step.abs()).max(1.2) && nearest != last.index).then_some((nearest, steps))
        };
        let within = |steps: std::ops::RangeInclusive<u32>, slack: f64| {
            steps.into_iter().find_map(|steps| line_after(steps, slack))
        };
        let across_fold = || within(1..=3, FOLD_SLACK).filter(|_| step.abs() < STEADY / 4.0);
        let next = within(1..=3, STEP_SLACK).or_else(across_fold).or_else(|| within(4..=most_skipped, STEP_SLACK));
        let Some((index, steps)) = next.filter(|_| counts.len() < places.len()) else { return counts };
        let gap = places[index] - places[last.index];
        // The step follows the lines, and a long gap tells more about it than a short one.
        step += (gap / steps - step) * (gap.abs() / STEADY).clamp(0.2, 0.6);
        last = Assigned { index, place: last.place + steps * step.signum() };
        counts.push(last);
    }
}

/// The round steps from `least` to `most`, in rising order.
fn steps_between(least: f64, most: f64) -> Vec<f64> {
    let [first, last] = [least, most].map(|step| libm::log10(step).floor().clamp(-300.0, 300.0) as i32);
    let steps = (first..=last).flat_map(|power| ROUND_STEPS.map(|digit| digit * power_of_ten(power)));
    steps.filter(|step| (least..=most).contains(step)).collect()
}

/// Sets of places inside an axis at which it may be ruled.
fn round_sets(scales: &DotScales, axis: usize) -> Vec<Vec<f64>> {
    const MOST_TICKS: f64 = 100.0;
    // A line within this many dots of an end of the axis is the frame's.
    const FRAME_WIDTH: f64 = 8.0;
    let Axis { low, high, scale } = scales.axes[axis];
    let multiples = |step: f64| {
        ((low / step).ceil() as i64..=(high / step).floor() as i64).map(|count| count as f64 * step).collect()
    };
    let mut sets: Vec<Vec<f64>> =
        steps_between((high - low) / MOST_TICKS, (high - low) / 2.0).into_iter().map(multiples).collect();
    if scale == Scale::Log {
        let [first, last] = [low, high].map(|end| libm::log10(end).floor() as i32);
        let all: Vec<f64> = (1..10).map(f64::from).collect();
        for digits in [&[1.0], &[1.0, 2.0, 5.0][..], &[1.0, 2.0, 4.0, 6.0, 8.0], &all] {
            sets.push(
                (first..=last).flat_map(|power| digits.iter().map(move |digit| digit * power_of_ten(power))).collect(),
            );
        }
    }
    let is_inside = |place: &f64| (FRAME_WIDTH..scales.dots[axis] - FRAME_WIDTH).contains(place);
    sets.into_iter()
        .map(|set| set.into_iter().map(|value| scales.place(axis, value)).filter(is_inside).collect())
        .collect()
}

/// Pairs nearly all of `round` with one of `places`, so that the shifts between them change as little as they can.
/// The cost of those changes comes with the pairs. This is an alignment by dynamic programming.
fn matched(places: &[f64], round: &[f64], length: f64, most_shift: f64) -> Option<(Vec<Assigned>, f64)> {
    // This is the cost of leaving a round place without a line.
    const SKIPPING: f64 = 3.0;
    // At most so many may be left in a row.
    const MOST_SKIPPED: usize = 4;
    // From one line to the next, a change of the shift costs 1 if it is this many dots plus this share of their
    // distance.
    const USUAL_CHANGE: f64 = 1.0;
    const USUAL_CHANGE_PER_DOT: f64 = 0.06;
    /// The round place `rank` with the line `index`, and the cheapest chain of pairs that ends in it.
    struct Pair {
        rank: usize,
        index: usize,
        shift: f64,
        cost: f64,
        previous: Option<usize>,
    }
    let change = |shift: f64, distance: f64| (shift / (USUAL_CHANGE + USUAL_CHANGE_PER_DOT * distance)).powi(2);
    let mut pairs: Vec<Pair> = Vec::new();
    for (rank, &place) in round.iter().enumerate() {
        for index in (0..places.len()).filter(|&index| (places[index] - place).abs() < most_shift) {
            let shift = places[index] - place;
            let (mut cost, mut previous) = (SKIPPING * rank as f64 + change(shift, place), None);
            let recent = pairs.iter().enumerate().rev().take_while(|(_, pair)| pair.rank + MOST_SKIPPED + 1 >= rank);
            for (number, pair) in recent.filter(|(_, pair)| pair.rank < rank && pair.index < index) {
                let skipped = SKIPPING * (rank - pair.rank - 1) as f64;
                let through_pair = pair.cost + skipped + change(shift - pair.shift, place - round[pair.rank]);
                if through_pair < cost {
                    (cost, previous) = (through_pair, Some(number));
                }
            }
            pairs.push(Pair { rank, index, shift, cost, previous });
        }
    }
    let total = |pair: &Pair| {
        pair.cost + SKIPPING * (round.len() - 1 - pair.rank) as f64 + change(pair.shift, length - round[pair.rank])
    };
    let last = pairs.iter().min_by(|a, b| total(a).total_cmp(&total(b)));
    let cost = total(last?);
    let chain = std::iter::successors(last, |pair| pair.previous.map(|number| &pairs[number]));
    let mut matched: Vec<Assigned> =
        chain.map(|pair| Assigned { index: pair.index, place: round[pair.rank] }).collect();
    matched.reverse();

    // Among many lines, some are near any place by chance; but then they do not run evenly.
    let usual_gap = median(places.windows(2).map(|pair| pair[1] - pair[0]))?;
    let is_smooth = roughness(&matched, 0.7, &|index| places[index]) < (0.06 * usual_gap).max(0.8);
    let bending = cost - SKIPPING * (round.len() - matched.len()) as f64;
    let is_most = matched.len() >= 3 && 4 * matched.len() >= 3 * round.len();
    // A line that is missing weighs less than a bend.
    (is_most && is_smooth && bending < 3.0 + matched.len() as f64 / 2.0)
        .then_some((matched, bending + 0.2 * (cost - bending)))
}
