//! The clamped arch under the power law: Ritter 1907, eq. 7.

use super::{Bridge, Cut, Loads, PowerLaw, Profile, Reaction, State, Theory};
use crate::arch::{AxisPoint, Frame, Loading, Plane, Side, Vector, divisions};
use crate::error::Result;

/// The most corrections of the redundants. If these do not converge, the gaps stay open.
const MOST_CORRECTIONS: usize = 200;
/// A correction below this share of the elastic redundants is the last.
const CONVERGED: f64 = 1e-12;
/// The tangent modulus is taken at no less than this multiple of σ₁, since at zero it is infinite or vanishes.
const LEAST_PRESSURE: f64 = 1e-6;
/// Near the kern the strains bend sharply, so each half is cut into at least this many panels.
const PANELS_PER_HALF: usize = 16;

/// A solid arch whose strain is ε = (σ/σ₁)ⁿ·σ₁/E₀.
#[derive(Clone, Debug)]
pub(crate) struct PowerArch {
    /// As Ritter has it: a straight bar without shear, on rigid abutments, of one modulus.
    bridge: Bridge,
    law: PowerLaw,
    /// σ₁, which is 1 kg/cm² where E₀ is Bach's.
    unit_stress: f64,
    modulus: f64,
}

/// How far the solution by Hooke's law is from that by the power law.
pub(crate) struct PowerCheck<'a> {
    /// The solution by Hooke's law.
    pub(crate) elastic: State<'a>,
    /// Δφ, Δl and Δv: how far its forces would turn the right springing anticlockwise, and move an arm
    /// from there to the middle of the chord to the right and upward. `None` if a section has tension.
    pub(crate) gaps: Option<Vector>,
    /// The reactions that close these gaps; `None` if a section would have tension.
    pub(crate) closed: Option<[Reaction; 2]>,
}

/// The strains by the power law under the forces of `elastic` and a further wrench; NaN where
/// there is tension.
struct Strained<'a> {
    arch: &'a PowerArch,
    elastic: &'a State<'a>,
    further: Vector,
}

impl Strained<'_> {
    fn forces(&self, point: &AxisPoint) -> Vector {
        self.elastic.forces(Cut::inside(*point)) + Plane::In.equilibrium(point) * self.further
    }

    /// Whether there is no tension at the springings, at the crown or under a load. The quadrature has no node there.
    fn is_compressed(&self) -> bool {
        self.elastic.breaks().iter().chain(&[-1.0, 0.0, 1.0]).all(|&t| {
            let point = self.arch.bridge.at(t);
            self.arch.edge_stresses(&point, self.forces(&point)).is_some()
        })
    }

    /// Corrects the redundants on `frame` until the gaps close, and gives the reactions unless there is tension.
    fn close_gaps(&mut self, frame: &Frame) -> Option<[Reaction; 2]> {
        let (elastic, span) = (self.elastic, self.arch.bridge.span());
        let size = |wrench: Vector| wrench.component_div(&Vector::new(span, 1.0, 1.0)).norm();
        for _ in 0..MOST_CORRECTIONS {
            let correction = frame.solve(&*self).redundants;
            self.further += correction;
            if size(correction).is_nan() || size(correction) < CONVERGED * size(elastic.redundants) {
                return self.is_compressed().then(|| Side::BOTH.map(|side| elastic.reaction_with(side, self.further)));
            }
        }
        None
    }
}

impl Loading for Strained<'_> {
    fn free_strain(&self, point: &AxisPoint) -> Vector {
        let stresses = self.arch.edge_stresses(point, self.forces(point)).unwrap_or([f64::NAN; 2]);
        self.arch.bridge.section.at(point).strain(stresses.map(|stress| self.arch.shortening(-stress)))
    }
}

impl PowerArch {
    pub(crate) fn new(bridge: &Bridge, law: PowerLaw, unit_stress: f64, modulus: f64) -> Self {
        let mut bridge = Bridge { supports: Default::default(), ..bridge.under(Theory::STRAIGHT_WITHOUT_SHEAR) };
        bridge.section.moduli = [modulus; 2].map(Profile::Constant);
        Self { bridge, law, unit_stress, modulus }
    }

    fn shortening(&self, pressure: f64) -> f64 {
        libm::pow(pressure / self.unit_stress, self.law.exponent) * self.unit_stress / self.modulus
    }

    /// The stress at each [edge](super::Edge), tension positive; `None` outside the kern.
    pub(crate) fn edge_stresses(&self, point: &AxisPoint, forces: Vector) -> Option<[f64; 2]> {
        let (slice, moment, normal) = (self.bridge.section.at(point), forces[0], forces[1]);
        let [larger, smaller] = self.law.edge_stresses(moment / (normal * slice.depth)).filter(|_| normal > 0.0)?;
        Some(if moment > 0.0 { [larger, smaller] } else { [smaller, larger] }.map(|ratio| -ratio * normal / slice.area))
    }

    /// Eq. 7, with the sign of its first terms corrected, and then its root: the redundants are
    /// corrected until they change by less than 1e-12, on the tangent modulus of each mean stress.
    pub(crate) fn check(&self, loads: &Loads) -> Result<PowerCheck<'_>> {
        let elastic = self.bridge.carry(loads)?;
        let mut strained = Strained { arch: self, elastic: &elastic, further: Vector::zeros() };
        let frame = self.tangent_frame(&strained)?;
        let [left, right] = Side::BOTH.map(|side| self.bridge.springing(side));
        let gaps = Plane::In.movement(left.x.midpoint(right.x), left.y.midpoint(right.y), frame.gap(&strained));
        if !(gaps.sum().is_finite() && strained.is_compressed()) {
            return Ok(PowerCheck { elastic, gaps: None, closed: None });
        }
        let closed = strained.close_gaps(&frame);
        Ok(PowerCheck { elastic, gaps: Some(gaps), closed })
    }

    /// The frame whose modulus at each section is the tangent modulus of the mean stress there.
    fn tangent_frame(&self, strained: &Strained) -> Result<Frame> {
        let compliance = |point: &AxisPoint| {
            let slice = self.bridge.section.at(point);
            let pressure = (strained.forces(point)[1] / slice.area).max(LEAST_PRESSURE * self.unit_stress);
            let softening = self.law.exponent * self.shortening(pressure) * self.modulus / pressure;
            slice.compliance(Plane::In, self.bridge.theory, 0.0) * softening
        };

        let breaks: Vec<f64> = divisions(PANELS_PER_HALF).chain(strained.elastic.breaks().to_vec()).collect();
        self.bridge.frame_of(Plane::In, &breaks, compliance)
    }
}
