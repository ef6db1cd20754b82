//! A formula over functions and parameters, such as `(F+J)/2`.

mod operator;
mod parse;

use std::fmt;
use std::str::FromStr;

pub(super) use operator::{Binary, Unary};

use super::parameter::Input;
use super::{Entry, Function, Parameter, distinct};
use crate::error::{Error, Result};

/// A catalogue function, or a formula over functions and parameters.
///
/// It has numbers, `+ - * / ^`, brackets, `pi`, and `sqrt abs exp ln log10 sin cos tan asin acos
/// atan rad deg`. Angles are in degrees throughout, so `cos(a*phi_k)` is d_S/d_K.
///
/// ```
/// use tafeln::Formula;
///
/// let formula: Formula = "F' + 3J'".parse()?;
/// let value = formula.eval(&[("phi_k", 30.0), ("a", 1.25)])?;
/// assert!((value - 1.13273204).abs() < 1e-8);
/// # Ok::<(), tafeln::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Formula {
    text: String,
    symbol: String,
    /// In postfix order.
    pub(super) steps: Vec<Step>,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Step {
    Number(f64),
    Function(Entry),
    Parameter(&'static Parameter),
    /// A name such as `a`: the parameter if that is given, and else the function.
    Either(&'static Parameter, Entry),
    Unary(&'static Unary),
    Binary(Binary),
}

impl Formula {
    /// The value at one point, given as parameter names and values. Angles are in degrees.
    ///
    /// # Errors
    /// If a name is unknown, missing or repeated, or the point is outside the domain.
    pub fn eval(&self, point: &[(&str, f64)]) -> Result<f64> {
        let (names, values): (Vec<&str>, Vec<f64>) = point.iter().copied().unzip();
        Ok(super::Evaluator::new(std::slice::from_ref(self), &names)?.at(&values)?[0])
    }

    /// The text as it was typed.
    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    /// The formula in symbols, in the markup of [`crate::draw::Text`].
    pub(crate) fn symbol(&self) -> &str {
        &self.symbol
    }

    pub(super) fn entries(&self) -> impl Iterator<Item = Entry> + '_ {
        self.steps.iter().filter_map(|step| match *step {
            Step::Function(entry) | Step::Either(_, entry) => Some(entry),
            _ => None,
        })
    }

    /// The functions that it uses, each once.
    pub(crate) fn functions(&self) -> Vec<&'static Function> {
        distinct(self.entries()).into_iter().map(Entry::function).collect()
    }

    /// The function, if the formula is nothing more.
    pub(crate) fn as_function(&self) -> Option<&'static Function> {
        self.entries().next().filter(|_| self.steps.len() == 1).map(Entry::function)
    }

    /// Whether its form rules out a narrow peak or a fast oscillation, as the catalogue's own functions have none.
    /// That holds for sums of products, and for products of quotients and powers.
    pub(crate) fn is_smooth(&self) -> bool {
        let has = |is_it: fn(&Step) -> bool| self.steps.iter().any(is_it);
        let has_call = has(|step| matches!(step, Step::Unary(unary) if !std::ptr::eq(*unary, &operator::NEGATE)));
        let has_sum = has(|step| matches!(step, Step::Binary(Binary::Add | Binary::Subtract)));
        let has_pole_or_power = has(|step| matches!(step, Step::Binary(Binary::Divide | Binary::Power)));
        !(has_call || (has_sum && has_pole_or_power))
    }

    /// The quantities that its functions need, each once.
    pub(crate) fn inputs(&self) -> Vec<Input> {
        distinct(self.functions().into_iter().flat_map(Function::inputs))
    }

    /// Every parameter that it could use, each once.
    pub(crate) fn parameters(&self) -> Vec<&'static Parameter> {
        let named = self.steps.iter().filter_map(|step| match *step {
            Step::Parameter(parameter) => Some(parameter),
            _ => None,
        });
        distinct(self.inputs().into_iter().flatten().copied().chain(named))
    }
}

impl FromStr for Formula {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let (steps, symbol) = parse::parse(text)?;
        Ok(Self { text: text.to_owned(), symbol, steps })
    }
}

impl fmt::Display for Formula {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}
