//! Typed cases from a program.

use tafeln::case::parts::{Abutment, Axis, BridgeLoad, Concrete, Level, Member, RingLoad, Section, Thickness};
use tafeln::case::{BridgeCase, Case, CentringCase, DamCase, Model, RingCase};

use super::values::{assert_near, case, column, difference};
use crate::support::{data, eval, example, number};

#[test]
fn a_drafted_dam_meets_the_reference() {
    let level = |elevation, axis, crown, t, delta_t| {
        Level::new(elevation, axis, Thickness::constant(crown)).temperatures(t, delta_t)
    };
    let draft = DamCase::draft(Concrete::new(30_000.0).expansion(1e-5).unit_weight(24.0), 1233.0)
        .level(level(1260.0, Axis::ellipse(66.0, 50.0, 55.0), 3.0, 6.0, 0.0))
        .level(level(1242.0, Axis::ellipse(58.0, 45.0, 52.0), 5.0, 4.0, 5.0))
        .level(level(1220.0, Axis::ellipse(46.0, 38.0, 46.0), 7.5, 2.0, 6.0))
        .level(level(1200.0, Axis::circle(36.0, 30.0), 10.0, 0.0, 0.0));
    let gorge =
        Case::from(draft).set_text("cantilever.sides", "parallel").unwrap().set("water.unit_weight", 10.0).unwrap();
    let Model::Dam(dam) = gorge.set_text("method", "crown").unwrap().model().unwrap() else { panic!("no dam") };
    let found: Vec<f64> = dam.solve().unwrap().combinations[0].rows.iter().map(|level| level.ring_pressure).collect();
    assert!(
        difference(&found, &data("dams/gorge.csv").iter().map(|row| number(row, "p_ring")).collect::<Vec<_>>()) < 1e-6
    );
}

#[test]
fn a_drafted_ring_has_typed_results_and_a_wrong_one_names_its_key() {
    let draft = |thickness| {
        RingCase::draft(Concrete::new(25_000.0), Axis::circle(100.0, 50.0), thickness)
            .abutment(Abutment::vogt(1.0))
            .load(RingLoad::water(1000.0).name("flood"))
            .combination("half", &[("flood", 0.5)])
            .allowable(10.0, 2.0)
    };
    let results = draft(Thickness::perkins(10.0, 20.0)).check().unwrap().solve().unwrap();
    let expected =
        eval("0.5 * perkins.water.sigma_max", &[("phi_k", 50.0), ("d_over_r", 0.1), ("ds_over_dk", 0.5), ("mu", 1.0)]);
    assert_near(results.summary.compression.size, expected, 1e-8);
    assert!(
        results.summary.compression.place().ends_with("half")
            && results.summary.utilisation >= Some(expected / 10.0 - 1e-8)
    );
    let error = draft(Thickness::perkins(10.0, 5.0)).check().unwrap_err();
    assert!(error.line().is_none() && error.to_string().starts_with("`thickness.springing` is thinner"), "{error}");
}

#[test]
fn a_drafted_bridge_and_truss_are_in_equilibrium() {
    let bridge =
        BridgeCase::draft(Concrete::new(30_000.0), Axis::parabola(40.0, 10.0), Section::rectangle(3.0, 1.0, 1.5));
    let results = bridge
        .load(BridgeLoad::line(0.0, 40.0, 50.0))
        .load(BridgeLoad::force(10.0, 300.0).live("truck"))
        .check()
        .unwrap()
        .solve()
        .unwrap();
    assert_near(results.reactions[0].vertical[0], 1000.0, 1e-12);
    assert_near(results.reactions[1].vertical.iter().sum(), 300.0, 1e-12);
    let least = results.envelope.iter().flat_map(|section| section.min).fold(0.0, f64::min);
    assert_near(-results.summary.unwrap().compression.size, least, 1e-6);

    let bar = |name, from, to| Member::new(name, from, to, [0.2, 0.3]);
    let truss = CentringCase::draft(8.0).member(bar("left", [0.0, 0.0], [4.0, 3.0])).member(bar(
        "right",
        [4.0, 3.0],
        [8.0, 0.0],
    ));
    let truss =
        truss.member(bar("tie", [0.0, 0.0], [8.0, 0.0])).joint([0.0, 0.0], 0.0, 0.0).joint([4.0, 3.0], 60.0, 0.0);
    // The hinges do not part, so the tie carries nothing.
    let results = truss.check().unwrap().solve().unwrap();
    assert!(
        difference(&[results.thrusts[0], results.members[0].force, results.members[2].force], &[40.0, 50.0, 0.0])
            < 1e-12
    );
}

#[test]
fn the_model_of_a_file_gives_the_numbers_of_its_report() {
    let file = case(&example("railway-bridge", &[]));
    let Model::Bridge(bridge) = file.model().unwrap() else { panic!("no bridge") };
    let thrusts: Vec<f64> = bridge.solve().unwrap().reactions.iter().map(|case| case.thrusts[0]).collect();
    assert_eq!(thrusts, column(&file.solve().unwrap(), "reactions", "H1"));
}
