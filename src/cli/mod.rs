//! The command line: one file a command. Only this module prints or exits.

mod arguments;
mod build;
mod chart;
mod completions;
mod console;
mod diff;
mod eval;
mod fit;
mod list;
mod lookup;
mod man;
mod nomogram;
mod progress;
mod sheet_options;
mod signals;
mod solve;
mod table;
mod template;
mod verify;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use crate::error::{Error, ErrorKind, Result};
use crate::grid::Setting;
use crate::language::Language;
use crate::limits::Limit;
use crate::output::Output;
use crate::sheet::Booklet;
use crate::table::Dialect;

/// Design charts, tables and nomograms for clamped arches
///
/// Angles are in degrees. Exit status: 0 done, 1 differences or too high a stress, 2 anything wrong.
#[derive(Parser)]
#[command(name = "tafeln", version, max_term_width = 110)]
#[command(after_help = "Example:\n  tafeln build kettner    Kettner's 34 Tafeln, into output/kettner/")]
struct CommandLine {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    common: Common,
}

/// The options that every command takes.
#[derive(clap::Args)]
#[command(next_help_heading = "Options of every command")]
struct Common {
    /// The conventions of any CSV that is written
    #[arg(long, global = true, value_enum, default_value_t)]
    dialect: Dialect,
    /// The language of captions and decimal marks on sheets and in reports [default: the sheet's own, or en]
    #[arg(long, global = true, value_enum)]
    lang: Option<Language>,
    /// Take the firm, project, author, date and revision for title blocks from this file [default: tafeln.toml beside a sheet or case]
    #[arg(long, global = true, value_name = "FILE")]
    office: Option<std::path::PathBuf>,

    /// The number of threads [default: one for each core]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// Change a limit: points, cells, curves, formula-length, formula-nesting, formula-work, file-bytes, pixels or pages
    #[arg(long, global = true, value_name = "NAME=N")]
    limit: Vec<String>,
    /// Replace or remove files that tafeln did not write, that were edited or that are read-only; never an input
    #[arg(long, global = true)]
    force: bool,
}

#[derive(Subcommand)]
enum Command {
    Build(build::Args),
    List(list::Args),
    Eval(eval::Args),
    Table(table::Args),
    Chart(chart::Args),
    Lookup(lookup::Args),
    Nomogram(nomogram::Args),
    Fit(fit::Args),
    Solve(solve::Args),
    Verify(verify::Args),
    Diff(diff::Args),
    Template(template::Args),
    Completions(completions::Args),
    Man(man::Args),
}

/// How a command that met no error has ended.
#[derive(Clone, Copy)]
enum Outcome {
    Done,
    Differences,
}

/// Runs the program on the process's arguments. For the binary only.
pub fn run_command_line() -> ExitCode {
    let CommandLine { command, common } = CommandLine::parse();
    match common.apply().and_then(|()| progress::watch(|| command.run(&common))) {
        Ok(Outcome::Done) => ExitCode::SUCCESS,
        Ok(Outcome::Differences) => ExitCode::from(1),
        Err(error) if error.kind() == ErrorKind::ClosedPipe => ExitCode::SUCCESS,
        Err(error) => {
            console::remark(format_args!("error: {error}"));
            ExitCode::from(2)
        }
    }
}

impl Command {
    fn run(self, common: &Common) -> Result<Outcome> {
        match self {
            Self::Build(args) => build::run(&args, common)?,
            Self::List(args) => list::run(&args)?,
            Self::Lookup(args) => lookup::run(&args, common)?,
            Self::Completions(args) => completions::run(&args)?,
            Self::Man(args) => man::run(&args, common)?,
            Self::Eval(args) => eval::run(&args)?,
            Self::Table(args) => table::run(&args, common)?,
            Self::Chart(args) => chart::run(&args, common)?,
            Self::Nomogram(args) => nomogram::run(&args, common)?,
            Self::Template(args) => template::run(&args, common)?,
            Self::Fit(args) => return fit::run(&args, common),
            Self::Solve(args) => return solve::run(&args, common),
            Self::Verify(args) => return verify::run(&args, common),
            Self::Diff(args) => return diff::run(&args, common),
        }
        Ok(Outcome::Done)
    }
}

impl Common {
    fn output(&self) -> Output {
        Output::new(self.force)
    }

    /// The file of `--office`.
    fn booklet(&self) -> Result<Booklet> {
        self.office.as_deref().map_or_else(|| Ok(Booklet::default()), Booklet::read)
    }

    fn apply(&self) -> Result<()> {
        signals::clean_up_on_interrupt();
        signals::clean_up_on_panic();
        for argument in &self.limit {
            let (name, value) = Setting::parse_single(argument)?;
            let limit = Limit::ALL.into_iter().find(|limit| limit.name() == name);
            limit.ok_or_else(|| Error::unknown("limit", &name, Limit::ALL.map(Limit::name)))?.set(value as u64)?;
        }
        if let Some(threads) = self.threads {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.into()).build_global();
            pool.map_err(|error| {
                Error::input(format!("cannot start {threads} threads: {error}")).remedy("choose fewer")
            })?;
        }
        Ok(())
    }
}
