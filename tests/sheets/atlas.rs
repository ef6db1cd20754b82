//! `tafeln build` on the built-in sheets.

use std::fs;

use kurbo::Point;
use rayon::prelude::*;

use super::reading::{assert_curves_are_labelled, assert_true_to_the_function, distance, rulers};
use crate::support::svg::Drawing;
use crate::support::{Scratch, repository};

fn tafeln() -> impl Iterator<Item = String> {
    (1..=34).map(|number| format!("kettner/tafel-{number:02}"))
}

/// The SVG files below `output`, without their extension.
fn pages(scratch: &Scratch) -> Vec<String> {
    let entries = |folder| fs::read_dir(folder).into_iter().flatten().map(|entry| entry.unwrap().path());
    let files = entries(scratch.path("output")).flat_map(entries);
    let name = |path: std::path::PathBuf| {
        Some(path.strip_prefix(scratch.path("")).ok()?.to_str()?.strip_suffix(".svg")?.to_owned())
    };
    files.filter_map(name).collect()
}

fn assert_is_a_good_sheet(scratch: &Scratch, page: &str) -> f64 {
    let drawing = Drawing::read(&scratch.read(&format!("{page}.svg")));
    drawing.assert_labels_are_clear(page);
    crate::support::sketch::assert_has_a_clear_sketch(page, &drawing);
    assert!(drawing.labels.iter().all(|label| !["NaN", "−0", "−0.0"].contains(&label.content.as_str())), "{page}");
    if drawing.paths("curve").next().is_none() {
        return 0.0;
    }
    assert_curves_are_labelled(page, &drawing);
    assert_true_to_the_function(page, &drawing, &scratch.read(&format!("{page}.csv")))
}

#[test]
fn every_sheet_is_true_to_its_function_and_no_labels_meet() {
    let scratch = Scratch::new();
    let run = scratch.ok("build");
    assert!(!run.stderr.contains("warning"), "{}", run.stderr);
    let pages = pages(&scratch);
    let integrals =
        (1..=16).flat_map(|number| [format!("ellipse/j{number:02}"), format!("tables/ellipse-j{number:02}")]);
    assert!(tafeln().chain(integrals).all(|name| pages.contains(&format!("output/{name}"))));
    let worst = pages.par_iter().map(|page| assert_is_a_good_sheet(&scratch, page)).reduce(|| 0.0, f64::max);
    println!("{} pages; curves lie within {worst:.3} mm", pages.len());
}

#[test]
fn the_tafeln_hold_on_other_paper_and_in_german() {
    let scratch = Scratch::new();
    scratch.ok("build kettner --paper letter --orientation landscape --lang de");
    for page in pages(&scratch) {
        assert_is_a_good_sheet(&scratch, &page);
    }
    let drawing = Drawing::read(&scratch.read("output/kettner/tafel-09.svg"));
    assert_eq!((drawing.page.width(), drawing.page.height()), (279.4, 215.9));
    assert!(
        ["Hilfsfunktion", "Gl. 59a", "\n0,90\n"].iter().all(|part| drawing.text().contains(part)),
        "{}",
        drawing.text()
    );
}

#[test]
fn the_committed_tafeln_are_current_at_any_thread_count() {
    for threads in [1, 3] {
        let scratch = Scratch::new();
        scratch.ok(&format!("build kettner --threads {threads}"));
        for file in tafeln().flat_map(|name| ["svg", "csv"].map(|extension| format!("output/{name}.{extension}"))) {
            let committed = fs::read_to_string(repository(&file)).unwrap_or_default();
            assert!(committed == scratch.read(&file), "{file} is stale; run `cargo run --release -- build kettner`");
        }
    }
}

