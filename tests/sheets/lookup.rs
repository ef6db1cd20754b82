//! `tafeln lookup`: the stated error is checked by interpolating in the file, against closed forms.

use calamine::{Data, Reader};

use crate::support::svg::Drawing;
use crate::support::{Record, Scratch, number, records};

/// The rows, and the error that the command reports and the table states.
fn lookup(arguments: &str) -> (Vec<Record>, f64) {
    let run = Scratch::new().ok(&format!("lookup {arguments}"));
    let reported = run.stderr.split("interpolation error: ").nth(1).unwrap().trim().parse().unwrap();
    let rows = records(&run.stdout);
    assert_eq!(number(&rows[0], "max_error"), reported);
    (rows, reported)
}

fn blend(ends: [f64; 2], share: f64) -> f64 {
    ends[0] + share * (ends[1] - ends[0])
}

fn shares(count: u32) -> impl Iterator<Item = f64> {
    (0..=count).map(move |index| f64::from(index) / f64::from(count))
}

/// The largest error of interpolating B′₁ = φ − sin φ, eq. 24.
fn error_in_b1(rows: &[Record]) -> f64 {
    let error = |pair: &[Record], share: f64| {
        let at = |column| blend([0, 1].map(|end| number(&pair[end], column)), share);
        let phi = at("phi_k").to_radians();
        (at("circle.B1") - (phi - phi.sin())).abs()
    };
    rows.windows(2).flat_map(|pair| shares(100).map(move |share| error(pair, share))).fold(0.0, f64::max)
}

#[test]
fn the_stated_error_is_the_true_one_rounded_up() {
    for options in
        ["phi_k=10:90:10 --decimals 6", "phi_k=10:90:0.5 --decimals 2", "phi_k=90:10:-5", "phi_k=10,15,45,90"]
    {
        let (rows, stated) = lookup(&format!("circle.B1 {options}"));
        let error = error_in_b1(&rows);
        assert!(error <= stated && stated <= 1.11 * error, "{options}: {stated} stated, {error} found");
    }
}

#[test]
fn max_error_is_kept_with_round_steps_that_are_not_needlessly_short() {
    for most in [1e-2, 3e-3, 1e-4, 1e-6] {
        let (rows, stated) = lookup(&format!("circle.B1 phi_k=10:90 --max-error {most}"));
        assert!(error_in_b1(&rows) <= stated && stated <= most);
        let step = 80.0 / (rows.len() - 1) as f64;
        assert!([10.0, 5.0, 2.0, 1.0, 0.5, 0.2, 0.1, 0.05].contains(&step), "{step}");
        // The bulge of a chord is h²/8 times the second derivative, here up to 1.
        assert!((2.5 * step).to_radians().powi(2) / 8.0 > most / 2.0, "{step} for {most}");
    }
}

#[test]
fn a_two_way_table_keeps_its_error_inside_every_cell() {
    let (rows, stated) = lookup("perkins.C phi_k=20:60 a=0.2:1.2 --max-error 2e-3");
    let mut columns: Vec<(f64, &String)> = rows[0]
        .keys()
        .filter_map(|header| Some((header.strip_prefix("perkins.C a=")?.parse().ok()?, header)))
        .collect();
    columns.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut worst = 0f64;
    for (rows, columns) in rows.windows(2).flat_map(|rows| columns.windows(2).map(move |columns| (rows, columns))) {
        for (down, across) in shares(10).flat_map(|down| shares(10).map(move |across| (down, across))) {
            let in_column = |header: &str| blend([0, 1].map(|end| number(&rows[end], header)), down);
            let (a, phi) = (blend([columns[0].0, columns[1].0], across), in_column("phi_k").to_radians());
            // Eq. 49.
            let exact = (3.0 * a * phi).sin() / (3.0 * a) + 3.0 * (a * phi).sin() / a;
            worst = worst.max((blend([0, 1].map(|end| in_column(columns[end].1)), across) - exact).abs());
        }
    }
    assert!(worst <= stated && stated <= 2e-3 && stated <= 1.15 * worst, "{stated} stated, {worst} found");
}

#[test]
fn a_one_way_table_starts_with_the_parameter_the_value_and_the_difference() {
    // At a = 0, B′ = 8 sin φ_K.
    let csv = Scratch::new().ok("lookup B a=0 phi_k=30:90:30 --decimals 3").stdout;
    let starts: Vec<String> = csv.lines().map(|line| line.split(',').take(4).collect::<Vec<_>>().join(",")).collect();
    assert_eq!(starts, ["phi_k,B,diff,a", "30,4.000,2.928,0", "60,6.928,1.072,0", "90,8.000,,0"]);
}

#[test]
fn every_format_holds_the_values_and_the_error() {
    let scratch = Scratch::new();
    scratch
        .ok("lookup B a=0 phi_k=30:90:30 --decimals 3 --dialect excel-de -o t.csv -o t.md -o t.xlsx -o t.svg -o t.pdf");
    assert!(scratch.read("t.csv").starts_with("\u{feff}phi_k;B;diff;a;max_error\n30;4,000;2,928;0;0,27\n"));
    for text in [scratch.read("t.md"), Drawing::read(&scratch.read("t.svg")).text()] {
        assert!(
            text.contains("6.928")
                && text.split_whitespace().collect::<Vec<_>>().join(" ").contains("rounding included: 0.27"),
            "{text}"
        );
    }
    let cells = calamine::open_workbook_auto(scratch.path("t.xlsx")).unwrap().worksheet_range_at(0).unwrap().unwrap();
    assert_eq!(cells.rows().nth(2).unwrap(), [60.0, 6.928, 1.072, 0.0, 0.27].map(Data::Float));
    assert!(std::fs::read(scratch.path("t.pdf")).unwrap().starts_with(b"%PDF"));
}

#[test]
fn every_page_repeats_the_headers_and_no_row_is_lost() {
    let scratch = Scratch::new();
    scratch.ok("lookup C phi_k=1:60:0.5 a=0:1:0.125 -o t.svg");
    let files = ["t.svg", "t.2.svg", "t.3.svg"];
    assert!(!scratch.path("t.4.svg").exists());
    let pages = files.map(|file| Drawing::read(&scratch.read(file)));
    for page in &pages {
        page.assert_labels_are_clear("a page");
        assert!(["\nφK\n", "\n0.125\n", "\n1.000\n", "Largest error"].iter().all(|part| page.text().contains(part)));
    }
    let text: String = pages.iter().map(Drawing::text).collect();
    assert!((2..=120).all(|half| text.contains(&format!("\n{:.1}°\n", f64::from(half) / 2.0))));
}

#[test]
fn an_error_that_cannot_be_kept_is_refused() {
    let cases: [(&str, &[&str]); 6] = [
        ("B1 phi_k=10:90 --max-error 0", &["positive"]),
        ("B1 phi_k=10:90 --max-error 1e-18", &["below the accuracy"]),
        ("B1 phi_k=10:90:10 --max-error 1e-6", &["the given steps"]),
        ("B1 phi_k=10:90 --max-error 1e-6 --decimals 3", &["take 6 decimals"]),
        ("1/(phi_k-33.3333) phi_k=10:90 --max-error 1e-3", &["narrow the range"]),
        ("B1 phi_k=10", &["one or two parameters"]),
    ];
    for (arguments, expected) in cases {
        Scratch::new().refused(&format!("lookup {arguments}"), expected);
    }
}
