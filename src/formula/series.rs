//! Puts a sum into a graph. An endless one runs upward, and gets a second formula: the *pairs* of its terms.
//!
//! Its far terms are summed as an integral, which needs values between the whole numbers. (−1)^k has none, but it is the
//! same at every second k. So the pairs are f(k) + f(k + 1), in which each negative base gives the sign that it gives
//! at the sum's first two terms.

use std::collections::HashMap;

use super::elementary::Unary;
use super::graph::{Graph, Id, Node, Operation};
use super::operator::{Binary, Comparison, Search};

/// The sum of `term` between two `bounds`, over the unknown at this `depth`.
pub(super) fn sum(graph: &mut Graph, depth: u32, term: Id, [first, last]: [Id; 2]) -> Id {
    let (unknown, one) = (graph.unknown(depth), graph.number(1.0));
    let is_endless = graph.constant(last) == Some(f64::INFINITY);
    if graph.constant(first) == Some(f64::NEG_INFINITY) {
        let negated = graph.unary(Unary::NEGATE, unknown);
        let mirrored = substitute(graph, depth, term, negated, None)[&term];
        let endless = graph.unary(Unary::NEGATE, first);
        if !is_endless {
            let start = graph.unary(Unary::NEGATE, last);
            return sum(graph, depth, mirrored, [start, endless]);
        }
        let zero = graph.number(0.0);
        let (below, above) = (sum(graph, depth, mirrored, [one, endless]), sum(graph, depth, term, [zero, endless]));
        return graph.binary(Binary::Add, below, above);
    }
    let mut operands = vec![term, first, last];
    if is_endless && graph.constant(first) != Some(f64::INFINITY) {
        let start = graph.unary(Unary::CEIL, first);
        let places =
            [(unknown, start), (graph.binary(Binary::Add, unknown, one), graph.binary(Binary::Add, start, one))];
        let [even, odd] = places.map(|(place, whole)| {
            let at_whole = substitute(graph, depth, term, whole, None);
            substitute(graph, depth, term, place, Some(&at_whole))[&term]
        });
        operands.push(graph.binary(Binary::Add, even, odd));
    }
    graph.add(Operation::Search(Search::Sum, depth), operands)
}

/// What each node up to `top` becomes with `place` for the unknown. With `signs`, a power takes its sign from the
/// exponent that those give.
fn substitute(graph: &mut Graph, depth: u32, top: Id, place: Id, signs: Option<&HashMap<Id, Id>>) -> HashMap<Id, Id> {
    let mut new = HashMap::from([(graph.unknown(depth), place)]);
    let mut pending = vec![top];
    while let Some(&id) = pending.last() {
        let Node { operation, operands } = graph.nodes[id].clone();
        if new.contains_key(&id) || !graph.depends_on_unknown(id, depth) {
            new.entry(id).or_insert(id);
            pending.pop();
            continue;
        }
        let Some(replaced) = operands.iter().map(|operand| new.get(operand).copied()).collect::<Option<Vec<Id>>>()
        else {
            pending.extend(operands);
            continue;
        };
        let node = match (&operation, signs) {
            (Operation::Binary(Binary::Power), Some(signs)) if graph.depends_on_unknown(operands[1], depth) => {
                signed_power(graph, replaced[0], replaced[1], signs[&operands[1]])
            }
            _ => graph.add(operation, replaced),
        };
        new.insert(id, node);
    }
    new
}

/// |base|^exponent, times (−1)^`whole_exponent` if the base is negative.
fn signed_power(graph: &mut Graph, base: Id, exponent: Id, whole_exponent: Id) -> Id {
    let [minus_one, zero, one] = [-1.0, 0.0, 1.0].map(|number| graph.number(number));
    let (size, is_negative) =
        (graph.unary(Unary::ABS, base), graph.binary(Binary::Compare(Comparison::Less), base, zero));
    let (power, of_negative) =
        (graph.binary(Binary::Power, size, exponent), graph.binary(Binary::Power, minus_one, whole_exponent));
    let sign = graph.add(Operation::If, vec![is_negative, of_negative, one]);
    graph.binary(Binary::Multiply, sign, power)
}
