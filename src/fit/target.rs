//! The function that a short formula is to follow, with its values all over the ranges.

use std::f64::consts::PI;

use super::MOST_INPUTS;
use crate::error::{Error, Result};
use crate::formula::{BreakKind, Evaluator, Formula, Span, Survey, Variable};
use crate::grid::{MostError, Setting};
use crate::numeric::digits::{rounded, shortest};
use crate::numeric::extent;

/// The steps of the grid along each range, for one, two and three of them.
const GRID_STEPS: [usize; MOST_INPUTS] = [3840, 128, 28];
/// The search starts with every so many points of the grid along each range, and at most so many of the others.
const SAMPLE_STRIDES: [usize; MOST_INPUTS] = [24, 8, 4];
const MOST_SAMPLED_PROBES: usize = 60;
/// The ends of a wide range have a greater ratio.
const WIDE_RATIO: f64 = 20.0;
/// A feature below this share of the allowed error does not matter.
const NEGLIGIBLE_FEATURE: f64 = 0.003;
/// The function's own values are right to 1e-12, so no smaller share of them can be measured.
const LEAST_ERROR: f64 = 1e-11;

/// A parameter that has a range.
#[derive(Clone, Debug)]
pub(crate) struct Input {
    pub(crate) variable: Variable,
    pub(crate) range: Span,
    /// Its index among all parameters.
    place: usize,
}

/// A point at which formulas are checked.
#[derive(Clone, Copy, Debug)]
pub(super) struct Spot {
    pub(super) inputs: [f64; MOST_INPUTS],
    /// How far away its neighbours lie along each range.
    pub(super) reach: [f64; MOST_INPUTS],
    /// The function's value.
    pub(super) value: f64,
}

pub(crate) struct Target {
    evaluator: Evaluator,
    /// A value for every parameter. Those of the inputs are replaced at each point.
    fixed: Vec<f64>,
    pub(crate) inputs: Vec<Input>,
    pub(crate) most_error: MostError,
    /// The grid, in which the first input varies fastest; then the probes of the function's narrow features.
    pub(super) spots: Vec<Spot>,
    pub(super) survey: Survey,
    /// The size of the greatest value.
    largest: f64,
}

impl Input {
    /// Whether its range is spaced by the logarithm.
    pub(crate) fn is_wide(&self) -> bool {
        self.range.low > 0.0 && self.range.high > WIDE_RATIO * self.range.low
    }

    /// The places of the grid, which crowd toward the ends as the errors of a formula do.
    fn grid(&self, steps: usize) -> Vec<f64> {
        let Span { low, high } = self.range;
        let at = |step: usize| match (1.0 - libm::cos(PI * step as f64 / steps as f64)) / 2.0 {
            share if self.is_wide() && share < 1.0 => low * libm::pow(high / low, share),
            share => self.range.at(share),
        };
        (0..=steps).map(|step| at(step).clamp(low, high)).collect()
    }
}

impl Target {
    /// The `formula` over those of the `settings` that it uses.
    pub(crate) fn new(formula: &Formula, settings: &[Setting], most_error: MostError) -> Result<Self> {
        let evaluator = Evaluator::among_others(formula, &Setting::names(settings))?;
        let input = |place: usize| {
            let (low, high) = settings[place].extent();
            Input { variable: evaluator.parameters()[place].clone(), range: Span::new(low, high), place }
        };
        let used = Setting::varying(settings).into_iter().filter(|&place| formula.mentions(&settings[place].name));
        let inputs: Vec<Input> = used.map(input).collect();
        if !(1..=MOST_INPUTS).contains(&inputs.len()) {
            let cause = format!("a fit needs 1 to {MOST_INPUTS} parameters with a range, not {}", inputs.len());
            return Err(Error::input(cause).remedy("give those as NAME=start:stop, and any other one value"));
        }
        if let Some(input) = inputs.iter().find(|input| !input.range.width().is_normal()) {
            return Err(Error::input(format!("the range of {} is too extreme", input.variable)).remedy("rescale it"));
        }
        let (fixed, most_error) = (settings.iter().map(|setting| setting.extent().0).collect(), most_error.checked()?);
        let mut target =
            Self { evaluator, fixed, inputs, most_error, spots: Vec::new(), survey: Survey::default(), largest: 0.0 };
        target.spots = target.valued(target.grid());
        target.check_domain()?;
        target.largest = extent(target.spots.iter().map(|spot| spot.value.abs())).1;
        let mut ranges: Vec<Span> = target.fixed.iter().copied().map(Span::point).collect();
        target.inputs.iter().for_each(|input| ranges[input.place] = input.range);
        let places: Vec<usize> = target.inputs.iter().map(|input| input.place).collect();
        target.survey = target.survey_of(&target.evaluator, &ranges);
        target.spots.extend(target.probes(&target.survey, &places));
        target.check_values().map(|()| target)
    }

    pub(crate) fn formula(&self) -> &Formula {
        &self.evaluator.formulas()[0]
    }

    pub(super) fn names(&self) -> Vec<&str> {
        self.inputs.iter().map(|input| input.variable.name.as_str()).collect()
    }

    /// The number of points of the grid along each range.
    pub(super) fn side(&self) -> usize {
        GRID_STEPS[self.inputs.len() - 1] + 1
    }

    /// How far apart in `spots` two neighbours along an `input` lie. After the last input, that is the grid's size.
    pub(super) fn stride(&self, input: usize) -> usize {
        self.side().pow(input as u32)
    }

