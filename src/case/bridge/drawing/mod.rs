//! The pages of a bridge: each has the arch at the top and diagrams under it, on one scale of x.

pub(in crate::case) mod elevation;
mod influence;
mod loads;
mod springing;

use std::sync::Arc;

use super::checks::WorstThrust;
use super::envelope::Envelope;
use super::model::BridgeCase;
use crate::arch::Side;
use crate::arch::bridge::LoadDirection;
use crate::case::bridge::words;
use crate::case::drawing::stack::DiagramStack;
use crate::case::drawing::{Drawing, Style, number, numbered};
use crate::draw::TitleBlock;
use crate::error::Result;
use crate::language::{Language, Phrase};

/// The envelope of the stresses comes first or, without loads, the influence lines.
pub(super) fn all(model: BridgeCase, envelope: Option<(Envelope, Option<WorstThrust>)>) -> Vec<Drawing> {
    let (model, mut pages) = (&Arc::new(model), Vec::new());
    if let Some((envelope, thrust)) = envelope {
        pages.push(Drawing::of(model, "envelope", move |model, style| {
            loads::envelope(model, &envelope, thrust.as_ref(), style)
        }));
    }
    for (index, cases) in loads::pages_of(model.cases.len()).enumerate() {
        pages.push(Drawing::of(model, numbered("moments", index), move |model, style| {
            loads::moments(model, cases.clone(), style)
        }));
    }
    if model.wind > 0.0 {
        pages.push(Drawing::of(model, "wind", loads::wind));
    }
    for &direction in model.directions() {
        let name = |kind: &str| format!("{kind}-{}", direction.name());
        pages.push(Drawing::of(model, name("influence"), move |model, style| {
            influence::reactions(model, direction, style)
        }));
        pages.push(Drawing::of(model, name("sections"), move |model, style| {
            influence::sections(model, direction, style)
        }));
        if direction == LoadDirection::Vertical {
            pages.push(Drawing::of(model, "springing-lines", springing::page));
        }
    }
    pages
}

impl BridgeCase {
    /// An empty page on `subject`; `foot` gives the source and the signs.
    fn stack(&self, subject: Phrase, foot: Phrase, style: Style) -> Result<DiagramStack> {
        DiagramStack::new(&self.head, self.title_block(subject, foot, style.language), self.bridge.span(), style)
    }

    fn title_block(&self, subject: Phrase, foot: Phrase, language: Language) -> TitleBlock {
        let bridge = &self.bridge;
        let [left, right] = Side::BOTH.map(|side| number(bridge.rise(side), language));
        let rises = if left == right { left } else { format!("{left} / {right}") };
        let bar = if bridge.theory.is_curved { words::CURVED_BAR } else { words::STRAIGHT_BAR };
        let sums = bridge.joints.as_ref().map(|joints| words::sums_over(joints.len() - 1).text(language));
        TitleBlock {
            lines: vec![subject.text(language)],
            fixed: vec![format!("l = {} m", number(bridge.span(), language)), format!("f = {rises} m")],
            foot: format!("{}{}. {}", bar.get(language), sums.unwrap_or_default(), foot.get(language)),
            ..TitleBlock::default()
        }
    }
}
