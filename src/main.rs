//! The `tafeln` command.

fn main() -> std::process::ExitCode {
    tafeln::run_command_line()
}
