//! index.html: the sheets in an output folder, by family. It loads nothing from elsewhere.

use super::{Format, Sheet, atlas, select};
use crate::draw::{escape, html_text};
use crate::error::Result;
use crate::language::Language;

pub(crate) const FILE_NAME: &str = "index.html";

const SIGNATURE: &str = "<meta name=\"generator\" content=\"tafeln\">";

/// Whether this page is a gallery, which a later run may replace.
pub(crate) fn is_ours(page: &str) -> bool {
    page.contains(SIGNATURE)
}

/// The gallery of the sheets just `built`, and of built-in ones from earlier runs. `exists` says
/// whether the folder has a file of this name.
pub(crate) fn html(built: &[Sheet], exists: &dyn Fn(&str) -> bool, language: Language) -> Result<String> {
    let has_file = |name: &str| Format::ALL.iter().any(|(_, format)| exists(&format.file_name(name, 0)));
    let earlier = select::built_in(|name| built.iter().all(|sheet| sheet.name != name) && has_file(name))?;
    let mut sheets: Vec<&Sheet> = built.iter().chain(&earlier).collect();
    sheets.sort_by_cached_key(|sheet| select::atlas_order(&sheet.name));

    let (mut navigation, mut sections) = (String::new(), String::new());
    for (index, family) in sheets.chunk_by(|a, b| a.family() == b.family()).enumerate() {
        let heading = escape(select::heading(family[0].family()).get(language));
        let cards: String = family.iter().map(|sheet| card(sheet, exists)).collect();
        navigation += &format!("<a href=\"#family-{index}\">{heading}</a>\n");
        sections += &format!("<section id=\"family-{index}\">\n<h2>{heading}</h2>\n<div>\n{cards}</div>\n</section>\n");
    }
    if exists(atlas::FILE_NAME) {
        navigation += &link(atlas::FILE_NAME, atlas::FILE_NAME);
    }
    let (title, code, style) = (atlas::TITLE.get(language), language.pick("en", "de"), include_str!("gallery.css"));
    Ok(format!(
        "<!DOCTYPE html>\n<html lang=\"{code}\">\n<head>\n<meta charset=\"utf-8\">\n{SIGNATURE}\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<title>{title}</title>\n\
         <style>\n{style}</style>\n</head>\n<body>\n<h1>{title}</h1>\n<nav>\n{navigation}</nav>\n{sections}</body>\n</html>\n"
    ))
}

fn card(sheet: &Sheet, exists: &dyn Fn(&str) -> bool) -> String {
    let block = sheet.title_block();
    let files =
        |format: Format| (0..).map(move |index| format.file_name(&sheet.name, index)).take_while(|name| exists(name));
    let picture = [Format::Svg, Format::Png].into_iter().flat_map(files).next().map(|name| {
        link(
            &name,
            &format!(
                "<img src=\"{}\" alt=\"{}\" loading=\"lazy\">",
                url(&name),
                escape(&crate::draw::plain_text(&block.caption()))
            ),
        )
    });
    let downloads = Format::ALL.into_iter().flat_map(|(extension, format)| {
        files(format)
            .zip(1..)
            .map(move |(name, page)| link(&name, &if page == 1 { extension.to_uppercase() } else { format!("{page}") }))
    });
    let paragraphs: String =
        block.lines.iter().chain([&block.foot]).map(|line| format!("<p>{}</p>\n", html_text(line))).collect();
    format!(
        "<article>\n{}<h3>{}</h3>\n{paragraphs}<p class=\"files\">{}</p>\n<details><summary>{}.toml</summary><pre>{}</pre></details>\n</article>\n",
        picture.unwrap_or_default(),
        html_text(&block.caption()),
        downloads.collect::<String>(),
        escape(&sheet.name),
        escape(&sheet.text()),
    )
}

fn link(file: &str, content: &str) -> String {
    format!("<a href=\"{}\">{content}</a>\n", url(file))
}

/// A relative URL; the colon is encoded too, so that no file name can pass for a scheme.
fn url(file: &str) -> String {
    let encoded = |byte: u8| {
        if byte.is_ascii_alphanumeric() || b"/-_.~=,".contains(&byte) {
            char::from(byte).to_string()
        } else {
            format!("%{byte:02X}")
        }
    };
    file.bytes().map(encoded).collect()
}
