//! Where the page of a chart is written, and where not.

use crate::support::Scratch;

const OWN: &str = "function = 'B'\n[parameters]\na = '0:3'\nphi_k = [30, 60]\n[chart]\n";

#[test]
fn a_page_of_the_users_is_neither_replaced_nor_linked() {
    let scratch = Scratch::with("output/kettner/tafel-01.html", "mine");
    assert!(scratch.ok("build kettner/tafel-01").stderr.contains("tafel-01.html: tafeln has no record of writing"));
    assert_eq!(scratch.read("output/kettner/tafel-01.html"), "mine");
    assert!(!scratch.read("output/index.html").contains("tafel-01.html"));
}

#[test]
fn a_page_is_renewed_and_is_the_same_at_any_thread_count() {
    let scratch = Scratch::with("own.toml", OWN);
    let page = |options: &str| {
        scratch.ok(&format!("build own.toml {options}"));
        scratch.read("output/own.html")
    };
    let first = page("--threads 1");
    assert!(page("--lang de").contains("Alle Tafeln"));
    assert!(page("--threads 3") == first);
}

#[test]
fn a_sheet_named_index_leaves_the_gallery_its_place() {
    let scratch = Scratch::with("index.toml", OWN);
    scratch.ok("build index.toml");
    assert!(scratch.read("output/index.html").contains("href=\"index.chart.html\""));
    assert!(scratch.read("output/index.chart.html").contains("<svg"));
}

#[test]
fn only_a_chart_that_is_drawn_gets_a_page() {
    let scratch = Scratch::new();
    scratch.ok("build kettner/tafel-01 --format csv");
    assert!(!scratch.path("output/kettner/tafel-01.html").exists());
    scratch.refused("lookup B1 -o b1.html", &["names no format of this command"]);
    scratch.ok("chart B1 -o b1.html");
    assert!(!scratch.read("b1.html").contains("href"));
}
