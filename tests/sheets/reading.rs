//! Reads a chart as its user does: by the numbers at its edges.

use kurbo::{Line, ParamCurveNearest, Point};
use tafeln::{Grid, Scope, Table};

use crate::support::svg::{Drawing, Path};
use crate::support::{records, repository};

/// Millimetres against values, or against their logarithms.
pub struct Ruler {
    is_log: bool,
    origin: (f64, f64),
    slope: f64,
}

impl Ruler {
    /// Each number of this class belongs to the numbered grid line next to it. Every one must
    /// stand where an even or a log scale puts it.
    pub fn along(drawing: &Drawing, class: &str, coordinate: fn(Point) -> f64) -> Self {
        let lines = &drawing.paths("grid numbered").next().unwrap().lines;
        let across = lines.iter().filter(|line| coordinate(line[0]) == coordinate(line[1]));
        let nearest = |at: f64| {
            across.clone().map(|line| coordinate(line[0])).min_by(|a, b| (a - at).abs().total_cmp(&(b - at).abs()))
        };
        let marks: Vec<(f64, f64)> =
            drawing.labels(class).map(|label| (label.number(), nearest(coordinate(label.centre())).unwrap())).collect();
        let through_ends = |is_log: bool| {
            let even = |(value, place): (f64, f64)| (if is_log { value.ln() } else { value }, place);
            let (origin, last) = (even(marks[0]), even(marks[marks.len() - 1]));
            Self { is_log, origin, slope: (last.1 - origin.1) / (last.0 - origin.0) }
        };
        let fits = |ruler: &Self| marks.iter().all(|&(value, place)| (ruler.place(value) - place).abs() < 0.005);
        [false, true].map(through_ends).into_iter().find(fits).unwrap_or_else(|| panic!("uneven scale: {marks:?}"))
    }

    pub fn place(&self, value: f64) -> f64 {
        self.origin.1 + self.slope * (if self.is_log { value.ln() } else { value } - self.origin.0)
    }

    pub fn value(&self, place: f64) -> f64 {
        let even = self.origin.0 + (place - self.origin.1) / self.slope;
        if self.is_log { even.exp() } else { even }
    }
}

pub fn rulers(drawing: &Drawing) -> (Ruler, Ruler) {
    (Ruler::along(drawing, "x-number", |point| point.x), Ruler::along(drawing, "y-number", |point| point.y))
}

pub fn distance(curve: &Path, point: Point) -> f64 {
    let segments = curve.lines.iter().flat_map(|line| line.windows(2));
    segments.map(|pair| Line::new(pair[0], pair[1]).nearest(point, 1e-6).distance_sq).fold(f64::MAX, f64::min).sqrt()
}

/// The definitions in the file of a built-in sheet, and the names to which it gives values. Other sheets have none.
fn own_names(sheet: &str) -> (Scope, Vec<String>) {
    let file = repository(&format!("charts/{}.toml", sheet.trim_start_matches("output/")));
    let file: toml::Table = std::fs::read_to_string(file).unwrap_or_default().parse().unwrap();
    let (mut scope, mut variables) = (Scope::new(), Vec::new());
    for (name, given) in file.get("parameters").and_then(toml::Value::as_table).into_iter().flatten() {
        match given.as_str().filter(|text| !text.contains(':') && text.contains(char::is_alphabetic)) {
            Some(formula) => scope = scope.define(name, formula).unwrap(),
            None => variables.push(name.clone()),
        }
    }
    (scope, variables)
}

/// Checks a chart against the functions in its table `csv`, and returns the worst distance in
/// millimetres between a function and its curve.
#[track_caller]
pub fn assert_true_to_the_function(sheet: &str, drawing: &Drawing, csv: &str) -> f64 {
    let (frame, (x, y)) = (drawing.frame(), rulers(drawing));
    let rows = records(csv);
    let (scope, variables) = own_names(sheet);
    let is_parameter = |name: &&String| {
        let mut parameters = tafeln::functions().flat_map(|function| function.inputs()).flatten();
        variables.contains(name) || parameters.any(|parameter| parameter.name() == *name)
    };
    let (parameters, formulas): (Vec<&String>, Vec<&String>) = rows[0].keys().partition(is_parameter);
    let mut worst = 0f64;
    for curve in drawing.paths("curve") {
        // The name is `FORMULA`, `NAME=VALUE` or both.
        let member = curve.name.rsplit(' ').next().unwrap().split_once('=');
        let is_named = |formula: &&&String| curve.name == ***formula || curve.name.starts_with(&format!("{formula} "));
        let formula = scope.formula(formulas.iter().find(is_named).unwrap_or(&formulas[0])).unwrap();
        let places: Vec<f64> =
            (0..400).map(|index| frame.x0 + frame.width() * (f64::from(index) + 0.5) / 400.0).collect();
        let column = |name: &String| match member {
            Some((curves, value)) if curves == name => vec![value.parse().unwrap(); places.len()],
            _ if rows.iter().all(|row| row[name] == rows[0][name]) => {
                vec![rows[0][name].parse().unwrap(); places.len()]
            }
            _ => places.iter().map(|&place| x.value(place)).collect(),
        };
        let grid = Grid::from_columns(parameters.iter().map(|&name| (name, column(name)))).unwrap();
        for (&place, row) in places.iter().zip(Table::new(vec![formula], grid).unwrap().rows()) {
            let point = row.values[0].map(|value| Point::new(place, y.place(value)));
            if let Some(point) = point.filter(|point| frame.contains(*point)) {
                worst = worst.max(distance(curve, point));
                assert!(worst < 0.05, "{sheet}: {} misses {point:?} by {worst} mm", curve.name);
            } else if point.is_none_or(|point| !frame.inflate(0.05, 0.05).contains(point)) {
                let spans = |line: &Vec<Point>| line[0].x + 0.05 < place && place < line[line.len() - 1].x - 0.05;
                assert!(!curve.lines.iter().any(spans), "{sheet}: {} has a false line at {place}", curve.name);
            }
        }
        assert!(curve.lines.iter().flatten().all(|point| frame.inflate(0.002, 0.002).contains(*point)), "{sheet}");
    }
    worst
}

/// Each curve has a label with its value, on it or at the end of a pointer from it.
#[track_caller]
pub fn assert_curves_are_labelled(sheet: &str, drawing: &Drawing) {
    assert_eq!(drawing.labels("curve-label").count(), drawing.paths("curve").count(), "{sheet}");
    let pointers: Vec<&Vec<Point>> = drawing.paths("pointer").flat_map(|path| &path.lines).collect();
    for curve in drawing.paths("curve") {
        let value = curve.name.split_once('=').map(|(_, value)| value.parse::<f64>().unwrap());
        let mut labels = drawing
            .labels("curve-label")
            .filter(|label| value.is_none_or(|value| (label.number() - value).abs() < 1e-9));
        let points_to = |centre: Point| {
            pointers.iter().any(|line| distance(curve, line[0]) < 0.05 && line[1].distance(centre) < 9.0)
        };
        assert!(
            labels.any(|label| distance(curve, label.centre()) < 1.0 || points_to(label.centre())),
            "{sheet}: {} has no label",
            curve.name
        );
    }
}
