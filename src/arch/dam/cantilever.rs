//! The crown cantilever of an arch dam: an upright bar that bends and shears.
//!
//! Places across the dam are measured upstream, and a moment is positive when it compresses the water face.

use std::sync::LazyLock;

use crate::arch::{SHEAR_FACTOR, Vector};
use crate::numeric::Gauss;

/// On panels in which no size changes by half, six nodes give about ten digits.
pub(super) static RULE: LazyLock<Gauss> = LazyLock::new(|| Gauss::new(6));

/// The cantilever at a level. Each of these is linear between the levels.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Joint {
    pub(crate) elevation: f64,
    pub(crate) depth: f64,
    pub(crate) water_face: f64,
    /// The place of the centre of curvature of the ring's crown.
    pub(crate) centre: f64,
}

#[derive(Clone, Debug)]
pub(crate) struct Cantilever {
    /// There are two or more joints, from the crest down.
    pub(crate) joints: Vec<Joint>,
    /// Whether its sides meet in the centre of curvature, or are parallel.
    pub(crate) is_radial: bool,
    pub(crate) modulus: f64,
    /// k₁/E_F and k₃/E_F of the rock under its foot.
    pub(crate) rock: [f64; 2],
}

/// A place on the cantilever: the number of the level above it, and the share of the way down to the next.
#[derive(Clone, Copy, Debug)]
pub(super) struct BayPlace {
    pub(super) bay: usize,
    pub(super) share: f64,
}

impl BayPlace {
    fn between(self, value: impl Fn(usize) -> f64) -> f64 {
        value(self.bay) * (1.0 - self.share) + value(self.bay + 1) * self.share
    }
}

/// A horizontal section, which is a trapezium.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Trapezium {
    pub(crate) elevation: f64,
    pub(crate) depth: f64,
    pub(crate) water_face: f64,
    /// The width at the water face and at the air face.
    pub(crate) widths: [f64; 2],
    pub(crate) area: f64,
    /// The distance of the centroid from the water face.
    pub(crate) centroid: f64,
    pub(crate) inertia: f64,
}

/// A fluid at rest, and the elevation of its surface.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Water {
    pub(crate) elevation: f64,
    pub(crate) unit_weight: f64,
}

impl Water {
    pub(crate) fn pressure(&self, elevation: f64) -> f64 {
        self.unit_weight * (self.elevation - elevation).max(0.0)
    }
}

/// What acts on the cantilever. An empty list stands for zero at every level.
#[derive(Clone, Debug, Default)]
pub(crate) struct CantileverLoads {
    pub(crate) waters: Vec<Water>,
    /// The concrete's weight per volume.
    pub(crate) unit_weight: f64,
    /// The pressure that the ring takes at each level.
    pub(crate) relief: Vec<f64>,
    /// α_t·Δt at each level, positive when the air face is warmer.
    pub(crate) gradient: Vec<f64>,
}

impl CantileverLoads {
    pub(crate) fn pressure(&self, elevation: f64) -> f64 {
        self.waters.iter().map(|water| water.pressure(elevation)).sum()
    }
}

fn at_level(values: &[f64]) -> impl Fn(usize) -> f64 {
    |level| values.get(level).copied().unwrap_or(0.0)
}

/// The forces of a section.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SectionForces {
    pub(crate) section: Trapezium,
    /// Compression is positive.
    pub(crate) normal: f64,
    pub(crate) moment: f64,
    /// The sum of the downstream loads above.
    pub(crate) shear: f64,
}

impl SectionForces {
    /// N/F ± M·c/J at the water face and the air face; compression is positive.
    pub(crate) fn stresses(&self) -> [f64; 2] {
        let Trapezium { area, inertia, centroid, depth, .. } = self.section;
        [centroid, centroid - depth].map(|arm| self.normal / area + self.moment * arm / inertia)
    }
}

