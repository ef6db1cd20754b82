//! A dam in a trapezoidal valley: its elevation, and beside it the section through the crowns of its rings.

use kurbo::Point;

use super::draft::{CONCRETE, DOWN, Draft, LEFT, RIGHT, UP, steps, unit_vector};

/// Lengths are per height of the dam, and each pair is for the crest and the foot. Both vary linearly in between.
#[derive(Clone, Copy, Debug)]
pub(crate) struct DamSketch {
    pub(crate) chords: [f64; 2],
    pub(crate) thicknesses: [f64; 2],
    /// The depth below the crest of the ring that the result belongs to.
    pub(crate) depth: Option<f64>,
}

impl DamSketch {
    pub(super) const EXAMPLE: Self = Self { chords: [1.7, 0.6], thicknesses: [0.06, 0.22], depth: Some(0.45) };

    /// The middle of the crest is the origin. Only a figure `is_large` enough to name the thicknesses.
    pub(super) fn draw(&self, draft: &mut Draft, size: f64, is_large: bool) {
        let (unit, height) = (draft.style.unit, size / self.chords[0].max(1.0));
        let [crest, foot] = self.chords.map(|chord| chord * height / 2.0);
        let valley = [(-crest, 0.0), (-foot, height), (foot, height), (crest, 0.0), (-crest, 0.0)].map(Point::from);
        draft.fill(valley.into(), CONCRETE);
        draft.line("sketch valley", valley, draft.style.outline);
        for ends in valley[..4].windows(2) {
            draft.ground([ends[0], ends[1]], unit_vector(ends[1] - ends[0]).turn_90());
        }
        draft.dimension([valley[0], valley[3]], UP * (1.3 * unit), "l_{0}", UP);
        draft.dimension([Point::ZERO, Point::new(0.0, height)], kurbo::Vec2::ZERO, "H", LEFT);
        if let Some(depth) = self.depth {
            let (half, y) = (crest + (foot - crest) * depth, depth * height);
            draft.line("sketch", [Point::new(0.0, y), Point::new(half, y)], draft.style.outline);
            draft.dimension([0.0, y].map(|y| Point::new(0.6 * half, y)), kurbo::Vec2::ZERO, "z", LEFT);
        }

        // The water stands on the left, up to the crest.
        let pressure = 0.3 * height;
        let face = crest + 1.5 * unit + pressure;
        let [top, base] = self.thicknesses.map(|thickness| face + thickness * height);
        let section = [(face, 0.0), (face, height), (base, height), (top, 0.0), (face, 0.0)].map(Point::from);
        draft.fill(section.into(), CONCRETE);
        draft.line("sketch section", section, draft.style.outline);
        draft.ground([section[1] + LEFT * pressure, section[2] + RIGHT * unit], DOWN);
        draft.thin([section[0], section[1] + LEFT * pressure]);
        for share in steps(0.0, 1.0, (height / (1.6 * unit)).clamp(1.0, 12.0) as usize) {
            if share * pressure > unit && share < 1.0 {
                draft.load([face - share * pressure, face].map(|x| Point::new(x, share * height)));
            }
        }
        if is_large {
            draft.dimension([valley[1], valley[2]], DOWN * (2.4 * unit), "l_{H}", DOWN);
            draft.dimension([section[0], section[3]], UP * (1.3 * unit), "d_{0}", UP);
            draft.dimension([section[1], section[2]], DOWN * (2.4 * unit), "d_{H}", DOWN);
            draft.label("γ z", Point::new(face - 0.75 * pressure, 0.75 * height), LEFT);
        }
    }
}
