//! What the comparison of digitised points found, as a summary and as CSV.

use std::io::{self, Write};

use super::{ComparedSet, PointsComparison};
use crate::case::Table;
use crate::compare::{Verdict, WORST_LISTED, rest_of, unclear_in_words};
use crate::draw::Scale;
use crate::numeric::digits::{rounded, shortest};
use crate::table::{Cell, Dialect, write_csv};

impl ComparedSet {
    /// The size of a point's deviation; a NaN inside the domain is the worst of all.
    fn severity(&self, index: usize) -> f64 {
        match self.deviations[index].abs() {
            _ if self.computed[index].is_nan() => -1.0,
            size if size.is_nan() => f64::INFINITY,
            size => size,
        }
    }

    fn worst(&self) -> usize {
        (0..self.computed.len()).max_by(|&a, &b| self.severity(a).total_cmp(&self.severity(b))).unwrap_or(0)
    }
}

impl PointsComparison {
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
        let at = format!("at {}", self.x_parameter);
        let columns = ["curve", "points", "bias", "scatter", "max deviation", &at, "verdict"];
        let mut curves = Table::new("", "", columns.map(|name| (name, "")));
        let mut sets: Vec<(&ComparedSet, usize)> = self.sets.iter().map(|set| (set, set.worst())).collect();
        let worst_first =
            |a: &(&ComparedSet, usize), b: &(&ComparedSet, usize)| b.0.severity(b.1).total_cmp(&a.0.severity(a.1));
        sets.sort_by(worst_first);
        for &(set, worst) in sets.iter().take(WORST_LISTED) {
            let (bias, scatter) = set.bias_and_scatter();
            curves.push([
                Cell::text(&set.name),
                Cell::Fixed(set.computed.len() as f64, 0),
                Cell::Fixed(bias, 2),
                Cell::Fixed(scatter, 2),
                Cell::Fixed(set.deviations[worst].abs(), 2),
                Cell::Number(set.points.xs[worst]),
                set.verdict(worst, self.tolerance)
                    .min(if set.points.unread.is_empty() { Verdict::Agrees } else { Verdict::Unclear })
                    .cell(),
            ]);
        }
        let text = format!(
            "{}\n{}\n{}{}",
            self.tally.sentence("point"),
            self.measure(),
            curves.to_text(),
            rest_of(sets.len())
        );

        let mut faults: Vec<_> =
            self.points().filter(|&(set, index)| set.verdict(index, self.tolerance) == Verdict::Differs).collect();
        faults.sort_by(worst_first);
        let columns = ["line", "curve", &self.x_parameter.name, "digitised", "computed", "deviation"];
        let mut points = Table::new("", "", columns.map(|name| (name, "")));
        for &(set, index) in faults.iter().take(WORST_LISTED) {
            let values = [set.points.xs[index], set.points.ys[index], set.computed[index]].map(Cell::Number);
            let place = [Cell::Fixed(set.points.lines[index] as f64, 0), Cell::text(&set.name)];
            points.push(place.into_iter().chain(values).chain([Cell::Fixed(set.deviations[index], 2)]));
        }
        let text = if faults.is_empty() { text } else { text + &points.to_text() + &rest_of(faults.len()) };
        let unread = self.sets.iter().flat_map(|set| set.points.unread.iter().cloned());
        text + &unclear_in_words(self.tally.count(Verdict::Unclear), unread)
    }

    fn points(&self) -> impl Iterator<Item = (&ComparedSet, usize)> {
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
        let rows = self.sets.iter().flat_map(|set| {
            let (bias, scatter) = set.bias_and_scatter();
            let names = |line: usize| {
                [
                    Cell::Number(line as f64),
                    Cell::text(&set.points.name),
                    Cell::text(set.curve.formula().text()),
                    set.curve.cell(),
                ]
            };
            let unread = set.points.unread.iter().map(move |(line, reason)| {
                [&names(*line)[..], &[const { Cell::Empty }; 7], &[Verdict::Unclear.cell(), Cell::text(reason)]]
                    .concat()
            });
            let compared = (0..set.computed.len()).map(move |index| {
                let (y, computed) = (set.points.ys[index], set.computed[index]);
                let findings = [
                    Cell::Number(set.points.xs[index]),
                    Cell::Number(y),
                    Cell::Number(computed),
                    Cell::Number(rounded(y - computed, 6)),
                    Cell::Fixed(set.deviations[index], 3),
                    Cell::Fixed(bias, 3),
                    Cell::Fixed(scatter, 3),
                    set.verdict(index, self.tolerance).cell(),
                    Cell::Empty,
                ];
                [&names(set.points.lines[index])[..], &findings].concat()
            });
            compared.chain(unread)
        });
        write_csv(out, &header, rows, dialect)
    }
}
