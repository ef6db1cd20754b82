//! The nodes of a graph as steps that each fill a column of values.

use std::borrow::Cow;
use std::collections::{BTreeMap, HashMap};

use super::graph::{Graph, Id, Operation, finite};
use super::operator::{Binary, Search, Unary};
use super::scope::Closure;
use crate::catalogue::Call;
use crate::limits::Limit;
use crate::numeric::{self, Functions};
use crate::sorting::SortBy;

/// A search takes its formula at this many places at a time, which keeps the columns in the core's cache.
const PLACES_AT_ONCE: usize = 1024;

#[derive(Clone, Debug)]
pub(super) struct Program {
    /// The nodes whose columns are handed in. They are the first columns.
    pub(super) inputs: Vec<Id>,
    steps: Vec<Instruction>,
    /// The column of each node.
    pub(super) columns: HashMap<Id, usize>,
    outputs: Vec<usize>,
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
    Unary(Unary),
    Binary(Binary),
    If,
    Call(Call),
    Closure(Closure),
    /// Its operands are the two bounds, and then the inputs of its program but for the unknown, which is the first.
    Search(Search, Program),
}

/// Counts the values that searches take for each point of a batch.
pub(super) struct Work(Vec<u64>);

impl Work {
    pub(super) fn new(points: usize) -> Self {
        Self(vec![0; points])
    }

    pub(super) fn is_over_limit(&self, point: usize) -> bool {
        self.0[point] > Limit::FormulaWork.get()
    }
}

impl Program {
    /// The program of `outputs` at a point with these `inputs`.
    pub(super) fn new(graph: &Graph, outputs: &[Id], inputs: Vec<Id>) -> Self {
        Self::within(graph, outputs, inputs, None)
    }

    /// In a search at some `depth`, whatever does not depend on the unknown is worked out before, as a further input.
    fn within(graph: &Graph, outputs: &[Id], mut inputs: Vec<Id>, depth: Option<u32>) -> Self {
        // Each node to compute, with the nodes that it reads and the program of its search.
        let mut needed: BTreeMap<Id, (Vec<Id>, Option<Self>)> = BTreeMap::new();
        let mut pending = outputs.to_vec();
        while let Some(id) = pending.pop() {
            if needed.contains_key(&id) || inputs.contains(&id) {
                continue;
            }
            if depth.is_some_and(|depth| !graph.depends_on_unknown(id, depth)) {
                inputs.push(id);
                continue;
            }
            let node = &graph.nodes[id];
            let (reads, inner) = match node.operation {
                Operation::Search(_, depth) => {
                    let inner = Self::within(graph, &node.operands[..1], vec![graph.unknown(depth)], Some(depth));
                    ([&node.operands[1..], &inner.inputs[1..]].concat(), Some(inner))
                }
                _ => (node.operands.clone(), None),
            };
            pending.extend(&reads);
            needed.insert(id, (reads, inner));
        }
        let columns: HashMap<Id, usize> = inputs.iter().chain(needed.keys()).copied().zip(0..).collect();
        let mut program =
            Self { outputs: outputs.iter().map(|id| columns[id]).collect(), inputs, steps: Vec::new(), columns };
        for stage in stages(graph, &needed) {
            program.add_stage(graph, stage, &mut needed);
        }
        program.mark_spent_columns();
        program
    }

    fn add_stage(&mut self, graph: &Graph, stage: Vec<Id>, needed: &mut BTreeMap<Id, (Vec<Id>, Option<Self>)>) {
        let first = self.steps.len();
        for id in stage {
            let (Some((reads, inner)), result) = (needed.remove(&id), self.columns[&id]) else { continue };
            let action = match (&graph.nodes[id].operation, inner, graph.request(id, |id| self.columns[&id])) {
                (_, _, Some(request)) => {
                    let serving = self.steps[first..].iter_mut().find_map(|step| match &mut step.action {
                        Computation::Call(call) if call.can_serve(&request) => Some((call, &mut step.results)),
                        _ => None,
                    });
                    if let Some((call, results)) = serving {
                        call.add(request);
                        results.push(result);
                        continue;
                    }
                    Computation::Call(Call::new(request))
                }
                (&Operation::Search(search, _), Some(inner), _) => Computation::Search(search, inner),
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

    fn mark_spent_columns(&mut self) {
        let mut is_read_later = vec![false; self.columns.len()];
        self.outputs.iter().for_each(|&column| is_read_later[column] = true);
        for step in self.steps.iter_mut().rev() {
            step.spent = step
                .operands
                .iter()
                .copied()
                .filter(|&column| !std::mem::replace(&mut is_read_later[column], true))
                .collect();
        }
    }

    /// About the fewest values that its searches take for one point; zero if it has none.
    pub(super) fn least_work(&self) -> u64 {
        let of_step = |step: &Instruction| match &step.action {
            Computation::Search(search, inner) => {
                search.least_work().saturating_mul(inner.least_work().saturating_add(1))
            }
            _ => 0,
        };
        self.steps.iter().map(of_step).fold(0, u64::saturating_add)
    }

    /// The column of each output. `points` says for each row which point of `work` it belongs to.
    pub(super) fn run(&self, inputs: Vec<Cow<[f64]>>, points: &[usize], work: &mut Work) -> Vec<Vec<f64>> {
        let mut columns = self.fill(inputs, points, work, false);
        let output = |(index, &column): (usize, &usize)| {
            let is_wanted_again = self.outputs[index + 1..].contains(&column);
            if is_wanted_again { columns[column].to_vec() } else { std::mem::take(&mut columns[column]).into_owned() }
        };
        self.outputs.iter().enumerate().map(output).collect()
    }

    /// Every column, or without `keeps_all` only the outputs.
    pub(super) fn fill<'a>(
        &self,
        mut columns: Vec<Cow<'a, [f64]>>,
        points: &[usize],
        work: &mut Work,
        keeps_all: bool,
    ) -> Vec<Cow<'a, [f64]>> {
        columns.resize(self.columns.len(), Cow::default());
        for step in &self.steps {
            for (&column, mut values) in step.results.iter().zip(step.run(&columns, points, work)) {
                values.iter_mut().for_each(|value| *value = finite(*value));
                columns[column] = Cow::Owned(values);
            }
            step.spent.iter().filter(|_| !keeps_all).for_each(|&column| columns[column] = Cow::default());
        }
        columns
    }
}

/// The nodes in an order in which they can be computed. The catalogue's functions come in stages of their own, as
/// many together as can be, and those with the most arguments first, so that they can share their work.
fn stages(graph: &Graph, needed: &BTreeMap<Id, (Vec<Id>, Option<Program>)>) -> Vec<Vec<Id>> {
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
        functions.sort_by_rank(|&id| std::cmp::Reverse(graph.nodes[id].operands.len()));
    }
    stages
}

