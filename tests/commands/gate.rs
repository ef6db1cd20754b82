//! Which files a run may replace or remove.

use std::fs::{self, File};
use std::time::{Duration, SystemTime};

use crate::support::{Scratch, example};

const RECORD: &str = ".tafeln-record";
const SHEET: &str = "title = 'Mine'\nfunction = '2*u'\n[parameters]\nu = '0:2:1'\n[lookup]\n";

/// Runs a line of the shell that must exit 2, say each of `expected`, and change nothing.
#[track_caller]
fn assert_refused(scratch: &Scratch, line: &str, expected: &[&str]) {
    let before = scratch.contents();
    let run = scratch.shell(line);
    assert_eq!(run.status, 2, "{line}\n{}", run.stderr);
    assert!(expected.iter().all(|part| run.stderr.contains(part)), "{line}\n{}", run.stderr);
    assert!(scratch.contents() == before, "{line}");
}

fn names(scratch: &Scratch) -> Vec<String> {
    scratch
        .contents()
        .into_keys()
        .filter(|name| !name.ends_with(RECORD) && !name.starts_with(".tafeln-earlier/"))
        .collect()
}

fn ring_without_combinations() -> String {
    let text = example("ring", &[]);
    text[..text.find("combination = [").unwrap()].to_owned()
}

#[cfg(unix)]
#[test]
fn no_input_is_replaced_however_it_was_named() {
    let scratch = Scratch::with_data("folders/overwrite");
    scratch.write("d.csv", "phi_k,a,B\n30,0,4\n");
    scratch.write("sheet.toml", example("my-sheet", &[]));
    std::os::unix::fs::symlink("d.csv", scratch.path("link.csv")).unwrap();
    fs::hard_link(scratch.path("d.csv"), scratch.path("twin.csv")).unwrap();
    for line in [
        "solve bridge.toml --out .",
        "solve bridge.toml -o geometry.csv",
        "solve bridge.toml -o ./new/../bridge.toml",
        "chart sheet.toml phi_k=40,50 --save sheet.toml -o c.svg",
        "chart B phi_k=30 a=0:1 --points d.csv -o d.csv",
        "table B --at - -o d.csv < d.csv",
        "table B --at /dev/stdin -o d.csv < d.csv",
        "table B --at link.csv -o d.csv",
        "table B --at d.csv -o link.csv",
        "table B --at d.csv -o twin.csv",
        "table B --at d.csv -o /dev/stdout >> d.csv",
        "diff d.csv --report d.csv",
    ] {
        assert_refused(&scratch, &format!("tafeln --force {line}"), &["this is an input"]);
    }
    assert!(!scratch.path("new").exists());
}

#[test]
fn a_name_that_the_user_did_not_type_is_replaced_only_by_force() {
    for (command, file) in [
        ("solve ring.toml --out .", "loads.csv"),
        ("build designs.toml --out .", "designs.csv"),
        ("lookup u u=0:700:1 -o t.svg", "t.2.svg"),
        ("man --out .", "tafeln-build.1"),
        // People write these by hand, so even a typed name is guarded.
        ("solve ring.toml -o dam.toml", "dam.toml"),
        ("lookup u u=0:1:1 --save mine.toml", "mine.toml"),
        ("template kettner/tafel-03 -o scan.toml", "scan.toml"),
    ] {
        let scratch = Scratch::with(file, "mine");
        scratch.write("ring.toml", example("ring", &[]));
        scratch.write("designs.toml", SHEET);
        assert_refused(&scratch, &format!("tafeln {command}"), &[file, "no record", "--force"]);
        scratch.ok(&format!("{command} --force"));
        let written = scratch.read(file);
        assert_ne!(written, "mine");
        scratch.ok(command);
        scratch.write(file, written + "\n# checked");
        assert_refused(&scratch, &format!("tafeln {command}"), &[file, "was edited", "--force"]);
    }
}

#[test]
fn a_build_does_without_the_pages_and_the_book_whose_names_are_taken() {
    let scratch = Scratch::with("c.toml", "function = 'B1'\n");
    let taken = ["atlas.pdf", "index.html", "c.html"];
    taken.iter().for_each(|name| scratch.write(name, "mine"));
    let run = scratch.ok("build c.toml --format svg,pdf --out .");
    assert!(taken.iter().all(|name| scratch.read(name) == "mine" && run.stderr.contains(name)), "{}", run.stderr);
}

