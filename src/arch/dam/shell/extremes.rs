//! The greatest principal stresses anywhere on both faces.
//!
//! At a corner of the contact the theory's stresses grow without bound, so a finer mesh would find ever greater ones.
//! Within half a thickness of a corner, they count with their mean over one thickness of the contact.

use super::Dam;
use super::basis::{DEGREE, Weights};
use super::faces::FibreState;
use super::mesh::{Mesh, Spot, weighted};
use super::rock::Support;
use crate::arch::{Side, Vector};
use crate::numeric::{Angle, extent};

/// A flank that turns by more than this many degrees at a level has a corner there.
const LEAST_TURN: f64 = 10.0;
/// An element is searched in so many steps each way, which finds a smooth peak to about 0.1 %.
const SAMPLES: usize = 10;

/// Two extremes that differ by less than this share are alike but for rounding.
const TIE: f64 = 1e-7;

/// A corner of the contact.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Corner {
    pub(crate) side: Side,
    pub(crate) elevation: f64,
}

/// The greatest value of a stress in some part of one face.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Peak {
    /// It is positive for a true compression or tension.
    pub(crate) size: f64,
    pub(crate) is_on_water_face: bool,
    pub(crate) place: f64,
    pub(crate) elevation: f64,
    /// Whether it is the mean at a corner of the contact.
    pub(crate) is_mean: bool,
}

/// A radial movement, and where it is.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Movement {
    pub(crate) radial: f64,
    pub(crate) place: f64,
    pub(crate) elevation: f64,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Peaks {
    pub(crate) compression: Peak,
    pub(crate) tension: Peak,
}

impl Peaks {
    const NONE: Self = {
        let none = Peak { size: f64::NEG_INFINITY, is_on_water_face: true, place: 0.0, elevation: 0.0, is_mean: false };
        Self { compression: none, tension: none }
    };

    fn new([greatest, least]: [f64; 2], at: Peak) -> Self {
        Self { compression: Peak { size: greatest, ..at }, tension: Peak { size: -least, ..at } }
    }

    /// Of two that differ only by rounding, as on a symmetric dam, it keeps its own.
    fn cover(&mut self, other: Self) {
        for (own, other) in [(&mut self.compression, other.compression), (&mut self.tension, other.tension)] {
            if other.size - TIE * other.size.abs() > own.size || other.size.is_nan() {
                *own = other;
            }
        }
    }

    pub(crate) fn of_all(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut all = Self::NONE;
        parts.into_iter().for_each(|part| all.cover(part));
        all
    }
}

/// A corner of a flank, between the crest and the foot.
pub(super) struct Kink {
    pub(super) corner: Corner,
    /// The angle between the contact and the vertical, above and below.
    pub(super) slopes: [Angle; 2],
}

impl Kink {
    /// In degrees.
    pub(super) fn turn(&self) -> f64 {
        (self.slopes[0].degrees() - self.slopes[1].degrees()).abs()
    }
}

impl Dam {
    /// The sharpest comes first.
    pub(super) fn kinks(&self) -> Vec<Kink> {
        let (levels, mut kinks) = (&self.body.levels, Vec::new());
        for side in Side::BOTH {
            let slope = |level: usize| {
                let [upper, lower] = [level, level + 1].map(|level| levels[level].ring.axis.springing(side));
                // The shift along the ring, which is what turns the contact within the faces.
                let (cos, sin) = (upper.cos + lower.cos, upper.sin + lower.sin);
                let shift = ((upper.x - lower.x) * cos + (upper.y - lower.y) * sin) / libm::hypot(cos, sin);
                Angle::from_radians(libm::atan2(shift, levels[level].elevation - levels[level + 1].elevation))
            };
            kinks.extend((1..levels.len() - 1).map(|level| Kink {
                corner: Corner { side, elevation: levels[level].elevation },
                slopes: [slope(level - 1), slope(level)],
            }));
        }
        kinks.retain(|kink| kink.turn() > LEAST_TURN);
        kinks.sort_by(|a, b| b.turn().total_cmp(&a.turn()));
        kinks
    }
}

/// What lies within half a thickness of a corner.
struct Zone {
    corner: Corner,
    centre: Vector,
    radius: f64,
    /// The place and the elevation of some points of its rim.
    rim: Vec<[f64; 2]>,
    /// The points of the contact whose mean stands for it, each with its share.
    points: Vec<([f64; 2], f64)>,
}

