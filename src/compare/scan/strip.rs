//! The lines of ink that lie to either side of one true curve.

use super::course::{Course, Station};
use super::ink::Ink;
use super::owners::Owners;
use super::ridge::{Ridge, ridges};

/// Lines whose middles are nearer than this to the middle of their joint ink run together. In dots.
pub(super) const MERGING: f64 = 4.5;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// Nothing but this curve, a label or a speck explains it.
    Free,
    /// This curve and another both belong there.
    Shared,
    /// Another curve belongs there.
    Foreign,
    /// It is no darker than the grid there.
    Grid,
}

/// Ink beside a station.
#[derive(Clone, Copy, Debug)]
pub(super) struct Mark {
    /// In dots along the station's normal.
    pub(super) offset: f64,
    pub(super) kind: Kind,
    /// Whether a grid line along it may have drawn its middle aside.
    pub(super) is_blurred: bool,
}

/// For each station, its marks in rising order.
pub(super) struct Strip(pub(super) Vec<Vec<Mark>>);

impl Strip {
    /// The ink within `reach` of `course`, with every mark that is not the grid's still free.
    pub(super) fn new(ink: &Ink, course: &Course, reach: i32) -> Self {
        let inside = kurbo::Rect::new(0.0, 0.0, ink.darkness.width as f64, ink.darkness.height as f64).inset(-3.0);
        let marks = |station: &Station| {
            let place = |offset: f64| station.point + station.normal * offset;
            let cut: Vec<f32> = (-reach..=reach).map(|offset| ink.darkness.at(place(offset.into()))).collect();
            let mark = |Ridge { offset, darkness }: Ridge| {
                let grid = |aside: f64| ink.grid_at(place(offset + aside));
                let is_grid = darkness - grid(-0.5).max(grid(0.5)) < 0.7 * ink.faintest_curve;
                let is_blurred = grid(-2.5).max(grid(2.5)) > 0.4 * darkness;
                Mark { offset, kind: if is_grid { Kind::Grid } else { Kind::Free }, is_blurred }
            };
            let found = ridges(&cut, ink.faintest_curve).into_iter();
            found.filter(|ridge| inside.contains(place(ridge.offset))).map(mark).collect()
        };
        Self(course.stations.iter().map(marks).collect())
    }

    /// Gives up the marks that `owners` allot to other curves than the one with this `index`.
    pub(super) fn yield_to(&mut self, owners: &Owners, index: usize, course: &Course) {
        for (marks, station) in self.0.iter_mut().zip(&course.stations) {
            for mark in marks.iter_mut().filter(|mark| mark.kind == Kind::Free) {
                if owners.has_other_than(index, station.point + station.normal * mark.offset) {
                    mark.kind = if mark.offset.abs() <= MERGING { Kind::Shared } else { Kind::Foreign };
                }
            }
        }
    }
}
