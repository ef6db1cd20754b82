//! What the verdict on a bridge rests on, and what it leaves out.

use super::BridgeCase;
use super::actions::{Arrangement, SolvedActions};
use super::envelope::{Envelope, Peak};
use super::joints::WorstJoint;
use super::model::{Place, Role};
use crate::arch::bridge::{Cut, Edge, Extreme};
use crate::arch::{Plane, Side};
use crate::case::allowable::Allowable;
use crate::case::plausibility::Deformation;
use crate::case::summary::{OpenJoint, Opening, Stress, Summary};
use crate::case::verdict;
use crate::error::{Error, Result};
use crate::language::Phrase;

/// The checks of a bridge under all its actions.
pub(super) struct Checks {
    pub(super) envelope: Envelope,
    pub(super) summary: Summary,
    /// The worst open joint of a solid rectangle, if `allowable` lets joints open.
    joint: Option<(Place, WorstJoint)>,
}

/// The checks that have governed a bridge so far. They alone are quick, and can show that a trial size fails.
pub(in crate::case) struct Watch {
    /// The t and the side of sections.
    sections: Vec<(f64, Side)>,
    /// Whether buckling or the deformation has governed.
    has_whole_arch: bool,
}

/// The line of thrust under the actions that are worst for one section.
pub(super) struct WorstThrust {
    pub(super) place: Place,
    pub(super) cause: Phrase,
    /// x and y from the left springing. They are NaN where the arch is not compressed.
    pub(super) line: Vec<[f64; 2]>,
    /// The parts of the span that live line loads cover, and the x of the train's loads on the deck.
    pub(super) stretches: Vec<[f64; 2]>,
    pub(super) axles: Vec<f64>,
}

/// The springings govern most bridges.
impl Default for Watch {
    fn default() -> Self {
        Self { sections: vec![(-1.0, Side::Right), (1.0, Side::Left)], has_whole_arch: false }
    }
}

impl Watch {
    pub(in crate::case) fn with(mut self, other: Self) -> Self {
        for section in other.sections {
            if !self.sections.contains(&section) {
                self.sections.push(section);
            }
        }
        Self { has_whole_arch: self.has_whole_arch || other.has_whole_arch, ..self }
    }
}

impl Checks {
    /// All checks, or only those of a `watch`.
    pub(super) fn new(actions: &SolvedActions, watch: Option<&Watch>) -> Result<Self> {
        let model = actions.model;
        let envelope = match watch {
            None => Envelope::new(actions)?,
            Some(watch) => {
                let place =
                    |&(t, side)| Place { number: 0, cut: Cut { point: model.bridge.at(t), side }, is_split: false };
                Envelope::at(actions, watch.sections.iter().map(place))
            }
        };
        let stress = |extreme: Extreme| {
            let peak = envelope.peak(&Edge::BOTH, extreme).filter(|peak| peak.stress.is_finite());
            let peak =
                peak.ok_or_else(|| Error::input("the results overflow").remedy("check the loads and the sizes"))?;
            Ok::<_, Error>(Stress { size: extreme.sign() * peak.stress, place: peak.place_in_words(model) })
        };
        let mut summary = Summary::new(stress(Extreme::Min)?, stress(Extreme::Max)?);
        let mut joint = None;
        if Allowable::lets_joints_open(model.head.allowable) && summary.has_tension() {
            if model.bridge.section.is_rectangle() {
                joint = envelope.worst_joint(actions);
                summary.joint = joint.as_ref().map(|(place, worst)| OpenJoint {
                    opening: Opening::of(worst.load, model.head.units),
                    place: model.place_in_words(*place, worst.edge),
                });
            } else {
                summary.joint =
                    Some(OpenJoint { opening: Opening::OfUnknownShape, place: summary.tension.place.clone() });
            }
        }
        if watch.is_none_or(|watch| watch.has_whole_arch) {
            summary.buckling = actions.buckling()?;
            summary.deformation = Some(deformation(actions, &envelope)?);
        }
        Ok(Self { envelope, summary: summary.judged(model.head.allowable), joint })
    }

    /// What governs.
    pub(super) fn watch(&self, model: &BridgeCase) -> Watch {
        let peaks = Extreme::BOTH.into_iter().filter_map(|extreme| self.envelope.peak(&Edge::BOTH, extreme));
        let places = peaks.map(|peak| peak.place).chain(self.joint.as_ref().map(|(place, _)| *place));
        let of_sections = Summary { buckling: Vec::new(), deformation: None, ..self.summary.clone() };
        let [whole, of_sections] = [&self.summary, &of_sections.judged(model.head.allowable)]
            .map(|it| it.check.as_ref().map(|check| check.ratio));
        Watch {
            sections: places.map(|place| (place.cut.point.t, place.cut.side)).collect(),
            has_whole_arch: whole > of_sections,
        }
    }

