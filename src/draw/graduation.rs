//! Round ticks for any scale, even or not, divided as on a slide rule: each stretch between two
//! numbered ticks is cut into as many round parts as stay readable there.

use super::{Axis, Scale};
use crate::language::Language;
use crate::numeric::digits::{self, RoundStep, power_of_ten};

/// One division cuts a stretch into at most this many numbered parts.
const MOST_NUMBERED_PARTS: u32 = 10;
/// The ticks between two numbers cut their stretch into at most this many parts.
const MOST_FINE_PARTS: u32 = 50;
/// On a log scale each whole digit deserves a number, but finer ones soon clutter it. They need this many times the
/// usual room.
const ROOM_WITHIN_DIGIT: f64 = 2.4;
/// A stretch is lopsided if its longest even part is more than this many times as long as its shortest.
const LOPSIDED: f64 = 3.0;
/// The digits at which a decade is divided if it has no room for all nine, the finer pattern first.
const DECADE_PATTERNS: [&[f64]; 2] = [&[1.0, 2.0, 3.0, 4.0, 6.0, 8.0, 10.0], &[1.0, 2.0, 5.0, 10.0]];
/// If a scale has numbers of a size outside this range, all its numbers are written with a power of ten.
const PLAIN_SIZES: std::ops::Range<f64> = 1e-6..1e7;

/// How prominent a tick is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Rank {
    Fine,
    Middle,
    Numbered,
}

impl Rank {
    pub(super) const ALL: [Self; 3] = [Self::Fine, Self::Middle, Self::Numbered];
}

#[derive(Clone, Debug)]
pub(crate) struct Tick {
    pub(crate) value: f64,
    pub(crate) rank: Rank,
    /// The number in markup. It is empty below [`Rank::Numbered`].
    pub(crate) label: String,
}

/// How to divide a scale.
pub(crate) struct Graduation<'a> {
    /// The values to cover. With [`Scale::Log`] the division starts from the powers of ten.
    pub(crate) axis: Axis,
    /// The distance in millimetres of a value from some point of the scale. It must be monotone.
    pub(crate) position: &'a dyn Fn(f64) -> f64,
    /// The least distance between two ticks, and between two numbered ones.
    pub(crate) tick_gap: f64,
    pub(crate) number_gap: f64,
}

/// The values between two round ones.
type Stretch = (f64, f64);

