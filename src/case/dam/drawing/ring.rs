//! The page of one ring of a dam that is solved completely.

use kurbo::Rect;

use crate::arch::Side;
use crate::case::dam::complete::Complete;
use crate::case::dam::level::ring_name;
use crate::case::dam::{DamCase, DamSection, DamStresses, words};
use crate::case::drawing::diagram::{Diagram, Points};
use crate::case::drawing::{Style, cells};
use crate::draw::{Axis, Edge, Page, Scale};
use crate::error::Result;
use crate::language::Phrase;

/// The steps along each half.
const STEPS: i32 = 48;
/// The room for the numbers on the left of each frame, and for its heading.
const LEFT: f64 = 9.0;
const HEADING: f64 = 6.0;

/// The ring of a `level` under the combination at this `index`.
pub(super) fn page(case: &DamCase, complete: &Complete, level: usize, index: usize, style: Style) -> Result<Page> {
    let (language, elevation) = (style.language, case.levels[level].elevation);
    let subject = words::along_ring(ring_name(elevation));
    let subject = super::subject(case, complete, index, subject, language);
    let (mut page, area) = style
        .page(&case.head, super::title_block(case, subject, &words::COMPLETE_METHOD, &words::RING_SIGNS, language));
    let length = |at: f64| at * case.levels[level].ring.ring.lengths().half(Side::of(at));
    let places = (-STEPS..=STEPS).map(|step| f64::from(step) / f64::from(STEPS));
    let sections: Vec<DamSection> =
        places.map(|at| case.section(&complete.shell, &complete.states[index], at, elevation)).collect();
    let curve = |value: &dyn Fn(&DamSection) -> f64| -> Points {
        sections.iter().map(|section| (length(section.at), value(section))).collect()
    };
    let of_faces = |heading: Phrase, stress: fn(DamStresses) -> f64| {
        let curves = [curve(&|section| stress(section.water)), curve(&|section| stress(section.air))];
        let mut diagram = Diagram::new(heading.text(language), ["σ_{W}", "σ_{L}"].into_iter().zip(curves.clone()));
        diagram.mark_extremes(curves.concat());
        diagram
    };
    let moved = curve(&|section| section.radial);
    let mut movement = Diagram::new(words::RING_MOVEMENT.text(language), [("radial", moved.clone())]);
    movement.mark_extremes(moved);
    let unit = case.head.units.stress();
    let diagrams = [
        of_faces(words::ring_stress(unit), |face| face.ring),
        of_faces(words::cantilever_stress(unit), |face| face.cantilever),
        movement,
    ];
    let axis = Axis::new(length(-1.0), length(1.0), Scale::Linear)?;
    for (diagram, cell) in diagrams.iter().zip(cells(area, 1, diagrams.len(), 0.0)) {
        let area = Rect { x0: (cell.x0 + LEFT).ceil(), y0: (cell.y0 + HEADING).floor(), ..cell };
        diagram.draw_framed(&mut page, area, Edge { axis, caption: String::new() }, language)?;
    }
    Ok(page)
}
