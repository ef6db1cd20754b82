//! The envelopes of the edge stresses along the arch, with their extremes anywhere on it.
//!
//! The tables and the drawing all read from one [`Envelope`].

use super::combination::{SolvedActions, StressParts, pairs};
use super::model::{BridgeCase, Place, Role};
use crate::arch::Side;
use crate::arch::bridge::{Cut, Edge, Extreme, Placing};
use crate::case::Table;
use crate::case::cells::{POINT, SIDE, X, numbers, table};
use crate::case::plausibility::Deformation;
use crate::error::Result;
use crate::language::{Language, Phrase};
use crate::numeric::digits::{rounded, tidy};
use crate::numeric::search::peak_between;
use crate::parallel;
use crate::sorting::SortBy;
use crate::table::Cell;

/// Two values of t that are closer than this are one place in a table.
const SAME_PLACE: f64 = 1e-9;
/// The search for the train's place leaves errors below this share of a stress.
const SAME_STRESS: f64 = 1e-7;

/// The stresses at one cut.
pub(super) struct CutStresses {
    pub(super) place: Place,
    /// The parts of the stress for each [`Edge`] and [`Extreme`].
    combinations: [[StressParts; 2]; 2],
}

impl CutStresses {
    fn t(&self) -> f64 {
        self.place.cut.point.t
    }

    pub(super) fn combination(&self, edge: Edge, extreme: Extreme) -> StressParts {
        self.combinations[edge as usize][extreme as usize]
    }

    pub(super) fn bounds(&self, edge: Edge) -> Bounds {
        let [min, max] = self.combinations[edge as usize];
        Bounds { dead: min.dead(), main_min: min.main(), main_max: max.main(), min: min.total(), max: max.total() }
    }
}

/// The stress at one edge: under the dead load, its extremes with traffic (main), and those with all actions.
#[derive(Clone, Copy)]
pub(super) struct Bounds {
    pub(super) dead: f64,
    pub(super) main_min: f64,
    pub(super) main_max: f64,
    pub(super) min: f64,
    pub(super) max: f64,
}

/// A sample that the tables list.
pub(super) struct ListedSample<'a> {
    /// The sample's place, with the number that the tables give it.
    pub(super) place: Place,
    /// Why it is listed. It is empty for a point of the case.
    pub(super) reason: &'static str,
    pub(super) sample: &'a CutStresses,
}

/// An extreme of the stress under all actions.
#[derive(Clone, Copy)]
pub(super) struct Peak {
    pub(super) stress: f64,
    pub(super) place: Place,
    edge: Edge,
    placing: Option<Placing>,
}

impl Peak {
    pub(super) fn place_in_words(&self, model: &BridgeCase) -> Phrase {
        Phrase::from_fn(|language| {
            let side = self.place.cut.side.name_in(language);
            let side = if self.place.is_split {
                language.pick(format!(" ({side} side)"), format!(" ({side})"))
            } else {
                String::new()
            };
            let edge = language.pick(self.edge.name(), ["oben", "unten"][self.edge as usize]);
            language
                .decimal_marks(&format!("x = {} m{side}, {edge}", tidy(rounded(model.x_at(self.place.cut.point.t), 5))))
        })
    }
}

pub(super) struct Envelope {
    /// The samples lie close together from left to right, and include every kink and every peak.
    pub(super) samples: Vec<CutStresses>,
    /// About the farthest that a point of the arch moves.
    movement: f64,
}

impl Envelope {
    pub(super) fn new(model: &BridgeCase) -> Result<Self> {
        let points = model.fine_points();
        model.check_search(points.len())?;
        let actions = SolvedActions::new(model)?;
        let sample_at = |points: &[f64]| -> Result<Vec<CutStresses>> {
            let sample = |place: Place| Ok(CutStresses { place, combinations: actions.at(place.cut)? });
            parallel::filter_map_owned(model.sections(points), |place| Some(sample(place))).into_iter().collect()
        };
        let mut samples = sample_at(&points)?;
        let between = |(edge, extreme): (Edge, Extreme)| {
            let size = |combination: StressParts| extreme.sign() * combination.total();
            let known: Vec<_> = samples.iter().map(|at| (at.t(), size(at.combination(edge, extreme)))).collect();
            peak_between(&known, |t| {
                actions.one_at(Cut::inside(model.bridge.at(t)), edge, extreme).map_or(f64::NAN, size)
            })
        };
        let peaks: Vec<f64> = parallel::filter_map_owned(pairs().collect(), between);
        samples.extend(sample_at(&peaks)?);
        samples.sort_by_number(|item| item.t());
        let mut envelope = Self { samples, movement: 0.0 };
        envelope.movement =
            actions.movement(envelope.peaks().filter_map(|peak| Some((peak.placing?, peak.place.cut))))?;
        Ok(envelope)
    }

    /// The extreme anywhere on these edges. Of places that share it, the leftmost is given.
    pub(super) fn peak(&self, edges: &[Edge], extreme: Extreme) -> Option<Peak> {
        let all = || self.samples.iter().flat_map(|sample| edges.iter().map(move |&edge| (sample, edge)));
        let size = |&(sample, edge): &(&CutStresses, Edge)| extreme.sign() * sample.combination(edge, extreme).total();
        let most = all().map(|at| size(&at)).fold(f64::NEG_INFINITY, f64::max);
        let (sample, edge) = all().find(|at| size(at) >= most - SAME_STRESS * most.abs())?;
        let placing = sample.combination(edge, extreme).placing;
        Some(Peak { stress: extreme.sign() * most, place: sample.place, edge, placing })
    }

