//! The tables that rings and dams make of their [`Results`].

use super::read::Head;
use super::summary::{Combination, Results, Utilisation};
use super::{Table, Units};
use crate::error::{Error, Result};
use crate::numeric::extent;
use crate::table::Cell;

/// The most quantities that a terminal shows three at a time. More come from a dam, whose names are longer.
const MOST_IN_WIDE_BLOCKS: usize = 5;

/// The results at one section or level.
pub(super) trait ResultRow {
    /// The number of leading columns that say where it is.
    const PLACE_COLUMNS: usize;
    /// The columns of which the envelope is given.
    const BOUNDED: &'static [&'static str];

    /// The name and the unit of each column.
    fn columns(units: Units) -> Vec<(&'static str, &'static str)>;

    fn cells(&self) -> Vec<Cell>;
}

impl<R> Results<R> {
    pub(super) fn new(combinations: Vec<Combination<R>>, head: &Head) -> Result<Self> {
        let summaries = combinations.iter().map(|combination| combination.summary.clone());
        let summary = summaries.reduce(|all, next| all.envelope(next)).ok_or_else(|| Error::input("no load acts"))?;
        Ok(Self { combinations, summary: summary.judged(head.allowable) })
    }

    pub(super) fn has_names(&self) -> bool {
        self.combinations.iter().any(|combination| !combination.name.is_empty())
    }
}

/// Every row of every combination. Named combinations add a first column.
pub(super) fn rows<R: ResultRow>(results: &Results<R>, name: &str, title: &str, units: Units) -> Table {
    let has_names = results.has_names();
    let mut table =
        Table::new(name, title, has_names.then_some(("combination", "")).into_iter().chain(R::columns(units)));
    for Combination { name, rows, .. } in &results.combinations {
        for row in rows {
            table.push(has_names.then(|| Cell::text(name)).into_iter().chain(row.cells()));
        }
    }
    Table { is_long: has_names, ..table }
}

/// The tables `combinations` and `envelope`, if the combinations have names.
pub(super) fn comparisons<R: ResultRow>(results: &Results<R>, head: &Head) -> Vec<Table> {
    if results.has_names() { vec![extremes(results, head), envelope(results, head.units)] } else { Vec::new() }
}

fn extremes<R>(results: &Results<R>, head: &Head) -> Table {
    let stress = head.units.stress();
    let columns = [("combination", ""), ("sigma_max", stress), ("sigma_min", stress), ("movement", "mm")];
    let judged = head.allowable.iter().flat_map(|_| [("utilisation", ""), ("governs", "")]);
    let title = "The extreme stresses and the crown's movement under each combination";
    let mut table = Table::new("combinations", title, columns.into_iter().chain(judged));
    for Combination { name, summary, .. } in &results.combinations {
        let numbers = [summary.compression.size, 0.0 - summary.tension.size, summary.movement.unwrap_or(f64::NAN)];
        let verdict = head.allowable.iter().flat_map(|allowable| Utilisation::cells(Some(&allowable.verdict(summary))));
        table.push([Cell::text(name)].into_iter().chain(numbers.map(Cell::Number)).chain(verdict));
    }
    table
}

fn envelope<R: ResultRow>(results: &Results<R>, units: Units) -> Table {
    let columns = R::columns(units);
    let bounded: Vec<usize> = (0..columns.len()).filter(|&index| R::BOUNDED.contains(&columns[index].0)).collect();
    let mut heads: Vec<(String, &str)> =
        columns[..R::PLACE_COLUMNS].iter().map(|&(name, unit)| (name.to_owned(), unit)).collect();
    for &column in &bounded {
        let (name, unit) = columns[column];
        heads.extend([(format!("{name}_min"), unit), (format!("{name}_max"), unit)]);
    }
    let mut table = Table::new("envelope", "The least and the greatest of all combinations", heads);
    // The cells are indexed by combination, row and column. All combinations have the same places.
    let cells: Vec<Vec<Vec<Cell>>> =
        results.combinations.iter().map(|each| each.rows.iter().map(R::cells).collect()).collect();
    for (index, first) in cells.first().into_iter().flatten().enumerate() {
        let mut row = first[..R::PLACE_COLUMNS].to_vec();
        for &column in &bounded {
            let (least, most) = extent(cells.iter().filter_map(|rows| rows.get(index)?.get(column)?.written_value()));
            row.extend([Cell::Number(least), Cell::Number(most)]);
        }
        table.push(row);
    }
    let pairs_per_block = if bounded.len() > MOST_IN_WIDE_BLOCKS { 2 } else { 3 };
    table.splits = (R::PLACE_COLUMNS..table.columns.len()).step_by(2 * pairs_per_block).skip(1).collect();
    table.label_columns = Some(R::PLACE_COLUMNS);
    table
}
