//! What must hold for the key sketch of any sheet.

use kurbo::{Point, Rect};

use super::svg::{Drawing, bounds};

/// The sketch lies inside the title block, is large enough to see, names something, and touches no text.
#[track_caller]
pub fn assert_has_a_clear_sketch(sheet: &str, drawing: &Drawing) {
    let paths = drawing.paths.iter().filter(|path| path.class.starts_with("sketch"));
    let lines: Vec<&Vec<Point>> = paths.flat_map(|path| &path.lines).collect();
    assert!(!lines.is_empty() && drawing.labels("sketch").next().is_some(), "{sheet} has no sketch");
    let area = lines.iter().map(|line| bounds(line)).reduce(|one, other| one.union(other)).unwrap();
    let block = bounds(&drawing.paths("title-block").next().unwrap().lines[0]);
    assert!(block.inset(-0.5).contains_rect(area) && area.width() > 9.0, "{sheet}: {area} in {block}");
    for label in drawing.labels.iter().filter(|label| bounds(&label.corners).overlaps(area)) {
        assert_eq!(label.class, "sketch", "{sheet}: {label:?} reaches into the sketch");
        let ink = bounds(&label.corners).inflate(0.1, 0.1);
        assert!(!lines.iter().any(|line| crosses(line, ink)), "{sheet}: {label:?} touches a line");
    }
}

/// Whether a polyline enters `area`, judged at every twentieth of a millimetre.
pub fn crosses(line: &[Point], area: Rect) -> bool {
    line.windows(2).filter(|ends| Rect::from_points(ends[0], ends[1]).overlaps(area)).any(|ends| {
        let count = (ends[0].distance(ends[1]) * 20.0).ceil().max(1.0);
        (0..=count as usize).any(|step| area.contains(ends[0].lerp(ends[1], step as f64 / count)))
    })
}
