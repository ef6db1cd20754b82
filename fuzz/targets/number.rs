//! Any text can stand in a cell, and every number that a table writes reads back exactly.

#![no_main]

use tafeln::compare::{Comparison, Options};
use tafeln::{Grid, Table};

libfuzzer_sys::fuzz_target!(init: tafeln_fuzz::lower_the_limits(), |bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    let _ = Comparison::of_text(&format!("phi_k\tB1\n30\t{text}\n{text}\t0.5\n"), &Options::new());

    let numbers = bytes.as_chunks().0.iter().map(|&bits| f64::from_le_bytes(bits));
    let numbers: Vec<f64> = numbers.filter(|number| number.is_finite()).collect();
    let Ok(grid) = Grid::from_columns([("u", numbers.clone())]) else { return };
    let Ok(table) = Table::new(vec!["-u".parse().expect("this is a formula")], grid) else { return };
    let mut csv = Vec::new();
    table.write_csv(&mut csv).expect("memory takes any table");
    let csv = String::from_utf8(csv).expect("a table is UTF-8");
    assert_eq!(csv.lines().count(), numbers.len() + 1);
    for (line, number) in csv.lines().skip(1).zip(numbers) {
        let cells: Vec<f64> = line.split(',').map(|cell| cell.parse().expect("a cell is a number")).collect();
        assert_eq!(cells, [number, -number]);
    }
});
