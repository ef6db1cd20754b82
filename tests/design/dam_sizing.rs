//! The least volume of a dam.

use tafeln::ErrorKind;

use super::values::{assert_near, case, column, summary};
use crate::support::solved;

/// A dam of 50 m in a valley with straight flanks, with a level of each thickness.
fn dam(crowns: &[f64], allowable: &str) -> String {
    let level = |(index, crown): (usize, &f64)| {
        let depth = index as f64 / (crowns.len() - 1) as f64;
        let (elevation, radius) = (50.0 - 50.0 * depth, 80.0 - 45.0 * depth);
        format!(
            "[[level]]\nelevation = {elevation}\naxis.radius = {radius}\nthickness = {{ law = 'rolin', crown = {crown}, springing = {} }}\n",
            1.25 * crown
        )
    };
    let head = "kind = 'dam'\nconcrete = { modulus = 25000, unit_weight = 24 }\nabutment.mu = 1\nwater.elevation = 50\n\
        valley = [[-60, 50], [-15, 0], [15, 0], [60, 50]]";
    format!("{head}\nallowable = {{ {allowable} }}\n{}", crowns.iter().enumerate().map(level).collect::<String>())
}

#[test]
fn the_sized_dam_is_at_its_limit_and_stays_there_with_twice_the_levels() {
    const LIMITS: &str = "compression = 4, tension = 1.5";
    let report = case(&dam(&[5.0; 3], LIMITS)).size("thickness=2:30").unwrap().solve().unwrap();
    let (crowns, used) = (column(&report, "rings", "d_crown"), summary(&report, "utilisation"));
    assert!((0.99..=1.0).contains(&used) && crowns[0] >= 2.0 && crowns.is_sorted(), "{used} {crowns:?}");
    assert_near(column(&report, "rings", "d_springing")[1], 1.25 * crowns[1], 1e-6);
    let [top, middle, foot] = crowns[..] else { panic!() };
    let doubled = [top, (3.0 * top + 6.0 * middle - foot) / 8.0, middle, (3.0 * foot + 6.0 * middle - top) / 8.0, foot];
    assert_near(summary(&solved(&dam(&doubled, LIMITS)), "utilisation"), used, 0.02);
    for thinner in [[top, 0.95 * middle, foot], [top, middle, 0.95 * foot]] {
        assert!(solved(&dam(&thinner, LIMITS)).exceeds_allowable(), "{thinner:?}");
    }
}

#[test]
fn a_dam_that_stress_would_let_be_thin_is_sized_against_buckling() {
    let report = case(&dam(&[3.0; 2], "compression = 100, tension = 100, buckling = 40"))
        .size("thickness=1.5:6")
        .unwrap()
        .solve()
        .unwrap();
    assert!((40.0..40.5).contains(&summary(&report, "buckling factor")), "{}", summary(&report, "buckling factor"));
}

#[test]
fn sizing_needs_a_least_thickness_and_says_if_no_dam_meets_the_limits() {
    let given = case(&dam(&[5.0; 2], "compression = 0.1"));
    assert!(given.size("thickness").unwrap_err().to_string().contains("the least thickness that can be built"));
    let error = given.size("thickness=8:9").unwrap_err();
    assert!(error.kind() == ErrorKind::Unmet && error.to_string().contains("The nearest is"), "{error}");
}
