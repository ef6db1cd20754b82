//! Drawings of arches to scale: the key sketch of a title block, and the figures that open a family of sheets.

mod body;
mod bridge;
mod dam;
mod draft;
mod ellipse;
mod joint;
mod ring;
mod ring_loads;
mod signs;
mod words;

pub(crate) use body::Body;
pub(crate) use bridge::{BridgeLoad, BridgeSketch};
pub(crate) use dam::DamSketch;
use draft::{Draft, SketchStyle};
pub(crate) use joint::JointSketch;
use kurbo::Rect;
pub(crate) use ring::RingSketch;
pub(crate) use ring_loads::RingLoad;

use crate::draw::{KeySketch, Page};
use crate::language::Language;

/// What a sheet is about.
#[derive(Clone, Debug)]
pub(crate) enum Sketch {
    Ring(RingSketch),
    Bridge(BridgeSketch),
    Joint(JointSketch),
    Dam(DamSketch),
}

impl KeySketch for Sketch {
    fn draw_key(&self, page: &mut Page, room: Rect) {
        Draft::fit(page, room, SketchStyle::KEY, &|draft, scale| match self {
            Self::Ring(ring) => ring.draw_key(draft, scale),
            Self::Bridge(bridge) => bridge.draw_key(draft, scale),
            Self::Dam(dam) => dam.draw(draft, scale, false),
            Self::Joint(joint) => joint.draw(draft, scale),
        });
    }
}

/// A drawing that explains symbols or signs on an arch of ordinary proportions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Figure {
    TaperedRing,
    PlainRing,
    EllipticRing,
    Dam,
    Bridge,
    RingSigns,
    BridgeSigns,
    Joint,
}

impl Figure {
    /// Draws it as large as fits into `room`, and returns the height that it takes.
    pub(crate) fn draw(self, page: &mut Page, room: Rect, language: Language) -> f64 {
        Draft::fit(page, room, SketchStyle::FIGURE, &|draft, scale| match self {
            Self::TaperedRing => ring::draw_figure(draft, scale, true, language),
            Self::PlainRing => ring::draw_figure(draft, scale, false, language),
            Self::EllipticRing => ellipse::draw_figure(draft, scale, language),
            Self::Dam => DamSketch::EXAMPLE.draw(draft, scale, true),
            Self::Bridge => bridge::draw_figure(draft, scale, language),
            Self::Joint => JointSketch::EXAMPLE.draw(draft, scale),
            Self::RingSigns => signs::draw_ring(draft, scale),
            Self::BridgeSigns => signs::draw_bridge(draft, scale),
        })
    }
}
