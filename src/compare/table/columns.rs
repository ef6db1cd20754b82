//! Decides which columns of a table are arguments, and what the others claim to be.

use crate::catalogue::{self, Parameter};
use crate::compare::curve::Fixed;
use crate::error::{Error, Result, excerpt};
use crate::formula::{Evaluator, Formula, Scope};
use crate::reader::heading::{Heading, Match, corner_in, split_fixed};
use crate::reader::{
    ArgumentColumn, Content, Numbers, PrintedTable, Reading, Role, Wanted, argument_columns, not_a_number, quoted_list,
};

#[derive(Default)]
pub(super) struct ColumnPlan {
    /// The table's headers, after `--column` has renamed them.
    headers: Vec<String>,
    scope: Scope,
    pub(super) arguments: Vec<ArgumentColumn>,
    /// Arguments that only repeat another, as at a table's right edge: the place of each, and of the one it repeats.
    pub(super) repeated_arguments: Vec<(usize, usize)>,
    pub(super) values: Vec<ValueColumn>,
    /// What was assumed about the columns.
    assumptions: Vec<String>,
}

pub(super) struct ValueColumn {
    index: usize,
    pub(super) evaluator: Evaluator,
    /// Each parameter of the evaluator, in its order, with where its value comes from.
    pub(super) sources: Vec<(String, ArgumentSource)>,
}

/// Where the value of a parameter comes from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum ArgumentSource {
    /// It stands in the column with this place among the plan's arguments.
    Column(usize),
    Fixed(f64),
}

/// What a header says of the values below it.
struct HeaderClaim {
    index: usize,
    formula: Formula,
    fixed: Vec<Fixed>,
    /// The header is a function's name only in another case, and may well mean something else.
    is_doubtful: bool,
}

impl ValueColumn {
    pub(super) fn formula(&self) -> &Formula {
        &self.evaluator.formulas()[0]
    }
}

impl ColumnPlan {
    /// `formula` is for columns that name none, and `across` is the parameter whose values head them.
    pub(super) fn new(
        headers: Vec<String>,
        formula: Option<&Formula>,
        scope: &Scope,
        across: Option<&str>,
        given: &[Fixed],
    ) -> Result<Self> {
        let two_way = headers.iter().enumerate().find_map(|(index, header)| Some((index, corner_in(header, scope)?)));
        let mut headings: Vec<Heading> = headers.iter().map(|header| Heading::new(header)).collect();
        if let Some((index, (rows, _))) = two_way {
            headings[index] = rows;
        }
        let across = across.map(Heading::new).or(two_way.map(|(_, (_, columns))| columns));

        let mut plan = Self { headers: headers.clone(), scope: scope.clone(), ..Self::default() };
        let mut claims = named_claims(&headings, scope, given)?;
        let mut is_taken: Vec<bool> = headers.iter().map(|header| header.is_empty() || is_auxiliary(header)).collect();
        claims.iter().for_each(|claim| is_taken[claim.index] = true);
        // The other columns are candidates for arguments if they name a parameter.
        let (mut candidates, mut unnamed) = (Vec::new(), Vec::new());
        for (index, &heading) in headings.iter().enumerate() {
            if is_taken[index] || heading.parts_of_a_degree().is_some() {
                continue;
            }
            match heading.variable_in(scope) {
                Some(_) => candidates.push((index, heading)),
                None => unnamed.push((index, heading)),
            }
        }
        let headed_by_values = claims_by_value(&unnamed, across, formula, scope, &candidates)?;
        if !headed_by_values.is_empty() {
            claims.extend(headed_by_values);
        } else if let Some(formula) = formula
            && claims.iter().all(|claim| claim.formula.symbol() != formula.symbol())
        {
            claims.extend(plan.claims_for(formula, &unnamed)?);
        }
        claims.sort_by_key(|claim| claim.index);

        for claim in &claims {
            if let Err(error) = plan.add(claim, &candidates, given)
                && (!claim.is_doubtful || claims.iter().all(|claim| claim.is_doubtful))
            {
                return Err(error.about(format_args!("under `{}`", excerpt(&headers[claim.index]))));
            }
        }
        if plan.values.is_empty() {
            return Err(Error::input(format!(
                "nothing to compare: none of the columns {} names a function",
                quoted_list(&headers)
            ))
            .remedy("head a column with one, such as perkins.B, or say what it is with --column 'HEADER=perkins.B'"));
        }
        plan.add_repeated_arguments(&candidates)?;
        Ok(plan)
    }

