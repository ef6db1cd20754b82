//! Seeded scans of our own sheets, with and without planted faults.

use kurbo::{Line, ParamCurveNearest, Point, Rect};
use rand::rngs::StdRng;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

use super::scanner::{Kind, Scanner};
use crate::support::svg::{Drawing, Path};
use crate::support::{Scratch, number, records};

#[derive(Clone, Copy, Debug)]
enum Fault {
    /// By this many per cent of the axis height, over about a fifth of the width.
    Bulge(f64),
    Shift(f64),
    Missing,
}

/// What a scan's report got wrong, and what it measured.
#[derive(Debug, Default)]
struct Outcome {
    faithful: usize,
    planted: usize,
    false_alarms: Vec<String>,
    /// Faithful curves that were not accused, but did not agree either.
    unclear: Vec<String>,
    misses: Vec<String>,
    /// Between the true and the reported deviation of each curve that got the right verdict.
    errors: Vec<f64>,
}

/// The curve's points, a quarter of a millimetre apart.
fn points_of(curve: &Path) -> Vec<Point> {
    let along = |pair: &[Point]| {
        let (start, end, steps) = (pair[0], pair[1], (4.0 * pair[0].distance(pair[1])).ceil());
        (0..steps as u32).map(move |step| start.lerp(end, f64::from(step) / steps))
    };
    curve.lines[0].windows(2).flat_map(along).collect()
}

/// A curve and a place on it where a person could see a fault: over 3 cm, the curve and its
/// fault stand a millimetre clear of other curves and the frame, and it is not steep.
fn place_for(fault: Fault, drawing: &Drawing, spared: &[usize], random: &mut StdRng) -> Option<(usize, Point)> {
    let (curves, frame): (Vec<&Path>, Rect) = (drawing.paths("curve").collect(), drawing.frame());
    let rise = match fault {
        Fault::Bulge(size) | Fault::Shift(size) => size / 100.0 * frame.height(),
        Fault::Missing => 0.0,
    };
    (0..200).find_map(|_| {
        let index = random.random_range(0..curves.len());
        let points = points_of(curves[index]);
        let stretches: Vec<&[Point]> = points.windows(121).collect();
        let stretch = *stretches.choose(random)?;
        let others = curves.iter().enumerate().filter(|(other, _)| *other != index);
        let segments = others.flat_map(|(_, curve)| &curve.lines).flat_map(|line| line.windows(2));
        let is_clear = |point: Point| {
            let is_far = |pair: &[Point]| Line::new(pair[0], pair[1]).nearest(point, 1e-3).distance_sq > 1.0;
            let is_unlabelled = drawing.labels("curve-label").all(|label| label.centre().distance(point) > 6.0);
            frame.inset(-1.0).contains(point) && is_unlabelled && segments.clone().all(is_far)
        };
        let is_visible = stretch.iter().step_by(20).all(|&point| is_clear(point) && is_clear(point - (0.0, rise)));
        let is_fit = curves[index].lines.len() == 1 && !spared.contains(&index) && stretch[120].x - stretch[0].x > 12.0;
        (is_fit && is_visible).then_some((index, stretch[60]))
    })
}

fn with_fault(svg: &str, curve: &Path, frame: Rect, fault: Fault, place: Point) -> String {
    let per_cent = |x: f64| match fault {
        Fault::Bulge(size) => Some(size * (-((x - place.x) / (0.07 * frame.width())).powi(2)).exp()),
        Fault::Shift(size) => Some(size),
        Fault::Missing => None,
    };
    let moved = points_of(curve)
        .into_iter()
        .filter_map(|point| Some(point - (0.0, per_cent(point.x)? / 100.0 * frame.height())));
    let data: Vec<String> =
        moved.filter(|point| frame.contains(*point)).map(|point| format!("{:.3} {:.3}", point.x, point.y)).collect();
    let document = roxmltree::Document::parse(svg).unwrap();
    let node = document.descendants().find(|node| node.attribute("data-name") == Some(&curve.name)).unwrap();
    svg.replace(node.attribute("d").unwrap(), &format!("M{}", data.join("L")))
}

