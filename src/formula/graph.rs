//! Formulas whose names are resolved, as a graph in which equal parts are one node.

use std::collections::HashMap;

use indexmap::IndexSet;

use super::closure::Closure;
use super::elementary::Unary;
use super::operator::{Binary, Search};
use crate::catalogue::{Entry, Request};

/// The place of a node. Its operands come before it.
pub(super) type Id = usize;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Operation {
    /// A constant, as the bits of its double, so that nodes can be hashed.
    Number(u64),
    Pi,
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
    /// A search at this depth of nesting. Its operands are a formula and two bounds, and for an endless sum
    /// the [pairs of its terms](super::series).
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
    /// What the unknown of each search is called.
    pub(super) unknown_names: HashMap<Id, String>,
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

    pub(super) fn constant(&self, id: Id) -> Option<f64> {
        if let Operation::Number(bits) = self.nodes[id].operation { Some(f64::from_bits(bits)) } else { None }
    }

    pub(super) fn unary(&mut self, unary: Unary, operand: Id) -> Id {
        self.add(Operation::Unary(unary), vec![operand])
    }

    pub(super) fn binary(&mut self, binary: Binary, left: Id, right: Id) -> Id {
        self.add(Operation::Binary(binary), vec![left, right])
    }

    /// A negated number is a number. No other operation is carried out here, since it would lose digits.
    pub(super) fn add(&mut self, operation: Operation, operands: Vec<Id>) -> Id {
        if operation == Operation::Unary(Unary::NEGATE)
            && let Some(value) = self.constant(operands[0])
        {
            return self.add(Operation::Number((-value).to_bits()), Vec::new());
        }
        let of = |operands: &[Id]| operands.iter().fold(0, |bits, &id| bits | self.unknowns[id]);
        let unknowns = match operation {
            Operation::Unknown(depth) => 1 << depth,
            // A search binds its own unknown in its formula, but not in its bounds.
            Operation::Search(_, depth) => (of(&operands) & !(1 << depth)) | of(&operands[1..3]),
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
}
