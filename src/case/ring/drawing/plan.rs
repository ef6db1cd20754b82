//! A ring in plan, to scale, with its line of thrust.

use kurbo::{Affine, Point, Rect, Size, Vec2};

use super::QUARTERS;
use crate::arch::ring::{Face, Forces, Ring};
use crate::arch::{AxisPoint, Side, divisions};
use crate::case::drawing::symbols::{self, AXIS, LegendSymbol, SIZE, centre_mark, elastic_centre};
use crate::case::drawing::view::{RoundScale, bounds_of, draw_body};
use crate::case::ring::analysis::Analysis;
use crate::case::ring::words;
use crate::draw::{Align, Axis, Ink, Page, Pen, Plot, Scale, Text};
use crate::language::Language;

const THRUST: Pen = Pen::solid(0.6);
const KERN: Pen = Pen::HAIRLINE.inked(Ink::grey(110));
/// Room for the words above the ring, for the rock around it, and for the legend below.
const HEAD: f64 = 9.0;
const MARGIN: f64 = 5.0;
const LEGEND: f64 = 9.0;
/// An area narrower than this, in mm, has its scale bar in a row of its own.
const NARROW: f64 = 170.0;

/// Draws at the top of `area`, and returns the y down to which it has drawn.
pub(super) fn draw(page: &mut Page, area: Rect, ring: &Ring, analysis: &Analysis, language: Language) -> f64 {
    let outline = outline(ring);
    let thrust = thrust_line(analysis.trace());
    let of_ring = bounds_of(outline.iter().copied());
    // Where N is near zero the line of thrust runs off to infinity.
    let reach = of_ring.inflate(0.1 * of_ring.width(), 0.15 * of_ring.width());
    let bounds = bounds_of(thrust.iter().flatten().filter(|&&at| reach.contains(at)).chain(&outline).copied());
    let legend = if area.width() < NARROW { LEGEND + 6.0 } else { LEGEND };
    let room = Size::new(area.width() - 2.0 * MARGIN, area.height() - HEAD - MARGIN - legend);
    let scale = RoundScale::fitting(bounds.size(), room);
    let to_page = scale.hanging(bounds, Point::new(area.center().x, area.y0 + HEAD));
    let frame = to_page.transform_rect_bbox(bounds).inflate(1.0, 1.0);

    draw_body(page, "ring", &outline, to_page);
    let drawn = |part: f64| parallel(ring, part).map(|at| to_page * at).collect();
    page.lines("kern", vec![drawn(1.0 / 6.0), drawn(-1.0 / 6.0)], KERN);
    page.lines("axis", vec![drawn(0.0)], AXIS);
    draw_rock(page, ring, to_page);
    quarter_points(page, ring, to_page);
    let seen = to_page.inverse().transform_rect_bbox(frame);
    let span = |low, high| Axis { low, high, scale: Scale::Linear };
    let plot = Plot { frame, x: span(seen.x0, seen.x1), y: span(seen.y0, seen.y1) };
    let visible = thrust.iter().flat_map(|piece| plot.polyline(piece.iter().map(|at| (at.x, at.y))).0);
    page.lines("thrust-line", visible.collect(), THRUST);
    let centre = to_page * Point::from(analysis.frame.elastic_centre());
    centre_mark(page, centre);

    let middle = (to_page * Point::ORIGIN).x;
    page.text(Text::new(words::WATER_SIDE.get(language), SIZE).at((middle, area.y0 + 2.8), Align::Middle));
    let inside = (to_page * point(ring.section(0.0).face(Face::Air))).y.max(centre.y + 1.0) + 5.0;
    page.text(Text::new(words::AIR_SIDE.get(language), SIZE).at((middle, inside), Align::Middle));
    let baseline = (frame.y1 + MARGIN).max(inside) + LEGEND - 4.0;
    let entries = [
        (LegendSymbol::Line(THRUST), words::LINE_OF_THRUST.get(language)),
        (LegendSymbol::Line(AXIS), words::AXIS_IN_LEGEND.get(language)),
        (LegendSymbol::Line(KERN), words::MIDDLE_THIRD.get(language)),
        elastic_centre(language),
    ];
    symbols::legend(page, Point::new(area.x0 + 2.0, baseline), &entries);
    scale.draw_bar(page, Point::new(area.x1 - 4.0, baseline + legend - LEGEND), language);
    baseline + legend - LEGEND + 2.5
}

pub(in crate::case) fn point(at: AxisPoint) -> Point {
    Point::new(at.x, at.y)
}

/// The line that lies this `part` of the thickness upstream of the centres, from left to right.
fn parallel(ring: &Ring, part: f64) -> impl DoubleEndedIterator<Item = Point> {
    let mut places: Vec<f64> = divisions(100).chain(ring.panels([]).edges().iter().copied()).collect();
    places.sort_by(f64::total_cmp);
    let sections = places.into_iter().map(|t| ring.section(t));
    sections.map(move |section| point(section.centre.offset(part * section.thickness)))
}

/// The water face from left to right, and the air face back to the start.
pub(in crate::case) fn outline(ring: &Ring) -> Vec<Point> {
    parallel(ring, 0.5).chain(parallel(ring, -0.5).rev()).chain(parallel(ring, 0.5).take(1)).collect()
}

/// The line of thrust in pieces, which are parted where N passes through zero.
fn thrust_line(trace: &[Forces]) -> Vec<Vec<Point>> {
    let pieces = trace.chunk_by(|a, b| a.normal * b.normal > 0.0).filter(|piece| piece.len() > 1);
    pieces.map(|piece| piece.iter().map(|at| point(at.section.centre.offset(at.eccentricity()))).collect()).collect()
}

/// The abutments' faces, hatched on the side of the rock.
pub(in crate::case) fn draw_rock(page: &mut Page, ring: &Ring, to_page: Affine) {
    for side in Side::BOTH {
        let section = ring.section(side.sign());
        let [air, water] = [Face::Air, Face::Water].map(|face| to_page * point(section.face(face)));
        let outward = Vec2::new(section.centre.cos, -section.centre.sin) * side.sign();
        symbols::rock(page, air, air.distance(water), Vec2::new(-section.centre.sin, -section.centre.cos), outward);
    }
}

/// Draws a line across the ring at each quarter point, and writes its name before the water face.
fn quarter_points(page: &mut Page, ring: &Ring, to_page: Affine) {
    let mut last = Point::new(f64::NEG_INFINITY, 0.0);
    for (share, name) in divisions(4).zip(QUARTERS) {
        let section = ring.section(ring.place(share));
        let [air, water] = [Face::Air, Face::Water].map(|face| to_page * point(section.face(face)));
        let outward = Vec2::new(-section.centre.sin, -section.centre.cos);
        page.line([air, water + outward], KERN);
        let place = water + outward * if share.abs() == 1.0 { 4.2 } else { 3.0 };
        if place.distance(last) > 4.0 {
            page.text(Text::new(name, SIZE).centred_on(place, Align::Middle));
            last = place;
        }
    }
}
