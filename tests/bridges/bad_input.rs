//! A wrong case is refused with its key and line, and no case panics.

use proptest::prelude::*;
use tafeln::case::Case;

use crate::support::{Scratch, example, seeded};

/// Each row is a text of the example, what replaces it, and what the refusal says.
#[track_caller]
fn assert_refused(name: &str, faults: &[(&str, &str, &str)]) {
    let scratch = Scratch::new();
    for &(old, new, expected) in faults {
        scratch.write("arch.toml", example(name, &[(old, new)]));
        scratch.refused("solve arch.toml", &["arch.toml", expected]);
    }
}

#[test]
fn a_refusal_names_the_line() {
    let (scratch, text) = (Scratch::new(), example("railway-bridge", &[("x = 38.5", "x = 58.5")]));
    let line = 1 + text.lines().position(|line| line == "x = 58.5").unwrap();
    scratch.write("arch.toml", text);
    scratch.refused("solve arch.toml", &[&format!("arch.toml:{line}"), "`load.x` cannot be 58.5", "0 to 48"]);
}

#[test]
fn an_impossible_arch_is_refused() {
    assert_refused(
        "langenbrand",
        &[
            ("kind = \"bridge\"", "", "start the file with kind = \"bridge\""),
            ("radius = 38.8", "radius = -38.8", "`axis.radius` cannot be -38.8"),
            ("radius = 38.8", "radius = nan", "`axis.radius` cannot be NaN"),
            ("radius = 38.8", "radios = 38.8", "radius"),
            ("radius = 38.8", "radius = 38.8\nspan = 61", "`axis.span` says what `radius` says"),
            ("57.639gon", "157.639gon", "0.001° to 90°"),
            ("intrados_radius = 36.878", "intrados_radius = 3", "`section.depth` has no positive, finite value"),
            ("{ crown = 1.8, intrados_radius = 36.878 }", "80", "exceeds the diameter"),
            (
                "{ crown = 1.8, intrados_radius = 36.878 }",
                "{ x = [0, 30], values = [2, 1] }",
                "does not cover the span",
            ),
            ("{ crown = 1.8, intrados_radius = 36.878 }", "{ x = [0, 62], values = [2] }", "2 x but 1 values"),
            ("modulus = 100_000", "modulus_extrados = 100_000", "`concrete.modulus_intrados` is missing"),
            ("points = 16", "points = 2.5", "a whole number"),
            ("points = 16", "points = [0, 20, 10]", "`points` must rise"),
            ("points = 16", "points = 1e9", "--limit"),
        ],
    );
    assert_refused("hawranek", &[("depth = 6.68", "depth = 2", "`section.inertia` exceeds")]);
    assert_refused("ritter", &[("\"parabola\" # ASSUMED\nspan = 40", "\"circle\"\nspan = 7", "overhang")]);
}

#[test]
fn an_impossible_action_is_refused() {
    assert_refused(
        "railway-bridge",
        &[
            ("expansion = 1e-5", "", "`concrete.expansion` is missing"),
            ("expansion = 1e-5", "expansion = 10", "such as 1e-5"),
            ("cooling = 15", "cooling = -15", "`temperature.cooling` cannot be -15"),
            ("braking = 0.14", "braking = 14", "0 to 1"),
            ("spacings = [1.5, ", "spacings = [", "7 values for 9 axles"),
            ("from = 17", "from = 34", "less than `to`"),
            ("force = 1050", "", "has no size"),
            ("[33, 38.5", "[16, 38.5", "overlap"),
            ("steel_modulus = 210_000", "", "`concrete.steel_modulus` is missing"),
        ],
    );
    assert_refused(
        "hawranek",
        &[
            ("[temperature]", "[wind]\nintensity = 1\n[temperature]", "needs a solid section"),
            ("[concrete]", "[concrete]\ncreep = 1e-6", "needs a dead load"),
        ],
    );
    assert_refused("ritter", &[("n = 1.2", "n = 12", "0.5 to 4")]);
    assert_refused("centring", &[("lever = 2.5", "lever = 0", "`chords.lever` cannot be 0")]);
}

#[test]
fn segments_are_refused_where_they_have_no_meaning() {
    let scratch = Scratch::new();
    scratch.write("arch.toml", example("langenbrand", &[]));
    scratch.write("truss.toml", example("centring", &[]));
    scratch.refused("solve arch.toml --segments 1", &["2 or more"]);
    scratch.refused("solve arch.toml --segments 100000000", &["--limit"]);
    scratch.refused("solve truss.toml --segments 16", &["no segments"]);
}

#[test]
fn an_arch_with_tension_gets_a_note_in_place_of_ritters_check() {
    let scratch = Scratch::new();
    scratch.write("arch.toml", example("ritter", &[("intensity = 2.4", "intensity = 2.4\nto = 20")]));
    let run = scratch.ok("solve arch.toml --table power-law --format csv");
    assert!(run.stderr.contains("leaves the kern") && run.stdout.ends_with(",,,\n"), "{run:?}");
}

/// `text` with its `index`-th number, counted round and round, replaced.
fn with_number(text: &str, index: usize, number: &str) -> String {
    let text: String = text.lines().map(|line| line.split('#').next().unwrap().to_owned() + "\n").collect();
    let is_start =
        |&at: &usize| text[at..].starts_with(|c: char| c.is_ascii_digit()) && text[..at].ends_with([' ', '[']);
    let starts: Vec<usize> = text.char_indices().map(|(at, _)| at).filter(is_start).collect();
    let (before, rest) = text.split_at(starts[index % starts.len()]);
    format!("{before}{number}{}", rest.trim_start_matches(|c: char| c.is_ascii_digit() || "._e-".contains(c)))
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn any_number_anywhere_gives_a_result_or_a_refusal(
        name in prop::sample::select(&["langenbrand", "railway-bridge", "hawranek", "ritter", "centring"][..]),
        index in 0..1000usize,
        number in prop::sample::select(&["0", "-1", "1e-12", "1e-5", "0.3", "90", "1e5", "1e12", "1e300", "inf", "nan"][..]),
    ) {
        let text = with_number(&example(name, &[]), index, number);
        match text.parse::<Case>().and_then(|case| case.solve()) {
            Ok(report) => {
                let table = report.table("reactions").unwrap();
                prop_assert!((0..table.row_count()).all(|row| table.number(row, "H1").is_some()), "{text}");
            }
            Err(error) => prop_assert!(!error.to_string().is_empty()),
        }
    }
}
