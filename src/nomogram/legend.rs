//! The names of the scales and the sentences of the legend.

use super::shares::even_shares;
use super::{Request, TOLERANCE, stated, words};
use crate::draw::Axis;
use crate::draw::nomogram::{NamedScale, Spine};
use crate::formula::Variable;
use crate::language::{Language, Phrase};
use crate::numeric::digits::{shortest, significant};

pub(super) fn parameter_scale<'a>(
    parameter: &Variable,
    spine: &'a Spine,
    needed: Axis,
    language: Language,
) -> NamedScale<'a> {
    NamedScale {
        spine,
        needed,
        name: parameter.name.clone(),
        symbol: parameter.symbol.clone(),
        symbol_with_unit: parameter.with_unit(language),
        caption: parameter.caption(language),
        unit_sign: parameter.unit_sign(),
    }
}

pub(super) fn result_scale<'a>(request: &Request, spine: &'a Spine, needed: Axis) -> NamedScale<'a> {
    let (result, language) = (request.result.clone(), request.language);
    let is_own = request.formulas[0].as_definition().is_some() && result.meaning.is_some();
    let word = words::RESULT.get(language);
    let plain = format!("{}  ({word})", result.with_unit(language));
    let caption = if is_own { result.caption(language) } else { plain };
    NamedScale { name: request.formulas[0].to_string(), caption, ..parameter_scale(&result, spine, needed, language) }
}

/// The values of the sample line, and what the tolerance is worth on the result's `spine`.
pub(super) fn example(
    request: &Request,
    given: &[(&Variable, f64)],
    symbol: &str,
    result: f64,
    spine: &Spine,
) -> String {
    let language = request.language;
    let given: Vec<String> = given.iter().map(|&(parameter, value)| parameter.equals(value, language)).collect();
    let result = format!("{symbol} = {}{}", language.number(&significant(result, 4)), request.result.after_value());
    line([words::example(given.join(language.separator()), result), fineness(spine)], language)
}

/// What the tolerance is worth where the result scale is coarsest: as a share of the result, or
/// in its unit if the scale comes near zero.
fn fineness(spine: &Spine) -> Phrase {
    let (mut greatest, mut greatest_share) = (0f64, 0f64);
    const PLACES: usize = 400;
    for distance in even_shares(PLACES).map(|share| share * (spine.length() - TOLERANCE)) {
        let (one, next) = (spine.value(distance), spine.value(distance + TOLERANCE));
        greatest = greatest.max(next - one);
        greatest_share = greatest_share.max((next - one) / one.abs());
    }
    let worth = match 100.0 * greatest_share {
        percent if percent <= 1.0 => significant(percent, 2) + "\u{a0}%",
        _ => significant(greatest, 2),
    };
    words::fineness(Phrase::number(&shortest(TOLERANCE)), Phrase::number(&worth))
}

/// The sentence that states the alignment error, and a second if that is above the tolerance.
pub(super) fn accuracy(error: f64, readings: usize) -> impl Iterator<Item = Phrase> {
    let excess = (error > TOLERANCE).then(|| words::above(Phrase::number(&shortest(TOLERANCE))));
    [words::alignment_error(Phrase::number(&stated(error)), readings)].into_iter().chain(excess)
}

/// A line of the legend.
pub(super) fn line(sentences: impl IntoIterator<Item = Phrase>, language: Language) -> String {
    sentences.into_iter().map(|sentence| sentence.text(language)).collect::<Vec<_>>().join("  ")
}
