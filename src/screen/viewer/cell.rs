//! A rectangle of x and the curves' parameter. It may be as thin as a line or a point.

use crate::numeric::digits::RoundStep;
use crate::numeric::extent;

/// Large cells get the higher degree. Small ones lie along kinks and edges, where a high degree gains nothing.
pub(super) const DEGREES: [usize; 2] = [18, 8];
const CUTS_OF_A_SMALL_CELL: u32 = 5;
/// In one direction: an area ends at about a thousandth of the range, and a line at a hundred-thousandth.
const MOST_CUTS_OF_AN_AREA: u32 = 10;
const MOST_CUTS_OF_A_LINE: u32 = 17;
/// A range whose ends have a larger ratio is cut near their geometric mean.
const WIDE_RATIO: f64 = 8.0;

/// A value of x and one of the curves' parameter.
pub(super) type Place = [f64; 2];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Cell {
    /// The least and the greatest value in each direction. Both belong to the cell.
    pub(super) ranges: [[f64; 2]; 2],
    cuts: [u32; 2],
}

impl Cell {
    pub(super) fn new(ranges: [[f64; 2]; 2]) -> Self {
        Self { ranges, cuts: [0; 2] }
    }

    /// The shortest stretch that crosses all `cells`, of the line on which the coordinate `direction` has this `value`.
    pub(super) fn line_across(cells: &[Self], direction: usize, value: f64) -> Option<Self> {
        let (mut line, along) = (Self::new([[value; 2]; 2]), 1 - direction);
        let largest = cells.iter().map(|cell| cell.cuts[along]).min()?;
        line.ranges[along] = extent(cells.iter().flat_map(|cell| cell.ranges[along])).into();
        line.cuts[along] = largest.saturating_sub(cells.len().ilog2());
        Some(line)
    }

    /// About how many of its size would fill the chart.
    pub(super) fn fineness(&self) -> f64 {
        f64::from(1 << (self.cuts[0] + self.cuts[1]))
    }

    pub(super) fn is_line(&self) -> bool {
        self.is_flat(0) || self.is_flat(1)
    }

    pub(super) fn is_flat(&self, direction: usize) -> bool {
        self.ranges[direction][0] == self.ranges[direction][1]
    }

    pub(super) fn degrees(&self) -> [usize; 2] {
        let degree = DEGREES[usize::from(self.cuts[0] + self.cuts[1] >= CUTS_OF_A_SMALL_CELL)];
        [0, 1].map(|direction| if self.is_flat(direction) { 0 } else { degree })
    }

    /// The direction in which it has been cut less often.
    pub(super) fn longer_direction(&self) -> usize {
        usize::from(self.is_flat(0) || (!self.is_flat(1) && self.cuts[1] < self.cuts[0]))
    }

    pub(super) fn contains(&self, place: Place) -> bool {
        self.ranges.iter().zip(place).all(|(&[low, high], value)| low <= value && value <= high)
    }

    /// Where `place` lies, from −1 to 1 in each direction.
    pub(super) fn local(&self, place: Place) -> [f64; 2] {
        [0, 1].map(|direction| {
            let [low, high] = self.ranges[direction];
            if low == high { 0.0 } else { 2.0 * (place[direction] - low) / (high - low) - 1.0 }
        })
    }

    /// All pairs of these [local](Self::local) coordinates, with the second varying fastest. The ends are exact.
    pub(super) fn grid(&self, [first, second]: &[Vec<f64>; 2]) -> Vec<Place> {
        let value = |direction: usize, local: f64| {
            let [low, high] = self.ranges[direction];
            if local == 1.0 { high } else { low + (high - low) * (local + 1.0) / 2.0 }
        };
        first.iter().flat_map(|&u| second.iter().map(move |&v| [value(0, u), value(1, v)])).collect()
    }

    /// Its two parts, unless it is too small. The cut is at a round value, where kinks and edges tend to lie.
    pub(super) fn cut(&self, direction: usize) -> Option<[Self; 2]> {
        let [low, high] = self.ranges[direction];
        let middle = if low > 0.0 && high > WIDE_RATIO * low { low.sqrt() * high.sqrt() } else { low.midpoint(high) };
        let leeway = 0.35 * (middle - low);
        let steps = std::iter::successors(Some(RoundStep::at_least(high - low)), |step| Some(step.finer()));
        let mut round = steps.take(4).map(|step| step.times((middle / step.size()).round() as i64));
        let at = round.find(|round| (round - middle).abs() <= leeway).unwrap_or(middle);
        let most_cuts = if self.is_line() { MOST_CUTS_OF_A_LINE } else { MOST_CUTS_OF_AN_AREA };
        (self.cuts[direction] < most_cuts && low < at && at < high).then(|| {
            [[low, at], [at, high]].map(|range| {
                let mut part = *self;
                part.ranges[direction] = range;
                part.cuts[direction] += 1;
                part
            })
        })
    }
}
