//! A pocket calculator for the formulas as they are printed. It shares no code with the program's formulas.

use std::collections::HashMap;

/// The values of printed symbols, such as `δ22`.
pub type Values = HashMap<String, f64>;

pub enum Term {
    Number(f64),
    Symbol(String),
    /// A function of an angle in degrees.
    Angular(fn(f64) -> f64, Box<Term>),
    Operation(char, Box<[Term; 2]>),
}

impl Term {
    /// `text` marks an exponent with `^`.
    pub fn parse(text: &str) -> Self {
        let mut keys = Keys(text.replace(' ', "").replace(',', ".").chars().rev().collect());
        let term = keys.sum();
        assert!(keys.0.is_empty(), "cannot read {text}");
        term
    }

    pub fn value(&self, values: &Values) -> f64 {
        match self {
            Self::Number(number) => *number,
            Self::Symbol(symbol) => *values.get(symbol).unwrap_or_else(|| panic!("{symbol} is used before its line")),
            Self::Angular(function, angle) => function(angle.value(values).to_radians()),
            Self::Operation(sign, operands) => {
                let (left, right) = (operands[0].value(values), operands[1].value(values));
                match sign {
                    '+' => left + right,
                    '−' => left - right,
                    '·' => left * right,
                    '/' => left / right,
                    _ => left.powf(right),
                }
            }
        }
    }
}

/// The characters that are still to be read, the next one last.
struct Keys(Vec<char>);

impl Keys {
    fn take(&mut self, signs: &str) -> Option<char> {
        self.0.pop_if(|next| signs.contains(*next))
    }

    fn chain(&mut self, signs: &str, operand: fn(&mut Self) -> Term) -> Term {
        let mut term = operand(self);
        while let Some(sign) = self.take(signs) {
            term = Term::Operation(sign, Box::new([term, operand(self)]));
        }
        term
    }

    fn sum(&mut self) -> Term {
        self.chain("+−", |keys| keys.chain("·/", Self::factor))
    }

    fn factor(&mut self) -> Term {
        match self.take("−") {
            Some(sign) => Term::Operation(sign, Box::new([Term::Number(0.0), self.factor()])),
            None => self.chain("^", Self::atom),
        }
    }

    fn atom(&mut self) -> Term {
        if self.take("(").is_some() {
            let inner = self.sum();
            self.take(")").unwrap();
            return inner;
        }
        let word: String = std::iter::from_fn(|| self.0.pop_if(|next| !"+−·/^()".contains(*next))).collect();
        match word.as_str() {
            "sin" => Term::Angular(f64::sin, Box::new(self.atom())),
            "cos" => Term::Angular(f64::cos, Box::new(self.atom())),
            "π" => Term::Number(std::f64::consts::PI),
            _ => word.parse().map_or(Term::Symbol(word), Term::Number),
        }
    }
}

/// `value` as it is written down, with five digits.
pub fn written(value: f64) -> f64 {
    let unit = 10f64.powf(value.abs().log10().floor() - 4.0);
    if value == 0.0 { 0.0 } else { (value / unit).round() * unit }
}
