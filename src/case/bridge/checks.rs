//! What the verdict on a bridge rests on, and what it leaves out.

use super::BridgeCase;
use super::actions::{Arrangement, SolvedActions};
use super::envelope::{Envelope, Peak};
use super::joints::WorstJoint;
use super::model::{Place, Role};
use super::stability::Start;
use super::words;
use crate::arch::bridge::{Cut, Edge, Extreme};
use crate::arch::{Plane, Side};
use crate::case::allowable::{Allowable, Utilisation};
use crate::case::deformation::Deformation;
use crate::case::findings::{OpenJoint, Opening, Sense, Stress};
use crate::case::summary::Summary;
use crate::case::verdict;
use crate::catalogue::distinct;
use crate::error::{Error, Result};
use crate::language::Phrase;

/// The checks of a bridge under all its actions.
pub(super) struct Checks {
    pub(super) envelope: Envelope,
    pub(super) summary: Summary,
    /// The worst open joint of a solid rectangle, if `allowable` lets joints open.
    joint: Option<(Place, WorstJoint)>,
    /// What governs.
    pub(super) watch: Watch,
}

/// The checks that have governed a bridge so far. They alone are quick, and can show that a trial size fails.
pub(in crate::case) struct Watch {
    /// The t and the side of sections.
    sections: Vec<(f64, Side)>,
    /// The starts that have led to a buckling that governed.
    starts: Vec<Start>,
    has_deformation: bool,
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

/// The springings and the crown govern most bridges.
impl Default for Watch {
    fn default() -> Self {
        let sections = vec![(-1.0, Side::Right), (0.0, Side::Left), (1.0, Side::Left)];
        Self { sections, starts: Vec::new(), has_deformation: false }
    }
}

impl Watch {
    pub(in crate::case) fn with(self, other: Self) -> Self {
        Self {
            sections: distinct(self.sections.into_iter().chain(other.sections)),
            starts: distinct(self.starts.into_iter().chain(other.starts)),
            has_deformation: self.has_deformation || other.has_deformation,
        }
    }
}

impl Checks {
    /// All checks, or only those of a `watch`. Sums over segments can hide a stress, so an arch that is solved by them
    /// must pass with converged integrals too.
    pub(super) fn new(actions: &SolvedActions, watch: Option<&Watch>) -> Result<Self> {
        let (model, mut checks) = (actions.model, Self::as_given(actions, watch)?);
        if model.bridge.joints.is_some() && model.head.allowable.is_some() {
            let mut converged = model.clone();
            converged.bridge.joints = None;
            let Self { summary, watch, .. } = Self::as_given(&SolvedActions::new(&converged)?, watch)?;
            let named = summary.check.map(|check| Utilisation { cause: words::when_converged(check.cause), ..check });
            checks.summary.check = checks.summary.check.into_iter().chain(named).reduce(Utilisation::worse);
            checks.summary.utilisation = checks.summary.check.as_ref().map(|check| check.utilisation);
            checks.watch = checks.watch.with(watch);
        }
        Ok(checks)
    }

