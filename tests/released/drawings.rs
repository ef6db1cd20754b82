//! A stored drawing shows the same lines today. Its parts may have moved and stretched with the words around them.

use std::collections::BTreeSet;

use kurbo::{Affine, Line, ParamCurveNearest, Point, Rect};

use crate::support::svg::{Drawing, Path, bounds};

/// Each of two drawings may be off by half of this, in millimetres.
const TOLERANCE: f64 = 0.1;
/// The lines that show results. Others, such as hatching, grids and fine ticks, follow the room that there is.
const RESULTS: [&str; 21] = [
    "curve",
    "reading",
    "scale",
    "second-scale",
    "pivot",
    "axis",
    "arch",
    "ring",
    "kern",
    "joint",
    "thrust-line",
    "intersection-line",
    "envelope",
    "band",
    "moment",
    "thrust",
    "shear",
    "radial",
    "tangential",
    "stress-water",
    "stress-air",
];

pub fn assert_is_kept(name: &str, old: &str, new: &str) {
    assert_handles_are_kept(name, old, new);
    let [old, new] = [old, new].map(Drawing::read);
    let mut moved = Vec::new();
    for class in RESULTS {
        for path in old.paths(class) {
            let miss =
                miss(path, &old, &new).max(new.paths(class).map(|path| miss(path, &new, &old)).fold(0.0, f64::max));
            moved.extend((miss > TOLERANCE).then(|| format!("{class} {}: {miss:.2} mm", path.name)));
        }
    }
    // A tick that is numbered in both stands at the same place on its scale.
    for (old_ticks, new_ticks) in old.paths("numbered-ticks").zip(new.paths("numbered-ticks")) {
        let to_new = onto(field(old_ticks, &old), field(new_ticks, &new));
        let ticks = new.paths.iter().filter(|path| path.class.ends_with("-ticks") && path.name == old_ticks.name);
        let feet: Vec<Point> = ticks.flat_map(|path| &path.lines).map(|tick| tick[0]).collect();
        let is_lost = |tick: &&Vec<Point>| feet.iter().all(|foot| foot.distance(to_new * tick[0]) > TOLERANCE);
        moved.extend(old_ticks.lines.iter().find(is_lost).map(|tick| format!("{} at {:?}", old_ticks.name, tick[0])));
    }
    assert!(moved.is_empty(), "{name}: {moved:?}");
    for class in ["x-number", "y-number"] {
        let ends = |drawing: &Drawing| {
            let numbers: Vec<f64> = drawing.labels(class).map(|label| label.number()).collect();
            [f64::min, f64::max].map(|pick| numbers.iter().copied().reduce(pick))
        };
        assert_eq!(ends(&old), ends(&new), "{name}: {class}");
    }
}

/// The page keeps its size and its units, and a program finds each class and name that it found.
fn assert_handles_are_kept(name: &str, old: &str, new: &str) {
    let [old, new] = [old, new].map(|text| roxmltree::Document::parse(text).unwrap());
    for size in ["width", "height", "viewBox"] {
        assert_eq!(old.root_element().attribute(size), new.root_element().attribute(size), "{name}");
    }
    let handles = |document: &roxmltree::Document| -> BTreeSet<String> {
        let handle = |node: roxmltree::Node| {
            Some(format!("{} {} {:?}", node.tag_name().name(), node.attribute("class")?, node.attribute("data-name")))
        };
        document.descendants().filter_map(handle).collect()
    };
    let lost: Vec<String> = handles(&old).difference(&handles(&new)).cloned().collect();
    assert!(lost.is_empty(), "{name} has lost {lost:?}");
}

/// How far a `path` of its `own` drawing lies from the nearest of its class and name in the `other`.
fn miss(path: &Path, own: &Drawing, other: &Drawing) -> f64 {
    let from_like = |like: &Path| {
        let to_other = onto(field(path, own), field(like, other));
        let segments = || like.lines.iter().flat_map(|line| line.windows(2)).map(|ends| Line::new(ends[0], ends[1]));
        let distance = |&point: &Point| {
            segments().map(|line| line.nearest(to_other * point, 1e-6).distance_sq).fold(f64::INFINITY, f64::min)
        };
        path.lines.iter().flatten().map(distance).fold(0.0, f64::max).sqrt()
    };
    other.paths(&path.class).filter(|like| like.name == path.name).map(from_like).fold(f64::INFINITY, f64::min)
}

/// What a `path` is read against: the scales of a nomogram, the frame of a chart, or else all lines of its class.
fn field(path: &Path, drawing: &Drawing) -> Rect {
    let around = |class| bounds(&drawing.paths(class).flat_map(|path| path.lines.concat()).collect::<Vec<_>>());
    if drawing.paths("numbered-ticks").next().is_some() {
        return around("scale");
    }
    let mut frames = drawing.paths("frame").map(|frame| bounds(&frame.lines[0]));
    let holds = |frame: &Rect| path.lines.iter().flatten().all(|&point| frame.inset(TOLERANCE).contains(point));
    frames.find(holds).unwrap_or_else(|| around(&path.class))
}

fn onto(from: Rect, to: Rect) -> Affine {
    let stretch = |from: f64, to: f64| if from > 0.0 { to / from } else { 1.0 };
    let scale = Affine::scale_non_uniform(stretch(from.width(), to.width()), stretch(from.height(), to.height()));
    Affine::translate(to.origin().to_vec2()) * scale * Affine::translate(-from.origin().to_vec2())
}
