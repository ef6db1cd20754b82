//! The figures printed in Kettner 1959: Tabellen 4, 5 and 7, the fillets of section 3.1.2, and the examples of section 3.3.

use super::printed::{Figure, figures};
use crate::case::{Case, Report};
use crate::error::Result;
use crate::formula::Formula;

const EXAMPLES: [&str; 3] = [
    include_str!("../../examples/kettner-a.toml"),
    include_str!("../../examples/kettner-b.toml"),
    include_str!("../../examples/kettner-c.toml"),
];

/// The water pressure of the examples, in t/m².
const PRESSURE: f64 = 20.0;

const REASONS: [(&str, &str); 2] = [
    ("interpolated", "the print interpolates linearly between the rows for 20° and 30° of Lieurance's table"),
    (
        "fillet",
        "a rule of thumb that names no ring; computed for the air face of example a, with fillets from 0.5 and 0.75",
    ),
];

pub(super) fn rows() -> Result<Vec<Figure>> {
    let examples = EXAMPLES.iter().map(|text| text.parse::<Case>()?.solve()).collect::<Result<Vec<_>>>()?;
    let computed = |figure: Figure| Ok(Figure { computed: figure.computed(&examples)?, ..figure });
    figures(include_str!("kettner.csv"), &REASONS)?.into_iter().map(computed).collect()
}

fn value(formula: &str, point: &[(&str, f64)]) -> Result<f64> {
    formula.parse::<Formula>()?.eval(point)
}

/// A result at the crown or the springing of an example.
fn result(example: &Report, place: &str, column: &str) -> Option<f64> {
    let sections = example.table("sections")?;
    sections.number(sections.row(if place == "crown" { place } else { "left springing" })?, column)
}

/// By how many per cent a fillet that starts at `from` lowers the stress at the air face of the springing.
/// `plain` is the report of example a, which has no fillet.
fn fillet_relief(plain: &Report, from: f64) -> Result<Option<f64>> {
    let case = EXAMPLES[0].parse::<Case>()?.set("thickness.fillet.widening", 0.25)?;
    let widened = case.set("thickness.fillet.from", from)?.solve()?;
    let [widened, plain] = [&widened, plain].map(|ring| result(ring, "springing", "sigma_air"));
    Ok(widened.zip(plain).map(|(widened, plain)| 100.0 * (1.0 - widened / plain)))
}

impl Figure {
    /// The `name=value` pairs in `at`.
    fn point(&self) -> Vec<(&str, f64)> {
        let pairs = self.at.split(' ').filter_map(|word| word.split_once('='));
        pairs.filter_map(|(name, value)| Some((name, value.parse().ok()?))).collect()
    }

    fn computed(&self, examples: &[Report]) -> Result<Option<f64>> {
        let (quantity, at): (Vec<&str>, Vec<&str>) = (self.quantity.split(' ').collect(), self.at.split(' ').collect());
        let example = || &examples[["a", "b"].iter().position(|name| self.place.ends_with(name)).unwrap_or(2)];
        Ok(match (&quantity[..], &at[..]) {
            (["fillet:", extreme, ..], _) => fillet_relief(&examples[0], if *extreme == "least" { 0.5 } else { 0.75 })?,
            (["stress", _], [place, face, _]) => result(example(), place, &format!("sigma_{face}")),
            ([name], ["p=1", ..]) => name
                .split_once('_')
                .and_then(|(force, place)| result(example(), place, force))
                .map(|force| force / PRESSURE),
            // The ring of both tables: φ_K = 60°, d_S = 10 m, d_K = 20 m.
            ([symbol @ ("d" | "J"), law, _], _) => {
                let formula = if *symbol == "d" { "10 * {}.thickness" } else { "10^3 / 12 * {}.inertia" };
                let section = self.point().first().map_or(f64::NAN, |(_, phi)| phi / 60.0);
                Some(value(
                    &formula.replace("{}", &law.to_lowercase()),
                    &[("phi_k", 60.0), ("ds_over_dk", 0.5), ("section", section)],
                )?)
            }
            ([function, "interpolated"], _) => {
                let row = |phi_k| value(function, &[("phi_k", phi_k), ("d_over_r", 0.15), ("mu", 1.0)]);
                Some(row(20.0)?.midpoint(row(30.0)?))
            }
            (["F'+3J'", ..], _) => Some(value("F + 3*J", &self.point())?),
            ([formula, ..], _) => Some(value(formula, &self.point())?),
            ([], _) => None,
        })
    }
}
