//! Sets short formulas, each with its error and a worked value. A single one gets a map of its error too.

use kurbo::{Line, Rect};

use super::{Fitted, error_map};
use crate::draw::{Align, Ink, Page, Pen, Text, wrap};
use crate::error::Result;
use crate::formula::Span;
use crate::language::{Language, Phrase};
use crate::numeric::digits::significant;
use crate::sheet::{Sheet, words};

/// The type size of a formula with room to spare, and the least that keeps a list on one page, in millimetres.
const SIZES: [f64; 6] = [4.2, 3.8, 3.4, 3.1, 2.8, 2.6];
/// The size of what is said of a formula, and the distance of its lines, as shares of that size.
const SMALL: f64 = 0.76;
const PITCH: f64 = 1.5;
/// No formula of 40 constants needs more lines.
const MOST_LINES: usize = 40;
/// The digits of a worked value, which show its error.
const WORKED_DIGITS: usize = 6;

pub(super) fn draw(sheet: &Sheet, all: &[Fitted]) -> Result<Vec<Page>> {
    let mut block = sheet.title_block();
    block.lines.push(words::FORMULAS_HOLD.text(sheet.lang()));
    let (blank, area) = block.page(sheet.page_size());
    let paragraphs = |size: f64| -> Vec<Vec<Text>> {
        all.iter().enumerate().map(|(index, fitted)| paragraph(sheet, index, fitted, size, area.width())).collect()
    };
    let room = if all.len() == 1 { area.height() / 2.0 } else { area.height() };
    let fits = |own: &Vec<Vec<Text>>| own.iter().map(|lines| height(lines)).sum::<f64>() <= room;
    let paragraphs = SIZES.into_iter().map(paragraphs).find(fits).unwrap_or_else(|| paragraphs(SIZES[SIZES.len() - 1]));
    let (mut pages, mut page, mut y) = (Vec::new(), blank.clone(), area.y0);
    for lines in paragraphs {
        if y + height(&lines) > area.y1 && y > area.y0 {
            pages.push(std::mem::replace(&mut page, blank.clone()));
            y = area.y0;
        }
        let end = y + height(&lines);
        for line in lines {
            y += PITCH * line.size();
            page.text(line.at((area.x0, y), Align::Start));
        }
        y = end;
        page.segments("", [Line::new((area.x0, y), (area.x1, y))], Pen::HAIRLINE.inked(Ink::grey(120)));
    }
    if let [only] = all {
        error_map::draw(only, &mut page, Rect { y0: y + 4.0, ..area }, sheet.lang())?;
    }
    Ok(pages.into_iter().chain([page]).collect())
}

/// With the white space under it.
fn height(lines: &[Text]) -> f64 {
    lines.iter().chain(lines.last()).map(|line| PITCH * line.size()).sum::<f64>()
        - lines.last().map_or(0.0, |line| 0.6 * line.size())
}

fn paragraph(sheet: &Sheet, index: usize, fitted: &Fitted, size: f64, width: f64) -> Vec<Text> {
    let (language, formula) = (sheet.lang(), fitted.short.formula());
    let unbroken = |text: String| text.replace(' ', "\u{a0}");
    let mut definitions = formula.definitions();
    definitions.sort_by(|a, b| a.0.name.cmp(&b.0.name));
    let definitions =
        definitions.into_iter().filter_map(|(name, right)| Some(unbroken(format!("{} = {}", name.symbol, right?))));
    let main = format!("{} ≈ {}", sheet.symbol(index), formula.symbol());
    let text = language.formula(&[main].into_iter().chain(definitions).collect::<Vec<_>>().join(",    "));
    let small = |markup: &str| Text::new(markup, SMALL * size).class("formula-remark").inked(Ink::grey(50));
    let lines = wrap(&text, |markup| Text::new(markup, size).class("formula"), width, MOST_LINES);
    [lines, wrap(&remark(fitted, language), small, width, MOST_LINES)].concat()
}

/// The error, the length, and a value by which to check one's keying.
fn remark(Fitted { target, short }: &Fitted, language: Language) -> String {
    let point: Vec<f64> =
        target.inputs.iter().map(|input| Span::new(input.range.at(0.52), input.range.at(0.7)).roundest()).collect();
    let given: Vec<String> =
        target.inputs.iter().zip(&point).map(|(input, &value)| input.variable.equals(value, language)).collect();
    let [found, exact] = [short.values([&point]), target.values([&point])]
        .map(|values| Phrase::number(&significant(values[0], WORKED_DIGITS)));
    let error = Phrase::number(&short.error_text().replace(' ', "\u{a0}"));
    words::formula_remark(error, short.constants(), given.join(language.separator()), found, exact).text(language)
}
