//! The member forces of a two-hinged truss, and the buckling of its timbers: Gaber 1914, Listen 37 and 38.

use kurbo::{Line, Point, Vec2};
use nalgebra::{DMatrix, DVector};

/// A bar between two nodes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bar {
    pub(crate) ends: [usize; 2],
    pub(crate) area: f64,
}

/// A truss that would be statically determinate if its left hinge could roll.
#[derive(Clone, Debug)]
pub(crate) struct Truss {
    /// The first is the left hinge and the second the right one.
    pub(crate) nodes: Vec<Point>,
    pub(crate) bars: Vec<Bar>,
    /// The bars' forces, and then three reactions, per force on each node in x and y.
    inverse: DMatrix<f64>,
}

impl Truss {
    /// `None` if the bars are too many or too few, or form a mechanism.
    pub(crate) fn new(nodes: Vec<Point>, bars: Vec<Bar>) -> Option<Self> {
        // A unit load that causes a larger force than this has found a mechanism.
        const LARGEST_FORCE: f64 = 1e8;
        let size = 2 * nodes.len();
        if bars.len() + 3 != size {
            return None;
        }
        let mut equilibrium = DMatrix::zeros(size, size);
        for (column, &Bar { ends: [from, to], .. }) in bars.iter().enumerate() {
            let along = (nodes[to] - nodes[from]).normalize();
            for (node, load) in [(from, along), (to, -along)] {
                (equilibrium[(2 * node, column)], equilibrium[(2 * node + 1, column)]) = (load.x, load.y);
            }
        }
        // The supports hold the left hinge in y, and the right one in x and y: rows 1, 2 and 3.
        for held in 1..=3 {
            equilibrium[(held, bars.len() + held - 1)] = -1.0;
        }
        let inverse = equilibrium.lu().try_inverse()?;
        inverse.iter().all(|force| force.abs() < LARGEST_FORCE).then_some(Self { nodes, bars, inverse })
    }

    pub(crate) fn lines(&self) -> impl Iterator<Item = Line> {
        self.bars.iter().map(|bar| Line::new(self.nodes[bar.ends[0]], self.nodes[bar.ends[1]]))
    }

    pub(crate) fn length(&self, bar: &Bar) -> f64 {
        self.nodes[bar.ends[0]].distance(self.nodes[bar.ends[1]])
    }

    /// The compression of each bar under `loads` on nodes, and the `thrust` on the left hinge.
    pub(crate) fn forces(&self, loads: &[(usize, Vec2)], thrust: f64) -> Vec<f64> {
        let mut applied = DVector::zeros(self.inverse.ncols());
        applied[0] = thrust;
        for &(node, load) in loads {
            applied[2 * node] += load.x;
            applied[2 * node + 1] += load.y;
        }
        (&self.inverse * applied).iter().take(self.bars.len()).copied().collect()
    }

    /// The thrust on the left hinge under one load, from the work of all bars: H = −Σ N₀N₁s/F / Σ N₁²s/F.
    pub(crate) fn thrust(&self, node: usize, load: Vec2) -> f64 {
        let unit = self.forces(&[], 1.0);
        let work = |forces: &[f64]| -> f64 {
            self.bars.iter().zip(forces).zip(&unit).map(|((bar, n0), n1)| n0 * n1 * self.length(bar) / bar.area).sum()
        };
        -work(&self.forces(&[(node, load)], 0.0)) / work(&unit)
    }
}

/// The stress in kg/cm² at which a timber of this `slenderness` λ, its buckling length over its radius of
/// gyration, buckles: 294 − 1.94 λ up to λ = 100 (Tetmajer), and 10⁶/λ² beyond (Euler).
pub(crate) fn buckling_stress(slenderness: f64) -> f64 {
    const EULER_BEYOND: f64 = 100.0;
    if slenderness <= EULER_BEYOND { 294.0 - 1.94 * slenderness } else { 1e6 / (slenderness * slenderness) }
}
