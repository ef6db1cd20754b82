//! The pages of a dam.

mod comparison;
mod faces;
pub(in crate::case) mod layout;
mod ring;
mod split;
mod valley;

use std::sync::Arc;

use kurbo::Rect;

use super::complete::Complete;
use super::crown::Crown;
use super::level::ring_name;
use super::loads::shaken;
use super::results::Solved;
use super::{DamCase, words};
use crate::case::drawing::{Drawing, Style, numbered};
use crate::case::ring::{DamFace, RingCase};
use crate::draw::{Align, Page, Text, TitleBlock, literal};
use crate::error::Result;
use crate::language::{Language, Phrase};
use crate::numeric::digits::tidy;

const SMALL: f64 = 2.4;
/// The least distance of two labels that stand above each other.
const LABEL_PITCH: f64 = 3.6;

type Draw = dyn Fn(&DamCase, &Solved, Style) -> Result<Page> + Send + Sync;

/// The layout, the valley and the comparison; the load split and both faces under each combination; and each ring.
pub(super) fn all(case: DamCase, solved: Solved) -> Vec<Drawing> {
    let (count, levels, has_names) = (case.combinations.len(), case.levels.len(), solved.results().has_names());
    let (shared, mut drawings) = (Arc::new((case, solved)), Vec::new());
    let mut add = |name: String, draw: Box<Draw>| {
        let shared = Arc::clone(&shared);
        drawings.push(Drawing::new(name, move |style| draw(&shared.0, &shared.1, style)));
    };
    add("dam".to_owned(), Box::new(layout::page));
    add("valley".to_owned(), Box::new(|case, solved, style| valley::page(case, &solved.complete, style)));
    for (index, first) in (0..count).step_by(comparison::PER_PAGE).enumerate().filter(|_| has_names) {
        let end = count.min(first + comparison::PER_PAGE);
        add(
            numbered("comparison", index),
            Box::new(move |case, solved, style| comparison::page(case, &solved.complete, first..end, style)),
        );
    }
    for index in 0..count {
        add(numbered("split", index), Box::new(move |case, solved, style| split::page(case, solved, index, style)));
        for face in DamFace::BOTH {
            let name = numbered(face.of(["water-face", "air-face"]), index);
            add(name, Box::new(move |case, solved, style| faces::page(case, &solved.complete, index, face, style)));
        }
    }
    for level in 0..levels {
        let page = move |case: &DamCase, solved: &Solved, style: Style| match &solved.crown {
            Some(crown) => {
                crate::case::ring::drawing::page(&ring_of(case, crown, level, solved.worst_for(level), style), 0, style)
            }
            None => ring::page(case, &solved.complete, level, solved.worst_for(level), style),
        };
        add(format!("ring-{}", level + 1), Box::new(page));
    }
    drawings
}

/// The ring of a level under its share of the combination at this `index`, with a title for its page.
fn ring_of(case: &DamCase, crown: &Crown, level: usize, index: usize, Style { language, .. }: Style) -> RingCase {
    let combination = &case.combinations[index];
    let mut ring = case.loaded_ring(combination, level, crown.splits[index].loads.relief[level]);
    let name = if combination.name.is_empty() {
        String::new()
    } else {
        words::under_worst(literal(&combination.name)).text(language)
    };
    let (dam, place) = (case.head.title.get(language), ring_name(case.levels[level].elevation));
    ring.head.title = Phrase::same(&format!("{dam}: {}{name}", place.get(language)));
    ring.head.warnings.clone_from(&case.head.warnings);
    ring
}

/// `words`, and the loads of the combination at this `index`.
fn subject(case: &DamCase, complete: &Complete, index: usize, words: Phrase, language: Language) -> String {
    let combination = &case.combinations[index];
    let sum = if combination.name.is_empty() {
        String::new()
    } else {
        format!(", “{}”: {}", combination.name, combination.sum_in_words.get(language))
    };
    let words = Phrase::from_fn(|language| format!("{}{}", words.get(language), literal(&sum)));
    shaken(&complete.states[index].loads, words).text(language)
}

fn title_block(case: &DamCase, subject: String, method: &Phrase, signs: &Phrase, language: Language) -> TitleBlock {
    let parts: Vec<String> =
        case.description(language).iter().map(|(heading, text)| format!("{heading}: {text}")).collect();
    let lines = [subject].into_iter().chain(parts.chunks(2).map(|pair| pair.join(".  "))).collect();
    TitleBlock { lines, foot: format!("{} {}", method.get(language), signs.get(language)), ..TitleBlock::default() }
}

fn heading(page: &mut Page, words: &str, area: Rect) {
    let text = Text::new(words, 2.9).bold().class("caption").shrunk_to(area.width() - 2.0);
    page.text(text.at((area.x0, area.y0 + 3.5), Align::Start));
}

fn metres(value: f64, language: Language) -> String {
    language.number(&tidy(value))
}
