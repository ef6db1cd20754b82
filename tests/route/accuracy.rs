//! What a chart states of its accuracy, against measurements on its own SVG.

use tafeln::sheet::Sheet;

use super::chart_reader::PrintedChart;
use crate::sheets::reading::distance;
use crate::support::svg::{Drawing, bounds};
use crate::support::{Scratch, simpson};

type Truth = fn(f64, f64) -> f64;

fn drawn(file: &str) -> Drawing {
    Drawing::read(&file.parse::<Sheet>().unwrap().render().unwrap().svg()[0])
}

/// A chart of `formula` over `x` with curves over `u`.
fn own(formula: &str, x: &str, u: &str, chart: &str) -> String {
    format!("function = \"{formula}\"\n[parameters]\nx = \"{x}\"\nu = \"{u}\"\n[chart]\nx = \"x\"\n{chart}")
}

fn remark(drawing: &Drawing) -> String {
    drawing.labels("remark").map(|label| label.content.replace('\u{a0}', " ")).collect::<Vec<_>>().join(" ")
}

/// The number after `words`, and whether it is in per cent.
fn stated(drawing: &Drawing, words: &str) -> (f64, bool) {
    let remark = remark(drawing);
    let mut rest = remark.split_once(words).unwrap_or_else(|| panic!("{remark}")).1.split_whitespace();
    let number = rest.next().unwrap().trim_end_matches(['.', '°']).replace('−', "-");
    (number.parse().unwrap(), rest.next().is_some_and(|unit| unit.starts_with('%')))
}

fn size(read: f64, truth: f64, is_per_cent: bool) -> f64 {
    (read - truth).abs() * if is_per_cent { 100.0 / truth.abs() } else { 1.0 }
}

/// The largest error of interpolating on the paper, on a close grid.
fn measured(chart: &PrintedChart, truth: Truth, is_per_cent: bool) -> f64 {
    let mut worst = 0f64;
    for pair in chart.curves.windows(2) {
        let ends = pair.iter().flat_map(|curve| &curve.1).flat_map(|piece| [piece[0].x, piece[piece.len() - 1].x]);
        let even = (0..=100).map(|step| chart.frame.x0 + chart.frame.width() * f64::from(step) / 100.0);
        for place in even.chain(ends) {
            for value in (1..24).map(|step| pair[0].0 + (pair[1].0 - pair[0].0) * f64::from(step) / 24.0) {
                let Some(height) = chart.height(place, value) else { continue };
                worst = worst.max(size(chart.y.value(height), truth(chart.x.value(place), value), is_per_cent));
            }
        }
    }
    worst
}

/// H₁ at φ_K = 40°, by eq. 59a as an integral.
fn h1(cos_alpha: f64, a: f64) -> f64 {
    simpson(16, 0.0, 40f64.to_radians(), |phi| 4.0 * (cos_alpha - phi.cos()).powi(2) * (a * phi).cos().powi(3))
}

/// Eq. 67.
fn mean_thickness(a: f64, phi_k: f64) -> f64 {
    let angle = (a * phi_k).to_radians().max(1e-9);
    angle.tan().asinh() / angle
}

#[test]
fn the_stated_figures_are_those_of_the_paper() {
    let tafel = |number: &str| Sheet::built_in(&format!("kettner/tafel-{number}")).unwrap().to_toml().unwrap();
    let charts: [(String, Truth); 6] = [
        (tafel("10"), h1),
        (tafel("02"), mean_thickness),
        (own("x*u^2", "0:2", "1:5:1", ""), |x, u| x * u * u),
        (own("x^u", "1:100", "3;1;1.5", "x_scale = \"log\"\ny_scale = \"linear\"\ny_range = \"0:50\""), f64::powf),
        (own("x + u", "1:9", "0:20:5", "y_scale = \"log\""), |x, u| x + u),
        // Half-way between the curves, this one hides its error.
        (own("x + u + sin(360*u)/4", "0:1", "0:3:1", ""), |x, u| x + u + (360.0 * u).to_radians().sin() / 4.0),
    ];
    for (file, truth) in charts {
        let drawing = drawn(&file);
        let chart = PrintedChart::read(&drawing);
        let middle = chart.frame.center();
        for (words, ruler, place) in [("is worth", &chart.y, middle.y), (" and ", &chart.x, middle.x)] {
            let (worth, is_per_cent) = stated(&drawing, words);
            let found = size(ruler.value(place + 0.2), ruler.value(place), is_per_cent);
            // Two digits are stated.
            assert!((worth / found - 1.0).abs() < 0.05, "{file}: {worth} for {found}");
        }
        let (error, is_per_cent) = stated(&drawing, "errs by up to");
        let found = measured(&chart, truth, is_per_cent);
        // The curves themselves are drawn to 0.05 mm, and the figure is rounded up.
        let play = stated(&drawing, "is worth").0 / 4.0;
        assert!(found - play <= error && error <= 1.1 * found + play, "{file}: {error} for {found}");
    }
}

