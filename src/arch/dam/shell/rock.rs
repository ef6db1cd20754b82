//! The contact with the rock, which yields after Vogt along its whole length.

use super::basis::{DEGREE, Division, LOBATTO, Weights};
use super::element::Modes;
use super::mesh::{Mesh, Sloped, Spot};
use crate::arch::dam::body::{Between, Body, Fibre};
use crate::arch::ring::Abutment;
use crate::arch::{Side, Vector};

/// Rigid rock yields by this share of what rock like the concrete would, so that its springs give its forces.
const RIGID: f64 = 1e-7;

/// Vogt's k₁ to k₅, each over the rock's modulus.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Rock {
    pub(crate) turning: f64,
    pub(crate) pushing: f64,
    pub(crate) sliding: f64,
    pub(crate) twisting: f64,
    /// Between the turning and the sliding along a fibre.
    pub(crate) coupling: f64,
}

impl From<&Abutment> for Rock {
    fn from(abutment: &Abutment) -> Self {
        let [turning, pushing, sliding, twisting, coupling] = abutment.k.map(|k| k * abutment.softness);
        Self { turning, pushing, sliding, twisting, coupling }
    }
}

impl Rock {
    /// What lies this `share` of the way to the `other`.
    pub(crate) fn toward(self, other: Self, share: f64) -> Self {
        let between = |part: fn(&Self) -> f64| part(&self) * (1.0 - share) + part(&other) * share;
        Self {
            turning: between(|rock| rock.turning),
            pushing: between(|rock| rock.pushing),
            sliding: between(|rock| rock.sliding),
            twisting: between(|rock| rock.twisting),
            coupling: between(|rock| rock.coupling),
        }
    }
}

/// A part of the contact.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Support {
    Flank(Side),
    Foot,
}

impl Support {
    pub(crate) const ALL: [Self; 3] = [Self::Flank(Side::Left), Self::Foot, Self::Flank(Side::Right)];

    /// The elements along it. It runs with the elevation on a flank, and with the place at the foot.
    pub(super) fn division(self, mesh: &Mesh) -> &Division {
        if self == Self::Foot { &mesh.places } else { &mesh.elevations }
    }

    /// The weights along the ring and upward, from its `own`.
    pub(super) fn weights(self, mesh: &Mesh, own: Weights) -> [Weights; 2] {
        match self {
            Self::Flank(side) => [mesh.places.weights_at(side.sign()), own],
            Self::Foot => [own, mesh.elevations.weights(0, mesh.elevations.0[0])],
        }
    }

    pub(super) fn contact(self, mesh: &Mesh, own: Weights) -> Contact {
        let [along, up] = self.weights(mesh, own);
        let geometry = mesh.geometry(Spot { along: &along, up: &up });
        let rate = match self {
            Self::Flank(side) => geometry.up * side.sign(),
            Self::Foot => geometry.along,
        };
        Contact { fibre: geometry.value, rate }
    }
}

/// A fibre that lies on the rock.
#[derive(Clone, Copy, Debug)]
pub(super) struct Contact {
    pub(super) fibre: Fibre,
    /// Its change along the contact, from the left crest toward the right.
    pub(super) rate: Fibre,
}

impl Contact {
    /// The normal into the rock. It is as long as the contact's area per `across` and per elevation or place.
    pub(super) fn area(&self, across: f64) -> Vector {
        self.fibre.half.cross(&self.rate.at(across))
    }

    /// The springs of a stretch of this `extent` in elevation or place. The energy of each is half the square of its
    /// work on the fibre's movement.
    ///
    /// Five are Vogt's. The last keeps the fibre's middle halfway between its faces, as rock does that it is bonded to.
    pub(super) fn springs(&self, rock: Rock, modulus: f64, extent: f64) -> [Modes; 6] {
        let [turning, pushing, sliding, twisting] =
            [rock.turning, rock.pushing, rock.sliding, rock.twisting].map(|own| own.max(RIGID / modulus));
        let (radial, normal) = (self.fibre.half.normalize(), self.area(0.0).normalize());
        let (lengthwise, length) = (normal.cross(&radial), self.rate.centre.norm() * extent);
        // The thickness times the fibre's turn is twice its second mode.
        let spring = |mean: Vector, turn: Vector, bulge: Vector, yielding: f64| {
            Modes([mean, turn * 2.0, bulge]) * (length / yielding).sqrt()
        };
        let (none, coupling) = (Vector::zeros(), rock.coupling / turning);
        [
            spring(none, normal, none, turning),
            spring(normal, none, none, pushing),
            spring(radial, normal * -coupling, none, (sliding - coupling * rock.coupling).max(RIGID / modulus)),
            spring(lengthwise, none, none, sliding),
            spring(none, lengthwise, none, twisting),
            spring(none, none, radial, RIGID / modulus),
        ]
    }
}

/// The rock under a dam.
#[derive(Clone, Copy, Debug)]
pub(super) struct Ground<'a> {
    pub(super) body: &'a Body,
    pub(super) foot: Rock,
}

impl Ground<'_> {
    /// On a flank it is that of the rings' abutments, and linear between them.
    pub(super) fn at(&self, support: Support, elevation: f64) -> Rock {
        let Support::Flank(side) = support else { return self.foot };
        let Between { upper, share } = Between::new(&self.body.elevations, elevation);
        let of_level = |level: usize| Rock::from(&self.body.levels[level].ring.abutments[side.index()]);
        of_level(upper).toward(of_level(upper + 1), share)
    }
}

/// The rock at one node of one element. Springs between the nodes would lock a curved contact on stiff rock.
#[derive(Clone, Debug)]
pub(super) struct Bearing {
    pub(super) support: Support,
    /// The element's column and row.
    pub(super) element: [usize; 2],
    pub(super) node: usize,
    pub(super) geometry: Sloped<Fibre>,
    pub(super) contact: Contact,
    /// Its share of the elevations or the places.
    pub(super) extent: f64,
    pub(super) springs: [Modes; 6],
}

/// The bearings of each support in turn, element after element in rising order.
pub(super) fn bearings(mesh: &Mesh, ground: Ground, modulus: f64) -> Vec<Bearing> {
    let mut bearings = Vec::new();
    for support in Support::ALL {
        let division = support.division(mesh);
        for index in 0..division.count() {
            for (own, (weights, extent)) in division.points(index, &LOBATTO).into_iter().enumerate() {
                let (element, node) = match support {
                    Support::Flank(side) => {
                        let column = side.pick(0, mesh.places.count() - 1);
                        ([column, index], mesh.node(side.pick(0, (column + 1) * DEGREE), weights.first + own))
                    }
                    Support::Foot => ([index, 0], weights.first + own),
                };
                let contact = support.contact(mesh, weights);
                let springs = contact.springs(ground.at(support, contact.fibre.centre.z), modulus, extent);
                let [along, up] = support.weights(mesh, weights);
                let geometry = mesh.geometry(Spot { along: &along, up: &up });
                bearings.push(Bearing { support, element, node, geometry, contact, extent, springs });
            }
        }
    }
    bearings
}

impl Bearing {
    /// What the fibre exerts on the rock when it has `moved`.
    pub(super) fn force(&self, moved: &Modes) -> Modes {
        let mut sum = Modes::default();
        self.springs.iter().for_each(|&spring| sum += spring * spring.work(moved));
        sum
    }
}
