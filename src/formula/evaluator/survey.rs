//! Where a formula has poles, jumps and narrow features within the ranges of a sheet.
//!
//! The ranges are cut into cells until [bounds](crate::formula::bounds) show that a few samples of each miss nothing.
//! Charts, look-up tables, nomograms and pages all take from here the places at which they must look.

use std::fmt;

use super::Evaluator;
use crate::formula::bounds::{Bounds, Gap, Regularity};
use crate::formula::program::{Lens, Reading, Runaway, Work};
use crate::formula::span::Span;
use crate::numeric::digits::{rounded, shortest};
use crate::numeric::{Scaled, extent, irregular_share};

/// A sheet takes only a few samples of a cell, so its cells are this many times finer than an integral's panels.
const FINENESS: f64 = 8.0;
/// The most cells along one parameter, and within several or with sampled functions.
const MOST_CELLS_ON_A_LINE: usize = 40_000;
const MOST_CELLS: usize = 4000;
/// The most runs on bounds, of which a search may take hundreds for one cell. Following the open cells may take as many.
const MOST_RUNS: usize = 400_000;
/// Of the cells that are then still open, so many are followed down to what they hide.
const MOST_DIVES: usize = 48;
/// A cell is narrow if it spans less than this share of some range. A sheet's own samples see the others.
const NARROW: f64 = 1.0 / 20.0;

/// A span for each parameter. That of a fixed one is a single value.
type Cell = Vec<Span>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BreakKind {
    Pole,
    Jump,
    /// The domain ends.
    Edge,
}

/// A cell that is as thin as it can be `along` one parameter.
#[derive(Clone, Debug)]
pub(crate) struct Break {
    pub(crate) kind: BreakKind,
    pub(crate) cell: Cell,
    pub(crate) along: usize,
    /// Bounds may show that it is no pole, however much the samples look like one.
    may_run_off: bool,
    /// The height of a jump.
    pub(crate) height: f64,
    /// `u = 3.3`.
    pub(crate) place: String,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Survey {
    ranges: Cell,
    /// The narrow cells.
    pub(crate) cells: Vec<Cell>,
    pub(crate) breaks: Vec<Break>,
    /// Cells that still hid something when there were too many, as along a jump that runs aslant.
    open: Vec<Cell>,
    /// Whether nothing had to be cut at all.
    pub(crate) is_plain: bool,
}

/// A cell with the parameter along which it hides most.
#[derive(Clone)]
struct Viewed {
    cell: Cell,
    along: usize,
    bounds: Bounds,
    /// What it hides, as a multiple of what it may. Above 1 it must be cut.
    excess: Scaled,
    /// Whether it has a break that is placed as well as it can be.
    is_placed: bool,
}

struct Surveyor<'a> {
    lens: Lens<'a>,
    work: Work,
    ranges: &'a [Span],
    tolerance: &'a dyn Fn([f64; 2]) -> f64,
}

