//! A sheet is right, or it is not written.

use kurbo::Point;

use crate::reading::Ruler;
use crate::support::Scratch;
use crate::svg::Drawing;

#[test]
fn a_curve_that_paper_cannot_show_is_refused() {
    let scratch = Scratch::new();
    // The second and the third take the same value at every halving of the range.
    for formula in ["sin(1e6*a)*B", "B+sin(360*4096*a)", "B+sin(360*1048576*a)"] {
        scratch.refused(&format!("chart '{formula}' a=0:1 phi_k=30 -o c.svg"), &["0.05 mm"]);
    }
    scratch.refused("chart 'sin(1/a)*B' a=0:1 phi_k=10:70:1 --x a -o c.svg", &["0.05 mm"]);
    assert!(!scratch.path("c.svg").exists());
}

#[test]
fn a_narrow_peak_is_drawn_to_its_top() {
    let scratch = Scratch::new();
    scratch.ok("chart 'exp(-((a-0.3037)/0.0004)^2)' a=0:1 --y-range=-0.2:1.2 -o c.svg");
    let drawing = Drawing::read(&scratch.read("c.svg"));
    let heights = Ruler::along(&drawing, "y-number", |point: Point| point.y);
    let points = drawing.paths("curve").flat_map(|path| path.lines.iter().flatten());
    let top = points.map(|point| point.y).fold(f64::INFINITY, f64::min);
    assert!((top - heights.place(1.0)).abs() < 0.05, "{}", heights.value(top));
}

#[test]
fn a_range_of_results_does_not_spoil_an_exact_nomogram() {
    let run = Scratch::new().ok("nomogram 'mu*k1/(mu+k1)' mu=0.01:10 k1=0.01:10 --result-range 2:5 -o n.svg");
    assert!(run.stderr.contains("alignment error: 0.00 mm"), "{}", run.stderr);
}

#[test]
fn no_nomogram_misses_by_more_than_a_millimetre() {
    Scratch::new()
        .refused("nomogram '(mu^3+k1^3)/(mu+k1)+mu*k1/2' mu=0.25:2 k1=0.25:2 -o n.svg", &["1 mm is the most"]);
}
