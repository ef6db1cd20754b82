//! Reads a nomogram as a person does: from its strokes and printed numbers alone.

use kurbo::{Line, ParamCurve, ParamCurveNearest, Point};

use crate::support::svg::{Drawing, Label};

pub struct Tick {
    pub foot: Point,
    pub value: f64,
    /// Along the scale, from its least value.
    pub distance: f64,
}

pub struct Scale {
    pub name: String,
    pub line: Vec<Point>,
    pub ticks: Vec<Tick>,
}

/// The two parameters' scales and the result's.
pub struct Nomogram {
    pub drawing: Drawing,
    pub scales: [Scale; 3],
}

impl Scale {
    /// `numbers` has the tip of each numbered tick on the sheet, with its number.
    pub fn read(drawing: &Drawing, name: &str, line: &[Point], numbers: &[(Point, f64)]) -> Self {
        let paths = drawing.paths.iter().filter(|path| path.name == name && path.class.ends_with("-ticks"));
        let mut scale = Self { name: name.to_owned(), line: line.to_vec(), ticks: Vec::new() };
        // The two branches of a scale that doubles back have one name.
        let is_single = !drawing.paths("second-scale").any(|path| path.name == name);
        let is_on_line = |stroke: &Vec<Point>| scale.nearest(stroke[0]).0 < 0.01;
        let paths: Vec<_> = paths.filter(|path| is_single || path.lines.iter().all(is_on_line)).collect();
        for (foot, tip) in paths.into_iter().flat_map(|path| &path.lines).map(|stroke| (stroke[0], stroke[1])) {
            let (off_line, distance) = scale.nearest(foot);
            assert!(off_line < 0.01, "a tick of {name} stands {off_line} mm off its line");
            let value = numbers.iter().find(|(at, _)| *at == tip).map_or(f64::NAN, |&(_, value)| value);
            scale.ticks.push(Tick { foot, value, distance });
        }
        scale.ticks.sort_by(|a, b| a.distance.total_cmp(&b.distance));
        scale.count_ticks();
        scale
    }

    /// Ticks divide the step between two numbers evenly; beyond the last they go on in a round step.
    fn count_ticks(&mut self) {
        let ticks = &mut self.ticks;
        let numbered: Vec<usize> = (0..ticks.len()).filter(|&index| !ticks[index].value.is_nan()).collect();
        assert!(numbered.len() >= 2, "{} has {} numbers", self.name, numbered.len());
        for pair in numbered.windows(2) {
            let (start, count) = (ticks[pair[0]].value, pair[1] - pair[0]);
            let step = (ticks[pair[1]].value - start) / count as f64;
            assert!((round_step(step) / step - 1.0).abs() < 1e-6, "{} has steps of {step} after {start}", self.name);
            (1..count).for_each(|index| ticks[pair[0] + index].value = start + step * index as f64);
        }
        let upward = (numbered[numbered.len() - 1] + 1..ticks.len()).map(|index| [index, index - 1, index - 2]);
        for [next, last, before] in upward.chain((0..numbered[0]).rev().map(|index| [index, index + 1, index + 2])) {
            let slope = (ticks[last].value - ticks[before].value) / (ticks[last].distance - ticks[before].distance);
            let step = slope * (ticks[next].distance - ticks[last].distance);
            ticks[next].value = ticks[last].value + round_step(step.abs()).copysign(step);
        }
    }

    fn pieces(&self) -> impl Iterator<Item = (f64, Line)> {
        self.line.windows(2).scan(0.0, |length, ends| {
            let start = *length;
            *length += ends[0].distance(ends[1]);
            Some((start, Line::new(ends[0], ends[1])))
        })
    }

    /// How far `point` lies from the line, and how far along it.
    fn nearest(&self, point: Point) -> (f64, f64) {
        let places = self.pieces().map(|(start, piece)| {
            let nearest = piece.nearest(point, 0.0);
            (nearest.distance_sq.sqrt(), start + nearest.t * piece.length())
        });
        places.min_by(|a, b| a.0.total_cmp(&b.0)).unwrap()
    }

    pub fn length(&self) -> f64 {
        self.pieces().map(|(_, piece)| piece.length()).sum()
    }

    /// The values of its first and last tick.
    pub fn range(&self) -> (f64, f64) {
        (self.ticks[0].value, self.ticks[self.ticks.len() - 1].value)
    }

