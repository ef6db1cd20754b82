//! A family of curves, two of which stand in place of a scale.

use kurbo::Line;

use super::Spine;
use crate::draw::{Item, Page, Pen, Tick};

/// Each rank's pen width and class in the SVG.
pub(super) const STYLES: [(f64, &str); 3] = [(0.07, "fine-curve"), (0.13, "middle-curve"), (0.22, "numbered-curve")];

pub(crate) struct Family {
    /// For programs that read the SVG.
    pub(crate) name: String,
    pub(crate) symbol: String,
    /// In rising order of value. Each runs along the range of the other family's input.
    pub(crate) curves: Vec<(Tick, Spine)>,
}

impl Family {
    /// Its curves in short straight pieces.
    pub(super) fn strokes(&self) -> Vec<Line> {
        let pieces =
            |spine: &Spine| spine.points(3.0).windows(2).map(|ends| Line::new(ends[0], ends[1])).collect::<Vec<_>>();
        self.curves.iter().flat_map(|(_, spine)| pieces(spine)).collect()
    }

    pub(super) fn draw(&self, page: &mut Page) {
        for (tick, spine) in &self.curves {
            let ((width, class), lines) =
                (STYLES[tick.rank as usize], vec![spine.polyline(spine.axis.low, spine.axis.high)]);
            let name = Some(format!("{}={}", self.name, crate::numeric::digits::shortest(tick.value)));
            page.items.push(Item::Lines { lines, pen: Pen::solid(width), class, name });
        }
    }
}
