//! A straight scale for the result, and a curve for each parameter.
//!
//! This is exact if the result's measure is h = (a(u) + b(v))/(c(u) + d(v)). Then the points (1, a, c) and (−1, b, d)
//! add up to a multiple of (0, h, 1). For a given h, the equation is linear in the values of a, b, c and d.

use nalgebra::{DMatrix, DVector};

use super::{Homogeneous, Scales};
use crate::draw::Axis;
use crate::sheet::nomogram::measures::{Division, Measure};
use crate::sheet::nomogram::surface::{Surface, pair};
use crate::sheet::nomogram::{Construction, RESULT};

/// The shares of each range at which the four functions are solved for.
const NODES: [f64; 7] = [0.04, 0.17, 0.33, 0.52, 0.69, 0.84, 0.97];
/// The equations, whose terms are about 1, must hold to this. Over a narrow range, any smooth function comes near.
const NOISE: f64 = 1e-11;

pub(super) fn scales(surface: Surface<'_>, results: Axis, measure: Measure) -> Option<Scales<'_>> {
    let division = Division::known(measure, results)?;
    let values = surface.ranges.map(|range| NODES.map(|share| range.value(share)));
    let of_result = move |result: f64| {
        let [numerator, denominator] = division.fraction(result);
        Homogeneous::new(0.0, numerator, denominator)
    };
    let unknown = |side: usize, node: usize| 2 * (side * NODES.len() + node);
    let mut rows = Vec::new();
    for (first, second) in (0..NODES.len()).flat_map(|first| (0..NODES.len()).map(move |second| (first, second))) {
        let (result, mut row) =
            (of_result(surface.value([values[0][first], values[1][second]])), [0.0; 4 * NODES.len()]);
        for at in [unknown(0, first), unknown(1, second)] {
            (row[at], row[at + 1]) = (result.z, -result.y);
        }
        rows.extend(result.y.is_finite().then_some(row));
    }
    // A constant may move from a to b, or from c to d, so both are held at zero at the first node.
    let equations = DMatrix::from_fn(rows.len(), 4 * NODES.len() - 2, |row, column| rows[row][column + 2]);
    let solution = null_vector(&equations).filter(|_| equations.nrows() > equations.ncols() + NODES.len())?;
    let solved = |at: usize| at.checked_sub(2).map_or(0.0, |at| solution[at]);
    let points: [[Homogeneous; NODES.len()]; 2] = [0, 1].map(|side| {
        std::array::from_fn(|node| {
            Homogeneous::new([1.0, -1.0][side], solved(unknown(side, node)), solved(unknown(side, node) + 1))
        })
    });

    let place = move |scale: usize, value: f64| {
        if scale == RESULT {
            return of_result(value);
        }
        // The point is where two straightedges from the other scale meet: those that cross most squarely.
        let found = surface.values(&values[1 - scale].map(|other| pair(scale, value, other)));
        let lines =
            points[1 - scale].iter().zip(found).map(|(point, result)| point.cross(&of_result(result)).normalize());
        let lines: Vec<Homogeneous> = lines.filter(|line| line.x.is_finite()).collect();
        let meetings = lines.iter().flat_map(|one| lines.iter().map(move |other| one.cross(other)));
        meetings.max_by(|a, b| a.norm().total_cmp(&b.norm())).unwrap_or(Homogeneous::repeat(f64::NAN))
    };
    Some(Scales { construction: Construction::StraightResult, place: Box::new(place) })
}

/// A vector with entries up to 1 that solves the `equations`, by inverse iteration; `None` if there is none.
fn null_vector(equations: &DMatrix<f64>) -> Option<DVector<f64>> {
    const SHIFT: f64 = 1e-13;
    let count = equations.ncols();
    let factors = (equations.tr_mul(equations) + DMatrix::identity(count, count) * SHIFT).lu();
    let start = DVector::from_fn(count, |index, _| crate::numeric::irregular_share(index + 1) - 0.4);
    let vector = (0..4).try_fold(start, |vector, _| factors.solve(&vector).map(|next| &next / next.amax()))?;
    ((equations * &vector).amax() < NOISE).then_some(vector)
}
