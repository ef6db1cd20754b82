//! The nodes of a graph as steps that each fill a column of values.
//!
//! Some inputs are *free*: the point's coordinates, or the unknown of a search. The others are *held*, and the steps
//! that need only those are run once beforehand. A step is *sampled* if it can only be evaluated in doubles: a function
//! of the catalogue, a closure or a search. Its result counts as exact.

mod batch;
mod lens;
mod precise;
mod search;
mod work;

use std::collections::{BTreeMap, HashMap};
use std::f64::consts::PI;

pub(super) use batch::Batch;
pub(super) use lens::{Lens, Runaway};
pub(super) use precise::{Fault, Reading};
pub(super) use work::{Failure, Work};
use xprec::Df64;

use super::bounds::Bounds;
use super::closure::Closure;
use super::elementary::Unary;
use super::graph::{Graph, Id, Operation, finite};
use super::operator::{Binary, Search};
use crate::catalogue::Call;
use crate::numeric::Interval;

#[derive(Clone, Debug)]
pub(super) struct Program {
    /// The nodes whose columns are handed in. They are the first columns.
    pub(super) inputs: Vec<Id>,
    /// The number of free inputs, which come first.
    free: usize,
    steps: Vec<Instruction>,
    /// The column of each node.
    pub(super) columns: HashMap<Id, usize>,
    outputs: Vec<usize>,
    /// For each column, whether it depends on a free input.
    varies: Vec<bool>,
    /// The other columns, as far as they are outputs or a step that varies reads them.
    carried: Vec<usize>,
}

#[derive(Clone, Debug)]
struct Instruction {
    action: Computation,
    operands: Vec<usize>,
    results: Vec<usize>,
    /// The columns that no later step reads.
    spent: Vec<usize>,
}

#[derive(Clone, Debug)]
enum Computation {
    Number(f64),
    Pi,
    Unary(Unary),
    Binary(Binary),
    If,
    Call(Call),
    Closure(Closure),
    /// Its operands are the two bounds, and then the held inputs of its programs.
    Search(Box<Problem>),
}

/// A search with its formula, whose free input is the unknown.
#[derive(Clone, Debug)]
struct Problem {
    search: Search,
    node: Id,
    body: Program,
    /// For an endless sum, the [pairs of its terms](super::series). Its inputs start with those of the body.
    pairs: Option<Program>,
}

/// A node to compute: the nodes that it reads, and its search if it is one.
type Needed = (Vec<Id>, Option<Problem>);

impl Program {
    /// The program of `outputs` at a point with these `inputs`.
    pub(super) fn new(graph: &Graph, outputs: &[Id], inputs: Vec<Id>) -> Self {
        Self::within(graph, outputs, inputs, None)
    }

    /// In a search at some `depth`, the inputs and sampled steps that do not depend on the unknown become held inputs.
    fn within(graph: &Graph, outputs: &[Id], mut inputs: Vec<Id>, depth: Option<u32>) -> Self {
        let free = if depth.is_some() { 1 } else { inputs.len() };
        let mut needed: BTreeMap<Id, Needed> = BTreeMap::new();
        let mut pending = outputs.to_vec();
        while let Some(id) = pending.pop() {
            if needed.contains_key(&id) || inputs.contains(&id) {
                continue;
            }
            let node = &graph.nodes[id];
            let is_elementary = matches!(
                node.operation,
                Operation::Number(_) | Operation::Pi | Operation::Unary(_) | Operation::Binary(_) | Operation::If
            );
            if !is_elementary && depth.is_some_and(|depth| !graph.depends_on_unknown(id, depth)) {
                inputs.push(id);
                continue;
            }
            let (reads, problem) = match node.operation {
                Operation::Search(search, depth) => {
                    let body = Self::within(graph, &node.operands[..1], vec![graph.unknown(depth)], Some(depth));
                    let pairs =
                        node.operands.get(3).map(|&id| Self::within(graph, &[id], body.inputs.clone(), Some(depth)));
                    let held = &pairs.as_ref().unwrap_or(&body).inputs[1..];
                    ([&node.operands[1..3], held].concat(), Some(Problem { search, node: id, body, pairs }))
                }
                _ => (node.operands.clone(), None),
            };
            pending.extend(&reads);
            needed.insert(id, (reads, problem));
        }
        let columns: HashMap<Id, usize> = inputs.iter().chain(needed.keys()).copied().zip(0..).collect();
        let mut varies: Vec<bool> = (0..inputs.len()).map(|input| input < free).collect();
        for (reads, _) in needed.values() {
            varies.push(reads.iter().any(|id| varies[columns[id]]));
        }
        let outputs = outputs.iter().map(|id| columns[id]).collect();
        let mut program = Self { outputs, inputs, free, steps: Vec::new(), columns, varies, carried: Vec::new() };
        for stage in stages(graph, &needed) {
            program.add_stage(graph, stage, &mut needed);
        }
        program.mark_columns();
        program
    }

