//! Finds a place for each curve's label.
//!
//! The labels stand in one column, or in one row for steep curves, where the curves are furthest
//! apart. One that does not fit there slides along its curve, then shrinks, and at last stands
//! beside it with a pointer.

use std::cell::Cell;

use kurbo::{Line, Point, Rect, Vec2};

use super::{Align, Pen, Quad, Text, Trace, even_steps};
use crate::numeric::Angle;
use crate::sorting::SortBy;

const SIZE: f64 = 2.6;
const SMALL_SIZE: f64 = 2.0;
/// Between a label's ink and the next label or the frame.
const CLEARANCE: f64 = 0.7;
/// How many segments the search for clear places may look at, which only oscillating curves use up.
/// The remaining labels then stand on their curves, though they hide a little of others.
const MOST_SEGMENTS_SEEN: usize = 50_000_000;

/// A curve to draw and label.
#[derive(Clone, Debug)]
pub(crate) struct Curve {
    pub(crate) trace: Trace,
    pub(crate) pen: Pen,
    /// Markups to choose from, the best first; none for no label.
    pub(crate) labels: Vec<String>,
    /// Names it in the SVG, as in `phi_k=30`.
    pub(crate) name: String,
}

pub(super) struct Label {
    /// The index of its curve.
    pub(super) curve: usize,
    pub(super) text: Text,
    /// From the curve to a label that stands beside it.
    pub(super) pointer: Option<Line>,
}

struct Placer<'a> {
    frame: Rect,
    curves: &'a [Curve],
    /// Labels so far, and whatever else they must keep clear of.
    taken: Vec<Quad>,
    segments_seen: Cell<usize>,
}

/// The labels, and how many found no place. `column` is the x at which they should stand.
pub(super) fn place(frame: Rect, curves: &[Curve], column: Option<f64>, obstacles: &[Quad]) -> (Vec<Label>, usize) {
    let mut placer = Placer { frame, curves, taken: obstacles.to_vec(), segments_seen: Cell::new(0) };
    let stations: Vec<Vec<Station>> = curves.iter().map(|curve| stations(&curve.trace)).collect();
    let lane = column.map_or_else(|| placer.widest_lane(&stations), Lane::Column);
    let mut waiting: Vec<(usize, Vec<Station>)> = stations.into_iter().enumerate().collect();
    waiting.retain(|(index, stations)| !stations.is_empty() && !curves[*index].labels.is_empty());
    // A short curve has the fewest places to choose from, so it chooses first.
    waiting.sort_by_rank(|(_, stations)| stations.len().min(40));
    for (_, stations) in &mut waiting {
        stations.sort_by_number(|item| lane.distance(item.point));
    }
    let mut labels = Vec::new();
    for manner in [Manner::OnCurve(SIZE), Manner::OnCurve(SMALL_SIZE), Manner::Beside, Manner::Covering] {
        waiting.retain(|(index, stations)| {
            let Some(label) = placer.find(*index, stations, manner) else { return true };
            placer.taken.push(label.text.outline(0.0));
            placer.taken.extend(label.pointer.map(Quad::around));
            labels.push(label);
            false
        });
    }
    (labels, waiting.len())
}

/// The line along which the labels gather: at this x, or at this y.
#[derive(Clone, Copy)]
enum Lane {
    Column(f64),
    Row(f64),
}

impl Lane {
    /// `vector` as its parts across the lane and along it.
    fn split(self, vector: Vec2) -> (f64, f64) {
        match self {
            Self::Column(_) => (vector.x, vector.y),
            Self::Row(_) => (vector.y, vector.x),
        }
    }

    fn distance(self, point: Point) -> f64 {
        let (Self::Column(at) | Self::Row(at)) = self;
        (self.split(point.to_vec2()).0 - at).abs()
    }
}

#[derive(Clone, Copy)]
enum Manner {
    /// In a gap of its own curve, at this size, clear of the others.
    OnCurve(f64),
    /// Clear of all curves, with a pointer.
    Beside,
    /// On or beside its curve, though it hides a little of others.
    Covering,
}

