//! The table that Ritter 1907 recommends making: edge stresses under the power law.

use std::ops::Bound::{Included, Unbounded};

use crate::arch::bridge::PowerLaw;
use crate::catalogue::group::{Function, Group, JointBound, Point, equation};
use crate::catalogue::parameter::{Input, Parameter, ratio};
use crate::language::Phrase;

static N: Parameter = ratio(
    "n",
    "n",
    Phrase::new("exponent of the power law ε = σ^{n}/E_{0}", "Exponent des Potenzgesetzes ε = σ^{n}/E_{0}"),
    (Included(PowerLaw::EXPONENTS.0), Included(PowerLaw::EXPONENTS.1)),
    (1.0, 1.25),
    None,
);

static E_OVER_H: Parameter = ratio(
    "e_over_h",
    "e/h",
    Phrase::new("eccentricity of the force over the depth", "Ausmitte der Kraft zur Querschnittshöhe"),
    (Included(0.0), Unbounded),
    (0.0, 0.14),
    None,
);

static INPUTS: [Input; 2] = [&[&N], &[&E_OVER_H]];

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
    let larger =
        Phrase::new("larger edge stress of a compressed rectangle", "größere Randspannung des gedrückten Rechtecks");
    let smaller =
        Phrase::new("smaller edge stress of a compressed rectangle", "kleinere Randspannung des gedrückten Rechtecks");
    let kern = Phrase::new(
        "largest eccentricity without tension, over the depth",
        "größte Ausmitte ohne Zug, zur Querschnittshöhe",
    );
    let stresses = Group {
        functions: vec![
            declare("stress_max", "σ′_{max}", "σ_{max}·b·h/N", larger, &INPUTS),
            declare("stress_min", "σ′_{min}", "σ_{min}·b·h/N", smaller, &INPUTS),
        ],
        short_names: false,
        search: None,
        joint_bounds: vec![JointBound {
            text: "e_over_h ≤ 1/(4n + 2)",
            holds: |point| law(point).is_compressed(point.value(&E_OVER_H)),
        }],
        kernel: Box::new(|batch, columns| {
            batch.fill(columns, |point| law(point).edge_stresses(point.value(&E_OVER_H)).unwrap_or([f64::NAN; 2]));
        }),
    };
    let kern = Group {
        functions: vec![declare("kern", "k/h", "1/(4n + 2)", kern, &INPUTS[..1])],
        short_names: false,
        search: None,
        joint_bounds: Vec::new(),
        kernel: Box::new(|batch, columns| batch.fill(columns, |point| [law(point).kern()])),
    };
    [stresses, kern]
}
