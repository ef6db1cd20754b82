//! The `[chart]` kind of sheet: a family of curves over one parameter.

mod accuracy;
mod drawing;
mod interpolation;
mod marks;
mod options;
mod points;
mod points_file;
mod roles;
mod shade;
mod spacing;
mod top_scale;
mod y_axis;

use std::sync::OnceLock;

pub use options::ChartOptions;
pub(crate) use points::NamedPoint;
pub(super) use shade::ShadeOptions;
pub(super) use top_scale::TopScaleOptions;

use super::{Kind, Sheet};
use crate::draw::{Axis, Scale};
use crate::error::{Error, Result};
use crate::formula::{Evaluator, Span, Survey, Variable};
use crate::grid::{Setting, Values};
use crate::limits::Limit;
use crate::table::Listing;

/// A chart with every choice made.
#[derive(Clone, Debug)]
pub(crate) struct Chart {
    /// It takes its parameters in the order of `settings`.
    pub(crate) evaluator: Evaluator,
    /// The sheet's settings, and any that it left to us. Only the one for x can be a span.
    pub(crate) settings: Vec<Setting>,
    pub(crate) x_index: usize,
    /// The parameter that tells the curves apart, if one does.
    pub(crate) curves_index: Option<usize>,
    pub(crate) x: Axis,
    pub(crate) y: Axis,
    options: ChartOptions,
    /// For each formula, over x and the whole range of the curves' parameter. It is made on first use.
    surveys: OnceLock<Vec<Survey>>,
}

/// One curve: a formula at one value of the curves' parameter.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Member {
    pub(crate) formula: usize,
    pub(crate) value: Option<f64>,
}

impl Chart {
    pub(crate) fn of(sheet: &Sheet) -> Result<Self> {
        let Kind::Chart(options) = sheet.kind.clone() else {
            return Err(Error::input(format!("{} is not a chart", sheet.name)).remedy("name a sheet with curves"));
        };
        let roles::Roles { settings, x_index, curves_index, open_span } = roles::assign(sheet, options.x.as_deref())?;
        let names = Setting::names(&settings);
        let evaluator = Evaluator::new(&sheet.formulas, &names).map_err(sheet.at("parameters"))?;
        let (low, high) = settings[x_index].extent();
        let x = Axis::new(low, high, options.x_scale.unwrap_or_default());
        let x = x.map_err(|error| {
            sheet.at(&format!("parameters.{}", names[x_index]))(error.about(format!("the x axis {}", names[x_index])))
        })?;
        let curves = curves_index.map_or(Ok(1), |index| settings[index].values().map(Values::len))?;
        Limit::Curves
            .check((curves as u64).saturating_mul(sheet.formulas.len() as u64))
            .map_err(sheet.at("parameters"))?;
        let mut chart = Self { evaluator, settings, x_index, curves_index, x, y: x, options, surveys: OnceLock::new() };
        chart.y = y_axis::choose(&chart).map_err(sheet.at("chart.y_range"))?;
        if let Some(most) = chart.options.most_error {
            most.checked().map_err(sheet.at("chart.max_error"))?;
        }
        if let Some(span) = open_span {
            chart.choose_curves(span).map_err(sheet.at("chart.max_error"))?;
        }
        Ok(chart)
    }

    /// Puts the curves where the error that was asked for needs them, if one was.
    fn choose_curves(&mut self, span: (f64, f64)) -> Result<()> {
        let Some((index, (measure, most))) = self.curves_index.zip(self.options.tolerance()) else { return Ok(()) };
        let name = self.settings[index].name.clone();
        self.settings[index] = Setting::of_values(&name, spacing::by_error(self, span, measure, most)?)?;
        // Other curves may want another y axis, and the error depends on that axis.
        let y = y_axis::choose(self)?;
        if y != self.y {
            self.y = y;
            self.settings[index] = Setting::of_values(&name, spacing::by_error(self, span, measure, most)?)?;
        }
        Limit::Curves.check(self.members().len() as u64)
    }

    pub(crate) fn x_parameter(&self) -> &Variable {
        &self.evaluator.parameters()[self.x_index]
    }

    pub(crate) fn curves_parameter(&self) -> Option<&Variable> {
        self.curves_index.map(|index| &self.evaluator.parameters()[index])
    }

    /// The values of the curves' parameter; none if there is no such parameter.
    pub(crate) fn curve_values(&self) -> Vec<f64> {
        self.curves_index
            .and_then(|index| self.settings[index].values().ok())
            .into_iter()
            .flat_map(Values::iter)
            .collect()
    }

    /// The values of the curves' parameter in rising order, each once.
    fn rising_values(&self) -> Vec<f64> {
        let mut values = self.curve_values();
        values.sort_by(f64::total_cmp);
        values.dedup();
        values
    }

    /// All curves: those of the first formula, then those of the second, and so on.
    pub(crate) fn members(&self) -> Vec<Member> {
        let values: Vec<Option<f64>> =
            if self.curves_index.is_some() { self.curve_values().into_iter().map(Some).collect() } else { vec![None] };
        (0..self.evaluator.formulas().len())
            .flat_map(|formula| values.iter().map(move |&value| Member { formula, value }))
            .collect()
    }

    /// The y of a curve at each of `xs`; NaN outside the domain.
    pub(crate) fn heights(&self, member: Member, xs: &[f64]) -> Vec<f64> {
        self.evaluator.along(member.formula, &self.ranges(member), self.x_index, xs)
    }

    /// What each parameter spans along a curve; or, for a member without a value, on the whole chart.
    fn ranges(&self, member: Member) -> Vec<Span> {
        let range = |(index, setting): (usize, &Setting)| match member.value {
            Some(value) if Some(index) == self.curves_index => Span::point(value),
            _ => Span::new(setting.extent().0, setting.extent().1),
        };
        self.settings.iter().enumerate().map(range).collect()
    }

    /// Each formula's poles, jumps and narrow features, on the curves and between them.
    pub(crate) fn surveys(&self) -> &[Survey] {
        let survey = |formula: usize| {
            self.evaluator.survey_finely(
                formula,
                &self.ranges(Member { formula, value: None }),
                self.y.scale == Scale::Log,
            )
        };
        self.surveys.get_or_init(|| (0..self.evaluator.formulas().len()).map(survey).collect())
    }

    /// The points along a curve, as one column for each parameter.
    fn points(&self, member: Member, xs: &[f64]) -> Vec<Vec<f64>> {
        let column = |(index, setting): (usize, &Setting)| match member.value {
            _ if index == self.x_index => xs.to_vec(),
            Some(value) if Some(index) == self.curves_index => vec![value; xs.len()],
            _ => vec![setting.extent().0; xs.len()],
        };
        self.settings.iter().enumerate().map(column).collect()
    }

    /// `sheet` with our choices written into it, to save and edit.
    pub(crate) fn settled(&self, sheet: &Sheet) -> Sheet {
        // The y range stays open unless it was given, so that it follows an edit of the parameters.
        let options = ChartOptions { x: Some(self.x_parameter().name.clone()), ..self.options.clone() };
        Sheet { kind: Kind::Chart(options), ..sheet.with_settings(self.settings.clone()) }
    }

    /// The sheet's table. A span of x gets round steps.
    fn listing(&self) -> Result<Listing> {
        const MOST_STEPS: f64 = 60.0;
        super::listing::of(&self.evaluator, &self.settings, self.x.scale, MOST_STEPS)
    }
}
