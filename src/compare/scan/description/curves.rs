//! The curves that a scan's description names: a family of them, and single ones with their own extent or formula.

use indexmap::IndexMap;
use kurbo::Point;
use serde::Deserialize;

use super::{WrittenDescription, at, missing};
use crate::compare::curve::{Fixed, TrueCurve};
use crate::draw::Axis;
use crate::error::{Error, Result};
use crate::formula::{Formula, Scope, check_names, check_scope};
use crate::grid::{Assignments, Setting};
use crate::limits::Limit;
use crate::sheet::Given;
use crate::sheet::chart::Chart;

/// A `[[curve]]` as the file has it.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct WrittenCurve {
    name: Option<String>,
    #[serde(default)]
    at: IndexMap<String, Given>,
    function: Option<String>,
    x_range: Option<Given>,
    y_range: Option<Given>,
    pixel: Option<[f64; 2]>,
}

#[derive(Clone)]
pub(crate) struct DescribedCurve {
    pub(in crate::compare) curve: TrueCurve,
    pub(crate) name: Option<String>,
    /// The ranges of x and y to which it is drawn, if they are not the chart's.
    pub(crate) extent: [Option<(f64, f64)>; 2],
    /// A pixel on the stroke that bears its label.
    pub(crate) pixel: Option<Point>,
}

impl DescribedCurve {
    pub(crate) fn name(&self, all: &[Self]) -> String {
        self.name.clone().unwrap_or_else(|| self.curve.name_among(all.iter().map(|other| &other.curve)))
    }

    /// The part of a chart's `axes` on which it is drawn.
    pub(crate) fn axes_within(&self, axes: [Axis; 2]) -> Result<[Axis; 2]> {
        let within = |axis: usize| {
            let (chart, (low, high)) = (axes[axis], self.extent[axis].unwrap_or((f64::MIN, f64::MAX)));
            Axis::new(low.clamp(chart.low, chart.high), high.clamp(chart.low, chart.high), chart.scale).map_err(|_| {
                let name = self.name(std::slice::from_ref(self));
                Error::input(format!("the range of the curve {name} has no part inside the chart"))
                    .remedy("check both ranges")
            })
        };
        Ok([within(0)?, within(1)?])
    }
}

/// Reads the curves of a description. What the file says replaces what its sheet says.
pub(super) struct CurveReader<'a> {
    pub(super) written: &'a WrittenDescription,
    pub(super) chart: Option<&'a Chart>,
    pub(super) x_name: &'a str,
    pub(super) text: &'a str,
}

