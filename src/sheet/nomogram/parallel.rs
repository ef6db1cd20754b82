//! The construction with two parallel straight scales, for a level of the form A(v) + B(v)·g(u).
//!
//! With g at (0, g) and the level t at (1, m·t + c), all straightedges of one v pass through
//! (1, m·A + c)/(1 − m·B), whatever m and c are. For a sum, B is constant and that is a third
//! parallel; for a product it is a slanting line; otherwise it is a curve.

use kurbo::{Affine, Point, Rect, Vec2};

use super::merit::{Cut, shortness};
use super::nodes::{NODES, Nodes, node};
use super::surface::{even, pair};
use super::{Construction, RESULT};

/// The function seen as linear in the coordinate of one parameter, truly or roughly.
pub(super) struct Form<'a> {
    pub(super) nodes: &'a Nodes<'a>,
    /// The parameter u, on the straight scale.
    straight: usize,
    /// A and B at each node of v, and then at its two ends.
    terms: Vec<(f64, f64)>,
}

/// A form on the page.
#[derive(Clone, Copy)]
pub(super) struct Layout<'a> {
    pub(super) form: &'a Form<'a>,
    /// m and c.
    ratio: f64,
    offset: f64,
    to_page: Affine,
    /// The root mean square of its faults.
    pub(super) fault: f64,
}

impl<'a> Form<'a> {
    pub(super) fn new(nodes: &'a Nodes<'a>, straight: usize) -> Option<Self> {
        let mut form = Self { nodes, straight, terms: Vec::new() };
        let range = nodes.reduction.surface.ranges[1 - straight];
        let values = nodes.values[1 - straight].iter().chain([&range.low, &range.high]);
        form.terms = values.map(|&value| form.terms_at(value)).collect();
        let is_finite = form.terms.iter().all(|(start, rise)| (start + rise).is_finite());
        (is_finite && nodes.coordinates[straight].follows_effect()).then_some(form)
    }

    /// What it is if the function has this form at every node, to a hundred-thousandth of a millimetre.
    pub(super) fn exact_construction(&self) -> Option<Construction> {
        const NOISE: f64 = 5e-8;
        let holds = |&(indices, level): &([usize; 2], f64)| {
            let (start, rise) = self.terms[indices[1 - self.straight]];
            (start + rise * node(indices[self.straight]) - level).abs() < NOISE
        };
        let (first, last) = (self.terms[0], self.terms[NODES - 1]);
        let is_on_line = |term: &(f64, f64)| {
            ((term.0 - first.0) * (last.1 - first.1) - (term.1 - first.1) * (last.0 - first.0)).abs() < NOISE
        };
        self.nodes.lines.iter().all(holds).then(|| match &self.terms {
            terms if terms.iter().all(|term| (term.1 - first.1).abs() < NOISE) => Construction::Parallel,
            terms if terms.iter().all(is_on_line) => Construction::Slanting,
            _ => Construction::OneCurve,
        })
    }

