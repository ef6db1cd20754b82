//! index.html: the sheets in an output folder, by family, with a search. It loads nothing from elsewhere.

mod card;
mod index;

use super::url;
use crate::sheet::family::heading as heading_of;
use std::collections::BTreeSet;

pub(crate) use card::Card;

use super::{head, words};
use crate::book::{TITLE, atlas};
use crate::draw::escape;
use crate::language::Language;
use crate::sheet::select;

/// A sheet that lies in the folder.
pub(crate) struct Shown<'a> {
    pub(crate) name: &'a str,
    pub(crate) card: &'a Card,
    /// Their paths below the folder.
    pub(crate) files: &'a BTreeSet<String>,
}

impl Shown<'_> {
    fn family(&self) -> &str {
        self.name.split_once('/').map_or("", |(family, _)| family)
    }
}

/// The gallery of `sheets`, in the atlas's order.
pub(crate) fn html(mut sheets: Vec<Shown>, has_book: bool, language: Language) -> String {
    sheets.sort_by_cached_key(|sheet| select::atlas_order(sheet.name));
    let (mut navigation, mut sections) = (String::new(), String::new());
    for (index, family) in sheets.chunk_by(|a, b| a.family() == b.family()).enumerate() {
        let heading = family.iter().rev().find_map(|sheet| sheet.card.chapter.clone());
        let heading = escape(heading.unwrap_or_else(|| heading_of(family[0].family())).get(language));
        let cards: String = family.iter().map(|sheet| sheet.card.html(sheet.name, sheet.files, language)).collect();
        navigation += &format!("<a href=\"#family-{index}\">{heading}</a>\n");
        sections += &format!("<section id=\"family-{index}\">\n<h2>{heading}</h2>\n<div>\n{cards}</div>\n</section>\n");
    }
    let title = escape(sheets.iter().find_map(|sheet| sheet.card.book_title.as_ref()).unwrap_or(&TITLE).get(language));
    if has_book {
        navigation += &link(atlas::FILE_NAME, atlas::FILE_NAME);
    }
    format!(
        r#"{head}
<body>
<h1>{title}</h1>
<nav>
{navigation}</nav>
<div role="search" hidden>
<label for="search">{search}</label>
<input id="search" type="search" placeholder="{examples}" autocapitalize="off" spellcheck="false" data-synonyms="{synonyms}">
<span id="count" role="status" data-some="{some}" data-none="{none}"></span>
</div>
<div id="found"></div>
{sections}<script>
{script}</script>
</body>
</html>
"#,
        head = head("tafeln", &title, include_str!("page.css"), language),
        search = words::SEARCH.get(language),
        examples = words::SEARCH_EXAMPLES.get(language),
        synonyms = words::SYNONYMS,
        some = words::SOME_FOUND.get(language),
        none = words::NONE_FOUND.get(language),
        script = include_str!("search.js"),
    )
}

fn link(file: &str, content: &str) -> String {
    format!("<a href=\"{}\">{content}</a>\n", url(file))
}
