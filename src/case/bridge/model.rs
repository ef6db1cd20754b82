//! A checked case: the arch, the places at which results are wanted, and what acts on it.

use super::file::File;
use super::read_loads::sum_dead;
use super::reader::Reader;
use crate::arch::Side;
use crate::arch::bridge::{Action, Bridge, Cut, Deck, Direction, Force, Height, Loads, PowerArch, Train};
use crate::case::settings::Settings;
use crate::case::{Source, Units, plausibility};
use crate::error::Result;
use crate::language::Phrase;
use crate::limits::Limit;

pub(crate) struct Model {
    pub(super) title: String,
    pub(super) units: Units,
    pub(crate) bridge: Bridge,
    /// The t of the sections, which are also the load positions of the lists.
    pub(crate) points: Vec<f64>,
    pub(super) deck: Deck,
    /// Where a load of each [`Direction`] acts.
    heights: [Height; 3],
    pub(crate) cases: Vec<LoadCase>,
    /// Self-weight and the permanent loads together.
    pub(super) dead: Loads,
    pub(super) railway: Option<Railway>,
    /// On the bridge, per length.
    pub(crate) wind: f64,
    pub(super) power_arch: Option<PowerArch>,
    pub(super) notes: Vec<String>,
    /// Every input, for the report.
    pub(super) settings: Settings,
    pub(super) warnings: Vec<Phrase>,
}

pub(crate) struct LoadCase {
    pub(crate) name: String,
    /// `None` for the sum of other cases.
    pub(super) role: Option<Role>,
    pub(crate) action: Action,
}

/// The column of the combinations that a load case adds to. All but the first count only where
/// they are adverse.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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
    pub(super) const NAMES: [&str; 7] = ["dead", "live", "temperature", "gradient", "settlement", "shrinkage", "creep"];
}

/// A train and what comes with it.
pub(super) struct Railway {
    pub(super) train: Train,
    /// The braking force per axle load.
    pub(super) braking: f64,
    /// Per length of train.
    pub(super) wind: f64,
    pub(super) wind_height: Height,
}

impl Model {
    /// `segments` overrides the file's.
    pub(crate) fn read(source: &Source, segments: Option<usize>) -> Result<Self> {
        let file: File = source.parse()?;
        let mut reader = Reader::new(source, file.units)?;
        let bridge = reader.bridge(&file, segments)?;
        let points = reader.points(file.points.as_ref(), &bridge)?;
        let crown = Height::Level(bridge.rise(Side::Left));
        let wind_height = reader.height("wind.height", file.wind.as_ref().and_then(|wind| wind.height), crown)?;
        let mut cases = reader.loads(&file, &bridge, &points)?;
        let dead = sum_dead(&mut cases);
        cases.extend(reader.temperatures(&file)?);
        cases.extend(reader.settlement(&file.abutment)?);
        cases.extend(
            file.concrete.as_ref().map(|concrete| reader.concrete(concrete, &dead)).transpose()?.into_iter().flatten(),
        );
        let mut model = Self {
            title: file.title.clone().unwrap_or_else(|| "Bridge arch".to_owned()),
            units: file.units,
            deck: reader.deck(&file.deck)?,
            heights: [Height::AXIS, reader.height("deck.height", file.deck.height, crown)?, wind_height],
            railway: file.train.as_ref().map(|train| reader.railway(train, wind_height, &bridge)).transpose()?,
            wind: file.wind.as_ref().map_or(Ok(0.0), |wind| reader.wind("wind.intensity", wind.intensity, &bridge))?,
            power_arch: file.power_law.as_ref().map(|law| reader.power_arch(law, &bridge, &dead)).transpose()?,
            notes: reader.notes,
            settings: reader.settings,
            warnings: Vec::new(),
            bridge,
            points,
            cases,
            dead,
        };
        model.check_size(model.points.len())?;
        model.warnings = plausibility::of_input(&model.settings, model.material(), model.units);
        model.fill_defaults(&file);
        Ok(model)
    }

    /// Refuses results at this many sections if they would be too large or take too long.
    pub(super) fn check_size(&self, sections: usize) -> Result<()> {
        Limit::Cells.check(product(&[sections, 3 * self.cases.len(), 10]))?;
        self.check_work(sections)
    }

    /// Refuses a search for the extremes over this many sections if it would take too long.
    pub(super) fn check_search(&self, sections: usize) -> Result<()> {
        // The limit is set for the sections of the tables. A case within it must be searched too.
        const SEARCHED_PER_LISTED: usize = 100;
        self.check_work(sections.div_ceil(SEARCHED_PER_LISTED))
    }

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

    pub(crate) fn height(&self, direction: Direction) -> Height {
        self.heights[direction as usize]
    }

    pub(crate) fn unit_force(&self, direction: Direction, t: f64) -> Force {
        Force::unit(direction, self.height(direction), t)
    }

    /// The directions in which this section can be loaded.
    pub(super) fn directions(&self) -> &'static [Direction] {
        &Direction::ALL[..if self.bridge.section.is_rectangle() { 3 } else { 2 }]
    }

    /// The t of every given force.
    pub(super) fn loaded_points(&self) -> impl Iterator<Item = f64> {
        let forces = self.cases.iter().filter_map(|case| match &case.action {
            Action::Loads(loads) => Some(&loads.forces),
            _ => None,
        });
        forces.flatten().map(|force| force.t)
    }

    /// The t of every pier that stands on the arch.
    pub(super) fn pier_points(&self) -> impl Iterator<Item = f64> {
        let on_arch = self.deck.piers.iter().flatten().filter(|x| (0.0..=self.bridge.span()).contains(*x));
        on_arch.map(|&x| self.bridge.t_at(x))
    }

    /// The t at which curves are sampled: even steps, and every place where one may have a kink.
    pub(super) fn fine_points(&self) -> Vec<f64> {
        const PER_HALF: i32 = 80;
        let ends_of_lines = self.cases.iter().flat_map(|case| match &case.action {
            Action::Loads(loads) => &loads.lines[..],
            _ => &[],
        });
        let mut points: Vec<f64> = (self.points.iter().copied())
            .chain(self.loaded_points())
            .chain(self.pier_points())
            .chain(self.bridge.section.kinks())
            .chain(ends_of_lines.flat_map(|line| line.stretch).map(|x| self.bridge.t_at(x)))
            .chain((-PER_HALF..=PER_HALF).map(|step| f64::from(step) / f64::from(PER_HALF)))
            .collect();
        points.sort_by(f64::total_cmp);
        points.dedup();
        points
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
