//! `tafeln completions`.

use clap::CommandFactory;

use super::{CommandLine, console};
use crate::error::Result;

/// Print a script that completes commands and options in a shell
#[derive(clap::Args)]
#[command(after_help = "Example:\n  tafeln completions bash > ~/.local/share/bash-completion/completions/tafeln")]
pub(super) struct Args {
    /// The shell
    shell: clap_complete::Shell,
}

pub(super) fn run(args: &Args) -> Result<()> {
    // The generator panics if its writer fails, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut CommandLine::command(), "tafeln", &mut script);
    console::print(script)
}
