//! A formula of plain arithmetic, counted, and written for a spreadsheet, Python or TeX.

use super::Formula;
use super::elementary::Unary;
use super::expression::Expression;
use super::operator::Binary;
use super::scope::Definition;
use crate::error::{Error, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Notation {
    /// It names only functions that German Excel calls the same.
    Excel,
    Python,
    Tex,
}

/// Each function that all notations have: its name, and then its text in Excel, Python and TeX, with `@` for the argument.
const FUNCTIONS: [[&str; 4]; 7] = [
    ["sqrt", "((@)^0.5)", "math.sqrt(@)", r"\sqrt{@}"],
    ["exp", "EXP(@)", "math.exp(@)", r"\exp\left(@\right)"],
    ["ln", "LN(@)", "math.log(@)", r"\ln\left(@\right)"],
    ["rad", "((@)*PI()/180)", "math.radians(@)", r"\mathrm{rad}\left(@\right)"],
    ["sin", "SIN((@)*PI()/180)", "math.sin(math.radians(@))", r"\sin\left(@\right)"],
    ["cos", "COS((@)*PI()/180)", "math.cos(math.radians(@))", r"\cos\left(@\right)"],
    ["tan", "TAN((@)*PI()/180)", "math.tan(math.radians(@))", r"\tan\left(@\right)"],
];

/// How long a formula is, with each definition counted once.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Size {
    /// Its numbers, but for 1 and the exponents.
    pub(crate) constants: usize,
    pub(crate) operations: usize,
}

impl Expression {
    /// The entry of [`FUNCTIONS`] and the argument, if it is such a call.
    fn as_function(&self) -> Option<(&'static [&'static str; 4], &Self)> {
        let (name, argument) = match self {
            Self::Unary(unary, argument) => (unary.get().name, argument),
            Self::Quotient(quotient, argument) => (quotient.name, argument),
            _ => return None,
        };
        Some((FUNCTIONS.iter().find(|function| function[0] == name)?, argument))
    }

    /// Adds itself to `size`. `None` if it is more than plain arithmetic.
    fn count(&self, size: &mut Size) -> Option<()> {
        let (operations, parts): (usize, Vec<&Self>) = match self {
            Self::Number(value, _) => {
                size.constants += usize::from(*value != 1.0);
                (0, Vec::new())
            }
            Self::Name(_) => (0, Vec::new()),
            Self::Brackets(inner) | Self::Unary(Unary::NEGATE, inner) => (0, vec![inner]),
            Self::Chain(first, rest) => {
                (rest.len(), [&**first].into_iter().chain(rest.iter().map(|(_, own)| own)).collect())
            }
            Self::Power(parts, _) if matches!(parts[1], Self::Number(..)) => (1, vec![&parts[0]]),
            Self::Power(parts, _) | Self::Factor(parts) => (1, parts.iter().collect()),
            _ => (1, vec![self.as_function()?.1]),
        };
        size.operations += operations;
        parts.into_iter().try_for_each(|part| part.count(size))
    }

    fn without_brackets(&self) -> &Self {
        if let Self::Brackets(inner) = self { inner } else { self }
    }
}

struct Writer<'a> {
    formula: &'a Formula,
    notation: Notation,
    of_name: &'a dyn Fn(&str) -> String,
}

