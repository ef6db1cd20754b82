//! How the lines of a page bend.

use kurbo::{Point, Rect};
use nalgebra::{SMatrix, SVector};

use crate::compare::page::word::FIGURE;

/// The curl is a polynomial of these degrees across and down the page.
const DEGREE_ACROSS: usize = 6;
const DEGREE_DOWN: usize = 2;
const TERMS: usize = DEGREE_ACROSS * (DEGREE_DOWN + 1);
/// How far apart the letters of a pair may be in each round, in heights of a figure.
const REACHES: [f64; 7] = [2.5, 4.0, 8.0, 12.0, 20.0, 40.0, 80.0];
/// What a bend weighs against the pairs. It keeps the polynomial calm between columns that stand far apart.
const STIFFNESS: f64 = 0.01;

type Terms = SVector<f64, TERMS>;

#[derive(Clone, Copy)]
pub(super) struct Curl {
    bounds: Rect,
    coefficients: Terms,
}

impl Curl {
    /// Levels pairs of like `letters`, in rounds of which each finds the lines for the next.
    pub(super) fn fitted(letters: &[Rect], bounds: Rect) -> Self {
        let flat = Self { bounds, coefficients: Terms::zeros() };
        let terms: Vec<Terms> = letters.iter().map(|letter| flat.terms(letter.center())).collect();
        let after =
            |reaches: &[f64]| reaches.iter().fold(flat, |curl, reach| curl.improved(letters, &terms, reach * FIGURE));
        // Neighbours can follow any curl, but may mislead across wide gaps. So the straightest result counts.
        let pairs_in_line = |curl: &Self| {
            let levels = curl.levels(letters, &terms);
            let later = |(at, &(level, _)): (usize, &(f64, usize))| {
                levels[at..].partition_point(|other| other.0 < level + 0.2 * FIGURE)
            };
            levels.iter().enumerate().map(later).sum::<usize>()
        };
        std::cmp::max_by_key(after(&REACHES[4..]), after(&REACHES), pairs_in_line)
    }

    /// How far the paper lies below its place at this `dot`.
    pub(super) fn sag(&self, dot: Point) -> f64 {
        self.terms(dot).dot(&self.coefficients)
    }

    fn terms(&self, dot: Point) -> Terms {
        let offset = dot - self.bounds.center();
        let (x, y) = (2.0 * offset.x / self.bounds.width(), 2.0 * offset.y / self.bounds.height());
        let power = |base: f64, exponent: usize| std::iter::repeat_n(base, exponent).product::<f64>();
        Terms::from_fn(|term, _| power(x, 1 + term % DEGREE_ACROSS) * power(y, term / DEGREE_ACROSS))
    }

    /// The height of each letter on the flattened page, with its index, from the top down.
    fn levels(&self, letters: &[Rect], terms: &[Terms]) -> Vec<(f64, usize)> {
        let level = |index: usize| (letters[index].center().y - terms[index].dot(&self.coefficients), index);
        let mut levels: Vec<(f64, usize)> = (0..letters.len()).map(level).collect();
        levels.sort_by(|a, b| a.0.total_cmp(&b.0));
        levels
    }

    /// By least squares, from the pairs within `reach` that are nearly level already.
    fn improved(self, letters: &[Rect], terms: &[Terms], reach: f64) -> Self {
        const MOST_ON_A_LINE: usize = 400;
        const PLACES: u8 = 16;
        let levels = self.levels(letters, terms);
        let (mut normal, mut right, mut pairs) = (SMatrix::<f64, TERMS, TERMS>::identity() * 1e-3, Terms::zeros(), 0.0);
        for (at, &(level, one)) in levels.iter().enumerate() {
            let is_partner = |&other: &usize| {
                (letters[other].center().x - letters[one].center().x).abs() < reach
                    && (letters[other].height() - letters[one].height()).abs() < 0.15 * FIGURE
            };
            let near = levels[at + 1..].iter().take(MOST_ON_A_LINE).take_while(|other| other.0 < level + 0.3 * FIGURE);
            for other in near.map(|other| other.1).filter(is_partner) {
                let step = terms[other] - terms[one];
                normal.syger(1.0, &step, &step, 1.0);
                right += step * (letters[other].center().y - letters[one].center().y);
                pairs += 1.0;
            }
        }
        let Rect { x0, y0, x1, y1 } = self.bounds;
        for (place, y) in (1..PLACES).flat_map(|place| [y0, y0.midpoint(y1), y1].map(|y| (f64::from(place), y))) {
            let at = |place: f64| self.terms(Point::new(x0 + (x1 - x0) * place / f64::from(PLACES), y));
            let bend = at(place - 1.0) + at(place + 1.0) - 2.0 * at(place);
            normal.syger(STIFFNESS * pairs, &bend, &bend, 1.0);
        }
        Self { coefficients: normal.cholesky().map_or(self.coefficients, |factors| factors.solve(&right)), ..self }
    }
}
