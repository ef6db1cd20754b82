//! The least volume of a dam.

use tafeln::ErrorKind;
use tafeln::case::{Case, Model};

use super::values::{case, column, dam, summary};
use crate::support::{Scratch, example, records, texts};

/// The volume, if the dam is allowable.
fn allowable_volume(dam: &Case, crowns: &[f64]) -> Option<f64> {
    let set =
        |dam: Case, (&crown, level): (&f64, usize)| dam.set(&format!("level.{level}.thickness.crown"), crown).unwrap();
    let Model::Dam(dam) = crowns.iter().zip(1..).fold(dam.clone(), set).model().unwrap() else { panic!("no dam") };
    let summary = dam.solve().unwrap().summary;
    summary.volume.filter(|_| summary.utilisation.unwrap() <= 1.0)
}

#[test]
fn the_sized_dam_is_allowable_in_every_combination_and_no_level_can_be_thinner() {
    let given = case(&example("dam", &[]));
    let report = given.size("thickness.crown=2:40").unwrap().solve().unwrap();
    let crowns = column(&report, "sizing", "value");
    assert!(
        column(&report, "combinations", "utilisation").iter().all(|&used| used <= 1.0) && !report.exceeds_allowable()
    );
    assert_eq!(allowable_volume(&given, &crowns), Some(summary(&report, "volume")));
    assert!(crowns[5] > crowns[2] && crowns[5] > crowns[3], "{crowns:?}");
    for level in 0..6 {
        let governs = report.table("sizing").unwrap().text(level, "governs").unwrap();
        let mut thinner = crowns.clone();
        thinner[level] *= 0.99;
        if thinner[level] < 2.0 {
            assert_eq!(governs, "the least thickness of the range");
        } else {
            assert_eq!(allowable_volume(&given, &thinner), None, "level {level} of {crowns:?}");
            assert!(governs.contains(" face, full") || governs.contains(" face, empty"), "{governs}");
        }
    }
}

#[test]
fn no_dam_on_a_grid_of_three_levels_has_less_volume() {
    let level = |elevation: u32, chord: u32| {
        format!(
            "{{ elevation = {elevation}, axis = {{ shape = 'circle', chord = {chord}, phi_k = 50 }}, thickness.crown = 5 }}"
        )
    };
    let given = case(&format!(
        "kind = 'dam'\nconcrete = {{ modulus = 25000, unit_weight = 24 }}\nabutment.mu = 1\nwater.elevation = 50\n\
         allowable = {{ compression = 5, tension = 1.5 }}\nlevel = [{}, {}, {}]",
        level(50, 120),
        level(25, 80),
        level(0, 30)
    ));
    let volume = summary(&given.size("thickness.crown=1:20").unwrap().solve().unwrap(), "volume");
    let steps = || (0..12).map(|step| 20f64.powf(f64::from(step) / 11.0));
    let grid = steps().flat_map(|crest| steps().flat_map(move |middle| steps().map(move |foot| [crest, middle, foot])));
    let least = grid.filter_map(|crowns| allowable_volume(&given, &crowns)).reduce(f64::min).unwrap();
    assert!(volume <= least, "{volume} against {least}");
}

#[test]
fn the_whole_thickness_keeps_its_taper_and_the_written_case_is_the_sized_one() {
    let scratch = Scratch::with("dam.toml", dam("valley", "allowable = { compression = 8, tension = 2 }"));
    let sizing = records(
        &scratch.ok("solve dam.toml --size thickness --format csv -o sized.toml -o sized.csv --table rings").stdout,
    );
    assert_eq!(scratch.ok("solve sized.toml --table rings --format csv").stdout, scratch.read("sized.csv"));
    let sizes = |name| texts(&sizing, name)[2].parse::<f64>().unwrap();
    assert!((sizes("d_springing [m]") / sizes("d_crown [m]") - 14.5 / 12.0).abs() < 1e-6);
}

#[test]
fn limits_that_no_dam_meets_are_said_to_be_so() {
    let error = case(&dam("gorge", "allowable = { compression = 0.1 }")).size("thickness.crown").unwrap_err();
    assert!(error.kind() == ErrorKind::Unmet && error.to_string().contains("The nearest is"), "{error}");
}
