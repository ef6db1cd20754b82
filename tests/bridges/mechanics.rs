//! What must hold for any arch, and the special cases with a known answer.

use super::cases::{assert_line, column, rows, value};
use crate::support::{Record, Scratch, example, number, records, solved};

/// A parabola of 40 m by 10 m, whose point 1 at x = 10 has a slope of 1/2.
fn parabola(more: &str) -> String {
    let arch = r#"kind = "bridge"
        points = [0, 10, 20, 30, 40]
        axis = { shape = "parabola", span = 40, rise = 10 }
        section = { depth = { crown = 1, springing = 1.6 }, width = 3 }
        material = { modulus = 30000, expansion = 1e-5 }"#;
    format!("{arch}\n{more}")
}

fn cells<const N: usize>(row: &Record, names: [&str; N]) -> [f64; N] {
    names.map(|name| number(row, name))
}

const REACTIONS: [&str; 6] = ["M1", "A", "H1", "M2", "B", "H2"];

#[test]
fn equal_moduli_reduce_to_the_ordinary_arch() {
    let two = "modulus_extrados = { crown = 30000, springing = 30000 }\nmodulus_intrados = { x = [0, 48], values = [30000, 30000] }";
    let [one, two] = [&[][..], &[("modulus = 30_000", two)]].map(|changes| solved(&example("railway-bridge", changes)));
    for (table, names) in
        [("reactions", &["M1", "A", "H1", "M2", "deflection"][..]), ("envelope", &["dead", "min", "max"])]
    {
        for name in names {
            assert_line(name, &column(&rows(&two, table, &[]), name), &column(&rows(&one, table, &[]), name), 1e-9);
        }
    }
    let moments = rows(&two, "moduli", &[]);
    assert_line("M", &column(&moments, "M"), &column(&moments, "M_constant"), 1e-11);
}

#[test]
fn a_load_on_a_springing_strains_nothing() {
    let report = solved(&parabola(
        r#"load = [{ name = "left", x = 0, force = 7, longitudinal = 2 }, { name = "right", x = 40, force = 5 }]"#,
    ));
    for (case, expected) in [("left", [0.0, 7.0, 2.0, 0.0, 0.0, 0.0]), ("right", [0.0, 0.0, 0.0, 0.0, 5.0, 0.0])] {
        assert_line(case, &cells(&rows(&report, "reactions", &[("case", case)])[0], REACTIONS), &expected, 1e-11);
    }
    let forces = rows(&report, "forces", &[]);
    assert!(!forces.is_empty() && forces.iter().flat_map(|row| cells(row, ["M", "N", "Q"])).all(|force| force == 0.0));
}

#[test]
fn a_load_on_the_section_gives_both_sides_of_the_jump() {
    let report = solved(&parabola("deck.height = 12\nwind.intensity = 0\nload = [{ x = 10, force = 1 }]"));
    let (sin, cos) = (0.2f64.sqrt(), 0.8f64.sqrt());
    let jump = |rows: Vec<Record>, names: [&str; 3]| {
        assert_eq!(rows.len(), 2);
        names.map(|name| number(&rows[0], name) - number(&rows[1], name))
    };
    let on_section = |load: &str| {
        let rows = rows(&report, &format!("sections-{load}"), &[("section", "1"), ("point", "1")]);
        assert_eq!([&rows[0]["load_side"], &rows[1]["load_side"]], ["left", "right"]);
        rows
    };
    let in_plane = ["M", "N", "Q"];
    assert_line("vertical", &jump(on_section("vertical"), in_plane), &[0.0, -sin, -cos], 1e-12);
    assert_line("given", &jump(rows(&report, "forces", &[("point", "1")]), in_plane), &[0.0, sin, cos], 1e-12);
    // The axis is 7.5 m high there. The deck is 4.5 m above it, and the crown, where wind acts, 2.5 m.
    assert_line("longitudinal", &jump(on_section("longitudinal"), in_plane), &[-4.5, -cos, sin], 1e-12);
    assert_line(
        "transverse",
        &jump(on_section("transverse"), ["K3", "M1", "M2"]),
        &[-1.0, 2.5 * cos, -2.5 * sin],
        1e-12,
    );
}

