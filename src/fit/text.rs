//! Writes a form and its rational function in the language of formulas, nested by Horner's rule.

use super::MOST_INPUTS;
use super::form::Outer;
use super::problem::{LOGARITHM, Problem};
use super::rational::Rational;
use super::target::Target;
use super::variables::Variable;
use crate::formula::is_name;
use crate::numeric::digits::shortest;

type Monomial = ([u8; MOST_INPUTS + 1], f64);

/// The formula, and then a definition for each variable that it uses more than once.
///
/// They hold no space and start with no minus sign, so that they can be arguments of a command.
pub(super) fn lines(problem: &Problem, rational: &Rational, all: &[Vec<Variable>], target: &Target) -> Vec<String> {
    // A variable first stands as a mark that no name can hold.
    let mark = |input: usize, variable: usize| format!("<{input},{variable}>");
    let form = problem.form;
    let mut bases: Vec<String> = (0..MOST_INPUTS).map(|input| mark(input, form.variables[input])).collect();
    bases.push(form.logarithm.map_or(String::new(), |input| match &bases[input] {
        base if problem.reaches_zero(input) => format!("ln({base}^{base})"),
        base => format!("ln({base})"),
    }));
    let power = |input: usize| raised(&mark(input, form.factors[input].variable), form.factors[input].exponent().abs());
    let factors =
        |sign: i8| (0..all.len()).filter(move |&input| form.factors[input].quarters.signum() == sign).map(power);
    let (numerator, denominator) = quotient(rational, &bases);
    let (mut above, mut below): (Vec<String>, Vec<String>) = (factors(1).collect(), factors(-1).collect());
    match form.outer {
        Outer::Plain => {
            above.push(numerator);
            below.extend(denominator);
        }
        Outer::Exponential => above.push(format!("exp({})", fraction(vec![numerator], Vec::from_iter(denominator)))),
        Outer::Root => above.push(format!("sqrt({})", fraction(vec![numerator], Vec::from_iter(denominator)))),
    }
    let mut lines = vec![match fraction(above, below) {
        text if problem.is_negated => format!("(-{text})"),
        text if text.starts_with('-') => format!("({text})"),
        text => text,
    }];
    let further = (1..).map(|number| format!("x{number}"));
    let names = ["x", "y", "z", "w", "s", "t"].map(str::to_owned).into_iter().chain(further);
    let mut free = names.filter(|name| !target.formula().mentions(name));
    for (input, own) in all.iter().enumerate() {
        for (index, Variable { text, .. }) in own.iter().enumerate() {
            let (mark, mut shown) = (mark(input, index), text.clone());
            if lines[0].matches(&mark).count() > 1 && !is_name(text) {
                shown = free.next().unwrap_or_default();
                lines.push(format!("{shown}={text}"));
            } else if has_outside_brackets(text, "+-/^") && lines[0] != mark {
                lines[0] = lines[0].replace(&format!("({mark})"), &format!("({text})"));
                shown = format!("({text})");
            }
            lines[0] = lines[0].replace(&mark, &shown);
        }
    }
    lines
}

/// The numerator, and the denominator unless it is 1.
fn quotient(rational: &Rational, bases: &[String]) -> (String, Option<String>) {
    let monomials = |is_in_denominator: bool| -> Vec<Monomial> {
        let parts = rational.parts.iter().filter(|part| part.term.is_in_denominator == is_in_denominator);
        parts.map(|part| (part.term.powers, part.constant)).collect()
    };
    let (numerator, mut denominator) = (monomials(false), monomials(true));
    denominator.push(([0; MOST_INPUTS + 1], 1.0));
    let numerator = if numerator.is_empty() { "0".to_owned() } else { polynomial(numerator, bases) };
    (numerator, (denominator.len() > 1).then(|| polynomial(denominator, bases)))
}

fn polynomial(monomials: Vec<Monomial>, bases: &[String]) -> String {
    let having = |base: &usize| monomials.iter().filter(|(powers, _)| powers[*base] > 0).count();
    let Some(base) = [2, 1, 0, LOGARITHM].into_iter().filter(|base| having(base) > 0).max_by_key(having) else {
        return monomials.iter().map(|&(_, constant)| shortest(constant)).collect();
    };
    let (mut with, without): (Vec<Monomial>, Vec<Monomial>) =
        monomials.iter().partition(|(powers, _)| powers[base] > 0);
    let least = with.iter().map(|(powers, _)| powers[base]).min().unwrap_or_default();
    with.iter_mut().for_each(|(powers, _)| powers[base] -= least);
    let factor = raised(&bases[base], least.into());
    let product = match polynomial(with, bases) {
        inner if is_sum(&inner) => format!("{factor}*({inner})"),
        inner if inner == "1" || inner == "-1" => inner.replace('1', &factor),
        inner => format!("{inner}*{factor}"),
    };
    let sign = if without.is_empty() || product.starts_with('-') { "" } else { "+" };
    polynomial(without, bases) + sign + &product
}

fn raised(base: &str, exponent: f64) -> String {
    match exponent {
        1.0 => base.to_owned(),
        0.5 => format!("sqrt({base})"),
        _ => format!("{base}^{}", shortest(exponent)),
    }
}

/// The product of what stands `above` over that of what stands `below`.
fn fraction(mut above: Vec<String>, below: Vec<String>) -> String {
    if above.len() > 1 {
        above.retain(|factor| factor != "1");
    }
    let is_alone = above.len() + below.len() == 1;
    let product = |mut factors: Vec<String>| {
        // A minus sign must lead.
        factors.sort_by_key(|factor| is_sum(factor) || !factor.starts_with(|c: char| c == '-' || c.is_ascii_digit()));
        let bracketed = |factor: String| if is_sum(&factor) && !is_alone { format!("({factor})") } else { factor };
        factors.into_iter().map(bracketed).collect::<Vec<_>>().join("*")
    };
    match below.len() {
        0 => product(above),
        1 => format!("{}/{}", product(above), product(below)),
        _ => format!("{}/({})", product(above), product(below)),
    }
}

fn is_sum(text: &str) -> bool {
    has_outside_brackets(&text.trim_start_matches('-').replace("e-", "").replace("e+", ""), "+-")
}

fn has_outside_brackets(text: &str, signs: &str) -> bool {
    let mut depth = 0;
    text.chars().any(|c| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth == 0 && signs.contains(c)
    })
}
