//! Formulas bound to the order of their parameters, evaluated a batch of points at a time.

pub(super) mod steps;

use std::borrow::Cow;
use std::sync::Arc;

use super::bind::{Binder, Missing, Uses};
use super::graph::{Graph, Id, Node, Operation, finite};
use super::program::{Program, Work, chosen};
use super::scope::given_twice;
use super::unknown::unknown_parameter;
use super::{Formula, Scope, Variable};
use crate::catalogue::{Parameter, distinct};
use crate::error::{Error, ErrorKind, Result};
use crate::limits::Limit;
use crate::numeric::digits::tidy;
use crate::parallel;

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

    /// Whether the form of a formula rules out a narrow peak or a fast oscillation along these parameters.
    pub(crate) fn is_smooth(&self, formula: usize, along: &[usize]) -> bool {
        self.0.graph.is_smooth(self.0.outputs[formula], along)
    }

    /// One column of values for each formula, from one column for each parameter. A value is
    /// finite, or NaN outside the domain. With no parameters there is one point.
    pub(crate) fn columns(&self, points: &[Vec<f64>]) -> Vec<Vec<f64>> {
        let count = points.first().map_or(1, Vec::len);
        let mut work = Work::new(count);
        let mut columns = self.0.program.run(finite_columns(points), &(0..count).collect::<Vec<_>>(), &mut work);
        if self.has_search() {
            for row in (0..count).filter(|&row| work.is_over_limit(row)) {
                columns.iter_mut().for_each(|column| column[row] = f64::NAN);
            }
        }
        columns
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
        let pieces = parallel::map_range(count.div_ceil(ROWS_AT_ONCE), |index| piece(index * ROWS_AT_ONCE));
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

    /// Every formula at one point, or why one of them has no value there.
    pub(crate) fn at(&self, point: &[f64]) -> Result<Vec<f64>> {
        let Bound { program, outputs, .. } = &*self.0;
        let (points, mut work) = (point.iter().map(|&value| vec![value]).collect::<Vec<_>>(), Work::new(1));
        let columns = program.fill(finite_columns(&points), &[0], &mut work, true);
        if work.is_over_limit(0) {
            let cause =
                format!("the searches and integrals of this point take more than {} values", Limit::FormulaWork.get());
            return Err(Error::new(ErrorKind::Limit, cause)
                .remedy("nest fewer, or raise the limit with --limit formula-work=N"));
        }
        let value = |id: Id| program.columns.get(&id).map_or(0.0, |&column| columns[column][0]);
        match outputs.iter().position(|&id| value(id).is_nan()) {
            Some(failed) => Err(self.explain(failed, point, &value)),
            None => Ok(outputs.iter().map(|&id| value(id)).collect()),
        }
    }

    /// Follows the NaN of a formula back to the node where it arose.
    fn explain(&self, formula: usize, point: &[f64], value: &dyn Fn(Id) -> f64) -> Error {
        let graph = &self.0.graph;
        let earlier = |&id: &Id| {
            let Node { operation, operands } = &graph.nodes[id];
            match operation {
                Operation::If => Some(operands[chosen(value(operands[0])).unwrap_or(0)]),
                Operation::Search(..) => operands[1..].iter().copied().find(|&id| value(id).is_nan()),
                _ => operands.iter().copied().find(|&id| value(id).is_nan()),
            }
        };
        let origin = std::iter::successors(Some(self.0.outputs[formula]), earlier).last().unwrap_or_default();
        let settings = self.parameters().iter().zip(point).map(|(name, &value)| format!("{name}={}", tidy(value)));
        let (formula, place) = (&self.formulas()[formula], settings.collect::<Vec<_>>().join(" "));
        let at = if place.is_empty() { String::new() } else { format!(" at `{place}`") };
        let failure = |cause: String, remedy: String| Error::new(ErrorKind::Domain, cause).remedy(remedy);
        if let Operation::Search(search, _) = graph.nodes[origin].operation {
            let cause = format!("{formula} has no value{at}, since its `{}` has none", search.name());
            return failure(cause, search.condition().to_owned());
        }
        let request = graph.request(origin, |id| id);
        let Some((request, bound)) = request.as_ref().and_then(|request| Some((request, request.broken_bound(value)?)))
        else {
            if let Some(condition) = request.as_ref().and_then(|request| request.entry.search()) {
                return failure(format!("{formula} has no value{at}"), condition.to_owned());
            }
            let remedy = "look for a division by zero, a root or logarithm of a negative number, or an extreme shape";
            return failure(format!("{formula} has no finite value{at}"), remedy.to_owned());
        };
        // A call or a definition may have handed the function other values than the point's.
        let is_derived = |&&(parameter, id): &&(&Parameter, Id)| {
            let is_own = |index: usize| self.parameters()[index].name == parameter.name;
            !matches!(graph.nodes[id].operation, Operation::Input(index) if is_own(index))
                && parameter.default != Some(value(id))
        };
        let derived =
            request.arguments.iter().filter(is_derived).map(|&(name, id)| format!(" {name}={}", tidy(value(id))));
        let remedy = match derived.collect::<String>() {
            derived if derived.is_empty() => format!("it needs {bound}"),
            derived => format!("{} gets{derived}, and needs {bound}", request.entry.function().name()),
        };
        let subject = if place.is_empty() { "the point" } else { &place };
        failure(format!("{subject} is outside the domain of {formula}"), remedy)
    }
}

fn finite_columns<'a>(points: &'a [Vec<f64>]) -> Vec<Cow<'a, [f64]>> {
    let finite_column = |values: &'a Vec<f64>| {
        // Counting runs on the vector unit, which a search that stops at the first does not.
        let infinities = values.iter().filter(|value| value.is_infinite()).count();
        if infinities > 0 { values.iter().copied().map(finite).collect() } else { Cow::from(values) }
    };
    points.iter().map(finite_column).collect()
}
