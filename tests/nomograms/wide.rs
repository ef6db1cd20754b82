//! Ranges that are split over several sheets, scales that are fitted and double back, and poles off the result's scale.

use kurbo::Point;

use super::reader::{Nomogram, Scale, scales, stated_error};
use crate::support::Scratch;
use crate::support::svg::Drawing;

/// The greatest distance of a true result from the straightedge through two ticks, and the count of those.
fn worst_miss(firsts: &[&Scale], second: &Scale, results: &Scale, truth: impl Fn(f64, f64) -> f64) -> (f64, usize) {
    let (low, high) = results.range();
    let pairs = firsts.iter().flat_map(|first| &first.ticks).flat_map(|u| second.ticks.iter().map(move |v| (u, v)));
    let miss = |from: Point, to: Point, result: f64| (to - from).normalize().cross(results.point(result) - from).abs();
    let shown = pairs
        .map(|(u, v)| (u.foot, v.foot, truth(u.value, v.value)))
        .filter(|(.., result)| (low..=high).contains(result));
    shown.fold((0.0, 0), |(worst, count), (from, to, result)| (miss(from, to, result).max(worst), count + 1))
}

#[test]
fn a_file_splits_a_wide_range_over_sheets_that_each_hold() {
    let file = "function = 'perkins.R'\nparameters = { phi_k = '20:70', a = '0:1.2' }\n[nomogram]\n";
    let scratch = Scratch::with("y.toml", file);
    assert!(!scratch.ok("build y.toml").stderr.contains("warning"));
    let pages: Vec<Nomogram> = scratch
        .contents()
        .into_keys()
        .filter(|name| name.ends_with(".svg"))
        .map(|name| Nomogram::read(&scratch.read(&name)))
        .collect();
    assert!((2..=4).contains(&pages.len()), "{}", pages.len());
    let mut area = 0.0;
    for page in &pages {
        let truth = |phi_k, a| {
            super::truth::value("perkins.R", &|name| {
                (name != "ds_over_dk").then_some(if name == "a" { a } else { phi_k })
            })
        };
        assert!(page.assert_is_honest("y", truth) <= 0.11 && stated_error(&page.drawing) <= 0.1);
        assert!(page.drawing.text().contains(&format!(" of {}\n", pages.len())));
        area += page.scales[..2].iter().map(|scale| scale.range().1 - scale.range().0).product::<f64>();
    }
    assert!((area - 50.0 * 1.2).abs() < 1e-9, "{area}");
    scratch.write("y.toml", format!("{file}split = false"));
    assert!(scratch.ok("build y.toml").stderr.contains("above 0.1 mm") && !scratch.path("output/y.2.svg").exists());
}

#[test]
fn the_greatest_of_several_gets_sheets_for_the_branches_that_govern() {
    let file = "function = 'max(u*v, 3*u+2*v, u+v)'\nparameters = { u = '1:10', v = '1:10' }\n[nomogram]\n";
    let scratch = Scratch::with("m.toml", file);
    assert!(!scratch.ok("build m.toml").stderr.contains("warning"));
    let pages: Vec<String> = scratch.contents().into_keys().filter(|name| name.ends_with(".svg")).collect();
    let truths: [fn(f64, f64) -> f64; 2] = [|u, v| u * v, |u, v| 3.0 * u + 2.0 * v];
    let drawings: Vec<Drawing> = pages.iter().map(|name| Drawing::read(&scratch.read(name))).collect();
    assert_eq!(drawings.len(), 2);
    for (number, truth) in (1..).zip(truths) {
        let drawing = drawings.iter().find(|own| own.text().contains(&format!("Part {number} of 2"))).unwrap();
        let [u, v, results] = &scales(drawing, "scale")[..] else { panic!("not three scales") };
        let (miss, count) = worst_miss(&[u], v, results, truth);
        assert!(miss < 0.05 && count > 1000 && drawing.text().contains("greatest"), "{miss} in {count}");
    }
}

#[test]
fn the_largest_stress_of_an_ordinary_range_takes_three_sheets() {
    let parameters = "phi_k = '35:60', d_over_r = '0.04:0.2', ds_over_dk = 0.75, mu = 1";
    let file = format!("function = 'perkins.water.sigma_max'\nparameters = {{ {parameters} }}\n[nomogram]\n");
    let scratch = Scratch::with("s.toml", file);
    assert!(!scratch.ok("build s.toml").stderr.contains("warning"));
    let pages: Vec<String> = scratch.contents().into_keys().filter(|name| name.ends_with(".svg")).collect();
    assert_eq!(pages.len(), 3);
    assert!(pages.iter().all(|name| stated_error(&Drawing::read(&scratch.read(name))) <= 0.1));
}

#[test]
fn a_pole_outside_the_results_leaves_an_exact_sheet() {
    let drawing = Drawing::read(&Scratch::new().ok("nomogram 'u/(v-2)' u=-10:10 v=-10:10 --result-range 0.5:5").stdout);
    let [u, v, results] = &scales(&drawing, "scale")[..] else { panic!("not three scales") };
    assert_eq!([u.range(), v.range()], [(-10.0, 10.0); 2]);
    assert!(results.range().0 == 0.5 && (results.range().1 - 5.0).abs() < 1e-12);
    let (miss, count) = worst_miss(&[u], v, results, |u, v| u / (v - 2.0));
    assert!(miss < 0.02 && count > 1000, "{miss} in {count}");
}

#[test]
fn a_fitted_scale_doubles_back() {
    let drawing = Drawing::read(&Scratch::new().ok("nomogram 'u*(10-u)*v+u/3+v^2' u=1:9 v=1:4").stdout);
    assert!(drawing.text().contains("fitted"));
    drawing.assert_labels_are_clear("doubling back");
    let ([u, v, results], [back]) = (&scales(&drawing, "scale")[..], &scales(&drawing, "second-scale")[..]) else {
        panic!("no branch")
    };
    let (miss, count) = worst_miss(&[u, back], v, results, |u, v| u * (10.0 - u) * v + u / 3.0 + v * v);
    assert!(
        miss <= stated_error(&drawing) + 0.01 && stated_error(&drawing) <= 0.1 && count > 1000,
        "{miss} in {count}"
    );
    assert_eq!([u.range().0, back.range().1], [1.0, 9.0]);
}
