//! The ticks of one scale.

use kurbo::{Line, Point, Vec2};

use super::{NamedScale, Spine};
use crate::draw::{Axis, Graduation, Item, Page, Pen, Rank, Scale, Text, Tick};
use crate::language::Language;
use crate::numeric::digits::{decimals_of, fixed};

/// The distance of ticks along a scale, and the least that any two may have.
const TICK_GAP: f64 = 0.62;
const LEAST_TICK_GAP: f64 = 0.55;
/// The lines of a grid must lie farther apart than ticks, or it prints as a grey area.
const GRID_GAP: f64 = 1.0;
/// The least distance between numbers along a scale, and the size of their type, in millimetres.
const NUMBER_GAP: f64 = 7.0;
pub(super) const NUMBER_SIZE: f64 = 2.6;
/// A tick within this many millimetres of the end of a range counts as standing on it.
const AT_END: f64 = 0.002;
/// A scale may get logarithmic ticks only if its ends have more than this ratio.
const LEAST_LOG_RATIO: f64 = 25.0;

/// A tick's length and pen width in millimetres, and its class in the SVG.
struct TickStyle {
    length: f64,
    width: f64,
    class: &'static str,
}

fn tick_style(rank: Rank) -> TickStyle {
    match rank {
        Rank::Fine => TickStyle { length: 1.3, width: 0.11, class: "fine-ticks" },
        Rank::Middle => TickStyle { length: 2.1, width: 0.14, class: "middle-ticks" },
        Rank::Numbered => TickStyle { length: 3.1, width: 0.22, class: "numbered-ticks" },
    }
}

/// One graduation of a line.
pub(super) struct Ruler<'a> {
    pub(super) scale: &'a NamedScale<'a>,
    /// The ticks in rising order of value, each with its stroke from the spine outward.
    pub(super) ticks: Vec<(Tick, Line)>,
    /// The values at which the drawn line ends.
    pub(super) ends: [f64; 2],
    /// 1 or −1: the side of the line on which the ticks stand.
    side: f64,
    /// Whether it is the second graduation of another's line.
    is_second: bool,
    /// If its ticks run on as the lines of a grid, this leads from one end of such a line to the other.
    grid: Option<Vec2>,
}

impl<'a> Ruler<'a> {
    /// Its ticks face away from the `others`, and give way to those of `earlier` rulers.
    pub(super) fn new(
        scale: &'a NamedScale<'a>,
        others: impl Iterator<Item = Point>,
        earlier: &[Self],
        language: Language,
    ) -> Self {
        Self::on_side(scale, open_side(scale.spine, others, earlier), None, earlier, language)
    }

    /// One edge of a grid, of which `across` is the next. Its ticks face outward.
    pub(super) fn of_grid(scale: &'a NamedScale<'a>, across: &Spine, language: Language) -> Self {
        let reach = across.point(across.axis.high) - across.point(across.axis.low);
        let side = -scale.spine.direction(scale.needed.low).turn_90().dot(reach).signum();
        Self::on_side(scale, side, Some(reach), &[], language)
    }

    /// A second graduation of this one's line, with its ticks on the other side.
    pub(super) fn backed_by(&self, scale: &'a NamedScale<'a>, earlier: &[Self], language: Language) -> Self {
        let middle = |spine: &Spine| spine.value(spine.length() / 2.0);
        let agreement =
            scale.spine.direction(middle(scale.spine)).turn_90().dot(self.outward(middle(self.scale.spine)));
        Self { is_second: true, ..Self::on_side(scale, -agreement.signum(), None, earlier, language) }
    }

    fn on_side(scale: &'a NamedScale<'a>, side: f64, grid: Option<Vec2>, earlier: &[Self], language: Language) -> Self {
        let NamedScale { spine, needed, .. } = scale;
        let mut ticks = graduate(scale, if grid.is_some() { GRID_GAP } else { TICK_GAP }, language);
        let values = || ticks.iter().map(|tick| tick.value);
        let is_at = |value: f64, end: f64| (spine.distance(value) - spine.distance(end)).abs() < AT_END;
        let ends = [
            values().rfind(|&value| value < needed.low || is_at(value, needed.low)).unwrap_or(needed.low),
            values().find(|&value| value > needed.high || is_at(value, needed.high)).unwrap_or(needed.high),
        ];
        ticks.retain(|tick| (ends[0]..=ends[1]).contains(&tick.value));
        number_ends(&mut ticks, scale, language);
        let mut ruler = Self { scale, ticks: Vec::new(), ends, side, is_second: false, grid };
        for tick in ruler.thinned(&ticks, earlier) {
            let foot = spine.point(tick.value);
            let tip = foot + ruler.outward(tick.value) * tick_style(tick.rank).length;
            ruler.ticks.push((tick, Line::new(foot, tip)));
        }
        ruler
    }

