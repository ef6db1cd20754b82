//! Variables, definitions and calls.

use tafeln::{Formula, Grid, Scope, Table};

use crate::support::{Scratch, eval, number, records, repository};

#[track_caller]
fn assert_evaluates_to(arguments: &str, expected: f64) {
    let found: f64 = Scratch::new().ok(&format!("eval {arguments}")).stdout.trim().parse().unwrap();
    assert!((found - expected).abs() <= 1e-11 * expected.abs(), "{arguments}: {found}, not {expected}");
}

#[test]
fn a_name_with_values_is_a_variable() {
    let table = Scratch::new().ok("table 'u*v' u=1:3:1 v=-1,2").stdout;
    assert_eq!(table, "u,v,u*v\n1,-1,-1\n1,2,2\n2,-1,-2\n2,2,4\n3,-1,-3\n3,2,6\n");
    // At a = 0, B′ = 8 sin φ_K.
    assert_evaluates_to("'p*B' p=2.5 phi_k=30 a=0", 10.0);
}

#[test]
fn a_variable_wins_over_a_short_name_and_has_no_domain() {
    assert_evaluates_to("'B*C' B=2 C=-3", -6.0);
    assert_evaluates_to("'F*perkins.B' F=2 phi_k=30 a=0", 8.0);
    assert_evaluates_to("'n+m+mu+phi_k' n=-1 m=-20 mu=-300 phi_k=4000", 3679.0);
    Scratch::new().refused("eval 'mu*circle.water.M_crown' mu=-1 phi_k=30 d_over_r=0.1", &["outside the domain"]);
}

#[test]
fn a_slip_does_not_become_a_variable() {
    let scratch = Scratch::new();
    scratch.refused("eval 'presure*2' pressure=1", &["unknown name `presure`", "did you mean `pressure`"]);
    scratch.refused("eval 'p*B' p=1 phi=30 a=0", &["`phi`", "phi_k"]);
    scratch.refused("eval 'u*2' u=1 v=2", &["unknown parameter `v`"]);
    scratch.refused("eval H1 phi_k=30 a=1 cos_alfa=B/2C", &["did you mean `cos_alpha`"]);
    scratch.refused("eval 'perkins.B(phik=30, a=0)'", &["did you mean `phi_k`"]);
    scratch.refused("eval 'erff(1)'", &["did you mean `erf`"]);
}

#[test]
fn definitions_come_in_any_order_and_feed_parameters() {
    assert_evaluates_to("x x=y+z z=2*y y=w^2 w=3", 27.0);
    // About the elastic centre H₁ is Y/6. For a = 0 that is 8 (φ/2 + sin 2φ/4 − sin²φ/φ).
    let phi = 0.75_f64;
    let expected = 8.0 * (phi / 2.0 + (2.0 * phi).sin() / 4.0 - phi.sin().powi(2) / phi) / 2.0;
    assert_evaluates_to("H1 'phi_k=deg(3/4)' a=0 cos_alpha=B/2C", expected);
}

#[test]
fn a_circle_of_definitions_is_shown() {
    let scratch = Scratch::new();
    scratch.refused("eval x x=y+1 y=2*z z=x", &["x → y → z → x"]);
    scratch.refused("eval B phi_k=30 a=C/2", &["a → a"]);
}

#[test]
fn a_defined_name_heads_its_column() {
    let table = Scratch::new().ok("table s 's=p*t' t=2*p p=1,3").stdout;
    assert_eq!(table, "p,s\n1,2\n3,18\n");
}

#[test]
fn a_call_takes_the_rest_from_the_point() {
    assert_evaluates_to("'perkins.B(phi_k=2*u, a=0)' u=15", 4.0);
    assert_evaluates_to("'B(phi_k=3*phi_k) - B' phi_k=30 a=0", 4.0);
    assert_evaluates_to("'B(ds_over_dk=1) + 0*B' phi_k=30 a=1", 4.0);
    assert_evaluates_to("'f(x=3) - f' f=x^2+y x=1 y=5", 8.0);
}

#[test]
fn the_plain_functions_do_as_usual() {
    let cases = [
        ("min(3, -1, 2) + max(1, 5)", 4.0),
        ("floor(-2.5) + 10*sign(-7) + sign(0)", -13.0),
        ("if(1 < 2, 5, ln(-1))", 5.0),
        ("if(1 < 2 <= 1, 5, 6)", 6.0),
        ("if(2 == 2, 1, 0) + if(2 != 2, 2, 0) + if(3 >= 3, 4, 0)", 5.0),
    ];
    for (formula, expected) in cases {
        assert_eq!(eval(formula, &[]), expected, "{formula}");
    }
    assert!("if(ln(-1) < 2, 5, 6)".parse::<Formula>().unwrap().eval(&[]).is_err());
}

#[test]
fn a_closure_is_a_function_like_any_other() {
    let scope = Scope::new().define_fn("f", ["x"], |at| if at[0] < 0.0 { f64::NAN } else { at[0] * at[0] }).unwrap();
    let formulas = ["f", "integral(f(x=u), u, 0, x)"].map(|text| scope.formula(text).unwrap());
    let rows: Vec<_> = Table::new(formulas.to_vec(), Grid::parse(["x=-1,3"]).unwrap()).unwrap().rows().collect();
    assert_eq!(rows[0].values, [None, None]);
    assert_eq!(rows[1].values[0], Some(9.0));
    assert!((rows[1].values[1].unwrap() - 9.0).abs() < 1e-11);
}

/// The check that docs/formulas.md makes: its integrals, with a law that the solver knows.
#[test]
fn the_formulas_of_the_manual_give_the_solvers_thrust() {
    let file: toml::Table =
        std::fs::read_to_string(repository("examples/haunched-ring.toml")).unwrap().parse().unwrap();
    let defined = ["c", "bending", "strain", "h"].map(|name| format!("{name}={}", file["parameters"][name]));
    let command = "table h perkins.heat.N_crown/d_over_r 'w=1/cos(a*u)' phi_k=30,60 a=0,1.2 d_over_r=0.05,0.2 mu=0";
    let rows = records(&Scratch::new().ok(&format!("{command} {}", defined.join(" "))).stdout);
    assert_eq!(rows.len(), 8);
    for row in rows {
        assert!((number(&row, "h") / number(&row, "perkins.heat.N_crown/d_over_r") - 1.0).abs() < 1e-9, "{row:?}");
    }
}

#[test]
fn a_formula_may_be_pasted_from_a_word_processor() {
    assert_eq!(crate::support::eval("u\u{a0}*\u{202f}3 – 1", &[("u", 2.0)]), 5.0);
}
