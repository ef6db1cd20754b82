//! Turns a text into glyphs and their places.
//!
//! Most characters have one glyph, which follows the last without kerning, as in the SVG. Only accents and scripts
//! that run from right to left need the shaper.

use std::sync::LazyLock;

use kurbo::{Point, Vec2};
use rustybuzz::{Direction, UnicodeBuffer};
use ttf_parser::GlyphId;
use unicode_bidi::{BidiClass, Level, ParagraphBidiInfo};

use super::font::UsedGlyphs;
use crate::draw::Text;
use crate::draw::text::{face, fonts};

/// Glyphs of one face and size, each of which starts where the last ends.
pub(super) struct Span {
    pub(super) start: Point,
    /// The font size in millimetres.
    pub(super) size: f64,
    pub(super) is_bold: bool,
    /// Two bytes for each glyph, the high one first.
    pub(super) glyphs: Vec<u8>,
}

/// One glyph, with lengths per unit of its font size.
struct Glyph<'a> {
    id: u16,
    is_bold: bool,
    advance: f64,
    /// Its shift from the pen, with y running down.
    offset: Vec2,
    /// Whether the shaper has placed it, so that its own width may not lead to the next.
    is_shaped: bool,
    /// The characters that it stands for.
    source: &'a str,
}

/// The spans of `text` on the page. Their glyphs are noted in `used`.
pub(super) fn spans(text: &Text, used: &mut UsedGlyphs) -> Vec<Span> {
    let mut spans: Vec<Span> = Vec::new();
    let (mut pen, mut last_drop) = (0.0, 0.0_f64);
    for run in &text.runs {
        let (mut size, mut drop) = (text.size * run.scale, text.size * run.drop);
        // A power must not be copied as further digits.
        let is_raised = run.drop < std::mem::replace(&mut last_drop, run.drop).min(0.0);
        let small = is_raised.then(|| in_superscript_digits(&run.content)).flatten();
        let mut glyphs = glyphs(small.as_ref().unwrap_or(&run.content), text.is_bold);
        if small.is_some() {
            size /= SUPERSCRIPT_WIDTH;
            drop += size * SUPERSCRIPT_RISE;
        } else if is_raised {
            mark_as_power(&mut glyphs);
        }
        let mut open_face = None;
        for glyph in glyphs {
            if glyph.is_shaped || open_face != Some(glyph.is_bold) {
                let start = Point::new(pen, drop) + glyph.offset * size;
                spans.push(Span { start, size, is_bold: glyph.is_bold, glyphs: Vec::new() });
            }
            if let Some(span) = spans.last_mut() {
                span.glyphs.extend(glyph.id.to_be_bytes());
            }
            used.note(glyph.is_bold, glyph.id, glyph.source);
            open_face = Some(glyph.is_bold);
            pen += glyph.advance * size;
        }
    }
    // The width is known only now, so the spans were laid out from the origin.
    let (along, before) = (text.direction(), text.align.share() * pen);
    for span in &mut spans {
        span.start = text.position + along * (span.start.x - before) + along.turn_90() * span.start.y;
    }
    spans
}

/// The font's own superscript digits have this share of the width of its digits, and stand this far above the line.
const SUPERSCRIPT_WIDTH: f64 = 0.63;
const SUPERSCRIPT_RISE: f64 = 0.326;

/// `−3` as `⁻³`.
fn in_superscript_digits(content: &str) -> Option<String> {
    let small = |c: char| "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻".chars().nth("0123456789+−".chars().position(|own| own == c)?);
    content.chars().map(small).collect()
}

/// Adds glyphs that show nothing, so that a power is copied as `^n` or `^(n+1)`.
fn mark_as_power(power: &mut Vec<Glyph>) {
    let Some(is_bold) = power.first().map(|glyph| glyph.is_bold) else { return };
    // Each sign has a blank glyph of its own, since a PDF ties a glyph to one text.
    let unseen = |blank: char, source: &'static str| {
        let id = face(is_bold)?.glyph_index(blank)?.0;
        Some(Glyph { id, is_bold, advance: 0.0, offset: Vec2::ZERO, is_shaped: false, source })
    };
    if power.len() > 1 {
        power.splice(0..0, unseen('\u{200c}', "("));
        power.extend(unseen('\u{200d}', ")"));
    }
    power.splice(0..0, unseen('\u{200b}', "^"));
}

