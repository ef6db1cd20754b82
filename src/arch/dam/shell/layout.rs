//! Where the elements of a dam end: at the kinks of its contact, closer toward its edges, and wherever else their
//! polynomials would miss its shape, its rock or its temperatures.

use super::Dam;
use super::basis::{Division, NODES};
use super::extremes::Kink;
use super::loads::{FACES, Loads, Warming};
use super::mesh::weighted;
use super::rock::Support;
use crate::arch::Side;
use crate::arch::dam::body::{Body, Fibre};
use crate::arch::ring::Ring;

/// The elements at the flanks, the foot and the crest are about so many thicknesses wide.
const AT_FLANK: f64 = 0.5;
const AT_FOOT: f64 = 0.5;
const AT_CREST: f64 = 1.5;
/// The least sine of a flank's rise by which those at the foot are lowered.
const FLATTEST: f64 = 0.25;
/// Each next element ends so many times as far from that edge.
const GROWTH: f64 = 3.0;
/// The largest element, as a share of half a ring and of the height.
const WIDEST: f64 = 0.5;
const HIGHEST: f64 = 0.34;
/// A kink of more degrees gets a small element on either side.
const SHARP_TURN: f64 = 25.0;
/// The share of the thickness by which the elements may miss a face.
const SHAPE_MISS: f64 = 0.01;
/// The share of its greatest value by which they may miss the rock's yielding or a free strain.
const VALUE_MISS: f64 = 0.03;
/// No more elements are added in a direction to follow the dam.
const MOST_ELEMENTS: usize = 40;
/// No element is cut into one below this share of the height or of half a ring.
const NARROWEST: f64 = 1e-3;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Layout {
    pub(super) places: Division,
    pub(super) elevations: Division,
    /// Whether the elements follow the dam as closely as they should.
    pub(crate) is_faithful: bool,
}

/// The distances from an edge at which elements should end so that they grow from `first` to `widest`.
fn graded(first: f64, widest: f64) -> impl Iterator<Item = f64> {
    std::iter::successors(Some(first), |reach| Some(reach * GROWTH))
        .take_while(move |reach| reach * (1.0 - 1.0 / GROWTH) < widest)
}

/// A value that the elements must follow.
struct Followed {
    value: f64,
    /// The most by which they may miss it.
    allowed: f64,
}

impl Division {
    /// Ends an element `at` a place, unless one ends within `clearance`.
    fn cut(&mut self, at: f64, clearance: f64) {
        let ([first, last], is_clear) = (self.ends(), self.0.iter().all(|edge| (edge - at).abs() > clearance));
        if is_clear && first < at && at < last {
            self.0.insert(self.element_at(at) + 1, at);
        }
    }

    /// Cuts elements at the `probes` until their polynomials follow the values at each, and says whether they do.
    ///
    /// `sample` gives a list of values for each of some positions.
    fn follow(&mut self, probes: &[f64], sample: impl Fn(&[f64]) -> Vec<Vec<Followed>>) -> bool {
        let (wanted, [first, last]) = (sample(probes), self.ends());
        loop {
            let at_nodes = sample(&self.nodes());
            // The worst miss of each element, and where to cut it: at a probe that it misses, far from its chord.
            let mut worst = vec![(0.0, 0.0, 0.0); self.count()];
            for (&probe, wanted) in probes.iter().zip(&wanted) {
                let (element, weights) = (self.element_at(probe), self.weights_at(probe));
                let (span, (miss, stray, at)) = (self.span(element), &mut worst[element]);
                let share = (probe - span.start) / (span.end - span.start);
                let is_clear = (probe - span.start).min(span.end - probe) > NARROWEST * (last - first);
                for (index, Followed { value: wanted, allowed }) in wanted.iter().enumerate() {
                    let own: [f64; NODES] = std::array::from_fn(|node| at_nodes[weights.first + node][index].value);
                    let own_miss = (weighted(&weights.values, &own) - wanted).abs() / allowed;
                    let off_chord = (own[0] + (own[NODES - 1] - own[0]) * share - wanted).abs() / allowed;
                    *miss = own_miss.max(*miss);
                    if is_clear && own_miss * off_chord > *stray {
                        (*stray, *at) = (own_miss * off_chord, probe);
                    }
                }
            }
            worst.retain(|&(miss, stray, _)| miss > 1.0 && stray > 0.0);
            worst.sort_by(|a, b| b.0.total_cmp(&a.0));
            if worst.is_empty() || self.count() >= MOST_ELEMENTS {
                return worst.is_empty();
            }
            for (_, _, at) in worst.into_iter().take(MOST_ELEMENTS - self.count()) {
                self.cut(at, 0.0);
            }
        }
    }
}

