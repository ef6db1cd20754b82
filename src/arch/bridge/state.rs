//! A bridge under one load case.

use super::section::Slice;
use super::section::TransverseStresses;
use super::{Action, Bridge, Force, Height, LoadDirection, Loads};
use crate::arch::{AxisPoint, Frame, Loading, Plane, PointLoads, Running, Side, Solution, Station, Vector};
use crate::error::Result;

/// A section, just to one side of a point: the side matters where a force acts.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cut {
    pub(crate) point: AxisPoint,
    pub(crate) side: Side,
}

impl Cut {
    /// The section at `point`, or at a springing the one inside the arch.
    pub(crate) fn inside(point: AxisPoint) -> Self {
        Self { point, side: if point.t == -1.0 { Side::Right } else { Side::Left } }
    }
}

/// The forces at a springing, for a load in the plane.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Reaction {
    /// Sagging.
    pub(crate) moment: f64,
    /// Upward.
    pub(crate) vertical: f64,
    /// Toward the span.
    pub(crate) thrust: f64,
}

impl Reaction {
    pub(crate) fn values(self) -> [f64; 3] {
        [self.moment, self.vertical, self.thrust]
    }
}

type Strain<'a> = Box<dyn Fn(&AxisPoint) -> Vector + Send + Sync + 'a>;

/// The shortening of each edge of a section.
type Shortening = Box<dyn Fn(&Slice) -> [f64; 2] + Send + Sync>;

/// An action as the frame sees it.
struct Applied<'a> {
    bridge: &'a Bridge,
    plane: Plane,
    points: PointLoads,
    /// The loads, if some are spread, with the wrench of those from the left springing on.
    spread: Option<(Loads, Running<Vector>)>,
    strain: Option<Strain<'a>>,
    settlements: [Vector; 2],
    /// Where it is not smooth.
    breaks: Vec<f64>,
}

impl Loading for Applied<'_> {
    fn wrench(&self, point: &AxisPoint, side: Side) -> Vector {
        let spread = |(loads, sums): &(Loads, Running<Vector>)| sums.to(point.t, |t| self.bridge.density(loads, t));
        self.points.wrench(point, side) + self.spread.as_ref().map_or_else(Vector::zeros, spread)
    }

    fn free_strain(&self, point: &AxisPoint) -> Vector {
        self.strain.as_ref().map_or_else(Vector::zeros, |strain| strain(point))
    }

    fn settlement(&self, side: Side) -> Vector {
        let springing = self.bridge.springing(side);
        self.plane.twist(springing.x, springing.y, self.settlements[side.index()])
    }
}

/// An action less the wrench of its forces on the left springing. These then leave the arch
/// exactly unstrained, where they would else leave the rounding of a whole solution.
struct Held<'a>(&'a Applied<'a>, Vector);

impl Loading for Held<'_> {
    fn wrench(&self, point: &AxisPoint, side: Side) -> Vector {
        self.0.wrench(point, side) - self.1
    }

    fn free_strain(&self, point: &AxisPoint) -> Vector {
        self.0.free_strain(point)
    }

    fn settlement(&self, side: Side) -> Vector {
        self.0.settlement(side)
    }
}

impl Bridge {
    pub(crate) fn solve(&self, action: &Action) -> Result<State<'_>> {
        let mut applied = self.apply(&Loads::default());
        let of_edges = |edges: Shortening| -> Option<Strain> {
            Some(Box::new(move |point| {
                let slice = self.section.at(point);
                slice.strain(edges(&slice))
            }))
        };
        match *action {
            Action::Loads(ref loads) => return self.carry(loads),
            Action::Expansion(strain) => applied.strain = of_edges(Box::new(move |_| [-strain; 2])),
            Action::Gradient(strain) => applied.strain = of_edges(Box::new(move |_| [strain / 2.0, -strain / 2.0])),
            Action::Shrinkage(concrete) => applied.strain = of_edges(Box::new(move |slice| concrete.shrunk(slice))),
            Action::Settlement(movements) => applied.settlements = movements,
            Action::Creep(concrete, ref loads) => {
                let lasting = self.carry(loads)?;
                applied.breaks.clone_from(&lasting.applied.breaks);
                applied.strain = Some(Box::new(move |point| {
                    let creeping = Slice { per_modulus: concrete.creep_per_stress(), ..self.section.at(point) };
                    creeping.compliance(Plane::In, self.theory, point.curvature) * lasting.forces(Cut::inside(*point))
                }));
            }
        }
        State::new(applied)
    }

    pub(crate) fn carry(&self, loads: &Loads) -> Result<State<'_>> {
        State::new(self.apply(loads))
    }

    fn apply(&self, loads: &Loads) -> Applied<'_> {
        let ends: Vec<f64> = loads.lines.iter().flat_map(|line| line.stretch).map(|x| self.t_at(x)).collect();
        let spread = (loads.unit_weight != 0.0 || !ends.is_empty()).then(|| {
            (loads.clone(), Running::new(&self.smooth_panels(ends.iter().copied()), |t| self.density(loads, t)))
        });
        Applied {
            bridge: self,
            plane: loads.plane(),
            points: PointLoads(loads.forces.iter().map(|force| (force.t, self.wrench_of(force))).collect()),
            spread,
            strain: None,
            settlements: Default::default(),
            breaks: ends.into_iter().chain(loads.forces.iter().map(|force| force.t)).collect(),
        }
    }

    /// The reaction that goes with the `wrench` through a springing.
    pub(super) fn reaction_of(&self, side: Side, wrench: Vector) -> Reaction {
        let moment = (Plane::In.equilibrium(self.springing(side)) * wrench)[0];
        Reaction { moment, vertical: -side.sign() * wrench[2], thrust: wrench[1] }
    }

    pub(super) fn wrench_of(&self, force: &Force) -> Vector {
        self.unit_wrench(force.direction, force.height, &self.at(force.t)) * force.size
    }

    pub(super) fn unit_wrench(&self, direction: LoadDirection, height: Height, point: &AxisPoint) -> Vector {
        let y = match height {
            Height::AboveAxis(arm) => point.y + arm,
            Height::Level(level) => level - self.rise(Side::Left),
        };
        direction.plane().wrench(point.x, y, direction.unit())
    }

    /// The wrench of the spread loads, per dt.
    fn density(&self, loads: &Loads, t: f64) -> Vector {
        let point = self.at(t);
        let [x, _] = self.place(&point);
        let weight = loads.unit_weight * self.section.at(&point).area;
        let mut sum = self.unit_wrench(LoadDirection::Vertical, Height::AXIS, &point) * weight;
        for line in loads.lines.iter().filter(|line| line.stretch[0] < x && x < line.stretch[1]) {
            sum += self.unit_wrench(line.direction, line.height, &point) * (line.intensity(x) * point.cos);
        }
        sum * point.speed
    }
}

