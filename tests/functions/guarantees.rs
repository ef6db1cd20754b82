//! Formulas that fool a method which only samples, or only has doubles.

use std::f64::consts::{LN_2, PI};

use tafeln::{Grid, Scope, Table};

use super::searches::value;
use crate::support::Scratch;

fn assert_all(cases: &[(&str, f64)], accuracy: f64) {
    for &(formula, expected) in cases {
        let found = value(formula);
        assert!(
            found.is_some_and(|found| (found - expected).abs() <= accuracy * expected.abs()),
            "{formula}: {found:?}"
        );
    }
}

#[test]
fn a_root_is_the_first_change_of_sign() {
    let cases = [
        ("root((u-2)*exp(-u), u, 0, 800)", 2.0),
        ("root((u-900)*exp(-u), u, 0, 1000)", 900.0),
        ("root(cos(deg(u))*cosh(u)+1, u, 0, 10)", 1.875_104_068_711_961),
        ("root(u^3-3*u, u, -3, 3)", -3f64.sqrt()),
        ("root(u^3-3*u, u, 3, -3)", 3f64.sqrt()),
        ("root((1-exp(-u))/u-0.5, u, 0, 10)", 1.593_624_260_040_04),
        ("root(tan(u)-1, u, 60, 300)", 225.0),
        ("root(ln(u)+100, u, 0, 1)", (-100f64).exp()),
        ("root(u^2-0.01, u, 0, 0.1)", 0.1),
    ];
    assert_all(&cases, 1e-12);
}

#[test]
fn a_root_keeps_to_its_branch_along_a_table() {
    let formula = "root(u^3-3*u-c, u, -3, 3.5)".parse().unwrap();
    for row in Table::new(vec![formula], Grid::parse(["c=-1.99:2.5:0.002"]).unwrap()).unwrap().rows() {
        // Viète's solution, whose least root is lost at c = 2.
        let half = row.parameters[0] / 2.0;
        let expected =
            2.0 * if half < 1.0 { ((half.acos() + 2.0 * PI) / 3.0).cos() } else { (half.acosh() / 3.0).cosh() };
        assert!(row.values[0].is_some_and(|found| (found - expected).abs() < 1e-12), "{row:?}");
    }
}

#[test]
fn an_integral_sees_every_pulse() {
    let cases = [
        ("integral(10+if(4<u<4.5, 100, 0), u, 0, 60)", 650.0),
        ("integral(if(0.3<u<0.300000001, 1e9, 0), u, 0, 1)", 1.0),
        ("integral(1+exp(-(u-70)^2), u, 0, 1000)", 1000.0 + PI.sqrt()),
        ("integral(exp(-(u-35010)^2), u, 0, 1e6)", PI.sqrt()),
        ("integral(ln(u-2), u, 2, 3)", -1.0),
        ("integral(1-cos(u), u, 0, 1)", 5.076_879_670_528_94e-5),
        ("integral(exp(-u^2), u, -1e4, 1e4)", PI.sqrt()),
        ("integral(1/(1+exp(u)), u, 0, 710)", LN_2),
        ("integral(sqrt(1-0.9999999^2-u^2), u, 0, sqrt(1-0.9999999^2))", PI / 4.0 * 1.999_999_9e-7),
        ("integral(1, u, 1e6, 1e6+0.001)", 0.001),
    ];
    assert_all(&cases, 1e-12);
}

#[test]
fn a_feature_may_move_with_an_outer_variable() {
    let cases = [
        ("integral(integral(exp(-(u-v)^2*1e6), u, 0, 1), v, 0, 1)", PI.sqrt() * 1e-3 - 1e-6),
        ("integral(integral(abs(u-v), u, 0, 1), v, 0, 1)", 1.0 / 3.0),
        ("integral(integral(sqrt(1-v^2-u^2), u, 0, sqrt(1-v^2)), v, 0, 1)", PI / 6.0),
        ("integral(integral(1/sqrt(v^2-u^2), u, 0, v), v, 1, 3)", PI),
        ("integral(integral(if(u+v<1, 1, 0), u, 0, 1), v, 0, 1)", 0.5),
        ("integral(integral(if(u^2+v^2<1, 1, 0), u, 0, 1), v, 0, 1)", PI / 4.0),
        ("integral(integral(exp(-u^2-v^2), u, -inf, inf), v, -inf, inf)", PI),
        ("integral(integral(exp(-u*v), u, 0, inf), v, 1, 2)", LN_2),
        ("integral(integral(u^v, u, 0, 1), v, -0.5, 0.5)", 3f64.ln()),
        ("integral(sum(v^k/gamma(k+1), k, 0, inf), v, -1, 1)", 2.0 * 1f64.sinh()),
        ("integral(root(u^2-v, u, 0, 2), v, 0, 1)", 2.0 / 3.0),
        ("integral(root(1/(u-v)-1, u, -1, 3), v, 0, 1)", 1.5),
        ("integral(argmin(abs(u-v)+u^2/10, u, -1, 2), v, 0, 1)", 0.5),
    ];
    assert_all(&cases, 1e-12);
}

