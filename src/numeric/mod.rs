//! Angles, quadrature, elliptic integrals, vector kernels and the text of numbers.

mod angle;
pub(crate) mod digits;
pub(crate) mod elliptic;
mod gauss;
pub(crate) mod lanes;
pub(crate) mod search;

pub use angle::Angle;
pub(crate) use gauss::Gauss;
