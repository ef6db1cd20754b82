//! A range has as many finite values as it says.

#![no_main]

use tafeln::{Grid, Table};

libfuzzer_sys::fuzz_target!(init: tafeln_fuzz::lower_the_limits(), |text: &str| {
    let Ok(grid) = Grid::parse([format!("u={text}")]) else { return };
    let (count, formula) = (grid.len(), "u".parse().expect("a name is a formula"));
    let Ok(table) = Table::new(vec![formula], grid) else { return };
    assert_eq!(table.rows().filter(|row| row.parameters[0].is_finite()).count(), count);
});
