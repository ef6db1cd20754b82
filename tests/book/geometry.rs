//! A key sketch has the proportions of its sheet's arch, by formulas that share nothing with the program's.

use kurbo::{Point, Vec2};
use tafeln::sheet::Sheet;

use crate::support::sketch::assert_has_a_clear_sketch;
use crate::support::svg::Drawing;
use crate::support::{eval, simpson};

/// The SVG has thousandths of a millimetre. This is what they can add up to.
const TOLERANCE: f64 = 0.01;

/// A small look-up table, which is the quickest kind of sheet. `parameters` are parted by commas.
fn drawn(function: &str, parameters: &str) -> Drawing {
    let text = format!("function = \"{function}\"\n[parameters]\n{}\n[lookup]\n", parameters.replace(", ", "\n"));
    let rendered = text.parse::<Sheet>().and_then(|sheet| sheet.render()).unwrap_or_else(|error| panic!("{error}"));
    Drawing::read(&rendered.svg()[0])
}

/// The sections of a sketch from left to right. Their centres count from the crown's, with y downward.
struct Arch {
    drawing: Drawing,
    crown: Point,
    centres: Vec<Vec2>,
    thicknesses: Vec<f64>,
}

impl Arch {
    fn of(function: &str, parameters: &str) -> Self {
        let drawing = drawn(function, parameters);
        drawing.assert_labels_are_clear(function);
        assert_has_a_clear_sketch(function, &drawing);
        let face = |class| drawing.paths(class).next().unwrap().lines[0].clone();
        let sections: Vec<(Point, Point)> = face("sketch outer").into_iter().zip(face("sketch inner")).collect();
        let (outer, inner) = sections[sections.len() / 2];
        let crown = outer.midpoint(inner);
        let centres = sections.iter().map(|(outer, inner)| outer.midpoint(*inner) - crown).collect();
        let thicknesses = sections.iter().map(|(outer, inner)| outer.distance(*inner)).collect();
        Self { drawing, crown, centres, thicknesses }
    }

    fn springing(&self) -> Vec2 {
        self.centres[self.centres.len() - 1]
    }

    /// Checks that it is a circle of this half angle, and gives its radius.
    #[track_caller]
    fn radius(&self, degrees: f64) -> f64 {
        let radius = self.springing().x / degrees.to_radians().sin();
        for centre in &self.centres {
            assert_near((*centre - Vec2::new(0.0, radius)).length(), radius);
        }
        radius
    }

    /// `law` gives d/r from the angle in radians. Without `to_scale`, only the growth from the crown counts.
    #[track_caller]
    fn assert_ring(&self, degrees: f64, to_scale: bool, law: impl Fn(f64) -> f64) {
        let radius = self.radius(degrees);
        let scale = if to_scale { radius } else { self.thicknesses[self.centres.len() / 2] / law(0.0) };
        for (centre, &thickness) in self.centres.iter().zip(&self.thicknesses) {
            assert_near(thickness, scale * law(centre.x.abs().atan2(radius - centre.y)));
        }
    }

    /// The tail and the head of each arrow of this class, from the crown.
    fn arrows(&self, class: &str) -> Vec<[Vec2; 2]> {
        let lines = self.drawing.paths(class).flat_map(|path| &path.lines);
        lines.map(|line| [line[0] - self.crown, line[line.len() - 1] - self.crown]).collect()
    }

    fn symbols(&self) -> Vec<&str> {
        let mut symbols: Vec<&str> = self.drawing.labels("sketch").map(|label| label.content.as_str()).collect();
        symbols.sort_unstable();
        symbols
    }
}

#[track_caller]
fn assert_near(drawn: f64, expected: f64) {
    assert!((drawn - expected).abs() < TOLERANCE, "{drawn} mm is drawn for {expected} mm");
}

fn perkins(crown: f64, ratio: f64, degrees: f64) -> impl Fn(f64) -> f64 {
    move |phi| crown / (ratio.acos() * phi / degrees.to_radians()).cos()
}

#[test]
fn a_ring_has_the_fixed_values_and_the_middle_of_the_ranges() {
    let arch = Arch::of("perkins.water.M_crown", "phi_k = '30:64:17', ds_over_dk = 0.55, d_over_r = 0.12, mu = 1");
    arch.assert_ring(47.0, true, perkins(0.12, 0.55, 47.0));
    assert_eq!(arch.symbols(), ["dK", "dS", "p", "φK"]);

    let arch = Arch::of("perkins.H1", "phi_k = 70, a = '0.5:1:0.25', cos_alpha = 0.8");
    arch.assert_ring(70.0, false, |phi| 1.0 / (0.75 * phi).cos());
    assert_eq!(arch.symbols(), ["cos α", "dK", "dS", "φK"]);

    // A thickness that spans decades takes the geometric mean.
    Arch::of("circle.heat.N_crown", "phi_k = 25, d_over_r = [0.01,0.25], mu = 0").assert_ring(25.0, true, |_| 0.05);
}

