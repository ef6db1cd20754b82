//! Alignment nomograms, read back from their SVG with a straightedge.

#[path = "../support/mod.rs"]
mod support;
#[path = "../support/svg.rs"]
mod svg;

mod command;
mod equations;
mod reader;
mod refusals;
mod several;
mod shipped;
mod truth;
