//! Charts, look-up tables and the atlas, read back from the files that users get.

mod atlas;
mod booklet;
mod chart;
mod definition;
mod library;
mod lookup;
mod own_functions;
mod points;
pub mod reading;
mod right_or_refused;
mod text;
