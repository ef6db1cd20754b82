//! The complete method, against solid models and closed forms.

use std::collections::HashMap;

use nalgebra::Vector3;
use tafeln::case::{DamCase, DamContact, DamResults, Model};

use super::values::{CROWN, assert_near, case, column, dam, difference, summary};
use crate::support::{Scratch, data, number, solved};

fn model(text: &str) -> DamCase {
    let Model::Dam(dam) = case(text).model().unwrap() else { panic!("no dam") };
    *dam
}

/// The force and the moment on all the rock, under each combination.
fn totals(results: &DamResults) -> Vec<[Vector3<f64>; 2]> {
    let whole =
        results.thrusts.combinations.iter().flat_map(|each| &each.rows).filter(|row| row.contact == DamContact::Whole);
    whole.map(|row| [row.force.into(), row.moment.into()]).collect()
}

#[test]
fn the_faces_are_those_of_a_solid_model_under_every_load() {
    for name in ["dome", "skew", "real-235m", "loads"] {
        let (report, solid) = (solved(&dam(name, "")), data(&format!("dams/{name}.solid.csv")));
        let (elevations, places) = (column(&report, "faces", "elevation"), column(&report, "faces", "at"));
        assert_eq!(elevations, solid.iter().map(|row| number(row, "elevation")).collect::<Vec<_>>());
        let (crest, foot) = (elevations[0], elevations[elevations.len() - 1]);
        let stresses: Vec<&String> = solid[0].keys().filter(|name| name.starts_with("sigma")).collect();
        let is_corner = |row: usize| places[row].abs() == 1.0 && [crest, foot].contains(&elevations[row]);
        for row in 0..solid.len() {
            let own =
                || (0..solid.len()).filter(|&other| solid[other].get("combination") == solid[row].get("combination"));
            let miss = |name: &str| {
                (report.table("faces").unwrap().number(row, name).unwrap() - number(&solid[row], name)).abs()
            };
            let movement = own().map(|row| number(&solid[row], "radial").abs()).fold(0.0, f64::max);
            assert!(miss("radial") < 0.02 * movement, "{name}: {:?}", solid[row]);
            let sizes =
                own().filter(|&row| !is_corner(row)).flat_map(|row| stresses.iter().map(move |name| (row, name)));
            let peak = sizes.map(|(row, name)| number(&solid[row], name).abs()).fold(0.0, f64::max);
            let allowed = if places[row].abs() == 1.0 || elevations[row] == foot { 0.12 } else { 0.05 };
            assert!(
                is_corner(row) || stresses.iter().all(|name| miss(name) < allowed * peak),
                "{name}: {:?}",
                solid[row]
            );
        }
    }
}

#[test]
fn the_verdict_of_the_crown_method_is_that_of_the_complete_one() {
    let report = solved(&dam("real-235m", &format!("{CROWN}\nallowable = {{ compression = 8, tension = 6 }}")));
    // The solid model has 7.6 MPa at its levels.
    assert!(summary(&report, "largest stress") > 27.0 && !report.exceeds_allowable());
    assert_near(summary(&report, "utilisation"), 7.6 / 8.0, 0.03);
    let table = report.table("deviation").unwrap();
    assert!(table.number(table.row("largest stress").unwrap(), "deviation").unwrap() > 250.0);
    assert!(report.notes().any(|note| note.starts_with("warning: the crown method misses")));
}

#[test]
fn the_extremes_stay_on_a_finer_mesh_where_a_corner_is_singular() {
    // Cooling on rigid rock pulls hardest at the ends of the crest.
    let [coarse, fine] = [1, 2].map(|fineness| {
        model(&wall(
            20.0,
            4.0,
            "t = -10",
            &format!("fineness = {fineness}\nconcrete = {{ modulus = 25000, expansion = 1e-5 }}"),
        ))
    });
    let [coarse, fine] = [coarse, fine].map(|dam| dam.solve().unwrap().summary.tension);
    assert_near(coarse.size, fine.size, 0.02);
}

#[test]
fn a_ledge_between_two_close_levels_is_doubted() {
    let ledge = "[[level]]\nelevation = -0.1\nwater_face = 5\naxis = { shape = 'circle', radius = 50, phi_k = 60 }\nthickness.crown = 4";
    let report = solved(&(wall(20.0, 4.0, "", "concrete.modulus = 25000\nwater.elevation = 20") + ledge));
    assert!(report.notes().any(|note| note.contains("more abruptly than the mesh can follow")));
}

