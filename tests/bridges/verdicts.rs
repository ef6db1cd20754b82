//! A bridge that passes stands: live loads where they hurt, buckling, open joints, and the verdict on the page.

use std::fs;

use proptest::prelude::*;
use tafeln::case::{Case, Report};

use super::cases::{column, rows, value};
use crate::support::{Scratch, data, example, number, repository, seeded, solved};

fn fault(name: &str) -> String {
    fs::read_to_string(repository(&format!("tests/data/faults/{name}.toml"))).unwrap()
}

/// A row of `summary`. An empty value is an infinite one.
fn figure(report: &Report, quantity: &str) -> f64 {
    let summary = report.table("summary").unwrap();
    summary.number(summary.row(quantity).unwrap_or_else(|| panic!("no {quantity}")), "value").unwrap_or(f64::INFINITY)
}

fn finding<'a>(report: &'a Report, item: &str) -> &'a str {
    let verdict = report.table("verdict").unwrap();
    verdict.text(verdict.row(item).unwrap(), "finding").unwrap()
}

fn sized(case: &str, key: &str) -> (f64, Report) {
    let report = case.parse::<Case>().unwrap().size(key).unwrap().solve().unwrap();
    (report.table("sizing").unwrap().number(0, "value").unwrap(), report)
}

#[test]
fn seeded_rings_and_bridges_meet_a_space_frame_and_parabolas_the_classical_solution() {
    // What the frame's 400 straight beams leave, and its coarser search for the worst loading of a mode.
    const MESH: f64 = 3e-3;
    let reference = data("reference/arch-checks.csv");
    for of_case in reference.chunk_by(|a, b| a["case"] == b["case"]) {
        let report = solved(&of_case[0]["case"]);
        for row in of_case {
            let (quantity, expected) = (row["quantity"].as_str(), number(row, "value"));
            let found = figure(&report, quantity);
            let scale = if quantity == "largest stress" { figure(&report, "smallest stress") } else { expected };
            let error = if found.is_infinite() && expected.is_infinite() { 0.0 } else { (found - expected) / scale };
            println!("{quantity}: {error:.1e}");
            assert!(error.abs() < MESH, "{quantity} is {found}, not {expected}\n{}", row["case"]);
        }
    }
}

#[test]
fn a_lane_load_covers_the_adverse_parts_unless_it_acts_as_a_whole() {
    let report = solved(&fault("lane"));
    let stresses = ["largest stress", "smallest stress"].map(|quantity| figure(&report, quantity));
    assert!((stresses[0] - 1.86).abs() < 0.01 && (stresses[1] + 5.90).abs() < 0.01, "{stresses:?}");
    assert!(report.exceeds_allowable());
    let whole = solved(&format!("{}whole = true", fault("lane")));
    assert!((figure(&whole, "smallest stress") / 12.0 + 0.34).abs() < 0.005 && !whole.exceeds_allowable());
    Scratch::with("a.toml", fault("lane").replace("permanent = false", "whole = true"))
        .refused("solve a.toml", &["whole", "permanent = false"]);
}

#[test]
fn the_train_stands_where_it_is_worst_with_its_braking() {
    let report = solved(&fault("bridge-braking"));
    assert!((1.416..1.417).contains(&figure(&report, "largest stress")) && report.exceeds_allowable());
    // Dead load and traffic alone keep their own worst place.
    let main = |report: &Report| value(report, "envelope", &[("edge", "extrados"), ("point", "0")], "main_max");
    let coasting = solved(&fault("bridge-braking").replace(", braking = 0.25", ""));
    assert!((main(&report) - main(&coasting)).abs() < 1e-9);
}

#[test]
fn an_arch_that_buckles_fails_without_any_limit_and_sizing_avoids_it() {
    let thin = fault("lane").replace("crown = 1.0, springing = 1.6", "crown = 0.24, springing = 0.384");
    let report = solved(&thin.replace("allowable =", "# "));
    assert!((figure(&report, "buckling factor") - 0.60).abs() < 0.01 && report.exceeds_allowable());
    let whole = format!("{}whole = true", fault("lane"));
    for (case, factor) in [(whole.clone(), 10.0), (whole.replace("tension = 1.0", "tension = 1.0, buckling = 4"), 4.0)]
    {
        let (_, report) = sized(&case, "section.depth");
        assert!((factor..factor * 1.001).contains(&figure(&report, "buckling factor")));
        assert_eq!(report.notes().any(|note| note.contains("buckling factor is only 4")), factor == 4.0);
    }
}

