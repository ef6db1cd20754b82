//! Pages as one vector PDF with searchable text, bookmarks and links.

use krilla::annotation::{LinkAnnotation, Target};
use krilla::destination::XyzDestination;
use krilla::geom;
use krilla::metadata::Metadata;
use krilla::outline::{Outline, OutlineNode};
use krilla::page::PageSettings;
use krilla_svg::{SurfaceExt, SvgSettings};
use kurbo::Rect;
use rayon::prelude::*;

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

/// `done` is told the index of each finished page.
pub(crate) fn book(pages: &[Page], bookmarks: &[Bookmark], links: &[Link], done: &dyn Fn(usize)) -> Result<Vec<u8>> {
    let mut document = krilla::Document::new();
    let title = pages.first().map(|page| page.title.clone()).unwrap_or_default();
    document.set_metadata(Metadata::new().title(title).creator("tafeln".to_owned()));
    let mut index = 0;
    // A laid-out page of a table takes megabytes, so only a few are held at a time.
    for pages in pages.chunks(16) {
        let trees = pages.par_iter().map(Page::tree).collect::<Result<Vec<_>>>()?;
        for (page, tree) in pages.iter().zip(&trees) {
            let size = page.size * POINTS_PER_MM;
            let size = geom::Size::from_wh(size.width as f32, size.height as f32)
                .ok_or_else(|| cannot_render("it has no size"))?;
            let mut sheet = document.start_page_with(PageSettings::new(size));
            let mut surface = sheet.surface();
            surface.draw_svg(tree, size, SvgSettings::default());
            surface.finish();
            for link in links.iter().filter(|link| link.from == index) {
                let Rect { x0, y0, x1, y1 } = link.area.scale_from_origin(POINTS_PER_MM);
                let area = geom::Rect::from_ltrb(x0 as f32, y0 as f32, x1 as f32, y1 as f32)
                    .ok_or_else(|| cannot_render("a link has no area"))?;
                sheet.add_annotation(LinkAnnotation::new(area, Target::Destination(top_of(link.to).into())).into());
            }
            sheet.finish();
            done(index);
            index += 1;
        }
    }
    if !bookmarks.is_empty() {
        let mut outline = Outline::new();
        bookmarks.iter().for_each(|bookmark| outline.push_child(node(bookmark)));
        document.set_outline(outline);
    }
    document.finish().map_err(|error| cannot_render(format!("{error:?}")))
}

fn top_of(page: usize) -> XyzDestination {
    XyzDestination::new(page, geom::Point::from_xy(0.0, 0.0))
}

fn node(bookmark: &Bookmark) -> OutlineNode {
    let mut parent = OutlineNode::new(bookmark.title.clone(), top_of(bookmark.page));
    bookmark.children.iter().for_each(|child| parent.push_child(node(child)));
    parent
}
