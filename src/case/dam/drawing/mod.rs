//! The pages of a dam.

pub(in crate::case) mod layout;
mod split;

use std::sync::Arc;

use super::DamCase;
use super::results::{Solved, ring_name};
use crate::case::dam::words;
use crate::case::drawing::{Drawing, Style, numbered};
use crate::case::ring::{self, RingCase};
use crate::draw::{TitleBlock, literal};
use crate::language::Language;

/// The layout, the load split under each combination, and each ring.
pub(super) fn all(case: DamCase, solved: Solved) -> Vec<Drawing> {
    let (case, solved) = (Arc::new(case), Arc::new(solved));
    let shared = || (Arc::clone(&case), Arc::clone(&solved));
    let mut drawings = vec![{
        let (case, solved) = shared();
        Drawing::new("dam", move |style| layout::page(&case, &solved, style))
    }];
    for index in 0..case.combinations.len() {
        let (case, solved) = shared();
        drawings.push(Drawing::new(numbered("split", index), move |style| split::page(&case, &solved, index, style)));
    }
    for level in 0..case.levels.len() {
        let (case, solved) = shared();
        let page = move |style| ring::drawing::page(&ring_of(&case, &solved, level, style), 0, style);
        drawings.push(Drawing::new(format!("ring-{}", level + 1), page));
    }
    drawings
}

/// The ring of a level under the combination that is worst for it, with a title for its page.
fn ring_of(case: &DamCase, solved: &Solved, level: usize, Style { language, .. }: Style) -> RingCase {
    let index = solved.worst_for(level);
    let combination = &case.combinations[index];
    let mut ring = case.loaded_ring(combination, level, solved.splits[index].loads.relief[level]);
    let name = if combination.name.is_empty() {
        String::new()
    } else {
        words::under_worst(literal(&combination.name)).text(language)
    };
    ring.head.title = format!("{}: {}{name}", case.head.title, ring_name(case.levels[level].elevation).get(language));
    ring.head.warnings.clone_from(&case.head.warnings);
    ring
}

fn title_block(case: &DamCase, subject: String, signs: &str, language: Language) -> TitleBlock {
    let parts: Vec<String> =
        case.description(language).iter().map(|(heading, text)| format!("{heading}: {text}")).collect();
    let method = words::CROWN_METHOD.get(language);
    let lines = [subject].into_iter().chain(parts.chunks(2).map(|pair| pair.join(".  "))).collect();
    TitleBlock { lines, foot: format!("{method} {signs}"), ..TitleBlock::default() }
}