impl Graduation<'_> {
    /// The ticks in rising order of value.
    pub(crate) fn ticks(&self, language: Language) -> Vec<Tick> {
        let mut stretches = Vec::new();
        for stretch in self.coarsest() {
            self.number(stretch, &mut stretches);
        }
        let mut ticks: Vec<(f64, Rank)> = stretches.iter().take(1).map(|&(from, _)| (from, Rank::Numbered)).collect();
        for stretch @ (_, to) in stretches {
            ticks.extend(self.unnumbered(stretch));
            ticks.push((to, Rank::Numbered));
        }
        ticks.retain(|&(value, _)| self.axis.contains(value));
        let numbers: Vec<f64> =
            ticks.iter().filter(|(_, rank)| *rank == Rank::Numbered).map(|&(value, _)| value).collect();
        let label = self.labeller(&numbers);
        let tick = |(value, rank)| Tick {
            value,
            rank,
            label: if rank == Rank::Numbered { language.number(&label(value)) } else { String::new() },
        };
        ticks.into_iter().map(tick).collect()
    }

    /// The stretches between powers of ten, or their multiples, from which the division starts.
    fn coarsest(&self) -> Vec<Stretch> {
        let Axis { low, high, scale } = self.axis;
        let ends: Vec<f64> = match scale {
            Scale::Linear => {
                let step = RoundStep::at_least(power_of_ten(libm::log10(high - low).ceil() as i32));
                ((low / step.size()).floor() as i64..=(high / step.size()).ceil() as i64)
                    .map(|count| step.times(count))
                    .collect()
            }
            Scale::Log => {
                let per_decade =
                    ((self.position)(high) - (self.position)(low)).abs() / (libm::log10(high) - libm::log10(low));
                let stride = RoundStep::at_least((self.number_gap / per_decade).clamp(1.0, 50.0)).size();
                let (first, last) =
                    ((libm::log10(low) / stride).floor() as i32, (libm::log10(high) / stride).ceil() as i32);
                (first..=last).map(|count| power_of_ten(count * stride as i32)).collect()
            }
        };
        between(&ends).collect()
    }

    /// Divides `stretch` for as long as the numbers have room.
    fn number(&self, stretch @ (from, to): Stretch, stretches: &mut Vec<Stretch>) {
        if to <= self.axis.low || from >= self.axis.high {
            return;
        }
        let is_within_digit =
            self.axis.scale == Scale::Log && to - from <= 1.001 * power_of_ten(libm::log10(from).floor() as i32);
        let gap = self.number_gap * if is_within_digit { ROOM_WITHIN_DIGIT } else { 1.0 };
        match self.divide(stretch, MOST_NUMBERED_PARTS, gap).or_else(|| self.halve_lopsided(stretch, gap)) {
            Some(ends) => between(&ends).for_each(|part| self.number(part, stretches)),
            None => stretches.push(stretch),
        }
    }

    /// A stretch that is too crowded at one end to be divided evenly may still have room at the
    /// other, so it is cut once, at the roundest value that has room.
    fn halve_lopsided(&self, (from, to): Stretch, gap: f64) -> Option<Vec<f64>> {
        // Tenths of a stretch of 20 would give numbers such as 12, which no round tick leads up to.
        let most = if round_step(to - from).digit() == 2 { 4 } else { MOST_NUMBERED_PARTS };
        let ends = self.divide((from, to), most, 0.0)?;
        let (shortest, longest) = crate::numeric::extent(between(&ends).filter_map(|part| self.length(part)));
        // A part such as 83 to 90 cannot be read unless it has ticks.
        let is_countable = |part @ (from, to): Stretch| {
            is_multiple(to - from, round_step(to - from).size())
                || self.divide(part, MOST_FINE_PARTS, self.tick_gap).is_some()
        };
        let has_room = |part: Stretch| self.length(part).is_some_and(|length| length >= gap) && is_countable(part);
        let cuts = ends
            .into_iter()
            .filter(|&cut| longest > LOPSIDED * shortest && has_room((from, cut)) && has_room((cut, to)));
        let coarsest_step = |cut: f64| {
            let steps = std::iter::successors(Some(RoundStep::at_least(to - from)), |step| Some(step.finer()));
            steps.take(6).find(|step| is_multiple(cut, step.size()))
        };
        let off_middle = |cut: f64| (cut - from.midpoint(to)).abs();
        cuts.max_by(|&a, &b| coarsest_step(a).cmp(&coarsest_step(b)).then(off_middle(b).total_cmp(&off_middle(a))))
            .map(|cut| vec![from, cut, to])
    }

    /// The ticks within a stretch between two numbers.
    fn unnumbered(&self, stretch: Stretch) -> Vec<(f64, Rank)> {
        let Some(ends) = self.divide(stretch, MOST_FINE_PARTS, self.tick_gap) else { return Vec::new() };
        let step = round_step(ends[1] - ends[0]);
        let middle = step.size() * if step.digit() == 5 { 2.0 } else { 5.0 };
        let rank = |value: f64| if is_multiple(value, middle) { Rank::Middle } else { Rank::Fine };
        ends[1..ends.len() - 1].iter().map(|&value| (value, rank(value))).collect()
    }

    /// The ends of the most round parts, from 2 to `most`, that are all `gap` long.
    fn divide(&self, (from, to): Stretch, most: u32, gap: f64) -> Option<Vec<f64>> {
        // Below this, doubles no longer tell round values apart.
        let finest = ((to - from) / f64::from(most)).max(1e-12 * from.abs().max(to.abs()));
        let has_room = |part: Stretch| self.length(part).is_none_or(|length| length >= gap);
        let mut step = RoundStep::at_least(finest);
        // A step of half the stretch is the coarsest, and the bound leaves room for its rounding.
        while step.size() < 0.6 * (to - from) {
            // Most steps fail at their first part, so their ends are listed only once they have passed.
            if let Some(ends) = even_ends((from, to), step)
                && ends.clone().zip(ends.clone().skip(1)).all(has_room)
            {
                return Some(ends.collect());
            }
            step = step.coarser();
        }
        let is_decade = self.axis.scale == Scale::Log && (to / from - 10.0).abs() < 1e-6;
        if !is_decade {
            return None;
        }
        let ends =
            |pattern: &[f64]| -> Vec<f64> { pattern.iter().map(|digit| digits::rounded(digit * from, 1)).collect() };
        DECADE_PATTERNS.into_iter().map(ends).find(|ends| between(ends).all(has_room))
    }

    /// The length of a stretch in millimetres, judged from its part on the scale; `None` if next to none is on it.
    fn length(&self, (from, to): Stretch) -> Option<f64> {
        let (start, end) = (from.max(self.axis.low), to.min(self.axis.high));
        let is_on_scale = end - start > 1e-6 * (to - from).min(self.axis.high - self.axis.low);
        is_on_scale.then(|| ((self.position)(end) - (self.position)(start)).abs() * (to - from) / (end - start))
    }

    /// Numbers on an even scale share their decimals; tiny and huge ones get a power of ten.
    fn labeller(&self, numbers: &[f64]) -> impl Fn(f64) -> String + use<> {
        let sizes = numbers.iter().map(|number| number.abs()).filter(|&size| size > 0.0);
        let (least, most) = crate::numeric::extent(sizes);
        let needs_powers = least < PLAIN_SIZES.start || most >= PLAIN_SIZES.end;
        let (shortest, longest) = crate::numeric::extent(between(numbers).map(|(from, to)| to - from));
        let is_even = self.axis.scale == Scale::Linear && longest < 2.6 * shortest;
        let shared = numbers.iter().map(|&number| digits::decimals_of(number)).max().filter(|_| is_even);
        move |value| {
            if value == 0.0 {
                "0".to_owned()
            } else if needs_powers {
                let text = format!("{value:e}").replace('e', "·10^{") + "}";
                text.strip_prefix("1·").map_or(text.clone(), str::to_owned)
            } else {
                digits::fixed(value, shared.unwrap_or_else(|| digits::decimals_of(value)))
            }
        }
    }
}

