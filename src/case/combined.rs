//! The tables that rings and dams make of their [`Results`].

use super::allowable::Utilisation;
use super::cells::Cell;
use super::combinations::LoadCombination;
use super::head::Head;
use super::summary::{Combination, Results};
use super::{Table, Units, words};
use crate::error::{Error, Result};
use crate::language::{Language, Phrase};
use crate::numeric::extent;

/// The most quantities that a terminal shows three at a time. More come from a dam, whose names are longer.
const MOST_IN_WIDE_BLOCKS: usize = 5;

/// The results at one section or level.
pub(super) trait ResultRow {
    /// Its [`columns`](Units::columns).
    const HEADS: &'static str;
    /// The number of leading columns that say where it is.
    const PLACE_COLUMNS: usize;
    /// The columns of which the envelope is given.
    const BOUNDED: &'static [&'static str];

    fn cells(&self) -> Vec<Cell>;
}

impl<R> Results<R> {
    pub(super) fn new(combinations: Vec<Combination<R>>) -> Result<Self> {
        let summaries = combinations.iter().map(|combination| combination.summary.clone());
        let summary = summaries.reduce(|all, next| all.envelope(next)).ok_or_else(|| Error::input("no load acts"))?;
        Ok(Self { combinations, summary })
    }

    /// The index of the worst combination; of equal ones the first. One that is judged comes before one that is not.
    pub(super) fn worst(&self) -> usize {
        let rank = |index: usize| {
            (self.combinations[index].summary.check.is_some(), self.combinations[index].summary.severity())
        };
        (1..self.combinations.len()).fold(0, |worst, next| if rank(next) > rank(worst) { next } else { worst })
    }

    pub(super) fn has_names(&self) -> bool {
        self.combinations.iter().any(|combination| !combination.name.is_empty())
    }
}

/// Every row of every combination. Named combinations add a first column.
pub(super) fn rows<R: ResultRow>(results: &Results<R>, name: &str, title: Phrase, units: Units) -> Table {
    let has_names = results.has_names();
    let first = if has_names { "combination, " } else { "" };
    let mut table = units.table(name, title, &format!("{first}{}", R::HEADS));
    for Combination { name, rows, .. } in &results.combinations {
        for row in rows {
            table.add(has_names.then(|| Cell::words(name)).into_iter().chain(row.cells()));
        }
    }
    Table { is_long: has_names, ..table }
}

/// The tables `combinations` and `envelope`, if the combinations have names. The first gets the `title`.
pub(super) fn comparisons<R: ResultRow>(results: &Results<R>, title: Phrase, units: Units) -> Vec<Table> {
    if results.has_names() { vec![extremes(results, title, units), envelope(results, units)] } else { Vec::new() }
}

/// The table `input`: the rows `described` in markup, the combinations, and any key that these leave out.
pub(super) fn input(
    described: impl Fn(Language) -> Vec<(String, String)>,
    combinations: &[LoadCombination],
    head: &Head,
) -> Table {
    Table::input(|language| {
        let plain = described(language).into_iter().map(|(heading, markup)| (heading, markup.replace(['{', '}'], "")));
        let combinations = combinations.iter().filter_map(|combination| combination.description(language));
        plain.chain(combinations).chain(head.place.input(language)).collect()
    })
}

fn extremes<R>(results: &Results<R>, title: Phrase, units: Units) -> Table {
    let judged = if results.summary.check.is_some() { ", utilisation governs" } else { "" };
    let buckling = if results.summary.buckling_factor().is_some() { ", buckling_factor" } else { "" };
    let heads = format!("combination, sigma_max sigma_min [stress], movement [mm]{judged}{buckling}");
    let mut table = units.table("combinations", title, &heads);
    for Combination { name, summary, .. } in &results.combinations {
        let numbers = [summary.compression.size, 0.0 - summary.tension.size, summary.movement.unwrap_or(f64::NAN)];
        let check = results.summary.check.iter().flat_map(|_| Utilisation::cells(summary.check.as_ref()));
        let cells = [Cell::words(name)].into_iter().chain(numbers.map(Cell::Number)).chain(check);
        table.add(cells.chain(summary.buckling_factor().map(Cell::Number)));
    }
    table.split_before("governs")
}

fn envelope<R: ResultRow>(results: &Results<R>, units: Units) -> Table {
    let columns = units.columns(R::HEADS);
    let bounded: Vec<usize> = (0..columns.len()).filter(|&index| R::BOUNDED.contains(&columns[index].0)).collect();
    let mut heads: Vec<_> = columns[..R::PLACE_COLUMNS].iter().map(|(name, unit)| (name.to_string(), unit)).collect();
    for (name, unit) in bounded.iter().map(|&column| &columns[column]) {
        heads.extend([(format!("{name}_min"), unit), (format!("{name}_max"), unit)]);
    }
    let mut table = Table::titled("envelope", words::ENVELOPE, heads);
    // The cells are indexed by combination, row and column. All combinations have the same places.
    let cells: Vec<Vec<Vec<Cell>>> =
        results.combinations.iter().map(|each| each.rows.iter().map(R::cells).collect()).collect();
    for (index, first) in cells.first().into_iter().flatten().enumerate() {
        let mut row = first[..R::PLACE_COLUMNS].to_vec();
        for &column in &bounded {
            let (least, most) = extent(cells.iter().filter_map(|rows| rows.get(index)?.get(column)?.number()));
            row.extend([Cell::Number(least), Cell::Number(most)]);
        }
        table.add(row);
    }
    let pairs_per_block = if bounded.len() > MOST_IN_WIDE_BLOCKS { 2 } else { 3 };
    table.splits = (R::PLACE_COLUMNS..table.header.len()).step_by(2 * pairs_per_block).skip(1).collect();
    table.label_columns = Some(R::PLACE_COLUMNS);
    table
}
