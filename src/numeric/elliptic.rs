//! The integrals from 0 to ϑ_K of sinᵖϑ cosᵠϑ Δ^±1, with Δ = √(1 − ε² sin²ϑ), that Kettner 1959
//! (eq. 109) calls J₁ to J₁₆. For 0 ≤ ϑ_K ≤ 90° and any ε² ≤ 1, each is right to a relative 1e-13.
//! Only J₉ and J₁₄ are infinite, at ϑ_K = 90° with ε = 1.
//!
//! His closed forms divide by powers of ε and cancel at small angles. Quadrature fails only near
//! a zero of Δ, which lies beside ϑ = 90° as ε → 1 and beside ϑ = 0 as ε² → −∞. So:
//! - far from a zero, one 16-point Gauss panel;
//! - near 90°, where ε and ϑ_K are both large and nothing cancels, the closed forms;
//! - near 0, panels that shrink toward the zero.

use std::f64::consts::PI;
use std::sync::LazyLock;

use special::Elliptic;

use super::lanes::{Lanes, NodeAngles, WIDTH, with_widest_vectors};
use super::{Angle, Gauss};

pub(crate) const COUNT: usize = 16;

const NODES: usize = 16;
static RULE: LazyLock<Gauss> = LazyLock::new(|| Gauss::new(NODES));

/// ε² and 1 − ε² = (b/a)², each to full relative accuracy.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Modulus {
    squared: f64,
    complement: f64,
}

impl Modulus {
    /// ε = sin α.
    pub(crate) fn from_angle(alpha: Angle) -> Self {
        let (sine, cosine) = (alpha.sin(), alpha.cos());
        Self { squared: sine * sine, complement: cosine * cosine }
    }

    pub(crate) fn from_eccentricity(eps: f64) -> Self {
        Self { squared: eps * eps, complement: (1.0 - eps) * (1.0 + eps) }
    }

    /// m = ε².
    pub(crate) fn from_parameter(m: f64) -> Self {
        Self { squared: m, complement: 1.0 - m }
    }

    /// ε² = 1 − (b/a)², which is negative for a < b.
    pub(crate) fn from_axis_ratio(a_over_b: f64) -> Self {
        Self {
            squared: (a_over_b - 1.0) / a_over_b * ((a_over_b + 1.0) / a_over_b),
            complement: 1.0 / (a_over_b * a_over_b),
        }
    }

    /// a/b.
    pub(crate) fn axis_ratio(self) -> f64 {
        1.0 / self.complement.sqrt()
    }
}

/// A part of the interval of the point `index`, in radians.
struct ArcPanel {
    index: usize,
    from: f64,
    to: f64,
    complement: f64,
}

/// For each `(index, ϑ_K, ε)`, writes J₁ to J₁₆ at `index` of the [`COUNT`] columns.
pub(crate) fn integrate(arcs: impl Iterator<Item = (usize, Angle, Modulus)>, columns: &mut [Vec<f64>]) {
    let mut panels = Vec::new();
    for (index, theta, modulus) in arcs {
        let mut to = theta.radians();
        // These bounds keep the zeros of Δ outside each panel's Bernstein ellipse ρ = 3.7.
        let is_near_pole = to > 1.0 && modulus.squared * to * to > 0.72;
        let values = if is_near_pole { closed_forms(theta, modulus) } else { [0.0; COUNT] };
        for (column, value) in columns.iter_mut().zip(values) {
            column[index] = value;
        }
        if is_near_pole {
            continue;
        }
        let complement = modulus.complement;
        if modulus.squared < 0.0 {
            let distance_of_zero = libm::asinh(1.0 / (-modulus.squared).sqrt());
            while to > distance_of_zero {
                panels.push(ArcPanel { index, from: 0.4 * to, to, complement });
                to *= 0.4;
            }
        }
        panels.push(ArcPanel { index, from: 0.0, to, complement });
    }
    with_widest_vectors(
        #[inline(always)]
        || {
            let mut angles = NodeAngles::new(&RULE);
            for panels in panels.chunks(WIDTH) {
                for (column, lanes) in columns.iter_mut().zip(quadrature(panels, &mut angles)) {
                    for (panel, part) in panels.iter().zip(lanes.0) {
                        column[panel.index] += part;
                    }
                }
            }
        },
    );
}

