//! Lists of names and of lines, for messages.

use crate::error::excerpt;

/// An error message quotes at most so many names.
const MOST_QUOTED: usize = 12;
/// A note lists at most so many columns, or runs of lines.
pub(super) const MOST_IN_A_NOTE: usize = 200;

/// `a`, `b`, `c` in backticks, cut short if they are many.
pub(crate) fn quoted_list(names: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let names = names.into_iter().filter(|name| !name.as_ref().is_empty());
    listed(names.map(|name| format!("`{}`", excerpt(name.as_ref()))), MOST_QUOTED)
}

/// `line 3`, or `lines 3–5, 9`, for rising `lines`.
pub(crate) fn lines_in_words(lines: &[usize]) -> String {
    let runs = lines.chunk_by(|line, next| *next <= line + 1).map(|run| (run[0], run[run.len() - 1]));
    let texts = runs.map(|(first, last)| if first == last { first.to_string() } else { format!("{first}–{last}") });
    format!("{} {}", if lines.first() == lines.last() { "line" } else { "lines" }, listed(texts, MOST_IN_A_NOTE))
}

pub(super) fn listed(mut items: impl Iterator<Item = String>, most: usize) -> String {
    let list = items.by_ref().take(most).collect::<Vec<_>>().join(", ");
    match items.count() {
        0 => list,
        more => format!("{list} and {more} more"),
    }
}

/// Gathers the lines to which one remark applies.
#[derive(Debug, Default)]
pub(crate) struct Remark {
    lines: Vec<usize>,
    first: String,
}

impl Remark {
    /// Adds a line, which holds `text`.
    pub(crate) fn add(&mut self, line: usize, text: &str) {
        if self.lines.is_empty() {
            self.first = excerpt(text);
        }
        self.lines.push(line);
    }

    /// ``lines 3–4: passed over (`Table 3` …)``, or `None` if there is no such line.
    pub(crate) fn note(&self, what: &str) -> Option<String> {
        let more = if self.lines.len() > 1 { " …" } else { "" };
        let sample = if self.first.is_empty() { String::new() } else { format!(" (`{}`{more})", self.first) };
        (!self.lines.is_empty()).then(|| format!("{}: {what}{sample}", lines_in_words(&self.lines)))
    }
}
