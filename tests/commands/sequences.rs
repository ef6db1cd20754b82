//! Seeded sequences of commands and edits in one folder: no file of the user's changes, and no stale result remains.
//!
//! What a command should leave is what it writes into an empty folder.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;

use rand::prelude::*;
use rayon::prelude::*;

use crate::support::{Scratch, example};

type Files = BTreeMap<String, Vec<u8>>;

const SEQUENCES: u64 = 24;
const STEPS: usize = 14;
const RECORD: &str = ".tafeln-record";
/// Names that some command below would like to have.
const COVETED: [&str; 12] = [
    "loads.csv",
    "summary.csv",
    "combinations.csv",
    "geometry.csv",
    "a.csv",
    "a.2.svg",
    "a.html",
    "atlas.pdf",
    "index.html",
    "t.2.svg",
    "t.3.svg",
    "saved.toml",
];

/// A command, with all that it reads.
#[derive(Clone)]
struct Step {
    /// Commands of one job replace each other's results.
    job: &'static str,
    line: String,
    inputs: Vec<(String, String)>,
    /// The output that the user names, and so asks to have replaced.
    typed: Option<&'static str>,
}

fn random_step(random: &mut StdRng) -> Step {
    let stop = *[3, 400, 700].choose(random).unwrap();
    let step = |job, line: &str, inputs: &[(&str, String)], typed| Step {
        job,
        line: line.to_owned(),
        inputs: inputs.iter().map(|(name, text)| ((*name).to_owned(), text.clone())).collect(),
        typed,
    };
    match random.random_range(0..8) {
        0 | 1 => {
            let ring = example("ring", &[("p = 400", &format!("p = {stop}"))]);
            let end = if random.random() { ring.find("combination = [").unwrap() } else { ring.len() };
            step("solve", "solve ring.toml --drawing ring --out .", &[("ring.toml", ring[..end].to_owned())], None)
        }
        2 => {
            // This case reads a file whose name is that of a ring's result.
            let case = include_str!("../data/folders/overwrite/bridge.toml").replace("geometry.csv", "loads.csv");
            let depths = include_str!("../data/folders/overwrite/geometry.csv").to_owned();
            let line = "solve bridge.toml --drawing envelope --out .";
            step("solve", line, &[("bridge.toml", case), ("loads.csv", depths)], None)
        }
        3 => step("pages", &format!("lookup u u=0:{stop}:1 -o t.svg"), &[], Some("t.svg")),
        4 => step("saved", &format!("lookup u u=0:{stop}:1 --save saved.toml"), &[], None),
        _ => {
            let name = *["a", "b"].choose(random).unwrap();
            let kind = if stop == 3 { "u = '0:3'\n[chart]".to_owned() } else { format!("u = '0:{stop}:1'\n[lookup]") };
            let format = *["csv", "svg", "pdf", "csv,svg"].choose(random).unwrap();
            let sheet = (&format!("{name}.toml")[..], format!("function = '2*u'\n[parameters]\n{kind}\n"));
            step(name, &format!("build {name}.toml --format {format} --out ."), &[sheet], None)
        }
    }
}

/// What `line` writes into a folder that holds only its inputs.
fn fresh_results(step: &Step, line: &str) -> Files {
    let scratch = Scratch::new();
    step.inputs.iter().for_each(|(name, text)| scratch.write(name, text));
    assert!(scratch.run(line).status < 2, "{line}");
    let mut files = scratch.contents();
    files.retain(|name, _| name != RECORD && step.inputs.iter().all(|(input, _)| input != name));
    files
}

struct Model {
    scratch: Scratch,
    /// What the user wrote or edited.
    own: Files,
    /// For each job, the files that would be current after its last run.
    current: BTreeMap<&'static str, Files>,
    history: Vec<String>,
}

impl Model {
    fn write(&mut self, name: &str, content: &[u8]) {
        self.history.push(format!("(write {name})"));
        self.scratch.write(name, content);
        self.own.insert(name.to_owned(), content.to_owned());
    }

