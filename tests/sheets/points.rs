//! `--points`: measurements and designs on a chart.

use kurbo::Point;

use super::reading::rulers;
use crate::support::Scratch;
use crate::support::svg::Drawing;

/// The centres of the circles of this colour.
pub fn dots(svg: &str, colour: &str) -> Vec<Point> {
    let document = roxmltree::Document::parse(svg).unwrap();
    let circles = document.descendants().filter(|node| node.has_tag_name("circle"));
    let centre = |node: roxmltree::Node| ["cx", "cy"].map(|key| node.attribute(key).unwrap().parse().unwrap());
    let coloured = circles.filter(|node| node.attribute("fill").is_some_and(|fill| fill.eq_ignore_ascii_case(colour)));
    coloured.map(centre).map(|[x, y]| Point::new(x, y)).collect()
}

/// Draws a chart with the points of `table`, checks that each of `expected` is there, and returns the notes.
#[track_caller]
fn assert_marked(chart: &str, table: &str, expected: &[(&str, f64, f64)]) -> String {
    let scratch = Scratch::with("p.csv", table);
    let notes = scratch.ok(&format!("chart {chart} --points p.csv -o c.svg")).stderr;
    let (svg, drawing) = (scratch.read("c.svg"), Drawing::read(&scratch.read("c.svg")));
    drawing.assert_labels_are_clear(chart);
    let ((x, y), dots) = (rulers(&drawing), dots(&svg, "#000000"));
    assert_eq!(dots.len(), expected.len(), "{chart}");
    for (dot, &(name, at_x, at_y)) in dots.iter().zip(expected) {
        assert!(dot.distance(Point::new(x.place(at_x), y.place(at_y))) < 0.06, "{name} is at {dot:?}");
        assert!(drawing.labels("series").any(|label| label.content == name && label.centre().distance(*dot) < 15.0));
    }
    notes
}

#[test]
fn measurements_lie_where_the_scales_say() {
    let expected = [("one", 1.5, 2.0), ("två", 3.25, 40.5)];
    assert_marked("u^v u=1:4 v=1,2,3", "name,u,y\none,1.5,2\ntvå,3.25,40.5\n", &expected);
    assert_marked(
        "u^v u=1:4 v=1,2,3 --x-scale log --y-scale log",
        "x;Probe;u^v\n1,5;one;2\n3,25;två;40,5\n",
        &expected,
    );
}

#[test]
fn a_design_gets_its_height_from_the_function() {
    // For a constant thickness, B′ = 8 sin φ_K.
    let expected = [("crest", 1.0, 8.0 * 47_f64.to_radians().sin())];
    assert_marked("kettner/tafel-03", "level,phi_k,ds_over_dk\ncrest,47,1\n", &expected);
}

#[test]
fn a_point_that_is_not_drawn_is_named() {
    let table = "name,u,w,y\ninside,2,1,3\nfar,9,1,3\nother,2,5,3\n";
    let notes = assert_marked("u*v*w u=1:4 v=1,2 w=1", table, &[("inside", 2.0, 3.0)]);
    assert!(notes.contains("far (9, 3)") && notes.contains("line 4") && notes.contains("w=5"), "{notes}");
    let scratch = Scratch::with("p.csv", "name,u,y\na,2,3O\n");
    scratch.refused("chart u^2 u=1:4 --points p.csv", &["p.csv:2", "3O"]);
}

#[test]
fn a_saved_sheet_keeps_its_points() {
    let scratch = Scratch::with("p.csv", "name,u,y\none,2,3\n");
    scratch.ok("chart u^2 u=1:4 --points p.csv -o c.svg --save s.toml");
    scratch.ok("build s.toml --out .");
    assert_eq!(dots(&scratch.read("s.svg"), "#000000"), dots(&scratch.read("c.svg"), "#000000"));
    assert!(scratch.read("s.svg").contains(">one<"));
}
