//! A look-up table on paper. It is cut into strips that each repeat the headers, and the strips
//! flow across and down the pages.

use std::ops::Range;

use kurbo::{Point, Rect};

use super::Lookup;
use crate::catalogue::Parameter;
use crate::draw::{Align, Ink, Page, Pen, Text, TitleBlock};
use crate::language::Language;
use crate::numeric::digits::{self, power_of_ten};
use crate::numeric::search::last_where;
use crate::sheet::Sheet;
use crate::sheet::captions::{caption_of, symbol};

const SIZE: f64 = 2.6;
const SMALL_SIZE: f64 = 1.9;
const ROW: f64 = 3.7;
const GROUP_GAP: f64 = 1.7;
const HEAD: f64 = 10.0;
const COLUMN_GAP: f64 = 1.7;
const STRIP_GAP: f64 = 7.0;

pub(super) fn title_block(lookup: &Lookup, sheet: &Sheet) -> TitleBlock {
    let language = sheet.language();
    let mut block = sheet.title_block();
    block.lines.push(format!(
        "{}: {}",
        language.pick("Rows", "Zeilen"),
        caption_of(lookup.subject.row_parameter(), language)
    ));
    block.lines.extend(
        lookup
            .subject
            .column_parameter()
            .map(|parameter| format!("{}: {}", language.pick("Columns", "Spalten"), caption_of(parameter, language))),
    );
    let statement = language.pick(
        "Largest error of linear interpolation, rounding included",
        "Größter Fehler bei linearer Interpolation, samt Rundung",
    );
    block.lines.push(format!("{statement}: {}", error_text(lookup.error(), language)));
    block
}

fn error_text(error: f64, language: Language) -> String {
    language.number(&error.to_string())
}

/// A column of values and, beside it, their differences.
struct Column {
    head: String,
    /// A second line of the head.
    remark: String,
    values: Vec<String>,
    differences: Vec<String>,
    value_width: f64,
    difference_width: f64,
}

impl Column {
    fn new(head: String, remark: String, values: Vec<String>, differences: Vec<String>) -> Self {
        let widest = |texts: &[String], size: f64| {
            texts.iter().max_by_key(|text| text.len()).map_or(0.0, |text| Text::new(text, size).width())
        };
        let head_width = Text::new(&head, SIZE).bold().width().max(Text::new(&remark, SMALL_SIZE).width());
        let difference_width = if differences.is_empty() { 0.0 } else { widest(&differences, SMALL_SIZE) + 0.9 };
        Self {
            value_width: widest(&values, SIZE).max(head_width).min(60.0),
            difference_width: difference_width.min(40.0),
            head,
            remark,
            values,
            differences,
        }
    }

    fn width(&self) -> f64 {
        self.value_width + self.difference_width + COLUMN_GAP
    }
}

/// Some columns and some rows of the table, under a caption.
struct Strip<'a> {
    caption: &'a str,
    columns: &'a [Column],
    rows: Range<usize>,
}

struct Typesetter {
    row_heads: Column,
    group_starts: Vec<usize>,
}

pub(super) fn lay_out(lookup: &Lookup, sheet: &Sheet, has_differences: bool) -> Vec<Page> {
    let language = sheet.language();
    let mut block = title_block(lookup, sheet);
    if has_differences {
        let key = language.pick(
            "Small figures: difference to the next row, in units of the last place.",
            "Kleine Zahlen: Differenz zur nächsten Zeile, in Einheiten der letzten Stelle.",
        );
        block.foot = format!("{} {key}", block.foot);
    }
    // The page number takes its room in the foot before it is known.
    let (_, area) = TitleBlock { name: format!("{}  000/000", block.name), ..block.clone() }.page(sheet.page_size());
    let setter = Typesetter { row_heads: row_heads(lookup, language), group_starts: lookup.group_starts() };
    let parts = parts(lookup, sheet, has_differences);
    let overlap = usize::from(lookup.subject.column_index.is_some());
    let mut strips = Vec::new();
    for (caption, columns) in &parts {
        for rows in setter.row_ranges(area.height()) {
            strips.extend(setter.column_ranges(columns, area.width(), overlap).into_iter().map(|range| Strip {
                caption,
                columns: &columns[range],
                rows: rows.clone(),
            }));
        }
    }
    let placed = setter.flow(strips, area);
    let page = |(index, strips): (usize, &Vec<(Strip, Point)>)| {
        let name = if placed.len() > 1 {
            format!("{}  {}/{}", block.name, index + 1, placed.len())
        } else {
            block.name.clone()
        };
        let (mut page, _) = TitleBlock { name, ..block.clone() }.page(sheet.page_size());
        for row in strips.chunk_by(|a, b| a.1.y == b.1.y) {
            // A row of strips that fills most of the width is spread to fill it.
            let taken: f64 = row.iter().map(|(strip, _)| setter.width(strip.columns) + STRIP_GAP).sum();
            let left_over = area.width() + STRIP_GAP - taken;
            let spare = (left_over / row.len() as f64).min(4.0 * row[0].0.columns.len() as f64 + 4.0);
            for (index, (strip, corner)) in row.iter().enumerate() {
                let corner = *corner + (index as f64 * spare, 0.0);
                setter.draw(&mut page, strip, corner, setter.width(strip.columns) + spare);
            }
        }
        page
    };
    placed.iter().enumerate().map(page).collect()
}

