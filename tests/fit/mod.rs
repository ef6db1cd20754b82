//! Short formulas: their length, their error on points that the program never saw, and their sheets.

use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use tafeln::sheet::{FitOptions, Kind, Sheet};
use tafeln::{ErrorKind, Formula, Grid, Scope, Table};

use crate::nomograms::truth;
use crate::support::svg::Drawing;
use crate::support::{Scratch, number, records, simpson};

/// The numbers of a text, but for 1 and the exponents.
fn constants(text: &str) -> usize {
    let text = text.replace("e-", "e").replace("e+", "e");
    let words = text.split_inclusive(|c: char| !c.is_alphanumeric() && !"._".contains(c)).collect::<Vec<_>>();
    let value = |word: &str| word.trim_end_matches(|c: char| !c.is_alphanumeric()).parse::<f64>().ok();
    (0..words.len())
        .filter(|&at| value(words[at]).is_some_and(|own| own != 1.0) && (at == 0 || !words[at - 1].ends_with('^')))
        .count()
}

/// The greatest error of the printed lines at the corners and at seeded points, which are passed to `table` as they are.
fn measured(lines: &str, ranges: &[(&str, [f64; 2])], miss: impl Fn(f64, &[f64]) -> f64) -> f64 {
    let mut rng = StdRng::seed_from_u64(27);
    let mut share = |index: usize, side: usize| if index < 8 { (index >> side & 1) as f64 } else { rng.random() };
    let mut text = ranges.iter().map(|(name, _)| *name).collect::<Vec<_>>().join(",");
    for index in 0..2000 {
        let value = |(side, (_, [low, high])): (usize, &(&str, [f64; 2]))| {
            (low + share(index, side) * (high - low)).min(*high).to_string()
        };
        text += &format!("\n{}", ranges.iter().enumerate().map(value).collect::<Vec<_>>().join(","));
    }
    let quoted: Vec<String> = lines.lines().map(|line| format!("'{line}'")).collect();
    let table = records(&Scratch::with("at.csv", text).ok(&format!("table {} --at at.csv", quoted.join(" "))).stdout);
    let of_row = |row| {
        miss(
            number(row, lines.lines().next().unwrap()),
            &ranges.iter().map(|(name, _)| number(row, name)).collect::<Vec<_>>(),
        )
    };
    table.iter().map(of_row).max_by(f64::total_cmp).unwrap()
}

fn stated(stderr: &str) -> f64 {
    stderr.split_once("largest error: ").unwrap().1.split(' ').next().unwrap().parse().unwrap()
}

#[test]
fn the_functions_of_rings_take_no_more_constants_than_a_trial_found() {
    let ring = [("phi_k", [20.0, 70.0]), ("ds_over_dk", [0.3, 1.0])];
    let ellipse = [("theta_k", [10.0, 90.0]), ("alpha", [0.0, 70.0])];
    for (function, ranges, most) in
        [("perkins.B", ring, 7), ("perkins.Y", ring, 8), ("perkins.Z", ring, 9), ("ellipse.J1", ellipse, 7)]
    {
        let arguments = ranges.map(|(name, [low, high])| format!("{name}={low}:{high}")).join(" ");
        let run = Scratch::new().ok(&format!("fit {function} {arguments} --max-error 0.1%"));
        let exact = |point: &[f64]| {
            truth::value(function, &|name| Some(point[ranges.iter().position(|(own, _)| *own == name)?]))
        };
        let error = measured(&run.stdout, &ranges, |found, point| 100.0 * (found / exact(point) - 1.0).abs());
        assert!(
            0.8 * stated(&run.stderr) < error && error <= stated(&run.stderr) && stated(&run.stderr) <= 0.1,
            "{error}: {}",
            run.stderr
        );
        assert!(
            constants(&run.stdout) <= most && run.stderr.contains(&format!("{} constants", constants(&run.stdout))),
            "{}",
            run.stdout
        );
    }
}

#[test]
fn the_complete_elliptic_integrals_take_no_more_than_abramowitz_and_steguns() {
    let integral =
        |m: f64, power: f64| simpson(4000, 0.0, 90f64.to_radians(), |x| (1.0 - m * x.sin().powi(2)).powf(power));
    for (function, power, high, most_error, most) in
        [("ellipk", -0.5, 0.9999, 3e-5, 6), ("ellipe", 0.5, 0.9999, 4e-5, 4), ("ellipe", 0.5, 1.0, 4e-5, 4)]
    {
        let run = Scratch::new().ok(&format!("fit '{function}(m)' m=0:{high} --max-error {most_error}"));
        let error = measured(&run.stdout, &[("m", [0.0, high])], |found, m| (found - integral(m[0], power)).abs());
        assert!(
            error <= stated(&run.stderr) && stated(&run.stderr) <= most_error && constants(&run.stdout) <= most,
            "{}",
            run.stdout
        );
    }
}