    /// The m and c with the least fault, by a coarse grid and then ever finer ones.
    pub(super) fn best_layout(&'a self, field: Rect) -> Option<Layout<'a>> {
        let best_of = |sign: f64, centre: (f64, f64), reach: f64, count: usize| {
            let steps = even(count).map(|share| reach * (2.0 * share - 1.0));
            let choices =
                steps.clone().flat_map(|one| steps.clone().map(move |other| (centre.0 + 2.0 * one, centre.1 + other)));
            let layouts =
                choices.filter_map(|choice| Some((choice, self.layout(sign * libm::exp(choice.0), choice.1, field)?)));
            layouts.min_by(|a, b| a.1.fault.total_cmp(&b.1.fault))
        };
        let refined = |sign: f64| {
            let coarse = best_of(sign, (0.0, 0.0), 1.5, 21)?;
            (0..12).try_fold(coarse, |(centre, _), round| best_of(sign, centre, 0.15 / f64::from(1 << round), 5))
        };
        [1.0, -1.0].into_iter().filter_map(refined).map(|(_, layout)| layout).min_by(|a, b| a.fault.total_cmp(&b.fault))
    }

    fn terms_at(&self, value: f64) -> (f64, f64) {
        let range = self.nodes.reduction.surface.ranges[self.straight];
        let levels = self.nodes.reduction.levels(&[range.low, range.high].map(|end| pair(self.straight, end, value)));
        (levels[0], levels[1] - levels[0])
    }

    /// `rise` is the height of the result scale's middle over that of the other straight scale.
    fn layout(&'a self, ratio: f64, rise: f64, field: Rect) -> Option<Layout<'a>> {
        let is_before = |term: &(f64, f64)| ratio * term.1 < 1.0;
        if self.terms.iter().any(|term| is_before(term) != is_before(&self.terms[0])) {
            // The third scale would pass through infinity.
            return None;
        }
        let offset = rise + (1.0 - ratio) / 2.0;
        let mut layout = Layout { form: self, ratio, offset, to_page: Affine::IDENTITY, fault: 0.0 };
        let straight_ends =
            [0.0, 1.0].into_iter().flat_map(|end| [layout.straight_point(end), layout.result_point(end)]);
        let points = straight_ends.chain(self.terms.iter().map(|&terms| layout.third_point(terms)));
        // The first parameter goes to the left of the second, and the results rise up the page.
        let is_mirrored = (self.straight == 0) != is_before(&self.terms[0]);
        layout.to_page = filling(points, field, [is_mirrored, ratio > 0.0]);

        let points = [0, 1].map(|side| layout.node_points(side));
        let tangent = layout.result_point(1.0) - layout.result_point(0.0);
        let cuts = self.nodes.lines.iter().map(|&([first, second], level)| {
            Cut { ends: [points[0][first], points[1][second]], result: layout.result_point(level), tangent }
                .fault(field)
        });
        let runs = points.iter().flat_map(|points| {
            (1..NODES).map(|index| (points[index] - points[index - 1]) / (node(index) - node(index - 1)))
        });
        let square = |fault: f64| fault * fault;
        let of_cuts = cuts.map(square).sum::<f64>() / self.nodes.lines.len() as f64;
        layout.fault =
            (of_cuts + runs.map(|run| square(shortness(run, field))).sum::<f64>() / (NODES - 1) as f64).sqrt();
        layout.fault.is_finite().then_some(layout)
    }
}

impl Layout<'_> {
    /// The place of `value` on a parameter's scale or on the [`RESULT`]'s.
    pub(super) fn point(&self, scale: usize, value: f64) -> Point {
        let Form { nodes, straight, .. } = self.form;
        match scale {
            RESULT => self.result_point(nodes.reduction.level(value)),
            _ if scale == *straight => self.straight_point(nodes.coordinates[scale].of(value)),
            _ => self.third_point(self.form.terms_at(value)),
        }
    }

    /// A scale's points at the nodes of its coordinate.
    pub(super) fn node_points(&self, scale: usize) -> [Point; NODES] {
        std::array::from_fn(|index| match scale {
            RESULT => self.result_point(node(index)),
            _ if scale == self.form.straight => self.straight_point(node(index)),
            _ => self.third_point(self.form.terms[index]),
        })
    }

    fn straight_point(&self, coordinate: f64) -> Point {
        self.to_page * Point::new(0.0, coordinate)
    }

    fn result_point(&self, level: f64) -> Point {
        self.to_page * Point::new(1.0, self.ratio * level + self.offset)
    }

    fn third_point(&self, (start, rise): (f64, f64)) -> Point {
        self.to_page * (Vec2::new(1.0, self.ratio * start + self.offset) / (1.0 - self.ratio * rise)).to_point()
    }
}

/// The stretch that makes `points` fill `field`, mirrored in x and in y as asked. Like every
/// affine map, it keeps aligned points aligned.
pub(super) fn filling(points: impl Iterator<Item = Point>, field: Rect, mirrored: [bool; 2]) -> Affine {
    let nothing = Rect::new(f64::INFINITY, f64::INFINITY, f64::NEG_INFINITY, f64::NEG_INFINITY);
    let bounds = points.fold(nothing, |bounds, point| bounds.union_pt(point));
    let [x, y] = mirrored.map(|is_mirrored| if is_mirrored { -1.0 } else { 1.0 });
    Affine::translate(-bounds.center().to_vec2())
        .then_scale_non_uniform(x * field.width() / bounds.width(), y * field.height() / bounds.height())
        .then_translate(field.center().to_vec2())
}