    /// Where `value` lies along it, by a cubic through the four nearest ticks.
    ///
    /// Where a scale starts like a square root, only the value is a smooth function of the distance. Where it ends
    /// like a sine at 90°, only the distance is one of the value. The cubic that better foretells a fifth tick serves.
    pub fn distance(&self, value: f64) -> f64 {
        let count = self.ticks.len();
        let after = self.ticks.partition_point(|tick| tick.value < value).clamp(1, count - 1);
        let first = after.clamp(2, count - 2) - 2;
        let near = &self.ticks[first..][..4];
        let values: Vec<(f64, f64)> = near.iter().map(|tick| (tick.distance, tick.value)).collect();
        let distances: Vec<(f64, f64)> = near.iter().map(|tick| (tick.value, tick.distance)).collect();
        let (fifth, beside) = if first > 0 { (first - 1, first) } else { (4, 3) };
        if let (Some(fifth), beside) = (self.ticks.get(fifth), &self.ticks[beside]) {
            let slope = (fifth.distance - beside.distance) / (fifth.value - beside.value);
            let by_values = (cubic(&values, fifth.distance) - fifth.value) * slope;
            if (cubic(&distances, fifth.value) - fifth.distance).abs() < by_values.abs() {
                return cubic(&distances, value);
            }
        }
        let (mut low, mut high) = (self.ticks[after - 1].distance, self.ticks[after].distance);
        while high - low > 5e-4 {
            let middle = low.midpoint(high);
            (low, high) = if cubic(&values, middle) < value { (middle, high) } else { (low, middle) };
        }
        low.midpoint(high)
    }

    pub fn point(&self, value: f64) -> Point {
        let distance = self.distance(value);
        let (start, piece) = self.pieces().take_while(|(start, _)| *start <= distance.max(0.0)).last().unwrap();
        piece.eval((distance - start) / piece.length())
    }

    /// How far along it a straightedge through two points cuts it; up to 2 mm beyond an end.
    pub fn cut(&self, one: Point, other: Point) -> Option<f64> {
        let side = |point: Point| (other - one).cross(point - one);
        let last = self.line.len() - 2;
        self.pieces().enumerate().find_map(|(index, (start, piece))| {
            let along = piece.length() * side(piece.p0) / (side(piece.p0) - side(piece.p1));
            let beyond = |is_end: bool| if is_end { 2.0 } else { 1e-9 };
            (-beyond(index == 0)..=piece.length() + beyond(index == last)).contains(&along).then_some(start + along)
        })
    }
}

/// Lagrange's polynomial through `points`, at `x`.
fn cubic(points: &[(f64, f64)], x: f64) -> f64 {
    let weight = |own: f64| {
        let others = points.iter().filter(|(other, _)| *other != own);
        others.map(|(other, _)| (x - other) / (own - other)).product::<f64>()
    };
    points.iter().map(|&(own, y)| y * weight(own)).sum()
}

/// The 1, 2 or 5 times a power of ten that is nearest in ratio.
fn round_step(step: f64) -> f64 {
    let steps = [1.0, 2.0, 5.0, 10.0].map(|digit| digit * 10f64.powf(step.log10().floor()));
    steps.into_iter().min_by(|a, b| (a / step).ln().abs().total_cmp(&(b / step).ln().abs())).unwrap_or(step)
}

/// The tip of each numbered tick on the sheet, with its number.
pub fn numbers(drawing: &Drawing) -> Vec<(Point, f64)> {
    let long_ticks: Vec<&Vec<Point>> = drawing.paths("numbered-ticks").flat_map(|path| &path.lines).collect();
    // A number belongs to the tick that points at it.
    let owner = |label: &Label| {
        let [a, b, _, d] = label.corners;
        let reach = (b - a).normalize() * ((b - a).hypot() - (d - a).hypot()).max(0.0) / 2.0;
        let core = Line::new(label.centre() - reach, label.centre() + reach);
        let gap = |stroke: &[Point]| {
            let onward = (stroke[1] - stroke[0]).normalize() * 2.0;
            let gaps = [stroke[1] + onward, stroke[0] - onward].map(|aim| core.nearest(aim, 0.0).distance_sq);
            gaps[0].min(gaps[1])
        };
        (long_ticks.iter().min_by(|a, b| gap(a).total_cmp(&gap(b))).unwrap()[1], label.number())
    };
    drawing.labels("number").map(owner).collect()
}

