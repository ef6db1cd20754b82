//! Adds a series to a Tafel with plotters. Run it with `cargo run --example series -- FOLDER`.

use std::error::Error;
use std::fs;
use std::path::PathBuf;

use plotters::prelude::*;
use tafeln::Formula;
use tafeln::sheet::{PageBackend, Sheet};

/// φ_K and d_S/d_K of a dam's rings, from the crest down.
const RINGS: [(f64, f64); 4] = [(55.0, 0.9), (48.0, 0.82), (43.0, 0.68), (37.0, 0.55)];
const MILLIMETRE: u32 = PageBackend::PIXELS_PER_MM;

fn main() -> Result<(), Box<dyn Error>> {
    let folder = std::env::args_os().nth(1).map_or_else(std::env::temp_dir, PathBuf::from);
    let b: Formula = "perkins.B".parse()?;
    let point = |(phi_k, ratio)| Ok((ratio, b.eval(&[("phi_k", phi_k), ("ds_over_dk", ratio)])?));
    let points = RINGS.into_iter().map(point).collect::<tafeln::Result<Vec<_>>>()?;
    let mut tafel = Sheet::built_in("kettner/tafel-03")?.render()?;

    // The sheet on a backend of plotters, with the series on top.
    let path = folder.join("on-plotters.svg");
    let area = SVGBackend::new(&path, (2100, 2970)).into_drawing_area();
    if let Some(axes) = tafel.draw_on(0, &area)? {
        axes.draw(&PathElement::new(points.clone(), BLUE.stroke_width(6)))?;
    }
    area.present()?;

    // The series on the sheet's own page, and so in its PDF.
    let pen = RED.stroke_width(MILLIMETRE / 2);
    tafel.draw_series(|axes| {
        axes.draw(&PathElement::new(points.clone(), pen))?;
        points.iter().try_for_each(|&point| axes.draw(&Circle::new(point, MILLIMETRE, RED.filled())))
    })?;
    fs::write(folder.join("with-series.pdf"), tafel.pdf()?)?;

    println!("wrote two files to {}", folder.display());
    Ok(())
}