#[test]
fn what_no_formula_can_follow_is_refused_with_its_place() {
    let scratch = Scratch::new();
    scratch.refused("fit '1/(u-3.3)' u=0:10", &["a pole at u = 3.3"]);
    scratch.refused("fit 'u-2' u=0:10", &["changes its sign near u=", "absolute"]);
    scratch.refused("fit 'sqrt(u-1)' u=0:10", &["no value"]);
    scratch.refused("fit 'u*v*w*x' u=1:2 v=1:2 w=1:2 x=1:2", &["1 to 3"]);
    scratch.refused("fit u u=1:2 --max-error 1e-15", &["too small"]);
    for (formula, place) in
        [("1+abs(u-3.3)", "u = 3.3"), ("if(u<4,1,2)", "u = 4, where it jumps"), ("1+if(4<u<4.000001,1,0)", "u = 4")]
    {
        let run = scratch.run(&format!("fit '{formula}' u=0:10 --max-error 1e-7"));
        assert!(run.status == 1 && run.stdout.is_empty() && run.stderr.contains("the best reaches"), "{}", run.stderr);
        assert!(run.stderr.contains(&format!("split the range at {place}")), "{}", run.stderr);
    }
}

#[test]
fn a_formula_is_written_for_other_programs() {
    let written = |notation: &str| {
        Scratch::new()
            .ok(&format!("fit '2.5*sin(lambda)/(1+v^2)' lambda=5:85 v=0:1 --max-error 1e-6% --as {notation}"))
            .stdout
    };
    assert_eq!(written("excel"), "=2.5*SIN((A2)*PI()/180)/(1+B2^2)\n");
    assert_eq!(written("excel --dialect excel-de"), "=2,5*SIN((A2)*PI()/180)/(1+B2^2)\n");
    assert!(
        written("python")
            .ends_with("def f(lambda_, v):\n    return 2.5 * math.sin(math.radians(lambda_)) / (1 + v**2)\n")
    );
    assert_eq!(written("tex"), "\\frac{2.5\\,\\sin\\left(\\mathit{lambda}\\right)}{1 + {v}^{2}}\n");
}

#[test]
fn a_saved_formula_is_measured_again_and_shown_with_its_map() {
    let scratch = Scratch::new();
    scratch.ok("fit 'ln(1+u*v)' u=1:2 v=1:3 --max-error 0.5% --save own.toml -o own.svg");
    scratch.ok("build own.toml");
    let drawing = Drawing::read(&scratch.read("output/own.svg"));
    drawing.assert_labels_are_clear("own");
    assert!(
        drawing.paths("contour").count() > 3
            && drawing.text().contains("u = 1 … 2")
            && drawing.text().contains("Check: u = ")
    );
    scratch.write("own.toml", scratch.read("own.toml").replace("1:3", "1:30"));
    scratch.refused("build own.toml", &["own.toml:", "misses", "leave out `formulas`"]);
    let with_pole = "function = 'u'\nparameters.u = '1:2'\n[fit]\nformulas = ['u+1e-9/(u-1.3137)']";
    assert!(with_pole.parse::<Sheet>().unwrap().render().unwrap_err().to_string().contains("pole"));
}

proptest::proptest! {
    #![proptest_config(crate::support::seeded(6))]

    /// A bump of any width and height on a smooth curve: a formula either follows it, or there is none.
    #[test]
    fn no_hidden_bump_passes(place in 1.1..2.9f64, width in -7.0..-1.0, height in -3.5..-1.5, rate in 0.2..1.5f64) {
        let (width, height) = (10f64.powf(width), 10f64.powf(height));
        let function = Scope::new().formula(&format!("sqrt(1+{rate}*u^3)+{height}*exp(-((u-{place})/{width})^2)")).unwrap();
        let sheet = Sheet::new([function], Kind::Fit(FitOptions::new().max_error(1e-3))).span("u", 1.0, 3.0).unwrap();
        match sheet.short_formulas() {
            Err(error) => proptest::prop_assert!(error.kind() == ErrorKind::Unmet && height > 1e-3, "{error}"),
            Ok(found) => {
                let near = (-300..=300).map(|step| (place + width * f64::from(step) / 100.0).clamp(1.0, 3.0));
                let places: Vec<f64> = near.chain((0..=500).map(|step| 1.0 + f64::from(step) / 250.0)).collect();
                let formulas: Vec<Formula> = vec![found[0].formula().clone()];
                for (row, u) in Table::new(formulas, Grid::from_columns([("u", places.clone())]).unwrap()).unwrap().rows().zip(places) {
                    let truth = (1.0 + rate * u.powi(3)).sqrt() + height * (-((u - place) / width).powi(2)).exp();
                    proptest::prop_assert!((row.values[0].unwrap() - truth).abs() <= 1.001 * found[0].error() && found[0].error() <= 1e-3);
                }
            }
        }
    }
}
