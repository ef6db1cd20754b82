//! The worst position of a train of axles: Gaber 1914, section 2.I.C.9.

use super::{Bridge, Cut, Edge, Force, Height, LoadDirection, Loads};
use crate::arch::{Plane, Side, Vector};
use crate::error::Result;
use crate::numeric::search::summit;

/// The number of steps of t at which the reaction is tabulated for the search.
const SAMPLES: usize = 512;
/// The number of positions tried in a span's length, besides those that put an axle on a kink.
const TRIALS: usize = 128;
/// How far beside a kink or a jump an axle is put, per span.
const BESIDE: f64 = 1e-11;
/// Two places that are closer than this, per span, are one.
const SAME_PLACE: f64 = BESIDE / 4.0;
/// A peak among the trials is refined only if it reaches this share of the highest.
const WORTH_REFINING: f64 = 0.95;
/// A later peak must be higher by this share of the largest stress, so that rounding does not choose between
/// mirror images.
const TIE: f64 = 1e-9;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Extreme {
    Min,
    Max,
}

impl Extreme {
    pub(crate) const BOTH: [Self; 2] = [Self::Min, Self::Max];

    pub(crate) fn name(self) -> &'static str {
        ["min", "max"][self as usize]
    }

    pub(crate) fn sign(self) -> f64 {
        [-1.0, 1.0][self as usize]
    }

    /// `value` if it adds to this extreme, or else zero.
    pub(crate) fn if_adverse(self, value: f64) -> f64 {
        if value * self.sign() < 0.0 { 0.0 } else { value }
    }
}

/// How a load on the deck reaches the arch.
#[derive(Clone, Debug, Default)]
pub(crate) struct Deck {
    /// Rows of piers, each by its rising x. Between two piers of a row the deck is a simple beam;
    /// elsewhere it rests on the arch. A pier beyond a springing stands on the ground.
    pub(crate) piers: Vec<Vec<f64>>,
}

impl Deck {
    pub(crate) fn has_pier(&self, x: f64, span: f64) -> bool {
        self.piers.iter().flatten().any(|pier| (pier - x).abs() <= SAME_PLACE * span)
    }

    /// The x at which the arch takes a unit load at `x`, each with its share.
    pub(crate) fn shares(&self, x: f64, span: f64) -> impl Iterator<Item = (f64, f64)> + use<> {
        let bay = self.piers.iter().find_map(|row| {
            let next = row.partition_point(|&pier| pier <= x);
            Some((*row.get(next.checked_sub(1)?)?, *row.get(next)?))
        });
        let shares = match bay {
            Some((left, right)) => [(left, (right - x) / (right - left)), (right, (x - left) / (right - left))],
            None => [(x, 1.0), (x, 0.0)],
        };
        shares.into_iter().filter(move |&(x, share)| share != 0.0 && (0.0..=span).contains(&x))
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Train {
    /// Each axle's distance behind the first, and its load.
    pub(crate) axles: Vec<(f64, f64)>,
}

/// Where a train stands.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Placing {
    /// The x of the first axle.
    pub(crate) front: f64,
    /// The side that it travels toward.
    pub(crate) heading: Side,
}

impl Train {
    /// The x and the load of each axle.
    fn placed(&self, placing: Placing) -> impl Iterator<Item = (f64, f64)> + '_ {
        self.axles.iter().map(move |&(behind, load)| (placing.front - placing.heading.sign() * behind, load))
    }

    /// The part of the span from its first to its last axle.
    pub(crate) fn stretch(&self, placing: Placing, span: f64) -> [f64; 2] {
        let last = self.placed(placing).last().map_or(placing.front, |(x, _)| x);
        [placing.front.min(last), placing.front.max(last)].map(|x| x.clamp(0.0, span))
    }

    /// How many ordinates the search at one cut reads, at the most.
    pub(crate) fn search_cost(&self, deck: &Deck) -> u64 {
        let (axles, piers) = (self.axles.len() as u64, deck.piers.iter().map(Vec::len).sum::<usize>() as u64);
        (2 * axles).saturating_mul(axles).saturating_mul(2 * piers + 6 + TRIALS as u64)
    }
}

/// A train on a bridge.
pub(crate) struct Traffic<'a> {
    bridge: &'a Bridge,
    deck: &'a Deck,
    train: &'a Train,
    /// x, and the left reaction to a unit load there.
    reactions: Vec<(f64, Vector)>,
}

impl<'a> Traffic<'a> {
    pub(crate) fn new(bridge: &'a Bridge, deck: &'a Deck, train: &'a Train) -> Result<Self> {
        let sample = |index: usize| {
            let t = 2.0 * index as f64 / SAMPLES as f64 - 1.0;
            let state = bridge.carry(&Force::unit(LoadDirection::Vertical, Height::AXIS, t).into())?;
            Ok((bridge.place(&bridge.at(t))[0], state.redundants))
        };
        Ok(Self { bridge, deck, train, reactions: (0..=SAMPLES).map(sample).collect::<Result<_>>()? })
    }

    /// The axle loads as they reach the arch, for the forces at `cut`.
    pub(crate) fn loads(&self, placing: Placing, cut: Cut, direction: LoadDirection, height: Height) -> Loads {
        let [at, _] = self.bridge.place(&cut.point);
        let force = |(x, size): (f64, f64)| {
            let t = if (x - at).abs() <= SAME_PLACE * self.bridge.span() { cut.point.t } else { self.bridge.t_at(x) };
            Force { direction, height, t, size }
        };
        Loads { forces: self.on_arch(placing).map(force).collect(), ..Loads::default() }
    }

