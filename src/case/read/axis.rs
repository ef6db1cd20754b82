//! The table `[axis]` of a ring or a bridge.

use super::{Fields, Rule, both, rule};
use crate::arch::bridge::Shape;
use crate::arch::{Axis, Curve, Piece, Side};
use crate::error::Result;
use crate::numeric::Angle;
use crate::numeric::digits::{rounded, shortest};
use crate::numeric::search::last_where;

/// A size that is to follow from the width of the arch is sought within this factor of that width.
const SIZE_REACH: f64 = 1e4;
/// The sum of a basket's angles is rounded to this many digits, so that a right angle stays one.
const ANGLE_DIGITS: usize = 11;

#[derive(Clone, Copy, PartialEq)]
enum Form {
    Circle,
    Basket,
    Ellipse,
    Parabola,
    Catenary,
}

/// Reads the axes that one kind of arch may have.
pub(in crate::case) struct AxisReader {
    pub(in crate::case) keys: &'static [&'static str],
    forms: [(&'static str, Form); 4],
    length: Rule<'static>,
    /// The rule for the angle that a half or one of its arcs spans.
    opening: Rule<'static>,
    most_arcs: usize,
}

#[rustfmt::skip]
pub(in crate::case) const OF_RINGS: AxisReader = AxisReader {
    keys: &[
        "shape", "radius", "phi_k", "arcs", "chord", "span", "half_span", "rise",
        "line", "straight", "a", "b", "alpha", "theta_k",
    ],
    forms: [("circle", Form::Circle), ("basket", Form::Basket), ("ellipse", Form::Ellipse), ("parabola", Form::Parabola)],
    length: rule::LENGTH,
    opening: Rule::new(0.01..=90.0, "an angle from 0.01° to 90°"),
    most_arcs: 20,
};

#[rustfmt::skip]
pub(in crate::case) const OF_BRIDGES: AxisReader = AxisReader {
    keys: &["shape", "radius", "phi_k", "arcs", "chord", "span", "half_span", "rise"],
    forms: [("circle", Form::Circle), ("basket", Form::Basket), ("parabola", Form::Parabola), ("catenary", Form::Catenary)],
    length: rule::SIZE,
    opening: Rule::new(1e-3..=90.0, "an angle from 0.001° to 90°"),
    most_arcs: 100,
};

/// Makes one half of an axis from the size that the case left out. A half that lacks no size ignores the argument.
type HalfOfSize = Box<dyn Fn(f64) -> Curve>;

impl AxisReader {
    /// Reads the [sided table](Fields::sided_table) `axis`.
    pub(in crate::case) fn read(&self, axis: &Fields) -> Result<Axis> {
        let halves = axis.halves(self.keys)?;
        let forms = both(halves.each_ref(), |half| half.choice("shape", &self.forms, None))?;
        let width = axis.either(&["radius", "chord", "span"])?.filter(|&name| name != "radius");
        let has_rise = halves.iter().any(|half| half.has("rise"));
        let shape = match forms {
            [Form::Circle, Form::Circle] if has_rise && !halves[0].has("radius") => Some(Shape::Circle),
            [Form::Parabola, Form::Parabola] if !halves.iter().any(|half| half.has("half_span")) => {
                Some(Shape::Parabola)
            }
            [Form::Catenary, _] | [_, Form::Catenary] if forms[0] != forms[1] => {
                return Err(axis.refuse("shape", "is a catenary on one half only").remedy("give one shape for both"));
            }
            [Form::Catenary, _] => Some(Shape::Catenary),
            _ => None,
        };
        if let Some(shape) = shape {
            return self.through_points(shape, axis, &halves, width.unwrap_or("span"));
        }
        let [left, right] = both([0, 1], |side| self.half(forms[side], &halves[side], width.is_some()))?;
        let of_size = |size: f64| Axis { left: left(size), right: right(size) };
        width.map_or_else(|| Ok(of_size(f64::NAN)), |name| self.of_width(axis, name, of_size))
    }

    /// The curve through the springings and the crown. `width` is the key that gives their distance.
    fn through_points(&self, shape: Shape, axis: &Fields, halves: &[Fields; 2], width: &str) -> Result<Axis> {
        let distance = axis.number(width, self.length)?;
        let rises = both(halves.each_ref(), |half| half.number("rise", self.length))?;
        let higher = &halves[usize::from(rises[1] > rises[0])];
        let step = if width == "chord" { rises[1] - rises[0] } else { 0.0 };
        let span = if step == 0.0 { distance } else { (distance * distance - step * step).sqrt() };
        for (half, rise) in halves.iter().zip(rises) {
            half.checked("rise", rise, Rule::new(1e-6 * span..=10.0 * span, "a rise of 1e-6 to 10 spans"))?;
        }
        let overhang = || higher.refuse("rise", "makes the circle overhang a springing").remedy("lower it");
        shape.axis(span, rises).ok_or_else(overhang)
    }

    /// Finds the size at which `of_size` gives an axis of the wanted width. `name` is `chord` or `span`.
    fn of_width(&self, axis: &Fields, name: &str, of_size: impl Fn(f64) -> Axis) -> Result<Axis> {
        let wanted = axis.number(name, self.length)?;
        let is_narrower = |size: f64| {
            let axis = of_size(size);
            let [left, right] = Side::BOTH.map(|side| axis.springing(side));
            libm::hypot(right.x - left.x, if name == "chord" { right.y - left.y } else { 0.0 }) <= wanted
        };
        let (least, most) = (wanted / SIZE_REACH, wanted * SIZE_REACH);
        if of_size(least) == of_size(most) {
            return Err(axis
                .refuse(name, "is one size too many")
                .remedy("remove it, or the size that it is to replace"));
        }
        let is_least_narrower = is_narrower(least);
        if is_least_narrower == is_narrower(most) {
            return Err(axis.refuse(name, "does not fit the other sizes of the axis").remedy("change one of them"));
        }
        // The first search finds the order of the size, and the second its last digits.
        let holds = |size: f64| is_narrower(size) == is_least_narrower;
        let near = last_where(least, most, holds);
        Ok(of_size(last_where(near / 2.0, near * 2.0, holds)))
    }

    /// Reads one half. With `has_width`, its radius or a half axis may be left out.
    fn half(&self, form: Form, fields: &Fields, has_width: bool) -> Result<HalfOfSize> {
        let size = |name: &str| {
            if has_width { fields.number_if(name, self.length) } else { fields.number(name, self.length).map(Some) }
        };
        let fixed = |curve: Curve| -> HalfOfSize { Box::new(move |_| curve.clone()) };
        Ok(match form {
            Form::Circle => {
                let (radius, angle) = (size("radius")?, fields.angle("phi_k", self.opening)?);
                let end = self.straight_end(fields)?;
                let arc = move |size: f64| Piece::arc(radius.unwrap_or(size), angle);
                Box::new(move |size| Curve::Pieces([arc(size)].into_iter().chain(end).collect()))
            }
            Form::Basket => {
                fixed(Curve::Pieces(self.arcs(fields)?.into_iter().chain(self.straight_end(fields)?).collect()))
            }
            Form::Ellipse => self.ellipse(fields, &size)?,
            Form::Parabola | Form::Catenary => fixed(Curve::Parabola {
                half_span: fields.number("half_span", self.length)?,
                rise: fields.number("rise", self.length)?,
            }),
        })
    }

    fn straight_end(&self, fields: &Fields) -> Result<Option<Piece>> {
        let is_given = fields.optional::<f64>("straight", "a length in m")?.is_some_and(|length| length != 0.0);
        is_given.then(|| fields.number("straight", self.length).map(Piece::straight)).transpose()
    }

    fn arcs(&self, fields: &Fields) -> Result<Vec<Piece>> {
        let arcs = fields.tables("arcs", &["radius", "angle"])?;
        if !(1..=self.most_arcs).contains(&arcs.len()) {
            let most = self.most_arcs;
            let remedy = format!("give 1 to {most} arcs from the crown outward, each as {{ radius = 80, angle = 20 }}");
            return Err(fields.refuse("arcs", format_args!("holds {} arcs", arcs.len())).remedy(remedy));
        }
        let (mut pieces, mut turn) = (Vec::new(), 0.0);
        for arc in arcs {
            let (radius, angle) = (arc.number("radius", self.length)?, arc.angle("angle", self.opening)?);
            pieces.push(Piece::arc(radius, angle));
            turn += angle.degrees();
        }
        if rounded(turn, ANGLE_DIGITS) > 90.0 {
            let complaint = format!("turn by {}° in one half", shortest(rounded(turn, ANGLE_DIGITS)));
            return Err(fields.refuse("arcs", complaint).remedy("keep their sum within 90°"));
        }
        Ok(pieces)
    }

    fn ellipse(&self, fields: &Fields, size: &dyn Fn(&str) -> Result<Option<f64>>) -> Result<HalfOfSize> {
        let b = size("b")?;
        let (a, alpha) = match fields.either(&["a", "alpha"])? {
            Some("alpha") => (None, Some(fields.angle("alpha", Rule::new(0.0..=89.9, "an angle from 0° to 89.9°"))?)),
            _ => (size("a")?, None),
        };
        if a.is_none() && b.is_none() && alpha.is_none() {
            return Err(fields.missing("alpha", "it, or one of the half axes `a` and `b`"));
        }
        let end = fields.either(&["theta_k", "phi_k"])?.unwrap_or("theta_k");
        let angle = fields.angle(end, self.opening)?;
        Ok(Box::new(move |size| {
            let b = b.unwrap_or(size);
            let a = alpha.map_or(a.unwrap_or(size), |alpha| b / alpha.cos());
            // The normal of x = a sin ϑ, y = b cos ϑ leans by tan φ = (b/a) tan ϑ.
            let of_normal = Angle::from_radians(libm::atan2(a * angle.sin(), b * angle.cos()));
            Curve::Ellipse { a, b, end: if end == "phi_k" { of_normal } else { angle } }
        }))
    }
}
