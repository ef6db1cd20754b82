//! A case is solved or refused, and its tables hold no infinite number. A first line `#KEY=TEXT` changes a key.

#![no_main]

use tafeln::case::Case;

libfuzzer_sys::fuzz_target!(init: tafeln_fuzz::lower_the_limits(), |text: &str| {
    let change = text.lines().next().and_then(|line| line.strip_prefix('#')?.split_once('='));
    let changed = |case: Case| change.map_or(Ok(case.clone()), |(key, value)| case.set_text(key, value));
    let Ok(report) = text.parse::<Case>().and_then(changed).and_then(|case| case.solve()) else { return };
    for table in report.tables() {
        for (column, _) in table.columns() {
            let mut numbers = (0..table.row_count()).filter_map(|row| table.number(row, column));
            assert!(numbers.all(f64::is_finite), "{column} of {}", table.name());
        }
    }
});
