//! Alignment nomograms, read back from their SVG with a straightedge.

mod command;
mod equations;
mod nets;
mod reader;
mod refusals;
mod several;
mod shipped;
mod shipped_nets;
pub mod truth;
mod wide;
