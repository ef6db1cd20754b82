//! How near a table comes to the cost of formatting its values alone, on one thread and with no disk.

use std::hint::black_box;
use std::time::Instant;

use tafeln::{Grid, Table};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    rayon::ThreadPoolBuilder::new().num_threads(1).build_global()?;
    let perkins = "A B C F J K N Q R V H0 H1 H2 H3 Y Z f cos_alpha_fixed";
    compare("perkins", perkins, &["phi_k=20:69.95:0.05", "a=0.0006:1.1994:0.0012", "cos_alpha=0.9"])?;
    let ellipse = "J1 J2 J3 J4 J5 J6 J7 J8 J9 J10 J11 J12 J13 J14 J15 J16";
    compare("ellipse", ellipse, &["theta_k=0.09:90:0.09", "alpha=0.08:80:0.08"])
}

fn compare(family: &str, functions: &str, grid: &[&str]) -> Result<(), Box<dyn std::error::Error>> {
    let table = Table::new(functions.split(' ').map(str::parse).collect::<Result<_, _>>()?, Grid::parse(grid)?)?;
    let values: Vec<f64> = table.rows().flat_map(|row| row.values).flatten().collect();
    let alone = median_seconds(|| {
        let mut buffer = zmij::Buffer::new();
        black_box(values.iter().map(|&value| black_box(buffer.format_finite(value)).len()).sum::<usize>());
    });
    let whole = median_seconds(|| drop(black_box(table.write_csv(std::io::sink()))));
    let each = 1e9 * alone / values.len() as f64;
    println!(
        "{family}: table {whole:.3} s, formatting alone {alone:.3} s ({each:.1} ns a number), ratio {:.2}",
        whole / alone
    );
    Ok(())
}

fn median_seconds(work: impl Fn()) -> f64 {
    let mut times = [(); 5].map(|()| {
        let start = Instant::now();
        work();
        start.elapsed().as_secs_f64()
    });
    times.sort_by(f64::total_cmp);
    times[2]
}