fn trial(sheet: &str, dpi: f64, kind: Kind, faults: &[Fault], seed: u64) -> Outcome {
    let (scratch, mut random) = (Scratch::new(), StdRng::seed_from_u64(seed));
    scratch.ok(&format!("build {sheet} --format svg"));
    let mut svg = scratch.read(&format!("output/{sheet}.svg"));
    let drawing = Drawing::read(&svg);
    let (curves, frame): (Vec<&Path>, Rect) = (drawing.paths("curve").collect(), drawing.frame());
    let mut planted: Vec<(usize, Fault)> = Vec::new();
    for &fault in faults {
        // Two faults side by side could stand for each other.
        let spared: Vec<usize> = planted.iter().flat_map(|&(index, _)| index.saturating_sub(2)..=index + 2).collect();
        if let Some((index, place)) = place_for(fault, &drawing, &spared, &mut random) {
            svg = with_fault(&svg, curves[index], frame, fault, place);
            planted.push((index, fault));
        }
    }

    let scanner = Scanner::new(dpi, kind, drawing.page.size(), &mut random);
    let (extension, bytes) = scanner.scan(&svg, &mut random);
    scratch.write(&format!("scan.{extension}"), bytes);
    let mut description = scratch.ok(&format!("template {sheet} --image scan.{extension}")).stdout;
    for corner in [(frame.x0, frame.y1), (frame.x1, frame.y1), (frame.x0, frame.y0), (frame.x1, frame.y0)] {
        let pixel = scanner.pixel(corner.into());
        let [x, y] = [pixel.x, pixel.y].map(|place| (place + random.random_range(-2.0..=2.0)).round());
        description = description.replacen("pixel = []", &format!("pixel = [{x}, {y}]"), 1);
    }
    if seed % 3 == 2 {
        description.truncate(description.rfind("[[point]]").unwrap());
    }
    scratch.write("scan.toml", description);
    let run = scratch.run("diff scan.toml --report report.csv");
    assert!(run.status < 2 && run.stderr.is_empty(), "{sheet} {scanner:?}: {}", run.stderr);

    let report = records(&scratch.read("report.csv"));
    let mut outcome = Outcome { faithful: curves.len() - planted.len(), planted: planted.len(), ..Outcome::default() };
    for (index, curve) in curves.iter().enumerate() {
        let is_its_row = |row: &&crate::support::Record| match curve.name.rsplit_once('=') {
            Some((_, value)) => row["curve"] == value,
            None => row["function"] == curve.name,
        };
        let row = report.iter().find(is_its_row).unwrap();
        let fault = planted.iter().find(|(planted, _)| *planted == index).map(|&(_, fault)| fault);
        let (verdicts, size): (&[&str], _) = match fault {
            // A curve may run along the frame.
            None => (&["agrees", "outside"], 0.0),
            Some(Fault::Missing) => (&["not-found"], 0.0),
            Some(Fault::Bulge(size) | Fault::Shift(size)) => (&["differs"], size.abs()),
        };
        if !verdicts.contains(&row["verdict"].as_str()) {
            let list = match fault {
                Some(_) => &mut outcome.misses,
                None if row["verdict"] == "unclear" => &mut outcome.unclear,
                None => &mut outcome.false_alarms,
            };
            list.push(format!("{sheet}, seed {seed}, {dpi} dpi, {kind:?}, {fault:?}: {:?}", row.values()));
        } else if !row["max_deviation"].is_empty() {
            outcome.errors.push((number(row, "max_deviation") - size).abs());
        }
    }
    outcome
}

#[track_caller]
fn assert_right(sheet: &str, dpi: f64, kind: Kind, faults: &[Fault], seed: u64) {
    let outcome = trial(sheet, dpi, kind, faults, seed);
    assert_eq!(outcome.planted, faults.len(), "{sheet} has no room for the faults");
    assert!(outcome.false_alarms.is_empty() && outcome.unclear.is_empty() && outcome.misses.is_empty(), "{outcome:#?}");
    // Three quarters of the tolerance.
    assert!(outcome.errors.iter().all(|&error| error < 0.3), "{outcome:?}");
}

