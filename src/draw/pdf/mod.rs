//! Pages as one vector PDF with searchable text, bookmarks and links.

mod content;
mod glyphs;

use krilla::annotation::{LinkAnnotation, Target};
use krilla::destination::XyzDestination;
use krilla::geom;
use krilla::metadata::Metadata;
use krilla::outline::{Outline, OutlineNode};
use krilla::page::PageSettings;
use krilla::{Document, SerializeSettings};
use kurbo::Rect;

use super::Page;
use super::raster::cannot_render;
use crate::error::Result;

const POINTS_PER_MM: f64 = 72.0 / 25.4;

/// Pages are counted from 0.
pub(crate) struct Bookmark {
    pub(crate) title: String,
    pub(crate) page: usize,
    pub(crate) children: Vec<Bookmark>,
}

/// A click in `area` of the page `from` leads to the page `to`.
pub(crate) struct Link {
    pub(crate) from: usize,
    pub(crate) area: Rect,
    pub(crate) to: usize,
}

/// The pages under the first one's title, with no bookmarks.
pub(crate) fn plain(pages: &[Page]) -> Result<Vec<u8>> {
    book(pages, &[], &[], &|_| {})
}

/// The pages with bookmarks and links. `done` is told the index of each finished page.
pub(crate) fn book(pages: &[Page], bookmarks: &[Bookmark], links: &[Link], done: &dyn Fn(usize)) -> Result<Vec<u8>> {
    let mut document = Document::new_with(SerializeSettings {
        xmp_metadata: false,
        enable_tagging: false,
        no_device_cs: false,
        ..Default::default()
    });
    for (index, page) in pages.iter().enumerate() {
        let size = PageSettings::from_wh(points(page.size.width), points(page.size.height));
        let mut sheet = document.start_page_with(size.ok_or_else(|| cannot_render("it has no size"))?);
        content::paint(page, &mut sheet.surface());
        for Link { area, to, .. } in links.iter().filter(|link| link.from == index && link.to < pages.len()) {
            if let Some(area) =
                geom::Rect::from_ltrb(points(area.x0), points(area.y0), points(area.x1), points(area.y1))
            {
                sheet.add_annotation(LinkAnnotation::new(area, Target::Destination(top_of(*to).into())).into());
            }
        }
        done(index);
    }
    if !bookmarks.is_empty() {
        let mut outline = Outline::new();
        nodes(bookmarks, pages.len()).into_iter().for_each(|node| outline.push_child(node));
        document.set_outline(outline);
    }
    let title = pages.first().map(|page| page.title.clone()).unwrap_or_default();
    document.set_metadata(Metadata::new().title(title).creator("tafeln".to_owned()));
    document.finish().map_err(|error| cannot_render(format!("{error:?}")))
}

fn points(millimetres: f64) -> f32 {
    (millimetres * POINTS_PER_MM) as f32
}

fn top_of(page: usize) -> XyzDestination {
    XyzDestination::new(page, geom::Point::from_xy(0.0, 0.0))
}

/// Those of the `bookmarks` that lead to one of so many `pages`.
fn nodes(bookmarks: &[Bookmark], pages: usize) -> Vec<OutlineNode> {
    let node = |bookmark: &Bookmark| {
        let mut node = OutlineNode::new(bookmark.title.clone(), top_of(bookmark.page));
        nodes(&bookmark.children, pages).into_iter().for_each(|child| node.push_child(child));
        node
    };
    bookmarks.iter().filter(|bookmark| bookmark.page < pages).map(node).collect()
}
