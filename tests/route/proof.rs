//! A simulated user works rings from the SVGs of the family `design` alone.
//!
//! The truth is the solver's, which integrates the virtual work of the pressure on the face and uses none of the form's
//! functions or formulas. tests/rings holds it to reference values from outside.

use std::sync::LazyLock;

use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use rayon::prelude::*;
use tafeln::sheet::Sheet;
use tafeln::{Grid, Table};

use super::calculator::Values;
use super::chart_reader::PrintedChart;
use super::family::{CHARTS, FAMILY};
use super::form_reader::PrintedForm;
use crate::support::svg::Drawing;

/// The most that the ruler is laid wrongly along x, and the most that it is read wrongly along y, in millimetres.
const SLIP: f64 = 0.2;
const LOADS: [&str; 3] = ["water", "heat", "gradient"];
/// As the form prints them, and as the catalogue names them.
const RESULTS: [(&str, &str); 5] = [
    ("σS,W", "sigma_crown_water"),
    ("σS,L", "sigma_crown_air"),
    ("σK,W", "sigma_springing_water"),
    ("σK,L", "sigma_springing_air"),
    ("δS", "deflection"),
];
const PARAMETERS: [&str; 4] = ["phi_k", "ds_over_dk", "d_over_r", "mu"];
const RANGES: [[f64; 2]; 4] = [[20.0, 70.0], [0.3, 1.0], [0.025, 0.3], [0.0, 2.0]];

/// The dimensions. Each temperature has E·α_t·t = 1 MPa, as the water has p.
const RADIUS: f64 = 80.0;
const MODULUS: f64 = 20_000.0;
const KELVIN: f64 = 5.0;

type Ring = [f64; 4];
/// [`RESULTS`] under each of [`LOADS`], in the catalogue's units.
type Results = [[f64; 5]; 3];
/// For each load: the error of the stresses, and that of the movement, in per cent.
type Errors = [[f64; 2]; 3];

struct Atlas {
    form: PrintedForm,
    charts: Vec<PrintedChart>,
}

static ATLAS: LazyLock<Atlas> = LazyLock::new(|| {
    let chart = |(number, svg): (usize, &String)| {
        let drawing = Drawing::read(svg);
        assert!(drawing.text().contains(&format!("Chart {number}\nf{number}\n")));
        PrintedChart::read(&drawing)
    };
    Atlas { form: PrintedForm::read(&FAMILY.blank_form), charts: (1..).zip(&FAMILY.charts).map(chart).collect() }
});

/// Works `ring` with one slip for each chart.
fn by_hand(ring: Ring, slips: &[[f64; 2]; CHARTS]) -> Results {
    worked(ring, |number, known| {
        let chart = &ATLAS.charts[number - 1];
        let x = known[if chart.x_caption.starts_with("φK") { "φK" } else { "ρ" }];
        chart.value(x, known["ρ"], slips[number - 1])
    })
}

/// `read` gives each of the nine readings, by its number.
fn worked([phi_k, ratio, d_over_r, mu]: Ring, read: impl Fn(usize, &Values) -> f64) -> Results {
    let crown = d_over_r * RADIUS;
    let ring = [("r", RADIUS), ("φK", phi_k), ("dS", crown), ("dK", crown / ratio), ("E", MODULUS), ("μ", mu)];
    let loads = [("p", 1.0), ("αt", 1.0 / (MODULUS * KELVIN)), ("t", KELVIN), ("Δt", KELVIN)];
    let rock = [("k1", 5.075), ("k2", 1.556), ("k3", 1.785)];
    let given: Values =
        ring.into_iter().chain(loads).chain(rock).map(|(symbol, value)| (symbol.into(), value)).collect();
    let unit = |symbol: &str| if symbol == "δS" { 1000.0 * RADIUS / MODULUS } else { 1.0 };
    ATLAS.form.work(&given, read).map(|values| RESULTS.map(|(symbol, _)| values[symbol] / unit(symbol)))
}

fn truths(rings: &[Ring]) -> Vec<Results> {
    let names = LOADS.iter().flat_map(|load| RESULTS.map(|(_, result)| format!("perkins.{load}.{result}")));
    let columns = (0..4).map(|index| (PARAMETERS[index], rings.iter().map(|ring| ring[index]).collect()));
    let table = Table::new(names.map(|name| name.parse().unwrap()).collect(), Grid::from_columns(columns).unwrap());
    let results = |row: tafeln::Row| [0, 1, 2].map(|load| [0, 1, 2, 3, 4].map(|at| row.values[5 * load + at].unwrap()));
    table.unwrap().rows().map(results).collect()
}

fn differences(one: &Results, other: &Results) -> Results {
    [0, 1, 2].map(|load| [0, 1, 2, 3, 4].map(|at| (one[load][at] - other[load][at]).abs()))
}

