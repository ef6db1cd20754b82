//! The manual and the layers of the source, held against the program.

#[path = "../support/mod.rs"]
mod support;

mod layers;
mod manual;
