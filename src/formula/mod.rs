//! Formulas over the catalogue's functions and the user's own names.
//!
//! A text is [parsed](parse) into an expression. [Binding](bind) it in a [`Scope`] gives a [graph], and that becomes
//! a [program] which an [`Evaluator`] runs on columns of points. Each value carries an estimate of its rounding
//! error, and the doubtful ones are worked out again with more digits. The searches and the sheets learn from
//! [bounds] what lies between their samples.

mod arguments;
mod bind;
mod bounds;
mod branches;
mod closure;
mod elementary;
mod evaluator;
mod expression;
mod graph;
mod misuse;
mod notation;
mod operator;
mod parse;
mod program;
mod scope;
mod series;
mod span;
mod synonyms;
mod unknown;
mod variable;
mod words;

use std::fmt;
use std::str::FromStr;
use std::sync::{Arc, OnceLock};

pub(crate) use arguments::Arguments;
use bind::{Binder, Uses};
pub(crate) use branches::Branches;
pub(crate) use evaluator::steps::{Step, Steps};
pub(crate) use evaluator::survey::{Break, BreakKind, Survey};
pub(crate) use evaluator::{Evaluator, check_names, check_scope};
use expression::Expression;
use graph::Graph;
pub(crate) use notation::{Notation, Size};
pub(crate) use parse::is_name;
use scope::Definition;
pub use scope::Scope;
pub(crate) use scope::given_twice;
pub(crate) use span::Span;
use unknown::Missing;
pub use variable::Caption;
pub(crate) use variable::Variable;

use crate::catalogue::{self, Entry, Function, Input, distinct};
use crate::error::{Error, Result};

/// A catalogue function, or a formula over functions, parameters and variables of your own.
///
/// docs/formulas.md has the whole language. Angles are in degrees throughout, so `cos(a*phi_k)` is d_S/d_K.
/// A formula from a [`Scope`] can use definitions too.
///
/// ```
/// use tafeln::Formula;
///
/// let formula: Formula = "F' + 3J'".parse()?;
/// let value = formula.eval(&[("phi_k", 30.0), ("a", 1.25)])?;
/// assert!((value - 1.13273204).abs() < 1e-8);
///
/// let cube_root: Formula = "root(u^3 - v, u, 0, 10)".parse()?;
/// assert!((cube_root.eval(&[("v", 27.0)])? - 3.0).abs() < 1e-12);
/// # Ok::<(), tafeln::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Formula {
    text: String,
    expression: Arc<Expression>,
    scope: Scope,
    /// It is worked out on first use, and shared among clones.
    analysis: Arc<OnceLock<BoundFacts>>,
}

/// What binding a formula shows if only its scope's variables have values.
#[derive(Debug)]
struct BoundFacts {
    uses: Uses,
    symbol: String,
}

impl Formula {
    /// A function of your own, which gets the values of `parameters` in their order.
    ///
    /// It runs on several threads. Where it has no value, it returns NaN. It can only be sampled, so searches and
    /// sheets may miss a peak in it that is narrower than a hundredth of the range.
    ///
    /// ```
    /// let area = tafeln::Formula::from_fn("area", ["w", "h"], |size| size[0] * size[1])?;
    /// assert_eq!(area.eval(&[("h", 2.0), ("w", 3.0)])?, 6.0);
    /// # Ok::<(), tafeln::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a name does not start with a letter, or holds more than letters, digits and `_`.
    pub fn from_fn(
        name: &str,
        parameters: impl IntoIterator<Item = impl Into<String>>,
        function: impl Fn(&[f64]) -> f64 + Send + Sync + 'static,
    ) -> Result<Self> {
        Scope::new().define_fn(name, parameters, function)?.formula(name)
    }

    /// The value at one point, given as parameter names and values. Angles are in degrees.
    ///
    /// # Errors
    /// If a name is unknown, missing or repeated, or the point is outside the domain.
    pub fn eval(&self, point: &[(&str, f64)]) -> Result<f64> {
        let (names, values): (Vec<&str>, Vec<f64>) = point.iter().copied().unzip();
        Ok(Evaluator::new(std::slice::from_ref(self), &names)?.at(&values)?[0])
    }

    fn new(text: &str, expression: Arc<Expression>, scope: Scope) -> Self {
        Self { text: text.to_owned(), expression, scope, analysis: Arc::default() }
    }

    /// The names that it can use.
    pub(crate) fn scope(&self) -> &Scope {
        &self.scope
    }

    /// The same text with other meanings of its names.
    pub(crate) fn in_scope(&self, scope: &Scope) -> Self {
        Self::new(&self.text, Arc::clone(&self.expression), scope.clone())
    }

    /// The same formula, with these names known to get values.
    pub(crate) fn with_variables(&self, names: &[&str]) -> Self {
        self.in_scope(&self.scope.clone().with_variables(names.iter().copied()))
    }

