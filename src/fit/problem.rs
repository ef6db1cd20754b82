//! What the rational function of one form must come near on the samples.

use super::MOST_INPUTS;
use super::form::{Form, Outer};
use super::target::{Spot, Target};
use super::variables::Variable;
use crate::formula::Span;

/// The highest degree of a polynomial in one, two and three variables, and of the one that multiplies a logarithm.
const DEGREES: [u8; MOST_INPUTS] = [18, 6, 4];
const DEGREES_OF_LOGARITHM: [u8; MOST_INPUTS] = [8, 3, 2];
/// The index of the logarithm among a term's powers.
pub(super) const LOGARITHM: usize = MOST_INPUTS;

/// A product of powers of the variables, and perhaps the logarithm.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Term {
    pub(super) powers: [u8; MOST_INPUTS + 1],
    pub(super) is_in_denominator: bool,
}

/// The spots of a search, with the values of all variables there.
pub(super) struct Samples {
    pub(super) spots: Vec<Spot>,
    /// By input and variable.
    values: Vec<Vec<Vec<f64>>>,
}

impl Samples {
    pub(super) fn new(spots: Vec<Spot>, all: &[Vec<Variable>]) -> Self {
        let values = all.iter().map(|own| own.iter().map(|variable| variable.at(&spots)).collect()).collect();
        Self { spots, values }
    }
}

pub(super) struct Problem {
    pub(super) form: Form,
    /// The range of each variable.
    pub(super) ranges: Vec<Span>,
    /// Whether the whole formula has a minus sign, which an exponential or a root cannot give.
    pub(super) is_negated: bool,
    /// For each sample, the values of the variables and the logarithm.
    bases: Vec<[f64; MOST_INPUTS + 1]>,
    /// What R should be at each sample.
    pub(super) wanted: Vec<f64>,
    /// The share of the allowed error that a miss of 1 in R uses up there.
    pub(super) weights: Vec<f64>,
}

impl Problem {
    /// `None` if the form cannot give the function's values.
    pub(super) fn new(form: Form, all: &[Vec<Variable>], samples: &Samples, target: &Target) -> Option<Self> {
        let ranges: Vec<Span> = all.iter().zip(form.variables).map(|(own, index)| own[index].range).collect();
        let factor_at = |sample: usize| -> f64 {
            let factors = samples.values.iter().zip(form.factors).filter(|(_, factor)| factor.quarters != 0);
            factors.map(|(own, factor)| libm::pow(own[factor.variable][sample], factor.exponent())).product()
        };
        let middle = samples.spots.len() / 2;
        let is_negated = form.outer != Outer::Plain && samples.spots[middle].value * factor_at(middle) < 0.0;
        let mut problem = Self { form, ranges, is_negated, bases: Vec::new(), wanted: Vec::new(), weights: Vec::new() };
        for (sample, &Spot { value, .. }) in samples.spots.iter().enumerate() {
            let (factor, allowed) = (factor_at(sample), target.most_error.allowed_at(value));
            if factor == 0.0 && value.abs() <= allowed {
                continue;
            }
            let inverse = |value: f64| form.outer.inverse(if is_negated { -value } else { value } / factor);
            let wanted = inverse(value);
            let room = (inverse(value + allowed) - wanted).abs().min((inverse(value - allowed) - wanted).abs());
            (wanted.is_finite() && room.is_normal() && (form.outer != Outer::Root || wanted > room)).then_some(())?;
            let mut bases = [1.0; MOST_INPUTS + 1];
            for (input, own) in samples.values.iter().enumerate() {
                bases[input] = own[form.variables[input]][sample];
            }
            if let Some(input) = form.logarithm {
                let base = bases[input];
                bases[LOGARITHM] = libm::log(if problem.reaches_zero(input) { libm::pow(base, base) } else { base });
            }
            problem.bases.push(bases);
            problem.wanted.push(wanted);
            problem.weights.push(1.0 / room);
        }
        Some(problem)
    }

    /// Whether a variable x does. Its logarithm is then ln(xˣ), which is x·ln x with a value at zero too.
    pub(super) fn reaches_zero(&self, input: usize) -> bool {
        self.ranges[input].low == 0.0
    }

    /// The terms from which R may be made, the lowest first. There are fewer than 128.
    pub(super) fn terms(&self) -> Vec<Term> {
        let count = self.ranges.len();
        let most = |input: usize| if input < count { DEGREES[count - 1] } else { 0 };
        let mut terms = Vec::new();
        for degree in 0..=DEGREES[count - 1] {
            for second in 0..=most(1).min(degree) {
                for third in 0..=most(2).min(degree - second) {
                    let plain = Term { powers: [degree - second - third, second, third, 0], is_in_denominator: false };
                    let has_logarithm = self.form.logarithm.is_some() && degree <= DEGREES_OF_LOGARITHM[count - 1];
                    terms.push(plain);
                    terms
                        .extend(has_logarithm.then_some(Term { powers: [plain.powers[0], second, third, 1], ..plain }));
                    terms.extend((degree > 0).then_some(Term { is_in_denominator: true, ..plain }));
                }
            }
        }
        terms
    }

    /// The value of a `term` at each sample.
    pub(super) fn column(&self, term: Term) -> Vec<f64> {
        let product = |bases: &[f64; MOST_INPUTS + 1]| {
            bases
                .iter()
                .zip(term.powers)
                .fold(1.0, |product, (base, power)| (0..power).fold(product, |own, _| own * base))
        };
        self.bases.iter().map(product).collect()
    }
}