/// The glyphs of `content` from left to right.
fn glyphs(content: &str, is_bold: bool) -> Vec<Glyph<'_>> {
    if content.chars().any(needs_shaping) {
        return shaped(content, face_for(content, is_bold));
    }
    let plain = |(at, c): (usize, char)| {
        let source = &content[at..at + c.len_utf8()];
        let is_bold = face_for(source, is_bold);
        let face = face(is_bold)?;
        let id = face.glyph_index(c).unwrap_or(GlyphId(0));
        let advance = f64::from(face.glyph_hor_advance(id)?) / f64::from(face.units_per_em());
        Some(Glyph { id: id.0, is_bold, advance, offset: Vec2::ZERO, is_shaped: false, source })
    };
    content.char_indices().filter_map(plain).collect()
}

fn needs_shaping(c: char) -> bool {
    use BidiClass::{CS, EN, ES, ET, L, ON, WS};
    !c.is_ascii() && !matches!(unicode_bidi::bidi_class(c), L | EN | ES | ET | CS | ON | WS)
}

/// Whether to set `content` in the bold face. The other face steps in if only that has all its characters.
fn face_for(content: &str, is_bold: bool) -> bool {
    let has_all = |is_bold| face(is_bold).is_some_and(|face| content.chars().all(|c| face.glyph_index(c).is_some()));
    if content.is_ascii() || has_all(is_bold) || !has_all(!is_bold) { is_bold } else { !is_bold }
}

fn shaped(content: &str, is_bold: bool) -> Vec<Glyph<'_>> {
    static SHAPERS: LazyLock<[Option<rustybuzz::Face>; 2]> =
        LazyLock::new(|| fonts().map(|font| rustybuzz::Face::from_slice(font, 0)));
    let Some(shaper) = &SHAPERS[usize::from(is_bold)] else { return Vec::new() };
    // The layout has measured the text without kerning and ligatures.
    let features: Vec<rustybuzz::Feature> = ["-kern", "-liga"].iter().filter_map(|name| name.parse().ok()).collect();
    let in_font_size = |units: i32| f64::from(units) / f64::from(shaper.units_per_em());
    let (levels, parts) = ParagraphBidiInfo::new(content, Some(Level::ltr())).visual_runs(0..content.len());
    let mut glyphs = Vec::new();
    for part in parts {
        let (is_leftward, part) = (levels[part.start].is_rtl(), &content[part]);
        let mut buffer = UnicodeBuffer::new();
        buffer.push_str(part);
        buffer.set_direction(if is_leftward { Direction::RightToLeft } else { Direction::LeftToRight });
        // Without kerning, rustybuzz leaves a leftward text in the wrong order.
        let output = rustybuzz::shape(shaper, if is_leftward { &[] } else { &features }, buffer);
        let starts: Vec<usize> = output.glyph_infos().iter().map(|info| info.cluster as usize).collect();
        for (index, (info, place)) in output.glyph_infos().iter().zip(output.glyph_positions()).enumerate() {
            let id = info.glyph_id as u16;
            let end = starts.iter().copied().filter(|&other| other > starts[index]).min().unwrap_or(part.len());
            let cluster = part.get(starts[index]..end).unwrap_or_default();
            glyphs.push(Glyph {
                id,
                is_bold,
                advance: in_font_size(place.x_advance),
                offset: Vec2::new(in_font_size(place.x_offset), -in_font_size(place.y_offset)),
                is_shaped: true,
                source: source_of(id, cluster, is_bold),
            });
        }
    }
    // The shaper hides a soft hyphen and its like by a space of no width.
    glyphs.retain(|glyph| glyph.source != " " || glyph.advance > 0.0);
    glyphs
}

/// The character whose own glyph is `id`, such as an accent of `cluster`; or else the whole cluster.
///
/// The shaper borrows a space, and in leftward text the mirror image of a bracket. A PDF ties a glyph to the text for
/// which it first stands, so the cluster's text would spoil each later space or bracket.
fn source_of(id: u16, cluster: &str, is_bold: bool) -> &str {
    const BORROWED: &str = " ()[]{}<>«»‹›≤≥";
    let is_own = |c: char| face(is_bold).and_then(|face| face.glyph_index(c)) == Some(GlyphId(id));
    cluster.matches(is_own).chain(BORROWED.matches(is_own)).next().unwrap_or(cluster)
}
