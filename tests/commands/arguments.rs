//! The ways to type a value, and the refusals of wrong ones.

use crate::support::Scratch;

fn first_column(arguments: &str) -> Vec<String> {
    let csv = Scratch::new().ok(&format!("table {arguments}")).stdout;
    csv.lines().skip(1).map(|line| line.split(',').next().unwrap().to_owned()).collect()
}

#[test]
fn steps_are_exact_decimals_and_include_the_stop() {
    let values = first_column("B a=0:2.9:0.1 phi_k=30");
    assert_eq!((values.len(), values[14].as_str(), values[29].as_str()), (30, "1.4", "2.9"));
    assert_eq!(first_column("B a=0.3:0:-0.1 phi_k=30"), ["0.3", "0.2", "0.1", "0"]);
}

#[test]
fn angles_and_fractions_are_read() {
    assert_eq!(first_column(r#"B1 "phi_k=30°,57.639gon,22°30',1/4""#), ["30", "51.8751", "22.5", "0.25"]);
    assert_eq!(first_column("B a=1/3 phi_k=30"), ["0.3333333333333333"]);
}

#[test]
fn a_comma_is_decimal_where_it_can_be_no_list() {
    let scratch = Scratch::new();
    assert_eq!(scratch.ok("eval C phi_k=30 a=1,25 --decimals 7").stdout, "1.7073953\n");
    assert_eq!(first_column("B a=0:0,5:0,25 phi_k=30"), ["0", "0.25", "0.5"]);
    assert_eq!(first_column("B1 phi_k=22,5"), ["22", "5"]);
    assert!(scratch.ok("table B1 phi_k=22,5").stderr.contains("phi_k=22.5"));
    assert_eq!(scratch.ok("table B1 phi_k=20,30").stderr, "");
}

#[test]
fn a_wrong_argument_is_named_with_its_remedy() {
    let cases: [(&str, &[&str]); 14] = [
        ("table B phi_k=30 a=0:1:0", &["a=0:1:0", "step is 0"]),
        ("table B phi_k=30 a=0:1:-0.1", &["a=0:1:-0.1", "sign"]),
        ("table B phi_k=30 a=0:1", &["start:stop:step"]),
        ("eval B phi_k=nan a=1", &["phi_k", "`nan` is not a number"]),
        ("eval B phi_k=30 a=1°", &["plain number"]),
        ("eval B phi=30 a=1", &["`phi`", "did you mean `phi_k`"]),
        ("eval B phi_k=30", &["`a` or `ds_over_dk`"]),
        ("eval B phi_k=30 a=1 a=2", &["`a` is given twice"]),
        ("eval B phi_k=30 a=1 ds_over_dk=0.5", &["the same quantity"]),
        ("eval perkins.H4 phi_k=30 a=1", &["`perkins.H4`", "did you mean `perkins.H"]),
        ("eval '(F+J' phi_k=30 a=1", &[")"]),
        ("eval phi_k=30", &["no function"]),
        ("table B phi_k=30 a=1 -o b.doc", &["b.doc", ".csv"]),
        ("build kettner/tafel-9", &["kettner/tafel-09"]),
    ];
    for (arguments, expected) in cases {
        Scratch::new().refused(arguments, expected);
    }
}

#[test]
fn a_point_outside_the_domain_names_the_bound() {
    let scratch = Scratch::new();
    scratch.refused("eval B phi_k=75 a=1.2", &["a·phi_k < 90°"]);
    scratch.refused("eval J1 theta_k=30 alpha=91", &["alpha ≤ 90°"]);
    scratch.refused("eval ellipse.water.M_crown theta_k=30 alpha=90 d_over_b=0.1 mu=1", &["alpha < 90°"]);
    scratch.refused("table B phi_k=100:120:5 a=0", &["phi_k ≤ 90°"]);
    scratch.refused("eval 1/(C-C) phi_k=30 a=1", &["division by zero"]);
}

#[test]
fn a_hint_names_what_was_meant() {
    let scratch = Scratch::new();
    scratch.refused("eval B φ_K=30 a=1", &["did you mean `phi_k`"]);
    scratch.refused("list tafel-09", &["did you mean `kettner/tafel-09`"]);
    scratch.refused("eval M_crown phi_k=25", &[".M_crown`?"]);
    for command in ["chart", "lookup", "nomogram"] {
        scratch.refused(
            &format!("{command} circle.water.M_crown phi_k=20:60 d_over_r=0.1"),
            &["needs the parameter `mu`"],
        );
    }
    assert!(scratch.ok("table B1 phi_k=20:40:10,45").stderr.contains("is read as 10.45"));
    assert_eq!(scratch.ok("table B phi_k=20 a=0:2:0,25").stderr, "");
}
