//! The outline of a symmetric arch, from the axis and the thickness law that the solver uses.

use kurbo::{Point, Vec2};

use super::draft::{CONCRETE, DOWN, Draft, POINT_DOT, UP, steps, turned};
use super::words;
use crate::arch::ring::{Law, Thickness};
use crate::arch::{Axis, Curve, Side};
use crate::draw::Ink;
use crate::language::Language;
use crate::numeric::search::last_where;

/// Places across a section, as shares of its thickness from the axis.
pub(super) const OUTER: f64 = 0.5;
pub(super) const AXIS: f64 = 0.0;
pub(super) const INNER: f64 = -0.5;

/// The straight pieces of a face. On a half circle of 100 mm they stray from it by 0.03 mm.
const PIECES: usize = 48;

/// An arch in any unit of length.
#[derive(Clone, Debug)]
pub(crate) struct Body {
    pub(super) axis: Axis,
    thickness: Thickness,
}

impl Body {
    /// `thicknesses` are those of the crown and the springing.
    pub(crate) fn new(half: Curve, law: Law, [crown, springing]: [f64; 2]) -> Self {
        let axis = Axis::symmetric(half);
        let thickness = Thickness::new(law, crown, springing, &axis.springing(Side::Right));
        Self { axis, thickness }
    }

    pub(crate) fn is_tapered(&self) -> bool {
        !self.thickness.is_constant()
    }

    pub(crate) fn is_elliptic(&self) -> bool {
        matches!(self.axis.right, Curve::Ellipse { .. })
    }

    /// Whether it has a size and a finite thickness throughout.
    pub(crate) fn is_drawable(&self) -> bool {
        let is_size = |length: f64| length.is_finite() && length > 0.0;
        is_size(self.axis.springing(Side::Right).x) && steps(0.0, 1.0, 4).all(|t| is_size(self.thickness_at(t)))
    }

    fn thickness_at(&self, t: f64) -> f64 {
        self.thickness.at(&self.axis.at(t), || t.abs()).0
    }

    /// The body at the scale at which the larger of its span and its rise takes `size` millimetres.
    pub(super) fn view(&self, size: f64) -> View<'_> {
        let end = self.axis.springing(Side::Right);
        View { body: self, scale: size / (2.0 * end.x).max(-end.y) }
    }
}

/// A body on the page, with the centre of its crown at the origin. t runs from −1 on the left to 1 on the right.
#[derive(Clone, Copy)]
pub(super) struct View<'a> {
    pub(super) body: &'a Body,
    /// Millimetres per unit of length.
    pub(super) scale: f64,
}

impl View<'_> {
    /// The point of the section at `t` that lies `across` it, from [`INNER`] to [`OUTER`].
    pub(super) fn at(self, t: f64, across: f64) -> Point {
        let point = self.body.axis.at(t).offset(across * self.body.thickness_at(t));
        Point::new(point.x * self.scale, -point.y * self.scale)
    }

    /// The thickness at `t` in millimetres.
    pub(super) fn thickness(self, t: f64) -> f64 {
        self.body.thickness_at(t) * self.scale
    }

    /// The unit vector along the axis, toward the right.
    pub(super) fn tangent(self, t: f64) -> Vec2 {
        let point = self.body.axis.at(t);
        Vec2::new(point.cos, -point.sin)
    }

    /// The unit vector along the section, away from the centre of curvature.
    pub(super) fn outward(self, t: f64) -> Vec2 {
        -self.tangent(t).turn_90()
    }

    /// The t at a share of the span from the left springing.
    pub(super) fn place(self, share: f64) -> f64 {
        let x = (2.0 * share - 1.0) * self.body.axis.springing(Side::Right).x;
        x.signum() * last_where(0.0, 1.0, |t| self.body.axis.at(t).x <= x.abs())
    }

    fn along(self, [from, to]: [f64; 2], across: f64) -> Vec<Point> {
        steps(from, to, PIECES).map(|t| self.at(t, across)).collect()
    }

    /// The part between two t, in section.
    pub(super) fn draw_part(self, draft: &mut Draft, ends: [f64; 2]) {
        let (outer, inner) = (self.along(ends, OUTER), self.along(ends, INNER));
        draft.fill(outer.iter().chain(inner.iter().rev()).copied().collect(), CONCRETE);
        // A label must not stand inside a thick ring either.
        outer.iter().zip(&inner).step_by(2).for_each(|(&outer, &inner)| draft.keep_clear(&[outer, inner]));
        // In a thinner arch the axis would merge with the faces.
        if self.thickness(0.0) > 1.2 {
            draft.line("sketch axis", self.along(ends, AXIS), draft.style.chain);
        }
        draft.line("sketch outer", outer, draft.style.outline);
        draft.line("sketch inner", inner, draft.style.outline);
        for t in ends {
            draft.line("sketch", [self.at(t, OUTER), self.at(t, INNER)], draft.style.outline);
        }
    }

    /// The whole arch between its abutments.
    pub(super) fn draw(self, draft: &mut Draft) {
        self.draw_part(draft, [-1.0, 1.0]);
        for t in [-1.0, 1.0] {
            let overhang = self.outward(t) * draft.style.unit;
            draft.ground([self.at(t, INNER) - overhang, self.at(t, OUTER) + overhang], self.tangent(t) * t);
        }
    }

    /// The thickness at `t`, between two arrows that point at the faces.
    pub(super) fn dimension_thickness(self, draft: &mut Draft, t: f64, markup: &str) {
        let reach = self.outward(t) * (2.4 * draft.style.unit);
        let (outer, inner) = (self.at(t, OUTER), self.at(t, INNER));
        draft.thin([outer, inner]);
        draft.arrow(outer + reach, outer);
        draft.arrow(inner - reach, inner);
        draft.label(markup, outer + reach * 0.75, self.tangent(t));
    }

    /// The thickness at a springing, set off behind the abutment.
    pub(super) fn dimension_springing(self, draft: &mut Draft, t: f64, markup: &str) {
        let behind = self.tangent(t) * t;
        draft.dimension([INNER, OUTER].map(|face| self.at(t, face)), behind * (2.3 * draft.style.unit), markup, behind);
    }
}

/// Names the crown, the springing and the two faces.
pub(super) fn name_parts(draft: &mut Draft, view: View, language: Language) {
    for (t, letter) in [(0.0, "S"), (1.0, "K")] {
        draft.dot(view.at(t, AXIS), POINT_DOT, Ink::BLACK);
        let side = turned(view.outward(t), -35.0);
        draft.label(letter, view.at(t, OUTER) + side * (0.5 * draft.style.unit), side);
    }
    draft.words(
        words::WATER_FACE.get(language),
        view.at(-0.3, OUTER) + UP * (0.8 * draft.style.unit),
        view.outward(-0.2),
    );
    draft.words(words::AIR_FACE.get(language), view.at(-0.3, INNER) + DOWN * (1.6 * draft.style.unit), DOWN);
}
