//! How wide and how dark the curves are drawn.

use super::series::window;
use super::strip::InkStrip;
use crate::compare::scan::ridge::{nearest, ridges};
use crate::compare::statistics::{median, quantile};

/// How a curve is drawn.
#[derive(Clone, Copy, Debug)]
pub(super) struct DrawnPen {
    /// The width of its line, in dots.
    pub(super) width: f64,
    /// The darkness of its line, as a share of the darkest ink.
    pub(super) opacity: f32,
}

impl DrawnPen {
    /// What is fainter than this is noise, on any page.
    const FAINTEST: f32 = 0.12;
    /// A pen is at least this many times as dark as the noise of the paper.
    const ABOVE_NOISE: f32 = 5.0;
    /// The pen that is assumed for a page on which no curve is in its place.
    const USUAL: Self = Self { width: 3.5, opacity: 0.6 };
    /// A line may fade to this share of its pen's opacity.
    const MOST_FADED: f32 = 0.45;

    /// What is fainter than this was not drawn with this pen.
    pub(super) fn faintest(self) -> f32 {
        (Self::MOST_FADED * self.opacity).max(Self::FAINTEST)
    }

    /// The pen of the lines that lie in the true curves' places.
    pub(super) fn of_chart(strips: &[InkStrip], near: f64) -> Self {
        let stations =
            strips.iter().flat_map(|strip| (0..strip.opacity.height).step_by(3).map(move |station| (strip, station)));
        let lines: Vec<Self> = stations
            .clone()
            .filter_map(|(strip, station)| Self::at(strip, station, strip.middle as f64, near))
            .collect();
        let are_enough = 8 * lines.len() > stations.clone().count();
        let pen = if are_enough { Self::usual(lines).unwrap_or(Self::USUAL) } else { Self::USUAL };
        let paper = median(stations.flat_map(|(strip, station)| strip.opacity.row(station)).copied()).unwrap_or(0.0);
        Self { opacity: pen.opacity.max(Self::ABOVE_NOISE * paper).min(1.0), ..pen }
    }

    /// The line that passes `within` so many dots of `column`.
    pub(super) fn at(strip: &InkStrip, station: usize, column: f64, within: f64) -> Option<Self> {
        // Half the width of the widest line.
        const REACH: usize = 12;
        let columns = window(column as usize, REACH + within as usize, strip.opacity.width);
        let lines = ridges(strip.opacity.row(station).get(columns.clone())?, Self::FAINTEST, REACH);
        nearest(&lines, column - columns.start as f64, within)
            .map(|line| Self { width: line.width, opacity: line.height })
    }

    /// The pen that many measurements along `lines` show. The fainter half are ends of dashes and crossings.
    pub(super) fn usual(lines: Vec<Self>) -> Option<Self> {
        let opacity = quantile(lines.iter().map(|line| line.opacity), 0.7)?;
        Some(Self {
            width: median(lines.iter().filter(|line| line.opacity > 0.8 * opacity).map(|line| line.width))?,
            opacity,
        })
    }
}