#[test]
fn a_narrow_rib_fails_by_buckling_sideways() {
    let rib = fault("lane").replace("width = 4", "width = 0.7").replace("= 130", "= 30").replace("= 45", "= 2");
    let report = solved(&rib);
    assert!(figure(&report, "buckling factor") > 10.0 && report.exceeds_allowable());
    assert!(finding(&report, "governs").starts_with("sideways buckling factor"));
    assert!((10.0..10.01).contains(&figure(&sized(&rib, "section.width").1, "sideways buckling factor")));
}

#[test]
fn a_tall_block_buckles_like_the_same_length_of_arch() {
    // The last arc of the basket is as good as straight, and is 8 m long.
    let case = |arcs: &str, abutment: &str, lead: f64| {
        let report = solved(&format!(
            r#"kind = "bridge"
            axis = {{ shape = "basket", arcs = [{{ radius = 20, angle = 60 }}{arcs}] }}
            section = {{ depth = 0.5, width = 1 }}
            concrete = {{ modulus = 30000, unit_weight = 0 }}
            theory.bar = "straight"
            load = [{{ intensity = 10, from = {}, to = {} }}]
            {abutment}"#,
            lead + 2.0,
            lead + 30.0
        ));
        ["buckling factor", "sideways buckling factor"].map(|quantity| figure(&report, quantity))
    };
    let on_blocks = case("", "abutment.block = { length = 8, base = 0.5, width = 1 }", 0.0);
    let longer = case(", { radius = 458366.2, angle = 0.001 }", "", 4.0);
    assert!(
        on_blocks.iter().zip(longer).all(|(one, other)| (one / other - 1.0).abs() < 3e-3),
        "{on_blocks:?} {longer:?}"
    );
}

#[test]
fn masonry_is_judged_by_its_cracked_joints() {
    let report = solved(&fault("masonry"));
    assert!(report.exceeds_allowable() && finding(&report, "governs").contains("outside the joint"));
    let (_, report) = sized(&fault("masonry"), "section.width");
    assert!((figure(&report, "compression in the open joint") + 5.0).abs() < 0.01);
    assert!(column(&rows(&report, "cracked", &[]), "sigma_cracked").iter().all(|&stress| stress >= -5.0));
    // A tensile strength keeps the joints closed, and a section of unknown shape cannot do without one.
    assert!(
        !solved(&fault("masonry").replace("compression = 5", "compression = 5, tension = 2.1")).exceeds_allowable()
    );
    let hollow = fault("lane").replace("width = 4", "area = 4, inertia = 0.5").replace(", tension = 1.0", "");
    assert!(finding(&solved(&hollow), "governs").contains("needs a solid section"));
    assert!(finding(&solved(&hollow), "not checked").contains("sideways"));
}

#[test]
fn a_weightless_bridge_says_so_and_is_judged_only_if_that_is_asked_for() {
    let scratch = Scratch::with("a.toml", fault("bridge-no-weight"));
    scratch.refused("solve a.toml", &["concrete.unit_weight", "or 0"]);
    assert!(scratch.run("solve a.toml --set concrete.unit_weight=0").stdout.contains("own weight"));
    scratch.write("b.toml", fault("bridge-no-weight").replace("allowable =", "# "));
    assert!(scratch.ok("solve b.toml -o b.svg --format text").stdout.lines().nth(1).unwrap().contains("weightless"));
    assert!(scratch.read("b.svg").contains("weightless"));
}

#[test]
fn neither_coarse_sums_nor_a_movement_beyond_the_theory_can_pass() {
    let case = fault("masonry").replace("compression = 5", "compression = 4.1, tension = 3");
    let coarse = solved(&format!("theory.segments = 4\n{case}"));
    assert!(figure(&coarse, "smallest stress") > -4.1 && coarse.exceeds_allowable());
    let sinking = fault("lane").replace("compression = 12, tension = 1.0", "compression = 500, tension = 500");
    let report = solved(&format!("abutment.left.settlement = 700\n{sinking}"));
    assert!(report.exceeds_allowable() && finding(&report, "governs").contains("too far"));
}

