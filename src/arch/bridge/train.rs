//! The worst position of a train of axles, with its braking and its wind.

use rayon::prelude::*;

use super::moving_load::SAME_PLACE;
use super::{Bridge, Carried, Force, Height, LoadDirection, Loads, MovingLoad};
use crate::arch::{Side, Vector};
use crate::error::Result;
use crate::numeric::search::summit;

/// The number of positions tried in a span's length, besides those that put an axle on a kink.
const TRIALS: usize = 128;
/// How far beside a kink or a jump an axle is put, per span.
const BESIDE: f64 = 4.0 * SAME_PLACE;
/// A peak among the trials is refined only if it reaches this share of the highest.
const WORTH_REFINING: f64 = 0.95;
/// A later peak must be higher by this share of the largest score, so that rounding does not choose between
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
        self.of(["min", "max"])
    }

    pub(crate) fn sign(self) -> f64 {
        self.of([-1.0, 1.0])
    }

    /// Its own of a least and a greatest value.
    pub(crate) fn of<T>(self, [min, max]: [T; 2]) -> T {
        match self {
            Self::Min => min,
            Self::Max => max,
        }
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
    pub(crate) fn placed(&self, placing: Placing) -> impl Iterator<Item = (f64, f64)> + '_ {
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

/// A train and what comes with it.
#[derive(Clone, Debug)]
pub(crate) struct Railway {
    pub(crate) train: Train,
    /// The braking force per axle load, and where it acts.
    pub(crate) braking: f64,
    pub(crate) braking_height: Height,
    /// The wind's force on the train per length, and where it acts.
    pub(crate) wind: f64,
    pub(crate) wind_height: Height,
}

/// The wrenches of a train's weight and of its braking toward the left.
#[derive(Clone, Copy, Default)]
pub(crate) struct TrainWrenches {
    pub(crate) weight: Vector,
    pub(crate) braking: Vector,
}

/// A train at one place, ready to give the forces of any section.
#[derive(Clone)]
pub(crate) struct Standing {
    pub(crate) placing: Placing,
    reactions: TrainWrenches,
    /// The rising x of each load on the arch, with the wrenches through the sections right of it.
    beyond: Vec<(f64, TrainWrenches)>,
    /// The stretch that it covers, and its wind from the left springing to each end of that.
    stretch: [f64; 2],
    wind_to_ends: [Carried; 2],
}

impl Standing {
    /// The wrenches through the section that loads below the x `limit` have passed.
    #[inline]
    pub(crate) fn through(&self, limit: f64) -> &TrainWrenches {
        let passed = self.beyond.partition_point(|&(x, _)| x < limit);
        passed.checked_sub(1).map_or(&self.reactions, |last| &self.beyond[last].1)
    }

    /// The wrench of its wind through the section at `x`, given what [`Traffic::wind_to`] has for that x.
    #[inline]
    pub(crate) fn wind_through(&self, x: f64, wind_to_x: &Carried) -> Vector {
        let ([from, to], [start, end]) = (self.stretch, &self.wind_to_ends);
        let passed = if x <= from {
            start
        } else if x >= to {
            end
        } else {
            wind_to_x
        };
        end.reaction - start.reaction + passed.load - start.load
    }
}

/// A train on a bridge.
pub(crate) struct Traffic<'a> {
    bridge: &'a Bridge,
    deck: &'a Deck,
    railway: &'a Railway,
    weight: MovingLoad<'a>,
    braking: Option<MovingLoad<'a>>,
    wind: Option<MovingLoad<'a>>,
    /// For each heading, the places that every search tries, from off the bridge to off the bridge.
    trials: [Vec<Standing>; 2],
}

/// A place of the train's front, with its score there.
#[derive(Clone, Copy)]
struct Trial {
    front: f64,
    score: f64,
}

impl<'a> Traffic<'a> {
    pub(crate) fn new(bridge: &'a Bridge, deck: &'a Deck, railway: &'a Railway) -> Result<Self> {
        let if_any = |size: f64, direction, height| (size > 0.0).then(|| MovingLoad::new(bridge, direction, height));
        let mut traffic = Self {
            bridge,
            deck,
            railway,
            weight: MovingLoad::new(bridge, LoadDirection::Vertical, Height::AXIS)?,
            braking: if_any(railway.braking, LoadDirection::Longitudinal, railway.braking_height).transpose()?,
            wind: if_any(railway.wind, LoadDirection::Transverse, railway.wind_height).transpose()?,
            trials: Default::default(),
        };
        traffic.trials = Side::BOTH.map(|heading| {
            traffic
                .trial_fronts(heading)
                .into_par_iter()
                .map(|front| traffic.standing(Placing { front, heading }))
                .collect()
        });
        Ok(traffic)
    }

    /// Whether it brakes or takes wind, so that its weight alone is worst at another place.
    pub(crate) fn is_more_than_weight(&self) -> bool {
        self.braking.is_some() || self.wind.is_some()
    }

    /// The axle loads as they reach the arch.
    pub(crate) fn loads(&self, placing: Placing) -> Loads {
        let force =
            |(x, size)| Force { size, ..Force::unit(LoadDirection::Vertical, Height::AXIS, self.bridge.t_at(x)) };
        Loads { forces: self.on_arch(placing).into_iter().map(force).collect(), ..Loads::default() }
    }

