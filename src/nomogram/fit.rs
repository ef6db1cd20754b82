//! Bends three scales until they align, by least squares.
//!
//! The layout's penalties are residuals too. Alone, the alignment errors would be least for three
//! scales that shrink or merge. So the errors start with little weight, and gain it stage by stage.

use kurbo::{Rect, Vec2};
use nalgebra::{DMatrix, DVector};

use super::RESULT;
use super::chebyshev::{ChebyshevScales, Probe};
use super::merit::{Straightedge, StraightedgeCut, shortness_if};
use super::nodes::{NODES, Nodes, node};
use super::parallel::Layout;
use super::shares::even_shares;
use crate::numeric::least_squares::{Residuals, minimise};

/// The most Levenberg-Marquardt steps in one stage of the fit.
const MOST_STEPS: usize = 15;
/// A stage ends once a step lowers the sum of squares by less than this share.
const LEAST_GAIN: f64 = 1e-3;
/// The weight of a scale's second derivative, measured in heights of the field.
const BEND: f64 = 0.5;
/// The weight of a millimetre outside the field.
const OVERHANG: f64 = 0.05;
/// Before the first stage, the error scale is at most this many millimetres.
const FIRST_ERROR_SCALE: f64 = 8.0;

/// Lawson's reweighting multiplies each weight by its error over the mean error. Here the old weight and that factor
/// enter by these powers below 1, which damp the change. They were found by trial.
const OLD_WEIGHT_POWER: f64 = 0.7;
const FACTOR_POWER: f64 = 0.4;
/// The factor is a blend of 1 and the error over the mean, so that no weight vanishes where the error does.
const FACTOR_FLOOR: f64 = 0.3;
const FACTOR_SLOPE: f64 = 0.7;
/// The mean error counts as at least this, so that an exact fit does not divide by zero.
const LEAST_MEAN_ERROR: f64 = 1e-9;

/// The fit after one stage.
#[derive(Clone)]
pub(super) struct Stage {
    pub(super) curves: ChebyshevScales,
    /// The largest alignment error at the nodes, in millimetres.
    pub(super) error: f64,
    /// The root mean square of the layout's penalties.
    pub(super) penalty: f64,
}

/// Two residuals that depend on up to four probes.
struct ResidualPair {
    probes: Vec<Probe>,
    kind: ResidualKind,
}

#[derive(Clone, Copy)]
enum ResidualKind {
    /// The miss and the penalty of a straightedge, which must keep its `orientation`: the sign of its crossing.
    Straightedge { weight: f64, orientation: f64 },
    /// The shortness of a parameter's scale, which may have to turn back.
    Shortness { may_turn: bool },
    /// The second derivative, which keeps a scale smooth.
    Bend,
    /// How far a point lies outside the field.
    Overhang,
}

/// The least-squares problem, with the scales as far as they have been fitted.
pub(super) struct Fit {
    terms: Vec<ResidualPair>,
    straightedges: usize,
    field: Rect,
    /// The alignment error in millimetres that weighs as much as a penalty of 1.
    error_scale: f64,
    curves: ChebyshevScales,
}

impl Fit {
    pub(super) fn new(start: &Layout, field: Rect) -> Self {
        let Nodes { lines, coordinates, .. } = start.form.nodes;
        let curves = ChebyshevScales::like(start);
        let mut terms = Vec::new();
        for &Straightedge { ends: [first, second], level } in lines {
            let [result, tangent, _] = Probe::at(RESULT, level);
            let probes = vec![Probe::at(0, node(first))[0], Probe::at(1, node(second))[0], result, tangent];
            let orientation = cut(read(&probes, &curves.0)).crossing().signum();
            terms.push(ResidualPair { probes, kind: ResidualKind::Straightedge { weight: 1.0, orientation } });
        }
        for scale in 0..3 {
            for coordinate in even_shares(NODES) {
                let [point, tangent, bend] = Probe::at(scale, coordinate);
                terms.push(ResidualPair { probes: vec![point], kind: ResidualKind::Overhang });
                terms.push(ResidualPair { probes: vec![bend], kind: ResidualKind::Bend });
                if let Some(input) = coordinates.get(scale) {
                    terms.push(ResidualPair {
                        probes: vec![tangent],
                        kind: ResidualKind::Shortness { may_turn: !input.follows_effect() },
                    });
                }
            }
        }
        // A miss as large as a parameter's whole effect would let its scale lie anywhere.
        let error_scale =
            coordinates.iter().map(|of| 2.0 * field.height() * of.effect()).fold(FIRST_ERROR_SCALE, f64::min);
        Self { terms, straightedges: lines.len(), field, error_scale, curves }
    }