#[test]
fn each_law_of_thickness_is_its_own() {
    let (parameters, end) = ("phi_k = 50, ds_over_dk = 0.4, d_over_r = 0.1, mu = [0,1]", 50_f64.to_radians());
    Arch::of("mensch.heat.M_crown", parameters)
        .assert_ring(50.0, true, |phi| 0.1 / (1.0 - 0.6 * phi.sin() / end.sin()));
    let rolin = |phi: f64| 0.1 + 0.15 * (1.0 - phi.cos()) / (1.0 - end.cos());
    Arch::of("rolin.gradient.M_crown", parameters).assert_ring(50.0, true, rolin);
}

#[test]
fn a_users_names_are_followed_into_the_function() {
    let function = "p * perkins.water.sigma_max(phi_k=opening/2, d_over_r=d/80, ds_over_dk=d/16, mu=1)";
    Arch::of(function, "opening = 110, d = '6:10:2', p = 0.5").assert_ring(55.0, true, perkins(0.1, 0.5, 55.0));

    // C′ = 4 φ_K for a constant thickness, so the root is an angle of 0.6 radians.
    let arch = Arch::of("root(C(phi_k=u, a=0) - c, u, 1, 89)", "c = '2:2.8:0.4'");
    arch.assert_ring(0.6_f64.to_degrees(), false, |_| 1.0);

    Arch::of("r * sin(phi_k)", "phi_k = '20:60:20', r = 50").assert_ring(40.0, false, |_| 1.0);
}

#[test]
fn a_middle_outside_the_domain_gives_way_to_a_point_inside() {
    // a·φ_K is 120° in the middle of the range, and 60° at its first quarter.
    Arch::of("perkins.B", "phi_k = 60, a = '0:4:0.5'").assert_ring(60.0, false, |phi| 1.0 / phi.cos());
}

#[test]
fn an_ellipse_has_its_axes_however_they_are_given() {
    let shapes = [("alpha = 60", 2.0), ("eps = 0.6", 1.25), ("m = 0.36", 1.25), ("a_over_b = 0.8", 0.8)];
    for (shape, ratio) in shapes {
        let arch = Arch::of("ellipse.water.N_crown", &format!("theta_k = '50:80:15', {shape}, d_over_b = 0.2, mu = 1"));
        let a = arch.springing().x / 65_f64.to_radians().sin();
        let b = a / ratio;
        for (centre, &thickness) in arch.centres.iter().zip(&arch.thicknesses) {
            assert_near(centre.y, b - b * (1.0 - (centre.x / a).powi(2)).sqrt());
            assert_near(thickness, 0.2 * b);
        }
        let ray = &arch.drawing.paths("sketch angle").next().unwrap().lines[0];
        assert_near((ray[1] - ray[0]).x, b * 65_f64.to_radians().sin());
        assert_eq!(arch.symbols(), ["a", "b", "d", "p", "ϑK"]);
    }
}

#[test]
fn a_bridge_has_its_curve_and_its_load() {
    let arch = Arch::of("gaber.vertical.H", "rise_over_span = 0.2, d_over_span = 0.04, position = '0.6:0.8:0.1'");
    let span = 2.0 * arch.springing().x;
    arch.assert_ring(2.0 * 0.4_f64.atan().to_degrees(), false, |_| 1.0);
    assert_near(arch.thicknesses[0], 0.04 * span);
    let [[tail, head]] = arch.arrows("sketch force")[..] else { panic!() };
    assert_near(tail.x, 0.2 * span);
    assert!(head.y > tail.y && head.x == tail.x);
    assert_eq!(arch.symbols(), ["P", "a", "f", "l"]);

    let parameters = "rise_over_span = 0.2, d_over_span = 0.04, position = 0.25, t_over_rise = [1,2]";
    let arch = Arch::of("gaber.longitudinal.H", parameters);
    let [[tail, head]] = arch.arrows("sketch force")[..] else { panic!() };
    assert_near(tail.y, -0.5 * arch.springing().y);
    assert!(head.x < tail.x && head.y == tail.y);

    let arch = Arch::of("parabola.H", "position = '0:1:0.5'");
    let end = arch.springing();
    arch.centres.iter().for_each(|centre| assert_near(centre.y, end.y * (centre.x / end.x).powi(2)));

    // The chain y = c (cosh(x/c) − 1) with l/2 = 1.2 c.
    let rise = (1.2_f64.cosh() - 1.0) / 2.4;
    let arch =
        Arch::of("hawranek.half.H", &format!("rise_over_span = {rise}, d_over_span = 0.02, modulus_ratio = [1,2]"));
    let c = arch.springing().x / 1.2;
    arch.centres.iter().for_each(|centre| assert_near(centre.y, c * ((centre.x / c).cosh() - 1.0)));
    let arrows = arch.arrows("sketch load");
    assert_near(arrows[0][0].x, 0.0);
    assert_near(arrows[arrows.len() - 1][0].x, arch.springing().x);
}

