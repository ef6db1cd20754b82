//! Seeded charts with faults of every shape and size. scripts/scan_survey.py does the same on more kinds of paper.

use kurbo::{Point, Rect, Size};
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use rayon::prelude::*;

use super::samples::compare;
use super::scanner::{Kind, Scanner};
use crate::support::{Record, Scratch, number, texts};

const PAGE: Size = Size::new(210.0, 297.0);
/// In millimetres. The chart shows x from 0 to 1, and y from 0 to 10.
const FRAME: Rect = Rect::new(25.0, 25.0, 185.0, 265.0);
/// The lowest curve runs along the frame up to x = 0.6.
const FAMILY: &str = "function = 'max(0, k + 3*x^2 - 2.08)'\nx = 'x'\ncurves = { k = [1, 3.3, 5.4, 7.5] }\n";
const VALUES: [f64; 4] = [1.0, 3.3, 5.4, 7.5];

fn height(k: f64, x: f64) -> f64 {
    (k + 3.0 * x * x - 2.08).max(0.0)
}

fn on_page(frame: Rect, x: f64, y: f64) -> Point {
    Point::new(frame.x0 + x * frame.width(), frame.y1 - y / 10.0 * frame.height())
}

fn path(points: impl IntoIterator<Item = Point>, width: f64) -> String {
    let points: Vec<String> = points.into_iter().map(|point| format!("{:.3} {:.3}", point.x, point.y)).collect();
    format!(
        "<path d='M{}' fill='none' stroke='black' stroke-width='{width}' stroke-linejoin='round'/>",
        points.join("L")
    )
}

fn graph(frame: Rect, height: impl Fn(f64) -> f64) -> String {
    path((0..=2000).map(|step| f64::from(step) / 2000.0).map(|x| on_page(frame, x, height(x))), 0.35)
}

fn label(place: Point, text: &str) -> String {
    format!(
        "<text x='{}' y='{}' font-family='DejaVu Sans' font-size='3' text-anchor='middle'>{text}</text>",
        place.x,
        place.y + 1.0
    )
}

/// A frame with a grid, or else two axes with ticks.
fn ruling(frame: Rect, is_open: bool) -> String {
    let line = |step: u8| {
        let (share, is_end) = (f64::from(step) / 10.0, step == 0 || (step == 10 && !is_open));
        let reach = if is_open && !is_end { 0.012 } else { 1.0 };
        let lines = [[(share, 0.0), (share, 10.0 * reach)], [(0.0, 10.0 * share), (reach, 10.0 * share)]];
        lines.map(|ends| path(ends.map(|(x, y)| on_page(frame, x, y)), if is_end { 0.4 } else { 0.2 })).concat()
    };
    (0..=10).map(line).collect()
}

struct Scan {
    scratch: Scratch,
    scanner: Scanner,
}

impl Scan {
    fn new(drawing: &str, seed: u64) -> Self {
        let mut random = StdRng::seed_from_u64(seed);
        let svg = format!(
            "<svg xmlns='http://www.w3.org/2000/svg' width='210mm' height='297mm' viewBox='0 0 210 297'>{drawing}</svg>"
        );
        let scanner = Scanner::new(150.0, Kind::Jpeg, PAGE, &mut random).flat_bed();
        Self { scratch: Scratch::with("scan.jpg", scanner.scan(&svg, &mut random).1), scanner }
    }

    fn of_family(is_open: bool, height: impl Fn(f64, f64) -> f64) -> Self {
        Self::new(&(ruling(FRAME, is_open) + &VALUES.map(|k| graph(FRAME, |x| height(k, x))).concat()), 1)
    }

    fn pixel(&self, x: f64, y: f64) -> Point {
        self.scanner.pixel(on_page(FRAME, x, y)).round()
    }

    /// The report, with a corner clicked for each of the `misses`.
    fn compare(&self, keys: &str, misses: &[(f64, f64)]) -> (i32, Vec<Record>) {
        let point = |([x, y], &miss): ([f64; 2], &(f64, f64))| {
            let pixel = self.pixel(x, y) + miss;
            format!("[[point]]\npixel = [{}, {}]\nvalue = [{x}, {y}]\n", pixel.x, pixel.y)
        };
        let points: String =
            [[0.0, 0.0], [1.0, 0.0], [0.0, 10.0], [1.0, 10.0]].into_iter().zip(misses).map(point).collect();
        compare(&self.scratch, &format!("image = 'scan.jpg'\n{keys}\n{points}"), "")
    }

