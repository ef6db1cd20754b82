//! Reads from the source which file uses which.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;

use crate::support::{files_below, repository};

/// A module, or an item in one, from the crate's root.
pub type Path = Vec<String>;

/// Each module with its code, without comments and unit tests.
pub fn modules() -> BTreeMap<Path, String> {
    let module = |file: String| {
        let parts = file.strip_suffix(".rs")?.split('/').skip(1).filter(|part| !["mod", "lib"].contains(part));
        let text = fs::read_to_string(repository(&file)).unwrap();
        let code = text.split("#[cfg(test)]\nmod tests").next()?.lines().map(|line| line.split("//").next().unwrap());
        Some((parts.map(str::to_owned).collect(), code.collect::<Vec<_>>().join("\n")))
    };
    files_below("src").into_iter().filter_map(module).collect()
}

/// Every path in some `code`, with `a::{b, c::{d, e}}` written out.
fn written_paths(code: &str) -> Vec<Path> {
    let (mut paths, mut prefixes, mut path) = (Vec::new(), Vec::<Path>::new(), Path::new());
    let spaced = code.replace("::", " § ").replace('{', " { ").replace('}', " } ");
    let mut goes_on = false;
    for word in spaced.split(|c: char| !c.is_alphanumeric() && !"_§{}".contains(c)).filter(|word| !word.is_empty()) {
        if !goes_on && word != "§" {
            paths.push(std::mem::replace(&mut path, prefixes.last().cloned().unwrap_or_default()));
        }
        match word {
            "{" if goes_on => prefixes.push(std::mem::take(&mut path)),
            "}" => (path, _) = (Path::new(), prefixes.pop()),
            "{" | "§" | "self" => {}
            _ => path.push(word.to_owned()),
        }
        goes_on = word == "§";
    }
    paths.into_iter().chain([path]).filter(|path| path.len() > 1).collect()
}

/// For each module, the modules in which the things that it names are declared.
pub fn imports() -> BTreeMap<Path, BTreeSet<Path>> {
    let modules = modules();
    let from_root = |module: &Path, path: Path| {
        let ups = path.iter().take_while(|part| *part == "super").count();
        match path[0].as_str() {
            "crate" => Some(path[1..].to_vec()),
            "super" => Some([&module[..module.len() - ups], &path[ups..]].concat()),
            _ => modules.contains_key(&[module, &path[..1]].concat()).then(|| [&module[..], &path].concat()),
        }
    };
    let named: BTreeMap<&Path, Vec<Path>> = modules
        .iter()
        .map(|(module, code)| {
            (module, written_paths(code).into_iter().filter_map(|path| from_root(module, path)).collect())
        })
        .collect();
    let split = |path: &Path| (0..=path.len()).rev().find(|&length| modules.contains_key(&path[..length])).unwrap();
    // An item that a module only passes on is followed to where it comes from.
    let passed_on = |path: &Path| {
        let (module, item) = (path[..split(path)].to_vec(), path.get(split(path))?);
        named[&module]
            .iter()
            .find(|other| {
                other.last() == Some(item) && split(other) + 1 == other.len() && other[..split(other)] != module
            })
            .cloned()
    };
    let home = |path: &Path| {
        let last = std::iter::successors(Some(path.clone()), passed_on).take(5).last().unwrap();
        last[..split(&last)].to_vec()
    };
    named.iter().map(|(&module, paths)| (module.clone(), paths.iter().map(home).collect())).collect()
}

#[test]
fn paths_in_braces_are_written_out() {
    let paths = written_paths("use crate::{a, b::{self, C}}; fn f() { super::d::e(x) }");
    let paths: BTreeSet<String> = paths.iter().map(|path| path.join("::")).collect();
    assert_eq!(paths, ["crate::a", "crate::b", "crate::b::C", "super::d::e"].map(str::to_owned).into());
}