#[test]
fn loads_on_a_ring_act_where_and_as_their_functions_say() {
    let arch = Arch::of("circle.water.M_crown", "phi_k = 50, d_over_r = [0.1,0.2], mu = 1");
    let centre = Vec2::new(0.0, arch.radius(50.0));
    let arrows = arch.arrows("sketch load");
    assert!(arrows.len() > 6);
    for [tail, head] in arrows {
        assert!((head - tail).normalize().dot((centre - tail).normalize()) > 0.999);
    }

    let arch = Arch::of("circle.tangential.D1", "phi_k = [40,60], load_start = 0.4");
    let (start, arrows) = (-arch.radius(50.0) * 20_f64.to_radians().sin(), arch.arrows("sketch load"));
    assert!(!arrows.is_empty() && arrows.iter().all(|[tail, head]| tail.x < head.x && head.x < start));

    assert!(Arch::of("perkins.B", "phi_k = [40,60], a = 1").arrows("sketch load").is_empty());
}

#[test]
fn a_unit_load_is_mirrored_and_several_are_left_out() {
    let parameters = "phi_k = 50, d_over_r = [0.1,0.2], mu = 1";
    let arch = Arch::of("circle.radial_point.M_crown", &format!("{parameters}, load_at = 0.5"));
    let [[_, left], [_, right]] = arch.arrows("sketch force")[..] else { panic!() };
    assert_near(left.x, -right.x);
    assert_near(right.x, (arch.radius(50.0) - right.y) * 25_f64.to_radians().tan());
    let arrows = Arch::of("circle.tangential.N_crown", parameters).arrows("sketch load");
    assert!(arrows.len() > 3 && arrows.iter().all(|[tail, head]| head.x.abs() < tail.x.abs()));
    assert!(Arch::of("circle.tangential.N_crown + circle.water.N_crown", parameters).arrows("sketch load").is_empty());
}

#[test]
fn a_sized_ring_is_drawn_so_that_it_just_bears_its_load() {
    for function in ["circle.sized.area", "perkins.balanced.saving"] {
        let arch = Arch::of(function, "phi_k = 50, p_over_sigma = [0.07,0.09], mu = 1");
        let crown = arch.thicknesses[arch.centres.len() / 2];
        let (slenderness, ratio) = (crown / arch.radius(50.0), (crown / arch.thicknesses[0]).min(1.0));
        let ring = [("phi_k", 50.0), ("d_over_r", slenderness), ("ds_over_dk", ratio), ("mu", 1.0)];
        // The thickness is read to a thousandth of some two millimetres.
        assert!((0.08 * eval("perkins.water.sigma_max", &ring) - 1.0).abs() < 2e-3, "{function}");
        assert_eq!(ratio < 0.95, function.contains("balanced"));
    }
}

#[test]
fn a_dam_has_its_valley_and_its_section() {
    let drawing = drawn("dam.share", "crest_chord_over_h = [2,3], foot_over_crest_chord = 0.4, phi_k = 50, mu = 1");
    assert_has_a_clear_sketch("dam", &drawing);
    for (class, crest, foot) in [("sketch valley", 2.5, 1.0), ("sketch section", 0.05, 0.2)] {
        let corners = &drawing.paths(class).next().unwrap().lines[0];
        let height = corners[1].y - corners[0].y;
        assert_near(corners[3].x - corners[0].x, crest * height);
        assert_near(corners[2].x - corners[1].x, foot * height);
    }
}

#[test]
fn the_stresses_of_a_joint_balance_its_force() {
    let drawing = drawn("ritter.stress_max", "n = 2, e_over_h = '0.06:0.1:0.02'");
    let line = |class| drawing.paths(class).next().unwrap().lines[0].clone();
    let (stress, joint, force) = (line("sketch stress"), line("sketch")[0], line("sketch force")[0]);
    let (strips, depth) = (stress.len() - 1, stress[stress.len() - 1].x - stress[0].x);
    let height = |share: f64| stress[(share * strips as f64).round() as usize].y - joint.y;
    let area = simpson(strips as u32, 0.0, 1.0, height);
    let moment = simpson(strips as u32, 0.0, 1.0, |share| (share - 0.5) * height(share));
    assert_near(depth * moment / area, 0.08 * depth);
    assert_near(force.x - joint.x, 0.58 * depth);
    // With n = 2 the square of the stress is linear.
    assert_near(height(0.5), f64::midpoint(height(0.0).powi(2), height(1.0).powi(2)).sqrt());
}

#[test]
fn a_formula_without_an_arch_has_no_sketch() {
    for (function, parameters) in [("u * v", "u = '1:3:1', v = 2"), ("a * n + mu", "a = [1,2], n = 1.2, mu = 1")] {
        let drawing = drawn(function, parameters);
        assert!(drawing.paths.iter().all(|path| !path.class.starts_with("sketch")), "{function}");
    }
}

#[test]
fn extreme_arches_keep_their_sketch_clear() {
    for parameters in [
        "phi_k = [0.5,1], d_over_r = 0.0001, ds_over_dk = 1",
        "phi_k = [89,90], d_over_r = 1.5, ds_over_dk = 0.8",
        "phi_k = [5,6], d_over_r = 0.1, ds_over_dk = 0.5",
        "phi_k = [60,70], d_over_r = 0.02, ds_over_dk = 0.02",
    ] {
        Arch::of("perkins.water.N_crown", &format!("{parameters}, mu = 1"));
    }
}
