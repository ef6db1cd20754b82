//! Hides narrow features and cancelling terms in random smooth formulas whose answers are known in closed form.
//!
//! No answer may be wrong, and at least 99 % of those that exist must be given. `TAFELN_HIDDEN_CASES` sets their number.

use std::f64::consts::{LN_2, PI};

use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

use super::searches::value;

/// A formula, its value if it has one, and the error that is allowed.
struct Case {
    formula: String,
    expected: Option<f64>,
    allowed: f64,
}

/// A range with a smooth background between 1 and 5, and a narrow place in it.
struct Scene {
    random: StdRng,
    low: f64,
    high: f64,
    centre: f64,
    width: f64,
    /// The background is 3 + sin(wave·u) + exp(−decay·(u − low)), in radians.
    wave: f64,
    decay: f64,
}

impl Scene {
    fn new(seed: u64) -> Self {
        let mut random = StdRng::seed_from_u64(seed);
        let length = 10f64.powf(random.random_range(-2.0..4.0));
        let low = length * [0.0, random.random_range(-1.5..1.0)][random.random_range(0..2)];
        let (centre, width) =
            (low + length * random.random_range(0.1..0.9), length * 10f64.powf(random.random_range(-9.0..-2.5)));
        let (wave, decay) = (random.random_range(0.5..30.0) / length, random.random_range(0.5..20.0) / length);
        Self { random, low, high: low + length, centre, width, wave, decay }
    }

    fn pick(&mut self, count: usize) -> usize {
        self.random.random_range(0..count)
    }

    fn background(&self) -> String {
        format!("(3+sin(deg({:?}*u))+exp(-{:?}*(u-({:?}))))", self.wave, self.decay, self.low)
    }

    fn area_of_background(&self) -> f64 {
        let Self { low, high, wave, decay, .. } = *self;
        let length = high - low;
        3.0 * length + ((wave * low).cos() - (wave * high).cos()) / wave - (-decay * length).exp_m1() / decay
    }

    /// The distance from the centre, in widths.
    fn offset(&self) -> String {
        format!("((u-({:?}))/{:?})", self.centre, self.width)
    }

    /// The search of `body`, to which terms may be added that cancel.
    fn search(&mut self, name: &str, body: &str) -> String {
        let (large, wave) = (10f64.powi(self.random.random_range(3..14)), self.wave);
        let body = match self.pick(8) {
            0 => format!("({body}+{large:?})-{large:?}"),
            1 => format!("{body}+{large:?}*(sin({wave:?}*u)^2+cos({wave:?}*u)^2-1)"),
            2 => format!("(u+{large:?})^2+{body}-u^2-2*{large:?}*u-{large:?}^2"),
            _ => body.to_owned(),
        };
        format!("{name}({body}, u, {:?}, {:?})", self.low, self.high)
    }

    fn place(&self, formula: String, expected: Option<f64>, accuracy: f64) -> Case {
        Case { formula, expected, allowed: accuracy * self.centre.abs().max((self.high - self.low).min(1.0)) }
    }
}

fn integral(scene: &mut Scene) -> Case {
    let (t, [before, after]) =
        (scene.offset(), [scene.centre - scene.low, scene.high - scene.centre].map(|length| length / scene.width));
    // Each with its area, in widths.
    let features = [
        (format!("exp(-{t}^2)"), Some(PI.sqrt())),
        (format!("if(abs{t}<1, 1, 0)"), Some(2.0)),
        (format!("max(0, 1-abs{t})"), Some(1.0)),
        (format!("1/(1+{t}^2)"), Some(before.atan() + after.atan())),
        (format!("1/cosh{t}^2"), Some(2.0)),
        (format!("(tanh({t}+1)-tanh({t}-1))"), Some(4.0)),
        (format!("exp(-abs{t})/sqrt(abs{t})"), Some(2.0 * PI.sqrt())),
        (format!("1/{t}^2"), None),
        (format!("1/{t}"), None),
    ];
    let (feature, area) = &features[scene.pick(features.len())];
    let height = [1.0, -0.5, 1e-3, 100.0, (scene.high - scene.low) / scene.width][scene.pick(5)];
    let formula = scene.search("integral", &format!("{}+({height:?})*{feature}", scene.background()));
    let expected = area.map(|area| scene.area_of_background() + height * area * scene.width);
    Case { formula, expected, allowed: 1e-12 * expected.unwrap_or(0.0) }
}

