//! Nomograms of three or more inputs, read through their pivot lines.

use kurbo::{Line, Point};

use super::reader::{Scale, scales, stated_error};
use crate::support::Scratch;
use crate::support::svg::Drawing;

/// The SVG holds thousandths of a millimetre, and a flat cut magnifies their rounding.
const READING: f64 = 0.01;

pub fn drawn(arguments: &str) -> Drawing {
    let scratch = Scratch::new();
    scratch.ok(&format!("nomogram {arguments} -o sheet.svg"));
    Drawing::read(&scratch.read("sheet.svg"))
}

/// How far the straightedge through two points cuts `results` from `truth`, if that is on the scale.
pub fn miss(results: &Scale, [one, other]: [Point; 2], truth: f64) -> Option<f64> {
    let (low, high) = results.range();
    let miss = || results.cut(one, other).map_or(f64::INFINITY, |cut| (cut - results.distance(truth)).abs());
    (low..=high).contains(&truth).then(miss)
}

#[track_caller]
pub fn assert_is_honest(sheet: &str, drawing: &Drawing, misses: &[f64]) -> f64 {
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
