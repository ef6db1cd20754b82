//! The table `axis` of a ring or a bridge.

use super::keys::quantity::{ANGLE, LENGTH};
use super::keys::usual::SPAN;
use super::keys::{Context, Entry, KEY, Key, Replaces, SIZE, Sided, When, both, choices, keys, number};
use super::kind::Kind;
use crate::arch::ring::Line;
use crate::arch::{Axis, Curve, Piece, Side, bridge};
use crate::error::Result;
use crate::numeric::Angle;
use crate::numeric::digits::{rounded, shortest};
use crate::numeric::search::last_where;

/// A size that is to follow from the width of the arch is sought within this factor of that width.
const SIZE_REACH: f64 = 1e4;
/// The sum of a basket's angles is rounded to this many digits, so that a right angle stays one.
const ANGLE_DIGITS: usize = 11;

/// Far beyond any dam or model of one, and narrow enough that no power of a length overflows.
pub(super) const RING_LENGTH: Key = number(LENGTH, 1e-4..=1e6);
const DISTANCE: Key = RING_LENGTH.depending(|key, case| for_bridges(key, case, key.within(SIZE)));
const OPENING: Key = number(ANGLE, 0.01..=90.0).depending(|key, case| for_bridges(key, case, key.within(1e-3..=90.0)));
const RINGS: &[Kind] = &[Kind::Ring, Kind::Dam];

fn for_bridges(key: Key, case: Context, of_bridge: Key) -> Key {
    if case.kind == Kind::Bridge { of_bridge } else { key }
}

choices!(
    enum Shape {
        Circle = "circle",
        Basket = "basket",
        Ellipse = "ellipse",
        Parabola = "parabola",
        Catenary = "catenary",
    }
);
choices!(Line: "centre" => Line::Centre, "water-face" => Line::WaterFace);

keys! {
    struct AxisKeys {
        /// The curve of the axis.
        shape: Entry<Shape> = KEY
            .called(&["type", "form"])
            .depending(|key, case| for_bridges(key.without("catenary"), case, key.without("ellipse"))),
        /// The radius of a circle. In the `valley` of a dam, also that of a parabola at its crown.
        radius: Entry<f64> = DISTANCE.called(&["r"]),
        /// The distance between the ends of the axis.
        chord: Entry<f64> =
            DISTANCE.usual(&SPAN).or(&["radius"]).replaces(&[Replaces("b", When::Beside(&["alpha"]))]),
        /// The same, measured square to the crown's section.
        span: Entry<f64> = DISTANCE.usual(&SPAN).or(&["radius", "chord"]),
        /// For a parabola, that distance from the crown to one springing.
        half_span: Entry<f64> =
            DISTANCE.usual(&SPAN).replaces(&[Replaces("chord", When::Always), Replaces("span", When::Always)]),
        /// The height of the crown above the springing.
        rise: Entry<f64> =
            DISTANCE.called(&["f", "height"]).replaces(&[Replaces("phi_k", When::Beside(&["chord", "span"]))]),
        /// The parameter ϑ of an ellipse at the springing.
        theta_k: Entry<f64> = OPENING.only(RINGS),
        /// The angle between the sections at the crown and at the springing.
        phi_k: Entry<f64> = OPENING.or(&["theta_k"]).called(&["half_angle", "angle"]),
        /// The arcs of a basket from the crown outward, 90° in all at the most.
        arcs: Entry<Vec<ArcKeys>> = KEY.times(1..=20).depending(|key, case| for_bridges(key, case, key.times(1..=100))),
        /// The length of a tangent at the end of a circle or a basket.
        straight: Entry<f64> = number(LENGTH, 0.0..=1e6).default(0.0).only(RINGS),
        /// The half axis of an ellipse across the valley.
        a: Entry<f64> = RING_LENGTH.only(RINGS),
        /// Its half axis along the valley.
        b: Entry<f64> = RING_LENGTH.usual(&SPAN).only(RINGS),
        /// Gives that across the valley as b / cos α.
        alpha: Entry<f64> = number(ANGLE, 0.0..=89.9).or(&["a"]).only(RINGS),
        /// The line that these keys describe.
        line: Entry<Line> = KEY.default_word("centre").only(RINGS),
    }

    struct ArcKeys {
        /// The radius of the arc.
        radius: Entry<f64> = DISTANCE.needed(),
        /// The angle that it spans.
        angle: Entry<f64> = OPENING.needed(),
    }
}

/// Makes one half of an axis from the size that the case left out. A half that lacks no size ignores the argument.
type HalfOfSize = Box<dyn Fn(f64) -> Curve>;

pub(super) fn read(axis: &Sided<AxisKeys>) -> Result<Axis> {
    let halves = &axis.halves;
    let shapes = both(halves.each_ref(), |half| half.shape.get())?;
    let has_rise = halves.iter().any(|half| half.rise.is_given());
    match shapes {
        [Shape::Circle, Shape::Circle] if has_rise && !halves[0].radius.is_given() => {
            axis.through_points(bridge::Shape::Circle)
        }
        [Shape::Parabola, Shape::Parabola] if !halves.iter().any(|half| half.half_span.is_given()) => {
            axis.through_points(bridge::Shape::Parabola)
        }
        [Shape::Catenary, Shape::Catenary] => axis.through_points(bridge::Shape::Catenary),
        [Shape::Catenary, _] | [_, Shape::Catenary] => {
            Err(axis.shape.refuse("is a catenary on one half only").remedy("give one shape for both"))
        }
        _ => {
            let has_width = axis.width().is_given();
            let [left, right] = both(halves.each_ref(), |half| half.curve(has_width))?;
            let of_size = |size: f64| Axis { left: left(size), right: right(size) };
            if has_width { axis.of_width(of_size) } else { Ok(of_size(f64::NAN)) }
        }
    }
}

