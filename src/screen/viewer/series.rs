//! A Chebyshev series in two variables on the square from −1 to 1, with whole numbers for coefficients.

use std::f64::consts::PI;
use std::sync::LazyLock;

use super::cell::DEGREES;
use crate::numeric::irregular_share;

/// The extrema of the Chebyshev polynomial of this degree, in rising order. Degree 0 has the one node 0.
pub(super) fn nodes(degree: usize) -> Vec<f64> {
    if degree == 0 {
        return vec![0.0];
    }
    (0..=degree).map(|index| -libm::cos(PI * index as f64 / degree as f64)).collect()
}

/// For each variable both ends, and a place between each two [`nodes`], where an interpolating polynomial errs most.
///
/// The places are irregular. On a regular grid, a kink along the diagonal would meet each of them as it meets the
/// nodes, and its error would go unseen.
pub(super) fn check_places(degrees: [usize; 2]) -> [Vec<f64>; 2] {
    [0, 1].map(|variable| {
        let degree = degrees[variable];
        let share = |index: usize| 0.3 + 0.4 * irregular_share(2 * index + variable);
        let between = (0..degree).map(|index| -libm::cos(PI * (index as f64 + share(index)) / degree as f64));
        if degree == 0 { vec![0.0] } else { [-1.0].into_iter().chain(between).chain([1.0]).collect() }
    })
}

/// T₀ to T_degree at `place`.
fn polynomials(place: f64, degree: usize) -> Vec<f64> {
    let (mut values, mut this, mut next) = (Vec::with_capacity(degree + 1), 1.0, place);
    for _ in 0..=degree {
        values.push(this);
        (this, next) = (next, 2.0 * place * next - this);
    }
    values
}

/// The matrix that turns values at the [`nodes`] into coefficients: a discrete cosine transform.
fn transform(degree: usize) -> Vec<Vec<f64>> {
    if degree == 0 {
        return vec![vec![1.0]];
    }
    let weight = |index: usize| if index.is_multiple_of(degree) { 0.5 } else { 1.0 };
    let at_nodes: Vec<Vec<f64>> = nodes(degree).into_iter().map(|node| polynomials(node, degree)).collect();
    let entry = |order: usize, node: usize| 2.0 / degree as f64 * weight(order) * weight(node) * at_nodes[node][order];
    (0..=degree).map(|order| (0..=degree).map(|node| entry(order, node)).collect()).collect()
}

fn dot(left: &[f64], right: &[f64]) -> f64 {
    left.iter().zip(right).map(|(left, right)| left * right).sum()
}

/// The sum of `unit · rows[i][j] · T_i(u) · T_j(v)`.
#[derive(Clone, Debug)]
pub(super) struct Series {
    pub(super) unit: f64,
    pub(super) rows: Vec<Vec<f64>>,
}

impl Series {
    /// Through `values` at the pairs of nodes of these degrees, with the second varying fastest.
    pub(super) fn through(values: &[f64], degrees: [usize; 2]) -> Self {
        static TRANSFORMS: LazyLock<Vec<Vec<Vec<f64>>>> = LazyLock::new(|| (0..=DEGREES[0]).map(transform).collect());
        let [first, second] = degrees.map(|degree| &TRANSFORMS[degree]);
        let columns: Vec<Vec<f64>> =
            second.iter().map(|weights| values.chunks(degrees[1] + 1).map(|row| dot(weights, row)).collect()).collect();
        let rows = first.iter().map(|weights| columns.iter().map(|column| dot(weights, column)).collect()).collect();
        Self { unit: 1.0, rows }
    }

    /// For each variable, the largest coefficient of its two highest orders. Two, since symmetry may cancel one.
    pub(super) fn tails(&self) -> [f64; 2] {
        fn last_two<T>(items: &[T]) -> &[T] {
            if items.len() > 2 { &items[items.len() - 2..] } else { &[] }
        }
        let larger = |largest: f64, coefficient: &f64| largest.max(coefficient.abs() * self.unit);
        [
            last_two(&self.rows).iter().flatten().fold(0.0, larger),
            self.rows.iter().flat_map(|row| last_two(row)).fold(0.0, larger),
        ]
    }

    /// With each coefficient a whole multiple of `unit`, and without the zeros at the end, which keeps a page small.
    pub(super) fn rounded_to(&self, unit: f64) -> Self {
        let rounded = |row: &Vec<f64>| {
            let mut row: Vec<f64> = row.iter().map(|coefficient| (coefficient * self.unit / unit).round()).collect();
            row.truncate(row.iter().rposition(|&count| count != 0.0).map_or(0, |last| last + 1));
            row
        };
        let mut rows: Vec<Vec<f64>> = self.rows.iter().map(rounded).collect();
        rows.truncate(rows.iter().rposition(|row| !row.is_empty()).map_or(0, |last| last + 1));
        Self { unit, rows }
    }

    /// Its values at all pairs of these places, with the second varying fastest.
    pub(super) fn on_grid(&self, first: &[f64], second: &[f64]) -> Vec<f64> {
        let longest = self.rows.iter().map(Vec::len).max().unwrap_or(0);
        let summed_rows = |&place: &f64| {
            let along = polynomials(place, longest);
            self.rows.iter().map(|row| dot(row, &along)).collect()
        };
        let sums: Vec<Vec<f64>> = second.iter().map(summed_rows).collect();
        let mut values = Vec::with_capacity(first.len() * second.len());
        for &place in first {
            let along = polynomials(place, self.rows.len());
            values.extend(sums.iter().map(|sums| self.unit * dot(sums, &along)));
        }
        values
    }
}
