//! The means of an engineering drawing: arrows, dimensions, hatching, and labels that touch nothing.

use kurbo::{Line, Point, Rect, TranslateScale, Vec2};

use crate::draw::{Align, Ink, Item, Page, Pen, Quad, Room, Text};
use crate::numeric::Angle;
use crate::numeric::search::roughly_last_where;

/// Directions on the page.
pub(super) const UP: Vec2 = Vec2::new(0.0, -1.0);
pub(super) const DOWN: Vec2 = Vec2::new(0.0, 1.0);
pub(super) const LEFT: Vec2 = Vec2::new(-1.0, 0.0);
pub(super) const RIGHT: Vec2 = Vec2::new(1.0, 0.0);

/// The radii, in units, of the dot on a section that results belong to, and of that on a point with a name.
pub(super) const SECTION_DOT: f64 = 0.42;
pub(super) const POINT_DOT: f64 = 0.22;

/// The tone of cut concrete.
pub(super) const CONCRETE: Ink = Ink::grey(226);

/// The clear space around a label, in millimetres.
const CLEARANCE: f64 = 0.35;
/// The scale is found to one part in 2⁸ of the room's size.
const HALVINGS: usize = 8;

/// The sizes that do not change with the scale.
#[derive(Clone, Copy)]
pub(super) struct SketchStyle {
    /// The length of an arrowhead in millimetres. Gaps, overhangs and arrows are multiples of it.
    pub(super) unit: f64,
    text_size: f64,
    pub(super) outline: Pen,
    pub(super) thin: Pen,
    pub(super) chain: Pen,
    pub(super) hidden: Pen,
    pub(super) force: Pen,
}

impl SketchStyle {
    pub(super) const KEY: Self = Self {
        unit: 1.0,
        text_size: 2.3,
        outline: Pen::solid(0.22),
        thin: Pen::solid(0.1),
        chain: Pen::solid(0.1).dashed(&[1.8, 0.45, 0.25, 0.45]),
        hidden: Pen::solid(0.1).dashed(&[0.7, 0.45]),
        force: Pen::solid(0.25),
    };

    pub(super) const FIGURE: Self = Self {
        unit: 2.2,
        text_size: 3.1,
        outline: Pen::solid(0.45),
        thin: Pen::solid(0.16),
        chain: Pen::solid(0.16).dashed(&[5.0, 0.9, 0.5, 0.9]),
        hidden: Pen::solid(0.16).dashed(&[1.6, 0.9]),
        force: Pen::solid(0.4),
    };
}

/// A text that is to stand beside `anchor`, on the `side` that a unit vector gives.
struct PendingLabel {
    text: Text,
    anchor: Point,
    side: Vec2,
}

/// A drawing in millimetres about an origin of its own.
pub(super) struct Draft {
    pub(super) style: SketchStyle,
    items: Vec<Item>,
    /// What no label may touch.
    obstacles: Vec<Line>,
    labels: Vec<PendingLabel>,
}

/// The unit vector at an angle clockwise from [`UP`].
pub(super) fn bearing(angle: Angle) -> Vec2 {
    Vec2::new(angle.sin(), -angle.cos())
}

/// `direction` turned clockwise.
pub(super) fn turned(direction: Vec2, degrees: f64) -> Vec2 {
    let angle = Angle::from_degrees(degrees);
    direction * angle.cos() + direction.turn_90() * angle.sin()
}

/// The points of a circle between two bearings in degrees.
pub(super) fn arc(centre: Point, radius: f64, [from, to]: [f64; 2]) -> Vec<Point> {
    steps(from, to, 24).map(|degrees| centre + bearing(Angle::from_degrees(degrees)) * radius).collect()
}

/// The ends of `count` equal parts.
pub(super) fn steps(from: f64, to: f64, count: usize) -> impl DoubleEndedIterator<Item = f64> {
    (0..=count).map(move |step| from + (to - from) * step as f64 / count as f64)
}

fn length(vector: Vec2) -> f64 {
    vector.hypot2().sqrt()
}

pub(super) fn unit_vector(vector: Vec2) -> Vec2 {
    vector / length(vector).max(1e-12)
}

impl Draft {
    /// Puts a drawing into the middle of `room`, at the largest scale that fits. `draw` gets the scale as the
    /// millimetres that the larger side of its subject may take. If no scale fits, nothing is drawn.
    ///
    /// Returns the height that it takes.
    pub(super) fn fit(page: &mut Page, room: Rect, style: SketchStyle, draw: &dyn Fn(&mut Self, f64)) -> f64 {
        let mut best = None;
        roughly_last_where(HALVINGS, 0.0, room.width().max(room.height()), |scale| {
            let mut draft = Self { style, items: Vec::new(), obstacles: Vec::new(), labels: Vec::new() };
            draw(&mut draft, scale);
            let fits = |(_, used): &(Vec<Item>, Rect)| used.width() <= room.width() && used.height() <= room.height();
            draft.finish().filter(fits).map(|drawing| best = Some(drawing)).is_some()
        });
        let Some((items, used)) = best else { return 0.0 };
        page.place(items, TranslateScale::translate(room.center() - used.center()));
        used.height()
    }

