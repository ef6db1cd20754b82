//! The free arguments that several commands share: formulas, and values or definitions of names.

use std::collections::HashMap;

use super::console;
use crate::error::{Error, Result, excerpt};
use crate::files::parse_toml;
use crate::formula::{Caption, Formula, Scope, check_scope};
use crate::grid::{Assignments, Setting};
use crate::numeric::digits::Precision;

pub(super) const VALUES_HELP: &str = "\
A name takes a value (1.25, 1/3), a list (20,30,45), start:stop:step (0:2:0.1), or a formula that defines it (B/2C).
Angles are in degrees; 22°30' and 57.639gon are read too.";

/// How values are rounded.
#[derive(clap::Args)]
pub(super) struct Rounding {
    /// Round to N decimals
    #[arg(long, value_name = "N")]
    decimals: Option<usize>,
    /// Round to N significant digits
    #[arg(long, value_name = "N", conflicts_with = "decimals")]
    digits: Option<usize>,
}

impl Rounding {
    pub(super) fn precision(&self) -> Result<Option<Precision>> {
        Precision::either(self.decimals, self.digits)
    }
}

/// Parts the arguments into formulas and assignments. The `=` of a call stands in brackets.
pub(super) fn split(arguments: &[String]) -> (Vec<&str>, Vec<&str>) {
    arguments
        .iter()
        .map(String::as_str)
        .partition(|text| text.split_once('=').is_none_or(|(name, _)| name.contains('(')))
}

/// The formulas of `texts`, which must use every definition and caption of `scope`.
pub(super) fn formulas(texts: &[&str], scope: &Scope) -> Result<Vec<Formula>> {
    formulas_beside(texts, scope, &[])
}

/// As [`formulas`], where the `others` may use the definitions too.
pub(super) fn formulas_beside(texts: &[&str], scope: &Scope, others: &[Formula]) -> Result<Vec<Formula>> {
    if texts.is_empty() {
        let first = scope.definitions().next().map(|(name, _)| format!("name one, such as {name}"));
        return Err(Error::input("no function is named")
            .remedy(first.unwrap_or_else(|| "name one, such as perkins.B; `tafeln list` shows them all".to_owned())));
    }
    let formulas = texts.iter().map(|text| scope.formula(text)).collect::<Result<Vec<_>>>()?;
    check_scope(scope, &[&formulas, others].concat(), |_, _, error| error).map(|()| formulas)
}

/// Reads `name=…` arguments, and remarks on those that may not mean what they say.
pub(super) fn assignments(texts: &[impl AsRef<str>]) -> Result<Assignments> {
    let assignments = Assignments::parse(texts)?;
    assignments.settings.iter().filter_map(Setting::decimal_comma_note).for_each(console::note);
    Ok(assignments)
}

/// `scope` with the captions of `--name`: each `NAME=SYMBOL;UNIT;MEANING`, or as a line of a sheet's `[names]`.
pub(super) fn with_captions(mut scope: Scope, texts: &[String]) -> Result<Scope> {
    for text in texts {
        let (name, caption) =
            parse_caption(text).map_err(|error| error.about(format_args!("--name {}", excerpt(text))))?;
        scope = scope.caption(name, caption);
    }
    Ok(scope)
}

/// The name and the caption of one `--name`.
fn parse_caption(text: &str) -> Result<(&str, Caption)> {
    let Some((name, parts)) = text.split_once('=') else {
        return Err(Error::input("it has no `=`").remedy("write it like 'p=p;MPa;water pressure'"));
    };
    if parts.trim_start().starts_with('{') {
        let mut line: HashMap<String, Caption> = parse_toml(&format!("name = {parts}"))?;
        return Ok((name.trim(), line.remove("name").unwrap_or_default()));
    }
    let setters: [fn(Caption, &str) -> Caption; 3] = [Caption::symbol, Caption::unit, Caption::meaning];
    let mut caption = Caption::new();
    for (part, set) in parts.splitn(3, ';').map(str::trim).zip(setters) {
        if !part.is_empty() {
            caption = set(caption, part);
        }
    }
    Ok((name.trim(), caption))
}
