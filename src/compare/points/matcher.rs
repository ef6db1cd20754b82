//! Decides from which true curve each set of points was taken.

use super::export::PointSet;
use crate::catalogue;
use crate::compare::Options;
use crate::compare::curve::{Fixed, TrueCurve};
use crate::compare::statistics::median;
use crate::draw::Axis;
use crate::error::{Error, Result, excerpt};
use crate::formula::{Formula, Scope, Variable, check_names, check_scope, variable_of};
use crate::grid::Setting;
use crate::reader::heading::{Heading, split_fixed};
use crate::reader::{is_number, open_quantities};
use crate::sheet::chart::Chart;

/// So many points of a set are enough to tell which curve is nearest.
const MOST_SAMPLED: usize = 200;

/// What is known of the chart that was digitised.
pub(super) struct CurveMatcher {
    formulas: Vec<Formula>,
    pub(super) x: Variable,
    shared: Vec<Fixed>,
    /// The parameter that tells the curves apart.
    across: Option<Variable>,
    /// The values that the user lists for it, one for each set.
    listed: Vec<f64>,
    /// The sheet's curves, for sets whose names say nothing.
    drawn: Vec<TrueCurve>,
}

/// The parameters that a set's name fixes, as in `phi_k=30`, and the rest of the name.
fn named_values<'a>(set: &'a PointSet, formulas: &[Formula]) -> (&'a str, Vec<Fixed>) {
    let is_known = |(name, _): &Fixed| catalogue::parameter(name).is_ok() || check_names(formulas, &[name]).is_ok();
    split_fixed(&set.name).filter(|(_, fixed)| fixed.iter().all(is_known)).unwrap_or((&set.name, Vec::new()))
}

/// The formulas of the request or else of the chart, with the names of both. What the request gives comes first.
fn formulas_of(request: &Options, chart: Option<&Chart>, x: Option<&str>) -> Result<Vec<Formula>> {
    let of_chart = chart.map(|chart| chart.evaluator.formulas()).unwrap_or_default();
    let formulas = request.formula.as_ref().map_or(of_chart, std::slice::from_ref);
    if formulas.is_empty() {
        return Err(Error::input("these look like digitised points, and nothing says of which chart")
            .remedy("add --sheet SHEET, or a function and its x as in: perkins.B --x a; a table needs a header row"));
    }
    let given: Vec<&str> =
        Setting::names(&request.settings).into_iter().chain(request.across.as_deref()).chain(x).collect();
    let mut scope = given.iter().fold(Scope::of(of_chart), |scope, name| scope.without(name));
    // Another x may give the quantity that the chart's does.
    if let Some(chart) = chart.filter(|_| x.is_some()) {
        scope = scope.without(&chart.x_parameter().name);
    }
    let scope = scope.overridden_by(&request.scope).with_variables(given);
    let formulas: Vec<Formula> = formulas.iter().map(|formula| formula.in_scope(&scope)).collect();
    check_scope(&request.scope, &formulas, |_, _, error| error).map(|()| formulas)
}

impl CurveMatcher {
    pub(super) fn new(request: &Options, chart: Option<&Chart>, x: Option<&str>, sets: &[PointSet]) -> Result<Self> {
        let formulas = formulas_of(request, chart, x)?;
        let (mut shared, mut listed) = (chart.map(TrueCurve::shared_on).unwrap_or_default(), Vec::new());
        shared.retain(|(name, _)| !request.scope.defines(name));
        let mut across = request.across.as_deref().map(|name| variable_of(&formulas, name)).transpose()?;
        for setting in &request.settings {
            let (parameter, values) = (variable_of(&formulas, &setting.name)?, setting.values()?);
            shared.retain(|(name, _)| *name != parameter.name);
            if values.len() == sets.len() && sets.len() > 1 && listed.is_empty() {
                (across, listed) = (Some(parameter), values.iter().collect());
            } else if values.len() == 1 || (sets.len() == 1 && setting.decimal_comma_note().is_some()) {
                shared.push((parameter.name, Setting::number(&setting.name, &setting.text)?));
            } else {
                return Err(wrong_count(setting, values.len(), sets.len()));
            }
        }
        let across = across.or_else(|| chart?.curves_parameter().cloned());
        let in_name = named_values(&sets[0], &formulas).1;
        let mut known: Vec<&str> = shared.iter().chain(&in_name).map(|(name, _)| name.as_str()).collect();
        known.extend(across.as_ref().map(|parameter| parameter.name.as_str()));
        let x = match (x, chart) {
            (Some(x), _) => variable_of(&formulas, x)?,
            (None, Some(chart)) => chart.x_parameter().clone(),
            (None, None) => only_open(&formulas, &known).ok_or_else(|| {
                Error::input("it is unclear which parameter runs along x").remedy("name it with --x NAME")
            })?,
        };
        known.push(&x.name);
        let across = across.clone().filter(|parameter| *parameter != x).or_else(|| only_open(&formulas, &known));
        let across = across.filter(|parameter| shared.iter().all(|(name, _)| *name != parameter.name));
        let mut matcher = Self { formulas, x, shared, across, listed, drawn: Vec::new() };
        if let Some(chart) = chart {
            matcher.drawn = matcher.curves_of(chart);
        }
        Ok(matcher)
    }

