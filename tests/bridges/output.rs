//! What `tafeln solve` prints, writes and draws for a bridge.

use std::fs;

use kurbo::Rect;
use rayon::prelude::*;

use super::cases::{assert_line, column};
use crate::support::svg::{Drawing, Label, bounds};
use crate::support::{Scratch, data, example, records};

fn is_beside(frame: &Rect, label: &Label) -> bool {
    (frame.y0 - 1.0..frame.y1 + 1.0).contains(&label.centre().y)
}

#[test]
fn text_csv_and_json_hold_the_same_lines() {
    let scratch = Scratch::with("arch.toml", example("langenbrand", &[]));
    let expected = column(&data("reference/langenbrand.csv"), "curved_vert_M1");
    let printed =
        |format: &str| scratch.ok(&format!("solve arch.toml --table influence-vertical --format {format}")).stdout;
    assert_line("CSV", &column(&records(&printed("csv")), "M1 [m]"), &expected, 1e-6);

    let json: serde_json::Value = serde_json::from_str(&printed("json")).unwrap();
    let table = &json["tables"]["influence-vertical"];
    let moments: Vec<f64> = table["rows"].as_array().unwrap().iter().map(|row| row["M1"].as_f64().unwrap()).collect();
    assert_line("JSON", &moments, &expected, 1e-6);
    assert_eq!(table["units"]["M1"], "m");

    let text = printed("text");
    assert!(text.starts_with("Langenbrand") && text.contains(&format!("{:.4}", expected[2])), "{text}");
    scratch.refused("solve arch.toml --table lines", &["influence-vertical", "hyperbola"]);
}

#[test]
fn the_text_of_every_example_fits_a_terminal() {
    for name in ["langenbrand", "railway-bridge", "hawranek", "ritter", "centring"] {
        let run = Scratch::with("arch.toml", example(name, &[])).ok("solve arch.toml");
        // Gaber does not give the sides of all timbers, which a note says.
        assert!(run.stderr.lines().all(|line| line.contains("buckling is not checked")), "{name}: {}", run.stderr);
        assert!(run.stdout.lines().all(|line| line.chars().count() <= 120 && !line.contains("NaN")), "{}", run.stdout);
    }
}

#[test]
fn no_drawing_has_labels_that_meet_or_a_curve_outside_its_frame() {
    let steep = [("rise = 100", "rise = 900")];
    let cases = [
        ("langenbrand", &[][..], "en", 10),
        ("railway-bridge", &[], "de", 11),
        ("hawranek", &[], "en", 7),
        ("hawranek", &steep, "de", 7),
        ("ritter", &[], "de", 7),
        ("centring", &[], "en", 2),
    ];
    cases.par_iter().for_each(|&(name, changes, language, count)| {
        let scratch = Scratch::with("arch.toml", example(name, changes));
        scratch.ok(&format!("solve arch.toml --out pages --lang {language}"));
        let files = fs::read_dir(scratch.path("pages")).unwrap().map(|entry| entry.unwrap().path());
        let pages: Vec<_> = files.filter(|path| path.extension().is_some_and(|extension| extension == "svg")).collect();
        assert_eq!(pages.len(), count, "{name}");
        for path in pages {
            let (page, drawing) =
                (format!("{name}: {}", path.display()), Drawing::read(&fs::read_to_string(&path).unwrap()));
            drawing.assert_labels_are_clear(&page);
            if path.ends_with("members.svg") {
                assert_eq!(drawing.paths("member").count(), 15);
                continue;
            }
            let frames: Vec<_> =
                drawing.paths("frame").map(|frame| bounds(&frame.lines[0]).inflate(0.01, 0.01)).collect();
            let curves: Vec<_> = drawing.paths("curve").flat_map(|curve| &curve.lines).collect();
            let has_scale =
                |frame: &Rect| drawing.labels("y-number").filter(|label| is_beside(frame, label)).count() >= 2;
            assert!(frames.iter().all(has_scale), "{page}");
            assert!(curves.len() >= frames.len() && !frames.is_empty(), "{page}");
            assert!(curves.iter().all(|line| frames.iter().any(|frame| frame.contains_rect(bounds(line)))), "{page}");
        }
    });
}

#[test]
fn an_influence_line_is_drawn_where_its_scale_says() {
    let scratch = Scratch::with("arch.toml", example("langenbrand", &[]));
    scratch.ok("solve arch.toml --drawing influence-vertical -o lines.svg");
    let drawing = Drawing::read(&scratch.read("lines.svg"));
    let line = &drawing.paths("curve").find(|curve| curve.name == "M_{1}").unwrap().lines[0];
    let frame =
        drawing.paths("frame").map(|frame| bounds(&frame.lines[0])).find(|frame| frame.contains(line[0])).unwrap();
    let numbers: Vec<_> = drawing.labels("y-number").filter(|label| is_beside(&frame, label)).collect();
    let (first, last) = (numbers[0], numbers[numbers.len() - 1]);
    let per_metre = (last.centre().y - first.centre().y) / (last.number() - first.number());
    let (reference, ends) = (data("reference/langenbrand.csv"), [line[0], line[line.len() - 1]]);
    let places = column(&reference, "a");
    for (a, moment) in places.iter().zip(column(&reference, "curved_vert_M1")).take(16) {
        let x = ends[0].x + (ends[1].x - ends[0].x) * a / places[16];
        let piece = line.windows(2).find(|piece| piece[1].x >= x).unwrap();
        let y = piece[0].lerp(piece[1], (x - piece[0].x) / (piece[1].x - piece[0].x)).y;
        assert!((y - ends[0].y - moment * per_metre).abs() < 0.1, "at {a} m");
    }
}

#[test]
fn a_pdf_holds_every_drawing() {
    let scratch = Scratch::with("arch.toml", example("hawranek", &[]));
    scratch.ok("solve arch.toml -o all.pdf -o first.png --dpi 50");
    assert!(String::from_utf8_lossy(&fs::read(scratch.path("all.pdf")).unwrap()).replace(' ', "").contains("/Count7"));
    assert_eq!(image::open(scratch.path("first.png")).unwrap().into_luma8().dimensions(), (413, 585));
}

#[test]
fn a_springing_far_deeper_than_the_span_is_drawn_in_a_small_file() {
    let case = r#"kind = "bridge"
        axis = { shape = "basket", arcs = [{ radius = 1, angle = 89.99 }, { radius = 1e8, angle = 0.01 }] }
        section = { depth = { x = [0, 1.4, 1.5, 3.5, 3.6, 5.05], values = [1e7, 1, 1, 1, 1, 1e7] }, width = 1 }
        material = { modulus = 1 }"#;
    let scratch = Scratch::with("arch.toml", case);
    scratch.ok("solve arch.toml -o arch.svg");
    assert!(scratch.read("arch.svg").len() < 1_000_000);
}
