//! A page for a browser, on which the user clicks the points of a scan and saves its description.

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use serde_json::{Map, Value, json};

use super::image_file::{ImageSource, png_of};
use super::placing::find_frames;
use super::template::Template;
use crate::error::Result;
use crate::sheet::select;
use crate::{catalogue, files};

/// One file with the scan in it, which needs no network. The description is saved as `file_name`.
pub(crate) fn click_page(template: &Template, source: &ImageSource, file_name: &str) -> Result<String> {
    let grey = source.read()?.grey;
    let frames = find_frames(&grey).into_iter().map(|corners| corners.map(|corner| [corner.x, corner.y]));
    let inputs_of = |name: &str| {
        let inputs = catalogue::function(name)?.inputs();
        let names = inputs.map(|choices| choices.iter().map(|parameter| parameter.name()).collect::<Vec<_>>());
        Some((name.to_owned(), json!(names.collect::<Vec<_>>())))
    };
    let data = json!({
        "keys": files::parse_toml::<Value>(&template.head)?,
        "isLog": template.is_log,
        "values": template.corners,
        "frames": frames.collect::<Vec<_>>(),
        "sheets": select::built_in_names(),
        "functions": catalogue::function_names().filter_map(inputs_of).collect::<Map<_, _>>(),
        "file": file_name,
        "picture": format!("data:image/png;base64,{}", BASE64_STANDARD.encode(png_of(&grey.into())?)),
    });
    let script = concat!(include_str!("description.js"), include_str!("page.js"));
    // No text of the user's may end the element that holds it.
    Ok(include_str!("page.html")
        .replace("{script}", script)
        .replace("{data}", &data.to_string().replace('<', "\\u003c")))
}
