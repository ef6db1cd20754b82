//! Cells that have two readings: the reader takes the one that the file proves, or asks.

use rand::prelude::*;
use rust_xlsxwriter::{Format, Workbook};
use tafeln::compare::{Comparison, Options, Verdict};

use crate::support::{Scratch, records, texts};

fn samples() -> Scratch {
    Scratch::with_data("cells")
}

/// The column `x` as `table` reads it from `text`, or the message.
fn x_of(text: &str) -> Result<Vec<String>, String> {
    let run = Scratch::with("t.csv", text).run("table 2*x --at t.csv");
    if run.status == 0 {
        Ok(records(&run.stdout).iter().map(|row| row["x"].clone()).collect())
    } else {
        Err(run.stderr)
    }
}

fn verdicts(text: &str) -> Vec<Verdict> {
    Comparison::of_text(text, &Options::new()).unwrap().findings().map(|finding| finding.verdict).collect()
}

#[test]
fn a_mark_that_may_part_thousands_is_refused_until_the_file_says_which() {
    samples().refused("table x*p --at thousands.csv", &["thousands.csv:2", "`1,250`", "decimal=point"]);
    for (text, decimal, thousands) in [
        ("name,x\nA,\"1,250\"\nB,\"12,500\"\n", "comma", "point"),
        ("name;x\nA;1.250\nB;12.500\n", "point", "comma"),
        ("name\tx\nA\t1,250\nB\t12,500\n", "comma", "point"),
        ("name\tx\nA\t1.250\nB\t12.500\n", "point", "comma"),
        ("x\n1,250\n12,500\n", "comma", "point"),
        ("item;x\n1.1;1.250\n1.2;12.500\n", "point", "comma"),
    ] {
        assert!(x_of(text).unwrap_err().contains("decimals or thousands"), "{text}");
        assert_eq!(x_of(&format!("decimal={decimal}\n{text}")).unwrap(), ["1.25", "12.5"], "{text}");
        assert_eq!(x_of(&format!("decimal={thousands}\n{text}")).unwrap(), ["1250", "12500"], "{text}");
    }
    assert!(x_of("x\tp\n1.250\t1\n800\t2\n").is_err() && x_of("x;p\n1,250;1\n1,234,567;2\n").is_err());
    assert_eq!(x_of("sep=;\ndecimal=comma;\nx;p\n1.250;1\n0,5;2\n").unwrap(), ["1250", "0.5"]);
    assert!(x_of("decimal=dot\nx\n1\n").unwrap_err().contains("t.csv:1"));
}

#[test]
fn a_mark_that_the_file_shows_to_be_decimal_is_read() {
    for text in [
        "x,p\n1.250,1\n12.500,2\n",
        "x;p\n1,250;1\n12,500;2\n",
        "x\tp\n1.250\t0.5\n12.500\t2\n",
        "x\tp\n1,250\t0,5\n12,500\t2\n",
    ] {
        assert_eq!(x_of(text).unwrap(), ["1.25", "12.5"], "{text}");
    }
    // B′(30°, 0) is 4, so the true values tell.
    assert_eq!(verdicts("phi_k\ta\tB\n30\t0\t4,000\n30\t0\t4,100\n"), [Verdict::Agrees, Verdict::Differs]);
    Scratch::with("t.csv", "u\ty\n1\t1,250\n2\t2,500\n").refused("diff t.csv --column y=1250*u", &["thousands"]);
}

#[test]
fn no_way_of_writing_numbers_gives_other_numbers() {
    let (mut random, mut refusals) = (StdRng::seed_from_u64(1959), 0);
    // Each separator, with the decimal mark and the mark for thousands that go with it somewhere.
    let styles = [(",", ".", ","), (";", ",", "."), ("\t", ".", ","), ("\t", ",", "."), ("|", ".", ",")];
    for _ in 0..200 {
        let (separator, decimal, thousands) = *styles.choose(&mut random).unwrap();
        let decimals = *[0, 0, 2, 3].choose(&mut random).unwrap();
        let units: Vec<u64> = (0..3).map(|_| 10_f64.powf(random.random_range(2.0..7.0)) as u64).collect();
        let written = |units: &u64| {
            let digits = format!("{units:0width$}", width = decimals + 1);
            let (whole, fraction) = digits.split_at(digits.len() - decimals);
            let groups: Vec<&str> =
                whole.as_bytes().rchunks(3).rev().map(|group| str::from_utf8(group).unwrap()).collect();
            format!("\"{}{}{fraction}\"", groups.join(thousands), if decimals > 0 { decimal } else { "" })
        };
        let rows: String = units.iter().map(|units| format!("A{separator}{}\n", written(units))).collect();
        let text = format!("name{separator}x\n{rows}");
        let declared = format!("decimal={}\n{text}", if decimal == "." { "point" } else { "comma" });
        let read = x_of(&text).inspect_err(|_| refusals += 1).or_else(|_| x_of(&declared)).unwrap();
        let expected = units.iter().map(|&units| units as f64 / 10_f64.powi(decimals as i32));
        assert!(read.iter().map(|cell| cell.parse::<f64>().unwrap()).eq(expected), "{text}{read:?}");
    }
    assert!((20..150).contains(&refusals), "{refusals}");
}

