//! What the gallery keeps from earlier builds.

use std::fs;

use crate::support::Scratch;

const OWN: &str = "title = 'Mine & <yours>'\nfunction = 'x^2'\n[parameters]\nx = '0:1'\n[chart]\n";

fn names(scratch: &Scratch) -> Vec<String> {
    let gallery = scratch.read("output/index.html");
    gallery.split("<summary>").skip(1).map(|rest| rest.split(".toml<").next().unwrap().to_owned()).collect()
}

#[test]
fn own_sheets_and_variants_stay_until_their_files_are_gone() {
    let scratch = Scratch::with("a&b.toml", OWN);
    scratch.ok("build a&b.toml");
    scratch.ok("build kettner/tafel-09 phi_k=35");
    fs::remove_file(scratch.path("a&b.toml")).unwrap();
    scratch.ok("build kettner/tafel-01 --format csv");
    assert_eq!(names(&scratch), ["kettner/tafel-01", "kettner/tafel-09_phi_k=35", "a&amp;b"]);
    let gallery = scratch.read("output/index.html");
    assert!(gallery.contains("href=\"a%26b.html\"") && gallery.contains("Mine &amp; &lt;yours&gt; <small>"));
    assert!(gallery.contains("[parameters]\nx = '0:1'\n"));

    // A card comes through any number of builds as it was.
    scratch.ok("build kettner/tafel-01 --format csv");
    assert!(scratch.read("output/index.html") == gallery);

    fs::remove_file(scratch.path("output/a&b.svg")).unwrap();
    for extension in ["svg", "csv"] {
        fs::remove_file(scratch.path(&format!("output/kettner/tafel-09_phi_k=35.{extension}"))).unwrap();
    }
    scratch.ok("build kettner/tafel-01 --format csv");
    assert_eq!(names(&scratch), ["kettner/tafel-01", "a&amp;b"]);
    assert!(!scratch.read("output/index.html").contains("b.svg"));
}

#[test]
fn a_sheet_that_is_built_again_has_one_card() {
    let scratch = Scratch::with("own.toml", OWN);
    scratch.ok("build own.toml");
    scratch.write("own.toml", OWN.replace("Mine", "Ours").replace("[chart]", "[lookup]"));
    scratch.ok("build own.toml");
    scratch.ok("build kettner/tafel-01 --format csv");
    let gallery = scratch.read("output/index.html");
    assert_eq!(names(&scratch), ["kettner/tafel-01", "own"]);
    assert!(gallery.contains("Ours") && !gallery.contains("Mine") && !scratch.read("output/own.html").contains("Mine"));
}

#[test]
fn the_sheets_in_the_gallery_of_an_earlier_release_stay() {
    let scratch = Scratch::with("output/index.html", include_str!("../data/gallery/index.html"));
    scratch.write("output/own.svg", "<svg/>");
    scratch.ok("build kettner/tafel-01 --format csv");
    assert_eq!(names(&scratch), ["kettner/tafel-01", "own"]);
    let gallery = scratch.read("output/index.html");
    assert!(gallery.contains("My ring</h3>") && gallery.contains("src=\"own.svg\"") && !gallery.contains("own.csv"));
}
