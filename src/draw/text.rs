//! A line of text with subscripts and superscripts, measured in the font that we embed.

use std::sync::LazyLock;

use kurbo::{Point, Vec2};
use ttf_parser::Face;

use super::markup::{Run, runs};
use super::{Ink, Quad};
use crate::numeric::Angle;

/// Heights above and below the baseline, per unit of font size.
pub(super) const CAP_HEIGHT: f64 = 0.73;
const DESCENT: f64 = 0.22;
/// A label's white ground reaches this many millimetres beyond its ink.
const PATCH_MARGIN_SIDEWAYS: f64 = 0.45;
const PATCH_MARGIN_UPRIGHT: f64 = 0.3;

/// Which end of the text lies at its position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Align {
    Start,
    Middle,
    End,
}

impl Align {
    /// The share of a text's width that lies before its position.
    pub(super) fn share(self) -> f64 {
        match self {
            Self::Start => 0.0,
            Self::Middle => 0.5,
            Self::End => 1.0,
        }
    }
}

/// One line of text, made from [markup](super::markup).
#[derive(Clone, Debug)]
pub(crate) struct Text {
    pub(super) runs: Vec<Run>,
    /// The font size in millimetres.
    pub(super) size: f64,
    pub(super) is_bold: bool,
    pub(super) ink: Ink,
    /// A point of the baseline, at the end that `align` names.
    pub(super) position: Point,
    pub(super) align: Align,
    /// Its angle on the page, clockwise.
    pub(super) turn: Angle,
    pub(super) class: &'static str,
    /// Whether there was no room for what should follow it.
    pub(super) is_cut: bool,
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
            is_cut: false,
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

    /// Ends the last of `lines` in `…`, since more should follow it. Its page will warn of that.
    pub(super) fn cut_last(lines: &mut [Self]) {
        if let Some(last) = lines.last_mut().filter(|last| !last.is_cut) {
            last.runs.extend(runs("…"));
            last.is_cut = true;
        }
    }

    pub(super) fn characters(&self) -> impl Iterator<Item = char> + '_ {
        self.runs.iter().flat_map(|run| run.content.chars())
    }

    /// The font size in millimetres.
    pub(crate) fn size(&self) -> f64 {
        self.size
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.runs.is_empty()
    }

    /// Its width in millimetres. The SVG switches kerning off, so the advances add up.
    pub(crate) fn width(&self) -> f64 {
        self.size * self.runs.iter().map(|run| run.scale * advance(&run.content, self.is_bold)).sum::<f64>()
    }

    /// The box around its ink, grown by `margin`.
    pub(crate) fn outline(&self, margin: f64) -> Quad {
        self.grown(margin, margin)
    }

    /// The white ground of a label, which leaves a gap in the line that it sits on.
    pub(crate) fn patch(&self) -> Quad {
        self.grown(PATCH_MARGIN_SIDEWAYS, PATCH_MARGIN_UPRIGHT)
    }

    fn grown(&self, sideways: f64, upright: f64) -> Quad {
        let width = self.width();
        let start = -self.align.share() * width;
        let (top, bottom) = crate::numeric::extent(self.runs.iter().flat_map(Run::reach).chain([0.0]));
        let (left, right) = (start - sideways, start + width + sideways);
        let (top, bottom) = (top * self.size - upright, bottom * self.size + upright);
        let along = self.direction();
        Quad(
            [(left, top), (right, top), (right, bottom), (left, bottom)]
                .map(|(x, y)| self.position + along * x + along.turn_90() * y),
        )
    }

    /// Where each run starts on its own baseline.
    pub(super) fn run_starts(&self) -> impl Iterator<Item = Point> {
        let along = self.direction();
        self.runs.iter().scan(-self.align.share() * self.width(), move |distance, run| {
            let start = self.position + along * *distance + along.turn_90() * (run.drop * self.size);
            *distance += self.size * run.scale * advance(&run.content, self.is_bold);
            Some(start)
        })
    }

    pub(super) fn direction(&self) -> Vec2 {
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

static FACES: LazyLock<[Option<Face>; 2]> = LazyLock::new(|| fonts().map(|font| Face::parse(font, 0).ok()));

/// The regular or the bold face. It is `None` only if the embedded font is damaged.
pub(super) fn face(is_bold: bool) -> Option<&'static Face<'static>> {
    FACES[usize::from(is_bold)].as_ref()
}

/// Whether either face can draw `c`, or it is one of the marks that steer other characters and are not drawn.
pub(super) fn has_glyph(c: char) -> bool {
    let is_steering = matches!(c, '\u{61c}' | '\u{2060}'..='\u{206f}' | '\u{fe00}'..='\u{fe0f}');
    matches!(c, ' '..='~') || is_steering || FACES.iter().flatten().any(|face| face.glyph_index(c).is_some())
}

/// The width of `content` per unit of font size.
fn advance(content: &str, is_bold: bool) -> f64 {
    /// Looking a character up in the font is slow, and most are ASCII.
    static OF_ASCII: LazyLock<[Vec<f64>; 2]> =
        LazyLock::new(|| [false, true].map(|is_bold| ('\0'..='\x7f').map(|c| looked_up(c, is_bold)).collect()));
    let known = &OF_ASCII[usize::from(is_bold)];
    content.chars().map(|c| known.get(c as usize).copied().unwrap_or_else(|| looked_up(c, is_bold))).sum()
}

/// The width of `c` per unit of font size. A character that the font lacks is given a whole unit.
fn looked_up(c: char, is_bold: bool) -> f64 {
    let in_face =
        |face: &Face| Some(f64::from(face.glyph_hor_advance(face.glyph_index(c)?)?) / f64::from(face.units_per_em()));
    face(is_bold).and_then(in_face).unwrap_or(1.0)
}

/// DejaVu Sans, regular and bold.
pub(super) fn fonts() -> [&'static [u8]; 2] {
    [dejavu::sans::regular(), dejavu::sans::bold()]
}
