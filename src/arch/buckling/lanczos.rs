//! The greatest eigenvalue of F·G by Lanczos's method, for a positive F and a symmetric G that are known only by what
//! they do.

use crate::arch::Vector;
use crate::numeric::search::last_where;

/// An arch needs about a dozen steps. More serve only where nearly all of it is in tension.
const MOST_STEPS: usize = 100;

/// Loads on the joints and the movements that they cause, scaled so that their work is 1.
struct Direction {
    loads: Vec<Vector>,
    movements: Vec<Vector>,
}

/// The symmetric matrix to which the steps reduce F·G.
#[derive(Default)]
struct Tridiagonal {
    diagonal: Vec<f64>,
    /// The entry after each of the diagonal. The last lies outside the matrix, and measures the residual.
    beside: Vec<f64>,
}

/// The eigenvalue and its movements, from the loads `start`. `flexibility` is F, and `called_up` is G.
///
/// It stops at the residual that is `allowed` for an eigenvalue. The relative error is about the square of their ratio.
pub(crate) fn greatest(
    start: Vec<Vector>,
    flexibility: impl Fn(&[Vector]) -> Vec<Vector>,
    called_up: impl Fn(&[Vector]) -> Vec<Vector>,
    allowed: impl Fn(f64) -> f64,
) -> (f64, Vec<Vector>) {
    let normalised = |mut loads: Vec<Vector>| {
        let mut movements = flexibility(&loads);
        let size = work(&loads, &movements).max(0.0).sqrt();
        loads.iter_mut().chain(&mut movements).for_each(|entry| *entry /= size);
        (size, Direction { loads, movements })
    };
    let (mut basis, mut reduced) = (Vec::<Direction>::new(), Tridiagonal::default());
    let (_, mut next) = normalised(start);
    loop {
        let mut loads = called_up(&next.movements);
        reduced.diagonal.push(work(&loads, &next.movements));
        basis.push(next);
        // Rounding would bring back the earlier directions, so all are taken out and not just the last two.
        for known in basis.iter().rev() {
            let part = work(&loads, &known.movements);
            add(&mut loads, -part, &known.loads);
        }
        let size;
        (size, next) = normalised(loads);
        reduced.beside.push(size);
        let (value, parts) = reduced.greatest();
        let is_open = size * parts[parts.len() - 1] > allowed(value);
        if !is_open || basis.len() == MOST_STEPS {
            let mut shape = vec![Vector::zeros(); next.movements.len()];
            basis.iter().zip(parts).for_each(|(known, part)| add(&mut shape, part, &known.movements));
            return (value, shape);
        }
    }
}

fn work(loads: &[Vector], movements: &[Vector]) -> f64 {
    loads.iter().zip(movements).map(|(load, movement)| load.dot(movement)).sum()
}

fn add(sum: &mut [Vector], factor: f64, term: &[Vector]) {
    sum.iter_mut().zip(term).for_each(|(sum, term)| *sum += term * factor);
}

impl Tridiagonal {
    /// The pivots of `shift`·I − T from the last row up. All are positive if `shift` is above every eigenvalue.
    fn pivots(&self, shift: f64) -> impl Iterator<Item = f64> {
        self.diagonal.iter().zip(&self.beside).rev().scan(f64::INFINITY, move |pivot, (diagonal, beside)| {
            *pivot = shift - diagonal - beside * beside / *pivot;
            Some(*pivot)
        })
    }

    /// The greatest eigenvalue, and its eigenvector of length 1.
    fn greatest(&self) -> (f64, Vec<f64>) {
        let bound = 4.0 * self.diagonal.iter().chain(&self.beside).fold(0.0, |most, entry| entry.abs().max(most));
        let value = last_where(bound, -bound, |shift| self.pivots(shift).all(|pivot| pivot > 0.0));
        let pivots: Vec<f64> = self.pivots(value).collect();
        let mut parts = vec![1.0];
        for (beside, pivot) in self.beside.iter().zip(pivots.iter().rev().skip(1)) {
            parts.push(parts[parts.len() - 1] * beside / pivot);
        }
        let length = parts.iter().map(|part| part * part).sum::<f64>().sqrt();
        (value, parts.into_iter().map(|part| part / length).collect())
    }
}