impl Zone {
    fn new(mesh: &Mesh, corner: Corner) -> Self {
        /// The rim has a point at the ends of so many parts of half a turn.
        const RIM_PARTS: u32 = 24;
        let (Corner { side, elevation }, [foot, crest]) = (corner, mesh.elevations.ends());
        let geometry = mesh.geometry_at(side.sign(), elevation);
        let (centre, reach) = (geometry.value.centre, geometry.value.thickness() / 2.0);
        // In a narrow valley the zones must not meet and hide the crown.
        let radius = reach.min(geometry.along.centre.norm() / 2.0).min((crest - foot) / 4.0);
        // The point at a `distance` in the direction of a `turn` from up the flank, or the last before the dam ends.
        let toward = |turn: Angle, distance: f64| {
            const CORRECTIONS: usize = 4;
            let point = |way: f64| {
                let inward = (way * turn.sin() / geometry.along.centre.norm()).min(2.0);
                [side.sign() * (1.0 - inward), (elevation + way * turn.cos()).clamp(foot, crest)]
            };
            point((0..CORRECTIONS).fold(distance, |way, _| {
                let [place, elevation] = point(way);
                let reached = (mesh.geometry_at(place, elevation).value.centre - centre).norm();
                way * distance / reached.max(distance / 2.0)
            }))
        };
        let [up, inward, down] = [0.0, 90.0, 180.0].map(Angle::from_degrees);
        let mut points = Vec::new();
        let mut add = |support: Support, ends: [f64; 2]| {
            let (from, to) = extent(ends);
            for (at, weights, extent) in support.division(mesh).points_within(from..to) {
                let point = if support == Support::Foot { [at, foot] } else { [side.sign(), at] };
                points.push((point, support.contact(mesh, weights).rate.centre.norm() * extent));
            }
        };
        let below = if elevation == crest { 2.0 * reach } else { reach };
        add(Support::Flank(side), [toward(down, below)[1], toward(up, reach)[1]]);
        if elevation == foot {
            add(Support::Foot, [side.sign(), toward(inward, reach)[0]]);
        }
        let length: f64 = points.iter().map(|(_, length)| length).sum();
        points.iter_mut().for_each(|(_, share)| *share /= length);
        let turns = (0..=RIM_PARTS).map(|part| Angle::from_degrees(180.0 * f64::from(part) / f64::from(RIM_PARTS)));
        Self { corner, centre, radius, rim: turns.map(|turn| toward(turn, radius)).collect(), points }
    }

    fn holds(&self, point: Vector) -> bool {
        /// The points of the rim are found to better than this, and lie outside.
        const INSIDE: f64 = 0.99;
        (point - self.centre).norm() < INSIDE * self.radius
    }

    fn mean(&self, mesh: &Mesh, states: &[FibreState]) -> [Peaks; 2] {
        let mut sums = [[0.0; 2]; 2];
        for &([place, elevation], share) in &self.points {
            let spot = Spot { along: &mesh.places.weights_at(place), up: &mesh.elevations.weights_at(elevation) };
            for (sum, stress) in sums.iter_mut().zip(mesh.value(states, spot).faces) {
                sum.iter_mut().zip(stress.principal()).for_each(|(sum, principal)| *sum += share * principal);
            }
        }
        let Corner { side, elevation } = self.corner;
        [0, 1].map(|face| {
            Peaks::new(
                sums[face],
                Peak { size: 0.0, is_on_water_face: face == 0, place: side.sign(), elevation, is_mean: true },
            )
        })
    }
}

/// A point at which the stresses are sought.
struct Sample {
    place: f64,
    along: Weights,
    /// The number of its element.
    element: usize,
}

/// The samples at one elevation that lie in no zone.
struct Row {
    elevation: f64,
    samples: Vec<Sample>,
}

