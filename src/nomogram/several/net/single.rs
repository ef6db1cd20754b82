//! The layout of one net beside scales for the third input and the result.

use kurbo::{Affine, Point, Rect};

use super::{AnyForm, Candidate, MOST_EXACT_MISS, Net, unevenness};
use crate::draw::Axis;
use crate::draw::nomogram::Spine;
use crate::nomogram::merit::{POINTS, Straightedge, cut_penalty};
use crate::nomogram::projection::{Homogeneous, Projection};
use crate::nomogram::several::Plan;
use crate::nomogram::several::form::{Lattice, NetForm};
use crate::nomogram::shares::{even_shares, natural_axis};
use crate::nomogram::space::with_input;

/// The points along each side of the net by which a layout is judged.
const SIDE: usize = 9;
/// A net that is narrower than this, in millimetres, cannot be read.
const LEAST_WIDTH: f64 = 10.0;
/// The weight of a narrow net or a short scale beside that of a slip of the hand.
const NARROWNESS: f64 = 0.4;
/// A scale below this share of the field's height is short.
const SHORT_SCALE: f64 = 0.21;
/// Between the points by which it is laid out, a net may leave the field by so many millimetres.
const OVERHANG: f64 = 4.0;
/// A net counts as folded if more than this share of its cells lie the wrong way round.
const MOST_TURNED_CELLS: f64 = 0.05;

/// The row and the column of a point of the net. Every other row runs backward, so each point is near the one before.
fn winding(index: usize) -> [usize; 2] {
    let (row, column) = (index / SIDE, index % SIDE);
    [row, if row % 2 == 0 { column } else { SIDE - 1 - column }]
}

/// The form under its best projection. `None` if the net is too narrow or leaves the field.
pub(in crate::nomogram::several) fn laid_out(
    form: AnyForm,
    results: Axis,
    field: Rect,
    to_page: Affine,
) -> Option<Candidate> {
    let (space, single, levels) = (form.lattice().space, form.lattice().single, natural_axis(results));
    let range = space.ranges[single];
    let nodes: Vec<Vec<f64>> = (0..SIDE * SIDE)
        .map(|index| form.lattice().inputs_at(winding(index).map(|step| step as f64 / (SIDE - 1) as f64)))
        .collect();
    let points = [
        even_shares(POINTS).map(|share| form.of_scale(range.value(share))).collect::<Vec<_>>(),
        nodes.iter().map(|inputs| form.of_net(inputs)).collect(),
        even_shares(POINTS).map(|share| form.of_result(levels.value(share))).collect(),
    ];
    let lines = straightedges(form.lattice(), &nodes, levels);
    let (penalty, projection) =
        Projection::best(points.clone(), field, &|points| squared_penalty(points, &lines, field))?;
    let projection = projection.moved(to_page);
    let on_page: Vec<Point> = points[1].iter().map(|&point| projection.point(point)).collect();
    if widths(&on_page).iter().any(|&width| width < LEAST_WIDTH) {
        return None;
    }
    let room = to_page.transform_rect_bbox(field).inflate(OVERHANG, OVERHANG);
    let mut outline = even_shares(POINTS).flat_map(|along| [[0.0, along], [1.0, along], [along, 0.0], [along, 1.0]]);
    if !outline.all(|shares| room.contains(projection.point(form.of_net(&form.lattice().inputs_at(shares))))) {
        return None;
    }
    let scale = Spine::sample(range, |value| projection.point(form.of_scale(value)))?;
    let result = Spine::sample(results, |value| projection.point(form.of_result(value)))?;
    let (is_exact, is_folded) = (form.miss() < MOST_EXACT_MISS, is_folded(form.as_ref()));
    let is_cramped = !is_exact && scale.length() < SHORT_SCALE * field.height();
    let plan = Plan::of_net(Net::Single(form, projection), scale, result, is_exact)?;
    Some(Candidate { plan, penalty: penalty.sqrt(), is_folded, is_cramped })
}

