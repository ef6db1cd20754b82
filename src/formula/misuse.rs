//! Refuses formulas that can be evaluated, but not as they were meant: radians in `sin`, and `inf` as a number.

use std::collections::HashMap;

use super::elementary::Unary;
use super::graph::{Graph, Id, Node, Operation};
use super::operator::{Binary, Search};
use crate::error::{Error, Result};

/// The searches that are followed in one formula. Nested definitions can multiply them without end.
const MOST_SEARCHES: usize = 10_000;

pub(super) fn check(graph: &Graph, output: Id) -> Result<()> {
    let is_infinite = |id: &Id| graph.constant(*id).is_some_and(f64::is_infinite);
    let misuses_infinity = |node: &Node| match node.operation {
        Operation::Search(Search::Integral | Search::Sum, _) => is_infinite(&node.operands[0]),
        _ => node.operands.iter().any(is_infinite),
    };
    if is_infinite(&output) || graph.nodes.iter().any(misuses_infinity) {
        return Err(Error::input("`inf` can only be a bound of `integral` or `sum`").remedy("write a large number"));
    }
    let has_radians = |node: &Node| matches!(node.operation, Operation::Pi | Operation::Unary(Unary::RAD));
    if graph.nodes.iter().any(has_radians) {
        Angles { graph, unknowns: HashMap::new(), searches: 0 }.power_of_pi(output)?;
    }
    Ok(())
}

/// Tells radians by their factor π, which `rad` brings and `deg` takes away.
struct Angles<'a> {
    graph: &'a Graph,
    /// The power of π in each unknown, which is that of its bounds.
    unknowns: HashMap<Id, i32>,
    searches: usize,
}

impl Angles<'_> {
    /// The highest power of π among the terms of `output`.
    fn power_of_pi(&mut self, output: Id) -> Result<i32> {
        let mut powers: HashMap<Id, i32> = self.unknowns.clone();
        let mut pending = vec![output];
        while let Some(&id) = pending.last() {
            let Node { operation, operands } = &self.graph.nodes[id];
            let read = if matches!(operation, Operation::Search(..)) { &operands[1..3] } else { operands };
            let known: Option<Vec<i32>> = read.iter().map(|operand| powers.get(operand).copied()).collect();
            match known {
                _ if powers.contains_key(&id) => drop(pending.pop()),
                Some(known) => drop(powers.insert(id, self.of_node(id, &known)?)),
                None => pending.extend(read),
            }
        }
        Ok(powers[&output])
    }

    fn of_node(&mut self, id: Id, operands: &[i32]) -> Result<i32> {
        let (node, highest) = (&self.graph.nodes[id], operands.iter().copied().max().unwrap_or(0));
        Ok(match node.operation {
            Operation::Unary(Unary::SIN | Unary::COS) | Operation::Binary(Binary::Legendre(_)) if operands[0] == 1 => {
                return Err(Error::input("angles are in degrees, but a function of an angle gets radians here")
                    .remedy("write sin(90) for sin(pi/2), or put `deg(…)` around the radians"));
            }
            Operation::Pi => 1,
            Operation::Unary(Unary::RAD) => highest.saturating_add(1),
            Operation::Unary(Unary::DEG) => highest.saturating_sub(1),
            Operation::Binary(Binary::Multiply) => operands[0].saturating_add(operands[1]),
            Operation::Binary(Binary::Divide) => operands[0].saturating_sub(operands[1]),
            Operation::Unary(Unary::NEGATE | Unary::ABS)
            | Operation::Binary(Binary::Add | Binary::Subtract | Binary::Min | Binary::Max)
            | Operation::If => highest,
            Operation::Search(search, depth) if self.searches < MOST_SEARCHES => {
                self.searches += 1;
                let outer = self.unknowns.clone();
                self.unknowns.insert(self.graph.unknown(depth), highest);
                self.power_of_pi(node.operands[0])?;
                self.unknowns = outer;
                if matches!(search, Search::Root | Search::Argmin) { highest } else { 0 }
            }
            _ => 0,
        })
    }
}