    fn summary(&self, keys: &str) -> String {
        self.compare(keys, &CORNERS);
        self.scratch.run("diff scan.toml").stdout
    }
}

const CORNERS: [(f64, f64); 4] = [(1.0, -1.0), (0.0, 2.0), (-2.0, 0.0), (1.0, 1.0)];

#[derive(Clone, Copy, Debug, PartialEq)]
enum Fault {
    Bump,
    Spike,
    Step,
    Tail,
    UnderLabel,
    AlongFrame,
    Swap,
    Extra,
}

/// The exit status and the report for a chart with this fault, whose curves have these `dashes`. Then come the index of
/// the faulty curve, the size of its fault, and words that tell the case.
fn with_fault(fault: Fault, seed: u64, dashes: &str) -> (i32, Vec<Record>, usize, f64, String) {
    let mut random = StdRng::seed_from_u64(seed);
    let mut between = |low: f64, high: f64| low * (high / low).powf(random.random());
    let (length, size) = (between(3.0, 90.0) / FRAME.width(), between(1.0, 20.0));
    let (room, faulty) = if fault == Fault::AlongFrame { (0.6, 0) } else { (1.0, 2) };
    let start = if fault == Fault::Tail { 1.0 - length } else { between(0.1, 0.9) * (room - length) };
    let drawn = |index: usize, x: f64| {
        let (share, k) = (((x - start) / length).clamp(0.0, 1.0), VALUES[index]);
        let shape = match fault {
            Fault::Swap if index == 1 || index == 2 => return height(k + share * (VALUES[3 - index] - k), x),
            Fault::Swap | Fault::Extra => 0.0,
            Fault::Bump | Fault::UnderLabel | Fault::AlongFrame => (share * std::f64::consts::PI).sin(),
            Fault::Spike => 1.0 - (2.0 * share - 1.0).abs(),
            Fault::Step => share.ceil() - share.floor(),
            Fault::Tail => share,
        };
        height(k, x) + if index == faulty { shape * size / 10.0 } else { 0.0 }
    };
    let curves: String = (0..4).map(|index| graph(FRAME, |x| drawn(index, x))).collect();
    let mut drawing = format!("{}<g stroke-dasharray='{dashes}'>{curves}</g>", ruling(FRAME, false));
    let middle = start + length / 2.0;
    match fault {
        Fault::UnderLabel => drawing += &label(on_page(FRAME, middle, height(VALUES[faulty], middle)), "k = 5.40"),
        Fault::Extra => drawing += &graph(FRAME, |x| 9.0 - size * x / 4.0),
        _ => {}
    }
    let (status, report) = Scan::new(&drawing, seed).compare(FAMILY, &CORNERS);
    let context = format!("{fault:?}, seed {seed}, {:.1} mm by {size:.1} %: {report:#?}", length * FRAME.width());
    (status, report, faulty, size, context)
}

fn assert_is_found(fault: Fault, seed: u64) {
    let (status, report, faulty, size, context) = with_fault(fault, seed, "none");
    let expected: &[&str] = match fault {
        Fault::Extra => &["agrees", "agrees", "agrees", "agrees", "not-listed"],
        Fault::Swap => &["agrees", "differs", "differs", "agrees"],
        Fault::AlongFrame => &["differs", "agrees", "agrees", "agrees"],
        _ => &["agrees", "agrees", "differs", "agrees"],
    };
    assert_eq!((status, texts(&report, "verdict")), (1, expected.to_vec()), "{context}");
    // The frame cuts off the end of a tail, and the two sides of a thin spike run together below its tip.
    if matches!(fault, Fault::Bump | Fault::Step | Fault::UnderLabel | Fault::AlongFrame) {
        assert!((number(&report[faulty], "max_deviation") - size).abs() < 0.1 + 0.1 * size, "{context}");
    }
}

