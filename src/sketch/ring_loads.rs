//! The loads on a ring, in their positive sense.

use super::body::{AXIS, INNER, OUTER, View};
use super::draft::{DOWN, Draft, arc, steps, turned};
use crate::arch::ring::plain::{Distribution, RingDirection};

/// The length of the arrows of a spread load, and their distance from each other, in units.
const HEIGHT: f64 = 2.1;
const PITCH: f64 = 2.3;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum RingLoad {
    /// A uniform pressure on the whole water face.
    Water,
    Heat,
    /// The air face is the warmer.
    Gradient,
    /// A load on the left half, and perhaps its mirror image on the right. `from` is the share of a half between
    /// the crown and the load.
    Half {
        direction: RingDirection,
        spread: Distribution,
        from: f64,
        is_mirrored: bool,
    },
}

impl RingLoad {
    /// Whether it is drawn with arrows, which take the room beyond the water face.
    pub(crate) fn has_arrows(&self) -> bool {
        matches!(self, Self::Water | Self::Half { .. })
    }

    /// Beside other loads, a temperature is only named, on the air side.
    pub(super) fn draw(self, draft: &mut Draft, view: View, is_alone: bool) {
        match self {
            Self::Heat if !is_alone => draft.label("t", view.at(-0.7, INNER), -view.outward(-0.7)),
            Self::Gradient if !is_alone => draft.label("Δt", view.at(-0.45, INNER), DOWN),
            Self::Water => draw_spread(draft, view, RingDirection::Radial, [1.0, -1.0], |_| 1.0, "p"),
            Self::Heat => draft.label("+t", view.at(-0.5, OUTER), view.outward(-0.5)),
            Self::Gradient => {
                draft.label("+Δt/2", view.at(-0.55, INNER), turned(DOWN, -20.0));
                draft.label("−Δt/2", view.at(-0.55, OUTER), view.outward(-0.3));
            }
            Self::Half { direction, spread, from, is_mirrored } => {
                // The load terms of a half ring call every load p. The coefficients of a whole one tell them apart.
                let letters = match direction {
                    RingDirection::Tangential if is_mirrored => ["q", "T"],
                    RingDirection::Twisting if is_mirrored => ["c", "C"],
                    _ => ["p", "P"],
                };
                let letter = letters[usize::from(spread == Distribution::Point)];
                for (side, letter) in [(-1.0, letter), (1.0, "")].into_iter().take(1 + usize::from(is_mirrored)) {
                    let ends = [side * from, side];
                    match spread {
                        Distribution::Uniform => draw_spread(draft, view, direction, ends, |_| 1.0, letter),
                        Distribution::Triangle => {
                            draw_spread(draft, view, direction, ends, |share| 1.4 * share, letter)
                        }
                        Distribution::Point => draw_single(draft, view, direction, ends[0], letter),
                    }
                }
            }
        }
    }
}

/// A load between two t, whose `intensity` is a function of the share of the way from the first to the second.
pub(super) fn draw_spread(
    draft: &mut Draft,
    view: View,
    direction: RingDirection,
    [from, to]: [f64; 2],
    intensity: fn(f64) -> f64,
    letter: &str,
) {
    let (unit, sense) = (draft.style.unit, -to.signum());
    let place = |share: f64| from + (to - from) * share;
    let height =
        |share: f64| intensity(share) * HEIGHT * unit * if direction == RingDirection::Radial { 1.0 } else { 1.3 };
    let above =
        |share: f64, part: f64| view.at(place(share), OUTER) + view.outward(place(share)) * (part * height(share));
    let outline: Vec<_> = steps(0.0, 1.0, 24).map(|share| above(share, 1.0)).collect();
    let length: f64 = outline.windows(2).map(|ends| (ends[1] - ends[0]).hypot2().sqrt()).sum();
    let pitch = if direction == RingDirection::Radial { PITCH } else { 1.5 * PITCH };
    let count = (length / (pitch * unit)).round().clamp(1.0, 60.0) as usize;
    draft.thin([above(0.0, 0.0)].into_iter().chain(outline).chain([above(1.0, 0.0)]));
    let between = steps(0.0, 1.0, 2 * count).skip(1).step_by(2);
    match direction {
        RingDirection::Radial => {
            for share in steps(0.0, 1.0, count).filter(|&share| height(share) > unit) {
                draft.load([above(share, 1.0), above(share, 0.0)]);
            }
        }
        RingDirection::Tangential => {
            for share in between.filter(|&share| height(share) > 0.8 * unit) {
                let reach = view.tangent(place(share)) * (1.1 * unit * sense);
                draft.load([above(share, 0.5) - reach, above(share, 0.5) + reach]);
            }
        }
        RingDirection::Twisting => {
            for share in between.filter(|&share| height(share) > 1.6 * unit) {
                draft.load(arc(above(share, 0.5), (0.32 * height(share)).min(unit), [-150.0 * sense, 140.0 * sense]));
            }
        }
    }
    draft.label(letter, above(0.85, 1.0), view.outward(place(0.85)));
}

fn draw_single(draft: &mut Draft, view: View, direction: RingDirection, t: f64, letter: &str) {
    let sense = -t.signum();
    let (unit, face, outward) = (draft.style.unit, view.at(t, OUTER), view.outward(t));
    let tail = match direction {
        RingDirection::Radial => {
            draft.force([face + outward * (3.6 * unit), face]);
            face + outward * (2.8 * unit)
        }
        RingDirection::Tangential => {
            let tip = face + outward * (0.8 * unit);
            draft.thin([view.at(t, AXIS), tip + outward * (0.5 * unit)]);
            draft.force([tip - view.tangent(t) * (3.8 * unit * sense), tip]);
            tip - view.tangent(t) * (3.8 * unit * sense)
        }
        RingDirection::Twisting => {
            let radius = view.thickness(t) / 2.0 + 1.4 * unit;
            draft.force(arc(view.at(t, AXIS), radius, [-130.0 * sense, 50.0 * sense]));
            view.at(t, AXIS) + turned(outward, -30.0) * radius
        }
    };
    draft.label(letter, tail, turned(outward, -70.0));
}
