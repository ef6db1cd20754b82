//! `tafeln man`.

use std::path::PathBuf;

use clap::CommandFactory;

use super::{CommandLine, Common, console};
use crate::error::Result;
use crate::output::Job;

/// Print the man page, or write one for each command
#[derive(clap::Args)]
#[command(after_help = "Example:\n  tafeln man --out ~/.local/share/man/man1")]
pub(super) struct Args {
    /// Write tafeln.1, tafeln-build.1 and so on into this folder
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
}

pub(super) fn run(args: &Args, common: &Common) -> Result<()> {
    let mut program = CommandLine::command().disable_help_subcommand(true);
    program.build();
    let mut output = common.output();
    let folder = args.out.as_ref().map(|path| output.folder_for(path, Job::Manual)).transpose()?;
    let subcommands = program.get_subcommands().filter(|_| args.out.is_some());
    for command in [&program].into_iter().chain(subcommands) {
        let page = clap_mangen::Man::new(command.clone());
        let mut roff = Vec::new();
        page.render(&mut roff)?;
        match &folder {
            Some(folder) => folder.write(&Job::Manual, &page.get_filename(), &roff)?,
            None => console::print(roff)?,
        }
    }
    console::commit(output)
}
