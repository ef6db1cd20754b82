//! A family of curves, two of which stand in place of a scale.

use kurbo::Line;

use super::{OBSTACLE_PITCH, Spine};
use crate::draw::{Item, Page, Pen, Rank, Tick};
use crate::numeric::digits::shortest;

/// The pen of a net's curve, and of a line in a grid.
pub(super) fn curve_pen(rank: Rank) -> Pen {
    Pen::solid(match rank {
        Rank::Fine => 0.07,
        Rank::Middle => 0.13,
        Rank::Numbered => 0.22,
    })
}

pub(crate) struct NetFamily {
    /// The name by which a program finds the curves in the SVG.
    pub(crate) name: String,
    pub(crate) symbol: String,
    /// The curves, in rising order of value. Each runs along the range of the other family's input.
    pub(crate) curves: Vec<(Tick, Spine)>,
}

impl NetFamily {
    /// Its curves in short straight pieces.
    pub(super) fn strokes(&self) -> Vec<Line> {
        let pieces = |spine: &Spine| {
            spine.points(OBSTACLE_PITCH).windows(2).map(|ends| Line::new(ends[0], ends[1])).collect::<Vec<_>>()
        };
        self.curves.iter().flat_map(|(_, spine)| pieces(spine)).collect()
    }

    pub(super) fn draw(&self, page: &mut Page) {
        for (tick, spine) in &self.curves {
            let class = match tick.rank {
                Rank::Fine => "fine-curve",
                Rank::Middle => "middle-curve",
                Rank::Numbered => "numbered-curve",
            };
            let lines = vec![spine.polyline(spine.axis.low, spine.axis.high)];
            let name = Some(format!("{}={}", self.name, shortest(tick.value)));
            page.items.push(Item::Lines { lines, pen: curve_pen(tick.rank), class, name });
        }
    }
}
