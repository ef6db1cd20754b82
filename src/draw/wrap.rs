//! Breaks a text into lines.

use super::{Text, markup};

/// A word that would have to shrink by more than this is broken instead. Chinese and Thai have no spaces to break at.
const MOST_SHRINKING: f64 = 1.35;

/// Breaks `markup` into at most `most` lines of `width`. If that is too few, the last one is cut short.
pub(crate) fn wrap(markup: &str, style: impl Fn(&str) -> Text, width: f64, most: usize) -> Vec<Text> {
    wrap_in_style(markup, &style, width, most)
}

/// The body of [`wrap`], which is thus compiled once and not for each caller.
fn wrap_in_style(markup: &str, style: &dyn Fn(&str) -> Text, width: f64, most: usize) -> Vec<Text> {
    let breaks = markup::breaks(markup);
    let (mut lines, mut start) = (Vec::new(), 0);
    while start < markup.len() && lines.len() < most {
        let later = &breaks[breaks.partition_point(|&at| at <= start)..];
        let end = line_end(markup, later, |end, room| style(&markup[start..end]).width() <= room * width);
        lines.push(style(&markup[start..end]));
        start = end + usize::from(markup[end..].starts_with(' '));
    }
    if !markup[start..].trim().is_empty() {
        Text::cut_last(&mut lines);
    }
    lines.into_iter().map(|line| line.shrunk_to(width)).collect()
}

/// The end of a line that may break before each of `breaks`. `fits` says whether the line up to a place
/// stays within a multiple of the width.
fn line_end(markup: &str, breaks: &[usize], fits: impl Fn(usize, f64) -> bool) -> usize {
    let mut word_ends = breaks.iter().copied().filter(|&at| markup[at..].starts_with(' ')).chain([markup.len()]);
    let first = word_ends.next().unwrap_or(markup.len());
    if fits(first, MOST_SHRINKING) {
        return word_ends.take_while(|&end| fits(end, 1.0)).last().unwrap_or(first);
    }
    let letters = &breaks[..breaks.partition_point(|&at| at < first)];
    let fitting = letters.partition_point(|&end| fits(end, 1.0));
    letters.get(fitting.saturating_sub(1)).copied().unwrap_or(first)
}