#[test]
fn a_minimum_is_the_least_and_the_first() {
    let cases = [
        ("argmin((u-5)^2/100-2*exp(-((u-0.5)/0.01)^2), u, 0, 10)", 0.500_002_25),
        ("argmin(cos(u)^2, u, 10, 300)", 90.0),
        ("argmin(cos(u), u, 0, 3600)", 180.0),
        ("argmin(cos(u)-1e-20*u, u, 0, 3600)", 3420.0),
        ("argmin(max(0, 3-u), u, 0, 10)", 3.0),
        ("argmin(gamma(u), u, 0, 5)", 1.461_632_144_968_362),
        ("argmin(-sin(deg(u-1))/(u-1), u, -3, 5)", 1.0),
    ];
    assert_all(&cases, 1e-7);
}

#[test]
fn terms_may_cancel_and_typed_numbers_meet_exactly() {
    let cases = [
        ("(1e8-sqrt(1e8^2-4))/2", 1e-8),
        ("1-erf(6)", 2.151_973_671_249_891_3e-17),
        ("sin(20)^2+cos(20)^2-1", 0.0),
        ("0.1+0.2-0.3", 0.0),
        ("floor(0.3/0.1)", 3.0),
        ("sqrt(1-10*0.1)", 0.0),
        ("sin(deg(pi/2))+sin(pi*180/pi)", 1.0),
    ];
    assert_all(&cases, 1e-12);
}

#[test]
fn a_missing_value_has_its_cause_and_place() {
    let scratch = Scratch::new();
    let cases = [
        ("root(1-erf(u), u, 0, 10)", "does not change sign"),
        ("root(1-erf(u), u, 0, 100)", "rounding hides"),
        ("root(1/(t-3.3), t, 0, 10)", "a pole at t = 3.3"),
        ("root(floor(u)-0.5, u, 0, 3)", "a jump at u = 1"),
        ("argmin(ln(u), u, 0, 1)", "a pole at u = 0"),
        ("argmin(ln(abs(u-3.3)), u, 0, 10)", "a pole at u = 3.3"),
        ("integral(1/(u-3.3)^2, u, 0, 10)", "a pole at u = 3.3"),
        ("integral(1/u, u, 1, inf)", "diverges toward u = inf"),
        ("integral(exp(u), u, 0, 1000)", "overflow"),
        ("sum(1/k, k, 1, 1e12)", "limit of work"),
        ("exp(1000)", "1e434 is an overflow"),
        ("1/(1-10*0.1)", "division by zero"),
        ("2*ln(1-3)", "ln(-2) is outside the domain"),
        ("sin(pi/2)", "sin(90)"),
        ("integral(sin(u), u, 0, pi)", "deg(…)"),
        ("root(u, u, 0, inf)", "`inf` can only be a bound of `integral` or `sum`"),
        ("arcsin(0.5)", "unknown function `arcsin`; did you mean `asin`?"),
        ("log(100)", "`ln` or `log10` or `log2`"),
    ];
    for (formula, cause) in cases {
        scratch.refused(&format!("eval '{formula}'"), &[cause]);
    }
}

#[test]
fn a_closure_is_sampled_and_what_is_made_of_it_is_bounded() {
    let scope = Scope::new().define_fn("f", ["u"], |given| given[0].sqrt()).unwrap();
    let cases = [
        ("integral(1/f, u, 0, 4)", 4.0, 1e-12),
        ("integral(f, u, 0, 9)", 18.0, 1e-12),
        ("root(cos(90*f), u, -1, 20)", 1.0, 1e-12),
        ("root(1-2*exp(-((f-2)/1e-6)^2), u, 1, 20)", (2.0 - 1e-6 * LN_2.sqrt()).powi(2), 1e-12),
        ("argmin((f-1.5)^2, u, 0, 20)", 2.25, 1e-7),
    ];
    for (formula, expected, accuracy) in cases {
        let found = scope.formula(formula).unwrap().eval(&[]);
        assert!(found.as_ref().is_ok_and(|found| (found / expected - 1.0).abs() < accuracy), "{formula}: {found:?}");
    }
}
