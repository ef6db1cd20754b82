//! A checked case: the arch, the places at which results are wanted, and what acts on it.

use super::words;
use crate::arch::bridge::{
    Action, Bridge, Cut, Deck, Edge, Force, Height, Line, LoadDirection, Loads, PowerArch, Railway, State,
};
use crate::arch::{AxisPoint, Side, divisions};
use crate::case::cells::{Cell, count};
use crate::case::head::Head;
use crate::case::keys;
use crate::case::words::{decimal, side_name};
use crate::error::Result;
use crate::language::{Language, Phrase};
use crate::limits::Limit;
use crate::numeric::digits::rounded;

/// A bridge arch whose inputs have all been checked.
#[derive(Clone, Debug)]
pub struct BridgeCase {
    pub(in crate::case) head: Head,
    pub(crate) bridge: Bridge,
    /// The t of the sections, which are also the load positions of the lists.
    pub(crate) points: Vec<f64>,
    pub(super) deck: Deck,
    pub(super) heights: Heights,
    pub(crate) cases: Vec<LoadCase>,
    /// Self-weight and the permanent loads together.
    pub(super) dead: Loads,
    pub(super) live: LiveLoads,
    pub(super) railway: Option<Railway>,
    /// The wind's force on the bridge, per length.
    pub(crate) wind: f64,
    /// Whether there is a load across the plane, or a table `[wind]` that asks for its influence lines.
    pub(super) is_loaded_across: bool,
    pub(super) power_arch: Option<PowerArch>,
    /// The keys that a refusal may name once the bridge is solved.
    pub(super) section_place: keys::Place,
    pub(super) loads_place: keys::Place,
}

/// Where longitudinal and where transverse loads act.
#[derive(Clone, Copy, Debug)]
pub(super) struct Heights {
    pub(super) deck: Height,
    pub(super) wind: Height,
}

#[derive(Clone, Debug)]
pub(crate) struct LoadCase {
    pub(crate) name: String,
    /// The name on a drawing.
    pub(super) caption: Phrase,
    pub(super) role: Role,
    pub(crate) action: Action,
}

impl LoadCase {
    pub(super) fn new(caption: Phrase, role: Role, action: Action) -> Self {
        Self { name: caption.text(Language::En), caption, role, action }
    }

    pub(super) fn loads(&self) -> Option<&Loads> {
        if let Action::Loads(loads) = &self.action { Some(loads) } else { None }
    }
}

/// The column of the combinations that a load case adds to. All but the first count only where
/// they are adverse.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Role {
    Dead,
    Live,
    Temperature,
    Gradient,
    Settlement,
    Shrinkage,
    Creep,
}

impl Role {
    pub(super) const NAMES: &str = "dead live temperature gradient settlement shrinkage creep";
}

/// The loads that are not permanent.
#[derive(Clone, Debug, Default)]
pub(super) struct LiveLoads {
    /// Each acts as a whole or not at all.
    pub(super) groups: Vec<Loads>,
    /// Each acts on the adverse parts of its stretch, and has one sign throughout.
    pub(super) lines: Vec<Line>,
}

impl BridgeCase {
    /// Refuses results that would be too large or take too long.
    pub(super) fn check_size(&self) -> Result<()> {
        Limit::Cells.check(product(&[self.points.len(), 3 * self.cases.len(), 10]))?;
        self.check_work(self.points.len())
    }

    /// Refuses a case whose rough count of evaluations, for its load cases, its sections and its train, exceeds the
    /// limit.
    fn check_work(&self, sections: usize) -> Result<()> {
        let nodes = self.bridge.node_count();
        let of_case = |case: &LoadCase| match &case.action {
            Action::Loads(loads) | Action::Creep(_, loads) => {
                let (forces, lines) = (loads.forces.len(), loads.lines.len());
                product(&[nodes + 12 * (forces + 2 * lines), 12 + forces + 12 * lines])
            }
            _ => nodes as u64,
        };
        let of_train = self.railway.as_ref().map_or(0, |railway| railway.train.search_cost(&self.deck));
        let work = [product(&[nodes, 600 + 30 * sections]), of_train.saturating_mul(sections as u64)];
        Limit::Points.check(self.cases.iter().map(of_case).chain(work).fold(0, u64::saturating_add))
    }

    pub(super) fn is_loaded(&self) -> bool {
        !self.cases.is_empty() || self.railway.is_some() || self.wind > 0.0
    }

    pub(crate) fn height(&self, direction: LoadDirection) -> Height {
        match direction {
            LoadDirection::Vertical => Height::AXIS,
            LoadDirection::Longitudinal => self.heights.deck,
            LoadDirection::Transverse => self.heights.wind,
        }
    }

    pub(crate) fn unit_force(&self, direction: LoadDirection, t: f64) -> Force {
        Force::unit(direction, self.height(direction), t)
    }