/// The values of a parameter, all with the same decimals.
fn heads(parameter: &Parameter, values: &[f64], language: Language) -> Vec<String> {
    let decimals = values.iter().map(|&value| digits::decimals_of(digits::rounded(value, 10))).max().unwrap_or(0);
    let head = |&value: &f64| language.number(&digits::fixed(value, decimals.min(digits::MOST_DECIMALS)));
    values.iter().map(|value| head(value) + parameter.unit_sign()).collect()
}

fn row_heads(lookup: &Lookup, language: Language) -> Column {
    let parameter = lookup.subject.row_parameter();
    let values = heads(parameter, &lookup.nodes.rows, language);
    let mut column = Column::new(parameter.symbol.to_owned(), String::new(), values, Vec::new());
    // They are set in bold.
    column.value_width *= 1.12;
    column
}

/// A two-way table has a part for each formula; a one-way table has one, with a column for each.
fn parts(lookup: &Lookup, sheet: &Sheet, has_differences: bool) -> Vec<(String, Vec<Column>)> {
    let language = sheet.language();
    let column = |block: usize, column: usize, head: String, remark: String| {
        let decimals = lookup.blocks[block].decimals;
        let text = |value: f64, decimals: usize, absent: &str| {
            if value.is_nan() { absent.to_owned() } else { language.number(&digits::fixed(value, decimals)) }
        };
        let rows = || 0..lookup.nodes.rows.len();
        let differences = rows()
            .filter(|_| has_differences)
            .map(|row| text(lookup.difference(block, row, column) * power_of_ten(decimals as i32), 0, ""));
        Column::new(
            head,
            remark,
            rows().map(|row| text(lookup.value(block, row, column), decimals, "–")).collect(),
            differences.collect(),
        )
    };
    let symbols = sheet.formulas.iter().map(|formula| symbol(formula, language)).enumerate();
    let own_error = |block: usize| {
        if lookup.blocks.len() > 1 {
            format!("±{}", error_text(lookup.blocks[block].error, language))
        } else {
            String::new()
        }
    };
    let Some(parameter) = lookup.subject.column_parameter() else {
        return vec![(
            String::new(),
            symbols.map(|(block, symbol)| column(block, 0, symbol, own_error(block))).collect(),
        )];
    };
    let part = |(block, symbol): (usize, String)| {
        let heads = heads(parameter, &lookup.nodes.columns, language).into_iter().enumerate();
        let named = format!("{symbol} {}", own_error(block));
        let caption = format!("{}  {} {} =", named.trim_end(), language.pick("for", "für"), parameter.symbol);
        (caption, heads.map(|(index, head)| column(block, index, head, String::new())).collect())
    };
    symbols.map(part).collect()
}

impl Typesetter {
    /// The top of `row`, below that of the strip's `first`.
    fn depth(&self, first: usize, row: usize) -> f64 {
        let gaps_up_to = |row: usize| self.group_starts.partition_point(|&start| start <= row);
        (row - first) as f64 * ROW + (gaps_up_to(row) - gaps_up_to(first)) as f64 * GROUP_GAP
    }

    fn height(&self, rows: &Range<usize>) -> f64 {
        HEAD + self.depth(rows.start, rows.end - 1) + ROW + 2.0
    }

    fn width(&self, columns: &[Column]) -> f64 {
        self.row_heads.width() + 1.0 + columns.iter().map(Column::width).sum::<f64>()
    }

    /// The fewest runs of whole groups that each fit `height`, as even as they can be.
    fn row_ranges(&self, height: f64) -> Vec<Range<usize>> {
        let count = self.fullest_runs(height).len();
        self.fullest_runs(last_where(height, 0.0, |height| self.fullest_runs(height).len() <= count))
    }

