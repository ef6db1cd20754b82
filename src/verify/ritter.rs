//! The figures printed in Ritter 1907.

use super::printed::{Figure, figures};
use crate::arch::bridge::PowerLaw;
use crate::error::Result;

const REASONS: [(&str, &str); 2] = [
    ("table", "eqs. 3–5 give 1.05; he interpolated in a table, whose last step before the kern is steep"),
    ("example", "the depth, the axis and the load of his arch are not given"),
];

pub(super) fn rows() -> Result<Vec<Figure>> {
    let figures = figures(include_str!("ritter.csv"), &REASONS)?;
    Ok(figures.into_iter().map(|figure| Figure { computed: computed(&figure), ..figure }).collect())
}

/// The law of a text that ends in `n = 1.2`.
fn law(text: &str) -> Option<PowerLaw> {
    Some(PowerLaw { exponent: text.rsplit_once("n = ")?.1.parse().ok()? })
}

fn computed(Figure { place, quantity, at, .. }: &Figure) -> Option<f64> {
    match place.as_str() {
        "kern" => Some(law(at)?.kern() + if quantity == "r/h" { 0.5 } else { 0.0 }),
        "comparison table" => {
            let (low, high) = at.strip_prefix("Navier ")?.split_once('/')?;
            let (low, high): (f64, f64) = (low.parse().ok()?, high.parse().ok()?);
            let [larger, smaller] = law(quantity)?.edge_stresses((high - low) / (high + low) / 6.0)?;
            Some(low.midpoint(high) * if quantity.starts_with("sigma_o") { larger } else { smaller })
        }
        _ => None,
    }
}
