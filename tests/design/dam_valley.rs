//! A dam whose rings end on a surveyed valley.

use super::values::{assert_near, column, difference};
use crate::support::{Scratch, records, solved, texts};

const HEAD: &str = "kind = 'dam'\nconcrete.modulus = 25000\nwater.elevation = 40\n";
const VALLEY: &str = "valley = [[-70, 50], [-20, 0], [10, 0], [50, 40]]\n";

fn levels(crest: &str, foot: &str) -> String {
    format!(
        "level = [{{ elevation = 40, axis = {{ {crest} }}, thickness.crown = 4 }}, {{ elevation = 0, axis = {{ {foot} }}, thickness.crown = 8 }}]"
    )
}

#[test]
fn rings_that_end_on_the_rock_are_those_with_the_same_ends_stated() {
    let stated = levels(
        "shape = 'parabola', left = { half_span = 60, rise = 22.5 }, right = { half_span = 50, rise = 15.625 }",
        &format!("shape = 'circle', radius = 40, left.phi_k = 30, right.phi_k = {}", 0.25f64.asin().to_degrees()),
    );
    let surveyed = levels("shape = 'parabola', radius = 80", "radius = 40");
    let [stated, surveyed] = [format!("{HEAD}{stated}"), format!("{HEAD}{VALLEY}{surveyed}")].map(|text| solved(&text));
    assert!(
        difference(&column(&surveyed, "faces", "sigma_max_air"), &column(&stated, "faces", "sigma_max_air")) < 1e-6
    );
}

#[test]
fn an_ellipse_and_a_basket_end_on_a_valley_from_a_file() {
    let rings = levels(
        "shape = 'ellipse', a = 100, b = 90",
        "shape = 'basket', arcs = [{ radius = 30, angle = 30 }, { radius = 60, angle = 1 }]",
    );
    let scratch = Scratch::with("dam.toml", format!("{HEAD}valley.file = 'rock.csv'\n{rings}"));
    scratch.write("rock.csv", "x [m];elevation [m]\n50;40\n10;0\n-20;0\n-70;50\n");
    let table = records(&scratch.ok("solve dam.toml --table rings --format csv").stdout);
    let chords: Vec<f64> = texts(&table, "chord [m]").iter().map(|text| text.parse().unwrap()).collect();
    let leg = |hypotenuse: f64, other: f64| (hypotenuse * hypotenuse - other * other).sqrt();
    assert_near(chords[0], 110f64.hypot(0.9 * (leg(100.0, 50.0) - leg(100.0, 60.0))), 1e-9);
    // On the left the second arc starts at x = 15, and its centre lies at x = −15.
    let left = leg(30.0, 15.0) - leg(60.0, 30.0) + leg(60.0, 35.0);
    assert_near(chords[1], 30f64.hypot(leg(30.0, 10.0) - left), 1e-9);
}

#[test]
fn a_ring_that_misses_the_rock_is_refused_and_a_hollow_between_two_is_told() {
    let scratch = Scratch::new();
    for (valley, crest, expected) in [
        (VALLEY, "radius = 55", "does not reach the rock, 60 m to the left"),
        (VALLEY, "shape = 'circle', radius = 100, phi_k = 31", "does not reach the rock, 60 m to the left"),
        ("valley = [[-70, 50], [-20, 0], [10, 0], [40, 30]]\n", "radius = 80", "lies above the valley's right end"),
        ("valley = [[-70, 50], [0, 0], [50, 40]]\n", "radius = 80", "puts the crown into the rock"),
        ("valley = [[10, 50], [60, 0], [90, 0], [130, 40]]\n", "radius = 80", "x from the crown"),
        ("valley = [[-70, 50], [10, 0], [-20, 0], [50, 40]]\n", "radius = 80", "turns back at x = -20"),
    ] {
        scratch.write("dam.toml", format!("{HEAD}{valley}{}", levels(crest, "radius = 40")));
        scratch.refused("solve dam.toml", &[expected]);
    }
    scratch.write(
        "dam.toml",
        format!(
            "{HEAD}{}{}",
            VALLEY.replace("[-20, 0]", "[-52, 20], [-20, 0]").replace("[-70, 50]", "[-60, 40]"),
            levels("radius = 80", "radius = 40")
        ),
    );
    assert!(scratch.ok("solve dam.toml").stderr.contains("at elevation 20 the dam ends 12 m short of the rock"));
    let hollow = VALLEY.replace("[10, 0]", "[0, -5], [10, 0]");
    scratch.write("dam.toml", format!("{HEAD}{hollow}{}", levels("radius = 80", "radius = 40")));
    assert!(scratch.ok("solve dam.toml").stderr.contains("the foot lies up to 5 m above the floor"));
}
