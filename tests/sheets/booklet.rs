//! An office's own booklet: its title blocks, its book, and series of sheets.

use crate::support::svg::Drawing;
use crate::support::{Scratch, example};

const FOLDER_FILE: &str = "[office]\nfirm = 'Stone & Water <AG>'\nproject = 'Dam_{2}'\ndate = 2027-01-04\nrevision = 3\n\
    [book]\ntitle = 'Our charts'\nchapters = { rings = { en = 'Thin rings', de = 'Dünne Lamellen' }, '.' = 'Sundries' }";
const CHART: &str = "function = 'u*v'\n[parameters]\nu = '1:2'\nv = '1:3:1'\n";

fn office(scratch: &Scratch, file: &str) -> Vec<String> {
    let drawing = Drawing::read(&scratch.read(file));
    drawing.labels("office").map(|label| label.content.clone()).collect()
}

fn folder() -> Scratch {
    let scratch = Scratch::new();
    std::fs::create_dir_all(scratch.path("own/rings")).unwrap();
    scratch.write("own/tafeln.toml", FOLDER_FILE);
    scratch.write("own/rings/chart.toml", format!("{CHART}[office]\nrevision = 'B'"));
    scratch.write("own/table.toml", format!("{CHART}[lookup]"));
    scratch
}

#[test]
fn every_sheet_and_report_of_a_folder_names_its_office() {
    let (scratch, shared) = (folder(), ["Stone & Water <AG>", "Dam_{2}", "2027-01-04"]);
    scratch.ok("build own --format svg,pdf");
    assert_eq!(office(&scratch, "output/rings/chart.svg"), [&shared[..], &["B"]].concat());
    assert_eq!(office(&scratch, "output/table.svg"), [&shared[..], &["3"]].concat());
    Drawing::read(&scratch.read("output/rings/chart.svg")).assert_labels_are_clear("chart");
    let gallery = scratch.read("output/index.html");
    assert!(
        ["<h1>Our charts</h1>", "<h2>Thin rings</h2>", "<h2>Sundries</h2>"].iter().all(|part| gallery.contains(part))
    );

    scratch.write("ring.toml", example("ring", &[]));
    scratch.write("own/rings/case.txt", example("ring", &[]));
    scratch.ok("solve own/rings/case.txt -o beside.svg");
    scratch.ok("solve ring.toml -o without.svg");
    scratch.ok("build design/form --office own/tafeln.toml --out given");
    assert!(office(&scratch, "without.svg").is_empty());
    for file in ["beside.svg", "given/design/form.2.svg"] {
        assert_eq!(office(&scratch, file)[..3], shared);
    }
}

#[test]
fn a_new_revision_takes_away_the_files_that_show_the_old_one() {
    let scratch = folder();
    scratch.ok("build own --format svg,pdf");
    scratch.write("own/tafeln.toml", FOLDER_FILE.replace("= 3", "= 4"));
    scratch.ok("build own");
    assert!(!scratch.path("output/table.pdf").exists() && scratch.path("output/rings/chart.pdf").exists());
}

#[test]
fn a_slip_in_the_folders_file_is_named_and_a_sheet_of_its_name_stays_a_sheet() {
    let scratch = folder();
    for (from, to, expected) in [
        ("firm", "frim", "did you mean `firm`"),
        ("= 3", "= 1.10", "in quotes"),
        ("rings =", "ringe =", "`ringe` has no folder"),
    ] {
        scratch.write("own/tafeln.toml", FOLDER_FILE.replace(from, to));
        scratch.refused("build own", &["tafeln.toml:", expected]);
    }
    scratch.write("own/tafeln.toml", CHART);
    scratch.ok("build own");
    assert!(office(&scratch, "output/tafeln.svg").is_empty());
}

#[test]
fn one_file_gives_a_sheet_for_each_value_of_its_series() {
    let scratch = Scratch::with(
        "s.toml",
        format!("number = 'No. 4'\nseries = 'mu'\n{}mu = [0, 0.5, 2]", CHART.replace("u*v", "u*v+mu")),
    );
    scratch.ok("build s.toml");
    for (number, mu) in [(1, 0.0), (2, 0.5), (3, 2.0)] {
        assert!(
            Drawing::read(&scratch.read(&format!("output/s_mu={mu}.svg")))
                .text()
                .contains(&format!("No. 4.{number}\n"))
        );
        assert_eq!(
            scratch.read(&format!("output/s_mu={mu}.csv")).lines().nth(1),
            Some(&*format!("1,1,{mu},{}", 1.0 + mu))
        );
    }
    scratch.write("s.toml", scratch.read("s.toml").replace("series = 'mu'", "series = 'u'"));
    scratch.refused("build s.toml", &["s.toml:2", "has no step"]);
}
