//! A curve as it ought to be drawn.

use crate::draw::{Plot, Trace};
use crate::error::Result;
use crate::formula::{Evaluator, Formula, Span, Variable};
use crate::numeric::digits::shortest;
use crate::sheet::chart::Chart;
use crate::table::Cell;

/// The name of a parameter, and its value.
pub(super) type Fixed = (String, f64);

/// The bound on [`upright_factor`]. It is about 1 / cos 76°, and steeper curves count as rising at that angle.
const STEEPEST: f64 = 4.0;

/// A formula over one parameter, with the others held.
#[derive(Clone, Debug)]
pub(super) struct TrueCurve {
    /// Its parameters are x, and then those of `fixed`.
    evaluator: Evaluator,
    fixed: Vec<Fixed>,
    /// That one of the fixed values which tells it from the other curves of its chart.
    pub(super) own: Option<Fixed>,
}

impl TrueCurve {
    pub(super) fn new(formula: &Formula, x: &str, shared: &[Fixed], own: Option<Fixed>) -> Result<Self> {
        let fixed: Vec<Fixed> = shared.iter().cloned().chain(own.clone()).collect();
        let names: Vec<&str> = [x].into_iter().chain(fixed.iter().map(|(name, _)| name.as_str())).collect();
        Ok(Self { evaluator: Evaluator::among_others(formula, &names)?, fixed, own })
    }

    /// The values that hold on the whole of `chart`.
    pub(super) fn shared_on(chart: &Chart) -> Vec<Fixed> {
        let named = chart.evaluator.parameters().iter().zip(&chart.settings);
        named.filter_map(|(parameter, setting)| Some((parameter.name.clone(), setting.single()?))).collect()
    }

    pub(super) fn formula(&self) -> &Formula {
        &self.evaluator.formulas()[0]
    }

    /// The values that it holds, its own too.
    pub(super) fn fixed(&self) -> &[Fixed] {
        &self.fixed
    }

    /// One of its parameters, as a sheet shows it.
    pub(super) fn variable(&self, name: &str) -> Option<&Variable> {
        self.evaluator.parameters().iter().find(|variable| variable.name == name)
    }

    /// The height at each of `xs`, or NaN outside the domain.
    pub(super) fn heights(&self, xs: &[f64]) -> Vec<f64> {
        let held = self.fixed.iter().map(|&(_, value)| vec![value; xs.len()]);
        self.evaluator.columns_in_parallel(&[xs.to_vec()].into_iter().chain(held).collect::<Vec<_>>()).swap_remove(0)
    }

    /// Its graph in the frame of `plot`.
    pub(super) fn trace(&self, plot: &Plot) -> Result<Trace> {
        let point = [0.0].into_iter().chain(self.fixed.iter().map(|&(_, value)| value));
        let trace = plot.trace(&self.evaluator, 0, point.map(Span::point).collect(), 0);
        trace.map_err(|error| error.about(format_args!("the curve {}", self.name_among([self].into_iter()))))
    }

    /// The height at `x`, or the bound that is broken there.
    pub(super) fn height(&self, x: f64) -> Result<f64> {
        let point: Vec<f64> = [x].into_iter().chain(self.fixed.iter().map(|&(_, value)| value)).collect();
        Ok(self.evaluator.at(&point)?[0])
    }

    /// What names the curve in a report: its own value, or else its formula.
    pub(super) fn cell(&self) -> Cell {
        self.own.as_ref().map_or_else(|| Cell::text(self.formula().text()), |&(_, value)| Cell::Number(value))
    }

    /// A name such as `phi_k=30`. The formula goes before it unless all of `others` have the same.
    pub(super) fn name_among<'a>(&self, mut others: impl Iterator<Item = &'a Self>) -> String {
        let formula = self.formula().text();
        match &self.own {
            None => formula.to_owned(),
            Some((name, value)) if others.all(|other| other.formula().text() == formula) => {
                format!("{name}={}", shortest(*value))
            }
            Some((name, value)) => format!("{formula} {name}={}", shortest(*value)),
        }
    }
}

/// What turns a distance square to a curve of this `slope` on paper into a vertical one.
///
/// Toward the vertical, a hair's breadth to the side would make any height, so it has a bound.
pub(super) fn upright_factor(slope: f64) -> f64 {
    libm::hypot(slope, 1.0).min(STEEPEST)
}
