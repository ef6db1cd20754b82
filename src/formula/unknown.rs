//! The messages for a name without values, and for values that nothing uses.

use super::operator;
use crate::catalogue::{self, Entry, Input, Parameter};
use crate::error::{Error, excerpt, is_misspelling, nearest};
use crate::numeric::digits::shortest;

/// A name that was given and is not used is proposed for a missing one if it is at most this many edits away.
const MOST_SLIPS: usize = 2;

/// The error for values of a `name` that is none of the user's `variables` and none of the `parameters`.
///
/// Another parameter would give a plausible wrong number, so one is proposed only for a slip in its spelling.
pub(super) fn unknown_parameter(name: &str, variables: &[&str], parameters: &[&Parameter]) -> Error {
    let names = catalogue::distinct(variables.iter().copied().chain(parameters.iter().map(|parameter| parameter.name)));
    let explained = |name: &&str| match parameters.iter().find(|parameter| parameter.name == *name) {
        Some(parameter) => format!("`{name}` ({})", parameter.meaning()),
        None => format!("`{name}`"),
    };
    Error::unknown("parameter", name, []).remedy(match nearest(name, names.iter().copied()) {
        None => "this formula takes none".to_owned(),
        Some(meant) if is_misspelling(name, meant) => {
            format!("did you mean `{meant}`? The parameters here are {}", names.join(", "))
        }
        Some(_) => format!("the parameters here are {}", names.iter().map(explained).collect::<Vec<_>>().join(", ")),
    })
}

#[derive(Clone, Debug)]
pub(super) enum Missing {
    /// A name without a value, and the definition that uses it, if one does.
    Name(String, Option<String>),
    /// An input without a value, the function that needs it, and that function's name as the formula writes it.
    Input(Input, Entry, String),
}

impl Missing {
    /// `unused` are the names that were given and are not used, and `own` all of the user's names.
    pub(super) fn error(&self, unused: &[&str], own: &[&str]) -> Error {
        match self {
            Self::Input(input, entry, written) => {
                let names: Vec<String> = input.iter().map(|parameter| format!("`{parameter}`")).collect();
                let mut remedy = format!("add it, as in {}={}", input[0], shortest(input[0].usual.0));
                let is_parameter = |name: &&str| entry.parameters_of_group().any(|known| known.name == *name);
                if super::is_name(written) && !own.iter().any(is_parameter) {
                    remedy += &format!("; if `{written}` is a variable of your own, give it values");
                }
                Error::input(format!("{} needs the parameter {}", entry.function().name(), names.join(" or ")))
                    .remedy(remedy)
            }
            Self::Name(name, None) => missing_name(name, unused, own),
            Self::Name(name, Some(definition)) => {
                missing_name(name, unused, own).about(format_args!("in the definition of `{definition}`"))
            }
        }
    }
}

fn missing_name(name: &str, unused: &[&str], own: &[&str]) -> Error {
    let shown = excerpt(name);
    let give = format!("if it is a variable, give it values, as in {shown}=1");
    if let Ok(parameter) = catalogue::parameter(name) {
        return Error::input(format!("the formula needs the parameter `{name}`"))
            .remedy(format!("add it, as in {name}={}", shortest(parameter.usual.0)));
    }
    let error = Error::input(format!("unknown name `{shown}`"));
    if operator::names().any(|known| known == name) && unused.is_empty() {
        return error.remedy(format!("the function needs brackets, as in {name}(…); {give}"));
    }
    let of_catalogue =
        catalogue::function_names().chain(catalogue::parameters().iter().map(|parameter| parameter.name));
    let known = own.iter().copied().chain(of_catalogue.chain(operator::names()).map(|name| name as &str));
    // A lone letter is as near to any other letter, so nothing is proposed for it.
    let similar = nearest(name, unused.iter().copied())
        .filter(|meant| strsim::osa_distance(&shown.to_lowercase(), &meant.to_lowercase()) <= MOST_SLIPS)
        .or_else(|| nearest(name, known).filter(|_| name.chars().count() > 1));
    error.remedy(similar.map_or(give.clone(), |meant| format!("did you mean `{meant}`? Or, {give}")))
}
