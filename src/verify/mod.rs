//! Recomputes the figures that the publications print.

mod gaber;
mod hawranek;
mod kettner;
mod printed;
mod ritter;

use self::printed::Figure;
use crate::error::Result;
use crate::numeric::digits;
use crate::table::{Cell, Listing};

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Publication {
    /// Kettner 1959: arch rings of dams
    Kettner,
    /// Gaber 1914: the Langenbrand bridge
    Gaber,
    /// Hawranek 1937: arches with two moduli
    Hawranek,
    /// Ritter 1907: the power law
    Ritter,
}

impl Publication {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Kettner => "Kettner 1959",
            Self::Gaber => "Gaber 1914",
            Self::Hawranek => "Hawranek 1937",
            Self::Ritter => "Ritter 1907",
        }
    }

    pub(crate) fn rows(self) -> Result<Vec<Figure>> {
        match self {
            Self::Kettner => kettner::rows(),
            Self::Gaber => gaber::rows(),
            Self::Hawranek => hawranek::rows(),
            Self::Ritter => ritter::rows(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FigureVerdict {
    Agrees,
    KnownDifference,
    /// Our value is within the tolerance, but so would be one that is far off.
    TooSmall,
    MissingInputs,
    Differs,
}

impl FigureVerdict {
    pub(crate) const ALL: [Self; 5] =
        [Self::Agrees, Self::KnownDifference, Self::TooSmall, Self::MissingInputs, Self::Differs];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Agrees => "agrees",
            Self::KnownDifference => "known difference",
            Self::TooSmall => "too small to test",
            Self::MissingInputs => "inputs missing",
            Self::Differs => "DIFFERS",
        }
    }
}

impl Figure {
    pub(crate) fn verdict(&self) -> FigureVerdict {
        // A figure is tested only if it is more than this many tolerances.
        const LEAST_SIZE: f64 = 2.0;
        let (wanted, verdict) = match self.right {
            Some(right) => (right, FigureVerdict::KnownDifference),
            None if self.reason.is_empty() => (self.printed.parse().unwrap_or(f64::NAN), FigureVerdict::Agrees),
            None => return FigureVerdict::MissingInputs,
        };
        if !self.computed.is_some_and(|computed| (computed - wanted).abs() <= self.tolerance) {
            return FigureVerdict::Differs;
        }
        // A zero that statics demands has no size, and is tested to the digits of its list.
        let size = wanted.abs().max(self.printed.parse().map_or(0.0, f64::abs));
        if size > 0.0 && size <= LEAST_SIZE * self.tolerance { FigureVerdict::TooSmall } else { verdict }
    }

    /// Why it does not agree; empty if it does.
    pub(crate) fn reason(&self) -> String {
        match (self.right, self.verdict()) {
            (Some(right), FigureVerdict::Differs) => {
                format!("the print is known to be wrong, but the right value is {}", digits::shortest(right))
            }
            (_, FigureVerdict::TooSmall) => "the tolerance is half of the figure or more".to_owned(),
            _ => self.reason.clone(),
        }
    }

    fn decimals(&self) -> usize {
        self.printed.split_once('.').map_or(0, |(_, fraction)| fraction.len())
    }

    fn printed_cell(&self) -> Cell {
        self.printed.parse().map_or_else(|_| Cell::text(&self.printed), |value| Cell::Fixed(value, self.decimals()))
    }
}

/// Every row with every digit, for CSV and JSON.
pub(crate) fn table(checked: &[(Publication, Vec<Figure>)]) -> Listing {
    let columns = ["publication", "place", "quantity", "at", "printed", "computed", "tolerance", "verdict", "reason"];
    let mut table = Listing::new("figures", "Printed and recomputed figures", columns.map(|name| (name, "")));
    for (publication, rows) in checked {
        for row in rows {
            let texts = [publication.name(), &row.place, &row.quantity, &row.at].map(Cell::text);
            let numbers =
                [row.printed_cell(), row.computed.map_or(Cell::Empty, Cell::Number), Cell::Number(row.tolerance)];
            table.push(
                texts.into_iter().chain(numbers).chain([Cell::text(row.verdict().name()), Cell::text(row.reason())]),
            );
        }
    }
    table
}

/// The rows of one publication to read: the reasons as numbered notes, then a count of the verdicts.
pub(crate) fn text(publication: Publication, rows: &[Figure]) -> String {
    let columns = ["place", "quantity", "at", "printed", "computed", "tolerance", "verdict"];
    let mut table = Listing::new("", publication.name(), columns.map(|name| (name, "")));
    let mut reasons = indexmap::IndexSet::new();
    for row in rows {
        let reason = row.reason();
        let mark = if reason.is_empty() { String::new() } else { format!(" [{}]", reasons.insert_full(reason).0 + 1) };
        let computed = row.computed.map_or(Cell::Empty, |value| Cell::Fixed(value, row.decimals() + 2));
        let tolerance = digits::rounded(row.tolerance, 2);
        let tolerance = row.computed.map_or(Cell::Empty, |_| Cell::Fixed(tolerance, digits::decimals_of(tolerance)));
        let texts = [&row.place, &row.quantity, &row.at].map(Cell::text);
        let verdict = Cell::text(row.verdict().name().to_owned() + &mark);
        table.push(texts.into_iter().chain([row.printed_cell(), computed, tolerance, verdict]));
    }
    let notes: String = reasons.iter().zip(1..).map(|(reason, number)| format!("  [{number}] {reason}\n")).collect();
    format!("{}\n{notes}  {}\n", table.to_text(), tally(rows.iter()))
}

/// `66 figures; agrees: 57, …`.
pub(crate) fn tally<'a>(rows: impl Iterator<Item = &'a Figure> + Clone) -> String {
    let counts =
        FigureVerdict::ALL.map(|verdict| (verdict, rows.clone().filter(|row| row.verdict() == verdict).count()));
    let counts =
        counts.iter().filter(|(_, count)| *count > 0).map(|(verdict, count)| format!("{}: {count}", verdict.name()));
    format!("{} figures; {}", rows.count(), counts.collect::<Vec<_>>().join(", "))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn verdict(computed: Option<f64>, right: Option<f64>) -> FigureVerdict {
        Figure { printed: "1.50".into(), computed, tolerance: 0.005, right, ..Figure::default() }.verdict()
    }

    #[test]
    fn only_a_number_within_the_tolerance_agrees() {
        assert_eq!(verdict(Some(1.504), None), FigureVerdict::Agrees);
        for computed in [Some(1.506), Some(f64::NAN), None] {
            assert_eq!(verdict(computed, None), FigureVerdict::Differs);
        }
    }

    #[test]
    fn a_figure_within_two_tolerances_of_zero_is_not_tested() {
        let row = Figure { printed: "67.35".into(), computed: Some(84.83), tolerance: 60.0, ..Figure::default() };
        assert_eq!(row.verdict(), FigureVerdict::TooSmall);
        assert_eq!(Figure { computed: Some(200.0), ..row }.verdict(), FigureVerdict::Differs);
    }

    #[test]
    fn a_known_difference_excuses_no_other() {
        assert_eq!(verdict(Some(1.7), Some(1.7)), FigureVerdict::KnownDifference);
        assert_eq!(verdict(Some(1.9), Some(1.7)), FigureVerdict::Differs);
        assert_eq!(verdict(Some(1.5), Some(1.7)), FigureVerdict::Differs);
    }
}
