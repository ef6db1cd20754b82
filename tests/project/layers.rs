//! The rules of docs/architecture.md.

use std::collections::{BTreeMap, BTreeSet};

use super::imports::{Path, imports, modules};

const LAYERS: [&str; 23] = [
    "error",
    "limits",
    "language",
    "files",
    "numeric",
    "arch",
    "catalogue",
    "formula",
    "grid",
    "table",
    "fit",
    "reader",
    "draw",
    "sketch",
    "nomogram",
    "sheet",
    "book",
    "screen",
    "case",
    "compare",
    "verify",
    "output",
    "cli",
];

/// Each module's layer, name and code.
fn sources() -> impl Iterator<Item = (&'static str, String, String)> {
    modules().into_iter().filter_map(|(module, code)| Some((LAYERS[rank(&module)?], module.join("::"), code)))
}

fn rank(module: &Path) -> Option<usize> {
    LAYERS.iter().position(|layer| module.first().is_some_and(|first| first == layer))
}

#[test]
fn imports_point_up_the_list_only() {
    for (module, used) in imports().iter().filter(|(module, _)| !module.is_empty()) {
        assert!(rank(module).is_some() || ["main", "testing"].contains(&&*module[0]), "{module:?} has no layer");
        for other in used {
            let is_barred = [["draw", "arch"], ["compare", "case"]]
                .iter()
                .any(|[one, barred]| module[0] == *one && other.first().is_some_and(|first| first == barred));
            assert!(rank(other) <= rank(module) && !is_barred, "{module:?} uses {other:?}");
        }
    }
}

/// A module may use its parent and its children. Among siblings, with all that is below them, no way leads back.
#[test]
fn imports_form_no_circle() {
    let mut siblings: BTreeMap<Path, BTreeSet<Path>> = BTreeMap::new();
    for (module, used) in imports() {
        for other in used {
            let shared = module.iter().zip(&other).take_while(|(one, other)| one == other).count();
            if shared < module.len().min(other.len()) {
                siblings.entry(module[..=shared].to_vec()).or_default().insert(other[..=shared].to_vec());
            }
        }
    }
    assert!(siblings.len() > 100);
    // What uses nothing that is left, or is used by nothing, lies on no circle.
    loop {
        let left = siblings.clone();
        siblings.retain(|module, used| {
            used.retain(|other| left.contains_key(other));
            !used.is_empty() && left.values().any(|used| used.contains(module))
        });
        if siblings == left {
            break;
        }
    }
    assert!(siblings.is_empty(), "{siblings:?}");
}

#[test]
fn the_mathematics_does_no_io_and_only_the_command_line_prints() {
    for (layer, module, code) in sources() {
        let forbidden: &[&str] = match layer {
            "cli" | "output" => &["println!"],
            "numeric" | "arch" | "catalogue" | "formula" => {
                &["println!", "stdout", "stderr", "process::", "std::fs", "crate::files"]
            }
            _ => &["println!", "stdout", "stderr", "process::"],
        };
        assert!(forbidden.iter().all(|word| !code.contains(word)), "{module}");
    }
}

#[test]
fn only_the_gate_writes_files_and_only_one_module_reads_them() {
    for (layer, module, code) in sources() {
        let forbidden: &[&str] = match layer {
            "output" => &[],
            "files" => &["fs::{", "fs::write", "fs::re", "fs::c", "File::create", "File::options", "OpenOptions"],
            _ => &["std::fs", "fs::File", "tempfile", "stdin(", ".save("],
        };
        assert!(forbidden.iter().all(|word| !code.contains(word)), "{module}");
    }
}

/// So German can be proofread file by file. The compiler keeps `Language::pick` to its own module.
#[test]
fn german_stands_in_files_of_words_only() {
    for (layer, module, code) in
        sources().filter(|(layer, module, _)| *layer != "language" && !module.ends_with("::words"))
    {
        let builds_a_phrase = code.contains("german:") || code.contains("german =");
        assert!(!builds_a_phrase && !code.contains("words!") && !code.contains("Language::De"), "{module}");
        // The reader has to know what users write, in any language.
        assert!(layer == "reader" || !code.contains(['ä', 'ö', 'ü', 'ß', 'Ä', 'Ö', 'Ü']), "{module}");
    }
}
