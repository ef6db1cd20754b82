//! A table as LaTeX, for a document that loads the package booktabs.
//!
//! A `tabular` breaks neither across pages nor at the margin, so a large table is cut into several.

mod text;

use std::ops::Range;

pub(crate) use self::text::symbol;
use self::text::{CHARACTER_MACRO, Typeset};
use super::{Cell, ColumnKind, Listing};

/// The text block of the class `article` on A4, at 10 to 12 points: its width in em, and the lines that it holds.
const LINE_WIDTH: f64 = 33.0;
const LINES_ON_A_PAGE: usize = 35;
/// The space between two columns, in em.
const GUTTER: f64 = 1.2;
/// A longer header or text is broken into lines, in em.
const WIDEST_HEADER: f64 = 9.0;
const WIDEST_TEXT: f64 = 14.0;

struct Column<'a> {
    kind: &'a ColumnKind,
    /// The header that it shares with its neighbours in a two-way table.
    group: Option<&'a str>,
    head: Typeset,
    cells: Vec<Typeset>,
    is_text: bool,
    /// In em.
    width: f64,
}

impl Listing {
    /// The remarks as comments, and then the table.
    pub(crate) fn latex(&self) -> String {
        let (constants, columns): (Vec<Column>, Vec<Column>) =
            self.latex_columns().into_iter().partition(|column| *column.kind == ColumnKind::Constant);
        let constant = |column: &Column| Some(format!("{} = {}", column.head.code(), column.cells.first()?.code()));
        let foot = constants.iter().filter_map(constant).collect::<Vec<_>>().join("; ");
        let mut tables = Vec::new();
        for part in side_by_side(&columns) {
            tables.extend(self.one_below_another(&part).into_iter().map(|rows| self.tabular(&part, rows)));
        }
        if !foot.is_empty() {
            tables.push(format!("{{\\raggedright\\noindent {foot}\\par}}\n"));
        }
        let body = tables.join("\n\\medskip\n");
        let remarks = self.about.iter().map(String::as_str).chain(["This needs \\usepackage{booktabs}."]);
        let head: String = remarks.map(|remark| format!("% {}\n", remark.replace(char::is_control, " "))).collect();
        [head.as_str(), if body.contains("\\TafelnCharacter") { CHARACTER_MACRO } else { "" }, &body].concat()
    }

    fn latex_columns(&self) -> Vec<Column<'_>> {
        let mut columns: Vec<Column> = Vec::new();
        for (index, header) in self.header.iter().enumerate() {
            let kind = self.kinds.get(index).unwrap_or(if index == 0 { &ColumnKind::Key } else { &ColumnKind::Value });
            let (group, head) = match kind {
                ColumnKind::Across { group, own } => (Some(group.as_str()), own.as_str()),
                ColumnKind::Difference => (columns.last().and_then(|column| column.group), "diff"),
                _ => (None, header.as_str()),
            };
            let own = || self.rows.iter().map(|row| row.get(index).unwrap_or(&Cell::Empty));
            let (head, cells): (_, Vec<Typeset>) = (Typeset::text(head), own().map(Typeset::cell).collect());
            let width_of = |(cell, typeset): (&Cell, &Typeset)| match cell {
                Cell::Text(_) => typeset.width().min(WIDEST_TEXT),
                _ => typeset.width(),
            };
            let width = own().zip(&cells).map(width_of).fold(head.width().min(WIDEST_HEADER), f64::max);
            columns.push(Column {
                kind,
                group,
                head,
                cells,
                is_text: own().any(|cell| matches!(cell, Cell::Text(_))),
                width,
            });
        }
        columns
    }

    /// The rows of each page. They are nearly equal, so that the last one is no stub.
    fn one_below_another(&self, columns: &[&Column]) -> Vec<Range<usize>> {
        let height = |cell: &dyn Fn(&Column) -> usize| columns.iter().map(|column| cell(column)).max().unwrap_or(1);
        let heights: Vec<usize> =
            (0..self.rows.len()).map(|row| height(&|column| column.cells[row].lines(column.width).len())).collect();
        let head = height(&|column| column.head.lines(column.width).len() + usize::from(column.group.is_some()));
        let (room, total) = (LINES_ON_A_PAGE.saturating_sub(head).max(1), heights.iter().sum::<usize>());
        let even = total.div_ceil(total.div_ceil(room).max(1));
        let (mut pages, mut start, mut taken) = (Vec::new(), 0, 0);
        for (row, height) in heights.into_iter().enumerate() {
            if taken > 0 && taken + height > even {
                pages.push(start..row);
                (start, taken) = (row, 0);
            }
            taken += height;
        }
        pages.push(start..self.rows.len());
        pages
    }

    fn tabular(&self, columns: &[&Column], rows: Range<usize>) -> String {
        let line = |cells: Vec<String>| cells.join(" & ") + " \\\\\n";
        let alignment: String = columns.iter().map(|column| column.alignment()).collect();
        let mut text = format!("\\noindent\\begin{{tabular}}{{{alignment}}}\n\\toprule\n");
        if columns.iter().any(|column| column.group.is_some()) {
            text += &line(columns.chunk_by(|one, next| one.group == next.group).map(group_head).collect());
        }
        text +=
            &line(columns.iter().map(|column| within(&column.head, column.width, column.alignment(), 'b')).collect());
        text += "\\midrule\n";
        for row in rows.clone() {
            if row > rows.start && self.starts_group(row) {
                text += "\\addlinespace\n";
            }
            let cell = |column: &&Column| within(&column.cells[row], column.width, column.alignment(), 't');
            text += &line(columns.iter().map(cell).collect());
        }
        text + "\\bottomrule\n\\end{tabular}\n"
    }
}

