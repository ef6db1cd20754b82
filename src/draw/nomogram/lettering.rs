//! The words and numbers beside the scales. Each takes the first of its places that is free.

use kurbo::{Line, Point, Rect, Vec2};

use super::ruler::{NUMBER_SIZE, Ruler};
use super::{NetFamily, Spine};
use crate::draw::{Align, Page, Rank, Room, Text, Tick, is_struck};
use crate::numeric::Angle;

/// The white space around each text, in millimetres.
const CLEARANCE: f64 = 0.4;
/// A number that finds no room is tried at these shares of its size.
const NUMBER_SHARES: [f64; 3] = [1.0, 0.85, 0.7];
/// A symbol is shrunk to this many millimetres if it is wider.
const WIDEST_SYMBOL: f64 = 32.0;
/// If it then finds no room at an end, it is tried at these shares of its size.
const SYMBOL_SHARES: [f64; 2] = [0.8, 0.65];
/// The size of a caption in millimetres. No symbol is made smaller to fit at an end.
const CAPTION_SIZE: f64 = 2.5;
/// At last a symbol runs along its scale, beyond the numbers, at one of these distances in millimetres.
const BEYOND_NUMBERS: [f64; 4] = [11.0, 13.0, 15.0, 18.0];
/// An end of a scale counts as shared if another scale passes within this many millimetres.
const SHARED_END: f64 = 5.0;
/// The middle of a caption keeps this many millimetres from other scales, to leave no doubt whose it is.
const CAPTION_DISTANCE: f64 = 10.0;

/// One end of a scale.
#[derive(Clone, Copy)]
struct ScaleEnd {
    point: Point,
    /// The unit vector that continues the scale beyond this end.
    onward: Vec2,
    /// The unit vector toward the side that has no ticks.
    aside: Vec2,
}

#[derive(Clone)]
pub(super) struct Lettering {
    room: Room,
    /// The curves of a net, which only their own numbers may cover.
    net: Vec<Line>,
    placed: Vec<Text>,
}

impl Lettering {
    pub(super) fn new(frame: Rect, strokes: impl Iterator<Item = Line>, net: Vec<Line>) -> Self {
        Self { room: Room { strokes: strokes.collect(), ..Room::within(frame.inset(-0.6)) }, net, placed: Vec::new() }
    }

    pub(super) fn keep_clear_of(&mut self, line: Line) {
        self.room.strokes.push(line);
    }

    pub(super) fn is_struck_by(&self, line: Line) -> bool {
        self.room.taken.iter().any(|outline| outline.meets_line(line))
    }

    /// Numbers the long ticks: at the tip, or failing that at the foot, if that side of the line is bare.
    pub(super) fn number(&mut self, ruler: &Ruler, has_bare_side: bool) {
        for (tick, line) in ruler.ticks.iter().filter(|(tick, _)| tick.rank == Rank::Numbered) {
            let outward = ruler.outward(tick.value);
            let text = |share: f64| Text::new(&tick.label, share * NUMBER_SIZE).class("number");
            let places = |from: Point, direction: Vec2| {
                NUMBER_SHARES.into_iter().map(move |share| beyond(text(share), from, direction, 0.8))
            };
            if !self.place(places(line.p1, outward)) && has_bare_side {
                self.place(places(line.p0, -outward));
            }
        }
    }

    /// Names a scale. One without a bare side has no caption, so its heading gives the unit if there is room.
    pub(super) fn head(&mut self, ruler: &Ruler, rulers: &[Ruler], has_bare_side: bool) {
        let scale = ruler.scale;
        let needs_unit = !has_bare_side && !scale.symbol.is_empty() && scale.unit_sign.is_empty();
        if !(needs_unit && self.place_heading(&scale.symbol_with_unit, ruler, rulers, has_bare_side)) {
            self.place_heading(&scale.symbol, ruler, rulers, has_bare_side);
        }
    }

