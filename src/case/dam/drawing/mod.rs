//! The pages of a dam.

pub(in crate::case) mod layout;
pub(super) mod split;

use super::DamCase;
use super::results::{Solved, ring_name};
use crate::case::drawing::Style;
use crate::case::ring::RingCase;
use crate::draw::{TitleBlock, literal};
use crate::language::Language;

/// The ring of a level under the combination that is worst for it, with a title for its page.
pub(super) fn ring_of(case: &DamCase, solved: &Solved, level: usize, Style { language, .. }: Style) -> RingCase {
    let index = solved.worst_for(level);
    let mix = &case.mixes[index];
    let mut ring = case.loaded_ring(mix, level, solved.splits[index].loads.relief[level]);
    let worst = language.pick("worst combination", "maßgebend");
    let name = if mix.name.is_empty() { String::new() } else { format!(", {worst}: “{}”", literal(&mix.name)) };
    ring.head.title = format!("{}: {}{name}", case.head.title, ring_name(case.levels[level].elevation, language));
    ring.head.warnings.clone_from(&case.head.warnings);
    ring
}

fn title_block(case: &DamCase, subject: String, signs: &str, language: Language) -> TitleBlock {
    let parts: Vec<String> =
        case.description(language).iter().map(|(heading, text)| format!("{heading}: {text}")).collect();
    let method = language.pick(
        "Single-section radial adjustment after Kettner 1959, section 1.2.1: a preliminary analysis, without twist and tangential shear.",
        "Einschnittiger Radialausgleich nach Kettner 1959, Abschnitt 1.2.1: eine Vorberechnung ohne Drillung und Tangentialschub.",
    );
    let lines = [subject].into_iter().chain(parts.chunks(2).map(|pair| pair.join(".  "))).collect();
    TitleBlock { lines, foot: format!("{method} {signs}"), ..TitleBlock::default() }
}
