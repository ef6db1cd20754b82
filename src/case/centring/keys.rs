//! The keys of a centring truss.

use crate::case::head::{HeadKeys, declaration};
use crate::case::keys::quantity::{AREA, FORCE, LENGTH, PLAIN, STRESS};
use crate::case::keys::{AMOUNT, Entry, KEY, Key, SIGNED, SIZE, keys, number, usual};
use crate::case::kind::Kind;

pub(in crate::case) const CENTRING: Key =
    declaration::<CentringKeys>(&[Kind::Centring], "centring", "A two-hinged centring truss");

const DIMENSION: Key = number(LENGTH, SIZE);
const POSITION: Key = number(LENGTH, SIGNED);
const NAME: Key = KEY.needed().names_item();

keys! {
    struct CentringKeys {
        ..head: HeadKeys,
        /// The distance between the hinges, which are level.
        span: Entry<f64> = DIMENSION.usual(&usual::SPAN).needed(),
        /// The joints of the upper chord, from left to right.
        joints: Entry<Vec<JointKeys>> = KEY.times(2..=usize::MAX).needed().called(&["nodes"]),
        /// All bars of the truss, which must form triangles.
        members: Entry<Vec<MemberKeys>> = KEY.times(0..=400).called(&["bars"]),
        /// Multiplies the stresses of the members' forces.
        load_factor: Entry<f64> = number(PLAIN, 0.01..=100.0).default(1.0),
        /// The bars of both chords, for the thrust as Gaber finds it, without the diagonals.
        chords: Entry<Vec<ChordKeys>>,
    }

    struct JointKeys {
        /// Its distance from the left hinge.
        x: Entry<f64> = POSITION.needed(),
        /// Its height above the hinges.
        y: Entry<f64> = POSITION.needed(),
        /// Its downward load.
        force: Entry<f64> = number(FORCE, SIGNED).default(0.0),
        /// Its load toward the left.
        longitudinal: Entry<f64> = number(FORCE, SIGNED).default(0.0),
    }

    struct MemberKeys {
        /// Its name in the results.
        name: Entry<String> = NAME,
        /// x and y of one end.
        from: Entry<[f64; 2]> = POSITION.needed(),
        /// Those of the other.
        to: Entry<[f64; 2]> = POSITION.needed(),
        /// The area of its section.
        area: Entry<f64> = number(AREA, SIZE).needed(),
        /// The shorter side of its rectangle. Without it, buckling is not checked.
        side: Entry<f64> = number(LENGTH, 1e-6..=1e12),
        /// The length over which it buckles.
        buckling_length: Entry<f64> = DIMENSION.derived("its length"),
        /// A stress from bending between its ends, which is added.
        bending: Entry<f64> = number(STRESS, AMOUNT).default(0.0),
    }

    struct ChordKeys {
        /// Its name in the results.
        name: Entry<String> = NAME,
        /// The x of its middle.
        x: Entry<f64> = POSITION.needed(),
        /// Its length.
        length: Entry<f64> = DIMENSION.needed(),
        /// ξ and η of its pole.
        pole: Entry<[f64; 2]> = KEY.columns(&[POSITION, DIMENSION]).needed(),
        /// Its lever about the pole.
        lever: Entry<f64> = DIMENSION.needed(),
        /// The area of its section, in any one unit.
        area: Entry<f64> = number(PLAIN, SIZE).needed(),
    }
}