#[test]
fn a_chart_says_what_it_could_not_measure() {
    let cases = [
        (own("x*u", "0:1", "1:3:1", ""), "adds no error"),
        (own("x + 10*u + sqrt(cos(360*u) - 0.999999)", "0:1", "1:3:1", ""), "errs by up to 0.0010"),
        (own("x + u + sqrt(abs(u - 1.5) - 0.2)", "0:1", "1:3:1", ""), "no value between them"),
        (own("x - 10*u", "0:20", "0;1", "y_range = \"0:1\""), "could not be measured"),
    ];
    for (file, words) in cases {
        let remark = remark(&drawn(&file));
        assert!(remark.contains(words), "{file}: {remark}");
    }
    let single = own("x*u", "0:1", "2", "").parse::<Sheet>().unwrap().render().unwrap();
    let remark = remark(&Drawing::read(&single.svg()[0]));
    assert!(remark.contains("0.2 mm") && !remark.contains("between") && single.stated_error().is_none(), "{remark}");
}

#[test]
fn curves_are_chosen_by_the_error_at_round_values() {
    let values = |chart: &PrintedChart| chart.curves.iter().map(|curve| curve.0).collect::<Vec<_>>();
    // A step h errs by x·h²/4, so 0.5 is the largest round step that keeps to 0.2.
    let even = PrintedChart::read(&drawn(&own("x*u^2", "0:2", "1:7", "max_error = 0.2")));
    assert_eq!(values(&even), (2..=14).map(|half| f64::from(half) / 2.0).collect::<Vec<_>>());

    let drawing = drawn(&own("x*u", "1:2", "1:100", "y_scale = \"log\"\nmax_error = \"1%\""));
    let uneven = PrintedChart::read(&drawing);
    assert!(measured(&uneven, |x, u| x * u, true) <= 1.0 && stated(&drawing, "errs by up to").0 <= 1.0);
    assert!(uneven.curves.len() < 40 && drawing.paths("label-box").count() > 0);
    assert!(values(&uneven).iter().all(|value| (10.0 * value).fract() == 0.0), "{:?}", values(&uneven));
}

#[test]
fn an_error_that_cannot_be_kept_is_refused_or_warned_of() {
    let scratch = Scratch::new();
    for (error, words) in [("1e-9", "allow a larger one"), ("0", "cannot be 0"), ("\"much\"", "not a number")] {
        scratch.write("c.toml", own("x*u^2", "0:2", "1:7", &format!("max_error = {error}")));
        scratch.refused("build c.toml", &["c.toml:7", words]);
    }
    scratch.write("c.toml", own("x*u^2", "0:2", "1:7:2", "max_error = 0.2"));
    assert!(scratch.ok("build c.toml").stderr.contains("errs by up to 2.0, which is more than max_error"));
}

#[test]
fn the_curves_at_which_the_step_changes_stand_out() {
    let boxed = |u: &str| {
        let drawing = drawn(&own("x + u", "0:1", u, ""));
        let boxes: Vec<_> = drawing.paths("label-box").map(|path| bounds(&path.lines[0]).center()).collect();
        assert_eq!(remark(&drawing).contains("the step changes"), !boxes.is_empty());
        let curves = drawing.paths("curve").filter(|curve| boxes.iter().any(|&centre| distance(curve, centre) < 1.0));
        curves.map(|curve| curve.name.clone()).collect::<Vec<_>>()
    };
    assert_eq!(boxed("0;0.6:1.2:0.2;1.3:1.9:0.1"), ["u=0.6", "u=1.2"]);
    assert!(boxed("1.9:0:-0.1").is_empty());
}
