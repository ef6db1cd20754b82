//! The keys of a dam. Those of its concrete, its rock and its rings are a ring's.

use std::path::PathBuf;

use crate::case::Units;
use crate::case::axis::AxisKeys;
use crate::case::combinations::{COMBINATIONS, CombinationKeys};
use crate::case::head::{HeadKeys, declaration};
use crate::case::keys::quantity::{LENGTH, LINE_LOAD, PLAIN, TEMPERATURE, UNIT_WEIGHT};
use crate::case::keys::{AMOUNT, Either, Entry, KEY, Key, Named, Sided, choices, keys, number};
use crate::case::kind::Kind;
use crate::case::ring::keys::{AbutmentKeys, ConcreteKeys, OutputKeys, ThicknessKeys, WEIGHT};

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

choices!(
    enum Method {
        Complete = "complete",
        Crown = "crown",
    }
);

keys! {
    struct DamKeys {
        ..head: HeadKeys,
        /// The thick shell, or the hand method with one cantilever. The verdict is always that of the former.
        method: Entry<Method> = KEY.default_word("complete").described(),
        /// Cuts each element of the shell into so many parts each way, to see that the results stay.
        fineness: Entry<usize> = number(PLAIN, 1.0..=4.0).derived("1"),
        /// What the dam is made of.
        concrete: ConcreteKeys = KEY.needed().called(&["material"]),
        /// The rock at the springings and the foot, which yields after Vogt.
        abutment: Sided<AbutmentKeys> = KEY.derived("rigid").called(&["rock", "foundation"]).described(),
        /// The reservoir.
        water: WaterKeys = KEY.derived("empty").called(&["reservoir"]),
        /// Silt against the water face, whose pressure is that of a fluid and adds to the water's.
        silt: SiltKeys = KEY.described(),
        /// Ice on the reservoir.
        ice: IceKeys = KEY.described(),
        /// Water in the contact with the rock.
        uplift: UpliftKeys = KEY.described(),
        /// A pseudo-static earthquake along the valley, in both directions.
        earthquake: EarthquakeKeys = KEY.described(),
        /// Pairs of x and elevation of the rock, with x = 0 at the crown. Each ring then ends on the rock.
        valley: Entry<Either<Vec<[f64; 2]>, SurveyKeys>> = number(LENGTH, -1e6..=1e6).times(2..=10_000),
        /// The cantilever of the crown method.
        cantilever: CantileverKeys,
        /// The rings from the crest down to the foot. Four to six are usual.
        level: Entry<Vec<LevelKeys>> = KEY.times(2..=500).needed().levels_by("elevation").called(&["ring", "rings"]),
        /// Which loads act together.
        combination: Entry<Vec<CombinationKeys>> = COMBINATIONS,
        /// Where the table `faces` lists results.
        output: OutputKeys = KEY.described(),
    }

    struct WaterKeys {
        /// Its surface, which may lie above the crest or below any level.
        elevation: Entry<States> = POSITION.needed().called(&["level", "height"]),
        /// The weight of the water. It is 1 t/m³ by default in technical units.
        unit_weight: Entry<f64> =
            WEIGHT.described().depending(|key, case| key.default(if case.units == Units::Si { 9.81 } else { 1.0 })),
        /// The elevation of the water on the air face, which acts whenever the reservoir does.
        tailwater: Entry<f64> = POSITION,
    }

    struct SiltKeys {
        /// Its surface.
        elevation: Entry<f64> = POSITION.needed(),
        /// What its pressure grows by with depth.
        unit_weight: Entry<f64> = number(UNIT_WEIGHT, AMOUNT).needed(),
    }

    struct IceKeys {
        /// Its push per metre of the water line.
        force: Entry<f64> = number(LINE_LOAD, AMOUNT).needed(),
    }

    struct UpliftKeys {
        /// The share of the head over the tailwater that acts at the water face.
        share: Entry<f64> = number(PLAIN, 0.0..=1.0).needed(),
    }

    struct EarthquakeKeys {
        /// As a share of g.
        acceleration: Entry<f64> = number(PLAIN, 0.0..=2.0).needed().such_as("0.1"),
    }

    struct SurveyKeys {
        /// A table beside the case, with the columns `x` and `elevation`.
        file: Entry<PathBuf> = KEY.needed(),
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