/// A stretch within one bay on which the section and the loads are smooth.
#[derive(Clone, Copy)]
struct BayPanel {
    top: BayPlace,
    /// The share of the bay at which it ends.
    end: f64,
    /// The [resultant](Cantilever::resultant) of the loads above it.
    above: Vector,
}

/// The cantilever under its loads.
pub(crate) struct LoadedCantilever<'a> {
    cantilever: &'a Cantilever,
    loads: &'a CantileverLoads,
    /// The panels of all bays, from the crest down.
    panels: Vec<BayPanel>,
}

impl Cantilever {
    pub(super) fn height_of(&self, bay: usize) -> f64 {
        self.joints[bay].elevation - self.joints[bay + 1].elevation
    }

    /// The section at a level.
    pub(crate) fn at_level(&self, level: usize) -> Trapezium {
        let bay = level.min(self.joints.len() - 2);
        self.section(BayPlace { bay, share: (level - bay) as f64 })
    }

    /// With radial sides, a width is its distance from the centre over that of the upright through the crest's
    /// water face.
    pub(super) fn section(&self, place: BayPlace) -> Trapezium {
        let of = |size: fn(&Joint) -> f64| place.between(|level| size(&self.joints[level]));
        let (depth, water_face, centre) = (of(|at| at.depth), of(|at| at.water_face), of(|at| at.centre));
        let width = |at: f64| if self.is_radial { (at - centre) / (self.joints[0].water_face - centre) } else { 1.0 };
        let (wet, dry) = (width(water_face), width(water_face - depth));
        Trapezium {
            elevation: of(|at| at.elevation),
            depth,
            water_face,
            widths: [wet, dry],
            area: depth * (wet + dry) / 2.0,
            centroid: depth * (wet + 2.0 * dry) / (3.0 * (wet + dry)),
            inertia: depth * depth * depth * (wet * wet + 4.0 * wet * dry + dry * dry) / (36.0 * (wet + dry)),
        }
    }

    /// The shares of a bay at which its panels end: at each water surface, and so that no size changes by half.
    pub(super) fn panel_ends(&self, bay: usize, loads: &CantileverLoads) -> Vec<f64> {
        const WIDEST_RATIO: f64 = 1.5;
        let (top, bottom) = (&self.joints[bay], &self.joints[bay + 1]);
        let mut ends: Vec<f64> =
            loads.waters.iter().map(|water| (top.elevation - water.elevation) / self.height_of(bay)).collect();
        let sizes = |at: &Joint| [at.depth, at.water_face - at.centre, self.joints[0].water_face - at.centre];
        // With parallel sides the widths stay the same, and only the depth changes.
        let changing = if self.is_radial { 3 } else { 1 };
        for (first, last) in sizes(top).into_iter().zip(sizes(bottom)).take(changing) {
            let mut size = first.min(last) * WIDEST_RATIO;
            while size > 0.0 && size < first.max(last) {
                ends.push((size - first) / (last - first));
                size *= WIDEST_RATIO;
            }
        }
        ends.retain(|&share| share > 0.0 && share < 1.0);
        ends.push(1.0);
        ends.sort_by(f64::total_cmp);
        ends.dedup();
        ends
    }

    /// The loads from `top` down to the share `end` of its bay: downstream, downward, and their moment about the
    /// crest's water face.
    pub(super) fn resultant(&self, loads: &CantileverLoads, top: BayPlace, end: f64) -> Vector {
        let (bay, crest, relief) = (top.bay, &self.joints[0], at_level(&loads.relief));
        if loads.waters.is_empty() && loads.unit_weight == 0.0 && relief(bay) == 0.0 && relief(bay + 1) == 0.0 {
            return Vector::zeros();
        }
        let lean = (self.joints[bay + 1].water_face - self.joints[bay].water_face) / self.height_of(bay);
        let per_height = |place: BayPlace| {
            let section = self.section(place);
            let (pressure, face) = (loads.pressure(section.elevation), section.water_face - crest.water_face);
            let push = (pressure - place.between(&relief)) * section.widths[0];
            let (water, concrete) = (pressure * section.widths[0] * lean, loads.unit_weight * section.area);
            let moment =
                water * face + concrete * (face - section.centroid) + push * (crest.elevation - section.elevation);
            Vector::new(push, water + concrete, moment)
        };
        let terms = RULE.over(top.share, end).map(|(share, weight)| per_height(BayPlace { bay, share }) * weight);
        terms.sum::<Vector>() * self.height_of(bay)
    }

