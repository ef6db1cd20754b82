//! A rectangular joint whose mortar takes no tension: Gaber 1914, section 2.I.G.

use super::{Matrix, Vector};

/// A joint in tension ranks as if its force lay so many half depths off centre.
const FARTHEST: f64 = 1e6;

/// What a joint carries, as the stresses that it would have if it stayed closed.
#[derive(Clone, Copy, Debug)]
pub(crate) struct JointLoad {
    /// N/F, positive in compression.
    pub(crate) mean: f64,
    /// The size of M/W.
    pub(crate) bending: f64,
    /// The same for the moment out of the arch's plane.
    pub(crate) lateral: f64,
}

impl JointLoad {
    /// The [severity](Self::severity) of a force on the edge of the joint.
    pub(crate) const OUTSIDE: f64 = 1e150;

    /// From the stresses at the two edges, with compression positive.
    pub(crate) fn of_edges([one, other]: [f64; 2]) -> Self {
        Self { mean: one.midpoint(other), bending: (one - other).abs() / 2.0, lateral: 0.0 }
    }

    pub(crate) fn is_open(&self) -> bool {
        self.bending + self.lateral > self.mean
    }

    /// The share of the depth that the bending in the plane opens.
    ///
    /// The force lies c = h/2 − e from the compressed edge, and a triangle of stress over 3c carries it.
    pub(crate) fn open_share(&self) -> f64 {
        (1.0 - 3.0 * self.distance(self.bending)).max(0.0)
    }

    /// The greatest compression, at an edge or a corner. `None` if the force lies outside the joint.
    pub(crate) fn stress(&self) -> Option<f64> {
        if !self.is_open() {
            return Some(self.mean + self.bending + self.lateral);
        }
        let distances = [self.bending, self.lateral].map(|bending| self.distance(bending));
        if self.mean <= 0.0 || distances.iter().any(|&distance| distance <= 0.0) {
            return None;
        }
        Some(self.mean * if self.lateral == 0.0 { 2.0 / (3.0 * distances[0]) } else { corner_stress(distances) })
    }

    /// What makes one load worse than another: its stress or, far above any stress, how far outside its force lies.
    pub(crate) fn severity(&self) -> f64 {
        let reach = if self.mean > 0.0 { self.bending.max(self.lateral) / (3.0 * self.mean) } else { FARTHEST };
        self.stress().unwrap_or(Self::OUTSIDE * reach.min(FARTHEST))
    }

    /// The distance of the force from the edge that this `bending` compresses, as a share of that side.
    fn distance(&self, bending: f64) -> f64 {
        0.5 - bending / (6.0 * self.mean)
    }
}

/// The stress at the corner of a unit square, under a unit force at these `distances` from the two sides there.
fn corner_stress(distances: [f64; 2]) -> f64 {
    // Newton's method doubles the digits with each round, and needs five from its start.
    const ROUNDS: usize = 8;
    // The compressed zone reaches at most four times as far as the force, so only that part is solved.
    let [width, depth] = distances.map(|distance| (4.0 * distance).min(1.0));
    let force = Vector::new(1.0, distances[0] / width, distances[1] / depth);
    // The stress is plane·(1, x, y). Each round finds the plane for the zone that the last one compressed.
    let mut plane = Vector::x();
    for _ in 0..ROUNDS {
        plane = moments_of_zone(plane).try_inverse().map_or(plane, |inverse| inverse * force);
    }
    plane[0] / (width * depth)
}

/// ∫ v·vᵀ dA with v = (1, x, y), over the part of the unit square in which `plane`·v is positive.
fn moments_of_zone(plane: Vector) -> Matrix {
    let square = [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0], [0.0, 0.0]].map(|[x, y]| Vector::new(1.0, x, y));
    let mut corners = Vec::new();
    for &[from, to] in square.array_windows() {
        let [here, there] = [from, to].map(|corner| plane.dot(&corner));
        corners.extend((here > 0.0).then_some(from));
        corners.extend(((here > 0.0) != (there > 0.0)).then(|| from + (to - from) * (here / (here - there))));
    }
    let of_triangle = |&[second, third]: &[Vector; 2]| {
        let triangle = Matrix::from_columns(&[corners[0], second, third]);
        let sum = triangle.column_sum();
        (triangle * triangle.transpose() + sum * sum.transpose()) * (triangle.determinant() / 24.0)
    };
    corners.array_windows().skip(1).map(of_triangle).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_corner_stress_meets_the_closed_forms() {
        // A pyramid over a triangle; a wedge; and the whole square, with the force on the edge of the kern.
        for (distances, expected) in
            [([0.1, 0.2], 3.0 / (8.0 * 0.02)), ([0.3, 0.5], 2.0 / 0.9), ([0.4, 1.3 / 3.0], 2.0)]
        {
            assert!((corner_stress(distances) / expected - 1.0).abs() < 1e-12, "{distances:?}");
        }
    }

    #[test]
    fn a_plane_of_stress_is_found_again_from_the_place_of_its_force() {
        let fibres =
            || (0..400 * 400).map(|index| [index / 400, index % 400].map(|step| (f64::from(step) + 0.5) / 400.0));
        // The zone that is compressed has five corners, four or three.
        for slopes in [[0.8, 0.7], [0.99, 0.2], [2.5, 0.4], [1.1, 0.95], [3.0, 1.5]] {
            let of_fibre = |[x, y]: [f64; 2]| Vector::new(1.0, x, y) * (1.0 - slopes[0] * x - slopes[1] * y).max(0.0);
            let force = fibres().map(of_fibre).sum::<Vector>() / 160_000.0;
            let stress = force[0] * corner_stress([force[1] / force[0], force[2] / force[0]]);
            assert!((stress - 1.0).abs() < 1e-4, "{slopes:?}: {stress}");
        }
    }
}