impl Writer<'_> {
    fn pick<T>(&self, [excel, python, tex]: [T; 3]) -> T {
        match self.notation {
            Notation::Excel => excel,
            Notation::Python => python,
            Notation::Tex => tex,
        }
    }

    fn bracketed(&self, text: &str) -> String {
        self.pick(["(@)", "(@)", r"\left(@\right)"]).replace('@', text)
    }

    fn name(&self, name: &str) -> String {
        match self.formula.scope.definition(name) {
            // One cell has no room for a definition.
            Some(Definition::Formula(_, right)) if self.notation == Notation::Excel => {
                self.bracketed(&self.text(right))
            }
            None if name == "pi" && !self.formula.scope.has_variable(name) => {
                self.pick(["PI()", "math.pi", r"\pi "]).to_owned()
            }
            _ => match (self.of_name)(name) {
                symbol if symbol.contains(['/', ' ']) && self.notation == Notation::Tex => self.bracketed(&symbol),
                text => text,
            },
        }
    }

    fn text(&self, expression: &Expression) -> String {
        let (is_tex, times) = (self.notation == Notation::Tex, self.pick(["*", " * ", r"\,"]));
        let inner = |part: &Expression| self.text(part.without_brackets());
        match expression {
            Expression::Number(value, digits) if digits.is_empty() => value.to_string(),
            Expression::Number(_, digits) => match digits.split_once(['e', 'E']) {
                Some((mantissa, exponent)) if is_tex => format!(r"{mantissa}\cdot 10^{{{exponent}}}"),
                _ => digits.clone(),
            },
            Expression::Name(name) => self.name(name),
            Expression::Brackets(part) => self.bracketed(&self.text(part)),
            // Excel takes −x^2 for (−x)².
            Expression::Unary(Unary::NEGATE, part) if matches!(**part, Expression::Power(..)) && !is_tex => {
                format!("-({})", self.text(part))
            }
            Expression::Unary(Unary::NEGATE, part) => format!("-{}", self.text(part)),
            Expression::Factor(parts) => {
                self.bracketed(&format!("{}{times}{}", self.text(&parts[0]), self.text(&parts[1])))
            }
            Expression::Power(parts, _) => self.power(&parts[0], &parts[1]),
            Expression::Chain(first, rest) => {
                let is_numerator = is_tex && rest.first().is_some_and(|(binary, _)| *binary == Binary::Divide);
                let start = if is_numerator { inner(first) } else { self.text(first) };
                rest.iter().fold(start, |text, (binary, next)| match binary {
                    Binary::Divide if is_tex => format!(r"\frac{{{text}}}{{{}}}", inner(next)),
                    Binary::Divide => text + self.pick(["/", " / ", ""]) + &self.text(next),
                    Binary::Multiply => text + times + &self.text(next),
                    Binary::Add => text + self.pick(["+", " + ", " + "]) + &self.text(next),
                    _ => text + self.pick(["-", " - ", " - "]) + &self.text(next),
                })
            }
            _ => expression.as_function().map_or(String::new(), |(&[_, excel, python, tex], argument)| {
                self.pick([excel, python, tex]).replace('@', &inner(argument))
            }),
        }
    }

    fn power(&self, base: &Expression, exponent: &Expression) -> String {
        let (own, raised) = (self.text(base), self.text(exponent.without_brackets()));
        match self.notation {
            Notation::Tex => format!("{{{own}}}^{{{raised}}}"),
            Notation::Python if matches!(exponent, Expression::Number(..)) => format!("{own}**{raised}"),
            Notation::Python => format!("{own}**({raised})"),
            Notation::Excel if matches!(exponent, Expression::Number(..)) => format!("{own}^{raised}"),
            // Excel has no value for 0⁰.
            Notation::Excel => format!("({own}+({own}=0)*(({raised})=0))^({raised})"),
        }
    }
}

impl Formula {
    fn defining_expressions(&self) -> impl Iterator<Item = (&str, &Expression)> {
        self.uses().definitions.iter().filter_map(|name| match self.scope.definition(name)? {
            Definition::Formula(_, expression) => Some((name.as_str(), &**expression)),
            Definition::Closure(_) => None,
        })
    }

    /// Fails unless it is plain arithmetic with the [`FUNCTIONS`], which every [`Notation`] can write.
    pub(crate) fn size(&self) -> Result<Size> {
        let mut size = Size::default();
        let mut all = self.defining_expressions().map(|(_, expression)| expression).chain([&*self.expression]);
        all.try_for_each(|own| own.count(&mut size)).filter(|()| self.functions().is_empty()).map(|()| size).ok_or_else(
            || {
                let names = FUNCTIONS.map(|function| function[0]).join(", ");
                Error::input(format!("`{self}` is no plain arithmetic"))
                    .remedy(format!("use only operators and {names}"))
            },
        )
    }

    /// Its text, and the two sides of each definition. It must have a [`Self::size`].
    pub(crate) fn written(
        &self,
        notation: Notation,
        of_name: &dyn Fn(&str) -> String,
    ) -> (String, Vec<(String, String)>) {
        let writer = Writer { formula: self, notation, of_name };
        let definitions =
            self.defining_expressions().map(|(name, expression)| (of_name(name), writer.text(expression)));
        (writer.text(&self.expression), definitions.collect())
    }
}
