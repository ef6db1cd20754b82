//! The least thickness of a symmetric ring under water for an allowable compression, the angle of least concrete,
//! and the taper that stresses the crown and the springing alike.
//!
//! A ring keeps its axis and its taper while it is sized. Each term of eqs. 20 and 21 of Kettner 1959 is then a sum of
//! powers of the crown's thickness, so the integrals are taken once, and each trial costs a few multiplications.

use kurbo::common::solve_itp;

use super::crown::{CrownEquations, Redundants};
use super::thickness::inertia;
use super::{Abutment, Ring, Section};
use crate::arch::{Panels, Rule, SHEAR_FACTOR};
use crate::numeric::lanes::sin_versine;
use crate::numeric::search::{peak_between, summit};
use crate::numeric::{Angle, GAUSS_12};

/// The thickest section, over the radius of curvature there. Lieurance's tables end at the same ratio.
const THICKEST: f64 = 1.5;
/// The thinnest crown, over the chord. Below it the moments drown in rounding.
const THINNEST: f64 = 1e-5;
/// The share by which a stress between the nodes may pass the allowable one.
const EXCESS: f64 = 1e-10;
/// The ITP method may take this many steps more than bisection would: its parameter n₀.
const ITP_SLACK: usize = 3;

/// A section of the right half of a ring whose crown is 1 thick.
#[derive(Clone, Copy, Debug)]
struct UnitSection {
    /// How far it lies downstream of the crown.
    drop: f64,
    /// The cosine and the sine of its angle with the crown's section.
    cos: f64,
    sin: f64,
    thickness: f64,
    inertia: f64,
    /// M, N and Q of the cut ring under p = 1, if it had no thickness.
    water: [f64; 3],
}

impl UnitSection {
    fn new([x, drop]: [f64; 2], [cos, sin]: [f64; 2], thickness: f64, inertia: f64) -> Self {
        let water = [-(x * x + drop * drop) / 2.0, x * sin - drop * cos, -(x * cos + drop * sin)];
        Self { drop, cos, sin, thickness, inertia, water }
    }

    fn of(&Section { centre, thickness, inertia }: &Section) -> Self {
        Self::new([centre.x, -centre.y], [centre.cos, -centre.sin], thickness, inertia)
    }

    /// The section at `angle` of the plain circle with r = 1.
    fn of_circle(angle: f64) -> Self {
        let (sin, versine) = sin_versine(angle);
        Self::new([sin, versine], [1.0 - versine, sin], 1.0, inertia(1.0))
    }

    /// The same section on a ring whose thickness there is this multiple of the crown's.
    fn thickened(self, thickness: f64) -> Self {
        Self { thickness, inertia: inertia(thickness), ..self }
    }

    /// What the water adds to M, per square of the crown's thickness, by acting on the face and not on the axis.
    fn face_moment(&self) -> f64 {
        (self.thickness * self.thickness - 1.0) / 8.0
    }

    /// The cut ring's M, N and Q. They hold a thrust of half the `crown`'s thickness, which keeps them this short.
    fn cut_forces(&self, crown: f64) -> [f64; 3] {
        let [moment, normal, shear] = self.water;
        [moment + self.face_moment() * crown * crown, normal + self.thickness * crown / 2.0, shear]
    }

    /// The larger of its edge stresses, under the redundants M and H.
    fn stress(&self, crown: f64, Redundants { moment, thrust }: Redundants) -> f64 {
        let ([cut_moment, cut_normal, _], per_d) = (self.cut_forces(crown), 1.0 / (self.thickness * crown));
        let mean = (cut_normal + thrust * self.cos) * per_d;
        let bending = 6.0 * (cut_moment + moment + thrust * self.drop) * per_d * per_d;
        mean + bending.abs()
    }
}

/// A node of the quadrature, which stands for this `length` of the axis.
struct QuadratureNode {
    /// The place runs from 0 at the crown to 1 at the springing.
    place: f64,
    section: UnitSection,
    length: f64,
}

/// ∫ M ds/J and ∫ M y ds/J of one moment M: how it turns the free crown, and how it slides it.
#[derive(Clone, Copy, Debug, Default)]
struct Bending {
    turn: f64,
    slide: f64,
}