impl Evaluator {
    /// Surveys a formula over `ranges`, which has a span for each parameter.
    ///
    /// `tolerance` gives the height of a feature that no longer matters, where the values lie between two numbers.
    pub(crate) fn survey(&self, formula: usize, ranges: &[Span], tolerance: &dyn Fn([f64; 2]) -> f64) -> Survey {
        let (program, mut work) = (&self.0.program, Work::new(1));
        let directions: Vec<usize> = (0..ranges.len()).filter(|&index| ranges[index].width() > 0.0).collect();
        let mut lens = Lens::new(program, formula, std::iter::empty(), Some(0), Reading::Doubles, &mut work);
        lens.fineness = FINENESS;
        directions.iter().for_each(|&along| lens.focus(ranges, along, &mut work));
        let is_line = directions.len() == 1 && !program.is_sampled();
        let mut surveyor = Surveyor { lens, work, ranges, tolerance };
        let (mut settled, open) = surveyor.cut(if is_line { MOST_CELLS_ON_A_LINE } else { MOST_CELLS });
        let last_run = surveyor.lens.runs + MOST_RUNS;
        for viewed in open.iter().step_by(open.len().div_ceil(MOST_DIVES).max(1)) {
            if surveyor.lens.runs < last_run {
                surveyor.dive(viewed.clone(), &mut settled);
            }
        }
        let mut survey =
            Survey { ranges: ranges.to_vec(), is_plain: settled.len() + open.len() == 1, ..Survey::default() };
        for viewed in settled.iter().filter(|viewed| viewed.is_placed) {
            let is_known = |known: &Break| {
                known.along == viewed.along
                    && known.cell.iter().zip(&viewed.cell).enumerate().all(|(index, (a, b))| {
                        if index == known.along {
                            (a.middle() - b.middle()).abs() <= 64.0 * a.width().max(b.width())
                        } else {
                            a == b
                        }
                    })
            };
            match survey.breaks.iter_mut().rev().take(64).find(|known| is_known(known)) {
                Some(known) => {
                    known.cell[known.along] = known.cell[known.along].hull(viewed.cell[known.along]);
                    known.may_run_off |= !viewed.bounds.value.is_bounded();
                }
                None => survey.breaks.push(Break {
                    kind: BreakKind::Edge,
                    may_run_off: program.is_sampled() || !viewed.bounds.value.is_bounded(),
                    cell: viewed.cell.clone(),
                    along: viewed.along,
                    height: 0.0,
                    place: String::new(),
                }),
            }
        }
        survey.breaks =
            survey.breaks.into_iter().filter_map(|found| self.classified(formula, found, ranges, tolerance)).collect();
        survey.breaks.sort_by(|a, b| a.cell[a.along].low.total_cmp(&b.cell[b.along].low));
        let is_narrow =
            |cell: &Cell| cell.iter().zip(ranges).any(|(span, range)| span.width() < NARROW * range.width());
        survey.cells =
            settled.into_iter().chain(open.iter().cloned()).map(|viewed| viewed.cell).filter(is_narrow).collect();
        survey.open = open.into_iter().map(|viewed| viewed.cell).collect();
        survey
    }

    /// The same for features of any height that could be told from the formula's values over the `ranges`, or with
    /// `is_relative` from its value at their own place.
    pub(crate) fn survey_finely(&self, formula: usize, ranges: &[Span], is_relative: bool) -> Survey {
        const TRIALS: usize = 64;
        const VISIBLE: f64 = 1e-9;
        let column =
            |(index, range): (usize, &Span)| (0..TRIALS).map(|trial| range.at(scattered(trial, index))).collect();
        let mut values =
            self.columns_in_parallel(&ranges.iter().enumerate().map(column).collect::<Vec<_>>()).swap_remove(formula);
        values.retain(|value| !value.is_nan());
        values.sort_by(f64::total_cmp);
        // The quartiles keep clear of any pole.
        let [low, high] = [1, 3].map(|quarter| values.get(values.len() * quarter / 4).copied().unwrap_or(0.0));
        let least = (VISIBLE * (high - low)).max(1e-12 * high.abs()).max(1e-200);
        // Where the values are zero but for one peak, the height of that sets the scale.
        let (is_level, top) = (high.abs().max(low.abs()) < 1e-30, std::cell::Cell::new(0f64));
        self.survey(formula, ranges, &|[low, high]| {
            top.set(top.get().max(low).max(-high));
            match is_level {
                _ if is_relative => least.min(VISIBLE * low.max(-high)).max(1e-200),
                true => least.max(VISIBLE * top.get()),
                false => least,
            }
        })
    }

