//! The forms that a scan's description and image may take, and those that are refused.

use image::{GrayImage, ImageFormat};

use super::samples::{FAULTY, compare, with_samples};
use super::scanner::encoded;
use crate::support::{number, texts};

#[test]
fn three_corners_suffice() {
    let scratch = with_samples();
    let whole = scratch.read("h2-faulty.toml");
    for left_out in 1..=4 {
        let mut parts: Vec<&str> = whole.split("[[point]]").collect();
        parts.remove(left_out);
        assert_eq!(texts(&compare(&scratch, &parts.join("[[point]]"), "").1, "verdict"), FAULTY);
    }
}

#[test]
fn points_inside_the_frame_stand_for_the_whole_chart() {
    let scratch = with_samples();
    let mut description = scratch.read("h2-faulty.toml").split("[[point]]").next().unwrap().to_owned();
    for (pixel, value) in
        [([454, 613], [0.5, 0.02]), ([727, 617], [1.0, 0.02]), ([440, 1386], [0.5, -0.06]), ([713, 1390], [1.0, -0.06])]
    {
        description += &format!("[[point]]\npixel = {pixel:?}\nvalue = {value:?}\n");
    }
    let (_, report) = compare(&scratch, &description, "");
    assert_eq!(texts(&report, "verdict"), FAULTY);
    assert!((number(&report[2], "max_deviation") - 1.0).abs() < 0.1);
    let notes = scratch.run("diff scan.toml").stderr;
    assert!(notes.contains("x is taken as 0:2;") && notes.contains("y is taken as -0.1:0.06;"), "{notes}");
}

#[test]
fn a_description_overrides_its_sheet() {
    let scratch = with_samples();
    let description =
        scratch.read("b-faithful.toml").replace("function = \"perkins.B\"", "sheet = \"kettner/tafel-03\"");
    assert_eq!(texts(&compare(&scratch, &description, "").1, "verdict"), ["agrees"; 6]);
}

#[test]
fn a_description_can_use_names_of_its_own() {
    let scratch = with_samples();
    let own = "function = 'b'\nx = 'taper'\ncurves = { angle = [40, 60, 80, 100, 120, 140] }
        fixed = { b = 'perkins.B(a=taper)', phi_k = 'angle/parts', parts = 2 }
        names = { angle = { unit = '°', meaning = 'central angle' } }\n";
    let given = scratch.read("b-faithful.toml");
    let description = format!("image = 'b-faithful.jpg'\n{own}{}", &given[given.find("[[point]]").unwrap()..]);
    assert_eq!(texts(&compare(&scratch, &description, "--overlay o.png").1, "verdict"), ["agrees"; 6]);
}

#[test]
fn a_blank_page_agrees_with_nothing() {
    let scratch = with_samples();
    scratch.write("b-faithful.jpg", encoded(&GrayImage::from_pixel(1405, 1987, [250].into()), ImageFormat::Png));
    assert_eq!(texts(&compare(&scratch, &scratch.read("b-faithful.toml"), "").1, "verdict"), ["not-found"; 6]);
    assert!(scratch.run("diff scan.toml").stderr.contains("hardly a frame or grid line"));
}

#[test]
fn a_black_page_or_a_long_blot_agrees_with_nothing() {
    let scratch = with_samples();
    let mut blotted = image::open(scratch.path("b-faithful.jpg")).unwrap().into_luma8();
    image::imageops::replace(&mut blotted, &GrayImage::new(350, 1400), 300, 300);
    for image in [GrayImage::new(1405, 1987), blotted] {
        scratch.write("b-faithful.jpg", encoded(&image, ImageFormat::Png));
        let (_, report) = compare(&scratch, &scratch.read("b-faithful.toml"), "");
        assert!(
            texts(&report, "verdict").iter().all(|verdict| ["unclear", "not-found"].contains(verdict)),
            "{report:?}"
        );
    }
}

