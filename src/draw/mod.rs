//! Pages in millimetres: text, scales, curves and their labels; and their SVG, PNG and PDF.
//!
//! The origin is the top left corner of the page, and y runs down.

mod axes_area;
mod axis;
mod contours;
mod curve;
mod graduation;
mod labels;
mod markup;
pub(crate) mod nomogram;
mod office;
mod on_backend;
mod page;
mod page_backend;
mod paper;
pub(crate) mod pdf;
mod pen;
mod plot;
mod point_labels;
mod polyline;
mod quad;
mod raster;
mod remarks;
mod room;
mod sampling;
mod svg;
mod text;
mod title_block;
mod warnings;
mod words;
mod wrap;

pub use axes_area::{Axes, ChartAxis};
pub(crate) use axis::Axis;
pub use axis::Scale;
pub(crate) use contours::Field;
pub(crate) use curve::Trace;
pub(crate) use graduation::{Graduation, Rank, Tick};
pub(crate) use labels::Curve;
pub(crate) use markup::{literal, plain_text};
pub use office::Office;
pub(crate) use page::{Item, Page};
pub use page_backend::PageBackend;
pub use paper::{Orientation, Paper};
pub(crate) use pen::{Ink, Pen};
pub(crate) use plot::{Edge, Plot, PlotLayout, SecondScale};
pub(crate) use point_labels::label_boxes;
pub(crate) use polyline::even_steps;
pub(crate) use quad::Quad;
pub(crate) use raster::PRINT_DPI;
pub(crate) use room::{Room, is_struck};
pub(crate) use svg::{escape, html_text};
pub(crate) use text::{Align, Text};
pub(crate) use title_block::{KeySketch, TitleBlock};
pub(crate) use warnings::text_warnings;
pub(crate) use wrap::wrap;
