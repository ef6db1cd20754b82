//! The equations of the nodes, factorised by nested dissection: George 1973.
//!
//! The fronts of a regular grid are dense, so this takes a sixth of the time of a general sparse factorisation that
//! works column by column. It fuses no operations, and its sums have one order on any number of threads.

use std::ops::Range;

use super::basis::DEGREE;
use super::element::{Block, Modes, UNKNOWNS, pair};
use super::mesh::Mesh;
use crate::numeric::lanes::{dot, with_widest_vectors};

/// Why a dam has no solution.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Fault {
    /// The faces cross at this elevation.
    Folds(f64),
    Singular,
}

/// A rectangle of elements, whose inner nodes are eliminated.
struct Front {
    /// The inner nodes, then those that it shares with other elements; each in rising order.
    nodes: Vec<usize>,
    inner: usize,
    /// The lower triangle, column after column: Cholesky's factor for the inner nodes, then the stiffness that is left.
    entries: Vec<f64>,
}

pub(super) struct Equations(Vec<Front>);

type Stiffness<'a> = &'a (dyn Fn([usize; 2]) -> Result<Vec<Block>, Fault> + Sync);

impl Front {
    fn new(mesh: &Mesh, [columns, rows]: &[Range<usize>; 2], mut nodes: Vec<usize>) -> Self {
        let is_shared = |node: usize| {
            let on_edge = |at: usize, range: &Range<usize>, count: usize| {
                (at == range.start * DEGREE && range.start > 0) || (at == range.end * DEGREE && range.end < count)
            };
            let width = mesh.places.node_count();
            on_edge(node % width, columns, mesh.places.count()) || on_edge(node / width, rows, mesh.elevations.count())
        };
        nodes.sort_by_key(|&node| (is_shared(node), node));
        nodes.dedup();
        let size = nodes.len() * UNKNOWNS;
        Self {
            inner: nodes.partition_point(|&node| !is_shared(node)),
            nodes,
            entries: vec![0.0; size * (size + 1) / 2],
        }
    }

    fn size(&self) -> usize {
        self.nodes.len() * UNKNOWNS
    }

    /// The index that row 0 of a column would have.
    fn start(&self, column: usize) -> usize {
        column * self.size() - column * (column + 1) / 2
    }

    /// The first unknown of each of the `nodes`.
    fn offsets(&self, nodes: &[usize]) -> Vec<usize> {
        let offset = |node| self.nodes.iter().position(|own| own == node).unwrap_or_default() * UNKNOWNS;
        nodes.iter().map(offset).collect()
    }

    /// Adds a symmetric matrix on the `nodes`. `column_of` gives a column of the block between two of them.
    fn add<'a>(&mut self, nodes: &[usize], column_of: impl Fn(usize, usize, usize) -> &'a [f64]) {
        let offsets = self.offsets(nodes);
        for (second, &left) in offsets.iter().enumerate() {
            for own in 0..UNKNOWNS {
                for (first, &top) in offsets.iter().enumerate().skip(second) {
                    let (terms, skipped) = (column_of(first, second, own), if first == second { own } else { 0 });
                    if top >= left {
                        let start = self.start(left + own) + top;
                        (skipped..UNKNOWNS).for_each(|row| self.entries[start + row] += terms[row]);
                    } else {
                        for (row, term) in terms[..UNKNOWNS].iter().enumerate() {
                            let index = self.start(top + row) + left + own;
                            self.entries[index] += term;
                        }
                    }
                }
            }
        }
    }

    #[inline(always)]
    fn eliminate(&mut self) -> Result<(), Fault> {
        let (size, inner) = (self.size(), self.inner * UNKNOWNS);
        let starts: Vec<usize> = (0..size).map(|column| self.start(column)).collect();
        for column in 0..size {
            let (done, rest) = self.entries.split_at_mut(starts[column] + column);
            let length = size - column;
            let own = &mut rest[..length];
            let (groups, singles) = starts[..column.min(inner)].as_chunks::<UNKNOWNS>();
            for group in groups {
                let earlier: [&[f64]; UNKNOWNS] = std::array::from_fn(|index| &done[group[index] + column..][..length]);
                let factors: [f64; UNKNOWNS] = std::array::from_fn(|index| earlier[index][0]);
                for row in 0..length {
                    let mut entry = own[row];
                    for index in 0..UNKNOWNS {
                        entry -= factors[index] * earlier[index][row];
                    }
                    own[row] = entry;
                }
            }
            for start in singles {
                let earlier = &done[start + column..][..length];
                own.iter_mut().zip(earlier).for_each(|(entry, term)| *entry -= earlier[0] * term);
            }
            if column < inner {
                let scale = 1.0 / own[0].sqrt();
                scale.is_finite().then_some(()).ok_or(Fault::Singular)?;
                own.iter_mut().for_each(|entry| *entry *= scale);
            }
        }
        Ok(())
    }

    fn column(&self, column: usize) -> &[f64] {
        &self.entries[self.start(column) + column..][..self.size() - column]
    }

    /// Lets `change` work on the values of its unknowns.
    fn on_own(&self, values: &mut [Modes], change: impl FnOnce(&mut [f64])) {
        let mut own: Vec<f64> = Vec::with_capacity(self.size());
        self.nodes.iter().flat_map(|&node| &values[node].0).for_each(|mode| own.extend(mode.as_slice()));
        change(&mut own);
        for (&node, own) in self.nodes.iter().zip(own.chunks(UNKNOWNS)) {
            values[node].0.iter_mut().zip(own.chunks(3)).for_each(|(mode, own)| mode.copy_from_slice(own));
        }
    }
}

