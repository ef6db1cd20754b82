//! The function seen as L(w) = A(u, v) + B(u, v)·g(x), truly or after a fit of the laws L and g. The scale of x is straight.

use nalgebra::{DMatrix, DVector};

use super::form::{Form, Lattice, NODES, TERMS, corrected, nearest_line, steady_law};
use super::space::with;
use crate::numeric::is_monotone;
use crate::numeric::least_squares::{Residuals, by_differences, minimise};
use crate::sheet::nomogram::projection::Homogeneous;

pub(super) struct StraightForm<'a> {
    lattice: Lattice<'a>,
    /// The inputs along which x gets its first law, and the level there at both ends of x.
    base: (Vec<f64>, [f64; 2]),
    /// The first law at each node of x.
    laws: Vec<f64>,
    /// Those of L, and then those of g.
    corrections: DVector<f64>,
}

impl<'a> StraightForm<'a> {
    /// `None` unless the function rises or falls with x in the middle of the net.
    pub(super) fn new(lattice: Lattice<'a>) -> Option<Self> {
        let (space, base) = (lattice.space, lattice.inputs_at([0.43; 2]));
        let along: Vec<f64> = space
            .values(&space.line(&base, lattice.single, 41))
            .into_iter()
            .map(|result| lattice.first_level(result))
            .collect();
        let mut form = Self {
            lattice,
            base: (base, [along[0], along[40]]),
            laws: Vec::new(),
            corrections: DVector::zeros(2 * TERMS),
        };
        form.laws = form.lattice.nodes.iter().map(|&value| form.first_law(value)).collect();
        is_monotone(&along).then_some(form)
    }

    pub(super) fn fitted(self) -> Self {
        let mut corrections = self.corrections.clone();
        minimise(&self, &mut corrections, 20, 1e-2);
        Self { corrections, ..self }
    }

    fn first_law(&self, value: f64) -> f64 {
        let (base, [start, end]) = &self.base;
        (self.lattice.first_level(self.lattice.space.value(&with(base, self.lattice.single, value))) - start)
            / (end - start)
    }

    /// A and B, and the miss at each node of x.
    fn terms_and_misses(&self, first_levels: &[f64], corrections: &[f64]) -> ((f64, f64), Vec<f64>) {
        let laws: Vec<f64> = self.laws.iter().map(|&law| corrected(law, &corrections[TERMS..])).collect();
        let levels: Vec<f64> = first_levels.iter().map(|&level| corrected(level, &corrections[..TERMS])).collect();
        let (start, rise) = nearest_line(&laws, &levels, &[1.0; NODES]);
        ((start, rise), laws.iter().zip(levels).map(|(law, level)| start + rise * law - level).collect())
    }
}

impl Form for StraightForm<'_> {
    fn lattice(&self) -> &Lattice<'_> {
        &self.lattice
    }

    fn level(&self, result: f64) -> f64 {
        corrected(self.lattice.first_level(result), &self.corrections.as_slice()[..TERMS])
    }

    fn of_scale(&self, value: f64) -> Homogeneous {
        Homogeneous::new(-1.0, corrected(self.first_law(value), &self.corrections.as_slice()[TERMS..]), 0.0)
    }

    fn of_net(&self, inputs: &[f64]) -> Homogeneous {
        let levels: Vec<f64> = self
            .lattice
            .results_along_scale(inputs)
            .into_iter()
            .map(|result| self.lattice.first_level(result))
            .collect();
        let ((start, rise), _) = self.terms_and_misses(&levels, self.corrections.as_slice());
        Homogeneous::new(rise, start, 1.0)
    }

    fn misses(&self) -> DVector<f64> {
        self.values(&self.corrections).rows(0, NODES * self.lattice.levels.len()).into_owned()
    }
}

impl Residuals for StraightForm<'_> {
    fn values(&self, corrections: &DVector<f64>) -> DVector<f64> {
        let misses =
            self.lattice.levels.iter().flat_map(|levels| self.terms_and_misses(levels, corrections.as_slice()).1);
        DVector::from_vec(misses.chain(corrections.as_slice().chunks(TERMS).flat_map(steady_law)).collect())
    }

    fn gradients(&self, corrections: &DVector<f64>) -> DMatrix<f64> {
        by_differences(self, corrections)
    }
}
