//! The first page of a dam: its rings in plan, its section at the crown, and its main figures.

use kurbo::{Affine, Line, Point, Rect, Size, Vec2};

use super::{LABEL_PITCH, SMALL, heading, metres};
use crate::case::dam::results::Solved;
use crate::case::dam::words;
use crate::case::dam::{DamCase, DamLoad};
use crate::case::drawing::diagram::GUIDE;
use crate::case::drawing::schedule::Schedule;
use crate::case::drawing::symbols::{self, AXIS, SIZE};
use crate::case::drawing::view::{RoundScale, bounds_of, draw_body};
use crate::case::drawing::{Style, cells, is_landscape, number};
use crate::case::ring::drawing::plan;
use crate::draw::{Align, Ink, Page, Pen, Text, literal};
use crate::error::Result;
use crate::language::{Language, Phrase};
use crate::numeric::digits::{fixed, significant};

const HEADING: f64 = 7.0;
const SCALE_BAR: f64 = 9.0;
/// The tables take at most this share of the page's height.
const TABLES_SHARE: f64 = 0.42;
/// On landscape paper the plan takes this share of the width, and the section the rest.
const PLAN_SHARE: f64 = 0.62;
/// A water surface is drawn up to this share of the dam's height above the crest. One far above it would leave no
/// room for the dam, and the title block states it anyway.
const HIGHEST_WATER: f64 = 0.25;

pub(in crate::case::dam) fn page(case: &DamCase, solved: &Solved, style: Style) -> Result<Page> {
    let language = style.language;
    let subject = words::LAYOUT_SUBJECT.text(language);
    let block = super::title_block(case, subject, &solved.method(), &words::LAYOUT_SIGNS, language);
    let (mut page, area) = style.page(&case.head, case.head.with_verdict(block, language));
    let (rings, figures) = (ring_schedule(case, solved, language), main_figures(case, solved, language));
    let tables = (rings.height() + figures.height() + 5.0).min(TABLES_SHARE * area.height());
    let above = Rect { y1: area.y1 - tables - 4.0, ..area };
    let (of_plan, of_section) = if is_landscape(area) {
        let parting = above.x0 + PLAN_SHARE * above.width();
        (Rect { x1: parting - 4.0, ..above }, Rect { x0: parting + 4.0, ..above })
    } else {
        let halves: Vec<Rect> = cells(above, 1, 2, 0.0).collect();
        (halves[0], halves[1])
    };
    let plan_end = draw_plan(&mut page, case, of_plan, language);
    draw_section(
        &mut page,
        case,
        if is_landscape(area) { of_section } else { Rect { y0: plan_end + 2.0, ..of_section } },
        language,
    );
    let parting = area.y1 - figures.height() - 1.0;
    rings.draw(&mut page, Rect { y0: area.y1 - tables, y1: parting - 3.0, ..area });
    figures.draw(&mut page, Rect { y0: parting, ..area });
    Ok(page)
}

/// Draws the rings from above, each in its place. Returns the y down to which it has drawn.
fn draw_plan(page: &mut Page, case: &DamCase, area: Rect, language: Language) -> f64 {
    const BESIDE: f64 = 15.0;
    heading(page, words::RINGS_IN_PLAN.get(language), area);
    let mut outlines: Vec<Vec<Point>> = Vec::new();
    for level in &case.levels {
        let shift = Affine::translate((0.0, level.water_face - level.joint().depth / 2.0));
        outlines.push(plan::outline(&level.ring.ring).into_iter().map(|at| shift * at).collect());
    }
    let bounds = bounds_of(outlines.iter().flatten().copied());
    let scale = RoundScale::fitting(
        bounds.size(),
        Size::new(area.width() - 2.0 * BESIDE, area.height() - HEADING - SCALE_BAR - 8.0),
    );
    let to_page = scale.hanging(bounds, Point::new(area.center().x, area.y0 + HEADING + 5.0));
    let frame = to_page.transform_rect_bbox(bounds);
    // The foot lies lowest, and each ring above it is darker.
    for (index, outline) in outlines.iter().enumerate().rev() {
        let ink = Ink::grey((205 + 40 * index / (outlines.len() - 1)) as u8);
        page.area(outline.iter().map(|&at| to_page * at), ink);
        page.lines("ring", vec![outline.iter().map(|&at| to_page * at).collect()], Pen::THIN);
    }
    let hidden = outlines.iter().skip(1).map(|outline| outline.iter().map(|&at| to_page * at).collect());
    page.lines("hidden", hidden.collect(), Pen::HAIRLINE.dashed(&[1.0, 0.7]));
    let middle = (to_page * Point::ORIGIN).x;
    page.line([(middle, frame.y0 - 2.0), (middle, frame.y1 + 1.0)], AXIS);
    page.text(Text::new(words::WATER_SIDE.get(language), SIZE).at((middle, frame.y0 - 3.2), Align::Middle));
    let mut taken: Vec<Rect> = Vec::new();
    for (level, outline) in case.levels.iter().zip(&outlines) {
        // The air face ends at the left springing, just before the outline closes.
        let corner = to_page * outline[outline.len() - 2];
        let label = Text::new(&metres(level.elevation, language), SMALL)
            .centred_on(corner + Vec2::new(0.0, 5.5), Align::Middle);
        if !taken.iter().any(|other| other.overlaps(label.outline(0.4).bounds())) {
            taken.push(label.outline(0.4).bounds());
            page.line([corner, corner + (0.0, 3.8)], GUIDE);
            page.label(label);
        }
    }
    scale.draw_bar(page, Point::new(area.x1 - 4.0, frame.y1 + SCALE_BAR), language);
    frame.y1 + SCALE_BAR + 2.0
}

