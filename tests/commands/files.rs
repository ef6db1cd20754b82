//! A run that fails or is stopped leaves earlier results whole.

use std::fs;
use std::io::{BufRead, BufReader};
use std::process::Stdio;

use crate::support::{Scratch, example};

const LONG_TABLE: &str = "table A B C phi_k=1:90:0.01 a=0:1:0.0001";

fn files_in(scratch: &Scratch, folder: &str) -> Vec<String> {
    let entries = fs::read_dir(scratch.path(folder)).unwrap();
    let mut names: Vec<String> = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let scratch = Scratch::new();
    let mut child = scratch.command(LONG_TABLE).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    assert_eq!(BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap(), "phi_k,a,A,B,C");
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr.len()), (Some(0), 0));
}

#[test]
fn one_bad_sheet_changes_no_file() {
    let scratch = Scratch::new();
    scratch.write("output/good.csv", "earlier");
    scratch.write("sheets/good.toml", "function = 'B1'\n");
    scratch.write("sheets/wrong.toml", "function = 'B1'\n[chart]\ny_range = '50:60'\n");
    scratch.refused("build sheets", &["wrong.toml:3", "no curve enters"]);
    assert_eq!(
        (files_in(&scratch, "output"), scratch.read("output/good.csv")),
        (vec!["good.csv".into()], "earlier".into())
    );
}

#[test]
fn a_folder_that_cannot_be_written_is_named() {
    let scratch = Scratch::new();
    scratch.write("taken", "a file");
    scratch.refused("build kettner/tafel-01 --out taken", &["taken", "cannot write"]);
    assert_eq!(scratch.read("taken"), "a file");
}

#[test]
fn no_name_leads_out_of_the_output_folder() {
    let scratch = Scratch::new();
    scratch.write("in/sheet.toml", "function = 'B1'\nnumber = '../../number'\ntitle = '/title'\n");
    scratch.write("in/...toml", "function = 'B1'\n");
    scratch.ok("build in/../in/sheet.toml --out deep/out");
    scratch.ok("build kettner/tafel-09 phi_k=70/2 --out deep/out");
    scratch.ok("build in/...toml --out deep/out");
    assert_eq!(files_in(&scratch, "."), ["deep", "in"]);
    assert_eq!(files_in(&scratch, "deep"), ["out"]);
}

#[cfg(unix)]
#[test]
fn a_write_that_fails_midway_leaves_the_earlier_file() {
    let scratch = Scratch::new();
    scratch.write("t.csv", "earlier");
    // A limit on the size of a file fails a write as a full disk does.
    let script = format!("ulimit -f 100; exec '{}' {LONG_TABLE} -o t.csv", env!("CARGO_BIN_EXE_tafeln"));
    let output =
        std::process::Command::new("sh").args(["-c", &script]).current_dir(scratch.path(".")).output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("free some space"));
    assert_eq!((files_in(&scratch, "."), scratch.read("t.csv")), (vec!["t.csv".into()], "earlier".into()));
}

#[cfg(unix)]
#[test]
fn an_interrupt_leaves_the_earlier_file() {
    let scratch = Scratch::new();
    scratch.write("t.csv", "earlier");
    // A background job starts with SIGINT ignored, and its children inherit that. They inherit no handler.
    ctrlc::set_handler(|| std::process::exit(130)).unwrap();
    let mut child = scratch.command(&format!("{LONG_TABLE} --threads 1 -o t.csv")).spawn().unwrap();
    while files_in(&scratch, ".").len() < 2 && child.try_wait().unwrap().is_none() {
        std::thread::sleep(std::time::Duration::from_millis(2));
    }
    std::process::Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(130));
    assert_eq!((files_in(&scratch, "."), scratch.read("t.csv")), (vec!["t.csv".into()], "earlier".into()));
}

#[cfg(target_os = "linux")]
#[test]
fn an_ignored_hang_up_stays_ignored_and_other_signals_still_clean_up() {
    for (signal, status) in [("HUP", 0), ("TERM", 130)] {
        let scratch = Scratch::new();
        let table = "table B C phi_k=1:90:0.05 a=0:1:0.001 --threads 1 -o t.csv";
        let script = format!("trap '' HUP; exec '{}' {table}", env!("CARGO_BIN_EXE_tafeln"));
        let mut shell = std::process::Command::new("sh");
        let mut child = shell.args(["-c", &script]).current_dir(scratch.path(".")).spawn().unwrap();
        while files_in(&scratch, ".").is_empty() && child.try_wait().unwrap().is_none() {
            std::thread::sleep(std::time::Duration::from_millis(2));
        }
        std::process::Command::new("sh").args(["-c", &format!("kill -{signal} {}", child.id())]).status().unwrap();
        assert_eq!(child.wait().unwrap().code(), Some(status));
        assert_eq!(files_in(&scratch, ".").len(), usize::from(status == 0));
    }
}

#[test]
fn a_build_keeps_a_larger_atlas_and_a_page_that_is_not_its_own() {
    let scratch = Scratch::new();
    scratch.write("output/index.html", "mine");
    scratch.ok("build ellipse/j01 ellipse/j02 ellipse/j15 --format pdf");
    let atlas = || std::fs::read(scratch.path("output/atlas.pdf")).unwrap();
    let before = atlas();
    assert!(scratch.ok("build ellipse/j01 ellipse/j02 --format pdf").stderr.contains("atlas.pdf holds other sheets"));
    assert!(atlas() == before && scratch.read("output/index.html") == "mine");
    scratch.ok("build ellipse/j01 ellipse/j02 ellipse/j15 --format pdf --lang de");
    assert!(atlas() != before);
}

#[cfg(unix)]
#[test]
fn an_output_is_written_behind_its_link() {
    let scratch = Scratch::with("real/old.csv", "earlier");
    let link = |target: &str, name: &str| std::os::unix::fs::symlink(target, scratch.path(name)).unwrap();
    for name in ["old.csv", "new.csv"] {
        link(&format!("real/{name}"), name);
        scratch.ok(&format!("table 2*u u=3 -o {name}"));
        assert_eq!(scratch.read(&format!("real/{name}")), "u,2*u\n3,6\n");
        assert!(scratch.path(name).is_symlink());
    }
    link("circle.csv", "circle.csv");
    scratch.refused("table 2*u u=3 -o circle.csv", &["circle.csv", "in a circle"]);
}

#[test]
fn a_closed_pipe_does_not_hide_a_finding() {
    let scratch = Scratch::with("dam.toml", example("dam", &[]));
    scratch.write("wrong.csv", "phi_k,B1\n30,9.999\n");
    for command in ["solve dam.toml", "diff wrong.csv"] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let status = scratch.command(command).stdout(writer).stderr(Stdio::null()).status().unwrap();
        assert_eq!(status.code(), Some(1), "{command}");
    }
}

#[test]
fn format_zero_is_not_called_newer() {
    Scratch::with("sheet.toml", "format = 0\nfunction = 'B1'\n")
        .refused("build sheet.toml", &["the first format is 1"]);
}
