//! What the place of a minimum hides. It hides nothing where the least value is in one well for all values of the outer
//! variable, or at one bound, or at one break.

use super::inner::{Inner, Unseen, VALUE_ERROR, spot, within};
use crate::formula::bounds::{Bounds, Gap, Regularity};
use crate::formula::span::Span;
use crate::numeric::{Scaled, extent};

/// A place that stays within this share of its scale is as good as fixed, since it is promised to 1e-7.
const AS_GOOD_AS_FIXED: f64 = 1e-9;

struct Descent<'a, 'b, 'c> {
    inner: &'a mut Inner<'b, 'c>,
    /// A value that the formula reaches or goes below, for all values of the outer variable.
    reached: Scaled,
}

pub(super) fn of_argmin(inner: &mut Inner) -> Unseen {
    let range = inner.range;
    let mut descent = Descent { inner, reached: Scaled::INFINITY };
    let at_ends = descent.inner.ends.map(|end| descent.inner.values_along(end));
    at_ends.iter().filter(|at| at.gap == Gap::Nowhere).for_each(|at| descent.reach(at.value.high));
    let Some(mut wells) = descent.wells() else { return Unseen::within(range, Regularity::Jump) };
    let ends: Vec<Span> = (0..2).filter_map(|end| descent.low_end(end, &at_ends[end])).collect();
    if wells.is_empty() && ends.len() <= 1 {
        return Unseen::NOTHING;
    }
    wells.extend(&ends);
    wells.sort_by(|a, b| a.low.total_cmp(&b.low));
    let (mut well, mut is_one) = (wells[0], true);
    for &next in &wells {
        (well, is_one) = (well.hull(next), is_one && well.meets(next));
    }
    if well.width() <= AS_GOOD_AS_FIXED * range.scale(well.largest()) {
        return Unseen::NOTHING;
    }
    match (is_one, ends.is_empty()) {
        (false, _) => Unseen::within(well, Regularity::Jump),
        (true, false) => Unseen::within(well, Regularity::Kink),
        (true, true) => descent.in_one_well(well),
    }
}

impl Descent<'_, '_, '_> {
    fn reach(&mut self, value: Scaled) {
        self.reached = self.reached.min(value);
    }

    fn is_high(&self, bounds: &Bounds) -> bool {
        bounds.gap == Gap::Everywhere || bounds.value.low > self.reached
    }

    fn has_no_minimum(&self, bounds: &Bounds) -> bool {
        self.is_high(bounds) || bounds.is_continuous() && !bounds.slope.holds_zero()
    }

    /// The parts that may hold the least value. `None` if finding them takes too long.
    fn wells(&mut self) -> Option<Vec<Span>> {
        let (range, [from, to]) = (self.inner.range, self.inner.ends.map(|end| end.value.ends()));
        let always_inside = Span { low: from[1].min(to[1]), high: from[0].max(to[0]) };
        let (mut wells, mut open) = (Vec::new(), vec![range]);
        while !open.is_empty() {
            for span in std::mem::take(&mut open) {
                if self.inner.is_spent() {
                    return None;
                }
                // A kink on the very cut belongs to both parts.
                let wider =
                    Span { low: span.low.next_down().max(range.low), high: span.high.next_up().min(range.high) };
                let reached = self.reached;
                let bounds = self.inner.across_closely(wider, &|at| at.value.low <= reached && at.slope.holds_zero());
                if bounds.gap == Gap::Nowhere && always_inside.contains(span.middle()) {
                    self.reach(bounds.middle.high);
                }
                if self.has_no_minimum(&bounds) {
                    continue;
                }
                let is_worth_cutting = span.width() > AS_GOOD_AS_FIXED / 16.0 * range.scale(span.largest())
                    && [0.17, 0.79].into_iter().any(|share| {
                        let at_spot = self.inner.across(spot(span, share));
                        self.has_no_minimum(&at_spot)
                    });
                match is_worth_cutting {
                    true => open.extend(span.parts(bounds.regularity != Regularity::Smooth)),
                    false => wells.push((span, bounds)),
                }
            }
        }
        Some(wells.into_iter().filter(|(_, bounds)| !self.is_high(bounds)).map(|(span, _)| span).collect())
    }

    /// The places of a bound at which the formula has these `values`, if the least value may be there.
    fn low_end(&mut self, end: usize, values: &Bounds) -> Option<Span> {
        let (range, [own, other]) = (self.inner.range, [end, 1 - end].map(|end| self.inner.ends[end]));
        let (inward, [low, high]) = (if own.middle.low <= other.middle.low { 1.0 } else { -1.0 }, own.value.ends());
        let beside = Span { low, high }.hull(Span::point(low + inward * 1e-9 * range.width()));
        let falls_inward = self.inner.across(beside).trend() == Some(-inward);
        (!falls_inward && !self.is_high(values)).then_some(Span { low, high })
    }

    fn in_one_well(&mut self, well: Span) -> Unseen {
        let (across, along) = (self.inner.across(well), self.inner.along(within(well)));
        if across.is_shown_by_samples() && along.is_shown_by_samples() && self.is_evenly_curved(well) {
            return Unseen::NOTHING;
        }
        let rides = self.inner.rides(well);
        let sides = if rides.len() == 1 { self.inner.sides(well) } else { None };
        let follows_ridge = rides.iter().any(|(ride, _)| !ride.varies())
            || sides.is_some_and(|sides| sides.iter().all(|side| self.is_high(side) || side.trend().is_some()));
        if follows_ridge { Unseen::NOTHING } else { Unseen::within(well, across.regularity.max(along.regularity)) }
    }

    /// Whether the slope of a formula that hides nothing in a `well` has a smooth inverse there.
    fn is_evenly_curved(&mut self, well: Span) -> bool {
        const PLACES: usize = 9;
        const MOST_RATIO: f64 = 4.0;
        let places: [f64; PLACES] = std::array::from_fn(|index| well.at(index as f64 / (PLACES - 1) as f64));
        let Some(values) = self.inner.profiles(&places) else { return false };
        let error = 4.0 * VALUE_ERROR * extent(values.iter().map(|value| value.abs())).1;
        let bends = values.chunks(PLACES).flat_map(|profile| profile.array_windows().map(|[a, b, c]| a - 2.0 * b + c));
        let (least, most) = extent(bends);
        most - error <= MOST_RATIO * (least + error)
    }
}