#[test]
fn the_verdict_heads_the_report_and_the_first_drawing() {
    let scratch = Scratch::with("lane.toml", fault("lane"));
    let run = scratch.run("solve lane.toml --format text -o lane.svg --out all");
    let (head, drawing) = (run.stdout.lines().take(9).collect::<String>().to_lowercase(), scratch.read("lane.svg"));
    for part in ["fail", "1.853", "tension 1.853 mpa (1 allowed)", "not checked", "wind"] {
        assert!(head.contains(part) && drawing.to_lowercase().contains(part), "{part}\n{head}");
    }
    for part in ["allowable 1<", "allowable −12<", "\"worst-thrust-line\"", "\"thrust-line\"", "\"live-load\""] {
        assert!(drawing.contains(part), "{part}");
    }
    assert!(run.status == 1 && !scratch.read("all/combinations.csv").contains("wind"));
    assert!(
        !scratch.path("all/influence-transverse.csv").exists() && !scratch.path("all/sections-transverse.svg").exists()
    );
    assert!(solved(&format!("wind.intensity = 0\n{}", fault("lane"))).table("influence-transverse").is_some());
}

#[test]
fn a_size_passes_and_one_just_below_it_does_not() {
    let railway = example("railway-bridge", &[("points = 12", "allowable = { compression = 8, tension = 5 }")]);
    let notched = fault("lane").replace(
        "{ crown = 1.0, springing = 1.6, power = 2 }",
        "{ x = [0, 17, 18, 19, 60], values = [2, 1.5, 0.7, 1.5, 2] }",
    );
    for (case, key) in
        [(railway, "section.width.crown"), (notched, "section.width"), (fault("masonry"), "section.width")]
    {
        let (least, report) = sized(&case, key);
        assert!(!report.exceeds_allowable(), "{key}");
        assert!(
            case.parse::<Case>().unwrap().set(key, least * 0.9998).unwrap().solve().unwrap().exceeds_allowable(),
            "{key}"
        );
    }
}

proptest! {
    #![proptest_config(seeded(16))]

    /// Each strip of a live load is solved as a load case of its own, by the frame and without any influence line.
    #[test]
    fn strips_that_act_or_not_come_just_short_of_a_live_load(
        shape in prop::sample::select(vec!["circle", "parabola", "catenary"]),
        rises in [4.0..20.0, 4.0..14.0_f64],
        [first, last] in [-40.0..60.0, -40.0..60.0_f64],
        [from, to] in [0.0..15.0, 25.0..50.0_f64],
        depth in 0.6..2.5_f64,
    ) {
        const STRIPS: u32 = 100;
        let case = |loads: String| solved(&format!(
            r#"kind = "bridge"
            points = 6
            axis = {{ shape = "{shape}", span = 50, rise = {}, right.rise = {} }}
            section = {{ depth = {{ crown = 1, springing = {depth} }}, width = 2 }}
            concrete = {{ modulus = 30000, unit_weight = 24 }}
            abutment.left.ground.rotation = 1e-4
            load = [{loads}]"#,
            rises[0], rises[1]
        ));
        let strip = |index: u32| {
            let [start, end] = [index, index + 1].map(|edge| f64::from(edge) / f64::from(STRIPS));
            let [a, b] = [start, end].map(|share| first + (last - first) * share);
            let [start, end] = [start, end].map(|share| from + (to - from) * share);
            format!("{{ name = '{index}', intensity = [{a}, {b}], from = {start}, to = {end}, permanent = false, whole = true }},")
        };
        let live = case(format!("{{ intensity = [{first}, {last}], from = {from}, to = {to}, permanent = false }}"));
        let strips = case((0..STRIPS).map(strip).collect());
        let [ours, theirs] = [&live, &strips].map(|report| rows(report, "combinations", &[("place", "")]));
        let scale = column(&ours, "live").into_iter().fold(0.0, |most, stress| stress.abs().max(most));
        for (ours, theirs) in ours.iter().zip(&theirs) {
            let gain = (number(ours, "live").abs() - number(theirs, "live").abs()) / scale;
            prop_assert!((-1e-6..5e-3).contains(&gain), "{ours:?} {theirs:?}");
        }
        let ratio = figure(&live, "buckling factor") / figure(&strips, "buckling factor");
        prop_assert!((ratio - 1.0).abs() < 1e-3, "{ratio}");
    }
}