    /// Gives the errors more weight, the largest the most, and fits again.
    pub(super) fn next_stage(&mut self) -> Stage {
        self.error_scale /= 2.0;
        let mut unknowns = self.curves.0.clone();
        minimise(self, &mut unknowns, MOST_STEPS, LEAST_GAIN);
        self.curves = ChebyshevScales(unknowns);

        let (mut errors, mut penalties) = (Vec::new(), 0.0);
        for term in &self.terms {
            let vectors = read(&term.probes, &self.curves.0);
            if let ResidualKind::Straightedge { .. } = term.kind {
                errors.push(cut(vectors).miss().abs() * vectors[3].hypot2().sqrt());
            }
            let penalty = self.residuals(term.kind, vectors).y;
            penalties += if matches!(term.kind, ResidualKind::Straightedge { .. } | ResidualKind::Shortness { .. }) {
                penalty * penalty
            } else {
                0.0
            };
        }
        self.reweight(&errors);
        Stage { curves: self.curves.clone(), error: errors.into_iter().fold(0.0, f64::max), penalty: penalties.sqrt() }
    }

    /// Lawson's reweighting, softened: it leads from the least squares toward the least maximum.
    fn reweight(&mut self, errors: &[f64]) {
        let mean = errors.iter().sum::<f64>() / errors.len() as f64;
        let weights = self.terms.iter_mut().filter_map(|term| match &mut term.kind {
            ResidualKind::Straightedge { weight, .. } => Some(weight),
            _ => None,
        });
        for (weight, error) in weights.zip(errors) {
            let factor = FACTOR_FLOOR + FACTOR_SLOPE * error / mean.max(LEAST_MEAN_ERROR);
            *weight = libm::pow(*weight, OLD_WEIGHT_POWER) * libm::pow(factor, FACTOR_POWER);
        }
    }

    /// The two residuals of one `kind`, as x and y, from the `vectors` that its probes read.
    fn residuals(&self, kind: ResidualKind, vectors: [Vec2; 4]) -> Vec2 {
        let (vector, field) = (vectors[0], self.field);
        let along_scale = (NODES as f64).sqrt();
        match kind {
            ResidualKind::Straightedge { weight, orientation } => {
                let cut = cut(vectors);
                // The miss counts by level, so that shortening the result scale gains nothing.
                let miss = if cut.crossing() * orientation > 0.0 { cut.miss() * field.height() } else { f64::NAN };
                Vec2::new(weight * miss / self.error_scale, cut.penalty(field)) / (self.straightedges as f64).sqrt()
            }
            ResidualKind::Shortness { may_turn } => Vec2::new(0.0, shortness_if(may_turn, vector, field) / along_scale),
            ResidualKind::Bend => vector * (BEND / field.height() / along_scale),
            ResidualKind::Overhang => {
                let inside = Vec2::new(vector.x.clamp(field.x0, field.x1), vector.y.clamp(field.y0, field.y1));
                (vector - inside) * OVERHANG
            }
        }
    }
}

impl Residuals for Fit {
    fn values(&self, unknowns: &DVector<f64>) -> DVector<f64> {
        let pairs = self.terms.iter().map(|term| self.residuals(term.kind, read(&term.probes, unknowns)));
        DVector::from_vec(pairs.flat_map(|pair| [pair.x, pair.y]).collect())
    }

    /// Takes differences in what each probe reads, which is linear in the unknowns.
    fn gradients(&self, unknowns: &DVector<f64>) -> DMatrix<f64> {
        const STEP: f64 = 1e-6;
        let count = unknowns.len();
        let mut gradients = vec![0.0; 2 * count * self.terms.len()];
        for (term, columns) in self.terms.iter().zip(gradients.chunks_exact_mut(2 * count)) {
            let vectors = read(&term.probes, unknowns);
            let residuals = self.residuals(term.kind, vectors);
            for (place, probe) in term.probes.iter().enumerate() {
                for (axis, step) in [Vec2::new(STEP, 0.0), Vec2::new(0.0, STEP)].into_iter().enumerate() {
                    let mut moved = vectors;
                    moved[place] += step;
                    let slopes = (self.residuals(term.kind, moved) - residuals) / STEP;
                    for (index, weight) in probe.weights.iter().enumerate() {
                        let unknown = probe.start + 2 * index + axis;
                        columns[unknown] += slopes.x * weight;
                        columns[count + unknown] += slopes.y * weight;
                    }
                }
            }
        }
        DMatrix::from_vec(count, 2 * self.terms.len(), gradients)
    }
}

/// What each of the `probes` reads, filled up with zeros.
fn read(probes: &[Probe], unknowns: &DVector<f64>) -> [Vec2; 4] {
    std::array::from_fn(|place| probes.get(place).map_or(Vec2::ZERO, |probe| probe.read(unknowns)))
}

fn cut([first, second, result, tangent]: [Vec2; 4]) -> StraightedgeCut {
    StraightedgeCut { ends: [first.to_point(), second.to_point()], result: result.to_point(), tangent }
}
