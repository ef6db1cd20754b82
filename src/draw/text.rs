//! A line of text with subscripts and superscripts, measured in the font that we embed.

use std::sync::LazyLock;

use kurbo::{Point, Vec2};
use ttf_parser::Face;

use super::{Ink, Quad};
use crate::numeric::Angle;

/// Heights above and below the baseline, per unit of font size.
const CAP_HEIGHT: f64 = 0.73;
const DESCENT: f64 = 0.22;
const SCRIPT_SCALE: f64 = 0.72;

/// Which end of the text lies at its position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Align {
    Start,
    Middle,
    End,
}

/// One line of text. In its markup `_{…}` is a subscript and `^{…}` a superscript.
#[derive(Clone, Debug)]
pub(crate) struct Text {
    pub(super) runs: Vec<Run>,
    /// The font size in millimetres.
    pub(super) size: f64,
    pub(super) is_bold: bool,
    pub(super) ink: Ink,
    /// On the baseline.
    pub(super) position: Point,
    pub(super) align: Align,
    /// Clockwise.
    pub(super) turn: Angle,
    pub(super) class: &'static str,
}

/// Characters of one size on one baseline. Lengths are per unit of the text's size.
#[derive(Clone, Debug)]
pub(super) struct Run {
    pub(super) content: String,
    pub(super) scale: f64,
    pub(super) drop: f64,
}

impl Text {
    pub(crate) fn new(markup: &str, size: f64) -> Self {
        Self {
            runs: runs(markup),
            size,
            is_bold: false,
            ink: Ink::BLACK,
            position: Point::ZERO,
            align: Align::Start,
            turn: Angle::from_degrees(0.0),
            class: "",
        }
    }

    pub(crate) fn bold(self) -> Self {
        Self { is_bold: true, ..self }
    }

    pub(crate) fn inked(self, ink: Ink) -> Self {
        Self { ink, ..self }
    }

    /// Names its role in the SVG.
    pub(crate) fn class(self, class: &'static str) -> Self {
        Self { class, ..self }
    }

    /// Turns it clockwise. This comes before [`Self::centred_on`].
    pub(crate) fn turned(self, turn: Angle) -> Self {
        Self { turn, ..self }
    }

    /// Puts its baseline through `position`.
    pub(crate) fn at(self, position: impl Into<Point>, align: Align) -> Self {
        Self { position: position.into(), align, ..self }
    }

    /// Puts the middle of its digits' height through `position`.
    pub(crate) fn centred_on(self, position: impl Into<Point>, align: Align) -> Self {
        let baseline = position.into() + self.direction().turn_90() * (CAP_HEIGHT / 2.0 * self.size);
        self.at(baseline, align)
    }

    /// Makes it smaller if it is wider than `width`.
    pub(crate) fn shrunk_to(self, width: f64) -> Self {
        let own = self.width();
        // An empty text has no width to divide by.
        if own > width.max(0.0) { Self { size: self.size * (width / own), ..self } } else { self }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.runs.is_empty()
    }

    /// In millimetres. The SVG switches kerning off, so the advances add up.
    pub(crate) fn width(&self) -> f64 {
        self.size * self.runs.iter().map(|run| run.scale * advance(&run.content, self.is_bold)).sum::<f64>()
    }

    /// The box around its ink, grown by `margin`.
    pub(crate) fn outline(&self, margin: f64) -> Quad {
        self.grown(margin, margin)
    }

    /// The white ground of a label, which leaves a gap in the line that it sits on.
    pub(crate) fn patch(&self) -> Quad {
        self.grown(0.45, 0.3)
    }

    fn grown(&self, sideways: f64, upright: f64) -> Quad {
        let width = self.width();
        let start = match self.align {
            Align::Start => 0.0,
            Align::Middle => -width / 2.0,
            Align::End => -width,
        };
        let (top, bottom) = crate::numeric::extent(self.runs.iter().flat_map(Run::reach).chain([0.0]));
        let (left, right) = (start - sideways, start + width + sideways);
        let (top, bottom) = (top * self.size - upright, bottom * self.size + upright);
        let along = self.direction();
        Quad(
            [(left, top), (right, top), (right, bottom), (left, bottom)]
                .map(|(x, y)| self.position + along * x + along.turn_90() * y),
        )
    }

