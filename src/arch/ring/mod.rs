//! The horizontal ring of an arch dam, one unit high: Kettner 1959, sections 2 and 3.
//!
//! The outer face is the water face, and y points upstream.

mod abutment;
mod buckling;
mod crown;
mod fillet;
mod load;
pub(crate) mod plain;
mod results;
pub(crate) mod sizing;
mod symmetric;
mod thickness;
mod water;

use std::sync::OnceLock;

pub(crate) use abutment::Abutment;
pub(crate) use crown::EndForces;
pub(crate) use fillet::Fillet;
pub(crate) use load::{Load, Loaded, Ramp, SectionAction};
pub(crate) use results::{Forces, Movement, crown_redundants};
pub(crate) use symmetric::{HalfRing, Response, SymmetricStresses};
pub(crate) use thickness::{Law, Thickness};
pub(crate) use water::Reduction;

use super::{Axis, AxisPoint, Frame, Lengths, Panels, Plane, Rule, Side, Station, bar_compliance};
use crate::error::Result;

/// Where a radial load acts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Face {
    Water,
    Axis,
    Air,
}

/// The line of the ring that its [`Axis`] describes. The sections are normal to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Line {
    Centre,
    /// As the Bureau of Reclamation lays out a ring (section 3.1.2.4).
    WaterFace,
}

/// A ring without its loads. Pairs are left, then right.
#[derive(Clone, Debug)]
pub(crate) struct Ring {
    pub(crate) axis: Axis,
    pub(crate) line: Line,
    /// Both halves must have one thickness at the crown.
    pub(crate) thickness: [Thickness; 2],
    pub(crate) abutments: [Abutment; 2],
    pub(crate) modulus: f64,
    /// A stepped ring has no fillets.
    pub(crate) fillets: [Option<Fillet>; 2],
    /// The steps from left to right. Only a [stepped](Self::stepped) ring has any.
    steps: Vec<RingStep>,
    lengths: OnceLock<Lengths>,
}

/// A part of a stepped ring, from one t to another.
#[derive(Clone, Copy, Debug)]
pub(crate) struct RingStep {
    pub(crate) from: f64,
    pub(crate) to: f64,
    pub(crate) thickness: f64,
}

/// A cross-section.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Section {
    pub(crate) centre: AxisPoint,
    pub(crate) thickness: f64,
    pub(crate) inertia: f64,
}

impl Section {
    pub(crate) fn face(&self, face: Face) -> AxisPoint {
        match face {
            Face::Water => self.centre.offset(self.thickness / 2.0),
            Face::Axis => self.centre,
            Face::Air => self.centre.offset(-self.thickness / 2.0),
        }
    }
}

impl Ring {
    pub(crate) fn new(
        axis: Axis,
        line: Line,
        thickness: [Thickness; 2],
        abutments: [Abutment; 2],
        modulus: f64,
    ) -> Self {
        Self {
            axis,
            line,
            thickness,
            abutments,
            modulus,
            fillets: [None; 2],
            steps: Vec::new(),
            lengths: OnceLock::new(),
        }
    }

    /// The Bureau of Reclamation's approximation, eqs. 98–108: each arc of the axis is cut into
    /// equal parts, and each part deforms as if it had its mean thickness throughout. `counts`
    /// gives the number of parts of each arc, from left to right; none leaves the ring smooth.
    pub(crate) fn stepped(self, counts: impl IntoIterator<Item = usize>) -> Self {
        let arcs = Panels::between(self.axis.joints());
        let mut steps = Vec::new();
        for (&[start, end], count) in arcs.edges().array_windows().zip(counts) {
            let [first, last] = [start, end].map(|t| self.lengths().share(t));
            let inner = (1..count).map(|index| self.place(first + (last - first) * index as f64 / count as f64));
            let mut from = start;
            for to in inner.chain([end]) {
                steps.push(RingStep { from, to, thickness: self.mean_thickness(from, to) });
                from = to;
            }
        }
        Self { steps, ..self }
    }

    pub(crate) fn is_stepped(&self) -> bool {
        !self.steps.is_empty()
    }

    /// The steps of one half, from left to right.
    pub(crate) fn steps_of(&self, side: Side) -> impl Iterator<Item = &RingStep> {
        self.steps.iter().filter(move |step| Side::of(step.from + step.to) == side)
    }

