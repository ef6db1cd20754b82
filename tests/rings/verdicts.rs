//! A ring that passes stands: buckling, open joints, and limits for each combination.

use std::fs;

use tafeln::case::{Case, Report};

use crate::support::{Scratch, eval, example, repository, solved};

fn figure(report: &Report, quantity: &str) -> f64 {
    let summary = report.table("summary").unwrap();
    summary.number(summary.row(quantity).unwrap(), "value").unwrap_or(f64::INFINITY)
}

fn slender() -> String {
    fs::read_to_string(repository("tests/data/faults/ring-buckles.toml")).unwrap()
}

#[test]
fn a_thin_circle_buckles_at_the_classical_pressure() {
    for degrees in [15.0_f64, 30.0, 60.0, 90.0] {
        // p·r³/EJ = k² − 1, with k·tan φ = tan kφ between kφ = π and 3π/2.
        let angle = degrees.to_radians();
        let wave = (0..100).fold(4.5, |wave: f64, _| std::f64::consts::PI + (wave / angle * angle.tan()).atan());
        let classical = ((wave / angle).powi(2) - 1.0) * 1e-9 / 12.0;
        let found = eval("circle.water.buckling", &[("phi_k", degrees), ("d_over_r", 1e-3), ("mu", 0.0)]);
        println!("{degrees}°: {:.1e}", found / classical - 1.0);
        assert!((found / classical - 1.0).abs() < 3e-3, "{degrees}°: {found} for {classical}");
    }
}

#[test]
fn a_ring_that_buckles_fails_and_sizing_avoids_it() {
    let report = solved(&slender().replace("crown = 3", "crown = 0.69").replace("allowable =", "# "));
    assert!((figure(&report, "buckling factor") - 0.4).abs() < 0.02 && report.exceeds_allowable());
    let report = slender().parse::<Case>().unwrap().size("thickness.crown").unwrap().solve().unwrap();
    assert!((10.0..10.01).contains(&figure(&report, "buckling factor")) && !report.exceeds_allowable());
    let scratch = Scratch::with("ring.toml", slender().replace("allowable =", "# "));
    assert_eq!(scratch.run("solve ring.toml --set thickness.crown=0.69,3").status, 1);
}

#[test]
fn a_ring_in_tension_has_no_buckling_factor_to_miss() {
    let report = solved(&slender().replace("p = 50", "p = -10"));
    assert!(figure(&report, "buckling factor").is_infinite() && !report.exceeds_allowable());
}

#[test]
fn the_sized_rings_of_the_sheets_have_the_factor_of_their_case() {
    let point = [("phi_k", 55.0), ("p_over_sigma", 0.02), ("mu", 1.0)];
    let case = slender().replace("p = 50", "p = 140").parse::<Case>().unwrap().set("abutment.mu", 1.0).unwrap();
    let report = case.set("thickness.crown", 150.0 * eval("circle.sized.thickness", &point)).unwrap().solve().unwrap();
    let factor = 25000.0 / 7.0 * eval("circle.sized.buckling", &point);
    assert!((factor / figure(&report, "buckling factor") - 1.0).abs() < 1e-3 && factor < 10.0);
    let scratch = Scratch::new();
    scratch.ok("build sizing/03-thickness --format svg --out .");
    let sheet = scratch.read("sizing/03-thickness.svg");
    assert!(sheet.contains("class=\"shade\"") && sheet.contains("E/σ = 3500"));
}

#[test]
fn without_a_tensile_strength_a_joint_is_judged_as_cracked() {
    let case = example("kettner-a", &[("format = 1", "allowable.compression = 30")]);
    let report = solved(&case);
    // A triangle of stress under N and M of the springing.
    let [d, moment, normal] = ["d", "M", "N"].map(|name| report.table("sections").unwrap().number(0, name).unwrap());
    let cracked = 2.0 * normal / (3.0 * (d / 2.0 - moment.abs() / normal)) / 10.0;
    let expected = if cracked > 0.0 { cracked / 30.0 } else { f64::INFINITY };
    assert!(figure(&report, "largest stress") < 30.0 && report.exceeds_allowable());
    assert!((expected.recip() - figure(&report, "utilisation").recip()).abs() < 1e-9);
    let mild = solved(&example("kettner-a", &[("format = 1", "allowable = { compression = 30, tension = 13 }")]));
    assert!(!mild.exceeds_allowable());
    let empty = solved(&example("ring", &[(", tension = 1.5", "")]));
    assert!(figure(&empty, "utilisation").is_infinite());
}

#[test]
fn a_combination_may_have_limits_of_its_own() {
    let own =
        |limits: &str| example("ring", &[("{ winter = 1 } }", &format!("{{ winter = 1 }}, allowable = {limits} }}"))]);
    let report = solved(&own("{ tension = 0.5 }"));
    let table = report.table("combinations").unwrap();
    let utilisation = |row| table.number(row, "utilisation").unwrap();
    assert!((utilisation(2) + table.number(2, "sigma_min").unwrap() / 0.5).abs() < 1e-12 && report.exceeds_allowable());
    assert!((utilisation(0) - table.number(0, "sigma_max").unwrap() / 7.0).abs() < 1e-12);
    let alone = solved(&own("{ tension = 5 }").replace("allowable = { compression = 7, tension = 1.5 }", ""));
    let verdict = alone.table("verdict").unwrap();
    assert!(verdict.text(3, "finding").unwrap().contains("the stresses under “full, winter”"));

    let scratch = Scratch::with("dam.toml", example("dam", &[]));
    assert_eq!(scratch.run("solve dam.toml").status, 1);
    scratch.ok("solve dam.toml --set 'combination.*.allowable.tension=3'");
    assert!(scratch.run("solve dam.toml --set allowable.buckling=1000").stderr.contains("(1000 required)"));
}
