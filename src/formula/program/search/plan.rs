//! Cuts the range of an integral by bounds alone, so that its samples can miss nothing.
//!
//! First it places the breaks: kinks, jumps and singularities. Then it cuts the stretches between them until what they
//! hide is negligible. Toward a singularity and toward infinity, the stretches form *stages* of a constant ratio.

use xprec::Df64;

use super::body::{Body, View};
use crate::formula::bounds::{Bounds, Gap, Regularity};
use crate::formula::elementary::UNDERFLOW;
use crate::formula::program::precise::{Reading, Tolerance};
use crate::formula::program::work::Failure;
use crate::formula::span::Span;
use crate::numeric::Scaled;
use crate::numeric::wide::typed_pair;

/// The share of the integral of |f| that one piece may hide.
const NEGLIGIBLE: f64 = 1e-15;
/// The ratio of the distances of a stage's ends from its anchor.
const STAGE_RATIO: f64 = 256.0;
/// Bounds follow an endless range to this many times the size of its other end.
const FAR: f64 = 1e30;

/// What is known of the integral of |f|, to which all errors are relative.
#[derive(Clone, Copy)]
pub(super) enum Size {
    /// It is estimated on the way.
    AtLeast(f64),
    Known(f64),
}

/// A stretch for one rule of integration.
#[derive(Clone, Copy)]
pub(super) struct Stretch {
    pub(super) span: Span,
    /// If the rule runs in the logarithm of the distance from this place.
    pub(super) anchor: Option<f64>,
}

/// What is left between the last stage's `edge` and a singularity or infinity, which is its `end`.
#[derive(Clone, Copy)]
pub(super) struct Tail {
    pub(super) edge: f64,
    pub(super) end: f64,
}

#[derive(Default)]
pub(super) struct Plan {
    pub(super) stretches: Vec<Stretch>,
    pub(super) tails: Vec<Tail>,
    /// The most by which what samples cannot see changes the integral, and the place of its greatest part.
    pub(super) unseen: f64,
    pub(super) least_seen: f64,
    greatest_unseen: f64,
    /// The singularities that lie between two doubles.
    singularities: Vec<Df64>,
}

impl Plan {
    /// The singularity at an `anchor`, with more digits.
    pub(super) fn singularity(&self, anchor: f64) -> Df64 {
        self.singularities.iter().copied().find(|place| place.hi() == anchor).unwrap_or_else(|| typed_pair(anchor))
    }
}

#[derive(Clone, Copy)]
struct Piece {
    span: Span,
    bounds: Bounds,
    /// About the integral of |f| over it.
    size: Scaled,
    /// The stage that it is a part of.
    stage: Option<Stretch>,
}

struct Planner<'a, 'b> {
    body: &'a mut Body<'b>,
    view: View<'b>,
    /// The row, if there is only one.
    row: Option<usize>,
    size: Size,
    plan: Plan,
}

/// A plan that holds for all these `rows` over any part of the `range`.
pub(super) fn plan(body: &mut Body, rows: &[usize], range: Span, size: Size) -> Result<Plan, Failure> {
    let view = body.view_as(Reading::Typed, rows, range);
    let mut planner = Planner { body, view, row: (rows.len() == 1).then(|| rows[0]), size, plan: Plan::default() };
    planner.cut_range()?;
    Ok(planner.plan)
}

impl Piece {
    fn hidden(&self) -> Scaled {
        self.bounds.hidden * self.span.width()
    }

    /// The most that its integral can be.
    fn most(&self) -> Scaled {
        self.bounds.value.largest() * self.span.width()
    }

    fn parts(&self) -> [Span; 2] {
        match self.stage.and_then(|stage| stage.anchor) {
            Some(anchor) => {
                let [near, far] = [self.span.low, self.span.high].map(|end| end - anchor);
                self.span.cut(anchor + near.abs().sqrt() * far.abs().sqrt() * near.signum())
            }
            None => self.span.parts(self.bounds.regularity != Regularity::Smooth),
        }
    }
}

