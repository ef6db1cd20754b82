//! Reads a sheet back from its SVG. Text is measured by usvg, not by the code under test.

use std::sync::{Arc, LazyLock};

use kurbo::{Affine, BezPath, PathEl, Point, Rect, Vec2};
use resvg::usvg::{self, fontdb};

/// A `<path>`, in millimetres.
pub struct Path {
    pub class: String,
    pub name: String,
    pub lines: Vec<Vec<Point>>,
}

/// A `<text>`, with the corners of the box around its ink.
#[derive(Debug)]
pub struct Label {
    pub class: String,
    pub content: String,
    pub corners: [Point; 4],
}

pub struct Drawing {
    pub page: Rect,
    pub paths: Vec<Path>,
    pub labels: Vec<Label>,
}

impl Drawing {
    pub fn read(svg: &str) -> Self {
        let document = roxmltree::Document::parse(svg).unwrap();
        let length =
            |name| document.root_element().attribute(name).unwrap().strip_suffix("mm").unwrap().parse().unwrap();
        let page = Rect::new(0.0, 0.0, length("width"), length("height"));
        let attribute = |node: roxmltree::Node, name| node.attribute(name).unwrap_or_default().to_owned();
        let named = |tag| document.descendants().filter(move |node| node.has_tag_name(tag));
        let path = |node| Path {
            class: attribute(node, "class"),
            name: attribute(node, "data-name"),
            lines: polylines(&attribute(node, "d")),
        };
        let boxes = ink_boxes(svg, page);
        assert_eq!(boxes.len(), named("text").count(), "some text has no glyphs");
        let label = |(node, corners): (roxmltree::Node, _)| Label {
            class: attribute(node, "class"),
            content: node.descendants().filter(|node| node.is_text()).filter_map(|node| node.text()).collect(),
            corners,
        };
        Self { page, paths: named("path").map(path).collect(), labels: named("text").zip(boxes).map(label).collect() }
    }

    pub fn paths<'a>(&'a self, class: &'a str) -> impl Iterator<Item = &'a Path> {
        self.paths.iter().filter(move |path| path.class == class)
    }

    pub fn labels<'a>(&'a self, class: &'a str) -> impl Iterator<Item = &'a Label> {
        self.labels.iter().filter(move |label| label.class == class)
    }

    /// All its words, a label to a line.
    pub fn text(&self) -> String {
        self.labels.iter().map(|label| label.content.replace('\u{a0}', " ") + "\n").collect()
    }

    pub fn frame(&self) -> Rect {
        bounds(&self.paths("frame").next().unwrap().lines[0])
    }

    /// No label meets another, crosses a frame or leaves the page.
    #[track_caller]
    pub fn assert_labels_are_clear(&self, sheet: &str) {
        let frames = self.paths("frame").chain(self.paths("title-block"));
        let frames: Vec<Rect> = frames.map(|path| bounds(&path.lines[0])).collect();
        let boxes: Vec<Rect> = self.labels.iter().map(|label| bounds(&label.corners)).collect();
        for (index, (label, &area)) in self.labels.iter().zip(&boxes).enumerate() {
            assert!(self.page.inset(-4.0).contains_rect(area), "{sheet}: {label:?} leaves the page");
            let is_to_one_side = |frame: &Rect| frame.contains_rect(area) || !frame.overlaps(area);
            assert!(frames.iter().all(is_to_one_side), "{sheet}: {label:?} crosses a frame");
            for (other, other_area) in self.labels[..index].iter().zip(&boxes) {
                assert!(!area.overlaps(*other_area) || !label.meets(other), "{sheet}: {label:?} meets {other:?}");
            }
        }
    }
}

impl Label {
    pub fn centre(&self) -> Point {
        self.corners[0].midpoint(self.corners[2])
    }

    /// The number that it shows, without a symbol or a unit.
    pub fn number(&self) -> f64 {
        let text = self.content.rsplit(['=', ':']).next().unwrap().replace('−', "-").replace(',', ".");
        text.trim().trim_end_matches('°').parse().unwrap_or_else(|_| panic!("{self:?} is no number"))
    }

    fn meets(&self, other: &Self) -> bool {
        let sides = [self, other].map(|Self { corners: [a, b, c, _], .. }| [*b - *a, *c - *b]);
        let shadow = |label: &Self, side: Vec2| label.corners.map(|corner| corner.to_vec2().dot(side));
        let is_before = |one: [f64; 4], two: [f64; 4]| one.iter().all(|a| two.iter().all(|b| a < b));
        !sides.as_flattened().iter().any(|&side| {
            is_before(shadow(self, side), shadow(other, side)) || is_before(shadow(other, side), shadow(self, side))
        })
    }
}

pub fn bounds(points: &[Point]) -> Rect {
    points.iter().fold(Rect::from_points(points[0], points[0]), |area, &point| area.union_pt(point))
}

fn polylines(data: &str) -> Vec<Vec<Point>> {
    let mut lines: Vec<Vec<Point>> = Vec::new();
    for element in BezPath::from_svg(data).unwrap() {
        match element {
            PathEl::MoveTo(point) => lines.push(vec![point]),
            PathEl::LineTo(point) => lines.last_mut().unwrap().push(point),
            _ => {}
        }
    }
    lines
}

/// The SVG as usvg reads it, with the font of the sheets.
pub fn tree(svg: &str) -> usvg::Tree {
    static FONTS: LazyLock<Arc<fontdb::Database>> = LazyLock::new(|| {
        let mut fonts = fontdb::Database::new();
        for font in [dejavu::sans::regular(), dejavu::sans::bold()] {
            fonts.load_font_data(font.to_vec());
        }
        Arc::new(fonts)
    });
    usvg::Tree::from_str(svg, &usvg::Options { fontdb: FONTS.clone(), ..Default::default() }).unwrap()
}

fn ink_boxes(svg: &str, page: Rect) -> Vec<[Point; 4]> {
    fn collect(group: &usvg::Group, to_mm: Affine, boxes: &mut Vec<[Point; 4]>) {
        for node in group.children() {
            match node {
                usvg::Node::Group(group) => collect(group, to_mm, boxes),
                usvg::Node::Text(text) => {
                    let (ink, t) = (text.flattened().bounding_box(), text.abs_transform());
                    let place = to_mm * Affine::new([t.sx, t.ky, t.kx, t.sy, t.tx, t.ty].map(f64::from));
                    let (left, top, right, bottom) = (ink.left(), ink.top(), ink.right(), ink.bottom());
                    let corners = [(left, top), (right, top), (right, bottom), (left, bottom)];
                    boxes.push(corners.map(|(x, y)| place * Point::new(x.into(), y.into())));
                }
                _ => {}
            }
        }
    }
    let tree = tree(svg);
    let mut boxes = Vec::new();
    collect(tree.root(), Affine::scale(page.width() / f64::from(tree.size().width())), &mut boxes);
    boxes
}
