//! Unsymmetric rings and triangular loads against OpenSees. scripts/ring_frames.py makes the values.

use std::fs;

use super::solved::{Solved, assert_within, largest};
use crate::support::{data, example, number, repository};

#[test]
fn forces_and_movements_match_a_frame_program() {
    let rows = data("reference/ring-frames.csv");
    let cases = rows.chunk_by(|a, b| a["case"] == b["case"]);
    assert_eq!(cases.clone().count(), 7);
    for rows in cases {
        let name = &rows[0]["case"];
        let own = fs::read_to_string(repository(&format!("tests/rings/cases/{name}.toml")));
        let solved = Solved::new(&own.unwrap_or_else(|_| example(name, &[])));
        for column in ["M", "N", "Q", "radial", "tangential", "rotation"] {
            let scale = largest(rows.iter().map(|row| number(row, column)));
            for row in rows {
                let what = format!("{column} of {name} at {}", row["at"]);
                assert_within(solved.at(number(row, "at"), column), number(row, column), 1e-7 * scale, &what);
            }
        }
    }
}