impl Planner<'_, '_> {
    fn piece(&mut self, span: Span, stage: Option<Stretch>) -> Result<Piece, Failure> {
        let mut bounds = self.body.look(&mut self.view, span)?;
        if bounds.gap == Gap::Everywhere {
            // A rounded bound may lie a little beyond the edge of the domain.
            if span.width() > 256.0 * f64::EPSILON * span.largest() && !span.is_sliver(self.view.range.finest()) {
                return Err(Failure::Undefined(span.roundest()));
            }
            bounds.regularity = Regularity::Singular;
        }
        let is_all_shown = bounds.hidden.is_zero() && span.width() >= self.view.range.width();
        let mut height = bounds.middle.smallest();
        let may_count = bounds.middle.largest().to_f64() > 1e-290;
        if let Some(row) = self.row.filter(|_| height.is_zero() && may_count && !is_all_shown) {
            let value =
                self.body.settled(&[row], &[span.middle()], Tolerance { absolute: 1e-300, ..Tolerance::SIGN })[0];
            height = if value.abs() > 1e-290 { value.abs().into() } else { Scaled::ZERO };
        }
        Ok(Piece { span, bounds, size: if height.is_finite() { height * span.width() } else { Scaled::ZERO }, stage })
    }

    /// What one piece may hide.
    fn allowance(&self, pieces: &[Piece]) -> Scaled {
        let size = match self.size {
            Size::Known(size) => size.into(),
            Size::AtLeast(least) => pieces.iter().fold(Scaled::ZERO, |sum, piece| sum + piece.size).max(least.into()),
        };
        size.max(UNDERFLOW.into()) * NEGLIGIBLE
    }

    fn leave_unseen(&mut self, span: Span, amount: Scaled) {
        self.plan.unseen += amount.to_f64();
        if amount.to_f64() > self.plan.greatest_unseen {
            (self.plan.greatest_unseen, self.plan.least_seen) = (amount.to_f64(), span.middle());
        }
    }

    fn cut_range(&mut self) -> Result<(), Failure> {
        let range = self.view.range;
        let finite = |end: f64, other: f64| match end.is_finite() {
            true => end,
            false => (FAR * if other.is_finite() { other.abs().max(1.0) } else { 1.0 }).min(1e300).copysign(end),
        };
        let span = Span::new(finite(range.low, range.high), finite(range.high, range.low));
        // A singularity that is meant to lie at a bound may lie just beyond its double.
        let margin = |end: f64| if (8.0 * end).fract() == 0.0 { 0.0 } else { 2.0 * f64::EPSILON * end.abs() };
        let whole = self.piece(Span::new(span.low - margin(span.low), span.high + margin(span.high)), None)?;
        if whole.bounds.regularity == Regularity::Smooth && whole.bounds.hidden.is_zero() && span == range {
            self.plan.stretches.push(Stretch { span, anchor: None });
            return Ok(());
        }
        let breaks = self.breaks(whole, span)?;
        let (mut pieces, mut start) = (Vec::new(), (span.low, Some(range.low).filter(|low| low.is_infinite())));
        for found in &breaks {
            let inside = found.span.overlap(span);
            let anchor = match [span.low, span.high].into_iter().find(|&end| found.span.contains(end)) {
                _ if found.bounds.regularity != Regularity::Singular || inside == Some(span) => None,
                Some(end) => Some(end),
                None => Some(self.singularity(found)?),
            };
            self.add_segment([start, (found.span.low, anchor)], &mut pieces)?;
            pieces.extend(inside.filter(|_| anchor.is_none()).map(|span| Piece { span, ..*found }));
            start = (found.span.high, anchor);
        }
        self.add_segment([start, (span.high, Some(range.high).filter(|high| high.is_infinite()))], &mut pieces)?;
        let pieces = self.refine(pieces, &breaks)?;
        self.finish(&pieces)
    }