const RADIUS: f64 = 50.0;

/// A cylinder of 120° with this `height` and `depth`. `level` goes into both levels.
fn wall(height: f64, depth: f64, level: &str, head: &str) -> String {
    let ring =
        format!("axis = {{ shape = 'circle', radius = {RADIUS}, phi_k = 60 }}\nthickness.crown = {depth}\n{level}");
    format!("kind = 'dam'\n{head}\n[[level]]\nelevation = {height}\n{ring}\n[[level]]\nelevation = 0\n{ring}\n")
}

#[test]
fn the_thrusts_balance_each_load_on_a_cylinder() {
    let head = "concrete = { modulus = 25000, unit_weight = 24 }\nabutment.mu = 1\n\
        water = { elevation = 37, unit_weight = 10, tailwater = 9 }\nsilt = { elevation = 13, unit_weight = 4 }\n\
        ice.force = 200\nuplift.share = 0.4\nearthquake.acceleration = 0.1\n\
        combination = [{ name = 'weight', loads = {} }, { name = 'silt', loads = { silt = 1, weight = 0 } },\
          { name = 'water', loads = { water = 1, weight = 0 } }, { name = 'ice', loads = { water = 1, ice = 1, weight = 0 } },\
          { name = 'quake', loads = { water = 1, earthquake = 1, weight = 0 } },\
          { name = 'uplift', loads = { water = 1, uplift = 1, weight = 0 } }]";
    let [weight, silt, water, ice, quake, uplift] = totals(&model(&wall(40.0, 6.0, "", head)).solve_all().unwrap())[..]
    else {
        panic!()
    };
    let (sin, angle) = (60f64.to_radians().sin(), 120f64.to_radians());
    let (wet, dry, plan) = (2.0 * 53.0 * sin, 2.0 * 47.0 * sin, 6.0 * RADIUS * angle);
    let centroid = (53f64.powi(3) - 47f64.powi(3)) / 3.0 * 2.0 * sin / plan - 53.0;
    let westergaard = 7.0 / 12.0 * 0.1 * 10.0 * 37.0 * 37.0 * wet;
    // ∫ p·r dr under the foot, and the mean pressure times the area of a flank.
    let under_foot = 90.0 * plan + 0.4 * 280.0 * (plan / 2.0 + 3.0 * angle);
    let on_flank = 6.0 * (5.0 * 81.0 + 0.2 * 5.0 * (37.0 * 37.0 - 81.0));
    for (found, expected) in [
        (weight[0].z, -24.0 * 40.0 * plan),
        (weight[1].x, -24.0 * 40.0 * plan * centroid),
        (silt[0].y, -2.0 * 169.0 * wet),
        (water[0].y, -5.0 * (37.0 * 37.0 * wet - 81.0 * dry)),
        (water[1].x, 10.0 / 6.0 * (37f64.powi(3) * wet - 729.0 * dry)),
        (ice[0].y - water[0].y, -200.0 * wet),
        (ice[1].x - water[1].x, 200.0 * wet * 37.0),
        (quake[0].y - water[0].y, -westergaard - 2.4 * 40.0 * plan),
        (quake[1].x - water[1].x, westergaard * 0.4 * 37.0 + 2.4 * 40.0 * plan * 20.0),
        (uplift[0].z, under_foot),
        (uplift[0].y - water[0].y, 2.0 * on_flank * sin),
    ] {
        assert_near(found, expected, 1e-5);
    }
}

#[test]
fn the_open_cantilevers_carry_their_weight_as_statics_has_it() {
    // With one centre for all rings the joints are plane, and two levels give both methods the same section.
    let text = "kind = 'dam'\nconcrete = { modulus = 25000, unit_weight = 24 }\nlevel = [\
        { elevation = 50, axis = { shape = 'circle', radius = 58.5, phi_k = 55 }, thickness.crown = 3 },\
        { elevation = 0, water_face = 4, axis = { shape = 'circle', radius = 58, phi_k = 20 }, thickness.crown = 12 }]";
    let [complete, crown] = ["", CROWN].map(|method| model(&format!("{method}\n{text}")).solve().unwrap());
    let [complete, crown] = [&complete, &crown].map(|results| results.combinations[0].rows[1]);
    // The crown method gives the stress on a level section, and the complete one that along the face.
    for (face, lean) in [(0, 4.0 / 50.0), (1, 5.0 / 50.0)] {
        assert_near(complete.cantilever[face], crown.cantilever[face] * (1.0 + lean * lean), 1e-4);
    }
    assert_eq!(complete.radial, 0.0);
}