#[test]
fn a_read_only_file_is_replaced_only_by_force() {
    let scratch = Scratch::with("t.csv", "mine");
    let mut permissions = scratch.path("t.csv").metadata().unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(scratch.path("t.csv"), permissions).unwrap();
    assert_refused(&scratch, "tafeln table 2*u u=3 -o t.csv", &["read-only", "--force"]);
    scratch.ok("table 2*u u=3 -o t.csv --force");
    assert_eq!(scratch.read("t.csv"), "u,2*u\n3,6\n");
}

#[cfg(target_os = "linux")]
#[test]
fn an_open_file_is_written_through() {
    let scratch = Scratch::new();
    let table = "u,2*u\n3,6\n";
    for redirection in ["/dev/stdout >> log", "/dev/stderr 2>> log", "/dev/fd/3 3>> log"] {
        scratch.write("log", "earlier\n");
        assert_eq!(scratch.shell(&format!("tafeln table '2*u' u=3 -o {redirection}")).status, 0);
        assert_eq!(scratch.read("log"), format!("earlier\n{table}"));
    }
    assert_eq!(scratch.shell("tafeln chart u u=0:1 --save /dev/stdout > both").status, 0);
    let both = scratch.read("both");
    assert!(both.starts_with("format = 1") && both.ends_with("</svg>\n"), "{both}");
    assert_eq!(names(&scratch), ["both", "log"]);
}

#[test]
fn what_a_job_no_longer_writes_is_removed() {
    let scratch = Scratch::with("ring.toml", example("ring", &[]));
    scratch.ok("solve ring.toml --out r");
    scratch.write("ring.toml", ring_without_combinations());
    scratch.write("r/combinations.csv", "edited");
    assert_refused(&scratch, "tafeln solve ring.toml --out r", &["combinations.csv", "out of date", "--force"]);
    assert!(scratch.run("solve ring.toml --out r --force").stderr.contains("removed: r/combinations.csv"));
    assert!(!scratch.path("r/combinations.csv").exists());

    let scratch = Scratch::new();
    scratch.ok("lookup u u=0:700:1 -o t.svg");
    assert_eq!(names(&scratch), ["t.2.svg", "t.3.svg", "t.svg"]);
    scratch.ok("lookup u u=0:7:1 -o t.svg");
    assert_eq!(scratch.contents().into_keys().collect::<Vec<_>>(), ["t.svg"]);
}

#[test]
fn a_sheet_keeps_its_other_formats_until_it_changes() {
    let scratch = Scratch::with("own.toml", SHEET);
    scratch.ok("build own.toml --format pdf --out .");
    scratch.ok("build own.toml --format svg --out .");
    assert_eq!(names(&scratch), ["atlas.pdf", "index.html", "own.html", "own.pdf", "own.svg", "own.toml"]);
    scratch.write("own.toml", SHEET.replace("2*u", "3*u"));
    scratch.ok("build own.toml --format svg --out .");
    assert_eq!(names(&scratch), ["index.html", "own.html", "own.svg", "own.toml"]);
    assert!(!scratch.read("index.html").contains(".pdf") && !scratch.read("own.html").contains(".pdf"));
}

#[test]
fn two_results_never_share_a_name() {
    let scratch = Scratch::new();
    ["atlas", "F", "f", "t.2"].iter().for_each(|name| scratch.write(&format!("{name}.toml"), SHEET));
    scratch.write("t.toml", SHEET.replace("0:2:1", "0:700:1"));
    assert_refused(&scratch, "tafeln build atlas.toml --format pdf", &["atlas.pdf", "two results"]);
    assert_refused(&scratch, "tafeln build t.toml t.2.toml", &["t.2.svg", "two results"]);
    assert_refused(&scratch, "tafeln lookup u u=0:700:1 -o t.svg -o t.2.svg", &["t.2.svg", "two results"]);
    assert_refused(&scratch, "tafeln build F.toml f.toml", &["macOS"]);
    assert!(!scratch.path("output").exists());
    scratch.ok("build F.toml t.toml");
    assert_refused(&scratch, "tafeln build f.toml", &["macOS"]);
    assert_refused(&scratch, "tafeln build t.2.toml", &["t.2.svg", "another sheet"]);
}

