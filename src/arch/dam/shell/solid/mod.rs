//! A dam as a grid of bricks, for other programs.

mod deck;
mod stl;

pub(crate) use self::deck::DeckStep;
use super::basis::Division;
use super::{Dam, Layout};
use crate::arch::Vector;
use crate::arch::dam::body::Fibre;

/// The bricks through the thickness.
const LAYERS: usize = 4;
/// A brick is at most this share of half a ring wide, and of the dam high.
const WIDEST: f64 = 1.0 / 12.0;
const HIGHEST: f64 = 1.0 / 20.0;

/// A point of the grid, in half bricks: to the right, from the air face upstream, and upward.
type Index = [usize; 3];

pub(crate) struct Solid<'a> {
    dam: &'a Dam,
    /// The edges and the middles of the bricks.
    places: Vec<f64>,
    elevations: Vec<f64>,
    fibres: Vec<Fibre>,
}

impl<'a> Solid<'a> {
    /// Each element of the `layout` gives at least two bricks in each direction.
    pub(crate) fn new(dam: &'a Dam, layout: &Layout) -> Self {
        let halves = |division: &Division, widest: f64| division.refined(2).limited(widest).refined(2).0;
        let (places, elevations) =
            (halves(&layout.places, WIDEST), halves(&layout.elevations, HIGHEST * dam.body.height()));
        Self { dam, fibres: dam.body.fibres(&places, &elevations), places, elevations }
    }

    fn last(&self) -> Index {
        [self.places.len() - 1, 2 * LAYERS, self.elevations.len() - 1]
    }

    fn fibre(&self, [column, _, row]: Index) -> Fibre {
        self.fibres[row * self.places.len() + column]
    }

    fn point(&self, index: Index) -> Vector {
        self.fibre(index).at(across(index[1] as f64))
    }
}

/// From −1 at the air face to 1 at the water face, after so many half `layers`.
fn across(layers: f64) -> f64 {
    layers / LAYERS as f64 - 1.0
}
