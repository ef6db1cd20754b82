//! `--help`, `list`, the man page and the completions.

use crate::support::Scratch;

fn commands() -> Vec<String> {
    let help = Scratch::new().ok("--help").stdout;
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    let names = listed.filter(|line| !line.starts_with("   ")).map(|line| line.split_whitespace().next().unwrap());
    names.filter(|name| *name != "help").map(str::to_owned).collect()
}

#[test]
fn every_command_has_an_example_a_man_page_and_completions() {
    let scratch = Scratch::new();
    scratch.ok("man --out man");
    let completions = scratch.ok("completions bash").stdout;
    assert!(commands().len() >= 13);
    for command in commands() {
        let help = scratch.ok(&format!("{command} --help")).stdout;
        assert!(help.split("Example").nth(1).is_some_and(|rest| rest.contains(&format!("tafeln {command}"))), "{help}");
        assert!(scratch.read(&format!("man/tafeln-{command}.1")).contains(".SH SYNOPSIS"));
        assert!(completions.contains(&format!("tafeln,{command})")), "{command}");
    }
}

#[test]
fn list_shows_functions_units_and_sheets() {
    let scratch = Scratch::new();
    let all = scratch.ok("list").stdout;
    assert!(["perkins.H1", "ellipse.J16", "circle.B3II", "kettner/tafel-34"].iter().all(|name| all.contains(name)));
    let one = scratch.ok("list H1").stdout;
    assert!(["eq. 59a", "cos_alpha", "in degrees", "a·phi_k < 90°"].iter().all(|part| one.contains(part)), "{one}");
    scratch.refused("list elipse", &["did you mean `ellipse`"]);
}

#[test]
fn a_listed_sheet_is_a_definition_to_build() {
    let scratch = Scratch::new();
    scratch.write("mine.toml", scratch.ok("list kettner/tafel-09").stdout);
    scratch.ok("build mine.toml kettner/tafel-09");
    assert_eq!(scratch.read("output/mine.csv"), scratch.read("output/kettner/tafel-09.csv"));
}
