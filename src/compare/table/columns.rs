//! Decides which columns of a table are arguments, and what the others claim to be.

use crate::catalogue::{self, Evaluator, Formula, Parameter};
use crate::compare::Request;
use crate::compare::curve::Fixed;
use crate::error::{Error, Result, excerpt};
use crate::table::read::heading::{Heading, Match, corner, split_fixed};
use crate::table::read::{ArgumentColumn, Content, Document, Headed, Reading, argument_columns, quoted_list};

pub(super) struct Plan {
    pub(super) arguments: Vec<ArgumentColumn>,
    pub(super) values: Vec<ValueColumn>,
}

pub(super) struct ValueColumn {
    index: usize,
    pub(super) evaluator: Evaluator,
    /// In the order of the evaluator's parameters.
    pub(super) sources: Vec<(&'static str, Source)>,
}

/// Where the value of a parameter comes from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Source {
    /// One of the plan's arguments.
    Column(usize),
    Fixed(f64),
}

/// What a header says of the values below it.
struct Claim {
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

impl Plan {
    /// The columns to read: the arguments, then the values.
    pub(super) fn readings(&self) -> Vec<(usize, Reading)> {
        let values = self.values.iter().map(|column| (column.index, Reading::Plain));
        self.arguments.iter().map(|column| (column.index, column.reading)).chain(values).collect()
    }

    /// Finds the arguments of `claim` among `candidates`, which are headings with their index in the table.
    fn add(&mut self, claim: &Claim, candidates: &[(usize, Heading)], given: &[Fixed]) -> Result<()> {
        let formulas = std::slice::from_ref(&claim.formula);
        let is_used = |&&(name, _): &&Fixed| claim.formula.parameters().iter().any(|parameter| parameter.name == name);
        let fixed: Vec<Fixed> = claim.fixed.iter().chain(given.iter().filter(is_used)).copied().collect();
        let headings: Vec<Heading> = candidates.iter().map(|&(_, heading)| heading).collect();
        let mut found = argument_columns(&headings, formulas, &names(&fixed))?;
        found.iter_mut().for_each(|column| column.index = candidates[column.index].0);
        let all_names: Vec<&str> = found.iter().map(|column| column.parameter.name).chain(names(&fixed)).collect();
        let evaluator = Evaluator::new(formulas, &all_names).map_err(|error| {
            let has_spare_column = candidates.len() > found.len();
            if has_spare_column {
                error.also("if a column gives it, say so with --column HEADER=NAME".to_owned())
            } else {
                error
            }
        })?;
        let mut sources = Vec::new();
        for column in found {
            let known = self.arguments.iter().position(|known| known.index == column.index);
            sources.push((column.parameter.name, Source::Column(known.unwrap_or(self.arguments.len()))));
            self.arguments.extend(known.is_none().then_some(column));
        }
        sources.extend(fixed.into_iter().map(|(name, value)| (name, Source::Fixed(value))));
        self.values.push(ValueColumn { index: claim.index, evaluator, sources });
        Ok(())
    }
}

fn names(fixed: &[Fixed]) -> Vec<&'static str> {
    fixed.iter().map(|&(name, _)| name).collect()
}

/// The table with its header found, what to read from it, and notes for the user.
pub(super) fn plan(document: Document, request: &Request, renamed: &[String]) -> Result<(Headed, Plan, Vec<String>)> {
    let is_known = |cell: &str| {
        let heading = Heading::new(cell);
        renamed.iter().any(|text| new_name(text, cell).is_some())
            || corner(cell).is_some()
            || heading.parameter().is_some()
            || heading.formula().is_some()
    };
    let table = Headed::new(document, &is_known)?;
    let planned = with_new_names(table.headers(), renamed).and_then(|headers| plan_for(&headers, request));
    let (plan, notes) = planned.map_err(|error| error.at_line(table.header_line()))?;
    Ok((table, plan, notes))
}

/// The `NAME` of `HEADER=NAME`, if that is about this header. Either part may hold a `=` itself.
fn new_name<'a>(text: &'a str, header: &str) -> Option<&'a str> {
    let spellings = [header, Heading::new(header).name];
    let after = |spelling: &str| Some(text.trim().strip_prefix(spelling)?.trim_start().strip_prefix('=')?.trim());
    spellings.into_iter().find_map(after)
}

