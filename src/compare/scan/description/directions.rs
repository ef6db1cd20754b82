//! Which way a chart's axes run on the scanned page.

use kurbo::{Point, Vec2};
use serde::Deserialize;

use super::Click;
use crate::draw::Axis;
use crate::error::{Error, Result};

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Direction {
    Right,
    Up,
    Left,
    Down,
}

impl Direction {
    /// Its unit vector in pixels, which count downward.
    fn vector(self) -> Vec2 {
        match self {
            Self::Right => Vec2::new(1.0, 0.0),
            Self::Up => Vec2::new(0.0, -1.0),
            Self::Left => Vec2::new(-1.0, 0.0),
            Self::Down => Vec2::new(0.0, 1.0),
        }
    }

    fn is_level(self) -> bool {
        matches!(self, Self::Right | Self::Left)
    }

    /// The usual direction of the other axis.
    fn partner(self) -> Self {
        if self.is_level() { Self::Up } else { Self::Right }
    }
}

/// The directions in which x and y grow.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Directions([Direction; 2]);

impl Directions {
    pub(super) fn new(x: Option<Direction>, y: Option<Direction>) -> Result<Self> {
        let x = x.or(y.map(Direction::partner)).unwrap_or(Direction::Right);
        let y = y.unwrap_or(x.partner());
        if x.is_level() == y.is_level() {
            return Err(Error::input("the two axes cannot run along the same side")
                .remedy("let one run right or left, and the other up or down"));
        }
        Ok(Self([x, y]))
    }

    /// The values at a frame's `corners`, which go clockwise from the upper left one.
    pub(crate) fn clicks(self, corners: [Point; 4], axes: [Axis; 2]) -> Vec<Click> {
        let click = |(pixel, side): (Point, (f64, f64))| {
            let end = |axis: usize| {
                if self.0[axis].vector().dot(side.into()) > 0.0 { axes[axis].high } else { axes[axis].low }
            };
            Click { pixel, value: [end(0), end(1)] }
        };
        corners.into_iter().zip([(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)]).map(click).collect()
    }
}
