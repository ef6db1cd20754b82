//! The tables of the arch itself, which no load enters.

use super::model::BridgeCase;
use super::words;
use crate::arch::{Plane, Side};
use crate::case::Table;
use crate::case::cells::Cell;
use crate::error::Result;

impl BridgeCase {
    /// Span, elastic centre and denominators.
    pub(super) fn constants(&self) -> Result<Table> {
        let heads = "load, span rise length centre_x centre_y [m], N1 N2 N3";
        let mut table = self.head.units.table("constants", words::CONSTANTS_TITLE, heads);
        let bridge = &self.bridge;
        let sizes = [bridge.span(), bridge.rise(Side::Left), bridge.length()];
        let across = self.is_loaded_across.then_some((words::TRANSVERSE, Plane::Out));
        for (name, plane) in [(words::IN_ITS_PLANE, Plane::In)].into_iter().chain(across) {
            let centre = bridge.centre(plane)?;
            table.add_row([Cell::words(name)], [&sizes[..], &centre.place, &centre.denominators()].concat());
        }
        Ok(table)
    }

    /// The section at each point: Liste 2.
    pub(super) fn geometry(&self) -> Table {
        let heads = "point, x y [m], phi [°], depth width [m], F [m²], J [m⁴], W [m³]";
        let mut table = self.head.units.table("geometry", words::GEOMETRY_TITLE, heads).long();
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
        let heads = "segment, x y ds depth [m], cos sin, ds_over_F [1/m], ds_over_J ds_over_J2 [1/m³]";
        let mut table = self.head.units.table("elastic-weights", words::WEIGHTS_TITLE, heads);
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
