//! Up to two lines of remarks between a drawing and the foot of its page.
//!
//! They take no room from the drawing, so a chart's frame lies where it does on prints without them. The first line
//! fits into the gap above the foot. For a second one the foot moves down into the margin.

use kurbo::Rect;

use super::{Align, Item, Page, Text, wrap};

const SIZE: f64 = 2.2;
const PITCH: f64 = 3.0;
/// The distance from the lower edge of the drawing to the first baseline.
const DROP: f64 = 2.6;

impl Page {
    /// Sets `remark` under `area`, which a title block has left, and then `caution` in bold. Both are markup.
    pub(crate) fn remarks(&mut self, area: Rect, remark: &str, caution: Option<&str>) {
        let plain = |markup: &str| Text::new(markup, SIZE).class("remark");
        let mut lines = wrap(remark, plain, area.width(), 2);
        if caution.is_some() || lines.iter().any(|line| line.is_cut) {
            lines = vec![plain(remark).shrunk_to(area.width())];
        }
        lines.extend(caution.map(|markup| plain(markup).bold().class("caution").shrunk_to(area.width())));
        for item in &mut self.items {
            match item {
                Item::Text(text) if text.class == "foot" && lines.len() > 1 => text.position.y += PITCH,
                _ => {}
            }
        }
        for (index, line) in lines.into_iter().enumerate() {
            self.text(line.at((area.x0, area.y1 + DROP + PITCH * index as f64), Align::Start));
        }
    }
}