impl Column<'_> {
    fn alignment(&self) -> char {
        if self.is_text { 'l' } else { 'r' }
    }
}

fn width_of<'a>(columns: impl IntoIterator<Item = &'a Column<'a>>) -> f64 {
    columns.into_iter().map(|column| column.width + GUTTER).sum()
}

/// The columns of each part that fits the line. Every part starts with the keys, or with as many as leave room.
fn side_by_side<'a>(columns: &'a [Column<'a>]) -> Vec<Vec<&'a Column<'a>>> {
    let runs = || columns.chunk_by(|_, next| *next.kind == ColumnKind::Difference);
    let widest = runs().filter(|run| *run[0].kind != ColumnKind::Key).map(width_of).fold(WIDEST_TEXT, f64::max);
    let mut keys = columns.iter().take_while(|column| *column.kind == ColumnKind::Key).count();
    while keys > 0 && width_of(&columns[..keys]) + widest > LINE_WIDTH {
        keys -= 1;
    }
    let mut parts: Vec<Vec<&Column>> = Vec::new();
    for run in runs().skip(keys) {
        match parts.last_mut() {
            Some(part) if width_of(part.iter().copied().chain(run)) <= LINE_WIDTH => part.extend(run),
            _ => parts.push(columns[..keys].iter().chain(run).collect()),
        }
    }
    if parts.is_empty() { vec![columns.iter().collect()] } else { parts }
}

/// The header above `columns`, which share their group.
fn group_head(columns: &[&Column]) -> String {
    let text = Typeset::text(columns[0].group.unwrap_or_default());
    let width = width_of(columns.iter().copied()) - GUTTER;
    format!("\\multicolumn{{{}}}{{c}}{{{}}}", columns.len(), within(&text, width, 'c', 'b'))
}

/// `text` in as many lines as its `width` needs. Its `anchor`, the top or bottom line, is level with the row.
fn within(text: &Typeset, width: f64, alignment: char, anchor: char) -> String {
    match text.lines(width).as_slice() {
        [line] => line.code(),
        lines => {
            let lines: Vec<String> = lines.iter().map(|line| format!("{{{}}}", line.code())).collect();
            format!("\\begin{{tabular}}[{anchor}]{{@{{}}{alignment}@{{}}}}{}\\end{{tabular}}", lines.join("\\\\"))
        }
    }
}