    /// The short stretches that hold the breaks, in rising order.
    fn breaks(&mut self, whole: Piece, span: Span) -> Result<Vec<Piece>, Failure> {
        if whole.bounds.regularity == Regularity::Smooth {
            return Ok(Vec::new());
        }
        // Most breaks lie at a bound, so that is looked at first.
        let depth = |end: f64| self.view.range.finest().max(32.0 * f64::EPSILON * end.abs());
        let edges = [whole.span.low, span.low + depth(span.low), span.high - depth(span.high), whole.span.high];
        if !edges.is_sorted_by(|a, b| a < b) {
            return Ok(vec![whole]);
        }
        let (mut settled, mut breaks) = (Vec::new(), Vec::new());
        let mut open = vec![self.piece(Span::new(edges[1], edges[2]), None)?];
        for end in [Span::new(edges[0], edges[1]), Span::new(edges[2], edges[3])] {
            let piece = self.piece(end, None)?;
            // A jump is placed more closely, since all of its sliver is sampled.
            if piece.bounds.regularity == Regularity::Singular { breaks.push(piece) } else { open.push(piece) }
        }
        let mut known = Scaled::ZERO;
        while !open.is_empty() {
            known = match self.size {
                Size::Known(_) => self.allowance(&[]),
                Size::AtLeast(_) => {
                    known + settled.drain(..).fold(Scaled::ZERO, |sum, piece: Piece| sum + piece.size) * NEGLIGIBLE
                }
            };
            let allowance = known.max(self.allowance(&open));
            for piece in std::mem::take(&mut open) {
                // Where the function has faded, its breaks no longer count. A break does not fade by being narrow.
                let length = piece.span.width().max(1e-3 * span.width().min(1.0 + piece.span.largest()));
                let has_faded = piece.bounds.gap == Gap::Nowhere && piece.bounds.value.largest() * length < allowance;
                // A search in the formula makes each look costly, so its breaks are placed no better than they must be.
                let is_near_enough = self.body.is_sampled
                    && piece.bounds.regularity != Regularity::Singular
                    && piece.hidden() <= allowance;
                if piece.bounds.regularity == Regularity::Smooth || has_faded {
                    settled.push(piece);
                } else if piece.bounds.gap == Gap::Everywhere
                    || is_near_enough
                    || self.body.is_placed(&mut self.view, piece.span)
                {
                    breaks.push(piece);
                } else {
                    for part in piece.parts() {
                        open.push(self.piece(part, None)?);
                    }
                }
            }
        }
        breaks.sort_by(|a, b| a.span.low.total_cmp(&b.span.low));
        breaks.dedup_by(|later, earlier| {
            let is_near = later.span.low - earlier.span.high <= 32.0 * earlier.span.width().max(later.span.width());
            if is_near {
                earlier.span = earlier.span.hull(later.span);
                earlier.bounds.value = earlier.bounds.value.hull(later.bounds.value);
                earlier.bounds.regularity = earlier.bounds.regularity.max(later.bounds.regularity);
            }
            is_near
        });
        // Bounds on other stretches round otherwise, and may find a blurred break a little beside where these did.
        for found in breaks.iter_mut().filter(|found| found.bounds.regularity != Regularity::Singular) {
            let margin = 4.0 * found.span.width().max(f64::EPSILON * found.span.largest());
            found.span = Span::new(found.span.low - margin, found.span.high + margin);
        }
        Ok(breaks)
    }