const FAULTS: [Fault; 3] = [Fault::Bulge(1.0), Fault::Missing, Fault::Shift(-0.7)];

#[test]
fn faithful_scans_agree() {
    assert_right("kettner/tafel-03", 150.0, Kind::Jpeg, &[], 0);
    assert_right("kettner/tafel-09", 300.0, Kind::Fax, &[], 1);
    assert_right("ellipse/j01", 200.0, Kind::Png, &[], 2);
}

#[test]
fn planted_faults_are_found_and_measured() {
    assert_right("kettner/tafel-01", 150.0, Kind::Png, &FAULTS, 3);
    assert_right("kettner/tafel-20", 200.0, Kind::Fax, &FAULTS, 4);
    assert_right("kettner/tafel-33", 240.0, Kind::Jpeg, &FAULTS, 5);
}

/// Half of the thin lines are lost, and the rest would fit other round values on a bent page.
#[test]
fn a_broken_log_grid_does_not_bend_a_flat_page() {
    assert_right("ellipse/j03", 150.0, Kind::Fax, &[], 772);
}

#[test]
fn a_fine_scan_is_traced() {
    assert_right("kettner/tafel-12", 600.0, Kind::Fax, &FAULTS, 6);
}

#[test]
#[cfg(feature = "scanned-pdf")]
fn a_page_of_a_pdf_is_traced_in_the_pixels_of_its_scan() {
    assert_right("kettner/tafel-04", 200.0, Kind::Pdf, &FAULTS, 7);
}

/// Two scans of each built-in chart.
#[test]
#[ignore = "takes minutes"]
fn survey_of_all_charts() {
    let sheets = (1..=34)
        .map(|number| format!("kettner/tafel-{number:02}"))
        .chain((1..=16).map(|number| format!("ellipse/j{number:02}")));
    let mut all = Outcome::default();
    for (seed, sheet) in (1100..).zip(sheets.flat_map(|sheet| [sheet.clone(), sheet])) {
        let mut random = StdRng::seed_from_u64(seed);
        let dpi = *[150.0, 150.0, 200.0, 200.0, 300.0, 300.0, 400.0, 600.0].choose(&mut random).unwrap();
        let kind = *[Kind::Png, Kind::Jpeg, Kind::Fax, Kind::Fax, Kind::Pdf].choose(&mut random).unwrap();
        let mut size = || random.random_range(0.6..1.6) * if random.random() { 1.0 } else { -1.0 };
        let faults = [Fault::Bulge(size()), Fault::Missing, Fault::Shift(size())];
        let outcome = trial(&sheet, dpi, kind, &faults[..3 * (seed as usize % 2)], seed);
        outcome.false_alarms.iter().chain(&outcome.unclear).chain(&outcome.misses).for_each(|line| println!("{line}"));
        (all.faithful, all.planted) = (all.faithful + outcome.faithful, all.planted + outcome.planted);
        all.false_alarms.extend(outcome.false_alarms);
        all.unclear.extend(outcome.unclear);
        all.misses.extend(outcome.misses);
        all.errors.extend(outcome.errors);
    }
    all.errors.sort_by(f64::total_cmp);
    let [half, most, worst] = [50, 99, 100].map(|share| all.errors[(all.errors.len() - 1) * share / 100]);
    println!(
        "{} accused and {} unclear of {} faithful curves",
        all.false_alarms.len(),
        all.unclear.len(),
        all.faithful
    );
    println!("{} wrong verdicts on {} planted faults", all.misses.len(), all.planted);
    println!("error of max_deviation: median {half:.2}, 99 % within {most:.2}, worst {worst:.2}");
    assert!(100 * (all.false_alarms.len() + all.unclear.len()) < all.faithful && 20 * all.misses.len() < all.planted);
}
