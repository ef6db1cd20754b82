//! The profile of a valley, seen from downstream.

use kurbo::Point;

use crate::arch::{Curve, Piece, Side};
use crate::numeric::Angle;

/// Points of x and elevation, from left to right. The rock is straight between them.
#[derive(Clone, Debug)]
pub(crate) struct Valley(pub(crate) Vec<Point>);

/// Why a ring does not end on the rock.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Miss {
    /// The crown, at x = 0, lies in the rock or beside the profile.
    Buried,
    /// The profile ends below the ring.
    TooLow,
}

impl Valley {
    /// How far from the crown the rock rises above an `elevation`. A ring may thus lie on a level floor.
    pub(crate) fn half_width(&self, side: Side, elevation: f64) -> Result<f64, Miss> {
        let mut outward: Vec<Point> = self.0.iter().map(|point| Point::new(side.sign() * point.x, point.y)).collect();
        if side == Side::Left {
            outward.reverse();
        }
        let first = outward.iter().position(|point| point.x > 0.0).filter(|&first| first > 0).ok_or(Miss::Buried)?;
        let [before, after] = [outward[first - 1], outward[first]];
        outward[first - 1] = before.lerp(after, before.x / (before.x - after.x));
        let flank = &outward[first - 1..];
        let width = match flank.iter().position(|point| point.y > elevation) {
            Some(0) => 0.0,
            Some(above) => {
                let [low, high] = [flank[above - 1], flank[above]];
                low.lerp(high, (elevation - low.y) / (high.y - low.y)).x
            }
            // A survey may end at the very crest, or go on level with it.
            None => flank.iter().find(|point| point.y == elevation).ok_or(Miss::TooLow)?.x,
        };
        if width > 1e-9 { Ok(width) } else { Err(Miss::Buried) }
    }
}

/// The `curve`, cut short or continued by its own law so that it ends `width` from the crown. `None` if it heads
/// downstream before it gets there.
pub(crate) fn ended_at(curve: Curve, width: f64) -> Option<Curve> {
    let angle_of = |sine: f64| (sine <= 1.0).then(|| libm::asin(sine));
    match curve {
        Curve::Ellipse { a, b, .. } => Some(Curve::Ellipse { a, b, end: Angle::from_radians(angle_of(width / a)?) }),
        Curve::Parabola { half_span, rise } => {
            Some(Curve::Parabola { half_span: width, rise: rise * (width / half_span) * (width / half_span) })
        }
        Curve::Catenary { .. } => None,
        Curve::Pieces(pieces) => {
            let (mut kept, mut angle, mut left) = (Vec::new(), 0.0, width);
            for (index, &Piece { curvature, length }) in pieces.iter().enumerate() {
                let (sin, cos, end) = (libm::sin(angle), libm::cos(angle), angle + curvature * length);
                let needed = if curvature == 0.0 {
                    (cos > 1e-6).then(|| left / cos)
                } else {
                    angle_of(sin + left * curvature).map(|end| (end - angle) / curvature)
                };
                if let Some(length) = needed.filter(|&needed| needed <= length || index + 1 == pieces.len()) {
                    kept.push(Piece { curvature, length });
                    return Some(Curve::Pieces(kept));
                }
                kept.push(Piece { curvature, length });
                left -= if curvature == 0.0 { length * cos } else { (libm::sin(end) - sin) / curvature };
                angle = end;
            }
            None
        }
    }
}
