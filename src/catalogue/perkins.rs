//! The circular ring with Perkins's thickness d = d_S / cos aφ: Kettner 1959, eqs. 44–82a.
//!
//! The printed closed forms divide by zero at a = 0, 1/3, 2/3, 1 and 2 and cancel at small
//! angles. The integrals behind them do neither, so they are taken with a 12-point Gauss rule,
//! written in u = 1 − cos φ. That is right to 1e-13 for 0 < φ_K ≤ 90° and 0 ≤ a·φ_K < 90°:
//! relative to the value, or to the integral of the integrand's magnitude where it changes sign.

use std::ops::Bound::{Excluded, Included, Unbounded};

use super::circle::{HALF_ANGLE, KETTNER, PHI_K, over_half_ring};
use super::group::{Batch, Function, Group, JointBound, Point, equation};
use super::parameter::{Input, Parameter, ratio};
use super::words;
use crate::language::Phrase;
use crate::numeric::lanes::{Lanes, NodeAngles, WIDTH, sin_versine, with_widest_vectors};
use crate::numeric::{Angle, GAUSS_12};

pub(super) static A: Parameter = ratio("a", "a", words::A, (Included(0.0), Unbounded), (0.0, 2.0), None);

pub(super) static DS_OVER_DK: Parameter =
    ratio("ds_over_dk", "d_{S}/d_{K}", words::DS_OVER_DK, (Excluded(0.0), Included(1.0)), (0.3, 1.0), None);

static COS_ALPHA: Parameter =
    ratio("cos_alpha", "cos α", words::COS_ALPHA, (Included(0.0), Included(1.0)), (0.7, 1.0), None);

pub(super) static TAPER: Input = &[&A, &DS_OVER_DK];
pub(super) static RATIO: Input = &[&DS_OVER_DK];
static ELASTIC_CENTRE: Input = &[&COS_ALPHA];

