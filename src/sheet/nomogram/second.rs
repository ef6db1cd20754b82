//! A second graduation on the other side of a scale, from a formula.

use serde::{Deserialize, Serialize};

use super::RESULT;
use super::design::Design;
use super::surface::{Surface, even};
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

pub(super) struct SecondScale {
    /// The number of the scale that carries it.
    pub(super) beside: usize,
    spine: Spine,
    name: String,
    symbol: String,
    unit_sign: &'static str,
}

impl SecondScale {
    pub(super) fn all(
        sheet: &Sheet,
        options: &[SecondScaleOptions],
        surface: &Surface,
        design: &Design,
    ) -> Result<Vec<Self>> {
        let mut scales: Vec<Self> = Vec::new();
        for (index, options) in options.iter().enumerate() {
            let key = format!("nomogram.second_scales.{index}");
            let scale = Self::new(sheet, options, surface, design).map_err(sheet.at(&key))?;
            if scales.iter().any(|other| other.beside == scale.beside) {
                let error = Error::input(format!("the scale of {} has only two sides", options.beside));
                return Err(sheet.at(&key)(error.remedy("give it one second graduation")));
            }
            scales.push(scale);
        }
        Ok(scales)
    }

    fn new(sheet: &Sheet, options: &SecondScaleOptions, surface: &Surface, design: &Design) -> Result<Self> {
        let scales = [surface.parameter(0).name.as_str(), surface.parameter(1).name.as_str(), RESULT_NAME];
        let unknown =
            || Error::unknown("scale", &options.beside, []).remedy(format!("the scales are {}", scales.join(", ")));
        let beside = scales.iter().position(|&name| name == options.beside).ok_or_else(unknown)?;
        let formula = options.formula_in(&Scope::of(&sheet.formulas))?;
        let names = [Setting::names(&sheet.settings), vec![RESULT_NAME]].concat();
        let evaluator = Evaluator::among_others(&formula, &names)?;
        let axes = [surface.ranges[0], surface.ranges[1], design.results];
        // The other two scales stand at the share `elsewhere`, which must make no difference.
        let convert = |value: f64, elsewhere: f64| {
            let [first, second, result] =
                std::array::from_fn(|scale| if scale == beside { value } else { axes[scale].value(elsewhere) });
            evaluator.values([[surface.point([first, second]), vec![result]].concat()])[0]
        };
        let tried: Vec<[f64; 2]> =
            even(21).map(|share| [0.3, 0.8].map(|elsewhere| convert(axes[beside].value(share), elsewhere))).collect();
        let (low, high) = extent(tried.iter().map(|values| values[0]));
        let is_own = tried.iter().all(|[one, other]| other.is_nan() || (one - other).abs() <= 1e-9 * (high - low));
        let Some(spine) =
            design.spines[beside].regraduated(axes[beside], |value| convert(value, 0.3)).filter(|_| is_own)
        else {
            let error = Error::input(format!("`{formula}` is no graduation for the scale of {}", options.beside));
            return Err(error.remedy(format!(
                "it must rise or fall with `{}` over its whole range, and depend on no other scale",
                scales[beside.min(RESULT)]
            )));
        };
        let (own, language) = (formula.as_definition(), sheet.lang());
        let plain =
            || own.as_ref().map_or_else(|| in_language(formula.symbol(), language), |own| own.with_unit(language));
        let symbol = options.caption.as_ref().map_or_else(plain, |caption| caption.get(language).to_owned());
        Ok(Self {
            beside,
            spine,
            name: options.formula.clone(),
            symbol,
            unit_sign: own.map_or("", |own| own.unit_sign()),
        })
    }

    pub(super) fn named(&self) -> NamedScale<'_> {
        let Self { spine, name, symbol, unit_sign, .. } = self;
        NamedScale {
            spine,
            needed: spine.axis,
            name: name.clone(),
            symbol: symbol.clone(),
            caption: String::new(),
            unit_sign,
        }
    }
}
