//! Load combinations of rings and dams.

use super::values::{CROWN, RING, case, column, dam, difference, summary};
use crate::support::{Scratch, data, number, solved};

const LOADS: &str = "{ type = 'water', p = 300 }, { name = 'winter', type = 'heat', t = -6 }, \
    { name = 'winter', type = 'gradient', delta_t = -3 }, { name = 'crane', type = 'radial', shape = 'point', at = 0.3, p = 900 }";

fn ring(loads: &str, combinations: &str) -> String {
    RING.replace("{ type = \"water\", p = 300 }", loads) + combinations
}

#[test]
fn a_combination_is_the_ring_under_its_factored_loads_and_the_envelope_bounds_all() {
    let report = solved(&ring(
        LOADS,
        "combination = [{ name = 'full', loads = { water = 1.2, winter = 1, crane = 1 } }, { name = 'empty', loads = { winter = -0.5 } }]",
    ));
    let edits = [&[("300", "360")][..], &[("300", "0"), ("900", "0"), ("-6", "3"), ("-3", "1.5")]];
    let alone = edits.map(|edits| {
        solved(&ring(&edits.iter().fold(LOADS.to_owned(), |text, (old, new)| text.replace(old, new)), ""))
    });
    let [full, empty] = alone.each_ref().map(|report| column(report, "sections", "sigma_air"));
    assert!(difference(&column(&report, "sections", "sigma_air"), &[&full[..], &empty].concat()) < 1e-12);
    let least: Vec<f64> = full.iter().zip(&empty).map(|(a, b)| a.min(*b)).collect();
    assert!(difference(&column(&report, "envelope", "sigma_air_min"), &least) < 1e-12);
    let smallest = alone.each_ref().map(|report| summary(report, "smallest stress"));
    assert!(difference(&column(&report, "combinations", "sigma_min"), &smallest) < 1e-10);
    assert!(difference(&[summary(&report, "smallest stress")], &[smallest[0].min(smallest[1])]) < 1e-10);
}

#[test]
fn an_unknown_load_is_refused_and_an_unused_one_is_noted() {
    let scratch =
        Scratch::with("ring.toml", ring(LOADS, "combination = [{ name = 'full', loads = { water = 1, winter = 1 } }]"));
    assert!(scratch.ok("solve ring.toml").stderr.contains("the load `crane` acts in no combination"));
    scratch.refused(
        "solve ring.toml --set combination.full.loads.wnter=1",
        &["`combination.loads.wnter` is no load", "winter"],
    );
    scratch.refused("solve ring.toml --set combination.full.loads.heat=1", &["second time"]);
    scratch.write("ring.toml", ring(LOADS, "combination = [{ name = 'a', loads = {} }, { name = 'a', loads = {} }]"));
    scratch.refused("solve ring.toml", &["ring.toml:6", "a name of its own"]);
}

#[test]
fn the_states_of_a_dam_add_up_to_the_reference_and_its_weight_always_acts() {
    let states = "combination = [{ name = 'all', loads = { water = 1, temperature = 1 } }, { name = 'empty', loads = {} }, \
        { name = 'water', loads = { water = 2, weight = 0 } }, { name = 'cold', loads = { heat = 1, gradient = 1, weight = 0 } }]";
    let (report, expected) = (solved(&dam("valley", &format!("{CROWN}\n{states}"))), data("dams/valley.csv"));
    for name in ["p_ring", "radial", "M", "sigma_water", "sigma_springing_air"] {
        let (found, expected) =
            (column(&report, "levels", name), expected.iter().map(|row| number(row, name)).collect::<Vec<_>>());
        let summed: Vec<f64> =
            (0..6).map(|level| found[6 + level] + found[12 + level] / 2.0 + found[18 + level]).collect();
        assert!(difference(&found[..6], &expected) < 1e-6 && difference(&summed, &expected) < 1e-6, "{name}");
    }
    assert_eq!(column(&report, "levels", "radial")[6..12], [0.0; 6]);
}

#[test]
fn water_levels_and_temperatures_may_have_names() {
    let states = "combination = [{ name = 'low', loads = { low = 1 } }, { name = 'as given', loads = { high = 1, temperature = 1, june = 1 } }]";
    let named = dam("gorge", &format!("{CROWN}\n{states}"))
        .replace("elevation = 1233", "elevation = { low = 1210, high = 1233 }")
        .replace(
            "t = 6, axis = { shape = \"ellipse\", a = 66",
            "t = { june = 6 }, axis = { shape = \"ellipse\", a = 66",
        );
    let report = case(&named).solve().unwrap();
    assert_eq!(column(&report, "levels", "p")[..4], [0.0, 0.0, 0.0, 100.0]);
    let expected: Vec<f64> = data("dams/gorge.csv").iter().map(|row| number(row, "p_ring")).collect();
    assert!(difference(&column(&report, "levels", "p_ring")[4..], &expected) < 1e-6);
}

#[test]
fn water_that_wets_nothing_is_noted_and_two_reservoirs_are_refused() {
    let scratch = Scratch::with("dam.toml", dam("gorge", ""));
    assert!(scratch.ok("solve dam.toml --set water.elevation=33").stderr.contains("does not reach the foot at 1200"));
    let both = "--set 'water.elevation={ a = 1210, b = 1233 }' --set 'combination=[{ name = \"x\", loads = { a = 1, b = 1 } }]'";
    scratch.refused(&format!("solve dam.toml {both}"), &["two levels of the water"]);
}

#[test]
fn of_the_loads_of_one_name_those_are_set_that_have_the_key() {
    let set = case(&ring(LOADS, "")).set("load.winter.t", 2.0).unwrap().solve().unwrap();
    assert_eq!(column(&set, "sections", "M"), column(&solved(&ring(&LOADS.replace("-6", "2"), "")), "sections", "M"));
}