enum PrintedForm {
    Integral(&'static str),
    Closed(&'static str),
}
use PrintedForm::{Closed, Integral};

/// Name, symbol, equation, definition and meaning, in the order of [`values`].
#[rustfmt::skip]
const FUNCTIONS: [(&str, &str, &str, PrintedForm, Phrase); 19] = [
    ("A", "A′", "47", Integral("8 cos²φ cos³aφ"), words::PERKINS_TERM),
    ("B", "B′", "48", Integral("8 cos φ cos³aφ"), words::PERKINS_TERM),
    ("C", "C′", "49", Integral("4 cos³aφ"), words::PERKINS_TERM),
    ("F", "F′", "50", Integral("2 cos²φ cos aφ"), words::PERKINS_TERM),
    ("J", "J′", "51", Integral("2 sin²φ cos aφ"), words::PERKINS_TERM),
    ("K", "K′", "52", Integral("2 cos φ cos aφ"), words::PERKINS_TERM),
    ("N", "N′", "53", Integral("2 sin φ cos 3aφ"), words::PERKINS_TERM),
    ("Q", "Q′", "54", Integral("2 sin φ cos aφ"), words::PERKINS_TERM),
    ("R", "R′", "55", Integral("2 sin 2φ cos 3aφ"), words::PERKINS_TERM),
    ("V", "V′", "56", Integral("2 sin 2φ cos aφ"), words::PERKINS_TERM),
    ("H0", "H_{0}", "57a", Closed("B′/2 − C′ cos φ_{K}"), words::H0),
    ("H1", "H_{1}", "59a", Closed("A′/2 − cos α (B′ − C′ cos α)"), words::H1),
    ("H2", "H_{2}", "72a", Closed("[(F′ + J′) cos α − K′]/2"), words::H2),
    ("H3", "H_{3}", "74a", Closed("(N′ + 3Q′) cos α − (R′ + 3V′)/2"), words::H3),
    ("Y", "Y", "80a", Closed("(3/2) (2A′ − B′²/C′)"), words::Y),
    ("Z", "Z", "82a", Closed("(3/4) [(B′/C′) (N′ + 3Q′) − (R′ + 3V′)]"), words::Z),
    ("cos_alpha_fixed", "cos α", "78", Closed("B′/(2C′)"), words::COS_ALPHA_FIXED),
    ("a", "a", "46", Closed("arccos(d_{S}/d_{K}) / φ_{K}"), words::TAPER_FACTOR),
    ("f", "f", "67", Closed("ln tan(45° + aφ_{K}/2) / (aφ_{K})"), words::MEAN_THICKNESS),
];

/// The functions that need the quadrature come first; `a` and `f` follow.
const INTEGRALS: usize = 17;

pub(super) fn group() -> Group {
    let declare = |(name, symbol, number, definition, meaning): (&str, &str, &str, PrintedForm, Phrase)| Function {
        name: format!("perkins.{name}"),
        symbol: symbol.to_owned(),
        meaning,
        definition: match definition {
            Integral(integrand) => over_half_ring(integrand),
            Closed(formula) => formula.to_owned(),
        },
        source: equation(KETTNER, number),
        inputs: if matches!(name, "H1" | "H2" | "H3") {
            vec![HALF_ANGLE, TAPER, ELASTIC_CENTRE]
        } else {
            vec![HALF_ANGLE, TAPER]
        },
    };
    Group { short_names: true, ..Group::new(FUNCTIONS.map(declare).into(), evaluate).within(vec![FINITE_SPRINGING]) }
}

/// The margin covers the rounding of both factors: 1.2 × 75° is meant as 90°, though the
/// doubles multiply to a little less.
pub(super) const FINITE_SPRINGING: JointBound = JointBound {
    text: "a·phi_k < 90°",
    holds: |point| point.get(&A).is_none_or(|a| a * point.value(&PHI_K) < 90.0 * (1.0 - f64::EPSILON)),
};

struct RingAngles {
    index: usize,
    half_angle: Angle,
    /// a·φ_K.
    taper: Angle,
    /// 1 − cos α.
    centre: f64,
}

fn evaluate(batch: &Batch, columns: &mut [Vec<f64>]) {
    let rings: Vec<RingAngles> = batch
        .points()
        .map(|point| RingAngles {
            index: point.index,
            half_angle: Angle::from_degrees(point.value(&PHI_K)),
            taper: taper(point),
            centre: 1.0 - point.value(&COS_ALPHA),
        })
        .collect();
    let (integrals, closed) = columns.split_at_mut(INTEGRALS);
    let wanted: Vec<usize> = (0..INTEGRALS).filter(|&function| batch.wants(function)).collect();
    if !wanted.is_empty() {
        with_widest_vectors(
            #[inline(always)]
            || {
                let mut angles = NodeAngles::new(&GAUSS_12);
                for rings in rings.chunks(WIDTH) {
                    let values = values(rings, &mut angles);
                    for &function in &wanted {
                        let column = &mut integrals[function][..];
                        for (ring, value) in rings.iter().zip(values[function].0) {
                            column[ring.index] = value;
                        }
                    }
                }
            },
        );
    }
    if batch.wants(INTEGRALS) || batch.wants(INTEGRALS + 1) {
        for (point, ring) in batch.points().zip(&rings) {
            closed[0][ring.index] = point.get(&A).unwrap_or(ring.taper.degrees() / ring.half_angle.degrees());
            closed[1][ring.index] = mean_thickness(point, ring.taper);
        }
    }
}

/// a·φ_K = arccos(d_S/d_K), eq. 46.
fn taper(point: Point) -> Angle {
    match point.get(&A) {
        Some(a) => Angle::from_degrees(a * point.value(&PHI_K)),
        None => Angle::from_radians(libm::acos(point.value(&DS_OVER_DK))),
    }
}

/// f = ln((1 + sin x)/cos x)/x with x = a·φ_K, eq. 67. Toward the pole at 90° the cosine comes
/// from the unrounded product, or from d_S/d_K itself.
fn mean_thickness(point: Point, taper: Angle) -> f64 {
    let x = taper.radians();
    if x < 1e-8 {
        return 1.0;
    }
    let (sine, versine) = sin_versine(x);
    if versine < 0.75 {
        return libm::log1p((sine + versine) / (1.0 - versine)) / x;
    }
    let cosine = match point.get(&A) {
        Some(a) => Angle::from_degrees(libm::fma(-a, point.value(&PHI_K), 90.0)).sin(),
        None => point.value(&DS_OVER_DK),
    };
    (libm::log1p(sine) - libm::log(cosine)) / x
}

/// The first [`INTEGRALS`] functions of up to [`WIDTH`] rings.
#[inline(always)]
fn values(rings: &[RingAngles], angles: &mut NodeAngles<12>) -> [Lanes; INTEGRALS] {
    let phi = Lanes::gather(rings, |ring| ring.half_angle.radians());
    let taper = Lanes::gather(rings, |ring| ring.taper.radians());
    let centre = Lanes::gather(rings, |ring| ring.centre);
    let one = Lanes::from(1.0);

    let of_phi = angles.over(Lanes::default(), phi);
    let (mut linear, mut cubic) = ([Lanes::default(); 12], [Lanes::default(); 12]);
    for ((linear, cubic), &(node, weight)) in linear.iter_mut().zip(&mut cubic).zip(GAUSS_12.unit()) {
        let g = one - sin_versine(taper * node).1;
        (*linear, *cubic) = (g * weight, g * g * g * weight);
    }
    // The means are weighted with g = cos aφ, and with h = g³.
    let [g, gu, guu, gs, gsu] = means(of_phi, &linear);
    let [h, hu, huu, hs, hsu] = means(of_phi, &cubic);
    let fixed_centre = hu / h;
    let springing = sin_versine(phi).1;
    [
        (h - hu * 2.0 + huu) * 8.0 * phi,
        (h - hu) * 8.0 * phi,
        h * 4.0 * phi,
        (g - gu * 2.0 + guu) * 2.0 * phi,
        (gu * 2.0 - guu) * 2.0 * phi,
        (g - gu) * 2.0 * phi,
        // cos 3x = 4 cos³x − 3 cos x
        (hs * 8.0 - gs * 6.0) * phi,
        gs * 2.0 * phi,
        ((hs - hsu) * 16.0 - (gs - gsu) * 12.0) * phi,
        (gs - gsu) * 4.0 * phi,
        (springing * h - hu) * 4.0 * phi,
        (huu - centre * (hu * 2.0 - centre * h)) * 4.0 * phi,
        (gu - centre * g) * phi,
        (hsu - centre * hs) * 8.0 * phi,
        (huu - fixed_centre * hu) * 24.0 * phi,
        (hsu - fixed_centre * hs) * 12.0 * phi,
        one - fixed_centre,
    ]
}

/// The sums of 1, u, u², s and s·u times the `weights`, from s = sin φ and u = 1 − cos φ at the nodes.
#[inline(always)]
fn means(of_phi: &[(Lanes, Lanes)], weights: &[Lanes]) -> [Lanes; 5] {
    let mut sums = [Lanes::default(); 5];
    for (&(s, u), &weight) in of_phi.iter().zip(weights) {
        sums[0] += weight;
        sums[1] += u * weight;
        sums[2] += u * u * weight;
        sums[3] += s * weight;
        sums[4] += s * u * weight;
    }
    sums
}
