//! The branches of a formula that is the greatest or least of several.

use std::sync::Arc;

use super::operator::Binary;
use super::{Evaluator, Expression, Formula, Span};
use crate::catalogue::{self, distinct};

/// About so many points of a grid show which branches govern.
const POINTS: f64 = 10_000.0;
/// A branch governs where it differs from the whole by no more than this share.
const SAME: f64 = 1e-9;

pub(crate) struct Branches {
    pub(crate) takes_greatest: bool,
    pub(crate) formulas: Vec<Formula>,
}

impl Formula {
    fn all_branches(&self) -> Option<Branches> {
        if let Expression::Fold(extreme @ (Binary::Max | Binary::Min), operands) = &*self.expression {
            let branch = |operand: &Expression| Self::new(&self.text, Arc::new(operand.clone()), self.scope.clone());
            let formulas = operands.iter().map(branch).collect();
            return Some(Branches { takes_greatest: matches!(extreme, Binary::Max), formulas });
        }
        let (takes_greatest, names) = catalogue::branches(self.as_function()?)?;
        let formulas = names.iter().map(|name| self.scope.formula(name).ok()).collect::<Option<_>>()?;
        Some(Branches { takes_greatest, formulas })
    }

    /// Those that govern within the `ranges` of the `parameters`, if they are several and account for all its values.
    pub(crate) fn branches(&self, parameters: &[&str], ranges: &[Span]) -> Option<Branches> {
        let Branches { takes_greatest, formulas } = self.all_branches()?;
        let evaluator = |formula: &Self| Evaluator::new(std::slice::from_ref(formula), parameters).ok();
        let evaluators: Vec<Evaluator> =
            std::iter::once(self).chain(&formulas).map(evaluator).collect::<Option<_>>()?;
        let steps = libm::pow(POINTS, 1.0 / ranges.iter().filter(|range| range.width() > 0.0).count() as f64) as u32;
        let mut points: Vec<Vec<f64>> = vec![Vec::new()];
        for range in ranges {
            let places = distinct((0..=steps).map(|step| range.at(f64::from(step) / f64::from(steps))));
            points = points
                .iter()
                .flat_map(|point| places.iter().map(move |&place| [point, &[place][..]].concat()))
                .collect();
        }
        for evaluator in &evaluators {
            points.extend(evaluator.survey_finely(0, ranges, false).probes());
        }
        let values: Vec<Vec<f64>> = evaluators.iter().map(|evaluator| evaluator.values(&points)).collect();
        let (whole, of_branches) = values.split_first()?;
        let governing = |(point, value): (usize, &f64)| {
            of_branches.iter().position(|own| (own[point] - value).abs() <= SAME * value.abs())
        };
        let mut kept = distinct(whole.iter().enumerate().map(governing).collect::<Option<Vec<_>>>()?);
        kept.sort_unstable();
        let formulas: Vec<Self> = kept.into_iter().map(|index| formulas[index].clone()).collect();
        (formulas.len() > 1).then_some(Branches { takes_greatest, formulas })
    }
}
