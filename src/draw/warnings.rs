//! What the texts of finished pages fail to show.

use indexmap::IndexSet;

use super::text::has_glyph;
use super::{Item, Page, Text};
use crate::error::excerpt;

/// The font size in millimetres below which a print cannot be read.
const SMALLEST_LEGIBLE: f64 = 1.2;
/// The most glyphs, and the most texts, that are named.
const MOST_NAMED: usize = 20;

/// Warnings of missing glyphs, and of texts that are cut short or too small to read.
pub(crate) fn text_warnings<'a>(pages: impl IntoIterator<Item = &'a Page>) -> Vec<String> {
    let (mut missing, mut warnings) = (IndexSet::new(), IndexSet::new());
    for item in pages.into_iter().flat_map(|page| &page.items) {
        let Item::Text(text) = item else { continue };
        missing.extend(text.characters().filter(|&c| !c.is_ascii() && !has_glyph(c)));
        if text.is_cut {
            warnings.insert(format!("a text is too long, and is cut short in the line `{}`", quoted(text)));
        } else if text.size < SMALLEST_LEGIBLE {
            warnings.insert(format!("`{}` is too long, and is set too small to read", quoted(text)));
        }
    }
    missing_glyphs(&missing).into_iter().chain(warnings.into_iter().take(MOST_NAMED)).collect()
}

fn quoted(text: &Text) -> String {
    excerpt(&text.characters().collect::<String>())
}

fn missing_glyphs(missing: &IndexSet<char>) -> Option<String> {
    let mut names: Vec<String> =
        missing.iter().take(MOST_NAMED).map(|&c| format!("{c} (U+{:04X})", u32::from(c))).collect();
    names.extend((missing.len() > MOST_NAMED).then(|| format!("and {} more", missing.len() - MOST_NAMED)));
    let consequence = "PDF and PNG show empty boxes, and an SVG needs a viewer with a font for them";
    (!names.is_empty()).then(|| format!("the built-in font has no glyph for {}; {consequence}", names.join(", ")))
}
