//! The loads of a ring, and what they do to its two halves once it is cut at the crown.

use super::{Face, Line, Reduction, Ring, Section};
use crate::arch::{AxisPoint, Loading, Panels, Plane, PointLoads, Running, Side, Vector};

/// What a load does at a section.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SectionAction {
    /// Pressure normal to the true water face, or one of its reductions to the axis.
    Water(Option<Reduction>),
    /// Downstream along the section, per length of the parallel to the axis through this face.
    Radial(Face),
    /// Along the axis, toward the right.
    Tangential,
    /// A clockwise moment per length of the axis.
    Twisting,
}

/// An intensity that is linear in the length, between two rising shares of one half.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Ramp {
    pub(crate) side: Side,
    pub(crate) shares: [f64; 2],
    pub(crate) intensities: [f64; 2],
}

impl Ramp {
    pub(crate) fn uniform(side: Side, intensity: f64) -> Self {
        Self { side, shares: [0.0, 1.0], intensities: [intensity; 2] }
    }

    /// The growth of the intensity with the share.
    fn slope(&self) -> f64 {
        (self.intensities[1] - self.intensities[0]) / (self.shares[1] - self.shares[0])
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Load {
    Spread(SectionAction, Ramp),
    /// A single force or moment at a signed share.
    Single {
        action: SectionAction,
        share: f64,
        size: f64,
    },
    /// The free strain α_t·t of a uniform warming.
    Heat(f64),
    /// α_t·Δt, positive when the air face is warmer.
    Gradient(f64),
}

impl Load {
    /// A uniform pressure on the true water face of both halves.
    pub(crate) fn water(pressure: f64) -> [Self; 2] {
        Side::BOTH.map(|side| Self::Spread(SectionAction::Water(None), Ramp::uniform(side, pressure)))
    }

    pub(crate) fn scaled(self, factor: f64) -> Self {
        match self {
            Self::Spread(action, ramp) => {
                Self::Spread(action, Ramp { intensities: ramp.intensities.map(|size| factor * size), ..ramp })
            }
            Self::Single { action, share, size } => Self::Single { action, share, size: factor * size },
            Self::Heat(strain) => Self::Heat(factor * strain),
            Self::Gradient(strain) => Self::Gradient(factor * strain),
        }
    }

    /// Each t at which the load starts, ends or acts.
    pub(crate) fn breaks(&self, ring: &Ring) -> Vec<f64> {
        match *self {
            Self::Spread(_, ramp) => ramp.shares.map(|share| ring.place(ramp.side.sign() * share)).into(),
            Self::Single { share, .. } => vec![ring.place(share)],
            Self::Heat(_) | Self::Gradient(_) => Vec::new(),
        }
    }
}

/// A spread load, placed on its ring.
struct PlacedRamp {
    action: SectionAction,
    ramp: Ramp,
    /// The values of |t| at which it starts and ends.
    reach: [f64; 2],
    /// What [`Ring::reduced_water`] gives, for reduced water.
    reduced: (f64, f64),
    /// p·G at its inner end, for water on the true face.
    start: Vector,
}

/// A ring's loads on the base system of Kettner 1959, section 2.1: two cantilevers. The redundants
/// are then the forces at the crown.
pub(crate) struct Loaded<'a> {
    pub(super) ring: &'a Ring,
    spread: Vec<PlacedRamp>,
    singles: PointLoads,
    pub(crate) heat: f64,
    pub(crate) gradient: f64,
    /// The integral of [`Self::rate`], where there is one to take.
    running: Option<Running<Vector>>,
    at_crown: Vector,
}

impl<'a> Loaded<'a> {
    /// `panels` must end at the [breaks](Load::breaks) of each load.
    pub(crate) fn new(ring: &'a Ring, panels: &Panels, loads: &[Load]) -> Self {
        let mut loaded = Self {
            ring,
            spread: Vec::new(),
            singles: PointLoads::default(),
            heat: 0.0,
            gradient: 0.0,
            running: None,
            at_crown: Vector::zeros(),
        };
        for &load in loads {
            match load {
                Load::Spread(action, ramp) => loaded.spread.push(PlacedRamp::new(ring, action, ramp)),
                Load::Single { action, share, size } => {
                    let centre = ring.section(ring.place(share)).centre;
                    loaded.singles.0.push((centre.t, unit_wrench(action, &centre) * size));
                }
                Load::Heat(strain) => loaded.heat += strain,
                Load::Gradient(strain) => loaded.gradient += strain,
            }
        }
        if loaded.spread.iter().any(|spread| spread.action != SectionAction::Water(None) || spread.ramp.slope() != 0.0)
        {
            loaded.running = Some(Running::new(panels, |t| loaded.rate(t)));
        }
        loaded.at_crown = loaded.accumulated(&ring.axis.at(0.0), Side::Left);
        loaded
    }

    /// The part of dW/dt that has no closed integral.
    fn rate(&self, t: f64) -> Vector {
        self.acting_at(t).map(|spread| spread.rate(self.ring, t)).sum()
    }

    fn acting_at(&self, t: f64) -> impl Iterator<Item = &PlacedRamp> {
        self.spread.iter().filter(move |spread| {
            let [start, end] = spread.reach;
            spread.ramp.side == Side::of(t) && (start..=end).contains(&t.abs())
        })
    }