    /// The plan of a table with the argument `parameter`, and then these `columns` of values.
    #[cfg(feature = "scans")]
    pub(super) fn stated(parameter: &str, columns: Vec<(Evaluator, Vec<(String, ArgumentSource)>)>) -> Self {
        let mut variables = columns.iter().flat_map(|(evaluator, _)| evaluator.parameters());
        let argument = variables.find(|variable| variable.name == parameter).cloned();
        let argument = argument.map(|parameter| ArgumentColumn { parameter, index: 0, reading: Reading::Plain });
        let values =
            columns.into_iter().zip(1..).map(|((evaluator, sources), index)| ValueColumn { index, evaluator, sources });
        Self { arguments: argument.into_iter().collect(), values: values.collect(), ..Self::default() }
    }

    /// The columns to read: the arguments, then the values.
    pub(super) fn wanted(&self) -> Vec<Wanted> {
        let values =
            self.values.iter().map(|column| Wanted { index: column.index, reading: Reading::Plain, role: Role::Value });
        self.arguments.iter().map(|column| column.wanted(Role::Argument)).chain(values).collect()
    }

    /// Whether nothing is known of a column that is not read.
    pub(super) fn is_unknown(&self, index: usize) -> bool {
        !is_auxiliary(&self.headers[index]) && Heading::new(&self.headers[index]).variable_in(&self.scope).is_none()
    }

    /// What was assumed, and which columns are not read. The user needs no note on one that `--column` has struck out.
    pub(super) fn notes(&self, table: &PrintedTable, numbers: &Numbers) -> Vec<String> {
        let is_struck_out = |index: usize| self.headers[index].is_empty() && !table.headers[index].is_empty();
        let is_auxiliary = |index: usize| is_auxiliary(&self.headers[index]);
        let unread = [
            numbers.unwanted_note(table, "unknown columns, not compared", |index| {
                self.is_unknown(index) && !is_struck_out(index)
            }),
            numbers.unwanted_note(table, "parameters not needed, or given already", |index| {
                !self.is_unknown(index) && !is_auxiliary(index)
            }),
            numbers.unwanted_note(table, "aids to interpolation, not compared", is_auxiliary),
        ];
        self.assumptions.iter().cloned().chain(unread.into_iter().flatten()).collect()
    }

    /// The column that gives `formula`, if only one is `unnamed`. It may stand several times, side by side.
    fn claims_for(&mut self, formula: &Formula, unnamed: &[(usize, Heading)]) -> Result<Vec<HeaderClaim>> {
        let headers = catalogue::distinct(unnamed.iter().map(|&(index, _)| &self.headers[index]));
        let [header] = headers.as_slice() else {
            return Err(Error::input(format!(
                "it is unclear which of the columns {} gives {formula}",
                quoted_list(&self.headers)
            ))
            .remedy(format!("name it with --column 'HEADER={formula}'; for digitised points, add --x NAME")));
        };
        self.assumptions.push(format!("the column `{}` is taken for {formula}", excerpt(header)));
        let claim = |&(index, _): &(usize, Heading)| HeaderClaim {
            index,
            formula: formula.clone(),
            fixed: Vec::new(),
            is_doubtful: false,
        };
        Ok(unnamed.iter().map(claim).collect())
    }

