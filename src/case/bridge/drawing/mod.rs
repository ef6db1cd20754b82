//! The pages of a bridge: each has the arch at the top and diagrams under it, on one scale of x.

pub(in crate::case) mod elevation;
mod influence;
mod loads;
mod springing;

use std::sync::Arc;

use super::checks::WorstThrust;
use super::envelope::Envelope;
use super::model::{BridgeCase, Place};
use crate::arch::Side;
use crate::arch::bridge::LoadDirection;
use crate::case::bridge::words;
use crate::case::drawing::stack::DiagramStack;
use crate::case::drawing::{Drawing, Style, number, numbered};
use crate::draw::{Page, TitleBlock};
use crate::error::Result;
use crate::language::Language;

type Draw = Box<dyn Fn(&BridgeCase, Style) -> Result<Page> + Send + Sync>;

/// The envelope of the stresses comes first or, without loads, the influence lines.
pub(super) fn all(model: BridgeCase, envelope: Option<(Envelope, Option<WorstThrust>)>) -> Vec<Drawing> {
    let model = Arc::new(model);
    let mut drawings = Vec::new();
    let mut add = |name: String, draw: Draw| {
        let model = Arc::clone(&model);
        drawings.push(Drawing::new(name, move |style| draw(&model, style)));
    };
    if let Some((envelope, thrust)) = envelope {
        add("envelope".into(), Box::new(move |model, style| loads::envelope(model, &envelope, thrust.as_ref(), style)));
    }
    for (index, cases) in loads::pages_of(model.cases.len()).enumerate() {
        add(numbered("moments", index), Box::new(move |model, style| loads::moments(model, cases.clone(), style)));
    }
    if model.wind > 0.0 {
        add("wind".into(), Box::new(loads::wind));
    }
    for &direction in model.directions() {
        let name = |kind: &str| format!("{kind}-{}", direction.name());
        add(name("influence"), Box::new(move |model, style| influence::reactions(model, direction, style)));
        add(name("sections"), Box::new(move |model, style| influence::sections(model, direction, style)));
        if direction == LoadDirection::Vertical {
            add("springing-lines".into(), Box::new(springing::page));
        }
    }
    drawings
}

impl BridgeCase {
    /// An empty page on `subject`; `foot` gives the source and the signs.
    fn stack(&self, subject: &str, foot: &str, style: Style) -> Result<DiagramStack> {
        DiagramStack::new(&self.head, self.title_block(subject, foot, style.language), self.bridge.span(), style)
    }

    fn title_block(&self, subject: &str, foot: &str, language: Language) -> TitleBlock {
        let bridge = &self.bridge;
        let [left, right] = Side::BOTH.map(|side| number(bridge.rise(side), language));
        let rises = if left == right { left } else { format!("{left} / {right}") };
        let bar =
            if bridge.theory.is_curved { words::CURVED_BAR.get(language) } else { words::STRAIGHT_BAR.get(language) };
        let sums = bridge.joints.as_ref().map(|joints| words::sums_over(joints.len() - 1).text(language));
        TitleBlock {
            lines: vec![subject.to_owned()],
            fixed: vec![format!("l = {} m", number(bridge.span(), language)), format!("f = {rises} m")],
            foot: format!("{bar}{}. {foot}", sums.unwrap_or_default()),
            ..TitleBlock::default()
        }
    }

    /// The t at which curves are drawn.
    fn drawn_points(&self) -> Result<Vec<f64>> {
        let points = self.fine_points();
        self.check_search(points.len()).map(|()| points)
    }

    fn drawn_sections(&self) -> Result<Vec<Place>> {
        Ok(self.sections(&self.drawn_points()?))
    }
}