    pub(crate) fn under_unit_load(&self, direction: LoadDirection, t: f64) -> Result<State<'_>> {
        self.bridge.carry(&self.unit_force(direction, t).into())
    }

    pub(super) fn has_wind(&self) -> bool {
        self.wind > 0.0 || self.railway.as_ref().is_some_and(|railway| railway.wind > 0.0)
    }

    /// The directions whose influence lines are given.
    pub(super) fn directions(&self) -> &'static [LoadDirection] {
        &LoadDirection::ALL[..if self.is_loaded_across { 3 } else { 2 }]
    }

    /// The t of every given force.
    pub(super) fn loaded_points(&self) -> impl Iterator<Item = f64> {
        self.cases.iter().filter_map(LoadCase::loads).flat_map(|loads| &loads.forces).map(|force| force.t)
    }

    /// The t of every pier that stands on the arch.
    pub(super) fn pier_points(&self) -> impl Iterator<Item = f64> {
        let on_arch = self.deck.piers.iter().flatten().filter(|x| (0.0..=self.bridge.span()).contains(*x));
        on_arch.map(|&x| self.bridge.t_at(x))
    }

    /// The t at which curves are sampled: even steps, and every place where one may have a kink. They are refused if a
    /// search over them would take too long.
    pub(super) fn fine_points(&self) -> Result<Vec<f64>> {
        // The limit is set for the sections of the tables. A case within it must be searched too.
        const SEARCHED_PER_LISTED: usize = 100;
        const PER_HALF: usize = 80;
        let ends_of_lines = self.cases.iter().filter_map(LoadCase::loads).flat_map(|loads| &loads.lines);
        let mut points: Vec<f64> = (self.points.iter().copied())
            .chain(self.loaded_points())
            .chain(self.pier_points())
            .chain(self.bridge.section.kinks())
            .chain(ends_of_lines.flat_map(|line| line.stretch).map(|x| self.bridge.t_at(x)))
            .chain(divisions(PER_HALF))
            .collect();
        points.sort_by(f64::total_cmp);
        points.dedup();
        self.check_work(points.len().div_ceil(SEARCHED_PER_LISTED)).map(|()| points)
    }

    /// The section at each of `points` with its number; two where a force or a pier stands on it.
    pub(super) fn sections(&self, points: &[f64]) -> Vec<Place> {
        let mut places = Vec::new();
        for (number, &t) in points.iter().enumerate() {
            let point = self.bridge.at(t);
            let has_pier = self.deck.has_pier(self.bridge.place(&point)[0], self.bridge.span());
            let is_split = t.abs() < 1.0 && (has_pier || self.loaded_points().any(|loaded| loaded == t));
            places.push(Place { number, cut: Cut::inside(point), is_split });
            places.extend(is_split.then_some(Place { number, cut: Cut { point, side: Side::Right }, is_split }));
        }
        places
    }

    pub(super) fn x_at(&self, t: f64) -> f64 {
        self.bridge.place(&self.bridge.at(t))[0]
    }

    /// `x = 17 m (left side), intrados`.
    pub(super) fn place_in_words(&self, place: Place, edge: Edge) -> Phrase {
        let x = decimal(rounded(self.x_at(place.cut.point.t), 5));
        let edge = words::edge_name(edge);
        if place.is_split { words::beside_x(x, side_name(place.cut.side), edge) } else { words::at_x(x, edge) }
    }

    /// The cells under `point` and `x`.
    pub(super) fn point_cells(&self, number: usize, point: &AxisPoint) -> impl Iterator<Item = Cell> + use<> {
        [count(number), Cell::Number(self.bridge.place(point)[0])].into_iter()
    }

    /// The cells under `point`, `x` and `side`.
    pub(super) fn place_cells(&self, place: &Place) -> impl Iterator<Item = Cell> + use<> {
        let side = if place.is_split { Cell::words(side_name(place.cut.side)) } else { Cell::Empty };
        self.point_cells(place.number, &place.cut.point).chain([side])
    }

    /// Forces per m² in the file's unit of stress.
    pub(super) fn stresses<const N: usize>(&self, pressures: [f64; N]) -> [f64; N] {
        pressures.map(|pressure| pressure / self.head.units.pressure_per_stress())
    }

    /// Each point with its number.
    pub(super) fn numbered(&self) -> impl Iterator<Item = (usize, AxisPoint)> {
        self.points.iter().map(|&t| self.bridge.at(t)).enumerate()
    }
}

fn product(factors: &[usize]) -> u64 {
    factors.iter().fold(1, |product: u64, &factor| product.saturating_mul(factor as u64))
}

/// A section at which results are given.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub(super) number: usize,
    pub(super) cut: Cut,
    /// Whether the section on the other side of the point is given too.
    pub(super) is_split: bool,
}

impl Place {
    /// A section that no table gives a number.
    pub(super) fn unlisted(cut: Cut) -> Self {
        Self { number: 0, cut, is_split: false }
    }
}
