//! Nomograms of three or more inputs, read through their pivot lines and nets.

use std::fs;

use kurbo::{Line, ParamCurve, Point};
use rayon::prelude::*;

use crate::reader::{Scale, scales, stated_error};
use crate::support::{Scratch, files_below, repository};
use crate::svg::Drawing;
use crate::truth;

/// The SVG holds thousandths of a millimetre, and a flat cut magnifies their rounding.
const READING: f64 = 0.01;

fn drawn(arguments: &str) -> Drawing {
    let scratch = Scratch::new();
    scratch.ok(&format!("nomogram {arguments} -o sheet.svg"));
    Drawing::read(&scratch.read("sheet.svg"))
}

/// How far the straightedge through two points cuts `results` from `truth`, if that is on the scale.
fn miss(results: &Scale, [one, other]: [Point; 2], truth: f64) -> Option<f64> {
    let (low, high) = results.range();
    let miss = || results.cut(one, other).map_or(f64::INFINITY, |cut| (cut - results.distance(truth)).abs());
    (low..=high).contains(&truth).then(miss)
}

#[track_caller]
fn assert_is_honest(sheet: &str, drawing: &Drawing, misses: &[f64]) -> f64 {
    drawing.assert_labels_are_clear(sheet);
    assert!(misses.len() > 500 && !misses.iter().any(|miss| miss.is_nan()), "{sheet}: {} readings", misses.len());
    let (found, stated) = (misses.iter().copied().fold(0.0, f64::max), stated_error(drawing));
    assert!(found <= stated + READING && found <= 0.1, "{sheet} states {stated} mm, and has {found} mm");
    found
}

/// Reads through the pivot lines, with ticks that are spread by the square roots of primes.
#[track_caller]
fn assert_chain_holds(arguments: &str, truth: impl Fn(&dyn Fn(&str) -> f64) -> f64) {
    let drawing = drawn(arguments);
    let mut inputs = scales(&drawing, "scale");
    let results = inputs.pop().unwrap();
    let pivots: Vec<Line> =
        drawing.paths("pivot").flat_map(|path| &path.lines).map(|line| Line::new(line[0], line[1])).collect();
    assert_eq!(pivots.len(), inputs.len() - 2, "{arguments}");
    let reading = |number: u32| {
        let shares = [2.0, 3.0, 5.0, 7.0, 11.0, 13.0].map(|prime: f64| (f64::from(number) * prime.sqrt()).fract());
        let ticks: Vec<_> = inputs
            .iter()
            .zip(shares)
            .map(|(scale, share)| &scale.ticks[(share * scale.ticks.len() as f64) as usize])
            .collect();
        let last_pivot = pivots
            .iter()
            .zip(&ticks[1..])
            .fold(ticks[0].foot, |from, (pivot, tick)| pivot.crossing_point(Line::new(from, tick.foot)).unwrap());
        let value = |name: &str| ticks[inputs.iter().position(|scale| scale.name == name).unwrap()].value;
        miss(&results, [last_pivot, ticks[ticks.len() - 1].foot], truth(&value))
    };
    assert_is_honest(arguments, &drawing, &(0..2000).filter_map(reading).collect::<Vec<_>>());
}

#[test]
fn a_product_of_three_has_one_pivot_line() {
    assert_chain_holds("v*x/y v=1:10 x=1:10 y=1:10", |at| at("v") * at("x") / at("y"));
}

#[test]
fn a_sum_of_five_has_three() {
    let sum = |at: &dyn Fn(&str) -> f64| at("p") + 2.0 * at("q") - at("u") + at("v").powi(2) + at("x");
    assert_chain_holds("p+2*q-u+v^2+x p=0:10 q=0:5 u=0:10 v=1:3 x=0:10", sum);
}

struct Curve<'a> {
    input: &'a str,
    value: f64,
    line: &'a [Point],
}

fn crossing(one: &[Point], other: &[Point]) -> Option<Point> {
    // The curves at the edge of a net end on one another, to within the rounding of the SVG.
    const SLACK: f64 = 0.003;
    let pairs =
        one.windows(2).flat_map(|a| other.windows(2).map(move |b| (Line::new(a[0], a[1]), Line::new(b[0], b[1]))));
    pairs.into_iter().find_map(|(a, b)| {
        let point = a.crossing_point(b)?;
        let holds = |piece: Line| piece.eval(0.5).distance(point) <= piece.length() / 2.0 + SLACK;
        (holds(a) && holds(b)).then_some(point)
    })
}

/// Reads from every crossing of the net through every fifth tick of the third input.
#[track_caller]
fn net_error(sheet: &str, drawing: &Drawing, truth: impl Fn(&dyn Fn(&str) -> Option<f64>) -> f64) -> f64 {
    let [third, results] = scales(drawing, "scale").try_into().unwrap_or_else(|_| panic!("{sheet}: not two scales"));
    let curves = drawing.paths.iter().filter(|path| path.class.ends_with("-curve")).map(|path| {
        let (input, value) = path.name.split_once('=').unwrap();
        Curve { input, value: value.parse().unwrap(), line: &path.lines[0] }
    });
    let curves: Vec<Curve> = curves.collect();
    let (firsts, seconds): (Vec<&Curve>, Vec<&Curve>) = curves.iter().partition(|curve| curve.input == curves[0].input);
    let mut misses = Vec::new();
    for (one, other) in firsts.iter().flat_map(|one| seconds.iter().map(move |other| (one, other))) {
        let Some(point) = crossing(one.line, other.line) else { continue };
        for tick in third.ticks.iter().step_by(5) {
            let values = [(one.input, one.value), (other.input, other.value), (third.name.as_str(), tick.value)];
            let result = truth(&|name| values.iter().find(|(input, _)| *input == name).map(|&(_, value)| value));
            misses.extend(miss(&results, [point, tick.foot], result));
        }
    }
    assert_is_honest(sheet, drawing, &misses)
}

#[test]
fn a_function_that_does_not_separate_gets_a_net() {
    let drawing = drawn("'u+v*x+u*v' u=1:3 v=1:4 x=0:5");
    net_error("net", &drawing, |at| {
        let [u, v, x] = ["u", "v", "x"].map(|name| at(name).unwrap());
        u + v * x + u * v
    });
}

#[test]
fn the_nets_of_the_atlas_align_within_a_tenth_of_a_millimetre() {
    let files = files_below("charts/nomograms");
    let names = files.iter().map(|file| file.trim_start_matches("charts/").trim_end_matches(".toml"));
    let names: Vec<&str> = names.filter(|name| name.contains("-net-")).collect();
    assert_eq!(names.len(), 10);
    let scratch = Scratch::new();
    let run = scratch.ok(&format!("build {}", names.join(" ")));
    assert!(!run.stderr.contains("warning"), "{}", run.stderr);
    let manual = fs::read_to_string(repository("docs/nomograms.md")).unwrap();
    names.into_par_iter().for_each(|name| {
        let function = if name.contains("h2") { "perkins.H2" } else { "perkins.H3" };
        let drawing = Drawing::read(&scratch.read(&format!("output/{name}.svg")));
        println!("{name}: {:.3} mm", net_error(name, &drawing, |at| truth::value(function, at)));
        assert!(manual.contains(&format!("`{}`", name.trim_start_matches("nomograms/"))), "the docs lack {name}");
    });
}