    /// Finds the arguments of `claim` among `candidates`, which are headings with their index in the table.
    fn add(&mut self, claim: &HeaderClaim, candidates: &[(usize, Heading)], given: &[Fixed]) -> Result<()> {
        let formula = claim.formula.with_variables(&names(&claim.fixed));
        let (formulas, parameters) = (std::slice::from_ref(&formula), formula.parameters());
        let is_used = |(name, _): &&Fixed| parameters.iter().any(|parameter| parameter.name == *name);
        let fixed: Vec<Fixed> = claim.fixed.iter().chain(given.iter().filter(is_used)).cloned().collect();
        // Of tables that stand side by side, each has its argument to its left.
        let nearest = |mut columns: Vec<ArgumentColumn>| {
            columns.swap_remove(columns.iter().rposition(|column| column.index < claim.index).unwrap_or(0))
        };
        let found: Vec<ArgumentColumn> =
            columns_among(candidates, formulas, &names(&fixed))?.into_iter().map(nearest).collect();
        let all_names: Vec<&str> =
            found.iter().map(|column| column.parameter.name.as_str()).chain(names(&fixed)).collect();
        let evaluator =
            Evaluator::new(formulas, &all_names).map_err(|error| with_safe_remedy(error, &formula, &all_names))?;
        let mut sources: Vec<_> = found
            .into_iter()
            .map(|column| (column.parameter.name.clone(), ArgumentSource::Column(self.place_of(column))))
            .collect();
        sources.extend(fixed.into_iter().map(|(name, value)| (name, ArgumentSource::Fixed(value))));
        self.values.push(ValueColumn { index: claim.index, evaluator, sources });
        Ok(())
    }

    /// The place of `column` among the arguments, to which it is added if need be.
    fn place_of(&mut self, column: ArgumentColumn) -> usize {
        self.arguments.iter().position(|known| known.index == column.index).unwrap_or_else(|| {
            self.arguments.push(column);
            self.arguments.len() - 1
        })
    }

    fn add_repeated_arguments(&mut self, candidates: &[(usize, Heading)]) -> Result<()> {
        let formulas: Vec<Formula> = self.values.iter().map(|column| column.formula().clone()).collect();
        let used = self.arguments.clone();
        for column in
            columns_among(candidates, &formulas, &[])?.into_iter().flatten().filter(|column| !used.contains(column))
        {
            let alike = (0..used.len()).filter(|&place| used[place].parameter == column.parameter);
            // A repetition to the right of its table is the usual one.
            let distance =
                |&place: &usize| (used[place].index > column.index, used[place].index.abs_diff(column.index));
            if let Some(original) = alike.min_by_key(distance) {
                let place = self.place_of(column);
                self.repeated_arguments.push((place, original));
            }
        }
        Ok(())
    }
}

/// The [`argument_columns`] among `candidates`, with their index in the table.
fn columns_among(
    candidates: &[(usize, Heading)],
    formulas: &[Formula],
    given: &[&str],
) -> Result<Vec<Vec<ArgumentColumn>>> {
    let headings: Vec<Heading> = candidates.iter().map(|&(_, heading)| heading).collect();
    let mut found = argument_columns(&headings, formulas, given)?;
    found.iter_mut().flatten().for_each(|column| column.index = candidates[column.index].0);
    Ok(found)
}

/// For a missing parameter, any value that we proposed would give false differences.
fn with_safe_remedy(error: Error, formula: &Formula, names: &[&str]) -> Error {
    let is_settled = |parameter: &&Parameter| parameter.default.is_some() || names.contains(&parameter.name);
    match formula.inputs().into_iter().find(|input| !input.iter().any(is_settled)) {
        Some([parameter, ..]) => error.remedy(format!(
            "if a column gives it, say so with --column 'HEADER={parameter}'; if each block has its own, head each with \
             a line `{parameter} = VALUE`; if one value holds for the whole file, add {parameter}=VALUE"
        )),
        _ => error,
    }
}

pub(super) fn names(fixed: &[Fixed]) -> Vec<&str> {
    fixed.iter().map(|(name, _)| name.as_str()).collect()
}

/// The differences and the stated error that `tafeln lookup` puts beside its values.
fn is_auxiliary(header: &str) -> bool {
    matches!(header.split_whitespace().next(), Some("diff" | "max_error" | "max_error_percent"))
}