#[test]
fn a_parabola_under_uniform_load_bends_only_through_its_shortening() {
    let theory = |normal_force: bool| format!("theory = {{ bar = \"straight\", normal_force = {normal_force} }}");
    let [rigid, real] =
        [false, true].map(|it| solved(&parabola(&format!("load = [{{ intensity = 3 }}]\n{}", theory(it)))));
    // H = p·l²/8f.
    assert_line(
        "rigid",
        &cells(&rows(&rigid, "reactions", &[])[0], REACTIONS),
        &[0.0, 60.0, 60.0, 0.0, 60.0, 60.0],
        1e-12,
    );
    let share = |part: &str| column(&rows(&real, "shares", &[("part", part)]), "M");
    assert_line("share", &share("normal force"), &share("whole"), 1e-10);
}

#[test]
fn the_mirrored_arch_has_mirrored_reactions() {
    let arch = |[left, right]: [&str; 2], x: f64| {
        let arcs = |side: &str| {
            if side == "left" {
                "[{ radius = 30, angle = 20 }, { radius = 12, angle = 40 }]"
            } else {
                "[{ radius = 30, angle = 35 }]"
            }
        };
        let text = format!(
            r#"kind = "bridge"
            axis = {{ shape = "basket", arcs = {}, right_arcs = {} }}
            section = {{ depth = 1, width = 2 }}
            material = {{ modulus = 30000, unit_weight = 24 }}
            abutment.{left} = {{ block = {{ length = 3, base = 4, width = 3 }}, settlement = 2, spread = 3, rotation = 0.1 }}
            abutment.{right}.ground = {{ rotation = 1e-4, normal = 1e-4, shear = 3e-4 }}
            load = [{{ x = {x}, force = 100 }}]"#,
            arcs(left),
            arcs(right)
        );
        rows(&solved(&text), "reactions", &[])
    };
    let sin = |degrees: f64| degrees.to_radians().sin();
    let span = 30.0 * (sin(20.0) + sin(35.0)) + 12.0 * (sin(60.0) - sin(20.0));
    let (one, other) = (arch(["left", "right"], 9.0), arch(["right", "left"], span - 9.0));
    assert_eq!(one.len(), 4);
    for (one, other) in one.iter().zip(&other) {
        assert_line(&one["case"], &cells(other, ["M2", "B", "H2", "M1", "A", "H1"]), &cells(one, REACTIONS), 1e-10);
    }
}

#[test]
fn the_springing_forces_meet_on_the_load_and_touch_their_envelopes() {
    let places = "points = [0, 12.999, 13, 13.001, 48]";
    let report = solved(&example("railway-bridge", &[("points = 12", places)]));
    // The height at x of the left springing force of the load at `point`.
    let height = |point: &str, x: f64| {
        let [moment, vertical, thrust] =
            cells(&rows(&report, "influence-vertical", &[("point", point)])[0], ["M1", "A", "H1"]);
        (moment + vertical * x) / thrust
    };
    let lines = &rows(&report, "springing-lines-vertical", &[("point", "2")])[0];
    assert_line("intersection", &cells(lines, ["intersection_x", "intersection_y"]), &[13.0, height("2", 13.0)], 1e-10);
    let [x, y] = cells(lines, ["left_x", "left_y"]);
    assert_line("envelope", &["1", "2", "3"].map(|point| height(point, x)), &[y; 3], 1e-6);
}

