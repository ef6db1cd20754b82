//! A checked case of any kind.

use kurbo::Point;

use super::bridge::Watch;
use super::combinations;
use super::head::Head;
use super::keys::{Key, Source};
use super::kind::Kind;
use super::ring::KeyStresses;
use super::{BridgeCase, CentringCase, DamCase, Options, Report, RingCase, Summary, bridge, centring, dam, ring};
use crate::arch::bridge::Truss;
use crate::arch::ring::Ring;
use crate::error::Result;
use crate::language::Phrase;

/// The declaration of each kind of case.
pub(super) static KINDS: [Key; 4] = [ring::keys::RING, dam::keys::DAM, bridge::keys::BRIDGE, centring::keys::CENTRING];

/// What a [`Case`](super::Case) describes, with every input checked.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Model {
    /// `kind = "ring"`.
    Ring(Box<RingCase>),
    /// `kind = "dam"`.
    Dam(Box<DamCase>),
    /// `kind = "bridge"`.
    Bridge(Box<BridgeCase>),
    /// `kind = "centring"`.
    Centring(Box<CentringCase>),
}

/// What sizing and a comparison need of a solved case.
pub(super) struct Assessment {
    pub(super) summary: Summary,
    /// A ring's stresses at both faces of the crown and of the worse springing, under its worst combination; else NaN.
    pub(super) key_stresses: [f64; 4],
    /// The t of the springing that `key_stresses` are taken at: −1 on the left and 1 on the right.
    pub(super) springing: f64,
    /// The name of the combination that `key_stresses` are taken under.
    pub(super) combination: String,
    /// A warning that the arch deforms too much for the theory.
    pub(super) theory_warning: Option<Phrase>,
    /// What governs a bridge.
    pub(super) watch: Option<Watch>,
}

impl Assessment {
    pub(super) fn new(summary: Summary) -> Self {
        let theory_warning = summary.theory_warning();
        let (key_stresses, combination) = ([f64::NAN; 4], String::new());
        Self { summary, key_stresses, springing: -1.0, combination, theory_warning, watch: None }
    }
}

/// The shape of a case in metres, with y upward.
pub(super) struct Sketch {
    /// One closed outline, or the bars of a truss.
    pub(super) lines: Vec<Vec<Point>>,
    /// The ring itself, if the case is one, for drawing its rock and its stresses.
    pub(super) ring: Option<Ring>,
}

impl Model {
    pub(super) fn read(source: &Source, options: &Options) -> Result<Self> {
        options.check(source.kind)?;
        Ok(match source.kind {
            Kind::Ring => Self::Ring(RingCase::read(source)?.into()),
            Kind::Dam => Self::Dam(DamCase::read(source)?.into()),
            Kind::Bridge => Self::Bridge(BridgeCase::read(source, options.segments)?.into()),
            Kind::Centring => Self::Centring(CentringCase::read(source)?.into()),
        })
    }

    /// Whether the case or one of its combinations has an `allowable`.
    pub(super) fn has_limits(&self) -> bool {
        match self {
            Self::Ring(case) => combinations::have_limits(&case.combinations),
            Self::Dam(case) => combinations::have_limits(&case.combinations),
            Self::Bridge(_) | Self::Centring(_) => self.head().allowable.is_some(),
        }
    }

    pub(super) fn head(&self) -> &Head {
        match self {
            Self::Ring(case) => &case.head,
            Self::Dam(case) => &case.head,
            Self::Bridge(case) => &case.head,
            Self::Centring(case) => &case.head,
        }
    }

    pub(super) fn report(self, options: &Options) -> Result<Report> {
        match self {
            Self::Ring(case) => case.report(options),
            Self::Dam(case) => case.report(options),
            Self::Bridge(case) => case.report(),
            Self::Centring(case) => case.report(),
        }
    }

    /// With a `watch`, a bridge gets only those checks.
    pub(super) fn assess(&self, watch: Option<&Watch>) -> Result<Assessment> {
        match self {
            Self::Ring(case) => case.solve().map(|results| {
                let worst = &results.combinations[results.worst()];
                let KeyStresses { crown, springing } = worst.key_stresses();
                Assessment {
                    key_stresses: [crown[0], crown[1], springing[0], springing[1]],
                    springing: worst.worse_springing().map_or(-1.0, |section| section.at),
                    combination: worst.name.clone(),
                    ..Assessment::new(results.summary)
                }
            }),
            Self::Dam(case) => case.solved().map(|solved| Assessment {
                theory_warning: solved.theory_warning(),
                ..Assessment::new(solved.results().summary.clone())
            }),
            Self::Bridge(case) => {
                case.assess(watch).map(|(summary, watch)| Assessment { watch, ..Assessment::new(summary) })
            }
            Self::Centring(case) => {
                let lacks =
                    || case.members_place.refuse("is missing, so there are no stresses to compare").remedy("add it");
                Ok(Assessment::new(case.solve()?.summary.ok_or_else(lacks)?))
            }
        }
    }

    pub(super) fn sketch(&self) -> Sketch {
        let lines = match self {
            Self::Ring(case) => vec![ring::drawing::plan::outline(&case.ring)],
            Self::Dam(case) => vec![dam::drawing::layout::section_outline(case)],
            Self::Bridge(case) => vec![bridge::drawing::elevation::outline(case)],
            Self::Centring(case) => case.truss.iter().flat_map(Truss::lines).map(|bar| vec![bar.p0, bar.p1]).collect(),
        };
        Sketch { lines, ring: if let Self::Ring(case) = self { Some(case.ring.clone()) } else { None } }
    }
}
