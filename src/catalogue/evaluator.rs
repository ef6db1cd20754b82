//! Formulas bound to the order of their parameters, evaluated a batch of points at a time.

use super::formula::Step;
use super::group::{Batch, Point};
use super::{Entry, Formula, Function, GROUPS, Parameter, distinct};
use crate::error::{Error, ErrorKind, Result, is_misspelling, nearest};
use crate::numeric::digits::{shortest, tidy};

/// Evaluates several formulas together, so that functions of one group share their work.
#[derive(Clone, Debug)]
pub(crate) struct Evaluator {
    formulas: Vec<Formula>,
    parameters: Vec<&'static Parameter>,
    calls: Vec<Call>,
}

/// One run of a group's kernel.
#[derive(Clone, Debug)]
struct Call {
    group: usize,
    wanted: Vec<bool>,
    arguments: Vec<Argument>,
}

#[derive(Clone, Debug)]
struct Argument {
    parameter: &'static Parameter,
    /// The column that holds it; `None` for its default.
    column: Option<usize>,
    /// The wanted functions that need it, if some do not.
    only_for: Option<Vec<usize>>,
}

impl Evaluator {
    /// Binds `formulas` to points whose coordinates come in the order of `names`.
    ///
    /// A name that no formula needs is let through if it belongs to one of their groups.
    pub(crate) fn new(formulas: &[Formula], names: &[&str]) -> Result<Self> {
        let parameters = resolve(formulas, names)?;
        let mut formulas = formulas.to_vec();
        for step in formulas.iter_mut().flat_map(|formula| &mut formula.steps) {
            match *step {
                Step::Either(parameter, _) if names.contains(&parameter.name) => *step = Step::Parameter(parameter),
                Step::Parameter(parameter) if !names.contains(&parameter.name) => {
                    *step = Step::Number(parameter.default.ok_or_else(|| missing(&[parameter], "the formula"))?);
                }
                _ => {}
            }
        }
        let entries = distinct(formulas.iter().flat_map(Formula::entries));
        let groups = distinct(entries.iter().map(|entry| entry.group));
        let calls = groups.into_iter().map(|group| Call::new(group, &entries, names)).collect::<Result<_>>()?;
        Ok(Self { formulas, parameters, calls })
    }

    pub(crate) fn formulas(&self) -> &[Formula] {
        &self.formulas
    }

    /// The parameters, in the order of the names.
    pub(crate) fn parameters(&self) -> &[&'static Parameter] {
        &self.parameters
    }

    /// The parameters that were not named and so take their defaults.
    pub(crate) fn defaults(&self) -> Vec<(&'static Parameter, f64)> {
        let unnamed = self.calls.iter().flat_map(|call| &call.arguments).filter(|argument| argument.column.is_none());
        distinct(unnamed.filter_map(|argument| Some((argument.parameter, argument.parameter.default?))))
    }

    /// One column of values for each formula, from one column for each parameter. A value is
    /// finite, or NaN outside the domain. With no parameters there is one point.
    pub(crate) fn columns(&self, points: &[Vec<f64>]) -> Vec<Vec<f64>> {
        let count = points.first().map_or(1, Vec::len);
        let results: Vec<_> = self.calls.iter().map(|call| call.run(points, count)).collect();
        self.formulas.iter().map(|formula| self.compute(formula, points, &results, count)).collect()
    }

    /// The first formula at each of `points`, NaN outside the domain.
    pub(crate) fn values<P: AsRef<[f64]>>(&self, points: impl IntoIterator<Item = P>) -> Vec<f64> {
        let mut columns = vec![Vec::new(); self.parameters.len()];
        for point in points {
            for (column, &value) in columns.iter_mut().zip(point.as_ref()) {
                column.push(value);
            }
        }
        self.columns(&columns).into_iter().next().unwrap_or_default()
    }

