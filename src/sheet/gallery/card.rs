//! One sheet in the gallery, and how it is read back from an earlier gallery.

use super::{Folder, link, url};
use crate::draw::{escape, html_text};
use crate::language::Language;
use crate::sheet::{Format, Kind, Sheet, viewer};

/// What the gallery says of a sheet. Its links are not kept, since they follow the files in the folder.
pub(super) struct Card {
    pub(super) name: String,
    /// These three are HTML.
    heading: String,
    paragraphs: String,
    definition: String,
    /// Whether it is a chart. If not, a page of its name is left over from another sheet.
    may_have_page: bool,
}

const READ_LINK: &str = "<a class=\"read\"";

impl Card {
    pub(super) fn of(sheet: &Sheet) -> Self {
        let block = sheet.title_block();
        let paragraph = |line: &String| format!("<p>{}</p>\n", html_text(line));
        Self {
            name: sheet.name.clone(),
            heading: html_text(&block.caption()),
            paragraphs: block.lines.iter().chain([&block.foot]).map(paragraph).collect(),
            definition: sheet.text().lines().map(escape).collect::<Vec<_>>().join("\n"),
            may_have_page: matches!(sheet.kind, Kind::Chart(_)),
        }
    }

    /// The cards of a gallery. Every release has written the parts that are read here in the same way.
    pub(super) fn all_in(gallery: &str) -> impl Iterator<Item = Self> {
        gallery.split("<article>").skip(1).filter_map(|article| {
            let between = |start: &str, end: &str| Some(article.split_once(start)?.1.split_once(end)?.0.to_owned());
            Some(Self {
                name: unescaped(&between("<summary>", ".toml</summary>")?),
                heading: between("<h3>", "</h3>")?,
                paragraphs: between("</h3>", "<p class=\"files\">")?.trim_start().to_owned(),
                definition: between("<pre>", "</pre>")?,
                may_have_page: article.contains(READ_LINK),
            })
        })
    }

    pub(super) fn family(&self) -> &str {
        self.name.split_once('/').map_or("", |(family, _)| family)
    }

    pub(super) fn html(&self, folder: &Folder, language: Language) -> String {
        let Self { name, heading, paragraphs, definition, may_have_page } = self;
        let files = |format: Format| {
            (0..).map(move |index| format.file_name(name, index)).take_while(|file| (folder.has)(file))
        };
        let page = Some(viewer::file_name(name)).filter(|page| *may_have_page && (folder.has_chart_page)(page));
        let picture = [Format::Svg, Format::Png].into_iter().flat_map(files).next().map(|file| {
            let image = format!("<img src=\"{}\" alt=\"{}\" loading=\"lazy\">", url(&file), without_tags(heading));
            link(page.as_ref().unwrap_or(&file), &image)
        });
        let read = page.map(|page| {
            format!("{READ_LINK} href=\"{}\">{}</a>\n", url(&page), language.pick("Read values", "Werte ablesen"))
        });
        let downloads = Format::ALL.into_iter().flat_map(|(extension, format)| {
            let label = move |page: usize| if page == 1 { extension.to_uppercase() } else { page.to_string() };
            files(format).zip(1..).map(move |(file, page)| link(&file, &label(page)))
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

fn unescaped(html: &str) -> String {
    html.replace("&lt;", "<").replace("&gt;", ">").replace("&quot;", "\"").replace("&amp;", "&")
}

fn without_tags(html: &str) -> String {
    html.split('<').map(|part| part.split_once('>').map_or(part, |(_, text)| text)).collect()
}
