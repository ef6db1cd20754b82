//! Arithmetic on several points at once.
//!
//! The kernels use only operations that IEEE 754 defines to the last bit, and the compiler fuses none of them. So
//! every processor gives the same bits, whichever instructions are chosen at run time.

use std::ops::{Add, AddAssign, Div, Mul, Sub};
use std::sync::LazyLock;

use pulp::Arch;

use super::Gauss;

pub(crate) const WIDTH: usize = 8;

/// The scalar product, in four running sums, which do not wait for each other.
pub(crate) fn dot(first: &[f64], second: &[f64]) -> f64 {
    let ((first, first_rest), (second, second_rest)) = (first.as_chunks::<4>(), second.as_chunks::<4>());
    let mut sums = [0.0; 4];
    for (first, second) in first.iter().zip(second) {
        (0..4).for_each(|lane| sums[lane] += first[lane] * second[lane]);
    }
    sums.into_iter().chain(first_rest.iter().zip(second_rest).map(|(first, second)| first * second)).sum()
}

/// One quantity at [`WIDTH`] points.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Lanes(pub(crate) [f64; WIDTH]);

/// The widest vectors of this processor, unless `TAFELN_NO_AVX512` is set to compare with narrower ones.
static VECTORS: LazyLock<Arch> = LazyLock::new(|| {
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    if std::env::var_os("TAFELN_NO_AVX512").is_some() {
        return pulp::x86::V3::try_new().map_or(Arch::Scalar, Arch::V3);
    }
    Arch::new()
});

/// Whether the processor has AVX2, NEON or better. Without them, rounding down and `mul_add` are slow calls.
#[inline]
pub(crate) fn has_vectors() -> bool {
    !matches!(*VECTORS, Arch::Scalar)
}

/// Runs `kernel` compiled for the widest vectors of this processor. The closure, and all that it
/// calls in its inner loop, must be `#[inline(always)]`.
#[inline(always)]
pub(crate) fn with_widest_vectors<R>(kernel: impl FnOnce() -> R) -> R {
    VECTORS.dispatch(kernel)
}

impl Lanes {
    /// `field` of 1 to [`WIDTH`] items. Lanes without an item repeat the first.
    #[inline(always)]
    pub(crate) fn gather<T>(items: &[T], field: impl Fn(&T) -> f64) -> Self {
        let mut lanes = Self::from(items.first().map_or(0.0, &field));
        for (lane, item) in lanes.0.iter_mut().zip(items) {
            *lane = field(item);
        }
        lanes
    }

    #[inline(always)]
    pub(crate) fn sqrt(mut self) -> Self {
        for lane in &mut self.0 {
            *lane = lane.sqrt();
        }
        self
    }
}

impl From<f64> for Lanes {
    #[inline(always)]
    fn from(value: f64) -> Self {
        Self([value; WIDTH])
    }
}

macro_rules! lanewise {
    ($($operator:ident $method:ident),*) => {$(
        impl<T: Into<Lanes>> $operator<T> for Lanes {
            type Output = Self;

            #[inline(always)]
            fn $method(mut self, other: T) -> Self {
                for (lane, other) in self.0.iter_mut().zip(other.into().0) {
                    *lane = lane.$method(other);
                }
                self
            }
        }
    )*};
}
lanewise!(Add add, Sub sub, Mul mul, Div div);

impl AddAssign for Lanes {
    #[inline(always)]
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

/// sin x and 1 − cos x at the `NODES` nodes of a Gauss rule.
///
/// Along a curve or a row of a table the interval often stays the same, so the last one's values are kept.
pub(crate) struct NodeAngles<'a, const NODES: usize> {
    rule: &'a Gauss,
    /// The start and the length of the last interval.
    interval: [Lanes; 2],
    values: [(Lanes, Lanes); NODES],
}

impl<'a, const NODES: usize> NodeAngles<'a, NODES> {
    #[inline(always)]
    pub(crate) fn new(rule: &'a Gauss) -> Self {
        Self { rule, interval: [Lanes::from(f64::NAN); 2], values: [Default::default(); NODES] }
    }

    /// The values on the interval of this `length` that starts at `from`.
    #[inline(always)]
    pub(crate) fn over(&mut self, from: Lanes, length: Lanes) -> &[(Lanes, Lanes); NODES] {
        if self.interval != [from, length] {
            self.interval = [from, length];
            for (values, &(node, _)) in self.values.iter_mut().zip(self.rule.unit()) {
                *values = sin_versine(from + length * node);
            }
        }
        &self.values
    }
}

const TERMS: usize = 11;

/// (−1)ᵏ/(2k + first)! for k = 0, 1, …
const fn taylor(first: usize) -> [f64; TERMS] {
    let mut terms = [1.0 / first as f64; TERMS];
    let mut factorial = first as f64;
    let mut k = 1;
    while k < TERMS {
        factorial *= -(((2 * k + first - 1) * (2 * k + first)) as f64);
        terms[k] = 1.0 / factorial;
        k += 1;
    }
    terms
}

const SINE: [f64; TERMS] = taylor(1);
const VERSINE: [f64; TERMS] = taylor(2);

/// sin x and 1 − cos x by their Taylor series, for |x| ≤ π/2, each to a relative 4e-16.
#[inline(always)]
pub(crate) fn sin_versine<T>(x: T) -> (T, T)
where
    T: Copy + From<f64> + Mul<Output = T> + Add<Output = T>,
{
    let square = x * x;
    let (mut sine, mut versine) = (T::from(SINE[TERMS - 1]), T::from(VERSINE[TERMS - 1]));
    for k in (0..TERMS - 1).rev() {
        sine = sine * square + T::from(SINE[k]);
        versine = versine * square + T::from(VERSINE[k]);
    }
    (sine * x, versine * square)
}
