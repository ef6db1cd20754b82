//! `tafeln list`.

use super::console;
use crate::case::{self, KindReference};
use crate::catalogue::{self, Function, Parameter, distinct};
use crate::draw::{html_text, plain_text};
use crate::error::{Error, Result};
use crate::numeric::digits::shortest;
use crate::sheet::{Sheet, select};

/// A column is padded to at most this many characters.
const WIDEST_COLUMN: usize = 44;

/// Show the functions, the built-in sheets and the keys of cases, or one of them in detail
#[derive(clap::Args)]
#[command(after_help = "Examples:
  tafeln list
  tafeln list perkins.H1
  tafeln list kettner/tafel-09 > mine.toml
  tafeln list ring
  tafeln list --schema > case.schema.json")]
pub(super) struct Args {
    /// A function, a parameter, a family, a sheet, a kind of case or one of its keys, or `cases` for all keys
    name: Option<String>,
    /// Print the reference of all functions, or that of the keys that are named, as Markdown
    #[arg(long)]
    markdown: bool,
    /// Print a JSON Schema of case files, for an editor
    #[arg(long, conflicts_with_all = ["name", "markdown"])]
    schema: bool,
}

pub(super) fn run(args: &Args) -> Result<()> {
    console::print(match &args.name {
        Some(name) if args.markdown => key_reference(name)?,
        Some(name) => named(name)?,
        None if args.schema => case::schema(),
        None if args.markdown => reference(),
        None => {
            let kinds = aligned(case::kinds().map(|kind| [kind.word.to_owned(), kind.about.to_owned()]).collect());
            let all = overview(&catalogue::functions().collect::<Vec<_>>(), &select::built_in(|_| true)?);
            format!("{all}\nCases\n{kinds}")
        }
    })
}

fn named(name: &str) -> Result<String> {
    if let Some(function) = catalogue::function(name) {
        return Ok(details(function));
    }
    let keys: Vec<String> = kinds_named(name).iter().map(key_lines).collect();
    let takes_it = |function: &Function| function.inputs().flatten().any(|parameter| parameter.name == name);
    let functions: Vec<&Function> =
        catalogue::functions().filter(|function| is_under(function.name(), name, '.') || takes_it(function)).collect();
    match &select::built_in(|sheet| is_under(sheet, name, '/'))?[..] {
        [sheet] if sheet.name == name => {
            Ok(format!("# {}\n{}", plain_text(&sheet.title_block().caption()), sheet.text()))
        }
        [] if functions.is_empty() && keys.is_empty() => {
            let sheets = select::built_in_names();
            let mut names: Vec<&str> =
                catalogue::function_names().chain(catalogue::functions().map(Function::family)).collect();
            names.extend(sheets.iter().flat_map(|sheet| sheet.split('/').take(1).chain([sheet.as_str()])));
            names.extend(case::kinds().map(|kind| kind.word));
            Err(Error::unknown("function or sheet", name, names))
        }
        sheets => Ok([vec![overview(&functions, sheets)], keys].concat().join("\n").trim_start().to_owned()),
    }
}

fn is_under(full: &str, name: &str, separator: char) -> bool {
    let rest = full.strip_prefix(name.trim_end_matches(separator));
    rest.is_some_and(|rest| rest.is_empty() || rest.starts_with(separator))
}

/// The kinds of case with those of their keys that `name` stands for, as `ring` or `ring.axis` does.
fn kinds_named(name: &str) -> Vec<KindReference> {
    let chosen = case::kinds().map(|mut kind| {
        kind.keys.retain(|key| name == "cases" || is_under(&format!("{}.{}", kind.word, key.name), name, '.'));
        kind
    });
    chosen.filter(|kind| !kind.keys.is_empty()).collect()
}

fn key_lines(kind: &KindReference) -> String {
    let mut rows = Vec::new();
    for key in &kind.keys {
        let default = if ["", "needed"].contains(&key.default.as_str()) { "" } else { "default: " };
        let value = format!("{}; {default}{}", key.value, key.default).trim_end_matches("; ").to_owned();
        rows.extend([[key.name.clone(), key.meaning.clone()], [String::new(), value]]);
    }
    format!("Keys of kind = \"{}\": {}\n{}", kind.word, kind.about, aligned(rows))
}

/// For `cases`, the text of docs/keys.md.
fn key_reference(name: &str) -> Result<String> {
    let kinds = kinds_named(name);
    if kinds.is_empty() {
        return Err(Error::unknown("kind of case", name, case::kinds().map(|kind| kind.word).chain(["cases"])));
    }
    let mut text = format!(
        "# The keys of a case file\n\n`tafeln list {name} --markdown` writes this page. A plain number is in the unit \
         that its key names, or in the one\nin brackets if `units = \"technical\"`. Any number may have \
         [a unit of its own](cases.md#units).\n"
    );
    for KindReference { word, about, keys } in kinds {
        text += &format!("\n## {word}\n\n{about}.\n\n| key | meaning | value | default |\n|---|---|---|---|\n");
        text.extend(
            keys.iter().map(|key| format!("| `{}` | {} | {} | {} |\n", key.name, key.meaning, key.value, key.default)),
        );
    }
    Ok(text)
}

