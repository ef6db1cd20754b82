//! Our functions under the names that others give them.

use super::operator;
use crate::error::{is_misspelling, nearest};

/// What other languages and books call our functions.
const OTHER_NAMES: [(&str, &[&str]); 22] = [
    ("log", &["ln", "log10", "log2"]),
    ("lg", &["log10"]),
    ("ld", &["log2"]),
    ("tg", &["tan"]),
    ("ctg", &["cot"]),
    ("cosec", &["csc"]),
    ("sgn", &["sign"]),
    ("int", &["integral", "floor"]),
    ("quad", &["integral"]),
    ("solve", &["root"]),
    ("pow", &["x^y"]),
    ("power", &["x^y"]),
    ("factorial", &["gamma(n+1)"]),
    ("mod", &["x-y*floor(x/y)"]),
    ("e1", &["expint"]),
    ("exp1", &["expint"]),
    ("jv", &["besselj"]),
    ("j0", &["besselj(0, x)"]),
    ("j1", &["besselj(1, x)"]),
    ("i0", &["besseli(0, x)"]),
    ("k0", &["besselk(0, x)"]),
    ("bessel", &["besselj", "bessely", "besseli", "besselk"]),
];

/// The functions that someone who wrote `name(…)` may have meant.
pub(super) fn likely_functions(name: &str) -> Vec<&'static str> {
    let name = name.to_lowercase();
    if let Some((_, ours)) = OTHER_NAMES.iter().find(|(other, _)| *other == name) {
        return ours.to_vec();
    }
    // The inverse functions go by arcsin and arsinh too.
    let name = name
        .strip_prefix("arc")
        .or(name.strip_prefix("ar").filter(|_| name.ends_with('h')))
        .map_or(name.clone(), |rest| format!("a{rest}"));
    nearest(&name, operator::names()).filter(|meant| is_misspelling(&name, meant)).into_iter().collect()
}
