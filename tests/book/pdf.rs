//! Reads the letters, lines, links and bookmarks of a PDF with hayro, which shares nothing with its writer.

use hayro::hayro_interpret::font::{Glyph, GlyphRun};
use hayro::hayro_interpret::hayro_cmap::BfString;
use hayro::hayro_interpret::{
    BlendMode, ClipPath, Context, Device, DrawMode, DrawProps, Image, ImageDrawProps, InterpreterCache,
    InterpreterSettings, SoftMask, TransformExt, interpret_page,
};
use hayro::hayro_syntax::object::{Array, Dict, String as PdfString};
use hayro::hayro_syntax::{Pdf, page};
use kurbo::{Affine, BezPath, PathEl, Point, Rect, Shape};

use crate::support::Scratch;

const MM_PER_POINT: f64 = 25.4 / 72.0;

/// Lengths are in millimetres, from the top left corner.
#[derive(Default)]
pub struct Page {
    /// Runs of letters in one size, with the box around their ink.
    pub texts: Vec<(String, Rect)>,
    /// Polylines, with the width of their pen.
    pub lines: Vec<(Vec<Point>, f64)>,
    /// Each with the number of the page that it leads to.
    pub links: Vec<(Rect, usize)>,
}

pub struct Book {
    pub pages: Vec<Page>,
    /// Titles and page numbers, each parent before its children.
    pub bookmarks: Vec<(String, usize)>,
}

impl Page {
    /// The text in `area`, without spaces.
    pub fn text_in(&self, area: Rect) -> String {
        let inside = self.texts.iter().filter(|(_, ink)| area.contains(ink.center()));
        inside.flat_map(|(text, _)| text.chars()).filter(|c| !c.is_whitespace()).collect()
    }

    /// Whether it has these words, whatever the spaces.
    pub fn says(&self, words: &str) -> bool {
        self.text_in(Rect::new(0.0, 0.0, 1e3, 1e3)).contains(&words.replace(' ', ""))
    }
}

impl Book {
    /// The atlas of `tafeln build` with these arguments.
    pub fn built(scratch: &Scratch, arguments: &str) -> Self {
        let run = scratch.ok(&format!("build {arguments} --format pdf"));
        assert!(!run.stderr.contains("warning"), "{}", run.stderr);
        let pdf = Pdf::new(std::fs::read(scratch.path("output/atlas.pdf")).unwrap()).unwrap();
        let number = |item: &Dict| {
            let target = item.get::<Array>("Dest").unwrap().iter::<Dict>().next().unwrap().obj_id();
            1 + pdf.pages().iter().position(|page| page.raw().obj_id() == target).unwrap()
        };
        let root: Dict = pdf.xref().get(pdf.xref().root_id()).unwrap();
        let (mut bookmarks, mut pending) =
            (Vec::new(), Vec::from_iter(root.get::<Dict>("Outlines").unwrap().get::<Dict>("First")));
        while let Some(item) = pending.pop() {
            bookmarks.push((decoded(item.get::<PdfString>("Title").unwrap().as_bytes()), number(&item)));
            pending.extend(["Next", "First"].into_iter().filter_map(|key| item.get::<Dict>(key)));
        }
        Self { pages: pdf.pages().iter().map(|page| read(page, &number)).collect(), bookmarks }
    }

    /// Counted from 1.
    pub fn page(&self, number: usize) -> &Page {
        &self.pages[number - 1]
    }
}

fn decoded(bytes: &[u8]) -> String {
    match bytes.strip_prefix(b"\xfe\xff") {
        Some(wide) => encoding_rs::UTF_16BE.decode(wide).0.into_owned(),
        None => bytes.iter().map(|&byte| char::from(byte)).collect(),
    }
}

fn read(source: &page::Page, number: &dyn Fn(&Dict) -> usize) -> Page {
    let to_mm = Affine::scale(MM_PER_POINT) * source.initial_transform(true).to_kurbo();
    let (mut page, cache) = (Page::default(), InterpreterCache::new());
    let mut context =
        Context::new(to_mm, Rect::new(0.0, 0.0, 1e3, 1e3), &cache, source.xref(), InterpreterSettings::default());
    interpret_page(source, &mut context, &mut page);
    for link in source.raw().get::<Array>("Annots").iter().flat_map(Array::iter::<Dict>) {
        let [x0, y0, x1, y1] = link.get::<[f64; 4]>("Rect").unwrap();
        page.links.push((to_mm.transform_rect_bbox(Rect::new(x0, y0, x1, y1)), number(&link)));
    }
    page
}

impl<'a> Device<'a> for Page {
    fn draw_path(&mut self, path: &BezPath, props: DrawProps<'a>, mode: &DrawMode) {
        let DrawMode::Stroke(pen) = mode else { return };
        let width = f64::from(pen.line_width) * props.transform.determinant().abs().sqrt();
        for element in props.transform * path {
            match element {
                PathEl::MoveTo(point) => self.lines.push((vec![point], width)),
                _ => self.lines.last_mut().unwrap().0.extend(element.end_point()),
            }
        }
    }

    fn draw_glyph_run(&mut self, run: &GlyphRun<'_, 'a>, props: DrawProps<'a>, _: &DrawMode) {
        let (mut text, mut boxes) = (String::new(), Vec::new());
        for glyph in run.glyphs() {
            match glyph.as_unicode() {
                Some(BfString::Char(c)) => text.push(c),
                Some(BfString::String(letters)) => text += &letters,
                None => panic!("a glyph cannot be searched for"),
            }
            let Glyph::Outline(shape) = &**glyph else { panic!("a glyph is no outline") };
            let outline = props.transform * glyph.transform() * shape.outline();
            boxes.extend((!outline.is_empty()).then(|| outline.bounding_box()));
        }
        self.texts.extend(boxes.into_iter().reduce(|one, other| one.union(other)).map(|ink| (text, ink)));
    }

    fn push_clip_path(&mut self, _: &ClipPath) {}
    fn push_transparency_group(&mut self, _: f32, _: Option<SoftMask<'a>>, _: BlendMode) {}
    fn draw_image(&mut self, _: Image<'a, '_>, _: ImageDrawProps<'a>) {}
    fn pop_clip(&mut self) {}
    fn pop_transparency_group(&mut self) {}
}