fn overview(functions: &[&Function], sheets: &[Sheet]) -> String {
    let mut parts = Vec::new();
    if !functions.is_empty() {
        let function =
            |function: &&Function| [function.name.clone(), inputs(function, "|"), plain_text(function.meaning())];
        parts.push(format!("Functions\n{}", aligned(functions.iter().map(function).collect())));
        parts.push(format!("Parameters (angles in degrees)\n{}", parameter_lines(functions)));
    }
    if !sheets.is_empty() {
        let rows = sheets.iter().map(|sheet| [sheet.name.clone(), plain_text(&sheet.title_block().caption())]);
        parts.push(format!("Sheets\n{}", aligned(rows.collect())));
    }
    parts.join("\n")
}

fn details(function: &Function) -> String {
    let mut text = format!(
        "{}: {}\n  {}\n  {}\n\n",
        function.name,
        plain_text(function.meaning()),
        plain_text(&function.defined()),
        function.source()
    );
    text += &format!("Parameters: {}\n{}", inputs(function, "|"), parameter_lines(&[function]));
    text + &catalogue::joint_bounds(function).map(|bound| format!("  and {bound}\n")).collect::<String>()
}

/// `phi_k a|ds_over_dk`, with those that have a default in brackets.
fn inputs(function: &Function, or: &str) -> String {
    let input = |input: &[&Parameter]| {
        let names = input.iter().map(|parameter| parameter.name).collect::<Vec<_>>().join(or);
        if input.iter().any(|parameter| parameter.default.is_some()) { format!("[{names}]") } else { names }
    };
    function.inputs().map(input).collect::<Vec<_>>().join(" ")
}

fn parameters(functions: &[&Function]) -> Vec<&'static Parameter> {
    distinct(functions.iter().flat_map(|function| function.inputs()).flatten().copied())
}

fn parameter_lines(functions: &[&Function]) -> String {
    aligned(parameters(functions).into_iter().map(described).collect())
}

/// Name, domain, and meaning with unit and default.
fn described(parameter: &Parameter) -> [String; 3] {
    let unit = if parameter.is_angle() { ", in degrees" } else { "" };
    let default = parameter.default.map(|value| format!(" (default {})", shortest(value))).unwrap_or_default();
    [parameter.name.to_owned(), parameter.bounds(), format!("{}{unit}{default}", plain_text(parameter.meaning()))]
}

/// Indented lines whose cells start in the same columns; a rare long cell pushes the rest along.
fn aligned<const N: usize>(rows: Vec<[String; N]>) -> String {
    let widths: [usize; N] = std::array::from_fn(|column| {
        rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0).min(WIDEST_COLUMN)
    });
    let line = |row: &[String; N]| {
        row.iter().zip(widths).map(|(cell, width)| format!("  {cell:width$}")).collect::<String>().trim_end().to_owned()
            + "\n"
    };
    rows.iter().map(line).collect()
}

/// The text of docs/functions.md.
fn reference() -> String {
    let mut text =
        "# Functions\n\n`tafeln list --markdown` writes this page from the catalogue. Angles are in degrees. \
                    Of parameters joined by `/`, give one; those in brackets have a default.\n"
            .to_owned();
    let cell = |markup: &str| html_text(markup).replace('|', "\\|");
    for family in distinct(catalogue::functions().map(Function::family)) {
        let functions: Vec<&Function> = catalogue::functions().filter(|function| function.family() == family).collect();
        text += &format!("\n## {family}\n\n| parameter | domain | meaning |\n|---|---|---|\n");
        for [name, bounds, meaning] in parameters(&functions).into_iter().map(described) {
            text += &format!("| `{name}` | {} | {} |\n", cell(&bounds), cell(&meaning));
        }
        let joint = distinct(functions.iter().flat_map(|function| catalogue::joint_bounds(function)));
        if !joint.is_empty() {
            text += &format!("\nWhere they apply: {}.\n", cell(&joint.join("; ")));
        }
        text += "\n| function | parameters | definition | meaning | source |\n|---|---|---|---|---|\n";
        for function in functions {
            let (meaning, source) = (cell(function.meaning()), function.source());
            text += &format!(
                "| `{}` | `{}` | {} | {meaning} | {source} |\n",
                function.name,
                inputs(function, "/"),
                cell(&function.defined())
            );
        }
    }
    text
}
