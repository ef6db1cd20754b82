//! The layout of one net beside scales for the third input and the result.

use kurbo::{Affine, Point, Rect};

use super::Plan;
use super::net::{AnyForm, Candidate, NOISE, Net, unevenness};
use super::space::with;
use crate::draw::Axis;
use crate::draw::nomogram::Spine;
use crate::sheet::nomogram::merit::{POINTS, cut_fault, levels_of};
use crate::sheet::nomogram::projection::Projection;
use crate::sheet::nomogram::surface::even;

/// The points along each side of the net by which a layout is judged.
const SIDE: usize = 9;
/// A net that is narrower than this, in millimetres, cannot be read.
const LEAST_WIDTH: f64 = 10.0;
/// The weight of a narrow net or a short scale beside that of a slip of the hand.
const NARROWNESS: f64 = 0.4;
/// A net counts as folded if more than this share of its cells lie the wrong way round.
const MOST_TURNED_CELLS: f64 = 0.05;

/// The row and the column of a point of the net. Every other row runs backward, so each point is near the one before.
fn winding(index: usize) -> [usize; 2] {
    let (row, column) = (index / SIDE, index % SIDE);
    [row, if row % 2 == 0 { column } else { SIDE - 1 - column }]
}

pub(super) fn laid_out(form: AnyForm, results: Axis, field: Rect, to_page: Affine) -> Option<Candidate> {
    let (space, single, levels) = (form.lattice().space, form.lattice().single, levels_of(results));
    let range = space.ranges[single];
    let nodes: Vec<Vec<f64>> = (0..SIDE * SIDE)
        .map(|index| form.lattice().inputs_at(winding(index).map(|step| step as f64 / (SIDE - 1) as f64)))
        .collect();
    let points = [
        even(POINTS).map(|share| form.of_scale(range.value(share))).collect::<Vec<_>>(),
        nodes.iter().map(|inputs| form.of_net(inputs)).collect(),
        even(POINTS).map(|share| form.of_result(levels.value(share))).collect(),
    ];
    let pairs = [2, POINTS / 2, POINTS - 3]
        .into_iter()
        .flat_map(|step| (0..nodes.len()).step_by(2).map(move |node| [step, node]));
    let level = |[step, node]: [usize; 2]| {
        levels.share(space.value(&with(&nodes[node], single, range.value(step as f64 / (POINTS - 1) as f64))))
    };
    let lines: Vec<_> =
        pairs.map(|pair| (pair, level(pair))).filter(|(_, level)| (0.0..=1.0).contains(level)).collect();
    let fault = |points: &[Vec<Point>; 3]| {
        let length: f64 = points[0].windows(2).map(|ends| ends[0].distance(ends[1])).sum();
        let sizes = widths(&points[1]).into_iter().chain([length]);
        let of_sizes: f64 = sizes.map(|size| (NARROWNESS * field.height() / size).powi(2)).sum();
        cut_fault(points, &lines, field) + of_sizes + unevenness(&points[2], field)
    };
    let (fault, projection) = Projection::best(points.clone(), field, fault)?;
    let projection = projection.moved(to_page);
    let on_page: Vec<Point> = points[1].iter().map(|&point| projection.point(point)).collect();
    if widths(&on_page).iter().any(|&width| width < LEAST_WIDTH) {
        return None;
    }
    let scale = Spine::sample(range, |value| projection.point(form.of_scale(value)))?;
    let result = Spine::sample(results, |value| projection.point(form.of_result(value)))?;
    let is_exact = form.miss() < NOISE;
    let net = Net::Single(form, projection);
    // A symmetric net is folded exactly along its diagonal, which does no harm.
    let is_folded = turned_share(&on_page) > MOST_TURNED_CELLS && !net.is_symmetric();
    Some(Candidate { plan: Plan::of_net(net, scale, result, is_exact)?, fault: fault.sqrt(), is_folded })
}

/// Two sides of each cell of the net, along its first input and along its second. The `points` are in [winding] order.
fn cells(points: &[Point]) -> impl Iterator<Item = [kurbo::Vec2; 2]> {
    let at = |row: usize, column: usize| points[row * SIDE + winding(row * SIDE + column)[1]];
    let corners = (0..SIDE - 1).flat_map(|row| (0..SIDE - 1).map(move |column| (row, column)));
    corners.map(move |(row, column)| [at(row + 1, column) - at(row, column), at(row, column + 1) - at(row, column)])
}

/// For each family, the mean width of the net square to its curves.
fn widths(points: &[Point]) -> [f64; 2] {
    cells(points).fold([0.0; 2], |widths, sides| {
        let area = sides[0].cross(sides[1]).abs();
        [0, 1].map(|family| widths[family] + area / sides[1 - family].hypot2().sqrt().max(1e-9) / (SIDE - 1) as f64)
    })
}

/// The share of the cells that lie the other way round than most.
fn turned_share(points: &[Point]) -> f64 {
    let clockwise = cells(points).filter(|sides| sides[0].cross(sides[1]) > 0.0).count() as f64;
    let share = clockwise / ((SIDE - 1) * (SIDE - 1)) as f64;
    share.min(1.0 - share)
}