#[test]
fn a_blank_repeats_only_in_a_column_that_is_sorted_into_groups() {
    let a_of = |text: &str| {
        let rows = records(&Scratch::with("t.csv", text).ok("table B --at t.csv").stdout);
        texts(&rows, "a").join(" ")
    };
    let rows = records(&samples().ok("table B --at blank.csv --keep").stdout);
    assert_eq!(texts(&rows, "ds_over_dk"), ["0.82", "", "0.55", "", "0.6"]);
    assert_eq!(a_of("phi_k,a\n20,0.2\n25,\n30,0.4\n35,\n40,0.6\n"), "0.2  0.4  0.6");
    assert_eq!(a_of("phi_k,a\n20,0.2\n30,\n40,\n"), "0.2  ");
    assert_eq!(a_of("a,phi_k\n0.2,20\n,30\n0.6,20\n,30\n0.4,20\n,30\n"), "0.2  0.6  0.4 ");
    assert_eq!(a_of("a,phi_k\n0.2,20\n,30\n0.4,20\n,30\n0.6,20\n"), "0.2 0.2 0.4 0.4 0.6");
}

#[test]
fn rows_of_totals_are_left_out_with_a_note() {
    let run = samples().ok("table circle.water.sigma_max mu=1 --at total.csv --keep");
    assert_eq!(texts(&records(&run.stdout), "name"), ["A", "B", "C"]);
    assert!(run.stderr.contains("line 5: left out as a row of totals"), "{}", run.stderr);
    let names = |foot: &str| {
        let scratch = Scratch::with("t.csv", format!("name,phi_k,a\nA,10,0.2\nB,20,0.1\nC,30,0.6\n{foot}\n"));
        texts(&records(&scratch.ok("table B --at t.csv --keep").stdout), "name").join(" ")
    };
    for foot in ["Summe:,60,", "Σ,61,0.9", ",60,0.9", "Celkem,60,0.9", "Total load,60,0.9", "Mean,20,0.3\nMax,30,0.6"]
    {
        assert_eq!(names(foot), "A B C", "{foot}");
    }
    assert_eq!(names("A Total,60,0.9\nD,40,0.1"), "A B C D");
    for name in ["D", "max", "Total load", "mean level"] {
        assert_eq!(names(&format!("{name},60,0.5")), format!("A B C {name}"));
    }
    assert_eq!(x_of("name,x\nA,10\nB,20\nC,30\nD,60\n").unwrap().len(), 4);
}

/// A workbook whose second column has this number format.
fn workbook(headers: [&str; 2], rows: &[[f64; 2]], format: &str) -> Vec<u8> {
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet().write_row(0, 0, headers).unwrap();
    for (row, &[first, second]) in (1..).zip(rows) {
        sheet.write(row, 0, first).unwrap();
        sheet.write_with_format(row, 1, second, &Format::new().set_num_format(format)).unwrap();
    }
    workbook.save_to_buffer().unwrap()
}

#[test]
fn the_unit_that_a_workbook_shows_counts() {
    let scratch = samples();
    assert_eq!(scratch.ok("table B --at gon.xlsx --digits 4").stdout.lines().nth(1), Some("45,1,4.356"));
    scratch.write("t.xlsx", workbook(["a", "phi_k"], &[[1.0, 45.0]], "0\"°\""));
    assert_eq!(scratch.ok("table B --at t.xlsx --digits 4").stdout.lines().nth(1), Some("1,45,4.356"));
    scratch.write("t.xlsx", workbook(["a", "phi_k [gon]"], &[[1.0, 45.0]], "0\"°\""));
    scratch.refused("table B --at t.xlsx", &["gon or °"]);
    scratch.write("t.xlsx", workbook(["a", "phi_k"], &[[1.0, 15.0]], "0\"°\"00\"'\""));
    scratch.refused("table B --at t.xlsx", &["degrees and minutes"]);

    scratch.write("case.toml", include_str!("../data/folders/overwrite/bridge.toml").replace("geometry.csv", "t.xlsx"));
    scratch.write("t.xlsx", workbook(["x", "depth"], &[[0.0, 16.0], [20.0, 10.0], [40.0, 16.0]], "0 \"dm\""));
    scratch.refused("solve case.toml", &["`depth` is in dm"]);
}

