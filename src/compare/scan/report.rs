//! What the tracing found, as a summary and as CSV.

use kurbo::Point;

use super::matching::Cover;
use super::placing::PageShape;
use super::verdict::{Doubt, Measurement};
use super::{ScanComparison, TracedCurve};
use crate::compare::statistics::root_mean_square;
use crate::compare::{Finding, Verdict, WORST_LISTED, rest_of};
use crate::numeric::digits::{RoundStep, shortest};
use crate::table::{Cell, Dialect, Listing, csv_bytes};

/// A place is named with the decimals that this many dots can tell.
const PLACE_DOTS: f64 = 3.0;
/// A traced point is written with the decimals that this many dots can tell.
const TRACED_DOTS: f64 = 0.1;

impl ScanComparison {
    /// The value at `place` of an axis, with the decimals that `dots` can tell.
    fn value(&self, axis: usize, place: f64, dots: f64) -> Cell {
        let value = |place: f64| self.placed.fit.calibration.scales.value(axis, place);
        Cell::Fixed(value(place), RoundStep::at_least(value(place + dots) - value(place)).decimals())
    }

    fn x_at(&self, dot: Point) -> Cell {
        self.value(0, dot.x, PLACE_DOTS)
    }

    /// The x at which a stroke begins and ends.
    fn ends(&self, mut dots: impl DoubleEndedIterator<Item = Point> + Clone) -> [Cell; 2] {
        [dots.clone().next(), dots.next_back()].map(|dot| dot.map_or(Cell::Empty, |dot| self.x_at(dot)))
    }

    fn ends_of(&self, traced: &TracedCurve) -> [Cell; 2] {
        self.ends(traced.judgement.measurements.iter().map(|measurement| measurement.drawn))
    }

    /// Where a stroke runs that belongs to no curve.
    fn unlisted_in_words(&self, dots: &[Point]) -> String {
        let place = |dot: Point| {
            format!("{} = {}, y = {}", self.x_name, self.x_at(dot).plain(), self.value(1, dot.y, PLACE_DOTS).plain())
        };
        format!("a stroke from {} to {} matches no curve", place(dots[0]), place(dots[dots.len() - 1]))
    }

    /// The largest deviation, its x and its side, the share found, and the verdict.
    fn cells(&self, traced: &TracedCurve) -> [Cell; 5] {
        let judgement = &traced.judgement;
        let [deviation, x, side] = match judgement.worst {
            Some(worst) => [
                Cell::Fixed(worst.deviation.abs(), 2),
                self.x_at(worst.drawn),
                Cell::text(if worst.deviation > 0.0 { "above" } else { "below" }),
            ],
            None => [Cell::Empty, Cell::Empty, Cell::Empty],
        };
        let found =
            if judgement.verdict == Verdict::Outside { Cell::Empty } else { Cell::Fixed(100.0 * judgement.found, 0) };
        [deviation, x, side, found, judgement.verdict.cell()]
    }

    /// What was not measured of a curve, or cannot be told.
    fn reason(&self, traced: &TracedCurve) -> Option<String> {
        let course = &traced.course;
        let in_words = |doubt: &Doubt| match doubt {
            Doubt::Unseen(stations, cover) => {
                let [from, to] =
                    [stations.start, stations.end - 1].map(|station| self.x_at(course.stations[station].point).plain());
                let what = match cover {
                    Cover::BeyondImage => "it lies beyond the image",
                    Cover::Blank => "no ink was found",
                    Cover::Line => "a grid line hides it",
                    _ => "lettering or other ink hides it",
                };
                format!("{what} from {} = {from} to {to}", self.x_name)
            }
            Doubt::Branch(dot) => {
                format!("a stroke that may be its own branches off near {} = {}", self.x_name, self.x_at(*dot).plain())
            }
            Doubt::Hidden => "a line or other ink hides nearly all of it".to_owned(),
            Doubt::TooLong => "it is too long to be followed to its end".to_owned(),
            Doubt::Borderline(Measurement { drawn, deviation, uncertainty, .. }) => format!(
                "{:.2} ± {uncertainty:.2} at {} = {} cannot be told from the tolerance",
                deviation.abs(),
                self.x_name,
                self.x_at(*drawn).plain()
            ),
        };
        let reasons: Vec<String> = traced.judgement.doubts.iter().map(in_words).collect();
        (!reasons.is_empty()).then(|| reasons.join("; "))
    }

    fn fit_in_words(&self) -> String {
        let (fit, calibration) = (&self.placed.fit, &self.placed.fit.calibration);
        let at_points = root_mean_square(self.placed.clicks.iter().map(|click| calibration.misfit(click)));
        let Some((dot, worst)) = fit.worst else { return format!("Fit residual: {at_points:.1} px at the points.") };
        let ticks = if fit.ticks > 0 { format!(" and {} ticks", fit.ticks) } else { String::new() };
        let shape = match fit.shape {
            PageShape::Flat => "The page is taken to be flat and seen square on".to_owned(),
            PageShape::Tilted => "The page is taken to be flat and seen at an angle".to_owned(),
            PageShape::Bent => format!("The page was flattened by up to {:.1} px", fit.bend),
        };
        format!(
            "Fit residual: {:.2} px on {} frame and grid lines{ticks}, {at_points:.1} px at the points.\n\
             {shape}. It fits worst near {} = {}, y = {}: {worst:.2} px.",
            fit.residual,
            fit.lines,
            self.x_name,
            self.x_at(dot).plain(),
            self.value(1, dot.y, PLACE_DOTS).plain(),
        )
    }

