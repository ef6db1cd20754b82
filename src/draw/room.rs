//! What is still free of a drawing. Every label takes the first of its places that is.

use kurbo::{Line, Rect};

use super::{Quad, Text};

#[derive(Clone)]
pub(crate) struct Room {
    pub(crate) frame: Rect,
    /// The labels so far, and whatever else they must keep clear of.
    pub(crate) taken: Vec<Quad>,
    pub(crate) strokes: Vec<Line>,
}

impl Room {
    pub(crate) fn within(frame: Rect) -> Self {
        Self { frame, taken: Vec::new(), strokes: Vec::new() }
    }

    pub(crate) fn boundless() -> Self {
        Self::within(Rect::new(f64::MIN, f64::MIN, f64::MAX, f64::MAX))
    }

    pub(crate) fn is_free(&self, outline: &Quad) -> bool {
        let bounds = outline.bounds();
        self.frame.contains_rect(bounds)
            && !self.taken.iter().any(|other| bounds.overlaps(other.bounds()) && outline.meets(other))
            && !is_struck(outline, &self.strokes)
    }

    /// The first of a text's `places` that has this `clearance` all around.
    pub(crate) fn first_free(&self, mut places: impl Iterator<Item = Text>, clearance: f64) -> Option<Text> {
        places.find(|text| self.is_free(&text.outline(clearance)))
    }
}

pub(crate) fn is_struck(outline: &Quad, lines: &[Line]) -> bool {
    let bounds = outline.bounds();
    lines.iter().any(|line| bounds.overlaps(Rect::from_points(line.p0, line.p1)) && outline.meets_line(*line))
}