impl CurveReader<'_> {
    pub(super) fn curves(&self) -> Result<Vec<DescribedCurve>> {
        let (written, text) = (self.written, self.text);
        let mut fixed = Assignments::default();
        for (name, given) in &written.fixed {
            fixed = fixed.with(name, &given.text(), Setting::one_value).map_err(at(text, &format!("fixed.{name}")))?;
        }
        let own_scope = written
            .names
            .iter()
            .fold(fixed.scope.clone(), |scope, (name, caption)| scope.caption(name, caption.clone()));
        let scope = self.scope(&own_scope, &fixed);
        let family = self.formulas_of_family(&scope)?;
        let mut singles: Vec<Option<Formula>> = Vec::new();
        for (index, curve) in written.curve.iter().enumerate() {
            let formula = curve.function.as_deref().map(|function| scope.formula(function)).transpose();
            singles.push(formula.map_err(at(text, &format!("curve.{index}.function")))?);
        }
        let all: Vec<Formula> = family.iter().chain(singles.iter().flatten()).cloned().collect();
        check_names(&all, &[self.x_name]).map_err(at(text, "x"))?;
        check_scope(&own_scope, &all, |name: &str, is_caption: bool, error: Error| {
            at(text, &format!("{}.{name}", if is_caption { "names" } else { "fixed" }))(error)
        })?;

        let own = self.values_of_family(&all)?;
        let mut shared = self.chart.map(TrueCurve::shared_on).unwrap_or_default();
        shared.retain(|(name, _)| !written.fixed.contains_key(name) && own.iter().all(|(other, _)| other != name));
        for setting in &fixed.settings {
            check_names(&all, &[&setting.name]).map_err(at(text, &format!("fixed.{}", setting.name)))?;
            shared.push((setting.name.clone(), setting.extent().0));
        }
        let mut curves = self.members_of_family(&family, own, &shared).map_err(at(text, "function"))?;

        let mut is_replaced = vec![false; curves.len()];
        for (index, (curve, formula)) in written.curve.iter().zip(&singles).enumerate() {
            let single = self
                .single(curve, formula.as_ref(), &family, &all, &shared)
                .map_err(at(text, &format!("curve.{index}")))?;
            // With a value of the family it takes that curve's place. Named twice, it is drawn in two pieces.
            let is_same = |place: &usize| {
                let (member, new) = (&curves[*place].curve, &single.curve);
                let is_same_formula = member.formula().text() == new.formula().text();
                !is_replaced[*place]
                    && member.own == new.own
                    && (is_same_formula || (new.own.is_some() && family.len() == 1))
            };
            match (0..is_replaced.len()).find(is_same) {
                Some(place) => (curves[place], is_replaced[place]) = (single, true),
                None => curves.push(single),
            }
        }
        Limit::Curves.check(written.curve.len() as u64).map_err(at(text, "curve"))?;
        Ok(curves)
    }

    /// The sheet's names and the file's `own`.
    fn scope(&self, own: &Scope, fixed: &Assignments) -> Scope {
        let (written, chart) = (self.written, self.chart);
        let of_curves =
            written.curves.iter().chain(written.curve.iter().map(|curve| &curve.at)).flat_map(IndexMap::keys);
        let given: Vec<&str> =
            of_curves.map(String::as_str).chain(Setting::names(&fixed.settings)).chain([self.x_name]).collect();
        // The file's x and curves take the place of the sheet's.
        let replaced = [
            chart.map(Chart::x_parameter),
            chart.and_then(Chart::curves_parameter).filter(|_| written.curves.is_some()),
        ];
        let gone = replaced.into_iter().flatten().map(|parameter| parameter.name.as_str()).chain(given.iter().copied());
        let of_chart = Scope::of(chart.map(|chart| chart.evaluator.formulas()).unwrap_or_default());
        gone.fold(of_chart, Scope::without).overridden_by(own).with_variables(given)
    }

    fn formulas_of_family(&self, scope: &Scope) -> Result<Vec<Formula>> {
        Ok(match (&self.written.function, self.chart) {
            (Some(function), _) => vec![scope.formula(function).map_err(at(self.text, "function"))?],
            (None, Some(chart)) => chart.evaluator.formulas().iter().map(|formula| formula.in_scope(scope)).collect(),
            (None, None) if self.written.curve.iter().any(|curve| curve.function.is_some()) => Vec::new(),
            (None, None) => return Err(missing("function", "name what the chart shows")),
        })
    }

    /// A curve for each of the `formulas` and each of the `values` that tell its curves apart.
    fn members_of_family(
        &self,
        formulas: &[Formula],
        values: Vec<Fixed>,
        shared: &[Fixed],
    ) -> Result<Vec<DescribedCurve>> {
        // A function that only the single curves give values to draws no curve itself.
        let is_for_singles = self.written.curve.iter().any(|curve| curve.function.is_none() && !curve.at.is_empty());
        let values: Vec<Option<Fixed>> =
            if values.is_empty() && !is_for_singles { vec![None] } else { values.into_iter().map(Some).collect() };
        let mut members = Vec::new();
        for formula in formulas {
            for own in &values {
                let curve = TrueCurve::new(formula, self.x_name, shared, own.clone())?;
                members.push(DescribedCurve { curve, name: None, extent: [None; 2], pixel: None });
            }
        }
        Ok(members)
    }

    fn values_of_family(&self, formulas: &[Formula]) -> Result<Vec<Fixed>> {
        match self.written.curves.as_ref().map(|curves| curves.iter().collect::<Vec<_>>()).as_deref() {
            Some(&[(name, given)]) => {
                let listed = || {
                    check_names(formulas, &[name])?;
                    let setting = Setting::new(name, &given.text())?;
                    Limit::Curves.check(setting.values()?.len() as u64)?;
                    Ok(setting.values()?.iter().map(|value| (name.clone(), value)).collect())
                };
                listed().map_err(at(self.text, "curves"))
            }
            Some([_, _, ..]) => {
                let error = Error::input("only one parameter can make the curves");
                Err(at(self.text, "curves")(error.remedy("move the others to `fixed`")))
            }
            _ => Ok(match self.chart.and_then(|chart| Some((chart, &chart.curves_parameter()?.name))) {
                Some((chart, name)) => chart.curve_values().into_iter().map(|value| (name.clone(), value)).collect(),
                None => Vec::new(),
            }),
        }
    }

    /// The curve of one `[[curve]]`. The first of its values names it, and all of them win over the `shared` ones.
    fn single(
        &self,
        written: &WrittenCurve,
        own: Option<&Formula>,
        family: &[Formula],
        all: &[Formula],
        shared: &[Fixed],
    ) -> Result<DescribedCurve> {
        let formula = match (own, family) {
            (Some(formula), _) | (None, [formula]) => formula,
            _ => return Err(Error::input("the curve does not say what it shows").remedy("give it a `function`")),
        };
        let value = |(name, given): (&String, &Given)| {
            if name == self.x_name {
                return Err(
                    Error::input(format!("`{name}` runs along the x axis")).remedy("give its extent as `x_range`")
                );
            }
            check_names(all, &[name])?;
            Ok((name.clone(), given.number(name)?))
        };
        let values: Vec<Fixed> = written.at.iter().map(value).collect::<Result<_>>()?;
        let kept = shared.iter().filter(|(name, _)| !written.at.contains_key(name));
        let others: Vec<Fixed> = kept.chain(values.iter().skip(1)).cloned().collect();
        let range = |name: &str, given: &Option<Given>| {
            given.as_ref().map(|range| Ok::<_, Error>(Setting::new(name, &range.text())?.extent())).transpose()
        };
        Ok(DescribedCurve {
            curve: TrueCurve::new(formula, self.x_name, &others, values.first().cloned())?,
            name: written.name.clone(),
            pixel: written.pixel.map(|[across, down]| Point::new(across, down)),
            extent: [range(self.x_name, &written.x_range)?, range("y_range", &written.y_range)?],
        })
    }
}