/// The gap that shortening and shear open along the thrust.
#[derive(Clone, Copy, Debug, Default)]
struct Stretching {
    by_thrust: f64,
    by_water: f64,
    by_face: f64,
}

/// The equations of elasticity of a ring of any thickness.
#[derive(Clone, Copy, Debug)]
struct Equations {
    by_moment: Bending,
    by_thrust: Bending,
    /// Under the water on the axis, and under what it adds by acting on the face.
    by_water: Bending,
    by_face: Bending,
    stretching: Stretching,
    area: f64,
    springing: UnitSection,
    abutment: Abutment,
}

impl Equations {
    /// Sums the integrals over the nodes of the right half, each with its length.
    fn new(nodes: impl Iterator<Item = (UnitSection, f64)>, springing: UnitSection, abutment: Abutment) -> Self {
        let (by_moment, by_thrust, by_water, by_face, stretching) = Default::default();
        let mut sums = Self { by_moment, by_thrust, by_water, by_face, stretching, area: 0.0, springing, abutment };
        for (section, length) in nodes {
            let UnitSection { drop, cos, sin, thickness, inertia, water: [moment, normal, shear] } = section;
            let (bent, stretched) = (length / inertia, length / thickness);
            let add = |sum: &mut Bending, moment: f64| {
                sum.turn += bent * moment;
                sum.slide += bent * moment * drop;
            };
            add(&mut sums.by_moment, 1.0);
            add(&mut sums.by_thrust, drop);
            add(&mut sums.by_water, moment);
            add(&mut sums.by_face, section.face_moment());
            sums.stretching.by_thrust += stretched * (cos * cos + SHEAR_FACTOR * sin * sin);
            sums.stretching.by_water += stretched * (cos * normal + SHEAR_FACTOR * sin * shear);
            sums.stretching.by_face += length * cos / 2.0;
            sums.area += 2.0 * thickness * length;
        }
        sums
    }

    /// The moment at the crown, and the thrust there beyond that of the cut ring.
    fn redundants(&self, crown: f64) -> Redundants {
        let UnitSection { drop, cos, sin, thickness, .. } = self.springing;
        let [moment, normal, shear] = self.springing.cut_forces(crown);
        // Every term is multiplied by the cube of the thickness.
        let (square, cube) = (crown * crown, crown * crown * crown);
        let rock = self.abutment.upright_yielding(thickness * crown);
        let (turn, push, slide) = (rock.turn * cube, rock.push * cube, rock.shear * cube);
        let Self { by_moment, by_thrust, by_water, by_face, stretching, .. } = self;
        let of_thrust = by_thrust.slide + turn * drop * drop + stretching.by_thrust * square;
        let of_load = by_water.slide + by_face.slide * square + turn * moment * drop + stretching.by_water * square;
        let equations = CrownEquations {
            turn_by_moment: by_moment.turn + turn,
            turn_by_thrust: by_thrust.turn + turn * drop,
            slide_by_thrust: of_thrust + push * cos * cos + slide * sin * sin,
            turn_by_load: by_water.turn + by_face.turn * square + turn * moment,
            slide_by_load: of_load + stretching.by_face * cube + push * cos * normal + slide * sin * shear,
        };
        equations.solve()
    }

    /// The least thickness of the crown within `range` at which no stress of the `sections` passes `allowable`.
    fn least_crown(&self, sections: &[UnitSection], allowable: f64, [thinnest, thickest]: [f64; 2]) -> Option<f64> {
        const ACCURACY: f64 = 1e-14;
        // The stress falls about as 1/d, so this is nearly linear in the thickness.
        let reserve = |crown: f64| {
            let redundants = self.redundants(crown);
            let stresses = sections.iter().map(|section| section.stress(crown, redundants));
            allowable / stresses.fold(f64::NAN, f64::max) - 1.0
        };
        // The thickness is halved until the ring fails, which brackets the root.
        let (mut high, mut at_high) = (thickest, reserve(thickest));
        while at_high >= 0.0 && high > thinnest {
            let low = (high / 2.0).max(thinnest);
            let at_low = reserve(low);
            if at_low < 0.0 {
                return Some(solve_itp(
                    reserve,
                    low,
                    high,
                    ACCURACY * low,
                    ITP_SLACK,
                    0.1 / (high - low),
                    at_low,
                    at_high,
                ));
            }
            (high, at_high) = (low, at_low);
        }
        None
    }
}