/// The moments across the plane turn against the right-hand rule in Gaber 1914, eq. 27.
pub(super) fn with_gabers_signs(plane: Plane, forces: Vector) -> Vector {
    match plane {
        Plane::In => forces,
        Plane::Out => Vector::new(forces[0], -forces[1], -forces[2]),
    }
}

/// The solution for one action.
pub(crate) struct State<'a> {
    applied: Applied<'a>,
    frame: Frame,
    /// The reaction at the left springing, as a wrench.
    pub(super) redundants: Vector,
}

impl<'a> State<'a> {
    fn new(applied: Applied<'a>) -> Result<Self> {
        let frame = applied.bridge.frame(applied.plane, &applied.breaks)?;
        let held = applied.points.wrench(applied.bridge.springing(Side::Left), Side::Right);
        Ok(Self { redundants: frame.solve(&Held(&applied, held)).redundants - held, applied, frame })
    }

    fn solution(&self) -> Solution<'_, Applied<'a>> {
        Solution { frame: &self.frame, loading: &self.applied, redundants: self.redundants }
    }

    pub(super) fn bridge(&self) -> &'a Bridge {
        self.applied.bridge
    }

    pub(super) fn breaks(&self) -> &[f64] {
        &self.applied.breaks
    }

    /// In the plane M, N and Q of Gaber 1914, eq. 12; across it K₃, M₁ and M₂ of eq. 27, whose
    /// moments turn against the right-hand rule.
    pub(crate) fn forces(&self, cut: Cut) -> Vector {
        with_gabers_signs(self.applied.plane, self.solution().forces(&cut.point, cut.side))
    }

    /// The wrench through the section.
    pub(crate) fn wrench_at(&self, cut: Cut) -> Vector {
        self.solution().wrench(&cut.point, cut.side)
    }

    pub(crate) fn edge_stresses(&self, cut: Cut) -> [f64; 2] {
        self.bridge().section.at(&cut.point).edge_stresses(self.forces(cut))
    }

    pub(crate) fn transverse_stresses(&self, cut: Cut) -> TransverseStresses {
        self.bridge().section.at(&cut.point).transverse_stresses(self.forces(cut))
    }

    /// The [`forces`](Self::forces) that an abutment takes, with any load on the springing itself.
    pub(crate) fn at_abutment(&self, side: Side) -> Vector {
        self.forces(Cut { point: *self.bridge().springing(side), side })
    }

    /// The wrench that goes with [`at_abutment`](Self::at_abutment).
    pub(super) fn wrench(&self, side: Side) -> Vector {
        self.wrench_at(Cut { point: *self.bridge().springing(side), side })
    }

    pub(crate) fn reaction(&self, side: Side) -> Reaction {
        self.reaction_with(side, Vector::zeros())
    }

    /// The reaction if the redundants were greater by `further`.
    pub(super) fn reaction_with(&self, side: Side, further: Vector) -> Reaction {
        self.bridge().reaction_of(side, self.wrench(side) + further)
    }

    /// The movement of the crown: downward, or for a transverse load in its direction.
    pub(crate) fn deflection(&self) -> f64 {
        let along = if self.applied.plane == Plane::In { LoadDirection::Vertical } else { LoadDirection::Transverse };
        self.solution().movement(&self.bridge().at(0.0)).dot(&along.unit())
    }

    /// How the point at each of the rising `places` moves along each [`LoadDirection`].
    pub(crate) fn shifts(&self, places: &[f64]) -> Vec<Vector> {
        let plane = self.applied.plane;
        let shift = |(&t, twist): (&f64, Vector)| {
            let point = self.bridge().at(t);
            let movement = plane.movement(point.x, point.y, twist);
            let along = |direction: LoadDirection| {
                if direction.plane() == plane { movement.dot(&direction.unit()) } else { 0.0 }
            };
            LoadDirection::ALL.map(along).into()
        };
        places.iter().zip(self.solution().twists(places.iter().copied())).map(shift).collect()
    }

    /// The work of this state's forces on the strains that `other`'s would cause under
    /// `bridge`'s theory, abutments aside: Gaber 1914, section 1.III.5.
    pub(crate) fn work_with(&self, other: &State, bridge: &Bridge) -> Result<f64> {
        let frame = bridge.frame(Plane::In, &[self.breaks(), other.breaks()].concat())?;
        let work = |station: &Station| {
            let cut = Cut::inside(station.point);
            self.forces(cut).dot(&(station.compliance * other.forces(cut))) * station.length
        };
        Ok(frame.stations().iter().map(work).sum())
    }
}
