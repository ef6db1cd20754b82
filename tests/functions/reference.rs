//! Against mpmath at 40 digits, and against the figures that Kettner prints.

use tafeln::{Formula, Grid, Table};

use crate::support::{data, number};

/// Run with `--nocapture` to see the worst error.
fn assert_matches(table: &str) {
    let rows = data(&format!("reference/{table}.csv"));
    let (functions, others): (Vec<&String>, Vec<&String>) = rows[0].keys().partition(|name| name.contains('.'));
    let parameters = others.into_iter().filter(|name| !name.starts_with("scale_"));
    let grid = Grid::from_columns(parameters.map(|name| (name, rows.iter().map(|row| number(row, name)).collect())));
    let ours = Table::new(functions.iter().map(|name| name.parse().unwrap()).collect(), grid.unwrap()).unwrap();
    let mut worst = 0f64;
    for (row, ours) in rows.iter().zip(ours.rows()) {
        for (name, value) in functions.iter().zip(ours.values) {
            let scale = format!("scale_{}", name.split_once('.').unwrap().1);
            let size = number(row, if row.contains_key(&scale) { &scale } else { name }).abs();
            let error = (value.unwrap() - number(row, name)).abs();
            assert!(error <= 1e-13 * size, "{name} at {:?} is off by {:e}", ours.parameters, error / size);
            worst = worst.max(error / size);
        }
    }
    println!("{table}: {} points, worst error {worst:.1e}", rows.len());
}

#[test]
fn perkins_is_right_to_1e_13() {
    ["perkins", "perkins-edges", "perkins-ratio"].into_iter().for_each(assert_matches);
}

#[test]
fn ellipse_is_right_to_1e_13() {
    let tables = ["ellipse", "ellipse-along-valley", "ellipse-edges", "ellipse-eps", "ellipse-ratio"];
    tables.into_iter().for_each(assert_matches);
}

#[test]
fn circle_is_right_to_1e_13() {
    assert_matches("circle");
}

#[test]
fn kettners_integrals_and_chart_readings_are_met() {
    let mut count = 0;
    for row in data("published/kettner.csv") {
        let quantity = &row["quantity"];
        let Some(formula) = quantity.strip_prefix("ellipse.").or(quantity.split_once(" (Tafel").map(|parts| parts.0))
        else {
            continue;
        };
        let Ok(formula) = formula.parse::<Formula>() else { continue };
        let point = row["at"].split(' ').map(|pair| pair.split_once('=').unwrap());
        let point: Vec<(&str, f64)> = point.map(|(name, value)| (name, value.parse().unwrap())).collect();
        let value = formula.eval(&point).unwrap();
        assert!((value - number(&row, "printed")).abs() <= number(&row, "tolerance"), "{quantity} = {value}");
        count += 1;
    }
    assert_eq!(count, 9 + 7);
}
