//! `tafeln diff` on the exports of WebPlotDigitizer and Engauge.

use super::truth::{b_prime, diff};
use crate::support::svg::Drawing;
use crate::support::{Record, Scratch, number, texts};

/// B′ over φ_K, on an axis 5 high.
const CHART: &str = "perkins.B --x phi_k --y-range 2:7";

/// Points on the curve for `a`, as text; that at 45° is too high by 2 % of the axis.
fn points(a: f64, angles: &[f64]) -> Vec<(String, String)> {
    let height = |phi_k: f64| b_prime(phi_k, a) + if phi_k == 45.0 { 0.1 } else { 0.0 };
    angles.iter().map(|&phi_k| (phi_k.to_string(), format!("{:.6}", height(phi_k)))).collect()
}

fn lines(points: &[(String, String)], separator: &str) -> String {
    points.iter().map(|(x, y)| format!("{x}{separator}{y}\n")).collect()
}

fn findings(report: &[Record]) -> Vec<String> {
    report.iter().map(|row| format!("{} {} {}", row["curve"], row["x"], row["verdict"])).collect()
}

#[test]
fn every_export_of_two_curves_gives_the_same_findings() {
    let (first, second) = (points(0.2, &[20.5, 40.0]), points(1.0, &[25.0, 45.0, 60.0]));
    let pair = |set: &[(String, String)], row: usize| set.get(row).map_or(",".to_owned(), |(x, y)| format!("{x},{y}"));
    let pairs: String = (0..3).map(|row| format!("{},{}\n", pair(&first, row), pair(&second, row))).collect();
    let datasets = |names: &str| format!("{names}\nX,Y,X,Y\n{pairs}");
    let columns = format!("x,Curve1,Curve2\n{}{}", lines(&first, ",").replace('\n', ",\n"), lines(&second, ",,"));
    let blocks =
        |one: &str, other: &str| format!("x,{one}\n{}\nx,{other}\n{}", lines(&first, ","), lines(&second, ","));
    for (export, arguments) in [
        (datasets("a=0.2,,a=1,"), ""),
        (datasets("a=0,2,,a=1,0,"), ""),
        (datasets("0,2,,1,"), "--across a"),
        (datasets("Default Dataset,,Dataset 1,"), "a=0.2,1"),
        (format!("\u{feff}{}", datasets("a = 0.2,,a = 1,").replace('\n', "\r\n")), ""),
        (columns.clone(), "a=0.2,1"),
        (columns.replace("Curve1,Curve2", "a=0.2,a=1").replace(',', "\t"), ""),
        (columns.replace(',', ";").replace('.', ","), "'a=0,2;1'"),
        (blocks("Curve1", "Curve2"), "a=0.2,1"),
        (blocks("0.2", "1"), "--across a"),
    ] {
        let (run, report) = diff(&export, &format!("{CHART} {arguments}"));
        let expected = ["0.2 20.5 agrees", "0.2 40 agrees", "1 25 agrees", "1 45 differs", "1 60 agrees"];
        assert_eq!((run.status, findings(&report)), (1, expected.map(String::from).into()), "{export}");
        assert_eq!(texts(&report, "deviation_percent"), ["0.000", "0.000", "0.000", "2.000", "0.000"]);
    }
}

#[test]
fn one_dataset_needs_no_header() {
    let set = points(0.5, &[30.5, 41.25, 52.0]);
    for export in [
        lines(&set, ", "),
        lines(&set, "; ").replace('.', ","),
        lines(&set, "\t"),
        format!("a=0,5,\nX,Y\n{}", lines(&set, ",")),
    ] {
        let (run, report) = diff(&export, &format!("{CHART} a=0,5"));
        assert_eq!(findings(&report), ["0.5 30.5 agrees", "0.5 41.25 agrees", "0.5 52 agrees"], "{export}");
        assert_eq!(run.status, 0);
    }
}

#[test]
fn bias_is_told_apart_from_scatter() {
    let point = |index: i32| {
        let phi_k = f64::from(20 + 5 * index);
        format!("{phi_k}, {}\n", b_prime(phi_k, 1.0) + 0.015 + if index % 2 == 0 { 0.01 } else { -0.01 })
    };
    let export: String = (0..8).map(point).collect();
    let (run, report) = diff(&export, &format!("{CHART} a=1"));
    assert_eq!((number(&report[0], "curve_bias"), number(&report[0], "curve_scatter")), (0.3, 0.2));
    assert!(run.stdout.starts_with("8 points: 4 agree, 4 differ\n"), "{}", run.stdout);
    assert_eq!(diff(&export, &format!("{CHART} a=1 --tolerance 0.6")).0.status, 0);
}

#[test]
fn on_a_log_axis_a_deviation_is_a_ratio() {
    let export = format!("30, {}\n40, -1\n", b_prime(30.0, 1.0) * 10f64.powf(0.02));
    let (_, report) = diff(export, "B a=1 --x phi_k --y-range 1:100 --y-scale log");
    assert_eq!((number(&report[0], "deviation_percent"), texts(&report, "verdict")), (1.0, vec!["differs"; 2]));
}

