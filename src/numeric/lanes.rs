//! Arithmetic on several points at once.
//!
//! The kernels use only operations that IEEE 754 defines to the last bit, and the compiler fuses none of them. So
//! every processor gives the same bits, whichever instructions are chosen at run time.

use std::ops::{Add, AddAssign, Div, Mul, Sub};
use std::sync::LazyLock;

use pulp::Arch;

pub(crate) const WIDTH: usize = 8;

/// One quantity at [`WIDTH`] points.
#[derive(Clone, Copy, Debug, Default)]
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
    /// `field` of up to [`WIDTH`] items; lanes without an item hold zero.
    #[inline(always)]
    pub(crate) fn gather<T>(items: &[T], field: impl Fn(&T) -> f64) -> Self {
        let mut lanes = Self::default();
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
