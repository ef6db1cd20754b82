//! The construction with two parallel straight scales, for a level of the form A(v) + B(v)·g(u).
//!
//! With g at (0, g) and the level t at (1, m·t + c), all straightedges of one v pass through
//! (1, m·A + c)/(1 − m·B), whatever m and c are. For a sum, B is constant and that is a third
//! parallel; for a product it is a slanting line; otherwise it is a curve.

use kurbo::{Affine, Point, Rect, Vec2};

use super::merit::{Straightedge, StraightedgeCut, shortness_if};
use super::nodes::{NODES, Nodes, node};
use super::shares::even_shares;
use super::surface::pair;
use super::{Construction, RESULT};

/// A and B at one value of v: the level where g is 0, and what it gains until g is 1.
#[derive(Clone, Copy)]
struct Terms {
    start: f64,
    rise: f64,
}

/// The function seen as linear in the coordinate of one parameter, truly or roughly.
pub(super) struct LinearForm<'a> {
    pub(super) nodes: &'a Nodes<'a>,
    /// The parameter u, on the straight scale.
    straight: usize,
    /// A and B at each node of v, and then at its two ends.
    terms: Vec<Terms>,
}

/// A form on the page.
#[derive(Clone, Copy)]
pub(super) struct Layout<'a> {
    pub(super) form: &'a LinearForm<'a>,
    /// The m and the c that place the levels on the result scale.
    ratio: f64,
    offset: f64,
    to_page: Affine,
    /// The root mean square of its penalties.
    pub(super) penalty: f64,
}

impl<'a> LinearForm<'a> {
    pub(super) fn new(nodes: &'a Nodes<'a>, straight: usize) -> Option<Self> {
        let mut form = Self { nodes, straight, terms: Vec::new() };
        let range = nodes.reduction.surface.ranges[1 - straight];
        let values = nodes.values[1 - straight].iter().chain([&range.low, &range.high]);
        form.terms = values.map(|&value| form.terms_at(value)).collect();
        let is_finite = form.terms.iter().all(|terms| (terms.start + terms.rise).is_finite());
        (is_finite && nodes.coordinates[straight].follows_effect()).then_some(form)
    }

    /// The construction, if the function has this form at every node to a hundred-thousandth of a millimetre.
    pub(super) fn exact_construction(&self) -> Option<Construction> {
        const MOST_CROOKEDNESS: f64 = 5e-8;
        let holds = |line: &Straightedge| {
            let Terms { start, rise } = self.terms[line.ends[1 - self.straight]];
            (start + rise * node(line.ends[self.straight]) - line.level).abs() < MOST_CROOKEDNESS
        };
        let (first, last) = (self.terms[0], self.terms[NODES - 1]);
        let is_on_line = |&Terms { start, rise }: &Terms| {
            let area =
                (start - first.start) * (last.rise - first.rise) - (rise - first.rise) * (last.start - first.start);
            area.abs() < MOST_CROOKEDNESS
        };
        if !self.nodes.lines.iter().all(holds) {
            None
        } else if self.terms.iter().all(|terms| (terms.rise - first.rise).abs() < MOST_CROOKEDNESS) {
            Some(Construction::Parallel)
        } else if self.terms.iter().all(is_on_line) {
            Some(Construction::Slanting)
        } else {
            Some(Construction::OneCurve)
        }
    }