fn with_new_names(old: &[String], renamed: &[String]) -> Result<Vec<String>> {
    let mut headers = old.to_vec();
    for text in renamed {
        let Some((index, name)) =
            old.iter().enumerate().find_map(|(index, header)| Some((index, new_name(text, header)?)))
        else {
            return Err(Error::input(format!(
                "--column {} names none of the headers {}",
                excerpt(text),
                quoted_list(old)
            ))
            .remedy("write it like --column 'Winkel=phi_k'"));
        };
        let (heading, unit) = (Heading::new(name), Heading::new(&old[index]).unit);
        if !name.is_empty() && heading.parameter().is_none() && heading.formula().is_none() && corner(name).is_none() {
            name.parse::<Formula>().map_err(|error| error.about(format_args!("--column {}", excerpt(text))))?;
        }
        let keeps_unit =
            heading.parameter().is_some_and(|(parameter, _)| parameter.is_angle()) && heading.unit.is_empty();
        headers[index] = if keeps_unit { format!("{name} [{unit}]") } else { name.to_owned() };
    }
    Ok(headers)
}

/// The differences and the stated error that `tafeln lookup` puts beside its values.
fn is_auxiliary(header: &str) -> bool {
    header.split_whitespace().next().is_none_or(|word| matches!(word, "diff" | "max_error"))
}

fn plan_for(headers: &[String], request: &Request) -> Result<(Plan, Vec<String>)> {
    let given = given_values(request)?;
    let two_way = headers.iter().enumerate().find_map(|(index, header)| Some((index, corner(header)?)));
    let mut headings: Vec<Heading> = headers.iter().map(|header| Heading::new(header)).collect();
    if let Some((index, (rows, _))) = two_way {
        headings[index] = rows;
    }
    let across = request.across.as_deref().map(|name| catalogue::parameter(name).map(|_| Heading::new(name)));
    let across = across.transpose()?.or(two_way.map(|(_, (_, columns))| columns));

    let mut notes = Vec::new();
    let mut claims = named_claims(&headings, &given)?;
    let mut is_taken: Vec<bool> = headers.iter().map(|header| is_auxiliary(header)).collect();
    claims.iter().for_each(|claim| is_taken[claim.index] = true);
    let open = headings.iter().copied().enumerate().filter(|&(index, _)| !is_taken[index]);
    let (candidates, unnamed): (Vec<_>, Vec<_>) = open.partition(|(_, heading)| heading.parameter().is_some());
    let headed_by_values = claims_by_value(&unnamed, across, request, &candidates)?;
    match (&request.formula, unnamed.as_slice()) {
        _ if !headed_by_values.is_empty() => claims.extend(headed_by_values),
        (Some(formula), _) if claims.iter().any(|claim| claim.formula.symbol() == formula.symbol()) => {}
        (Some(formula), &[(index, _)]) => {
            notes.push(format!("the column `{}` is taken for {formula}", excerpt(&headers[index])));
            claims.push(Claim { index, formula: formula.clone(), fixed: Vec::new(), is_doubtful: false });
        }
        (Some(formula), _) => {
            return Err(Error::input(format!(
                "it is unclear which of the columns {} gives {formula}",
                quoted_list(headers)
            ))
            .remedy(format!("name it with --column 'HEADER={formula}'; for digitised points, add --x NAME")));
        }
        (None, _) => {}
    }
    claims.sort_by_key(|claim| claim.index);

    let mut plan = Plan { arguments: Vec::new(), values: Vec::new() };
    for claim in &claims {
        if let Err(error) = plan.add(claim, &candidates, &given) {
            if !claim.is_doubtful || claims.iter().all(|claim| claim.is_doubtful) {
                return Err(error.about(format_args!("under `{}`", excerpt(&headers[claim.index]))));
            }
            is_taken[claim.index] = false;
        }
    }
    if plan.values.is_empty() {
        return Err(Error::input(format!(
            "nothing to compare: none of the columns {} names a function",
            quoted_list(headers)
        ))
        .remedy("head a column with one, such as perkins.B, or say what it is with --column 'HEADER=perkins.B'"));
    }
    let formulas: Vec<Formula> = plan.values.iter().map(|column| column.formula().clone()).collect();
    catalogue::check_names(&formulas, &names(&given))?;
    plan.readings().into_iter().for_each(|(index, _)| is_taken[index] = true);
    let passed = |is_parameter: bool| {
        let columns = (0..headers.len()).filter(|&index| !is_taken[index]);
        quoted_list(
            columns.filter(|&index| headings[index].parameter().is_some() == is_parameter).map(|index| &headers[index]),
        )
    };
    for (list, remark) in
        [(passed(false), "unknown columns, not compared"), (passed(true), "parameters not needed, or given already")]
    {
        notes.extend((!list.is_empty()).then(|| format!("{remark}: {list}")));
    }
    Ok((plan, notes))
}

