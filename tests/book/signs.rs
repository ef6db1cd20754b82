//! The arrows of a figure of signs, times the solver's values, hold its half arch in equilibrium.

use kurbo::{Point, Vec2};

use super::pdf::{Book, Page};
use crate::support::{Scratch, eval};

/// The widths of the pens for forces and for faces.
const FORCE: f64 = 0.4;
const FACE: f64 = 0.45;

/// The half arch of a figure, which is a circle. y runs down, so a positive moment turns clockwise.
struct Half<'a> {
    page: &'a Page,
    springing: Point,
    crown: Point,
    thickness: f64,
    half_angle: f64,
    radius: f64,
}

impl<'a> Half<'a> {
    fn on(page: &'a Page) -> Self {
        let is_face = |(line, width): &&(Vec<Point>, f64)| (width - FACE).abs() < 1e-3 && line.len() > 40;
        let faces: Vec<&Vec<Point>> = page.lines.iter().filter(is_face).map(|(line, _)| line).collect();
        let [.., outer, inner] = faces[..] else { panic!("no arch") };
        let [springing, crown] = [0, outer.len() - 1].map(|end| outer[end].midpoint(inner[end]));
        let half_angle = 2.0 * (springing.y - crown.y).atan2(crown.x - springing.x);
        let radius = (crown.x - springing.x) / half_angle.sin();
        Self { page, springing, crown, thickness: outer[0].distance(inner[0]), half_angle, radius }
    }

    /// The straight or the curved arrow that lies nearest to the last label of this `letter` and `index`.
    fn arrow(&self, letter: &str, index: &str, is_curved: bool) -> &[Point] {
        let is_near = |place: Point| place.distance(self.springing.midpoint(self.crown)) < 0.6 * self.radius + 20.0;
        let is_label = |pair: &&[(String, kurbo::Rect)]| {
            pair[0].0 == letter && (index.is_empty() || pair[1].0 == index) && is_near(pair[0].1.center())
        };
        let label = self.page.texts.windows(2).find(is_label).unwrap()[0].1.center();
        let arrows = self
            .page
            .lines
            .iter()
            .filter(|(line, width)| (width - FORCE).abs() < 1e-3 && (line.len() > 2) == is_curved);
        let distance = |line: &[Point]| line.iter().map(|point| point.distance(label)).fold(f64::MAX, f64::min);
        &arrows.min_by(|one, other| distance(&one.0).total_cmp(&distance(&other.0))).unwrap().0
    }

    fn direction(&self, letter: &str, index: &str) -> Vec2 {
        let arrow = self.arrow(letter, index, false);
        (arrow[1] - arrow[0]).normalize()
    }

    /// 1 for clockwise, and −1 for anticlockwise.
    fn sense(&self, index: &str) -> f64 {
        let arrow = self.arrow("M", index, true);
        (arrow[1] - arrow[0]).cross(arrow[arrow.len() - 1] - arrow[1]).signum()
    }
}

#[test]
fn the_signs_of_a_ring_are_the_solvers() {
    let book = Book::built(&Scratch::new(), "kettner/tafel-02 kettner/tafel-04");
    let half = Half::on(book.page(2));
    // A thick ring on soft rock has large moments and shear, so that a wrong sign shows. Here r = 1 and p = 1.
    let point = [("phi_k", half.half_angle.to_degrees()), ("d_over_r", 0.4), ("mu", 1.0)];
    let value = |result: &str| eval(&format!("circle.water.{result}"), &point);
    let at_crown = half.direction("N", "S") * value("N_crown");
    let at_springing =
        half.direction("N", "K") * value("N_springing") + half.direction("Q", "K") * value("Q_springing");
    let chord = (half.crown - half.springing) / half.radius;
    // The water's resultant is square to the chord of the water face, and passes through the centre of the circle.
    assert!((at_crown + at_springing + chord.turn_90() * 1.2).length() < 1e-3);
    let to_crown = Vec2::new(0.0, -1.0);
    let of_forces = to_crown.cross(at_crown) + (to_crown - chord).cross(at_springing);
    let moments = [half.sense("S") * value("M_crown"), half.sense("K") * value("M_springing")];
    assert!((of_forces + moments[0] + moments[1]).abs() < 1e-3 && moments.iter().all(|moment| moment.abs() > 0.01));
    assert!(value("Q_springing").abs() > 0.1 && value("deflection") < 0.0);
    // A warmer air face would straighten the ring. Held back, that face is compressed, which M counts as negative.
    assert!(eval("circle.gradient.M_crown", &point) < 0.0 && eval("circle.heat.deflection", &point) > 0.0);
}

#[test]
fn the_signs_of_a_bridge_are_the_solvers() {
    let book = Book::built(&Scratch::new(), "bridges/parabola-forces bridges/parabola-moments");
    let half = Half::on(book.page(2));
    let span = 2.0 * (half.crown.x - half.springing.x);
    let to_springing = (half.springing - half.crown) / span;
    let point = [("rise_over_span", to_springing.y), ("d_over_span", half.thickness / span), ("position", 0.35)];
    // Each load, its direction, and its place from the crown. The longitudinal one acts at the crown's height.
    for (load, force) in [("vertical", Vec2::new(0.0, 1.0)), ("longitudinal", Vec2::new(-1.0, 0.0))] {
        let value = |result: &str| eval(&format!("gaber.{load}.{result}"), &point);
        let reaction = half.direction("A", "") * value("A") + half.direction("H", "") * value("H");
        let of_forces = to_springing.cross(reaction) + Vec2::new(-0.15, 0.0).cross(force);
        let moments = [half.sense("S") * value("M_crown"), half.sense("K") * value("M_springing")];
        assert!((of_forces + moments[0] + moments[1]).abs() < 1e-4, "{load}");
        assert!(moments.iter().all(|moment| moment.abs() > 1e-3), "{load}: {moments:?}");
        let is_drawn = |(line, width): &(Vec<Point>, f64)| {
            (width - FORCE).abs() < 1e-3
                && line[0].y < half.crown.y - 1.0
                && (line[1] - line[0]).normalize().dot(force) > 0.999
        };
        assert!(half.page.lines.iter().any(is_drawn), "{load}");
    }
    // The note on transverse loads.
    let at_springing = [point[0], point[1], ("position", 0.0), ("b_over_d", 3.0)];
    let [shear, torsion, bending] =
        ["A", "T_springing", "M_springing"].map(|result| eval(&format!("gaber.transverse.{result}"), &at_springing));
    let (sin, cos) = half.half_angle.sin_cos();
    assert!(
        [shear - 1.0, torsion + to_springing.y * cos, bending - to_springing.y * sin]
            .iter()
            .all(|miss| miss.abs() < 1e-6)
    );
}
