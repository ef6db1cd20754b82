//! The pages of a bridge: each has the arch at the top and diagrams under it, on one scale of x.

mod elevation;
mod influence;
mod loads;
mod springing;
mod stack;

use std::sync::Arc;

use super::Truss;
use super::envelope::Envelope;
use super::model::{Model, Place};
use crate::arch::Side;
use crate::arch::bridge::Direction;
use crate::case::{Drawing, plausibility};
use crate::draw::{Page, TitleBlock};
use crate::error::Result;
use crate::language::Language;
use crate::numeric::digits::{rounded, shortest};
use stack::{Diagram, Stack};

type Draw = Box<dyn Fn(&Model, Language) -> Result<Page> + Send + Sync>;

/// The envelope of the stresses comes first or, without loads, the influence lines.
pub(super) fn of_bridge(model: Model, envelope: Option<Envelope>) -> Vec<Drawing> {
    let model = Arc::new(model);
    let mut drawings = Vec::new();
    let mut add = |name: String, draw: Draw| {
        let model = Arc::clone(&model);
        drawings.push(Drawing::new(name, move |language| draw(&model, language)));
    };
    if let Some(envelope) = envelope {
        add("envelope".into(), Box::new(move |model, language| loads::envelope(model, &envelope, language)));
    }
    for (index, cases) in loads::pages_of(model.cases.len()).enumerate() {
        let name = if index == 0 { "moments".into() } else { format!("moments-{}", index + 1) };
        add(name, Box::new(move |model, language| loads::moments(model, cases.clone(), language)));
    }
    if model.wind > 0.0 {
        add("wind".into(), Box::new(loads::wind));
    }
    for &direction in model.directions() {
        let name = |kind: &str| format!("{kind}-{}", direction.name());
        add(name("influence"), Box::new(move |model, language| influence::reactions(model, direction, language)));
        add(name("sections"), Box::new(move |model, language| influence::sections(model, direction, language)));
        if direction == Direction::Vertical {
            add("springing-lines".into(), Box::new(springing::page));
        }
    }
    drawings
}

pub(super) fn of_centring(truss: &Truss) -> Drawing {
    let (title, warnings, span) = (truss.title.clone(), truss.warnings.clone(), truss.centring.span);
    let joints: Vec<_> = truss.joints.iter().map(|joint| (*joint, truss.ordinates(joint))).collect();
    Drawing::new("thrust", move |language| {
        let block = TitleBlock {
            title: title.clone(),
            warnings: plausibility::on_drawing(&warnings, language),
            lines: vec![language.pick("Influence lines of the thrust at the left hinge", "Einflusslinien des Schubes am linken Gelenk").into()],
            fixed: vec![format!("l = {} m", number(span, language))],
            foot: language
                .pick(
                    "A two-hinged truss from the elastic weights of its chords, after Gaber 1914, Liste 36. The loads act at the joints. Positive: toward the span.",
                    "Zweigelenk-Fachwerk aus den elastischen Gewichten der Gurtstäbe, nach Gaber 1914, Liste 36. Die Lasten wirken in den Knoten. Positiv: zur Öffnung hin.",
                )
                .into(),
            name: "tafeln solve".into(),
            ..TitleBlock::default()
        };
        let headings = [
            language.pick("Height of the loaded joints [m]", "Höhe der belasteten Knoten [m]"),
            language.pick("Thrust H_{1} under a downward unit load", "Schub H_{1} unter lotrechter Last 1"),
            language.pick("Thrust H_{1} under a unit load toward the left", "Schub H_{1} unter der Last 1 nach links"),
        ];
        let diagram = |line: usize| {
            let points = joints.iter().map(|(joint, [down, left])| (joint.x, [joint.y, *down, *left][line])).collect();
            Diagram::new(headings[line], [(["y", "H_vertical", "H_longitudinal"][line], points)]).with_dots()
        };
        Stack::new(&block, span, language)?.finish(Along::Load, &[0, 1, 2].map(diagram))
    })
}

/// What x means on a page.
#[derive(Clone, Copy)]
enum Along {
    Load,
    Section,
}

fn number(value: f64, language: Language) -> String {
    language.number(&shortest(rounded(value, 5)))
}

impl Model {
    /// An empty page on `subject`; `foot` gives the source and the signs.
    fn stack(&self, subject: &str, foot: &str, language: Language) -> Result<Stack> {
        let bridge = &self.bridge;
        let [left, right] = Side::BOTH.map(|side| number(bridge.rise(side), language));
        let rises = if left == right { left } else { format!("{left} / {right}") };
        let bar = if bridge.theory.is_curved {
            language.pick("Curved bar", "Gekrümmter Stab")
        } else {
            language.pick("Straight bar", "Gerader Stab")
        };
        let sums = bridge.joints.as_ref().map(|joints| {
            format!(
                ", {} {} {}",
                language.pick("sums over", "Summen über"),
                joints.len() - 1,
                language.pick("segments", "Teilstücke")
            )
        });
        let block = TitleBlock {
            title: self.title.clone(),
            warnings: plausibility::on_drawing(&self.warnings, language),
            lines: vec![subject.to_owned()],
            fixed: vec![format!("l = {} m", number(bridge.span(), language)), format!("f = {rises} m")],
            foot: format!("{bar}{}. {foot}", sums.unwrap_or_default()),
            name: "tafeln solve".to_owned(),
            ..TitleBlock::default()
        };
        Stack::new(&block, bridge.span(), language)
    }

    /// The t at which curves are drawn.
    fn drawn_points(&self) -> Result<Vec<f64>> {
        let points = self.fine_points();
        self.check_search(points.len()).map(|()| points)
    }

    fn drawn_sections(&self) -> Result<Vec<Place>> {
        Ok(self.sections(&self.drawn_points()?))
    }

    fn x_at(&self, t: f64) -> f64 {
        self.bridge.place(&self.bridge.at(t))[0]
    }
}
