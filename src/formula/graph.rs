//! Formulas whose names are resolved, as a graph in which equal parts are one node.

use indexmap::IndexSet;

use super::operator::{Binary, Search, Unary};
use super::scope::Closure;
use crate::catalogue::{Entry, Request};

/// The place of a node. Its operands come before it.
pub(super) type Id = usize;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Operation {
    /// A constant, as the bits of its double, so that nodes can be hashed.
    Number(u64),
    /// A coordinate of the point.
    Input(usize),
    /// The unknown of the search at this depth of nesting.
    Unknown(u32),
    Unary(Unary),
    Binary(Binary),
    /// Its operands are a condition, the value if that holds, and the value if not.
    If,
    /// A function of the catalogue, with the place, in each of its inputs, of the parameter that gives that input.
    Function(Entry, Vec<usize>),
    /// A closure, by its place among the graph's closures.
    Closure(usize),
    /// A search at this depth of nesting. Its operands are a formula and two bounds.
    Search(Search, u32),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Node {
    pub(super) operation: Operation,
    pub(super) operands: Vec<Id>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Graph {
    pub(super) nodes: IndexSet<Node>,
    /// For each node, one bit for each depth whose unknown it depends on.
    unknowns: Vec<u32>,
    pub(super) closures: Vec<Closure>,
}

/// An infinity must not turn finite again in a later step.
#[inline]
pub(super) fn finite(value: f64) -> f64 {
    if value.is_finite() { value } else { f64::NAN }
}

impl Graph {
    /// The deepest nesting of searches that the bits can tell apart.
    pub(super) const MOST_DEPTH: u32 = u32::BITS;

    pub(super) fn number(&mut self, value: f64) -> Id {
        self.add(Operation::Number(finite(value).to_bits()), Vec::new())
    }

    /// An operation on numbers alone is carried out at once.
    pub(super) fn add(&mut self, operation: Operation, operands: Vec<Id>) -> Id {
        let number = |&id: &Id| {
            if let Operation::Number(bits) = self.nodes[id].operation { Some(f64::from_bits(bits)) } else { None }
        };
        match (&operation, operands.iter().map(number).collect::<Option<Vec<f64>>>().as_deref()) {
            (Operation::Unary(unary), Some(&[value])) => return self.number(unary.function()(value)),
            (Operation::Binary(binary), Some(&[left, right])) => return self.number(binary.apply(left, right)),
            _ => {}
        }
        let of = |operands: &[Id]| operands.iter().fold(0, |bits, &id| bits | self.unknowns[id]);
        let unknowns = match operation {
            Operation::Unknown(depth) => 1 << depth,
            // A search binds its own unknown in its formula, but not in its bounds.
            Operation::Search(_, depth) => (of(&operands[..1]) & !(1 << depth)) | of(&operands[1..]),
            _ => of(&operands),
        };
        let (id, is_new) = self.nodes.insert_full(Node { operation, operands });
        if is_new {
            self.unknowns.push(unknowns);
        }
        id
    }

    pub(super) fn closure(&mut self, closure: &Closure, operands: Vec<Id>) -> Id {
        let known = self.closures.iter().position(|known| std::sync::Arc::ptr_eq(&known.body, &closure.body));
        let index = known.unwrap_or_else(|| {
            self.closures.push(closure.clone());
            self.closures.len() - 1
        });
        self.add(Operation::Closure(index), operands)
    }

    /// The node of the unknown of a search that the graph has at this `depth`.
    pub(super) fn unknown(&self, depth: u32) -> Id {
        self.nodes
            .get_index_of(&Node { operation: Operation::Unknown(depth), operands: Vec::new() })
            .unwrap_or_default()
    }

    pub(super) fn depends_on_unknown(&self, id: Id, depth: u32) -> bool {
        self.unknowns[id] & (1 << depth) != 0
    }

    /// The function of the catalogue at `id`, if it is one. `column` tells where each operand is held.
    pub(super) fn request(&self, id: Id, column: impl Fn(Id) -> usize) -> Option<Request> {
        let Node { operation: Operation::Function(entry, choices), operands } = &self.nodes[id] else { return None };
        let parameters = entry.function().inputs().zip(choices).map(|(input, &choice)| input[choice]);
        Some(Request { entry: *entry, arguments: parameters.zip(operands.iter().map(|&id| column(id))).collect() })
    }

    /// Whether it calls a function of the catalogue that is a search itself.
    pub(super) fn calls_search(&self) -> bool {
        self.nodes
            .iter()
            .any(|node| matches!(node.operation, Operation::Function(entry, _) if entry.search().is_some()))
    }

    /// Whether the form of `output` rules out a narrow peak or a fast oscillation along the inputs that are `varying`.
    ///
    /// The catalogue's functions have none. Nor have sums of their products, or products of quotients and powers.
    pub(super) fn is_smooth(&self, output: Id, varying: &[usize]) -> bool {
        let mut varies = Vec::with_capacity(output + 1);
        for Node { operation, operands } in self.nodes.iter().take(output + 1) {
            varies.push(match operation {
                Operation::Input(index) => varying.contains(index),
                Operation::Unknown(_) => true,
                _ => operands.iter().any(|&id| varies[id]),
            });
        }
        let (mut has_sum, mut has_pole_or_power) = (false, false);
        let mut is_used = vec![false; output + 1];
        is_used[output] = true;
        for id in (0..=output).rev().filter(|&id| varies[id]) {
            if !is_used[id] {
                continue;
            }
            let Node { operation, operands } = &self.nodes[id];
            operands.iter().for_each(|&operand| is_used[operand] = true);
            match operation {
                Operation::Binary(Binary::Add | Binary::Subtract) => has_sum = true,
                Operation::Binary(Binary::Divide) => has_pole_or_power |= varies[operands[1]],
                Operation::Binary(Binary::Power) => has_pole_or_power = true,
                Operation::Unary(Unary::NEGATE) | Operation::Binary(Binary::Multiply) => {}
                Operation::Unary(_) | Operation::Binary(_) | Operation::If | Operation::Closure(_) => return false,
                _ => {}
            }
        }
        !(has_sum && has_pole_or_power)
    }
}