    /// Where in the sliver of a break its singularity lies. A tail must know that to far less than a double's last place.
    fn singularity(&mut self, found: &Piece) -> Result<f64, Failure> {
        const PARTS: usize = 8;
        const ROUNDS: usize = 24;
        let (span, roundest) = (found.span, found.span.roundest());
        if found.bounds.value.is_bounded()
            || self.body.look(&mut self.view, Span::point(roundest))?.gap == Gap::Everywhere
        {
            return Ok(roundest);
        }
        let row = self.row.ok_or(Failure::Work)?;
        let [at_roundest, outside] = self.body.at(row, [roundest, span.low - 1e3 * span.width()]);
        if at_roundest.is_nan() || span.contains(0.0) {
            return Ok(roundest);
        }
        // Each round keeps the two parts around the value that lies farthest from the one outside.
        let (mut place, mut step) = (Df64::new(span.middle()), span.width() / PARTS as f64);
        for _ in 0..ROUNDS {
            let places: Vec<Df64> = (0..=PARTS).map(|part| place + step * (part as f64 - PARTS as f64 / 2.0)).collect();
            let samples = self.body.between_doubles(&[row; PARTS + 1], &places, Reading::Typed, &|_| Tolerance {
                relative: 1e-13,
                absolute: 0.0,
            });
            let distance = |part: usize| {
                if samples.values[part].is_nan() { f64::INFINITY } else { (samples.values[part] - outside).abs() }
            };
            let farthest = (0..=PARTS).max_by(|&a, &b| distance(a).total_cmp(&distance(b))).unwrap_or_default();
            (place, step) = (places[farthest], step / 4.0);
            if distance(farthest).is_infinite() {
                break;
            }
        }
        self.plan.singularities.push(place);
        Ok(place.hi())
    }

    /// Adds the first pieces between two `ends`, each with the singularity or the infinity that lies beyond it, if any.
    fn add_segment(&mut self, ends: [(f64, Option<f64>); 2], pieces: &mut Vec<Piece>) -> Result<(), Failure> {
        let (segment, mut inner) = (Span { low: ends[0].0, high: ends[1].0 }, ends.map(|(place, _)| place));
        if segment.width() <= 0.0 {
            return Ok(());
        }
        for (side, inward) in [(0, 1.0), (1, -1.0)] {
            let (place, Some(end)) = ends[side] else { continue };
            let (anchor, first, last) = if end.is_finite() {
                // A sampled step sees no more digits than a double has, and the tail needs some.
                let least = if self.body.is_sampled { 1e-11 } else { 4.0 * f64::EPSILON };
                let blur = (place - end).abs().max(least * end.abs()).max(1e-300);
                let first = (place - end).abs() + (0.4 * segment.width()).min(end.abs().max(1.0) / 2.0);
                (end, inward * first, inward * first.min(16.0 * blur))
            } else {
                let beyond = if ends[1 - side].1.is_some_and(f64::is_infinite) { 0.0 } else { ends[1 - side].0.abs() };
                (0.0, -inward * (2.0 * beyond + 1.0).min(place.abs()), place)
            };
            let next = |&offset: &f64| match end.is_finite() {
                _ if offset == last => None,
                true => Some((offset.abs() / STAGE_RATIO).max(last.abs()).copysign(last)),
                false => Some((offset.abs() * STAGE_RATIO).min(last.abs()).copysign(last)),
            };
            let edges: Vec<f64> = std::iter::successors(Some(first), next).map(|offset| anchor + offset).collect();
            for &[one, other] in edges.array_windows() {
                let span = Span::new(one, other);
                pieces.push(self.piece(span, Some(Stretch { span, anchor: Some(anchor) }))?);
            }
            inner[side] = edges[0];
            self.plan.tails.push(Tail { edge: edges[edges.len() - 1], end });
        }
        if inner[0] < inner[1] {
            pieces.push(self.piece(Span::new(inner[0], inner[1]), None)?);
        }
        Ok(())
    }

