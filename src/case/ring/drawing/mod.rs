//! The page of a ring: its plan with the line of thrust, and diagrams along its axis.

pub(in crate::case) mod plan;

use std::ops::Range;

use kurbo::Rect;

use super::analysis::Analysis;
use super::{DamFace, RingCase};
use crate::arch::ring::{Forces, Movement, Ring};
use crate::arch::{Side, divisions};
use crate::case::MILLI;
use crate::case::drawing::diagram::{Diagram, Extremum, OVERHANG, Points, SHADES};
use crate::case::drawing::{Style, cells, is_landscape};
use crate::case::ring::words;
use crate::draw::{Align, Axis, Page, Pen, Scale, Text, TitleBlock, literal};
use crate::error::Result;
use crate::language::{Language, Phrase};
use crate::numeric::digits::significant;

/// The names of the sections that the plan marks and the diagrams state. S is the crown and K a springing.
const QUARTERS: [&str; 9] = ["K", "¾", "½", "¼", "S", "¼", "½", "¾", "K"];
/// The height of the scale of lengths under the main diagrams, in mm.
const SCALE_HEIGHT: f64 = 11.0;
/// The movements are drawn through this many sections of each half.
const DRAWN_DIVISIONS: usize = 96;
/// On upright paper, the three main diagrams get this share of the height that all diagrams have.
const MAIN_SHARE: f64 = 0.625;

/// The page of the combination at this index.
pub(in crate::case) fn page(case: &RingCase, index: usize, style: Style) -> Result<Page> {
    let combination = &case.combinations[index];
    let is_named = !combination.name.is_empty();
    let subject = words::combination(&combination.name, &combination.sum_in_words);
    let line = is_named.then(|| literal(subject.get(style.language)));
    let block = title_block(case, line, style.language);
    // Combinations that have names come after their envelope.
    let block = if is_named { block } else { case.head.with_verdict(block, style.language) };
    draw(case, index..index + 1, index, block, style)
}

/// The page with the bounds of all combinations, and the line of thrust of the `worst`.
pub(super) fn envelope(case: &RingCase, worst: usize, style: Style) -> Result<Page> {
    let language = style.language;
    let names: Vec<String> = case.combinations.iter().map(|combination| format!("“{}”", combination.name)).collect();
    let line = literal(words::envelope_of(names.join(", "), &names[worst]).get(language));
    let block = case.head.with_verdict(title_block(case, Some(line), language), language);
    draw(case, 0..names.len(), worst, block, style)
}