#[test]
fn a_name_that_is_too_long_changes_nothing() {
    let longest = format!("{}.svg", "n".repeat(251));
    let scratch = Scratch::with(&longest, "earlier");
    scratch.write("t.csv", "earlier");
    assert_refused(&scratch, &format!("tafeln lookup u u=0:700:1 -o {longest}"), &["cannot write"]);
    assert_refused(&scratch, &format!("tafeln lookup u u=0:7:1 -o t.csv -o new/n{longest}"), &["cannot write"]);
    assert!(!scratch.path("new").exists());
}

#[test]
fn runs_at_the_same_time_all_get_into_the_record() {
    let scratch = Scratch::new();
    (0..6).for_each(|index| scratch.write(&format!("s{index}.toml"), SHEET));
    scratch.shell("for sheet in s?.toml; do tafeln build $sheet & done; wait");
    assert_eq!(scratch.read("output/index.html").matches("<article ").count(), 6);
}

#[test]
fn a_record_reaches_nothing_outside_its_folder() {
    let scratch = Scratch::with("own.toml", SHEET);
    scratch.ok("build own.toml");
    let path = format!("output/{RECORD}");
    let record = scratch.read(&path);
    for (changed, cause) in [
        (record.replace("\"own.csv\"", "\"../own.toml\""), "outside the folder"),
        (record[..40].to_owned(), "damaged"),
        (record.replace("\"format\": 1", "\"format\": 2"), "newer tafeln"),
    ] {
        scratch.write(&path, changed);
        assert_refused(&scratch, "tafeln build own.toml --force", &[RECORD, cause]);
    }
}

/// Release cf48e2e wrote the files of tests/data/folders, and the long ones are cut short.
#[test]
fn the_folders_of_the_last_release_are_rebuilt() {
    let scratch = Scratch::with_data("folders/build");
    scratch.write("own.toml", SHEET.replace("2*u", "3*u"));
    scratch.ok("build own.toml --format csv --out .");
    assert_eq!(names(&scratch), ["index.html", "own.csv", "own.toml"]);
    assert!(scratch.read("own.csv").starts_with("u,3*u"));
    // Their times may not show an edit, so the replaced table and the removed drawing are kept as copies.
    for earlier in
        [&include_bytes!("../data/folders/build/own.csv")[..], include_bytes!("../data/folders/build/own.svg")]
    {
        assert!(scratch.contents().iter().any(|(name, copy)| name.starts_with(".tafeln-earlier/") && copy == earlier));
    }

    let scratch = Scratch::with_data("folders/solve");
    scratch.write("ring.toml", ring_without_combinations());
    scratch.write("geometry.csv", "x,depth\n0,1\n");
    assert!(scratch.run("solve ring.toml --out .").status < 2);
    assert!(!scratch.path("combinations.csv").exists() && scratch.read("geometry.csv") == "x,depth\n0,1\n");

    let scratch = Scratch::with_data("folders/pages");
    scratch.ok("lookup u u=0:7:1 -o t.svg");
    assert_eq!(names(&scratch), ["t.svg"]);
}

#[test]
fn a_file_of_the_last_release_that_was_edited_later_is_kept() {
    let tomorrow = SystemTime::now() + Duration::from_secs(86_400);
    for (folder, file, command) in
        [("build", "own.csv", "build own.toml --out ."), ("solve", "summary.csv", "solve ring.toml --out .")]
    {
        let scratch = Scratch::with_data(&format!("folders/{folder}"));
        scratch.write("own.toml", SHEET);
        scratch.write("ring.toml", example("ring", &[]));
        scratch.write(file, scratch.read(file) + "checked\n");
        File::options().write(true).open(scratch.path(file)).unwrap().set_modified(tomorrow).unwrap();
        assert_refused(&scratch, &format!("tafeln {command}"), &[file, "--force"]);
    }
}
