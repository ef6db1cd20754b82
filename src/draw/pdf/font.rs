//! Embeds the glyphs that a PDF uses, with the characters that they stand for.
//!
//! A page names a glyph by its number in the whole font, so it can be drawn before the subset is known.

use std::collections::BTreeMap;

use pdf_writer::types::{CidFontType, FontFlags, SystemInfo, UnicodeCmap};
use pdf_writer::{Finish, Name, Rect, Ref, Str};
use subsetter::GlyphRemapper;
use ttf_parser::{Face, GlyphId};

use super::{PdfFile, compressed};
use crate::draw::raster::cannot_render;
use crate::draw::text::{CAP_HEIGHT, face, fonts};
use crate::error::Result;

/// PDF measures a glyph in thousandths of the font size.
const UNITS_PER_EM: f32 = 1000.0;
/// The thickness of the regular and the bold stems. A reader needs it only to imitate a missing font.
const STEMS: [f32; 2] = [99.0, 184.0];

const NO_COLLECTION: SystemInfo = SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"Identity"), supplement: 0 };

/// The name by which a page calls for a face.
pub(super) fn resource_name(is_bold: bool) -> Name<'static> {
    Name(if is_bold { b"B" } else { b"R" })
}

/// For the regular and the bold face, each glyph with the characters that it first stood for.
#[derive(Default)]
pub(super) struct UsedGlyphs([Sources; 2]);

type Sources = BTreeMap<u16, String>;

impl UsedGlyphs {
    pub(super) fn note(&mut self, is_bold: bool, glyph: u16, source: &str) {
        // The glyph for a missing character stands for no one of them.
        let source = if glyph == 0 { "\u{fffd}" } else { source };
        self.0[usize::from(is_bold)].entry(glyph).or_insert_with(|| source.to_owned());
    }

    pub(super) fn extend(&mut self, later: &Self) {
        for (own, later) in self.0.iter_mut().zip(&later.0) {
            for (glyph, source) in later {
                own.entry(*glyph).or_insert_with(|| source.clone());
            }
        }
    }

    /// Writes each face that is used, and their `dictionary`.
    pub(super) fn embed(&self, file: &mut PdfFile, dictionary: Ref) -> Result<()> {
        let mut entries = Vec::new();
        for (is_bold, sources) in [false, true].into_iter().zip(&self.0).filter(|(_, sources)| !sources.is_empty()) {
            entries.push((resource_name(is_bold), add_font(file, is_bold, sources)?));
        }
        file.pdf.indirect(dictionary).dict().pairs(entries);
        Ok(())
    }
}

/// Adds a composite font: ISO 32000-1, section 9.7.
fn add_font(file: &mut PdfFile, is_bold: bool, sources: &Sources) -> Result<Ref> {
    let face = face(is_bold).ok_or_else(|| cannot_render("its font is damaged"))?;
    let mut subset = GlyphRemapper::new();
    let mut places_in_subset = Vec::new();
    let mut characters = UnicodeCmap::new(Name(b"Custom"), NO_COLLECTION);
    for (&glyph, source) in sources {
        places_in_subset.resize(2 * usize::from(glyph), 0);
        places_in_subset.extend(subset.remap(glyph).to_be_bytes());
        characters.pair_with_multiple(glyph, source.chars());
    }
    let program = subsetter::subset(fonts()[usize::from(is_bold)], 0, &subset).map_err(cannot_render)?;
    let [program, places_in_subset, characters] =
        [&program[..], &places_in_subset, &characters.finish()].map(|bytes| file.add_stream(&compressed(bytes)));

    let name = format!("{}+DejaVuSans{}", subset_tag(sources), if is_bold { "-Bold" } else { "" });
    let name = Name(name.as_bytes());
    let descriptor = add_descriptor(file, name, face, is_bold, program);
    let (font, descendant) = (file.new_id(), file.new_id());
    let mut glyphs = file.pdf.cid_font(descendant);
    glyphs.subtype(CidFontType::Type2).base_font(name).system_info(NO_COLLECTION).font_descriptor(descriptor);
    glyphs.cid_to_gid_map_stream(places_in_subset);
    let mut widths = glyphs.widths();
    for &glyph in sources.keys() {
        widths.consecutive(glyph, [in_pdf_units(face, face.glyph_hor_advance(GlyphId(glyph)).unwrap_or(0))]);
    }
    widths.finish();
    glyphs.finish();
    let mut composite = file.pdf.type0_font(font);
    composite.base_font(name).encoding_predefined(Name(b"Identity-H"));
    composite.descendant_font(descendant).to_unicode(characters);
    Ok(font)
}

fn add_descriptor(file: &mut PdfFile, name: Name, face: &Face, is_bold: bool, program: Ref) -> Ref {
    let (id, bounds) = (file.new_id(), face.global_bounding_box());
    let [left, bottom, right, top] =
        [bounds.x_min, bounds.y_min, bounds.x_max, bounds.y_max].map(|length| in_pdf_units(face, length));
    file.pdf
        .font_descriptor(id)
        .name(name)
        .flags(FontFlags::SYMBOLIC)
        .bbox(Rect::new(left, bottom, right, top))
        .italic_angle(0.0)
        .ascent(in_pdf_units(face, face.ascender()))
        .descent(in_pdf_units(face, face.descender()))
        .cap_height(CAP_HEIGHT as f32 * UNITS_PER_EM)
        .stem_v(STEMS[usize::from(is_bold)])
        .font_file2(program);
    id
}

fn in_pdf_units(face: &Face, length: impl Into<f32>) -> f32 {
    length.into() * UNITS_PER_EM / f32::from(face.units_per_em())
}

/// Six capitals that differ between subsets, so that a program that joins PDFs keeps the subsets apart.
fn subset_tag(sources: &Sources) -> String {
    const LETTERS: u32 = 26;
    let mut checksum = flate2::Crc::new();
    sources.keys().for_each(|glyph| checksum.update(&glyph.to_be_bytes()));
    (0..6).map(|place| char::from(b'A' + (checksum.sum() / LETTERS.pow(place) % LETTERS) as u8)).collect()
}