    fn peaks(&self) -> impl Iterator<Item = Peak> {
        pairs().filter_map(|(edge, extreme)| self.peak(&[edge], extreme))
    }

    pub(super) fn deformation(&self, model: &BridgeCase) -> Deformation {
        let bridge = &model.bridge;
        let strain = |peak: Peak| {
            let slice = bridge.section.at(&peak.place.cut.point);
            peak.stress.abs() * model.head.units.pressure_per_stress() * slice.per_modulus[peak.edge as usize]
        };
        Deformation {
            movement: self.movement,
            strain: self.peaks().map(strain).fold(0.0, f64::max),
            span: bridge.span(),
            rise: bridge.rise(Side::Left).max(bridge.rise(Side::Right)),
            crown_thickness: bridge.section.at(&bridge.at(0.0)).depth,
        }
    }

    /// The samples that the tables list, from left to right.
    ///
    /// The points of the case keep their numbers, which other tables share. Further places are numbered on.
    pub(super) fn listed(&self, model: &BridgeCase) -> Vec<ListedSample<'_>> {
        let mut places: Vec<(f64, &str)> = model.points.iter().map(|&t| (t, "")).collect();
        let mut further: Vec<(f64, &str)> = (model.pier_points().map(|t| (t, "pier")))
            .chain(model.loaded_points().map(|t| (t, "load")))
            .chain(self.peaks().map(|peak| (peak.place.cut.point.t, "extreme")))
            .collect();
        further.sort_by_number(|item| item.0);
        further.dedup_by(|a, b| (a.0 - b.0).abs() < SAME_PLACE);
        further.retain(|(t, _)| model.points.iter().all(|point| (point - t).abs() >= SAME_PLACE));
        places.extend(further);

        let mut rows = Vec::new();
        for (number, (t, reason)) in places.into_iter().enumerate() {
            let from = self.samples.partition_point(|sample| sample.t() < t);
            let sides = self.samples[from..].iter().take_while(|sample| sample.t() == t);
            rows.extend(sides.map(|sample| ListedSample { place: Place { number, ..sample.place }, reason, sample }));
        }
        rows.sort_by_number(|item| item.sample.t());
        rows
    }

    /// The tables `envelope`, `summary` and `combinations`.
    pub(super) fn tables(&self, model: &BridgeCase) -> [Table; 3] {
        let listed = self.listed(model);
        [bounds_table(model, &listed), self.summary(model), parts_table(model, &listed)]
    }

    fn summary(&self, model: &BridgeCase) -> Table {
        let mut table =
            Table::summary("Extreme edge stresses anywhere on the arch under all actions, tension positive");
        table.is_printed_first = true;
        for edges in [&Edge::BOTH[..], &[Edge::Extrados], &[Edge::Intrados]] {
            for (word, extreme) in [("largest", Extreme::Max), ("smallest", Extreme::Min)] {
                let Some(peak) = self.peak(edges, extreme) else { continue };
                let of_edge = if edges.len() == 1 { format!(", {}", peak.edge.name()) } else { String::new() };
                let sense = if peak.stress > 0.0 { "tension" } else { "compression" };
                let at = format!("{} ({sense})", peak.place_in_words(model).get(Language::En));
                table.add_quantity(&format!("{word} stress{of_edge}"), peak.stress, model.head.units.stress(), &at);
            }
        }
        table
    }
}

/// The column that says why a place is listed, if it is not one of the points.
pub(super) const REASON: (&[&str], &str) = (&["place"], "");

fn bounds_table(model: &BridgeCase, listed: &[ListedSample]) -> Table {
    let title = "Edge stresses, tension positive: dead load, with traffic (main), and with all actions";
    let stresses = (&["dead", "main_min", "main_max", "min", "max"][..], model.head.units.stress());
    let mut table = table("envelope", title, &[(&["edge"], ""), POINT, X, SIDE, stresses, REASON]);
    for edge in Edge::BOTH {
        for ListedSample { place, reason, sample } in listed {
            let names = [Cell::text(edge.name())].into_iter().chain(model.place_cells(place));
            let Bounds { dead, main_min, main_max, min, max } = sample.bounds(edge);
            table.push(names.chain(numbers([dead, main_min, main_max, min, max])).chain([Cell::text(*reason)]));
        }
    }
    table
}

fn parts_table(model: &BridgeCase, listed: &[ListedSample]) -> Table {
    let (others, stress) =
        (["train", "braking", "wind", "main", "total", "wind_simplified"], model.head.units.stress());
    let groups = [
        POINT,
        X,
        SIDE,
        (&["edge", "extreme"], ""),
        (&Role::NAMES, stress),
        (&others, stress),
        (&["train_front"], "m"),
        (&["train_heading"], ""),
        REASON,
    ];
    let mut table = table("combinations", "What makes up each extreme stress", &groups).long();
    for ListedSample { place, reason, sample } in listed {
        for (edge, extreme) in pairs() {
            let found = sample.combination(edge, extreme);
            let others = [found.train, found.braking, found.wind, found.main(), found.total(), found.wind_simplified];
            let placing = found.placing.map_or([Cell::Empty, Cell::Empty], |Placing { front, heading }| {
                [Cell::Number(front), Cell::text(heading.name())]
            });
            let names = model.place_cells(place).chain([edge.name(), extreme.name()].map(Cell::text));
            let values = numbers(found.cases.into_iter().chain(others));
            table.push(names.chain(values).chain(placing).chain([Cell::text(*reason)]));
        }
    }
    table
}
