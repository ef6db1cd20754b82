//! A user's measurements or designs on a chart, drawn through plotters as a program's own series would be.

use kurbo::{Point, Rect, Size};
use plotters::prelude::{BLACK, Circle, Color, EmptyElement, IntoFont, Rectangle, WHITE};
use plotters::style::text_anchor::{HPos, Pos, VPos};
use serde::{Deserialize, Serialize};

use crate::draw::{Curve, Page, PageBackend, Plot, Quad, Room, Text, label_boxes, literal};
use crate::error::{Result, excerpt};
use crate::limits::Limit;
use crate::numeric::digits::{rounded, tidy};

/// The radius of a dot, the width of the white rim that parts it from a curve, and the em of its name, in millimetres.
const RADIUS: f64 = 0.8;
const RIM: f64 = 0.3;
const NAME_SIZE: f64 = 2.6;
/// A warning names at most this many points, and counts the rest.
const MOST_NAMED: usize = 8;
/// So many digits of its place tell a point in a warning.
const NAMED_DIGITS: usize = 6;

#[derive(Clone, Debug, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct NamedPoint {
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub(crate) name: String,
    pub(crate) x: f64,
    pub(crate) y: f64,
}

/// The points inside a frame, each with the box of its name.
pub(super) struct PlacedPoints<'a> {
    placed: Vec<(&'a NamedPoint, Option<Rect>)>,
    pub(super) warnings: Vec<String>,
}

impl<'a> PlacedPoints<'a> {
    /// Adds the dots and names to what is `taken`, so that the curves' labels keep off them.
    pub(super) fn new(points: &'a [NamedPoint], plot: &Plot, curves: &[Curve], room: &mut Room) -> Result<Self> {
        // Each name is tried against all before it, so the work grows with the square of their number.
        Limit::ChartPoints.check(points.len() as u64)?;
        let (inside, outside): (Vec<_>, Vec<_>) =
            points.iter().partition(|point| plot.x.contains(point.x) && plot.y.contains(point.y));
        let sized = |point: &&NamedPoint| {
            let width = Text::new(&literal(&point.name), NAME_SIZE).width();
            (plot.point(point.x, point.y), (width > 0.0).then(|| Size::new(width + 0.8, 1.25 * NAME_SIZE)))
        };
        let dots: Vec<(Point, Option<Size>)> = inside.iter().map(sized).collect();
        room.taken.extend(
            dots.iter().map(|&(centre, _)| Quad::from(Rect::from_center_size(centre, (2.0 * RADIUS, 2.0 * RADIUS)))),
        );
        let placed: Vec<_> = inside.into_iter().zip(label_boxes(&dots, curves, room)).collect();
        let crowded =
            placed.iter().filter(|(point, area)| area.is_none() && !point.name.is_empty()).map(|&(point, _)| point);
        let warnings = [
            warning("points outside the frame are not drawn", outside),
            warning("there is no room for the names of these points", crowded.collect()),
        ];
        Ok(Self { placed, warnings: warnings.into_iter().flatten().collect() })
    }

    pub(super) fn draw(&self, plot: &Plot, page: &mut Page) {
        let font = ("sans-serif", PageBackend::font_size(NAME_SIZE)).into_font();
        let style = font.color(&BLACK).pos(Pos::new(HPos::Center, VPos::Center));
        // A page cannot fail to take what is drawn on it.
        let _ = page.draw_in_axes(plot, |axes| {
            for &(point, area) in &self.placed {
                let (anchor, centre) = (|| EmptyElement::at((point.x, point.y)), plot.point(point.x, point.y));
                let offset = |to: Point| (PageBackend::pixels(to.x - centre.x), PageBackend::pixels(to.y - centre.y));
                if let Some(area) = area {
                    let patch =
                        Rectangle::new([offset(area.origin()), offset(Point::new(area.x1, area.y1))], WHITE.filled());
                    let name = plotters::element::Text::new(point.name.clone(), offset(area.center()), style.clone());
                    axes.draw(&(anchor() + patch + name))?;
                }
                axes.draw(&(anchor() + Circle::new((0, 0), PageBackend::pixels(RADIUS + RIM), WHITE.filled())))?;
            }
            let dot = |point: &NamedPoint| Circle::new((point.x, point.y), PageBackend::pixels(RADIUS), BLACK.filled());
            self.placed.iter().try_for_each(|(point, _)| axes.draw(&dot(point)))
        });
    }
}

fn warning(what: &str, points: Vec<&NamedPoint>) -> Option<String> {
    let described = |point: &&NamedPoint| {
        let [x, y] = [point.x, point.y].map(|value| tidy(rounded(value, NAMED_DIGITS)));
        format!("{} ({x}, {y})", excerpt(&point.name)).trim().to_owned()
    };
    let mut names: Vec<String> = points.iter().take(MOST_NAMED).map(described).collect();
    names.extend((points.len() > MOST_NAMED).then(|| format!("and {} more", points.len() - MOST_NAMED)));
    (!points.is_empty()).then(|| format!("{what}: {}", names.join(", ")))
}
