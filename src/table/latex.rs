//! A table as LaTeX, for a document that loads the package booktabs.

use super::{Cell, Listing};

/// A `tabular` cannot break across pages, so a longer table is cut into several of about this many rows.
const ROWS_ON_A_PAGE: usize = 40;

impl Listing {
    /// The remarks as comments, and then the table.
    pub(crate) fn latex(&self) -> String {
        let remarks = self.about.iter().map(String::as_str).chain(["This needs \\usepackage{booktabs}."]);
        let mut text: String = remarks.map(|remark| format!("% {}\n", remark.replace(char::is_control, " "))).collect();
        let is_text = |column: usize| self.rows.iter().any(|row| matches!(row.get(column), Some(Cell::Text(_))));
        let alignment: String = (0..self.header.len()).map(|column| if is_text(column) { 'l' } else { 'r' }).collect();
        let header: Vec<String> = self.header.iter().map(|header| escaped(header)).collect();
        // The parts are of nearly equal length, so that the last one is no stub.
        let parts = self.rows.len().div_ceil(ROWS_ON_A_PAGE).max(1);
        let rows_in_a_part = self.rows.len().div_ceil(parts).max(1);
        for (part, rows) in self.rows.chunks(rows_in_a_part).enumerate() {
            if part > 0 {
                text.push('\n');
            }
            text += &format!("\\begin{{tabular}}{{{alignment}}}\n\\toprule\n{} \\\\\n\\midrule\n", header.join(" & "));
            for (index, row) in rows.iter().enumerate() {
                if index > 0 && self.starts_group(part * rows_in_a_part + index) {
                    text += "\\addlinespace\n";
                }
                text += &format!("{} \\\\\n", row.iter().map(content).collect::<Vec<_>>().join(" & "));
            }
            text += "\\bottomrule\n\\end{tabular}\n";
        }
        text
    }
}

fn content(cell: &Cell) -> String {
    let plain = cell.plain();
    match (cell, plain.split_once('e')) {
        (Cell::Text(text), _) => escaped(text),
        (_, Some((digits, exponent))) => format!("${digits}\\times10^{{{}}}$", exponent.trim_start_matches('+')),
        // Only in a formula is a hyphen a minus sign.
        _ if plain.starts_with('-') => format!("${plain}$"),
        _ => plain,
    }
}

/// The Greek letters from α on, which pdfLaTeX knows only by name.
const GREEK: [&str; 25] = [
    "\\alpha",
    "\\beta",
    "\\gamma",
    "\\delta",
    "\\varepsilon",
    "\\zeta",
    "\\eta",
    "\\theta",
    "\\iota",
    "\\kappa",
    "\\lambda",
    "\\mu",
    "\\nu",
    "\\xi",
    "o",
    "\\pi",
    "\\rho",
    "\\varsigma",
    "\\sigma",
    "\\tau",
    "\\upsilon",
    "\\varphi",
    "\\chi",
    "\\psi",
    "\\omega",
];

fn escaped(text: &str) -> String {
    let character = |(at, c): (usize, char)| match c {
        '&' | '%' | '$' | '#' | '_' | '{' | '}' => format!("\\{c}"),
        '\\' => "\\textbackslash{}".to_owned(),
        '^' => "\\textasciicircum{}".to_owned(),
        '~' => "\\textasciitilde{}".to_owned(),
        // At the start of a row, the line break before would take these for its own options.
        '[' | '*' if at == 0 => format!("{{{c}}}"),
        '<' | '>' | '|' => format!("${c}$"),
        '−' => "$-$".to_owned(),
        '′' => "$'$".to_owned(),
        '≤' => "$\\le$".to_owned(),
        '≥' => "$\\ge$".to_owned(),
        '≠' => "$\\ne$".to_owned(),
        'ϑ' => "$\\vartheta$".to_owned(),
        'Δ' => "$\\Delta$".to_owned(),
        'α'..='ω' => format!("${}$", GREEK[c as usize - 'α' as usize]),
        '₀'..='₉' => format!("$_{}$", c as u32 - '₀' as u32),
        _ if c.is_control() => " ".to_owned(),
        _ => c.to_string(),
    };
    text.char_indices().map(character).collect()
}
