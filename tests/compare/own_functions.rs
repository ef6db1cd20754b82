//! `diff` with a user's own variables and definitions.

use crate::support::{Scratch, records, texts};

fn verdicts(table: &str, arguments: &str) -> String {
    let scratch = Scratch::with("t.csv", table);
    let run = scratch.run(&format!("diff t.csv {arguments} --report r.csv"));
    assert!(run.status < 2, "{}", run.stderr);
    texts(&records(&scratch.read("r.csv")), "verdict").join(" ")
}

#[test]
fn a_column_gives_a_variable() {
    assert_eq!(verdicts("u,v,u*v\n2,3,6.0\n-2,4,8.0\n", ""), "agrees differs");
    assert_eq!(verdicts("x,printed\n0.5,0.5205\n1,0.8472\n", "'erf(x)'"), "agrees differs");
    // At a = 0, B′ = 8 sin φ_K.
    assert_eq!(verdicts("p,phi_k,p*B\n2,30,8.00\n3,90,24.10\n", "a=0"), "agrees differs");
}

#[test]
fn a_defined_name_heads_a_column() {
    assert_eq!(verdicts("p,s\n2,12.0\n3,19.0\n", "s=p*r r=2*w w=3"), "agrees differs");
    assert_eq!(verdicts("F,J,s\n2,5,10.0\n3,5,14.0\n", "s=F*J"), "agrees differs");
}

#[test]
fn a_two_way_table_runs_over_variables() {
    let expected = "agrees agrees agrees differs";
    assert_eq!(verdicts("u\\v,1,2\n3,3.0,6.0\n4,4.0,8.8\n", "u*v"), expected);
    assert_eq!(verdicts("u,v=1,v=2\n3,3.0,6.0\n4,4.0,8.8\n", "u*v"), expected);
    assert_eq!(verdicts("u,1,2\n3,3.0,6.0\n4,4.0,8.8\n", "u*v --across v"), expected);
}

#[test]
fn digitised_points_run_over_a_variable() {
    assert_eq!(verdicts("1, 2\n2, 8\n3, 19\n", "w w=k*t^2 --x t k=2"), "agrees agrees differs");
}

#[test]
fn our_own_tables_of_own_functions_agree() {
    let scratch = Scratch::new();
    for (command, definitions) in [
        ("table 'root(t^3-u*v, t, 0, 9)' 'B(phi_k=10*u, a=v/2)' u=1:3:1 v=1,2", ""),
        ("lookup 'exp(u)*v' u=0:3 v=1:2:0.5 --max-error 0.5%", ""),
        ("lookup s u=1:3 --digits 4", "'s=integral(t^u, t, 0, 2)'"),
        ("chart s u=1:3 v=1,2", "s=u/v"),
        ("nomogram u*v u=1:3 v=1:2", ""),
    ] {
        scratch.ok(&format!("{command} {definitions} -o t.csv"));
        scratch.ok(&format!("diff t.csv {definitions}"));
    }
}