#[test]
fn kept_cells_stay_as_they_are() {
    let scratch = samples();
    let rows = records(&scratch.ok("table B --at date.xlsx --keep").stdout);
    assert_eq!(texts(&rows, "when"), ["2024-03-05", "2024-04-06T12:00:00"]);
    assert_eq!((texts(&rows, "err"), texts(&rows, "ok")), (vec!["#N/A", "#DIV/0!"], vec!["TRUE", "FALSE"]));
    assert!(scratch.ok("table B --at czech.csv --keep").stdout.contains("Křimov"));

    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet().write_row(0, 0, ["name", "x"]).unwrap();
    let names = ["\"Old\" dam", "\"New\"", "2\" pipe"];
    sheet.write_column(1, 0, names).unwrap().write_column(1, 1, [1, 2, 4]).unwrap();
    scratch.write("t.xlsx", workbook.save_to_buffer().unwrap());
    scratch.ok("table 2*x --at t.xlsx --keep -o t.csv");
    assert_eq!(texts(&records(&scratch.ok("table 2*x --at t.csv --keep").stdout), "name"), names);
}

#[test]
fn hidden_rows_and_columns_are_named() {
    let scratch = samples();
    assert!(scratch.ok("table B --at hidden.xlsx").stderr.contains("line 3: hidden"));
    let mut workbook = Workbook::new();
    workbook.add_worksheet().set_row_hidden(1).unwrap();
    let sheet = workbook.add_worksheet().set_name("R & D").unwrap().write_row(0, 0, ["x", "p"]).unwrap();
    sheet.write_row_matrix(1, 0, [[1, 2], [3, 4]]).unwrap().set_column_hidden(1).unwrap();
    scratch.write("t.xlsx", workbook.save_to_buffer().unwrap());
    assert_eq!(scratch.ok("table x*p --at t.xlsx").stderr, "note: hidden columns are read too: `B`\n");
}

#[test]
fn the_tolerance_follows_the_digits_of_the_column() {
    let run = samples().run("diff loose.csv");
    assert!(run.status == 1 && run.stdout.starts_with("8 cells: 5 agree, 3 differ"), "{}", run.stdout);
    let count = |cells: &str| {
        let rows: String = (1..).zip(cells.split(' ')).map(|(u, cell)| format!("{u},{cell}\n")).collect();
        let options = Options::new().column("y", "exp(u)");
        let comparison = Comparison::of_text(&format!("u,y\n{rows}"), &options).unwrap();
        comparison.findings().filter(|finding| finding.verdict != Verdict::Agrees).count()
    };
    // e, e², e³, e⁴, e⁵ = 2.71828, 7.38906, 20.0855, 54.59815, 148.41316
    assert_eq!(count("2.718 7.389 20.09 54.6 148.4"), 0);
    assert_eq!(count("2.72 7.39 20.0855369 54.6 148.41"), 0);
    assert_eq!(count("3 7 20 55 148"), 0);
    assert_eq!(count("2.718 7.4 20.086 54.6 148.413"), 2);
    assert_eq!(count("3 7 20 55 148.413"), 4);
}

#[test]
fn a_number_where_the_function_has_none_is_a_finding() {
    let run = samples().run("diff outside.csv");
    assert!(run.status == 1 && run.stdout.contains("First outside: line 3"), "{}", run.stdout);
    Scratch::with("t.csv", "u,y\n0,∞\n2,0.5\n").ok("diff t.csv --column y=1/u");
    let points = Scratch::with("t.csv", "X,Y\n30,4\n300,4\n");
    assert_eq!(points.run("diff t.csv B --x phi_k a=0 --y-range 0:8").status, 1);
}

#[test]
fn digits_in_brackets_are_read_alike_down_a_column() {
    samples().ok("diff bracket-exponent.csv --column y=10.94*u");
    let status = |cells: &str, formula: &str| {
        let rows: String = (1..).zip(cells.split(' ')).map(|(u, cell)| format!("{u},{cell}\n")).collect();
        Scratch::with("t.csv", format!("u,y\n{rows}")).run(&format!("diff t.csv --column y={formula}")).status
    };
    assert_eq!(status("1.500(1) 3.000(2) 4.500", "1.5*u"), 0);
    assert_eq!(status("5.000(0) 1.000(1) 1.500(1)", "5*u"), 0);
    assert_eq!(status("5.000(1) 1.000(1) 1.500(1)", "5*u"), 1);
    assert_eq!(status("5.000(-1) 1.000(1) 1.500(1)", "u/2"), 1);
    assert!(x_of("x\n1.5(1)\n").unwrap_err().contains("exponent, an uncertainty or a footnote"));
    assert_eq!(x_of("x\n1.5(-1)\n1.5(1)\n").unwrap(), ["0.15", "15"]);
}

#[test]
fn digitised_points_may_have_columns_of_text() {
    for text in [
        "X,Y,remark\n1,2,first\n2,4,\n3,6,?\n",
        "1,2,first\n2,4,ok\n3,6\n",
        "label,x,Curve1\nA,1,2\nB,2,4\nC,3,6\n",
        "one,,\nX,Y,\n1,2,\n2,4,faint\n3,6,\n",
    ] {
        let run = Scratch::with("t.csv", text).ok("diff t.csv 2*u --x u");
        assert!(run.stdout.starts_with("3 points: 3 agree") && run.stderr.contains("text is passed over"), "{text}");
    }
}
