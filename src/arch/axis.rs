//! The axis of an arch: two halves that meet at the crown with a common tangent.

use crate::numeric::Angle;

/// A half of the arch, or a side of a section.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Left,
    Right,
}

impl Side {
    pub(crate) const BOTH: [Self; 2] = [Self::Left, Self::Right];

    /// The half that holds `t`. The crown is −0 on the left half and +0 on the right.
    pub(crate) fn of(t: f64) -> Self {
        if t.is_sign_negative() { Self::Left } else { Self::Right }
    }

    /// −1 or 1, which is also t at the springing.
    pub(crate) fn sign(self) -> f64 {
        self.pick(-1.0, 1.0)
    }

    /// Its place in a pair of left and right.
    pub(crate) fn index(self) -> usize {
        self.pick(0, 1)
    }

    pub(crate) fn name(self) -> &'static str {
        self.pick("left", "right")
    }

    pub(crate) fn pick<T>(self, left: T, right: T) -> T {
        match self {
            Self::Left => left,
            Self::Right => right,
        }
    }
}

/// The values from −1 to 1 that divide each half into `count` equal steps.
pub(crate) fn divisions(count: usize) -> impl DoubleEndedIterator<Item = f64> + Clone {
    (0..=2 * count).map(move |index| (index as f64 - count as f64) / count as f64)
}

/// The geometry at one place.
#[derive(Clone, Copy, Debug)]
pub(crate) struct AxisPoint {
    pub(crate) t: f64,
    pub(crate) x: f64,
    pub(crate) y: f64,
    /// The tangent toward the right is (cos, sin), so `sin` is positive on the left half.
    pub(crate) cos: f64,
    pub(crate) sin: f64,
    /// 1/r.
    pub(crate) curvature: f64,
    /// ds/dt.
    pub(crate) speed: f64,
}

impl AxisPoint {
    /// The angle between this section and that of the crown, positive on both halves.
    pub(crate) fn angle(&self) -> Angle {
        Angle::from_radians(libm::atan2(self.sin.abs(), self.cos))
    }

    /// 1 − cos, without cancellation near the crown.
    pub(crate) fn versine(&self) -> f64 {
        self.sin * self.sin / (1.0 + self.cos)
    }

    /// The point of the same section on the parallel curve that lies `distance` further out.
    pub(crate) fn offset(&self, distance: f64) -> Self {
        let stretch = 1.0 + self.curvature * distance;
        Self {
            x: self.x - distance * self.sin,
            y: self.y + distance * self.cos,
            curvature: self.curvature / stretch,
            speed: self.speed * stretch,
            ..*self
        }
    }
}

/// A circular or straight part of an axis.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Piece {
    pub(crate) curvature: f64,
    pub(crate) length: f64,
}

impl Piece {
    pub(crate) fn arc(radius: f64, angle: Angle) -> Self {
        Self { curvature: 1.0 / radius, length: radius * angle.radians() }
    }

    pub(crate) fn straight(length: f64) -> Self {
        Self { curvature: 0.0, length }
    }
}

/// One half of an axis, from the crown to a springing. All sizes must be positive.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Curve {
    /// Pieces with common tangents: a circle, a basket arch, a circle with straight ends.
    /// |t| is the share of the length.
    Pieces(Vec<Piece>),
    /// x = a sin ϑ, −y = b (1 − cos ϑ), Kettner 1959, eq. 110. |t| = ϑ/ϑ_K.
    Ellipse { a: f64, b: f64, end: Angle },
    /// −y = rise · t², x = half_span · t.
    Parabola { half_span: f64, rise: f64 },
    /// −y = rise · (cosh kt − 1)/(cosh k − 1), x = half_span · t, with k = `spread`.
    /// The chain −y = c (cosh(x/c) − 1) has k = half_span/c and rise = c (cosh k − 1).
    Catenary { half_span: f64, rise: f64, spread: f64 },
}

impl Curve {
    pub(crate) fn circle(radius: f64, half_angle: Angle) -> Self {
        Self::Pieces(vec![Piece::arc(radius, half_angle)])
    }