impl Layout {
    /// For a `dam` under any of these `states`.
    pub(crate) fn new(dam: &Dam, states: &[Loads]) -> Self {
        let (elevations, follows_levels) = rows(dam, states);
        let (places, follows_rings) = columns(dam);
        Self { places, elevations, is_faithful: follows_levels && follows_rings && !has_ledge(&dam.body) }
    }

    pub(crate) fn element_count(&self) -> usize {
        self.places.count() * self.elevations.count()
    }

    /// With each element cut into so many `parts` in both directions.
    pub(crate) fn refined(&self, parts: usize) -> Self {
        Self { places: self.places.refined(parts), elevations: self.elevations.refined(parts), ..*self }
    }
}

/// Whether the rings of two levels lie so far apart in plan that the dam is no upright shell between them.
fn has_ledge(body: &Body) -> bool {
    /// The greatest offset of two rings per height between them, beyond half their thickness.
    const LEAN: f64 = 2.0;
    const PLACES: [f64; 5] = [-1.0, -0.5, 0.0, 0.5, 1.0];
    let fibres = body.fibres(&PLACES, &body.elevations);
    fibres.iter().zip(&fibres[PLACES.len()..]).any(|(upper, lower)| {
        let (way, half) = (upper.centre - lower.centre, (upper.half + lower.half) / 2.0);
        let across = upper.half.normalize() + lower.half.normalize();
        way.dot(&across.normalize()).abs() > LEAN * way.z + half.norm()
    })
}

/// What the rows of elements must follow at one elevation: each value, with the miss that it allows.
struct Profile<'a> {
    dam: &'a Dam,
    warmings: Vec<&'a Warming>,
    greatest_strain: f64,
}

impl<'a> Profile<'a> {
    fn new(dam: &'a Dam, states: &'a [Loads]) -> Self {
        let warmings: Vec<&Warming> = states.iter().filter_map(|loads| loads.warming.as_ref()).collect();
        let at_level = |&level: &f64| warmings.iter().flat_map(move |warming| FACES.map(warming.at(level)));
        let strains = dam.body.elevations.iter().flat_map(at_level).map(f64::abs);
        Self { dam, greatest_strain: strains.fold(f64::MIN_POSITIVE, f64::max), warmings }
    }

    fn at(&self, elevations: &[f64]) -> Vec<Vec<Followed>> {
        const PLACES: [f64; 3] = [-1.0, 0.0, 1.0];
        let of_row = |(fibres, &elevation): (&[Fibre], &f64)| {
            let mut row = Vec::new();
            for (fibre, face) in fibres.iter().flat_map(|fibre| FACES.map(|face| (fibre, face))) {
                let (point, allowed) = (fibre.at(face), SHAPE_MISS * fibre.thickness());
                row.extend([point.x, point.y].map(|value| Followed { value, allowed }));
            }
            for side in Side::BOTH {
                let value = self.dam.ground().at(Support::Flank(side), elevation).pushing * self.dam.concrete.modulus;
                row.push(Followed { value, allowed: VALUE_MISS * value.max(1.0) });
            }
            let strains = self.warmings.iter().flat_map(|warming| FACES.map(warming.at(elevation)));
            row.extend(strains.map(|value| Followed { value, allowed: VALUE_MISS * self.greatest_strain }));
            row
        };
        self.dam.body.fibres(&PLACES, elevations).chunks(PLACES.len()).zip(elevations).map(of_row).collect()
    }
}