#[test]
fn no_fault_agrees_and_no_neighbour_is_accused() {
    use Fault::*;
    let faults = [Bump, Spike, Step, Tail, UnderLabel, AlongFrame, Swap, Extra];
    (0..16).into_par_iter().for_each(|seed| assert_is_found(faults[seed % faults.len()], seed as u64));
}

/// A few dashes may be too little to measure, so such a fault may be unclear, unless they end on the frame.
#[test]
fn no_fault_of_a_dashed_curve_agrees() {
    use Fault::*;
    let faults = [Bump, Spike, Step, Tail, UnderLabel, AlongFrame, Swap];
    (0..14).into_par_iter().for_each(|case| {
        let (fault, dashes) = (faults[case % 7], ["2.8 1.4", "5 1.4 0.7 1.4"][case / 7]);
        let (_, report, faulty, _, context) = with_fault(fault, 100 + case as u64, dashes);
        for (index, verdict) in texts(&report, "verdict").into_iter().enumerate() {
            let is_faulty = index == faulty || (fault == Swap && index == 1);
            let allowed: &[&str] = match (is_faulty, fault) {
                (false, _) => &["agrees"],
                (true, Tail | AlongFrame) => &["differs"],
                (true, _) => &["differs", "unclear"],
            };
            assert!(allowed.contains(&verdict), "{dashes}: {context}");
        }
    });
}

#[test]
fn a_grid_line_that_shows_no_trace_of_a_curve_does_not_excuse_it() {
    let heavy_grid = ruling(FRAME, false).replace("'0.2'", "'0.35'");
    let rising = path([(0.0, 1.0), (0.65, 5.0)].map(|(x, y)| on_page(FRAME, x, y)), 0.35);
    let (scan, keys) = (Scan::new(&(heavy_grid + &rising), 4), "function = 'min(5, 1 + 4*x/0.65)'\nx = 'x'\n");
    let (status, report) = scan.compare(keys, &CORNERS);
    assert!(status == 1 && report[0]["reason"].starts_with("a grid line hides it"), "{report:#?}");
    assert_eq!(scan.compare(&format!("{keys}x_range = '0:0.65'"), &CORNERS).0, 0);
}

#[test]
fn a_pale_curve_is_followed_beyond_the_dark_one_that_it_leaves() {
    let curve = |k: f64| graph(FRAME, |x| (1.0 + 8.0 * x).min(k + x));
    let pale = [2.0, 3.0, 4.5, 6.0].map(curve).concat().replace("black", "#888");
    let keys = "function = 'min(1 + 8*x, k + x)'\nx = 'x'\ncurves = { k = [2, 3, 4.5, 6, 99] }";
    let (status, report) = Scan::new(&(ruling(FRAME, true) + &pale + &curve(99.0)), 5).compare(keys, &CORNERS[..3]);
    assert!(status == 0 && report.iter().all(|row| number(row, "to_x") > 0.98), "{report:#?}");
}

#[test]
fn labels_are_no_faults_however_large_or_boxed() {
    let curves = VALUES.map(|k| graph(FRAME, |x| height(k, x))).concat();
    let label = |k: f64, size: f64, border: &str| {
        let (Point { x, y }, turn) = (on_page(FRAME, 0.75, height(k, 0.75)), -34.0);
        format!(
            "<g transform='translate({x} {y}) rotate({turn}) scale({size})'>
             <rect x='-2.3' y='-0.7' width='4.6' height='1.4' fill='white' stroke='{border}' stroke-width='0.1'/>
             <text y='0.36' font-family='DejaVu Sans' font-size='1' text-anchor='middle'>k = {k:.1}</text></g>"
        )
    };
    for (size, border) in [(3.0, "black"), (6.0, "none")] {
        let drawing = ruling(FRAME, false) + &curves + &VALUES.map(|k| label(k, size, border)).concat();
        let (status, report) = Scan::new(&drawing, 3).compare(FAMILY, &CORNERS);
        assert_eq!((status, texts(&report, "verdict")), (0, vec!["agrees"; 4]), "{size}: {report:#?}");
    }
}