    /// The radius and half angle, if it is one circle.
    pub(crate) fn as_circle(&self) -> Option<(f64, Angle)> {
        let Self::Pieces(pieces) = self else { return None };
        let [Piece { curvature, length }] = pieces[..] else { return None };
        (curvature > 0.0).then(|| (1.0 / curvature, Angle::from_radians(curvature * length)))
    }

    /// The number of its smooth parts.
    pub(crate) fn arc_count(&self) -> usize {
        if let Self::Pieces(pieces) = self { pieces.len() } else { 1 }
    }

    /// The point of a right half at 0 ≤ t ≤ 1.
    fn at(&self, t: f64) -> AxisPoint {
        match *self {
            Self::Pieces(ref pieces) => along_pieces(pieces, t),
            Self::Ellipse { a, b, end } => {
                let theta = Angle::from_degrees(t * end.degrees());
                let (sin, cos, rate) = (theta.sin(), theta.cos(), end.radians());
                let versine = if cos > 0.0 { sin * sin / (1.0 + cos) } else { 1.0 - cos };
                let first = [a * cos * rate, b * sin * rate];
                from_derivatives(t, [a * sin, b * versine], first, [-a * sin * rate * rate, b * cos * rate * rate])
            }
            Self::Parabola { half_span, rise } => {
                from_derivatives(t, [half_span * t, rise * t * t], [half_span, 2.0 * rise * t], [0.0, 2.0 * rise])
            }
            Self::Catenary { half_span, rise, spread: k } => {
                // With s = sinh(x/2), cosh x − 1 is 2s², which does not cancel, and sinh x is 2s·√(1 + s²).
                let [at_end, here] = [k, k * t].map(|x| libm::sinh(x / 2.0));
                let (scale, cosh_less_one) = (rise / (2.0 * at_end * at_end), 2.0 * here * here);
                let first = scale * k * 2.0 * here * (1.0 + here * here).sqrt();
                let second = scale * k * k * (1.0 + cosh_less_one);
                from_derivatives(t, [half_span * t, scale * cosh_less_one], [half_span, first], [0.0, second])
            }
        }
    }

    /// The t of the point of a right half that lies `x` from the crown.
    fn t_at(&self, x: f64) -> f64 {
        let t = match *self {
            Self::Pieces(ref pieces) => length_to(pieces, x) / pieces.iter().map(|piece| piece.length).sum::<f64>(),
            Self::Ellipse { a, end, .. } => libm::asin((x / a).min(1.0)) / end.radians(),
            Self::Parabola { half_span, .. } | Self::Catenary { half_span, .. } => x / half_span,
        };
        t.min(1.0)
    }

    /// The t between 0 and 1 at which the curvature jumps.
    fn joints(&self) -> Vec<f64> {
        let Self::Pieces(pieces) = self else { return Vec::new() };
        let total: f64 = pieces.iter().map(|piece| piece.length).sum();
        let ends = pieces.iter().scan(0.0, |length, piece| {
            *length += piece.length;
            Some(*length / total)
        });
        ends.take(pieces.len().saturating_sub(1)).collect()
    }
}

/// From x and −y, and their first and second derivatives by t.
fn from_derivatives(t: f64, [x, drop]: [f64; 2], first: [f64; 2], second: [f64; 2]) -> AxisPoint {
    let speed = (first[0] * first[0] + first[1] * first[1]).sqrt();
    let (cos, sin) = (first[0] / speed, first[1] / speed);
    AxisPoint {
        t,
        x,
        y: -drop,
        cos,
        sin: -sin,
        curvature: (cos * second[1] - sin * second[0]) / (speed * speed),
        speed,
    }
}

