//! The stiffness of a piece of the dam, as a solid whose movement is a polynomial of low degree across its thickness.

use std::ops::{AddAssign, Mul};
use std::sync::LazyLock;

use super::basis::{GAUSS, NODES};
use super::mesh::{Mesh, Sloped, Spot};
use crate::arch::dam::body::Fibre;
use crate::arch::{Matrix, Vector};
use crate::numeric::Gauss;
use crate::numeric::lanes::with_widest_vectors;

/// The number of Legendre's polynomials across the thickness.
pub(super) const MODES: usize = 3;
/// The unknowns of a node.
pub(super) const UNKNOWNS: usize = 3 * MODES;

/// Gauss's rule across the thickness, from −1 to 1.
pub(super) static ACROSS: LazyLock<Vec<(f64, f64)>> = LazyLock::new(|| Gauss::new(MODES).over(-1.0, 1.0).collect());

/// The movement of a fibre, or the forces on it, as the factors of Legendre's polynomials.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Modes(pub(super) [Vector; MODES]);

impl AddAssign for Modes {
    fn add_assign(&mut self, other: Self) {
        self.0.iter_mut().zip(other.0).for_each(|(own, other)| *own += other);
    }
}

impl Mul<f64> for Modes {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self(self.0.map(|mode| mode * factor))
    }
}

impl Modes {
    /// A `force` that acts `across` the thickness.
    pub(super) fn of_force(force: Vector, across: f64) -> Self {
        Self(legendre(across).map(|value| force * value))
    }

    pub(super) fn work(&self, other: &Self) -> f64 {
        self.0.iter().zip(&other.0).map(|(own, other)| own.dot(other)).sum()
    }

    fn sum(&self, weights: [f64; MODES]) -> Vector {
        self.0.iter().zip(weights).map(|(mode, weight)| mode * weight).sum()
    }
}

pub(super) fn legendre(x: f64) -> [f64; MODES] {
    [1.0, x, 1.5 * x * x - 0.5]
}

fn legendre_slopes(x: f64) -> [f64; MODES] {
    [0.0, 1.0, 3.0 * x]
}

/// The elastic constants of the concrete.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Concrete {
    pub(crate) modulus: f64,
    pub(crate) poisson: f64,
}

impl Concrete {
    /// The pressure that holds back a free strain of 1 in all directions.
    pub(super) fn bulk_stiffness(self) -> f64 {
        self.modulus / (1.0 - 2.0 * self.poisson)
    }
}

/// A parabola across the thickness cannot warp under shear, so that stiffness is cut by Reissner's factor.
const SHEAR_SHARE: f64 = 5.0 / 6.0;

/// A point within a fibre.
pub(super) struct Layer {
    across: f64,
    /// The gradients of the place, the elevation and `across`.
    gradients: [Vector; 3],
    /// The unit normal of the layer.
    normal: Vector,
    /// The volume per place, elevation and `across`.
    pub(super) volume: f64,
}

impl Layer {
    pub(super) fn new(geometry: &Sloped<Fibre>, across: f64) -> Self {
        let (along, up, half) = (geometry.along.at(across), geometry.up.at(across), geometry.value.half);
        let (area, volume) = (geometry.area(across), geometry.volume(across));
        let gradients = [half.cross(&up), along.cross(&half), area].map(|normal| normal / volume);
        Self { across, gradients, normal: area.normalize(), volume }
    }

    /// The stress, with tension positive, from a `movement` and the `free` strain of a warming.
    pub(super) fn stress(&self, concrete: Concrete, movement: &Sloped<Modes>, free: f64) -> Matrix {
        let (values, [along, up, across]) = (legendre(self.across), self.gradients);
        let gradient = movement.along.sum(values) * along.transpose()
            + movement.up.sum(values) * up.transpose()
            + movement.value.sum(legendre_slopes(self.across)) * across.transpose();
        self.response(concrete, gradient - Matrix::identity() * free)
    }

    fn response(&self, Concrete { modulus, poisson }: Concrete, gradient: Matrix) -> Matrix {
        let shear_modulus = modulus / (2.0 * (1.0 + poisson));
        let doubled = gradient + gradient.transpose();
        let on_layer = doubled * self.normal;
        let lost =
            (on_layer - self.normal * on_layer.dot(&self.normal)) * self.normal.transpose() * (1.0 - SHEAR_SHARE);
        let swelling = doubled.trace() * poisson / (1.0 - 2.0 * poisson);
        (doubled - lost - lost.transpose() + Matrix::identity() * swelling) * shear_modulus
    }

