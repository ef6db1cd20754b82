//! Exact constructions that need no two parallel scales, and no particular measure of the result.
//!
//! Each gives its scales in homogeneous coordinates, so that a scale may reach infinity. A projective map, which keeps
//! aligned points aligned, then brings them on to the page.

mod contours;
mod layout;
mod straight_inputs;
mod straight_result;

use super::Construction;
use super::measures::Measure;
use super::projection::Homogeneous;
use super::surface::Surface;
use crate::draw::Axis;

/// Three scales on which a straightedge solves the equation.
pub(super) struct Scales<'a> {
    pub(super) construction: Construction,
    /// The point of a scale, by its number, at a value.
    pub(super) place: Box<dyn Fn(usize, f64) -> Homogeneous + Sync + 'a>,
}

/// The constructions that the function's values seem to allow, the simplest first. A trial must confirm them.
pub(super) fn candidates(surface: Surface<'_>, results: Axis) -> impl Iterator<Item = Scales<'_>> {
    let with_curves =
        Measure::ALL.into_iter().filter_map(move |measure| straight_result::scales(surface, results, measure));
    straight_inputs::scales(surface, results).into_iter().chain(with_curves)
}