    /// Sets `markup` at the upper end, on a wide page the left one, or as near to an end as there is room.
    ///
    /// An end that it shares with another of the `rulers` comes last, and there the symbol
    /// leans to the side of its own ticks. Returns whether there was room.
    fn place_heading(&mut self, markup: &str, ruler: &Ruler, rulers: &[Ruler], has_bare_side: bool) -> bool {
        let spine = ruler.scale.spine;
        let text = Text::new(markup, 4.4).class("heading").shrunk_to(WIDEST_SYMBOL);
        let mut ends = [(ruler.ends[0], -1.0), (ruler.ends[1], 1.0)].map(|(value, sign)| ScaleEnd {
            point: spine.point(value),
            onward: spine.direction(value) * sign,
            aside: -ruler.outward(value),
        });
        let is_wide = self.room.frame.width() > self.room.frame.height();
        let along_page = |end: &ScaleEnd| if is_wide { end.point.x } else { end.point.y };
        ends.sort_by(|a, b| along_page(a).total_cmp(&along_page(b)));
        let others = other_points(ruler, rulers);
        let is_shared = |end: Point| others.iter().any(|other| other.distance_squared(end) < SHARED_END * SHARED_END);
        ends.sort_by_key(|end| is_shared(end.point));
        let mut near_ends = Vec::new();
        for gap in [3.2, 4.5, 7.0, 10.0] {
            for ScaleEnd { point, onward, aside } in ends {
                let directions =
                    if is_shared(point) { vec![onward - aside] } else { vec![onward, onward + aside, aside] };
                near_ends.extend(directions.into_iter().map(|direction| (point, direction.normalize(), gap)));
            }
        }
        let alongside = from_the_middle().filter(|_| has_bare_side).map(|share| {
            let value = spine.value(share * spine.length());
            (spine.point(value), -ruler.outward(value), 2.0)
        });
        let at = |text: &Text, &(from, direction, gap): &(Point, Vec2, f64)| beyond(text.clone(), from, direction, gap);
        let lengthwise = Text::new(markup, CAPTION_SIZE).class("heading");
        let is_legible = |text: &Text| text.width() >= lengthwise.width();
        let in_full = near_ends.iter().copied().chain(alongside).filter(|_| has_bare_side || is_legible(&text));
        let smaller = SYMBOL_SHARES.map(|share| text.clone().shrunk_to(share * text.width()));
        let shrunk = smaller.iter().filter(|text| is_legible(text));
        let shrunk = shrunk.flat_map(|text| near_ends.iter().map(|place| at(text, place)));
        let turned = from_the_middle()
            .flat_map(|share| BEYOND_NUMBERS.map(|gap| along(&lengthwise, ruler, share * spine.length(), gap)));
        self.place(in_full.map(|place| at(&text, &place)).chain(shrunk).chain(turned))
    }

    /// Runs the caption along the bare side, if the scale is long and straight enough somewhere,
    /// and far enough from the other `rulers` to leave no doubt whose caption it is.
    pub(super) fn caption(&mut self, ruler: &Ruler, rulers: &[Ruler]) {
        let spine = ruler.scale.spine;
        let text = Text::new(&ruler.scale.caption, CAPTION_SIZE).class("caption");
        let (half, length) = (text.width() / 2.0, spine.length());
        let middles = from_the_middle().map(|share| share * length);
        let middles = middles.filter(|middle| (half - 3.0..=length - half + 3.0).contains(middle));
        let others = other_points(ruler, rulers);
        let middles = middles.filter(|&middle| {
            let point = spine.point(spine.value(middle));
            others.iter().all(|other| other.distance_squared(point) > CAPTION_DISTANCE * CAPTION_DISTANCE)
        });
        self.place(middles.flat_map(|middle| [2.8, 3.6, 4.6].map(|gap| along(&text, ruler, middle, -gap))));
    }

    /// Sets the `name` of a pivot line beyond its upper end, or else beyond its lower.
    pub(super) fn name_pivot(&mut self, pivot: Line, name: &str) {
        let (text, onward) = (Text::new(name, 3.4).class("pivot-name"), (pivot.p0 - pivot.p1).normalize());
        self.place(
            [(pivot.p0, onward), (pivot.p1, -onward)]
                .into_iter()
                .map(|(end, onward)| beyond(text.clone(), end, onward, 2.0)),
        );
    }

