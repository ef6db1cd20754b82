//! Equations of two inputs whose exact form is not two parallel scales, and scales with two sides.

use super::reader::{Nomogram, Scale, numbers, scales};
use crate::support::Scratch;
use crate::support::svg::Drawing;

fn drawn(arguments: &str) -> String {
    let scratch = Scratch::new();
    scratch.ok(&format!("nomogram {arguments} -o sheet.svg"));
    scratch.read("sheet.svg")
}

#[track_caller]
fn assert_is_exact(arguments: &str, truth: impl Fn(f64, f64) -> f64) {
    assert_is_exact_in(|result| result, arguments, truth);
}

/// Between the ticks of the result, a reader interpolates evenly in its `measure`.
#[track_caller]
fn assert_is_exact_in(measure: fn(f64) -> f64, arguments: &str, truth: impl Fn(f64, f64) -> f64) {
    let mut nomogram = Nomogram::read(&drawn(arguments));
    nomogram.scales[2].ticks.iter_mut().for_each(|tick| tick.value = measure(tick.value));
    assert!(nomogram.drawing.text().contains("Exact construction"), "{arguments}");
    nomogram.drawing.assert_labels_are_clear(arguments);
    let [first, second, results] = &nomogram.scales;
    let (low, high) = results.range();
    let mut count = 0;
    for (u, v) in first.ticks.iter().flat_map(|u| second.ticks.iter().map(move |v| (u, v))) {
        let result = measure(truth(u.value, v.value));
        // A curved result scale may be cut twice, so the miss is taken across the straightedge.
        if (low..=high).contains(&result) {
            let miss = (v.foot - u.foot).normalize().cross(results.point(result) - u.foot).abs();
            assert!(miss <= 0.1, "{arguments}: {miss} mm at {}, {}", u.value, v.value);
            count += 1;
        }
    }
    assert!(count > 500, "{arguments}: {count} readings");
}

#[test]
fn both_inputs_may_have_a_curved_scale() {
    assert_is_exact("'(u^2+v^2)/(u+v)' u=0.25:2 v=0.25:2", |u, v| (u * u + v * v) / (u + v));
}

#[test]
fn three_scales_may_meet_in_a_point() {
    assert_is_exact("'u*v/(u+v)' u=0:10 v=0:10 --result-range 2:8", |u, v| u * v / (u + v));
}

#[test]
fn the_result_may_be_measured_by_its_square() {
    assert_is_exact_in(|result| result * result, "'sqrt(u^2+v^2)' u=0:6 v=0:6 --result-range 0:8", f64::hypot);
}

#[test]
fn the_curved_scale_may_be_that_of_the_result() {
    let root = |u: f64, v: f64| (-u + (u * u - 4.0 * v).sqrt()) / 2.0;
    assert_is_exact("'(-u+sqrt(u^2-4*v))/2' u=-10:10 v=-10:10 --result-range 0:12", root);
}

#[test]
fn a_scale_doubles_back_where_the_function_turns() {
    let drawing = Drawing::read(&drawn("'u+100*(v-0.6)^2' u=20:70 v=0.3:1"));
    drawing.assert_labels_are_clear("doubling back");
    let numbers = numbers(&drawing);
    let lines: Vec<_> = drawing.paths("scale").collect();
    let [first, results] =
        [0, 2].map(|index| Scale::read(&drawing, &lines[index].name, &lines[index].lines[0], &numbers));
    let ticks = drawing.paths("numbered-ticks").filter(|path| path.name == "v").flat_map(|path| &path.lines);
    let mut seen = Vec::new();
    for tick in ticks {
        let Some(&(_, v)) = numbers.iter().find(|(tip, _)| *tip == tick[1]) else { continue };
        for u in &first.ticks {
            let truth = results.distance(u.value + 100.0 * (v - 0.6).powi(2));
            let miss = (results.cut(u.foot, tick[0]).unwrap() - truth).abs();
            assert!(miss < 0.01, "{miss} mm at {}, {v}", u.value);
        }
        seen.push(v);
    }
    assert!(seen.contains(&0.3) && seen.contains(&1.0) && seen.len() > 8, "{seen:?}");
}

#[test]
fn a_second_graduation_stands_where_its_formula_says() {
    let drawing = Drawing::read(&drawn("x*y x=1:10 y=1:5 --second-scale x=x/0.3048 --second-scale result=10*result"));
    drawing.assert_labels_are_clear("second graduation");
    let (firsts, seconds) = (scales(&drawing, "scale"), scales(&drawing, "second-scale"));
    assert_eq!(seconds.len(), 2);
    for (first, second, factor) in [(&firsts[0], &seconds[0], 0.3048), (&firsts[2], &seconds[1], 0.1)] {
        assert!(second.ticks.len() > 50, "{}", second.name);
        for tick in &second.ticks {
            let miss = tick.foot.distance(first.point(tick.value * factor));
            assert!(miss < 0.01, "{}: {miss} mm at {}", second.name, tick.value);
        }
    }
}

#[test]
fn both_graduations_of_a_scale_have_a_heading() {
    let long = "--name 'x=x_{measured};kilograms per square centimetre' --name 'y=y_{allowed};metres below the crest'";
    for (arguments, count) in [
        ("perkins.C phi_k=20:70 ds_over_dk=0.3:1 --second-scale phi_k=phi_k/0.9".to_owned(), 4),
        ("perkins.B phi_k=20:70 ds_over_dk=0.3:1 --second-scale 'ds_over_dk=acos(ds_over_dk)'".to_owned(), 4),
        (format!("x*y x=1:10 y=1:5 --second-scale x=x*0.0980665 --second-scale y=y/0.3048 {long}"), 5),
    ] {
        for page in ["portrait", "landscape"] {
            let drawing = Drawing::read(&drawn(&format!("{arguments} --orientation {page}")));
            drawing.assert_labels_are_clear(&arguments);
            assert_eq!(drawing.labels("heading").count(), count, "{arguments}, {page}");
        }
    }
}
