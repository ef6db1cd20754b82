//! The ring in plan, to a round scale, with upstream at the top.

use kurbo::{Affine, Point, Rect, Vec2};

use super::QUARTERS;
use crate::arch::ring::{Face, Forces};
use crate::arch::{AxisPoint, Side};
use crate::case::ring::analysis::Analysis;
use crate::case::symbols::{self, AXIS, MASONRY, SIZE, Sample, centre_mark, elastic_centre};
use crate::draw::{Align, Axis, Ink, Page, Pen, Plot, Scale, Text};
use crate::language::Language;
use crate::numeric::digits::{RoundStep, power_of_ten, rounded, shortest};

const KERN: Pen = Pen::HAIRLINE.inked(Ink::grey(110));
const THRUST: Pen = Pen::solid(0.6);
/// Room for the words above the ring, for the rock around it, and for the legend below.
const HEAD: f64 = 9.0;
const MARGIN: f64 = 5.0;
const LEGEND: f64 = 9.0;

/// Draws at the top of `area`, and returns the y down to which it has drawn.
pub(super) fn draw(page: &mut Page, area: Rect, analysis: &Analysis, trace: &[Forces], language: Language) -> f64 {
    let parallel = |part: f64| {
        trace.iter().map(move |forces| point(forces.section.centre.offset(part * forces.section.thickness)))
    };
    let outline: Vec<Point> = parallel(0.5).chain(parallel(-0.5).rev()).chain(parallel(0.5).take(1)).collect();
    let thrust = thrust_line(trace);
    let bounds_of = |start: Rect, points: &mut dyn Iterator<Item = Point>| {
        points.fold(start, |bounds, point| bounds.union_pt(point))
    };
    let ring_bounds = bounds_of(Rect::ZERO, &mut outline.iter().copied());
    // Where N is near zero the line of thrust runs off to infinity.
    let reach = ring_bounds.inflate(0.1 * ring_bounds.width(), 0.15 * ring_bounds.width());
    let bounds = bounds_of(ring_bounds, &mut thrust.iter().flatten().copied().filter(|&point| reach.contains(point)));

    let room = Vec2::new(area.width() - 2.0 * MARGIN, area.height() - HEAD - MARGIN - LEGEND);
    let denominator = round_scale(1000.0 * (bounds.width() / room.x).max(bounds.height() / room.y));
    let scale = 1000.0 / denominator;
    let to_page = Affine::new([
        scale,
        0.0,
        0.0,
        -scale,
        area.center().x - scale * bounds.center().x,
        area.y0 + HEAD + scale * bounds.y1,
    ]);
    let frame = to_page.transform_rect_bbox(bounds).inflate(1.0, 1.0);

    page.area(outline.iter().map(|&corner| to_page * corner), MASONRY);
    page.lines("kern", [1.0, -1.0].map(|sign| parallel(sign / 6.0).map(|at| to_page * at).collect()).into(), KERN);
    page.lines("axis", vec![parallel(0.0).map(|at| to_page * at).collect()], AXIS);
    page.lines("ring", vec![outline.iter().map(|&corner| to_page * corner).collect()], Pen::solid(0.3));
    for side in Side::BOTH {
        rock(page, analysis, side, to_page);
    }
    quarter_points(page, analysis, to_page);
    let seen = to_page.inverse().transform_rect_bbox(frame);
    let span = |low, high| Axis { low, high, scale: Scale::Linear };
    let plot = Plot { frame, x: span(seen.x0, seen.x1), y: span(seen.y0, seen.y1) };
    let visible = thrust.iter().flat_map(|piece| plot.polyline(piece.iter().map(|at| (at.x, at.y))).0);
    page.lines("thrust-line", visible.collect(), THRUST);
    let centre = to_page * Point::from(analysis.frame.elastic_centre());
    centre_mark(page, centre);

    let middle = (to_page * Point::ORIGIN).x;
    page.text(Text::new(language.pick("water", "Wasserseite"), SIZE).at((middle, area.y0 + 2.8), Align::Middle));
    let inside = (to_page * point(analysis.ring.section(0.0).face(Face::Air))).y.max(centre.y + 1.0) + 5.0;
    page.text(Text::new(language.pick("air", "Luftseite"), SIZE).at((middle, inside), Align::Middle));
    let baseline = (frame.y1 + MARGIN).max(inside) + LEGEND - 4.0;
    let entries = [
        (Sample::Line(THRUST), language.pick("line of thrust", "Stützlinie")),
        (Sample::Line(AXIS), language.pick("axis", "Achse")),
        (Sample::Line(KERN), language.pick("middle third", "Kern")),
        elastic_centre(language),
    ];
    symbols::legend(page, Point::new(area.x0 + 2.0, baseline), &entries);
    scale_bar(page, Point::new(area.x1 - 4.0, baseline), denominator, language);
    baseline + 2.5
}

fn point(at: AxisPoint) -> Point {
    Point::new(at.x, at.y)
}

/// In pieces, parted where N passes through zero.
fn thrust_line(trace: &[Forces]) -> Vec<Vec<Point>> {
    let pieces = trace.chunk_by(|a, b| a.normal * b.normal > 0.0).filter(|piece| piece.len() > 1);
    pieces
        .map(|piece| piece.iter().map(|forces| point(forces.section.centre.offset(forces.eccentricity()))).collect())
        .collect()
}

/// The least n of a usual scale 1 : n that is `least` or more.
fn round_scale(least: f64) -> f64 {
    let decade = power_of_ten(libm::log10(least).floor() as i32);
    let usual = [1.0, 1.25, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 7.5].map(|digits| rounded(digits * decade, 3));
    usual.into_iter().find(|&n| n >= least).unwrap_or(10.0 * decade)
}

/// The abutment's face, hatched on the side of the rock.
fn rock(page: &mut Page, analysis: &Analysis, side: Side, to_page: Affine) {
    let section = analysis.ring.section(side.sign());
    let [air, water] = [Face::Air, Face::Water].map(|face| to_page * point(section.face(face)));
    let outward = Vec2::new(section.centre.cos, -section.centre.sin) * side.sign();
    let across = Vec2::new(-section.centre.sin, -section.centre.cos);
    symbols::rock(page, air, air.distance(water), across, outward);
}

/// A line across the ring at each, and its name before the water face.
fn quarter_points(page: &mut Page, analysis: &Analysis, to_page: Affine) {
    let mut last = Point::new(f64::NEG_INFINITY, 0.0);
    for (share, name) in QUARTERS {
        let section = analysis.ring.section(analysis.ring.place(share));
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

/// It ends at `end`.
fn scale_bar(page: &mut Page, end: Point, denominator: f64, language: Language) {
    let metres = RoundStep::at_least(10.0 * denominator / 1000.0).size();
    let start = end - (metres * 1000.0 / denominator, 0.0);
    let tick = Vec2::new(0.0, -1.2);
    page.lines("scale", vec![vec![start + tick, start, end, end + tick]], Pen::THIN);
    let number = |value: f64| language.number(&shortest(value));
    page.text(Text::new(&format!("{} m", number(metres)), SIZE).at(start.midpoint(end) + (0.0, -1.4), Align::Middle));
    page.text(Text::new(&format!("1 : {}", number(denominator)), SIZE).centred_on(start - (3.0, 0.0), Align::End));
}