fn root(scene: &mut Scene) -> Case {
    let t = scene.offset();
    // Each with its first zero, in widths from the centre.
    let factors = [
        (format!("({t}-1)*({t}+1)"), Some(-1.0)),
        (format!("({t}^2-{t})"), Some(0.0)),
        (format!("(1-2*exp(-{t}^2))"), Some(-LN_2.sqrt())),
        (format!("(1-5/(1+{t}^2))"), Some(-2.0)),
        (format!("({t}-3)/{t}"), Some(3.0)),
        (format!("{t}*exp(-{t}^2)"), Some(0.0)),
        (format!("min(1, abs{t}-1)"), Some(-1.0)),
        (format!("(1-0.999*exp(-{t}^2))"), None),
        (format!("({t}^2+1)"), None),
        (format!("(1/{t})"), None),
        (format!("if(abs{t}<1, -1, 1)"), None),
    ];
    let (factor, zero) = &factors[scene.pick(factors.len())];
    let body = format!("{}*{factor}", scene.background());
    // Where the function is far below the least double, no digits can tell it from terms that cancel.
    let has_faded = factor.starts_with(&format!("{t}*exp"));
    let formula = if has_faded {
        format!("root({body}, u, {:?}, {:?})", scene.low, scene.high)
    } else {
        scene.search("root", &body)
    };
    scene.place(formula, zero.map(|zero| scene.centre + zero * scene.width), 1e-12)
}

fn minimum(scene: &mut Scene) -> Case {
    let (t, background) = (scene.offset(), scene.background());
    // Each is at least −1, and is that at the centre alone, whatever the background.
    let bodies = [
        (format!("{background}*(1-exp(-{t}^2))-1"), true),
        (format!("{background}*(1-1/(1+{t}^2))-1"), true),
        (format!("{background}*min(1, abs{t})-1"), true),
        (format!("{background}*tanh({t}^2)-1"), true),
        (format!("{background}-1/{t}^2"), false),
        (format!("{background}+1e-3*ln(abs{t})"), false),
    ];
    let (body, has_minimum) = &bodies[scene.pick(bodies.len())];
    let formula = scene.search("argmin", body);
    scene.place(formula, has_minimum.then_some(scene.centre), 1e-7)
}

/// The integral over u of a search over v, whose result has a narrow pulse that no part of its formula has alone.
fn nested(scene: &mut Scene) -> Case {
    let (t, length) = (scene.offset(), scene.high - scene.low);
    let (place, pace) = (scene.random.random_range(0.2..0.8), scene.random.random_range(0.3..2.0));
    // A fixed and a moving distance in v, in widths of 0.001. They are both small only where t is.
    let fixed = format!("((v-{place:?})*1000)");
    let moving = format!("({fixed}-{pace:?}*{t})");
    // Each with its value far from the centre, and the area of its pulse in widths.
    let searches = [
        (format!("integral(1000*exp(-{fixed}^2)*exp(-{moving}^2), v, 0, 1)"), 0.0, PI / pace),
        (format!("integral(1+if(abs{fixed}<1, 1000, 0)*if(abs{moving}<1, 1, 0), v, 0, 1)"), 1.0, 4.0 / pace),
        (format!("integral(1000*max(0, 1-abs{fixed})*exp(-{moving}^2), v, 0, inf)"), 0.0, PI.sqrt() / pace),
        (format!("integral(2*v*exp(-v^2), v, {t}, inf)"), 0.0, PI.sqrt()),
        (format!("sum(exp(-(k-3-{t})^2), k, 1, 5)"), 0.0, 5.0 * PI.sqrt()),
        (format!("root((v-2)*(abs(v-{place:?})+0.1*(abs{t}-1)), v, 0, 3)"), 2.0, 2.0 * (place - 2.0) - 0.1),
        (format!("root((v-2)*((v-{place:?})^2+0.01*({t}^2-1)), v, 0, 3)"), 2.0, 2.0 * (place - 2.0) - 0.05 * PI),
        (format!("argmin(min((v-1)^2, (v-3)^2+{t}^2-1), v, 0, 4)"), 1.0, 4.0),
    ];
    let (search, level, area) = &searches[scene.pick(searches.len())];
    let formula = format!("integral({}+{search}, u, {:?}, {:?})", scene.background(), scene.low, scene.high);
    let expected = scene.area_of_background() + level * length + area * scene.width;
    Case { formula, expected: Some(expected), allowed: 2e-12 * expected }
}

