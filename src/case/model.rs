//! A checked case of any kind.

use kurbo::Point;

use super::bridge::Watch;
use super::read::{Head, Source};
use super::{BridgeCase, CentringCase, DamCase, Options, Report, RingCase, Summary, bridge, dam, ring};
use crate::arch::ring::Ring;
use crate::error::Result;
use crate::language::Phrase;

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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Ring,
    Dam,
    Bridge,
    Centring,
}

impl Kind {
    pub(super) const NAMES: [(&str, Self); 4] =
        [("ring", Self::Ring), ("dam", Self::Dam), ("bridge", Self::Bridge), ("centring", Self::Centring)];

    pub(super) fn read(self, source: &Source, options: &Options) -> Result<Model> {
        options.check(self)?;
        Ok(match self {
            Self::Ring => Model::Ring(RingCase::read(source)?.into()),
            Self::Dam => Model::Dam(DamCase::read(source)?.into()),
            Self::Bridge => Model::Bridge(BridgeCase::read(source, options.segments)?.into()),
            Self::Centring => Model::Centring(CentringCase::read(source)?.into()),
        })
    }

    /// Gaber counts tension positive, and Kettner compression.
    pub(super) fn has_positive_tension(self) -> bool {
        matches!(self, Self::Bridge | Self::Centring)
    }
}

/// What sizing and a comparison need of a solved case.
pub(super) struct Assessment {
    pub(super) summary: Summary,
    /// A ring's stresses at both faces of the crown and of the worse springing, under its worst combination.
    pub(super) key_stresses: Option<[f64; 4]>,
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
        Self { summary, key_stresses: None, springing: -1.0, combination: String::new(), theory_warning, watch: None }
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
        let lacks = |key: &str| {
            self.head().source.refuse(key, "is missing, so there are no stresses to compare").remedy("add it")
        };
        match self {
            Self::Ring(case) => case.assess(),
            Self::Dam(case) => case.solved().map(|solved| Assessment {
                theory_warning: solved.theory_warning,
                ..Assessment::new(solved.results.summary)
            }),
            Self::Bridge(case) => case.assess(watch)?.ok_or_else(|| lacks("load")),
            Self::Centring(case) => Ok(Assessment::new(case.solve()?.summary.ok_or_else(|| lacks("members"))?)),
        }
    }

    pub(super) fn sketch(&self) -> Sketch {
        let lines = match self {
            Self::Ring(case) => vec![ring::drawing::plan::outline(&case.ring)],
            Self::Dam(case) => vec![dam::drawing::layout::section_outline(case)],
            Self::Bridge(case) => {
                vec![bridge::drawing::elevation::outline(case).into_iter().map(|[x, y]| Point::new(x, y)).collect()]
            }
            Self::Centring(case) => case
                .truss
                .iter()
                .flat_map(|truss| truss.bars.iter().map(|bar| bar.ends.map(|node| truss.nodes[node]).into()))
                .collect(),
        };
        Sketch { lines, ring: if let Self::Ring(case) = self { Some(case.ring.clone()) } else { None } }
    }
}
