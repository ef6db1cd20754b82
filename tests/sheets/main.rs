//! Charts, look-up tables and the atlas, read back from the files that users get.

#[path = "../support/sketch.rs"]
mod sketch;
#[path = "../support/mod.rs"]
mod support;
#[path = "../support/svg.rs"]
mod svg;

mod atlas;
mod chart;
mod definition;
mod library;
mod lookup;
mod own_functions;
mod points;
mod reading;
mod right_or_refused;
mod text;
