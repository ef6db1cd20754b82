//! Whole cases against OpenSees (scripts/bridge_frames.py) and mpmath (scripts/bridge_reference.py).
//! Run with `--nocapture` to see the worst differences.

use std::collections::BTreeMap;

use tafeln::case::Report;

use super::cases::{assert_line, column, rows, value};
use crate::support::{data, example, number, solved};

/// What the mesh of the frame models and the 5 cm steps of their train leave, per peak.
const MESH: f64 = 1e-4;

fn assert_meets_the_frame(bridge: &str, report: &Report) {
    let mut lines = BTreeMap::<String, [Vec<f64>; 2]>::new();
    for row in data("reference/bridge-frames.csv").iter().filter(|row| row["bridge"] == bridge) {
        let (table, label, name) = (row["table"].as_str(), row["row"].as_str(), row["column"].as_str());
        let wanted: Vec<_> = match table {
            "reactions" => vec![("case", label)],
            _ => ["x", "edge", "extreme"].into_iter().zip(label.split(' ')).collect(),
        };
        // Like is measured against like: the moments of a load case, its forces, its deflection.
        let kind = if name.starts_with('M') {
            "moments"
        } else if name == "deflection" {
            name
        } else {
            "forces"
        };
        let [ours, theirs] = lines.entry(format!("{table}: {label}, {kind}")).or_default();
        ours.push(value(report, table, &wanted, name));
        theirs.push(number(row, "value"));
    }
    let errors = lines.iter().map(|(what, [ours, theirs])| assert_line(what, ours, theirs, MESH));
    println!("{bridge}: worst difference {:.1e}", errors.reduce(f64::max).unwrap());
}

#[test]
fn every_action_on_the_railway_bridge_meets_a_frame_program() {
    assert_meets_the_frame(
        "railway",
        // The frame model places the train by its weight alone.
        &solved(&example(
            "railway-bridge",
            &[("points = 12", "points = [0, 14, 26, 41, 48]"), ("braking = 0.14\nwind = 3.5\n", "")],
        )),
    );
}

#[test]
fn two_slabs_of_different_moduli_meet_a_fibre_model() {
    // J = F·v².
    assert_meets_the_frame("flanges", &solved(&example("hawranek", &[("inertia = 175.5", "inertia = 436.18396")])));
}

#[test]
fn ritters_check_and_its_root_meet_a_fibre_model() {
    let changes = [("rise = 4\n", "rise = 8\n"), ("[power_law]", "[[load]]\nintensity = 0.1\nto = 20\n[power_law]")];
    let ours = rows(&solved(&example("ritter", &changes)), "power-law", &[]);
    let reference = data("reference/power-law.csv");
    for name in reference[0].keys().filter(|name| *name != "law") {
        let error = assert_line(name, &column(&ours, name), &column(&reference, name), 1e-9);
        println!("power law, {name}: {error:.1e}");
    }
}
