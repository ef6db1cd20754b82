//! A second graduation on the other side of a scale, from a formula.

use serde::{Deserialize, Serialize};

use super::Request;
use super::shares::even_shares;
use super::space::Space;
use crate::draw::Axis;
use crate::draw::nomogram::{NamedScale, Spine};
use crate::error::{Error, Result};
use crate::formula::{Evaluator, Formula, Scope};
use crate::grid::Setting;
use crate::language::Phrase;
use crate::numeric::extent;

/// The name of the result's scale, and of the result in a formula for it.
const RESULT_NAME: &str = "result";

/// A formula is tested at this many values along its scale.
const TESTED_VALUES: usize = 21;
/// Meanwhile the other scales stand first at one of these shares and then at the other, which must make no difference.
const ELSEWHERE: [f64; 2] = [0.3, 0.8];
/// A difference below this share of the graduation's range is taken for rounding.
const MOST_OUTSIDE_INFLUENCE: f64 = 1e-9;

#[derive(Clone, Debug, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct SecondScaleOptions {
    /// A parameter's name, or `result`.
    pub(crate) beside: String,
    pub(crate) formula: String,
    pub(crate) caption: Option<Phrase>,
}

impl SecondScaleOptions {
    pub(crate) fn formula_in(&self, scope: &Scope) -> Result<Formula> {
        Ok(scope.formula(&self.formula)?.with_variables(&[RESULT_NAME]))
    }
}

/// A scale whose other side is free.
pub(super) struct Carrier<'a> {
    /// The index of the scale among all scales.
    pub(super) scale: usize,
    /// The index of its input, or `None` for the result's scale.
    pub(super) input: Option<usize>,
    pub(super) spine: &'a Spine,
    pub(super) range: Axis,
}

pub(super) struct SecondScale {
    /// The number of the scale that carries it.
    beside: usize,
    spine: Spine,
    name: String,
    symbol: String,
    unit_sign: &'static str,
}

impl SecondScale {
    /// The last of the `carriers` is the result's.
    pub(super) fn all(
        request: &Request,
        options: &[SecondScaleOptions],
        space: &Space,
        carriers: &[Carrier],
    ) -> Result<Vec<Self>> {
        let mut scales: Vec<Self> = Vec::new();
        for (index, options) in options.iter().enumerate() {
            let key = format!("nomogram.second_scales.{index}");
            let scale = Self::new(request, options, space, carriers).map_err(request.at(&key))?;
            if scales.iter().any(|other| other.beside == scale.beside) {
                let error = Error::input(format!("the scale of {} has only two sides", options.beside));
                return Err(request.at(&key)(error.remedy("give it one second graduation")));
            }
            scales.push(scale);
        }
        Ok(scales)
    }

    fn new(request: &Request, options: &SecondScaleOptions, space: &Space, carriers: &[Carrier]) -> Result<Self> {
        let name = |carrier: &Carrier| carrier.input.map_or(RESULT_NAME, |input| &space.function.parameter(input).name);
        let Some((carrier, results)) =
            carriers.iter().find(|carrier| name(carrier) == options.beside).zip(carriers.last())
        else {
            let names: Vec<&str> = carriers.iter().map(name).collect();
            return Err(Error::unknown("scale", &options.beside, [])
                .remedy(format!("these have a free side: {}", names.join(", "))));
        };
        let formula = options.formula_in(&Scope::of(request.formulas))?;
        let names = [Setting::names(request.settings), vec![RESULT_NAME]].concat();
        let evaluator = Evaluator::among_others(&formula, &names)?;
        let convert = |value: f64, elsewhere: f64| {
            let (mut inputs, mut result) = (space.at_share(elsewhere), results.range.value(elsewhere));
            *carrier.input.map_or(&mut result, |input| &mut inputs[input]) = value;
            evaluator.values([[space.function.point(&inputs), vec![result]].concat()])[0]
        };
        let tried: Vec<[f64; 2]> = even_shares(TESTED_VALUES)
            .map(|share| ELSEWHERE.map(|elsewhere| convert(carrier.range.value(share), elsewhere)))
            .collect();
        let (low, high) = extent(tried.iter().map(|values| values[0]));
        let is_own = tried
            .iter()
            .all(|[one, other]| other.is_nan() || (one - other).abs() <= MOST_OUTSIDE_INFLUENCE * (high - low));
        let spine = carrier.spine.regraduated(carrier.range, |value| convert(value, ELSEWHERE[0]));
        let Some(spine) = spine.filter(|_| is_own) else {
            let error = Error::input(format!("`{formula}` is no graduation for the scale of {}", options.beside));
            return Err(error.remedy(format!(
                "it must rise or fall with `{}` over its whole range, and depend on no other scale",
                options.beside
            )));
        };
        let (own, language) = (formula.as_definition(), request.language);
        let plain = || own.as_ref().map_or_else(|| language.formula(formula.symbol()), |own| own.with_unit(language));
        let symbol = options.caption.as_ref().map_or_else(plain, |caption| caption.get(language).to_owned());
        let unit_sign = own.map_or("", |own| own.unit_sign());
        Ok(Self { beside: carrier.scale, spine, name: options.formula.clone(), symbol, unit_sign })
    }

    /// The `seconds` with their words, each after the index of its carrier among the `scales`.
    ///
    /// A carrier has no room left for its caption, so that is removed.
    pub(super) fn named_all<'a>(seconds: &'a [Self], scales: &mut [NamedScale]) -> Vec<(usize, NamedScale<'a>)> {
        seconds.iter().for_each(|second| scales[second.beside].caption.clear());
        seconds.iter().map(|second| (second.beside, second.named())).collect()
    }

    fn named(&self) -> NamedScale<'_> {
        NamedScale {
            spine: &self.spine,
            needed: self.spine.axis,
            name: self.name.clone(),
            symbol: self.symbol.clone(),
            symbol_with_unit: self.symbol.clone(),
            caption: String::new(),
            unit_sign: self.unit_sign,
        }
    }
}
