//! The key sketches and the book's own pages, read back from the files that users get.

mod geometry;
#[cfg(feature = "scanned-pdf")]
mod pages;
#[cfg(feature = "scanned-pdf")]
mod pdf;
#[cfg(feature = "scanned-pdf")]
mod signs;
mod title_block;