fn given_values(request: &Request) -> Result<Vec<Fixed>> {
    let single = |setting: &crate::grid::Setting| {
        Ok((
            catalogue::parameter(&setting.name)?.name,
            crate::grid::Setting::parse_single(&format!("{}={}", setting.name, setting.text))?.1,
        ))
    };
    request.settings.iter().map(single).collect()
}

fn by_name(fixed: Vec<(&'static Parameter, f64)>) -> Vec<Fixed> {
    fixed.into_iter().map(|(parameter, value)| (parameter.name, value)).collect()
}

/// The columns that name a formula, less those, like `a`, that the others need as a parameter.
fn named_claims(headings: &[Heading], given: &[Fixed]) -> Result<Vec<Claim>> {
    let claim = |(index, heading): (usize, &Heading)| {
        let (formula, fixed, quality) = heading.formula()?;
        let is_parameter = heading.parameter().is_some_and(|(parameter, quality)| {
            formula.as_function().is_none() || (quality == Match::Exact && names(given).contains(&parameter.name))
        });
        (!is_parameter).then(|| Claim {
            index,
            formula,
            fixed: by_name(fixed),
            is_doubtful: quality == Match::OtherCase,
        })
    };
    let mut claims: Vec<Claim> = headings.iter().enumerate().filter_map(claim).collect();
    let formulas: Vec<Formula> = claims.iter().map(|claim| claim.formula.clone()).collect();
    let in_headers = catalogue::distinct(claims.iter().flat_map(|claim| names(&claim.fixed)));
    let arguments = argument_columns(headings, &formulas, &[names(given), in_headers].concat())?;
    claims.retain(|claim| arguments.iter().all(|column| column.index != claim.index));
    Ok(claims)
}

/// The columns of a two-way table, which are headed `a=0.2`, or `0.2` for the parameter `across`.
fn claims_by_value(
    unnamed: &[(usize, Heading)],
    across: Option<Heading>,
    request: &Request,
    candidates: &[(usize, Heading)],
) -> Result<Vec<Claim>> {
    let mut claims = Vec::new();
    for &(index, heading) in unnamed {
        let (text, content) = (heading.name, Content::of(heading.name));
        let fixed = match (split_fixed(text), across.and_then(|across| Some((across, across.parameter()?.0)))) {
            (Some(("", fixed)), _) => by_name(fixed),
            (_, Some((across, parameter)))
                if text.starts_with(|c: char| c.is_ascii_digit()) || content.value().is_some() =>
            {
                let unit = if heading.unit.is_empty() { across } else { heading };
                vec![(parameter.name, Reading::of_argument(unit, parameter.is_angle())?.value(text, content)?)]
            }
            (_, None) if content.value().is_some() && (request.formula.is_some() || unnamed.len() > 1) => {
                let rows = candidates.first().map_or("phi_k", |(_, heading)| heading.name);
                return Err(Error::input("numbers head the columns, but nothing says of which parameter")
                    .remedy(format!("name it with --across NAME, or write {rows}\\NAME in the corner")));
            }
            _ => continue,
        };
        let formula = request.formula.clone().ok_or_else(|| {
            Error::input("this two-way table does not name its function")
                .remedy("give it after the file, as in: tafeln diff FILE perkins.B")
        })?;
        claims.push(Claim { index, formula, fixed, is_doubtful: false });
    }
    Ok(claims)
}