    pub(crate) fn summary(&self) -> String {
        let at = format!("at {}", self.x_name);
        let columns = [("curve", ""), ("max deviation", ""), (&at, ""), ("side", ""), ("found %", ""), ("verdict", "")];
        let mut table = Listing::new("", "", columns.into_iter().chain([("drawn from", ""), ("to", "")]));
        let size = |traced: &TracedCurve| traced.judgement.worst.map_or(0.0, |worst| worst.deviation.abs());
        let mut curves: Vec<&TracedCurve> = self.curves.iter().collect();
        curves.sort_by(|a, b| a.judgement.verdict.cmp(&b.judgement.verdict).then(size(b).total_cmp(&size(a))));
        let mut reasons = String::new();
        for traced in curves.iter().take(WORST_LISTED) {
            table.push([Cell::text(&traced.name)].into_iter().chain(self.cells(traced)).chain(self.ends_of(traced)));
            reasons.extend(self.reason(traced).map(|reason| format!("Unclear: {}: {reason}\n", traced.name)));
        }
        let unlisted = self.unlisted.iter().take(WORST_LISTED);
        reasons.extend(unlisted.map(|dots| format!("Not listed: {}\n", self.unlisted_in_words(dots))));
        if !self.unlisted.is_empty() {
            reasons += &rest_of(self.unlisted.len());
            reasons += "List each as a curve, or write `other_curves = true`.\n";
        }
        reasons.extend(self.cause.iter().map(|cause| format!("Likely cause: {cause}.\n")));
        format!(
            "{}\n{}\nCompared within {} = {}:{}. Deviations are in per cent of the y axis {}:{}; the tolerance is {} %.\n{}{}{reasons}",
            self.tally.sentence("curve"),
            self.fit_in_words(),
            self.x_name,
            shortest(self.placed.axes[0].low),
            shortest(self.placed.axes[0].high),
            shortest(self.placed.axes[1].low),
            shortest(self.placed.axes[1].high),
            shortest(self.tolerance),
            table.to_text(),
            rest_of(curves.len()),
        )
    }

    pub(crate) fn findings(&self) -> Vec<Finding> {
        let finding = |traced: &TracedCurve| {
            let worst = traced.judgement.worst;
            let x = worst.and_then(|worst| Some((self.x_name.clone(), self.x_at(worst.drawn).written_value()?)));
            Finding {
                verdict: traced.judgement.verdict,
                line: None,
                function: traced.curve.formula().to_string(),
                at: traced.curve.fixed().iter().cloned().chain(x).collect(),
                printed: None,
                computed: None,
                deviation: worst.map(|worst| worst.deviation),
                cause: self.reason(traced),
            }
        };
        let unlisted = |dots: &Vec<Point>| Finding {
            verdict: Verdict::Unlisted,
            line: None,
            function: String::new(),
            at: Vec::new(),
            printed: None,
            computed: None,
            deviation: None,
            cause: Some(self.unlisted_in_words(dots)),
        };
        self.curves.iter().map(finding).chain(self.unlisted.iter().map(unlisted)).collect()
    }

    /// A row for each curve, in the description's order, and then one for each stroke that is not listed.
    pub(crate) fn report(&self, dialect: Dialect) -> Vec<u8> {
        let header = [
            "curve",
            "function",
            "max_deviation",
            "at_x",
            "side",
            "found_percent",
            "verdict",
            "uncertainty",
            "reason",
            "name",
            "from_x",
            "to_x",
        ];
        let row = |traced: &TracedCurve| {
            let uncertainty = traced.judgement.worst.map_or(Cell::Empty, |worst| Cell::Fixed(worst.uncertainty, 2));
            let reason = self.reason(traced).map_or(Cell::Empty, Cell::text);
            let first = [traced.curve.cell(), Cell::text(traced.curve.formula().text())];
            first
                .into_iter()
                .chain(self.cells(traced))
                .chain([uncertainty, reason, Cell::text(&traced.name)])
                .chain(self.ends_of(traced))
                .collect::<Vec<_>>()
        };
        let unlisted = |dots: &Vec<Point>| {
            let words = [Verdict::Unlisted.cell(), Cell::Empty, Cell::text(self.unlisted_in_words(dots)), Cell::Empty];
            std::iter::repeat_n(Cell::Empty, 6).chain(words).chain(self.ends(dots.iter().copied())).collect()
        };
        csv_bytes(&header, self.curves.iter().map(row).chain(self.unlisted.iter().map(unlisted)), dialect)
    }

    /// A row for each place where a curve was measured, in the chart's units.
    pub(crate) fn traced_points(&self, dialect: Dialect) -> Vec<u8> {
        let rows = self.curves.iter().flat_map(|traced| {
            traced.judgement.measurements.iter().map(|measurement| {
                [
                    traced.curve.cell(),
                    Cell::text(traced.curve.formula().text()),
                    self.value(0, measurement.drawn.x, TRACED_DOTS),
                    self.value(1, measurement.drawn.y, TRACED_DOTS),
                    Cell::Fixed(measurement.deviation, 2),
                    Cell::Fixed(measurement.uncertainty, 2),
                ]
            })
        });
        csv_bytes(&["curve", "function", "x", "y", "deviation", "uncertainty"], rows, dialect)
    }
}