    /// The layout whose m and c give the least penalty.
    pub(super) fn best_layout(&'a self, field: Rect) -> Option<Layout<'a>> {
        let layouts = [1.0, -1.0].into_iter().filter_map(|sign| self.best_with_sign(sign, field));
        layouts.min_by(|a, b| a.penalty.total_cmp(&b.penalty))
    }

    /// The best layout whose m has this `sign`, by a coarse grid and then ever finer ones.
    fn best_with_sign(&'a self, sign: f64, field: Rect) -> Option<Layout<'a>> {
        const COARSE_REACH: f64 = 1.5;
        const COARSE_POINTS: usize = 21;
        // The first fine grid reaches one step of the coarse one, and each later grid half as far.
        const FINE_REACH: f64 = 0.15;
        const FINE_POINTS: usize = 5;
        const ROUNDS: i32 = 12;
        let mut best = self.best_on_grid(sign, [0.0, 0.0], COARSE_REACH, COARSE_POINTS, field)?;
        for round in 0..ROUNDS {
            best = self.best_on_grid(sign, best.0, FINE_REACH / f64::from(1 << round), FINE_POINTS, field)?;
        }
        Some(best.1)
    }

    /// The best of `count` × `count` layouts around `centre`, with its place on the grid.
    ///
    /// A place holds ln |m| and the lift. The grid spans ±`reach` in the lift, and twice that in ln |m|.
    fn best_on_grid(
        &'a self,
        sign: f64,
        centre: [f64; 2],
        reach: f64,
        count: usize,
        field: Rect,
    ) -> Option<([f64; 2], Layout<'a>)> {
        let steps = even_shares(count).map(|share| reach * (2.0 * share - 1.0));
        let mut best: Option<([f64; 2], Layout)> = None;
        for log_ratio in steps.clone().map(|step| centre[0] + 2.0 * step) {
            for lift in steps.clone().map(|step| centre[1] + step) {
                if let Some(layout) = self.layout(sign * libm::exp(log_ratio), lift, field)
                    && best.is_none_or(|(_, best)| layout.penalty.total_cmp(&best.penalty).is_lt())
                {
                    best = Some(([log_ratio, lift], layout));
                }
            }
        }
        best
    }

    fn terms_at(&self, value: f64) -> Terms {
        let range = self.nodes.reduction.surface.ranges[self.straight];
        let levels = self.nodes.reduction.levels(&[range.low, range.high].map(|end| pair(self.straight, end, value)));
        Terms { start: levels[0], rise: levels[1] - levels[0] }
    }

    /// `lift` is the height of the result scale's middle over that of the other straight scale.
    fn layout(&'a self, ratio: f64, lift: f64, field: Rect) -> Option<Layout<'a>> {
        // This tells on which side of u's scale a point of the third scale lies.
        let is_before = |terms: &Terms| ratio * terms.rise < 1.0;
        if self.terms.iter().any(|term| is_before(term) != is_before(&self.terms[0])) {
            // The third scale would pass through infinity.
            return None;
        }
        let offset = lift + (1.0 - ratio) / 2.0;
        let mut layout = Layout { form: self, ratio, offset, to_page: Affine::IDENTITY, penalty: 0.0 };
        let straight_ends =
            [0.0, 1.0].into_iter().flat_map(|end| [layout.straight_point(end), layout.result_point(end)]);
        let points = straight_ends.chain(self.terms.iter().map(|&terms| layout.third_point(terms)));
        // The first parameter goes to the left of the second, and the results rise up the page.
        let is_mirrored = (self.straight == 0) != is_before(&self.terms[0]);
        layout.to_page = filling(points, field, [is_mirrored, ratio > 0.0]);
        layout.penalty = layout.total_penalty(field);
        layout.penalty.is_finite().then_some(layout)
    }
}

impl Layout<'_> {
    /// The root mean square of the penalties of the straightedges and of short parts of the parameters' scales.
    fn total_penalty(&self, field: Rect) -> f64 {
        let lines = &self.form.nodes.lines;
        let points = [0, 1].map(|side| self.node_points(side));
        let tangent = self.result_point(1.0) - self.result_point(0.0);
        let cuts = lines.iter().map(|&Straightedge { ends: [first, second], level }| StraightedgeCut {
            ends: [points[0][first], points[1][second]],
            result: self.result_point(level),
            tangent,
        });
        let shortnesses = points.iter().zip(&self.form.nodes.coordinates).flat_map(|(points, coordinate)| {
            let tangents =
                (1..NODES).map(|index| (points[index] - points[index - 1]) / (node(index) - node(index - 1)));
            tangents.map(|tangent| shortness_if(!coordinate.follows_effect(), tangent, field))
        });
        let square = |penalty: f64| penalty * penalty;
        let of_cuts = cuts.map(|cut| cut.squared_penalty(field)).sum::<f64>() / lines.len() as f64;
        let of_scales = shortnesses.map(square).sum::<f64>() / (NODES - 1) as f64;
        (of_cuts + of_scales).sqrt()
    }

    /// The place of `value` on a parameter's scale or on the [`RESULT`]'s.
    pub(super) fn point(&self, scale: usize, value: f64) -> Point {
        let LinearForm { nodes, straight, .. } = self.form;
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

    fn third_point(&self, Terms { start, rise }: Terms) -> Point {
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
