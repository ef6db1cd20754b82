//! The input of CalculiX or Abaqus for a dam: 20-node bricks, the rock as springs, and a step for each state.

use std::collections::BTreeMap;
use std::fmt::{self, Formatter};

use super::{Index, LAYERS, Solid, across};
use crate::arch::dam::body::Fibre;
use crate::arch::dam::shell::basis::GAUSS;
use crate::arch::dam::shell::element::legendre;
use crate::arch::dam::shell::loads::{AIR_FACE, WATER_FACE};
use crate::arch::dam::shell::mesh::weighted;
use crate::arch::dam::shell::rock::Contact;
use crate::arch::dam::shell::{Loads, Support};
use crate::arch::{Side, Vector};
use crate::numeric::Gauss;

/// The corners and then the edges of a brick, in the order of C3D20.
#[rustfmt::skip]
const BRICK: [Index; 20] = [
    [0, 0, 0], [2, 0, 0], [2, 2, 0], [0, 2, 0], [0, 0, 2], [2, 0, 2], [2, 2, 2], [0, 2, 2],
    [1, 0, 0], [2, 1, 0], [1, 2, 0], [0, 1, 0], [1, 0, 2], [2, 1, 2], [1, 2, 2], [0, 1, 2],
    [0, 0, 1], [2, 0, 1], [2, 2, 1], [0, 2, 1],
];
/// The nodes of a brick's face, in half steps along its two edges.
const FACE: [[usize; 2]; 8] = [[0, 0], [1, 0], [2, 0], [0, 1], [2, 1], [0, 2], [1, 2], [2, 2]];

/// A step of the deck.
pub(crate) struct DeckStep {
    pub(crate) name: String,
    /// The weight on its cantilevers is left out, since the bricks have no joints.
    pub(crate) loads: Loads,
}

/// The serendipity polynomial of a `node` of a face, at a point whose coordinates run from −1 to 1.
fn face_shape(node: [usize; 2], [x, y]: [f64; 2]) -> f64 {
    let [a, b] = node.map(|step| step as f64 - 1.0);
    match node {
        [1, _] => (1.0 - x * x) * (1.0 + b * y) / 2.0,
        [_, 1] => (1.0 + a * x) * (1.0 - y * y) / 2.0,
        _ => (1.0 + a * x) * (1.0 + b * y) * (a * x + b * y - 1.0) / 4.0,
    }
}

/// The value and the slope at `x`, from −1 to 1, of the parabola through three fibres.
fn on_parabola(fibres: [Fibre; 3], x: f64) -> [Fibre; 2] {
    [[x * (x - 1.0) / 2.0, 1.0 - x * x, x * (x + 1.0) / 2.0], [x - 0.5, -2.0 * x, x + 0.5]]
        .map(|weights| weighted(&weights, &fibres))
}

/// A comment stays on its line, and within the length that the programs read.
fn comment(out: &mut Formatter, text: &str) -> fmt::Result {
    const LONGEST: usize = 100;
    let text: String = text.chars().map(|c| if c.is_control() { ' ' } else { c }).collect();
    writeln!(out, "** {}", &text[..text.floor_char_boundary(LONGEST)])
}

/// The `items` in lines of so many, each after `start`.
fn lines(out: &mut Formatter, start: &str, per_line: usize, items: impl Iterator<Item = String>) -> fmt::Result {
    items.collect::<Vec<_>>().chunks(per_line).try_for_each(|line| writeln!(out, "{start}{}", line.join(", ")))
}