fn plain_value(scene: &mut Scene) -> Case {
    let x = 10f64.powf(scene.random.random_range(-30.0..-9.0));
    // Each by the first terms of its series.
    let values = [
        (format!("(1-cos(deg({x:?})))/{x:?}^2"), 0.5),
        (format!("(exp({x:?})-1-{x:?})/{x:?}^2"), 0.5 + x / 6.0),
        (format!("sqrt(1/{x:?}+1)-sqrt(1/{x:?})"), x.sqrt() * (0.5 - x / 8.0)),
        (format!("ln(1+{x:?})-{x:?}"), x * x * (x / 3.0 - 0.5)),
        (format!("(tan(deg({x:?}))-sin(deg({x:?})))"), x * x * x / 2.0),
        (format!("exp(1/sqrt({x:?})/1e3+1)/exp(1/sqrt({x:?})/1e3)"), 1f64.exp()),
    ];
    let (formula, expected) = values[scene.pick(values.len())].clone();
    Case { formula, expected: Some(expected), allowed: 1e-12 * expected.abs() }
}

fn assert_never_wrong(case_of: fn(&mut Scene) -> Case, usual_count: u64, percent_missing: usize) {
    let count = std::env::var("TAFELN_HIDDEN_CASES").map_or(usual_count, |count| count.parse().unwrap());
    let (mut wrong, mut missing, mut with_value) = (Vec::new(), Vec::new(), 0);
    for seed in 0..count {
        let Case { formula, expected, allowed } = case_of(&mut Scene::new(seed));
        with_value += usize::from(expected.is_some());
        match (value(&formula), expected) {
            (None, None) => {}
            (None, Some(_)) => missing.push(formula),
            (Some(found), Some(expected)) if (found - expected).abs() <= allowed => {}
            (found, _) => wrong.push(format!("{formula} gives {found:?}, not {expected:?}")),
        }
    }
    println!(
        "{count} cases, {with_value} with a value, {} wrong, {} missing: {missing:#?}",
        wrong.len(),
        missing.len()
    );
    assert!(wrong.is_empty(), "{wrong:#?}");
    assert!(100 * missing.len() <= percent_missing * with_value);
}

#[test]
fn no_integral_is_fooled() {
    assert_never_wrong(integral, 300, 1);
}

#[test]
fn no_root_is_fooled() {
    assert_never_wrong(root, 300, 1);
}

#[test]
fn no_minimum_is_fooled() {
    assert_never_wrong(minimum, 300, 1);
}

#[test]
fn no_value_is_fooled() {
    assert_never_wrong(plain_value, 300, 1);
}

/// A few of these take a thousand inner integrals in wider arithmetic, and so reach the limit of work.
#[test]
fn no_search_within_another_is_fooled() {
    assert_never_wrong(nested, 30, 10);
}