impl Instruction {
    fn run(&self, columns: &[Cow<[f64]>], points: &[usize], work: &mut Work) -> Vec<Vec<f64>> {
        let operands: Vec<&[f64]> = self.operands.iter().map(|&column| &*columns[column]).collect();
        let rows = 0..points.len();
        vec![match &self.action {
            Computation::Call(call) => return call.run(|column| &columns[column], points.len()),
            Computation::Number(value) => vec![*value; points.len()],
            Computation::Unary(unary) => operands[0].iter().copied().map(unary.function()).collect(),
            Computation::Binary(binary) => binary.on_columns(operands[0], operands[1]),
            Computation::If => {
                rows.map(|row| chosen(operands[0][row]).map_or(f64::NAN, |branch| operands[branch][row])).collect()
            }
            Computation::Closure(closure) => {
                let mut arguments = vec![0.0; operands.len()];
                let at = |row: usize| {
                    arguments.iter_mut().zip(&operands).for_each(|(argument, column)| *argument = column[row]);
                    if arguments.iter().any(|argument| argument.is_nan()) {
                        f64::NAN
                    } else {
                        (closure.body.0)(&arguments)
                    }
                };
                rows.map(at).collect()
            }
            Computation::Search(search, program) => {
                let bounds: Vec<[f64; 2]> = rows.map(|row| [operands[0][row], operands[1][row]]).collect();
                let mut body = SearchBody { program, held: &operands[2..], points, work };
                match search {
                    Search::Root => numeric::roots(&mut body, &bounds),
                    Search::Integral => numeric::integrals(&mut body, &bounds),
                    Search::Argmin => numeric::minima(&mut body, &bounds),
                }
            }
        }]
    }
}

/// The operand of an `if` that its `condition` picks.
pub(super) fn chosen(condition: f64) -> Option<usize> {
    (!condition.is_nan()).then_some(if condition == 0.0 { 2 } else { 1 })
}

/// The formula of a search, as one function of the unknown for each row.
struct SearchBody<'a> {
    program: &'a Program,
    /// The columns that do not depend on the unknown.
    held: &'a [&'a [f64]],
    points: &'a [usize],
    work: &'a mut Work,
}

impl Functions for SearchBody<'_> {
    /// A point that has used up its work has no value any more, which soon ends its searches.
    fn values(&mut self, rows: &[usize], places: &[f64]) -> Vec<f64> {
        let (mut values, limit) = (vec![f64::NAN; rows.len()], Limit::FormulaWork.get());
        for start in (0..rows.len()).step_by(PLACES_AT_ONCE) {
            let mut asked: Vec<usize> = (start..rows.len().min(start + PLACES_AT_ONCE)).collect();
            asked.retain(|&index| {
                let spent = &mut self.work.0[self.points[rows[index]]];
                *spent += 1;
                *spent <= limit
            });
            let held = self.held.iter().map(|column| asked.iter().map(|&index| column[rows[index]]).collect());
            let inputs = [asked.iter().map(|&index| places[index]).collect()].into_iter().chain(held).collect();
            let points: Vec<usize> = asked.iter().map(|&index| self.points[rows[index]]).collect();
            let found = self.program.run(inputs, &points, self.work).swap_remove(0);
            asked.into_iter().zip(found).for_each(|(index, value)| values[index] = value);
        }
        values
    }
}