    /// Every formula at one point, or the bound that the point breaks.
    pub(crate) fn at(&self, point: &[f64]) -> Result<Vec<f64>> {
        let points: Vec<_> = point.iter().map(|&value| vec![value]).collect();
        let values: Vec<f64> = self.columns(&points).concat();
        let Some(failed) = values.iter().position(|value| value.is_nan()) else { return Ok(values) };
        let place: Vec<_> = self
            .parameters
            .iter()
            .zip(point)
            .map(|(parameter, &value)| format!("{parameter}={}", tidy(value)))
            .collect();
        let formula = &self.formulas[failed];
        let calls = self.calls.iter().filter(|call| formula.entries().any(|entry| entry.group == call.group));
        let broken_own = || self.parameters.iter().zip(point).find(|(parameter, value)| !parameter.admits(**value));
        let bound = calls
            .filter_map(|call| call.broken_bound(&points))
            .next()
            .or_else(|| broken_own().map(|(parameter, _)| parameter.bounds()));
        Err(match bound {
            Some(bound) => {
                Error::new(ErrorKind::Domain, format!("{} is outside the domain of {formula}", place.join(" ")))
                    .remedy(format!("it needs {bound}"))
            }
            None => Error::new(
                ErrorKind::Domain,
                format!(
                    "{formula} has no finite value{}",
                    if place.is_empty() { String::new() } else { format!(" at `{}`", place.join(" ")) }
                ),
            )
            .remedy("look for a division by zero, a root or logarithm of a negative number, or an extreme shape"),
        })
    }

    fn compute(&self, formula: &Formula, points: &[Vec<f64>], results: &[Vec<Vec<f64>>], count: usize) -> Vec<f64> {
        let mut stack: Vec<Vec<f64>> = Vec::new();
        for step in &formula.steps {
            let mut column = match *step {
                Step::Number(value) => vec![value; count],
                Step::Function(entry) | Step::Either(_, entry) => {
                    let call = self.calls.iter().position(|call| call.group == entry.group);
                    call.map(|call| results[call][entry.index].clone()).unwrap_or_default()
                }
                Step::Parameter(parameter) => {
                    let given = self.parameters.iter().zip(points).filter(|(given, _)| **given == parameter);
                    given
                        .flat_map(|(given, column)| {
                            column.iter().map(|&value| if given.admits(value) { value } else { f64::NAN })
                        })
                        .collect()
                }
                Step::Unary(unary) => stack.pop().unwrap_or_default().into_iter().map(unary.apply).collect(),
                Step::Binary(binary) => {
                    let (right, left) = (stack.pop().unwrap_or_default(), stack.pop().unwrap_or_default());
                    left.into_iter().zip(right).map(|(left, right)| binary.apply(left, right)).collect()
                }
            };
            // An infinity must not turn finite again in a later step.
            for value in &mut column {
                *value = if value.is_finite() { *value } else { f64::NAN };
            }
            stack.push(column);
        }
        stack.pop().unwrap_or_default()
    }
}

/// Refuses a name that is repeated, or is no parameter of these formulas.
pub(crate) fn check_names(formulas: &[Formula], names: &[&str]) -> Result<()> {
    resolve(formulas, names).map(drop)
}

fn resolve(formulas: &[Formula], names: &[&str]) -> Result<Vec<&'static Parameter>> {
    let siblings = formulas.iter().flat_map(Formula::entries).flat_map(|entry| &GROUPS[entry.group].functions);
    let of_siblings = siblings.flat_map(Function::inputs).flatten().copied();
    let allowed = distinct(formulas.iter().flat_map(Formula::parameters).chain(of_siblings));
    let mut parameters = Vec::new();
    for &name in names {
        let Some(&parameter) = allowed.iter().find(|parameter| parameter.name == name) else {
            return Err(unknown_parameter(name, &allowed));
        };
        if parameters.contains(&parameter) {
            return Err(Error::input(format!("the parameter `{name}` is given twice")).remedy("give it once"));
        }
        parameters.push(parameter);
    }
    Ok(parameters)
}

/// Another parameter would give a plausible wrong number, so one is proposed only for a slip in its spelling.
fn unknown_parameter(name: &str, allowed: &[&Parameter]) -> Error {
    let names: Vec<&str> = allowed.iter().map(|parameter| parameter.name).collect();
    let explained: Vec<String> =
        allowed.iter().map(|parameter| format!("`{parameter}` ({})", parameter.meaning())).collect();
    Error::unknown("parameter", name, []).remedy(match nearest(name, names.iter().copied()) {
        None => "this formula takes none".to_owned(),
        Some(meant) if is_misspelling(name, meant) => {
            format!("did you mean `{meant}`? The parameters here are {}", names.join(", "))
        }
        Some(_) => format!("the parameters here are {}", explained.join(", ")),
    })
}

