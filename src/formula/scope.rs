//! The names that a formula can use: the catalogue's, and the user's own.

use std::panic::AssertUnwindSafe;
use std::sync::Arc;

use indexmap::{IndexMap, IndexSet};

use super::closure::{Closure, ClosureBody};
use super::expression::Expression;
use super::{Caption, Formula, is_name, parse};
use crate::error::{Error, Result, excerpt};
use crate::limits::Limit;

/// The catalogue, with your own definitions and captions on top.
///
/// Definitions may come in any order, and may feed the parameters of the catalogue's functions.
///
/// ```
/// use tafeln::Scope;
///
/// let scope = Scope::new().define("cos_alpha", "B/2C")?.define_fn("load", ["h"], |given| 9.81 * given[0])?;
/// let formula = scope.formula("load * H1")?;
/// let value = formula.eval(&[("phi_k", 30.0), ("a", 1.25), ("h", 10.0)])?;
/// assert!((value - 0.2303).abs() < 1e-3);
/// # Ok::<(), tafeln::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Scope(Arc<Names>);

#[derive(Clone, Debug, Default)]
struct Names {
    definitions: IndexMap<String, Definition>,
    /// The names that are known to get values, and so hide a function's short name.
    variables: IndexSet<String>,
    captions: IndexMap<String, Caption>,
}

#[derive(Clone, Debug)]
pub(super) enum Definition {
    /// A formula's text, and what it was parsed to.
    Formula(String, Arc<Expression>),
    Closure(Closure),
}

fn check_name(name: &str) -> Result<()> {
    if is_name(name) {
        return Ok(());
    }
    Err(Error::input(format!("`{}` cannot be a name", excerpt(name)))
        .remedy("start it with a letter, and go on with letters, digits or `_`"))
}

impl Scope {
    /// The catalogue alone.
    pub fn new() -> Self {
        Self::default()
    }

    /// Lets `name` stand for `formula`.
    ///
    /// # Errors
    /// If the name is none or is defined already, or the formula cannot be parsed.
    pub fn define(self, name: &str, formula: &str) -> Result<Self> {
        let expression = parse::parse(formula).map_err(|error| error.about(excerpt(name)))?;
        self.with_definition(name, Definition::Formula(formula.trim().to_owned(), Arc::new(expression)))
    }

    /// Lets `name` stand for a closure, which gets the values of `parameters` in their order.
    ///
    /// It runs on several threads. Where it has no value, it returns NaN. It can only be sampled, so searches and
    /// sheets may miss a peak in it that is narrower than a hundredth of the range.
    ///
    /// # Errors
    /// If a name is none, or `name` is defined already.
    pub fn define_fn(
        self,
        name: &str,
        parameters: impl IntoIterator<Item = impl Into<String>>,
        function: impl Fn(&[f64]) -> f64 + Send + Sync + 'static,
    ) -> Result<Self> {
        let parameters: Vec<String> = parameters.into_iter().map(Into::into).collect();
        parameters.iter().try_for_each(|parameter| check_name(parameter))?;
        let body: Box<ClosureBody> = Box::new(function);
        self.with_definition(name, Definition::Closure(Closure { parameters, body: Arc::new(AssertUnwindSafe(body)) }))
    }

    /// Says how sheets show `name`.
    #[must_use]
    pub fn caption(mut self, name: &str, caption: Caption) -> Self {
        self.names().captions.insert(name.to_owned(), caption);
        self
    }

    /// A formula that can use these names.
    ///
    /// # Errors
    /// If it cannot be parsed. Its names are checked when it is given values.
    pub fn formula(&self, text: &str) -> Result<Formula> {
        Ok(Formula::new(text, Arc::new(parse::parse(text)?), self.clone()))
    }

    fn names(&mut self) -> &mut Names {
        Arc::make_mut(&mut self.0)
    }

    fn with_definition(mut self, name: &str, definition: Definition) -> Result<Self> {
        check_name(name)?;
        Limit::Definitions.check(self.0.definitions.len() as u64 + 1)?;
        match self.names().definitions.insert(name.to_owned(), definition) {
            Some(_) => Err(given_twice(name)),
            None => Ok(self),
        }
    }

    /// The same scope, with these names known to get values.
    pub(crate) fn with_variables<'a>(mut self, names: impl IntoIterator<Item = &'a str>) -> Self {
        self.names().variables.extend(names.into_iter().map(str::to_owned));
        self
    }

    /// The same scope, with neither values nor a definition for `name`.
    pub(crate) fn without(mut self, name: &str) -> Self {
        self.names().definitions.shift_remove(name);
        self.names().variables.shift_remove(name);
        self
    }

    /// Takes over the definitions and captions of `other`, which replace its own of the same names.
    pub(crate) fn overridden_by(mut self, other: &Self) -> Self {
        for (name, definition) in &other.0.definitions {
            self.names().variables.shift_remove(name);
            self.names().definitions.insert(name.clone(), definition.clone());
        }
        self.names().captions.extend(other.0.captions.clone());
        self
    }

    /// The names of all `formulas` together.
    pub(crate) fn of(formulas: &[Formula]) -> Self {
        let first = formulas.first().map(|formula| formula.scope.clone()).unwrap_or_default();
        formulas.iter().skip(1).fold(first, |all, formula| all.overridden_by(&formula.scope))
    }

    pub(super) fn definition(&self, name: &str) -> Option<&Definition> {
        self.0.definitions.get(name)
    }

    pub(crate) fn defines(&self, name: &str) -> bool {
        self.definition(name).is_some()
    }

    /// Each defined name with its text; a closure has none.
    pub(crate) fn definitions(&self) -> impl Iterator<Item = (&str, Option<&str>)> {
        self.0.definitions.iter().map(|(name, definition)| match definition {
            Definition::Formula(text, _) => (name.as_str(), Some(text.as_str())),
            Definition::Closure(_) => (name.as_str(), None),
        })
    }

    pub(super) fn variables(&self) -> Vec<&str> {
        self.0.variables.iter().map(String::as_str).collect()
    }

    pub(crate) fn has_variable(&self, name: &str) -> bool {
        self.0.variables.contains(name)
    }

    pub(crate) fn captions(&self) -> &IndexMap<String, Caption> {
        &self.0.captions
    }
}

pub(crate) fn given_twice(name: &str) -> Error {
    Error::input(format!("the parameter `{}` is given twice", excerpt(name))).remedy("give it once")
}
