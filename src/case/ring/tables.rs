//! The tables of a solved ring.

use super::analysis::{Analysis, without_noise};
use super::{RingCase, RingSection};
use crate::case::Table;
use crate::case::combined::{self, ResultRow};
use crate::case::summary::Results;
use crate::error::Result;
use crate::language::Language;
use crate::numeric::digits::rounded;
use crate::table::Cell;

pub(super) fn all(case: &RingCase, analyses: &[Analysis], results: &Results<RingSection>) -> Result<Vec<Table>> {
    let units = case.head.units;
    let title = "Sections of a ring 1 m high (compression and upstream movement are positive)";
    let mut tables = vec![combined::rows(results, "sections", title, units).split_before("x")];
    tables.extend(combined::comparisons(results, units));
    tables.extend(analyses.first().map(|analysis| summary(case, analysis, results)));

    let heads = [("load", "")].into_iter().chain(RingSection::columns(units));
    let mut loads = Table::new("loads", "Each load alone, compression positive", heads).split_before("x").long();
    for load in &case.loads {
        for state in &Analysis::new(&case.ring, &load.parts, &case.sections)?.sections {
            let cells = RingSection::new(state, units).cells();
            loads.push([Cell::text(load.name.get(Language::En))].into_iter().chain(cells));
        }
    }
    let described = case.description(Language::En).into_iter().chain(case.thickness_tables());
    let input = Table::input(combined::input(described, &case.combinations, &case.head));
    tables.extend([input, loads, thrust_line(case, analyses)]);
    Ok(tables)
}

fn summary(case: &RingCase, analysis: &Analysis, results: &Results<RingSection>) -> Table {
    let (mut table, (x, y)) = (Table::summary("The whole ring, compression positive"), analysis.frame.elastic_centre());
    table.add_quantity("chord", case.chord(), "m", "between the springings' centres");
    table.add_quantity("area in plan", case.ring.area(&analysis.frame), "m²", "");
    let x = without_noise(x, case.chord());
    table.add_quantity("elastic centre x", x, "m", "from the crown, positive to the right");
    table.add_quantity("elastic centre y", y, "m", "from the crown, positive upstream");
    results.summary.add_stresses(&mut table, case.head.units);
    results.summary.add_stability(&mut table, case.head.units, 1.0);
    table
}

fn thrust_line(case: &RingCase, analyses: &[Analysis]) -> Table {
    let mut table = case.head.units.table("thrust-line", "The line of thrust", "combination at, e x y [m]").long();
    for (combination, analysis) in case.combinations.iter().zip(analyses) {
        for forces in analysis.trace() {
            let (centre, e) = (forces.section.centre, forces.eccentricity());
            let numbers = [rounded(case.ring.lengths().share(centre.t), 14), e, centre.offset(e).x, centre.offset(e).y];
            table.add_row([Cell::text(&combination.name)], numbers.map(|number| number + 0.0));
        }
    }
    table.rows.dedup();
    table.without_columns(|name, is_empty| name == "combination" && is_empty)
}
