//! The body of a dam, between its levels too.
//!
//! x runs to the right, y upstream and z up. A place on the body is a ring's *place*, from −1 at the left springing to
//! 1 at the right, and an elevation.
//!
//! The water face at the crown, the radii there and the thickness at each place are [splines](Spline). The shapes of
//! the axes, each in radii of its crown, are blended, so circles stay circles and parabolas stay parabolas. Seen along
//! the valley, the springings lie on straight lines.

mod course;
mod spline;

use kurbo::Vec2;

use self::course::{Course, Heading};
pub(crate) use self::spline::{Between, Spline};
use crate::arch::ring::{Face, Line, Ring};
use crate::arch::{Side, Vector};
use crate::numeric::search::smooth_zero;

/// A ring in its dam.
#[derive(Clone, Debug)]
pub(crate) struct Level {
    pub(crate) elevation: f64,
    /// The y of the water face at the crown.
    pub(crate) water_face: f64,
    pub(crate) ring: Ring,
}

/// A section of a ring: a level line through the thickness.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Fibre {
    pub(crate) centre: Vector,
    /// From the centre to the water face.
    pub(crate) half: Vector,
}

impl Fibre {
    /// `across` is −1 at the air face and 1 at the water face.
    pub(crate) fn at(&self, across: f64) -> Vector {
        self.centre + self.half * across
    }

    pub(crate) fn thickness(&self) -> f64 {
        2.0 * self.half.norm()
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Body {
    /// There are two or more, from the crest down.
    pub(crate) levels: Vec<Level>,
    pub(crate) elevations: Vec<f64>,
    water_face: Spline,
    crown: Sections,
    /// Left, then right.
    halves: [Half; 2],
}

/// The axes of all levels on one side of the crown.
#[derive(Clone, Debug)]
struct Half {
    courses: Vec<Course>,
    radius: Spline,
}

/// The sections of all levels at one place.
#[derive(Clone, Debug)]
struct Sections {
    thickness: Spline,
    /// The share of the thickness that lies upstream of the axis.
    outer_share: Spline,
}

/// Half of the axis at one elevation, as if it were the right one.
struct HalfAxis<'a> {
    blend: Vec<(&'a Course, f64)>,
    radius: f64,
    /// The length to the springing, in radii.
    end: f64,
}

impl Sections {
    fn new(levels: &[Level], elevations: &[f64], place: f64) -> Self {
        let of_level = |Level { ring, .. }: &Level| {
            let t = ring.place(place);
            let (section, on_axis) = (ring.section(t), ring.axis.at(t));
            let face = section.face(Face::Water);
            let outer = match ring.line {
                Line::Centre => (face.y - on_axis.y) * on_axis.cos - (face.x - on_axis.x) * on_axis.sin,
                Line::WaterFace => 0.0,
            };
            (section.thickness, outer / section.thickness)
        };
        let (thickness, outer_share) = levels.iter().map(of_level).unzip();
        Self { thickness: Spline::of_length(elevations, thickness), outer_share: Spline::new(elevations, outer_share) }
    }

    /// The distance from the axis to the water face.
    fn outer(&self, at: Between) -> f64 {
        self.thickness.between(at) * self.outer_share.between(at)
    }
}

impl HalfAxis<'_> {
    fn at(&self, length: f64) -> Heading {
        let mut sum = Heading::default();
        for &(course, weight) in &self.blend {
            let Heading { point, tangent } = course.at(length);
            sum.point += point * (weight * self.radius);
            sum.tangent += tangent * weight;
        }
        sum
    }

    /// The length at which the axis comes nearest to `aim`, where a miss across the valley counts far more than one
    /// along it. That along it decides only for an axis that ends heading downstream.
    fn length_to(&self, aim: Vec2, guess: f64) -> f64 {
        const WEIGHT_ALONG: f64 = 1e-3;
        const MOST_DOUBLINGS: usize = 40;
        let overshoot = |length: f64| {
            let Heading { point, tangent } = self.at(length);
            (point.x - aim.x) * tangent.x.max(0.0) + WEIGHT_ALONG * (point.y - aim.y) * tangent.y
        };
        let mut doubled = std::iter::successors(Some(guess), |length| Some(2.0 * length)).take(MOST_DOUBLINGS);
        let beyond = doubled.find(|&length| overshoot(length) > 0.0);
        beyond.map_or(guess, |beyond| smooth_zero([0.0, beyond].map(|length| (length, overshoot(length))), overshoot))
    }
}

impl Body {
    pub(crate) fn new(levels: Vec<Level>) -> Self {
        let elevations: Vec<f64> = levels.iter().map(|level| level.elevation).collect();
        let halves = Side::BOTH.map(|side| {
            let courses: Vec<Course> = levels.iter().map(|level| Course::new(level.ring.axis.half(side))).collect();
            Half {
                radius: Spline::of_length(&elevations, courses.iter().map(|course| course.radius).collect()),
                courses,
            }
        });
        let water_face = Spline::new(&elevations, levels.iter().map(|level| level.water_face).collect());
        Self { crown: Sections::new(&levels, &elevations, 0.0), levels, elevations, water_face, halves }
    }