    /// The unit vector in which a tick at `value` points.
    pub(super) fn outward(&self, value: f64) -> Vec2 {
        self.scale.spine.direction(value).turn_90() * self.side
    }

    /// Every line that it draws.
    pub(super) fn strokes(&self) -> Vec<Line> {
        let corners = self.corners();
        let pieces = corners.windows(2).map(|pair| Line::new(pair[0], pair[1]));
        pieces.chain(self.ticks.iter().map(|&(_, line)| line)).collect()
    }

    /// The line through the grid for each tick, and for each end of the scale.
    pub(super) fn grid_lines(&self) -> Vec<(Rank, Line)> {
        let feet = self.ticks.iter().map(|(tick, line)| (tick.rank, line.p0));
        let feet = feet.chain([(Rank::Numbered, self.scale.spine.point(self.ends[1]))]);
        feet.filter_map(|(rank, foot)| Some((rank, Line::new(foot, foot + self.grid?)))).collect()
    }

    pub(super) fn draw_grid(&self, page: &mut Page) {
        for rank in Rank::ALL.into_iter().filter(|_| self.grid.is_some()) {
            let lines = self.grid_lines().into_iter().filter(|(own, _)| *own == rank);
            page.segments("grid", lines.map(|(_, line)| line), super::net::curve_pen(rank));
        }
    }

    pub(super) fn draw(&self, page: &mut Page) {
        let mut push = |class, lines: Vec<Vec<Point>>, width| {
            if !lines.is_empty() {
                page.items.push(Item::Lines {
                    lines,
                    pen: Pen::solid(width),
                    class,
                    name: Some(self.scale.name.clone()),
                });
            }
        };
        push(if self.is_second { "second-scale" } else { "scale" }, vec![self.corners()], 0.25);
        for rank in Rank::ALL {
            let TickStyle { width, class, .. } = tick_style(rank);
            let of_rank = self.ticks.iter().filter(|(tick, _)| tick.rank == rank);
            push(class, of_rank.map(|(_, line)| vec![line.p0, line.p1]).collect(), width);
        }
    }

    /// The `ticks` without those that come too near another. Each takes all of its rank and below with it,
    /// up to the next numbers, because a single gap would be miscounted.
    fn thinned(&self, ticks: &[Tick], earlier: &[Self]) -> Vec<Tick> {
        // Judged a little above the foot, two scales may stand back to back or end in one point.
        let place = |ruler: &Self, tick: &Tick| ruler.scale.spine.point(tick.value) + ruler.outward(tick.value) * 0.5;
        let mut taken: Vec<Point> =
            earlier.iter().flat_map(|ruler| ruler.ticks.iter().map(move |(tick, _)| place(ruler, tick))).collect();
        let mut kept = Vec::new();
        for stretch in ticks.chunk_by(|one, next| one.rank != Rank::Numbered && next.rank != Rank::Numbered) {
            let start = taken.len();
            let is_crowded = |tick: &&Tick| {
                let own = place(self, tick);
                let is_near = taken.iter().any(|other| other.distance_squared(own) < LEAST_TICK_GAP * LEAST_TICK_GAP);
                taken.push(own);
                is_near
            };
            let worst = stretch.iter().filter(is_crowded).map(|tick| tick.rank).max();
            let clear = stretch.iter().filter(|tick| Some(tick.rank) > worst);
            taken.splice(start.., clear.clone().map(|tick| place(self, tick)));
            kept.extend(clear.cloned());
        }
        kept
    }

    fn corners(&self) -> Vec<Point> {
        self.scale.spine.polyline(self.ends[0], self.ends[1])
    }
}

