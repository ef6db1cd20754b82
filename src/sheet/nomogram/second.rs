//! A second graduation on the other side of a scale, from a formula.

use serde::{Deserialize, Serialize};

use super::several::Space;
use super::surface::even;
use crate::draw::Axis;
use crate::draw::nomogram::{NamedScale, Spine};
use crate::error::{Error, Result};
use crate::formula::{Evaluator, Formula, Scope};
use crate::grid::Setting;
use crate::language::Phrase;
use crate::numeric::extent;
use crate::sheet::Sheet;
use crate::sheet::captions::in_language;

/// The name of the result's scale, and of the result in a formula for it.
const RESULT_NAME: &str = "result";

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
    /// Its number among the scales, and that of its input unless it is the result's.
    pub(super) scale: usize,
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
        sheet: &Sheet,
        options: &[SecondScaleOptions],
        space: &Space,
        carriers: &[Carrier],
    ) -> Result<Vec<Self>> {
        let mut scales: Vec<Self> = Vec::new();
        for (index, options) in options.iter().enumerate() {
            let key = format!("nomogram.second_scales.{index}");
            let scale = Self::new(sheet, options, space, carriers).map_err(sheet.at(&key))?;
            if scales.iter().any(|other| other.beside == scale.beside) {
                let error = Error::input(format!("the scale of {} has only two sides", options.beside));
                return Err(sheet.at(&key)(error.remedy("give it one second graduation")));
            }
            scales.push(scale);
        }
        Ok(scales)
    }

    fn new(sheet: &Sheet, options: &SecondScaleOptions, space: &Space, carriers: &[Carrier]) -> Result<Self> {
        let name = |carrier: &Carrier| carrier.input.map_or(RESULT_NAME, |input| &space.parameter(input).name);
        let Some((carrier, results)) =
            carriers.iter().find(|carrier| name(carrier) == options.beside).zip(carriers.last())
        else {
            let names: Vec<&str> = carriers.iter().map(name).collect();
            return Err(Error::unknown("scale", &options.beside, [])
                .remedy(format!("these have a free side: {}", names.join(", "))));
        };
        let formula = options.formula_in(&Scope::of(&sheet.formulas))?;
        let names = [Setting::names(&sheet.settings), vec![RESULT_NAME]].concat();
        let evaluator = Evaluator::among_others(&formula, &names)?;
        // The other scales stand at the share `elsewhere`, which must make no difference.
        let convert = |value: f64, elsewhere: f64| {
            let (mut inputs, mut result) = (space.at_share(elsewhere), results.range.value(elsewhere));
            *carrier.input.map_or(&mut result, |input| &mut inputs[input]) = value;
            evaluator.values([[space.point(&inputs), vec![result]].concat()])[0]
        };
        let tried: Vec<[f64; 2]> =
            even(21).map(|share| [0.3, 0.8].map(|elsewhere| convert(carrier.range.value(share), elsewhere))).collect();
        let (low, high) = extent(tried.iter().map(|values| values[0]));
        let is_own = tried.iter().all(|[one, other]| other.is_nan() || (one - other).abs() <= 1e-9 * (high - low));
        let Some(spine) = carrier.spine.regraduated(carrier.range, |value| convert(value, 0.3)).filter(|_| is_own)
        else {
            let error = Error::input(format!("`{formula}` is no graduation for the scale of {}", options.beside));
            return Err(error.remedy(format!(
                "it must rise or fall with `{}` over its whole range, and depend on no other scale",
                options.beside
            )));
        };
        let (own, language) = (formula.as_definition(), sheet.lang());
        let plain =
            || own.as_ref().map_or_else(|| in_language(formula.symbol(), language), |own| own.with_unit(language));
        let symbol = options.caption.as_ref().map_or_else(plain, |caption| caption.get(language).to_owned());
        let unit_sign = own.map_or("", |own| own.unit_sign());
        Ok(Self { beside: carrier.scale, spine, name: options.formula.clone(), symbol, unit_sign })
    }

    /// Each with the number of its carrier among the `scales`. That has no room for a caption, so its heading gets the unit.
    pub(super) fn named_all<'a>(seconds: &'a [Self], scales: &mut [NamedScale]) -> Vec<(usize, NamedScale<'a>)> {
        let named = |Self { beside, spine, name, symbol, unit_sign }: &'a Self| {
            let carrier = &mut scales[*beside];
            (carrier.symbol, carrier.caption) = (carrier.symbol_with_unit.clone(), String::new());
            let (name, symbol, caption) = (name.clone(), symbol.clone(), String::new());
            (
                *beside,
                NamedScale {
                    spine,
                    needed: spine.axis,
                    name,
                    symbol_with_unit: symbol.clone(),
                    symbol,
                    caption,
                    unit_sign,
                },
            )
        };
        seconds.iter().map(named).collect()
    }
}
