//! The surveyed valley of a dam, and the axes that end on its rock.

use kurbo::Point;

use super::keys::{DamKeys, LevelKeys};
use super::words;
use crate::arch::dam::body::{Between, Body};
use crate::arch::dam::valley::{Miss, Valley, ended_at};
use crate::arch::{Axis, Curve, Side};
use crate::case::axis::{self, AxisKeys, Shape};
use crate::case::keys::{Either, both};
use crate::case::words::{decimal, figure};
use crate::error::{Error, Result};
use crate::language::Phrase;
use crate::numeric::Angle;
use crate::numeric::digits::{rounded, tidy};
use crate::reader::NamedColumns;

/// A ring that states its own end may fall short of the rock by this share of its width, as rounded figures do.
const SHORTFALL: f64 = 0.005;
/// A gap between the dam and the rock of more than this share of the thickness is worth a warning.
const WIDEST_GAP: f64 = 0.25;

impl DamKeys {
    pub(super) fn read_valley(&self) -> Result<Option<Valley>> {
        let mut points: Vec<Point> = match self.valley.value() {
            None => return Ok(None),
            Some(Either::Plain(pairs)) => pairs.into_iter().map(|[x, elevation]| Point::new(x, elevation)).collect(),
            Some(Either::Other(survey)) => {
                let table = NamedColumns::read(&self.beside(&survey.file.get()?), &[], &["x", "elevation"])?;
                self.note(table.notes.iter().cloned());
                let [x, elevation] =
                    both(["x", "elevation"], |name| table.check_unit(name, "m").and_then(|()| table.complete(name)))?;
                x.iter().zip(elevation).map(|(&x, &elevation)| Point::new(x, elevation)).collect()
            }
        };
        if points.first().zip(points.last()).is_some_and(|(first, last)| first.x > last.x) {
            points.reverse();
        }
        if let Some([_, back]) = points.array_windows().find(|[from, to]| to.x < from.x) {
            let error = self.valley.refuse(format_args!("turns back at x = {}", tidy(back.x)));
            return Err(error.remedy("list its points from one flank to the other"));
        }
        Ok(Some(Valley(points)))
    }
}

impl LevelKeys {
    /// The axis that ends on the rock. One that states its own end keeps it, if it reaches the rock.
    pub(super) fn axis_in(&self, valley: &Valley) -> Result<Axis> {
        let elevation = self.elevation.get()?;
        let width = |side: Side| valley.half_width(side, elevation);
        let refusal = |side: Side, miss: Miss| match miss {
            Miss::Buried => self.elevation.refuse("puts the crown into the rock of the valley").remedy(
                "measure the valley's x from the crown; raise a foot in a pointed valley, or give its `axis` an end",
            ),
            Miss::TooLow => self
                .elevation
                .refuse(format_args!("lies above the valley's {} end", side.name()))
                .remedy("survey the valley up to the crest"),
        };
        if !self.axis.halves.iter().any(AxisKeys::states_end) {
            let [left, right] = both(Side::BOTH, |side| {
                let (keys, width) = (&self.axis.halves[side.index()], width(side).map_err(|miss| refusal(side, miss))?);
                ended_at(keys.endless()?, width)
                    .ok_or_else(|| self.too_narrow(side, width).remedy("give it a larger radius"))
            })?;
            return Ok(Axis { left, right });
        }
        let axis = axis::read(&self.axis)?;
        for side in Side::BOTH {
            match width(side) {
                Ok(width) if axis.springing(side).x.abs() < (1.0 - SHORTFALL) * width => {
                    return Err(self
                        .too_narrow(side, width)
                        .remedy("give only its radius, so that it ends on the rock"));
                }
                Err(Miss::TooLow) => return Err(refusal(side, Miss::TooLow)),
                Ok(_) | Err(Miss::Buried) => {}
            }
        }
        Ok(axis)
    }

    fn too_narrow(&self, side: Side, width: f64) -> Error {
        self.axis.refuse(format_args!("does not reach the rock, {} m to the {}", tidy(rounded(width, 5)), side.name()))
    }
}

impl AxisKeys {
    fn states_end(&self) -> bool {
        [&self.phi_k, &self.theta_k, &self.chord, &self.span, &self.half_span, &self.rise]
            .iter()
            .any(|key| key.is_given())
    }

    /// A curve of its shape, with any end.
    fn endless(&self) -> Result<Curve> {
        let end = Angle::from_degrees(90.0);
        Ok(match self.shape.value().unwrap_or(Shape::Circle) {
            Shape::Circle => Curve::circle(self.radius.get()?, end),
            Shape::Basket => Curve::Pieces(self.basket()?.into_iter().chain(self.straight_end()?).collect()),
            Shape::Ellipse => {
                let b = self.b.get()?;
                let a = self
                    .alpha
                    .value()
                    .map_or_else(|| self.a.get(), |alpha| Ok(b / Angle::from_degrees(alpha).cos()))?;
                Curve::Ellipse { a, b, end }
            }
            Shape::Parabola | Shape::Catenary => {
                let radius = self.radius.get()?;
                Curve::Parabola { half_span: radius, rise: radius / 2.0 }
            }
        })
    }
}

/// Warnings where the contact, which is straight between the levels and under the foot, passes a hollow of the rock.
pub(super) fn gap_warnings(valley: &Valley, body: &Body) -> impl Iterator<Item = Phrase> + use<> {
    let [left, right] = Side::BOTH.map(|side| body.fibre(side.sign(), body.foot()).centre.x);
    let floor = valley
        .0
        .iter()
        .filter(|point| (left..=right).contains(&point.x))
        .map(|point| point.y)
        .fold(body.foot(), f64::min);
    let is_hollow = body.foot() - floor > WIDEST_GAP * body.fibre(0.0, body.foot()).thickness();
    let of_foot = is_hollow.then(|| words::above_the_rock(figure(rounded(body.foot() - floor, 2))));
    flank_warning(valley, body).into_iter().chain(of_foot)
}

fn flank_warning(valley: &Valley, body: &Body) -> Option<Phrase> {
    let gap = |point: &Point| {
        let (side, at) = (Side::of(point.x), Between::new(&body.elevations, point.y));
        let reach = at.linear(|level| body.levels[level].ring.axis.springing(side).x.abs());
        let thickness = at.linear(|level| body.levels[level].ring.section(side.sign()).thickness);
        let gap = valley.half_width(side, point.y).ok()? - reach;
        (gap > WIDEST_GAP * thickness).then_some((gap, point.y))
    };
    let beside = valley.0.iter().filter(|point| (body.foot()..body.crest()).contains(&point.y));
    let (gap, elevation) = beside.filter_map(gap).max_by(|a, b| a.0.total_cmp(&b.0))?;
    Some(words::off_the_rock(decimal(elevation), figure(rounded(gap, 2))))
}