/// A ring whose largest compression is the allowable one.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SizedRing {
    /// The thickness at the crown, in the unit of the ring that was sized.
    pub(crate) crown: f64,
    pub(crate) chord: f64,
    area: f64,
}

impl SizedRing {
    /// The thickness at the crown over the chord.
    pub(crate) fn thickness(&self) -> f64 {
        self.crown / self.chord
    }

    /// The area in plan over the square of the chord.
    pub(crate) fn area(&self) -> f64 {
        self.area / (self.chord * self.chord)
    }

    /// The circle of constant thickness with r = 1, for an `allowable` compression per pressure.
    ///
    /// The thickness is right to 1e-9. There is none if it would lie outside [`THINNEST`] and [`THICKEST`].
    pub(crate) fn plain(half_angle: Angle, abutment: Abutment, allowable: f64) -> Option<Self> {
        let nodes =
            GAUSS_12.over(0.0, half_angle.radians()).map(|(angle, length)| (UnitSection::of_circle(angle), length));
        // Each stress is linear in cos φ, so no section between can exceed the ends.
        let ends = [0.0, half_angle.radians()].map(UnitSection::of_circle);
        let (equations, chord) = (Equations::new(nodes, ends[1], abutment), 2.0 * ends[1].sin);
        let crown = equations.least_crown(&ends, allowable, [THINNEST * chord, THICKEST])?;
        Some(Self { crown, chord, area: equations.area * crown })
    }

    /// As [`Self::plain`], for a symmetric `ring` on upright abutments that is 1 thick at its crown, with E = 1.
    pub(crate) fn of(ring: &Ring, allowable: f64) -> Option<Self> {
        // A peak between the nodes moves little with the thickness, so each round squares the error.
        const MOST_ROUNDS: usize = 5;
        let panels = Panels::of_right_half(&ring.axis, |t| ring.section(t).thickness);
        let places = [(0.0, 0.0)].into_iter().chain(panels.nodes(Rule::Gauss)).chain([(1.0, 0.0)]);
        let (mut nodes, mut most_d_over_r) = (Vec::with_capacity(panels.node_count(Rule::Gauss) + 2), 0.0_f64);
        for (t, dt) in places {
            let section = ring.section(t);
            nodes.push(QuadratureNode {
                place: t,
                section: UnitSection::of(&section),
                length: section.centre.speed * dt,
            });
            most_d_over_r = most_d_over_r.max(section.thickness * section.centre.curvature);
        }
        let springing = ring.section(1.0);
        let weighted = nodes.iter().map(|node| (node.section, node.length));
        let equations = Equations::new(weighted, UnitSection::of(&springing), ring.abutments[1]);
        let chord = 2.0 * springing.centre.x;

        // The ends nearly always govern, so the search starts with them alone.
        let mut governing = vec![nodes[0].section, equations.springing];
        for _ in 0..MOST_ROUNDS {
            let crown = equations.least_crown(&governing, allowable, [THINNEST * chord, THICKEST / most_d_over_r])?;
            let redundants = equations.redundants(crown);
            let stress = |section: &UnitSection| section.stress(crown, redundants);
            let samples: Vec<(f64, f64)> = nodes.iter().map(|node| (node.place, stress(&node.section))).collect();
            let section_at = |t: f64| UnitSection::of(&ring.section(t));
            let highest = samples.iter().max_by(|a, b| a.1.total_cmp(&b.1))?.0;
            let peak = section_at(peak_between(&samples, |t| stress(&section_at(t))).unwrap_or(highest));
            if stress(&peak) <= allowable * (1.0 + EXCESS) {
                return Some(Self { crown, chord, area: equations.area * crown });
            }
            governing.push(peak);
        }
        None
    }