/// The scales of `class`, in the order of their use.
pub fn scales(drawing: &Drawing, class: &str) -> Vec<Scale> {
    let numbers = numbers(drawing);
    drawing.paths(class).map(|path| Scale::read(drawing, &path.name, &path.lines[0], &numbers)).collect()
}

/// The alignment error that the legend states.
pub fn stated_error(drawing: &Drawing) -> f64 {
    let text = drawing.text();
    let (_, rest) = text.split_once("Alignment error: ").or(text.split_once("Fluchtfehler: ")).unwrap();
    rest.split_once(" mm").unwrap().0.replace(',', ".").parse().unwrap()
}

impl Nomogram {
    pub fn read(svg: &str) -> Self {
        let drawing = Drawing::read(svg);
        let scales = scales(&drawing, "scale").try_into().unwrap_or_else(|_| panic!("not three scales"));
        Self { drawing, scales }
    }

    /// The greatest distance along the result scale from a straightedge to the true result, over
    /// every pair of ticks whose result is on the scale.
    pub fn error(&self, truth: impl Fn(f64, f64) -> f64) -> f64 {
        let [first, second, results] = &self.scales;
        let pairs = first.ticks.iter().flat_map(|one| second.ticks.iter().map(move |other| (one, other)));
        let (low, high) = results.range();
        let misses = pairs.filter_map(|(one, other)| {
            let result = Some(truth(one.value, other.value)).filter(|result| (low..=high).contains(result))?;
            Some(results.cut(one.foot, other.foot).map_or(f64::INFINITY, |cut| (cut - results.distance(result)).abs()))
        });
        let misses: Vec<f64> = misses.collect();
        assert!(misses.len() > 500 && !misses.iter().any(|miss| miss.is_nan()), "{} readings", misses.len());
        misses.into_iter().fold(0.0, f64::max)
    }

    /// The error that a straightedge finds, which must be the stated one.
    #[track_caller]
    pub fn assert_is_honest(&self, sheet: &str, truth: impl Fn(f64, f64) -> f64) -> f64 {
        // The SVG holds thousandths of a millimetre, and a flat cut magnifies their rounding.
        const READING: f64 = 0.01;
        let (found, stated) = (self.error(truth), stated_error(&self.drawing));
        assert!(found <= stated + READING, "{sheet} states {stated} mm, but has {found} mm");
        assert!(found >= 0.8 * stated - 0.01 - READING, "{sheet} states {stated} mm, but has only {found} mm");
        found
    }

    /// Ticks keep 0.5 mm apart, every scale is named, and no label meets another or a stroke.
    #[track_caller]
    pub fn assert_is_legible(&self, sheet: &str) {
        self.drawing.assert_labels_are_clear(sheet);
        assert_eq!(self.drawing.labels("heading").count(), 3, "{sheet}");
        let strokes = self.drawing.paths.iter().filter(|path| path.class.ends_with("-ticks") || path.class == "scale");
        let ink = strokes.flat_map(|path| &path.lines).flat_map(|line| line.windows(2)).flat_map(|ends| {
            let count = (ends[0].distance(ends[1]) / 0.5).ceil();
            (0..=count as u32).map(move |index| ends[0].lerp(ends[1], f64::from(index) / count))
        });
        let ink: Vec<Point> = ink.collect();
        assert!(ink.iter().all(|&point| self.drawing.frame().contains(point)), "{sheet}: a scale leaves the frame");
        for label in &self.drawing.labels {
            let [a, b, _, d] = label.corners;
            let covers =
                |&point: &Point| [b - a, d - a].iter().all(|side| (0.0..side.hypot2()).contains(&side.dot(point - a)));
            assert!(!ink.iter().any(covers), "{sheet}: {label:?} lies on a scale");
        }
        for pair in self.scales.iter().flat_map(|scale| scale.ticks.windows(2)) {
            assert!(pair[0].foot.distance(pair[1].foot) >= 0.5, "{sheet}: ticks crowd at {}", pair[0].foot);
        }
        // Two scales may stand back to back, so their ticks are compared half a millimetre up.
        let ticks =
            self.drawing.paths.iter().filter(|path| path.class.ends_with("-ticks")).flat_map(|path| &path.lines);
        let places: Vec<Point> = ticks.map(|tick| tick[0] + (tick[1] - tick[0]).normalize() * 0.5).collect();
        for (index, place) in places.iter().enumerate() {
            assert!(
                places[..index].iter().all(|other| other.distance(*place) >= 0.5),
                "{sheet}: ticks meet at {place}"
            );
        }
    }
}
