//! The page that compares the combinations of a dam.

use std::ops::Range;

use kurbo::{Line, Point, Rect};

use super::SMALL;
use crate::case::dam::complete::Complete;
use crate::case::dam::{DamCase, words};
use crate::case::drawing::Style;
use crate::case::drawing::diagram::SHADES;
use crate::case::drawing::schedule::Schedule;
use crate::case::drawing::symbols::SIZE;
use crate::case::findings::Sense;
use crate::draw::{Align, Page, Pen, Text, literal};
use crate::error::Result;
use crate::language::Language;
use crate::numeric::digits::fixed;
use crate::numeric::extent;

/// The combinations on one page.
pub(super) const PER_PAGE: usize = 12;
/// The greatest distance of two bars, in mm.
const PITCH: f64 = 14.0;
/// The share of the width for the names, and the room at either end of the bars for a number.
const NAMES_SHARE: f64 = 0.25;
const NUMBER_ROOM: f64 = 12.0;

pub(super) fn page(case: &DamCase, complete: &Complete, shown: Range<usize>, style: Style) -> Result<Page> {
    let language = style.language;
    let block = super::title_block(
        case,
        words::COMPARISON.text(language),
        &words::COMPLETE_METHOD,
        &words::COMPARISON_SIGNS,
        language,
    );
    let (mut page, area) = style.page(&case.head, block);
    let schedule = schedule(case, complete, shown.clone(), language);
    schedule.draw(&mut page, Rect { y0: area.y0 + 2.0, ..area });
    let chart = Rect { x0: area.x0 + NAMES_SHARE * area.width(), y0: area.y0 + schedule.height() + 14.0, ..area };
    let limits =
        |index: usize| case.combinations[index].allowable.into_iter().flat_map(|allowable| allowable.signed(1.0));
    let stresses = |index: usize| {
        let summary = &complete.results.combinations[index].summary;
        [-summary.tension.size.max(0.0), summary.compression.size.max(0.0)]
    };
    let all = (0..case.combinations.len()).flat_map(|index| stresses(index).into_iter().chain(limits(index)));
    let (least, most) = extent(all.chain([1e-9]));
    let x =
        |stress: f64| chart.x0 + NUMBER_ROOM + (stress - least) / (most - least) * (chart.width() - 2.0 * NUMBER_ROOM);
    let pitch = (chart.height() / shown.len() as f64).min(PITCH);
    for (words, side, align) in
        [(Sense::Tension.name(), -2.0, Align::End), (Sense::Compression.name(), 2.0, Align::Start)]
    {
        let words = format!("{} [{}]", words.get(language), case.head.units.stress());
        page.text(Text::new(&words, SIZE).bold().at((x(0.0) + side, chart.y0 - 2.0), align));
    }
    for (row, index) in shown.clone().enumerate() {
        let y = chart.y0 + pitch * (row as f64 + 0.5);
        let name = Text::new(&literal(&case.combinations[index].name), SIZE).shrunk_to(chart.x0 - area.x0 - 2.0);
        page.text(name.centred_on((area.x0, y), Align::Start));
        let sides = [(SHADES[1], -1.0, Align::End), (SHADES[0], 1.0, Align::Start)];
        for (stress, (shade, sense, align)) in stresses(index).into_iter().zip(sides) {
            // The number follows its bar, unless a limit stands in its way.
            let in_the_way =
                limits(index).map(x).find(|limit| (0.0..NUMBER_ROOM).contains(&(sense * (limit - x(stress)))));
            let beyond = in_the_way.unwrap_or(x(stress)) + 1.5 * sense;
            let bar = Rect::from_points((x(0.0), y - 0.25 * pitch), (x(stress), y + 0.25 * pitch));
            page.area([(bar.x0, bar.y0), (bar.x1, bar.y0), (bar.x1, bar.y1), (bar.x0, bar.y1)], shade);
            page.outline("bar", bar, Pen::THIN);
            page.text(
                Text::new(&language.number(&fixed(stress.abs(), 2)), SMALL).centred_on(Point::new(beyond, y), align),
            );
        }
        let stroke = |limit: f64| Line::new((x(limit), y - 0.42 * pitch), (x(limit), y + 0.42 * pitch));
        page.segments("limit", limits(index).map(stroke), Pen::solid(0.7));
    }
    page.line([(x(0.0), chart.y0 - 5.0), (x(0.0), chart.y0 + pitch * shown.len() as f64)], Pen::THIN);
    Ok(page)
}

fn schedule(case: &DamCase, complete: &Complete, shown: Range<usize>, language: Language) -> Schedule {
    let [name, movement, buckling, used] =
        [words::COMBINATION, words::ITS_MOVEMENT, words::BUCKLING_FACTOR, words::UTILISATION]
            .map(|words| words.text(language));
    let stress = case.head.units.stress();
    let mut rows = vec![
        vec![name, "max σ".to_owned(), "min σ".to_owned(), movement, buckling, used],
        ["", stress, stress, "mm", "", ""].map(str::to_owned).to_vec(),
    ];
    for combination in &complete.results.combinations[shown] {
        let summary = &combination.summary;
        let figures = [
            (Some(summary.compression.size), 2),
            (Some(-summary.tension.size), 2),
            (summary.movement, 1),
            (summary.buckling_factor(), 0),
        ];
        let figures = figures.map(|(value, decimals)| match value.filter(|value| value.is_finite()) {
            Some(value) => language.number(&fixed(value, decimals)),
            None => "∞".to_owned(),
        });
        let used = summary.check.as_ref().map(|check| check.figure(language)).unwrap_or_default();
        rows.push([literal(&combination.name)].into_iter().chain(figures).chain([used]).collect());
    }
    Schedule { rows, header_rows: 2, text_columns: vec![0] }
}
