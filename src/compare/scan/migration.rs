//! Brings a stored description up to date before its scan is compared.

use super::description::Description;
use super::image_file::{ImageSource, Scan, is_pdf};
use super::placing::lie_on_lines;
use crate::error::Result;

/// Release 66a3066 counted the pixels of a PDF in strips at this resolution, and not at that of the strips.
const EARLIER_DPI: f64 = 300.0;

/// The scan in the pixels that the points of its `description` count.
pub(super) fn scan_of(description: &Description) -> Result<Scan> {
    let Description { source, clicks, .. } = description;
    let scan = source.read()?;
    if !is_pdf(&source.path) || source.dpi.is_some() || clicks.is_empty() || lie_on_lines(description, &scan.grey) {
        return Ok(scan);
    }
    let earlier = ImageSource { dpi: Some(EARLIER_DPI), ..source.clone() }.read();
    let Some(mut earlier) = earlier.ok().filter(|earlier| lie_on_lines(description, &earlier.grey)) else {
        return Ok(scan);
    };
    earlier.notes.push(format!("the points fit the page at {EARLIER_DPI} dpi; add `dpi = {EARLIER_DPI}` to say so"));
    Ok(earlier)
}