/// The elevations at which the elements end, and whether they follow the levels.
fn rows(dam: &Dam, states: &[Loads]) -> (Division, bool) {
    let (body, kinks, profile) = (&dam.body, dam.kinks(), Profile::new(dam, states));
    let (narrowest, highest) = (NARROWEST * body.height(), HIGHEST * body.height());
    let mut rows = Division(vec![body.foot(), body.crest()]);
    for kink in kinks.iter().take(MOST_ELEMENTS / 2) {
        rows.cut(kink.corner.elevation, narrowest);
    }
    for Kink { corner, slopes } in kinks.iter().filter(|kink| kink.turn() > SHARP_TURN).take(MOST_ELEMENTS / 8) {
        let reach = body.fibre(corner.side.sign(), corner.elevation).thickness() / 2.0;
        for (slope, sense) in slopes.iter().zip([1.0, -1.0]) {
            let rise = (reach * slope.cos()).max(narrowest);
            rows.cut(corner.elevation + sense * rise, rise / 2.0);
        }
    }
    for line in states.iter().filter_map(|loads| loads.ice_line([body.foot(), body.crest()])) {
        rows.cut(line, (body.fibre(0.0, line).thickness() / 4.0).max(narrowest));
    }
    rows.follow(&body.elevations, |elevations| profile.at(elevations));
    // A flat flank makes the lowest elements long, so they are lower there.
    let steepness = Side::BOTH.map(|side| {
        let [low, high] = [0.0, narrowest].map(|rise| body.fibre(side.sign(), body.foot() + rise).centre);
        (narrowest / (high - low).norm()).max(FLATTEST)
    });
    for (edge, inward, width) in
        [(body.foot(), 1.0, AT_FOOT * steepness[0].min(steepness[1])), (body.crest(), -1.0, AT_CREST)]
    {
        for reach in graded((width * body.fibre(0.0, edge).thickness()).clamp(narrowest, highest / 2.0), highest) {
            rows.cut(edge + inward * reach, reach / 2.0);
        }
    }
    rows = rows.limited(highest);
    let is_faithful = rows.follow(&body.elevations, |elevations| profile.at(elevations));
    (rows, is_faithful)
}

/// The places at which the elements end, and whether they follow the thickness of the rings.
fn columns(dam: &Dam) -> (Division, bool) {
    /// The thickness is compared at so many steps of each half, and at its own kinks.
    const STEPS: i32 = 16;
    let rings = || dam.body.levels.iter().map(|level| &level.ring);
    let mut columns = Division(vec![-1.0, 0.0, 1.0]);
    for side in Side::BOTH {
        let slenderness = rings().map(|ring| ring.section(side.sign()).thickness / ring.lengths().half(side));
        let first = (AT_FLANK * slenderness.fold(f64::INFINITY, f64::min)).clamp(NARROWEST, WIDEST / 3.0);
        for reach in graded(first, WIDEST) {
            columns.cut(side.sign() * (1.0 - reach), reach / 2.0);
        }
    }
    columns = columns.limited(WIDEST);
    let steps = (-STEPS..=STEPS).map(|step| f64::from(step) / f64::from(STEPS));
    let mut probes: Vec<f64> =
        rings().flat_map(|ring| ring.kinks().map(|t| ring.lengths().share(t))).chain(steps).collect();
    probes.sort_by(f64::total_cmp);
    probes.dedup_by(|next, last| *next - *last < NARROWEST / 10.0);
    let thickness = |ring: &Ring, place: f64| {
        let value = ring.section(ring.place(place)).thickness;
        Followed { value, allowed: SHAPE_MISS * value }
    };
    let at_place = |&place: &f64| rings().map(|ring| thickness(ring, place)).collect();
    let is_faithful = columns.follow(&probes, |places| places.iter().map(at_place).collect());
    (columns, is_faithful)
}