impl Solid<'_> {
    /// `expansion` is α_t, which turns the free strains into temperatures.
    pub(crate) fn deck(&self, heading: &[String], expansion: f64, steps: &[DeckStep]) -> impl fmt::Display {
        fmt::from_fn(move |out| {
            heading.iter().try_for_each(|line| comment(out, line))?;
            self.write_bricks(out)?;
            let concrete = self.dam.concrete;
            writeln!(out, "*MATERIAL, NAME=CONCRETE\n*ELASTIC\n{:.9e}, {:.9e}", concrete.modulus, concrete.poisson)?;
            comment(out, "With a density of 1, GRAV is the force per volume.")?;
            writeln!(out, "*DENSITY\n1.\n*EXPANSION\n{expansion:.9e}\n*SOLID SECTION, ELSET=DAM, MATERIAL=CONCRETE")?;
            self.write_rock(out)?;
            writeln!(out, "*INITIAL CONDITIONS, TYPE=TEMPERATURE\nBODY, 0.")?;
            steps.iter().try_for_each(|step| self.write_step(out, step, expansion))
        })
    }

    fn number(&self, [column, layer, row]: Index) -> usize {
        1 + layer + (2 * LAYERS + 1) * (column + self.places.len() * row)
    }

    /// The points of the grid in the order of their numbers, with this step between them.
    fn grid(&self, step: usize) -> impl Iterator<Item = Index> + use<> {
        let [columns, layers, rows] = self.last().map(move |last| (0..last + 2 - step).step_by(step));
        rows.flat_map(move |row| {
            let layers = layers.clone();
            columns.clone().flat_map(move |column| layers.clone().map(move |layer| [column, layer, row]))
        })
    }

    fn nodes(&self) -> impl Iterator<Item = Index> + use<> {
        self.grid(1).filter(|index| index.iter().filter(|&step| step % 2 == 1).count() < 2)
    }

    /// The number and the first corner of each brick.
    fn bricks(&self) -> impl Iterator<Item = (usize, Index)> + use<> {
        (1..).zip(self.grid(2))
    }

    fn write_bricks(&self, out: &mut Formatter) -> fmt::Result {
        let [right, water, _] = self.last();
        comment(
            out,
            &format!(
                "Node 1 + k + {} (i + {} j) lies at place i and elevation j, k half bricks from the air face.",
                water + 1,
                right + 1
            ),
        )?;
        lines(out, "** places: ", 6, self.places.iter().map(|place| format!("{place:.9}")))?;
        lines(out, "** elevations: ", 6, self.elevations.iter().map(|elevation| format!("{elevation:.6}")))?;
        writeln!(out, "*NODE, NSET=BODY")?;
        for index in self.nodes() {
            let point = self.point(index);
            writeln!(out, "{}, {:.7}, {:.7}, {:.7}", self.number(index), point.x, point.y, point.z)?;
        }
        writeln!(out, "*ELEMENT, TYPE=C3D20R, ELSET=DAM")?;
        for (number, first) in self.bricks() {
            let nodes = BRICK.map(|node| self.number([0, 1, 2].map(|axis| first[axis] + node[axis])).to_string());
            writeln!(out, "{number}, {},\n{}", nodes[..15].join(", "), nodes[15..].join(", "))?;
        }
        let mut set = |name: &str, holds: &dyn Fn(&Index) -> bool| {
            writeln!(out, "*NSET, NSET={name}")?;
            lines(out, "", 12, self.nodes().filter(holds).map(|index| self.number(index).to_string()))
        };
        set("WATER_FACE", &|index| index[1] == water)?;
        set("AIR_FACE", &|index| index[1] == 0)?;
        set("CONTACT", &|index| index[0] == 0 || index[0] == right || index[2] == 0)
    }

    /// The point of a `support` that lies so many half bricks along it and from the air face.
    fn on_support(&self, support: Support, step: usize, layer: usize) -> Index {
        match support {
            Support::Flank(side) => [side.pick(0, self.last()[0]), layer, step],
            Support::Foot => [step, layer, 0],
        }
    }

    /// Each spring as the factors on the movements of its nodes, which give the root of twice its energy.
    fn springs(&self) -> Vec<BTreeMap<usize, Vector>> {
        let (lengthwise, crosswise, mut all) = (Gauss::new(2), Gauss::new(3), Vec::new());
        for support in Support::ALL {
            let length = self.last()[if support == Support::Foot { 0 } else { 2 }];
            for (first, (x, extent)) in
                (0..length).step_by(2).flat_map(|first| lengthwise.over(-1.0, 1.0).map(move |point| (first, point)))
            {
                let [fibre, rate] =
                    on_parabola([0, 1, 2].map(|step| self.fibre(self.on_support(support, first + step, 0))), x);
                let contact =
                    Contact { fibre, rate: rate * if support == Support::Flank(Side::Left) { -1.0 } else { 1.0 } };
                for spring in
                    contact.springs(self.dam.ground().at(support, fibre.centre.z), self.dam.concrete.modulus, extent)
                {
                    let mut factors = BTreeMap::new();
                    for (layer, (y, weight)) in
                        (0..LAYERS).flat_map(|layer| crosswise.over(-1.0, 1.0).map(move |point| (2 * layer, point)))
                    {
                        // A mode's factor is (n + ½)·∫ u·Pₙ over the thickness.
                        let modes = spring.0.iter().zip(legendre(across(layer as f64 + 1.0 + y))).zip([0.5, 1.5, 2.5]);
                        let pull: Vector =
                            modes.map(|((mode, value), norm)| mode * (value * norm * weight / LAYERS as f64)).sum();
                        for node in FACE {
                            let number = self.number(self.on_support(support, first + node[0], layer + node[1]));
                            *factors.entry(number).or_insert_with(Vector::zeros) += pull * face_shape(node, [x, y]);
                        }
                    }
                    all.push(factors);
                }
            }
        }
        all
    }

    fn write_rock(&self, out: &mut Formatter) -> fmt::Result {
        let (springs, first) = (self.springs(), self.number(self.last()) + 1);
        let numbers = first..first + springs.len();
        comment(
            out,
            "Begin of the rock. Each of its nodes moves as one of Vogt's springs, times the root of its stiffness.",
        )?;
        writeln!(out, "*NODE, NSET=ROCK")?;
        numbers.clone().try_for_each(|number| writeln!(out, "{number}, 0., 0., {:.6}", self.elevations[0]))?;
        writeln!(out, "*ELEMENT, TYPE=SPRING1, ELSET=SPRINGS")?;
        numbers.clone().try_for_each(|number| writeln!(out, "{number}, {number}"))?;
        writeln!(out, "*SPRING, ELSET=SPRINGS\n1\n1.\n*BOUNDARY\nROCK, 2, 3\n*EQUATION")?;
        for (number, factors) in numbers.zip(springs) {
            let terms = factors
                .iter()
                .flat_map(|(node, factors)| (1..).zip(factors.iter()).map(move |(axis, factor)| (node, axis, factor)));
            let terms =
                terms.filter(|term| *term.2 != 0.0).map(|(node, axis, factor)| format!("{node}, {axis}, {factor:.9e}"));
            let terms: Vec<String> = [format!("{number}, 1, -1.")].into_iter().chain(terms).collect();
            writeln!(out, "{}", terms.len())?;
            lines(out, "", 4, terms.into_iter())?;
        }
        comment(out, "End of the rock.")
    }

    fn write_step(&self, out: &mut Formatter, DeckStep { name, loads }: &DeckStep, expansion: f64) -> fmt::Result {
        comment(out, &format!("Step: {name}"))?;
        writeln!(out, "*STEP\n*STATIC\n*DLOAD, OP=NEW")?;
        if let Some(direction) = loads.body_force().try_normalize(0.0) {
            writeln!(out, "DAM, GRAV, {:.9e}, 0., {:.9}, {:.9}", loads.body_force().norm(), direction.y, direction.z)?;
        }
        for (number, first) in self.bricks() {
            for (face, pressure) in self.pressures(loads, first).into_iter().filter(|&(_, pressure)| pressure != 0.0) {
                writeln!(out, "{number}, P{face}, {pressure:.9e}")?;
            }
        }
        writeln!(out, "*CLOAD, OP=NEW")?;
        for (number, force) in self.ice(loads) {
            writeln!(out, "{number}, 1, {:.9e}\n{number}, 2, {:.9e}", force.x, force.y)?;
        }
        writeln!(out, "*TEMPERATURE")?;
        match &loads.warming {
            None => writeln!(out, "BODY, 0.")?,
            Some(warming) => self.nodes().try_for_each(|index| {
                let strain = warming.at(self.elevations[index[2]])(across(index[1] as f64));
                writeln!(out, "{}, {:.6}", self.number(index), strain / expansion)
            })?,
        }
        writeln!(out, "*NODE FILE, NSET=BODY\nU\n*EL FILE\nS\n*END STEP")
    }

    /// The faces of the brick at `first` that lie on the dam's, by their numbers in C3D20, with their mean pressures.
    fn pressures(&self, loads: &Loads, [column, layer, row]: Index) -> Vec<(u8, f64)> {
        let ([right, water, _], foot) = (self.last(), self.elevations[0]);
        let mean = |pressure: &dyn Fn(f64) -> f64| {
            let [low, middle, high] = [0, 1, 2].map(|step| self.elevations[row + step]);
            GAUSS
                .over(low, middle)
                .chain(GAUSS.over(middle, high))
                .map(|(at, weight)| weight * pressure(at))
                .sum::<f64>()
                / (high - low)
        };
        let on_face = |face: f64| {
            loads
                .pressures(foot)
                .iter()
                .filter(|pressure| pressure.face == face)
                .map(|pressure| mean(&|at| pressure.at(at)))
                .sum()
        };
        let uplift = |at: f64| loads.uplift_at(at, across(layer as f64 + 1.0));
        let faces = [
            (row == 0).then(|| (1, uplift(foot))),
            (layer == 0).then(|| (3, on_face(AIR_FACE))),
            (column + 2 == right).then(|| (4, mean(&uplift))),
            (layer + 2 == water).then(|| (5, on_face(WATER_FACE))),
            (column == 0).then(|| (6, mean(&uplift))),
        ];
        faces.into_iter().flatten().collect()
    }

    /// The forces of the ice on the nodes.
    fn ice(&self, loads: &Loads) -> BTreeMap<usize, Vector> {
        let ([right, water, top], mut forces) = (self.last(), BTreeMap::new());
        let Some(line) = loads.ice_line([self.elevations[0], self.elevations[top]]) else { return forces };
        let row = (self.elevations.partition_point(|&elevation| elevation < line).clamp(1, top) - 1) / 2 * 2;
        let y = (line - self.elevations[row + 1]) / (self.elevations[row + 1] - self.elevations[row]);
        for (first, (x, weight)) in
            (0..right).step_by(2).flat_map(|first| GAUSS.over(-1.0, 1.0).map(move |point| (first, point)))
        {
            let at_line = |column: usize| on_parabola([0, 1, 2].map(|step| self.fibre([column, 0, row + step])), y)[0];
            let [_, rate] = on_parabola([0, 1, 2].map(|step| at_line(first + step)), x);
            let force = rate.at(WATER_FACE).cross(&Vector::z()) * (loads.ice * weight);
            for node in FACE {
                let number = self.number([first + node[0], water, row + node[1]]);
                *forces.entry(number).or_insert_with(Vector::zeros) += force * face_shape(node, [x, y]);
            }
        }
        forces
    }
}