/// The columns that name a formula, less those, like `a`, that the others need as a parameter.
fn named_claims(headings: &[Heading], scope: &Scope, given: &[Fixed]) -> Result<Vec<HeaderClaim>> {
    let has_values = |(name, _): &Fixed| {
        names(given).contains(&name.as_str()) || headings.iter().any(|other| other.variable_in(scope) == Some(name))
    };
    let claim = |(index, heading): (usize, &Heading)| {
        let (mut formula, mut fixed, quality) = heading.formula_in(scope)?;
        // In `C-B(a=0)` the value is for the call alone, if the table has another for the rest.
        if fixed.iter().any(has_values)
            && let Ok(with_call) = scope.formula(heading.name)
        {
            (formula, fixed) = (with_call, Vec::new());
        }
        let is_parameter = heading.variable_in(scope).is_some() && formula.as_function().is_none();
        (!is_parameter).then_some(HeaderClaim { index, formula, fixed, is_doubtful: quality == Match::OtherCase })
    };
    let mut claims: Vec<HeaderClaim> = headings.iter().enumerate().filter_map(claim).collect();
    let formulas: Vec<Formula> = claims.iter().map(|claim| claim.formula.clone()).collect();
    let in_headers = catalogue::distinct(claims.iter().flat_map(|claim| names(&claim.fixed)));
    let arguments = argument_columns(headings, &formulas, &[names(given), in_headers].concat())?;
    claims.retain(|claim| arguments.iter().flatten().all(|column| column.index != claim.index));
    Ok(claims)
}

/// The columns of a two-way table, which are headed `a=0.2`, or `0.2` for the parameter `across`.
fn claims_by_value(
    unnamed: &[(usize, Heading)],
    across: Option<Heading>,
    formula: Option<&Formula>,
    scope: &Scope,
    candidates: &[(usize, Heading)],
) -> Result<Vec<HeaderClaim>> {
    let mut claims = Vec::new();
    for &(index, heading) in unnamed {
        let (text, content) = (heading.name, Content::of(heading.name));
        let fixed = match (split_fixed(text), across.and_then(|across| Some((across, across.variable_in(scope)?)))) {
            (Some(("", fixed)), _) if fixed.iter().all(|(name, _)| Heading::new(name).variable_in(scope).is_some()) => {
                fixed
            }
            (_, Some((across, parameter)))
                if text.starts_with(|c: char| c.is_ascii_digit()) || content.value().is_some() =>
            {
                vec![(parameter.to_owned(), value_in_header(heading, across, parameter)?)]
            }
            (_, None) if content.value().is_some() && (formula.is_some() || unnamed.len() > 1) => {
                return Err(unknown_across(unnamed, candidates));
            }
            _ => continue,
        };
        let formula = formula.cloned().ok_or_else(|| {
            Error::input("this two-way table does not name its function")
                .remedy("give it after the file, as in: tafeln diff FILE perkins.B")
        })?;
        claims.push(HeaderClaim { index, formula, fixed, is_doubtful: false });
    }
    Ok(claims)
}

/// The value of `parameter` that heads a column, in the header's own unit or else in that of `across`.
fn value_in_header(heading: Heading, across: Heading, parameter: &str) -> Result<f64> {
    let with_unit = if heading.unit.is_empty() { across } else { heading };
    let is_angle = catalogue::parameter(parameter).is_ok_and(Parameter::is_angle);
    let value = Reading::of_argument(with_unit, is_angle)?.value(heading.name, Content::of(heading.name));
    value.ok_or_else(|| Error::input(not_a_number(heading.name)).remedy("correct the header"))
}

/// The error for a two-way table that does not say which parameter heads its columns.
fn unknown_across(unnamed: &[(usize, Heading)], candidates: &[(usize, Heading)]) -> Error {
    if let Some(corner) = unnamed.iter().map(|(_, heading)| heading.name).find(|name| name.contains('\\')) {
        return Error::input(format!("the corner `{}` does not name two parameters", excerpt(corner)))
            .remedy("say what each of its sides stands for, with --column 'SIDE=NAME'");
    }
    let rows = candidates.first().map_or("phi_k", |(_, heading)| heading.name);
    Error::input("numbers head the columns, but nothing says of which parameter")
        .remedy(format!("name it with --across NAME, or write {rows}\\NAME in the corner"))
}
