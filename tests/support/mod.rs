//! What the tests share: running the program, reading tables, and independent values.

pub mod sketch;
pub mod svg;

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use proptest::test_runner::{Config, RngSeed};
use tafeln::Formula;
use tafeln::case::{Case, Report};
use tempfile::TempDir;

/// A property test that runs the same `cases` every time.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1959), failure_persistence: None, ..Config::default() }
}

/// A path in the repository.
pub fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// The files in and below a folder of the repository, as paths from its root.
pub fn files_below(folder: &str) -> Vec<String> {
    let names = fs::read_dir(repository(folder)).unwrap().map(|entry| entry.unwrap().file_name());
    let paths = names.map(|name| format!("{folder}/{}", name.to_string_lossy()));
    paths.flat_map(|path| if repository(&path).is_dir() { files_below(&path) } else { vec![path] }).collect()
}

/// A row of a CSV file, by header.
pub type Record = BTreeMap<String, String>;

pub fn records(csv: &str) -> Vec<Record> {
    csv::Reader::from_reader(csv.as_bytes()).deserialize().map(Result::unwrap).collect()
}

/// The rows of a file under tests/data.
pub fn data(path: &str) -> Vec<Record> {
    records(&fs::read_to_string(repository("tests/data").join(path)).unwrap())
}

pub fn number(record: &Record, column: &str) -> f64 {
    record[column].parse().unwrap_or_else(|_| panic!("no number under {column} in {record:?}"))
}

/// The cells under a header.
pub fn texts<'a>(records: &'a [Record], column: &str) -> Vec<&'a str> {
    records.iter().map(|record| record[column].as_str()).collect()
}

/// The text of an example, with each first text of `changes` replaced by the second.
#[track_caller]
pub fn example(name: &str, changes: &[(&str, &str)]) -> String {
    let mut text = fs::read_to_string(repository(&format!("examples/{name}.toml"))).unwrap();
    for (old, new) in changes {
        assert!(text.contains(old), "{name} has no `{old}`");
        text = text.replacen(old, new, 1);
    }
    text
}

#[track_caller]
pub fn solved(case: &str) -> Report {
    case.parse::<Case>().and_then(|case| case.solve()).unwrap_or_else(|error| panic!("{error}\n{case}"))
}

#[track_caller]
pub fn eval(formula: &str, point: &[(&str, f64)]) -> f64 {
    formula.parse::<Formula>().unwrap().eval(point).unwrap()
}

/// Simpson's rule on an even number of `strips`, which shares nothing with the library's quadrature.
pub fn simpson(strips: u32, from: f64, to: f64, integrand: impl Fn(f64) -> f64) -> f64 {
    let width = (to - from) / f64::from(strips);
    let weight = |node: u32| if node.is_multiple_of(strips) { 1.0 } else { f64::from(2 + 2 * (node % 2)) };
    (0..=strips).map(|node| weight(node) * integrand(from + width * f64::from(node))).sum::<f64>() * width / 3.0
}

/// How a run of the program ended.
#[derive(Debug)]
pub struct Run {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Self { status: output.status.code().unwrap_or(-1), stdout: text(&output.stdout), stderr: text(&output.stderr) }
    }
}

/// An empty folder in which the program runs.
pub struct Scratch(TempDir);

impl Scratch {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    /// With one file in it.
    pub fn with(name: &str, content: impl AsRef<[u8]>) -> Self {
        let scratch = Self::new();
        scratch.write(name, content);
        scratch
    }

    /// With the files of a folder under tests/data in it.
    pub fn with_data(folder: &str) -> Self {
        let scratch = Self::new();
        for file in files_below(&format!("tests/data/{folder}")) {
            scratch.write(file.rsplit('/').next().unwrap(), fs::read(repository(&file)).unwrap());
        }
        scratch
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
    }

    /// The content of each file in and below it, by its path.
    pub fn contents(&self) -> BTreeMap<String, Vec<u8>> {
        let root = self.0.path().to_str().unwrap();
        files_below(root).into_iter().map(|path| (path[root.len() + 1..].to_owned(), fs::read(path).unwrap())).collect()
    }

    /// Runs a line of the shell, in which `tafeln` is the program.
    pub fn shell(&self, line: &str) -> Run {
        let script = format!("tafeln() {{ '{}' \"$@\"; }}; {line}", env!("CARGO_BIN_EXE_tafeln"));
        Run::of(Command::new("sh").args(["-c", &script]).current_dir(self.0.path()))
    }

    /// The program with `arguments`, which are split as a shell would split them.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_tafeln"));
        command.args(shlex::split(arguments).unwrap()).current_dir(self.0.path());
        command
    }

    pub fn run(&self, arguments: &str) -> Run {
        Run::of(&mut self.command(arguments))
    }

    /// Runs a command that must succeed.
    #[track_caller]
    pub fn ok(&self, arguments: &str) -> Run {
        let run = self.run(arguments);
        assert_eq!(run.status, 0, "tafeln {arguments}\n{}", run.stderr);
        run
    }

    /// Runs a command that must exit 2, print no result, and say each of `expected`.
    #[track_caller]
    pub fn refused(&self, arguments: &str, expected: &[&str]) {
        let run = self.run(arguments);
        assert_eq!((run.status, run.stdout.as_str()), (2, ""), "tafeln {arguments}\n{}", run.stderr);
        for part in expected {
            assert!(run.stderr.contains(part), "tafeln {arguments}\nexpected `{part}` in: {}", run.stderr);
        }
    }
}
