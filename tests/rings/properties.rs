//! What must hold for every ring: equilibrium, reciprocity, symmetry and superposition.

use proptest::prelude::*;
use proptest::sample::select;

use super::solved::{Solved, assert_within, largest};
use crate::support::seeded;

const RESULTS: [&str; 6] = ["M", "N", "Q", "radial", "tangential", "rotation"];

/// The keys of `axis`, `thickness` and `abutment` for one half.
#[derive(Clone, Debug)]
struct Half([String; 3]);

fn half() -> impl Strategy<Value = Half> {
    let (size, angle) = (|| 50.0..120.0, || 15.0..44.0);
    let axis = prop_oneof![
        (size(), 20.0..90.0).prop_map(|(r, phi)| format!(r#"shape = "circle", radius = {r}, phi_k = {phi}"#)),
        (size(), angle(), 5.0..40.0)
            .prop_map(|(r, phi, end)| format!(r#"shape = "circle", radius = {r}, phi_k = {phi}, straight = {end}"#)),
        (size(), size(), 25.0..90.0)
            .prop_map(|(a, b, theta)| format!(r#"shape = "ellipse", a = {a}, b = {b}, theta_k = {theta}"#)),
        (size(), 10.0..60.0).prop_map(|(x, y)| format!(r#"shape = "parabola", half_span = {x}, rise = {y}"#)),
        (size(), angle(), size(), angle()).prop_map(|(r, phi, next_r, next_phi)| format!(
            r#"shape = "basket", arcs = [{{ radius = {r}, angle = {phi} }}, {{ radius = {next_r}, angle = {next_phi} }}]"#
        )),
    ];
    let thickness = prop_oneof![
        Just("crown = 8".to_owned()),
        (select(&["perkins", "mensch", "rolin"][..]), 8.0..20.0)
            .prop_map(|(law, d)| format!(r#"law = "{law}", crown = 8, springing = {d}"#)),
        (6.0..12.0, 8.0..20.0)
            .prop_map(|(d, end)| format!(r#"law = "table", table = [[0, 8], [0.5, {d}], [1, {end}]]"#)),
    ];
    let abutment = prop_oneof![
        Just(r#"type = "rigid""#.to_owned()),
        (0.1..6.0, 0.0..70.0, 0.0..0.8)
            .prop_map(|(mu, beta, k5)| format!("mu = {mu}, slope = {beta}, k4 = 4.4, k5 = {k5}")),
    ];
    (axis, thickness, abutment).prop_map(|keys| Half(keys.into()))
}

fn solve([left, right]: &[Half; 2], loads: &[String], output: &str) -> Solved {
    let tables = ["axis", "thickness", "abutment"].into_iter().zip(left.0.iter().zip(&right.0));
    let mut case = format!("concrete = {{ modulus = 25000, expansion = 1e-5 }}\noutput = {{ {output} }}\n");
    case.extend(
        tables.map(|(key, (left, right))| format!("{key} = {{ left = {{ {left} }}, right = {{ {right} }} }}\n")),
    );
    Solved::new(&format!("{case}load = [{{ {} }}]", loads.join(" }, { ")))
}

fn temperatures() -> [String; 2] {
    [r#"type = "heat", t = -7"#, r#"type = "gradient", delta_t = 5"#].map(String::from)
}

fn point_load(kind: &str, at: f64, size: f64) -> String {
    format!(r#"type = "{kind}", shape = "point", at = {at}, p = {size}"#)
}

/// A section as the table gives it, with x to the right and y upstream.
#[derive(Clone, Copy)]
struct Section {
    at: f64,
    centre: [f64; 2],
    face: [f64; 2],
    tangent: [f64; 2],
    normal: [f64; 2],
    /// What the part on its left exerts: F_x, F_y, and the anticlockwise moment about the origin.
    wrench: [f64; 3],
}

fn wrench([x, y]: [f64; 2], [along_x, along_y]: [f64; 2], size: f64) -> [f64; 3] {
    [along_x, along_y, x * along_y - y * along_x].map(|part| part * size)
}

fn sections(solved: &Solved) -> Vec<Section> {
    let section = |row: usize| {
        let [at, phi, x, y, d, m, n, q] =
            ["at", "phi", "x", "y", "d", "M", "N", "Q"].map(|name| solved.sections().number(row, name).unwrap());
        let (sin, cos) = phi.to_radians().sin_cos();
        let shear = if at > 0.0 { q } else { -q };
        let [f_x, f_y, moment] = wrench([x, y], [n * cos + shear * sin, shear * cos - n * sin], 1.0);
        let face = [x + d / 2.0 * sin, y + d / 2.0 * cos];
        Section { at, centre: [x, y], face, tangent: [cos, -sin], normal: [sin, cos], wrench: [f_x, f_y, moment - m] }
    };
    (0..solved.sections().row_count()).map(section).collect()
}

fn middle(a: [f64; 2], b: [f64; 2]) -> [f64; 2] {
    [0, 1].map(|index| a[index].midpoint(b[index]))
}

fn water_between(a: &Section, b: &Section, p: f64) -> [f64; 3] {
    wrench(middle(a.face, b.face), [b.face[1] - a.face[1], a.face[0] - b.face[0]], p)
}

/// Every piece from the left springing to a section balances the `load` between its sections.
fn assert_equilibrium(solved: &Solved, share: f64, load: impl Fn(&Section, &Section) -> [f64; 3]) {
    let sections = sections(solved);
    let force = largest(solved.column("N").into_iter().chain(solved.column("Q")));
    let mut expected = sections[0].wrench;
    for pair in sections.windows(2) {
        let added = load(&pair[0], &pair[1]);
        for (index, lever) in [1.0, 1.0, 100.0].into_iter().enumerate() {
            expected[index] += added[index];
            let what = format!("component {index} at {}", pair[1].at);
            assert_within(pair[1].wrench[index], expected[index], share * force * lever, &what);
        }
    }
}

/// A load's type, the movement that it works on, and the sign of that work.
const KINDS: [(&str, &str, f64); 3] =
    [("radial", "radial", -1.0), ("tangential", "tangential", 1.0), ("twisting", "rotation", -1.0)];

proptest! {
    #![proptest_config(seeded(128))]

    #[test]
    fn water_and_single_loads_are_in_equilibrium(halves in [half(), half()], kind in 0..3usize, at in -1.0..1.0) {
        let water = r#"type = "water", p = 200"#.to_owned();
        let loads = [&[water, point_load(KINDS[kind].0, at, 9000.0)][..], &temperatures()].concat();
        assert_equilibrium(&solve(&halves, &loads, ""), 1e-11, |a, b| match kind {
            _ if a.at != b.at => water_between(a, b, 200.0),
            0 => wrench(a.centre, a.normal, -9000.0),
            1 => wrench(a.centre, a.tangent, 9000.0),
            _ => [0.0, 0.0, -9000.0],
        });
    }

    /// The loads are summed over a polygon of 400 sides, which limits the agreement.
    #[test]
    fn roof_loads_are_in_equilibrium(halves in [half(), half()], kind in 0..4usize, peak in 3..8) {
        let peak = f64::from(peak) / 10.0;
        let name = ["water", "radial", "tangential", "twisting"][kind];
        let face = if kind == 1 { r#", face = "axis""# } else { "" };
        let load = format!(r#"type = "{name}", shape = "roof", from = 0.1, peak = {peak}, to = 0.9, p = 200{face}"#);
        assert_equilibrium(&solve(&halves, &[load], "divisions = 200"), 1e-4, |a, b| {
            let at = a.at.midpoint(b.at);
            let p = 200.0 * ((at.abs() - 0.1) / (peak - 0.1)).min((0.9 - at.abs()) / (0.9 - peak)).max(0.0);
            let (centre, [dx, dy]) = (middle(a.centre, b.centre), [0, 1].map(|index| b.centre[index] - a.centre[index]));
            match kind {
                0 => water_between(a, b, p),
                1 => wrench(centre, [dy, -dx], p),
                2 => wrench(centre, [dx, dy], -p * at.signum()),
                _ => [0.0, 0.0, p * at.signum() * dx.hypot(dy)],
            }
        });
    }

    #[test]
    fn movements_are_reciprocal(halves in [half(), half()], places in [-1.0..=1.0, -1.0..=1.0], kinds in [0..3usize, 0..3]) {
        let output = format!("at = {places:?}");
        let works = [0, 1].map(|loaded| {
            let solved = solve(&halves, &[point_load(KINDS[kinds[loaded]].0, places[loaded], 1000.0)], &output);
            [0, 1].map(|moved| KINDS[kinds[moved]].2 * solved.at(places[moved], KINDS[kinds[moved]].1))
        });
        prop_assert!(works[0][0] > 0.0 && works[1][1] > 0.0, "{works:?}");
        assert_within(works[0][1], works[1][0], 1e-9 * (works[0][0] * works[1][1]).sqrt(), "Maxwell's theorem");
    }

    /// Tabelle 1.
    #[test]
    fn a_mirrored_ring_has_mirrored_results([left, right] in [half(), half()], kind in select(&["water", "tangential", "twisting"][..])) {
        let loads = |side: &str| {
            let load = format!(r#"type = "{kind}", shape = "triangle", side = "{side}", from = 0.3, p = 500"#);
            [&[load][..], &temperatures()].concat()
        };
        let one = solve(&[left.clone(), right.clone()], &loads("left"), "");
        let other = solve(&[right, left], &loads("right"), "");
        for (column, sign) in RESULTS.into_iter().zip([1.0, 1.0, 1.0, 1.0, -1.0, -1.0]) {
            for at in [-1.0, -0.5, 0.25, 0.75] {
                assert_within(sign * other.at(-at, column), one.at(at, column), 1e-10 * largest(one.column(column)), column);
            }
        }
    }

    /// Abb. 2.
    #[test]
    fn a_triangle_and_a_roof_make_a_uniform_load(halves in [half(), half()], kind in select(&["water", "radial"][..])) {
        let load = |shape: &str| format!(r#"type = "{kind}", p = 300, {shape}"#);
        let parts = solve(&halves, &[load(r#"shape = "triangle""#), load(r#"shape = "roof", peak = 0"#)], "");
        let whole = solve(&halves, &[load(r#"shape = "uniform""#)], "");
        for column in RESULTS {
            let scale = largest(whole.column(column));
            for (found, expected) in parts.column(column).into_iter().zip(whole.column(column)) {
                assert_within(found, expected, 1e-9 * scale, column);
            }
        }
    }
}
