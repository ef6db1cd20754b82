//! Chooses the terms of a rational function N/D one at a time, keeping the best few choices of each size.
//!
//! The error of N/D for a wanted t is about N − t·D if D has the mean 1, and that is linear in the constants
//! (Levy 1959). So Gram and Schmidt's steps tell what each further term would gain.

use nalgebra::DMatrix;

use super::problem::{Problem, Term};
use super::rational::Rational;
use crate::numeric::lanes::dot;

/// Of so many times the choices that are kept, the true error is worked out.
const TRIED_PER_KEPT: usize = 3;
/// A term of which the chosen ones leave less than this share adds nothing but rounding.
const LEAST_NEW_SHARE: f64 = 1e-12;

/// Some terms with their best constants.
pub(super) struct Choice {
    pub(super) rational: Rational,
    /// The root mean square of its error, as a share of what is allowed.
    pub(super) error: f64,
}

/// The chosen terms, and what they leave of all columns.
#[derive(Clone)]
struct Branch {
    chosen: Vec<usize>,
    /// The same as bits.
    set: u128,
    /// For each chosen term, the factor by which its rest was taken off each column.
    factors: Vec<Vec<f64>>,
    /// The rests of the columns of all terms, and then that of the wanted values.
    rests: Vec<Vec<f64>>,
}

/// Yields the best choices of one term, then those of two, and so on.
pub(super) struct Selection<'a> {
    problem: &'a Problem,
    terms: Vec<Term>,
    /// The values of each term; in the denominator, less their `means`.
    columns: Vec<Vec<f64>>,
    means: Vec<f64>,
    /// The length of each term's weighted column.
    lengths: Vec<f64>,
    branches: Vec<Branch>,
    kept: usize,
}

impl<'a> Selection<'a> {
    pub(super) fn new(problem: &'a Problem, kept: usize) -> Self {
        let (terms, rows) = (problem.terms(), problem.wanted.len());
        let mut columns: Vec<Vec<f64>> = terms.iter().map(|&term| problem.column(term)).collect();
        let (mut means, mut lengths, mut entries) = (Vec::new(), Vec::new(), Vec::new());
        let weighted: Vec<f64> = problem.wanted.iter().zip(&problem.weights).map(|(one, other)| one * other).collect();
        for (term, column) in terms.iter().zip(&mut columns) {
            let mean = if term.is_in_denominator { column.iter().sum::<f64>() / rows as f64 } else { 0.0 };
            column.iter_mut().for_each(|value| *value -= mean);
            let (weights, sign) = if term.is_in_denominator { (&weighted, -1.0) } else { (&problem.weights, 1.0) };
            let own: Vec<f64> = column.iter().zip(weights).map(|(value, weight)| sign * value * weight).collect();
            let length = dot(&own, &own).sqrt();
            entries.extend(own.iter().map(|value| if length.is_normal() { value / length } else { 0.0 }));
            means.push(mean);
            lengths.push(length);
        }
        entries.extend(weighted);
        // The triangle has the same lengths and angles as the columns, in far fewer rows.
        let triangle = DMatrix::from_vec(rows, terms.len() + 1, entries).qr().unpack_r();
        let rests = triangle.column_iter().map(|column| column.iter().copied().collect()).collect();
        let root = Branch { chosen: Vec::new(), set: 0, factors: Vec::new(), rests };
        Self { problem, terms, columns, means, lengths, branches: vec![root], kept }
    }

    /// A `branch` with one more `term`; `None` if its denominator changes its sign.
    fn choice(&self, branch: &Branch, term: usize) -> Option<Choice> {
        let (own, wanted) = (&branch.rests[term], self.terms.len());
        let mut constants = vec![(term, dot(own, &branch.rests[wanted]) / dot(own, own))];
        for (&earlier, factors) in branch.chosen.iter().zip(&branch.factors).rev() {
            let later: f64 = constants.iter().map(|&(term, constant)| factors[term] * constant).sum();
            constants.push((earlier, factors[wanted] - later));
        }
        constants.iter_mut().for_each(|(term, constant)| *constant /= self.lengths[*term]);
        let rows = self.problem.wanted.len();
        let (mut numerators, mut denominators) = (vec![0.0; rows], vec![1.0; rows]);
        for &(term, constant) in &constants {
            let sums = if self.terms[term].is_in_denominator { &mut denominators } else { &mut numerators };
            sums.iter_mut().zip(&self.columns[term]).for_each(|(sum, value)| *sum += constant * value);
        }
        let Problem { wanted, weights, .. } = self.problem;
        let misses: Vec<f64> =
            (0..rows).map(|row| weights[row] * (numerators[row] / denominators[row] - wanted[row])).collect();
        let error = (dot(&misses, &misses) / rows as f64).sqrt();
        let at_origin = 1.0 - constants.iter().map(|&(term, constant)| constant * self.means[term]).sum::<f64>();
        let terms = constants.into_iter().map(|(term, constant)| (self.terms[term], constant / at_origin));
        (error.is_finite() && denominators.iter().all(|&value| value > 0.0))
            .then(|| Choice { rational: Rational::new(terms), error })
    }
}

impl Branch {
    /// The square of what would be left of the wanted values with each further term.
    fn prospects(&self) -> impl Iterator<Item = (usize, f64)> {
        let wanted = &self.rests[self.rests.len() - 1];
        let left = dot(wanted, wanted);
        self.rests[..self.rests.len() - 1].iter().enumerate().filter_map(move |(term, rest)| {
            let (square, product) = (dot(rest, rest), dot(rest, wanted));
            let is_new = self.set & 1 << term == 0 && square > LEAST_NEW_SHARE * LEAST_NEW_SHARE;
            is_new.then(|| (term, left - product * product / square))
        })
    }

    fn with(&self, term: usize) -> Self {
        let (mut branch, own) = (self.clone(), &self.rests[term]);
        let square = dot(own, own);
        let take_off = |rest: &mut Vec<f64>| {
            let factor = dot(rest, own) / square;
            rest.iter_mut().zip(own).for_each(|(rest, own)| *rest -= factor * own);
            factor
        };
        branch.factors.push(branch.rests.iter_mut().map(take_off).collect());
        branch.chosen.push(term);
        branch.set |= 1 << term;
        branch
    }
}

impl Iterator for Selection<'_> {
    /// The best comes first, and there is at least one.
    type Item = Vec<Choice>;

    fn next(&mut self) -> Option<Vec<Choice>> {
        let mut prospects: Vec<(&Branch, usize, f64)> = Vec::new();
        for branch in &self.branches {
            prospects.extend(branch.prospects().map(|(term, left)| (branch, term, left)));
        }
        prospects.sort_by(|a, b| a.2.total_cmp(&b.2));
        let mut seen = std::collections::BTreeSet::new();
        let new = prospects.into_iter().filter(|(branch, term, _)| seen.insert(branch.set | 1 << term));
        let tried = new.filter_map(|(branch, term, _)| Some((self.choice(branch, term)?, branch, term)));
        let mut best: Vec<_> = tried.take(TRIED_PER_KEPT * self.kept).collect();
        best.sort_by(|a, b| a.0.error.total_cmp(&b.0.error));
        let kept = best.into_iter().take(self.kept).map(|(choice, branch, term)| (choice, branch.with(term)));
        let (choices, branches): (Vec<Choice>, _) = kept.unzip();
        self.branches = branches;
        (!choices.is_empty()).then_some(choices)
    }
}
