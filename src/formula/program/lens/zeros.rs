//! What a root hides. It hides nothing where one simple zero is the first for all values of the outer variable.
//!
//! Even a smooth formula can have a pair of zeros that comes and goes at once, and then its root has a narrow pulse.

use super::inner::{Inner, Unseen, has_smooth_inverse, within};
use crate::formula::bounds::{Bounds, Gap, Regularity};
use crate::formula::span::Span;
use crate::numeric::Scaled;

/// A zero that sweeps through more smooth parts than this bends more often than samples show.
const MOST_SMOOTH_PARTS: usize = 3;
/// So many slivers at breaks, such as that of sin(u)/u, are stepped over.
const MOST_SLIVERS: usize = 6;

/// Neighbouring parts in which the formula is monotone and may be zero.
struct Crossing {
    span: Span,
    /// The formula's sign beyond the zero, as seen from the first bound.
    sign_after: f64,
    /// The number of its parts, if the formula has a smooth inverse on each.
    smooth_parts: Option<usize>,
    /// The most by which the zero moves, and what of that is unseen even where the inverse is smooth.
    travel: Scaled,
    unseen: Unseen,
}

/// For which values of the outer variable a crossing has its zero between the bounds.
enum Presence {
    Never,
    Sometimes(Unseen),
    Always(Unseen),
}

/// What the walk finds in one part.
enum Find {
    NoZero,
    /// With whether the zero lies before its end.
    Crossing(Crossing, bool),
    Open(Regularity),
}

struct Walk<'a, 'b, 'c> {
    inner: &'a mut Inner<'b, 'c>,
    /// 1 if it goes up, and −1 if down.
    direction: f64,
    /// The parts ahead, the next at the end.
    ahead: Vec<Span>,
    slivers: usize,
}

pub(super) fn of_root(inner: &mut Inner) -> Unseen {
    let ([from, to], range) = (inner.ends, inner.range);
    if inner.values_along(from).value.is_zero() {
        return Unseen::NOTHING;
    }
    let direction = if from.middle.low <= to.middle.low { 1.0 } else { -1.0 };
    let mut walk = Walk { inner, direction, ahead: vec![range], slivers: 0 };
    let mut passing: Option<Unseen> = None;
    loop {
        let crossing = match walk.next_crossing() {
            Ok(Some(crossing)) => crossing,
            Ok(None) => return passing.unwrap_or(Unseen::NOTHING),
            Err(Undecided) => break,
        };
        match (walk.presence(&crossing), passing) {
            (Presence::Never, _) => {}
            (Presence::Always(unseen), None) => return unseen,
            (Presence::Sometimes(unseen), None) => passing = Some(unseen),
            (_, Some(_)) => break,
        }
    }
    Unseen::within(range, Regularity::Jump)
}

/// The bounds cannot tell how many zeros a place has.
struct Undecided;

