//! The page of the dam in its valley, with its thrusts on the rock.

use kurbo::{Line, Point, Rect, Size, Vec2};

use super::{LABEL_PITCH, SMALL, metres};
use crate::case::dam::complete::Complete;
use crate::case::dam::{DamCase, DamContact, words};
use crate::case::drawing::Style;
use crate::case::drawing::diagram::GUIDE;
use crate::case::drawing::schedule::Schedule;
use crate::case::drawing::symbols::{self, AXIS, LegendSymbol};
use crate::case::drawing::view::{RoundScale, bounds_of, draw_body};
use crate::draw::{Align, Page, Pen, Text, even_steps, literal};
use crate::error::Result;
use crate::language::Language;
use crate::numeric::digits::fixed;

/// The survey is drawn up to this share of the dam's size beyond it.
const SURROUNDINGS: f64 = 0.2;
/// The room on the right for the elevations, and under the view for its key.
const BESIDE: f64 = 16.0;
const BELOW: f64 = 14.0;
const SURVEYED: Pen = Pen::HEAVY;

pub(super) fn page(case: &DamCase, complete: &Complete, style: Style) -> Result<Page> {
    let language = style.language;
    let block =
        super::title_block(case, words::VALLEY.text(language), &words::COMPLETE_METHOD, &words::VALLEY_SIGNS, language);
    let (mut page, area) = style.page(&case.head, block);
    let springing =
        |level: usize, t: f64| Point::new(case.levels[level].ring.ring.axis.at(t).x, case.levels[level].elevation);
    let count = case.levels.len();
    let contact: Vec<Point> = (0..count)
        .map(|level| springing(level, -1.0))
        .chain((0..count).rev().map(|level| springing(level, 1.0)))
        .collect();
    let of_dam = bounds_of(contact.iter().copied());
    let window = of_dam.inflate(SURROUNDINGS * of_dam.width(), SURROUNDINGS * of_dam.height());
    let rock = case.valley.as_ref().map_or_else(|| vec![contact.clone()], |valley| within(&valley.0, window));
    let bounds = bounds_of(rock.iter().flatten().chain(&contact).copied());
    let schedule = thrusts(case, complete, language);
    let height = area.height() - BELOW - 8.0 - schedule.height().min(area.height() / 2.0);
    let scale = RoundScale::fitting(bounds.size(), Size::new(area.width() - BESIDE - 6.0, height));
    let to_page = scale.hanging(bounds, Point::new(area.center().x - BESIDE / 2.0, area.y0 + 5.0));
    let frame = to_page.transform_rect_bbox(bounds);

    draw_body(&mut page, "dam", &[&contact[..], &contact[..1]].concat(), to_page);
    let mut last = f64::NEG_INFINITY;
    for (index, level) in case.levels.iter().enumerate() {
        let [left, right] = [-1.0, 1.0].map(|t| to_page * springing(index, t));
        page.segments("ring", [Line::new(left, right)], Pen::HAIRLINE);
        let foot = (to_page * springing(count - 1, 1.0)).y;
        if right.y - last >= LABEL_PITCH && (foot - right.y >= LABEL_PITCH || index + 1 == count) {
            page.segments("level", [Line::new(right, (frame.x1 + 3.0, right.y))], GUIDE.dashed(&[0.5, 0.7]));
            let words = format!("{} m", metres(level.elevation, language));
            page.text(Text::new(&words, SMALL).centred_on((frame.x1 + 4.0, right.y), Align::Start));
            last = right.y;
        }
    }
    let middle = (to_page * Point::ORIGIN).x;
    page.line([(middle, frame.y0 - 3.0), (middle, frame.y1 + 3.0)], AXIS);
    let rock: Vec<Vec<Point>> = rock.iter().map(|line| line.iter().map(|&point| to_page * point).collect()).collect();
    let hatches = rock.iter().flat_map(|line| even_steps(line, 1.5)).map(|(segment, passed)| {
        let along = (segment.p1 - segment.p0).normalize();
        let foot = segment.p0 + along * passed;
        Line::new(foot, foot + (Vec2::new(-along.y, along.x) - along) * 1.5)
    });
    page.segments("rock", hatches.collect::<Vec<_>>(), Pen::HAIRLINE);
    page.lines("valley", rock, SURVEYED);
    let name = if case.valley.is_some() { &words::SURVEYED } else { &words::CONTACT };
    symbols::legend(
        &mut page,
        Point::new(area.x0, frame.y1 + 8.5),
        &[(LegendSymbol::Line(SURVEYED), name.get(language))],
    );
    scale.draw_bar(&mut page, Point::new(area.x1 - 4.0, frame.y1 + 9.0), language);
    schedule.draw(&mut page, Rect { y0: frame.y1 + BELOW, ..area });
    Ok(page)
}

/// The parts of a line that lie within a `window`.
fn within(points: &[Point], window: Rect) -> Vec<Vec<Point>> {
    let mut lines: Vec<Vec<Point>> = Vec::new();
    for &[from, to] in points.array_windows() {
        let (mut enters, mut leaves) = (0.0_f64, 1.0_f64);
        for (start, way, edges) in
            [(from.x, to.x - from.x, [window.x0, window.x1]), (from.y, to.y - from.y, [window.y0, window.y1])]
        {
            let [one, other] = edges.map(|edge| (edge - start) / way);
            (enters, leaves) = (enters.max(one.min(other)), leaves.min(one.max(other)));
        }
        match lines.last_mut() {
            _ if enters >= leaves => {}
            Some(line) if enters == 0.0 => line.push(from.lerp(to, leaves)),
            _ => lines.push(vec![from.lerp(to, enters), from.lerp(to, leaves)]),
        }
    }
    lines
}

fn thrusts(case: &DamCase, complete: &Complete, language: Language) -> Schedule {
    let unit = format!("1000 {}", case.head.units.force());
    let mut rows = vec![
        ["", "", "F_{x}", "F_{y}", "F_{z}", "F", words::DIP.get(language)].map(str::to_owned).to_vec(),
        ["", "", &unit, &unit, &unit, &unit, "°"].map(str::to_owned).to_vec(),
    ];
    for (combination, state) in case.combinations.iter().zip(&complete.states) {
        let mut name = literal(&combination.name);
        for thrust in case.thrusts(&complete.shell, state).iter().filter(|thrust| thrust.elevation.is_none()) {
            let part = match thrust.contact {
                DamContact::Left => words::LEFT_FLANK,
                DamContact::Right => words::RIGHT_FLANK,
                DamContact::Foot => words::UNDER_FOOT,
                DamContact::Whole => continue,
            };
            let forces = thrust.force.into_iter().chain([thrust.resultant()]).map(|force| force / 1e3);
            let figures = forces.chain([thrust.dip()]).map(|value| language.number(&fixed(value, 1)));
            rows.push([std::mem::take(&mut name), part.text(language)].into_iter().chain(figures).collect());
        }
    }
    Schedule { rows, header_rows: 2, text_columns: vec![0, 1] }
}