#[test]
fn the_envelope_adds_each_action_only_where_it_is_adverse() {
    let report = solved(&parabola(
        "load = [{ intensity = 30 }, { x = 13, force = 90, permanent = false }]\ntemperature = { warming = 10, cooling = 20 }\nwind = { intensity = 4 }",
    ));
    for (point, edge) in
        ["0", "1", "2", "3", "4"].into_iter().flat_map(|point| [(point, "extrados"), (point, "intrados")])
    {
        let [dead, live, warming, cooling] = ["dead", "live", "warming", "cooling"]
            .map(|case| value(&report, "forces", &[("case", case), ("point", point)], &format!("sigma_{edge}")));
        let wind = value(&report, "wind", &[("point", point)], "nu").abs();
        let main = [dead + live.min(0.0), dead + live.max(0.0)];
        let expected =
            [dead, main[0], main[1], main[0] + warming.min(cooling) - wind, main[1] + warming.max(cooling) + wind];
        let found = &rows(&report, "envelope", &[("point", point), ("edge", edge)])[0];
        assert_line(edge, &cells(found, ["dead", "main_min", "main_max", "min", "max"]), &expected, 1e-12);
    }
}

#[test]
fn the_train_at_its_reported_place_gives_its_reported_stresses() {
    let deck = "deck = { height = 12 }";
    let report = solved(&parabola(&format!("{deck}\ntrain = {{ axles = [200, 100], spacings = 3, braking = 0.25 }}")));
    let worst = &rows(&report, "combinations", &[("point", "0"), ("edge", "intrados"), ("extreme", "min")])[0];
    let behind = if worst["train_heading"] == "left" { 3.0 } else { -3.0 };
    let stresses = |shift: f64| {
        let axle = |(x, load): (f64, f64)| {
            let x = x + number(worst, "train_front") + shift;
            format!(
                "{{ name = 'train', x = {x}, force = {load} }}, {{ name = 'braking', x = {x}, longitudinal = {}, height = 12 }}",
                load / 4.0
            )
        };
        let report = solved(&parabola(&format!("load = [{}]", [(0.0, 200.0), (behind, 100.0)].map(axle).join(", "))));
        ["train", "braking"].map(|case| value(&report, "forces", &[("case", case), ("point", "0")], "sigma_intrados"))
    };
    let [train, braking] = stresses(0.0);
    assert_line("train", &cells(worst, ["train", "braking"]), &[train, -braking.abs()], 1e-10);
    let sum = |[train, braking]: [f64; 2]| train - braking.abs();
    assert!([-0.01, 0.01].into_iter().all(|shift| sum(stresses(shift)) > sum([train, braking])));
}

#[test]
fn creep_in_proportion_to_the_elastic_strain_moves_the_arch_but_changes_no_force() {
    // Twice the elastic strain.
    let report =
        solved(&parabola(&format!("load = [{{ x = 13, force = 90 }}]\nconcrete = {{ creep = {} }}", 2.0 / 30000.0)));
    let [dead, creep] = ["dead", "creep"].map(|case| rows(&report, "reactions", &[("case", case)]).remove(0));
    assert!(cells(&creep, REACTIONS).iter().all(|force| force.abs() < 1e-9), "{creep:?}");
    assert_line("deflection", &[number(&creep, "deflection")], &[2.0 * number(&dead, "deflection")], 1e-10);
}

#[test]
fn a_table_of_depths_gives_the_same_from_the_case_and_from_a_spreadsheet() {
    let scratch = Scratch::new();
    scratch.write("case/depths.csv", "\u{feff}Stärken\r\n\r\nX [m];Depth [m]\r\n0;1,6\r\n20;1\r\n40;1,6\r\n");
    let thrusts = |depth: &str| {
        scratch.write("case/arch.toml", parabola("").replace("{ crown = 1, springing = 1.6 }", depth));
        column(&records(&scratch.ok("solve case/arch.toml --format csv").stdout), "H1")
    };
    let by_law = thrusts("{ crown = 1, springing = 1.6 }");
    assert_line("listed", &thrusts("{ x = [0, 20, 40], values = [1.6, 1, 1.6] }"), &by_law, 1e-12);
    assert_line("file", &thrusts("{ file = 'depths.csv' }"), &by_law, 1e-12);
}
