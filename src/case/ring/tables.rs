//! The tables of a solved ring.

use super::analysis::{Analysis, without_noise};
use super::{RingCase, RingSection, words};
use crate::case::Table;
use crate::case::cells::Cell;
use crate::case::combined::{self, ResultRow};
use crate::case::summary::Results;
use crate::case::words::EXTREMES_AT_CROWN;
use crate::error::Result;
use crate::numeric::digits::rounded;

pub(super) fn all(case: &RingCase, analyses: &[Analysis], results: &Results<RingSection>) -> Result<Vec<Table>> {
    let units = case.head.units;
    let mut tables = vec![combined::rows(results, "sections", words::SECTIONS_TITLE, units).split_before("x")];
    tables.extend(combined::comparisons(results, EXTREMES_AT_CROWN, units));
    tables.extend(analyses.first().map(|analysis| summary(case, analysis, results)));

    let heads = format!("load, {}", RingSection::HEADS);
    let mut loads = units.table("loads", words::LOADS_TITLE, &heads).split_before("x").long();
    for load in &case.loads {
        for state in &Analysis::new(&case.ring, &load.parts, &case.sections)?.sections {
            let cells = RingSection::new(state, units).cells();
            loads.add([Cell::words(&load.name)].into_iter().chain(cells));
        }
    }
    let described = |language| case.description(language).into_iter().chain(case.thickness_tables(language)).collect();
    let input = combined::input(described, &case.combinations, &case.head);
    tables.extend([input, loads, thrust_line(case, analyses)]);
    Ok(tables)
}

fn summary(case: &RingCase, analysis: &Analysis, results: &Results<RingSection>) -> Table {
    let (mut table, (x, y)) = (Table::summary(words::SUMMARY_TITLE), analysis.frame.elastic_centre());
    table.add_quantity(words::CHORD, case.chord(), "m", words::BETWEEN_SPRINGINGS);
    table.add_quantity(words::AREA_IN_PLAN, case.ring.area(&analysis.frame), "m²", "");
    let x = without_noise(x, case.chord());
    table.add_quantity(words::CENTRE_X, x, "m", words::TO_THE_RIGHT);
    table.add_quantity(words::CENTRE_Y, y, "m", words::UPSTREAM);
    results.summary.add_stresses(&mut table, case.head.units);
    results.summary.add_stability(&mut table, case.head.units, 1.0);
    table
}

fn thrust_line(case: &RingCase, analyses: &[Analysis]) -> Table {
    let mut table = case.head.units.table("thrust-line", words::THRUST_LINE_TITLE, "combination at, e x y [m]").long();
    for (combination, analysis) in case.combinations.iter().zip(analyses) {
        for forces in analysis.trace() {
            let (centre, e) = (forces.section.centre, forces.eccentricity());
            let numbers = [rounded(case.ring.lengths().share(centre.t), 14), e, centre.offset(e).x, centre.offset(e).y];
            table.add_row([Cell::words(&combination.name)], numbers.map(|number| number + 0.0));
        }
    }
    table.rows.dedup();
    table.without_columns(|name, is_empty| name == "combination" && is_empty)
}
