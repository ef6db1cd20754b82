//! Sheets of a user's own formulas and names.

use super::reading::{distance, rulers};
use crate::support::svg::Drawing;
use crate::support::{Scratch, eval, example, number, records};

fn drawn(scratch: &Scratch, command: &str) -> Drawing {
    let run = scratch.ok(&format!("{command} -o s.svg"));
    assert!(!run.stderr.contains("warning"), "{command}: {}", run.stderr);
    let drawing = Drawing::read(&scratch.read("s.svg"));
    drawing.assert_labels_are_clear(command);
    drawing
}

#[test]
fn the_least_thickness_gives_the_allowable_stress() {
    let scratch = Scratch::with("d.toml", example("least-thickness", &[]));
    scratch.ok("build d.toml --out .");
    let drawing = Drawing::read(&scratch.read("d.svg"));
    let (x, y) = rulers(&drawing);
    let rows = records(&scratch.read("d.csv"));
    assert!(rows.len() > 30);
    for row in rows {
        let [p, chord, d] = ["p", "chord", "d"].map(|column| number(&row, column));
        let ring = [("phi_k", 55.0), ("mu", 1.0), ("d_over_r", d * 2.0 * 55_f64.to_radians().sin() / chord)];
        assert!((p * eval("circle.water.sigma_max", &ring) - 7.0).abs() < 1e-4, "{row:?}");
        let place = kurbo::Point::new(x.place(p), y.place(d));
        assert!(drawing.paths("curve").any(|curve| distance(curve, place) < 0.05), "{row:?}");
    }
    for caption in ["p in MPa", "water pressure", "d in m", "least thickness"] {
        assert!(drawing.text().contains(caption), "{caption}");
    }
    scratch.ok("build d.toml --out . --lang de");
    assert!(scratch.read("d.svg").contains("Mindeststärke"));
}

#[test]
fn a_flag_gives_the_captions_on_every_kind_of_sheet() {
    let scratch = Scratch::new();
    let names = "d d=p*r/7 p=0.2:1.5 --name 'p=q;MPa;water pressure' --name 'd=t;m;thickness'";
    for command in ["chart r=40,80", "lookup r=40:80", "nomogram r=40:80"] {
        let text = drawn(&scratch, &format!("{command} {names} --save s.toml")).text();
        assert!(
            ["MPa", "water pressure", "Thickness", "t in m"].iter().all(|part| text.contains(part)),
            "{command}: {text}"
        );
        scratch.ok("build s.toml --out again");
        assert!(Drawing::read(&scratch.read("again/s.svg")).text().contains("water pressure"), "{command}");
    }
    scratch.refused("chart p*B p=1:2 phi_k=30 a=0 --name 'pp=q;MPa'", &["`pp`", "the parameters here are `p`"]);
}

#[test]
fn every_definition_of_a_sheet_is_printed() {
    let scratch = Scratch::with("haunched-ring.toml", example("haunched-ring", &[]));
    let run = scratch.ok("build haunched-ring.toml");
    let text = Drawing::read(&scratch.read("output/haunched-ring.svg")).text();
    assert!(["bending =", "strain =", "c ="].iter().all(|name| text.contains(name)), "{text}");
    assert!(!run.stderr.contains("warning"), "{}", run.stderr);
}

#[test]
fn a_variable_does_not_borrow_the_caption_of_a_parameter() {
    let text = drawn(&Scratch::new(), "chart mu*n mu=-2:2 n=-1,1").text();
    assert!(!text.contains("rock") && !text.contains('μ'), "{text}");
}

#[test]
fn a_long_formula_is_printed_whole_and_readably() {
    let formula = (1..=24).map(|term| format!("u*v/{}", 1000 + term)).collect::<Vec<_>>().join("+");
    for command in ["chart u=1:2 v=1,2", "lookup u=1:2 v=1:2", "nomogram u=1:2 v=1:2"] {
        let drawing = drawn(&Scratch::new(), &format!("{command} {formula}"));
        for term in 1001..=1024 {
            let shown = format!("u·v/{term}");
            let label = drawing.labels.iter().find(|label| label.content.contains(&shown)).expect(&shown);
            let [a, b, c, _] = label.corners;
            assert!(a.distance(b).min(b.distance(c)) > 1.8, "{command}: {shown} is too small");
        }
    }
}

#[test]
fn a_fault_in_a_definition_has_its_line() {
    for (old, new, line, said) in [
        ("2*sin(phi_k))", "2*sin(phi_k)", ":11", "`)`"),
        ("chord / (2*sin(phi_k))", "d + chord", "", "d → r → d"),
        ("chord = { symbol", "cord = { symbol", ":16", "did you mean `chord`"),
    ] {
        let scratch = Scratch::with("d.toml", example("least-thickness", &[(old, new)]));
        scratch.refused("build d.toml", &[&format!("d.toml{line}"), said]);
    }
}

#[test]
fn a_relative_error_is_kept_with_uneven_round_steps() {
    let rows = records(&Scratch::new().ok("lookup circle.B1 phi_k=2:90 --max-error 0.1%").stdout);
    let (mut worst, mut steps) = (0.0_f64, Vec::new());
    for pair in rows.windows(2) {
        let [from, to] = [0, 1].map(|end| ["phi_k", "circle.B1"].map(|column| number(&pair[end], column)));
        steps.push(to[0] - from[0]);
        for share in (0..=50).map(|part| f64::from(part) / 50.0) {
            let [angle, read] = [0, 1].map(|column| from[column] + share * (to[column] - from[column]));
            // B′₁ = φ − sin φ, eq. 24.
            worst = worst.max(100.0 * (read / (angle.to_radians() - angle.to_radians().sin()) - 1.0).abs());
        }
    }
    let stated = number(&rows[0], "max_error_percent");
    assert!(worst <= stated && stated <= 0.1 && stated < 1.11 * worst, "{worst} found, {stated} stated");
    let is_round =
        |step: f64| [1.0, 2.0, 5.0].iter().any(|digit| ((step / digit).log10() + 1e-9).rem_euclid(1.0) < 2e-9);
    assert!(steps.iter().all(|&step| is_round(step)), "{steps:?}");
    // Even steps as short as the first would need more than 1500 rows.
    assert!(rows.len() < 200, "{}", rows.len());
    Scratch::new().refused("lookup 'u^2-1' u=0:3 --max-error 1%", &["zero"]);
}