/// Draws the combinations at the indices `shown`. The plan has the line of thrust of the one at `worst`.
fn draw(case: &RingCase, shown: Range<usize>, worst: usize, block: TitleBlock, style: Style) -> Result<Page> {
    let shares: Vec<f64> = divisions(DRAWN_DIVISIONS).collect();
    let analysis = |combination| Analysis::new(&case.ring, &case.loads_of(combination), &shares);
    let analyses = &case.combinations[shown.clone()].iter().map(analysis).collect::<Result<Vec<_>>>()?;
    let (language, ring) = (style.language, &case.ring);
    let (mut page, area) = style.page(&case.head, block);
    // Lying paper has the main diagrams in a column of their own.
    let columns: Vec<Rect> = cells(area, if is_landscape(area) { 2 } else { 1 }, 1, 6.0).collect();
    let plan_share = if is_landscape(area) { 0.5 } else { 0.36 };
    let plan_area = columns[0].with_size((columns[0].width(), plan_share * area.height()));
    let below = Rect {
        y0: plan::draw(&mut page, plan_area, ring, &analyses[worst - shown.start], language) + 2.0,
        ..columns[0]
    };
    let parting = below.y0 + SCALE_HEIGHT + MAIN_SHARE * (below.height() - SCALE_HEIGHT);
    let (main, minor) =
        columns.get(1).map_or((Rect { y1: parting, ..below }, Rect { y0: parting, ..below }), |&right| (right, below));

    let places = Axis::new(along(ring, -1.0), along(ring, 1.0), Scale::Linear)?;
    let [mut water, mut air, moment, thrust, shear, radial, tangential] = diagrams(case, analyses, language);
    (water.spanning, air.spanning) = (air.range().into(), water.range().into());
    let limits = case.combinations[shown].iter().filter_map(|combination| combination.allowable);
    water.limits = limits.flat_map(|limits| limits.signed(1.0)).collect();
    water.limits.sort_by(f64::total_cmp);
    water.limits.dedup();
    air.limits.clone_from(&water.limits);
    let main = Rect { y1: main.y1 - SCALE_HEIGHT, ..main };
    let mut draw_diagram = |mut diagram: Diagram, area: Rect, ordinates_per_half: usize| {
        if analyses.len() == 1 {
            diagram.ordinates = divisions(ordinates_per_half).map(|share| along(ring, share)).collect();
        }
        diagram.draw_open(&mut page, area, places, language);
    };
    for (diagram, area) in [moment, water, air].into_iter().zip(cells(main, 1, 3, 0.0)) {
        draw_diagram(diagram, area, 4);
    }
    for (diagram, area) in [thrust, shear, radial, tangential].into_iter().zip(cells(minor, 2, 2, 6.0)) {
        draw_diagram(diagram, area, 2);
    }
    length_scale(&mut page, main, ring, places, language);
    Ok(page)
}

/// The signed length along the axis from the crown to the section at `share`.
fn along(ring: &Ring, share: f64) -> f64 {
    share * ring.lengths().half(Side::of(share))
}

/// The stresses at both faces, M, N, Q and both movements. The extreme stresses are those of the table `summary`.
fn diagrams(case: &RingCase, analyses: &[Analysis], language: Language) -> [Diagram; 7] {
    let (ring, units) = (&case.ring, case.head.units);
    let heading = |words: Phrase, unit: &str| format!("{} in {unit}", words.get(language));
    let of_forces = |name: &'static str, words: Phrase, unit: &str, value: &dyn Fn(&Forces) -> f64| {
        let point = |forces: &Forces| (along(ring, ring.lengths().share(forces.section.centre.t)), value(forces));
        let curves = analyses.iter().map(|analysis| analysis.trace().iter().map(point).collect()).collect();
        let peaks = analyses.iter().flat_map(|of| [-1.0, 1.0].map(|sign| point(&of.largest(&|at| sign * value(at)))));
        diagram(heading(words, unit), name, curves, peaks.collect(), 4)
    };
    // The peaks of a movement are those of the sections, which is right to three digits.
    let of_movement = |name: &'static str, words: Phrase, value: fn(&Movement) -> f64| {
        let curve = |analysis: &Analysis| -> Points {
            analysis.sections.iter().map(|state| (along(ring, state.share), value(&state.movement) * MILLI)).collect()
        };
        let curves: Vec<Points> = analyses.iter().map(curve).collect();
        diagram(heading(words, "mm"), name, curves.clone(), curves.concat(), 3)
    };
    let stress = |face: DamFace, name: &'static str, words: Phrase| {
        of_forces(name, words, units.stress(), &|forces| face.of(forces.stresses()) / units.pressure_per_stress())
    };
    [
        stress(DamFace::Water, "stress-water", words::STRESS_AT_WATER_FACE),
        stress(DamFace::Air, "stress-air", words::STRESS_AT_AIR_FACE),
        of_forces("moment", words::MOMENT, units.moment(), &|forces| forces.moment),
        of_forces("thrust", words::NORMAL_FORCE, units.force(), &|forces| forces.normal),
        of_forces("shear", words::SHEAR, units.force(), &|forces| forces.shear),
        of_movement("radial", words::RADIAL_MOVEMENT, |moved| moved.radial),
        of_movement("tangential", words::TANGENTIAL_MOVEMENT, |moved| moved.tangential),
    ]
}

