//! The keys of a ring. A dam shares most of them.

use std::path::PathBuf;

use crate::arch::Side;
use crate::arch::ring::{Abutment, Face, Reduction};
use crate::case::axis::{AxisKeys, RING_LENGTH};
use crate::case::combinations::{COMBINATIONS, CombinationKeys};
use crate::case::head::{HeadKeys, declaration};
use crate::case::keys::quantity::*;
use crate::case::keys::{
    AMOUNT, ANY, Context, Either, Entry, KEY, Key, Replaces, Sided, When, choices, keys, number, usual,
};
use crate::case::kind::Kind;
use crate::language::Phrase;

pub(in crate::case) const RING: Key = declaration::<RingKeys>(&[Kind::Ring], "ring", "One ring of an arch dam");

/// Results are listed at the quarters of each half unless the case says otherwise.
pub(super) const DIVISIONS: usize = 4;
pub(super) const MOST_ROWS: usize = 1000;
const DEPTH: Key = RING_LENGTH.usual(&usual::THICKNESS).size();
const POSITIVE_MODULUS: Key = number(MODULUS, ANY).above(0.0).called(&["E", "young", "elasticity"]);
const COEFFICIENT: Key = number(PLAIN, 0.0..=f64::INFINITY);
const PLACE: Key = number(PLAIN, -1.0..=1.0);

choices!(
    enum LawName {
        Constant = "constant",
        Perkins = "perkins",
        Mensch = "mensch",
        Rolin = "rolin",
        TwoCircles = "two-circles",
        Table = "table",
    }
);
choices!(
    enum RockType {
        Rigid = "rigid",
        Vogt = "vogt",
    }
);
choices!(
    enum LoadType {
        Water = "water",
        Radial = "radial",
        Tangential = "tangential",
        Twisting = "twisting",
        Heat = "heat",
        Gradient = "gradient",
    }
);
choices!(
    enum LoadShape {
        Uniform = "uniform",
        Triangle = "triangle",
        Roof = "roof",
        Point = "point",
    }
);
choices!(
    enum WeightOn {
        Cantilevers = "cantilevers",
        Dam = "dam",
    }
);
choices!(Option<Side>: "both" => None, "left" => Some(Side::Left), "right" => Some(Side::Right));
choices!(Face: "water" => Face::Water, "axis" => Face::Axis, "air" => Face::Air);
choices!(Option<Reduction>:
    "none" => None,
    "arc-length" => Some(Reduction::ArcLength),
    "mean-thickness" => Some(Reduction::MeanThickness),
    "rolin" => Some(Reduction::Rolin),
);