impl Sided<AxisKeys> {
    /// The curve through the springings and the crown.
    fn through_points(&self, shape: bridge::Shape) -> Result<Axis> {
        let distance = self.width().get()?;
        let rises = both(self.halves.each_ref(), |half| half.rise.get())?;
        let higher = &self.halves[usize::from(rises[1] > rises[0])];
        let step = if self.chord.is_given() { rises[1] - rises[0] } else { 0.0 };
        let span = if step == 0.0 { distance } else { (distance * distance - step * step).sqrt() };
        for half in &self.halves {
            half.rise.within(1e-6 * span..=10.0 * span, "a rise of 1e-6 to 10 spans")?;
        }
        let overhang = || higher.rise.refuse("makes the circle overhang a springing").remedy("lower it");
        shape.axis(span, rises).ok_or_else(overhang)
    }
}

impl AxisKeys {
    fn width(&self) -> &Entry<f64> {
        if self.chord.is_given() { &self.chord } else { &self.span }
    }

    /// Finds the size at which `of_size` gives an axis of the wanted width.
    fn of_width(&self, of_size: impl Fn(f64) -> Axis) -> Result<Axis> {
        let (width, wanted) = (self.width(), self.width().get()?);
        let is_narrower = |size: f64| {
            let axis = of_size(size);
            let [left, right] = Side::BOTH.map(|side| axis.springing(side));
            libm::hypot(right.x - left.x, if self.chord.is_given() { right.y - left.y } else { 0.0 }) <= wanted
        };
        let (least, most) = (wanted / SIZE_REACH, wanted * SIZE_REACH);
        if of_size(least) == of_size(most) {
            return Err(width.refuse("is one size too many").remedy("remove it, or the size that it is to replace"));
        }
        let is_least_narrower = is_narrower(least);
        if is_least_narrower == is_narrower(most) {
            return Err(width.refuse("does not fit the other sizes of the axis").remedy("change one of them"));
        }
        // The first search finds the order of the size, and the second its last digits.
        let holds = |size: f64| is_narrower(size) == is_least_narrower;
        let near = last_where(least, most, holds);
        Ok(of_size(last_where(near / 2.0, near * 2.0, holds)))
    }

    /// Reads one half. With `has_width`, its radius or a half axis may be left out.
    fn curve(&self, has_width: bool) -> Result<HalfOfSize> {
        let size = |entry: &Entry<f64>| if has_width { Ok(entry.value()) } else { entry.get().map(Some) };
        let fixed = |curve: Curve| -> HalfOfSize { Box::new(move |_| curve.clone()) };
        Ok(match self.shape.get()? {
            Shape::Circle => {
                let (radius, angle) = (size(&self.radius)?, Angle::from_degrees(self.phi_k.get()?));
                let end = self.straight_end()?;
                let arc = move |size: f64| Piece::arc(radius.unwrap_or(size), angle);
                Box::new(move |size| Curve::Pieces([arc(size)].into_iter().chain(end).collect()))
            }
            Shape::Basket => fixed(Curve::Pieces(self.basket()?.into_iter().chain(self.straight_end()?).collect())),
            Shape::Ellipse => self.ellipse(&size)?,
            Shape::Parabola | Shape::Catenary => {
                fixed(Curve::Parabola { half_span: self.half_span.get()?, rise: self.rise.get()? })
            }
        })
    }

    pub(super) fn straight_end(&self) -> Result<Option<Piece>> {
        let length = self.straight.value().filter(|&length| length != 0.0);
        length.map(|_| self.straight.within(1e-4.., "0, or at least 0.0001 m").map(Piece::straight)).transpose()
    }

    pub(super) fn basket(&self) -> Result<Vec<Piece>> {
        let (mut pieces, mut turn) = (Vec::new(), 0.0);
        for arc in self.arcs.items()? {
            let (radius, angle) = (arc.radius.get()?, Angle::from_degrees(arc.angle.get()?));
            pieces.push(Piece::arc(radius, angle));
            turn += angle.degrees();
        }
        if rounded(turn, ANGLE_DIGITS) > 90.0 {
            let complaint = format!("turn by {}° in one half", shortest(rounded(turn, ANGLE_DIGITS)));
            return Err(self.arcs.refuse(complaint).remedy("keep their sum within 90°"));
        }
        Ok(pieces)
    }

    fn ellipse(&self, size: &dyn Fn(&Entry<f64>) -> Result<Option<f64>>) -> Result<HalfOfSize> {
        let (b, alpha) = (size(&self.b)?, self.alpha.value().map(Angle::from_degrees));
        let a = if alpha.is_some() { None } else { size(&self.a)? };
        if a.is_none() && b.is_none() && alpha.is_none() {
            return Err(self.alpha.missing().remedy("give it, or one of the half axes `a` and `b`"));
        }
        let ends_at_normal = self.phi_k.is_given();
        let angle = Angle::from_degrees(if ends_at_normal { &self.phi_k } else { &self.theta_k }.get()?);
        Ok(Box::new(move |size| {
            let b = b.unwrap_or(size);
            let a = alpha.map_or(a.unwrap_or(size), |alpha| b / alpha.cos());
            // The normal of x = a sin ϑ, y = b cos ϑ leans by tan φ = (b/a) tan ϑ.
            let of_normal = Angle::from_radians(libm::atan2(a * angle.sin(), b * angle.cos()));
            Curve::Ellipse { a, b, end: if ends_at_normal { of_normal } else { angle } }
        }))
    }
}