    /// The half angle at which the [plain](Self::plain) ring across a given chord has the least area, and that ring.
    ///
    /// The angle is right to 1e-4°. It is 90° if the area still falls there. There is none if the load is so heavy that
    /// a straight beam needs less concrete than any arch.
    pub(crate) fn of_least_concrete(abutment: Abutment, allowable: f64) -> Option<(Angle, Self)> {
        const STEP: f64 = 15.0;
        const NEARLY_STRAIGHT: f64 = 0.01;
        const TRIED: [f64; 7] = [NEARLY_STRAIGHT, 15.0, 30.0, 45.0, 60.0, 75.0, 90.0];
        let sized = |degrees: f64| Self::plain(Angle::from_degrees(degrees), abutment, allowable);
        let negative_area = |degrees: f64| sized(degrees).map_or(f64::NEG_INFINITY, |ring| -ring.area());
        let (near, best) =
            TRIED.map(|angle| (angle, negative_area(angle))).into_iter().max_by(|a, b| a.1.total_cmp(&b.1))?;
        if near == NEARLY_STRAIGHT {
            return None;
        }
        let (angle, _) = summit([near - STEP, near, (near + STEP).min(90.0)], best, negative_area);
        let angle = polished(angle, negative_area);
        Some((Angle::from_degrees(angle), sized(angle)?))
    }
}

/// The place of a maximum of `value` that is known to lie near `angle`, after one step of Newton's method.
///
/// Comparing values places a flat maximum only to the square root of their accuracy, which leaves noise in a curve.
/// A maximum at a kink or near 90° stays as it is.
fn polished(angle: f64, value: impl Fn(f64) -> f64) -> f64 {
    const STEP: f64 = 0.05;
    // A larger move shows a kink among the five places.
    const LARGEST_MOVE: f64 = 5e-5;
    if angle + 2.0 * STEP > 90.0 {
        return angle;
    }
    let [far_left, left, middle, right, far_right] =
        [-2.0, -1.0, 0.0, 1.0, 2.0].map(|steps| value(angle + steps * STEP));
    let slope = (8.0 * (right - left) - (far_right - far_left)) / 12.0;
    let shift = -STEP * slope / (left - 2.0 * middle + right);
    if shift.abs() < LARGEST_MOVE { angle + shift } else { angle }
}

/// d_S/d_K of the Perkins ring of least thickness whose crown and springing both reach the `allowable` compression
/// per pressure. It is 1 if the crown governs even the plain ring.
///
/// It is right to 1e-9. There is none if the springing still governs when it is twice as thick as the crown.
pub(crate) fn balanced_taper(half_angle: Angle, abutment: Abutment, allowable: f64) -> Option<f64> {
    // Down to this ratio, one panel integrates the ring to 1e-12.
    const LEAST: f64 = 0.5;
    const ACCURACY: f64 = 1e-11;
    let end = half_angle.radians();
    let node = |(angle, length): (f64, f64)| QuadratureNode {
        place: angle / end,
        section: UnitSection::of_circle(angle),
        length,
    };
    let nodes: Vec<QuadratureNode> = GAUSS_12.over(0.0, end).map(node).collect();
    let (crown, springing) = (UnitSection::of_circle(0.0), UnitSection::of_circle(end));
    // By what share the springing's stress passes the crown's.
    let excess = |ratio: f64| {
        let taper = libm::acos(ratio);
        let tapered = |node: &QuadratureNode| {
            let (_, versine) = sin_versine(taper * node.place);
            (node.section.thickened(1.0 / (1.0 - versine)), node.length)
        };
        let ends = [crown, springing.thickened(1.0 / ratio)];
        let equations = Equations::new(nodes.iter().map(tapered), ends[1], abutment);
        let thickness = equations.least_crown(&ends, allowable, [2.0 * springing.sin * THINNEST, THICKEST])?;
        let [at_crown, at_springing] = ends.map(|section| section.stress(thickness, equations.redundants(thickness)));
        Some((at_springing - at_crown) / allowable)
    };
    let (strongest, plain) = (excess(LEAST)?, excess(1.0)?);
    if plain <= 0.0 {
        return Some(1.0);
    }
    // A ring between two that can be sized can be sized too.
    let excess = |ratio: f64| excess(ratio).unwrap_or(plain);
    (strongest < 0.0).then(|| solve_itp(excess, LEAST, 1.0, ACCURACY, ITP_SLACK, 0.2, strongest, plain))
}