impl Row {
    fn new(mesh: &Mesh, zones: &[Zone], places: &[(f64, Weights)], elevation: f64) -> Self {
        let (fibres, first) =
            (mesh.ring(&mesh.fibres, elevation), mesh.elevations.element_at(elevation) * mesh.places.count());
        let near: Vec<&Zone> = zones.iter().filter(|zone| (zone.centre.z - elevation).abs() < zone.radius).collect();
        let is_clear = |along: &Weights| {
            !near.iter().any(|zone| zone.holds(weighted(&along.values, &fibres[along.first..]).centre))
        };
        let clear = places.iter().filter(|(_, along)| is_clear(along));
        Self {
            elevation,
            samples: clear
                .map(|&(place, along)| Sample { place, along, element: first + along.first / DEGREE })
                .collect(),
        }
    }

    /// Calls `found` with the element and the stresses of each face at each sample.
    fn visit(&self, mesh: &Mesh, states: &[FibreState], mut found: impl FnMut(usize, Peaks)) {
        let (ring, elevation) = (mesh.ring(states, self.elevation), self.elevation);
        for &Sample { place, ref along, element } in &self.samples {
            for (face, stress) in weighted(&along.values, &ring[along.first..]).faces.into_iter().enumerate() {
                found(
                    element,
                    Peaks::new(
                        stress.principal(),
                        Peak { size: 0.0, is_on_water_face: face == 0, place, elevation, is_mean: false },
                    ),
                );
            }
        }
    }
}

/// The places at which the stresses of a dam are searched.
pub(super) struct Search {
    zones: Vec<Zone>,
    /// One for each level, from the crest down; then those between, and the points of the zones' rims.
    rows: Vec<Row>,
}

impl Search {
    pub(super) fn new(dam: &Dam, mesh: &Mesh) -> Self {
        let ends =
            mesh.elevations.ends().into_iter().flat_map(|elevation| Side::BOTH.map(|side| Corner { side, elevation }));
        let zones: Vec<Zone> =
            ends.chain(dam.kinks().iter().map(|kink| kink.corner)).map(|corner| Zone::new(mesh, corner)).collect();
        let weighed = |place: f64| (place, mesh.places.weights_at(place));
        let places: Vec<_> = mesh.places.refined(SAMPLES).0.into_iter().map(weighed).collect();
        let elevations = dam.body.elevations.iter().copied().chain(mesh.elevations.refined(SAMPLES).0);
        let rims = zones
            .iter()
            .flat_map(|zone| &zone.rim)
            .map(|&[place, elevation]| Row::new(mesh, &zones, &[weighed(place)], elevation));
        let rows = elevations.map(|elevation| Row::new(mesh, &zones, &places, elevation)).chain(rims).collect();
        Self { zones, rows }
    }

    /// The peaks of each face of each element, and then of each corner.
    pub(super) fn parts(&self, mesh: &Mesh, states: &[FibreState]) -> Vec<Peaks> {
        let mut parts = vec![Peaks::NONE; 2 * mesh.places.count() * mesh.elevations.count()];
        for row in &self.rows {
            row.visit(mesh, states, |element, peaks| {
                parts[2 * element + usize::from(peaks.tension.is_on_water_face)].cover(peaks)
            });
        }
        parts.extend(self.zones.iter().flat_map(|zone| zone.mean(mesh, states)));
        parts
    }

    pub(super) fn largest_movement(&self, mesh: &Mesh, states: &[FibreState]) -> Movement {
        let (radials, mut largest) = (
            Vec::from_iter(states.iter().map(|state| state.radial)),
            Movement { radial: 0.0, place: 0.0, elevation: self.rows[0].elevation },
        );
        for Row { elevation, samples } in &self.rows {
            let ring = mesh.ring(&radials, *elevation);
            for Sample { place, along, .. } in samples {
                let radial = weighted(&along.values, &ring[along.first..]);
                if radial.abs() * (1.0 - TIE) > largest.radial.abs() {
                    largest = Movement { radial, place: *place, elevation: *elevation };
                }
            }
        }
        largest
    }

    /// The peaks along the ring of a level.
    pub(super) fn of_level(&self, mesh: &Mesh, states: &[FibreState], level: usize) -> Peaks {
        let row = &self.rows[level];
        let springings = Side::BOTH.map(|side| mesh.geometry_at(side.sign(), row.elevation).value.centre);
        let zones = self.zones.iter().filter(|zone| springings.iter().any(|&springing| zone.holds(springing)));
        let mut all = Peaks::of_all(zones.flat_map(|zone| zone.mean(mesh, states)));
        row.visit(mesh, states, |_, peaks| all.cover(peaks));
        all
    }
}
