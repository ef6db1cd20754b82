//! Images as scanners write them.

use std::fs;

use super::samples::compare;
use crate::support::{Scratch, example, files_below, repository, texts};

/// The pattern of scripts/tiff_samples.py.
#[track_caller]
fn assert_shows_the_pattern(scratch: &Scratch, arguments: &str) {
    scratch.ok(&format!("template --image {arguments} --picture read.png"));
    let read = image::open(scratch.path("read.png")).unwrap().into_luma8();
    let pattern = image::GrayImage::from_fn(61, 40, |x, y| [if (x * x + 3 * y) % 11 < 4 { 0 } else { 255 }].into());
    assert!(read == pattern, "{arguments}");
}

#[test]
fn every_kind_of_tiff_gives_the_same_pixels() {
    let (scratch, mut files) = (Scratch::with_data("scans/tiff"), files_below("tests/data/scans/tiff"));
    files.retain(|file| file.ends_with(".tif"));
    assert!(files.len() > 10);
    files.iter().for_each(|file| assert_shows_the_pattern(&scratch, file.rsplit('/').next().unwrap()));
}

#[test]
fn what_is_transparent_is_white() {
    let scratch = Scratch::new();
    let colours = image::RgbaImage::from_fn(3, 1, |x, _| [0, 0, 0, [0, 51, 255][x as usize]].into());
    colours.save(scratch.path("scan.png")).unwrap();
    scratch.ok("template --image scan.png --picture read.png");
    assert_eq!(image::open(scratch.path("read.png")).unwrap().into_luma8().into_raw(), [255, 204, 0]);
}

#[test]
fn a_page_of_a_tiff_can_be_chosen() {
    let scratch = Scratch::with_data("scans/tiff");
    (2..=4).for_each(|page| assert_shows_the_pattern(&scratch, &format!("pages.tiff --page {page}")));
    scratch.refused("template --image pages.tiff --page 5 --picture read.png", &["no page 5", "1 to 4"]);
}

#[test]
fn a_thumbnail_is_no_page_and_a_fax_has_square_pixels() {
    let scratch = Scratch::with_data("scans/tiff");
    assert_shows_the_pattern(&scratch, "behind-thumbnail.tif --page 1");
    scratch.ok("template --image fax.tiff --picture read.png");
    // 40 rows at 98 dpi are 83 at 204.
    assert_eq!(image::image_dimensions(scratch.path("read.png")).unwrap(), (61, 83));
}

/// Such a description has no `counting`, and its pixels are those of the file.
#[test]
fn a_stored_description_of_a_tiff_with_oblong_pixels_keeps_them() {
    use tiff::encoder::{Rational, TiffEncoder, colortype};

    let (scratch, mut file) = (Scratch::new(), std::io::Cursor::new(Vec::new()));
    scratch.write("scan.tif", fs::read(repository("examples/compare/scan.tif")).unwrap());
    scratch.ok("template --image scan.tif --picture read.png");
    let grey = image::open(scratch.path("read.png")).unwrap().into_luma8();
    let mut encoder = TiffEncoder::new(&mut file).unwrap();
    let mut page = encoder.new_image::<colortype::Gray8>(grey.width(), grey.height()).unwrap();
    page.x_resolution(Rational { n: 204, d: 1 });
    page.y_resolution(Rational { n: 98, d: 1 });
    page.write_data(&grey).unwrap();
    scratch.write("scan.tif", file.into_inner());
    scratch.write("scan.toml", example("compare/scan", &[]));
    assert!(scratch.run("diff scan.toml").stdout.starts_with("26 curves: 24 agree"));
    assert!(scratch.ok("template --image scan.tif").stdout.contains("counting = \"shown\""));
}

#[test]
fn the_example_gives_its_verdicts_in_every_format() {
    let scratch = Scratch::with_data("scans/formats");
    let has_pdf = cfg!(feature = "scanned-pdf");
    for name in
        ["group-3.tif", "fill-order-2.tif", "strips.pdf"].into_iter().filter(|name| has_pdf || name.ends_with("tif"))
    {
        let (_, report) = compare(&scratch, &example("compare/scan", &[("scan.tif", name)]), "");
        let faults: Vec<_> = report.iter().filter(|row| row["verdict"] != "agrees").cloned().collect();
        assert_eq!(
            (texts(&faults, "curve"), texts(&faults, "verdict")),
            (vec!["26", "36"], vec!["not-found", "differs"]),
            "{name}"
        );
    }
}

/// Release 66a3066 counted the pixels of such a page at 300 dpi, and not at the 200 of its strips.
#[test]
#[cfg(feature = "scanned-pdf")]
fn a_stored_description_of_a_pdf_in_strips_keeps_its_pixels() {
    let scratch = Scratch::with_data("scans/formats");
    let pixels = [
        ("257, 2154", "386, 3231"),
        ("1532, 2128", "2298, 3192"),
        ("219, 359", "329, 539"),
        ("1495, 332", "2243, 498"),
    ];
    scratch.write("scan.toml", example("compare/scan", &pixels).replace("scan.tif", "strips.pdf"));
    let run = scratch.run("diff scan.toml");
    assert!(run.stdout.starts_with("26 curves: 24 agree, 1 differs, 1 not found") && run.stderr.contains("dpi = 300"));
}

#[test]
fn an_image_that_cannot_be_decoded_is_refused() {
    let scratch = Scratch::with_data("scans/formats");
    let jpeg = fs::read(repository("tests/data/scans/b-faithful.jpg")).unwrap();
    scratch.write("half.jpg", &jpeg[..jpeg.len() / 2]);
    let mut fax = fs::read(scratch.path("fill-order-2.tif")).unwrap();
    fax[9000..15000].fill(0);
    scratch.write("holed.tif", fax);
    let has_pdf = cfg!(feature = "scanned-pdf");
    for name in
        ["half.jpg", "holed.tif", "broken-image.pdf"].into_iter().filter(|name| has_pdf || !name.ends_with("pdf"))
    {
        scratch.write("scan.toml", example("compare/scan", &[("scan.tif", name)]));
        scratch.refused("diff scan.toml", &[name, "cannot read the image"]);
    }
}