#[test]
fn kettners_readings_for_example_b_can_be_taken_from_our_sheets() {
    let scratch = Scratch::new();
    scratch.ok("build kettner");
    // The Tafel, the curve, x, the true value, and the last digit that he reads.
    let readings = [
        (1, "phi_k=30", 0.793, 1.25210177, 0.01),
        (2, "phi_k=30", 1.25, 1.08014182, 0.01),
        (4, "phi_k=30", 0.793353, 1.7073953, 0.005),
        (5, "phi_k=30", 0.793353, 0.164771986, 0.001),
        (7, "phi_k=30", 0.793353, 1.13273204, 0.01),
        (9, "a=1.25", 0.954, 0.00247030509, 0.0001),
        (14, "phi_k=30", 0.793353, 0.466358947, 0.001),
    ];
    for (number, name, at, value, digit) in readings {
        let drawing = Drawing::read(&scratch.read(&format!("output/kettner/tafel-{number:02}.svg")));
        let (x, y) = rulers(&drawing);
        let curve = drawing.paths("curve").find(|curve| curve.name == name).unwrap();
        assert!(distance(curve, Point::new(x.place(at), y.place(value))) < 0.05, "Tafel {number}");
        // A ruler shows a quarter of a millimetre.
        assert!((y.place(value + digit) - y.place(value)).abs() >= 0.25, "Tafel {number} is too coarse");
    }
}

#[test]
fn a_variant_neither_replaces_the_original_nor_passes_for_it() {
    let scratch = Scratch::new();
    scratch.ok("build kettner/tafel-09");
    let original = scratch.read("output/kettner/tafel-09.svg");
    scratch.ok("build kettner/tafel-09 phi_k=35");
    assert!(scratch.read("output/kettner/tafel-09.svg") == original);
    assert_is_a_good_sheet(&scratch, "output/kettner/tafel-09_phi_k=35");
    let text = Drawing::read(&scratch.read("output/kettner/tafel-09_phi_k=35.svg")).text();
    assert!(text.contains("Variant of") && text.contains("φK = 35°"), "{text}");
    scratch.refused("build kettner/tafel-09 phi=35", &["did you mean `phi_k`"]);
}

#[test]
fn the_gallery_links_every_file_and_nothing_else() {
    let scratch = Scratch::new();
    scratch.ok("build ellipse/j01 --format png --dpi 50");
    scratch.ok("build kettner/tafel-01 tables/perkins-b --format svg,csv,pdf");
    let html = scratch.read("output/index.html");
    let targets = ["href=\"", "src=\""].into_iter().flat_map(|attribute| html.split(attribute).skip(1));
    let files: Vec<&str> =
        targets.map(|rest| rest.split('"').next().unwrap()).filter(|url| !url.starts_with('#')).collect();
    assert!(files.iter().all(|file| scratch.path("output").join(file).is_file()), "{files:?}");
    let expected =
        ["ellipse/j01.png", "kettner/tafel-01.svg", "tables/perkins-b.csv", "tables/perkins-b.pdf", "atlas.pdf"];
    assert!(expected.iter().all(|file| files.contains(file)), "{files:?}");
    let picture = image::open(scratch.path("output/ellipse/j01.png")).unwrap().into_luma8();
    assert_eq!(picture.dimensions(), (413, 585));
    assert!(picture.pixels().filter(|pixel| pixel[0] < 128).count() > 2000);
}

#[test]
fn the_atlas_has_contents_bookmarks_and_text_and_no_pictures() {
    let scratch = Scratch::new();
    let atlas = |threads: u32| {
        scratch.ok(&format!("build kettner/tafel-01 kettner/tafel-09 ellipse/j01 --format pdf --threads {threads}"));
        fs::read(scratch.path("output/atlas.pdf")).unwrap()
    };
    let bytes = atlas(1);
    assert!(bytes == atlas(3));
    let pdf = String::from_utf8_lossy(&bytes).replace(' ', "");
    assert!(pdf.contains("/Type/Outlines") && pdf.contains("/ToUnicode") && pdf.contains("/Subtype/Link"));
    assert_eq!(pdf.matches("/Subtype/Image").count(), 0);
}

#[test]
fn a_variant_takes_the_ranges_of_the_nearest_sheet_of_its_series() {
    let scratch = Scratch::new();
    scratch.ok("build kettner/tafel-09 phi_k=62");
    scratch.ok("build kettner/tafel-12");
    let points = |file: &str| {
        let rows = crate::support::records(&scratch.read(&format!("output/kettner/{file}.csv")));
        rows.iter().map(|row| [row["a"].clone(), row["cos_alpha"].clone()]).collect::<Vec<_>>()
    };
    assert_eq!(points("tafel-09_phi_k=62"), points("tafel-12"));
}