    fn as_given(actions: &SolvedActions, watch: Option<&Watch>) -> Result<Self> {
        let model = actions.model;
        let envelope = match watch {
            None => Envelope::new(actions)?,
            Some(watch) => {
                let place = |&(t, side)| Place::unlisted(Cut { point: model.bridge.at(t), side });
                Envelope::at(actions, watch.sections.iter().map(place).collect())
            }
        };
        let stress = |extreme: Extreme| {
            let peak = envelope.peak(&Edge::BOTH, extreme).filter(|peak| peak.stress.is_finite());
            let peak =
                peak.ok_or_else(|| Error::input("the results overflow").remedy("check the loads and the sizes"))?;
            Ok::<_, Error>(Stress {
                size: extreme.sign() * peak.stress,
                place: model.place_in_words(peak.place, peak.edge),
            })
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
        let ratio = |summary: &Summary| summary.check_under(model.head.allowable).map(|check| check.ratio);
        let of_sections = ratio(&summary);
        let (buckling, starts) =
            actions.buckling(&watch.map_or(actions.starts(), |watch| watch.starts.clone()))?.into_iter().unzip();
        summary.buckling = buckling;
        let with_buckling = ratio(&summary);
        if watch.is_none_or(|watch| watch.has_deformation) {
            summary.deformation = Some(deformation(actions, &envelope)?);
        }
        let peaks = Extreme::BOTH.into_iter().filter_map(|extreme| envelope.peak(&Edge::BOTH, extreme));
        let places = peaks.map(|peak| peak.place).chain(joint.as_ref().map(|(place, _)| *place));
        let watch = Watch {
            sections: places.map(|place| (place.cut.point.t, place.cut.side)).collect(),
            starts: if with_buckling > of_sections { starts } else { Vec::new() },
            has_deformation: ratio(&summary) > with_buckling,
        };
        Ok(Self { envelope, summary: summary.judged(model.head.allowable), joint, watch })
    }

    /// The line of thrust for the worst open joint, or else for the stress that is nearer to its limit, or else for the
    /// greatest tension.
    pub(super) fn worst_thrust(&self, actions: &SolvedActions) -> Option<WorstThrust> {
        if let Some((place, joint)) = &self.joint {
            return Some(self.thrust(actions, *place, words::WORST_OPEN_JOINT, &joint.arrangement));
        }
        let ratio = |sense: Sense, stress: &Stress| actions.model.head.allowable?.ratio_of(sense, stress.size);
        let compression = ratio(Sense::Compression, &self.summary.compression);
        let tension = ratio(Sense::Tension, &self.summary.tension);
        let (extreme, cause) = if compression > tension {
            (Extreme::Min, words::SMALLEST_STRESS)
        } else {
            (Extreme::Max, words::LARGEST_STRESS)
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
        let train = model.railway.iter().zip(&arrangement.train);
        WorstThrust {
            place,
            cause,
            line: self.envelope.samples.iter().map(|sample| point(sample.place.cut)).collect(),
            stretches: arrangement.lines.iter().map(|line| line.stretch).collect(),
            axles: train.flat_map(|(railway, train)| railway.train.placed(train.placing)).map(|(x, _)| x).collect(),
        }
    }
}

fn deformation(actions: &SolvedActions, envelope: &Envelope) -> Result<Deformation> {
    let (model, bridge) = (actions.model, &actions.model.bridge);
    let strain = |peak: Peak| {
        let slice = bridge.section.at(&peak.place.cut.point);
        peak.stress.abs() * model.head.units.pressure_per_stress() * peak.edge.of(slice.per_modulus)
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
        let has_wind_on_one_axle =
            self.railway.as_ref().is_some_and(|railway| railway.wind > 0.0 && railway.train.axles.len() == 1);
        let has_two_moduli = bridge.section.moduli[0] != bridge.section.moduli[1];
        let gaps = [
            (self.dead.unit_weight == 0.0, words::OWN_WEIGHT),
            (!has(Role::Live) && self.railway.is_none(), words::TRAFFIC),
            (self.railway.as_ref().is_some_and(|railway| railway.braking == 0.0), words::BRAKING),
            (self.deck.piers.iter().any(is_over_piers), words::LINE_LOADS_THROUGH_PIERS),
            (!has(Role::Temperature), words::TEMPERATURE),
            (!self.has_wind(), words::WIND),
            (has_wind_on_one_axle, words::WIND_ON_ONE_AXLE),
            (!bridge.theory.shortens, words::SHORTENING_OF_AXIS),
            (has_two_moduli, words::STRESS_OF_STIFFER_EDGE),
            (!bridge.section.is_rectangle(), words::SIDEWAYS_AND_LOCAL_BUCKLING),
            (true, words::SHEAR_AND_SLIDING),
            (true, words::ABUTMENTS_AND_DECK),
        ];
        verdict::open(gaps)
    }
}
