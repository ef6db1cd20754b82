//! Ranges, the points that they span, and parallel work in order.

mod assignments;
mod number;
mod points;
mod setting;
mod stream;
mod values;

pub(crate) use assignments::Assignments;
pub use points::Grid;
pub(crate) use setting::{Choice, Setting};
pub(crate) use stream::in_order;
pub(crate) use values::Values;
