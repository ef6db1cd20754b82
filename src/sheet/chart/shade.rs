//! Grey bands under the parts of the curves on which a second formula is too low, as where a ring would buckle.

use kurbo::common::solve_itp;
use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::{Chart, Member};
use crate::draw::{Ink, Item, Pen, Plot};
use crate::error::Result;
use crate::formula::{Evaluator, Formula, Scope};
use crate::grid::Setting;
use crate::language::{Language, Phrase};
use crate::sheet::words;

const BAND: Pen = Pen::solid(2.2).inked(Ink::grey(205));
/// The formula is tried at this many equal steps along each curve.
const STEPS: u32 = 12;
/// The end of a band is found to this share of the x axis.
const ACCURACY: f64 = 5e-4;
/// A band follows its curve through this many points in the width of the frame.
const POINTS: f64 = 200.0;

#[derive(Clone, Debug, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct ShadeOptions {
    formula: String,
    below: f64,
    caption: Phrase,
}

impl ShadeOptions {
    pub(in crate::sheet) fn formula_in(&self, scope: &Scope) -> Result<Formula> {
        scope.formula(&self.formula)
    }

    /// The line of the title block.
    pub(super) fn legend(&self, language: Language) -> String {
        words::shaded(&self.caption).text(language)
    }

    pub(super) fn bands(&self, chart: &Chart, plot: &Plot) -> Result<Item> {
        let formula = self.formula_in(&Scope::of(chart.evaluator.formulas()))?;
        let evaluator = Evaluator::among_others(&formula, &Setting::names(&chart.settings))?;
        let of_curve = |member: Member| {
            // Where the formula has no value, nothing shows that the curve holds.
            let reserve = |share: f64| {
                let value = evaluator.columns(&chart.points(member, &[chart.x.value(share)]))[0][0];
                if value.is_nan() { -1.0 } else { value - self.below }
            };
            let band = |[from, to]: [f64; 2]| {
                let count = ((to - from) * POINTS).ceil().max(1.0);
                let shares = (0..=count as usize).map(|step| from + (to - from) * step as f64 / count);
                let xs: Vec<f64> = shares.map(|share| chart.x.value(share)).collect();
                plot.polyline(xs.iter().copied().zip(chart.heights(member, &xs))).0
            };
            negative_stretches(reserve).into_iter().flat_map(band).collect::<Vec<_>>()
        };
        let lines = chart.members().into_par_iter().flat_map_iter(of_curve).collect();
        Ok(Item::Lines { lines, pen: BAND, class: "shade", name: None })
    }
}

/// The parts of 0..1 on which `value` is negative.
fn negative_stretches(value: impl Fn(f64) -> f64) -> Vec<[f64; 2]> {
    let shares = (0..=STEPS).map(|step| f64::from(step) / f64::from(STEPS));
    let samples: Vec<(f64, f64)> = shares.map(|share| (share, value(share))).collect();
    let mut ends = Vec::from_iter((samples[0].1 < 0.0).then_some(0.0));
    for &[(from, before), (to, after)] in samples.array_windows() {
        if (before < 0.0) != (after < 0.0) {
            let sign = if before < 0.0 { 1.0 } else { -1.0 };
            let rising = |share: f64| sign * value(share);
            ends.push(solve_itp(rising, from, to, ACCURACY, 1, 0.2 / (to - from), sign * before, sign * after));
        }
    }
    ends.push(1.0);
    ends.as_chunks().0.to_vec()
}