#[test]
fn neither_the_formula_nor_a_click_moves_the_fit() {
    let scan = Scan::of_family(true, |k, x| height(k, x) + if k == 7.5 { 0.1 * x } else { 0.0 });
    let (_, exact) = scan.compare(FAMILY, &[(0.0, 0.0); 3]);
    assert_eq!(texts(&exact, "verdict"), ["agrees", "agrees", "agrees", "differs"]);
    assert!((number(&exact[3], "max_deviation") - 1.0).abs() < 0.1);
    let fit = |keys: &str| {
        scan.compare(keys, &[(0.0, 0.0); 3]);
        scan.scratch.run("diff scan.toml").stdout.lines().skip(1).take(2).collect::<String>()
    };
    assert!(fit(FAMILY).contains("flat and seen square on") && fit(FAMILY) == fit(&FAMILY.replace("3*x^2", "x")));
    for misses in [[(3.0, 3.0), (-3.0, 3.0), (3.0, -3.0)], [(-3.0, -3.0), (3.0, -3.0), (-3.0, 3.0)]] {
        for (moved, exact) in scan.compare(FAMILY, &misses).1.iter().zip(&exact) {
            assert!((number(moved, "max_deviation") - number(exact, "max_deviation")).abs() < 0.1, "{moved:?}");
        }
    }
}

#[test]
fn one_cause_of_all_differences_is_named() {
    let scan = Scan::of_family(false, height);
    let with_fixed = FAMILY.replace("3*", "c*") + "fixed = { c = 2 }";
    let pin = |(k, drawn): (&f64, &f64)| {
        let pixel = scan.pixel(0.85, height(*drawn, 0.85));
        format!("[[curve]]\nat = {{ k = {k} }}\npixel = [{}, {}]\n", pixel.x, pixel.y)
    };
    let opposite = FAMILY.to_owned() + &VALUES.iter().zip(VALUES.iter().rev()).map(pin).collect::<String>();
    for (keys, cause) in [
        (with_fixed, "c = 3 in place of 2"),
        (FAMILY.replace("5.4", "5.2"), "5.4 where 5.2 is listed"),
        (FAMILY.replace("5.4, ", ""), "5.4, which is not listed"),
        (opposite, "in the opposite order"),
    ] {
        assert!(scan.summary(&keys).contains(cause), "{}", scan.summary(&keys));
    }
    let pinned = FAMILY.to_owned() + &VALUES.iter().zip(&VALUES).map(pin).collect::<String>();
    assert!(scan.summary(&pinned).starts_with("4 curves: 4 agree\n"));
    let bumped = Scan::of_family(false, |k, x| height(k, x) + 0.2 * (-100.0 * (x - 0.8).powi(2)).exp());
    assert!(!bumped.summary(FAMILY).contains("cause"));
}

#[test]
fn a_chart_can_be_chosen_although_labels_break_its_frame() {
    let frames = [Rect::new(30.0, 20.0, 180.0, 130.0), Rect::new(30.0, 160.0, 180.0, 270.0)];
    let chart = |(frame, slope): (Rect, f64)| {
        let corners = [(0.6, 10.0), (1.0, 10.0), (1.0, 0.0), (0.0, 0.0), (0.0, 10.0), (0.4, 10.0)];
        path(corners.map(|(x, y)| on_page(frame, x, y)), 0.4)
            + &label(on_page(frame, 0.5, 10.0), "Figure 12 a")
            + &graph(frame, |x| 1.0 + slope * x)
    };
    let scratch = Scan::new(&frames.into_iter().zip([3.0, 7.0]).map(chart).collect::<String>(), 2).scratch;
    let keys = "image = 'scan.jpg'\nfunction = '1 + 7*x'\nx = 'x'\nx_range = '0:1'\ny_range = '0:10'\n";
    assert_eq!([1, 2].map(|number| compare(&scratch, &format!("{keys}chart = {number}"), "").0), [1, 0]);
    for (choice, problem) in [("", "has 2 charts"), ("chart = 3", "no chart 3"), ("chart = 0", "no chart 0")] {
        scratch.write("scan.toml", format!("{keys}{choice}"));
        scratch.refused("diff scan.toml", &[problem, "`chart = 2` for the corners"]);
    }
}
