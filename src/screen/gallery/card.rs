//! One sheet in the gallery.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::{link, url};
use crate::draw::{escape, html_text};
use crate::language::Language;
use crate::screen::viewer;
use crate::screen::words;
use crate::sheet::{Format, Sheet};

/// What the gallery says of a sheet, in HTML. A folder's record stores it, so its fields are a file format.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Card {
    pub(crate) heading: String,
    pub(crate) paragraphs: String,
    pub(crate) definition: String,
}

impl Card {
    pub(crate) fn of(sheet: &Sheet) -> Self {
        let block = sheet.title_block();
        let paragraph = |line: &String| format!("<p>{}</p>\n", html_text(line));
        Self {
            heading: html_text(&block.caption()),
            paragraphs: block.lines.iter().chain([&block.foot]).map(paragraph).collect(),
            definition: sheet.text().lines().map(escape).collect::<Vec<_>>().join("\n"),
        }
    }

    /// The card of the sheet `name`, with links to its `files`.
    pub(super) fn html(&self, name: &str, files: &BTreeSet<String>, language: Language) -> String {
        let Self { heading, paragraphs, definition } = self;
        let pages = |format: Format| {
            (0..).map(move |index| format.file_name(name, index)).take_while(|file| files.contains(file))
        };
        let page = files.get(&viewer::file_name(name));
        let picture = [Format::Svg, Format::Png].into_iter().flat_map(pages).next().map(|file| {
            let image = format!("<img src=\"{}\" alt=\"{}\" loading=\"lazy\">", url(&file), without_tags(heading));
            link(page.unwrap_or(&file), &image)
        });
        let read = page
            .map(|page| format!("<a class=\"read\" href=\"{}\">{}</a>\n", url(page), words::READ_VALUES.get(language)));
        let downloads = Format::ALL.into_iter().flat_map(|(extension, format)| {
            let label = move |page: usize| if page == 1 { extension.to_uppercase() } else { page.to_string() };
            pages(format).zip(1..).map(move |(file, page)| link(&file, &label(page)))
        });
        format!(
            "<article>\n{}<h3>{heading}</h3>\n{paragraphs}<p class=\"files\">{}</p>\n\
             <details><summary>{}.toml</summary><pre>{definition}</pre></details>\n</article>\n",
            picture.unwrap_or_default(),
            read.into_iter().chain(downloads).collect::<String>(),
            escape(name),
        )
    }
}

fn without_tags(html: &str) -> String {
    html.split('<').map(|part| part.split_once('>').map_or(part, |(_, text)| text)).collect()
}
