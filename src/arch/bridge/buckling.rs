//! A bridge as the chain that buckles.

use super::{Bridge, Theory};
use crate::arch::buckling::{Chain, Link};
use crate::arch::{AxisPoint, Matrix, Panels, Plane, Side, Station};
use crate::error::Result;

/// An abutment's block is short and stout, so it bends in less than a wave.
const LINKS_PER_BLOCK: usize = 12;

impl Bridge {
    /// The arch with the blocks of its abutments, whose links carry the forces of the springings. The forces
    /// may jump at the t of `breaks`.
    ///
    /// Its integrals are converged and its axis shortens, whatever a hand calculation leaves out. Two moduli act as
    /// their harmonic mean, which is the stiffness of the bar against bending alone.
    pub(crate) fn chain(&self, plane: Plane, breaks: impl IntoIterator<Item = f64>) -> Result<Chain> {
        let theory = Theory { is_curved: false, shortens: true, ..self.theory };
        let station = |t: f64, dt: f64| {
            let point = self.at(t);
            let coupled = self.section.at(&point).compliance(plane, theory, 0.0);
            Station::new(point, dt, Matrix::from_diagonal(&coupled.diagonal()))
        };
        let arch = Link::along(plane, &self.smooth_panels(breaks), Link::PER_ARCH, station, |t| self.at(t));
        let [left, right] = Side::BOTH.map(|side| self.links_of_block(plane, side));
        Chain::new(plane, [left, arch, right].concat(), |side| {
            let support = &self.supports[side.index()];
            let length = support.block.as_ref().map_or(0.0, |block| block.length);
            Station::abutment(self.beyond(side, length), support.ground_compliance(plane))
        })
    }

    fn links_of_block(&self, plane: Plane, side: Side) -> Vec<Link> {
        let Some(block) = &self.supports[side.index()].block else { return Vec::new() };
        // Along the block, too, t runs from left to right.
        let share = |t: f64| (1.0 + side.sign() * t) / 2.0;
        let centre = |t: f64| self.beyond(side, share(t) * block.length);
        let station = |t: f64, dt: f64| Station {
            point: centre(t),
            length: block.length * dt / 2.0,
            compliance: block.slice(share(t)).compliance(plane, self.theory, 0.0),
        };
        let panels = Panels::between(block.panels().edges().iter().map(|t| side.sign() * t));
        let mut links = Link::along(plane, &panels, LINKS_PER_BLOCK, station, centre);
        links.iter_mut().for_each(|link| link.chord.t = side.sign());
        links
    }

    /// The point on the tangent at a springing that lies `distance` outside the arch.
    fn beyond(&self, side: Side, distance: f64) -> AxisPoint {
        let (end, reach) = (self.springing(side), side.sign() * distance);
        AxisPoint { x: end.x + reach * end.cos, y: end.y + reach * end.sin, curvature: 0.0, ..*end }
    }
}