#[inline(always)]
fn quadrature(panels: &[ArcPanel], angles: &mut NodeAngles<NODES>) -> [Lanes; COUNT] {
    let from = Lanes::gather(panels, |panel| panel.from);
    let length = Lanes::gather(panels, |panel| panel.to - panel.from);
    let complement = Lanes::gather(panels, |panel| panel.complement);
    let mut sums = [Lanes::default(); COUNT];
    for (&(s, versine), &(_, weight)) in angles.over(from, length).iter().zip(RULE.unit()) {
        let c = Lanes::from(1.0) - versine;
        let (ss, sc, cc) = (s * s, s * c, c * c);
        let delta = (cc + complement * ss).sqrt();
        let step = length * weight;
        let (times, over) = (step * delta, step / delta);
        #[rustfmt::skip]
        let terms = [
            times, c * times, cc * times, cc * over, ss * times, ss * c * times, c * over, ss * c * over,
            ss * over, s * times, sc * times, sc * over, ss * s * times, s * over, s * step, sc * c * over,
        ];
        for (sum, term) in sums.iter_mut().zip(terms) {
            *sum += term;
        }
    }
    sums
}

/// At ϑ_K = 90° and ε = 1, where Δ = cos ϑ and Carlson's forms are infinite, these are integrals of sinᵖϑ cosᵠϑ.
#[rustfmt::skip]
const FLAT_QUADRANT: [f64; COUNT] = [
    1.0, PI / 4.0, 2.0 / 3.0, 1.0, 1.0 / 3.0, PI / 16.0, PI / 2.0, PI / 4.0,
    f64::INFINITY, 0.5, 1.0 / 3.0, 1.0, 0.25, f64::INFINITY, 1.0, 0.5,
];

/// Eq. 109 for ϑ_K > 1 rad and ε² > 0.29, rearranged so that nothing is lost as ε → 1.
///
/// F and E come from Carlson's R_F and R_D with Δ² = cos²ϑ + (1 − ε²) sin²ϑ, since the Legendre
/// forms of `special` lose all digits near ϑ = 90°, ε = 1.
fn closed_forms(theta: Angle, Modulus { squared: m, complement }: Modulus) -> [f64; COUNT] {
    let (s, c, eps) = (theta.sin(), theta.cos(), m.sqrt());
    let delta_squared = c * c + complement * s * s;
    if delta_squared == 0.0 {
        return FLAT_QUADRANT;
    }
    let delta = delta_squared.sqrt();
    let first_kind = s * (c * c).elliptic_rf(delta_squared, 1.0);
    let j9 = s * s * s / 3.0 * (c * c).elliptic_rd(delta_squared, 1.0);
    let j4 = first_kind - j9;
    let j1 = j4 + complement * j9;
    let j3 = (s * c * delta + j1 + j4) / 3.0;
    let j7 = libm::atan2(eps * s, delta) / eps;
    let j8 = (j7 - s * delta) / (2.0 * m);
    let j12 = s * s / (1.0 + delta);
    let j14 = libm::log((1.0 + eps) / (delta + eps * c)) / eps;
    let j10 = (1.0 - c * delta + complement * j14) / 2.0;
    let j16 = (1.0 - c * delta - complement * j14) / (2.0 * m);
    let j2 = (s * delta + j7) / 2.0;
    let j6 = (s * s * s * delta + j8) / 4.0;
    let j11 = j12 * (1.0 + delta + delta_squared) / 3.0;
    let j13 = j10 - (1.0 - c * c * c * delta + complement * j16) / 4.0;
    [j1, j2, j3, j4, j1 - j3, j6, j7, j8, j9, j10, j11, j12, j13, j14, 1.0 - c, j16]
}