fn along_pieces(pieces: &[Piece], t: f64) -> AxisPoint {
    let speed: f64 = pieces.iter().map(|piece| piece.length).sum();
    let mut point = AxisPoint { t, x: 0.0, y: 0.0, cos: 1.0, sin: 0.0, curvature: 0.0, speed };
    let mut remaining = t * speed;
    for piece in pieces {
        let length = remaining.min(piece.length);
        // The chord of an arc points halfway between its end tangents.
        let half_turn = Angle::from_radians(piece.curvature * length / 2.0);
        let (sin, cos) = (half_turn.sin(), half_turn.cos());
        let turned = |(x, y): (f64, f64)| (x * cos + y * sin, y * cos - x * sin);
        let chord = if piece.curvature == 0.0 { length } else { 2.0 * sin / piece.curvature };
        let direction = turned((point.cos, point.sin));
        point.x += chord * direction.0;
        point.y += chord * direction.1;
        (point.cos, point.sin) = turned(direction);
        point.curvature = piece.curvature;
        remaining -= length;
        if remaining <= 0.0 {
            break;
        }
    }
    point
}

/// The length along `pieces` to the point that lies `x` from the crown.
fn length_to(pieces: &[Piece], mut x: f64) -> f64 {
    let (mut passed, mut angle) = (0.0, 0.0);
    for (index, &Piece { curvature, length }) in pieces.iter().enumerate() {
        let (sin, end) = (libm::sin(angle), angle + curvature * length);
        let is_straight = curvature == 0.0;
        let within = if is_straight {
            x / libm::cos(angle)
        } else {
            (libm::asin((sin + x * curvature).min(1.0)) - angle) / curvature
        };
        if within <= length || index + 1 == pieces.len() {
            return passed + within;
        }
        x -= if is_straight { length * libm::cos(angle) } else { (libm::sin(end) - sin) / curvature };
        (passed, angle) = (passed + length, end);
    }
    passed
}

/// The halves may differ, so the springings need not be level.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Axis {
    pub(crate) left: Curve,
    pub(crate) right: Curve,
}

impl Axis {
    pub(crate) fn symmetric(half: Curve) -> Self {
        Self { left: half.clone(), right: half }
    }

    pub(crate) fn half(&self, side: Side) -> &Curve {
        side.pick(&self.left, &self.right)
    }

    /// The point at −1 ≤ t ≤ 1.
    pub(crate) fn at(&self, t: f64) -> AxisPoint {
        let side = Side::of(t);
        let point = self.half(side).at(t.abs());
        AxisPoint { t, x: side.sign() * point.x, sin: side.sign() * point.sin, ..point }
    }

    /// The t of the point at `x`, or of the springing that it lies beyond.
    pub(crate) fn t_at(&self, x: f64) -> f64 {
        self.half(Side::of(x)).t_at(x.abs()).copysign(x)
    }

    pub(crate) fn springing(&self, side: Side) -> AxisPoint {
        self.at(side.sign())
    }

    /// The crown, and each t at which the curvature jumps.
    pub(crate) fn joints(&self) -> impl Iterator<Item = f64> {
        self.left.joints().into_iter().map(|t| -t).chain([0.0]).chain(self.right.joints())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tangent_speed_and_curvature_are_the_derivatives_of_the_position() {
        let arc = |radius, degrees| Piece::arc(radius, Angle::from_degrees(degrees));
        for curve in [
            Curve::Pieces(vec![arc(40.0, 20.0), arc(90.0, 25.0), Piece::straight(30.0)]),
            Curve::Ellipse { a: 30.0, b: 50.0, end: Angle::from_degrees(80.0) },
            Curve::Parabola { half_span: 40.0, rise: 25.0 },
            Curve::Catenary { half_span: 40.0, rise: 25.0, spread: 1.7 },
        ] {
            let axis = Axis::symmetric(curve);
            for t in [-0.9, -0.4, -0.1, 0.05, 0.5, 0.8] {
                let step = 1e-5;
                let (before, at, after) = (axis.at(t - step), axis.at(t), axis.at(t + step));
                assert!((axis.t_at(at.x) - t).abs() < 1e-14, "{at:?}");
                let ds = 2.0 * step * at.speed;
                assert!(((after.x - before.x) / ds - at.cos).abs() < 1e-8, "{at:?}");
                assert!(((after.y - before.y) / ds - at.sin).abs() < 1e-8, "{at:?}");
                assert!(((before.sin - after.sin) / ds - at.curvature * at.cos).abs() < 1e-9, "{at:?}");
            }
        }
    }
}
