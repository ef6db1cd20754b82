//! `tafeln diff` on the pages of a table.

use std::collections::BTreeSet;

use image::{GrayImage, ImageFormat, imageops};
use kurbo::Size;
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use tafeln::Formula;
use tafeln::compare::{Comparison, Options, Verdict};

use super::scanner::{Kind, Scanner, encoded, pdf};
use crate::support::{Scratch, records, repository, texts};

const EXAMPLE: &str = "perkins.C phi_k=20:44:1 a=0:1.2:0.4 --across a";

fn example() -> GrayImage {
    image::open(repository("examples/compare/page.png")).unwrap().into_luma8()
}

fn with_example() -> Scratch {
    Scratch::with("page.png", encoded(&example(), ImageFormat::Png))
}

/// Changes a digit in two of the `values` of a look-up table, and gives their places among them.
fn misprint(svg: &mut String, values: &[&str], random: &mut StdRng) -> BTreeSet<usize> {
    let mut places = BTreeSet::new();
    while places.len() < 2 {
        let place = random.random_range(0..values.len());
        let (value, element) = (values[place], format!(">{}<", values[place].replace('-', "−")));
        if svg.matches(&element).count() == 1 {
            // Any other last digit but one is beyond the tolerance.
            let at = value.len() - random.random_range(2..=4);
            let digit = (value.as_bytes()[at] - b'0' + random.random_range(1..10)) % 10;
            *svg = svg.replace(&element, &format!(">{}{digit}{}<", &value[..at], &value[at + 1..]).replace('-', "−"));
            places.insert(place);
        }
    }
    places
}

#[test]
fn in_poor_scans_of_our_own_tables_no_misprint_agrees_and_no_sound_cell_is_accused() {
    let tables = [
        ("perkins.C phi_k=20:50:1 a=0:1.2:0.3", "--across a", Kind::Png),
        ("perkins.B perkins.H2 phi_k=10:70:1 a=0.5 cos_alpha=0.9", "", Kind::Jpeg),
        ("'besselj(0,t)' t=0.1:6:0.1", "", Kind::Fax),
        ("perkins.F phi_k=40:70:1 a=0.2,0.6,1", "--across a", Kind::Pdf),
    ];
    let (mut cells, mut unclear, mut found) = (0, 0, 0);
    for (seed, (table, across, kind)) in (0..).zip(tables) {
        let (scratch, mut random) = (Scratch::new(), StdRng::seed_from_u64(seed));
        scratch.ok(&format!("lookup {table} --decimals 4 -o page.svg -o typed.csv"));
        scratch.ok("diff typed.csv --report typed-cells.csv");
        let (typed, mut svg) = (records(&scratch.read("typed-cells.csv")), scratch.read("page.svg"));
        let values = texts(&typed, "printed");
        let planted = misprint(&mut svg, &values, &mut random);
        let scanner = Scanner::new(random.random_range(220.0..300.0), kind, Size::new(210.0, 297.0), &mut random);
        let (extension, bytes) = scanner.scan(&svg, &mut random);
        scratch.write(&format!("scan.{extension}"), bytes);

        let run = scratch.run(&format!("diff scan.{extension} {table} {across} --report cells.csv"));
        assert_eq!(run.status, 1, "{table}: {}", run.stderr);
        let read = records(&scratch.read("cells.csv"));
        assert_eq!(texts(&read, "computed"), texts(&typed, "computed"));
        for (place, (verdict, printed)) in texts(&read, "verdict").into_iter().zip(texts(&read, "printed")).enumerate()
        {
            match (planted.contains(&place), verdict) {
                (_, "unclear") => unclear += 1,
                (true, "differs") => found += 1,
                (false, "agrees") => assert_eq!(printed, values[place]),
                _ => panic!("{table}: the cell {} {verdict} as {printed}", values[place]),
            }
        }
        cells += values.len();
    }
    assert!(100 * unclear <= 3 * cells && found > tables.len(), "{unclear} of {cells} unclear, {found} found");
}

#[test]
fn the_example_has_two_misprints_which_the_overlay_marks() {
    let scratch = with_example();
    let run = scratch.run(&format!("diff page.png {EXAMPLE} --report cells.csv --overlay marked.png"));
    assert!(run.status == 1 && run.stdout.starts_with("100 cells: 98 agree, 2 differ"), "{run:?}");
    let cells = records(&scratch.read("cells.csv"));
    let wrong = cells.iter().filter(|cell| cell["verdict"] == "differs");
    let wrong: Vec<_> = wrong.map(|cell| ["line", "phi_k", "a", "cause"].map(|column| cell[column].as_str())).collect();
    assert_eq!(wrong, [["7", "26", "0.4", "wrong digit: 3 for 8"], ["19", "38", "1.2", "swapped digits: 67 for 76"]]);

    let marked = image::open(scratch.path("marked.png")).unwrap().into_rgb8();
    let count = |is_ink: fn([u8; 3]) -> bool| marked.pixels().filter(|pixel| is_ink(pixel.0)).count();
    let (red, blue) = (count(|[r, _, b]| r > b.saturating_add(60)), count(|[r, _, b]| b > r.saturating_add(60)));
    assert!(red > 1000 && blue > 3 * red, "{red} red and {blue} blue pixels");
}