    fn on_arch(&self, placing: Placing) -> impl Iterator<Item = (f64, f64)> + '_ {
        let shared =
            |(x, load): (f64, f64)| self.deck.shares(x, self.bridge.span()).map(move |(x, share)| (x, share * load));
        self.train.placed(placing).flat_map(shared)
    }

    /// The placing that gives each [`Extreme`] of the stress at each [`Edge`] of `cut`; `None` where
    /// the empty bridge does.
    ///
    /// Both headings are tried, with each axle on either side of each kink of the influence line and
    /// at steps between. The best few are then refined, to about 1e-8 of the stress.
    pub(crate) fn worst(&self, cut: Cut) -> [[Option<Placing>; 2]; 2] {
        let stresses = self.stresses(cut);
        let scans = Side::BOTH.map(|heading| {
            let trial = |front: f64| {
                let placing = Placing { front, heading };
                TriedPlacing { placing, stresses: stresses(placing) }
            };
            self.trial_fronts(cut, heading).into_iter().map(trial).collect()
        });
        Edge::BOTH.map(|edge| Extreme::BOTH.map(|extreme| most_adverse(&scans, &stresses, edge, extreme)))
    }

    /// The fronts to try, rising, from off the bridge to off the bridge.
    fn trial_fronts(&self, cut: Cut, heading: Side) -> Vec<f64> {
        let span = self.bridge.span();
        let step = span / TRIALS as f64;
        let own = [0.0, span, self.bridge.place(&cut.point)[0]];
        let mut fronts = Vec::new();
        for &(behind, _) in &self.train.axles {
            let lead = heading.sign() * behind;
            for kink in self.deck.piers.iter().flatten().chain(&own) {
                fronts.extend([-BESIDE, BESIDE].map(|beside| kink + lead + beside * span));
            }
            let first = (lead / step).floor() - 1.0;
            fronts.extend((0..TRIALS + 4).map(|index| (first + index as f64 + 0.3) * step));
        }
        fronts.sort_by(f64::total_cmp);
        fronts.dedup();
        fronts
    }

    /// The edge stresses at `cut` for any placing.
    fn stresses(&self, cut: Cut) -> impl Fn(Placing) -> [f64; 2] + '_ {
        let (slice, equilibrium) = (self.bridge.section.at(&cut.point), Plane::In.equilibrium(&cut.point));
        let ([at, _], left) = (self.bridge.place(&cut.point), self.bridge.springing(Side::Left).x);
        // A pier that stands on the section counts as on the side that the cut says.
        let limit = at + cut.side.sign() * SAME_PLACE * self.bridge.span();
        move |placing| {
            let mut wrench = Vector::zeros();
            for (x, load) in self.on_arch(placing) {
                wrench += self.reaction(x) * load;
                if x < limit {
                    wrench += Plane::In.wrench(x + left, 0.0, LoadDirection::Vertical.unit()) * load;
                }
            }
            slice.edge_stresses(equilibrium * wrench)
        }
    }

    /// The left reaction to a unit load at `x`, by the cubic through the four nearest samples.
    fn reaction(&self, x: f64) -> Vector {
        let first = self.reactions.partition_point(|&(sample, _)| sample <= x).clamp(2, SAMPLES - 1) - 2;
        let near = &self.reactions[first..first + 4];
        let lagrange_term = |index: usize| {
            let (own, reaction) = near[index];
            let others = [1, 2, 3].map(|offset| near[(index + offset) % 4].0);
            let product = |at: f64| others.iter().map(|other| at - other).product::<f64>();
            reaction * (product(x) / product(own))
        };
        (0..near.len()).map(lagrange_term).sum()
    }
}

/// A placing that was tried, with the stress that it gives each [`Edge`].
struct TriedPlacing {
    placing: Placing,
    stresses: [f64; 2],
}

/// The placing that gives this `extreme` of the stress at `edge`, from the `scans` of both headings.
fn most_adverse(
    scans: &[Vec<TriedPlacing>; 2],
    stresses: &dyn Fn(Placing) -> [f64; 2],
    edge: Edge,
    extreme: Extreme,
) -> Option<Placing> {
    let score = |stresses: [f64; 2]| extreme.sign() * stresses[edge as usize];
    let scores = || scans.iter().flatten().map(|trial| score(trial.stresses));
    let (highest, scale) = (scores().fold(0.0, f64::max), scores().map(f64::abs).fold(0.0, f64::max));
    let (mut worst, mut worst_score) = (None, 0.0);
    for around in scans.iter().flat_map(|scan| scan.array_windows::<3>()) {
        let [before, here, after] = around.each_ref().map(|trial| score(trial.stresses));
        if here > before && here >= after && here > WORTH_REFINING * highest {
            let placing = |front| Placing { front, ..around[1].placing };
            let fronts = around.each_ref().map(|trial| trial.placing.front);
            let (front, peak) = summit(fronts, here, |front| score(stresses(placing(front))));
            if peak > worst_score + TIE * scale {
                (worst, worst_score) = (Some(placing(front)), peak);
            }
        }
    }
    worst
}
