//! The table that Ritter 1907 recommends making: edge stresses under the power law.

use std::ops::Bound::{Included, Unbounded};

use crate::arch::bridge::PowerLaw;
use crate::catalogue::group::{Function, Group, JointBound, Point, equation};
use crate::catalogue::parameter::{Input, Parameter, ratio};
use crate::catalogue::words;

static N: Parameter = ratio(
    "n",
    "n",
    words::EXPONENT,
    (Included(PowerLaw::EXPONENTS.0), Included(PowerLaw::EXPONENTS.1)),
    (1.0, 1.25),
    None,
);

static E_OVER_H: Parameter = ratio("e_over_h", "e/h", words::E_OVER_H, (Included(0.0), Unbounded), (0.0, 0.14), None);

static INPUTS: [Input; 2] = [&[&N], &[&E_OVER_H]];

const IN_KERN: JointBound =
    JointBound { text: "e_over_h ≤ 1/(4n + 2)", holds: |point| law(point).is_compressed(point.value(&E_OVER_H)) };

fn law(point: Point) -> PowerLaw {
    PowerLaw { exponent: point.value(&N) }
}

/// The kern has a group of its own, since the joint bound on the eccentricity does not apply to it.
pub(super) fn groups() -> [Group; 2] {
    let declare = |name: &str, symbol: &str, definition: &str, meaning, inputs: &[Input]| Function {
        name: format!("ritter.{name}"),
        symbol: symbol.to_owned(),
        meaning,
        definition: definition.to_owned(),
        source: equation("Ritter 1907", "3–5"),
        inputs: inputs.to_vec(),
    };
    let stresses = vec![
        declare("stress_max", "σ′_{max}", "σ_{max}·b·h/N", words::LARGER_EDGE_STRESS, &INPUTS),
        declare("stress_min", "σ′_{min}", "σ_{min}·b·h/N", words::SMALLER_EDGE_STRESS, &INPUTS),
    ];
    let stresses = Group::pointwise(stresses, |_, point| {
        law(point).edge_stresses(point.value(&E_OVER_H)).unwrap_or([f64::NAN; 2])
    });
    let kern = declare("kern", "k/h", "1/(4n + 2)", words::KERN, &INPUTS[..1]);
    [stresses.within(vec![IN_KERN]), Group::pointwise(vec![kern], |_, point| [law(point).kern()])]
}
