//! `tafeln chart`.

use super::reading::{assert_curves_are_labelled, assert_true_to_the_function, rulers};
use crate::support::Scratch;
use crate::support::svg::{Drawing, bounds};

/// Draws a chart, and checks all that holds for every chart.
fn chart(arguments: &str) -> Drawing {
    let scratch = Scratch::new();
    scratch.ok(&format!("chart {arguments} -o c.svg -o c.csv"));
    let drawing = Drawing::read(&scratch.read("c.svg"));
    drawing.assert_labels_are_clear(arguments);
    assert_curves_are_labelled(arguments, &drawing);
    assert_true_to_the_function(arguments, &drawing, &scratch.read("c.csv"));
    drawing
}

#[test]
fn with_no_hints_the_curves_fill_the_frame() {
    let charts = [
        "perkins.Y a=0:2.5 phi_k=20,30,45",
        "perkins.B",
        "H1 phi_k=40 a=0:2:0.25 cos_alpha=0.75:1",
        "H2 phi_k=30 a=0:2 cos_alpha=0.86:1:0.02 --x a",
        "(F+J)/2 phi_k=10:70 a=0,1",
        "J9 theta_k=1:90 a_over_b=0.25,0.5,1,2,4",
        "J1 theta_k=60 a_over_b=0.1:10 --x-scale log",
        "B1 C1 phi_k=10:90",
    ];
    for arguments in charts {
        let drawing = chart(arguments);
        let points: Vec<_> = drawing.paths("curve").flat_map(|curve| curve.lines.concat()).collect();
        assert!(bounds(&points).height() > 0.75 * drawing.frame().height(), "{arguments}");
    }
}

#[test]
fn one_curve_or_forty_all_have_labels_on_any_paper() {
    assert_eq!(chart("B phi_k=30 a=0:2").paths("curve").count(), 1);
    let papers = [("", 210.0), ("--paper a3 --orientation landscape", 420.0), ("--orientation landscape", 297.0)];
    for (paper, width) in papers {
        let drawing = chart(&format!("B a=0:1.2 phi_k=31:70:1 {paper}"));
        assert_eq!((drawing.paths("curve").count(), drawing.page.width()), (40, width));
        assert!(drawing.text().contains("φK in degrees"));
    }
    assert_eq!(chart("Y phi_k=20:70 a=0:1.95:0.05").paths("curve").count(), 40);
}

#[test]
fn a_curve_leaves_through_the_frame_at_a_pole() {
    let drawing = chart("perkins.f phi_k=45 a=0:2");
    let end = *drawing.paths("curve").next().unwrap().lines.concat().last().unwrap();
    assert_eq!(end.y, drawing.frame().y0);
    assert_eq!(chart("1/(phi_k-45) phi_k=0:90 --y-range=-1:1").paths("curve").next().unwrap().lines.len(), 2);
}

#[test]
fn a_curve_ends_at_the_edge_of_the_domain() {
    let drawing = chart("B phi_k=60 a=0:3");
    let end = *drawing.paths("curve").next().unwrap().lines[0].last().unwrap();
    assert!((end.x - rulers(&drawing).0.place(1.5)).abs() < 0.005);
}

#[test]
fn a_marked_reading_runs_from_both_axes_to_the_curve() {
    let drawing = chart("C a=0:2 phi_k=20,30,40 --mark a=1.25,phi_k=30");
    let ((x, y), frame) = (rulers(&drawing), drawing.frame());
    let lines = &drawing.paths("reading").next().unwrap().lines;
    assert!(lines.iter().all(|line| line[0].distance((x.place(1.25), y.place(1.7073953)).into()) < 0.01));
    assert_eq!((lines[0][1].y, lines[1][1].x), (frame.y1, frame.x0));
    assert!(drawing.text().contains("C′ = 1.707"));
}

#[test]
fn a_saved_definition_builds_the_same_curves() {
    let scratch = Scratch::new();
    scratch.ok("chart Y a=0:2.5 phi_k=20,30,45 --mark a=1,phi_k=30 --lang de --paper a3 -o y.svg --save y.toml");
    scratch.ok("build y.toml");
    let paths = |file| scratch.read(file).lines().filter(|line| line.starts_with("<path")).collect::<String>();
    assert!(paths("y.svg") == paths("output/y.svg"));
}

#[test]
fn a_chart_that_would_be_empty_is_refused() {
    let cases: [(&str, &[&str]); 8] = [
        ("B a=0:2 phi_k=30 --y-range 50:60", &["no curve enters", "the values run from"]),
        ("B a=5:5 phi_k=30", &["a=5:5", "empty"]),
        ("B a=0:2 phi_k=30 --x-scale log", &["log axis"]),
        ("H2 a=0:2 phi_k=30 cos_alpha=0.96 --y-scale log", &["log axis"]),
        ("B a=4:5 phi_k=30", &["a·phi_k < 90°"]),
        ("B a=0:2 phi_k=30 --x phi", &["did you mean `phi_k`"]),
        ("H1 a=0:2 phi_k=20,30 cos_alpha=0.8,0.9", &["only one can make the curves"]),
        ("B a=0:2 phi_k=30 --mark a=2.5", &["outside the frame"]),
    ];
    for (arguments, expected) in cases {
        let scratch = Scratch::new();
        scratch.refused(&format!("chart {arguments} -o c.svg"), expected);
        assert!(!scratch.path("c.svg").exists());
    }
}
