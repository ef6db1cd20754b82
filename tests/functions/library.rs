//! What a Rust program sees.

use proptest::prelude::*;
use tafeln::{ErrorKind, Formula, Grid, Table};

use crate::support::seeded;

fn eval(formula: &str, point: &[(&str, f64)]) -> tafeln::Result<f64> {
    formula.parse::<Formula>()?.eval(point)
}

#[test]
fn formulas_follow_the_rules_of_arithmetic() {
    let cases = [
        ("1+2*3", 7.0),
        ("2^3^2", 512.0),
        ("-2^2", -4.0),
        ("8/4/2", 1.0),
        ("1-2-3", -4.0),
        ("2(3+4)", 14.0),
        ("sqrt(16)+abs(-1)", 5.0),
        ("sin(30)+cos(90)", 0.5),
        ("deg(pi)", 180.0),
    ];
    for (formula, expected) in cases {
        assert!((eval(formula, &[]).unwrap() - expected).abs() < 1e-15, "{formula}");
    }
}

#[test]
fn a_function_has_several_spellings() {
    // At a = 0, B′ = 8 sin φ_K.
    for name in ["B", "B'", "B′", "perkins.B", "perkins.B′"] {
        assert!((eval(name, &[("phi_k", 30.0), ("a", 0.0)]).unwrap() - 4.0).abs() < 1e-14, "{name}");
    }
    let point = [("phi_k", 30.0), ("d_over_r", 0.1), ("mu", 1.0)];
    assert!(eval("M_crown", &point).unwrap_err().to_string().contains("unknown name `M_crown`"));
}

#[test]
fn errors_have_kinds() {
    assert_eq!(eval("B", &[("phi_k", 45.0), ("a", 2.0)]).unwrap_err().kind(), ErrorKind::Domain);
    assert_eq!(eval("B", &[("phi_k", f64::NAN), ("a", 1.0)]).unwrap_err().kind(), ErrorKind::Domain);
    assert_eq!(eval("B", &[("phi_k", 45.0)]).unwrap_err().kind(), ErrorKind::Input);
    assert_eq!(Grid::parse(["a=0:1:1e-12"]).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn rows_come_in_order_and_equal_single_evaluations() {
    let grid = Grid::parse(["phi_k=1:90:1", "a=0:3:0.02"]).unwrap();
    let table = Table::new(vec!["Y".parse().unwrap()], grid).unwrap();
    let formula: Formula = "Y".parse().unwrap();
    let mut count = 0;
    for (index, row) in table.rows().enumerate() {
        let (phi_k, a) = ((index / 151 + 1) as f64, (index % 151) as f64 / 50.0);
        assert_eq!(row.parameters, [phi_k, a]);
        assert_eq!(row.values, [formula.eval(&[("phi_k", phi_k), ("a", a)]).ok()]);
        count += 1;
    }
    assert_eq!(count, 90 * 151);
}

#[test]
fn a_panic_in_the_callers_writer_reaches_the_caller() {
    struct HeaderOnly;
    impl std::io::Write for HeaderOnly {
        fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
            assert!(bytes.starts_with(b"phi_k"));
            Ok(bytes.len())
        }
        fn flush(&mut self) -> std::io::Result<()> {
            Ok(())
        }
    }
    let table = Table::new(vec!["B1".parse().unwrap()], Grid::parse(["phi_k=0:90:0.001"]).unwrap()).unwrap();
    assert!(std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| table.write_csv(HeaderOnly))).is_err());
}

const FORMULA_LIKE: &str = r"([-+*/^() .,'′0-9eE]|B|H1|a|phi_k|sqrt\(|perkins\.|pi|J1|1e308){0,24}";
const RANGE_LIKE: &str = r#"([-+:;,./°'"0-9e]|gon|rad|nan|inf|1e308|1e-320){0,14}"#;

proptest! {
    #![proptest_config(seeded(4000))]

    #[test]
    fn any_formula_gives_a_finite_value_or_a_message(text in prop_oneof![FORMULA_LIKE, r"\PC{0,40}"]) {
        match eval(&text, &[("phi_k", 30.0), ("a", 1.0)]) {
            Ok(value) => prop_assert!(value.is_finite()),
            Err(error) => prop_assert!(!error.to_string().is_empty()),
        }
    }

    #[test]
    fn any_range_gives_finite_points_or_a_message(text in prop_oneof![RANGE_LIKE, r"\PC{0,20}"]) {
        match Grid::parse([format!("phi_k={text}")]) {
            Ok(grid) if grid.len() > 10_000 => {}
            Ok(grid) => {
                let points = grid.len();
                if let Ok(table) = Table::new(vec!["B1".parse().unwrap()], grid) {
                    prop_assert_eq!(table.rows().filter(|row| row.parameters[0].is_finite()).count(), points);
                }
            }
            Err(error) => prop_assert!(error.to_string().contains("phi_k")),
        }
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn every_function_survives_any_numbers(
        numbers in prop::collection::vec(prop_oneof![prop::num::f64::ANY, 0.0..1.0, 0.0..90.0, Just(1e-300)], 12),
    ) {
        for function in tafeln::functions() {
            let point: Vec<_> = function.inputs().map(|input| input[0].name()).zip(numbers.iter().copied()).collect();
            match eval(function.name(), &point) {
                Ok(value) => prop_assert!(value.is_finite()),
                Err(error) => prop_assert_eq!(error.kind(), ErrorKind::Domain, "{}", error),
            }
        }
    }
}
