//! Uses the library: one value, and then a table. Run it with `cargo run --example library`.

use tafeln::{Formula, Grid, Table};

fn main() -> tafeln::Result<()> {
    let h1: Formula = "perkins.H1".parse()?;
    println!("H1 = {:.6}", h1.eval(&[("phi_k", 30.0), ("a", 1.25), ("cos_alpha", 0.954)])?);

    let grid = Grid::parse(["phi_k=20:40:10", "a=0:1:0.5"])?;
    let table = Table::new(vec!["perkins.B".parse()?, "(F+J)/2".parse()?], grid)?;
    table.with_decimals(5)?.write_csv(std::io::stdout())?;
    Ok(())
}
