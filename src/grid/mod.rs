//! Ranges, the points that they span, and parallel work in order.

mod assignments;
mod mark;
mod most_error;
mod number;
mod points;
mod setting;
mod stream;
mod values;

pub(crate) use assignments::Assignments;
pub(crate) use mark::{Mark, mark_of, marked_point};
pub(crate) use most_error::MostError;
pub use points::Grid;
pub(crate) use setting::{Choice, Setting, takes_angles};
pub(crate) use stream::in_order;
pub(crate) use values::Values;
