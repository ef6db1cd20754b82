//! The key sketches and the book's own pages, read back from the files that users get.

#[path = "../support/sketch.rs"]
mod sketch;
#[path = "../support/mod.rs"]
mod support;
#[path = "../support/svg.rs"]
mod svg;

mod geometry;
#[cfg(feature = "scanned-pdf")]
mod pages;
#[cfg(feature = "scanned-pdf")]
mod pdf;
#[cfg(feature = "scanned-pdf")]
mod signs;
mod title_block;
