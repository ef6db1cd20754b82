//! The pages of a centring truss.

use kurbo::{Line, Point, Rect, Size};

use super::words;
use super::{CentringCase, CentringResults, LoadedJoint};
use crate::case::drawing::diagram::Diagram;
use crate::case::drawing::schedule::Schedule;
use crate::case::drawing::stack::DiagramStack;
use crate::case::drawing::symbols::{self, LegendSymbol, SIZE};
use crate::case::drawing::view::{RoundScale, bounds_of};
use crate::case::drawing::{Style, number};
use crate::case::words::LOAD_AT_X;
use crate::draw::{Align, Page, Pen, Text, TitleBlock, literal};
use crate::error::Result;
use crate::language::{Language, Phrase};
use crate::numeric::digits::{fixed, significant};

const COMPRESSED: Pen = Pen::solid(0.7);
const STRETCHED: Pen = Pen::THIN;

fn block(case: &CentringCase, subject: Phrase, foot: Phrase, language: Language) -> TitleBlock {
    let fixed = vec![format!("l = {} m", number(case.centring.span, language))];
    TitleBlock { lines: vec![subject.text(language)], fixed, foot: foot.text(language), ..TitleBlock::default() }
}

pub(super) fn thrust(case: &CentringCase, style: Style) -> Result<Page> {
    let language = style.language;

    let diagram = |heading: Phrase, name: &str, value: &dyn Fn(&LoadedJoint) -> f64| {
        let points = case.joints.iter().map(|joint| (joint.x, value(joint))).collect();
        let mut diagram = Diagram::new(heading.get(language), [(name, points)]);
        diagram.has_dots = true;
        diagram
    };
    let diagrams = [
        diagram(words::HEIGHT_OF_LOADED_JOINTS, "y", &|joint| joint.y),
        diagram(words::THRUST_UNDER_DOWNWARD_LOAD, "H_vertical", &|joint| case.ordinates(joint)[0]),
        diagram(words::THRUST_UNDER_LEFTWARD_LOAD, "H_longitudinal", &|joint| case.ordinates(joint)[1]),
    ];
    let block = case.head.with_verdict(block(case, words::THRUST_SUBJECT, words::THRUST_FOOT, language), language);
    DiagramStack::new(&case.head, block, case.centring.span, style)?.finish(LOAD_AT_X, &diagrams)
}

/// The truss to scale with the names of its members, and their forces under it.
pub(super) fn members(case: &CentringCase, results: &CentringResults, style: Style) -> Result<Page> {
    let language = style.language;

    let (mut page, area) = style.page(&case.head, block(case, words::MEMBERS_SUBJECT, words::MEMBERS_FOOT, language));
    let Some(truss) = &case.truss else { return Ok(page) };
    let bounds = bounds_of(truss.nodes.iter().copied());
    let scale = RoundScale::fitting(bounds.size(), Size::new(area.width() - 16.0, 0.4 * area.height()));
    let to_page = scale.hanging(bounds, Point::new(area.center().x, area.y0 + 6.0));
    let lines: Vec<Line> = truss.lines().map(|line| to_page * line).collect();
    let mut taken: Vec<Rect> = Vec::new();
    for (line, member) in lines.iter().zip(&results.members) {
        page.segments("member", [*line], if member.force > 0.0 { COMPRESSED } else { STRETCHED });
    }
    for (line, member) in lines.iter().zip(&results.members) {
        let name = Text::new(&literal(&member.name), SIZE)
            .shrunk_to(line.length() / 2.0)
            .centred_on(line.midpoint(), Align::Middle);
        if !taken.iter().any(|other| other.overlaps(name.outline(0.5).bounds())) {
            taken.push(name.outline(0.5).bounds());
            page.label(name);
        }
    }
    truss.nodes.iter().take(2).for_each(|&hinge| page.ring(to_page * hinge));
    let baseline = to_page.transform_rect_bbox(bounds).y1 + 9.0;
    let entries = [
        (LegendSymbol::Line(COMPRESSED), words::COMPRESSED.get(language)),
        (LegendSymbol::Line(STRETCHED), words::IN_TENSION.get(language)),
    ];
    symbols::legend(&mut page, Point::new(area.x0 + 2.0, baseline), &entries);
    scale.draw_bar(&mut page, Point::new(area.x1 - 4.0, baseline), language);
    schedule(case, results, language).draw(&mut page, Rect { y0: baseline + 6.0, ..area });
    Ok(page)
}

fn schedule(case: &CentringCase, results: &CentringResults, language: Language) -> Schedule {
    let (force, stress) = (case.head.units.force(), case.head.units.stress());
    let edge = words::EDGE_STRESS.get(language);
    let heads = [
        words::MEMBER.get(language),
        "s [m]",
        &format!("N [{force}]"),
        &format!("σ [{stress}]"),
        &format!("{edge} [{stress}]"),
        "λ",
        "n",
    ];
    let rows = results.members.iter().map(|member| {
        let sizes = [member.length, member.force, member.stress, member.edge_stress].map(|value| significant(value, 3));
        let buckling =
            [member.slenderness, member.safety].map(|value| value.map_or_else(String::new, |value| fixed(value, 1)));
        let numbers = sizes.iter().chain(&buckling).map(|text| language.number(text));
        [literal(&member.name)].into_iter().chain(numbers).collect()
    });
    let rows = [heads.map(str::to_owned).into()].into_iter().chain(rows).collect();
    Schedule { rows, header_rows: 1, text_columns: vec![0] }
}
