//! What stands around the rational function R of a short formula, and in which variables R is written.

use super::MOST_INPUTS;
use super::variables::{MOST_QUARTERS, Variable};

/// What is done to R.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Outer {
    #[default]
    Plain,
    Exponential,
    Root,
}

/// A power of one of an input's variables, by which the whole is multiplied.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Factor {
    pub(super) variable: usize,
    /// Its exponent. With none, it is the default.
    pub(super) quarters: i8,
}

/// Variables are given by their index among those of their input.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Form {
    pub(super) variables: [usize; MOST_INPUTS],
    pub(super) factors: [Factor; MOST_INPUTS],
    pub(super) outer: Outer,
    /// The input whose variable's logarithm may multiply terms of the numerator, as near a logarithmic singularity.
    pub(super) logarithm: Option<usize>,
}

impl Outer {
    /// The R that gives a `value`.
    pub(super) fn inverse(self, value: f64) -> f64 {
        match self {
            Self::Plain => value,
            Self::Exponential => libm::log(value),
            Self::Root => value * value.abs(),
        }
    }
}

impl Factor {
    fn new(variable: usize, quarters: i8) -> Self {
        if quarters == 0 { Self::default() } else { Self { variable, quarters } }
    }

    pub(super) fn exponent(self) -> f64 {
        f64::from(self.quarters) / 4.0
    }

    /// Whether it is finite wherever its variable is.
    fn suits(self, variable: &Variable) -> bool {
        (self.quarters >= 0 || !variable.range.contains(0.0)) && (self.quarters % 4 == 0 || variable.range.low >= 0.0)
    }
}

impl Form {
    /// The constants that its variables hold. `all` has the variables of each input.
    pub(super) fn constants(&self, all: &[Vec<Variable>]) -> usize {
        all.iter().zip(self.variables).filter(|(own, index)| own[*index].has_constant).count()
    }

    /// About how many operations it adds to those of R.
    pub(super) fn operations(&self, all: &[Vec<Variable>]) -> usize {
        let of_input = |(input, own): (usize, &Vec<Variable>)| {
            let Factor { variable, quarters } = self.factors[input];
            let of_factor =
                if quarters == 0 { 0 } else { 1 + own[variable].operations + usize::from(quarters.abs() != 4) };
            own[self.variables[input]].operations + of_factor
        };
        all.iter().enumerate().map(of_input).sum::<usize>()
            + usize::from(self.outer != Outer::Plain)
            + 2 * usize::from(self.logarithm.is_some())
    }

    fn with_outer(self, outer: Outer) -> Self {
        Self { outer, ..self }
    }

    /// The forms that differ from it in one choice.
    pub(super) fn neighbours(self, all: &[Vec<Variable>]) -> Vec<Self> {
        let mut forms =
            [Outer::Plain, Outer::Exponential, Outer::Root].map(move |outer| self.with_outer(outer)).to_vec();
        forms.push(Self { logarithm: None, ..self });
        for (input, own) in all.iter().enumerate() {
            forms.push(Self { logarithm: Some(input), ..self });
            let Factor { variable, quarters } = self.factors[input];
            let mut factors = Vec::from([-4, -2, 2, 4, -quarters].map(|step| Factor::new(variable, quarters + step)));
            for (index, variable) in own.iter().enumerate() {
                let mut changed = self;
                changed.variables[input] = index;
                forms.push(changed);
                // With one input there are few forms, and a logarithm helps only with the right variable.
                forms.extend((all.len() == 1).then_some(Self { logarithm: Some(input), ..changed }));
                let powers = variable.likely_powers.iter().take(if all.len() == 1 { usize::MAX } else { 3 });
                factors.extend(powers.map(|&power| Factor::new(index, power)));
            }
            factors.retain(|factor| factor.suits(&own[factor.variable]) && factor.quarters.abs() <= MOST_QUARTERS);
            for factor in factors {
                let mut changed = self;
                changed.factors[input] = factor;
                forms.push(changed);
            }
        }
        forms.retain(|form| form.logarithm.is_none_or(|input| all[input][form.variables[input]].has_logarithm));
        forms
    }
}
