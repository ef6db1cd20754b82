//! The envelopes of the edge stresses along the arch, with their extremes anywhere on it.
//!
//! The tables and the drawing all read from one [`Envelope`].

use rayon::prelude::*;

use super::actions::{Arrangement, SolvedActions};
use super::combination::{StressParts, pairs};
use super::model::{BridgeCase, Place, Role};
use super::words::{self, edge_name};
use crate::arch::bridge::{Cut, Edge, Extreme, Placing, Wind};
use crate::case::allowable::Allowable;
use crate::case::cells::{Cell, numbers};
use crate::case::words::{COMPRESSION, LARGEST_STRESS_ROW, SMALLEST_STRESS_ROW, TENSION, joined, remarked, side_name};
use crate::case::{Summary, Table};
use crate::error::Result;
use crate::language::Phrase;
use crate::numeric::search::peak_between;

/// Two values of t that are closer than this are one place in a table.
const SAME_PLACE: f64 = 1e-9;
/// The search for the train's place leaves errors below this share of a stress.
const SAME_STRESS: f64 = 1e-7;

/// The stresses at one cut.
pub(super) struct CutStresses {
    pub(super) place: Place,
    /// The parts of the stress for each [`Edge`] and [`Extreme`].
    combinations: [[StressParts; 2]; 2],
    /// The same extremes under dead load and traffic alone, once [`Envelope::add_main_stresses`] has found them.
    main: Option<[[f64; 2]; 2]>,
}

impl CutStresses {
    fn new(actions: &SolvedActions, place: Place) -> Self {
        let probe = actions.probe(place.cut);
        let combinations =
            Edge::BOTH.map(|edge| Extreme::BOTH.map(|extreme| actions.stress_parts(&probe, edge, extreme)));
        Self { place, combinations, main: None }
    }

    fn t(&self) -> f64 {
        self.place.cut.point.t
    }

    pub(super) fn combination(&self, edge: Edge, extreme: Extreme) -> StressParts {
        extreme.of(edge.of(self.combinations))
    }

    pub(super) fn bounds(&self, edge: Edge) -> Bounds {
        let [min, max] = edge.of(self.combinations);
        let [main_min, main_max] = self.main.map_or([min.main(), max.main()], |main| edge.of(main));
        Bounds { dead: min.dead(), main_min, main_max, min: min.total(), max: max.total() }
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
    pub(super) reason: &'static Phrase,
    pub(super) sample: &'a CutStresses,
}

/// An extreme of the stress under all actions.
#[derive(Clone, Copy)]
pub(super) struct Peak {
    pub(super) stress: f64,
    pub(super) place: Place,
    pub(super) edge: Edge,
    extreme: Extreme,
}

impl Peak {
    pub(super) fn arrangement(&self, actions: &SolvedActions) -> Arrangement {
        actions.arrangement(&actions.probe(self.place.cut), self.edge, self.extreme)
    }
}

pub(super) struct Envelope {
    pub(super) samples: Vec<CutStresses>,
    /// Whether the samples lie close together from left to right, and include every kink and every peak.
    pub(super) is_complete: bool,
}

impl Envelope {
    /// The complete envelope.
    pub(super) fn new(actions: &SolvedActions) -> Result<Self> {
        let (model, points) = (actions.model, actions.model.fine_points()?);
        let sample_at = |points: &[f64]| Self::at(actions, model.sections(points)).samples;
        let mut samples = sample_at(&points);
        let between = |(edge, extreme): (Edge, Extreme)| {
            let size = |combination: StressParts| extreme.sign() * combination.total();
            let known: Vec<_> = samples.iter().map(|at| (at.t(), size(at.combination(edge, extreme)))).collect();
            let probe = |t: f64| actions.probe(Cut::inside(model.bridge.at(t)));
            peak_between(&known, |t| size(actions.stress_parts(&probe(t), edge, extreme)))
        };
        let peaks: Vec<f64> = pairs().collect::<Vec<_>>().into_par_iter().filter_map(between).collect();
        samples.extend(sample_at(&peaks));
        samples.sort_by(|a, b| a.t().total_cmp(&b.t()));
        Ok(Self { samples, is_complete: true })
    }