/// The section at the crown with the water on its left: the water face downward, and the air face back up.
pub(in crate::case) fn section_outline(case: &DamCase) -> Vec<Point> {
    /// The steps from one level to the next.
    const STEPS: u32 = 8;
    let body = &case.dam.body;
    let bay = |&[top, bottom]: &[f64; 2]| {
        (0..STEPS).map(move |step| top + (bottom - top) * f64::from(step) / f64::from(STEPS))
    };
    let elevations: Vec<f64> = body.elevations.array_windows().flat_map(bay).chain([body.foot()]).collect();
    let fibres = body.fibres(&[0.0], &elevations);
    let face = |across: f64| fibres.iter().map(move |fibre| Point::new(-fibre.at(across).y, fibre.centre.z));
    face(1.0).chain(face(-1.0).rev()).chain(face(1.0).take(1)).collect()
}

fn draw_section(page: &mut Page, case: &DamCase, area: Rect, language: Language) {
    const BESIDE: f64 = 34.0;
    heading(page, words::SECTION_AT_CROWN.get(language), area);
    let outline = section_outline(case);
    let of_dam = bounds_of(outline.iter().copied());
    let mut waters = Vec::new();
    for (name, load) in &case.loads {
        if let DamLoad::Water(water) = load
            && (of_dam.y0..=of_dam.y1 + HIGHEST_WATER * of_dam.height()).contains(&water.elevation)
        {
            waters.push((name, water.elevation));
        }
    }
    let bounds = waters.iter().fold(of_dam, |bounds, &(_, at)| bounds.union_pt((of_dam.x0, at)));
    let scale = RoundScale::fitting(
        bounds.size(),
        Size::new(area.width() - 2.0 * BESIDE, area.height() - HEADING - SCALE_BAR - 5.0),
    );
    let to_page = scale.hanging(bounds, Point::new(area.center().x, area.y0 + HEADING + 4.0));
    let frame = to_page.transform_rect_bbox(bounds);
    draw_body(page, "section", &outline, to_page);
    draw_levels(page, case, to_page, frame, language);
    let mut taken: Vec<f64> = Vec::new();
    for (name, elevation) in waters {
        let shore = to_page * Point::new(-case.dam.body.fibre(0.0, elevation.min(of_dam.y1)).at(1.0).y, elevation);
        let tip = Point::new(frame.x0 - 6.0, shore.y);
        page.segments("water", [Line::new((frame.x0 - 10.0, shore.y), shore)], Pen::THIN);
        page.line([tip, tip + (-1.3, -2.2), tip + (1.3, -2.2), tip], Pen::THIN);
        if taken.iter().all(|y| (y - shore.y).abs() >= LABEL_PITCH) {
            let name = if name == "water" { String::new() } else { literal(name) + " " };
            let words = Text::new(&format!("{name}{} m", metres(elevation, language)), SMALL)
                .shrunk_to(frame.x0 - 11.0 - area.x0);
            page.text(words.centred_on((frame.x0 - 11.0, shore.y), Align::End));
            taken.push(shore.y);
        }
    }
    scale.draw_bar(page, Point::new(area.x1 - 4.0, frame.y1 + SCALE_BAR - 1.0), language);
}

