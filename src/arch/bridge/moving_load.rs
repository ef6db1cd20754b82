//! What a unit load does wherever it stands, tabulated once for every influence line of every section.
//!
//! A load W at t strains the released bar only to the right of t. So the gap that it opens is the flexibility of that
//! stretch times W: Gaber 1914, eqs. 8 and 12.

use super::{Bridge, Cut, Height, Line, LoadDirection};
use crate::arch::frame::inverse;
use crate::arch::{Matrix, Panels, Plane, Rule, Side, Station, Vector, divisions};
use crate::error::Result;

/// Each half has at least this many cells, on which a cubic is right to about 1e-10.
const CELLS_PER_HALF: usize = 128;
/// Two places that are closer than this, per span, are one.
pub(super) const SAME_PLACE: f64 = 2.5e-12;

/// A load's own wrench, and the reaction that it causes at the left springing.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Carried {
    pub(crate) reaction: Vector,
    pub(crate) load: Vector,
}

impl Carried {
    /// The wrench through a section, which the load has passed or not.
    pub(crate) fn through(&self, has_passed: bool) -> Vector {
        if has_passed { self.reaction + self.load } else { self.reaction }
    }

    /// This and `factor` times `other`.
    #[inline]
    pub(super) fn plus(self, factor: f64, other: &Self) -> Self {
        Self { reaction: self.reaction + other.reaction * factor, load: self.load + other.load * factor }
    }
}

/// The integrals of a [`Carried`] over x, and of x times it.
#[derive(Clone, Copy, Default)]
struct Sums {
    plain: Carried,
    by_x: Carried,
}

pub(crate) struct MovingLoad<'a> {
    bridge: &'a Bridge,
    /// The rising t of the cells' edges, and their x.
    edges: Vec<f64>,
    places: Vec<f64>,
    /// The index of the edge at each even step of t.
    even_edges: Vec<usize>,
    /// The values at the edges, and at the thirds of each cell between them.
    knots: Vec<Carried>,
    /// The integrals from the left springing to each edge.
    sums: Vec<Sums>,
}

impl Bridge {
    /// The x below which a load has passed `cut`. One that stands on the section counts as the cut's side says.
    pub(crate) fn passed_below(&self, cut: Cut) -> f64 {
        self.place(&cut.point)[0] + cut.side.sign() * SAME_PLACE * self.span()
    }

    /// The left reaction per wrench of a load at each of the rising `places`, which lie close together.
    fn reactions_per_load(&self, plane: Plane, places: &[f64]) -> Result<Vec<Matrix>> {
        let (panels, rule) = match self.joints {
            None => (Panels::between(places.iter().copied()), Rule::Pair),
            Some(_) => self.quadrature(&[]),
        };
        let station = |(t, dt): (f64, f64)| {
            let point = self.at(t);
            Station::new(point, dt, self.compliance(plane, &point)).flexibility(plane)
        };
        let between = |from: f64, to: f64| -> Matrix { rule.over(from, to).map(station).sum() };
        let [left, right] = Side::BOTH.map(|side| self.abutment(plane, side).flexibility(plane));
        let (edges, mut sums) = (panels.edges(), vec![left]);
        for &[from, to] in edges.array_windows() {
            sums.push(sums[sums.len() - 1] + between(from, to));
        }
        let whole = sums[sums.len() - 1] + right;

        let stiffness = inverse(&whole)?;
        let at = |&t: &f64| {
            let next = edges.partition_point(|&edge| edge < t);
            if edges[next] == t {
                return Ok(stiffness * (sums[next] - whole));
            }
            // In a hand calculation the load splits its segment.
            let before = sums[next - 1] + between(edges[next - 1], t);
            let after = between(t, edges[next]) + whole - sums[next];
            Ok(-(inverse(&(before + after))? * after))
        };
        places.iter().map(at).collect()
    }
}