    /// The items with the labels in place, and the box around them. `None` if a point is not finite.
    fn finish(mut self) -> Option<(Vec<Item>, Rect)> {
        if !self.obstacles.iter().all(|line| line.is_finite()) {
            return None;
        }
        let mut room = Room { strokes: self.obstacles, ..Room::boundless() };
        for label in self.labels.iter().filter(|label| !label.text.is_empty()) {
            if let Some(text) = room.first_free(label.places(self.style.unit), CLEARANCE) {
                room.taken.push(text.outline(CLEARANCE / 2.0));
                self.items.push(Item::Text(text));
            }
        }
        let strokes = room.strokes.iter().map(|line| Rect::from_points(line.p0, line.p1));
        let used = strokes.chain(room.taken.iter().map(Quad::bounds)).reduce(|one, other| one.union(other))?;
        Some((self.items, used))
    }

    pub(super) fn line(&mut self, class: &'static str, points: impl IntoIterator<Item = Point>, pen: Pen) {
        let points: Vec<Point> = points.into_iter().collect();
        self.keep_clear(&points);
        match self.items.last_mut() {
            Some(Item::Lines { lines, pen: last_pen, class: last_class, .. })
                if (*last_pen, *last_class) == (pen, class) =>
            {
                lines.push(points);
            }
            _ => self.items.push(Item::Lines { lines: vec![points], pen, class, name: None }),
        }
    }

    pub(super) fn thin(&mut self, points: impl IntoIterator<Item = Point>) {
        self.line("sketch", points, self.style.thin);
    }

    /// An axis or a line of symmetry.
    pub(super) fn chain(&mut self, points: impl IntoIterator<Item = Point>) {
        self.line("sketch", points, self.style.chain);
    }

    /// Keeps labels off a polyline that is not drawn.
    pub(super) fn keep_clear(&mut self, points: &[Point]) {
        self.obstacles.extend(points.windows(2).map(|ends| Line::new(ends[0], ends[1])));
    }

    pub(super) fn fill(&mut self, corners: Vec<Point>, ink: Ink) {
        self.keep_clear(&corners);
        self.items.push(Item::Area { corners, ink });
    }

    /// A circle whose radius is in units, filled with `ink`.
    pub(super) fn dot(&mut self, centre: Point, radius: f64, ink: Ink) {
        let radius = radius * self.style.unit;
        let rim = arc(centre, radius, [0.0, 360.0]);
        // To a program that reads a chart's SVG, a black circle is a point of the user's.
        if ink == Ink::BLACK {
            return self.fill(rim, ink);
        }
        self.keep_clear(&rim);
        self.items.push(Item::Circle { centre, radius, fill: Some(ink), pen: Some(self.style.thin) });
    }

    /// An arrowhead whose length is in units.
    fn head(&mut self, tip: Point, direction: Vec2, size: f64) {
        let back = unit_vector(direction) * (size * self.style.unit);
        let side = back.turn_90() * 0.2;
        self.fill(vec![tip, tip - back + side, tip - back - side, tip], Ink::BLACK);
    }

    /// An arrow along `points`. Its shaft ends inside the head, so that a wide pen leaves the tip sharp.
    fn pointer(&mut self, class: &'static str, mut points: Vec<Point>, pen: Pen, size: f64) {
        let (Some(&tip), Some(&tail)) = (points.last(), points.first()) else { return };
        let reach = size * self.style.unit;
        let before = points.iter().rev().copied().find(|&point| length(tip - point) >= reach).unwrap_or(tail);
        while points.len() > 1 && points.last().is_some_and(|&point| length(tip - point) < reach) {
            points.pop();
        }
        points.push(tip - unit_vector(tip - before) * (0.8 * reach).min(length(tip - before)));
        self.line(class, points, pen);
        self.head(tip, tip - before, size);
    }

    /// A single force or moment.
    pub(super) fn force(&mut self, points: impl IntoIterator<Item = Point>) {
        self.pointer("sketch force", points.into_iter().collect(), self.style.force, 1.3);
    }

    /// One of the arrows of a spread load.
    pub(super) fn load(&mut self, points: impl IntoIterator<Item = Point>) {
        self.pointer("sketch load", points.into_iter().collect(), self.style.thin, 0.8);
    }

    /// A thin arrow, as for a radius or a movement.
    pub(super) fn arrow(&mut self, from: Point, to: Point) {
        self.pointer("sketch", vec![from, to], self.style.thin, 1.0);
    }