    /// Numbers the curves at that end where more numbers find room, and sets the family's symbol beyond them.
    ///
    /// A number that has no room at either end stands on its curve.
    pub(super) fn number_curves(&mut self, family: &NetFamily) {
        let numbered = || family.curves.iter().filter(|(tick, _)| tick.rank == Rank::Numbered);
        let text = |tick: &Tick| Text::new(&tick.label, 0.9 * NUMBER_SIZE).class("curve-number");
        let end = |spine: &Spine, sign: f64| {
            let value = if sign < 0.0 { spine.axis.low } else { spine.axis.high };
            (spine.point(value), spine.direction(value) * sign)
        };
        // Where a curve meets the net's edge flatly, its number must turn aside.
        let at_end = |(tick, spine): &(Tick, Spine), sign: f64| {
            let (point, onward) = end(spine, sign);
            [0.0, 0.7, -0.7, 3.0, -3.0]
                .map(|aside| beyond(text(tick), point, (onward + onward.turn_90() * aside).normalize(), 0.9))
        };
        let room = |sign: f64| {
            let mut trial = self.clone();
            numbered().filter(|curve| trial.place(at_end(curve, sign).into_iter())).count()
        };
        let sign = if room(-1.0) >= room(1.0) { -1.0 } else { 1.0 };
        for curve @ (tick, spine) in numbered() {
            if !self.place([sign, -sign].into_iter().flat_map(|sign| at_end(curve, sign))) {
                let points = from_the_middle().map(|share| spine.point(spine.value(share * spine.length())));
                self.place_on_net(points.map(|point| text(tick).centred_on(point, Align::Middle)));
            }
        }
        let symbol = Text::new(&family.symbol, 4.0).class("heading").shrunk_to(WIDEST_SYMBOL);
        let middles =
            from_the_middle().filter_map(|share| family.curves.get((share * family.curves.len() as f64) as usize));
        let ends: Vec<(Point, Vec2)> = middles.map(|(_, spine)| end(spine, sign)).collect();
        let places = [8.0, 11.0, 14.0, 18.0, 5.0].into_iter().flat_map(|gap| ends.iter().map(move |&end| (end, gap)));
        self.place(places.map(|((point, onward), gap)| beyond(symbol.clone(), point, onward, gap)));
    }

    /// A number hides the sample `lines` and the curves that strike it.
    pub(super) fn draw(self, page: &mut Page, lines: &[Line]) {
        for (text, outline) in self.placed.into_iter().zip(self.room.taken) {
            if is_struck(&outline, lines) || is_struck(&outline, &self.net) {
                page.label(text)
            } else {
                page.text(text)
            }
        }
    }

    /// Sets the first of the `places` that is free and off the net. Returns whether there was one.
    fn place(&mut self, places: impl Iterator<Item = Text>) -> bool {
        let off_net = places.filter(|text| !is_struck(&text.outline(CLEARANCE), &self.net));
        let found = self.room.first_free(off_net, CLEARANCE);
        found.map(|text| self.set(text)).is_some()
    }

    fn place_on_net(&mut self, places: impl Iterator<Item = Text>) {
        if let Some(text) = self.room.first_free(places, CLEARANCE) {
            self.set(text);
        }
    }

    fn set(&mut self, text: Text) {
        self.room.taken.push(text.outline(CLEARANCE));
        self.placed.push(text);
    }
}

/// Points along those of the `rulers` that are not `ruler`.
fn other_points(ruler: &Ruler, rulers: &[Ruler]) -> Vec<Point> {
    let others = rulers.iter().filter(|other| !std::ptr::eq(other.scale.spine, ruler.scale.spine));
    others.flat_map(|other| other.scale.spine.points(2.0)).collect()
}

/// Shares of a scale's length: 0.5, 0.54, 0.46 and so on outward.
fn from_the_middle() -> impl Iterator<Item = f64> {
    (1..24).map(|index| 0.5 + f64::from(index / 2) * if index % 2 == 0 { 0.04 } else { -0.04 })
}

/// `text` turned along the `ruler`, with its middle at the distance `middle` on it, and `gap` toward its ticks.
fn along(text: &Text, ruler: &Ruler, middle: f64, gap: f64) -> Text {
    let (spine, half) = (ruler.scale.spine, text.width() / 2.0);
    let chord = spine.point(spine.value(middle + half)) - spine.point(spine.value(middle - half));
    // Steep text reads upward, and all other from the left.
    let forward = if chord.x - 0.2 * chord.y > 0.0 { chord } else { -chord };
    let value = spine.value(middle);
    let turned = text.clone().turned(Angle::from_radians(libm::atan2(forward.y, forward.x)));
    turned.centred_on(spine.point(value) + ruler.outward(value) * gap, Align::Middle)
}

/// Upright `text` that lies wholly `gap` beyond `from` in the unit `direction`. The ray points at
/// its near end if it is flat, and at its middle if it is steep.
fn beyond(text: Text, from: Point, direction: Vec2, gap: f64) -> Text {
    let half = text.outline(0.0).bounds().size() / 2.0;
    let aside = (2.5 * direction.x).clamp(-1.0, 1.0) * (half.width - half.height).max(0.0);
    let reach = half.width * direction.x.abs() + half.height * direction.y.abs() - aside * direction.x;
    text.centred_on(from + direction * (gap + reach) + Vec2::new(aside, 0.0), Align::Middle)
}