impl<'a> MovingLoad<'a> {
    pub(crate) fn new(bridge: &'a Bridge, direction: LoadDirection, height: Height) -> Result<Self> {
        let even = divisions(CELLS_PER_HALF);
        let edges = bridge.smooth_panels(even.clone().chain(bridge.joints.iter().flatten().copied())).edges().to_vec();
        let thirds = |&[from, to]: &[f64; 2]| [0.0, 1.0, 2.0].map(|third| from + (to - from) * third / 3.0);
        let places: Vec<f64> = edges.array_windows().flat_map(thirds).chain([1.0]).collect();
        let knot = |(&t, per_load): (&f64, Matrix)| {
            let load = bridge.unit_wrench(direction, height, &bridge.at(t));
            Carried { reaction: per_load * load, load }
        };
        let knots = places.iter().zip(bridge.reactions_per_load(direction.plane(), &places)?).map(knot).collect();
        let places = edges.iter().map(|&t| bridge.place(&bridge.at(t))[0]).collect();
        let even_edges = even.map(|t| edges.partition_point(|&edge| edge < t)).collect();
        let mut moving = Self { bridge, edges, places, even_edges, knots, sums: vec![Sums::default()] };
        for cell in 0..moving.edges.len() - 1 {
            moving.sums.push(moving.sums_within(cell, moving.edges[cell + 1]));
        }
        Ok(moving)
    }

    /// The unit load at `x`.
    pub(crate) fn at(&self, x: f64) -> Carried {
        let t = self.t_at(x);
        self.within(self.cell_of(t), t)
    }

    /// Rising x with the unit load there, so close that an influence line changes sign at most once between two.
    pub(crate) fn samples(&self) -> impl Iterator<Item = (f64, &Carried)> {
        self.places.iter().copied().zip(self.knots.iter().step_by(3))
    }

    /// A load of 1 per length from the left springing to `x`.
    pub(super) fn uniform_to(&self, x: f64) -> Carried {
        self.sums_to(x).plain
    }

    /// The wrench under `line` through the section that loads below the x `limit` have passed.
    pub(crate) fn under_line(&self, line: &Line, limit: f64) -> Vector {
        let ([from, to], slope) = (line.stretch, line.slope());
        let up_to = |x: f64| {
            let Sums { plain, by_x } = self.sums_to(x);
            Carried::default().plus(line.intensities[0] - slope * from, &plain).plus(slope, &by_x)
        };
        let (start, end, passed) = (up_to(from), up_to(to), up_to(limit.max(from).min(to)));
        end.reaction - start.reaction + passed.load - start.load
    }

    /// Many times quicker than [`Bridge::t_at`], which settles the last bit so that equal x meet in one t.
    fn t_at(&self, x: f64) -> f64 {
        self.bridge.axis.t_at(x + self.bridge.springing(Side::Left).x)
    }

    fn cell_of(&self, t: f64) -> usize {
        let step = (((t + 1.0) * CELLS_PER_HALF as f64) as usize).min(self.even_edges.len() - 2);
        let (first, end) = (self.even_edges[step], self.even_edges[step + 1]);
        first + self.edges[first + 1..end].partition_point(|&edge| edge <= t)
    }

    /// Lagrange's cubic through the four knots of a cell.
    #[inline]
    fn within(&self, cell: usize, t: f64) -> Carried {
        let u = 3.0 * (t - self.edges[cell]) / (self.edges[cell + 1] - self.edges[cell]);
        let [a, b, c, d] = [u, u - 1.0, u - 2.0, u - 3.0];
        let weights = [-b * c * d / 6.0, a * c * d / 2.0, -a * b * d / 2.0, a * b * c / 6.0];
        weights.into_iter().zip(&self.knots[3 * cell..]).fold(Carried::default(), |sum, (w, knot)| sum.plus(w, knot))
    }

    fn sums_to(&self, x: f64) -> Sums {
        let t = self.t_at(x);
        self.sums_within(self.cell_of(t), t)
    }

    fn sums_within(&self, cell: usize, end: f64) -> Sums {
        Rule::Pair.over(self.edges[cell], end).fold(self.sums[cell], |Sums { plain, by_x }, (t, dt)| {
            let (point, here) = (self.bridge.at(t), self.within(cell, t));
            let (dx, [x, _]) = (point.cos * point.speed * dt, self.bridge.place(&point));
            Sums { plain: plain.plus(dx, &here), by_x: by_x.plus(x * dx, &here) }
        })
    }
}
