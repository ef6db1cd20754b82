//! Reports in German.

use std::collections::BTreeSet;

use crate::support::{Scratch, example, files_below, repository};

/// Words that both languages have: symbols, units, names of persons and of Kettner's figures.
const SHARED: &str = "sigma tau phi eta sin cos min max mrad MPa GPa Gaber Kettner Perkins Rolin Mensch Hooke Tafel \
                      Tafeln Tabelle Listen radial tangential Wind";

/// Each example case by its name, without the title that its author gave it.
fn cases() -> Vec<(String, String)> {
    let files = files_below("examples").into_iter().filter(|file| file.ends_with(".toml"));
    let case = |file: String| {
        let mut case: toml::Table = std::fs::read_to_string(repository(&file)).unwrap().parse().unwrap();
        case.remove("title");
        (case.contains_key("joints") || case.contains_key("concrete")).then(|| (file, case.to_string()))
    };
    files.filter_map(case).collect()
}

/// The names that a case gives its loads, combinations and members, the longest first.
fn names(case: &str) -> Vec<String> {
    let quoted = case.split("name = \"").skip(1).filter_map(|rest| rest.split('"').next());
    let mut names: Vec<String> = quoted.map(str::to_owned).collect();
    names.sort_by_key(|name| std::cmp::Reverse(name.len()));
    // A dam names the states of its water and its temperature by keys, and the report puts them in brackets.
    let keys = case.split(" = ").filter_map(|before| before.split_whitespace().last());
    names.into_iter().chain(keys.map(|key| format!("({key})"))).collect()
}

/// The words of a report, without what it quotes from its case: names, keys and their values.
fn words(report: &str, case: &str) -> BTreeSet<String> {
    let text = names(case).iter().fold(report.to_owned(), |text, name| text.replace(name, " "));
    let mut words = BTreeSet::new();
    for line in text.lines() {
        let tokens: Vec<&str> = line.split_whitespace().filter(|token| *token != "|").collect();
        for (index, token) in tokens.iter().enumerate() {
            let [before, after] = [index.wrapping_sub(1), index + 1].map(|at| tokens.get(at).copied().unwrap_or(""));
            let is_dotted = token.trim_end_matches('.').contains('.');
            // The table `input` heads its rows of keys with the tables of the file.
            let is_table = index == 0 && tokens.iter().take(4).any(|token| *token == "=");
            let is_key = token.contains('`') || is_dotted || after == "=" || before == "=" || before == "×";
            let own = token.split(|c: char| !c.is_alphabetic()).filter(|word| word.len() > 2 && word.is_ascii());
            words.extend(own.filter(|_| !is_key && !is_table).map(str::to_owned));
        }
    }
    words
}

/// The report in German, which must have no word of the English one and no decimal point.
#[track_caller]
fn german(case: &str, options: &str) -> String {
    let scratch = Scratch::with("case.toml", case);
    let [english, german] = ["en", "de"].map(|language| {
        let run = scratch.run(&format!("solve case.toml {options} --lang {language}"));
        assert!(run.status < 2 && !run.stdout.is_empty(), "{options}: {}", run.stderr);
        run.stdout
    });
    let (own, foreign) = (words(&german, case), words(&english, case));
    let is_shared = |word: &&String| SHARED.split_whitespace().any(|shared| shared == *word);
    let left: Vec<&String> = own.intersection(&foreign).filter(|word| !is_shared(word)).collect();
    assert!(left.is_empty(), "{options}: {left:?} in\n{german}");
    for line in german.lines().filter(|line| !line.contains("Abschnitt")) {
        let has_point =
            line.as_bytes().windows(3).any(|at| at[0].is_ascii_digit() && at[1] == b'.' && at[2].is_ascii_digit());
        assert!(!has_point, "{options}: {line}");
    }
    german
}

#[test]
fn every_table_of_every_example_is_german() {
    let cases = cases();
    assert!(cases.len() >= 12);
    for (file, case) in cases {
        assert!(german(&case, "--steps").contains(','), "{file}");
        // The long tables come only when they are asked for.
        let report = case.parse::<tafeln::case::Case>().unwrap().solve().unwrap();
        for table in report.tables() {
            assert!(german(&case, &format!("--table {} --format md", table.name())).contains("\n## "), "{file}");
        }
    }
}

#[test]
fn variants_sizing_and_warnings_are_german() {
    let untitled = |name: &str| example(name, &[("title =", "# title =")]);
    let (ring, dam) = (untitled("ring"), untitled("dam"));
    assert!(german(&ring, "--set thickness.crown=8.5;9.5").contains("Varianten, Druck positiv"));
    assert!(german(&ring, "--size thickness.crown").contains("Bemessen auf die zulässigen Spannungen"));
    assert!(german(&ring, "--set axis.phi_k=50.5;55 --size thickness.crown --table sizing").contains("= 50,5"));
    assert!(german(&ring, "--set concrete.modulus=25").contains("\nWarnung: `concrete.modulus` gilt als 25 MPa"));
    assert!(german(&dam, "--set method=crown").starts_with("Bogenstaumauer\nWarnung: der Radialausgleich"));
}

#[test]
fn what_programs_read_stays_english() {
    let scratch = Scratch::with("case.toml", example("ring", &[]));
    for file in ["out.csv", "out.json", "out.xlsx"] {
        let [english, german] = ["en", "de"].map(|language| {
            scratch.run(&format!("solve case.toml --set concrete.modulus=25 -o {file} --lang {language}"));
            std::fs::read(scratch.path(file)).unwrap()
        });
        assert!(english == german, "{file}");
    }
}
