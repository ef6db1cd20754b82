//! Pages as one vector PDF with searchable text, bookmarks and links.

mod content;
mod font;
mod glyphs;

use std::io::Write;

use flate2::Compression;
use flate2::write::ZlibEncoder;
use kurbo::Rect;
use pdf_writer::types::AnnotationType;
use pdf_writer::writers::Destination;
use pdf_writer::{Filter, Finish, Name, Pdf, Ref, TextStr};
use rayon::prelude::*;

pub(crate) use self::content::PageStream;
use self::font::UsedGlyphs;
use super::Page;
use super::raster::cannot_render;
use crate::error::Result;

/// The higher levels of zlib take twice the time and save a tenth of the size.
const COMPRESSION: Compression = Compression::new(2);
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

pub(crate) fn streams(pages: &[Page]) -> Vec<PageStream> {
    pages.par_iter().map(PageStream::of).collect()
}

/// The pages under the first one's title, with no bookmarks.
pub(crate) fn plain(pages: &[Page]) -> Result<Vec<u8>> {
    of_streams(&streams(pages))
}

pub(crate) fn of_streams(pages: &[PageStream]) -> Result<Vec<u8>> {
    book(&Vec::from_iter(pages.iter().map(|page| vec![page])), &[], &[])
}

/// The pages with bookmarks and links. Each is one layer or more, of one size.
pub(crate) fn book(pages: &[Vec<&PageStream>], bookmarks: &[Bookmark], links: &[Link]) -> Result<Vec<u8>> {
    let lowest: Vec<&PageStream> = pages.iter().map(|layers| layers[0]).collect();
    let mut document = PdfDocument::new(&lowest);
    let mut used = UsedGlyphs::default();
    for (index, layers) in pages.iter().enumerate() {
        document.write_page(index, layers, links)?;
        layers.iter().for_each(|layer| used.extend(&layer.used));
    }
    used.embed(&mut document.file, document.fonts)?;
    Ok(document.finish(bookmarks))
}

/// A PDF file that is being written, which hands out the numbers of its objects.
struct PdfFile {
    pdf: Pdf,
    next_id: Ref,
}

impl PdfFile {
    fn new_id(&mut self) -> Ref {
        self.next_id.bump()
    }

    /// Adds a stream whose bytes are [`compressed`].
    fn add_stream(&mut self, compressed: &[u8]) -> Ref {
        let id = self.new_id();
        self.pdf.stream(id, compressed).filter(Filter::FlateDecode);
        id
    }
}

fn compressed(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = ZlibEncoder::new(Vec::new(), COMPRESSION);
    // Writing to a vector cannot fail.
    encoder.write_all(bytes).and_then(|()| encoder.finish()).unwrap_or_default()
}

struct PdfDocument<'a> {
    file: PdfFile,
    pages: &'a [&'a PageStream],
    page_ids: Vec<Ref>,
    page_tree: Ref,
    /// The dictionary of fonts, which all pages share.
    fonts: Ref,
}

impl<'a> PdfDocument<'a> {
    fn new(pages: &'a [&'a PageStream]) -> Self {
        let mut file = PdfFile { pdf: Pdf::new(), next_id: Ref::new(1) };
        let page_ids = pages.iter().map(|_| file.new_id()).collect();
        Self { page_tree: file.new_id(), fonts: file.new_id(), file, pages, page_ids }
    }

    fn write_page(&mut self, index: usize, layers: &[&PageStream], links: &[Link]) -> Result<()> {
        let size = self.pages[index].size;
        if !(size.is_finite() && size.min_side() > 0.0) {
            return Err(cannot_render("it has no size"));
        }
        let contents: Vec<Ref> = layers.iter().map(|layer| self.file.add_stream(&layer.compressed)).collect();
        let links: Vec<Ref> = links.iter().filter(|link| link.from == index).map(|link| self.add_link(link)).collect();
        let area = self.on_page(index, size.to_rect());
        let mut page = self.file.pdf.page(self.page_ids[index]);
        page.parent(self.page_tree).media_box(area).contents_array(contents);
        page.resources().pair(Name(b"Font"), self.fonts);
        if !links.is_empty() {
            page.annotations(links);
        }
        Ok(())
    }

    /// `area` in the coordinates of PDF, which are points from the bottom left corner.
    fn on_page(&self, page: usize, area: Rect) -> pdf_writer::Rect {
        let height = self.pages[page].size.height;
        let [left, bottom, right, top] =
            [area.x0, height - area.y1, area.x1, height - area.y0].map(|length| (length * POINTS_PER_MM) as f32);
        pdf_writer::Rect::new(left, bottom, right, top)
    }

    fn top_of(&self, page: usize) -> Option<PageTop> {
        let height = (self.pages.get(page)?.size.height * POINTS_PER_MM) as f32;
        Some(PageTop { page: self.page_ids[page], height })
    }

    fn add_link(&mut self, link: &Link) -> Ref {
        let (id, area, target) = (self.file.new_id(), self.on_page(link.from, link.area), self.top_of(link.to));
        let mut annotation = self.file.pdf.annotation(id);
        annotation.subtype(AnnotationType::Link).rect(area).border(0.0, 0.0, 0.0, None);
        if let Some(target) = target {
            target.write(annotation.insert(Name(b"Dest")).start());
        }
        id
    }

    /// Writes the children of `parent` as a linked list, and returns its first and its last.
    fn add_bookmarks(&mut self, bookmarks: &[Bookmark], parent: Ref) -> Option<[Ref; 2]> {
        let ids: Vec<Ref> = bookmarks.iter().map(|_| self.file.new_id()).collect();
        for (index, bookmark) in bookmarks.iter().enumerate() {
            let children = self.add_bookmarks(&bookmark.children, ids[index]);
            let target = self.top_of(bookmark.page);
            let mut item = self.file.pdf.outline_item(ids[index]);
            item.title(TextStr(&bookmark.title)).parent(parent);
            if index > 0 {
                item.prev(ids[index - 1]);
            }
            if let Some(&next) = ids.get(index + 1) {
                item.next(next);
            }
            if let Some([first, last]) = children {
                // A negative count leaves the children folded away.
                item.first(first).last(last).count(-(bookmark.children.len() as i32));
            }
            if let Some(target) = target {
                target.write(item.dest());
            }
        }
        Some([*ids.first()?, *ids.last()?])
    }

    fn finish(mut self, bookmarks: &[Bookmark]) -> Vec<u8> {
        let (catalogue_id, info_id, outline_id) = (self.file.new_id(), self.file.new_id(), self.file.new_id());
        let outline = self.add_bookmarks(bookmarks, outline_id);
        let mut pdf = self.file.pdf;
        if let Some([first, last]) = outline {
            pdf.outline(outline_id).first(first).last(last).count(bookmarks.len() as i32);
        }
        pdf.pages(self.page_tree).count(self.pages.len() as i32).kids(self.page_ids);
        let title = self.pages.first().map_or("", |page| &page.title);
        pdf.document_info(info_id).title(TextStr(title)).creator(TextStr("tafeln"));
        let mut catalogue = pdf.catalog(catalogue_id);
        catalogue.pages(self.page_tree);
        if outline.is_some() {
            catalogue.outlines(outline_id);
        }
        catalogue.finish();
        pdf.finish()
    }
}

/// Where a link or a bookmark leads.
struct PageTop {
    page: Ref,
    height: f32,
}

impl PageTop {
    fn write(&self, destination: Destination) {
        destination.page(self.page).xyz(0.0, self.height, None);
    }
}