    pub(crate) fn crest(&self) -> f64 {
        self.elevations[0]
    }

    pub(crate) fn foot(&self) -> f64 {
        self.elevations[self.elevations.len() - 1]
    }

    pub(crate) fn height(&self) -> f64 {
        self.crest() - self.foot()
    }

    pub(crate) fn fibre(&self, place: f64, elevation: f64) -> Fibre {
        self.fibres(&[place], &[elevation])[0]
    }

    /// The fibre at each of the `places`, for one of the `elevations` after the other.
    pub(crate) fn fibres(&self, places: &[f64], elevations: &[f64]) -> Vec<Fibre> {
        let sections: Vec<Sections> =
            places.iter().map(|&place| Sections::new(&self.levels, &self.elevations, place)).collect();
        let mut fibres = Vec::with_capacity(places.len() * elevations.len());
        for &elevation in elevations {
            let at = Between::new(&self.elevations, elevation);
            let (axes, apex) = (Side::BOTH.map(|side| self.half_axis(side, at)), self.apex(at));
            for (&place, sections) in places.iter().zip(&sections) {
                let (axis, sign) = (&axes[Side::of(place).index()], Side::of(place).sign());
                let Heading { point, tangent } = axis.at(place.abs() * axis.end);
                let outward = Vector::new(-sign * tangent.y, tangent.x, 0.0).normalize();
                let half = sections.thickness.between(at) / 2.0;
                let on_axis = Vector::new(sign * point.x, apex + point.y, elevation);
                fibres.push(Fibre { centre: on_axis + outward * (sections.outer(at) - half), half: outward * half });
            }
        }
        fibres
    }

    /// The y of the axis at the crown.
    fn apex(&self, at: Between) -> f64 {
        self.water_face.between(at) - self.crown.outer(at)
    }

    fn half_axis(&self, side: Side, at: Between) -> HalfAxis<'_> {
        let (Half { courses, radius }, upper) = (&self.halves[side.index()], at.upper);
        // Catmull and Rom's cubic: the slope at a level is the secant between its neighbours.
        let [above, below] = [upper.saturating_sub(1), (upper + 2).min(courses.len() - 1)];
        let drop = |from: usize, to: usize| self.elevations[from] - self.elevations[to];
        let [of_upper, of_lower, of_upper_slope, of_lower_slope] = Between::hermite(at.share);
        let first = of_upper_slope * drop(upper, upper + 1) / drop(above, upper + 1);
        let second = of_lower_slope * drop(upper, upper + 1) / drop(upper, below);
        let weights = [(above, -first), (upper, of_upper - second), (upper + 1, of_lower + first), (below, second)];
        let blend = weights.map(|(level, weight)| (&courses[level], weight)).into();
        let mut axis = HalfAxis { blend, radius: radius.between(at), end: at.linear(|level| courses[level].end) };
        if at.share > 0.0 && at.share < 1.0 {
            let springing = |level: usize| courses[level].at(courses[level].end).point * courses[level].radius;
            axis.end = axis.length_to(springing(upper).lerp(springing(upper + 1), at.share), axis.end);
        }
        axis
    }
}
