//! The SVGs that `tafeln build design` writes, built once for all tests.

use std::sync::LazyLock;

use crate::support::Scratch;

pub const CHARTS: usize = 9;

pub struct Family {
    pub blank_form: [String; 2],
    pub charts: Vec<String>,
}

pub static FAMILY: LazyLock<Family> = LazyLock::new(|| {
    let scratch = Scratch::new();
    let run = scratch.ok("build design --format svg");
    assert!(!run.stderr.contains("warning"), "{}", run.stderr);
    let page = |name: &str| scratch.read(&format!("output/design/{name}.svg"));
    let charts = (1..=CHARTS).map(|number| page(&format!("sheet-{number}"))).collect();
    Family { blank_form: ["form", "form.2"].map(page), charts }
});
