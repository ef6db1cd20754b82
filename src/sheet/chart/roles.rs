//! Decides which parameter runs along x and which makes the curves, and fills in usual ranges.

use crate::catalogue::{self, Parameter};
use crate::error::{Error, Result};
use crate::formula::{Evaluator, Formula, check_names};
use crate::grid::{Choice, Setting};
use crate::numeric::digits::{RoundStep, shortest};
use crate::sheet::Sheet;

/// A span of the curves' parameter is cut into at most this many round steps.
const MOST_STEPS: f64 = 15.0;

pub(super) struct Roles {
    pub(super) settings: Vec<Setting>,
    pub(super) x_index: usize,
    pub(super) curves_index: Option<usize>,
    /// The range of the curves' parameter, if the sheet leaves its steps to us.
    pub(super) open_span: Option<(f64, f64)>,
}

pub(super) fn assign(sheet: &Sheet, x: Option<&str>) -> Result<Roles> {
    check_names(&sheet.formulas, x.as_slice()).map_err(sheet.at("chart.x"))?;
    let mut settings = sheet.with_usual_ranges(x)?;
    let varying = Setting::varying(&settings);
    // The axis suits a span, or else the parameter with the most values.
    let count = |index: &usize| settings[*index].values().map_or(usize::MAX, |values| values.len());
    let x_index = match x {
        Some(x) => varying.iter().copied().find(|&index| settings[index].name == x),
        None => varying.iter().copied().max_by_key(count),
    };
    let Some(x_index) = x_index else {
        let error = Error::input(x.map_or("no parameter has a range for the x axis".to_owned(), |x| {
            format!("the x range of `{x}` is empty")
        }));
        return Err(sheet.at("parameters")(error.remedy(format!("give it as {}=start:stop", x.unwrap_or("NAME")))));
    };
    let others: Vec<usize> = varying.into_iter().filter(|&index| index != x_index).collect();
    if others.len() > 1 {
        let names: Vec<&str> = others.iter().map(|&index| settings[index].name.as_str()).collect();
        let error =
            Error::input(format!("{} each have several values, but only one can make the curves", names.join(" and ")));
        return Err(sheet.at("parameters")(error.remedy("give the others a single value")));
    }
    let curves_index = others.first().copied();
    let open_span = curves_index.map(|index| &settings[index]).filter(|own| own.values().is_err()).map(Setting::extent);
    if let Some(index) = curves_index {
        settings[index] = in_round_steps(&settings[index])?;
    }
    Ok(Roles { settings, x_index, curves_index, open_span })
}

/// A span as round steps with both its ends, written as the user would write them. Any other setting stays.
fn in_round_steps(setting: &Setting) -> Result<Setting> {
    let Choice::Span(..) = setting.choice else { return Ok(setting.clone()) };
    let (low, high) = setting.extent();
    let step = RoundStep::at_least((high - low) / MOST_STEPS);
    let counts = step.counts_within(low, high);
    let (first, last) = (step.times(*counts.start()), step.times(*counts.end()));
    let steps = format!("{}:{}:{}", shortest(first), shortest(last), shortest(step.size()));
    let parts = [(low < first).then(|| shortest(low)), Some(steps), (last < high).then(|| shortest(high))];
    Setting::new(&setting.name, &parts.into_iter().flatten().collect::<Vec<_>>().join(";"))
}

impl Sheet {
    /// Its settings, with the usual span for the parameter `wanted` if that has none. A sheet that
    /// gives no parameter at all gets the usual span of each, if they are no more than two.
    pub(crate) fn with_usual_ranges(&self, wanted: Option<&str>) -> Result<Vec<Setting>> {
        let mut settings = self.settings.clone();
        let is_given = |parameter: &&Parameter| self.settings.iter().any(|setting| setting.name == parameter.name);
        let inputs = catalogue::distinct(self.formulas.iter().flat_map(Formula::inputs));
        let mut open: Vec<&Parameter> = Vec::new();
        for input in inputs.iter().filter(|input| !input.iter().any(is_given)) {
            let chosen = input.iter().find(|parameter| Some(parameter.name) == wanted);
            // `a` is a function too, and its usual span can leave the domain.
            let plain = input.iter().find(|parameter| catalogue::function(parameter.name).is_none());
            let is_needed = self.settings.is_empty() && input.iter().all(|parameter| parameter.default.is_none());
            open.extend(chosen.or(plain.filter(|_| is_needed)));
        }
        if let Some(wanted) = wanted.filter(|wanted| !open.iter().any(|parameter| parameter.name == *wanted)) {
            open.extend(catalogue::parameter(wanted).ok().filter(|parameter| !is_given(parameter)));
        }
        open.truncate(2);
        for parameter in open {
            let (low, high) = parameter.usual;
            settings.push(Setting::new(parameter.name, &format!("{}:{}", shortest(low), shortest(high)))?);
        }
        // Binding names the first one that is missing.
        let names = Setting::names(&settings);
        Evaluator::new(&self.formulas, &names).map_err(self.at("parameters"))?;
        Ok(settings)
    }
}
