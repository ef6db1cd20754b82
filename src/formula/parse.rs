//! Turns the text of a formula into an [`Expression`].
//!
//! ```text
//! sum       = product {(+|-) product}
//! product   = signed {(*|/) signed}
//! signed    = (+|-) signed | number power | power        "3J" is 3*J
//! power     = operand [^ signed | ² | ³]
//! operand   = number | name | name(arguments) | (sum)
//! condition = sum (<|<=|>|>=|==|!=) sum …                the first argument of `if`
//! ```

use winnow::ascii::{digit0, digit1};
use winnow::combinator::{alt, opt, preceded};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::token::{one_of, take_while};

use super::elementary::{QUOTIENTS, Unary};
use super::expression::Expression;
use super::operator::{self, Binary, COMPLETE_F, Comparison, Search};
use super::synonyms::likely_functions;
use crate::catalogue::{self, is_prime};
use crate::error::{Error, Result, excerpt};
use crate::limits::Limit;
use crate::numeric::special::Legendre;

pub(super) fn parse(text: &str) -> Result<Expression> {
    Limit::FormulaLength.check(text.chars().count() as u64)?;
    let mut cursor = Cursor { text, rest: text, depth: 0 };
    let expression = cursor.sum()?;
    if !cursor.rest.trim().is_empty() {
        return Err(cursor.expected("an operator"));
    }
    Ok(expression)
}

/// Whether a user can give `text` values or a definition. Names with a dot are the catalogue's.
pub(crate) fn is_name(text: &str) -> bool {
    name.parse(text).is_ok() && !text.contains('.')
}

type Scanned<T> = std::result::Result<T, EmptyError>;

/// A word processor turns a hyphen into a minus sign or a dash.
const SIGNS: [char; 4] = ['+', '-', '−', '–'];

/// Text from a web page has spaces that do not break.
fn spaces<'a>(input: &mut &'a str) -> Scanned<&'a str> {
    take_while(0.., char::is_whitespace).parse_next(input)
}

fn number<'a>(input: &mut &'a str) -> Scanned<&'a str> {
    let mantissa = alt(((digit1, opt(('.', digit0))).void(), ('.', digit1).void()));
    (mantissa, opt((one_of(['e', 'E']), opt(one_of(['+', '-'])), digit1))).take().parse_next(input)
}

fn name<'a>(input: &mut &'a str) -> Scanned<&'a str> {
    let continues = |c: char| (c.is_alphanumeric() && !matches!(c, '²' | '³')) || matches!(c, '_' | '.') || is_prime(c);
    (one_of(char::is_alphabetic), take_while(0.., continues)).take().parse_next(input)
}

/// The longer spellings come first.
const COMPARISONS: [(&str, Comparison); 11] = [
    ("<=", Comparison::AtMost),
    (">=", Comparison::AtLeast),
    ("==", Comparison::Equal),
    ("!=", Comparison::Unequal),
    ("<>", Comparison::Unequal),
    ("≤", Comparison::AtMost),
    ("≥", Comparison::AtLeast),
    ("≠", Comparison::Unequal),
    ("<", Comparison::Less),
    (">", Comparison::Greater),
    ("=", Comparison::Equal),
];

/// A recursive-descent parser, with a method for each rule of the grammar.
struct Cursor<'a> {
    /// The whole formula, for messages.
    text: &'a str,
    /// What has not been read yet.
    rest: &'a str,
    /// The number of signs, powers and brackets that are open, which bounds the recursion.
    depth: u64,
}

fn chain(first: Expression, rest: Vec<(Binary, Expression)>) -> Expression {
    if rest.is_empty() { first } else { Expression::Chain(Box::new(first), rest) }
}

