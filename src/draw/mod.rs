//! Pages in millimetres: text, scales, curves and their labels; and their SVG, PNG and PDF.
//!
//! The origin is the top left corner of the page, and y runs down.

mod axis;
mod curve;
mod graduation;
mod labels;
mod markup;
mod mesh;
pub(crate) mod nomogram;
mod page;
mod paper;
pub(crate) mod pdf;
mod plot;
mod polyline;
mod quad;
mod raster;
mod sampling;
mod svg;
mod text;
mod title_block;
mod warnings;
mod wrap;

pub(crate) use axis::{Axis, Scale};
pub(crate) use curve::Trace;
pub(crate) use graduation::{Graduation, Rank, Tick};
pub(crate) use labels::Curve;
pub(crate) use markup::{literal, plain_text};
pub(crate) use page::{Ink, Item, Page, Pen};
pub(crate) use paper::{Orientation, Paper};
pub(crate) use plot::{Edge, Plot, PlotLayout, SecondScale};
pub(crate) use polyline::even_steps;
pub(crate) use quad::Quad;
pub(crate) use raster::PRINT_DPI;
pub(crate) use svg::{escape, html_text};
pub(crate) use text::{Align, Text};
pub(crate) use title_block::TitleBlock;
pub(crate) use warnings::text_warnings;
use wrap::wrap;