    /// The work of a `stress` that is alike in all directions, per volume, on a movement and its derivatives.
    pub(super) fn work_of(&self, stress: f64) -> Sloped<Modes> {
        let [along, up, across] = self.gradients.map(|gradient| gradient * stress);
        Sloped {
            value: Modes(legendre_slopes(self.across).map(|slope| across * slope)),
            along: Modes::of_force(along, self.across),
            up: Modes::of_force(up, self.across),
        }
    }
}

/// The stiffness between the unknowns of two nodes, column after column.
pub(super) type Block = [f64; UNKNOWNS * UNKNOWNS];

#[inline(always)]
fn add(sum: &mut Block, factor: f64, term: &Block) {
    for index in 0..UNKNOWNS * UNKNOWNS {
        sum[index] += factor * term[index];
    }
}

/// The stiffness of a fibre between its movement's derivative by the place, that by the elevation, and its value.
/// `None` if the body folds over there.
fn fibre_stiffness(geometry: &Sloped<Fibre>, concrete: Concrete) -> Option<[[Block; 3]; 3]> {
    let mut blocks = [[[0.0; UNKNOWNS * UNKNOWNS]; 3]; 3];
    (geometry.volume(-1.0) > 0.0 && geometry.volume(1.0) > 0.0).then_some(())?;
    for &(across, weight) in ACROSS.iter() {
        let layer = Layer::new(geometry, across);
        let shapes = [legendre(across), legendre(across), legendre_slopes(across)];
        for cause in 0..3 {
            for axis in 0..3 {
                let gradient = Vector::ith(axis, weight * layer.volume) * layer.gradients[cause].transpose();
                let stress = layer.response(concrete, gradient);
                for effect in 0..3 {
                    let force = stress * layer.gradients[effect];
                    let forces: [f64; UNKNOWNS] = std::array::from_fn(|row| force[row % 3] * shapes[effect][row / 3]);
                    for (mode, shape) in shapes[cause].into_iter().enumerate() {
                        let column = &mut blocks[effect][cause][(3 * mode + axis) * UNKNOWNS..][..UNKNOWNS];
                        column.iter_mut().zip(forces).for_each(|(entry, force)| *entry += shape * force);
                    }
                }
            }
        }
    }
    Some(blocks)
}

/// The number of the block between two nodes of an element, of which the first has no lower number.
pub(super) fn pair(row: usize, column: usize) -> usize {
    row * (row + 1) / 2 + column
}

/// The blocks of an element by their [`pair`], or the elevation at which the body folds over.
///
/// Each row of Gauss points is summed along the ring first, which saves most of the work.
pub(super) fn stiffness(mesh: &Mesh, [column, row]: [usize; 2], concrete: Concrete) -> Result<Vec<Block>, f64> {
    const EMPTY: Block = [0.0; UNKNOWNS * UNKNOWNS];
    let mut blocks = vec![EMPTY; pair(NODES * NODES, 0)];
    let alongs = mesh.places.points(column, &GAUSS);
    for (up, height) in mesh.elevations.points(row, &GAUSS) {
        // By the two nodes' columns, and by whether each takes the value or the slope of its upright polynomial.
        let mut lines = [[[[EMPTY; 2]; 2]; NODES]; NODES];
        for (along, width) in &alongs {
            let geometry = mesh.geometry(Spot { along, up: &up });
            let fibre = fibre_stiffness(&geometry, concrete).ok_or(geometry.value.centre.z)?;
            let factors = [(along.slopes, 0), (along.values, 1), (along.values, 0)];
            with_widest_vectors(
                #[inline(always)]
                || {
                    for (first, second) in (0..NODES * NODES).map(|index| (index / NODES, index % NODES)) {
                        for ((effects, first_kind), fibre) in factors.iter().zip(&fibre) {
                            for ((causes, second_kind), block) in factors.iter().zip(fibre) {
                                let factor = effects[first] * causes[second] * width * height;
                                add(&mut lines[first][second][*first_kind][*second_kind], factor, block);
                            }
                        }
                    }
                },
            );
        }
        let factors = [up.values, up.slopes];
        with_widest_vectors(
            #[inline(always)]
            || {
                for first in 0..NODES * NODES {
                    for second in 0..=first {
                        for (effects, line) in factors.iter().zip(&lines[first % NODES][second % NODES]) {
                            for (causes, block) in factors.iter().zip(line) {
                                add(
                                    &mut blocks[pair(first, second)],
                                    effects[first / NODES] * causes[second / NODES],
                                    block,
                                );
                            }
                        }
                    }
                }
            },
        );
    }
    Ok(blocks)
}
