//! Compares a table and a scan, and reads the verdicts. Run it with `cargo run --example verdicts`.

use tafeln::compare::{Comparison, Options, Verdict};

fn main() -> tafeln::Result<()> {
    let table = Comparison::of_table("examples/compare/printed.csv", &Options::new())?;
    let scan = Comparison::of_scan("examples/compare/scan.toml", None)?;
    for finding in table.findings().chain(scan.findings()).filter(|finding| finding.verdict != Verdict::Agrees) {
        println!("{:?}: {} at {:?}", finding.verdict, finding.function, finding.at);
    }

    if let Err(error) = Comparison::of_table("examples/missing.csv", &Options::new()) {
        println!("file {:?}, line {:?}, source {:?}", error.file(), error.line(), std::error::Error::source(&error));
    }
    Ok(())
}