    /// Cuts the pieces that hide most, until none hides too much. They stay in their order.
    fn refine(&mut self, mut pieces: Vec<Piece>, breaks: &[Piece]) -> Result<Vec<Piece>, Failure> {
        // A round cuts the pieces that hide at least this share of the most. The others may prove negligible.
        const AMONG_WORST: f64 = 1e-3;
        let is_break = |span: Span| {
            breaks
                .get(breaks.partition_point(|found| found.span.high <= span.low))
                .is_some_and(|found| found.span.low < span.high)
        };
        let can_be_cut = |piece: &Piece| !piece.span.is_sliver(0.0) && !is_break(piece.span);
        loop {
            let worst = pieces
                .iter()
                .filter(|piece| can_be_cut(piece))
                .fold(Scaled::ZERO, |worst, piece| worst.max(piece.hidden()));
            let allowance = self.allowance(&pieces);
            if worst <= allowance {
                return Ok(pieces);
            }
            // An exponent of more than 16 digits does not feel the factor.
            let bar = allowance.max(worst * AMONG_WORST).min(worst);
            self.row.inspect(|&row| self.body.charge(row, pieces.len() as u64));
            for piece in std::mem::take(&mut pieces) {
                if piece.hidden() >= bar && can_be_cut(&piece) {
                    for part in piece.parts() {
                        pieces.push(self.piece(part, piece.stage)?);
                    }
                } else {
                    pieces.push(piece);
                }
            }
        }
    }

    fn finish(&mut self, pieces: &[Piece]) -> Result<(), Failure> {
        // A stage whose pieces are all this wide or wider is smooth in the logarithm.
        const SMOOTH_RATIO: f64 = 1.9;
        let allowance = self.allowance(pieces);
        for stage in pieces
            .chunk_by(|a, b| a.stage.is_some() && a.stage.map(|stage| stage.span) == b.stage.map(|stage| stage.span))
        {
            let is_wide = |anchor: f64, span: Span| {
                let distances = Span::new((span.low - anchor).abs(), (span.high - anchor).abs());
                distances.high >= SMOOTH_RATIO * distances.low
            };
            let as_one = stage[0].stage.filter(|whole| {
                stage.iter().all(|piece| whole.anchor.is_some_and(|anchor| is_wide(anchor, piece.span)))
                    && stage.iter().any(|piece| piece.most() > allowance)
            });
            self.plan.stretches.extend(as_one);
            for piece in stage {
                if as_one.is_none() && piece.most() <= allowance {
                    self.leave_unseen(piece.span, piece.most());
                    continue;
                }
                let hidden = if piece.bounds.regularity == Regularity::Smooth || piece.hidden() <= allowance {
                    piece.hidden()
                } else {
                    self.within_break(piece)?
                };
                self.leave_unseen(piece.span, hidden);
                self.plan.stretches.extend(as_one.is_none().then_some(Stretch { span: piece.span, anchor: None }));
            }
        }
        for tail in std::mem::take(&mut self.plan.tails) {
            let last = pieces.iter().find(|piece| piece.span.contains(tail.edge));
            let has_faded = match tail.end.is_finite() {
                true => {
                    self.body.look(&mut self.view, Span::new(tail.edge, tail.end))?.value.largest()
                        * (tail.edge - tail.end).abs()
                        <= allowance
                }
                false => last.is_some_and(|piece| piece.most() < Scaled::new(1.0, -5000.0)),
            };
            self.plan.tails.extend((!has_faded).then_some(tail));
        }
        Ok(())
    }

    /// Samples between the doubles find a jump in the sliver of a break, but not a pulse that lies wholly within it.
    fn within_break(&mut self, piece: &Piece) -> Result<Scaled, Failure> {
        let (row, Span { low, high }) = (self.row.ok_or(Failure::Work)?, piece.span);
        let [before, after] = self.body.at(row, [low.next_down(), high.next_up()]);
        let is_shown = Scaled::from((after - before).abs()) * 1e3 >= piece.bounds.hidden;
        Ok(if is_shown || !piece.bounds.value.is_bounded() { Scaled::ZERO } else { piece.hidden() })
    }
}
