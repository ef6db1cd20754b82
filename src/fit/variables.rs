//! The simple functions of one parameter in which a short formula may be written.

use super::target::{Input, Spot, Target};
use crate::catalogue::distinct;
use crate::formula::{Evaluator, Scope, Span};
use crate::numeric::digits::{rounded, shortest};
use crate::numeric::extent;

/// The greatest exponent of a factor, in quarters.
pub(super) const MOST_QUARTERS: i8 = 48;

/// A text, in which `U` stands for the parameter and `C` for a constant near the middle of its range; and
/// the ranges on which it is smooth.
type Law = (&'static str, fn(Span) -> bool);

/// The first is the parameter itself.
const LAWS: [Law; 17] = [
    ("U", |_| true),
    ("U^2", |_| true),
    ("sqrt(U)", |range| range.low >= 0.0),
    ("1/U", |range| !range.contains(0.0)),
    ("1/U^2", |range| !range.contains(0.0)),
    ("ln(U)", |range| range.low > 0.0),
    ("1-U", |range| range.high < 3.0 && range.low > -3.0),
    ("1-U^2", |range| range.high <= 1.0 && range.low >= -1.0),
    ("sqrt(1-U)", |range| range.high <= 1.0 && range.low >= -1.0),
    ("1+U", |range| range.low > -1.0),
    ("1/(1+U)", |range| range.low > -1.0),
    ("U/(1+U)", |range| range.low > -1.0),
    ("ln(1+U)", |range| range.low > -1.0),
    ("exp(-U)", |range| range.high < 30.0 && range.low > -30.0),
    ("U-C", |range| range.low > 0.0 || range.middle() > range.width() / 4.0),
    ("1/(U+C)", |range| range.low >= 0.0),
    ("ln(U/C)", |range| range.low > 0.0),
];
/// Further ones for what may be an angle. None has a turning point but at zero.
const LAWS_OF_ANGLES: [Law; 7] = [
    ("rad(U)", |_| true),
    ("rad(U)^2", |_| true),
    ("cos(U)", |range| range.high <= 180.0 && range.low >= -180.0),
    ("1-cos(U)", |range| range.high <= 180.0 && range.low >= -180.0),
    ("sin(U)", |range| range.high <= 90.0 && range.low >= -90.0),
    ("sin(U)^2", |range| range.high <= 90.0 && range.low >= -90.0),
    ("tan(U)", |range| range.high < 90.0 && range.low > -90.0),
];

/// A power of one of these would be a roundabout way to write a simpler one.
const DERIVED_LAWS: [&str; 9] =
    ["U^2", "sqrt(U)", "1/U", "1/U^2", "sqrt(1-U)", "1/(1+U)", "exp(-U)", "rad(U)^2", "sin(U)^2"];

pub(super) struct Variable {
    /// Its formula, in the parameter's own name.
    pub(super) text: String,
    pub(super) has_constant: bool,
    pub(super) operations: usize,
    /// Whether its logarithm may be taken.
    pub(super) has_logarithm: bool,
    /// All the values that it takes.
    pub(super) range: Span,
    /// The powers of it that the function seems to grow with, in quarters. Only those start a factor.
    pub(super) likely_powers: Vec<i8>,
    input: usize,
    evaluator: Evaluator,
}

impl Variable {
    /// All that suit one of the target's inputs.
    pub(super) fn all(target: &Target, input: usize) -> Vec<Self> {
        let Input { variable, range, .. } = &target.inputs[input];
        // A user's own name has no unit.
        let may_be_angle = variable.is_angle() || variable.parameter.is_none() && (10.0..=180.0).contains(&range.high);
        let laws = LAWS.iter().chain(LAWS_OF_ANGLES.iter().filter(|_| may_be_angle));
        laws.filter(|(_, suits)| suits(*range)).filter_map(|(law, _)| Self::new(target, input, law)).collect()
    }

    fn new(target: &Target, input: usize, law: &str) -> Option<Self> {
        let Input { variable, range, .. } = &target.inputs[input];
        let middle = match law {
            "U-C" => Span::new(range.at(0.35), range.at(0.65)).roundest(),
            _ if range.low > 0.0 => rounded(range.low.sqrt() * range.high.sqrt(), 1),
            _ => rounded(range.middle(), 1),
        };
        let text = law.replace('C', &shortest(middle)).replace('U', &variable.name);
        let formula = Scope::new().with_variables([variable.name.as_str()]).formula(&text).ok()?;
        let operations = formula.size().ok()?.operations;
        let evaluator = Evaluator::new(&[formula], &[&variable.name]).ok()?;
        let corners = [range.low, range.high, 0f64.clamp(range.low, range.high)];
        let values = evaluator.values(corners.map(|place| [place]));
        let (low, high) = extent(values.iter().copied());
        let (range, has_constant) = (Span::new(low, high), law.contains('C') && middle != 1.0);
        let (has_logarithm, likely_powers) = (low >= 0.0 && !law.starts_with("exp"), Vec::new());
        let mut variable =
            Self { text, has_constant, operations, has_logarithm, range, likely_powers, input, evaluator };
        if !has_constant && !DERIVED_LAWS.contains(&law) {
            variable.likely_powers = variable.powers_in(&target.line(input).copied().collect::<Vec<_>>());
        }
        (low < high && values.iter().all(|value| value.is_finite())).then_some(variable)
    }

    pub(super) fn at(&self, spots: &[Spot]) -> Vec<f64> {
        self.evaluator.values(spots.iter().map(|spot| [spot.inputs[self.input]]))
    }

    /// The slopes of the function over it along a `line`, on logarithmic scales: at both ends, and between them.
    fn powers_in(&self, line: &[Spot]) -> Vec<i8> {
        let logarithms =
            self.at(line).into_iter().zip(line).map(|(own, spot)| [own, spot.value].map(|x| libm::log(x.abs())));
        let points: Vec<[f64; 2]> = logarithms.filter(|[x, y]| (x + y).is_finite()).collect();
        let (last, near) = (points.len().saturating_sub(1), points.len() / 12);
        let slope = |[from, to]: [usize; 2]| {
            let ([x0, y0], [x1, y1]) = (points.get(from)?, points.get(to)?);
            Some(4.0 * (y1 - y0) / (x1 - x0)).filter(|quarters| quarters.abs() < f64::from(MOST_QUARTERS))
        };
        let slopes = [[0, near], [last - near, last], [0, last]].into_iter().filter_map(slope);
        let slopes: Vec<f64> = slopes.collect();
        // Whole powers come first.
        let rounded = |step: f64| slopes.iter().map(move |quarters| ((quarters / step).round() * step) as i8);
        let powers = [4.0, 2.0, 1.0].into_iter().flat_map(rounded);
        distinct(powers.filter(|&quarters| quarters != 0))
    }
}
