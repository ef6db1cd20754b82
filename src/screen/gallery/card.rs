//! One sheet in the gallery.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::index::Index;
use super::link;
use crate::book::kind_of;
use crate::draw::{escape, html_text, plain_text};
use crate::language::{Language, Phrase};
use crate::screen::{url, viewer, words};
use crate::sheet::{Format, Kind, Rendered, Sheet};

/// The rows and the columns that a card shows of a look-up table.
const PREVIEW_ROWS: usize = 12;
const PREVIEW_COLUMNS: usize = 4;

/// What the gallery says of a sheet; the texts are HTML. A folder's record stores it, so its fields are a file format.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Card {
    pub(crate) heading: String,
    pub(crate) paragraphs: String,
    pub(crate) definition: String,
    /// The line of its office, which its definition may not hold.
    pub(crate) office: String,
    pub(super) book_title: Option<Phrase>,
    pub(super) chapter: Option<Phrase>,
    index: Option<Index>,
    takes_no_reading: bool,
    /// It stands in for a picture that a browser would take long to draw.
    pub(crate) preview: Option<String>,
}

impl Card {
    /// With only what an earlier release's gallery says.
    pub(crate) fn new(heading: String, paragraphs: String, definition: String) -> Self {
        Self { heading, paragraphs, definition, ..Self::default() }
    }

    pub(crate) fn of(sheet: &Sheet) -> Self {
        let (block, language) = (sheet.title_block(), sheet.lang());
        let (kind, ranges) = (kind_of(sheet).text(language), sheet.ranges_text(language, |_| true));
        let is_shown = |line: &&String| !line.is_empty() && !ranges.starts_with(line.as_str());
        let paragraph = |line: &String| format!("<p>{}</p>\n", html_text(line));
        let details = html_text(
            &[kind, ranges.clone()].into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" · "),
        );
        Self {
            heading: format!("{} <small>{details}</small>", html_text(&block.caption())),
            paragraphs: block.lines.iter().chain([&block.foot]).filter(is_shown).map(paragraph).collect(),
            definition: sheet.text().lines().map(escape).collect::<Vec<_>>().join("\n"),
            office: escape(&sheet.office.line(Language::En)),
            book_title: sheet.book_title.clone(),
            chapter: Some(sheet.chapter()),
            index: Some(Index::of(sheet)),
            takes_no_reading: !matches!(sheet.kind, Kind::Chart(_) | Kind::Nomogram(_)),
            preview: None,
        }
    }

    /// The first corner of a look-up table, whose page holds thousands of texts.
    pub(crate) fn preview(sheet: &Sheet, rendered: &Rendered) -> Option<String> {
        let row = |tag: &str, cells: &mut dyn Iterator<Item = String>| {
            let cells: String =
                cells.take(PREVIEW_COLUMNS).map(|cell| format!("<{tag}>{}</{tag}>", escape(&cell))).collect();
            format!("<tr>{cells}</tr>\n")
        };
        let table = matches!(sheet.kind, Kind::Lookup(_)).then_some(&rendered.table)?;
        let head =
            row("th", &mut table.header.iter().map(|name| plain_text(name.rsplit(' ').next().unwrap_or_default())));
        let rows = table
            .rows
            .iter()
            .take(PREVIEW_ROWS)
            .map(|cells| row("td", &mut cells.iter().map(|cell| sheet.lang().number(&cell.plain()))));
        Some(format!("<table class=\"preview\">\n{head}{}</table>", rows.collect::<String>()))
    }

    /// The card of the sheet `name`, with links to its `files`.
    pub(super) fn html(&self, name: &str, files: &BTreeSet<String>, language: Language) -> String {
        let Self { heading, paragraphs, definition, .. } = self;
        let pages = |format: Format| format.files_among(name, |file| files.contains(file));
        let page = files.get(&viewer::file_name(name));
        let picture = [Format::Svg, Format::Png].into_iter().flat_map(pages).next().map(|file| {
            let image = || format!("<img src=\"{}\" alt=\"{}\" loading=\"lazy\">", url(&file), without_tags(heading));
            link(page.unwrap_or(&file), &self.preview.clone().unwrap_or_else(image))
        });
        let label = if self.takes_no_reading { words::OPEN } else { words::READ_VALUES };
        let read = page.map(|page| format!("<a class=\"read\" href=\"{}\">{}</a>\n", url(page), label.get(language)));
        let downloads = Format::ALL.into_iter().flat_map(|(extension, format)| {
            let label = move |page: usize| if page == 1 { extension.to_uppercase() } else { page.to_string() };
            pages(format).into_iter().zip(1..).map(move |(file, page)| link(&file, &label(page)))
        });
        let index = self.index.as_ref().and_then(|index| serde_json::to_string(index).ok()).unwrap_or("{}".to_owned());
        format!(
            "<article data-index=\"{}\">\n{}<h3>{heading}</h3>\n{paragraphs}<p class=\"files\">{}</p>\n\
             <details><summary>{}.toml</summary><pre>{definition}</pre></details>\n</article>\n",
            escape(&index),
            picture.unwrap_or_default(),
            read.into_iter().chain(downloads).collect::<String>(),
            escape(name),
        )
    }
}

fn without_tags(html: &str) -> String {
    html.split('<').map(|part| part.split_once('>').map_or(part, |(_, text)| text)).collect()
}