    /// The curves that `chart` draws, unless the sets differ in another parameter than they do.
    fn curves_of(&self, chart: &Chart) -> Vec<TrueCurve> {
        let own_values: Vec<Option<Fixed>> = match &self.across {
            None => vec![None],
            Some(across) if chart.curves_parameter() == Some(across) => {
                chart.curve_values().into_iter().map(|value| Some((across.name.clone(), value))).collect()
            }
            Some(_) => return Vec::new(),
        };
        let mut curves = Vec::new();
        for formula in &self.formulas {
            for own in &own_values {
                // Where the sets' names must supply a parameter, there are no curves to choose from.
                curves.extend(TrueCurve::new(formula, &self.x.name, &self.shared, own.clone()).ok());
            }
        }
        curves
    }

    /// The curve that the set's name, or its place in the file, stands for; `None` if they do not say.
    pub(super) fn named_curve(&self, index: usize, set: &PointSet) -> Result<Option<TrueCurve>> {
        let (rest, mut fixed) = named_values(set, &self.formulas);
        let formula = match self.formulas.as_slice() {
            [formula] => Some(formula),
            several => Heading::new(rest)
                .formula_in(&Scope::of(several))
                .and_then(|(named, ..)| several.iter().find(|formula| formula.symbol() == named.symbol())),
        };
        if let Some(across) = &self.across {
            let value = self.listed.get(index).copied().or_else(|| Setting::number(&across.name, rest).ok());
            if let Some(value) = value {
                fixed.retain(|(name, _)| *name != across.name);
                fixed.push((across.name.clone(), value));
            } else if fixed.is_empty() && !self.drawn.is_empty() {
                return Ok(None);
            }
        }
        let Some(formula) = formula else { return Ok(None) };
        let mut shared = self.shared.clone();
        shared.retain(|(name, _)| fixed.iter().all(|(own, _)| own != name));
        shared.append(&mut fixed);
        let own_index =
            shared.iter().position(|(name, _)| self.across.as_ref().is_some_and(|across| across.name == *name));
        let own = own_index.or(shared.len().checked_sub(1)).map(|index| shared.remove(index));
        let is_unclaimed_value = self.across.is_none() && is_number(rest);
        TrueCurve::new(formula, &self.x.name, &shared, own).map(Some).map_err(|error| match is_unclaimed_value {
            true => {
                about_set(set, error).remedy("say with --across NAME of which parameter the sets' names are values")
            }
            false => about_set(set, error),
        })
    }

    /// The sheet's curve that lies nearest to the points.
    pub(super) fn nearest_curve(&self, set: &PointSet, y: Axis) -> Result<TrueCurve> {
        let mut in_name = named_values(set, &self.formulas).1.into_iter();
        let own = self.across.as_ref().and_then(|across| in_name.find(|(name, _)| *name == across.name));
        let sample = |values: &[f64]| {
            values.iter().copied().step_by(values.len().div_ceil(MOST_SAMPLED).max(1)).collect::<Vec<_>>()
        };
        let (xs, ys) = (sample(&set.xs), sample(&set.ys));
        let distance = |curve: &TrueCurve| median_gap(&curve.heights(&xs), &ys, y);
        let rated =
            self.drawn.iter().filter(|curve| own.is_none() || curve.own == own).map(|curve| (distance(curve), curve));
        let nearest = rated.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, curve)| curve.clone());
        nearest.ok_or_else(|| {
            about_set(
                set,
                Error::input("its name fits no curve of the sheet").remedy("name it after its function and value"),
            )
        })
    }
}

/// The median distance between true `heights` and digitised `ys`, as a share of the axis. A NaN is infinitely far.
fn median_gap(heights: &[f64], ys: &[f64], y: Axis) -> f64 {
    let gaps = heights.iter().zip(ys).map(|(&height, &point)| (y.share(point) - y.share(height)).abs());
    median(gaps.map(|gap| if gap.is_nan() { f64::INFINITY } else { gap })).unwrap_or(f64::INFINITY)
}

fn wrong_count(setting: &Setting, values: usize, sets: usize) -> Error {
    let plural = if sets == 1 { "" } else { "s" };
    Error::input(format!("{}={} gives {values} values for {sets} set{plural} of points", setting.name, setting.text))
        .remedy("list one parameter, with a value for each set in the file's order")
}

fn about_set(set: &PointSet, error: Error) -> Error {
    if set.name.is_empty() { error } else { error.about(format_args!("the set `{}`", excerpt(&set.name))) }
}

/// The parameter that the formulas still need, if that leaves no choice.
fn only_open(formulas: &[Formula], known: &[&str]) -> Option<Variable> {
    let mut open = open_quantities(formulas, known);
    open.retain(|quantity| quantity.iter().all(|parameter| parameter.default_value().is_none()));
    let [parameter] = open.concat().try_into().ok()?;
    Some(parameter)
}
