//! Reads a chart with a ruler. It knows only what is printed: the numbers at the edges, the curves and their labels.

use kurbo::{Point, Rect};

use crate::sheets::reading::{Ruler, distance, rulers};
use crate::support::svg::{Drawing, Label, Path};

pub struct PrintedChart {
    pub x: Ruler,
    pub y: Ruler,
    pub frame: Rect,
    /// The caption of the x axis.
    pub x_caption: String,
    /// Each curve with the value on its label, in rising order. A single curve has no value.
    pub curves: Vec<(f64, Vec<Vec<Point>>)>,
}

impl PrintedChart {
    pub fn read(drawing: &Drawing) -> Self {
        let paths: Vec<&Path> = drawing.paths("curve").collect();
        let pointers: Vec<&Vec<Point>> = drawing.paths("pointer").flat_map(|path| &path.lines).collect();
        let gap = |label: &Label, end: Point| label.centre().distance(end);
        let labelled = |label: &Label| {
            // A pointer belongs to the label that is nearest to its end.
            let is_own = |line: &&&Vec<Point>| {
                drawing.labels("curve-label").all(|other| gap(other, line[1]) >= gap(label, line[1]))
            };
            let place = pointers.iter().find(is_own).map_or(label.centre(), |line| line[0]);
            let path = paths.iter().min_by(|a, b| distance(a, place).total_cmp(&distance(b, place))).unwrap();
            (if paths.len() == 1 { f64::NAN } else { label.number() }, path.lines.clone())
        };
        let mut curves: Vec<_> = drawing.labels("curve-label").map(labelled).collect();
        curves.sort_by(|a, b| a.0.total_cmp(&b.0));
        assert_eq!(curves.len(), paths.len());
        let (x, y) = rulers(drawing);
        let x_caption = drawing.labels("caption").next().unwrap().content.clone();
        Self { x, y, frame: drawing.frame(), x_caption, curves }
    }

    /// The y on the paper at the x `place`, for a curve at `value`. Between two curves the distance is divided evenly.
    pub fn height(&self, place: f64, value: f64) -> Option<f64> {
        if let [(_, only)] = &self.curves[..] {
            return crossing(only, place);
        }
        let above = self.curves.partition_point(|curve| curve.0 < value).clamp(1, self.curves.len() - 1);
        let ((low, one), (high, other)) = (&self.curves[above - 1], &self.curves[above]);
        let (one, other) = (crossing(one, place)?, crossing(other, place)?);
        Some(one + (other - one) * (value - low) / (high - low))
    }

    /// The value that is read if the ruler is laid and read wrongly by `slip`, in millimetres along x and y.
    pub fn value(&self, x: f64, curve: f64, slip: [f64; 2]) -> f64 {
        let place = (self.x.place(x) + slip[0]).clamp(self.frame.x0, self.frame.x1);
        self.y.value(self.height(place, curve).unwrap() + slip[1])
    }
}

fn crossing(pieces: &[Vec<Point>], x: f64) -> Option<f64> {
    let piece = pieces.iter().find(|piece| piece[0].x <= x && x <= piece[piece.len() - 1].x)?;
    let right = piece.partition_point(|point| point.x < x).max(1);
    let (from, to) = (piece[right - 1], piece[right]);
    Some(from.y + (to.y - from.y) * (x - from.x) / (to.x - from.x))
}