/// The fronts of a rectangle of elements, in the order of elimination.
fn fronts(mesh: &Mesh, ranges: [Range<usize>; 2], stiffness: Stiffness) -> Result<Vec<Front>, Fault> {
    let longer = usize::from(ranges[1].len() > ranges[0].len());
    let Range { start, end } = ranges[longer];
    let mut all = Vec::new();
    let mut whole;
    if end - start == 1 {
        let element = [ranges[0].start, ranges[1].start];
        let (nodes, blocks): (Vec<usize>, _) = (mesh.nodes_of(element).collect(), stiffness(element)?);
        whole = Front::new(mesh, &ranges, nodes.clone());
        whole.add(&nodes, |first, second, own| &blocks[pair(first, second)][own * UNKNOWNS..]);
    } else {
        let half = |range: Range<usize>| {
            let mut ranges = ranges.clone();
            ranges[longer] = range;
            fronts(mesh, ranges, stiffness)
        };
        let (first, second) = rayon::join(|| half(start..start.midpoint(end)), || half(start.midpoint(end)..end));
        let halves = [first?, second?];
        let shared = halves.iter().filter_map(|half| half.last()).flat_map(|part| &part.nodes[part.inner..]);
        whole = Front::new(mesh, &ranges, shared.copied().collect());
        for mut half in halves {
            if let Some(part) = half.last_mut() {
                let unknown = |node: usize| (part.inner + node) * UNKNOWNS;
                whole.add(&part.nodes[part.inner..], |first, second, own| {
                    &part.entries[part.start(unknown(second) + own) + unknown(first)..]
                });
                part.entries.truncate(part.start(unknown(0)) + unknown(0));
                part.entries.shrink_to_fit();
            }
            all.append(&mut half);
        }
    }
    with_widest_vectors(
        #[inline(always)]
        || whole.eliminate(),
    )?;
    all.push(whole);
    Ok(all)
}

impl Equations {
    pub(super) fn new(mesh: &Mesh, stiffness: Stiffness) -> Result<Self, Fault> {
        fronts(mesh, [0..mesh.places.count(), 0..mesh.elevations.count()], stiffness).map(Self)
    }

    /// The movements of the nodes under these forces.
    pub(super) fn solve(&self, mut values: Vec<Modes>) -> Vec<Modes> {
        for front in &self.0 {
            front.on_own(&mut values, |own| {
                for column in 0..front.inner * UNKNOWNS {
                    let factor = front.column(column);
                    let value = own[column] / factor[0];
                    own[column..].iter_mut().zip(factor).for_each(|(own, entry)| *own -= value * entry);
                    own[column] = value;
                }
            });
        }
        for front in self.0.iter().rev() {
            front.on_own(&mut values, |own| {
                for column in (0..front.inner * UNKNOWNS).rev() {
                    let factor = front.column(column);
                    own[column] = (own[column] - dot(&factor[1..], &own[column + 1..])) / factor[0];
                }
            });
        }
        values
    }
}
