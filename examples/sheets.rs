//! Makes a chart, a look-up table and a nomogram of a closure. Run it with `cargo run --example sheets -- FOLDER`.

use std::error::Error;
use std::fs;
use std::path::PathBuf;

use tafeln::sheet::{ChartOptions, Kind, LookupOptions, NomogramOptions, Sheet};
use tafeln::{Caption, Scope};

const ALLOWABLE_STRESS: f64 = 7.0;

fn main() -> Result<(), Box<dyn Error>> {
    let folder = std::env::args_os().nth(1).map_or_else(std::env::temp_dir, PathBuf::from);

    // The cylinder formula, with the pressure on the water face.
    let thickness = Scope::new()
        .define_fn("d", ["p", "r"], |given| given[0] * given[1] / (ALLOWABLE_STRESS - given[0] / 2.0))?
        .caption("p", Caption::new().unit("MPa").meaning("water pressure"))
        .caption("r", Caption::new().unit("m").meaning("radius"))
        .caption("d", Caption::new().unit("m").meaning("thickness"))
        .formula("d")?;
    let sheet = |kind: Kind| Sheet::new([thickness.clone()], kind).title("The cylinder formula").span("p", 0.2, 1.5);

    let chart = sheet(Kind::Chart(ChartOptions::new()))?.steps("r", 40.0, 160.0, 20.0)?.render()?;
    fs::write(folder.join("chart.svg"), &chart.svg()[0])?;

    let table = sheet(Kind::Lookup(LookupOptions::new().max_error_per_cent(0.1)))?.fixed("r", 100.0)?.render()?;
    fs::write(folder.join("table.csv"), table.csv())?;
    fs::write(folder.join("table.pdf"), table.pdf()?)?;

    let nomogram = sheet(Kind::Nomogram(NomogramOptions::new()))?.span("r", 40.0, 160.0)?.render()?;
    fs::write(folder.join("nomogram.png"), &nomogram.png(150)?[0])?;

    println!("wrote four files to {}", folder.display());
    Ok(())
}