/// The multiples of `step` from one end of a stretch to the other, if both ends are among them.
fn even_ends((from, to): Stretch, step: RoundStep) -> Option<impl Iterator<Item = f64> + Clone> {
    let size = step.size();
    // An end that is tiny beside the step would pass for its multiple 0.
    let fits = is_multiple(from, size) && is_multiple(to, size) && (from == 0.0 || from.abs() > 0.5 * size);
    let counts = (from / size).round() as i64..=(to / size).round() as i64;
    fits.then(|| counts.map(move |count| step.times(count)))
}

/// The least round step that spans `length`, even if rounding has made that a little longer than a round one.
fn round_step(length: f64) -> RoundStep {
    RoundStep::at_least(0.99 * length)
}

fn between(ends: &[f64]) -> impl Iterator<Item = Stretch> + '_ {
    ends.windows(2).map(|pair| (pair[0], pair[1]))
}

fn is_multiple(value: f64, step: f64) -> bool {
    (value / step - (value / step).round()).abs() < 1e-3
}

#[cfg(test)]
mod tests {
    use super::*;

    fn numbers(axis: Axis, length: f64) -> String {
        let graduation =
            Graduation { axis, position: &|value| length * axis.share(value), tick_gap: 1.0, number_gap: 10.0 };
        let ticks = graduation.ticks(Language::En);
        assert!(
            ticks.windows(2).all(|pair| length * (axis.share(pair[1].value) - axis.share(pair[0].value)) >= 1.0 - 1e-9)
        );
        ticks
            .into_iter()
            .filter(|tick| tick.rank == Rank::Numbered)
            .map(|tick| tick.label)
            .collect::<Vec<_>>()
            .join(" ")
    }

    #[test]
    fn an_even_scale_has_round_numbers_and_a_plain_zero() {
        assert_eq!(numbers(Axis::new(-0.23, 0.4, Scale::Linear).unwrap(), 100.0), "−0.2 −0.1 0 0.1 0.2 0.3 0.4");
    }

    #[test]
    fn a_log_scale_is_divided_as_its_length_allows() {
        assert_eq!(numbers(Axis::new(0.1, 10.0, Scale::Log).unwrap(), 80.0), "0.1 0.2 0.5 1 2 5 10");
        assert_eq!(
            numbers(Axis::new(1e-20, 1.0, Scale::Log).unwrap(), 50.0),
            "10^{−20} 10^{−15} 10^{−10} 10^{−5} 10^{0}"
        );
    }
}
