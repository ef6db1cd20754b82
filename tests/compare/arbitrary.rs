//! No text makes `tafeln diff` or `tafeln table --at` panic or hang.
//!
//! The parsers on their own get many more cases in their unit tests.

use proptest::prelude::*;

use crate::support::{Scratch, seeded};

const HEADER: &str = "phi_k,a,B,H2 cos_alpha=0\\.9|phi_k\\\\a,0,1|phi_k,a|a=0,2,,a=1,\nX,Y,X,Y|x,1,Curve2|\\PC{0,12}|";
const CELL: &str = "[1-8][0-9]?|[01]\\.[0-9]{1,18}|[01]\\.[0-9]|-?[1-9]e-?(30[0-9]|[0-9])|0|NaN|—||[0-9]{20}";
const COMMANDS: [&str; 6] = [
    "diff in --report out.csv",
    "diff in B --tolerance 0%",
    "diff in B --x phi_k a=1 --overlay out.svg --report out.csv",
    "diff in f --x a --y-scale log --overlay out.svg",
    "diff in --sheet kettner/tafel-09 --overlay out.svg",
    "table B --at in",
];

fn assert_ends_in_order(text: &str) -> Result<(), TestCaseError> {
    let scratch = Scratch::new();
    scratch.write("in", text);
    for command in COMMANDS {
        let run = scratch.run(command);
        let is_orderly = match run.status {
            0 | 1 => !run.stdout.is_empty(),
            status => status == 2 && run.stderr.lines().last().is_some_and(|line| line.starts_with("error: ")),
        };
        prop_assert!(is_orderly, "{command}: {run:?}");
    }
    Ok(())
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn rows_of_odd_numbers(
        header in HEADER,
        rows in (2..5usize).prop_flat_map(|width| prop::collection::vec(prop::collection::vec(CELL, width), 0..6)),
    ) {
        let lines: Vec<String> = rows.iter().map(|row| row.join(",")).collect();
        assert_ends_in_order(&format!("{header}\n{}", lines.join("\n")))?;
    }

    #[test]
    fn any_text(header in HEADER, body in "(\\PC|[0-9]|[0-9]|[.,;\t \"\n]|\n){0,60}") {
        assert_ends_in_order(&format!("{header}\n{body}"))?;
    }
}