#[test]
#[cfg(feature = "scanned-pdf")]
fn a_page_of_a_pdf_can_be_chosen_and_shown() {
    let scratch = with_samples();
    let pages = ["b-faithful.jpg", "h2-faulty.tif"].map(|name| image::open(scratch.path(name)).unwrap().into_luma8());
    scratch.write("book.pdf", super::scanner::pdf(&[&pages[0], &pages[1]], 170.0));
    let description = scratch.read("h2-faulty.toml").replace("h2-faulty.tif\"", "book.pdf\"\npage = 2");
    assert_eq!(texts(&compare(&scratch, &description, "").1, "verdict"), FAULTY);
    scratch.ok("template kettner/tafel-03 --image book.pdf --page 2 --picture page.png");
    assert_eq!(image::image_dimensions(scratch.path("page.png")).unwrap(), pages[1].dimensions());
    scratch.refused("template kettner/tafel-03 --image book.pdf --page 3 --picture page.png", &["no page 3", "1 to 2"]);
}

#[test]
fn a_template_finds_its_image_and_asks_for_the_pixels() {
    let scratch = with_samples();
    scratch.ok("template kettner/tafel-03 --image b-faithful.jpg -o work/scan.toml");
    assert!(scratch.read("work/scan.toml").contains("image = \"../b-faithful.jpg\""));
    assert!(scratch.run("diff work/scan.toml").stderr.contains("the frame was found"));
    scratch.write("work/scan.toml", scratch.read("work/scan.toml").replacen("pixel = []", "pixel = [194, 1793]", 1));
    scratch.refused("diff work/scan.toml", &["work/scan.toml:", "not filled in"]);
    scratch.write("edited.toml", scratch.ok("template kettner/tafel-03").stdout.replace("# curves", "curves"));
    scratch.refused("template kettner/tafel-03 -o edited.toml", &["would be lost"]);
    assert!(scratch.ok("template kettner/tafel-09 phi_k=35").stdout.contains("\nfixed.phi_k = 35\n"));
    scratch.refused("template tables/perkins-b", &["not a chart"]);
}

#[test]
fn a_bad_description_is_refused_with_its_cause() {
    let scratch = with_samples();
    let good = scratch.read("b-faithful.toml");
    let two_points = &good[..good.find("[[point]]\npixel = [153").unwrap()];
    for (description, expected) in [
        (
            good.replace("[153, 245]", "[745, 1773]").replace("[1246, 209]", "[1016, 1765]"),
            "scan.toml:6: the points are collinear",
        ),
        (good.replace("[0, 8]", "[3,  8]").replace("[3, 8]", "[0, 8]"), "no view of a chart fits"),
        (two_points.to_owned(), "three or more"),
        (
            good.replace("[1287, 1757]", "[1487, 1757]"),
            "scan.toml:11: the point lies outside the image of 1405 by 1987",
        ),
        (good.replace("x = ", "y_scale = \"log\"\nx = "), "log axis"),
        (good.replace("curves", "curvess"), "scan.toml:4: unknown key `curvess`; did you mean `curves`?"),
        (good.replace("phi_k", "phi"), "scan.toml:4: unknown parameter `phi`"),
        (good.replace("perkins.B", "perkins.H2"), "cos_alpha"),
        (good.replace("perkins.B", "perkins.B + 100"), "nothing to compare"),
        (good.replace("b-faithful.jpg", "nowhere.png"), "nowhere.png: "),
        (good.replace("b-faithful.jpg", "scan.toml"), "no PNG, JPEG, TIFF or PDF"),
        (format!("format = 2\n{good}"), "newer tafeln"),
    ] {
        scratch.write("scan.toml", description);
        scratch.refused("diff scan.toml --report report.csv", &[expected]);
        assert!(!scratch.path("report.csv").exists());
    }
    scratch.refused("diff b-faithful.jpg", &["tafeln template"]);
}

#[test]
fn a_damaged_or_huge_image_is_refused() {
    let scratch = with_samples();
    scratch.refused("diff b-faithful.toml --limit pixels=1000000", &["2791735 pixels", "--limit pixels="]);
    // Only its header is read: the data would fill 3.6 GB.
    scratch.write("b-faithful.jpg", fax::tiff::wrap(&[0; 16], 60_000, 60_000));
    scratch.refused("diff b-faithful.toml", &["3600000000 pixels", "limit"]);
    scratch.write("b-faithful.jpg", &encoded(&GrayImage::new(1405, 1987), ImageFormat::Png)[..200]);
    scratch.refused("diff b-faithful.toml", &["b-faithful.jpg: cannot read the image"]);
    scratch.write("b-faithful.jpg", "%PDF-1.4\nnothing more");
    scratch.refused("diff b-faithful.toml", &["b-faithful.jpg: "]);
}
