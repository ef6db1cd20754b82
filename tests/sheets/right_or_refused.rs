//! A sheet is right, or it is not written.

use kurbo::Point;

use super::reading::Ruler;
use crate::support::Scratch;
use crate::support::svg::Drawing;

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

/// The lines of a chart's curves, as values of y.
fn drawn_lines(arguments: &str) -> Vec<Vec<f64>> {
    let scratch = Scratch::new();
    scratch.ok(&format!("chart {arguments} -o c.svg"));
    let drawing = Drawing::read(&scratch.read("c.svg"));
    let heights = Ruler::along(&drawing, "y-number", |point: Point| point.y);
    let lines = drawing.paths("curve").flat_map(|path| &path.lines);
    lines.map(|line| line.iter().map(|point| heights.value(point.y)).collect()).collect()
}

#[test]
fn the_y_axis_holds_a_peak_of_any_width() {
    let cases = [
        ("'u*exp(-u)' u=0:200", (-1f64).exp()),
        ("'u+5*exp(-((u-0.3037)/1e-9)^2)' u=0:1", 5.3037),
        ("'exp(-((u-0.3037)/1e-9)^2)' u=0:1", 1.0),
    ];
    for (arguments, peak) in cases {
        let top = drawn_lines(arguments).into_iter().flatten().fold(0.0, f64::max);
        assert!((top / peak - 1.0).abs() < 3e-4, "{arguments}: {top}");
    }
}

#[test]
fn a_jump_is_a_gap() {
    // Each comes with a value within each of its jumps.
    for (arguments, jumps) in
        [("'u*floor(u)' u=0:5", &[0.5, 3.0, 7.5, 14.0][..]), ("'root(u^3-3*u-c, u, -3, 3.5)' c=-3:4", &[0.0])]
    {
        for line in drawn_lines(arguments) {
            assert!(jumps.iter().all(|&within| line.iter().all(|&y| (y < within) == (line[0] < within))), "{line:?}");
        }
    }
}

#[test]
fn a_peak_between_two_curves_counts_in_the_stated_error() {
    let scratch = Scratch::new();
    scratch.ok("chart 'x*k+0.77*exp(-((k-1.37)/1e-7)^2)' x=0:1 k=1:3:1 -o c.svg");
    assert!(scratch.read("c.svg").contains("errs by up to 0.77"));
}

#[test]
fn a_table_names_and_marks_a_pole() {
    let scratch = Scratch::new();
    let run = scratch.ok("lookup '1/(u-1.234)' u=0:3:0.5 --decimals 2 -o t.svg");
    // Between 1.5 and 2 a chord misses 1/d by (1/√0.266 − 1/√0.766)² = 0.63, and between 0.5 and 1 by 0.81.
    assert!(run.stderr.contains("a pole at u = 1.234") && run.stderr.contains("interpolation error: 0.81"), "{run:?}");
    assert_eq!(scratch.read("t.svg").matches('‡').count(), 2);
    scratch.refused("lookup 'tan(u)' u=0:180 --max-error 0.01", &["a pole at u = 90"]);
    scratch.refused("lookup 'floor(u)' u=0.5:1.7 --max-error 0.01", &["a jump at u = 1"]);
}

#[test]
fn a_table_sees_a_peak_of_any_width() {
    let scratch = Scratch::new();
    for arguments in [
        "'u+0.765*if(3.3<u<3.3000001, 1, 0)' u=0:10",
        "'integral(0.765*exp(-((x-3.33)/1e-5)^2*(1+u)), u, 0, 1)' x=0:10 --decimals 4",
        "'u+v+0.765*exp(-((u-0.333)^2+(v-0.77)^2)/1e-14)' u=0:1 v=0:1",
    ] {
        assert!(scratch.ok(&format!("lookup {arguments} -o t.csv")).stderr.contains("error: 0.77"), "{arguments}");
    }
    // A chord of length h misses this peak by about h², so steps of 0.1 are the longest that could do.
    let table = scratch.ok("lookup 'x/100+exp(-(x-37)^2*4)' x=0:100 --max-error 0.01 -o t.csv");
    assert!(scratch.read("t.csv").lines().count() > 1000, "{table:?}");
}

#[test]
fn a_nomogram_with_a_hidden_feature_is_refused_with_its_place() {
    let scratch = Scratch::new();
    let cases = [
        ("'u*v+if(4.1<u<4.15, 20, 0)'", "a jump at u = 4.1"),
        ("'u*v+1e-6/(u-4.1)'", "a pole at u = 4.1"),
        ("'u*v*w+20*exp(-((u-4.1)/1e-8)^2)' w=1:3", "near u = 4.1"),
    ];
    for (formula, place) in cases {
        scratch.refused(&format!("nomogram {formula} u=1:10 v=1:10 -o n.svg"), &[place]);
    }
}