    /// What samples on both sides say of a break. `None` if the formula goes on, as over a kink or a gap of one point.
    fn classified(
        &self,
        formula: usize,
        mut found: Break,
        ranges: &[Span],
        tolerance: &dyn Fn([f64; 2]) -> f64,
    ) -> Option<Break> {
        // A jump is this many times what the function changes a little farther out.
        const ABRUPT: f64 = 0.5;
        let (spot, range) = (found.cell[found.along], ranges[found.along]);
        let places = [-1.0, 1.0].map(|side| Runaway::places(spot, side));
        let column = |(index, span): (usize, &Span)| match index == found.along {
            true => places
                .as_flattened()
                .iter()
                .map(|&place| if range.contains(place) { place } else { f64::NAN })
                .collect(),
            false => vec![span.at(scattered(0, index)); 6],
        };
        let values = self.columns(&found.cell.iter().enumerate().map(column).collect::<Vec<_>>()).swap_remove(formula);
        let sides = [0, 3].map(|first| [values[first], values[first + 1], values[first + 2]]);
        let (below, above) = (sides[0][2], sides[1][2]);
        found.height = (above - below).abs();
        let (low, high) = extent([below, above]);
        found.kind = if found.may_run_off && sides.into_iter().any(|side| Runaway::of(side).is_some()) {
            BreakKind::Pole
        } else if found.height > tolerance([low, high]) && found.height > ABRUPT * (sides[1][0] - sides[0][0]).abs() {
            BreakKind::Jump
        } else if found.height.is_nan() && places.iter().all(|side| range.contains(side[2])) {
            BreakKind::Edge
        } else {
            return None;
        };
        let thin = found
            .cell
            .iter()
            .zip(ranges)
            .enumerate()
            .filter(|&(index, (span, range))| index == found.along || span.width() < 1e-6 * range.width());
        let place = thin.map(|(index, (span, _))| {
            format!("{} = {}", self.parameters()[index], shortest(rounded(span.roundest(), 10)))
        });
        found.place = place.collect::<Vec<_>>().join(", ");
        Some(found)
    }
}

/// The share of one `direction` at the `index`th of some points that spread evenly over a cube.
fn scattered(index: usize, direction: usize) -> f64 {
    if direction == 0 {
        irregular_share(index)
    } else {
        ((index + 1) as f64 * (4.0 * direction as f64 - 2.0).sqrt()).fract()
    }
}

impl Surveyor<'_> {
    fn view(&mut self, cell: Cell) -> Viewed {
        // The limit of work is that of one point, not of a whole sheet.
        self.work = Work::new(1);
        let mut worst = Viewed { cell, along: 0, bounds: Bounds::undefined(), excess: Scaled::ZERO, is_placed: false };
        let mut placed = None;
        for along in (0..self.ranges.len()).filter(|&along| self.ranges[along].width() > 0.0) {
            let (span, range) = (worst.cell[along], self.ranges[along]);
            let bounds = self.lens.look(&worst.cell, along, self.ranges, &mut self.work);
            let is_irregular = bounds.regularity != Regularity::Smooth;
            let allowed = (self.tolerance)(bounds.value.ends());
            let may_end = is_irregular && bounds.gap == Gap::Possibly && allowed.is_finite();
            let excess = if may_end { Scaled::INFINITY } else { bounds.hidden / allowed };
            if excess <= Scaled::ONE {
                continue;
            }
            if span.is_sliver(range.finest())
                || is_irregular && self.lens.is_blurred(&worst.cell, along, self.ranges, &mut self.work)
            {
                placed = placed.or(is_irregular.then_some((along, bounds)));
                continue;
            }
            // Of two directions that hide alike, the longer is cut.
            let is_longer =
                span.width() / range.width() > worst.cell[worst.along].width() / self.ranges[worst.along].width();
            if worst.excess.is_zero() || excess > worst.excess * 2.0 || is_longer && excess * 2.0 >= worst.excess {
                (worst.along, worst.bounds, worst.excess) = (along, bounds, excess);
            }
        }
        // Beside a pole the other directions hide without bound too, and no cut helps. Only a point needs them.
        match placed {
            Some((along, bounds)) if worst.excess.is_zero() || worst.bounds.regularity == Regularity::Smooth => {
                Viewed { along, bounds, excess: Scaled::ZERO, is_placed: true, ..worst }
            }
            _ => worst,
        }
    }

    fn parts(&mut self, viewed: &Viewed) -> [Viewed; 2] {
        viewed.cell[viewed.along].parts(viewed.bounds.regularity != Regularity::Smooth).map(|part| {
            let mut cell = viewed.cell.clone();
            cell[viewed.along] = part;
            self.view(cell)
        })
    }

    /// The cells that hide nothing, and those that are still open when there are the `most`.
    fn cut(&mut self, most: usize) -> (Vec<Viewed>, Vec<Viewed>) {
        let (mut settled, mut open) = (Vec::new(), vec![self.view(self.ranges.to_vec())]);
        loop {
            settled.extend(open.extract_if(.., |viewed| viewed.excess.is_zero()));
            if open.is_empty() || settled.len() + 2 * open.len() > most || self.lens.runs > MOST_RUNS {
                return (settled, open);
            }
            open = open.iter().flat_map(|viewed| self.parts(viewed)).collect();
        }
    }

    /// Follows the part that hides more, down to a break or to the last cut.
    fn dive(&mut self, mut viewed: Viewed, settled: &mut Vec<Viewed>) {
        loop {
            let [one, other] = self.parts(&viewed);
            if one.excess.is_zero() && other.excess.is_zero() {
                return settled.extend([one, other]);
            }
            let [worse, better] = if one.excess >= other.excess { [one, other] } else { [other, one] };
            settled.extend(better.is_placed.then_some(better));
            viewed = worse;
        }
    }
}

