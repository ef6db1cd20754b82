//! Bends three scales until they align, by least squares.
//!
//! The layout's faults are residuals too. Alone, the alignment errors would be least for three
//! scales that shrink or merge. So the errors start with little weight, and gain it stage by stage.

use kurbo::{Rect, Vec2};
use nalgebra::{DMatrix, DVector};

use super::RESULT;
use super::curves::{Curves, Probe};
use super::merit::{Cut, shortness};
use super::nodes::{NODES, Nodes, node};
use super::parallel::Layout;
use super::surface::even;
use crate::numeric::least_squares::{Residuals, minimise};

/// Of Levenberg and Marquardt's method in one stage.
const MOST_STEPS: usize = 15;
const LEAST_GAIN: f64 = 1e-3;
/// The weights of a bend per height of the field, and of a millimetre outside the field.
const BEND: f64 = 0.5;
const OVERHANG: f64 = 0.05;

/// The fit after one stage.
#[derive(Clone)]
pub(super) struct Stage {
    pub(super) curves: Curves,
    /// The largest alignment error at the nodes, in millimetres.
    pub(super) error: f64,
    /// The root mean square of the layout's faults.
    pub(super) fault: f64,
}

/// Two residuals that depend on up to four probes.
struct Term {
    probes: Vec<Probe>,
    kind: Kind,
}

#[derive(Clone, Copy)]
enum Kind {
    /// The miss and the fault of a straightedge, which must keep the `hand` of its crossing.
    Straightedge { emphasis: f64, hand: f64 },
    /// The shortness of a parameter's scale.
    Run,
    /// The second derivative, which keeps a scale calm.
    Bend,
    /// How far a point lies outside the field.
    Overhang,
}

pub(super) struct Fit {
    terms: Vec<Term>,
    straightedges: usize,
    field: Rect,
    /// The alignment error in millimetres that weighs as much as a fault of 1.
    leniency: f64,
    curves: Curves,
}

impl Fit {
    pub(super) fn new(start: &Layout, field: Rect) -> Self {
        let Nodes { lines, coordinates, .. } = start.form.nodes;
        let curves = Curves::like(start);
        let mut terms = Vec::new();
        for &([first, second], level) in lines {
            let [result, tangent, _] = Probe::at(RESULT, level);
            let probes = vec![Probe::at(0, node(first))[0], Probe::at(1, node(second))[0], result, tangent];
            let hand = cut(read(&probes, &curves.0)).crossing().signum();
            terms.push(Term { probes, kind: Kind::Straightedge { emphasis: 1.0, hand } });
        }
        for scale in 0..3 {
            for coordinate in even(NODES) {
                let [point, tangent, bend] = Probe::at(scale, coordinate);
                let probes = [(point, Kind::Overhang), (bend, Kind::Bend), (tangent, Kind::Run)];
                let wanted = probes.into_iter().take(if scale == RESULT { 2 } else { 3 });
                terms.extend(wanted.map(|(probe, kind)| Term { probes: vec![probe], kind }));
            }
        }
        // A miss as large as a parameter's whole effect would let its scale lie anywhere.
        let leniency = coordinates.iter().map(|of| 2.0 * field.height() * of.effect()).fold(8.0, f64::min);
        Self { terms, straightedges: lines.len(), field, leniency, curves }
    }

    /// Gives the errors more weight, the largest the most, and fits again.
    pub(super) fn next_stage(&mut self) -> Stage {
        self.leniency /= 2.0;
        let mut unknowns = self.curves.0.clone();
        minimise(self, &mut unknowns, MOST_STEPS, LEAST_GAIN);
        self.curves = Curves(unknowns);

        let (mut errors, mut faults) = (Vec::new(), 0.0);
        for term in &self.terms {
            let vectors = read(&term.probes, &self.curves.0);
            if let Kind::Straightedge { .. } = term.kind {
                errors.push(cut(vectors).miss().abs() * vectors[3].hypot2().sqrt());
            }
            let fault = self.residuals(term.kind, vectors).y;
            faults += if matches!(term.kind, Kind::Straightedge { .. } | Kind::Run) { fault * fault } else { 0.0 };
        }
        self.emphasise(&errors);
        Stage { curves: self.curves.clone(), error: errors.into_iter().fold(0.0, f64::max), fault: faults.sqrt() }
    }

    /// Lawson's reweighting, softened: it leads from the least squares toward the least maximum.
    fn emphasise(&mut self, errors: &[f64]) {
        let mean = errors.iter().sum::<f64>() / errors.len() as f64;
        let emphases = self.terms.iter_mut().filter_map(|term| match &mut term.kind {
            Kind::Straightedge { emphasis, .. } => Some(emphasis),
            _ => None,
        });
        for (emphasis, error) in emphases.zip(errors) {
            *emphasis = libm::pow(*emphasis, 0.7) * libm::pow(0.3 + 0.7 * error / mean.max(1e-9), 0.4);
        }
    }

    fn residuals(&self, kind: Kind, vectors: [Vec2; 4]) -> Vec2 {
        let (vector, field) = (vectors[0], self.field);
        let along_scale = (NODES as f64).sqrt();
        match kind {
            Kind::Straightedge { emphasis, hand } => {
                let cut = cut(vectors);
                // The miss counts by level, so that shortening the result scale gains nothing.
                let miss = if cut.crossing() * hand > 0.0 { cut.miss() * field.height() } else { f64::NAN };
                Vec2::new(emphasis * miss / self.leniency, cut.fault(field)) / (self.straightedges as f64).sqrt()
            }
            Kind::Run => Vec2::new(0.0, shortness(vector, field) / along_scale),
            Kind::Bend => vector * (BEND / field.height() / along_scale),
            Kind::Overhang => {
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

    /// By differences in what each probe reads, which is linear in the unknowns.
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

fn read(probes: &[Probe], unknowns: &DVector<f64>) -> [Vec2; 4] {
    std::array::from_fn(|place| probes.get(place).map_or(Vec2::ZERO, |probe| probe.read(unknowns)))
}

fn cut([first, second, result, tangent]: [Vec2; 4]) -> Cut {
    Cut { ends: [first.to_point(), second.to_point()], result: result.to_point(), tangent }
}
