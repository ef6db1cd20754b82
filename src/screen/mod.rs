//! Pages for the screen: the gallery of a folder, and a page for each chart on which values can be read off.

pub(crate) mod gallery;
pub(crate) mod viewer;
mod words;

/// The gallery's file in its folder.
pub(crate) const GALLERY_FILE: &str = "index.html";