    /// The slope and the upstream movement of the foot under its `moment` and `shear`: Kettner 1959, eqs. 40a and 42a,
    /// per metre of its mean width.
    pub(super) fn yielding(&self, moment: f64, shear: f64) -> [f64; 2] {
        let (Trapezium { area, depth, .. }, [turning, sliding]) = (self.at_level(self.joints.len() - 1), self.rock);
        [turning * moment / (area * depth), -sliding * shear * depth / area]
    }

    pub(crate) fn carry<'a>(&'a self, loads: &'a CantileverLoads) -> LoadedCantilever<'a> {
        let (mut panels, mut above) = (Vec::new(), Vector::zeros());
        for bay in 0..self.joints.len() - 1 {
            let mut top = BayPlace { bay, share: 0.0 };
            for end in self.panel_ends(bay, loads) {
                panels.push(BayPanel { top, end, above });
                above += self.resultant(loads, top, end);
                top.share = end;
            }
        }
        LoadedCantilever { cantilever: self, loads, panels }
    }
}

impl LoadedCantilever<'_> {
    fn forces_in(&self, panel: &BayPanel, share: f64) -> SectionForces {
        let (section, crest) = (self.cantilever.section(BayPlace { share, ..panel.top }), &self.cantilever.joints[0]);
        let [shear, normal, moment] = (panel.above + self.cantilever.resultant(self.loads, panel.top, share)).into();
        let centroid = section.water_face - crest.water_face - section.centroid;
        SectionForces {
            section,
            normal,
            shear,
            moment: moment - shear * (crest.elevation - section.elevation) - normal * centroid,
        }
    }

    /// The forces at `place`, which counts the levels from 0 at the crest: 1.5 is halfway from the second to the third.
    pub(crate) fn forces(&self, place: f64) -> SectionForces {
        let after = self.panels.partition_point(|panel| panel.top.bay as f64 + panel.top.share <= place);
        let panel = &self.panels[after.saturating_sub(1)];
        self.forces_in(panel, place - panel.top.bay as f64)
    }

    /// The upstream movement at each level, from the crest down.
    ///
    /// The curvature is M/EJ + α_t·Δt/d and the shear strain 3Q/EF. The foot [yields](Cantilever::yielding).
    pub(crate) fn movements(&self) -> Vec<f64> {
        let Cantilever { joints, modulus, .. } = self.cantilever;
        let foot = self.forces(joints.len() as f64 - 1.0);
        let [mut slope, mut movement] = self.cantilever.yielding(foot.moment, foot.shear);
        let mut movements = vec![movement];
        for panel in self.panels.iter().rev() {
            let height = self.cantilever.height_of(panel.top.bay);
            movement += slope * (panel.end - panel.top.share) * height;
            for (share, weight) in RULE.over(panel.top.share, panel.end) {
                let SectionForces { section, moment, shear, .. } = self.forces_in(panel, share);
                let gradient = BayPlace { share, ..panel.top }.between(at_level(&self.loads.gradient));
                let curvature = moment / (modulus * section.inertia) + gradient / section.depth;
                let lever = (share - panel.top.share) * height;
                slope += curvature * weight * height;
                movement += (curvature * lever - SHEAR_FACTOR * shear / (modulus * section.area)) * weight * height;
            }
            if panel.top.share == 0.0 {
                movements.push(movement);
            }
        }
        movements.reverse();
        movements
    }
}