    fn fullest_runs(&self, height: f64) -> Vec<Range<usize>> {
        let mut ranges: Vec<Range<usize>> = Vec::new();
        for end in self.group_starts.iter().copied().chain([self.row_heads.values.len()]) {
            match ranges.last_mut() {
                Some(range) if self.height(&(range.start..end)) <= height => range.end = end,
                _ => ranges.push(ranges.last().map_or(0, |range| range.end)..end),
            }
        }
        ranges
    }

    /// The fewest runs of about equal length that fit `width`. With an `overlap` of 1 each starts
    /// with the column that ended the one before, so that no interpolation spans two pages.
    fn column_ranges(&self, columns: &[Column], width: f64, overlap: usize) -> Vec<Range<usize>> {
        let steps = columns.len() - overlap;
        let cut = |count: usize| {
            (0..count).map(|part| part * steps / count..(part + 1) * steps / count + overlap).collect::<Vec<_>>()
        };
        let least = (self.width(columns) / width).ceil() as usize;
        let fitting = (least.max(1)..steps)
            .map(cut)
            .find(|ranges| ranges.iter().all(|range| self.width(&columns[range.clone()]) <= width));
        fitting.unwrap_or_else(|| cut(steps))
    }

    /// The strips of each page, with their top left corners.
    fn flow<'a>(&self, strips: Vec<Strip<'a>>, area: Rect) -> Vec<Vec<(Strip<'a>, Point)>> {
        let mut pages: Vec<Vec<(Strip, Point)>> = Vec::new();
        let (mut corner, mut lowest) = (Point::new(area.x1, area.y1), area.y1);
        for strip in strips {
            let (width, height) = (self.width(strip.columns), self.height(&strip.rows));
            if corner.x + width > area.x1 {
                corner = Point::new(area.x0, lowest + STRIP_GAP / 2.0);
            }
            if corner.y + height > area.y1 {
                (corner, lowest) = (area.origin(), area.y0);
                pages.push(Vec::new());
            }
            pages
                .last_mut()
                .into_iter()
                .for_each(|page| page.push((Strip { rows: strip.rows.clone(), ..strip }, corner)));
            lowest = lowest.max(corner.y + height);
            corner.x += width + STRIP_GAP;
        }
        pages
    }

    fn draw(&self, page: &mut Page, strip: &Strip, Point { x: left, y: top }: Point, width: f64) {
        let (right, bottom) = (left + width, top + self.height(&strip.rows));
        let rule = left + self.row_heads.width();
        page.line([(left, top), (right, top)], Pen::solid(0.35));
        page.line([(left, top + HEAD - 0.6), (right, top + HEAD - 0.6)], Pen::HAIRLINE);
        page.line([(left, bottom), (right, bottom)], Pen::solid(0.35));
        page.line([(rule, top), (rule, bottom)], Pen::HAIRLINE);
        page.text(
            Text::new(strip.caption, SIZE).shrunk_to(right - rule).at((rule.midpoint(right), top + 3.7), Align::Middle),
        );
        let spare = (width - self.width(strip.columns)) / strip.columns.len() as f64;
        self.draw_column(page, &self.row_heads, strip, Point::new(rule - 1.4, top), true);
        let mut x = rule;
        for column in strip.columns {
            x += column.width() + spare;
            self.draw_column(page, column, strip, Point::new(x - column.difference_width - spare / 2.0, top), false);
        }
    }

    /// `end` is the right edge of the values and the top of the strip.
    fn draw_column(&self, page: &mut Page, column: &Column, strip: &Strip, end: Point, is_bold: bool) {
        let small = |text: &str| Text::new(text, SMALL_SIZE).inked(Ink::grey(60));
        let head_drop = if strip.caption.is_empty() { if column.remark.is_empty() { 5.6 } else { 4.2 } } else { 7.8 };
        page.text(
            Text::new(&column.head, SIZE)
                .bold()
                .shrunk_to(column.value_width)
                .at((end.x, end.y + head_drop), Align::End),
        );
        page.text(small(&column.remark).shrunk_to(column.value_width).at((end.x, end.y + 8.0), Align::End));
        for row in strip.rows.clone() {
            let y = end.y + HEAD + self.depth(strip.rows.start, row) + ROW - 0.4;
            let value = Text::new(&column.values[row], SIZE);
            page.text(
                if is_bold { value.bold() } else { value }.shrunk_to(column.value_width).at((end.x, y), Align::End),
            );
            if let Some(difference) = column.differences.get(row) {
                // It stands a little low, toward the row that it leads to.
                page.text(
                    small(difference)
                        .shrunk_to(column.difference_width)
                        .at((end.x + column.difference_width, y + 0.9), Align::End),
                );
            }
        }
    }
}
