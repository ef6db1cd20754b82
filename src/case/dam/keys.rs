//! The keys of a dam. Those of its concrete, its rock and its rings are a ring's.

use crate::case::Units;
use crate::case::axis::AxisKeys;
use crate::case::combinations::{COMBINATIONS, CombinationKeys};
use crate::case::head::{HeadKeys, declaration};
use crate::case::keys::quantity::{LENGTH, TEMPERATURE};
use crate::case::keys::{Either, Entry, KEY, Key, Named, Sided, choices, keys, number};
use crate::case::kind::Kind;
use crate::case::ring::keys::{AbutmentKeys, ConcreteKeys, ThicknessKeys, WEIGHT};

pub(in crate::case) const DAM: Key = declaration::<DamKeys>(&[Kind::Dam], "dam", "A whole arch dam");

const POSITION: Key = number(LENGTH, -1e6..=1e6).described();
const WARMING: Key = number(TEMPERATURE, -1e4..=1e4).derived("0").described();

/// One number, or one under each of the names by which combinations call them.
pub(in crate::case) type States = Either<f64, Named>;

choices!(
    enum Sides {
        Radial = "radial",
        Parallel = "parallel",
    }
);

keys! {
    struct DamKeys {
        ..head: HeadKeys,
        /// What the dam is made of.
        concrete: ConcreteKeys = KEY.needed().called(&["material"]),
        /// The rock at the springings and the foot, which yields after Vogt.
        abutment: Sided<AbutmentKeys> = KEY.derived("rigid").called(&["rock", "foundation"]).described(),
        /// The reservoir.
        water: WaterKeys = KEY.derived("empty").called(&["reservoir"]),
        /// The cantilever at the crown.
        cantilever: CantileverKeys,
        /// The rings from the crest down to the foot. Four to six are usual.
        level: Entry<Vec<LevelKeys>> = KEY.times(2..=500).needed().levels_by("elevation").called(&["ring", "rings"]),
        /// Which loads act together.
        combination: Entry<Vec<CombinationKeys>> = COMBINATIONS,
    }

    struct WaterKeys {
        /// Its surface, which may lie above the crest or below any level.
        elevation: Entry<States> = POSITION.needed().called(&["level", "height"]),
        /// The weight of the water. It is 1 t/m³ by default in technical units.
        unit_weight: Entry<f64> =
            WEIGHT.described().depending(|key, case| key.default(if case.units == Units::Si { 9.81 } else { 1.0 })),
    }

    struct CantileverKeys {
        /// Radial sides meet in the centre of the crown's curvature.
        sides: Entry<Sides> = KEY.default_word("radial").described(),
    }

    struct LevelKeys {
        /// The elevation of the ring.
        elevation: Entry<f64> = POSITION.needed().called(&["height", "z"]),
        /// How far upstream the water face lies at the crown.
        water_face: Entry<f64> = POSITION.default(0.0),
        /// The warming.
        t: Entry<States> = WARMING.called(&["temperature", "heat"]),
        /// By how much the air face is warmer than the water face.
        delta_t: Entry<States> = WARMING.called(&["gradient", "dt"]),
        /// The centre line of the ring.
        axis: Sided<AxisKeys> = KEY.needed().described(),
        /// How thick it is.
        thickness: Sided<ThicknessKeys> = KEY.size().described(),
        /// Keys that override those of the dam's rock for this ring.
        abutment: Sided<AbutmentKeys> = KEY.overrides().described(),
    }
}
