//! How many rings are solved in a second, on one thread.

use std::hint::black_box;
use std::time::Instant;

use tafeln::case::Case;
use tafeln::{Grid, Table};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

fn main() -> Result<()> {
    rayon::ThreadPoolBuilder::new().num_threads(1).build_global()?;
    let (angles, slenderness) = ("phi_k=10:89.9:0.1", "d_over_r=0.025:0.5:0.025");
    coefficients("circle", &[angles, slenderness, "mu=0.5:2.5:0.5"])?;
    for family in ["perkins", "mensch", "rolin"] {
        coefficients(family, &[angles, slenderness, "ds_over_dk=0.4:0.8:0.1", "mu=1"])?;
    }
    coefficients("ellipse", &["theta_k=10:89.9:0.1", "d_over_b=0.025:0.5:0.025", "alpha=20:60:10", "mu=1"])?;
    case("kettner-b", include_str!("../examples/kettner-b.toml"))?;
    case("unsymmetric", include_str!("../examples/unsymmetric.toml"))
}

/// A point of the grid is one ring under three loads, with the 18 coefficients of its forces and movements.
fn coefficients(family: &str, grid: &[&str]) -> Result<()> {
    let prefixes = ["water", "heat", "gradient"].map(|load| format!("{family}.{load}."));
    let names = tafeln::functions().map(tafeln::Function::name);
    let names = names.filter(|name| prefixes.iter().any(|prefix| name.starts_with(prefix)));
    let names =
        names.filter(|name| !name.contains(".sigma_") && !name.ends_with("_movement") && !name.ends_with(".rotation"));
    let table = Table::new(names.map(str::parse).collect::<tafeln::Result<_>>()?, Grid::parse(grid)?)?;
    let rate = median_rate(|| Ok(table.rows().filter(|row| row.values.iter().all(Option::is_some)).count()))?;
    println!("{family}: {rate:.0} rings a second, 18 coefficients each");
    Ok(())
}

/// From the text of the file to all tables, with the search for the extreme stresses.
fn case(name: &str, text: &str) -> Result<()> {
    const REPEATS: usize = 200;
    let rate = median_rate(|| {
        for _ in 0..REPEATS {
            black_box(black_box(text).parse::<Case>()?.solve()?);
        }
        Ok(REPEATS)
    })?;
    println!("examples/{name}.toml: {rate:.0} cases a second");
    Ok(())
}

/// `work` returns how many rings it solved.
fn median_rate(work: impl Fn() -> Result<usize>) -> Result<f64> {
    let mut rates = [0.0; 5];
    for rate in &mut rates {
        let start = Instant::now();
        *rate = work()? as f64 / start.elapsed().as_secs_f64();
    }
    rates.sort_by(f64::total_cmp);
    Ok(rates[2])
}