    /// The text as it was typed.
    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    fn analysis(&self) -> &BoundFacts {
        self.analysis.get_or_init(|| {
            let (mut graph, given) = (Graph::default(), self.scope.variables());
            let mut binder = Binder::new(&mut graph, &self.scope, &given);
            // Evaluating it reports any fault. Until then, what comes before the fault is enough.
            let _ = binder.formula(&self.expression);
            let symbol = self.symbol_of(&self.expression, &binder.uses);
            BoundFacts { uses: binder.uses, symbol }
        })
    }

    fn uses(&self) -> &Uses {
        &self.analysis().uses
    }

    fn symbol_of(&self, expression: &Expression, uses: &Uses) -> String {
        let of_name = |name: &str| {
            let is_own = self.scope.defines(name) || uses.names.contains(name) || uses.unknowns.contains(name);
            match catalogue::function(name).filter(|_| !is_own) {
                Some(function) => function.symbol.clone(),
                None if name == "pi" && !is_own => "π".to_owned(),
                None if name == "inf" && !is_own => "∞".to_owned(),
                None => Variable::new(name, uses.taken.contains(name), self.scope.captions().get(name)).symbol,
            }
        };
        if let Expression::Name(name) = expression { of_name(name) } else { expression.symbol(&of_name) }
    }

    /// The formula in symbols, in the markup of [`crate::draw::Text`].
    pub(crate) fn symbol(&self) -> &str {
        &self.analysis().symbol
    }

    /// One of its names, as a sheet shows it.
    pub(crate) fn variable(&self, name: &str) -> Variable {
        Variable::new(name, self.uses().taken.contains(name), self.scope.captions().get(name))
    }

    /// The definitions that it uses, each with its right side in symbols. A closure has none.
    pub(crate) fn definitions(&self) -> Vec<(Variable, Option<String>)> {
        let shown = |name: &String| {
            let right = match self.scope.definition(name) {
                Some(Definition::Formula(_, expression)) => Some(self.symbol_of(expression, self.uses())),
                _ => None,
            };
            (self.variable(name), right)
        };
        self.uses().definitions.iter().map(shown).collect()
    }

    /// The functions that it uses, each once.
    pub(crate) fn functions(&self) -> Vec<&'static Function> {
        self.uses().functions.iter().copied().map(Entry::function).collect()
    }

    /// Whether it uses `name` in any way, itself or through a definition.
    pub(crate) fn mentions(&self, name: &str) -> bool {
        let Uses { names, definitions, unknowns, taken, .. } = self.uses();
        [names, definitions, unknowns].iter().any(|used| used.contains(name)) || taken.contains(name)
    }

    fn as_name(&self) -> Option<&str> {
        if let Expression::Name(name) = &*self.expression { Some(name) } else { None }
    }

    /// The function, if the formula is nothing more.
    pub(crate) fn as_function(&self) -> Option<&'static Function> {
        catalogue::function(self.as_name().filter(|name| !self.scope.defines(name) && !self.scope.has_variable(name))?)
    }

    /// The defined name, if the formula is nothing more.
    pub(crate) fn as_definition(&self) -> Option<Variable> {
        self.as_name().filter(|name| self.scope.defines(name)).map(|name| self.variable(name))
    }

    /// Whether it is nothing but a name that takes values.
    pub(crate) fn is_variable(&self) -> bool {
        self.as_name().is_some_and(|name| self.uses().names.contains(name))
    }

    /// The quantities that its functions take from the point, each once.
    pub(crate) fn inputs(&self) -> Vec<Input> {
        self.uses().inputs.clone()
    }

    /// Everything that it could take from the point, each once.
    pub(crate) fn parameters(&self) -> Vec<Variable> {
        let of_functions = self.uses().inputs.iter().copied().flatten().map(|parameter| parameter.name);
        let names = distinct(of_functions.chain(self.uses().names.iter().map(String::as_str)));
        names.into_iter().map(|name| self.variable(name)).collect()
    }

    /// The names in it that are neither the catalogue's nor its scope's.
    pub(crate) fn unknown_names(&self) -> impl Iterator<Item = &str> {
        self.uses().missing.iter().filter_map(|missing| match missing {
            Missing::Name(name, _) if catalogue::parameter(name).is_err() => Some(name.as_str()),
            _ => None,
        })
    }

    /// The short names in it of functions that lack a parameter, if only the scope's variables have values.
    pub(crate) fn functions_lacking_inputs(&self) -> impl Iterator<Item = &str> {
        self.uses().missing.iter().filter_map(|missing| match missing {
            Missing::Input(.., written) if is_name(written) => Some(written.as_str()),
            _ => None,
        })
    }
}

/// The parameter or variable `name` of `formulas`.
pub(crate) fn variable_of(formulas: &[Formula], name: &str) -> Result<Variable> {
    check_names(formulas, &[name])?;
    let mut own = formulas.iter().flat_map(|formula| formula.with_variables(&[name]).parameters());
    Ok(own.find(|variable| variable.name == name).unwrap_or_else(|| Variable::new(name, true, None)))
}

impl FromStr for Formula {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Scope::new().formula(text)
    }
}

impl fmt::Display for Formula {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}
