//! A page as a list of things to draw, back to front.

use kurbo::{Line, Point, Rect, Size, TranslateScale};

use super::Text;
use super::{Ink, Pen};

#[derive(Clone, Debug)]
pub(crate) enum Item {
    /// Polylines. The class and the name go into the SVG, for programs that read it.
    Lines {
        lines: Vec<Vec<Point>>,
        pen: Pen,
        class: &'static str,
        name: Option<String>,
    },
    /// A filled polygon.
    Area {
        corners: Vec<Point>,
        ink: Ink,
    },
    Circle {
        centre: Point,
        radius: f64,
        fill: Option<Ink>,
        pen: Option<Pen>,
    },
    Text(Text),
}

#[derive(Clone, Debug)]
pub(crate) struct Page {
    pub(crate) size: Size,
    /// Plain text, for the file's metadata and bookmarks.
    pub(crate) title: String,
    pub(crate) items: Vec<Item>,
}

impl Page {
    pub(crate) fn new(size: Size) -> Self {
        Self { size, title: String::new(), items: Vec::new() }
    }

    /// What the margins leave; the left one has room for binding.
    pub(crate) fn printable(&self) -> Rect {
        Rect::new(17.0, 11.0, self.size.width - 10.0, self.size.height - 9.0)
    }

    pub(crate) fn line(&mut self, points: impl IntoIterator<Item = impl Into<Point>>, pen: Pen) {
        self.lines("", vec![points.into_iter().map(Into::into).collect()], pen);
    }

    pub(crate) fn lines(&mut self, class: &'static str, lines: Vec<Vec<Point>>, pen: Pen) {
        if !lines.is_empty() {
            self.items.push(Item::Lines { lines, pen, class, name: None });
        }
    }

    pub(crate) fn segments(&mut self, class: &'static str, segments: impl IntoIterator<Item = Line>, pen: Pen) {
        self.lines(class, segments.into_iter().map(|line| vec![line.p0, line.p1]).collect(), pen);
    }

    pub(crate) fn outline(&mut self, class: &'static str, Rect { x0, y0, x1, y1 }: Rect, pen: Pen) {
        self.lines(class, vec![[(x0, y0), (x1, y0), (x1, y1), (x0, y1), (x0, y0)].map(Point::from).into()], pen);
    }

    pub(crate) fn area(&mut self, corners: impl IntoIterator<Item = impl Into<Point>>, ink: Ink) {
        self.items.push(Item::Area { corners: corners.into_iter().map(Into::into).collect(), ink });
    }

    /// A small open circle that marks a point.
    pub(crate) fn ring(&mut self, centre: Point) {
        self.items.push(Item::Circle { centre, radius: 0.8, fill: None, pen: Some(Pen::THIN) });
    }

    pub(crate) fn text(&mut self, text: Text) {
        if !text.is_empty() {
            self.items.push(Item::Text(text));
        }
    }

    /// Adds `items`, moved and enlarged. Their texts and lines grow with them.
    pub(crate) fn place(&mut self, items: impl IntoIterator<Item = Item>, map: TranslateScale) {
        for mut item in items {
            match &mut item {
                Item::Lines { lines, pen, .. } => {
                    lines.iter_mut().flatten().for_each(|point| *point = map * *point);
                    pen.width *= map.scale;
                }
                Item::Area { corners, .. } => corners.iter_mut().for_each(|point| *point = map * *point),
                Item::Circle { centre, radius, .. } => (*centre, *radius) = (map * *centre, map.scale * *radius),
                Item::Text(text) => (text.position, text.size) = (map * text.position, map.scale * text.size),
            }
            self.items.push(item);
        }
    }

    /// Text on a white patch that hides what lies under it.
    pub(crate) fn label(&mut self, text: Text) {
        self.area(text.patch().0, Ink::WHITE);
        self.text(text);
    }
}