    /// The wind on a train that would reach from the left springing to `x`.
    pub(crate) fn wind_to(&self, x: f64) -> Carried {
        let none = Carried::default();
        self.wind.as_ref().map_or(none, |wind| none.plus(self.railway.wind, &wind.uniform_to(x)))
    }

    /// The rising x at which the arch takes the axle loads, each with its load.
    fn on_arch(&self, placing: Placing) -> Vec<(f64, f64)> {
        let mut loads = Vec::with_capacity(2 * self.railway.train.axles.len());
        for (x, load) in self.railway.train.placed(placing) {
            loads.extend(self.deck.shares(x, self.bridge.span()).map(|(x, share)| (x, share * load)));
        }
        loads.sort_by(|a, b| a.0.total_cmp(&b.0));
        loads.dedup_by(|next, kept| {
            let is_same_pier = next.0 == kept.0;
            kept.1 += if is_same_pier { next.1 } else { 0.0 };
            is_same_pier
        });
        loads
    }

    fn standing(&self, placing: Placing) -> Standing {
        let (mut weight, mut braking) = (Carried::default(), Carried::default());
        let add = |(x, load): (f64, f64)| {
            weight = weight.plus(load, &self.weight.at(x));
            if let Some(moving) = &self.braking {
                braking = braking.plus(self.railway.braking * load, &moving.at(x));
            }
            (x, TrainWrenches { weight: weight.load, braking: braking.load })
        };
        let mut beyond: Vec<(f64, TrainWrenches)> = self.on_arch(placing).into_iter().map(add).collect();
        for (_, wrenches) in &mut beyond {
            wrenches.weight += weight.reaction;
            wrenches.braking += braking.reaction;
        }
        let reactions = TrainWrenches { weight: weight.reaction, braking: braking.reaction };
        let stretch = self.railway.train.stretch(placing, self.bridge.span());
        Standing { placing, reactions, beyond, stretch, wind_to_ends: stretch.map(|x| self.wind_to(x)) }
    }

    /// The train where its `score` is highest; `None` if that is nowhere above zero, the score of the empty bridge.
    ///
    /// Both headings are tried, with each axle on either side of each pier and each springing, at steps between, and
    /// at the `further` places. The best few are then refined, to about 1e-8 of the score.
    pub(crate) fn worst(&self, further: &[Standing], score: impl Fn(&Standing) -> f64) -> Option<Standing> {
        let scored = |standing: &Standing| Trial { front: standing.placing.front, score: score(standing) };
        let scans = Side::BOTH.map(|heading| {
            let mut scan: Vec<Trial> = self.trials[heading.index()].iter().map(scored).collect();
            scan.extend(further.iter().filter(|standing| standing.placing.heading == heading).map(scored));
            scan.sort_by(|a, b| a.front.total_cmp(&b.front));
            // Two trials at one place would hide the slope between their neighbours.
            scan.dedup_by(|next, kept| next.front - kept.front < SAME_PLACE * self.bridge.span());
            scan
        });
        let scores = || scans.iter().flatten().map(|trial| trial.score);
        let (highest, scale) = (scores().fold(0.0, f64::max), scores().map(f64::abs).fold(0.0, f64::max));
        let (mut worst, mut worst_score) = (None, 0.0);
        for (heading, scan) in Side::BOTH.into_iter().zip(&scans) {
            for around @ [before, here, after] in scan.array_windows() {
                if here.score > before.score && here.score >= after.score && here.score > WORTH_REFINING * highest {
                    let at = |front: f64| score(&self.standing(Placing { front, heading }));
                    let (front, peak) = summit(around.map(|trial| trial.front), here.score, at);
                    if peak > worst_score + TIE * scale {
                        (worst, worst_score) = (Some(Placing { front, heading }), peak);
                    }
                }
            }
        }
        worst.map(|placing| self.standing(placing))
    }

    /// The train in both headings with each axle just left and just right of `x`.
    pub(crate) fn beside(&self, x: f64) -> Vec<Standing> {
        let placings = |heading| self.fronts_beside(x, heading).map(move |front| Placing { front, heading });
        Side::BOTH.into_iter().flat_map(placings).map(|placing| self.standing(placing)).collect()
    }

    /// The fronts that put an axle just left or just right of `x`.
    fn fronts_beside(&self, x: f64, heading: Side) -> impl Iterator<Item = f64> {
        let beside = BESIDE * self.bridge.span();
        let fronts = self.railway.train.axles.iter().map(move |&(behind, _)| x + heading.sign() * behind);
        fronts.flat_map(move |front| [front - beside, front + beside])
    }

    fn trial_fronts(&self, heading: Side) -> Vec<f64> {
        let span = self.bridge.span();
        let step = span / TRIALS as f64;
        let kinks = self.deck.piers.iter().flatten().copied().chain([0.0, span]);
        let mut fronts: Vec<f64> = kinks.flat_map(|x| self.fronts_beside(x, heading)).collect();
        for &(behind, _) in &self.railway.train.axles {
            let first = (heading.sign() * behind / step).floor() - 1.0;
            fronts.extend((0..TRIALS + 4).map(|index| (first + index as f64 + 0.3) * step));
        }
        fronts.sort_by(f64::total_cmp);
        fronts.dedup();
        fronts
    }
}