/// Stresses count against the largest of their load, and a movement against itself. That of a gradient passes through
/// zero, so it counts against the movement under a uniform warming of as many kelvins.
fn in_per_cent(misses: &Results, truth: &Results) -> Errors {
    let largest = |results: &[f64; 5]| results[..4].iter().fold(0.0, |most, stress| stress.abs().max(most));
    [0, 1, 2].map(|load| {
        [largest(&misses[load]) / largest(&truth[load]), misses[load][4] / truth[load.min(1)][4].abs()]
            .map(|share| 100.0 * share)
    })
}

/// The largest of each error, which is also printed.
fn largest_errors(title: &str, errors: &[Errors]) -> Errors {
    let worst = |load: usize, kind: usize| errors.iter().map(|ring| ring[load][kind]).max_by(f64::total_cmp).unwrap();
    for (load, name) in LOADS.iter().enumerate() {
        println!("{title}, {name}: stresses {:.2} %, movement {:.2} %", worst(load, 0), worst(load, 1));
    }
    [0, 1, 2].map(|load| [worst(load, 0), worst(load, 1)])
}

#[test]
fn a_thousand_rings_come_within_one_per_cent() {
    let mut rng = StdRng::seed_from_u64(1959);
    let rings: Vec<Ring> = (0..1000).map(|_| RANGES.map(|[low, high]| rng.random_range(low..=high))).collect();
    let errors = rings.iter().zip(truths(&rings)).map(|(&ring, truth)| {
        let slips = [[(); 2]; CHARTS].map(|slip| slip.map(|()| rng.random_range(-SLIP..=SLIP)));
        in_per_cent(&differences(&by_hand(ring, &slips), &truth), &truth)
    });
    assert!(largest_errors("1000 rings", &errors.collect::<Vec<_>>()).as_flattened().iter().all(|&error| error < 1.0));
}

#[test]
fn the_short_formulas_give_the_same_rings_within_one_per_cent() {
    let sheet = Sheet::built_in("design/formulas").unwrap();
    assert_eq!(sheet.render().unwrap().svg().len(), 1);
    let formulas = sheet.short_formulas().unwrap();
    let mut rng = StdRng::seed_from_u64(1959);
    let corners = (0..16).map(|code: usize| [0, 1, 2, 3].map(|at| RANGES[at][code >> at & 1]));
    let rings: Vec<Ring> =
        (0..1000).map(|_| RANGES.map(|[low, high]| rng.random_range(low..=high))).chain(corners).collect();
    let read = |number: usize, known: &Values| {
        let point = [("phi_k", known["φK"]), ("ds_over_dk", known["ρ"])];
        // The first reading does not depend on the angle.
        formulas[number - 1].formula().eval(&point[usize::from(number == 1)..]).unwrap()
    };
    let errors = rings
        .iter()
        .zip(truths(&rings))
        .map(|(&ring, truth)| in_per_cent(&differences(&worked(ring, read), &truth), &truth));
    assert!(largest_errors("formulas", &errors.collect::<Vec<_>>()).as_flattened().iter().all(|&error| error < 1.0));
}

/// Each result gets the nine slips that harm it most, at the corners, edges and middle of the ranges.
#[test]
fn the_promise_of_the_form_holds_for_extreme_rings_and_the_worst_slips() {
    let level = |index: usize, at: usize| RANGES[at][0] + (RANGES[at][1] - RANGES[at][0]) * (index % 3) as f64 / 2.0;
    let rings: Vec<Ring> = (0..81).map(|code| [0, 1, 2, 3].map(|at| level(code / 3usize.pow(at as u32), at))).collect();
    let worst = |(&ring, truth): (&Ring, Results)| {
        let careful = by_hand(ring, &[[0.0; 2]; CHARTS]);
        let mut misses = differences(&careful, &truth);
        for chart in 0..CHARTS {
            let effects = [[SLIP, SLIP], [SLIP, -SLIP], [-SLIP, SLIP], [-SLIP, -SLIP]].map(|slip| {
                let mut slips = [[0.0; 2]; CHARTS];
                slips[chart] = slip;
                differences(&by_hand(ring, &slips), &careful)
            });
            for (at, miss) in misses.as_flattened_mut().iter_mut().enumerate() {
                *miss += effects.iter().map(|effect| effect.as_flattened()[at]).fold(0.0, f64::max);
            }
        }
        in_per_cent(&misses, &truth)
    };
    // The charts are read before the threads need them.
    LazyLock::force(&ATLAS);
    let errors: Vec<Errors> = rings.par_iter().zip(truths(&rings)).map(worst).collect();
    // The form promises nothing for the movement under a gradient, which is a small difference in a thin ring.
    let [water, heat, [gradient_stresses, _]] = largest_errors("worst slips", &errors);
    assert!(water.into_iter().chain(heat).chain([gradient_stresses]).all(|error| error < 1.0));
}
