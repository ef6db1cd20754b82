//! `root`, `integral`, `argmin` and the elementary functions: a value is accurate, or there is none.

use proptest::prelude::*;
use tafeln::{ErrorKind, Formula, Grid, Table};

use crate::support::{Scratch, data, number, seeded};

pub fn value(formula: &str) -> Option<f64> {
    match formula.parse::<Formula>().unwrap().eval(&[]) {
        Ok(value) => Some(value),
        Err(error) if matches!(error.kind(), ErrorKind::Domain | ErrorKind::Limit) => None,
        Err(error) => panic!("{formula}: {error}"),
    }
}

/// Checks the rows of one kind that scripts/formula_reference.py has made with mpmath and SciPy.
fn assert_true_to_the_reference(kind: &str, accuracy: f64) {
    let rows: Vec<_> = data("reference/formulas.csv").into_iter().filter(|row| row["kind"] == kind).collect();
    assert!(rows.len() > 15);
    let (mut faults, mut worst, mut refused) = (Vec::new(), 0.0_f64, 0);
    for row in &rows {
        let found = value(&row["formula"]);
        let is_right = match found {
            Some(_) if row["value"].is_empty() => false,
            Some(found) => {
                let error = (found - number(row, "value")).abs() / number(row, "scale");
                worst = worst.max(error);
                error <= accuracy
            }
            None => {
                refused += usize::from(!row["value"].is_empty());
                row["value"].is_empty() || row["hard"] == "hard"
            }
        };
        faults.extend((!is_right).then(|| format!("{} gives {found:?}, not `{}`", row["formula"], row["value"])));
    }
    println!("{kind}: {} cases, worst error {worst:.1e}, {refused} hard ones without a value", rows.len());
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn elementary_functions_match_the_reference() {
    assert_true_to_the_reference("elementary", 1e-13);
}

#[test]
fn special_functions_match_the_reference() {
    assert_true_to_the_reference("special", 1e-12);
}

#[test]
fn cancelling_terms_match_the_reference() {
    assert_true_to_the_reference("cancelling", 1e-12);
}

#[test]
fn sums_match_the_reference() {
    assert_true_to_the_reference("sum", 1e-12);
}

#[test]
fn roots_match_the_reference() {
    assert_true_to_the_reference("root", 1e-12);
}

#[test]
fn integrals_match_the_reference() {
    assert_true_to_the_reference("integral", 1e-12);
}

#[test]
fn minima_match_the_reference() {
    assert_true_to_the_reference("argmin", 1e-7);
}

#[test]
fn searches_nest() {
    // The area of a quarter circle; where ∫ 3t² dt reaches 8; the mean of 0..2, which has the least squares.
    let cases = [
        ("integral(integral(1, v, 0, sqrt(1-u^2)), u, 0, 1)", std::f64::consts::FRAC_PI_4, 1e-12),
        ("root(integral(3*t^2, t, 0, u) - 8, u, 0.5, 9)", 2.0, 2e-12),
        ("argmin(integral((t-u)^2, t, 0, 2), u, -5, 4)", 1.0, 1e-7),
        ("integral(root(v^3-u, v, -1, 3), u, 1, 8)", 11.25, 1e-11),
        ("integral(integral(u, u, 0, u), u, 0, 3)", 4.5, 4e-12),
    ];
    for (formula, expected, accuracy) in cases {
        assert!(value(formula).is_some_and(|found| (found - expected).abs() <= accuracy), "{formula}");
    }
}

#[test]
fn a_point_without_a_root_is_an_empty_cell_among_others() {
    let formula: Formula = "root(u^2-v, u, 0, 10)".parse().unwrap();
    let table = Table::new(vec![formula.clone()], Grid::parse(["v=-50:150:0.05"]).unwrap()).unwrap();
    for row in table.rows() {
        let v = row.parameters[0];
        assert_eq!(row.values[0].is_some(), (0.0..=100.0).contains(&v), "{v}");
        assert!(row.values[0].is_none_or(|root| (root - v.sqrt()).abs() < 1e-12), "{v}");
        assert_eq!(row.values[0], formula.eval(&[("v", v)]).ok());
    }
    Scratch::new().refused("eval 'root(u^2-v, u, 0, 10)' v=-1", &["`root`", "opposite signs"]);
}

#[test]
fn nested_searches_count_against_a_limit() {
    let scratch = Scratch::new();
    let nested = |depth: usize| (0..depth).fold("u".to_owned(), |inner, _| format!("integral({inner}, u, 0, u)"));
    scratch.refused(&format!("eval '{}' u=1", nested(5)), &["--limit formula-work="]);
    scratch.refused(&format!("eval '{}' u=1 --limit formula-work=1000", nested(2)), &["--limit formula-work="]);
    scratch.refused("eval 'integral(sin(u^2), u, 0, 300)' --limit formula-work=500", &["--limit formula-work="]);
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_kink_or_a_jump_is_integrated_wherever_it_lies(at in 0.01..0.99_f64) {
        let kink = value(&format!("integral(abs(u-{at}), u, 0, 1)")).unwrap();
        prop_assert!((kink / ((at * at + (1.0 - at).powi(2)) / 2.0) - 1.0).abs() < 1e-12);
        let jump = value(&format!("integral(if(u<{at}, 1, 2), u, 0, 1)")).unwrap();
        prop_assert!((jump / (2.0 - at) - 1.0).abs() < 1e-12);
    }

    #[test]
    fn a_power_at_a_bound_is_right_if_it_converges(power in -1.2..3.0_f64, bound in prop_oneof![Just(0.0), -3.0..3.0]) {
        let found = value(&format!("integral((u-({bound}))^{power}, u, {bound}, {bound}+1)"));
        prop_assert!(found.is_some() == (power > -1.0));
        prop_assert!(found.is_none_or(|found| (found * (power + 1.0) - 1.0).abs() < 1e-12), "{found:?}");
    }
}

#[test]
fn a_peak_where_two_moving_ones_meet_is_integrated() {
    use std::f64::consts::PI;
    for (inner, expected) in [
        ("1+1e6*exp(-((u-v)^2+(u+v-0.74)^2)*1e8)", 1.0 + PI / 200.0),
        ("1+1e8*exp(-(u-0.3123)^2*1e8)*exp(-(u-v)^2*1e8)", 1.0 + PI),
    ] {
        let found = value(&format!("integral(integral({inner},u,0,1),v,0,1)")).unwrap();
        assert!((found - expected).abs() < 1e-11 * expected, "{inner}: {found}");
    }
}