/// Draws the rock under the section at the crown, and writes the elevation and thickness of each level that has room.
fn draw_levels(page: &mut Page, case: &DamCase, to_page: Affine, frame: Rect, language: Language) {
    let (count, mut last) = (case.levels.len(), f64::NEG_INFINITY);
    for (index, level) in case.levels.iter().enumerate() {
        let [wet, dry] =
            [0.0, level.joint().depth].map(|depth| to_page * Point::new(depth - level.water_face, level.elevation));
        if index + 1 == count {
            symbols::rock(page, wet, wet.distance(dry), Vec2::new(1.0, 0.0), Vec2::new(0.0, 1.0));
        } else if wet.y - last < LABEL_PITCH || frame.y1 - wet.y < LABEL_PITCH {
            continue;
        }
        page.segments("level", [Line::new(wet, (frame.x1 + 5.0, wet.y))], GUIDE);
        let words =
            format!("{} m,  d = {} m", metres(level.elevation, language), number(level.joint().depth, language));
        page.text(Text::new(&words, SMALL).centred_on((frame.x1 + 6.0, wet.y), Align::Start));
        last = wet.y;
    }
}

fn ring_schedule(case: &DamCase, solved: &Solved, language: Language) -> Schedule {
    let stress = case.head.units.stress();
    let [elevation, chord, area, utilisation] =
        [&words::ELEVATION, &words::CHORD, &words::AREA, &words::UTILISATION].map(|name| name.get(language));
    let heads = [elevation, "d_{S}", "d_{K}", "r_{S}", "φ_{K}", chord, area, "max σ", "min σ", utilisation];
    let mut rows = vec![
        heads.map(str::to_owned).to_vec(),
        ["m", "m", "m", "m", "°", "m", "m²", stress, stress, ""].map(str::to_owned).to_vec(),
    ];
    for (index, level) in case.levels.iter().enumerate() {
        let Some(summary) = solved.envelope_of(index) else { continue };
        let [left, crown, right] = [-1.0, 0.0, 1.0].map(|t| level.ring.ring.section(t));
        let figure = |value: f64, decimals: usize| language.number(&fixed(value, decimals));
        let pair = |values: [f64; 2], decimals: usize| match values.map(|value| figure(value, decimals)) {
            [left, right] if left == right => left,
            both => both.join(" / "),
        };
        rows.push(vec![
            metres(level.elevation, language),
            figure(crown.thickness, 2),
            pair([left.thickness, right.thickness], 2),
            pair([-0.0, 0.0].map(|t| 1.0 / level.ring.ring.section(t).centre.curvature), 1),
            pair([left, right].map(|end| end.centre.angle().degrees()), 1),
            figure(level.ring.chord(), 1),
            figure(level.area(), 0),
            figure(summary.compression.size, 2),
            figure(-summary.tension.size, 2),
            summary.check.map_or_else(String::new, |check| check.figure(language)),
        ]);
    }
    if solved.results().summary.check.is_none() {
        rows.iter_mut().for_each(|row| drop(row.pop()));
    }
    Schedule { rows, header_rows: 2, text_columns: Vec::new() }
}

fn main_figures(case: &DamCase, solved: &Solved, language: Language) -> Schedule {
    let (summary, stress) = (&solved.results().summary, case.head.units.stress());
    let row = |name: Phrase, value: f64, unit: &str, place: &str| {
        let figure = if value.abs() < 1e4 { significant(value, 4) } else { fixed(value, 0) };
        vec![name.text(language), language.number(&figure), unit.to_owned(), literal(place)]
    };
    let rows = vec![
        row(words::VOLUME, summary.volume.unwrap_or(f64::NAN), "m³", ""),
        row(words::LARGEST_MOVEMENT, summary.movement.unwrap_or(f64::NAN), "mm", ""),
        row(words::LARGEST_STRESS, summary.compression.size, stress, summary.compression.place.get(language)),
        row(words::SMALLEST_STRESS, -summary.tension.size, stress, summary.tension.place.get(language)),
    ];
    Schedule { rows, header_rows: 0, text_columns: vec![0, 2, 3] }
}