    /// The line of thrust for the worst open joint, or else for the stress that is nearer to its limit, or else for the
    /// greatest tension.
    pub(super) fn worst_thrust(&self, actions: &SolvedActions) -> Option<WorstThrust> {
        if let Some((place, joint)) = &self.joint {
            let cause = Phrase::new("the worst open joint", "die ungünstigste klaffende Fuge");
            return Some(self.thrust(actions, *place, cause, &joint.arrangement));
        }
        let sizes = [self.summary.compression.size, self.summary.tension.size];
        let [compression, tension] =
            actions.model.head.allowable.map(|limits| limits.ratios(sizes)).unwrap_or_default();
        let (extreme, cause) = if compression > tension {
            (Extreme::Min, Phrase::new("the smallest stress", "die kleinste Spannung"))
        } else {
            (Extreme::Max, Phrase::new("the largest stress", "die größte Spannung"))
        };
        let peak = self.envelope.peak(&Edge::BOTH, extreme)?;
        Some(self.thrust(actions, peak.place, cause, &peak.arrangement(actions)))
    }

    fn thrust(&self, actions: &SolvedActions, place: Place, cause: Phrase, arrangement: &Arrangement) -> WorstThrust {
        let model = actions.model;
        let point = |cut: Cut| {
            let wrench = actions.wrenches(arrangement, &actions.probe(cut)).total();
            model.bridge.thrust_point(&cut.point, Plane::In.equilibrium(&cut.point) * wrench)
        };
        let train = model.railway.as_ref().zip(arrangement.train.as_ref());
        WorstThrust {
            place,
            cause,
            line: self.envelope.samples.iter().map(|sample| point(sample.place.cut)).collect(),
            stretches: arrangement.lines.iter().map(|line| line.stretch).collect(),
            axles: train
                .iter()
                .flat_map(|(railway, train)| railway.train.placed(train.placing))
                .map(|(x, _)| x)
                .collect(),
        }
    }
}

fn deformation(actions: &SolvedActions, envelope: &Envelope) -> Result<Deformation> {
    let (model, bridge) = (actions.model, &actions.model.bridge);
    let strain = |peak: Peak| {
        let slice = bridge.section.at(&peak.place.cut.point);
        peak.stress.abs() * model.head.units.pressure_per_stress() * slice.per_modulus[peak.edge as usize]
    };
    let mut movement = 0.0;
    for peak in envelope.peaks() {
        movement = actions.movement(&peak.arrangement(actions))?.max(movement);
    }
    Ok(Deformation {
        movement,
        strain: envelope.peaks().map(strain).fold(0.0, f64::max),
        span: bridge.span(),
        rise: bridge.rise(Side::Left).max(bridge.rise(Side::Right)),
        crown_thickness: bridge.section.at(&bridge.at(0.0)).depth,
    })
}

impl BridgeCase {
    /// What the case or the method leaves out.
    pub(super) fn unchecked(&self) -> Vec<Phrase> {
        let (bridge, has) = (&self.bridge, |role: Role| self.cases.iter().any(|case| case.role == role));
        let is_over_piers =
            |row: &Vec<f64>| self.live.lines.iter().any(|line| line.within([row[0], row[row.len() - 1]]).is_some());
        let gaps = [
            (
                self.dead.unit_weight == 0.0,
                "the arch's own weight, which is taken as zero",
                "die Eigenlast des Bogens, die als null gilt",
            ),
            (!has(Role::Live) && self.railway.is_none(), "traffic", "Verkehr"),
            (self.railway.as_ref().is_some_and(|railway| railway.braking == 0.0), "braking", "Bremsen"),
            (
                self.deck.piers.iter().any(is_over_piers),
                "line loads through the piers",
                "Streckenlasten über die Pfeiler",
            ),
            (!has(Role::Temperature), "temperature", "Temperatur"),
            (!self.has_wind(), "wind", "Wind"),
            (!bridge.theory.shortens, "the shortening of the axis", "die Verkürzung der Achse"),
            (bridge.joints.is_some(), "the error of the sums over segments", "der Fehler der Summen über Teilstücke"),
            (!bridge.section.is_rectangle(), "sideways and local buckling", "seitliches Ausweichen und Beulen"),
            (true, "shear and sliding", "Schub und Gleiten"),
            (true, "the abutments and the deck", "Widerlager und Fahrbahn"),
        ];
        verdict::open(gaps)
    }
}