/// A point of a curve, and its direction there.
#[derive(Clone, Copy)]
struct Station {
    point: Point,
    direction: Vec2,
}

/// One station for each millimetre of the curve.
fn stations(trace: &Trace) -> Vec<Station> {
    let mut stations = Vec::new();
    for piece in &trace.0 {
        let mut points = vec![piece[0]];
        points.extend(
            even_steps(piece, 1.0).into_iter().map(|(line, along)| line.p0.lerp(line.p1, along / line.length())),
        );
        points.extend(piece.last());
        let chord = |index: usize| points[(index + 3).min(points.len() - 1)] - points[index.saturating_sub(3)];
        stations.extend(
            (0..points.len())
                .map(|index| Station { point: points[index], direction: chord(index) / chord(index).hypot2().sqrt() }),
        );
    }
    stations.retain(|station| station.direction.is_finite());
    // An oscillating formula can give a curve that is metres long.
    let stride = stations.len() / 1000 + 1;
    stations.into_iter().step_by(stride).collect()
}

impl Placer<'_> {
    /// The lane that most curves cross, with the most room between them.
    fn widest_lane(&self, stations: &[Vec<Station>]) -> Lane {
        let inner = self.frame.inflate(-2.5, -2.5);
        let is_open = |point: Point| {
            inner.contains(point) && !self.taken.iter().any(|quad| quad.bounds().inflate(5.0, 1.0).contains(point))
        };
        let merit = |lane: Lane| {
            let crossing =
                |stations: &Vec<Station>| stations.iter().copied().find(|station| lane.distance(station.point) <= 0.5);
            let crossings = stations.iter().filter_map(crossing).filter(|station| is_open(station.point));
            // Where each curve crosses, and how squarely.
            let mut crossings: Vec<(f64, f64)> = crossings
                .map(|station| (lane.split(station.point.to_vec2()).1, lane.split(station.direction).0.abs()))
                .collect();
            crossings.sort_by_number(|item| item.0);
            let gaps = crossings.windows(2).map(|pair| (pair[1].0 - pair[0].0) * pair[0].1);
            gaps.map(|gap| (gap / 3.6).min(1.0) + 0.3 * gap / (gap + 6.0)).sum::<f64>() + 0.5 * crossings.len() as f64
        };
        let shares = (0..=12).map(|twelfth| 0.07 + 0.86 * f64::from(twelfth) / 12.0);
        let Rect { x0, y0, x1, y1 } = self.frame;
        let rows = shares.clone().map(|share| Lane::Row(y0 + share * (y1 - y0)));
        let lanes = rows.chain(shares.map(|share| Lane::Column(x0 + share * (x1 - x0))));
        lanes
            .map(|lane| (lane, merit(lane)))
            .max_by(|a, b| a.1.total_cmp(&b.1))
            .map_or(Lane::Column(x1), |(lane, _)| lane)
    }

    fn find(&self, index: usize, stations: &[Station], manner: Manner) -> Option<Label> {
        let markups = &self.curves[index].labels;
        let text = |markup: &String, size: f64| Text::new(markup, size).class("curve-label");
        let on_curve = |text: &Text, stations: &[Station], may_cover: bool| {
            let turned = |station: &Station| {
                let turn = Angle::from_radians(libm::atan2(station.direction.y, station.direction.x));
                text.clone().turned(turn).centred_on(station.point, Align::Middle)
            };
            let fits = |text: &Text| self.is_free(text) && (may_cover || !self.hides_curve(text, Some(index)));
            stations.iter().map(turned).find(fits).map(|text| Label { curve: index, text, pointer: None })
        };
        let shortest = text(markups.last()?, SMALL_SIZE);
        match manner {
            Manner::OnCurve(size) => markups.iter().enumerate().find_map(|(choice, markup)| {
                // A long form is not worth leaving the lane for.
                let reach = if choice + 1 < markups.len() { stations.len().min(16) } else { stations.len() };
                on_curve(&text(markup, size), &stations[..reach], false)
            }),
            Manner::Beside => self.beside(&shortest, index, stations, false),
            Manner::Covering => {
                on_curve(&shortest, stations, true).or_else(|| self.beside(&shortest, index, stations, true))
            }
        }
    }

    fn beside(&self, text: &Text, index: usize, stations: &[Station], may_cover: bool) -> Option<Label> {
        // The pointer should start where it can mean only this curve.
        let mut starts: Vec<(f64, Station)> =
            stations.iter().step_by(3).map(|&station| (self.solitude(index, station), station)).collect();
        starts.sort_by_number(|item| -item.0);
        let solitary = starts.partition_point(|start| may_cover || start.0 >= 0.6 * starts[0].0);
        let distances: &[f64] = if may_cover { &[5.0, 9.0, 14.0, 20.0, 28.0, 40.0, 60.0] } else { &[5.0, 8.0, 12.0] };
        let ways = distances.iter().flat_map(|&distance| {
            starts[..solitary].iter().flat_map(move |start| [(start.1, -distance), (start.1, distance)])
        });
        ways.into_iter().find_map(|(station, distance)| {
            let across = station.direction.turn_90() * distance.signum();
            let centre = station.point + across * distance.abs();
            let text = text.clone().centred_on(centre, Align::Middle);
            let half = text.patch().bounds().size() / 2.0;
            let pointer = Line::new(
                station.point,
                centre - across * (half.width / across.x.abs()).min(half.height / across.y.abs()),
            );
            let is_clear = || !self.hides_curve(&text, None) && !self.taken.iter().any(|quad| quad.meets_line(pointer));
            (self.is_free(&text) && (may_cover || is_clear())).then_some(Label {
                curve: index,
                text,
                pointer: Some(pointer),
            })
        })
    }

    /// The distance to the nearest other curve, up to 2 mm.
    fn solitude(&self, index: usize, station: Station) -> f64 {
        let Point { x, y } = station.point;
        let others = self.segments_between(x, x, Some(index)).filter(|line| line.p0.x <= x && x < line.p1.x);
        let heights = others.map(|line| line.p0.lerp(line.p1, (x - line.p0.x) / (line.p1.x - line.p0.x)).y);
        heights.map(|other| (other - y).abs() * station.direction.x.abs()).fold(2.0, f64::min)
    }

    fn is_exhausted(&self) -> bool {
        self.segments_seen.get() > MOST_SEGMENTS_SEEN
    }

    /// Those of all curves but `except`, as long as the search may go on.
    fn segments_between(&self, left: f64, right: f64, except: Option<usize>) -> impl Iterator<Item = Line> {
        let count = |seen: usize| self.segments_seen.set(self.segments_seen.get() + seen);
        let others = self.curves.iter().enumerate().filter(move |(index, _)| Some(*index) != except);
        others
            .take_while(|_| !self.is_exhausted())
            .inspect(move |(_, curve)| count(curve.trace.0.len()))
            .flat_map(move |(_, curve)| curve.trace.segments_between(left, right))
            .inspect(move |_| count(1))
    }

    fn is_free(&self, text: &Text) -> bool {
        let room = text.outline(CLEARANCE);
        self.frame.contains_rect(room.bounds())
            && !self.taken.iter().any(|quad| quad.bounds().overlaps(room.bounds()) && quad.meets(&room))
    }

    fn hides_curve(&self, text: &Text, except: Option<usize>) -> bool {
        let room = text.outline(0.6);
        let bounds = room.bounds();
        let mut near = self.segments_between(bounds.x0, bounds.x1, except);
        near.any(|line| {
            line.p0.y.max(line.p1.y) >= bounds.y0 && line.p0.y.min(line.p1.y) <= bounds.y1 && room.meets_line(line)
        })
    }
}