    pub(crate) fn lengths(&self) -> &Lengths {
        self.lengths.get_or_init(|| Lengths::new(&self.axis))
    }

    /// The t at a signed share of a half's length.
    pub(crate) fn place(&self, share: f64) -> f64 {
        // The ends need no lengths, which a ring of the catalogue thus never computes.
        if share == 0.0 || share.abs() == 1.0 { share } else { self.lengths().place(share) }
    }

    /// The mean over the length of the axis between two t: eq. 64.
    pub(crate) fn mean_thickness(&self, from: f64, to: f64) -> f64 {
        let (mut area, mut length) = (0.0, 0.0);
        for (t, dt) in self.panels([from, to]).nodes(Rule::Gauss).filter(|(t, _)| (from..to).contains(t)) {
            let ds = self.axis.at(t).speed * dt;
            area += self.section(t).thickness * ds;
            length += ds;
        }
        area / length
    }

    /// The true section at `t`. The origin is the centre of the crown's.
    pub(crate) fn section(&self, t: f64) -> Section {
        let point = self.axis.at(t);
        let (thickness, inertia) = self.thickness[Side::of(t).index()].at(&point, || self.lengths().share(t).abs());
        let plain = Section { centre: self.centre(point, thickness), thickness, inertia };
        self.fillets[Side::of(t).index()].as_ref().map_or(plain, |fillet| fillet.widened(plain))
    }

    pub(crate) fn has_fillets(&self) -> bool {
        self.fillets.iter().any(Option::is_some)
    }

    /// The area in plan, from the stations of the ring's `frame`.
    pub(crate) fn area(&self, frame: &Frame) -> f64 {
        frame.stations().iter().map(|station| self.section(station.point.t).thickness * station.length).sum()
    }

    /// The section that deforms at `t`: the true one, or that of its step.
    pub(crate) fn working_section(&self, t: f64) -> Section {
        match self.steps.get(self.steps.partition_point(|step| step.to < t)) {
            Some(&RingStep { thickness, .. }) => Section {
                centre: self.centre(self.axis.at(t), thickness),
                thickness,
                inertia: thickness::inertia(thickness),
            },
            None => self.section(t),
        }
    }

    fn centre(&self, on_line: AxisPoint, thickness: f64) -> AxisPoint {
        match self.line {
            Line::Centre => on_line,
            Line::WaterFace => {
                let centre = on_line.offset(-thickness / 2.0);
                AxisPoint { y: centre.y + self.thickness[0].crown / 2.0, ..centre }
            }
        }
    }

    /// Each t at which the thickness has a kink, or turns sharply.
    pub(crate) fn kinks(&self) -> impl Iterator<Item = f64> {
        let of_laws = Side::BOTH.into_iter().flat_map(move |side| {
            self.thickness[side.index()].kinks().map(move |share| self.place(side.sign() * share))
        });
        of_laws.chain(self.fillets.iter().flatten().flat_map(Fillet::breaks))
    }

    /// Panels that also end at `breaks`.
    pub(crate) fn panels(&self, breaks: impl IntoIterator<Item = f64>) -> Panels {
        let breaks = breaks.into_iter().chain(self.kinks()).chain(self.steps.iter().map(|step| step.to));
        Panels::refined(&self.axis, breaks, |t| self.section(t).thickness)
    }

    /// The ring as the solver sees it: a station at each node of the `panels`, and one for each abutment.
    ///
    /// # Errors
    /// If the equations of elasticity are singular.
    pub(crate) fn frame(&self, panels: &Panels) -> Result<Frame> {
        let mut stations = Vec::with_capacity(panels.node_count(Rule::Gauss));
        stations.extend(panels.nodes(Rule::Gauss).map(|(t, dt)| self.station(&self.working_section(t), dt)));
        Frame::new(Plane::In, stations, Side::BOTH.map(|side| self.abutment(side, &self.section(side.sign()))))
    }

    #[inline]
    fn station(&self, &Section { centre, thickness, inertia }: &Section, dt: f64) -> Station {
        Station::new(centre, dt, bar_compliance(self.modulus, thickness, inertia))
    }

    fn abutment(&self, side: Side, springing: &Section) -> Station {
        Station::abutment(springing.centre, self.abutments[side.index()].compliance(springing.thickness, side))
    }
}
