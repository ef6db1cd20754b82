//! A short formula as text, with its measured error.

use super::measure::Miss;
use super::target::Target;
use crate::error::{Error, ErrorKind, Result, excerpt};
use crate::formula::{Caption, Evaluator, Formula, Notation, Scope, Size};
use crate::grid::MostError;
use crate::numeric::digits::{rounded_up, shortest};
use crate::table::latex_symbol;

/// The lines of a short formula, as the evaluator reads them.
#[derive(Clone, Debug)]
pub(super) struct Unmeasured {
    lines: Vec<String>,
    pub(super) evaluator: Evaluator,
    pub(super) size: Size,
}

/// A formula that stays within an error of a function, from [`Sheet::short_formulas`](crate::sheet::Sheet::short_formulas).
#[derive(Clone, Debug)]
pub struct ShortFormula {
    text: Unmeasured,
    most_error: MostError,
    /// In the unit of `most_error`.
    error: f64,
    worst_inputs: Vec<f64>,
    worst_place: String,
}

impl Unmeasured {
    /// From the formula and its definitions, in the names of the target's inputs.
    pub(super) fn new(lines: Vec<String>, target: &Target) -> Result<Self> {
        let (names, mut scope) = (target.names(), Scope::new());
        for input in &target.inputs {
            scope = scope.caption(&input.variable.name, Caption::new().symbol(&input.variable.symbol));
        }
        for line in lines.iter().skip(1) {
            let no_definition =
                || Error::input(format!("`{}` is no definition", excerpt(line))).remedy("write it like x=u^2");
            let (name, text) = line.split_once('=').ok_or_else(no_definition)?;
            scope = scope.define(name.trim(), text)?;
        }
        let formula = scope.with_variables(names.iter().copied()).formula(lines.first().map_or("", String::as_str))?;
        Ok(Self { size: formula.size()?, evaluator: Evaluator::among_others(&formula, &names)?, lines })
    }

    pub(super) fn with(self, worst: Miss, target: &Target) -> ShortFormula {
        ShortFormula {
            text: self,
            most_error: target.most_error,
            error: worst.share * target.most_error.size(),
            worst_inputs: worst.spot.inputs[..target.inputs.len()].to_vec(),
            worst_place: target.place_name(&worst.spot.inputs),
        }
    }
}

impl Target {
    /// Measures a formula that was found before: its lines, parted by `;`. Fails if it misses the error.
    pub(crate) fn measured(&self, text: &str) -> Result<ShortFormula> {
        let unmeasured = Unmeasured::new(text.split(';').map(|line| line.trim().to_owned()).collect(), self)?;
        let worst = self.worst_miss(&unmeasured.evaluator)?;
        let short = unmeasured.with(worst, self);
        if worst.share <= 1.0 {
            return Ok(short);
        }
        let cause = format!("the short formula misses {} by {}", self.formula(), short.stated_error());
        Err(Error::new(ErrorKind::Unmet, cause).remedy("leave out `formulas`, so that a new one is sought"))
    }
}

impl ShortFormula {
    /// The formula in the parameters' own names, and then its definitions, such as `x=cos(phi_k)`.
    pub fn lines(&self) -> &[String] {
        &self.text.lines
    }

    /// The formula with its definitions, to evaluate.
    pub fn formula(&self) -> &Formula {
        &self.text.evaluator.formulas()[0]
    }

    /// The greatest error of that text in the ranges: in per cent if the error was asked for so.
    pub fn error(&self) -> f64 {
        self.error
    }

    /// The parameters at which it has that error.
    pub fn worst_point(&self) -> impl Iterator<Item = (&str, f64)> {
        let names = self.text.evaluator.parameters().iter().map(|parameter| parameter.name.as_str());
        names.zip(self.worst_inputs.iter().copied())
    }

    /// The count of its numbers, but for 1 and the exponents.
    pub fn constants(&self) -> usize {
        self.text.size.constants
    }

    /// The count of its operators and functions.
    pub fn operations(&self) -> usize {
        self.text.size.operations
    }

    /// One cell of a spreadsheet, which takes the parameters from A2, B2 and C2.
    pub fn excel(&self) -> String {
        format!("={}", self.in_cells(&["A2", "B2", "C2"].map(str::to_owned)))
    }

    /// A Python function `f` of the parameters, with angles in degrees.
    pub fn python(&self) -> String {
        const RESERVED: &str = "and as assert async await break class continue def del elif else except finally for from \
            global if import in is lambda math nonlocal not or pass raise return try while with yield False None True";
        let name = |name: &str| {
            let plain = name.replace(|c: char| !c.is_alphanumeric() || c == '′', "_");
            if RESERVED.split(' ').any(|word| word == plain) { plain + "_" } else { plain }
        };
        let parameters: Vec<String> = self.worst_point().map(|(own, _)| name(own)).collect();
        let (text, definitions) = self.formula().written(Notation::Python, &name);
        let steps: String = definitions.iter().map(|(own, text)| format!("    {own} = {text}\n")).collect();
        format!("import math\n\n\ndef f({}):\n{steps}    return {text}", parameters.join(", "))
    }

    /// The formula and its definitions for TeX's mathematics.
    pub fn tex(&self) -> String {
        let symbol = |name: &str| latex_symbol(&self.formula().variable(name).symbol);
        let (text, definitions) = self.formula().written(Notation::Tex, &symbol);
        definitions.iter().fold(text, |text, (own, right)| format!("{text},\\quad {own} = {right}"))
    }

    /// For a spreadsheet that holds the parameters in these `cells`.
    pub(crate) fn in_cells(&self, cells: &[String]) -> String {
        let cell =
            |name: &str| self.worst_point().zip(cells).find(|((own, _), _)| *own == name).map(|(_, cell)| cell.clone());
        self.formula().written(Notation::Excel, &|name| cell(name).unwrap_or_default()).0
    }

    /// Its value at each set of inputs.
    pub(crate) fn values<P: AsRef<[f64]>>(&self, points: impl IntoIterator<Item = P>) -> Vec<f64> {
        self.text.evaluator.values(points)
    }

    /// The error with two digits, rounded up, and with its unit.
    pub(crate) fn error_text(&self) -> String {
        let most = if self.error <= self.most_error.size() { self.most_error.size() } else { f64::INFINITY };
        shortest(rounded_up(self.error, 2).min(most)) + self.most_error.unit()
    }

    /// `0.083 % at phi_k=20 a=0.3`.
    pub(crate) fn stated_error(&self) -> String {
        format!("{} at {}", self.error_text(), self.worst_place)
    }
}