/// One curve, or the band of several, with the least and the greatest of `peaks` marked.
fn diagram(heading: String, name: &'static str, curves: Vec<Points>, peaks: Points, digits: usize) -> Diagram {
    let is_symmetric = curves.iter().all(is_symmetric);
    let mut diagram = match &curves[..] {
        [lone] => Diagram::new(heading, [(name, lone.clone())]),
        _ => Diagram::new(heading, []).with_bands([([bound(&curves, f64::min), bound(&curves, f64::max)], SHADES[0])]),
    };
    diagram.mark_extremes(peaks);
    // The peak of a lone curve counts only on its own side of zero.
    diagram.extremes.retain(|extreme| extreme.sign * extreme.value > 0.0 || curves.len() > 1);
    if is_symmetric {
        let mirrored =
            diagram.extremes.clone().into_iter().map(|extreme| Extremum { place: -extreme.place, ..extreme });
        diagram.extremes.extend(mirrored);
    }
    (diagram.digits, diagram.class) = (digits, Some(name));
    diagram
}

/// The lower or the upper bound of curves that have the same places. `pick` chooses between two values.
fn bound(curves: &[Points], pick: fn(f64, f64) -> f64) -> Points {
    let merged = |a: Points, b: Points| a.into_iter().zip(b).map(|(a, b)| (a.0, pick(a.1, b.1))).collect();
    curves.iter().cloned().reduce(merged).unwrap_or_default()
}

/// Whether both halves have the same values.
fn is_symmetric(points: &Points) -> bool {
    const MOST_ASYMMETRY: f64 = 1e-8;
    let length = points.iter().map(|(place, _)| place.abs()).fold(0.0, f64::max);
    let size = points.iter().map(|(_, value)| value.abs()).fold(0.0, f64::max);
    let mut pairs = points.iter().zip(points.iter().rev());
    pairs.all(|(a, b)| (a.0 + b.0).abs() <= MOST_ASYMMETRY * length && (a.1 - b.1).abs() <= MOST_ASYMMETRY * size)
}

/// Names the quarter points under the diagrams of `area`, with their lengths from the crown.
fn length_scale(page: &mut Page, area: Rect, ring: &Ring, places: Axis, language: Language) {
    let (top, mut free_from) = (area.y1 + 1.2, f64::NEG_INFINITY);
    page.line([(area.x0 + OVERHANG, top), (area.x1 - OVERHANG, top)], Pen::THIN);
    for (place, name) in divisions(4).map(|share| along(ring, share)).zip(QUARTERS) {
        let x = area.x0 + OVERHANG + places.share(place) * (area.width() - 2.0 * OVERHANG);
        page.line([(x, top - 1.0), (x, top + 1.0)], Pen::THIN);
        let length = if place == 0.0 { "0".to_owned() } else { language.number(&significant(place.abs(), 3)) };
        let length = Text::new(&format!("{length} m"), 2.3);
        // One half may be so short that its points crowd.
        if x - length.width() / 2.0 > free_from {
            free_from = x + length.width() / 2.0 + 1.0;
            page.text(Text::new(name, 2.8).at((x, top + 4.2), Align::Middle));
            page.text(length.at((x, top + 7.6), Align::Middle));
        }
    }
}

fn title_block(case: &RingCase, subject: Option<String>, language: Language) -> TitleBlock {
    // The halves of one subject share a paragraph.
    let description = case.description(language);
    let subjects = description.chunk_by(|a, b| a.0.split(',').next() == b.0.split(',').next());
    let paragraph = |lines: &[(String, String)]| {
        lines.iter().map(|(heading, text)| format!("{heading}: {text}")).collect::<Vec<_>>().join(".  ")
    };
    let lines = subject.into_iter().chain(subjects.map(paragraph)).collect();
    TitleBlock { lines, foot: words::RING_FOOT.text(language), ..TitleBlock::default() }
}
