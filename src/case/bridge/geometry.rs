//! The tables of the arch itself, which no load enters.

use super::model::BridgeCase;
use crate::arch::{Plane, Side};
use crate::case::Table;

use crate::error::Result;
use crate::table::Cell;

impl BridgeCase {
    /// Span, elastic centre and denominators.
    pub(super) fn constants(&self) -> Result<Table> {
        let heads = "load, span rise length centre_x centre_y [m], N1 N2 N3";
        let title = "The axis, the elastic centre, and the denominators N1 to N3 in powers of m";
        let mut table = self.head.units.table("constants", title, heads);
        let bridge = &self.bridge;
        let sizes = [bridge.span(), bridge.rise(Side::Left), bridge.length()];
        let across = self.is_loaded_across.then_some(("transverse", Plane::Out));
        for (name, plane) in [("in plane", Plane::In)].into_iter().chain(across) {
            let centre = bridge.centre(plane)?;
            table.add_row([Cell::text(name)], [&sizes[..], &centre.place, &centre.denominators()].concat());
        }
        Ok(table)
    }

    /// The section at each point: Liste 2.
    pub(super) fn geometry(&self) -> Table {
        let heads = "point, x y [m], phi [°], depth width [m], F [m²], J [m⁴], W [m³]";
        let mut table = self.head.units.table("geometry", "The sections", heads).long();
        for (number, point) in self.numbered() {
            let ([_, y], slice) = (self.bridge.place(&point), self.bridge.section.at(&point));
            let slope = point.angle().degrees().copysign(point.sin);
            let values = [y, slope, slice.depth, slice.width, slice.area, slice.inertia, slice.section_modulus()];
            table.add_row(self.point_cells(number, &point), values);
        }
        table
    }

    /// The elastic weights at the middle of each segment, or between the points: Listen 1 and 18.
    pub(super) fn elastic_weights(&self) -> Table {
        let title = "Elastic weights for the sums of Gaber 1914, eqs. 9 and 25 (Listen 1 and 18)";
        let heads = "segment, x y ds depth [m], cos sin, ds_over_F [1/m], ds_over_J ds_over_J2 [1/m³]";
        let mut table = self.head.units.table("elastic-weights", title, heads);
        let joints = self.bridge.joints.as_ref().unwrap_or(&self.points);
        for (number, (from, to)) in (1..).zip(joints.iter().zip(joints.iter().skip(1))) {
            let point = self.bridge.at(from.midpoint(*to));
            let (slice, ds) = (self.bridge.section.at(&point), point.speed * (to - from));
            let weights = [slice.area, slice.inertia, slice.lateral_inertia()].map(|size| ds / size);
            let values = [self.bridge.place(&point)[1], ds, slice.depth, point.cos, point.sin];
            table.add_row(self.point_cells(number, &point), values.into_iter().chain(weights));
        }
        table
    }
}
