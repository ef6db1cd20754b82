//! A job past a limit is refused with the way to raise it.

use crate::support::{Scratch, example};

#[test]
fn a_job_past_a_limit_names_the_flag() {
    let scratch = Scratch::new();
    scratch.refused("table B phi_k=1:90:1e-4 a=0:1:1e-4", &["grid points", "--limit points="]);
    scratch.refused("table B phi_k=1:90:1e-300 a=0", &["--limit points="]);
    scratch.refused("table B phi_k=1:90:0.01 a=0:1:0.001 -o t.xlsx", &["--limit cells="]);
    scratch.refused("lookup B phi_k=1:90:0.001 a=0:1:0.001", &["--limit cells="]);
    scratch.refused("lookup B phi_k=20:70 a=0:1 --max-error 1e-10", &["--limit cells="]);
    scratch.refused("lookup B1 phi_k=10:90:0.0004 -o b.pdf", &["--limit pages="]);
    scratch.refused("chart B a=0:1 phi_k=1:90:1e-6", &["--limit curves="]);
    scratch.refused("chart B a=0:1 phi_k=30 --dpi 2400 -o b.png", &["--limit pixels="]);
    scratch.refused(&format!("eval {}1", "1+".repeat(3000)), &["--limit formula-length="]);
    scratch.refused(&format!("eval {}1{}", "(".repeat(1000), ")".repeat(1000)), &["--limit formula-nesting="]);
    scratch.refused(&format!("eval {}1", "2^".repeat(1000)), &["--limit formula-nesting="]);
}

#[test]
fn a_limit_can_be_moved() {
    let scratch = Scratch::new();
    assert_eq!(scratch.ok(&format!("eval {}1 --limit formula-length=7000", "1+".repeat(3000))).stdout, "3001\n");
    let deep = format!("eval {}1{} --limit formula-nesting=500", "(".repeat(490), ")".repeat(490));
    assert_eq!(scratch.ok(&deep).stdout, "1\n");
    scratch.refused("table B1 phi_k=1:90:1 --limit points=89", &["90 grid points exceed the limit of 89"]);
    scratch.write("sheet.toml", "function = 'B1'\n");
    scratch.refused("build sheet.toml --limit file-bytes=10", &["sheet.toml", "--limit file-bytes=16"]);
    scratch.refused("eval 1 --limit point=5", &["did you mean `points`"]);
}

#[test]
fn a_formula_past_the_usual_limit_heads_a_markdown_table() {
    let (scratch, formula) = (Scratch::new(), format!("{}B1", "1+".repeat(35_000)));
    scratch.ok(&format!("table {formula} phi_k=30 --limit formula-length=80000 -o t.md"));
    assert!(scratch.read("t.md").starts_with(&format!("| phi_k | {formula} |")));
}

#[test]
fn own_names_points_and_sheets_have_limits() {
    let scratch = Scratch::new();
    let definitions: String = (0..2001).map(|index| format!("d{index} = 'u'\n")).collect();
    scratch.write("names.toml", format!("function = 'd0'\n[parameters]\nu = '0:1'\n{definitions}"));
    scratch.refused("build names.toml", &["names.toml", "--limit definitions="]);
    scratch.write("points.csv", format!("x,y\n{}", "0.5,3\n".repeat(10_001)));
    scratch.refused("chart kettner/tafel-03 --points points.csv -o c.svg", &["--limit chart-points=10001"]);
    scratch.refused("build kettner --limit sheets=33", &["34 sheets exceed the limit of 33"]);
    scratch.write("ring.toml", example("ring", &[]));
    scratch.refused("solve ring.toml --set thickness.crown=6:30:0.0001", &["--limit cells="]);
    scratch.refused("nomogram b*c*d*g*h*u*v b=1:2 c=1:2 d=1:2 g=1:2 h=1:2 u=1:2 v=1:2 -o n.svg", &["2 to 6", "7 have"]);
}