    /// A force that points away from the viewer.
    pub(super) fn receding_force(&mut self, centre: Point) {
        const RADIUS: f64 = 0.9;
        self.dot(centre, RADIUS, Ink::WHITE);
        for degrees in [45.0, 135.0] {
            let reach = turned(UP, degrees) * (RADIUS * self.style.unit);
            self.line("sketch force", [centre - reach, centre + reach], self.style.force);
        }
    }

    /// A dimension along `points`, straight or curved. If it is too short for its arrowheads, they stand outside.
    pub(super) fn measure(&mut self, points: &[Point]) {
        let (&[first, second, ..], &[.., last_but_one, last]) = (points, points) else { return };
        self.thin(points.iter().copied());
        let is_short = length(last - first) < 2.6 * self.style.unit;
        for (end, outward) in [(first, first - second), (last, last - last_but_one)] {
            if is_short {
                self.arrow(end + unit_vector(outward) * (1.7 * self.style.unit), end);
            } else {
                self.head(end, outward, 1.0);
            }
        }
    }

    /// The distance between two points, set off by `offset` on extension lines, and labelled on `side`.
    pub(super) fn dimension(&mut self, ends: [Point; 2], offset: Vec2, markup: &str, side: Vec2) {
        for end in ends.into_iter().filter(|_| offset != Vec2::ZERO) {
            self.extension(end, end + offset);
        }
        self.measure(&ends.map(|end| end + offset));
        self.label(markup, ends[0].midpoint(ends[1]) + offset, side);
    }

    /// A thin line from a point of the subject to a little beyond a dimension line.
    pub(super) fn extension(&mut self, from: Point, to: Point) {
        self.thin([from, to + unit_vector(to - from) * (0.6 * self.style.unit)]);
    }

    /// The angle between two bearings in degrees, labelled outside of its arc, or inside for a `side` of −1.
    pub(super) fn angle(&mut self, centre: Point, radius: f64, bearings: [f64; 2], markup: &str, side: f64) {
        self.measure(&arc(centre, radius, bearings));
        let middle = turned(UP, f64::midpoint(bearings[0], bearings[1]));
        self.label(markup, centre + middle * radius, middle * side);
    }

    /// The face of a rigid body between two points, hatched on the side `behind`.
    pub(super) fn ground(&mut self, [from, to]: [Point; 2], behind: Vec2) {
        let (along, depth) = (unit_vector(to - from), 1.15 * self.style.unit);
        let pitch = 0.35 + 0.35 * self.style.unit;
        let width = length(to - from);
        // The strokes at both ends are cut short, so that the hatching fills a rectangle.
        for start in steps(-depth, width, ((width + depth) / pitch).clamp(2.0, 200.0) as usize) {
            let (near, far) = ((-start).max(0.0), depth.min(width - start));
            if far > near + 1e-9 {
                self.thin([near, far].map(|deep| from + along * (start + deep) + behind * deep));
            }
        }
        self.line("sketch abutment", [from, to], self.style.outline);
    }

    /// A symbol near `anchor`, on `side` if there is room. One that finds no room at all is left out.
    pub(super) fn label(&mut self, markup: &str, anchor: Point, side: Vec2) {
        let text = Text::new(markup, self.style.text_size).class("sketch");
        self.labels.push(PendingLabel { text, anchor, side: unit_vector(side) });
    }

    /// Words, which are set smaller than symbols.
    pub(super) fn words(&mut self, markup: &str, anchor: Point, side: Vec2) {
        let text = Text::new(markup, 0.8 * self.style.text_size).inked(Ink::grey(50)).class("sketch");
        self.labels.push(PendingLabel { text, anchor, side: unit_vector(side) });
    }
}

impl PendingLabel {
    /// The text in each place that would do, the best first.
    fn places(&self, unit: f64) -> impl Iterator<Item = Text> {
        const GAPS: [f64; 4] = [0.1, 0.5, 1.0, 1.7];
        const TURNS: [f64; 7] = [0.0, 30.0, -30.0, 60.0, -60.0, 90.0, -90.0];
        let bounds = self.text.outline(CLEARANCE).bounds();
        let on_side = GAPS.into_iter().flat_map(|gap| TURNS.map(|turn| (gap, turn)));
        on_side.chain(GAPS.map(|gap| (gap, 180.0))).map(move |(gap, turn)| {
            let side = turned(self.side, turn);
            // At this distance the box clears a line through the anchor that is square to `side`.
            let reach = (side.x.abs() * bounds.width() + side.y.abs() * bounds.height()) / 2.0;
            let centre = self.anchor + side * (reach + gap * unit);
            self.text.clone().at(centre - bounds.center().to_vec2(), Align::Start)
        })
    }
}
