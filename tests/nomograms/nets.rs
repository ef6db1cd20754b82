//! Nomograms with one net or two, read from the crossings of their curves.

use kurbo::{Line, ParamCurve, Point};

use super::reader::{Scale, scales};
use super::several::{assert_is_honest, drawn, miss};
use crate::support::Scratch;
use crate::support::svg::Drawing;

struct Curve<'a> {
    input: &'a str,
    value: f64,
    line: &'a [Point],
}

/// Where two curves meet, with their values.
pub struct Crossing<'a> {
    pub values: [(&'a str, f64); 2],
    point: Point,
}

fn meeting(one: &[Point], other: &[Point]) -> Option<Point> {
    // The curves at the edge of a net end on one another, to within the rounding of the SVG.
    const SLACK: f64 = 0.003;
    // A reader cannot place a crossing that is flatter than this, in degrees.
    const FLATTEST: f64 = 5.0;
    let pairs =
        one.windows(2).flat_map(|a| other.windows(2).map(move |b| (Line::new(a[0], a[1]), Line::new(b[0], b[1]))));
    let mut meetings = pairs.filter_map(|(a, b)| {
        let point = a.crossing_point(b)?;
        let holds = |piece: Line| piece.eval(0.5).distance(point) <= piece.length() / 2.0 + SLACK;
        (holds(a) && holds(b)).then(|| (point, (a.p1 - a.p0).normalize().cross((b.p1 - b.p0).normalize()).abs()))
    });
    meetings.next().filter(|&(_, sine)| sine > FLATTEST.to_radians().sin()).map(|(point, _)| point)
}

/// The crossings of the curves whose first point passes `is_wanted`. A symmetric net has one family for the `pair`.
fn crossings<'a>(drawing: &'a Drawing, pair: [&'a str; 2], is_wanted: impl Fn(Point) -> bool) -> Vec<Crossing<'a>> {
    let paths = drawing.paths.iter().filter(|path| path.class.ends_with("-curve") && is_wanted(path.lines[0][0]));
    let curves = paths.map(|path| {
        let (input, value) = path.name.split_once('=').unwrap();
        Curve { input, value: value.parse().unwrap(), line: &path.lines[0] }
    });
    let curves: Vec<Curve> = curves.collect();
    let [firsts, seconds] = pair.map(|input| curves.iter().filter(|curve| curve.input == input).collect::<Vec<_>>());
    let is_symmetric = seconds.is_empty();
    let seconds = if is_symmetric { &firsts } else { &seconds };
    let both = firsts.iter().step_by(2).flat_map(|one| seconds.iter().map(move |other| (one, other)));
    both.filter(|(one, other)| !is_symmetric || one.value < other.value)
        .filter_map(|(one, other)| {
            let values = [(pair[0], one.value), (pair[1], other.value)];
            Some(Crossing { values, point: meeting(one.line, other.line)? })
        })
        .collect()
}

/// A nomogram with nets as a straightedge finds it.
pub struct Reading {
    pub error: f64,
    pub results: Scale,
    pub has_twins: bool,
}

/// Reads from the crossings of the net, at every fourth tick of the third of the `inputs`.
#[track_caller]
pub fn read(
    sheet: &str,
    drawing: &Drawing,
    inputs: [&str; 3],
    truth: impl Fn(&dyn Fn(&str) -> Option<f64>) -> f64,
) -> Reading {
    let [third, results] = scales(drawing, "scale").try_into().unwrap_or_else(|_| panic!("{sheet}: not two scales"));
    let pair: Vec<&str> = inputs.into_iter().filter(|input| *input != third.name).collect();
    let has_twins = drawing.paths("grid").count() > 0;
    let side = |point: Point| (point - third.line[0]).dot(third.line[1] - third.line[0]) > 0.0;
    let [left, right] = [false, true]
        .map(|wanted| crossings(drawing, [pair[0], pair[1]], |point| (has_twins && side(point)) == wanted));
    let mut misses = Vec::new();
    for crossing in &left {
        let twin = right.iter().find(|other| other.values == crossing.values);
        for tick in third.ticks.iter().rev().step_by(4).chain(&third.ticks[..1]) {
            let values = [crossing.values[0], crossing.values[1], (third.name.as_str(), tick.value)];
            let result = truth(&|name| values.iter().find(|(input, _)| *input == name).map(|&(_, value)| value));
            // The grid line of the tick is the result scale moved along, so the straightedge is moved back instead.
            let back = third.line[0] - tick.foot;
            match twin {
                Some(twin) => misses.extend(miss(&results, [crossing.point + back, twin.point + back], result)),
                None if !has_twins => misses.extend(miss(&results, [crossing.point, tick.foot], result)),
                None => {}
            }
        }
    }
    Reading { error: assert_is_honest(sheet, drawing, &misses), results, has_twins }
}

#[track_caller]
fn read_formula(arguments: &str, truth: impl Fn([f64; 3]) -> f64) -> (Drawing, Reading) {
    let (drawing, inputs) = (drawn(arguments), ["u", "v", "x"]);
    let reading = read(arguments, &drawing, inputs, |at| truth(inputs.map(|name| at(name).unwrap())));
    (drawing, reading)
}

#[test]
fn a_function_that_does_not_separate_gets_a_net() {
    let (drawing, reading) = read_formula("'u+v*x+u*v' u=1:3 v=1:4 x=0:5", |[u, v, x]| u + v * x + u * v);
    assert!(!reading.has_twins && drawing.text().contains("Exact construction"));
}

#[test]
fn the_altitude_of_a_star_is_exact() {
    read_formula("'asin(sin(u)*sin(v)+cos(u)*cos(v)*cos(x))' u=0:90 v=0:90 x=0:90", |inputs| {
        let [u, v, x] = inputs.map(f64::to_radians);
        (u.sin() * v.sin() + u.cos() * v.cos() * x.cos()).asin().to_degrees()
    });
}

#[test]
fn a_net_that_would_fold_becomes_two_with_a_second_graduation_across_the_grid() {
    let arguments = "'u*(2-v)*v+x*u^2*v*(2-v)/9+x*(u-2)^2' u=1:3 v=0.2:1.6 x=0:1 --second-scale result=10*result";
    let (drawing, reading) =
        read_formula(arguments, |[u, v, x]| u * (2.0 - v) * v * (1.0 + x * u / 9.0) + x * (u - 2.0).powi(2));
    assert!(reading.has_twins);
    let [second] = scales(&drawing, "second-scale").try_into().unwrap_or_else(|_| panic!("no second scale"));
    assert!((second.point(20.0).y - reading.results.point(2.0).y).abs() < 0.01);
    assert!(second.point(20.0).x > reading.results.point(2.0).x + 20.0);
}

#[test]
fn a_band_keeps_the_net_to_the_pairs_between_its_edges() {
    let arguments = "'u+v*x+u*v' u=1:3 v=0.5:6 x=0:5 --band v=u/2:2*u";
    let (drawing, _) = read_formula(arguments, |[u, v, x]| u + v * x + u * v);
    let ratios = crossings(&drawing, ["u", "v"], |_| true).into_iter().map(|at| at.values[1].1 / at.values[0].1);
    let (least, most) = ratios.fold((1.0, 1.0), |(least, most), ratio| (ratio.min(least), ratio.max(most)));
    assert!((0.499..0.55).contains(&least) && (1.9..2.001).contains(&most), "{least} to {most}");
}

#[test]
fn what_a_net_cannot_show_is_refused_with_its_cause() {
    let ranges = "u=1:3 v=1:4 x=0:1";
    for (arguments, cause) in [
        ("'u*v+x*u+floor(3*v)'", "jumps or bends between the curves"),
        ("'u*v+x/(u-2.1234)'", "has a pole"),
        ("'u+v*x+u*v' --band v=u:x+u", "must follow one parameter"),
        ("'u+v*x+u*v' --band v=2*u:u", "leaves no values of v at u=1"),
        ("'u+v*x+u*v' --band 'v=1:2+(u-2)^2'", "both rises and falls with u"),
        ("'u+v*x+u*v' --band w=u:2*u", "these have a range: u, v, x"),
        ("'u+v*x+u*v' --band v=u", "needs a name and two formulas"),
    ] {
        let run = Scratch::new().run(&format!("nomogram {arguments} {ranges} -o sheet.svg"));
        assert!(run.status == 2 && run.stderr.contains(cause), "{arguments}: {}", run.stderr);
    }
}

#[test]
fn a_definition_may_serve_a_second_graduation_alone() {
    let drawing = drawn("perkins.C phi_k=20:70 ds_over_dk=0.3:1 gon=phi_k/0.9 --second-scale phi_k=gon");
    let [gon] = scales(&drawing, "second-scale").try_into().unwrap_or_else(|_| panic!("no second scale"));
    assert!(gon.point(50.0).distance(scales(&drawing, "scale")[0].point(45.0)) < 0.01);
}
