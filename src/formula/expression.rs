//! A formula as it was written, before its names mean anything.

use super::elementary::{Quotient, Unary};
use super::operator::{Binary, COMPLETE_F, Search};
use crate::numeric::special::Legendre;

#[derive(Clone, Debug)]
pub(super) enum Expression {
    /// A number, with its digits as they were typed.
    Number(f64, String),
    Name(String),
    Brackets(Box<Self>),
    Unary(Unary, Box<Self>),
    Quotient(&'static Quotient, Box<Self>),
    /// The first operand, and the operations on it from left to right. A long sum thus needs no deep recursion.
    Chain(Box<Self>, Vec<(Binary, Self)>),
    /// A number that multiplies what follows it: `3J`.
    Factor(Box<[Self; 2]>),
    /// Base and exponent, and the sign `²` or `³` if it was written so.
    Power(Box<[Self; 2]>, Option<char>),
    /// A named function of two operands. `min` and `max` may have more, and a complete elliptic integral has one.
    Fold(Binary, Vec<Self>),
    /// Comparisons in a row, which must all hold: `0 < u < 1`.
    Condition(Box<Self>, Vec<(Binary, Self)>),
    /// A condition, the value if it holds, and the value if not.
    If(Box<[Self; 3]>),
    /// A function or a defined name with some of its parameters.
    Call(String, Vec<(String, Self)>),
    /// The name of the unknown; then the formula and the two bounds.
    Search(Search, String, Box<[Self; 3]>),
}

impl Expression {
    /// The expression in the markup of [`crate::draw::Text`]. `of_name` gives the symbol of a name.
    pub(super) fn symbol(&self, of_name: &dyn Fn(&str) -> String) -> String {
        let symbol = |part: &Self| part.symbol(of_name);
        let listed = |parts: &[Self]| parts.iter().map(symbol).collect::<Vec<_>>().join(", ");
        match self {
            Self::Number(_, digits) => digits.clone(),
            // A symbol such as d/r must stay together within a formula.
            Self::Name(name) => bracketed_if_quotient(of_name(name)),
            Self::Brackets(inner) => format!("({})", symbol(inner)),
            Self::Unary(Unary::NEGATE, inner) => format!("−{}", symbol(inner)),
            Self::Unary(unary, inner) => format!("{}({})", unary.get().name, symbol(inner)),
            Self::Quotient(quotient, inner) => format!("{}({})", quotient.name, symbol(inner)),
            Self::Chain(first, rest) | Self::Condition(first, rest) => {
                rest.iter().fold(symbol(first), |text, (binary, next)| text + binary.symbol() + &symbol(next))
            }
            Self::Factor(parts) => symbol(&parts[0]) + &symbol(&parts[1]),
            Self::Power(parts, Some(raised)) => format!("{}{raised}", symbol(&parts[0])),
            Self::Power(parts, None) => format!("{}^{{{}}}", symbol(&parts[0]), symbol(&parts[1])),
            Self::Fold(Binary::Legendre(Legendre::F), parts) if parts.len() == 1 => {
                format!("{COMPLETE_F}({})", listed(parts))
            }
            Self::Fold(binary, parts) => format!("{}({})", binary.symbol(), listed(parts)),
            Self::If(parts) => format!("if({})", listed(&parts[..])),
            Self::Call(name, arguments) => {
                let argument = |(name, value): &(String, Self)| format!("{} = {}", of_name(name), symbol(value));
                format!("{}({})", of_name(name), arguments.iter().map(argument).collect::<Vec<_>>().join(", "))
            }
            Self::Search(search, unknown, parts) => {
                format!("{}({}, {}, {})", search.name(), symbol(&parts[0]), of_name(unknown), listed(&parts[1..]))
            }
        }
    }
}

fn bracketed_if_quotient(symbol: String) -> String {
    if symbol.contains('/') { format!("({symbol})") } else { symbol }
}
