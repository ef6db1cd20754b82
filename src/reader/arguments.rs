//! The columns that give formulas their arguments.

use super::heading::{Heading, Match, split_fixed};
use super::{Reading, Role, Wanted};
use crate::catalogue::{self, distinct};
use crate::error::{Error, Result, excerpt};
use crate::formula::{Formula, Scope, Variable};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ArgumentColumn {
    pub(crate) parameter: Variable,
    pub(crate) index: usize,
    pub(crate) reading: Reading,
}

impl ArgumentColumn {
    pub(crate) fn new(parameter: &Variable, index: usize, heading: Heading) -> Result<Self> {
        let is_angle = match catalogue::parameter(&parameter.name) {
            Ok(known) => known.is_angle(),
            Err(_) => parameter.is_angle() || (parameter.unit.is_empty() && heading.is_angle()),
        };
        if !(is_angle || parameter.unit.is_empty() || heading.unit.is_empty() || heading.unit == parameter.unit) {
            return Err(Error::input(format!("`{parameter}` is given in `{}`", excerpt(heading.unit)))
                .remedy(format!("give it in {}", parameter.unit)));
        }
        Ok(Self { parameter: parameter.clone(), index, reading: Reading::of_argument(heading, is_angle)? })
    }

    pub(crate) fn wanted(&self, role: Role) -> Wanted {
        Wanted { index: self.index, reading: self.reading, role }
    }
}

/// `scope` with those names of `formulas` as variables that `headers` give values to.
///
/// A column with a function's short name, such as `B`, mostly holds that function's values. So it is a variable
/// only if the function lacks a parameter, and another formula uses the name.
pub(crate) fn scope_with_columns(scope: &Scope, formulas: &[Formula], headers: &[String]) -> Scope {
    let mut names: Vec<String> = Vec::new();
    for header in headers {
        names.extend(header.split('\\').take(2).map(|side| Heading::new(side).name.to_owned()));
        names.extend(
            split_fixed(Heading::new(header).name).into_iter().flat_map(|(_, fixed)| fixed).map(|(name, _)| name),
        );
    }
    let names: indexmap::IndexSet<String> = names.into_iter().collect();
    let parameters: Vec<&str> = names.iter().filter_map(|name| Heading::new(name).variable_in(scope)).collect();
    let trial = scope.clone().with_variables(parameters);
    let mut variables = Vec::new();
    for formula in formulas.iter().map(|formula| formula.in_scope(&trial)).filter(|formula| !formula.is_variable()) {
        let starved = formula.functions_lacking_inputs().filter(|_| formula.as_function().is_none());
        variables
            .extend(formula.unknown_names().chain(starved).filter(|name| names.contains(*name)).map(str::to_owned));
    }
    scope.clone().with_variables(variables.iter().map(String::as_str))
}

/// The quantities that `formulas` need and the parameters `given` leave open, each as the parameters that can give it.
pub(crate) fn open_quantities(formulas: &[Formula], given: &[&str]) -> Vec<Vec<Variable>> {
    let inputs = distinct(formulas.iter().flat_map(Formula::inputs));
    let named = distinct(formulas.iter().flat_map(Formula::parameters));
    let of_input = |input: &catalogue::Input| -> Vec<Variable> {
        input.iter().filter_map(|parameter| named.iter().find(|own| own.name == parameter.name)).cloned().collect()
    };
    let is_alone = |own: &&Variable| inputs.iter().copied().flatten().all(|parameter| parameter.name != own.name);
    let quantities = inputs.iter().map(of_input).chain(named.iter().filter(is_alone).map(|own| vec![own.clone()]));
    quantities.filter(|quantity| !quantity.iter().any(|parameter| given.contains(&parameter.name.as_str()))).collect()
}

/// A column whose header matches a parameter.
#[derive(Clone, Copy)]
struct MatchingColumn<'a> {
    /// Whether the parameter is a last resort, and whether the match is in doubt. The lesser rank is the better.
    rank: (bool, bool),
    index: usize,
    parameter: &'a Variable,
}

/// The columns that match one of the parameters of a `quantity`, in the file's order.
fn candidates_for<'a>(quantity: &'a [Variable], headings: &[Heading]) -> Vec<MatchingColumn<'a>> {
    let mut candidates = Vec::new();
    for (index, heading) in headings.iter().enumerate() {
        for parameter in quantity {
            let Some(quality) = heading.matches_variable(parameter) else { continue };
            let is_last_resort = parameter.parameter.is_some_and(|known| known.is_last_resort);
            // Only a lone letter in another case may well be something else: `A` is a function.
            let is_doubtful = quality == Match::OtherCase && heading.name.chars().count() == 1;
            candidates.push(MatchingColumn { rank: (is_last_resort, is_doubtful), index, parameter });
        }
    }
    candidates
}

/// For each quantity that is still open, the columns that give it; in the file's order.
///
/// They are those of the first parameter whose header matches best. There are several where a table prints its
/// argument at both edges, or stands beside its own continuation.
pub(crate) fn argument_columns(
    headings: &[Heading],
    formulas: &[Formula],
    given: &[&str],
) -> Result<Vec<Vec<ArgumentColumn>>> {
    let mut found: Vec<Vec<ArgumentColumn>> = Vec::new();
    for quantity in open_quantities(formulas, given) {
        let candidates = candidates_for(&quantity, headings);
        let Some(best) = candidates.iter().min_by_key(|candidate| (candidate.rank, candidate.index)) else { continue };
        if found.iter().all(|columns| columns[0].index != best.index) {
            let alike = candidates.iter().filter(|other| other.rank == best.rank && other.parameter == best.parameter);
            let columns = alike.map(|other| ArgumentColumn::new(best.parameter, other.index, headings[other.index]));
            found.push(columns.collect::<Result<_>>()?);
        }
    }
    found.sort_by_key(|columns| columns[0].index);
    Ok(found)
}
