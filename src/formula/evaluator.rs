//! Formulas bound to the order of their parameters, evaluated a batch of points at a time.

mod explain;
pub(super) mod steps;
pub(super) mod survey;

use std::sync::Arc;

use rayon::prelude::*;

use super::bind::{Binder, Uses};
use super::graph::{Graph, Id, Operation};
use super::program::Program;
use super::scope::given_twice;
use super::unknown::{Missing, unknown_parameter};
use super::{Formula, Scope, Span, Variable};
use crate::catalogue::{Parameter, distinct};
use crate::error::{Error, Result};
use crate::limits::Limit;

/// Evaluates several formulas together, so that they share their work.
#[derive(Clone, Debug)]
pub(crate) struct Evaluator(Arc<Bound>);

#[derive(Debug)]
struct Bound {
    formulas: Vec<Formula>,
    parameters: Vec<Variable>,
    defaults: Vec<&'static Parameter>,
    graph: Graph,
    /// The node of each formula.
    outputs: Vec<Id>,
    program: Program,
}

/// Formulas as nodes of one graph.
struct BoundFormulas {
    graph: Graph,
    inputs: Vec<Id>,
    outputs: Vec<Id>,
    uses: Vec<Uses>,
}

impl BoundFormulas {
    fn new(formulas: &[Formula], names: &[&str]) -> Result<Self> {
        for (index, name) in names.iter().enumerate() {
            if names[..index].contains(name) || formulas.iter().any(|formula| formula.scope.defines(name)) {
                return Err(given_twice(name));
            }
        }
        let mut graph = Graph::default();
        let inputs = (0..names.len()).map(|index| graph.add(Operation::Input(index), Vec::new())).collect();
        let (mut outputs, mut uses) = (Vec::new(), Vec::new());
        for formula in formulas {
            let mut binder = Binder::new(&mut graph, &formula.scope, names);
            outputs.push(binder.formula(&formula.expression)?);
            uses.push(binder.uses);
        }
        Ok(Self { graph, inputs, outputs, uses })
    }

    /// The parameters of the functions that are used, and of those that share their work.
    fn related_parameters(&self) -> Vec<&'static Parameter> {
        let entries = || self.uses.iter().flat_map(|uses| &uses.functions);
        let own = entries().flat_map(|entry| entry.function().inputs()).flatten().copied();
        distinct(own.chain(entries().flat_map(|entry| entry.parameters_of_group())))
    }

    /// Those of `names` that nothing uses. A parameter that is related to a function is let through.
    fn idle<'a>(&self, names: &[&'a str]) -> Vec<&'a str> {
        let related = self.related_parameters();
        let is_used = |name: &str| {
            self.uses.iter().any(|uses| uses.names.contains(name) || uses.definitions.contains(name))
                || related.iter().any(|parameter| parameter.name == name)
        };
        names.iter().copied().filter(|name| !is_used(name)).collect()
    }

    fn missing(&self) -> impl Iterator<Item = &Missing> {
        self.uses.iter().flat_map(|uses| &uses.missing)
    }

    /// Refuses the first of the user's `names` that nothing uses.
    fn check_used(&self, names: &[&str]) -> Result<()> {
        let idle = self.idle(names);
        let Some(first) = idle.first() else { return Ok(()) };
        // A slip in the formula leaves the name that was meant unused, and may leave others so too.
        let is_unknown = |missing: &&Missing| matches!(missing, Missing::Name(name, _) if crate::catalogue::parameter(name).is_err());
        if let Some(missing) = self.missing().find(is_unknown) {
            return Err(missing.error(&idle, names));
        }
        let variables: Vec<&str> = self.uses.iter().flat_map(|uses| &uses.names).map(String::as_str).collect();
        Err(unknown_parameter(first, &variables, &self.related_parameters()))
    }
}

/// Refuses a name that is repeated, or is no parameter of these formulas.
pub(crate) fn check_names(formulas: &[Formula], names: &[&str]) -> Result<()> {
    let known = formulas.iter().flat_map(|formula| formula.scope.variables()).filter(|name| !names.contains(name));
    BoundFormulas::new(formulas, &[names, &distinct(known)].concat())?.check_used(names)
}

/// Refuses a definition or a caption in `scope` that none of these formulas uses: it may be a typing slip.
///
/// `at` gives an error the place of the definition, or with `true` of the caption, of a name.
pub(crate) fn check_scope(scope: &Scope, formulas: &[Formula], at: impl Fn(&str, bool, Error) -> Error) -> Result<()> {
    let names = distinct(formulas.iter().flat_map(|formula| formula.scope.variables()));
    let binding = BoundFormulas::new(formulas, &names)?;
    for (name, _) in scope.definitions() {
        binding.check_used(&[name]).map_err(|error| at(name, false, error))?;
    }
    for name in scope.captions().keys().filter(|name| binding.uses.iter().all(|uses| !uses.unknowns.contains(*name))) {
        binding.check_used(&[name]).map_err(|error| at(name, true, error))?;
    }
    Ok(())
}