#[test]
fn the_top_of_a_tall_wall_is_a_ring_that_carries_all_and_buckles_as_one() {
    let head = "concrete = { modulus = 25000, poisson = 0 }\nwater = { elevation = 1e6, unit_weight = 1e-5 }";
    // Shear in its surface braces a lower wall for many times its span.
    let results = model(&wall(9000.0, 0.5, "", head)).solve().unwrap();
    let crest = results.combinations[0].rows[0];
    assert_near(crest.ring_pressure, crest.pressure, 0.01);
    // The classical p = (k² − 1)·EJ/r³ of a clamped arch, with k·tan φ = tan kφ.
    let k =
        (4000..4500).map(|k| f64::from(k) / 1e3).find(|k| (k * 60f64.to_radians()).tan() > k * 3f64.sqrt()).unwrap();
    let critical = (k * k - 1.0) * 25e6 * 0.125 / 12.0 / RADIUS.powi(3);
    assert_near(results.summary.buckling_factor().unwrap(), critical / crest.pressure, 0.02);
}

#[test]
fn the_exported_body_is_closed_and_the_deck_has_a_step_for_each_state() {
    let scratch = Scratch::with("dam.toml", dam("loads", "title = \"one\\n*STEP\""));
    scratch.ok("solve dam.toml -o dam.stl -o dam.inp -o dam.json");
    let stl = scratch.read("dam.stl");
    let corners: Vec<&str> = stl.lines().filter_map(|line| line.strip_prefix("vertex ")).collect();
    let (mut edges, mut volume) = (HashMap::new(), 0.0);
    for &[a, b, c] in corners.as_chunks().0 {
        [[a, b], [b, c], [c, a]].into_iter().for_each(|edge| *edges.entry(edge).or_insert(0) += 1);
        let [a, b, c] =
            [a, b, c].map(|text| Vector3::from_iterator(text.split(' ').map(|x| x.parse::<f64>().unwrap())));
        volume += a.dot(&b.cross(&c)) / 6.0;
    }
    assert!(edges.iter().all(|(&[from, to], &count)| count == 1 && edges.get(&[to, from]) == Some(&1)));
    let json: serde_json::Value = scratch.read("dam.json").parse().unwrap();
    assert_near(volume, json["tables"]["summary"]["rows"][1]["value"].as_f64().unwrap(), 1e-3);
    assert_eq!(scratch.read("dam.inp").lines().filter(|&line| line == "*STEP").count(), 8);
    scratch.write("ring.toml", super::values::RING);
    scratch.refused("solve ring.toml -o ring.stl", &["only a single dam"]);
}

proptest::proptest! {
    #![proptest_config(crate::support::seeded(5))]

    /// A dam and its mirror image, with jagged flanks.
    #[test]
    fn a_mirrored_dam_has_mirrored_results_and_its_weight_reaches_the_rock(
        levels in proptest::collection::vec((25.0..45.0, 25.0..45.0, 4.0..9.0), 2..5),
        mu in 0.0..3.0,
    ) {
        let text = |[left, right]: [&str; 2]| {
            let level = |(index, (one, other, depth)): (usize, &(f64, f64, f64))| format!(
                "[[level]]\nelevation = {}\nwater_face = {index}\nthickness.crown = {depth}\n\
                 axis = {{ shape = 'circle', radius = {}, {left}.phi_k = {one}, {right}.phi_k = {other} }}\n",
                100 - 15 * index, 100 - 20 * index,
            );
            let head = format!("kind = 'dam'\nconcrete = {{ modulus = 25000, unit_weight = 24 }}\nabutment.{left}.mu = {mu}\n");
            head + "water.elevation = 97\ncombination = [{ name = 'full', loads.water = 1 }, { name = 'empty', loads = {} }]\n"
                + &levels.iter().enumerate().map(level).collect::<String>()
        };
        let [one, other] = [["left", "right"], ["right", "left"]].map(|sides| model(&text(sides)).solve_all().unwrap());
        let [stresses, mut mirrored] = [&one, &other].map(|results| results.faces.combinations[0].rows.iter().map(|row| row.air.min).collect::<Vec<_>>());
        mirrored.chunks_mut(9).for_each(<[f64]>::reverse);
        proptest::prop_assert!(difference(&stresses, &mirrored) < 2e-3);
        assert_near(totals(&one)[1][0].z, -24.0 * one.levels.summary.volume.unwrap(), 1e-3);
    }
}
