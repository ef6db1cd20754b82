//! Two nets for the same two inputs, and between them a grid of the third input and the result.
//!
//! In the plane of g(x) and L(w), the equation L(w) = A(u, v) + B(u, v)·g(x) is a straight line for each u and v. Each
//! net gives one point of that line. The point may lie anywhere along it, so u gets upright lines at even distances.
//! Such nets stay open where a single net would fold or shrink to a line.

use std::collections::HashMap;
use std::sync::Mutex;

use kurbo::{Affine, Insets, Point, Rect};

use super::{Candidate, MOST_EXACT_MISS, Net, unevenness};
use crate::draw::Axis;
use crate::draw::nomogram::Spine;
use crate::nomogram::merit::POINTS;
use crate::nomogram::several::Plan;
use crate::nomogram::several::form::NetForm;
use crate::nomogram::several::straight_form::StraightForm;
use crate::nomogram::shares::{even_shares, natural_axis};
use crate::numeric::extent;

/// The grid's share of the width.
const GRID_WIDTH: f64 = 0.2;
/// The room in millimetres for numbers between the grid and each net.
const NUMBER_ROOM: f64 = 13.0;
/// The numbers beside the outer edges need less room than a scale with its caption, by so many millimetres.
const WIDENING: f64 = 5.0;
/// The points along each side of a net by which a layout is judged.
const SIDE: usize = 9;
/// The weight of curves that cross their neighbours, beside that of steep curves.
const CROSSING: f64 = 4.0;

pub(in crate::nomogram::several) struct TwinNets<'a> {
    pub(in crate::nomogram::several) form: StraightForm<'a>,
    /// The input whose curves are straight and parallel to the result scale.
    pub(in crate::nomogram::several) upright: usize,
    /// The width of a net, and g where each begins, all in widths of the grid.
    net_width: f64,
    starts: [f64; 2],
    /// The map from the plane of g and L to the page.
    to_page: Affine,
    /// A and B by the bits of u and v. The curves of both nets ask for the same pairs.
    known_terms: Mutex<HashMap<[u64; 2], (f64, f64)>>,
}

/// The better of the two layouts, which differ in the input that gets the upright lines.
pub(in crate::nomogram::several) fn laid_out(
    form: StraightForm,
    results: Axis,
    field: Rect,
    to_page: Affine,
) -> Option<Candidate> {
    let field = field + Insets::uniform_xy(WIDENING, 0.0);
    let layouts = form.lattice().pair().map(|upright| TwinNets::filling(form.clone(), upright, field));
    let (penalty, twins) = layouts.into_iter().flatten().min_by(|a, b| a.0.total_cmp(&b.0))?;
    let twins = TwinNets { to_page: to_page * twins.to_page, ..twins };
    let (range, levels) = (form.lattice().space.ranges[form.lattice().single], natural_axis(results));
    let scale = Spine::sample(range, |value| twins.in_grid(form.law(value), 0.0))?;
    let result = Spine::sample(results, |value| twins.in_grid(0.0, form.level(value)))?;
    let of_results: Vec<Point> = even_shares(POINTS).map(|share| result.point(levels.value(share))).collect();
    let penalty = (penalty + unevenness(&of_results, field)).sqrt();
    let plan = Plan::of_net(Net::Twins(Box::new(twins)), scale, result, form.miss() < MOST_EXACT_MISS)?;
    Some(Candidate { plan, penalty, is_folded: false, is_cramped: false })
}

impl<'a> TwinNets<'a> {
    /// The layout that fills the `field`, and the square of its penalty.
    fn filling(form: StraightForm<'a>, upright: usize, field: Rect) -> Option<(f64, Self)> {
        let gap = NUMBER_ROOM / (GRID_WIDTH * field.width());
        let net_width = (1.0 / GRID_WIDTH - 1.0) / 2.0 - gap;
        let mut twins = Self {
            form,
            upright,
            net_width,
            starts: [-gap - net_width, 1.0 + gap],
            to_page: Affine::IDENTITY,
            known_terms: Mutex::default(),
        };
        // Each row holds the points of one upright line, in both nets.
        let is_first = twins.form.lattice().pair()[0] == upright;
        let row = |across: f64| {
            let shares = even_shares(SIDE).map(|along| if is_first { [across, along] } else { [along, across] });
            shares.map(|shares| twins.points(&twins.form.lattice().inputs_at(shares))).collect()
        };
        let rows: Vec<Vec<[Point; 2]>> = even_shares(SIDE).map(row).collect();
        let (low, high) = extent(rows.iter().flatten().flatten().map(|point| point.y).chain([0.0, 1.0]));
        twins.to_page = Affine::translate((-twins.starts[0], -low))
            .then_scale_non_uniform(GRID_WIDTH * field.width(), -field.height() / (high - low))
            .then_translate((field.x0, field.y1).into());
        let penalty = twins.squared_penalty(&rows);
        penalty.is_finite().then_some((penalty, twins))
    }

    /// What counts against steep curves, and against curves that cross their neighbours.
    ///
    /// Each of the `rows` holds the points of one upright line in both nets, in the plane of g and L.
    fn squared_penalty(&self, rows: &[Vec<[Point; 2]>]) -> f64 {
        let steps = rows.windows(2).flat_map(|rows| rows[0].iter().zip(&rows[1]));
        let runs = steps.flat_map(|(from, to)| [0, 1].map(|net| self.to_page * to[net] - self.to_page * from[net]));
        let steepness = runs.map(|run| (run.y / run.x).abs()).sum::<f64>() / (2 * SIDE * (SIDE - 1)) as f64;
        // Where no curves cross, the steps along the upright lines all rise or all fall.
        let rises = rows.iter().flat_map(|row| row.windows(2)).filter(|step| step[1][0].y > step[0][0].y).count();
        let rising = rises as f64 / (SIDE * (SIDE - 1)) as f64;
        steepness * steepness + CROSSING * rising.min(1.0 - rising)
    }

    /// The point of the `inputs` in the left and in the right net.
    pub(in crate::nomogram::several) fn points(&self, inputs: &[f64]) -> [Point; 2] {
        let (start, rise) = self.terms(inputs);
        let across = self.form.lattice().space.spacing(self.upright).share(inputs[self.upright]) * self.net_width;
        self.starts.map(|edge| self.in_grid(edge + across, start + rise * (edge + across)))
    }

    fn terms(&self, inputs: &[f64]) -> (f64, f64) {
        let key = self.form.lattice().pair().map(|input| inputs[input].to_bits());
        let known = self.known_terms.lock().ok().and_then(|known| known.get(&key).copied());
        let terms = known.unwrap_or_else(|| self.form.terms(inputs));
        if let Ok(mut known) = self.known_terms.lock() {
            known.insert(key, terms);
        }
        terms
    }

    /// The unit vector in which the results rise.
    pub(in crate::nomogram::several) fn direction(&self) -> kurbo::Vec2 {
        (self.in_grid(0.0, 1.0) - self.in_grid(0.0, 0.0)).normalize()
    }

    fn in_grid(&self, law: f64, level: f64) -> Point {
        self.to_page * Point::new(law, level)
    }
}
