//! The rules of docs/architecture.md.

use std::fs;

use crate::support::{files_below, repository};

const LAYERS: [&str; 17] = [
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
    "draw",
    "sheet",
    "case",
    "compare",
    "verify",
    "output",
    "cli",
];

/// Each source file's layer, name and code, without comments and unit tests.
fn sources() -> impl Iterator<Item = (usize, String, String)> {
    files_below("src").into_iter().filter(|file| file.ends_with(".rs")).filter_map(|file| {
        let layer = LAYERS.iter().position(|layer| Some(*layer) == file.split(['/', '.']).nth(1))?;
        let text = fs::read_to_string(repository(&file)).unwrap();
        let lines = text.lines().take_while(|line| *line != "#[cfg(test)]");
        Some((layer, file, lines.filter(|line| !line.trim_start().starts_with("//")).collect()))
    })
}

#[test]
fn imports_point_up_the_list_only() {
    assert!(sources().count() > 100);
    for (layer, file, code) in sources() {
        for later in &LAYERS[layer + 1..] {
            assert!(!code.contains(&format!("crate::{later}")), "{file} uses {later}");
        }
    }
}

#[test]
fn the_mathematics_does_no_io_and_only_the_command_line_prints() {
    for (layer, file, code) in sources() {
        let forbidden: &[&str] = match LAYERS[layer] {
            "cli" | "output" => &["println!"],
            "numeric" | "arch" | "catalogue" | "formula" => {
                &["println!", "stdout", "stderr", "process::", "std::fs", "crate::files"]
            }
            _ => &["println!", "stdout", "stderr", "process::"],
        };
        assert!(forbidden.iter().all(|word| !code.contains(word)), "{file}");
    }
}

#[test]
fn only_the_gate_writes_files_and_only_one_module_reads_them() {
    for (layer, file, code) in sources() {
        let forbidden: &[&str] = match LAYERS[layer] {
            "output" => &[],
            "files" => &["fs::{", "fs::write", "fs::re", "fs::c", "File::create", "File::options", "OpenOptions"],
            // It reads the system's own list of ignored signals.
            _ if file == "src/cli/signals.rs" => &[],
            _ => &["std::fs", "fs::File", "tempfile", "stdin(", ".save("],
        };
        assert!(forbidden.iter().all(|word| !code.contains(word)), "{file}");
    }
}
