//! Comparisons as a Rust program reads them.

use tafeln::Formula;
use tafeln::compare::{Comparison, Options, Tolerance, Verdict};

use crate::support::{Scratch, repository};

#[test]
fn each_cell_has_a_typed_finding() {
    let options = Options::new().function(Formula::from_fn("square", ["x"], |at| at[0] * at[0]).unwrap());
    let text = "x,printed\n2,4.0\n3,9.5\n4,1б\n";
    let comparison = Comparison::of_text(text, &options).unwrap();
    let verdicts: Vec<_> = comparison.findings().map(|finding| (finding.line, finding.verdict)).collect();
    assert_eq!(verdicts, [(Some(2), Verdict::Agrees), (Some(3), Verdict::Differs), (Some(4), Verdict::Unclear)]);
    let wrong = comparison.findings().nth(1).unwrap();
    assert_eq!((wrong.printed, wrong.computed, wrong.deviation), (Some(9.5), Some(9.0), Some(0.5)));
    assert_eq!(wrong.at, [("x".to_owned(), 3.0)]);
    assert!(!comparison.agrees());

    let loose = options.clone().tolerance(Tolerance::PerCent(6.0));
    assert!(Comparison::of_text("x,printed\n3,9.5\n", &loose).unwrap().agrees());
    assert!(Comparison::of_text(text, &options.tolerance(Tolerance::Absolute(f64::NAN))).is_err());
}

#[test]
fn the_planted_faults_of_the_examples_are_found() {
    let table = Comparison::of_table(repository("examples/compare/printed.csv"), &Options::new()).unwrap();
    let wrong = table.findings().filter(|finding| finding.verdict == Verdict::Differs);
    assert_eq!(wrong.map(|finding| finding.line.unwrap()).collect::<Vec<_>>(), [4, 9, 11]);

    let scan = Comparison::of_scan(repository("examples/compare/scan.toml"), None).unwrap();
    let run = Scratch::new().run(&format!("diff {:?}", repository("examples/compare/scan.toml")));
    assert!(!scan.agrees() && scan.summary() == run.stdout);
}
