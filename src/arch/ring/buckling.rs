//! The buckling of a ring in its plane.

use super::{Load, Loaded, Ring};
use crate::arch::buckling::{Chain, Link, LinkLoad};
use crate::arch::{Panels, Plane, Side, Solution};
use crate::error::Result;

impl Ring {
    /// The ring as it buckles, under any loads that are smooth on the `panels`.
    pub(crate) fn chain(&self, panels: &Panels) -> Result<Chain> {
        let station = |t: f64, dt: f64| self.station(&self.working_section(t), dt);
        let links = Link::along(Plane::In, panels, Link::PER_ARCH, station, |t| self.section(t).centre);
        Chain::new(Plane::In, links, |side| self.abutment(side, &self.section(side.sign())))
    }

    /// The pressure of water at which the ring buckles; NaN if its equations are singular.
    pub(crate) fn buckling_pressure(&self) -> f64 {
        // A pressure near the answer keeps the factor within its range, however thin the ring is.
        let pressure = self.modulus * self.section(0.0).inertia / self.section(1.0).centre.x.powi(3);
        let panels = self.panels([]);
        let water = Loaded::new(self, &panels, &Load::water(pressure));
        let factor = || self.frame(&panels).ok()?.solve(&water).buckling_factor(&self.chain(&panels).ok()?);
        factor().map_or(f64::NAN, |factor| factor * pressure)
    }
}

impl Solution<'_, Loaded<'_>> {
    /// The factor on all its forces at which the ring's `chain` buckles, if there is one.
    pub(crate) fn buckling_factor(&self, chain: &Chain) -> Option<f64> {
        let on_link = |link: &Link| {
            let section = self.loading.ring.section(link.chord.t);
            let (pressure, face_thrust) = self.loading.following_pressure(&section);
            LinkLoad { wrench: self.wrench(&section.centre, Side::Left), pressure, face_thrust }
        };
        Some(chain.mode(&chain.links().iter().map(on_link).collect::<Vec<_>>())?.factor)
    }
}
