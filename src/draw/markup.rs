//! The markup of texts: `_{…}` is a subscript and `^{…}` a superscript. One that is never closed is plain text.

/// A script has this share of the size of the text that carries it.
const SCRIPT_SCALE: f64 = 0.72;
/// The baselines of a subscript and a superscript lie this far below that of the text, per unit of its size.
const SUBSCRIPT_DROP: f64 = 0.22;
const SUPERSCRIPT_DROP: f64 = -0.42;
/// Scripts within scripts get no smaller than this, and stray no further from the line.
const LEAST_SCALE: f64 = 0.5;
const LEAST_DROP: f64 = -0.8;
const GREATEST_DROP: f64 = 0.5;

/// Keeps a `_` or `^` from opening a script. It is no character of any text, and is not drawn.
const ESCAPE: char = '\u{ffff}';

/// Characters of one size on one baseline. Lengths are per unit of the text's size.
#[derive(Clone, Debug)]
pub(super) struct Run {
    pub(super) content: String,
    pub(super) scale: f64,
    pub(super) drop: f64,
}

#[derive(Clone, Copy, PartialEq)]
enum Token {
    Plain(char),
    Lower,
    Raise,
    Close,
}

/// The tokens of `markup`, each with the byte at which it starts.
fn tokens(markup: &str) -> Vec<(usize, Token)> {
    let (mut tokens, mut open) = (Vec::with_capacity(markup.len()), Vec::new());
    for (at, c) in markup.char_indices() {
        match (c, open.last().copied()) {
            ('{', _) if markup[..at].ends_with(['_', '^']) => open.push(tokens.len() - 1),
            ('}', Some(start)) => {
                open.pop();
                let (mark_at, mark) = tokens[start];
                tokens[start] = (mark_at, if mark == Token::Plain('_') { Token::Lower } else { Token::Raise });
                // The opening brace belongs to the mark.
                tokens[start + 1].1 = Token::Plain(ESCAPE);
                tokens.push((at, Token::Close));
                continue;
            }
            _ => {}
        }
        tokens.push((at, Token::Plain(c)));
    }
    tokens
}

pub(super) fn runs(markup: &str) -> Vec<Run> {
    let mut runs: Vec<Run> = Vec::new();
    let mut open: Vec<(f64, f64)> = Vec::new();
    for (at, token) in tokens(markup) {
        let (scale, drop) = open.last().copied().unwrap_or((1.0, 0.0));
        match token {
            Token::Lower | Token::Raise => {
                let shift = if token == Token::Lower { SUBSCRIPT_DROP } else { SUPERSCRIPT_DROP };
                let script_scale = (scale * SCRIPT_SCALE).max(LEAST_SCALE);
                open.push((script_scale, (drop + shift * scale).clamp(LEAST_DROP, GREATEST_DROP)));
            }
            Token::Close => open.truncate(open.len().saturating_sub(1)),
            Token::Plain(ESCAPE) => {}
            Token::Plain(c) => {
                // XML has no place for control characters, and a text ends at a separator of lines or paragraphs.
                let c = if c.is_control() || matches!(c, '\u{fffe}' | '\u{2028}' | '\u{2029}') { ' ' } else { c };
                match runs.last_mut() {
                    Some(run) if (run.scale, run.drop) == (scale, drop) => run.content.push(c),
                    _ => {
                        // The run ends at the next brace, as a rule. Growing it letter by letter would be slow.
                        let rest = &markup[at..];
                        let mut content = String::with_capacity(rest.find(['{', '}']).unwrap_or(rest.len()));
                        content.push(c);
                        runs.push(Run { content, scale, drop });
                    }
                }
            }
        }
    }
    runs
}

/// The places before which a line may break: each character that is not inside a script.
pub(super) fn breaks(markup: &str) -> Vec<usize> {
    let (mut places, mut depth) = (Vec::new(), 0usize);
    for (at, token) in tokens(markup) {
        match token {
            Token::Lower | Token::Raise => depth += 1,
            Token::Close => depth -= 1,
            Token::Plain(_) if depth == 0 => places.push(at),
            Token::Plain(_) => {}
        }
    }
    places
}

/// The markup that shows `text` letter for letter, as a file's name must be shown.
pub(crate) fn literal(text: &str) -> String {
    text.replace("_{", &format!("_{ESCAPE}{{")).replace("^{", &format!("^{ESCAPE}{{"))
}

/// `markup` for a terminal or a file's metadata: `H_{1}` becomes `H₁`, and `φ_{K}` becomes `φ_K`.
pub(crate) fn plain_text(markup: &str) -> String {
    let mut text = String::new();
    let mut previous_scale = 1.0;
    for run in runs(markup) {
        let digits = if run.drop > 0.0 { "₀₁₂₃₄₅₆₇₈₉" } else { "⁰¹²³⁴⁵⁶⁷⁸⁹" };
        let small: Option<String> = run.content.chars().map(|c| digits.chars().nth(c.to_digit(10)? as usize)).collect();
        match small {
            _ if run.scale == 1.0 => text.push_str(&run.content),
            Some(small) => text.push_str(&small),
            None => {
                let is_lowered = run.drop > 0.0 || (previous_scale < 1.0 && run.scale < previous_scale);
                text.push(if is_lowered { '_' } else { '^' });
                text.push_str(&run.content);
            }
        }
        previous_scale = run.scale;
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markup_has_a_plain_form() {
        assert_eq!(plain_text("H_{1}(φ_{K}) r^{2} {a_b}"), "H₁(φ_K) r² {a_b}");
    }

    #[test]
    fn a_script_that_is_never_closed_is_plain_text() {
        assert_eq!(plain_text("ring_{upper H_{1} x^{"), "ring_{upper H₁ x^{");
        assert_eq!(plain_text(&literal("H_{1}^{2}")), "H_{1}^{2}");
    }
}