impl<'a> Cursor<'a> {
    /// Takes the next token if `token` matches it.
    fn accept<T>(&mut self, token: impl Parser<&'a str, T, EmptyError>) -> Option<T> {
        opt(preceded(spaces, token)).parse_next(&mut self.rest).ok().flatten()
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

    fn sum(&mut self) -> Result<Expression> {
        let (first, mut rest) = (self.product()?, Vec::new());
        while let Some(sign) = self.accept(one_of(SIGNS)) {
            rest.push((if sign == '+' { Binary::Add } else { Binary::Subtract }, self.product()?));
        }
        Ok(chain(first, rest))
    }

    fn product(&mut self) -> Result<Expression> {
        let (first, mut rest) = (self.signed(true)?, Vec::new());
        while let Some(sign) = self.accept(one_of(['*', '·', '×', '/'])) {
            rest.push((if sign == '/' { Binary::Divide } else { Binary::Multiply }, self.signed(true)?));
        }
        Ok(chain(first, rest))
    }

    /// A factor before a name or a bracket binds tighter than `/`, as in Kettner's B′/2C′, but an exponent
    /// takes none: `B^2C` could be read in two ways.
    fn signed(&mut self, may_have_factor: bool) -> Result<Expression> {
        Limit::FormulaNesting.check(self.depth)?;
        self.depth += 1;
        let expression = match self.accept(one_of(SIGNS)) {
            Some('+') => self.signed(may_have_factor)?,
            Some(_) => Expression::Unary(Unary::NEGATE, Box::new(self.signed(may_have_factor)?)),
            None if may_have_factor && (spaces, number, alt((name, "("))).parse_peek(self.rest).is_ok() => {
                Expression::Factor(Box::new([self.power()?, self.power()?]))
            }
            None => self.power()?,
        };
        self.depth -= 1;
        Ok(expression)
    }

    fn power(&mut self) -> Result<Expression> {
        let base = self.operand()?;
        if self.accept(alt(("^", "**"))).is_some() {
            return Ok(Expression::Power(Box::new([base, self.signed(false)?]), None));
        }
        let Some(raised) = self.accept(one_of(['²', '³'])) else { return Ok(base) };
        let exponent = Expression::Number(if raised == '²' { 2.0 } else { 3.0 }, String::new());
        Ok(Expression::Power(Box::new([base, exponent]), Some(raised)))
    }

    fn operand(&mut self) -> Result<Expression> {
        if let Some((value, digits)) = self.accept(number.parse_to().with_taken()) {
            return Ok(Expression::Number(value, digits.to_owned()));
        }
        let found = self.accept(name);
        if let Some(name) = found.filter(|name| name.contains('.') && catalogue::function(name).is_none()) {
            return Err(Error::unknown("function", name, catalogue::function_names()));
        }
        let expression = match (found, self.accept('(')) {
            (None, None) => return Err(self.expected("a name, a number or `(`")),
            (Some(name), None) => return Ok(Expression::Name(name.to_owned())),
            (None, Some(_)) => Expression::Brackets(Box::new(self.sum()?)),
            (Some(name), Some(_)) => self.applied(name)?,
        };
        self.accept(')').ok_or_else(|| self.expected("`)`"))?;
        Ok(expression)
    }

    /// What stands in the brackets after `function`.
    fn applied(&mut self, function: &str) -> Result<Expression> {
        if let Some(unary) = Unary::named(function) {
            return Ok(Expression::Unary(unary, Box::new(self.sum()?)));
        }
        if let Some(search) = Search::ALL.into_iter().find(|search| search.name() == function) {
            return self.search(search);
        }
        if let Some(quotient) = QUOTIENTS.iter().find(|quotient| quotient.name == function) {
            return Ok(Expression::Quotient(quotient, Box::new(self.sum()?)));
        }
        match (function, Binary::named(function)) {
            ("if", _) => self.conditional(),
            (COMPLETE_F, _) => Ok(Expression::Fold(Binary::Legendre(Legendre::F), vec![self.sum()?])),
            (_, Some(binary)) => self.operands(binary),
            (_, None) => self.call(function),
        }
    }

    fn operands(&mut self, binary: Binary) -> Result<Expression> {
        let mut parts = vec![self.sum()?];
        let usual = match binary {
            Binary::Legendre(Legendre::E) if !self.rest.trim_start().starts_with(',') => {
                return Ok(Expression::Fold(binary, parts));
            }
            Binary::Legendre(_) => "phi, m",
            Binary::Bessel(_) => "n, x",
            _ => "u, v",
        };
        parts.push(self.after_comma(&format!("{}({usual})", binary.symbol()))?);
        while matches!(binary, Binary::Min | Binary::Max) && self.accept(',').is_some() {
            parts.push(self.sum()?);
        }
        Ok(Expression::Fold(binary, parts))
    }

    /// The next argument of a function that is written like `form`.
    fn after_comma(&mut self, form: &str) -> Result<Expression> {
        self.accept(',').ok_or_else(|| self.expected("a comma").remedy(format!("write it like `{form}`")))?;
        self.sum()
    }

    fn search(&mut self, search: Search) -> Result<Expression> {
        let form = format!("{}(u^3-v, u, 0, 10)", search.name());
        let body = self.sum()?;
        let unknown = match self.after_comma(&form)? {
            Expression::Name(name) if is_name(&name) => name,
            _ => {
                return Err(self
                    .expected("the name of the unknown before the bounds")
                    .remedy(format!("write it like `{form}`")));
            }
        };
        Ok(Expression::Search(search, unknown, Box::new([body, self.after_comma(&form)?, self.after_comma(&form)?])))
    }

    fn conditional(&mut self) -> Result<Expression> {
        const FORM: &str = "if(u<1, u, 1)";
        let (first, mut rest) = (self.sum()?, Vec::new());
        while let Some((_, comparison)) = COMPARISONS.into_iter().find(|&(sign, _)| self.accept(sign).is_some()) {
            rest.push((Binary::Compare(comparison), self.sum()?));
        }
        if rest.is_empty() {
            return Err(self.expected("a comparison").remedy(format!("write it like `{FORM}`")));
        }
        let condition = Expression::Condition(Box::new(first), rest);
        Ok(Expression::If(Box::new([condition, self.after_comma(FORM)?, self.after_comma(FORM)?])))
    }

    fn call(&mut self, function: &str) -> Result<Expression> {
        let mut arguments: Vec<(String, Expression)> = Vec::new();
        loop {
            let Some((parameter, ..)) = self.accept((name, spaces, '=')) else {
                return Err(self.no_call(function, !arguments.is_empty()));
            };
            if arguments.iter().any(|(earlier, _)| earlier == parameter) {
                return Err(Error::input(format!("`{parameter}` is given twice in a call")).remedy("give it once"));
            }
            arguments.push((parameter.to_owned(), self.sum()?));
            if self.accept(',').is_none() {
                return Ok(Expression::Call(function.to_owned(), arguments));
            }
        }
    }

    /// Why the brackets after `function` hold no call.
    fn no_call(&self, function: &str, has_arguments: bool) -> Error {
        let shown = excerpt(function);
        let product = format!("a product like `{shown}*(…)`");
        if has_arguments || catalogue::function(function).is_some() || function.chars().count() == 1 {
            let remedy = format!("write a call like `perkins.B(phi_k=30, a=1.25)`, and {product}");
            return self.expected("`name=value`").remedy(remedy);
        }
        Error::unknown("function", function, []).remedy(match &likely_functions(function)[..] {
            [] => format!(
                "the functions are {}. Write a call of your own name like `{shown}(u=1)`, and {product}",
                catalogue::distinct(operator::names()).join(", ")
            ),
            likely => format!("did you mean `{}`?", likely.join("` or `")),
        })
    }
}
