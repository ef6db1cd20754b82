//! index.html: the sheets in an output folder, by family, with a search. It loads nothing from elsewhere.

mod card;

use std::collections::HashSet;

use card::Card;

use super::{Format, Sheet, atlas, select};
use crate::draw::escape;
use crate::error::Result;
use crate::language::Language;
use crate::parallel;
use crate::sorting::SortBy;

pub(crate) const FILE_NAME: &str = "index.html";

const SIGNATURE: &str = "<meta name=\"generator\" content=\"tafeln\">";

/// Whether this page is a gallery, which a later run may replace.
pub(crate) fn is_ours(page: &str) -> bool {
    page.contains(SIGNATURE)
}

/// The output folder as it will be after the run.
pub(crate) struct Folder<'a> {
    /// Whether it has a file of this name.
    pub(crate) has: &'a dyn Fn(&str) -> bool,
    /// Whether that file is a chart's page, and not one of the user's.
    pub(crate) has_chart_page: &'a dyn Fn(&str) -> bool,
    /// The gallery that it had before; empty if none.
    pub(crate) earlier_gallery: &'a str,
}

/// The gallery of the sheets just `built`, and of those from earlier runs that still have a file.
pub(crate) fn html(built: &[Sheet], folder: &Folder, language: Language) -> Result<String> {
    let cards = cards(built, folder)?;
    let (mut navigation, mut sections) = (String::new(), String::new());
    for (index, family) in cards.chunk_by(|a, b| a.family() == b.family()).enumerate() {
        let heading = escape(select::heading(family[0].family()).get(language));
        let cards: String = family.iter().map(|card| card.html(folder, language)).collect();
        navigation += &format!("<a href=\"#family-{index}\">{heading}</a>\n");
        sections += &format!("<section id=\"family-{index}\">\n<h2>{heading}</h2>\n<div>\n{cards}</div>\n</section>\n");
    }
    if (folder.has)(atlas::FILE_NAME) {
        navigation += &link(atlas::FILE_NAME, atlas::FILE_NAME);
    }
    Ok(format!(
        r#"<!DOCTYPE html>
<html lang="{code}">
<head>
<meta charset="utf-8">
{SIGNATURE}
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<style>
{style}</style>
</head>
<body>
<h1>{title}</h1>
<nav>
{navigation}</nav>
<div role="search" hidden>
<label for="search">{search}</label>
<input id="search" type="search" placeholder="{examples}" autocapitalize="off" spellcheck="false">
<span id="count" role="status" data-some="{some}" data-none="{none}"></span>
</div>
{sections}<script>
{script}</script>
</body>
</html>
"#,
        code = language.pick("en", "de"),
        title = atlas::TITLE.get(language),
        style = include_str!("page.css"),
        search = language.pick("Search", "Suche"),
        examples = language.pick("Tafel 9, H1 30°, crown …", "Tafel 9, H1 30°, Scheitel …"),
        some = language.pick("{0} of {1} sheets", "{0} von {1} Tafeln"),
        none = language.pick("No sheet has all these words.", "Keine Tafel enthält alle diese Wörter."),
        script = include_str!("search.js"),
    ))
}

/// The cards of all sheets in the folder, in the atlas's order.
///
/// An earlier card tells what its files hold, so it wins over a built-in sheet of its name.
fn cards(built: &[Sheet], folder: &Folder) -> Result<Vec<Card>> {
    let has_file = |name: &str| Format::ALL.iter().any(|(_, format)| (folder.has)(&format.file_name(name, 0)));
    let earlier = Card::all_in(folder.earlier_gallery).filter(|card| has_file(&card.name));
    let mut names = HashSet::new();
    let mut cards: Vec<Card> = parallel::map(built, Card::of)
        .into_iter()
        .chain(earlier)
        .filter(|card| names.insert(card.name.clone()))
        .collect();
    cards.extend(select::built_in(|name| !names.contains(name) && has_file(name))?.iter().map(Card::of));
    cards.sort_by_rank(|card| select::atlas_order(&card.name));
    Ok(cards)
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
