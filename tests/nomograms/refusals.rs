//! Bad input gets exit status 2 and its cause.

use crate::support::Scratch;

const RANGES: &str = "phi_k=20:70 ds_over_dk=0.3:1";

#[test]
fn it_needs_one_function_and_two_to_six_ranges() {
    let scratch = Scratch::new();
    scratch.refused("nomogram B phi_k=30 a=1", &["2 to 6 parameters with a range", "none has one"]);
    scratch.refused("nomogram B phi_k=30 a=0:1", &["only a has one"]);
    let seven = "nomogram p+q+r+u+v+x+y p=0:1 q=0:1 r=0:1 u=0:1 v=0:1 x=0:1 y=0:1";
    scratch.refused(seven, &["2 to 6 parameters", "single value"]);
    scratch.refused("nomogram u*v+x*y+u*y u=1:2 v=1:2 x=1:2 y=1:2", &["no sum or product of 4 terms"]);
    scratch.refused("nomogram B phi_k=30:30 a=0:1", &["phi_k=30:30", "empty"]);
    scratch.refused("nomogram B phi=20:70 a=0:1", &["did you mean `phi_k`"]);
    scratch.refused(&format!("nomogram B C {RANGES}"), &["one function"]);
}

#[test]
fn a_function_without_a_nomogram_is_refused_with_the_reason() {
    let scratch = Scratch::new();
    let cases = [
        ("perkins.f", "does not change with phi_k"),
        ("1/(phi_k-41.3)+ds_over_dk", "has a pole"),
        ("(phi_k-60*ds_over_dk)^2*phi_k+ds_over_dk", "both rises and falls"),
        ("1e300*phi_k*ds_over_dk", "too extreme"),
    ];
    for (formula, cause) in cases {
        scratch.refused(&format!("nomogram '{formula}' {RANGES} -o none.svg"), &[cause]);
    }
    assert!(!scratch.path("none.svg").exists());
}

#[test]
fn ranges_that_leave_the_domain_get_its_bound_and_ranges_that_work() {
    let scratch = Scratch::new();
    let run = scratch.run("nomogram perkins.f phi_k=20:70 a=0:3.7");
    assert!(run.status == 2 && run.stderr.contains("a·phi_k < 90°"), "{run:?}");
    let proposed = run.stderr.split_once("the narrower range ").unwrap().1.split_once(" can be drawn").unwrap().0;
    assert_eq!(scratch.ok(&format!("nomogram perkins.f {proposed}")).stderr, "alignment error: 0.00 mm\n");
}

#[test]
fn a_bad_result_range_or_mark_is_named() {
    let scratch = Scratch::new();
    let cases = [
        ("--result-range 50:60", "hardly enters the result range"),
        ("--result-range 2", "needs two ends"),
        ("--result-range nan:2", "result range"),
        ("--mark phi_k=80,ds_over_dk=0.5", "outside the scales"),
        ("--mark phi_k=30", "`ds_over_dk` is missing"),
    ];
    for (option, cause) in cases {
        scratch.refused(&format!("nomogram perkins.a {RANGES} {option}"), &[cause]);
    }
    scratch.refused("build nomograms/perkins-c --mark phi_k=30 --mark phi_k=40", &["one sample line"]);
}

#[test]
fn a_fault_in_a_definition_has_its_file_and_line() {
    let scratch = Scratch::new();
    let cases = [
        ("results = \"1:2\"", "results"),
        ("result_range = 2", "needs two ends"),
        ("mark = { phi_k = 5, ds_over_dk = 0.5 }", "outside the scales"),
    ];
    for (line, cause) in cases {
        let parameters = "phi_k = \"20:70\"\nds_over_dk = \"0.3:1\"";
        scratch
            .write("bad.toml", format!("function = \"perkins.a\"\n[parameters]\n{parameters}\n[nomogram]\n{line}\n"));
        scratch.refused("build bad.toml", &["bad.toml:6", cause]);
    }
}