    /// The spots along one `input`, with the others near the middles of their ranges.
    pub(super) fn line(&self, input: usize) -> impl Iterator<Item = &Spot> + Clone {
        let others = (0..self.inputs.len()).filter(|&other| other != input);
        let first: usize = others.map(|other| self.stride(other) * (self.side() * 4 / 7)).sum();
        self.spots[first..].iter().step_by(self.stride(input)).take(self.side())
    }

    /// The few spots on which a search starts.
    pub(super) fn samples(&self) -> Vec<Spot> {
        let (count, stride) = (self.inputs.len(), SAMPLE_STRIDES[self.inputs.len() - 1]);
        let (grid, probes) = self.spots.split_at(self.stride(count));
        let is_taken =
            |index: &usize| (0..count).all(|input| (index / self.stride(input) % self.side()).is_multiple_of(stride));
        let thinned = probes.iter().step_by(probes.len().div_ceil(MOST_SAMPLED_PROBES).max(1));
        (0..grid.len()).filter(is_taken).map(|index| grid[index]).chain(thinned.copied()).collect()
    }

    fn grid(&self) -> Vec<Spot> {
        let side = self.side();
        let lines: Vec<Vec<f64>> = self.inputs.iter().map(|input| input.grid(side - 1)).collect();
        let spot = |index: usize| {
            let mut spot = Spot { inputs: [0.0; MOST_INPUTS], reach: [0.0; MOST_INPUTS], value: f64::NAN };
            for (input, line) in lines.iter().enumerate() {
                let step = index / self.stride(input) % side;
                spot.inputs[input] = line[step];
                spot.reach[input] = (line[(step + 1).min(side - 1)] - line[step.saturating_sub(1)]) / 2.0;
            }
            spot
        };
        (0..self.stride(lines.len())).map(spot).collect()
    }

    fn point(&self, inputs: &[f64]) -> Vec<f64> {
        let mut point = self.fixed.clone();
        self.inputs.iter().zip(inputs).for_each(|(input, &value)| point[input.place] = value);
        point
    }

    /// The function's value at each set of inputs.
    pub(crate) fn values<P: AsRef<[f64]>>(&self, points: impl IntoIterator<Item = P>) -> Vec<f64> {
        self.evaluator.values(points.into_iter().map(|inputs| self.point(inputs.as_ref())))
    }

    fn valued(&self, spots: Vec<Spot>) -> Vec<Spot> {
        let values = self.values(spots.iter().map(|spot| spot.inputs));
        spots.into_iter().zip(values).map(|(spot, value)| Spot { value, ..spot }).collect()
    }

    /// The features of the function, or of a formula for it, that could matter to the error.
    pub(super) fn survey_of(&self, evaluator: &Evaluator, ranges: &[Span]) -> Survey {
        evaluator.survey(0, ranges, &|[low, high]| {
            NEGLIGIBLE_FEATURE * self.most_error.allowed_at(low.max(-high).max(1e-9 * self.largest)).max(1e-200)
        })
    }

    /// The spots that show the narrow features of a `survey`, among whose parameters the inputs have these `places`.
    pub(super) fn probes(&self, survey: &Survey, places: &[usize]) -> Vec<Spot> {
        let points: Vec<Vec<f64>> = survey.probes().collect();
        let spot = |(index, point): (usize, &Vec<f64>)| {
            let cell = &survey.cells[index * survey.cells.len() / points.len()];
            let of_each = |part: &dyn Fn(usize) -> f64| {
                std::array::from_fn(|input| places.get(input).map_or(0.0, |&at| part(at)))
            };
            Spot { inputs: of_each(&|at| point[at]), reach: of_each(&|at| cell[at].width() / 2.0), value: f64::NAN }
        };
        self.valued(points.iter().enumerate().map(spot).collect())
    }

    /// `phi_k=20 a=0.53`.
    pub(super) fn place_name(&self, inputs: &[f64]) -> String {
        let named = |(input, &value): (&Input, &f64)| {
            let digits = 4.0 + libm::log10(value.abs() / input.range.width()).max(0.0);
            format!("{}={}", input.variable, shortest(rounded(value, digits as usize)))
        };
        self.inputs.iter().zip(inputs).map(named).collect::<Vec<_>>().join(" ")
    }

    fn check_domain(&self) -> Result<()> {
        let hole = self.spots.iter().find(|spot| spot.value.is_nan());
        hole.map_or(Ok(()), |spot| self.evaluator.at(&self.point(&spot.inputs)).map(drop))
    }

    /// Refuses a function that no formula can follow to this error.
    fn check_values(&self) -> Result<()> {
        let formula = self.formula();
        if let Some(found) = self.survey.breaks.iter().find(|found| found.kind != BreakKind::Jump) {
            return Err(Error::input(format!("{formula} has {found}")).remedy("keep the ranges to one side of it"));
        }
        self.check_domain()?;
        if self.most_error.allowed_at(self.largest) < LEAST_ERROR * self.largest {
            return Err(Error::input(format!("an error of {} is too small to measure", self.most_error))
                .remedy(format!("allow at least {LEAST_ERROR:e} of the largest value")));
        }
        let (least, most) = extent(self.spots.iter().map(|spot| spot.value));
        if least < 0.0 && most > 0.0 && matches!(self.most_error, MostError::PerCent(_)) {
            let nearest = self.spots.iter().min_by(|a, b| a.value.abs().total_cmp(&b.value.abs()));
            let place = nearest.map(|spot| self.place_name(&spot.inputs)).unwrap_or_default();
            let absolute = shortest(rounded(self.most_error.allowed_at(self.largest), 1));
            return Err(Error::input(format!(
                "{formula} changes its sign near {place}, where no error in per cent holds"
            ))
            .remedy(format!("give an absolute error, such as {absolute}")));
        }
        Ok(())
    }
}
