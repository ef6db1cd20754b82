//! What users wrote against a release, and stored with it, keeps working.
//!
//! Each release has a folder named after its commit, which is never edited: `files/` as users stored them,
//! `commands.txt` to run among them, the `outputs/` of that release, its `functions.csv`, and a program `api.rs`.

#[path = "66a3066/api.rs"]
mod api_66a3066;
#[path = "ff21da7/api.rs"]
mod api_ff21da7;
mod drawings;

use std::fs;

use rayon::prelude::*;
use serde_json::Value;

use crate::support::{Scratch, files_below, records, repository};

const RELEASES: [&str; 2] = ["tests/released/66a3066", "tests/released/ff21da7"];

/// Columns that hold words for a reader, which may be reworded.
const WORDING: [&str; 2] = ["as solved", "reason"];
/// What is measured on a scan, and so changes with the tracer. Its verdicts must stay.
const TRACED: [&str; 5] = ["max_deviation", "at_x", "side", "found_percent", "uncertainty"];

#[test]
fn the_program_against_66a3066_runs() {
    api_66a3066::run(&repository("tests/released/66a3066/files")).unwrap();
}

#[test]
fn the_program_against_ff21da7_runs() {
    api_ff21da7::run(&repository("tests/released/ff21da7/files")).unwrap();
}

#[test]
fn every_released_function_keeps_its_name_and_parameters() {
    for release in RELEASES {
        for row in records(&fs::read_to_string(repository(release).join("functions.csv")).unwrap()) {
            let function = tafeln::functions().find(|function| function.name() == row["function"]);
            let names: Vec<&str> = function.unwrap().inputs().flatten().map(|parameter| parameter.name()).collect();
            assert!(row["parameters"].split(' ').all(|name| names.contains(&name)), "{row:?}");
        }
    }
}

#[test]
fn every_released_command_gives_what_it_gave() {
    for release in RELEASES {
        let scratch = Scratch::new();
        for (name, path) in files_in(&format!("{release}/files")) {
            scratch.write(&name, fs::read(repository(&path)).unwrap());
        }
        let commands = fs::read_to_string(repository(release).join("commands.txt")).unwrap();
        commands.par_lines().for_each(|line| {
            let expected = line.split_once("# exits ").map_or(0, |(_, status)| status.parse().unwrap());
            let run = scratch.run(line);
            assert_eq!(run.status, expected, "{line}\n{}", run.stderr);
        });
        for (name, path) in files_in(&format!("{release}/outputs")) {
            let (old, new) = (fs::read_to_string(repository(&path)).unwrap(), scratch.read(&format!("out/{name}")));
            match name.rsplit('.').next() {
                Some("csv") => assert_csv_is_kept(&name, &old, &new),
                Some("json") => assert!(is_kept(&old.parse().unwrap(), &new.parse().unwrap()), "{name}"),
                _ => drawings::assert_is_kept(&name, &old, &new),
            }
        }
    }
}

/// The name below `folder`, and the path from the repository's root, of each file.
fn files_in(folder: &str) -> Vec<(String, String)> {
    files_below(folder).into_iter().map(|path| (path[folder.len() + 1..].to_owned(), path)).collect()
}

fn is_same_number(old: f64, new: f64) -> bool {
    (old - new).abs() <= 1e-9 * old.abs().max(1e-3)
}

/// Whether each of `old` has its like among `new`, in the same order. Others may have come between.
fn is_kept_in_order<T>(old: &[T], new: &[T], is_like: impl Fn(&T, &T) -> bool) -> bool {
    let mut later = new.iter();
    old.iter().all(|old| later.any(|new| is_like(old, new)))
}

/// Every column keeps its name and place, and every row its values.
fn assert_csv_is_kept(name: &str, old: &str, new: &str) {
    let [old, new] = [old, new].map(|text| {
        let reader = csv::ReaderBuilder::new().has_headers(false).from_reader(text.as_bytes());
        reader.into_records().map(Result::unwrap).collect::<Vec<_>>()
    });
    assert!(old[0].iter().eq(new[0].iter().take(old[0].len())), "{name}: {:?}", new[0]);
    let is_same_cell = |(column, (old, new)): (&str, (&str, &str))| match (old.parse(), new.parse()) {
        _ if WORDING.contains(&column) || TRACED.contains(&column) => true,
        (Ok(old), Ok(new)) => is_same_number(old, new),
        _ => old == new,
    };
    let is_same_row =
        |one: &csv::StringRecord, other: &csv::StringRecord| old[0].iter().zip(one.iter().zip(other)).all(is_same_cell);
    assert!(is_kept_in_order(&old, &new, is_same_row), "{name}");
}

fn is_kept(old: &Value, new: &Value) -> bool {
    match (old, new) {
        (Value::Object(old), Value::Object(new)) => old
            .iter()
            .all(|(key, old)| new.get(key).is_some_and(|new| WORDING.contains(&key.as_str()) || is_kept(old, new))),
        (Value::Array(old), Value::Array(new)) => is_kept_in_order(old, new, is_kept),
        (Value::Number(old), Value::Number(new)) => is_same_number(old.as_f64().unwrap(), new.as_f64().unwrap()),
        _ => old == new,
    }
}