fn missing(input: &[&Parameter], user: &str) -> Error {
    let names: Vec<_> = input.iter().map(|parameter| format!("`{parameter}`")).collect();
    let example = input.first().map(|first| format!("{first}={}", shortest(first.usual.0))).unwrap_or_default();
    Error::input(format!("{user} needs the parameter {}", names.join(" or ")))
        .remedy(format!("add it, as in {example}"))
}

impl Call {
    fn new(group: usize, entries: &[Entry], names: &[&str]) -> Result<Self> {
        let functions = &GROUPS[group].functions;
        let wanted: Vec<bool> = (0..functions.len()).map(|index| entries.contains(&Entry { group, index })).collect();
        let wanted_indices = || (0..functions.len()).filter(|&index| wanted[index]);
        let mut arguments = Vec::new();
        for input in distinct(wanted_indices().flat_map(|index| functions[index].inputs())) {
            let users: Vec<usize> =
                wanted_indices().filter(|&index| functions[index].inputs.contains(&input)).collect();
            let mut given = input.iter().filter_map(|&parameter| {
                Some((parameter, Some(names.iter().position(|&name| name == parameter.name)?)))
            });
            let default =
                input.iter().find(|parameter| parameter.default.is_some()).map(|&parameter| (parameter, None));
            let (parameter, column) =
                given.next().or(default).ok_or_else(|| missing(input, &functions[users[0]].name))?;
            if let Some((other, _)) = given.next() {
                return Err(Error::input(format!("`{parameter}` and `{other}` give the same quantity"))
                    .remedy("give only one of them"));
            }
            arguments.push(Argument {
                parameter,
                column,
                only_for: (users.len() < wanted_indices().count()).then_some(users),
            });
        }
        Ok(Self { group, wanted, arguments })
    }

    /// Calls `visit` with the arguments' columns.
    fn with_columns<R>(
        &self,
        points: &[Vec<f64>],
        count: usize,
        visit: impl FnOnce(Vec<(&'static Parameter, &[f64])>) -> R,
    ) -> R {
        let filled = |argument: &Argument| {
            argument.parameter.default.filter(|_| argument.column.is_none()).map(|default| vec![default; count])
        };
        let defaults: Vec<Vec<f64>> =
            self.arguments.iter().map(|argument| filled(argument).unwrap_or_default()).collect();
        let columns = self.arguments.iter().zip(&defaults);
        visit(
            columns
                .map(|(argument, default)| {
                    (argument.parameter, argument.column.map_or(default, |column| &points[column]).as_slice())
                })
                .collect(),
        )
    }

    fn run(&self, points: &[Vec<f64>], count: usize) -> Vec<Vec<f64>> {
        let group = &GROUPS[self.group];
        let mut results = vec![vec![f64::NAN; count]; group.functions.len()];
        self.with_columns(points, count, |columns| {
            let mut inside = vec![true; count];
            for (argument, (parameter, column)) in self.arguments.iter().zip(&columns) {
                if argument.only_for.is_none() {
                    inside.iter_mut().zip(*column).for_each(|(inside, &value)| *inside &= parameter.admits(value));
                }
            }
            for bound in &group.joint_bounds {
                for (index, inside) in inside.iter_mut().enumerate() {
                    *inside = *inside && (bound.holds)(Point { columns: &columns, index });
                }
            }
            let batch = Batch { columns, inside, wanted: &self.wanted };
            (group.kernel)(&batch, &mut results);
            for (argument, (parameter, column)) in self.arguments.iter().zip(&batch.columns) {
                let Some(users) = &argument.only_for else { continue };
                for index in (0..count).filter(|&index| !parameter.admits(column[index])) {
                    users.iter().for_each(|&function| results[function][index] = f64::NAN);
                }
            }
        });
        results
    }

    /// The first bound that the one point in `points` breaks.
    fn broken_bound(&self, points: &[Vec<f64>]) -> Option<String> {
        self.with_columns(points, 1, |columns| {
            let own = columns
                .iter()
                .find(|(parameter, column)| !parameter.admits(column[0]))
                .map(|(parameter, _)| parameter.bounds());
            let mut joint = GROUPS[self.group].joint_bounds.iter();
            own.or_else(|| {
                joint
                    .find(|bound| !(bound.holds)(Point { columns: &columns, index: 0 }))
                    .map(|bound| bound.text.to_owned())
            })
        })
    }
}