    fn add_stage(&mut self, graph: &Graph, stage: Vec<Id>, needed: &mut BTreeMap<Id, Needed>) {
        let first = self.steps.len();
        for id in stage {
            let (Some((reads, inner)), result) = (needed.remove(&id), self.columns[&id]) else { continue };
            let action = match (&graph.nodes[id].operation, inner, graph.request(id, |id| self.columns[&id])) {
                (_, _, Some(request)) => {
                    let serving = self.steps[first..].iter_mut().find_map(|step| match &mut step.action {
                        Computation::Call(call)
                            if call.can_serve(&request) && self.varies[step.results[0]] == self.varies[result] =>
                        {
                            Some((call, &mut step.results))
                        }
                        _ => None,
                    });
                    if let Some((call, results)) = serving {
                        call.add(request);
                        results.push(result);
                        continue;
                    }
                    Computation::Call(Call::new(request))
                }
                (_, Some(problem), _) => Computation::Search(Box::new(problem)),
                (Operation::Pi, ..) => Computation::Pi,
                (&Operation::Number(bits), ..) => Computation::Number(f64::from_bits(bits)),
                (&Operation::Unary(unary), ..) => Computation::Unary(unary),
                (&Operation::Binary(binary), ..) => Computation::Binary(binary),
                (&Operation::Closure(index), ..) => Computation::Closure(graph.closures[index].clone()),
                (Operation::If, ..) => Computation::If,
                // The others are inputs, and need no step.
                _ => continue,
            };
            let operands = reads.iter().map(|id| self.columns[id]).collect();
            self.steps.push(Instruction { action, operands, results: vec![result], spent: Vec::new() });
        }
    }

    /// Finds the carried columns, and when each column is spent. Wider arithmetic and messages need the inputs, and
    /// the operands and results of sampled steps, so those never are.
    fn mark_columns(&mut self) {
        let mut is_kept = vec![false; self.columns.len()];
        let sampled = self
            .steps
            .iter()
            .filter(|step| step.is_sampled())
            .flat_map(|step| step.operands.iter().chain(&step.results));
        self.outputs
            .iter()
            .chain(sampled)
            .copied()
            .chain(0..self.inputs.len())
            .for_each(|column| is_kept[column] = true);
        self.carried = self.outputs.clone();
        for step in self.steps.iter_mut().rev().filter(|step| self.varies[step.results[0]]) {
            self.carried.extend(&step.operands);
            step.spent = step
                .operands
                .iter()
                .copied()
                .filter(|&column| !std::mem::replace(&mut is_kept[column], true))
                .collect();
        }
        self.carried.retain(|&column| !self.varies[column]);
        self.carried.sort_unstable();
        self.carried.dedup();
    }

    /// The steps that vary, or those that do not.
    fn steps_that_vary(&self, varies: bool) -> impl Iterator<Item = &Instruction> {
        self.steps.iter().filter(move |step| self.varies[step.results[0]] == varies)
    }

    /// About the fewest values that its searches take for one point; zero if it has none.
    pub(super) fn least_work(&self) -> u64 {
        let of_step = |step: &Instruction| match &step.action {
            Computation::Search(problem) => {
                problem.search.least_work().saturating_mul(problem.body.least_work().saturating_add(1))
            }
            _ => 0,
        };
        self.steps.iter().map(of_step).fold(0, u64::saturating_add)
    }

    /// Whether a sampled step depends on a free input.
    pub(super) fn is_sampled(&self) -> bool {
        self.steps_that_vary(true).any(Instruction::is_sampled)
    }