    /// The stresses at these `places` alone.
    pub(super) fn at(actions: &SolvedActions, places: Vec<Place>) -> Self {
        let samples = places.into_par_iter().map(|place| CutStresses::new(actions, place)).collect();
        Self { samples, is_complete: false }
    }

    /// Only a report shows these, and they cost a search of their own for the train.
    pub(super) fn add_main_stresses(&mut self, actions: &SolvedActions) {
        self.samples.par_iter_mut().for_each(|sample| {
            let probe = actions.probe(sample.place.cut);
            let main = |edge, extreme| actions.main_stress(&probe, edge, extreme, &sample.combination(edge, extreme));
            sample.main = Some(Edge::BOTH.map(|edge| Extreme::BOTH.map(|extreme| main(edge, extreme))));
        });
    }

    /// The extreme anywhere on these edges. Of places that share it, the leftmost is given.
    pub(super) fn peak(&self, edges: &[Edge], extreme: Extreme) -> Option<Peak> {
        let all = || self.samples.iter().flat_map(|sample| edges.iter().map(move |&edge| (sample, edge)));
        let size = |&(sample, edge): &(&CutStresses, Edge)| extreme.sign() * sample.combination(edge, extreme).total();
        let most = all().map(|at| size(&at)).fold(f64::NEG_INFINITY, f64::max);
        let (sample, edge) = all().find(|at| size(at) >= most - SAME_STRESS * most.abs())?;
        Some(Peak { stress: extreme.sign() * most, place: sample.place, edge, extreme })
    }

    pub(super) fn peaks(&self) -> impl Iterator<Item = Peak> {
        pairs().filter_map(|(edge, extreme)| self.peak(&[edge], extreme))
    }

    /// The samples that the tables list, from left to right.
    ///
    /// The points of the case keep their numbers, which other tables share. Further places are numbered on.
    pub(super) fn listed(&self, model: &BridgeCase) -> Vec<ListedSample<'_>> {
        let mut places: Vec<(f64, &Phrase)> = model.points.iter().map(|&t| (t, &words::OF_THE_CASE)).collect();
        let mut further: Vec<(f64, &Phrase)> = (model.pier_points().map(|t| (t, &words::AT_PIER)))
            .chain(model.loaded_points().map(|t| (t, &words::AT_LOAD)))
            .chain(self.peaks().map(|peak| (peak.place.cut.point.t, &words::AT_EXTREME)))
            .collect();
        further.sort_by(|a, b| a.0.total_cmp(&b.0));
        further.dedup_by(|a, b| (a.0 - b.0).abs() < SAME_PLACE);
        further.retain(|(t, _)| model.points.iter().all(|point| (point - t).abs() >= SAME_PLACE));
        places.extend(further);

        let mut rows = Vec::new();
        for (number, (t, reason)) in places.into_iter().enumerate() {
            let from = self.samples.partition_point(|sample| sample.t() < t);
            let sides = self.samples[from..].iter().take_while(|sample| sample.t() == t);
            rows.extend(sides.map(|sample| ListedSample { place: Place { number, ..sample.place }, reason, sample }));
        }
        rows.sort_by(|a, b| a.sample.t().total_cmp(&b.sample.t()));
        rows
    }

    /// The tables `envelope`, `summary` and `combinations`.
    pub(super) fn tables(&self, model: &BridgeCase, summary: &Summary) -> [Table; 3] {
        let listed = self.listed(model);
        [bounds_table(model, &listed), self.summary(model, summary), parts_table(model, &listed)]
    }

