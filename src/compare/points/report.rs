//! What the comparison of digitised points found, as a summary and as CSV.

use std::io::{self, Write};

use super::{ComparedSet, PointsComparison};
use crate::compare::{Verdict, WORST_LISTED, rest_of, unclear_in_words};
use crate::draw::Scale;
use crate::numeric::digits::{rounded, shortest};
use crate::table::{Cell, Dialect, Listing, write_csv};

/// A set, and the index of one of its points.
type PointOfSet<'a> = (&'a ComparedSet, usize);

fn sort_worst_first(points: &mut [PointOfSet]) {
    let severity = |&(set, index): &PointOfSet| set.severity(index);
    points.sort_by(|a, b| severity(b).total_cmp(&severity(a)));
}

impl ComparedSet {
    /// The size of a point's deviation; a NaN inside the domain is the worst of all.
    fn severity(&self, index: usize) -> f64 {
        match self.deviations[index].abs() {
            _ if self.computed[index].is_nan() => -1.0,
            size if size.is_nan() => f64::INFINITY,
            size => size,
        }
    }

    /// The cells with which each of its rows in the report starts.
    fn first_cells(&self, line: usize) -> [Cell; 4] {
        [
            Cell::Number(line as f64),
            Cell::text(&self.points.name),
            Cell::text(self.curve.formula().text()),
            self.curve.cell(),
        ]
    }

    /// A row for each point that was compared, and then for each that could not be read.
    fn report_rows(&self, tolerance: f64) -> impl Iterator<Item = Vec<Cell>> {
        let (bias, scatter) = self.bias_and_scatter();
        let compared = (0..self.computed.len()).map(move |index| {
            let (y, computed) = (self.points.ys[index], self.computed[index]);
            let findings = [
                Cell::Number(self.points.xs[index]),
                Cell::Number(y),
                Cell::Number(computed),
                Cell::Number(rounded(y - computed, 6)),
                Cell::Fixed(self.deviations[index], 3),
                Cell::Fixed(bias, 3),
                Cell::Fixed(scatter, 3),
                self.verdict(index, tolerance).cell(),
                Cell::Empty,
            ];
            [&self.first_cells(self.points.lines[index])[..], &findings].concat()
        });
        let unread = self.points.unread.iter().map(move |(line, reason)| {
            let no_numbers = [const { Cell::Empty }; 7];
            [&self.first_cells(*line)[..], &no_numbers, &[Verdict::Unclear.cell(), Cell::text(reason)]].concat()
        });
        compared.chain(unread)
    }

    fn worst(&self) -> usize {
        (0..self.computed.len()).max_by(|&a, &b| self.severity(a).total_cmp(&self.severity(b))).unwrap_or(0)
    }
}

impl PointsComparison {
    /// A sentence on the unit of the deviations, and on the tolerance.
    pub(super) fn measure(&self) -> String {
        format!(
            "Deviations are in per cent of the {} y axis {}:{}; the tolerance is {} %.",
            if self.y.scale == Scale::Log { "log" } else { "linear" },
            shortest(self.y.low),
            shortest(self.y.high),
            shortest(self.tolerance)
        )
    }

    pub(crate) fn summary(&self) -> String {
        let unread = self.sets.iter().flat_map(|set| set.points.unread.iter().cloned());
        format!(
            "{}\n{}\n{}{}{}",
            self.tally.sentence("point"),
            self.measure(),
            self.worst_sets(),
            self.worst_points(),
            unclear_in_words(self.tally.count(Verdict::Unclear), unread)
        )
    }

    /// A table of the sets, each with its worst point.
    fn worst_sets(&self) -> String {
        let at = format!("at {}", self.x_parameter);
        let columns = ["curve", "points", "bias", "scatter", "max deviation", &at, "verdict"];
        let mut curves = Listing::new("", "", columns.map(|name| (name, "")));
        let mut sets: Vec<PointOfSet> = self.sets.iter().map(|set| (set, set.worst())).collect();
        sort_worst_first(&mut sets);
        for &(set, worst) in sets.iter().take(WORST_LISTED) {
            let (bias, scatter) = set.bias_and_scatter();
            let best_possible = if set.points.unread.is_empty() { Verdict::Agrees } else { Verdict::Unclear };
            curves.push([
                Cell::text(&set.name),
                Cell::Fixed(set.computed.len() as f64, 0),
                Cell::Fixed(bias, 2),
                Cell::Fixed(scatter, 2),
                Cell::Fixed(set.deviations[worst].abs(), 2),
                Cell::Number(set.points.xs[worst]),
                set.verdict(worst, self.tolerance).min(best_possible).cell(),
            ]);
        }
        curves.to_text() + &rest_of(sets.len())
    }

    /// A table of the points that differ, or nothing if none does.
    fn worst_points(&self) -> String {
        let mut faults: Vec<PointOfSet> =
            self.points().filter(|&(set, index)| set.verdict(index, self.tolerance) == Verdict::Differs).collect();
        sort_worst_first(&mut faults);
        let columns = ["line", "curve", &self.x_parameter.name, "digitised", "computed", "deviation"];
        let mut points = Listing::new("", "", columns.map(|name| (name, "")));
        for &(set, index) in faults.iter().take(WORST_LISTED) {
            let values = [set.points.xs[index], set.points.ys[index], set.computed[index]].map(Cell::Number);
            let place = [Cell::Fixed(set.points.lines[index] as f64, 0), Cell::text(&set.name)];
            points.push(place.into_iter().chain(values).chain([Cell::Fixed(set.deviations[index], 2)]));
        }
        if faults.is_empty() { String::new() } else { points.to_text() + &rest_of(faults.len()) }
    }

    fn points(&self) -> impl Iterator<Item = PointOfSet<'_>> {
        self.sets.iter().flat_map(|set| (0..set.computed.len()).map(move |index| (set, index)))
    }

    /// A row for each point, set by set.
    pub(crate) fn write_report(&self, out: &mut dyn Write, dialect: Dialect) -> io::Result<()> {
        let header = [
            "line",
            "set",
            "function",
            "curve",
            "x",
            "y",
            "computed",
            "deviation",
            "deviation_percent",
            "curve_bias",
            "curve_scatter",
            "verdict",
            "cause",
        ];
        let rows = self.sets.iter().flat_map(|set| set.report_rows(self.tolerance));
        write_csv(out, &header, rows, dialect)
    }
}
