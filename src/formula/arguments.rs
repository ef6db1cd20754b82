//! The arguments that a formula hands to the catalogue's functions at one point.

use std::collections::HashSet;

use super::Formula;
use super::bind::Binder;
use super::graph::{Graph, Id, Operation};
use super::operator::Search;
use super::program::Program;
use crate::catalogue::Function;
use crate::limits::Limit;

/// The calls and searches that are looked at in one formula. Each costs an evaluation.
const MOST_VISITS: usize = 24;

/// A function of the catalogue, with the name and value of each of its parameters. A value may be NaN.
#[derive(Clone, Debug)]
pub(crate) struct Arguments {
    pub(crate) function: &'static Function,
    pub(crate) values: Vec<(&'static str, f64)>,
}

impl Formula {
    /// Its first calls, the outermost first. The unknown of a `root` or an `argmin` has the value that is found
    /// for it, and that of an `integral` the middle of its bounds.
    pub(crate) fn arguments_at(&self, names: &[&str], point: &[f64]) -> Vec<Arguments> {
        let mut graph = Graph::default();
        let mut known = Vec::new();
        for (index, &value) in point.iter().enumerate() {
            known.push((graph.add(Operation::Input(index), Vec::new()), value));
        }
        let Ok(output) = Binder::new(&mut graph, &self.scope, names).formula(&self.expression) else {
            return Vec::new();
        };
        let mut finder = CallFinder { graph: &graph, calls: Vec::new(), visits: 0 };
        finder.visit(output, &known);
        finder.calls
    }
}

/// Walks down a graph, and collects its calls of the catalogue.
struct CallFinder<'a> {
    graph: &'a Graph,
    calls: Vec<Arguments>,
    visits: usize,
}

impl CallFinder<'_> {
    /// `known` has the values of the inputs, and of the unknowns of the searches around `start`.
    fn visit(&mut self, start: Id, known: &[(Id, f64)]) {
        let (graph, mut pending, mut seen) = (self.graph, vec![start], HashSet::new());
        while let Some(id) = pending.pop().filter(|_| self.visits < MOST_VISITS) {
            if !seen.insert(id) {
                continue;
            }
            let node = &graph.nodes[id];
            if let Operation::Search(search, depth) = node.operation {
                self.visits += 1;
                let value = match search {
                    Search::Integral | Search::Sum => {
                        self.values(&node.operands[1..3], known).iter().sum::<f64>() / 2.0
                    }
                    Search::Root | Search::Argmin => self.values(&[id], known)[0],
                };
                let unknown = graph.unknown(depth);
                let outer = known.iter().copied().filter(|&(id, _)| id != unknown);
                self.visit(node.operands[0], &outer.chain([(unknown, value)]).collect::<Vec<_>>());
                continue;
            }
            if let Some(request) = graph.request(id, |id| id) {
                self.visits += 1;
                let names = request.arguments.iter().map(|(parameter, _)| parameter.name);
                let values = names.zip(self.values(&node.operands, known)).collect();
                self.calls.push(Arguments { function: request.entry.function(), values });
            }
            pending.extend(node.operands.iter().rev());
        }
    }

    fn values(&self, nodes: &[Id], known: &[(Id, f64)]) -> Vec<f64> {
        let program = Program::new(self.graph, nodes, known.iter().map(|&(id, _)| id).collect());
        if program.least_work() > Limit::FormulaWork.get() {
            return vec![f64::NAN; nodes.len()];
        }
        let inputs: Vec<Vec<f64>> = known.iter().map(|&(_, value)| vec![value]).collect();
        program.values(&inputs).iter().map(|column| column[0]).collect()
    }
}
