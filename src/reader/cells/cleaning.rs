//! Takes out of a text what would keep it from being parted into cells.

use crate::error::is_invisible;
use crate::reader::number::DITTO;
use crate::reader::wording::lines_in_words;

/// The text with a ditto sign for each quotation mark that is a cell of its own, and that CSV would take to open a
/// quotation.
pub(super) fn with_ditto_signs(text: String) -> String {
    let is_separator = |c: char| matches!(c, ',' | ';' | '\t' | '|' | '\n');
    let starts_cell = |at: usize| text[..at].trim_end_matches(' ').chars().next_back().is_none_or(is_separator);
    let ends_cell = |at: usize| text[at + 1..].trim_start_matches(' ').chars().next().is_none_or(is_separator);
    let (mut dittos, mut is_quoted) = (Vec::new(), false);
    let mut marks = text.match_indices('"').map(|(at, _)| at).peekable();
    while let Some(at) = marks.next() {
        if is_quoted {
            // A doubled mark stands for one, and the quotation goes on.
            is_quoted = marks.next_if_eq(&(at + 1)).is_some();
        } else if starts_cell(at) {
            let is_closed = marks.peek().is_some_and(|&next| !starts_cell(next) && !text[at..next].contains('\n'));
            is_quoted = !ends_cell(at) || is_closed;
            dittos.extend((!is_quoted).then_some(at));
        }
    }
    if dittos.is_empty() {
        return text;
    }
    let starts = [0].into_iter().chain(dittos.iter().map(|at| at + 1));
    let pieces: Vec<&str> =
        starts.zip(dittos.iter().copied().chain([text.len()])).map(|(from, to)| &text[from..to]).collect();
    pieces.join(DITTO)
}

/// The text without the marks of no width that copying brings along. A soft hyphen stays, since it may be a minus sign.
pub(super) fn without_hidden_marks(text: String, notes: &mut Vec<String>) -> String {
    let is_hidden = |c: char| !c.is_ascii() && c != '\u{ad}' && !c.is_control() && is_invisible(c);
    if text.is_ascii() || !text.contains(is_hidden) {
        return text;
    }
    let lines: Vec<usize> =
        (1..).zip(text.lines()).filter(|(_, line)| line.contains(is_hidden)).map(|(line, _)| line).collect();
    let marks: std::collections::BTreeSet<char> = text.chars().filter(|&c| is_hidden(c)).collect();
    let names: Vec<String> = marks.into_iter().map(|mark| format!("U+{:04X}", u32::from(mark))).collect();
    notes.push(format!("{}: invisible characters are left out: {}", lines_in_words(&lines), names.join(", ")));
    text.replace(is_hidden, "")
}

/// The text with an empty line for each form feed, and the positions of the lines that this has ended.
pub(super) fn without_form_feeds(text: String) -> (String, Vec<usize>) {
    if !text.contains('\u{c}') {
        return (text, Vec::new());
    }
    let (mut added, mut position) = (Vec::new(), 1);
    for end in text.matches(['\n', '\u{c}']) {
        if end == "\u{c}" {
            added.extend([position, position + 1]);
            position += 1;
        }
        position += 1;
    }
    (text.replace('\u{c}', "\n\n"), added)
}
