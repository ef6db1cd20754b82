//! How far the crown method lies from the complete one.

use super::level::DamLevel;
use super::words;
use crate::case::cells::Cell;
use crate::case::combined::ResultRow;
use crate::case::heads::caption;
use crate::case::summary::Results;
use crate::case::words::{decimal, figure};
use crate::case::{Table, Units};
use crate::language::Phrase;

/// A quantity where the two methods differ most.
pub(super) struct Deviation {
    quantity: Phrase,
    unit: String,
    place: Phrase,
    crown: f64,
    complete: f64,
    /// In per cent of the complete method's greatest value of that kind.
    percent: f64,
}

/// One for each of the main columns of the table `levels`, and for the extreme stresses.
pub(super) fn all(crown: &Results<DamLevel>, complete: &Results<DamLevel>, units: Units) -> Vec<Deviation> {
    let (mut all, summary) = (Vec::new(), &complete.summary);
    let greatest_stress = summary.compression.size.max(summary.tension.size);
    let percent = |miss: f64, greatest: f64| if greatest > 0.0 { 100.0 * miss / greatest } else { 0.0 };
    for (column, (quantity, unit)) in units.columns(DamLevel::HEADS).into_iter().enumerate() {
        let value = |row: &DamLevel| row.cells()[column].number().unwrap_or_default();
        let combinations = crown.combinations.iter().zip(&complete.combinations);
        let pairs = combinations.flat_map(|(one, other)| {
            one.rows.iter().zip(&other.rows).map(move |(crown, complete)| (&one.name, crown, complete))
        });
        let pairs: Vec<_> =
            pairs.map(|(name, crown, complete)| (name, crown.elevation, value(crown), value(complete))).collect();
        let worst = pairs.iter().max_by(|a, b| (a.2 - a.3).abs().total_cmp(&(b.2 - b.3).abs()));
        let Some(&(name, elevation, crown, complete)) = worst.filter(|_| DamLevel::BOUNDED.contains(&quantity)) else {
            continue;
        };
        let greatest = if unit == units.stress() {
            greatest_stress
        } else {
            pairs.iter().map(|pair| pair.3.abs()).fold(0.0, f64::max)
        };
        let place = words::at_elevation(decimal(elevation), if name.is_empty() { "" } else { ", " }, name);
        let quantity = caption(quantity);
        all.push(Deviation { quantity, unit, place, crown, complete, percent: percent(crown - complete, greatest) });
    }
    let extremes = [
        (words::LARGEST_STRESS, crown.summary.compression.size, summary.compression.size),
        (words::SMALLEST_STRESS, -crown.summary.tension.size, -summary.tension.size),
    ];
    all.extend(extremes.map(|(quantity, crown, complete)| {
        let (unit, place) = (units.stress().to_owned(), words::ANYWHERE);
        Deviation { quantity, unit, place, crown, complete, percent: percent(crown - complete, greatest_stress) }
    }));
    all
}

pub(super) fn table(deviations: &[Deviation]) -> Table {
    let columns = [("quantity", ""), ("crown", ""), ("complete", ""), ("unit", ""), ("deviation", "%"), ("where", "")];
    let mut table =
        Table::titled("deviation", words::DEVIATION_TITLE, columns).with_caption(words::BY_CROWN_METHOD).mixed();
    for Deviation { quantity, unit, place, crown, complete, percent } in deviations {
        let [crown, complete] = [crown, complete].map(|value| Cell::Number(value + 0.0));
        let percent = Cell::Fixed(*percent, 1);
        table.add([Cell::words(quantity), crown, complete, Cell::words(unit), percent, Cell::words(place)]);
    }
    table
}

/// The same in a sentence, for every form of the report.
pub(super) fn warning(deviations: &[Deviation], units: Units) -> Phrase {
    let [stress, movement] = [units.stress(), "mm"].map(|unit| {
        let of_kind = deviations.iter().filter(|deviation| deviation.unit == unit);
        figure(of_kind.map(|deviation| deviation.percent.abs().ceil()).fold(0.0, f64::max))
    });
    words::rough_method(stress, movement)
}
