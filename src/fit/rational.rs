//! A rational function N/D with D = 1 + …: the constants that give it the least greatest error, and their rounding.

use nalgebra::DMatrix;

use super::MOST_INPUTS;
use super::problem::{Problem, Term};
use crate::formula::Span;
use crate::numeric::digits::rounded;
use crate::numeric::extent;

/// So many of Lawson's steps bring the error to within about 1 % of the least.
pub(super) const LEVELLING_STEPS: usize = 80;
/// A small change of one constant needs only so many more.
const CORRECTING_STEPS: usize = 10;
/// No sample's emphasis falls below this share of the mean, so that it can come back.
const LEAST_EMPHASIS: f64 = 1e-7;
/// A denominator that cannot be told from zero in so many boxes is taken to have one.
const MOST_BOXES: usize = 20_000;

#[derive(Clone, Copy, Debug)]
pub(super) struct Part {
    pub(super) term: Term,
    pub(super) constant: f64,
    /// Whether the constant has its final digits.
    is_fixed: bool,
}

#[derive(Clone, Debug)]
pub(super) struct Rational {
    pub(super) parts: Vec<Part>,
    /// Lawson's weight of each sample, from the last levelling.
    emphasis: Vec<f64>,
}

/// A rational function on the samples.
struct Values {
    quotients: Vec<f64>,
    denominators: Vec<f64>,
    /// What it falls short by, as a share of the allowed error.
    misses: Vec<f64>,
    /// It is infinite if the denominator changes its sign.
    error: f64,
}

impl Rational {
    pub(super) fn new(terms: impl Iterator<Item = (Term, f64)>) -> Self {
        let parts = terms.map(|(term, constant)| Part { term, constant, is_fixed: false }).collect();
        Self { parts, emphasis: Vec::new() }
    }

    /// A factor of 1 is not written.
    pub(super) fn constants(&self) -> usize {
        self.parts.iter().filter(|part| part.constant.abs() != 1.0).count()
    }

    fn columns(&self, problem: &Problem) -> Vec<Vec<f64>> {
        self.parts.iter().map(|part| problem.column(part.term)).collect()
    }

    fn values(&self, problem: &Problem, columns: &[Vec<f64>]) -> Values {
        let rows = problem.wanted.len();
        let (mut quotients, mut denominators) = (vec![0.0; rows], vec![1.0; rows]);
        for (part, column) in self.parts.iter().zip(columns) {
            let sums = if part.term.is_in_denominator { &mut denominators } else { &mut quotients };
            sums.iter_mut().zip(column).for_each(|(sum, value)| *sum += part.constant * value);
        }
        quotients.iter_mut().zip(&denominators).for_each(|(quotient, denominator)| *quotient /= denominator);
        let misses: Vec<f64> =
            (0..rows).map(|row| problem.weights[row] * (problem.wanted[row] - quotients[row])).collect();
        let is_sound =
            denominators.iter().zip(&misses).all(|(own, miss)| own * denominators[0] > 0.0 && miss.is_finite());
        let error = if is_sound { extent(misses.iter().map(|miss| miss.abs())).1 } else { f64::INFINITY };
        Values { quotients, denominators, misses, error }
    }

    /// What a part's constant does to the miss at a sample.
    fn slope(&self, part: usize, problem: &Problem, columns: &[Vec<f64>], values: &Values, row: usize) -> f64 {
        let factor = if self.parts[part].term.is_in_denominator { -values.quotients[row] } else { 1.0 };
        factor * columns[part][row] * problem.weights[row] / values.denominators[row]
    }

    /// Lowers the greatest error by Lawson's reweighting of Gauss and Newton's steps, and gives that error.
    ///
    /// It stops once the error is below `enough`, or cannot come below `most`.
    pub(super) fn level(&mut self, problem: &Problem, steps: usize, [enough, most]: [f64; 2]) -> f64 {
        let (columns, rows) = (self.columns(problem), problem.wanted.len());
        let free: Vec<usize> = (0..self.parts.len()).filter(|&part| !self.parts[part].is_fixed).collect();
        self.emphasis.resize(rows, 1.0);
        let mut values = self.values(problem, &columns);
        let (mut least, mut best) = (values.error, self.parts.clone());
        for step in 0..steps {
            if least <= enough || values.error.is_infinite() || free.is_empty() || rows <= free.len() {
                break;
            }
            let roots: Vec<f64> = self.emphasis.iter().map(|emphasis| emphasis.sqrt()).collect();
            let entry = |row: usize, column: usize| match free.get(column) {
                Some(&part) => roots[row] * self.slope(part, problem, &columns, &values, row),
                None => roots[row] * values.misses[row],
            };
            let (triangle, count) = (DMatrix::from_fn(rows, free.len() + 1, entry).qr().unpack_r(), free.len());
            let changes =
                triangle.view((0, 0), (count, count)).solve_upper_triangular(&triangle.view((0, count), (count, 1)));
            // No constants have a greatest error below the least weighted mean. The first step only guesses that.
            let bound = triangle[(count, count)].abs() / self.emphasis.iter().sum::<f64>().sqrt();
            let Some(changes) = changes.filter(|_| step == 0 || bound <= most) else { break };
            free.iter().zip(changes.iter()).for_each(|(&part, change)| self.parts[part].constant += change);
            values = self.values(problem, &columns);
            if values.error < least {
                (least, best) = (values.error, self.parts.clone());
            }
            self.emphasise(&values.misses);
        }
        self.parts = best;
        least
    }