    fn direction(&self) -> Vec2 {
        Vec2::new(self.turn.cos(), self.turn.sin())
    }
}

impl Run {
    /// The top and the bottom of its ink.
    fn reach(&self) -> [f64; 2] {
        let stays_on_line = self.content.chars().all(|c| c.is_ascii_digit() || " .°−=".contains(c));
        [self.drop - self.scale * CAP_HEIGHT, self.drop + if stays_on_line { 0.0 } else { self.scale * DESCENT }]
    }
}

fn runs(markup: &str) -> Vec<Run> {
    let mut runs: Vec<Run> = Vec::new();
    let mut open: Vec<(f64, f64)> = Vec::new();
    let mut characters = markup.chars().peekable();
    while let Some(c) = characters.next() {
        let (scale, drop) = open.last().copied().unwrap_or((1.0, 0.0));
        if matches!(c, '_' | '^') && characters.next_if_eq(&'{').is_some() {
            let shift = if c == '_' { 0.22 } else { -0.42 };
            open.push(((scale * SCRIPT_SCALE).max(0.5), (drop + shift * scale).clamp(-0.8, 0.5)));
        } else if c != '}' || open.pop().is_none() {
            // XML has no place for control characters or the two non-characters.
            let c = if c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}') { ' ' } else { c };
            match runs.last_mut() {
                Some(run) if (run.scale, run.drop) == (scale, drop) => run.content.push(c),
                _ => runs.push(Run { content: c.into(), scale, drop }),
            }
        }
    }
    runs
}

/// The width of `content` per unit of font size.
fn advance(content: &str, is_bold: bool) -> f64 {
    static FACES: LazyLock<[Option<Face>; 2]> = LazyLock::new(|| fonts().map(|font| Face::parse(font, 0).ok()));
    let face = FACES[usize::from(is_bold)].as_ref();
    let of_character = |c: char| {
        let face = face?;
        Some(f64::from(face.glyph_hor_advance(face.glyph_index(c)?)?) / f64::from(face.units_per_em()))
    };
    content.chars().map(|c| of_character(c).unwrap_or(1.0)).sum()
}

/// DejaVu Sans, regular and bold.
pub(super) fn fonts() -> [&'static [u8]; 2] {
    [dejavu::sans::regular(), dejavu::sans::bold()]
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
                text.push(if run.drop > 0.0 || (previous_scale < 1.0 && run.scale < previous_scale) {
                    '_'
                } else {
                    '^'
                });
                text.push_str(&run.content);
            }
        }
        previous_scale = run.scale;
    }
    text
}

/// Breaks `markup` at spaces into at most `most` lines of `width`; what is cut off becomes `…`.
pub(crate) fn wrap(markup: &str, style: impl Fn(&str) -> Text, width: f64, most: usize) -> Vec<Text> {
    let mut lines: Vec<String> = Vec::new();
    let mut depth = 0usize;
    let words = markup.split(|c: char| {
        depth = (depth + usize::from(c == '{')).saturating_sub(usize::from(c == '}'));
        c == ' ' && depth == 0
    });
    for word in words {
        let is_full = lines.len() == most;
        match lines.last_mut() {
            Some(line) if style(&format!("{line} {word}")).width() <= width => *line = format!("{line} {word}"),
            Some(line) if is_full => {
                line.push('…');
                break;
            }
            _ => lines.push(word.to_owned()),
        }
    }
    lines.iter().map(|line| style(line).shrunk_to(width)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markup_has_a_plain_form() {
        assert_eq!(plain_text("H_{1}(φ_{K}) r^{2} {a_b}"), "H₁(φ_K) r² {a_b}");
    }
}
