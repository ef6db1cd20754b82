//! What the Tafeln for H₁ to H₃ say of interpolating between them, against Kettner's eqs. 57–75 worked here.
//!
//! One function at a time is interpolated linearly in φ_K, at the same a and cos α, and all else is exact. A ring counts
//! if it lies on both sheets.

use tafeln::sheet::Sheet;

use crate::support::simpson;
use crate::support::svg::Drawing;

const VOGT: [f64; 3] = [5.075, 1.556, 1.785];
/// The first Tafel of each series, which runs from 20° to 70°.
const FIRST: [usize; 3] = [8, 16, 22];
/// The largest a and the least cos α that the three sheets of each angle all show.
const EDGES: [(f64, f64); 6] = [(3.75, 0.935), (2.5, 0.86), (1.9, 0.76), (1.5, 0.64), (1.25, 0.5), (1.1, 0.34)];

/// Integrals over the half ring of 1, cos φ, cos²φ, sin φ and sin φ cos φ: with the weight cos aφ, and with its cube.
struct Integrals([[f64; 5]; 2]);

impl Integrals {
    fn of(degrees: f64, a: f64) -> Self {
        let terms: [fn(f64) -> f64; 5] = [|_| 1.0, f64::cos, |x| x.cos().powi(2), f64::sin, |x| x.sin() * x.cos()];
        let integral = |term: fn(f64) -> f64, power: i32| {
            simpson(64, 0.0, degrees.to_radians(), |phi| term(phi) * (a * phi).cos().powi(power))
        };
        Self([1, 3].map(|power| terms.map(|term| integral(term, power))))
    }

    /// H₁, H₂ and H₃.
    fn functions(&self, centre: f64) -> [f64; 3] {
        let [[g, gc, ..], [h, hc, hcc, hs, hsc]] = self.0;
        [4.0 * (centre * centre * h - 2.0 * centre * hc + hcc), centre * g - gc, 8.0 * (centre * hs - hsc)]
    }
}

/// The errors in per cent that H₁, H₂ and H₃ cause: in the moments under water, in the larger moment under a gradient,
/// and in the crown's movement under water. `sheets` are the two neighbours, and `way` is the share of the second.
fn errors(own: &Integrals, sheets: &[Integrals; 2], way: f64, ring: [f64; 4], least: f64) -> Option<[f64; 3]> {
    let ([degrees, ratio, n, mu], [k1, k2, k3]) = (ring, VOGT);
    let ([[g, gc, gcc, gs, gsc], [h, hc, ..]], (sin, cos)) = (own.0, degrees.to_radians().sin_cos());
    let (bending, turning) = (12.0 * n.powi(3), mu * k1 * (n * ratio).powi(2));
    let delta11 = bending * h + turning;
    let centre = (bending * hc + turning * cos) / delta11;
    let lever = centre - cos;
    let results = |[h1, h2, h3]: [f64; 3]| {
        let rock = turning * lever * lever + mu * (k2 * cos * cos + k3 * sin * sin);
        let delta22 = bending / 4.0 * h1 + n * (3.0 * g - 2.0 * gcc) + rock;
        let a_bar = bending / 8.0 * h3 + 2.0 * n * gsc + turning * lever * sin + mu * (k3 - k2) * sin * cos;
        let thrust = -(n * gc + mu * k2 * cos) / delta22;
        let moments = [centre - 1.0, lever].map(|arm| -n * g / delta11 - n * h2 / delta22 * arm);
        [[thrust; 2], moments, [a_bar * thrust - n * gs - mu * k2 * sin; 2]]
    };
    let (exact, [below, above]) = (own.functions(centre), sheets.each_ref().map(|sheet| sheet.functions(centre)));
    let error = |index: usize| {
        let mut read = exact;
        read[index] = below[index] + way * (above[index] - below[index]);
        let (found, truth) = (results(read)[index], results(exact)[index]);
        100.0 * (found[0] - truth[0]).abs().max((found[1] - truth[1]).abs()) / truth[0].abs().max(truth[1].abs())
    };
    (centre >= least).then(|| [0, 1, 2].map(error))
}

/// The largest errors between the sheets `gap` and `gap + 1` of each series.
fn worst(gap: usize) -> [f64; 3] {
    let (low, mut worst) = (20.0 + 10.0 * gap as f64, [0f64; 3]);
    for (step, twentieths) in (1..20).flat_map(|step| (6..=20).map(move |twentieths| (step, twentieths))) {
        let (way, ratio) = (f64::from(step) / 20.0, f64::from(twentieths) / 20.0);
        let degrees = low + 10.0 * way;
        let a = ratio.acos() / degrees.to_radians();
        if a > EDGES[gap + 1].0 {
            continue;
        }
        let (own, sheets) = (Integrals::of(degrees, a), [low, low + 10.0].map(|degrees| Integrals::of(degrees, a)));
        for d_over_r in [0.025, 0.035, 0.05, 0.07, 0.1, 0.15, 0.2, 0.3] {
            for mu in [0.0, 0.5, 1.0, 2.0] {
                let found = errors(&own, &sheets, way, [degrees, ratio, 1.0 / d_over_r, mu], EDGES[gap].1);
                worst.iter_mut().zip(found.unwrap_or_default()).for_each(|(most, error)| *most = most.max(error));
            }
        }
    }
    worst
}

#[test]
fn each_tafel_states_the_cost_of_interpolating_toward_its_neighbours() {
    let gaps: Vec<[f64; 3]> = (0..5).map(worst).collect();
    println!("{gaps:.1?}");
    for (series, first) in FIRST.into_iter().enumerate() {
        for place in 0..6usize {
            let beside = &gaps[place.saturating_sub(1)..=place.min(4)];
            let cost = beside.iter().map(|gap| gap[series]).fold(0.0, f64::max).ceil();
            let file = Sheet::built_in(&format!("kettner/tafel-{:02}", first + place)).unwrap().to_toml().unwrap();
            let file: toml::Table = file.parse().unwrap();
            for language in ["en", "de"] {
                let caution = file["chart"]["caution"][language].as_str().unwrap();
                assert!(caution.contains(&format!(" {cost} %")) && caution.contains("design"), "{cost}: {caution}");
            }
        }
    }
}

#[test]
fn the_caution_is_printed_on_the_tafel_but_not_on_a_variant() {
    let cautions = |sheet: Sheet| Drawing::read(&sheet.render().unwrap().svg()[0]).labels("caution").count();
    let tafel = Sheet::built_in("kettner/tafel-13").unwrap();
    assert_eq!((cautions(tafel.clone()), cautions(tafel.fixed("phi_k", 67.0).unwrap())), (1, 0));
}
