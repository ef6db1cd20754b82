//! What the README and docs/ show is what the program does.

use std::fs;

use rayon::prelude::*;

use crate::support::{Scratch, files_below, repository};

fn pages() -> Vec<(String, String)> {
    let names = files_below("docs").into_iter().filter(|name| name.ends_with(".md")).chain(["README.md".to_owned()]);
    names.map(|name| (name.clone(), fs::read_to_string(repository(&name)).unwrap())).collect()
}

fn with_examples() -> Scratch {
    let scratch = Scratch::new();
    for file in files_below("examples") {
        scratch.write(&file, fs::read(repository(&file)).unwrap());
    }
    scratch
}

/// Runs a line that starts with `tafeln `. It must exit 0, or as its comment `# exits N` says.
fn run_shown(scratch: &Scratch, place: &str, line: &str) {
    let expected = line.split_once("# exits ").map_or(0, |(_, status)| status[..1].parse().unwrap());
    let run = scratch.run(&line["tafeln ".len()..]);
    assert_eq!(run.status, expected, "{place}: {line}\n{}", run.stderr);
}

#[test]
fn every_command_in_the_manual_runs() {
    let commands_run = |(name, text): &(String, String)| {
        let (scratch, text) = (with_examples(), text.replace("\\\n", ""));
        let blocks = text.split("```sh\n").skip(1).map(|rest| rest.split("```").next().unwrap());
        let commands: Vec<&str> = blocks.flat_map(str::lines).filter(|line| line.starts_with("tafeln ")).collect();
        commands.iter().for_each(|line| run_shown(&scratch, name, line));
        commands.len()
    };
    assert!(pages().par_iter().map(commands_run).sum::<usize>() > 30);
}

/// The anchors that GitHub gives the headings of a page.
fn anchors(text: &str) -> Vec<String> {
    let lines = text.split("```").step_by(2).flat_map(str::lines);
    let headings = lines.filter_map(|line| line.strip_prefix('#')?.trim_start_matches('#').strip_prefix(' '));
    let anchor = |heading: &str| heading.replace(|c: char| !c.is_alphanumeric() && !" -_".contains(c), "");
    headings.map(|heading| anchor(heading).to_lowercase().replace(' ', "-")).collect()
}

#[test]
fn every_link_in_the_manual_leads_to_a_file_and_a_heading() {
    let changelog = ("CHANGELOG.md".to_owned(), fs::read_to_string(repository("CHANGELOG.md")).unwrap());
    for (name, text) in pages().into_iter().chain([changelog]) {
        for link in text.split("](").skip(1).map(|rest| rest.split(')').next().unwrap()) {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { repository(&name) } else { repository(&name).with_file_name(file) };
            assert!(target.exists(), "{name} links to {link}");
            let has_anchor = || anchors(&fs::read_to_string(&target).unwrap()).iter().any(|own| own == anchor);
            assert!(anchor.is_empty() || has_anchor(), "{name} links to {link}");
        }
        let readme = fs::read_to_string(repository("README.md")).unwrap();
        assert!(name == "README.md" || readme.contains(&name), "the README does not list {name}");
    }
}

#[test]
fn every_page_that_the_source_and_the_examples_name_exists() {
    for file in ["src", "examples", "charts"].into_iter().flat_map(files_below) {
        let text = fs::read_to_string(repository(&file)).unwrap_or_default();
        for page in text.split("docs/").skip(1).filter_map(|rest| Some(rest.lines().next()?.split_once(".md")?.0)) {
            assert!(repository(&format!("docs/{page}.md")).exists(), "{file} names docs/{page}.md");
        }
    }
}

#[test]
fn the_function_reference_is_current() {
    let committed = fs::read_to_string(repository("docs/functions.md")).unwrap();
    assert!(
        committed == Scratch::new().ok("list --markdown").stdout,
        "run `tafeln list --markdown > docs/functions.md`"
    );
}