    /// The pressure at `section` that stays normal to the ring as it buckles, and that pressure times the distance
    /// from the axis to its face. A spread radial load stands for a share of the water, so it follows too.
    pub(super) fn following_pressure(&self, section: &Section) -> (f64, f64) {
        let (t, mut pressure, mut by_distance) = (section.centre.t, 0.0, 0.0);
        for spread in self.acting_at(t) {
            let outward = match spread.action {
                SectionAction::Water(_) | SectionAction::Radial(Face::Water) => 0.5,
                SectionAction::Radial(Face::Axis) => 0.0,
                SectionAction::Radial(Face::Air) => -0.5,
                SectionAction::Tangential | SectionAction::Twisting => continue,
            };
            let intensity = spread.intensity(self.ring, t);
            pressure += intensity;
            by_distance += intensity * outward * section.thickness;
        }
        (pressure, by_distance)
    }

    /// The wrench of the loads from the left springing to `point`, without the closed part of the water.
    fn accumulated(&self, point: &AxisPoint, side: Side) -> Vector {
        let spread = self.running.as_ref().map(|running| running.to(point.t, |t| self.rate(t)));
        spread.unwrap_or_default() + self.singles.wrench(point, side)
    }
}

impl Loading for Loaded<'_> {
    fn wrench(&self, point: &AxisPoint, side: Side) -> Vector {
        let wet = self.spread.iter().filter(|spread| {
            spread.action == SectionAction::Water(None) && spread.ramp.side.sign() * point.t > spread.reach[0]
        });
        let water = wet.map(|spread| spread.closed_part(self.ring, point.t.abs().min(spread.reach[1])) - spread.start);
        self.accumulated(point, side) - self.at_crown + water.sum::<Vector>()
    }

    fn free_strain(&self, point: &AxisPoint) -> Vector {
        let curvature =
            if self.gradient == 0.0 { 0.0 } else { self.gradient / self.ring.working_section(point.t).thickness };
        Vector::new(curvature, 0.0, 0.0)
    }

    /// A uniform warming enlarges the free ring about the crown (eqs. 35 and 107), so it strains
    /// the ring as if the abutments moved in.
    fn settlement(&self, side: Side) -> Vector {
        if self.heat == 0.0 {
            return Vector::zeros();
        }
        let springing = self.ring.section(side.sign()).centre;
        Vector::new(0.0, springing.x, springing.y) * -self.heat
    }
}

impl PlacedRamp {
    fn new(ring: &Ring, action: SectionAction, ramp: Ramp) -> Self {
        let reach = ramp.shares.map(|share| ring.place(ramp.side.sign() * share).abs());
        let mut spread = Self { action, ramp, reach, reduced: (0.0, 0.0), start: Vector::zeros() };
        match action {
            SectionAction::Water(None) => spread.start = spread.closed_part(ring, reach[0]),
            SectionAction::Water(Some(reduction)) => spread.reduced = ring.reduced_water(ramp.side, reduction),
            _ => {}
        }
        spread
    }

    fn intensity(&self, ring: &Ring, t: f64) -> f64 {
        let (start, slope) = (self.ramp.intensities[0], self.ramp.slope());
        if slope == 0.0 { start } else { start + slope * (ring.lengths().share(t).abs() - self.ramp.shares[0]) }
    }

    /// Water on the true face gives ∫ p dG = p·G − ∫ G dp, which needs no slope of the face. This is
    /// p·G at |t| = `along`.
    fn closed_part(&self, ring: &Ring, along: f64) -> Vector {
        let t = self.ramp.side.sign() * along;
        ring.pressure_potential(&ring.section(t)) * self.intensity(ring, t)
    }

    fn rate(&self, ring: &Ring, t: f64) -> Vector {
        let side = self.ramp.side;
        let per_length = |at: AxisPoint| unit_wrench(self.action, &at) * at.speed;
        let unit = match self.action {
            SectionAction::Water(None) => {
                let share_rate = side.sign() * ring.axis.at(t).speed / ring.lengths().half(side);
                return ring.pressure_potential(&ring.section(t)) * (-self.ramp.slope() * share_rate);
            }
            SectionAction::Water(Some(_)) => {
                let (centre, (radial, tangential)) = (ring.axis.at(t), self.reduced);
                let face = centre.offset(ring.thickness[side.index()].by_rolin(&centre) / 2.0);
                let toward_springing = unit_wrench(SectionAction::Tangential, &face) * -centre.sin;
                per_length(centre) * radial + toward_springing * (tangential * centre.speed)
            }
            SectionAction::Radial(face) => per_length(ring.section(t).face(face)),
            // The Bureau of Reclamation lets it act on the parallel through the crown's centre.
            SectionAction::Tangential if ring.line == Line::WaterFace && ring.is_stepped() => {
                per_length(ring.centre(ring.axis.at(t), ring.thickness[0].crown))
            }
            SectionAction::Tangential | SectionAction::Twisting => per_length(ring.working_section(t).centre),
        };
        unit * self.intensity(ring, t)
    }
}

fn unit_wrench(action: SectionAction, at: &AxisPoint) -> Vector {
    let load = match action {
        SectionAction::Water(_) | SectionAction::Radial(_) => Vector::new(0.0, at.sin, -at.cos),
        SectionAction::Tangential => Vector::new(0.0, at.cos, at.sin),
        SectionAction::Twisting => Vector::new(-1.0, 0.0, 0.0),
    };
    Plane::In.wrench(at.x, at.y, load)
}
