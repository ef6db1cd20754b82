//! One point of an evaluator: its values, or why and where a formula has none.

use super::Evaluator;
use crate::catalogue::Parameter;
use crate::error::{Error, ErrorKind, Result};
use crate::formula::graph::{Id, Operation};
use crate::formula::operator::{Binary, Search};
use crate::formula::program::{Batch, Failure, Fault, Work};
use crate::limits::Limit;
use crate::numeric::digits::{rounded, shortest, tidy};

impl Evaluator {
    /// Every formula at one point, or why one of them has no value there.
    pub(crate) fn at(&self, point: &[f64]) -> Result<Vec<f64>> {
        let (program, inputs): (_, Vec<&[f64]>) = (&self.0.program, point.chunks(1).collect());
        program.inspect(&inputs, &mut Work::new(1), |batch, work| {
            let value = |(formula, id): (usize, &Id)| match batch.value(program.columns[id]) {
                value if value.is_nan() => Err(Inquiry { evaluator: self, formula, point, batch, work }.error()),
                value => Ok(value),
            };
            self.0.outputs.iter().enumerate().map(value).collect()
        })
    }
}

/// A formula without a value at a point.
struct Inquiry<'a> {
    evaluator: &'a Evaluator,
    formula: usize,
    point: &'a [f64],
    batch: &'a Batch<'a>,
    work: &'a Work,
}

