//! What the tracing found, as a summary and as CSV.

use super::{ScanComparison, Traced};
use crate::case::Table;
use crate::compare::{Finding, Verdict, WORST_LISTED, rest_of};
use crate::numeric::digits::{RoundStep, shortest};
use crate::table::{Cell, Dialect, csv_bytes};

impl ScanComparison {
    /// The x at `dots`, with the decimals that a few dots can tell.
    fn x_at(&self, dots: f64) -> Cell {
        let x = |dots: f64| self.calibration.axes[0].value(dots / self.calibration.dots[0]);
        Cell::Fixed(x(dots), RoundStep::at_least(x(dots + 3.0) - x(dots)).decimals())
    }

    /// The largest deviation, its x and its side, the share found, and the verdict.
    fn cells(&self, traced: &Traced) -> [Cell; 5] {
        let [deviation, x, side] = match traced.worst {
            Some(worst) => [
                Cell::Fixed(self.per_cent(worst.deviation.abs()), 2),
                self.x_at(worst.drawn.x),
                Cell::text(if worst.deviation > 0.0 { "above" } else { "below" }),
            ],
            None => [Cell::Empty, Cell::Empty, Cell::Empty],
        };
        let found =
            if traced.verdict == Verdict::Outside { Cell::Empty } else { Cell::Fixed(100.0 * traced.stroke.found, 0) };
        [deviation, x, side, found, traced.verdict.cell()]
    }

    pub(crate) fn summary(&self) -> String {
        let (calibration, at) = (&self.calibration, format!("at {}", self.x_name));
        let columns = [("curve", ""), ("max deviation", ""), (&at, ""), ("side", ""), ("found %", ""), ("verdict", "")];
        let mut table = Table::new("", "", columns);
        let size = |traced: &Traced| traced.worst.map_or(0.0, |worst| worst.deviation.abs());
        let mut curves: Vec<&Traced> = self.curves.iter().collect();
        curves.sort_by(|a, b| a.verdict.cmp(&b.verdict).then(size(b).total_cmp(&size(a))));
        for traced in curves.iter().take(WORST_LISTED) {
            table.push([Cell::text(&traced.name)].into_iter().chain(self.cells(traced)));
        }
        let lines = match calibration.lines {
            0 => String::new(),
            count => format!("{:.2} px on {count} frame and grid lines, ", calibration.residual),
        };
        format!(
            "{}\nFit residual: {lines}{:.1} px at the points.\n\
             Deviations are in per cent of the y axis {}:{}; the tolerance is {} %.\n{}{}",
            self.tally.sentence("curve"),
            self.click_residual,
            shortest(calibration.axes[1].low),
            shortest(calibration.axes[1].high),
            shortest(self.tolerance),
            table.to_text(),
            rest_of(curves.len()),
        )
    }

    pub(crate) fn findings(&self) -> Vec<Finding> {
        let finding = |traced: &Traced| {
            let x =
                traced.worst.and_then(|worst| Some((self.x_name.clone(), self.x_at(worst.drawn.x).written_value()?)));
            Finding {
                verdict: traced.verdict,
                line: None,
                function: traced.curve.formula().to_string(),
                at: traced.curve.fixed().iter().cloned().chain(x).collect(),
                printed: None,
                computed: None,
                deviation: traced.worst.map(|worst| self.per_cent(worst.deviation)),
                cause: None,
            }
        };
        self.curves.iter().map(finding).collect()
    }

    /// A row for each curve, in the description's order.
    pub(crate) fn report(&self, dialect: Dialect) -> Vec<u8> {
        let header = ["curve", "function", "max_deviation", "at_x", "side", "found_percent", "verdict"];
        let row = |traced: &Traced| {
            [traced.curve.cell(), Cell::text(traced.curve.formula().text())]
                .into_iter()
                .chain(self.cells(traced))
                .collect::<Vec<_>>()
        };
        csv_bytes(&header, self.curves.iter().map(row), dialect)
    }
}