    /// The user adds a file or edits one.
    fn meddle(&mut self, random: &mut StdRng) {
        let name = *COVETED.choose(random).unwrap();
        let earlier = fs::read(self.scratch.path(name)).unwrap_or_default();
        self.write(name, &[&earlier[..], b"mine\n"].concat());
    }

    /// Returns whether the command ran.
    fn run(&mut self, step: &Step) -> bool {
        step.inputs.iter().for_each(|(name, text)| self.write(name, text.as_bytes()));
        self.history.push(step.line.clone());
        let before = self.scratch.contents();
        let run = self.scratch.run(&step.line);
        let (after, history) = (self.scratch.contents(), self.history.join("\n"));
        if run.status == 2 {
            assert!(after == before, "{history}\n{}", run.stderr);
            // It names a file of the user's, who then moves that away.
            let named = run.stderr.split("error: ").nth(1).unwrap().split(':').next().unwrap().trim_start_matches("./");
            assert!(self.own.remove(named).is_some(), "{history}\n{}", run.stderr);
            fs::remove_file(self.scratch.path(named)).unwrap();
            return false;
        }
        self.own.retain(|name, _| Some(name.as_str()) != step.typed);
        for (name, content) in &self.own {
            assert!(after.get(name) == Some(content), "{name} has changed\n{history}");
        }
        let fresh = fresh_results(step, &step.line);
        let is_optional = |name: &str| name.ends_with(".html") || name == "atlas.pdf";
        for (name, content) in fresh.iter().filter(|(name, _)| !is_optional(name)) {
            assert!(after.get(name) == Some(content), "{name} is not written\n{history}");
        }
        let all_formats =
            step.line.split_once("--format").map(|(start, _)| format!("{start}--format csv,svg,pdf --out ."));
        self.current.insert(step.job, all_formats.map_or(fresh, |line| fresh_results(step, &line)));
        self.check_nothing_is_stale(&after, &history);
        true
    }

    fn check_nothing_is_stale(&self, files: &Files, history: &str) {
        let ours = files.iter().filter(|(name, _)| !self.own.contains_key(*name) && *name != RECORD);
        for (name, content) in ours {
            let page = String::from_utf8_lossy(content);
            if name.ends_with(".html") {
                let targets = [" href=\"", " src=\""].into_iter().flat_map(|start| page.split(start).skip(1));
                let links: BTreeSet<&str> = targets.map(|rest| rest.split('"').next().unwrap()).collect();
                let is_built_last = history.lines().last().unwrap().starts_with("build");
                let is_sound =
                    |link: &&str| link.starts_with('#') || link.starts_with("data:") || files.contains_key(*link);
                assert!(!is_built_last || links.iter().all(is_sound), "{links:?}\n{history}");
            }
            if name != "index.html" {
                // The links at the head of a sheet's page depend on the formats that were asked for.
                let body = |content: &[u8]| match String::from_utf8_lossy(content).split_once("</header>") {
                    Some((_, body)) => body.as_bytes().to_vec(),
                    None => content.to_vec(),
                };
                let is_current =
                    self.current.values().any(|files| files.get(name).is_some_and(|own| body(own) == body(content)));
                assert!(is_current, "{name} is stale\n{history}");
            }
        }
    }
}

#[test]
fn no_sequence_of_commands_loses_a_file_or_leaves_a_stale_one() {
    let sequence = |seed: u64| {
        let mut random = StdRng::seed_from_u64(seed);
        let mut model =
            Model { scratch: Scratch::new(), own: Files::new(), current: BTreeMap::new(), history: Vec::new() };
        let mut outcomes = Vec::new();
        for _ in 0..STEPS {
            if random.random_bool(0.4) {
                model.meddle(&mut random);
            }
            outcomes.push(model.run(&random_step(&mut random)));
        }
        outcomes
    };
    let outcomes: Vec<bool> = (0..SEQUENCES).into_par_iter().flat_map(sequence).collect();
    let refusals = outcomes.iter().filter(|&&ran| !ran).count();
    assert!(refusals > 20 && 2 * refusals < outcomes.len(), "{refusals}");
}
