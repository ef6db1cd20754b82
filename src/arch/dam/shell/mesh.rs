//! The nodes of a dam, and its geometry between them.

use std::ops::{AddAssign, Mul};

use super::basis::{DEGREE, Division, GAUSS, NODES, Weights};
use crate::arch::Vector;
use crate::arch::dam::body::{Body, Fibre};

/// The nodes are numbered from left to right, and row after row from the foot up.
#[derive(Clone, Debug)]
pub(super) struct Mesh {
    pub(super) places: Division,
    pub(super) elevations: Division,
    pub(super) fibres: Vec<Fibre>,
}

/// A point of the middle surface.
#[derive(Clone, Copy, Debug)]
pub(super) struct Spot<'a> {
    pub(super) along: &'a Weights,
    pub(super) up: &'a Weights,
}

/// A field at a spot, with its derivatives by the place and by the elevation.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Sloped<T> {
    pub(super) value: T,
    pub(super) along: T,
    pub(super) up: T,
}

impl AddAssign for Fibre {
    fn add_assign(&mut self, other: Self) {
        self.centre += other.centre;
        self.half += other.half;
    }
}

impl Mul<f64> for Fibre {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self { centre: self.centre * factor, half: self.half * factor }
    }
}

/// What can be interpolated.
pub(super) trait Linear: Copy + Default + AddAssign + Mul<f64, Output = Self> {}

impl<T: Copy + Default + AddAssign + Mul<f64, Output = T>> Linear for T {}

/// The sum of the first `values`, each times its weight.
pub(super) fn weighted<T: Linear, const N: usize>(weights: &[f64; N], values: &[T]) -> T {
    let mut sum = T::default();
    for (&value, &weight) in values.iter().zip(weights) {
        sum += value * weight;
    }
    sum
}

impl Sloped<Fibre> {
    /// The normal of the layer that lies `across` the thickness. It points upstream, and is as long as the layer's area
    /// per place and elevation.
    pub(super) fn area(&self, across: f64) -> Vector {
        self.up.at(across).cross(&self.along.at(across))
    }

    /// The volume per place, elevation and `across`.
    pub(super) fn volume(&self, across: f64) -> f64 {
        self.area(across).dot(&self.value.half)
    }

    /// The unit vectors of a layer: level toward the right, and square to that upward.
    pub(super) fn directions(&self, across: f64) -> [Vector; 2] {
        let ring = self.along.at(across).normalize();
        [ring, ring.cross(&self.area(across)).normalize()]
    }
}

impl Mesh {
    pub(super) fn new(body: &Body, places: Division, elevations: Division) -> Self {
        Self { fibres: body.fibres(&places.nodes(), &elevations.nodes()), places, elevations }
    }

    pub(super) fn node(&self, column: usize, row: usize) -> usize {
        row * self.places.node_count() + column
    }

    /// The column and the row of each element.
    pub(super) fn elements(&self) -> impl Iterator<Item = [usize; 2]> + use<> {
        let columns = self.places.count();
        (0..self.elevations.count()).flat_map(move |row| (0..columns).map(move |column| [column, row]))
    }

    /// The nodes of an element, row after row.
    pub(super) fn nodes_of(&self, [column, row]: [usize; 2]) -> impl Iterator<Item = usize> {
        (0..NODES * NODES).map(move |own| self.node(column * DEGREE + own % NODES, row * DEGREE + own / NODES))
    }

    /// The value at a spot of a `field` that is given at the nodes.
    pub(super) fn value<T: Linear>(&self, field: &[T], Spot { along, up }: Spot) -> T {
        let of_row = |row: usize| weighted(&along.values, &field[self.node(along.first, up.first + row)..]);
        weighted(&up.values, &std::array::from_fn::<T, NODES, _>(of_row))
    }

    /// The values of a `field` at one elevation, for each column of nodes.
    pub(super) fn ring<T: Linear>(&self, field: &[T], elevation: f64) -> Vec<T> {
        let up = self.elevations.weights_at(elevation);
        let column = |column| std::array::from_fn::<T, NODES, _>(|row| field[self.node(column, up.first + row)]);
        (0..self.places.node_count()).map(|index| weighted(&up.values, &column(index))).collect()
    }

    pub(super) fn sloped<T: Linear>(&self, field: &[T], Spot { along, up }: Spot) -> Sloped<T> {
        let mut sum = Sloped::<T>::default();
        for row in 0..NODES {
            let values = &field[self.node(along.first, up.first + row)..];
            let value = weighted(&along.values, values);
            sum.value += value * up.values[row];
            sum.up += value * up.slopes[row];
            sum.along += weighted(&along.slopes, values) * up.values[row];
        }
        sum
    }

    pub(super) fn geometry(&self, spot: Spot) -> Sloped<Fibre> {
        self.sloped(&self.fibres, spot)
    }

    pub(super) fn geometry_at(&self, place: f64, elevation: f64) -> Sloped<Fibre> {
        self.geometry(Spot { along: &self.places.weights_at(place), up: &self.elevations.weights_at(elevation) })
    }

    /// Shares out to the nodes of `field` what works on its value at a spot.
    pub(super) fn spread<T: Linear>(&self, field: &mut [T], Spot { along, up }: Spot, load: T) {
        for row in 0..NODES {
            let nodes = &mut field[self.node(along.first, up.first + row)..];
            nodes.iter_mut().zip(along.values).for_each(|(node, weight)| *node += load * (weight * up.values[row]));
        }
    }

    /// Shares out what works on its value and on its two derivatives.
    pub(super) fn spread_sloped<T: Linear>(&self, field: &mut [T], Spot { along, up }: Spot, load: Sloped<T>) {
        for row in 0..NODES {
            let (mut on_value, on_slope) = (load.value * up.values[row], load.along * up.values[row]);
            on_value += load.up * up.slopes[row];
            for (column, node) in field[self.node(along.first, up.first + row)..][..NODES].iter_mut().enumerate() {
                *node += on_value * along.values[column];
                *node += on_slope * along.slopes[column];
            }
        }
    }

    /// Calls `visit` at each Gauss point of the dam, with its share of the places times the elevations.
    pub(super) fn integrate(&self, mut visit: impl FnMut(Spot, f64)) {
        let alongs: Vec<_> = (0..self.places.count()).flat_map(|column| self.places.points(column, &GAUSS)).collect();
        for (up, height) in (0..self.elevations.count()).flat_map(|row| self.elevations.points(row, &GAUSS)) {
            alongs.iter().for_each(|(along, width)| visit(Spot { along, up: &up }, width * height));
        }
    }
}