impl Break {
    pub(crate) fn is_pole(&self) -> bool {
        self.kind == BreakKind::Pole
    }
}

/// `a pole at u = 3.3`.
impl fmt::Display for Break {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let what = match self.kind {
            BreakKind::Pole => "a pole",
            BreakKind::Jump => "a jump",
            BreakKind::Edge => "an end of its domain",
        };
        write!(f, "{what} at {}", self.place)
    }
}

impl Survey {
    pub(crate) fn is_complete(&self) -> bool {
        self.open.is_empty()
    }

    pub(crate) fn pole(&self) -> Option<&Break> {
        self.breaks.iter().find(|found| found.is_pole())
    }

    /// The cells that hold a pole, or may hold more of one that runs aslant.
    pub(crate) fn pole_cells(&self) -> impl Iterator<Item = &[Span]> {
        let placed = self.breaks.iter().filter(|found| found.is_pole()).map(|found| &found.cell);
        placed.chain(if self.pole().is_some() { &self.open[..] } else { &[] }).map(Vec::as_slice)
    }

    /// The edges and middles of the narrow cells along one parameter, in rising order.
    pub(crate) fn cuts(&self, along: usize) -> Vec<f64> {
        let mut cuts: Vec<f64> =
            self.cells.iter().flat_map(|cell| [0.0, 0.5, 1.0].map(|share| cell[along].at(share))).collect();
        cuts.sort_by(f64::total_cmp);
        cuts.dedup();
        cuts
    }

    /// Points that show all there is in the narrow cells.
    pub(crate) fn probes(&self) -> impl Iterator<Item = Vec<f64>> {
        let directions = self.ranges.iter().filter(|range| range.width() > 0.0).count();
        let count = 3 + 4 * (directions.max(1) - 1);
        self.cells.iter().flat_map(move |cell| {
            // The middle and two corners come first.
            let share = move |probe: usize, direction: usize| {
                [0.5, 0.0, 1.0].get(probe).copied().unwrap_or_else(|| scattered(probe, direction))
            };
            (0..count).map(move |probe| {
                cell.iter().enumerate().map(|(direction, span)| span.at(share(probe, direction))).collect()
            })
        })
    }
}
