//! The calculation form, blank and worked.

use tafeln::sheet::Sheet;

use super::calculator::Values;
use super::family::FAMILY;
use super::form_reader::PrintedForm;
use crate::support::svg::Drawing;
use crate::support::{Scratch, records};

const RING: &str = "radius=110 phi_k=47 crown=12 springing=17 modulus=25000 mu=modulus/15000 expansion=1e-5 \
                    p=0.35 t=-6 delta_t=3";

fn pages(scratch: &Scratch, name: &str) -> [String; 2] {
    ["svg", "2.svg"].map(|ending| scratch.read(&format!("output/design/{name}.{ending}")))
}

fn numbers(page: &str) -> Vec<f64> {
    Drawing::read(page).labels("form-value").map(|label| label.number()).collect()
}

#[test]
fn the_worked_form_follows_from_the_blank_one_and_the_readings_on_the_charts() {
    let scratch = Scratch::new();
    scratch.ok("build design/form design/form-worked --format svg --lang de");
    let (blank, worked) = (pages(&scratch, "form"), pages(&scratch, "form-worked"));
    assert!(blank.iter().all(|page| numbers(page).is_empty()));
    let symbols = Drawing::read(&worked[0]).labels("form-step").map(|label| label.content.clone()).collect::<Vec<_>>();
    let given: Values = symbols.into_iter().zip(numbers(&worked[0])).collect();
    let dashed = |number: usize, known: &Values| {
        let drawing = Drawing::read(&FAMILY.charts[number - 1]);
        let caption = drawing.labels("title").find(|label| label.content.starts_with("Dashed")).unwrap();
        assert!(caption.content.contains(&format!("{:.2}", known["ρ"])));
        caption.number()
    };
    let loads = PrintedForm::read(&blank).work(&given, dashed);
    let results = ["MS", "NS", "MK", "NK", "QK", "σS,W", "σS,L", "σK,W", "σK,L", "δS"];
    let second = numbers(&worked[1]);
    for (symbol, row) in results.iter().zip(second[second.len() - 50..].chunks(5)) {
        let own = loads.each_ref().map(|values| values[*symbol]);
        assert!(own.iter().zip(row).all(|(own, printed)| (own / printed - 1.0).abs() < 1e-4), "{symbol}: {own:?}");
        assert!((own.iter().sum::<f64>() - row[3]).abs() < 1e-4 * own[0].abs(), "{symbol}");
    }
}

#[test]
fn a_form_for_your_own_ring_agrees_with_solve() {
    let case = "[concrete]\nmodulus = 25000\nexpansion = 1e-5\n[axis]\nshape = \"circle\"\nradius = 110\nphi_k = 47\n\
                [thickness]\nlaw = \"perkins\"\ncrown = 12\nspringing = 17\n[abutment]\nmodulus = 15000\n\
                [[load]]\ntype = \"water\"\np = 350\n[[load]]\ntype = \"heat\"\nt = -6\n\
                [[load]]\ntype = \"gradient\"\ndelta_t = 3\n";
    let scratch = Scratch::with("ring.toml", case);
    let sections = records(&scratch.ok("solve ring.toml --table sections --format csv").stdout);
    let solved = |at: f64, column: &str| {
        let row = sections.iter().find(|row| row["at"].parse() == Ok(at)).unwrap();
        row.iter().find(|(head, _)| head.split(' ').next() == Some(column)).unwrap().1.parse::<f64>().unwrap()
    };
    let stderr = scratch.ok(&format!("build design/form {RING} --format svg --lang de")).stderr;
    assert!(!stderr.contains("warning"), "{stderr}");
    let files = std::fs::read_dir(scratch.path("output/design")).unwrap().map(|entry| entry.unwrap().path());
    let second = files.into_iter().find(|path| path.to_string_lossy().ends_with(".2.svg")).unwrap();
    let printed = numbers(&std::fs::read_to_string(second).unwrap());
    let forces = [(0.0, "M"), (0.0, "N"), (1.0, "M"), (1.0, "N"), (1.0, "Q")].map(|(at, name)| solved(at, name) / 1e3);
    let others = [(0.0, "sigma_water"), (0.0, "sigma_air"), (1.0, "sigma_water"), (1.0, "sigma_air"), (0.0, "radial")];
    let truths = forces.into_iter().chain(others.map(|(at, name)| solved(at, name)));
    for (row, truth) in printed[printed.len() - 50..].chunks(5).zip(truths) {
        // The readings have four digits, and the solver's column has five.
        assert!((row[3] / truth - 1.0).abs() < 3e-3 && (row[4] / truth - 1.0).abs() < 1e-4, "{row:?} for {truth}");
    }
}

#[test]
fn the_forms_fit_any_paper_in_both_languages() {
    for options in ["--lang de", "--paper letter --orientation landscape --lang de", "--paper a3"] {
        let scratch = Scratch::new();
        let run = scratch.ok(&format!("build design/form design/form-worked --format svg {options}"));
        assert!(!run.stderr.contains("warning"), "{}", run.stderr);
        for page in ["form", "form-worked"].into_iter().flat_map(|name| pages(&scratch, name)) {
            Drawing::read(&page).assert_labels_are_clear(options);
        }
    }
}

#[test]
fn a_form_says_what_it_cannot_do() {
    let scratch = Scratch::new();
    let stderr = scratch.ok("build design/form-worked phi_k=80").stderr;
    assert!(stderr.contains("warning") && stderr.contains("phi_k=20:70"), "{stderr}");
    scratch.refused(
        "build design/form phi_k=47",
        &["needs radius, crown, springing, modulus, mu, expansion, p, t, delta_t"],
    );
    scratch.refused("build design/form-worked phi_k=40,50", &["one ring"]);
    scratch.refused("build design/form-worked springing=5", &["the ring", "ds_over_dk"]);
    scratch.refused("build design/form-worked crown=0", &["`crown` must be above 0"]);
    scratch.refused("build design/form-worked --mark phi_k=50", &["not a chart"]);
}

#[test]
fn a_form_survives_its_own_file() {
    let sheet = Sheet::built_in("design/form-worked").unwrap();
    let copy: Sheet = sheet.to_toml().unwrap().parse().unwrap();
    assert_eq!(copy.render().unwrap().csv(), sheet.render().unwrap().csv());
    assert!("function = \"B\"\n[form]".parse::<Sheet>().is_err());
}
