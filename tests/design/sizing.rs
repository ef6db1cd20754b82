//! `allowable` and `--size` on one key.

use super::values::{RING, assert_near, case, column, summary};
use crate::support::{Scratch, eval, example, number, records};

/// The extreme stresses of the ring of 100 m and 50° under 0.3 MPa, from the catalogue.
fn stresses(thickness: f64, phi_k: f64) -> [f64; 2] {
    let point = [("phi_k", phi_k), ("d_over_r", thickness / 100.0), ("mu", 1.0)];
    ["0.3 * circle.water.sigma_max", "-0.3 * circle.water.sigma_min"].map(|formula| eval(formula, &point))
}

#[test]
fn the_utilisation_is_in_the_summary_and_past_it_the_status_is_1() {
    let scratch = Scratch::with("ring.toml", RING);
    let [compression, _] = stresses(10.0, 50.0);
    for (limit, status) in [(compression * 1.001, 0), (compression * 0.999, 1)] {
        let run = scratch.run(&format!(
            "solve ring.toml --set allowable.compression={limit} --table summary --format csv -o ring.svg"
        ));
        assert_eq!((run.status, run.stderr.contains("not met")), (status, status == 1), "{run:?}");
        assert_near(number(records(&run.stdout).last().unwrap(), "value"), compression / limit, 1e-8);
        assert!(scratch.read("ring.svg").contains("Allowable"));
    }
    assert_eq!(scratch.run("solve ring.toml --set allowable.tension=0 --set axis.phi_k=25").status, 1);
    assert_eq!(scratch.run("solve ring.toml --set allowable.tension=0 --set axis.phi_k=80").status, 0);
    scratch
        .refused("solve ring.toml --set allowable.tension=-1", &["`allowable.tension` cannot be -1", "without a sign"]);
    scratch.refused("solve ring.toml --size thickness.crown", &["`allowable` is missing"]);
}

#[test]
fn the_least_thickness_is_the_first_that_a_fine_scan_of_the_catalogue_allows() {
    // With little tension allowed, a thin ring passes, a thicker one fails, and a very thick one passes again.
    for (phi_k, compression, tension) in
        [(50.0, 7.0, 1.0), (50.0, 7.0, 0.0), (40.0, 6.0, 0.3), (30.0, 5.0, 0.5), (45.0, 5.6, 0.1)]
    {
        let text = format!("allowable = {{ compression = {compression}, tension = {tension} }}\n{RING}");
        let sized = case(&text).set("axis.phi_k", phi_k).unwrap().size("thickness.crown").unwrap().solve().unwrap();
        let is_allowed =
            |&thickness: &f64| matches!(stresses(thickness, phi_k), [c, t] if c <= compression && t <= tension);
        let first = std::iter::successors(Some(2.0), |thickness| Some(thickness * 1.001)).find(is_allowed).unwrap();
        let found = column(&sized, "sizing", "value")[0];
        assert_near(found, first, 1e-3);
        assert!(!sized.exceeds_allowable() && column(&sized, "sections", "d")[0] == found);
    }
}

#[test]
fn a_ratio_keeps_the_taper_and_a_springing_stays() {
    let ring = |thickness: &str| case(&format!("allowable.compression = 4\n{}", RING.replace("crown = 10", thickness)));
    let sized = ring("law = 'perkins', ratio = 1.5").size("thickness.crown").unwrap().solve().unwrap();
    let depths = column(&sized, "sections", "d");
    assert_near(depths[0] / depths[4], 1.5, 1e-12);
    assert!((0.9999..=1.0).contains(&summary(&sized, "utilisation")));
    let fixed = ring("law = 'perkins', crown = 5, springing = 6");
    let error = fixed.size("thickness.crown").unwrap_err().to_string();
    assert!(error.contains("no value of `thickness.crown` meets") && error.contains("`ratio`"), "{error}");
    let sized = fixed.set("thickness.springing", 30.0).unwrap().size("thickness.crown").unwrap().solve().unwrap();
    assert_near(column(&sized, "sections", "d")[0], 30.0, 1e-12);
    assert!((0.9999..=1.0).contains(&summary(&sized, "utilisation")));
}

#[test]
fn nothing_that_meets_the_limits_is_said_and_writes_nothing() {
    let scratch = Scratch::with("ring.toml", format!("allowable.compression = 0.1\n{RING}"));
    let run = scratch.run("solve ring.toml --size thickness.crown -o sized.toml");
    assert!(
        run.status == 1 && run.stdout.is_empty() && run.stderr.contains("no value of `thickness.crown` meets"),
        "{run:?}"
    );
    assert!(!scratch.path("sized.toml").exists());
    scratch.refused("solve ring.toml --size thickness.crwon", &["did you mean `crown`"]);
    scratch.refused("solve ring.toml --size thickness.crown=5", &["no range"]);
    scratch
        .refused("solve ring.toml --set allowable.compression=7 --size thickness.crown -o ring.toml", &["is an input"]);
}

#[test]
fn a_bridge_and_a_truss_are_sized_too() {
    let bridge = "kind = 'bridge'\nallowable = { compression = 10, tension = 2 }\n\
        concrete = { modulus = 30000, unit_weight = 0 }\n\
        axis = { shape = 'parabola', span = 8, rise = 2 }\nsection = { depth = 1, width = 2 }\n\
        load = [{ intensity = 1000 }]\ntheory = { bar = 'straight', normal_force = false, shear_factor = 0 }";
    // The parabola is the line of thrust, so the springing carries √(H² + A²) without a moment.
    let depth = column(&case(bridge).size("section.depth").unwrap().solve().unwrap(), "sizing", "value")[0];
    assert_near(depth, 4000f64.hypot(4000.0) / 2.0 / 1e4, 1e-4);
    let truss = case(&example("centring", &[])).size("members.u1.area").unwrap().solve().unwrap();
    // Gaber 1914, Liste 37, has 7.3 t in it.
    assert_near(column(&truss, "sizing", "value")[0], 1.5 * 7.3 / 800.0, 0.01);
}
