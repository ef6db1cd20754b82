//! Formulas as a list of elementary steps, for a program that lacks the catalogue.
//!
//! What is not elementary, such as a function of the catalogue or a root, is a special value. That program must get
//! it from a table, which [`Steps::special_values`] can fill.

use super::Evaluator;
use crate::formula::graph::{Id, Node, Operation};
use crate::formula::operator::Binary;
use crate::formula::program::{Program, Work};

/// The functions of one number that count as elementary.
const ELEMENTARY: [&str; 23] = [
    "−", "sqrt", "abs", "exp", "ln", "log10", "sin", "cos", "tan", "cot", "asin", "acos", "atan", "rad", "deg", "sinh",
    "cosh", "tanh", "asinh", "acosh", "atanh", "floor", "sign",
];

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
    /// Whether the form of every special value rules out a narrow peak.
    pub(crate) is_smooth: bool,
    pub(crate) special_count: usize,
    specials: Program,
}

impl Evaluator {
    /// Its formulas as steps. `varying` are the parameters along which smoothness matters.
    pub(crate) fn steps(&self, varying: &[usize]) -> Steps {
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
            is_smooth: specials.iter().all(|&id| graph.is_smooth(id, varying)),
            special_count: specials.len(),
            specials: Program::new(graph, &specials, self.0.program.inputs.clone()),
        }
    }
}

impl Steps {
    /// A column for each special value, from one for each parameter; NaN outside the domain.
    pub(crate) fn special_values(&self, points: &[Vec<f64>]) -> Vec<Vec<f64>> {
        let rows: Vec<usize> = (0..points.first().map_or(0, Vec::len)).collect();
        let mut work = Work::new(rows.len());
        let mut columns = self.specials.run(super::finite_columns(points), &rows, &mut work);
        for row in rows.into_iter().filter(|&row| work.is_over_limit(row)) {
            columns.iter_mut().for_each(|column| column[row] = f64::NAN);
        }
        columns
    }
}

fn elementary_name(operation: &Operation) -> Option<&'static str> {
    match operation {
        Operation::Unary(unary) => Some(unary.name()).filter(|name| ELEMENTARY.contains(name)),
        // The sign of a difference must not pass for that of a negation.
        Operation::Binary(Binary::Subtract) => Some("-"),
        Operation::Binary(binary) => Some(binary.symbol().trim()),
        Operation::If => Some("if"),
        _ => None,
    }
}
