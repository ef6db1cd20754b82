//! A page for a browser, on which the user clicks the points of a scan and saves its description.

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use serde_json::json;

use super::image_file::png_of;
use super::placing::find_frame;
use super::{ImageSource, Template};
use crate::error::Result;

/// One file with the scan in it, which needs no network. The description is saved as `file_name`.
pub(crate) fn click_page(template: &Template, source: &ImageSource, file_name: &str) -> Result<String> {
    let grey = source.read()?.grey;
    // A template has its corners from the lower left to the upper right.
    let corners = find_frame(&grey).map(|corners| [3, 2, 0, 1].map(|index| [corners[index].x, corners[index].y]));
    let picture = format!("data:image/png;base64,{}", BASE64_STANDARD.encode(png_of(&grey.into())?));
    let data = json!({ "head": template.head, "values": template.corners, "corners": corners, "file": file_name, "picture": picture });
    // No text of the user's may end the element that holds it.
    Ok(include_str!("click_page.html").replace("{data}", &data.to_string().replace('<', "\\u003c")))
}
