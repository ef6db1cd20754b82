//! Imitations of hand-drawn charts in a bound book. Their verdicts.csv says what was planted in them.

use image::imageops;

use super::samples::compare;
use crate::support::{Record, Scratch, data, eval, number, records, texts};

fn with_paper() -> Scratch {
    Scratch::with_data("scans/paper")
}

#[track_caller]
fn assert_true(report: &[Record], scan: &str) {
    let truth: Vec<Record> = data("scans/paper/verdicts.csv").into_iter().filter(|row| row["scan"] == scan).collect();
    assert_eq!(texts(report, "verdict"), texts(&truth, "verdict"), "{scan}: {report:#?}");
    for (row, truth) in report.iter().zip(&truth) {
        if let Some(size) = truth["planted"].split_once(' ').map(|(_, size)| size.parse::<f64>().unwrap()) {
            assert!((number(row, "max_deviation") - size.abs()).abs() < 0.2, "{scan}: {row:?}");
            assert_eq!(row["side"], if size > 0.0 { "above" } else { "below" });
        }
    }
}

fn without_points(description: &str) -> &str {
    &description[..description.find("[[point]]").unwrap()]
}

const RANGES: &str = "x_range = '0.3:1'\ny_range = '1.4:7.6'\n";

#[test]
fn every_curve_gets_its_verdict() {
    let scratch = with_paper();
    for scan in ["heavy-grid", "dashed", "curled", "phone", "open-axes"] {
        assert_true(&compare(&scratch, &scratch.read(&format!("{scan}.toml")), "").1, scan);
    }
}

#[test]
fn a_frame_needs_no_points_and_open_axes_do() {
    let scratch = with_paper();
    let described = |scan: &str| format!("{}{RANGES}", without_points(&scratch.read(&format!("{scan}.toml"))));
    for scan in ["heavy-grid", "curled", "phone"] {
        assert_true(&compare(&scratch, &described(scan), "").1, scan);
    }
    scratch.write("scan.toml", described("open-axes"));
    scratch.refused("diff scan.toml", &["no closed frame", "scan.html"]);
    scratch.write("scan.toml", without_points(&scratch.read("dashed.toml")));
    scratch.refused("diff scan.toml", &["`x_range` is missing"]);
}

#[test]
fn the_argument_can_run_any_way() {
    let scratch = with_paper();
    let turned = imageops::rotate270(&image::open(scratch.path("dashed.jpg")).unwrap().into_luma8());
    let head = without_points(&scratch.read("dashed.toml")).replace("dashed.jpg", "turned.png") + RANGES;
    for (image, keys) in
        [(imageops::flip_horizontal(&turned), "x_runs = 'up'"), (turned, "x_runs = 'up'\ny_runs = 'left'")]
    {
        image.save(scratch.path("turned.png")).unwrap();
        assert_true(&compare(&scratch, &format!("{head}{keys}"), "").1, "dashed");
    }
}

#[test]
fn a_range_inside_the_frame_does_not_move_the_fit() {
    let scratch = with_paper();
    let description = format!("x_range = '0.3:0.652'\n{}", scratch.read("heavy-grid.toml"));
    let (_, report) = compare(&scratch, &description, "");
    // The bulge lies beyond this range.
    assert_eq!(texts(&report, "verdict")[3..9], ["agrees", "agrees", "agrees", "differs", "agrees", "not-found"]);
    assert!(number(&report[0], "max_deviation") < 0.1);
}

#[test]
fn an_unseen_stretch_is_named_and_a_curve_can_be_given_its_extent() {
    let scratch = with_paper();
    let description = scratch.read("open-axes.toml");
    let (_, report) = compare(&scratch, &description, "");
    assert!(report[1]["reason"].starts_with("no ink was found from ds_over_dk = 0.7"), "{:?}", report[1]);
    assert!(scratch.run("diff scan.toml").stdout.contains("Unclear: phi_k=25: no ink"));

    let singles = "[[curve]]\nat = { phi_k = 25 }\nx_range = '0.3:0.75'
        [[curve]]\nat = { phi_k = 50 }\nfunction = 'perkins.B - 0.008*6.2'
        [[curve]]\nname = 'limit'\nfunction = '7 - ds_over_dk'\nx_range = '0.3:0.6'";
    let (_, report) = compare(&scratch, &format!("{description}\n{singles}"), "");
    assert_eq!([1, 6, 11].map(|row| report[row]["verdict"].as_str()), ["agrees", "agrees", "not-found"]);
    assert_eq!((report.len(), report[11]["name"].as_str()), (12, "limit"));
    for (single, expected) in
        [("at = { phi = 25 }", "unknown parameter `phi`"), ("at = { phi_k = 25 }\nx_range = '2:3'", "no part inside")]
    {
        scratch.write("scan.toml", format!("{description}\n[[curve]]\n{single}"));
        scratch.refused("diff scan.toml", &[expected]);
    }
}

#[test]
fn a_deviation_at_the_tolerance_is_unclear() {
    let scratch = with_paper();
    let (_, report) = compare(&scratch, &scratch.read("open-axes.toml"), "--tolerance 0.8");
    assert_eq!(report[6]["verdict"], "unclear");
    assert!(report[6]["reason"].contains("cannot be told from the tolerance"), "{:?}", report[6]);
}

#[test]
fn a_point_beside_its_line_is_named_and_accuses_no_curve() {
    let scratch = with_paper();
    let (_, report) = compare(&scratch, &scratch.read("dashed.toml").replace("[159, 198]", "[159, 189]"), "");
    assert!(scratch.run("diff scan.toml").stderr.contains("point 3 lies"));
    assert!([0, 1, 2, 4, 5, 7, 9, 10].iter().all(|&row| report[row]["verdict"] != "differs"), "{report:#?}");
}

#[test]
fn a_curve_beyond_the_image_is_unclear() {
    let scratch = with_paper();
    let description = scratch
        .read("dashed.toml")
        .replace("\"perkins.B\"", "\"B(ds_over_dk=min(ds_over_dk,1))\"\nx_range = '0.3:1.2'");
    let (_, report) = compare(&scratch, &description, "");
    assert!(report[0]["verdict"] == "unclear" && report[0]["reason"].contains("beyond the image"), "{:?}", report[0]);
}

#[test]
fn the_traced_curves_come_in_the_units_of_the_chart() {
    let scratch = with_paper();
    compare(&scratch, &scratch.read("curled.toml"), "--traced traced.csv");
    let rows = records(&scratch.read("traced.csv"));
    assert!(rows.len() > 3000 && !texts(&rows, "curve").contains(&"60"));
    for row in rows.iter().filter(|row| row["curve"] != "35") {
        let shift = if row["curve"] == "50" { -0.008 * 6.2 } else { 0.0 };
        let height = eval("perkins.B", &[("phi_k", number(row, "curve")), ("ds_over_dk", number(row, "x"))]);
        // A tenth of a per cent of the axis.
        assert!((number(row, "y") - height - shift).abs() < 0.0062, "{row:?}");
    }
    scratch.refused("diff verdicts.csv --traced traced.csv", &["only a scan"]);
}
