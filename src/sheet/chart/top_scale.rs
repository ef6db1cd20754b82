//! A second scale along a chart's upper edge.

use serde::{Deserialize, Serialize};

use super::{Chart, Member};
use crate::draw::{Axis, Edge, Scale};
use crate::error::{Error, Result};
use crate::formula::{Evaluator, Formula, Scope};
use crate::grid::Setting;
use crate::language::{Language, Phrase};
use crate::numeric::chords::{around, blend, corners, halved};
use crate::numeric::{extent, is_monotone};

/// The formula is sampled at this many equal steps along the x axis.
const STEPS: u32 = 100;
/// Between two curves it may differ by this share of its range, which is rounding.
const MOST_SPREAD_BETWEEN_CURVES: f64 = 1e-9;
/// The steps are halved until a chord between samples is right to this share of the x axis.
const ACCURACY: f64 = 1e-6;
/// No step that is shorter than the accuracy is halved, so there are never more samples than this.
const MOST_SAMPLES: usize = (2.0 / ACCURACY) as usize;

/// An x with the formula's value there.
type Sample = (f64, f64);

#[derive(Clone, Debug, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct TopScaleOptions {
    formula: String,
    caption: Option<Phrase>,
}

impl TopScaleOptions {
    pub(in crate::sheet) fn formula_in(&self, scope: &Scope) -> Result<Formula> {
        scope.formula(&self.formula)
    }
}

/// A formula of x and the fixed parameters, for the upper edge.
pub(super) struct TopScale<'a> {
    chart: &'a Chart,
    evaluator: Evaluator,
    /// Two or more, in rising order of x, across the stretch on which it has a value.
    samples: Vec<Sample>,
    pub(super) edge: Edge,
}

impl<'a> TopScale<'a> {
    pub(super) fn new(chart: &'a Chart, options: &TopScaleOptions, language: Language) -> Result<Self> {
        let formula = options.formula_in(&Scope::of(chart.evaluator.formulas()))?;
        let evaluator = Evaluator::among_others(&formula, &Setting::names(&chart.settings))?;
        let mut scale =
            Self { chart, evaluator, samples: Vec::new(), edge: Edge { axis: chart.x, caption: String::new() } };

        let members = chart.members();
        let xs: Vec<f64> = (0..=STEPS).map(|index| chart.x.value(f64::from(index) / f64::from(STEPS))).collect();
        let (xs, values): (Vec<f64>, Vec<f64>) =
            xs.iter().copied().zip(scale.values(members[0], &xs)).filter(|(_, value)| !value.is_nan()).unzip();
        let (low, high) = extent(values.iter().copied());
        let other_curve = scale.values(members[members.len() - 1], &xs);
        let is_same = values
            .iter()
            .zip(other_curve)
            .all(|(one, other)| other.is_nan() || (one - other).abs() <= MOST_SPREAD_BETWEEN_CURVES * (high - low));
        if values.len() < 2 || !is_same || !is_monotone(&values) {
            let error = Error::input(format!("`{formula}` is no scale for this x axis"));
            return Err(error.remedy("it must rise or fall with x, and be the same for every curve"));
        }
        let plain_caption =
            || formula.as_definition().map_or_else(|| language.formula(formula.symbol()), |own| own.caption(language));
        let caption = options.caption.as_ref().map_or_else(plain_caption, |caption| caption.get(language).to_owned());
        scale.samples = xs.into_iter().zip(values).collect();
        scale.refine(members[0]);
        scale.edge = Edge { axis: Axis::new(low, high, Scale::Linear)?, caption };
        Ok(scale)
    }

    fn values(&self, member: Member, xs: &[f64]) -> Vec<f64> {
        self.evaluator.columns(&self.chart.points(member, xs)).swap_remove(0)
    }

    /// Adds samples wherever the chord between two of them misses the formula.
    fn refine(&mut self, member: Member) {
        let axis = self.chart.x;
        let middles = |chords: &[[Sample; 2]]| {
            let xs: Vec<f64> = chords.iter().map(|[left, right]| left.0.midpoint(right.0)).collect();
            xs.iter().copied().zip(self.values(member, &xs)).collect()
        };
        let misses = |[left, right]: [Sample; 2], (x, value): Sample| {
            let on_chord = blend(left.0, right.0, (value - left.1) / (right.1 - left.1));
            (axis.share(on_chord) - axis.share(x)).abs() > ACCURACY && is_monotone(&[left.1, value, right.1])
        };
        if let Ok(chords) = halved(self.samples.array_windows().copied(), MOST_SAMPLES, middles, misses) {
            self.samples = corners(&chords);
        }
    }

    /// The x at which it has `value`, to about a millionth of the axis; beyond its range, the nearer end.
    pub(super) fn x_of(&self, value: f64) -> f64 {
        let sign = (self.samples[1].1 - self.samples[0].1).signum();
        let chord = around(&self.samples, sign * value, |sample| sign * sample.1);
        chord.map_or(f64::NAN, |([left, right], share)| blend(left.0, right.0, share.clamp(0.0, 1.0)))
    }
}
