//! Finds the cells of a table among the words of a page.
//!
//! A table stands in one or more *blocks*: side by side, below each other, or on several pages. The true values say
//! where a block is. Within it a cell is found by its line and its column, whatever it says.

mod anchors;
mod columns;
mod rows;

use self::anchors::{TELLING_DIGITS, anchors};
use self::columns::{Column, Extent, Line, joined};
use self::rows::Rows;
use super::figures::Figures;
use super::truth::Truth;
use super::word::{FIGURE, SAME_LINE, Word, gap, level_with};

/// The last block may have so few rows that a single word must do as its anchor, with so many digits.
const SHORT_BLOCK: usize = 4;
const SHORT_DIGITS: usize = 4;
/// The space between the groups of digits in a cell is narrower than this.
const GROUP_GAP: f64 = 1.1 * FIGURE;

#[derive(Clone, Debug)]
pub(super) struct PlacedCell {
    pub(super) row: usize,
    pub(super) column: usize,
    /// Its text is empty if nothing stands there.
    pub(super) word: Word,
    /// Whether a value in its row, or in rows on both sides, shows that the line is that row.
    pub(super) is_row_sure: bool,
    /// Whether digits stand just behind it that may be its own.
    pub(super) may_go_on: bool,
}

pub(super) struct Block {
    pub(super) cells: Vec<PlacedCell>,
    pub(super) margin: Margin,
}

/// What stands around a block.
pub(super) struct Margin {
    /// Whether its columns go on before the first row of the table, or after the last.
    pub(super) has_more_rows: bool,
    /// By how many rows the arguments before its lines are off, if they can be read.
    pub(super) shift: Option<isize>,
}

/// The blocks among the `words` of a page. `is_found` tells the cells of earlier pages, and gets those of this one.
pub(super) fn blocks(words: &[Word], truth: &Truth, is_found: &mut [bool]) -> Vec<Block> {
    let (mut blocks, mut free): (Vec<Block>, Vec<Word>) = (Vec::new(), words.to_vec());
    let mut anchors = anchors(words, truth, &(0..is_found.len()).collect::<Vec<_>>(), TELLING_DIGITS);
    for is_last_round in [false, true] {
        let all = if is_last_round { free.clone() } else { words.to_vec() };
        if is_last_round {
            let lacking: Vec<usize> =
                (0..is_found.len()).filter(|&cell| !is_found[cell] && truth.values[cell].is_finite()).collect();
            if lacking.len() <= SHORT_BLOCK * truth.columns() {
                anchors = self::anchors(&all, truth, &lacking, SHORT_DIGITS);
            }
        }
        while let Some(rows) = Rows::grown(&mut anchors, &all, truth.rows()) {
            // A column that is out of step with its neighbours is no block of its own.
            let span = rows.tops[rows.anchored.start()] - SAME_LINE..rows.tops[rows.anchored.end()] + SAME_LINE;
            let is_beside = |cell: &PlacedCell| {
                cell.is_row_sure && span.contains(&cell.word.top) && rows.anchored.contains(&(cell.row as isize))
            };
            if blocks.iter().flat_map(|block| &block.cells).any(is_beside) {
                continue;
            }
            let Some(block) = Block::new(&rows, &free, truth) else { continue };
            for cell in block.cells.iter().filter(|cell| cell.is_row_sure) {
                is_found[truth.index(cell.row, cell.column)] = true;
                free.retain(|word| {
                    (word.top - cell.word.top).abs() > SAME_LINE || gap(word.area, cell.word.area) >= 0.0
                });
            }
            anchors.retain(|anchor| {
                let first = &all[anchor.words[0]];
                free[level_with(&free, first.top, 0.0)].iter().any(|word| word.area == first.area)
            });
            blocks.push(block);
        }
    }
    for cell in blocks.iter_mut().flat_map(|block| &mut block.cells) {
        cell.may_go_on = free[level_with(&free, cell.word.top, 0.25 * FIGURE)].iter().any(|next| {
            let is_group = next.text.len() > 1 && next.text.bytes().all(|byte| byte.is_ascii_digit());
            is_group && (0.0..GROUP_GAP).contains(&(next.area.x0 - cell.word.area.x1))
        });
    }
    blocks
}