    fn summary(&self, model: &BridgeCase, summary: &Summary) -> Table {
        let mut table = Table::summary(words::SUMMARY_TITLE);
        table.is_printed_first = true;
        for edges in [&Edge::BOTH[..], &[Edge::Extrados], &[Edge::Intrados]] {
            for (name, extreme) in [(LARGEST_STRESS_ROW, Extreme::Max), (SMALLEST_STRESS_ROW, Extreme::Min)] {
                let Some(peak) = self.peak(edges, extreme) else { continue };
                let name = if edges.len() == 1 { joined([name, edge_name(peak.edge)], ", ") } else { name };
                let sense = if peak.stress > 0.0 { TENSION } else { COMPRESSION };
                let at = remarked(model.place_in_words(peak.place, peak.edge), sense);
                table.add_quantity(name, peak.stress, model.head.units.stress(), at);
            }
        }
        summary.add_stability(&mut table, model.head.units, -1.0);
        table
    }
}

fn bounds_table(model: &BridgeCase, listed: &[ListedSample]) -> Table {
    let limits = model.head.allowable.filter(|limits| limits.compression.or(limits.tension).is_some());
    let title = limits.map_or(words::ENVELOPE_TITLE, |limits| {
        let of_stress = Phrase::from_fn(|language| Allowable { buckling: None, ..limits }.in_words(language));
        words::with_allowable(words::ENVELOPE_TITLE, of_stress)
    });
    let heads = "edge point, x [m], side, dead main_min main_max min max [stress], place";
    let mut table = model.head.units.table("envelope", title, heads);
    for edge in Edge::BOTH {
        for ListedSample { place, reason, sample } in listed {
            let names = [Cell::words(edge_name(edge))].into_iter().chain(model.place_cells(place));
            let Bounds { dead, main_min, main_max, min, max } = sample.bounds(edge);
            table.add(names.chain(numbers([dead, main_min, main_max, min, max])).chain([Cell::words(*reason)]));
        }
    }
    table
}

fn parts_table(model: &BridgeCase, listed: &[ListedSample]) -> Table {
    let stresses = format!("{} train braking wind main total wind_simplified [stress]", Role::NAMES);
    let heads = format!("point, x [m], side edge extreme, {stresses}, train_front [m], train_heading place");
    let mut table = model.head.units.table("combinations", words::PARTS_TITLE, &heads).long();
    for ListedSample { place, reason, sample } in listed {
        for (edge, extreme) in pairs() {
            let found = sample.combination(edge, extreme);
            let simplified = extreme.sign() * simplified_wind(model, place.cut, found.placing);
            let others = [found.train, found.braking, found.wind, found.main(), found.total(), simplified];
            let placing = found.placing.map_or([Cell::Empty, Cell::Empty], |Placing { front, heading }| {
                [Cell::Number(front), Cell::words(side_name(heading))]
            });
            let names = model.place_cells(place).chain([Cell::words(edge_name(edge)), Cell::words(extreme.name())]);
            let values = numbers(found.cases.into_iter().chain(others));
            table.add(names.chain(values).chain(placing).chain([Cell::words(*reason)]));
        }
    }
    table.without_columns(|name, _| name.starts_with("wind") && !model.has_wind())
}

/// The size of the wind's stress by Gaber's simplified check, with the train at its `placing`.
fn simplified_wind(model: &BridgeCase, cut: Cut, placing: Option<Placing>) -> f64 {
    let span = model.bridge.span();
    let on_train = model.railway.as_ref().zip(placing);
    let on_train = on_train
        .map(|(railway, placing)| Wind { intensity: railway.wind, stretch: railway.train.stretch(placing, span) });
    let winds = [Wind { intensity: model.wind, stretch: [0.0, span] }].into_iter().chain(on_train);
    let stresses =
        winds.filter(|wind| wind.intensity > 0.0).map(|wind| wind.simplified_stress(&model.bridge, &cut.point));
    stresses.sum::<f64>() / model.head.units.pressure_per_stress()
}