#[test]
fn a_sheet_gives_function_axes_and_the_nearest_curve() {
    let point = |phi_k: f64, ratio: f64| format!("{ratio},{}\n", b_prime(phi_k, ratio.acos().to_degrees() / phi_k));
    let export = format!("x,Curve1\n{}{}\nx,46\n{}", point(32.0, 0.4), point(32.0, 0.9), point(44.0, 0.5));
    let (run, report) = diff(export, "--sheet kettner/tafel-03");
    assert_eq!(findings(&report), ["32 0.4 agrees", "32 0.9 agrees", "46 0.5 differs"]);
    assert!(run.stderr.contains("nearest, phi_k=32"), "{}", run.stderr);
}

#[test]
fn nan_differs_and_a_point_beyond_the_domain_is_outside() {
    let (run, report) = diff(format!("30, {}\n40, NaN\n50, 3\n", b_prime(30.0, 2.0)), &format!("{CHART} a=2"));
    assert_eq!((run.status, texts(&report, "verdict")), (1, vec!["agrees", "differs", "outside"]));
}

#[test]
fn an_unclear_export_is_refused() {
    let scratch = Scratch::new();
    for (content, arguments, expected) in [
        ("30.5, 3.5\n", "", "--sheet"),
        ("30.5, 3.5\n", "B", "--x"),
        ("30.5, 3.5\n", "B --x phi_k", "needs the parameter `a`"),
        ("30.5, 3.5\n", "B --x phi_k a=4", "a·phi_k < 90°"),
        ("30.5, 3.5\n", "--sheet tables/perkins-b", "not a chart"),
        ("30,5,0,5294\n", "B --x phi_k a=1", "in.csv:1: the row has 4 cells"),
        ("20,,2.5\n30,3.5,\n", "B --x phi_k a=1", "in.csv:1: `20, , 2.5` is neither"),
        ("ca. 20, 2.5\n30, 3.5\n", "--sheet kettner/tafel-03", "in.csv:1: `ca. 20, 2.5` is neither"),
        ("x,0.5\n30,3.5\n", "B --x phi_k", "--across"),
        ("x,Curve1,Curve2\n30,3.5,3.4\n", "B --x phi_k a=0,0.5,1", "3 values for 2 sets"),
        ("x,Curve1\n", "B --x phi_k a=1", "no point"),
    ] {
        scratch.write("in.csv", content);
        scratch.refused(&format!("diff in.csv {arguments}"), &[expected]);
    }
}

#[test]
fn a_point_that_cannot_be_read_is_unclear() {
    let (run, report) = diff("30.5, 3.5\nZ0.5, 3.5\n", "B --x phi_k a=1 --y-range 0:100");
    assert_eq!((run.status, texts(&report, "verdict")), (1, vec!["agrees", "unclear"]));
    assert!(run.stdout.contains("line 2") && run.stdout.contains("`Z0.5` is not a number"), "{}", run.stdout);
}

#[test]
fn the_overlay_puts_the_points_on_their_curve_and_fills_those_that_differ() {
    let scratch = Scratch::new();
    scratch.write("in.csv", lines(&points(1.0, &[25.0, 45.0, 60.0]), ", "));
    for name in ["over.svg", "over.png", "over.pdf"] {
        assert_eq!(scratch.run(&format!("diff in.csv {CHART} a=1 --overlay {name}")).status, 1);
    }
    assert!(std::fs::read(scratch.path("over.png")).unwrap().starts_with(b"\x89PNG"));
    assert!(std::fs::read(scratch.path("over.pdf")).unwrap().starts_with(b"%PDF"));

    let svg = scratch.read("over.svg");
    let drawing = Drawing::read(&svg);
    let (frame, curve) = (drawing.frame(), &drawing.paths("curve").next().unwrap().lines[0]);
    let document = roxmltree::Document::parse(&svg).unwrap();
    let rise_and_fill = |circle: roxmltree::Node| {
        let [x, y] = ["cx", "cy"].map(|name| circle.attribute(name).unwrap().parse::<f64>().unwrap());
        let ends = curve.windows(2).find(|ends| x <= ends[1].x + 0.01).filter(|_| y <= frame.y1)?;
        let on_curve = ends[0].lerp(ends[1], (x - ends[0].x) / (ends[1].x - ends[0].x));
        let per_mille = (1000.0 * (on_curve.y - y) / frame.height()).round() as i32;
        Some((per_mille, circle.attribute("fill").is_some_and(|fill| fill != "none")))
    };
    let marks: Vec<_> =
        document.descendants().filter(|node| node.has_tag_name("circle")).filter_map(rise_and_fill).collect();
    assert_eq!(marks, [(0, false), (20, true), (0, false)]);
}