    fn emphasise(&mut self, misses: &[f64]) {
        let raised: Vec<f64> = self.emphasis.iter().zip(misses).map(|(old, miss)| old * miss.abs()).collect();
        let mean = raised.iter().sum::<f64>() / raised.len() as f64;
        if mean.is_normal() {
            self.emphasis = raised.into_iter().map(|own| (own / mean).max(LEAST_EMPHASIS)).collect();
        }
    }

    /// The same with one `constant` fixed and the others adjusted, if its error then stays below `most`.
    fn fixed(&self, part: usize, constant: f64, problem: &Problem, steps: usize, most: f64) -> Option<Self> {
        let mut changed = self.clone();
        changed.parts[part] = Part { constant, is_fixed: true, ..self.parts[part] };
        (changed.level(problem, steps, [most; 2]) <= most).then_some(changed)
    }

    /// With as many constants made 1 as an error of `most` allows.
    pub(super) fn with_ones(self, problem: &Problem, most: f64) -> Self {
        (0..self.parts.len()).fold(self, |own, part| {
            let constant = own.parts[part].constant;
            let near_one = Some(constant.signum()).filter(|_| (0.6..1.6).contains(&constant.abs()));
            near_one.and_then(|one| own.fixed(part, one, problem, LEVELLING_STEPS, most)).unwrap_or(own)
        })
    }

    /// With few digits. The constant that matters most is rounded first, so that the others can make up for it, and
    /// each may use up an equal part of the way from its present `error` to the `most`.
    pub(super) fn with_few_digits(mut self, problem: &Problem, error: f64, most: f64) -> Self {
        let columns = self.columns(problem);
        let values = self.values(problem, &columns);
        let effect = |part: usize| {
            let slopes = (0..values.misses.len()).map(|row| self.slope(part, problem, &columns, &values, row).abs());
            extent(slopes).1 * self.parts[part].constant.abs()
        };
        let free = (0..self.parts.len()).filter(|&part| !self.parts[part].is_fixed);
        let mut order: Vec<(usize, f64)> = free.map(|part| (part, effect(part))).collect();
        order.sort_by(|a, b| b.1.total_cmp(&a.1));
        for (done, &(part, _)) in order.iter().enumerate() {
            let limit = error + (most - error) * (done + 1) as f64 / order.len() as f64;
            let with_digits =
                |digits| self.fixed(part, rounded(self.parts[part].constant, digits), problem, CORRECTING_STEPS, limit);
            self = (1..=17).find_map(with_digits).unwrap_or(self);
        }
        self
    }

    /// Whether it is proved that the denominator has no zero while the variables keep to their `ranges`.
    pub(super) fn has_no_pole(&self, ranges: &[Span]) -> bool {
        let mut boxes = vec![ranges.to_vec()];
        for _ in 0..MOST_BOXES {
            let Some(own) = boxes.pop() else { return true };
            let series = self.denominator_around(&own);
            let others: f64 =
                series.iter().filter(|(powers, _)| **powers != [0; MOST_INPUTS]).map(|(_, size)| size.abs()).sum();
            if series[&[0; MOST_INPUTS]].abs() <= others * (1.0 + 1e-9) {
                let share = |input: &usize| own[*input].width() / ranges[*input].width();
                let widest = (0..own.len()).max_by(|a, b| share(a).total_cmp(&share(b))).unwrap_or_default();
                for end in [own[widest].low, own[widest].high] {
                    let mut half = own.clone();
                    half[widest] = Span::new(end, own[widest].middle());
                    boxes.push(half);
                }
            }
        }
        false
    }

    /// The denominator's constants by their powers, in variables that run from −1 to 1 over these `sides`.
    fn denominator_around(&self, sides: &[Span]) -> std::collections::BTreeMap<[u8; MOST_INPUTS], f64> {
        let mut series = std::collections::BTreeMap::from([([0; MOST_INPUTS], 1.0)]);
        for part in self.parts.iter().filter(|part| part.term.is_in_denominator) {
            let mut products = vec![([0; MOST_INPUTS], part.constant)];
            for (input, side) in sides.iter().enumerate() {
                let power = part.term.powers[input];
                // The terms of (middle + half·t)ⁿ, by the binomial theorem.
                let binomial = |own: u8| {
                    let ways: f64 = (0..own).map(|taken| f64::from(power - taken) / f64::from(taken + 1)).product();
                    ways * libm::pow(side.width() / 2.0, own.into()) * libm::pow(side.middle(), (power - own).into())
                };
                let times = |&(mut powers, size): &([u8; MOST_INPUTS], f64), own: u8| {
                    powers[input] = own;
                    (powers, size * binomial(own))
                };
                products = (0..=power).flat_map(|own| products.iter().map(move |each| times(each, own))).collect();
            }
            products.into_iter().for_each(|(powers, size)| *series.entry(powers).or_default() += size);
        }
        series
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn two_close_zeros_of_a_denominator_are_found() {
        // 1 − 4x + (4 ± 1e-7)·x² is (1 − 2x)², raised or lowered a little.
        let term = |power: u8| Term { powers: [power, 0, 0, 0], is_in_denominator: true };
        let with = |square: f64| Rational::new([(term(1), -4.0), (term(2), square)].into_iter());
        assert!(with(4.0 + 1e-7).has_no_pole(&[Span::new(0.0, 0.9)]));
        assert!(!with(4.0 - 1e-7).has_no_pole(&[Span::new(0.0, 0.9)]));
    }
}