impl Evaluator {
    /// Binds `formulas` to points whose coordinates come in the order of `names`.
    ///
    /// A name that no formula needs is let through if it belongs to one of their groups.
    pub(crate) fn new(formulas: &[Formula], names: &[&str]) -> Result<Self> {
        let binding = BoundFormulas::new(formulas, names)?;
        binding.check_used(names)?;
        Self::of(binding, formulas, names)
    }

    /// As [`Self::new`], for one part of a job whose other parts may use the other names.
    pub(crate) fn among_others(formula: &Formula, names: &[&str]) -> Result<Self> {
        let formulas = std::slice::from_ref(formula);
        Self::of(BoundFormulas::new(formulas, names)?, formulas, names)
    }

    fn of(binding: BoundFormulas, formulas: &[Formula], names: &[&str]) -> Result<Self> {
        let scope = Scope::of(formulas);
        if let Some(missing) = binding.missing().next() {
            let own: Vec<&str> = names.iter().copied().chain(scope.definitions().map(|(name, _)| name)).collect();
            return Err(missing.error(&binding.idle(&own), &own));
        }
        let related = binding.related_parameters();
        let BoundFormulas { graph, inputs, outputs, uses } = binding;
        let program = Program::new(&graph, &outputs, inputs);
        Limit::FormulaWork.check(program.least_work())?;
        let variable = |name: &&str| {
            let is_read = uses.iter().any(|uses| uses.names.contains(*name));
            let is_taken =
                uses.iter().any(|uses| uses.inputs.iter().copied().flatten().any(|known| known.name == *name));
            let is_related = !is_read && related.iter().any(|known| known.name == *name);
            Variable::new(name, is_taken || is_related, scope.captions().get(*name))
        };
        Ok(Self(Arc::new(Bound {
            formulas: formulas.iter().map(|formula| formula.with_variables(names)).collect(),
            parameters: names.iter().map(variable).collect(),
            defaults: distinct(uses.iter().flat_map(|uses| &uses.defaults).copied()),
            graph,
            outputs,
            program,
        })))
    }

    /// They know which of their names are variables.
    pub(crate) fn formulas(&self) -> &[Formula] {
        &self.0.formulas
    }

    /// The parameters, in the order of the names.
    pub(crate) fn parameters(&self) -> &[Variable] {
        &self.0.parameters
    }

    /// The parameters that were not named and so take their defaults.
    pub(crate) fn defaults(&self) -> Vec<(Variable, f64)> {
        self.0.defaults.iter().filter_map(|&parameter| Some((parameter.into(), parameter.default?))).collect()
    }

    /// Whether a formula holds a `root`, an `integral` or an `argmin`, or a function that is such a search.
    pub(crate) fn has_search(&self) -> bool {
        self.0.program.least_work() > 0 || self.0.graph.calls_search()
    }

    /// Whether a formula has parts that are known only by their samples: functions of the catalogue, closures, searches.
    pub(crate) fn is_sampled(&self) -> bool {
        self.0.program.is_sampled()
    }

    /// A formula at `places` along one parameter, with the others at the low ends of their `ranges`.
    pub(crate) fn along(&self, formula: usize, ranges: &[Span], along: usize, places: &[f64]) -> Vec<f64> {
        let column = |(index, range): (usize, &Span)| {
            if index == along { places.to_vec() } else { vec![range.low; places.len()] }
        };
        self.columns_in_parallel(&ranges.iter().enumerate().map(column).collect::<Vec<_>>()).swap_remove(formula)
    }

    /// One column of values for each formula, from one column for each parameter. A value is
    /// finite, or NaN outside the domain. With no parameters there is one point.
    pub(crate) fn columns(&self, points: &[Vec<f64>]) -> Vec<Vec<f64>> {
        self.0.program.values(points)
    }

    /// As [`Self::columns`], on all cores if the formulas are costly.
    pub(crate) fn columns_in_parallel(&self, points: &[Vec<f64>]) -> Vec<Vec<f64>> {
        const ROWS_AT_ONCE: usize = 32;
        let count = points.first().map_or(0, Vec::len);
        if !self.has_search() || count <= ROWS_AT_ONCE {
            return self.columns(points);
        }
        let piece = |start: usize| {
            let rows = start..count.min(start + ROWS_AT_ONCE);
            self.columns(&points.iter().map(|column| column[rows.clone()].to_vec()).collect::<Vec<_>>())
        };
        let pieces = (0..count.div_ceil(ROWS_AT_ONCE))
            .into_par_iter()
            .map(|index| piece(index * ROWS_AT_ONCE))
            .collect::<Vec<_>>();
        (0..self.formulas().len())
            .map(|formula| pieces.iter().flat_map(|piece| &piece[formula]).copied().collect())
            .collect()
    }

    /// The first formula at each of `points`, NaN outside the domain.
    pub(crate) fn values<P: AsRef<[f64]>>(&self, points: impl IntoIterator<Item = P>) -> Vec<f64> {
        let mut columns = vec![Vec::new(); self.parameters().len()];
        for point in points {
            for (column, &value) in columns.iter_mut().zip(point.as_ref()) {
                column.push(value);
            }
        }
        self.columns_in_parallel(&columns).into_iter().next().unwrap_or_default()
    }
}
