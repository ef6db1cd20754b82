//! A ring solved for some loads, with results at chosen sections and anywhere between.

use std::sync::OnceLock;

use crate::arch::ring::{Forces, Load, Loaded, Movement, Ring};
use crate::arch::{Frame, Panels, Side, Solution, Vector};
use crate::case::findings::TIE;
use crate::error::Result;
use crate::numeric::search::peak_between;

/// A result this far below the largest of its kind is rounding, and is given as zero.
const NEGLIGIBLE_OF_LARGEST: f64 = 1e-12;
/// A result beyond this counts as an overflow. The margin leaves room for changes of unit.
const LARGEST_RESULT: f64 = 1e100;

pub(in crate::case) struct Analysis<'a> {
    pub(super) ring: &'a Ring,
    pub(in crate::case) frame: Frame,
    pub(super) loaded: Loaded<'a>,
    redundants: Vector,
    /// The listed sections from left to right. One with a single load comes twice: before and after it.
    pub(super) sections: Vec<SectionState>,
    /// The results are smooth on each of these.
    pub(super) panels: Panels,
    scales: RoundingSizes,
    trace: OnceLock<Vec<Forces>>,
}

/// The sizes against which a result is judged to be rounding.
#[derive(Clone, Copy)]
struct RoundingSizes {
    /// The largest force anywhere on the ring.
    force: f64,
    /// The rotation that the largest strain would give the whole ring.
    rotation: f64,
}

/// The results at one section, which lies at a signed `share` of its half's length.
#[derive(Clone, Copy)]
pub(super) struct SectionState {
    pub(super) share: f64,
    pub(super) forces: Forces,
    pub(super) movement: Movement,
}

impl<'a> Analysis<'a> {
    pub(in crate::case) fn new(ring: &'a Ring, loads: &[Load], shares: &[f64]) -> Result<Self> {
        let singles =
            loads.iter().filter_map(|load| if let Load::Single { share, .. } = *load { Some(share) } else { None });
        let singles: Vec<f64> = singles.collect();
        // The crown counts with the left half, whose Q there is Kettner's X₃.
        let mut shares: Vec<f64> =
            shares.iter().chain(&singles).map(|&share| if share == 0.0 { -0.0 } else { share }).collect();
        shares.sort_by(f64::total_cmp);
        shares.dedup();
        let places: Vec<f64> = shares.iter().map(|&share| ring.place(share)).collect();
        let panels = ring.panels(loads.iter().flat_map(|load| load.breaks(ring)).chain(places.iter().copied()));
        let (frame, loaded) = (ring.frame(&panels)?, Loaded::new(ring, &panels, loads));
        let solution = frame.solve(&loaded);
        let (redundants, movements, scales) =
            (solution.redundants, solution.ring_movements(&places), scales(ring, &solution));
        let (sections, trace) = (Vec::new(), OnceLock::new());
        let mut analysis = Self { ring, frame, loaded, redundants, sections, panels, scales, trace };
        for ((share, t), movement) in shares.into_iter().zip(places).zip(movements) {
            let sides = if singles.contains(&share) { &Side::BOTH[..] } else { &[Side::Left] };
            for &side in sides {
                let t = if t == 0.0 { 0f64.copysign(side.sign()) } else { t };
                let (forces, movement) = (analysis.forces(t, side), analysis.denoised_movement(movement));
                analysis.sections.push(SectionState { share, forces, movement });
            }
        }
        Ok(analysis)
    }

    pub(super) fn solution(&self) -> Solution<'_, Loaded<'a>> {
        Solution { frame: &self.frame, loading: &self.loaded, redundants: self.redundants }
    }

    pub(super) fn is_finite(&self) -> bool {
        let are_finite = |numbers: &[f64]| numbers.iter().all(|number| number.abs() < LARGEST_RESULT);
        let is_finite = |SectionState { forces, movement, .. }: &SectionState| {
            are_finite(&[forces.moment, forces.normal, forces.shear, forces.stresses()[0]])
                && are_finite(&[movement.radial, movement.tangential, movement.rotation])
        };
        self.sections.iter().all(is_finite) && are_finite(&[self.scales.force, self.scales.rotation])
    }

    pub(super) fn forces(&self, t: f64, side: Side) -> Forces {
        let (forces, scale) = (self.solution().ring_forces(t, side), self.scales.force);
        let moment = without_noise(forces.moment, scale * forces.section.thickness);
        let [normal, shear] = [forces.normal, forces.shear].map(|force| without_noise(force, scale));
        Forces { moment, normal, shear, ..forces }
    }

    fn denoised_movement(&self, Movement { rotation, radial, tangential }: Movement) -> Movement {
        let shift = self.scales.rotation * length(self.ring);
        let [radial, tangential] = [radial, tangential].map(|movement| without_noise(movement, shift));
        Movement { rotation: without_noise(rotation, self.scales.rotation), radial, tangential }
    }

    /// The forces at close places from springing to springing, with both sides of each jump.
    pub(in crate::case) fn trace(&self) -> &[Forces] {
        self.trace.get_or_init(|| self.traced())
    }

    fn traced(&self) -> Vec<Forces> {
        const PER_HALF: f64 = 100.0;
        let mut trace = Vec::new();
        for ends in self.panels.edges().windows(2) {
            let (from, to) = (ends[0], ends[1]);
            let count = ((to - from) * PER_HALF).ceil().max(1.0) as usize;
            let inner = (1..count).map(|index| (from + (to - from) * index as f64 / count as f64, Side::Left));
            let half = (from + to).signum();
            let places = [(from, Side::Right)].into_iter().chain(inner).chain([(to, Side::Left)]);
            trace.extend(places.map(|(t, side)| self.forces(t.copysign(half), side)));
        }
        trace
    }

    /// The forces where `size` is largest anywhere on the ring.
    pub(super) fn largest(&self, size: &dyn Fn(&Forces) -> f64) -> Forces {
        let samples: Vec<(f64, f64)> = self.trace().iter().map(|at| (at.section.centre.t, size(at))).collect();
        let between = peak_between(&samples, |t| size(&self.forces(t, Side::Left)));
        let all = self.trace().iter().copied().chain(between.map(|t| self.forces(t, Side::Left)));
        // Of a symmetric pair the first is given, since rounding must not choose.
        let first =
            all.reduce(|best, next| if size(&next) > size(&best) + TIE * size(&best).abs() { next } else { best });
        first.unwrap_or_else(|| self.forces(0.0, Side::Left))
    }
}

fn length(ring: &Ring) -> f64 {
    Side::BOTH.map(|side| ring.lengths().half(side)).iter().sum()
}

fn scales(ring: &Ring, solution: &Solution<Loaded>) -> RoundingSizes {
    let length = length(ring);
    let (mut force, mut rotation) = (0f64, solution.loading.heat.abs());
    for station in solution.frame.stations() {
        let forces = solution.forces(&station.point, Side::Left).abs();
        let strains = station.compliance * forces;
        force = force.max(forces[0] / length).max(forces[1]).max(forces[2]);
        rotation = rotation.max(strains[0] * length).max(strains[1]).max(strains[2]);
    }
    RoundingSizes { force, rotation }
}

/// `value`, or zero if it is only the rounding error of numbers of the size `scale`.
pub(super) fn without_noise(value: f64, scale: f64) -> f64 {
    if value.abs() <= NEGLIGIBLE_OF_LARGEST * scale { 0.0 } else { value }
}
