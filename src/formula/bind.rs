//! Gives each name of an expression its meaning, and so turns it into nodes of a graph.
//!
//! A name is, in this order: the unknown of a search or an argument of a call around it; a coordinate of the point
//! or a definition; a function of the catalogue; a parameter with a default; π or `inf`. A definition is read where it is
//! used, so it sees the unknowns and arguments there.

use std::collections::HashMap;

use indexmap::IndexSet;

use super::expression::Expression;
use super::graph::{Graph, Id, Operation};
use super::operator::{Binary, Search};
use super::scope::{Definition, Scope};
use super::unknown::{Missing, unknown_parameter};
use super::{misuse, series};
use crate::catalogue::{self, Entry, Input, Parameter};
use crate::error::{Error, Result, excerpt};
use crate::limits::Limit;

/// Calls within definitions can multiply a short text into more parts than memory holds.
const MOST_PARTS: usize = 2_000_000;

/// What formulas take from outside.
#[derive(Clone, Debug, Default)]
pub(super) struct Uses {
    pub(super) functions: IndexSet<Entry>,
    pub(super) definitions: IndexSet<String>,
    /// The quantities that functions take from the point, whether it has them or not.
    pub(super) inputs: Vec<Input>,
    /// The names that are read from the point, whether it has them or not.
    pub(super) names: IndexSet<String>,
    /// The names that a function takes as its parameters, from wherever.
    pub(super) taken: IndexSet<&'static str>,
    /// The names of unknowns.
    pub(super) unknowns: IndexSet<String>,
    pub(super) defaults: Vec<&'static Parameter>,
    pub(super) missing: Vec<Missing>,
}

/// The names that a search or a call adds. The first layer is the point.
struct Layer {
    outer: usize,
    /// The number of searches around it.
    depth: u32,
    bindings: Vec<Binding>,
}

/// The unknown of a search, or an argument of a call.
struct Binding {
    name: String,
    node: Id,
    /// An argument that nothing uses is an error.
    is_used: bool,
}

/// The layers from which a function takes its parameters. Without a call, both are the same.
#[derive(Clone, Copy)]
struct CallLayers {
    /// The layer of the call's arguments.
    inner: usize,
    /// The layer in which the call stands.
    outer: usize,
}

/// The outermost layer, whose names are the point's coordinates and the scope's definitions.
const POINT: usize = 0;

pub(super) struct Binder<'a> {
    graph: &'a mut Graph,
    scope: &'a Scope,
    /// The names of the point's coordinates.
    given: &'a [&'a str],
    pub(super) uses: Uses,
    layers: Vec<Layer>,
    /// The node of each definition that has been read in a layer.
    known: HashMap<(usize, String), Id>,
    /// The definitions that are being read, the innermost last.
    open: Vec<String>,
    /// The number of expressions around the one that is being bound.
    nesting: u64,
    /// The number of expressions bound so far.
    parts: usize,
}