    /// Whether it or the formula of one of its searches has a step that `is_wanted`.
    fn calls(&self, is_wanted: &dyn Fn(&Computation) -> bool) -> bool {
        self.steps.iter().any(|step| {
            is_wanted(&step.action)
                || matches!(&step.action, Computation::Search(problem) if problem.body.calls(is_wanted))
        })
    }
}

/// The nodes in an order in which they can be computed. The catalogue's functions come in stages of their own, as
/// many together as can be, and those with the most arguments first, so that they can share their work.
fn stages(graph: &Graph, needed: &BTreeMap<Id, Needed>) -> Vec<Vec<Id>> {
    let (mut stage_of, mut stages) = (HashMap::new(), Vec::<Vec<Id>>::new());
    for (&id, (reads, _)) in needed {
        let latest: usize = reads.iter().filter_map(|id| stage_of.get(id)).copied().max().unwrap_or(0);
        // Functions have the odd stages.
        let is_function = matches!(graph.nodes[id].operation, Operation::Function(..));
        let stage = latest.next_multiple_of(2) + usize::from(is_function);
        stage_of.insert(id, stage);
        stages.resize(stages.len().max(stage + 1), Vec::new());
        stages[stage].push(id);
    }
    for functions in stages.iter_mut().skip(1).step_by(2) {
        functions.sort_by_key(|&id| std::cmp::Reverse(graph.nodes[id].operands.len()));
    }
    stages
}

impl Instruction {
    fn is_sampled(&self) -> bool {
        matches!(self.action, Computation::Call(_) | Computation::Closure(_) | Computation::Search(_))
    }

    /// Whether it has its break where its two operands are equal.
    fn compares(&self) -> bool {
        matches!(self.action, Computation::Binary(Binary::Compare(_) | Binary::Min | Binary::Max))
    }

    /// The operand of any other step whose value makes a break or a bend.
    fn argument(&self) -> usize {
        usize::from(matches!(self.action, Computation::Binary(Binary::Divide | Binary::Bessel(_))))
    }

    /// The bounds of an elementary step, from those of all `columns`.
    fn bounds(&self, columns: &[Bounds], fineness: f64) -> Bounds {
        let operand = |index: usize| columns[self.operands[index]];
        match self.action {
            Computation::Number(value) => Bounds::number(value),
            Computation::Pi => Bounds::fixed(Interval::new(PI, PI.next_up())),
            Computation::Unary(unary) => operand(0).unary(unary, fineness),
            Computation::Binary(Binary::Multiply) if self.operands[0] == self.operands[1] => {
                operand(0).whole_power(2.0, fineness)
            }
            Computation::Binary(binary) => operand(0).binary(binary, operand(1), fineness),
            _ => operand(0).choose(operand(1), operand(2)),
        }
    }

    /// The results of a sampled step, from a column for each operand. They are finite or NaN.
    ///
    /// `points` says for each row which point of `work` it belongs to. `typed` gives an operand in a row with more digits.
    fn sample(
        &self,
        operands: &[&[f64]],
        typed: &dyn Fn(usize, usize) -> Df64,
        points: &[usize],
        work: &mut Work,
    ) -> Vec<Vec<f64>> {
        let mut results = match &self.action {
            Computation::Call(call) => {
                let place = |column: usize| self.operands.iter().position(|&operand| operand == column);
                call.run(|column| operands[place(column).unwrap_or_default()], points.len())
            }
            Computation::Closure(closure) => {
                let mut arguments = vec![0.0; operands.len()];
                let at = |row: usize| {
                    arguments.iter_mut().zip(operands).for_each(|(argument, column)| *argument = column[row]);
                    if arguments.iter().any(|argument| argument.is_nan()) {
                        f64::NAN
                    } else {
                        (closure.body.0)(&arguments)
                    }
                };
                vec![(0..points.len()).map(at).collect()]
            }
            Computation::Search(problem) => vec![search::solve(problem, operands, typed, points, work)],
            _ => Vec::new(),
        };
        results.iter_mut().for_each(|column| column.iter_mut().for_each(|value| *value = finite(*value)));
        results
    }
}

/// The operand of an `if` that its `condition` picks.
fn chosen(condition: f64) -> Option<usize> {
    (!condition.is_nan()).then_some(if condition == 0.0 { 2 } else { 1 })
}
