//! Bounds on the functions of two numbers: from samples where the operands stay within reach, and else crude ones.

use super::{Bounds, Gap, Lattice, REACH_TO_SINGULARITY, Regularity};
use crate::formula::elementary::Unary;
use crate::formula::operator::{Binary, Rounded};
use crate::numeric::special::{Bessel, Legendre};
use crate::numeric::{Interval, Scaled, extent};

/// Crude bounds come from values, and are widened by this share.
const MARGIN: f64 = 1e-9;

/// The bounds of a function that is smooth here, and bends within the `reaches` of its two operands.
fn smooth(binary: Binary, operands: [Bounds; 2], reaches: [f64; 2], crude: Interval, fineness: f64) -> Bounds {
    // Five samples need a shorter stretch than a rule of integration does.
    const FOR_SAMPLES: f64 = 3.0;
    let is_within = |size: &dyn Fn(&Bounds) -> Scaled| {
        operands.iter().zip(reaches).all(|(operand, reach)| size(operand) <= reach.into())
    };
    let lattice = Lattice::new(&operands).filter(|_| is_within(&|operand| operand.value.width() * FOR_SAMPLES));
    let sampled = lattice.and_then(|lattice| {
        let exact = |value: f64| Rounded { value, error: 0.0 };
        let (mut values, mut noise) = (Vec::new(), 0.0);
        for (left, right) in lattice.column(0).into_iter().zip(lattice.column(1)) {
            let value = Some(binary.apply(left, right)).filter(|value| value.is_finite())?;
            noise = binary.error(exact(left), exact(right), value, f64::EPSILON).max(noise);
            values.push(value);
        }
        Some(lattice.bounds(&values, noise))
    });
    let mut bounds = sampled.unwrap_or_else(|| Bounds::blank(&operands));
    (bounds.value, bounds.middle) = (bounds.value.within(crude), bounds.middle.within(crude));
    if !is_within(&|operand| operand.variation() * fineness) {
        bounds.hidden = Scaled::INFINITY;
    }
    bounds.after(&[])
}

pub(super) fn bessel(kind: Bessel, order: Bounds, x: Bounds, fineness: f64) -> Bounds {
    let ([least_order, most_order], [low, high]) = (order.value.ends(), x.value.ends());
    let is_whole = least_order == most_order && least_order.fract() == 0.0;
    let is_entire = kind.is_first_kind() && is_whole;
    let may_be_whole = kind.is_first_kind() && least_order.ceil() <= most_order;
    if !may_be_whole && (high < 0.0 || high == 0.0 && !kind.is_defined(most_order, 0.0)) {
        return Bounds::undefined();
    }
    let ([_, size], [near, far]) = (order.value.abs().ends(), x.value.abs().ends());
    // It is near the last argument at which I and K are doubles.
    const LAST: f64 = 600.0;
    let crude = match kind {
        Bessel::J | Bessel::I if !is_whole && least_order < 0.0 => Interval::entire(),
        // DLMF 10.14.4, with n! above (n/e)^n.
        Bessel::J if least_order > 2.0 * far => {
            Interval::ZERO.widened(Scaled::exp(least_order * (1.0 + libm::log(far / (2.0 * least_order)))))
        }
        Bessel::J => Interval::new(-1.0, 1.0),
        Bessel::Y if near > size + 1.0 => Interval::new(-1.0, 1.0),
        Bessel::Y => Interval::entire(),
        Bessel::I => {
            let (least, most) = (kind.value(size, near.min(LAST)), Scaled::exp(far) * (1.0 + MARGIN));
            Interval::new(if low < 0.0 || !least.is_finite() { -most } else { (least * (1.0 - MARGIN)).into() }, most)
        }
        Bessel::K => {
            let most = if near == 0.0 { f64::INFINITY } else { kind.value(size, near.min(LAST)) * (1.0 + MARGIN) };
            // Each order lies above K₀, and that above e^−x/(x + 1).
            Interval::new(Scaled::exp(-far) / (far + 2.0), Scaled::exp((LAST - near).min(0.0)) * most)
        }
    };
    if low <= 0.0 && !is_entire {
        return Bounds::broken(crude, Regularity::Singular, Gap::Possibly, &[order, x]);
    }
    // Near zero it is a power or a logarithm.
    let near_zero =
        if is_entire && size <= 8.0 { f64::INFINITY } else { 2.0 * REACH_TO_SINGULARITY * near / (2.0 + size) };
    smooth(Binary::Bessel(kind), [order, x], [2.0, near_zero.min(6.0)], crude, fineness)
}

pub(super) fn legendre(kind: Legendre, angle: Bounds, m: Bounds, fineness: f64) -> Bounds {
    let ([near, far], [least, most]) = (angle.value.abs().ends(), m.value.ends());
    let delta_squared = Interval::point(1.0) - m.value * angle.unary(Unary::SIN, fineness).value.whole_power(2.0);
    let is_beyond = |m: f64| m > 1.0 || m == 1.0 && kind == Legendre::F;
    if delta_squared.high.is_negative() || near >= 90.0 && is_beyond(least) {
        return Bounds::undefined();
    }
    // It only rises or only falls with each operand.
    let corners = angle.value.ends().map(|angle| [least, most].map(|m| Binary::Legendre(kind).apply(angle, m)));
    let (low, high) = extent(corners.into_iter().flatten());
    let is_known = !corners.as_flattened().iter().any(|value| value.is_nan());
    let crude = if is_known {
        Interval::new(low, high) * Interval::new(1.0 - MARGIN, 1.0 + MARGIN)
    } else {
        Interval::entire()
    };
    let clearance = delta_squared.low.to_f64();
    if clearance <= 0.0 || far >= 90.0 && is_beyond(most) {
        let gap = if crude.is_bounded() { Gap::Nowhere } else { Gap::Possibly };
        return Bounds::broken(crude, Regularity::Singular, gap, &[angle, m]);
    }
    let of_angle = 2.0 * (clearance / m.value.largest().to_f64().max(1.0)).sqrt().to_degrees();
    let of_m = REACH_TO_SINGULARITY * if far >= 90.0 { 1.0 - most } else { clearance };
    smooth(Binary::Legendre(kind), [angle, m], [of_angle, of_m], crude, fineness)
}