impl Inquiry<'_> {
    fn column(&self, id: Id) -> usize {
        self.evaluator.0.program.columns[&id]
    }

    /// `x=1 y=2`.
    fn settings(&self) -> String {
        let named = self.evaluator.parameters().iter().zip(self.point);
        named.map(|(name, &value)| format!("{name}={}", tidy(value))).collect::<Vec<_>>().join(" ")
    }

    /// The error that says so, `since` something holds.
    fn since(&self, since: &str) -> Error {
        let (formula, place) = (&self.evaluator.formulas()[self.formula], self.settings());
        let at = if place.is_empty() { String::new() } else { format!(" at `{place}`") };
        Error::new(ErrorKind::Domain, format!("{formula} has no value{at}{since}"))
    }

    fn error(&self) -> Error {
        let (graph, program) = (&self.evaluator.0.graph, &self.evaluator.0.program);
        let mut id = self.evaluator.0.outputs[self.formula];
        loop {
            let column = match self.batch.fault(self.column(id)) {
                Fault::Undefined(column) => column,
                Fault::Overflow { log10 } => {
                    return self
                        .since(&format!(", since about 1e{log10:.0} is an overflow"))
                        .remedy("numbers end at 1.8e308, so scale it or take its logarithm");
                }
                Fault::Unsure => {
                    return self
                        .since(", since 1200 digits do not settle it")
                        .remedy("look for an overflow on the way, or terms that cancel");
                }
            };
            id = program.columns.iter().find(|(_, known)| **known == column).map_or(id, |(&id, _)| id);
            let node = &graph.nodes[id];
            let read = match node.operation {
                Operation::Search(..) => &node.operands[1..3],
                Operation::Function(..) | Operation::Closure(_) => &node.operands[..],
                _ => return self.of_elementary(id),
            };
            match (read.iter().find(|&&operand| self.batch.value(self.column(operand)).is_nan()), &node.operation) {
                (Some(&earlier), _) => id = earlier,
                (None, &Operation::Search(search, _)) => return self.of_search(search, id),
                (None, _) => return self.of_function(id),
            }
        }
    }

    fn of_elementary(&self, id: Id) -> Error {
        let node = &self.evaluator.0.graph.nodes[id];
        let operands: Vec<String> =
            node.operands.iter().map(|&id| tidy(self.batch.recomputed(self.column(id)))).collect();
        let outside = |call: String| format!(", since {call} is outside the domain");
        self.since(&match node.operation {
            Operation::Binary(Binary::Divide) => ", since it has a pole or a gap there: a division by zero".to_owned(),
            Operation::Binary(Binary::Power) => outside(format!("({})^{}", operands[0], operands[1])),
            Operation::Binary(binary) => outside(format!("{}({})", binary.symbol(), operands.join(", "))),
            Operation::Unary(unary) => outside(format!("{}({})", unary.get().name, operands[0])),
            _ => ", since a number in it is not finite, or is an overflow".to_owned(),
        })
    }

    fn of_search(&self, search: Search, id: Id) -> Error {
        let unknown = self.evaluator.0.graph.unknown_names.get(&id).map_or("its unknown", String::as_str);
        let at = |place: f64| {
            format!("{unknown} = {}", if place.is_finite() { shortest(rounded(place, 12)) } else { place.to_string() })
        };
        let name = search.name();
        let (reason, remedy) = match self.work.failures.get(&id).copied().unwrap_or(Failure::Bound) {
            Failure::Work => {
                let cause = format!(
                    "its `{name}` reaches the limit of work, which is {} values for one point",
                    Limit::FormulaWork.get()
                );
                let error = self.since(&format!(", since {cause}")).to_string();
                return Error::new(ErrorKind::Limit, error)
                    .remedy("narrow the bounds, nest fewer, or raise the limit with --limit formula-work=N");
            }
            Failure::Bound => ("the bounds are too large".to_owned(), "bring them nearer to each other"),
            Failure::Undefined(place) => {
                (format!("the formula has no value at {}", at(place)), "keep the bounds within its domain")
            }
            Failure::Pole(place) => {
                (format!("the formula has a pole at {}", at(place)), "keep the bounds to one side of it")
            }
            Failure::Jump(place) => {
                (format!("the formula changes sign only by a jump at {}", at(place)), "it must pass through zero")
            }
            Failure::NoZero => (
                "the formula does not change sign between the bounds".to_owned(),
                "it needs opposite signs on the two sides of a zero; `argmin` finds where it only touches zero",
            ),
            Failure::Diverges(place) => {
                (format!("it diverges toward {}, or converges too slowly", at(place)), "end it short of that")
            }
            Failure::Blurred(place) => (
                format!("rounding hides the answer near {}", at(place)),
                "narrow the bounds, or shift the unknown so that this place is 0",
            ),
            Failure::Overflow => ("there is an overflow".to_owned(), "numbers end at 1.8e308, so scale the formula"),
        };
        self.since(&format!(", since its `{name}` has none: {reason}")).remedy(remedy)
    }

    /// For a function of the catalogue or a closure.
    fn of_function(&self, id: Id) -> Error {
        let (graph, value) = (&self.evaluator.0.graph, |id: Id| self.batch.value(self.column(id)));
        let request = graph.request(id, |id| id);
        let Some((request, bound)) = request.as_ref().and_then(|request| Some((request, request.broken_bound(value)?)))
        else {
            let condition = request.as_ref().and_then(|request| request.entry.search());
            return self.since("").remedy(
                condition.unwrap_or("a function in it gives no finite value there, so look for an extreme shape"),
            );
        };
        // A call or a definition may have handed the function other values than the point's.
        let is_derived = |&&(parameter, id): &&(&Parameter, Id)| {
            let is_own = |index: usize| self.evaluator.parameters()[index].name == parameter.name;
            !matches!(graph.nodes[id].operation, Operation::Input(index) if is_own(index))
                && parameter.default != Some(value(id))
        };
        let derived =
            request.arguments.iter().filter(is_derived).map(|&(name, id)| format!(" {name}={}", tidy(value(id))));
        let remedy = match derived.collect::<String>() {
            derived if derived.is_empty() => format!("it needs {bound}"),
            derived => format!("{} gets{derived}, and needs {bound}", request.entry.function().name()),
        };
        let (formula, place) = (&self.evaluator.formulas()[self.formula], self.settings());
        let subject = if place.is_empty() { "the point" } else { &place };
        Error::new(ErrorKind::Domain, format!("{subject} is outside the domain of {formula}")).remedy(remedy)
    }
}