keys! {
    struct RingKeys {
        ..head: HeadKeys,
        /// What the ring is made of.
        concrete: ConcreteKeys = KEY.needed().called(&["material"]),
        /// The centre line.
        axis: Sided<AxisKeys> = KEY.needed().described(),
        /// How thick the ring is.
        thickness: Sided<ThicknessKeys> = KEY.called(&["section", "depth"]).described(),
        /// The rock, which yields after Vogt.
        abutment: Sided<AbutmentKeys> = KEY.derived("rigid").called(&["rock", "foundation"]).described(),
        /// The loads.
        load: Entry<Vec<LoadKeys>> = KEY.times(1..=100).needed().described(),
        /// Which loads act together.
        combination: Entry<Vec<CombinationKeys>> = COMBINATIONS,
        /// Where results are listed.
        output: OutputKeys = KEY.described(),
    }

    struct ConcreteKeys {
        /// The modulus of elasticity E.
        modulus: Entry<f64> = POSITIVE_MODULUS.usual(&usual::CONCRETE).needed().described(),
        /// The thermal expansion α_t, which temperatures need.
        expansion: Entry<f64> =
            number(EXPANSION, ANY).above(0.0).below(1e-2).such_as("1e-5").usual(&usual::EXPANSION).described(),
        /// Without it the dam's own weight is left out, with a note.
        unit_weight: Entry<f64> = WEIGHT.only(&[Kind::Dam]).described(),
        /// What carries that weight: the cantilevers, whose joints are still open, or the closed dam.
        weight_on: Entry<WeightOn> = KEY.default_word("cantilevers").only(&[Kind::Dam]).described(),
        /// Poisson's ratio ν.
        poisson: Entry<f64> = number(PLAIN, 0.0..=0.45).default(0.2).only(&[Kind::Dam]).called(&["nu"]).described(),
    }

    struct ThicknessKeys {
        /// How it grows from the crown to the springing.
        law: Entry<LawName> = KEY
            .default_word("constant")
            .replaces(&[Replaces("springing", When::SetTo("constant")), Replaces("ratio", When::SetTo("constant"))]),
        /// The thickness d_S at the crown.
        crown: Entry<f64> = DEPTH.called(&["d", "d_s"]),
        /// The thickness d_K at the springing.
        springing: Entry<f64> = DEPTH.called(&["d_k"]),
        /// d_K/d_S.
        ratio: Entry<f64> = number(PLAIN, 0.01..=100.0).or(&["springing"]),
        /// Rows of place and thickness, from 0 or from −1 to 1.
        table: Entry<Vec<[f64; 2]>> = KEY.times(2..=MOST_ROWS).columns(&[PLACE, DEPTH]).size(),
        /// The same from a table beside the case, with a column `d`, and `at` or `phi` in degrees.
        file: Entry<PathBuf> = KEY.or(&["table"]),
        /// Cuts each arc into so many parts of constant thickness. A list has a number for each arc.
        steps: Entry<Either<usize, Vec<usize>>> = number(PLAIN, 1.0..=64.0),
        /// A circle on the air face that widens the springing.
        fillet: FilletKeys,
    }

    struct FilletKeys {
        /// The share by which the springing grows.
        widening: Entry<f64> = number(PLAIN, 1e-3..=2.0).such_as("0.25"),
        /// The radius of the circle.
        radius: Entry<f64> = RING_LENGTH,
        /// The place where it starts.
        from: Entry<f64> = number(PLAIN, 0.0..=0.99).or(&["radius"]),
    }

    struct AbutmentKeys {
        /// Can make one half rigid.
        r#type: Entry<RockType> = KEY.derived("\"vogt\" with `mu` or `modulus`"),
        /// E/E_rock.
        mu: Entry<f64> = COEFFICIENT,
        /// E_rock.
        modulus: Entry<f64> = POSITIVE_MODULUS.usual(&usual::ROCK).or(&["mu"]),
        /// Vogt's coefficient of rotation.
        k1: Entry<f64> = COEFFICIENT.default(Abutment::LIEURANCE[0]),
        /// That of tangential yielding.
        k2: Entry<f64> = COEFFICIENT.default(Abutment::LIEURANCE[1]),
        /// That of radial yielding.
        k3: Entry<f64> = COEFFICIENT.default(Abutment::LIEURANCE[2]),
        /// That of twisting, which a ring needs with a `slope`.
        k4: Entry<f64> = COEFFICIENT.depending(|key, case| if case.kind == Kind::Dam { key.default(5.9) } else { key }),
        /// Couples rotation and radial yielding.
        k5: Entry<f64> = COEFFICIENT.default(0.0),
        /// β, between the abutment's face and the vertical.
        slope: Entry<f64> = number(ANGLE, 0.0..=90.0).below(90.0).default(0.0).called(&["beta"]),
    }

    struct LoadKeys {
        /// What a combination calls it. Several loads may share one.
        name: Entry<Phrase> = KEY.names_item(),
        /// How it acts.
        r#type: Entry<LoadType> = KEY.needed().names_item().called(&["kind"]),
        /// The size of the load. That of a point load is a force, and that of a twisting one a moment, per m if it is
        /// spread.
        p: Entry<f64> = number(PRESSURE, ANY).depending(size_of_load).called(&["pressure", "force", "intensity"]),
        /// The warming of a load `"heat"`.
        t: Entry<f64> = number(TEMPERATURE, ANY).called(&["temperature"]),
        /// By how much the air face is warmer than the water face, for a load `"gradient"`.
        delta_t: Entry<f64> = number(TEMPERATURE, ANY).called(&["dt"]),
        /// How it is spread over each half.
        shape: Entry<LoadShape> = KEY.default_word("uniform"),
        /// The halves on which it acts.
        side: Entry<Option<Side>> = KEY.default_word("both"),
        /// The place where it starts.
        from: Entry<f64> = number(PLAIN, 0.0..=1.0).below(1.0).default(0.0),
        /// The place of a roof's peak.
        peak: Entry<f64> = number(PLAIN, 0.0..=1.0),
        /// The place where it ends.
        to: Entry<f64> = number(PLAIN, 0.0..=1.0).default(1.0),
        /// The place of a point load.
        at: Entry<f64> = PLACE,
        /// The face along which a spread radial load is measured.
        face: Entry<Face> = KEY.default_word("water"),
        /// Reduces water to a circular centre line, as a hand calculation does.
        reduction: Entry<Option<Reduction>> = KEY.default_word("none"),
    }

    struct OutputKeys {
        /// So many equal parts of each half.
        divisions: Entry<usize> = number(PLAIN, 1.0..=MOST_ROWS as f64).default(DIVISIONS as f64),
        /// Further places.
        at: Entry<Vec<f64>> = PLACE.times(0..=MOST_ROWS),
    }
}

pub(in crate::case) const WEIGHT: Key =
    number(UNIT_WEIGHT, AMOUNT).usual(&usual::WEIGHT).called(&["weight", "density", "gamma"]);

fn size_of_load(key: Key, load: Context) -> Key {
    key.measuring(match (load.choice("type"), load.choice("shape")) {
        (Some(LoadType::Twisting), Some(LoadShape::Point)) => number(MOMENT, ANY),
        (Some(LoadType::Twisting), _) => number(LINE_MOMENT, ANY),
        (_, Some(LoadShape::Point)) => number(FORCE, ANY),
        (Some(LoadType::Tangential), _) => key,
        _ => key.usual(&usual::WATER_PRESSURE),
    })
}