/// The straightedges by which a projection is judged. They join both ends and the middle of the scale to every other
/// of the net's `nodes`, if the result lies on `levels`.
fn straightedges(lattice: &Lattice, nodes: &[Vec<f64>], levels: Axis) -> Vec<Straightedge> {
    let Lattice { space, single, .. } = *lattice;
    let mut lines = Vec::new();
    for step in [2, POINTS / 2, POINTS - 3] {
        let value = space.ranges[single].value(step as f64 / (POINTS - 1) as f64);
        for (node, inputs) in nodes.iter().enumerate().step_by(2) {
            let level = levels.share(space.function.value(&with_input(inputs, single, value)));
            if (0.0..=1.0).contains(&level) {
                lines.push(Straightedge { ends: [step, node], level });
            }
        }
    }
    lines
}

/// What counts against a layout with these `points` of the scale, the net and the result's scale.
fn squared_penalty(points: &[Vec<Point>; 3], lines: &[Straightedge], field: Rect) -> f64 {
    let [scale, net, results] = points;
    let length: f64 = scale.windows(2).map(|ends| ends[0].distance(ends[1])).sum();
    let sizes = widths(net).into_iter().chain([length]);
    let of_sizes: f64 = sizes.map(|size| (NARROWNESS * field.height() / size).powi(2)).sum();
    cut_penalty(points, lines, field) + of_sizes + unevenness(results, field)
}

/// Whether both inputs have the same curves, because the function does not tell them apart.
pub(in crate::nomogram::several) fn is_symmetric(form: &dyn NetForm) -> bool {
    let (lattice, [first, second]) = (form.lattice(), form.lattice().pair());
    let at = |shares: [f64; 2]| form.of_net(&lattice.inputs_at(shares)).normalize();
    let is_mirrored = |[one, other]: [f64; 2]| (at([one, other]) - at([other, one])).norm() < MOST_EXACT_MISS;
    lattice.space.ranges[first] == lattice.space.ranges[second] && [[0.1, 0.7], [0.4, 0.9]].into_iter().all(is_mirrored)
}

/// Whether one part of the net lies over another, which no projection changes.
///
/// A symmetric net is folded exactly along its diagonal, and that does no harm.
pub(in crate::nomogram::several) fn is_folded(form: &dyn NetForm) -> bool {
    let row =
        |first: f64| even_shares(SIDE).map(|second| form.of_net(&form.lattice().inputs_at([first, second]))).collect();
    let rows: Vec<Vec<Homogeneous>> = even_shares(SIDE).map(row).collect();
    let is_clockwise = |&(row, column): &(usize, usize)| {
        rows[row][column].dot(&rows[row + 1][column].cross(&rows[row][column + 1])) > 0.0
    };
    let share = corners().filter(is_clockwise).count() as f64 / corners().count() as f64;
    share.min(1.0 - share) > MOST_TURNED_CELLS && !is_symmetric(form)
}

/// The row and the column of the first corner of each cell.
fn corners() -> impl Iterator<Item = (usize, usize)> {
    (0..SIDE - 1).flat_map(|row| (0..SIDE - 1).map(move |column| (row, column)))
}

/// For each family, the mean width of the net square to its curves. The `points` are in [winding] order.
fn widths(points: &[Point]) -> [f64; 2] {
    let at = |row: usize, column: usize| points[row * SIDE + winding(row * SIDE + column)[1]];
    let mut widths = [0.0; 2];
    for (row, column) in corners() {
        let sides = [at(row + 1, column) - at(row, column), at(row, column + 1) - at(row, column)];
        let area = sides[0].cross(sides[1]).abs();
        for (family, width) in widths.iter_mut().enumerate() {
            *width += area / sides[1 - family].hypot2().sqrt().max(1e-9) / (SIDE - 1) as f64;
        }
    }
    widths
}