/// The round ticks of a scale. They are logarithmic if its range is wide and its values are spread that way.
fn graduate(scale: &NamedScale, tick_gap: f64, language: Language) -> Vec<Tick> {
    let spine = scale.spine;
    let position = |value: f64| spine.distance(value);
    let off_middle = |axis: Axis| (position(axis.value(0.5)) - spine.length() / 2.0).abs();
    let logarithmic = Axis::new(spine.axis.low, spine.axis.high, Scale::Log).ok();
    let axis = logarithmic
        .filter(|&axis| axis.high > LEAST_LOG_RATIO * axis.low && off_middle(axis) < off_middle(spine.axis))
        .unwrap_or(spine.axis);
    let ticks = |number_gap: f64| {
        let mut ticks = Graduation { axis, position: &position, tick_gap, number_gap }.ticks(language);
        ticks.iter_mut().filter(|tick| tick.rank == Rank::Numbered).for_each(|tick| tick.label += scale.unit_sign);
        ticks
    };
    let dense = ticks(NUMBER_GAP);
    // The numbers of a first try show how much room the widest needs.
    let numbered = dense.iter().filter(|tick| tick.rank == Rank::Numbered);
    ticks(numbered.map(|tick| room(tick, spine)).fold(NUMBER_GAP, f64::max))
}

/// The length of scale that a tick's number takes. Numbers stand upright, so along a scale that
/// lies flat they need their width.
fn room(tick: &Tick, spine: &Spine) -> f64 {
    let along = spine.direction(tick.value);
    let width = Text::new(&tick.label, NUMBER_SIZE).width();
    ((width + 2.0) / along.x.abs()).min((NUMBER_SIZE + 1.0) / along.y.abs())
}

/// Numbers the first and the last tick where there is room, so that no tick needs extrapolating.
fn number_ends(ticks: &mut [Tick], scale: &NamedScale, language: Language) {
    let spine = scale.spine;
    // Each round treats the first tick and then reverses the ticks, so that two rounds restore their order.
    for _ in 0..2 {
        let Some(next) = ticks.iter().find(|tick| tick.rank == Rank::Numbered) else { return };
        let decimals = next.label.rsplit_once(['.', ',']).map_or(0, |(_, rest)| rest.len() - scale.unit_sign.len());
        let value = ticks[0].value;
        let digits = if value == 0.0 { 0 } else { decimals.max(decimals_of(value)) };
        let label = language.number(&fixed(value, digits)) + scale.unit_sign;
        let end = Tick { value, rank: Rank::Numbered, label };
        let has_room = (spine.distance(value) - spine.distance(next.value)).abs() >= room(&end, spine);
        if has_room && !ticks.iter().any(|tick| tick.label.contains('^')) {
            ticks[0] = end;
        }
        ticks.reverse();
    }
}

/// The side of `spine` on which the `others` and the `earlier` ticks leave more room; the right of
/// the page if both have about as much, and plenty.
fn open_side(spine: &Spine, others: impl Iterator<Item = Point>, earlier: &[Ruler]) -> f64 {
    // The room is probed at the ends of this many equal parts, about where the numbers would stand.
    const PARTS: u32 = 10;
    const PROBE_DISTANCE: f64 = 8.0;
    // Where no obstacle is within this many millimetres of a probe, a small bonus favours the right.
    const PLENTY: f64 = 20.0;
    const RIGHT_BONUS: f64 = 0.02;
    let tips = earlier.iter().flat_map(|ruler| &ruler.ticks).map(|(_, line)| line.p1);
    let obstacles: Vec<Point> = others.chain(tips).collect();
    let room_at = |index: u32, side: f64| {
        let value = spine.value(spine.length() * f64::from(index) / f64::from(PARTS));
        let outward = spine.direction(value).turn_90() * side;
        let probe = spine.point(value) + outward * PROBE_DISTANCE;
        let nearest = obstacles.iter().map(|point| point.distance_squared(probe)).fold(f64::INFINITY, f64::min);
        nearest.sqrt().sqrt() + if nearest > PLENTY * PLENTY { RIGHT_BONUS * outward.x } else { 0.0 }
    };
    let room = |side: f64| (0..=PARTS).map(|index| room_at(index, side)).sum::<f64>();
    if room(1.0) >= room(-1.0) { 1.0 } else { -1.0 }
}
