//! The function seen as L(w) = A(u, v) + B(u, v)·g(x), truly or after a fit of the laws L and g. The scale of x is straight.

use nalgebra::{DMatrix, DVector};

use super::form::{
    Lattice, NODES, NetForm, SOFT, TERMS, corrected, fit_laws, nearest_line, slope, smoothing_residuals,
};
use crate::nomogram::projection::Homogeneous;
use crate::nomogram::shares::OFF_CENTRE;
use crate::nomogram::space::with_input;
use crate::numeric::is_monotone;
use crate::numeric::least_squares::{Residuals, by_differences};

/// With half the weight at both ends, least squares on the nodes leave about the least largest miss.
const NODE_WEIGHTS: [f64; NODES] = [0.5, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 0.5];
/// The most Levenberg-Marquardt steps in the fit of L and g.
const MOST_STEPS: usize = 20;

#[derive(Clone)]
pub(super) struct StraightForm<'a> {
    pub(super) lattice: Lattice<'a>,
    /// The inputs along which x gets its first law.
    base: Vec<f64>,
    /// The levels there at both ends of x.
    base_levels: [f64; 2],
    /// The first law at each node of x.
    laws: Vec<f64>,
    /// The coefficients that correct L, and then those that correct g.
    corrections: DVector<f64>,
    /// The weight that holds back the corrections of L.
    stiffness: f64,
}

impl<'a> StraightForm<'a> {
    /// `None` unless the function rises or falls with x in the middle of the net or near one of its corners.
    pub(super) fn new(lattice: Lattice<'a>) -> Option<Self> {
        const BASES: [[f64; 2]; 5] = [[OFF_CENTRE; 2], [0.1, 0.1], [0.1, 0.9], [0.9, 0.1], [0.9, 0.9]];
        const POINTS: usize = 41;
        let space = lattice.space;
        let levels_along = |shares: [f64; 2]| {
            let base = lattice.inputs_at(shares);
            let results = space.function.values(&space.line(&base, lattice.single, POINTS));
            (base, results.into_iter().map(|result| lattice.first_level(result)).collect::<Vec<f64>>())
        };
        let (base, along) = BASES.into_iter().map(levels_along).find(|(_, along)| is_monotone(along))?;
        let mut form = Self {
            lattice,
            base,
            base_levels: [along[0], along[POINTS - 1]],
            laws: Vec::new(),
            corrections: DVector::zeros(2 * TERMS),
            stiffness: SOFT,
        };
        form.laws = form.lattice.nodes.iter().map(|&value| form.first_law(value)).collect();
        Some(form)
    }

    pub(super) fn fitted(&self, stiffness: f64) -> Self {
        let (form, mut corrections) = (Self { stiffness, ..self.clone() }, self.corrections.clone());
        fit_laws(&form, &self.lattice, &mut corrections, MOST_STEPS);
        Self { corrections, ..form }
    }

    /// The law g before any correction: the level along the base, scaled to run from 0 to 1.
    fn first_law(&self, value: f64) -> f64 {
        let [start, end] = self.base_levels;
        let result = self.lattice.space.function.value(&with_input(&self.base, self.lattice.single, value));
        (self.lattice.first_level(result) - start) / (end - start)
    }

    /// The law g at a value of x, from 0 to 1.
    pub(super) fn law(&self, value: f64) -> f64 {
        corrected(self.first_law(value), &self.corrections.as_slice()[TERMS..])
    }

    /// The terms A and B for the u and v among the `inputs`.
    pub(super) fn terms(&self, inputs: &[f64]) -> (f64, f64) {
        // Every other node is enough for a straight line, and the function is what takes the time.
        const WEIGHTS: [f64; NODES / 2 + 1] = [0.5, 1.0, 1.0, 1.0, 0.5];
        let Lattice { space, single, nodes, .. } = &self.lattice;
        let points: Vec<Vec<f64>> = nodes.iter().step_by(2).map(|&value| with_input(inputs, *single, value)).collect();
        let levels: Vec<f64> = space.function.values(&points).into_iter().map(|result| self.level(result)).collect();
        let of_law = &self.corrections.as_slice()[TERMS..];
        let laws: Vec<f64> = self.laws.iter().step_by(2).map(|&law| corrected(law, of_law)).collect();
        nearest_line(&laws, &levels, &WEIGHTS)
    }

    /// What the best A and B leave at each node of x.
    fn misses_along(&self, first_levels: &[f64], corrections: &[f64]) -> Vec<f64> {
        let laws: Vec<f64> = self.laws.iter().map(|&law| corrected(law, &corrections[TERMS..])).collect();
        let levels: Vec<f64> = first_levels.iter().map(|&level| corrected(level, &corrections[..TERMS])).collect();
        let (start, rise) = nearest_line(&laws, &levels, &NODE_WEIGHTS);
        // A miss counts in the first level, or the fit would shrink the results that it misses.
        let misses = (0..NODES)
            .map(|node| (start + rise * laws[node] - levels[node]) / slope(first_levels[node], &corrections[..TERMS]));
        misses.collect()
    }
}

impl NetForm for StraightForm<'_> {
    fn lattice(&self) -> &Lattice<'_> {
        &self.lattice
    }

    fn level(&self, result: f64) -> f64 {
        corrected(self.lattice.first_level(result), &self.corrections.as_slice()[..TERMS])
    }

    fn of_scale(&self, value: f64) -> Homogeneous {
        Homogeneous::new(-1.0, self.law(value), 0.0)
    }

    fn of_net(&self, inputs: &[f64]) -> Homogeneous {
        let (start, rise) = self.terms(inputs);
        Homogeneous::new(rise, start, 1.0)
    }

    fn misses(&self) -> DVector<f64> {
        self.values(&self.corrections).rows(0, NODES * self.lattice.levels.len()).into_owned()
    }
}

impl Residuals for StraightForm<'_> {
    fn values(&self, corrections: &DVector<f64>) -> DVector<f64> {
        let misses = self.lattice.levels.iter().flat_map(|levels| self.misses_along(levels, corrections.as_slice()));
        let (of_level, of_law) = corrections.as_slice().split_at(TERMS);
        DVector::from_vec(
            misses
                .chain(smoothing_residuals(of_level, self.stiffness))
                .chain(smoothing_residuals(of_law, SOFT))
                .collect(),
        )
    }

    fn gradients(&self, corrections: &DVector<f64>) -> DMatrix<f64> {
        by_differences(self, corrections)
    }
}
