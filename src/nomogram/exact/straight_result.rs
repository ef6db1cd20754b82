//! A straight scale for the result, and a curve for each parameter.
//!
//! This is exact if the result's measure is h = (a(u) + b(v))/(c(u) + d(v)). Then the points (1, a, c) and (−1, b, d)
//! add up to a multiple of (0, h, 1). For a given h, the equation is linear in the values of a, b, c and d.

use nalgebra::{DMatrix, DVector};

use super::{Homogeneous, Scales};
use crate::draw::Axis;
use crate::nomogram::measures::{Division, Measure};
use crate::nomogram::surface::{Surface, pair};
use crate::nomogram::{Construction, RESULT};
use crate::numeric::irregular_share;

/// The shares of each range at which the four functions are solved for.
const NODES: [f64; 7] = [0.04, 0.17, 0.33, 0.52, 0.69, 0.84, 0.97];
/// The equations, whose terms are about 1, must hold to this. Over a narrow range, any smooth function comes near.
const MOST_RESIDUAL: f64 = 1e-11;

pub(super) fn scales(surface: Surface<'_>, results: Axis, measure: Measure) -> Option<Scales<'_>> {
    let division = Division::known(measure, results)?;
    let values = surface.ranges.map(|range| NODES.map(|share| range.value(share)));
    let points = node_points(&surface, &division, &values)?;
    let place = move |scale: usize, value: f64| {
        if scale == RESULT {
            return result_point(&division, value);
        }
        // The point is where two straightedges from the other scale meet: those that cross most squarely.
        let found = surface.function.values(&values[1 - scale].map(|other| pair(scale, value, other)));
        let lines = points[1 - scale]
            .iter()
            .zip(found)
            .map(|(point, result)| point.cross(&result_point(&division, result)).normalize());
        let lines: Vec<Homogeneous> = lines.filter(|line| line.x.is_finite()).collect();
        let meetings = lines.iter().flat_map(|one| lines.iter().map(move |other| one.cross(other)));
        meetings.max_by(|a, b| a.norm().total_cmp(&b.norm())).unwrap_or(Homogeneous::repeat(f64::NAN))
    };
    Some(Scales { construction: Construction::StraightResult, place: Box::new(place) })
}

fn result_point(division: &Division, result: f64) -> Homogeneous {
    let [numerator, denominator] = division.fraction(result);
    Homogeneous::new(0.0, numerator, denominator)
}

/// The points of both curves at their nodes, which have these `values`. `None` if the function is not of this form.
fn node_points(
    surface: &Surface,
    division: &Division,
    values: &[[f64; NODES.len()]; 2],
) -> Option<[[Homogeneous; NODES.len()]; 2]> {
    // Each node of each side has two unknowns: its term of the numerator, and then that of the denominator.
    const UNKNOWNS: usize = 4 * NODES.len();
    let unknown = |side: usize, node: usize| 2 * (side * NODES.len() + node);
    let mut rows = Vec::new();
    for (first, &u) in values[0].iter().enumerate() {
        for (second, &v) in values[1].iter().enumerate() {
            let result = result_point(division, surface.function.value(&[u, v]));
            let mut row = [0.0; UNKNOWNS];
            for at in [unknown(0, first), unknown(1, second)] {
                (row[at], row[at + 1]) = (result.z, -result.y);
            }
            if result.y.is_finite() {
                rows.push(row);
            }
        }
    }
    // A constant may move from a to b, or from c to d, so both are held at zero at the first node.
    let equations = DMatrix::from_fn(rows.len(), UNKNOWNS - 2, |row, column| rows[row][column + 2]);
    let solution = null_vector(&equations).filter(|_| equations.nrows() > equations.ncols() + NODES.len())?;
    let solved = |at: usize| at.checked_sub(2).map_or(0.0, |at| solution[at]);
    let point = |side: usize, node: usize| {
        Homogeneous::new([1.0, -1.0][side], solved(unknown(side, node)), solved(unknown(side, node) + 1))
    };
    Some([0, 1].map(|side| std::array::from_fn(|node| point(side, node))))
}

/// A vector with entries up to 1 that solves the `equations`, by inverse iteration; `None` if there is none.
fn null_vector(equations: &DMatrix<f64>) -> Option<DVector<f64>> {
    // The shift keeps the matrix regular where an exact solution makes it singular.
    const SHIFT: f64 = 1e-13;
    const ITERATIONS: usize = 4;
    let count = equations.ncols();
    let factors = (equations.tr_mul(equations) + DMatrix::identity(count, count) * SHIFT).lu();
    let mut vector = DVector::from_fn(count, |index, _| irregular_share(index + 1) - 0.4);
    for _ in 0..ITERATIONS {
        let next = factors.solve(&vector)?;
        vector = &next / next.amax();
    }
    ((equations * &vector).amax() < MOST_RESIDUAL).then_some(vector)
}