impl Block {
    fn new(rows: &Rows, words: &[Word], truth: &Truth) -> Option<Self> {
        let lines: Vec<(isize, Line)> = rows.tops.iter().map(|(&row, &top)| (row, Line::new(words, top))).collect();
        let (anchored, on): (Vec<isize>, Vec<&Line>) =
            lines.iter().filter(|(row, _)| rows.anchored.contains(row)).map(|(row, line)| (*row, line)).unzip();
        let mut columns: Vec<(usize, Column)> = Vec::new();
        for index in 0..truth.columns() {
            let values: Vec<f64> = anchored.iter().map(|&row| truth.value(row as usize, index)).collect();
            let left = columns.last().map_or(0.0, |(_, column)| column.right());
            columns.extend(Column::find(&on, &values, left).map(|column| (index, column)));
        }
        let first_column = &columns.first()?.1;
        let cells_on = |row: isize| lines.iter().find(|line| line.0 == row).map(|(_, line)| cells_on(line, &columns));
        let placed = |row: isize, words: Vec<Word>, is_row_sure: bool| {
            let cell = move |(word, &(column, _)): (Word, &(usize, Column))| PlacedCell {
                row: row as usize,
                column,
                word,
                is_row_sure,
                may_go_on: false,
            };
            words.into_iter().zip(&columns).map(cell)
        };
        let mut cells: Vec<PlacedCell> =
            anchored.iter().filter_map(|&row| Some(placed(row, cells_on(row)?, true))).flatten().collect();
        let mut has_more_rows = false;
        for (mut inner, step) in [(*rows.anchored.start(), -1), (*rows.anchored.end(), 1)] {
            while let Some((own, next)) = cells_on(inner).zip(cells_on(inner + step)) {
                let value = |row: isize, place: usize| {
                    truth.value(row.clamp(0, truth.rows() as isize - 1) as usize, columns[place].0)
                };
                let count = |holds: &dyn Fn(usize) -> bool| (0..columns.len()).filter(|&place| holds(place)).count();
                let digits = |word: &Word| word.text.matches(|c: char| c.is_ascii_digit()).count();
                let is_alike = |place: usize| digits(&next[place]) == digits(&own[place]);
                if !(0..truth.rows() as isize).contains(&(inner + step)) {
                    let goes_on = |place: usize| {
                        let change = (value(inner, place) - value(inner - step, place)).abs();
                        is_alike(place) && Figures::of(&next[place].text).is_near(value(inner, place), 3.0 * change)
                    };
                    has_more_rows |= 2 * count(&goes_on) > columns.len();
                    break;
                }
                inner += step;
                let is_sure = 3 * count(&|place| Figures::of(&next[place].text).weight(value(inner, place)).is_some())
                    >= columns.len();
                if !is_sure && 2 * count(&is_alike) <= columns.len() {
                    break;
                }
                cells.extend(placed(inner, next, is_sure));
            }
        }
        Some(Self { cells, margin: Margin { has_more_rows, shift: shift(&anchored, &on, first_column, truth) } })
    }
}

/// What stands on a `line` in each of the `columns`.
fn cells_on(line: &Line, columns: &[(usize, Column)]) -> Vec<Word> {
    let extents: Vec<Extent> = columns.iter().map(|(_, column)| column.extent(line.top)).collect();
    let cell = |(place, &Extent { widest, usual }): (usize, &Extent)| {
        let words: Vec<&Word> = line.words.iter().copied().filter(|word| gap(word.area, widest) < 0.0).collect();
        let mut cell = joined(&words).unwrap_or(Word { area: usual, top: line.top, text: String::new() });
        // Ink that made no word must be read too.
        (cell.area.x0, cell.area.x1) = (cell.area.x0.min(usual.x0), cell.area.x1.max(usual.x1));
        // Cells that have run together are parted between their columns.
        if let Some(before) = extents[..place].last().filter(|before| gap(before.usual, cell.area) < 0.0) {
            cell.area.x0 = before.widest.x1.midpoint(widest.x0).round().min(cell.area.x1);
        }
        if let Some(after) = extents.get(place + 1).filter(|after| gap(after.usual, cell.area) < 0.0) {
            cell.area.x1 = widest.x1.midpoint(after.widest.x0).round().max(cell.area.x0);
        }
        cell
    };
    extents.iter().enumerate().map(cell).collect()
}

/// By how many rows the arguments to the left of the `first` column are off, if most of them can be read.
fn shift(rows: &[isize], lines: &[&Line], first: &Column, truth: &Truth) -> Option<isize> {
    let says = |line: &Line, argument: f64| {
        let before = first.extent(line.top).widest.x0;
        line.words.iter().filter(|word| word.area.x1 < before).any(|word| {
            let number = Figures::of(word.text.trim_end_matches('°')).value();
            number.is_some_and(|number| (number - argument).abs() <= 1e-9 * argument.abs())
        })
    };
    [0, 1, -1].into_iter().find(|shift| {
        let argument = |row: isize| truth.arguments.get(usize::try_from(row + shift).ok()?);
        let borne_out =
            rows.iter().zip(lines).filter(|&(&row, line)| argument(row).is_some_and(|&argument| says(line, argument)));
        2 * borne_out.count() > rows.len()
    })
}