#[test]
fn a_page_that_is_not_the_stated_table_is_refused_with_what_it_has() {
    let scratch = with_example();
    for (table, expected) in [
        ("perkins.B phi_k=20:44:1 a=0:1.2:0.4", "about 5 columns of"),
        ("perkins.C phi_k=21:45:1 a=0:1.2:0.4", "24 of the 25 stated rows, `phi_k=21 to 44`"),
        ("perkins.C phi_k=19:43:1 a=0:1.2:0.4", "other rows beyond"),
        ("perkins.C phi_k=20:44:1 a=0:1.6:0.4", "in 4 of 5 columns, not in `a=1.6`"),
        ("perkins.C phi_k=20:44:1 a=0,0.8,0.4,1.2", "not in `a=0.4`"),
        ("'perkins.C(phi_k=x+1)' x=19:43:1 a=0:1.2:0.4", "one row below their x"),
    ] {
        scratch.refused(&format!("diff page.png {table} --across a"), &["page.png", expected]);
    }
    let part = scratch.ok("diff page.png perkins.C phi_k=25:40:1 a=0.8");
    assert!(part.stdout == "16 cells: 16 agree\n" && part.stderr.contains("further rows"), "{part:?}");
}

#[test]
fn pages_may_lie_on_their_side_and_come_in_one_file_or_several() {
    let (whole, scratch) = (example(), Scratch::new());
    // The cut runs through the gap below the third group of rows.
    let (width, height, cut) = (whole.width(), whole.height(), 1068);
    let parts = [(0, cut), (cut, height - cut)]
        .map(|(top, rows)| imageops::rotate90(&*imageops::crop_imm(&whole, 0, top, width, rows)));
    scratch.write("both.pdf", pdf(&[&parts[0], &parts[1]], 300.0));
    scratch.write("1.png", encoded(&parts[0], ImageFormat::Png));
    scratch.write("2.png", encoded(&parts[1], ImageFormat::Png));
    scratch.write("blank.png", encoded(&GrayImage::from_pixel(50, 50, [255].into()), ImageFormat::Png));
    for files in ["both.pdf", "1.png blank.png 2.png"] {
        let run = scratch.run(&format!("diff {files} {EXAMPLE} --overlay marked.png"));
        assert!(run.stdout.starts_with("100 cells: 98 agree, 2 differ"), "{run:?}");
        assert_eq!(run.stderr.contains("blank.png: no part of the table"), files.contains("blank"));
    }
    scratch.refused(&format!("diff 1.png {EXAMPLE}"), &["15 of the 25 stated rows"]);
    scratch.refused(&format!("diff blank.png {EXAMPLE}"), &["nothing like a table"]);
}

#[test]
fn a_blotted_cell_and_a_blank_one_are_unclear() {
    let mut page = example();
    imageops::replace(&mut page, &GrayImage::from_pixel(24, 30, [0].into()), 520, 872);
    imageops::replace(&mut page, &GrayImage::from_pixel(150, 40, [255].into()), 635, 1407);
    let run = Scratch::with("page.png", encoded(&page, ImageFormat::Png)).run(&format!("diff page.png {EXAMPLE}"));
    assert!(run.stdout.starts_with("100 cells: 96 agree, 2 differ, 2 unclear"), "{run:?}");
    assert!(run.stdout.contains("no figure is seen there"), "{run:?}");
}

#[test]
fn the_text_of_a_pdf_is_used_over_several_pages_and_blocks() {
    let (scratch, table) = (Scratch::new(), "perkins.B perkins.H2 phi_k=10:70:0.25 a=0.5 cos_alpha=0.9");
    scratch.ok(&format!("lookup {table} --decimals 5 -o table.pdf"));
    assert_eq!(scratch.ok(&format!("diff table.pdf {table}")).stdout, "482 cells: 482 agree\n");
    // So few figures could not teach a type.
    scratch.ok("lookup perkins.B phi_k=20,30,40 a=0.5 --decimals 5 -o short.pdf");
    assert_eq!(scratch.ok("diff short.pdf perkins.B phi_k=20,30,40 a=0.5").stdout, "3 cells: 3 agree\n");
}

#[test]
fn what_does_not_state_a_table_is_refused() {
    let scratch = with_example();
    for (arguments, expected) in [
        ("", "tafeln template"),
        ("perkins.C phi_k=20 a=0", "no parameter gives the rows"),
        ("perkins.C phi_k=20:44:1 a=0:1.2:0.4", "--across"),
        ("perkins.C phi_k=20:44 a=0", "no step"),
        ("perkins.C phi_k=20:44:0.00001 a=0", "20000"),
        ("'sqrt(x)' x=-9:-1:1", "nothing to compare"),
        ("perkins.C phi_k=20:44:1 a=0 --overlay marked.svg", "png"),
    ] {
        scratch.refused(&format!("diff page.png {arguments}"), &[expected]);
    }
}

#[test]
fn the_library_takes_a_column_for_each_function() {
    let options = ["perkins.C(a=0)", "perkins.C(a=0.4)"].map(|text| text.parse::<Formula>().unwrap());
    let options = options.into_iter().fold(Options::new(), Options::next_function);
    let options = options.values("phi_k", (20..=44).map(f64::from)).unwrap();
    let comparison = Comparison::of_pages([repository("examples/compare/page.png")], &options).unwrap();
    let wrong: Vec<_> = comparison.findings().filter(|cell| cell.verdict != Verdict::Agrees).collect();
    assert_eq!((comparison.findings().count(), wrong.len(), wrong[0].line), (50, 1, Some(7)));
    assert!(Comparison::of_text("phi_k,value\n20,1.3963\n", &options).is_err());
}
