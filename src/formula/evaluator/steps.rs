//! Formulas as a list of elementary steps, for a program that lacks the catalogue.
//!
//! What is not elementary, such as a function of the catalogue or a root, is a special value. That program must get
//! it from a table, which [`Steps::special_values`] can fill.

use super::Evaluator;
use crate::formula::graph::{Id, Node, Operation};
use crate::formula::operator::Binary;
use crate::formula::program::Program;

#[derive(Clone, Debug)]
pub(crate) enum Step {
    Number(f64),
    /// A parameter, by its place among the evaluator's.
    Parameter(usize),
    /// A special value, by its place among them.
    Special(usize),
    /// A named operation on the results of earlier steps.
    Operation(&'static str, Vec<usize>),
}

#[derive(Clone, Debug)]
pub(crate) struct Steps {
    pub(crate) list: Vec<Step>,
    /// The step that gives each formula.
    pub(crate) results: Vec<usize>,
    pub(crate) special_count: usize,
    specials: Program,
}

impl Evaluator {
    /// Its formulas as steps.
    pub(crate) fn steps(&self) -> Steps {
        let (graph, outputs) = (&self.0.graph, &self.0.outputs);
        let mut is_needed = vec![false; graph.nodes.len()];
        outputs.iter().for_each(|&id| is_needed[id] = true);
        for (id, node) in graph.nodes.iter().enumerate().rev() {
            if is_needed[id] && elementary_name(&node.operation).is_some() {
                node.operands.iter().for_each(|&operand| is_needed[operand] = true);
            }
        }
        let needed: Vec<Id> = (0..graph.nodes.len()).filter(|&id| is_needed[id]).collect();
        let places = |ids: &[Id]| ids.iter().map(|id| needed.partition_point(|earlier| earlier < id)).collect();
        let (mut list, mut specials) = (Vec::new(), Vec::new());
        for &id in &needed {
            let Node { operation, operands } = &graph.nodes[id];
            list.push(match (operation, elementary_name(operation)) {
                (&Operation::Number(bits), _) => Step::Number(f64::from_bits(bits)),
                (Operation::Pi, _) => Step::Number(std::f64::consts::PI),
                (&Operation::Input(index), _) => Step::Parameter(index),
                (_, Some(name)) => Step::Operation(name, places(operands)),
                (_, None) => {
                    specials.push(id);
                    Step::Special(specials.len() - 1)
                }
            });
        }
        Steps {
            list,
            results: places(outputs),
            special_count: specials.len(),
            specials: Program::new(graph, &specials, self.0.program.inputs.clone()),
        }
    }
}

impl Steps {
    /// A column for each special value, from one for each parameter; NaN outside the domain.
    pub(crate) fn special_values(&self, points: &[Vec<f64>]) -> Vec<Vec<f64>> {
        self.specials.values(points)
    }
}

fn elementary_name(operation: &Operation) -> Option<&'static str> {
    match operation {
        Operation::Unary(unary) => unary.get().is_on_pages.then_some(unary.get().name),
        Operation::Binary(Binary::Bessel(_) | Binary::Legendre(_)) => None,
        // The sign of a difference must not pass for that of a negation.
        Operation::Binary(Binary::Subtract) => Some("-"),
        Operation::Binary(binary) => Some(binary.symbol().trim()),
        Operation::If => Some("if"),
        _ => None,
    }
}