impl<'a> Binder<'a> {
    pub(super) fn new(graph: &'a mut Graph, scope: &'a Scope, given: &'a [&'a str]) -> Self {
        let layers = vec![Layer { outer: POINT, depth: 0, bindings: Vec::new() }];
        let (uses, known, open) = Default::default();
        Self { graph, scope, given, uses, layers, known, open, nesting: 0, parts: 0 }
    }

    /// A name that has no value is no error yet: it is NaN, and is listed in [`Uses::missing`].
    pub(super) fn formula(&mut self, expression: &Expression) -> Result<Id> {
        let id = self.bind(expression, POINT)?;
        misuse::check(self.graph, id)?;
        Ok(id)
    }

    fn bind(&mut self, expression: &Expression, layer: usize) -> Result<Id> {
        // One level of brackets makes up to this many levels of an expression.
        const LEVELS_PER_BRACKET: u64 = 6;
        Limit::FormulaNesting.check(self.nesting / LEVELS_PER_BRACKET)?;
        self.parts += 1;
        if self.parts > MOST_PARTS {
            return Err(
                Error::input("the definitions call each other too often").remedy("use fewer calls within calls")
            );
        }
        self.nesting += 1;
        let id = self.bind_parts(expression, layer);
        self.nesting -= 1;
        id
    }

    fn bind_each(&mut self, parts: &[Expression], layer: usize) -> Result<Vec<Id>> {
        parts.iter().map(|part| self.bind(part, layer)).collect()
    }

    fn bind_parts(&mut self, expression: &Expression, layer: usize) -> Result<Id> {
        let (operation, parts) = match expression {
            Expression::Number(value, _) => return Ok(self.graph.number(*value)),
            Expression::Name(name) => return self.name(name, layer),
            Expression::Brackets(inner) => return self.bind(inner, layer),
            Expression::Chain(first, rest) => {
                return self.chain(first, rest.iter().map(|(binary, next)| (*binary, next)), layer);
            }
            Expression::Quotient(quotient, inner) => {
                let angle = self.bind(inner, layer)?;
                let dividend = match quotient.dividend {
                    Some(wave) => self.graph.unary(wave, angle),
                    None => self.graph.number(1.0),
                };
                let divisor = self.graph.unary(quotient.divisor, angle);
                return Ok(self.graph.binary(Binary::Divide, dividend, divisor));
            }
            Expression::Fold(binary, parts) if parts.len() == 1 => {
                let (right_angle, m) = (self.graph.number(90.0), self.bind(&parts[0], layer)?);
                return Ok(self.graph.binary(*binary, right_angle, m));
            }
            Expression::Fold(binary, parts) => {
                return self.chain(&parts[0], parts[1..].iter().map(|next| (*binary, next)), layer);
            }
            Expression::Condition(first, rest) => return self.condition(first, rest, layer),
            Expression::Call(name, arguments) => return self.call(name, arguments, layer),
            Expression::Search(search, unknown, parts) => return self.search(*search, unknown, parts, layer),
            Expression::Unary(unary, inner) => (Operation::Unary(*unary), std::slice::from_ref(&**inner)),
            Expression::Factor(parts) => (Operation::Binary(Binary::Multiply), &parts[..]),
            Expression::Power(parts, _) => (Operation::Binary(Binary::Power), &parts[..]),
            Expression::If(parts) => (Operation::If, &parts[..]),
        };
        let operands = self.bind_each(parts, layer)?;
        Ok(self.graph.add(operation, operands))
    }

    fn chain<'e>(
        &mut self,
        first: &Expression,
        rest: impl Iterator<Item = (Binary, &'e Expression)>,
        layer: usize,
    ) -> Result<Id> {
        let mut left = self.bind(first, layer)?;
        for (binary, next) in rest {
            let right = self.bind(next, layer)?;
            left = self.graph.binary(binary, left, right);
        }
        Ok(left)
    }

    fn condition(&mut self, first: &Expression, rest: &[(Binary, Expression)], layer: usize) -> Result<Id> {
        let (mut left, mut all_hold) = (self.bind(first, layer)?, self.graph.number(1.0));
        for (comparison, next) in rest {
            let right = self.bind(next, layer)?;
            let holds = self.graph.binary(*comparison, left, right);
            (left, all_hold) = (right, self.graph.binary(Binary::Multiply, all_hold, holds));
        }
        Ok(all_hold)
    }

    fn search(&mut self, search: Search, unknown: &str, parts: &[Expression; 3], layer: usize) -> Result<Id> {
        let depth = self.layers[layer].depth;
        if depth >= Graph::MOST_DEPTH {
            Limit::FormulaWork.check(u64::MAX)?;
        }
        self.uses.unknowns.insert(unknown.to_owned());
        let node = self.graph.add(Operation::Unknown(depth), Vec::new());
        let bindings = vec![Binding { name: unknown.to_owned(), node, is_used: false }];
        self.layers.push(Layer { outer: layer, depth: depth + 1, bindings });
        let body = self.bind(&parts[0], self.layers.len() - 1)?;
        let bounds = [self.bind(&parts[1], layer)?, self.bind(&parts[2], layer)?];
        let known = self.graph.nodes.len();
        let id = match search {
            Search::Sum => series::sum(self.graph, depth, body, bounds),
            _ => self.graph.add(Operation::Search(search, depth), vec![body, bounds[0], bounds[1]]),
        };
        // An endless sum copies its formula.
        self.parts += self.graph.nodes.len() - known;
        self.graph.unknown_names.insert(id, unknown.to_owned());
        Ok(id)
    }

    /// The innermost layer, from `layer` outward, that gives `name` a value.
    fn layer_of(&self, name: &str, mut layer: usize) -> Option<usize> {
        while layer != POINT && self.layers[layer].bindings.iter().all(|binding| binding.name != name) {
            layer = self.layers[layer].outer;
        }
        (layer != POINT || self.given.contains(&name) || self.scope.defines(name)).then_some(layer)
    }

    /// The value that `name` has as seen from `layer`, if it is given one.
    fn value(&mut self, name: &str, layer: usize) -> Result<Option<Id>> {
        let Some(holder) = self.layer_of(name, layer) else { return Ok(None) };
        if let Some(binding) = self.layers[holder].bindings.iter_mut().find(|binding| binding.name == name) {
            binding.is_used = true;
            return Ok(Some(binding.node));
        }
        match self.given.iter().position(|given| *given == name) {
            Some(index) => {
                self.uses.names.insert(name.to_owned());
                Ok(Some(self.graph.add(Operation::Input(index), Vec::new())))
            }
            None => self.definition(name, layer).map(Some),
        }
    }

    fn name(&mut self, name: &str, layer: usize) -> Result<Id> {
        if let Some(id) = self.value(name, layer)? {
            return Ok(id);
        }
        match Entry::named(name) {
            Some(entry) => self.function(entry, name, CallLayers { inner: layer, outer: layer }),
            None if name == "pi" || name == "π" => Ok(self.graph.add(Operation::Pi, Vec::new())),
            None if name == "inf" => Ok(self.graph.add(Operation::Number(f64::INFINITY.to_bits()), Vec::new())),
            None => Ok(self.absent(name)),
        }
    }

    /// The default of a name that nothing gives a value, or else NaN.
    fn absent(&mut self, name: &str) -> Id {
        self.uses.names.insert(name.to_owned());
        let default = catalogue::parameter(name).ok().and_then(|parameter| parameter.default);
        if default.is_none() {
            self.uses.missing.push(Missing::Name(name.to_owned(), self.open.last().cloned()));
        }
        self.graph.number(default.unwrap_or(f64::NAN))
    }

    fn definition(&mut self, name: &str, layer: usize) -> Result<Id> {
        if let Some(start) = self.open.iter().position(|open| open == name) {
            let circle = format!("{} → {name}", self.open[start..].join(" → "));
            return Err(Error::input(format!("the definitions go round in a circle: {circle}"))
                .remedy("give one of them a value, or solve for it with `root`"));
        }
        let key = (layer, name.to_owned());
        if let Some(&id) = self.known.get(&key) {
            return Ok(id);
        }
        self.uses.definitions.insert(name.to_owned());
        let missing = self.uses.missing.len();
        self.open.push(name.to_owned());
        let id = match self.scope.definition(name) {
            Some(Definition::Formula(_, expression)) => self.bind(expression, layer)?,
            Some(Definition::Closure(closure)) => {
                let operands = closure.parameters.iter().map(|name| self.name(name, layer)).collect::<Result<_>>()?;
                self.graph.closure(closure, operands)
            }
            None => self.absent(name),
        };
        self.open.pop();
        // What it lacks must be listed again wherever it is used.
        if self.uses.missing.len() == missing {
            self.known.insert(key, id);
        }
        Ok(id)
    }

    fn call(&mut self, name: &str, arguments: &[(String, Expression)], layer: usize) -> Result<Id> {
        let mut bindings = Vec::new();
        for (name, value) in arguments {
            bindings.push(Binding { name: name.clone(), node: self.bind(value, layer)?, is_used: false });
        }
        self.layers.push(Layer { outer: layer, depth: self.layers[layer].depth, bindings });
        let inner = self.layers.len() - 1;
        let (id, parameters) = match Entry::named(name) {
            _ if self.scope.defines(name) => (self.definition(name, inner)?, Vec::new()),
            Some(entry) => {
                let id = self.function(entry, name, CallLayers { inner, outer: layer })?;
                (id, entry.function().inputs().flatten().copied().collect())
            }
            None => {
                let defined = self.scope.definitions().map(|(name, _)| name);
                return Err(Error::unknown(
                    "function",
                    name,
                    defined.chain(catalogue::function_names().map(|name| name as &str)),
                ));
            }
        };
        let Some(unused) = self.layers[inner].bindings.iter().find(|binding| !binding.is_used) else { return Ok(id) };
        if parameters.is_empty() {
            return Err(Error::input(format!("`{}` does not use `{}`", excerpt(name), excerpt(&unused.name)))
                .remedy("leave it out of the call"));
        }
        Err(unknown_parameter(&unused.name, &[], &parameters).about(excerpt(name)))
    }

    /// The node of a function of the catalogue, whose name the formula has `written` so.
    fn function(&mut self, entry: Entry, written: &str, layers: CallLayers) -> Result<Id> {
        self.uses.functions.insert(entry);
        let (mut choices, mut operands) = (Vec::new(), Vec::new());
        for input in entry.function().inputs() {
            let (choice, operand) = match self.choose(input, layers.inner)? {
                Some(choice) => (choice, self.argument(input[choice].name, layers)?),
                None => self.absent_input(input, entry, written),
            };
            self.record_input(input, input[choice], layers.inner)?;
            choices.push(choice);
            operands.push(operand);
        }
        Ok(self.graph.add(Operation::Function(entry, choices), operands))
    }

    /// For an `input` that nothing gives a value: the place of its parameter that has a default, and that default.
    /// Without one the value is NaN, and the input is listed as missing.
    fn absent_input(&mut self, input: Input, entry: Entry, written: &str) -> (usize, Id) {
        for (choice, &parameter) in input.iter().enumerate() {
            if let Some(default) = parameter.default {
                self.uses.defaults.push(parameter);
                return (choice, self.graph.number(default));
            }
        }
        self.uses.missing.push(Missing::Input(input, entry, written.to_owned()));
        (0, self.graph.number(f64::NAN))
    }

    /// Notes that a function in `layer` takes `input` as the parameter `chosen`.
    ///
    /// # Errors
    /// If the point gives the same quantity by another parameter too, and nothing reads that one.
    fn record_input(&mut self, input: Input, chosen: &Parameter, layer: usize) -> Result<()> {
        let holder = self.layer_of(chosen.name, layer);
        if holder == Some(POINT) {
            for rival in input {
                if self.given.contains(&rival.name) && !self.uses.names.contains(rival.name) {
                    return Err(same_quantity(rival, chosen));
                }
            }
        }
        let is_from_point = holder.is_none_or(|holder| holder == POINT) && !self.scope.defines(chosen.name);
        if is_from_point && !self.uses.inputs.contains(&input) {
            self.uses.inputs.push(input);
        }
        self.uses.taken.extend(input.iter().map(|parameter| parameter.name));
        Ok(())
    }

    /// The place of that parameter of `input` which the innermost layer gives.
    fn choose(&self, input: Input, layer: usize) -> Result<Option<usize>> {
        let holder = |choice: usize| self.layer_of(input[choice].name, layer);
        let Some(innermost) = (0..input.len()).filter_map(holder).max() else { return Ok(None) };
        let mut rivals: Vec<usize> = (0..input.len()).filter(|&choice| holder(choice) == Some(innermost)).collect();
        // In `eps=sqrt(m)` one of the two serves to define the other, which then counts outside of that definition.
        let is_defined = |choice: usize| innermost == POINT && self.scope.defines(input[choice].name);
        if let [one, other] = rivals[..]
            && is_defined(one) != is_defined(other)
        {
            let is_in_definition = self.open.iter().any(|open| input.iter().any(|rival| rival.name == open));
            rivals.retain(|&choice| is_defined(choice) != is_in_definition);
        }
        match rivals[..] {
            [one, other, ..] => Err(same_quantity(input[one], input[other])),
            _ => Ok(rivals.first().copied()),
        }
    }

    /// A parameter that a call leaves out is the point's. Only if its definition lacks something there does it
    /// see the call's arguments, as `cos_alpha=B/2C` must in `H1(phi_k=30, a=1)`.
    fn argument(&mut self, name: &str, CallLayers { inner, outer }: CallLayers) -> Result<Id> {
        if self.layer_of(name, inner) != Some(inner) {
            let before = self.uses.clone();
            let value = self.value(name, outer)?;
            let lacks_nothing = self.uses.missing.len() == before.missing.len();
            if let Some(id) = value
                && (inner == outer || lacks_nothing)
            {
                return Ok(id);
            }
            self.uses = before;
        }
        self.name(name, inner)
    }
}

fn same_quantity(one: &Parameter, other: &Parameter) -> Error {
    Error::input(format!("`{one}` and `{other}` give the same quantity")).remedy("give only one of them")
}