impl Walk<'_, '_, '_> {
    fn next_crossing(&mut self) -> Result<Option<Crossing>, Undecided> {
        let mut found: Option<Crossing> = None;
        while let Some(span) = self.ahead.pop() {
            if self.inner.is_spent() {
                return Err(Undecided);
            }
            match self.examine(span) {
                Find::NoZero if found.is_some() => break,
                Find::NoZero => {}
                Find::Crossing(next, is_complete) => {
                    found = Some(match found {
                        Some(before) => before.joined(next)?,
                        None => next,
                    });
                    if is_complete {
                        break;
                    }
                }
                Find::Open(regularity) if !span.is_sliver(self.inner.range.finest()) => {
                    let [lower, upper] = span.parts(regularity != Regularity::Smooth);
                    self.ahead.extend(if self.direction > 0.0 { [upper, lower] } else { [lower, upper] });
                }
                Find::Open(Regularity::Singular) if found.is_none() && self.slivers < MOST_SLIVERS => self.slivers += 1,
                Find::Open(_) => return Err(Undecided),
            }
        }
        Ok(found)
    }

    /// Where the walk enters a `span` and where it leaves it.
    fn ends(&self, span: Span) -> [Span; 2] {
        if self.direction > 0.0 { [span.low, span.high] } else { [span.high, span.low] }.map(Span::point)
    }

    fn examine(&mut self, span: Span) -> Find {
        let has_no_zero = |bounds: &Bounds| bounds.gap == Gap::Everywhere || bounds.sign().is_some();
        let bounds = self.inner.across_closely(span, &|bounds| !has_no_zero(bounds) && !has_smooth_inverse(bounds));
        if has_no_zero(&bounds) {
            return Find::NoZero;
        }
        let Some(trend) = bounds.trend() else {
            // A change of sign at a pole or a jump is no zero.
            let is_clear = bounds.regularity > Regularity::Kink
                && self.inner.sides(span).is_some_and(|sides| sides.iter().all(has_no_zero));
            return if is_clear { Find::NoZero } else { Find::Open(bounds.regularity) };
        };
        let [entry, exit] = self.ends(span).map(|end| self.inner.values_along(within(end)).sign());
        let (sign_after, is_smooth) = (trend * self.direction, has_smooth_inverse(&bounds));
        if entry == Some(sign_after) || exit == Some(-sign_after) {
            return Find::NoZero;
        }
        if !is_smooth && entry.or(exit).is_some() && !span.is_sliver(self.inner.range.finest()) {
            return Find::Open(bounds.regularity);
        }
        // A change of the formula moves its zero by that over the slope.
        let (along, leverage) = (self.inner.along(within(span)), Scaled::from(span.width()) / bounds.slope.smallest());
        let unseen = Unseen::of(&along, leverage).and(Unseen { height: Scaled::ZERO, regularity: bounds.regularity });
        let (smooth_parts, travel) = (is_smooth.then_some(1), along.variation() * leverage);
        Find::Crossing(Crossing { span, sign_after, smooth_parts, travel, unseen }, exit.is_some())
    }

    fn presence(&mut self, crossing: &Crossing) -> Presence {
        let mut edge = None;
        let wanted = [-crossing.sign_after, crossing.sign_after];
        for ((end, own), wanted) in self.inner.ends.into_iter().zip(self.ends(crossing.span)).zip(wanted) {
            let [low, high] = end.value.ends();
            let meets_bound = crossing.span.meets(Span { low, high });
            let bounds = self.inner.values_along(if meets_bound { end } else { within(own) });
            match bounds.sign() {
                Some(sign) if sign == wanted => {}
                Some(_) if crossing.span.contains(low) && crossing.span.contains(high) => return Presence::Never,
                // A zero that passes a bound once leaves an edge, which samples see.
                _ if meets_bound && bounds.is_shown_by_samples() && !bounds.slope.straddles_zero() => {
                    edge = edge.or(Some(Unseen::NOTHING));
                }
                _ => edge = Some(Unseen::within(self.inner.range, Regularity::Singular)),
            }
        }
        let unseen = self.unseen(crossing);
        edge.map_or(Presence::Always(unseen), |edge| Presence::Sometimes(unseen.and(edge)))
    }

    fn unseen(&mut self, crossing: &Crossing) -> Unseen {
        let Crossing { span, unseen, .. } = *crossing;
        let is_smooth = crossing.smooth_parts.is_some_and(|count| count <= MOST_SMOOTH_PARTS);
        if is_smooth && unseen.height.is_zero() {
            return unseen;
        }
        // However steep the formula is, its zero follows a path on which it is constant.
        if span.is_sliver(self.inner.range.finest()) || self.inner.rides(span).iter().any(|(ride, _)| !ride.varies()) {
            return Unseen::NOTHING;
        }
        let height = if is_smooth { unseen.height } else { crossing.travel };
        Unseen { height: height.min(span.width().into()), ..unseen }
    }
}

impl Crossing {
    fn joined(self, next: Self) -> Result<Self, Undecided> {
        if self.sign_after != next.sign_after {
            return Err(Undecided);
        }
        Ok(Self {
            span: self.span.hull(next.span),
            smooth_parts: self.smooth_parts.zip(next.smooth_parts).map(|(before, more)| before + more),
            travel: self.travel.max(next.travel),
            unseen: self.unseen.and(next.unseen),
            ..self
        })
    }
}
