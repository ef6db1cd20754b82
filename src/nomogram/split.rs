//! Cuts ranges that are too wide for one sheet into few that each meet the tolerance.
//!
//! It cuts one range into strips, each as wide as it can be. Where that takes many, it also tries halving another first.

use rayon::prelude::*;

use super::shares::natural_axis;
use crate::draw::{Axis, Scale};
use crate::formula::Span;
use crate::numeric::digits::{RoundStep, rounded};

/// More sheets than this are no help to a reader.
const MOST_SHEETS: usize = 24;
/// A range is cut at the multiples of a round step, of which it holds at most this many.
const MOST_STEPS: f64 = 50.0;
/// Fewer strips than this are not bettered by halving.
const MANY_STRIPS: usize = 5;

/// A range for each parameter.
type Part = Vec<Span>;
type Holds<'a> = &'a (dyn Fn(&[Span]) -> bool + Sync);

/// The parts of the `whole`, which must not hold itself; `None` if there would be too many.
pub(crate) fn split(whole: &[Span], holds: Holds) -> Option<Vec<Part>> {
    let varying: Vec<usize> = (0..whole.len()).filter(|&along| whole[along].width() > 0.0).collect();
    let found: Vec<_> =
        varying.par_iter().map(|&along| Some((strips(whole, along, MOST_SHEETS, holds)?, along))).collect();
    let best = found.into_iter().flatten().min_by_key(|(parts, _)| parts.len());
    let most = best.as_ref().map_or(MOST_SHEETS, |(parts, _)| parts.len() - 1);
    if most + 1 < MANY_STRIPS {
        return best.map(|(parts, _)| parts);
    }
    let alongs = best.as_ref().map_or(varying.clone(), |&(_, along)| vec![along]);
    let halved = |(along, across): (usize, usize)| {
        let places = cuts(whole[across]);
        let [low, high] = [whole[across].low, whole[across].high]
            .map(|end| with(whole, across, Span::new(end, places[places.len() / 2])));
        // A half that needs more than its share is unlikely to be made up for by the other.
        let (low, high) =
            rayon::join(|| strips(&low, along, 2 * most / 3, holds), || strips(&high, along, 2 * most / 3, holds));
        Some([low?, high?].concat()).filter(|parts| parts.len() <= most)
    };
    let pairs = alongs
        .iter()
        .flat_map(|&along| varying.iter().filter(move |&&across| across != along).map(move |&across| (along, across)));
    pairs.into_iter().find_map(halved).or(best.map(|(parts, _)| parts))
}

fn with(part: &[Span], along: usize, range: Span) -> Part {
    let mut changed = part.to_vec();
    changed[along] = range;
    changed
}

/// The ends of a `range`, and the round places between them at which it may be cut.
fn cuts(range: Span) -> Vec<f64> {
    let axis = natural_axis(Axis { low: range.low, high: range.high, scale: Scale::Linear });
    let mut inner: Vec<f64> = match axis.scale {
        Scale::Linear => {
            RoundStep::at_least(range.width() / MOST_STEPS).multiples_within(range.low, range.high).collect()
        }
        Scale::Log => (1..MOST_STEPS as u32).map(|step| rounded(axis.value(f64::from(step) / MOST_STEPS), 2)).collect(),
    };
    inner.retain(|&place| range.low < place && place < range.high);
    inner.dedup();
    [range.low].into_iter().chain(inner).chain([range.high]).collect()
}

/// At the `most` so many strips `along` one range. The search for each starts from the width of the last.
fn strips(whole: &[Span], along: usize, most: usize, holds: Holds) -> Option<Vec<Part>> {
    let places = cuts(whole[along]);
    let (last, mut start, mut parts) = (places.len() - 1, 0, Vec::new());
    let mut width = last / 2;
    while start < last {
        (parts.len() < most).then_some(())?;
        let strip = |end: usize| with(whole, along, Span::new(places[start], places[end]));
        // The strip holds up to `good`, and not up to `bad`. Steps that double find both, and halving closes the gap.
        let (mut good, mut bad, mut end, mut step) = (start, last + 1, (start + width).clamp(start + 1, last), 1);
        while good + 1 < bad {
            if holds(&strip(end)) {
                good = end
            } else {
                bad = end
            }
            end = match (good > start, bad <= last) {
                (true, false) => (good + step).min(last),
                (false, true) if !parts.is_empty() => bad.saturating_sub(step).max(start + 1),
                _ => good.midpoint(bad),
            };
            step *= if parts.is_empty() { last } else { 3 };
            step = step.min(last);
        }
        (good > start).then_some(())?;
        parts.push(strip(good));
        (width, start) = (good - start, good);
    }
    Some(parts)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_fewest_parts_of_a_given_size_are_found() {
        let whole = [Span::new(0.0, 100.0), Span::point(3.0), Span::new(0.0, 10.0)];
        let count = |holds: Holds| split(&whole, holds).map(|parts| parts.len());
        assert_eq!(count(&|part| part[0].width() <= 34.0), Some(3));
        assert_eq!(count(&|part| part[0].width() <= 10.0 || part[2].width() <= 2.7), Some(4));
        assert_eq!(count(&|part| part[0].width() <= 50.0 && part[2].width() <= 5.0), Some(4));
        assert_eq!(count(&|part| part[0].width() <= 2.0), None);
    }
}
