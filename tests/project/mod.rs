//! The manual and the layers of the source, held against the program.

mod imports;
mod layers;
mod manual;
