//! Turns the text of a formula into postfix steps and into symbols for print.
//!
//! ```text
//! sum     = product {(+|-) product}
//! product = signed {(*|/) signed}
//! signed  = (+|-) signed | number power | power        "3J" is 3*J
//! power   = operand [^ signed | ² | ³]
//! operand = number | name | name(sum) | (sum)
//! ```

use winnow::ascii::{digit0, digit1, multispace0};
use winnow::combinator::{alt, opt, preceded};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::token::{one_of, take_while};

use super::Step;
use super::operator::{Binary, NAMED, NEGATE};
use crate::catalogue::{self, Entry, is_prime};
use crate::error::{Error, Result, excerpt};
use crate::limits::Limit;

pub(super) fn parse(text: &str) -> Result<(Vec<Step>, String)> {
    Limit::FormulaLength.check(text.chars().count() as u64)?;
    let mut reader = Reader { text, rest: text, depth: 0, steps: Vec::new(), symbol: String::new() };
    reader.sum()?;
    if !reader.rest.trim().is_empty() {
        return Err(reader.expected("an operator"));
    }
    Ok((reader.steps, reader.symbol))
}

type Scanned<T> = std::result::Result<T, EmptyError>;

fn number<'a>(input: &mut &'a str) -> Scanned<&'a str> {
    let mantissa = alt(((digit1, opt(('.', digit0))).void(), ('.', digit1).void()));
    (mantissa, opt((one_of(['e', 'E']), opt(one_of(['+', '-'])), digit1))).take().parse_next(input)
}

fn name<'a>(input: &mut &'a str) -> Scanned<&'a str> {
    let continues = |c: char| (c.is_alphanumeric() && !matches!(c, '²' | '³')) || matches!(c, '_' | '.') || is_prime(c);
    (one_of(char::is_alphabetic), take_while(0.., continues)).take().parse_next(input)
}

struct Reader<'a> {
    text: &'a str,
    rest: &'a str,
    depth: u64,
    steps: Vec<Step>,
    symbol: String,
}

impl<'a> Reader<'a> {
    /// Takes the next token if `token` matches it.
    fn accept<T>(&mut self, token: impl Parser<&'a str, T, EmptyError>) -> Option<T> {
        opt(preceded(multispace0, token)).parse_next(&mut self.rest).ok().flatten()
    }

    fn expected(&self, what: &str) -> Error {
        let place = match self.rest.trim() {
            "" => "at the end".to_owned(),
            rest => format!("at `{}`", excerpt(rest)),
        };
        let remedy = if self.rest.starts_with(',') {
            "write numbers in a formula with a decimal point"
        } else {
            "write it like `(F+3*J)/2`"
        };
        Error::input(format!("the formula `{}` needs {what} {place}", excerpt(self.text))).remedy(remedy)
    }

    fn sum(&mut self) -> Result<()> {
        self.product()?;
        while let Some(sign) = self.accept(one_of(['+', '-', '−'])) {
            let (operator, symbol) = if sign == '+' { (Binary::Add, " + ") } else { (Binary::Subtract, " − ") };
            self.symbol.push_str(symbol);
            self.product()?;
            self.steps.push(Step::Binary(operator));
        }
        Ok(())
    }

    fn product(&mut self) -> Result<()> {
        self.signed(true)?;
        while let Some(sign) = self.accept(one_of(['*', '·', '×', '/'])) {
            let (operator, symbol) = if sign == '/' { (Binary::Divide, '/') } else { (Binary::Multiply, '·') };
            self.symbol.push(symbol);
            self.signed(true)?;
            self.steps.push(Step::Binary(operator));
        }
        Ok(())
    }

    /// A factor before a name or a bracket binds tighter than `/`, as in Kettner's B′/2C′, but an exponent
    /// takes none: `B^2C` could be read in two ways.
    fn signed(&mut self, may_have_factor: bool) -> Result<()> {
        Limit::FormulaNesting.check(self.depth)?;
        self.depth += 1;
        match self.accept(one_of(['+', '-', '−'])) {
            Some('+') => self.signed(may_have_factor)?,
            Some(_) => {
                self.symbol.push('−');
                self.signed(may_have_factor)?;
                self.steps.push(Step::Unary(&NEGATE));
            }
            None => {
                let has_factor =
                    may_have_factor && (multispace0, number, alt((name, "("))).parse_peek(self.rest).is_ok();
                self.power()?;
                if has_factor {
                    self.power()?;
                    self.steps.push(Step::Binary(Binary::Multiply));
                }
            }
        }
        self.depth -= 1;
        Ok(())
    }

    fn power(&mut self) -> Result<()> {
        self.operand()?;
        if self.accept(alt(("^", "**"))).is_some() {
            self.symbol.push_str("^{");
            self.signed(false)?;
            self.symbol.push('}');
        } else if let Some(raised) = self.accept(one_of(['²', '³'])) {
            self.symbol.push(raised);
            self.steps.push(Step::Number(if raised == '²' { 2.0 } else { 3.0 }));
        } else {
            return Ok(());
        }
        self.steps.push(Step::Binary(Binary::Power));
        Ok(())
    }

    fn operand(&mut self) -> Result<()> {
        if let Some((value, digits)) = self.accept(number.parse_to().with_taken()) {
            self.push(Step::Number(value), digits);
            return Ok(());
        }
        let Some(name) = self.accept(name) else { return self.bracket() };
        if let Some(unary) = NAMED.iter().find(|unary| unary.name == name) {
            self.symbol.push_str(name);
            self.bracket()?;
            self.steps.push(Step::Unary(unary));
            return Ok(());
        }
        match (catalogue::parameter(name).ok(), Entry::named(name)) {
            (Some(parameter), Some(entry)) => self.push(Step::Either(parameter, entry), parameter.symbol),
            (Some(parameter), None) if parameter.symbol.contains('/') && self.text.trim() != name => {
                self.push(Step::Parameter(parameter), &format!("({})", parameter.symbol));
            }
            (Some(parameter), None) => self.push(Step::Parameter(parameter), parameter.symbol),
            (None, Some(entry)) => self.push(Step::Function(entry), &entry.function().symbol),
            (None, None) if name == "pi" || name == "π" => self.push(Step::Number(std::f64::consts::PI), "π"),
            (None, None) => {
                let others = catalogue::parameters()
                    .iter()
                    .map(|parameter| parameter.name)
                    .chain(NAMED.iter().map(|unary| unary.name));
                return Err(Error::unknown("function", name, catalogue::function_names().chain(others)));
            }
        }
        Ok(())
    }

    fn bracket(&mut self) -> Result<()> {
        self.accept('(').ok_or_else(|| self.expected("a name, a number or `(`"))?;
        self.symbol.push('(');
        self.sum()?;
        self.accept(')').ok_or_else(|| self.expected("`)`"))?;
        self.symbol.push(')');
        Ok(())
    }

    fn push(&mut self, step: Step, symbol: &str) {
        self.steps.push(step);
        self.symbol.push_str(symbol);
    }
}
