//! What an integral or a sum hides: that which its terms hide, part by part, and what passes from one part to the next.

use super::inner::{Inner, Path, Unseen, spot, within};
use crate::formula::bounds::{Bounds, Regularity};
use crate::formula::elementary::UNDERFLOW;
use crate::formula::span::Span;
use crate::numeric::Scaled;

/// A part is cut only while it hides this many times what one place in it does.
const WORTH_CUTTING: f64 = 16.0;
/// The share of a part at which that place lies. It is no round number, since features lie at those.
const TRIED_AT: f64 = 0.37;

/// A stretch of the unknown.
struct Part {
    span: Span,
    terms: Bounds,
    path: Path,
    unseen: Unseen,
}

pub(super) fn of_integral(inner: &mut Inner) -> Unseen {
    let range = inner.range;
    let part = |inner: &mut Inner, span: Span| {
        let (terms, path) = inner.on_best_path(span);
        // The integral sums a singularity at a bound as a series, whose terms are those of the parts before it.
        let is_last_stage = span.is_sliver(range.finest()) && (span.low == range.low || span.high == range.high);
        let unseen = if is_last_stage { Unseen::NOTHING } else { Unseen::of(&terms, span.width().into()) };
        Part { span, terms, path, unseen }
    };
    let halves = |inner: &mut Inner, part: &Part| {
        let is_worth_cutting = !part.span.is_sliver(range.finest())
            && inner.on_best_path(spot(part.span, TRIED_AT)).0.hidden * WORTH_CUTTING < part.terms.hidden;
        is_worth_cutting.then(|| part.span.parts(!part.terms.value.is_bounded() || part.span.low == 0.0))
    };
    let mut parts = cut(inner, range, &part, &halves);
    parts.sort_by(|a, b| a.span.low.total_cmp(&b.span.low));

    // Where two paths differ, terms pass from one to the other. So they do at a bound.
    let mut seams = Vec::new();
    for [lower, upper] in parts.array_windows().filter(|[lower, upper]| !lower.path.is_like(upper.path)) {
        seams.push((inner.along(within(Span::point(lower.span.high))), lower.path.travel - upper.path.travel));
    }
    for end in inner.ends.into_iter().filter(|end| end.value.is_bounded()) {
        let ([low, high], own) = (end.value.ends(), Path::of(&end));
        let passed = parts.iter().filter(|part| part.span.meets(Span { low, high }) && !part.path.is_like(own));
        if let Some(travel) = passed.map(|part| part.path.travel - own.travel).reduce(|one, other| one.hull(other)) {
            seams.push((inner.along_end(end), travel));
        }
    }
    let at_seams = seams
        .into_iter()
        .map(|(terms, travel)| (terms, Unseen::of(&terms, travel.largest().min(range.width().into()))));
    total(&parts.iter().map(|part| (part.terms, part.unseen)).chain(at_seams).collect::<Vec<_>>())
}

pub(super) fn of_sum(inner: &mut Inner) -> Unseen {
    let ([first, last], range) = (inner.ends, Span { low: inner.range.low.ceil(), high: inner.range.high.floor() });
    if range.width() < 0.0 {
        return Unseen::NOTHING;
    }
    let part = |inner: &mut Inner, span: Span| {
        let terms = inner.along(within(span));
        Part { span, terms, path: Path::FIXED, unseen: Unseen::of(&terms, (span.width() + 1.0).into()) }
    };
    let halves = |inner: &mut Inner, part: &Part| {
        let is_worth_cutting = part.span.width() >= 1.0
            && !part.span.is_sliver(0.0)
            && inner.along(within(Span::point(part.span.at(TRIED_AT).round()))).hidden * WORTH_CUTTING
                < part.terms.hidden;
        let middle = part.span.parts(false)[0].high.floor();
        is_worth_cutting.then_some([Span { high: middle, ..part.span }, Span { low: middle + 1.0, ..part.span }])
    };
    let mut found: Vec<(Bounds, Unseen)> =
        cut(inner, range, &part, &halves).into_iter().map(|part| (part.terms, part.unseen)).collect();
    // A bound that passes a whole number takes in a term more.
    for (end, round) in [(first, f64::ceil as fn(f64) -> f64), (last, f64::floor)] {
        let [low, high] = end.value.ends().map(round);
        if end.varies() && low < high {
            let terms = inner.values_along(within(Span { low, high }));
            found.push((terms, Unseen { height: terms.value.largest() * (high - low), regularity: Regularity::Jump }));
        }
    }
    total(&found)
}

/// Cuts the part of the `range` that hides most into its `halves`, until it has none.
fn cut(
    inner: &mut Inner,
    range: Span,
    part: &dyn Fn(&mut Inner, Span) -> Part,
    halves: &dyn Fn(&mut Inner, &Part) -> Option<[Span; 2]>,
) -> Vec<Part> {
    let mut parts = vec![part(inner, range)];
    loop {
        let hides_more = |next: usize, worst: usize| parts[next].unseen.height > parts[worst].unseen.height;
        let worst = (1..parts.len()).fold(0, |worst, next| if hides_more(next, worst) { next } else { worst });
        if parts[worst].unseen.height < UNDERFLOW.into() || inner.is_spent() {
            return parts;
        }
        let Some(halves) = halves(inner, &parts[worst]) else { return parts };
        parts.swap_remove(worst);
        parts.extend(halves.map(|span| part(inner, span)));
    }
}

/// A break that moves through terms of no size is no break of their sum.
fn total(found: &[(Bounds, Unseen)]) -> Unseen {
    let sizes = found.iter().map(|(terms, _)| terms.value.largest()).filter(|size| size.is_finite());
    let negligible = sizes.fold(Scaled::ZERO, Scaled::max) * f64::EPSILON;
    found.iter().fold(Unseen::NOTHING, |total, &(terms, unseen)| {
        let counts = terms.hidden > negligible || terms.is_shown_by_samples();
        total.and(if counts { unseen } else { Unseen { regularity: Regularity::Smooth, ..unseen } })
    })
}
