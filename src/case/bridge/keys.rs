//! The keys of a bridge.

use std::path::PathBuf;

use crate::arch::bridge::{PowerLaw, Theory, Torsion};
use crate::case::axis::AxisKeys;
use crate::case::head::{HeadKeys, declaration};
use crate::case::keys::quantity::*;
use crate::case::keys::{
    AMOUNT, ANY, AS_PARENT, Either, Entry, KEY, Key, SIGNED, SIZE, Sided, choices, keys, number, usual,
};
use crate::case::kind::Kind;

pub(in crate::case) const BRIDGE: Key = declaration::<BridgeKeys>(&[Kind::Bridge], "bridge", "A clamped bridge arch");

const DIMENSION: Key = number(LENGTH, SIZE);
const POSITION: Key = number(LENGTH, SIGNED);
const ELASTICITY: Key = number(MODULUS, SIZE).usual(&usual::CONCRETE_OR_STEEL);
const KELVIN: Key = number(TEMPERATURE, AMOUNT).default(0.0);
/// The limit on cells refuses a count long before this rule does.
const PARTS: Key = number(PLAIN, 2.0..=1e12);

/// A number, or a law by which it varies along the arch.
pub(in crate::case) type Varying = Either<f64, Sided<LawKeys>>;
/// One number for both edges, or one for each.
pub(super) type OfEdges = Either<f64, EdgeKeys>;
/// A level that a rigid upright arm reaches, or the axis.
pub(super) type Level = Either<f64, OnAxis>;

choices!(
    enum OnAxis {
        Axis = "axis",
    }
);
choices!(
    enum Bar {
        Curved = "curved",
        Straight = "straight",
    }
);
choices!(Torsion: "gaber" => Torsion::Gaber, "saint-venant" => Torsion::SaintVenant);

keys! {
    struct BridgeKeys {
        ..head: HeadKeys,
        /// The sections and load positions of the tables: a number of equal arcs, or a list of x.
        points: Entry<Either<usize, Vec<f64>>> = PARTS.default(16.0).columns(&[POSITION]),
        /// The centre line.
        axis: Sided<AxisKeys> = KEY.needed(),
        /// The cross-section.
        section: SectionKeys = KEY.needed().called(&["thickness"]),
        /// What the arch is made of, be it masonry or steel.
        concrete: ConcreteKeys = KEY.needed().called(&["material", "masonry", "steel"]),
        /// The strains that count.
        theory: TheoryKeys,
        /// How the abutments yield and move.
        abutment: Sided<AbutmentKeys> = KEY.derived("rigid").called(&["foundation"]),
        /// What carries the train.
        deck: DeckKeys,
        /// Forces and line loads, which always act on the arch itself.
        load: Entry<Vec<LoadKeys>>,
        /// A train that stands where it is worst.
        train: TrainKeys = KEY.called(&["traffic", "vehicle"]),
        /// The wind on the bridge. The transverse influence lines need this table, or wind on the train.
        wind: WindKeys,
        /// Changes of temperature, each a load case.
        temperature: TemperatureKeys,
        /// Ritter's check by ε = σⁿ/E₀.
        power_law: PowerLawKeys,
    }

    struct SectionKeys {
        /// The depth of the section.
        depth: Entry<Varying> = DIMENSION.usual(&usual::THICKNESS).needed().called(&["thickness", "height"]),
        /// The width of a solid rectangle.
        width: Entry<Varying> = DIMENSION.called(&["b", "breadth"]),
        /// The area of any other section that is symmetric about its middle.
        area: Entry<Varying> = number(AREA, SIZE).or(&["width"]),
        /// Its moment of inertia.
        inertia: Entry<Varying> = number(INERTIA, SIZE).or(&["width"]).called(&["I", "J"]),
    }

    struct LawKeys {
        /// The value at the crown.
        crown: Entry<f64> = AS_PARENT.size(),
        /// The value at the springing.
        springing: Entry<f64> = AS_PARENT.size(),
        /// That value over the crown's.
        ratio: Entry<f64> = number(PLAIN, SIZE).or(&["springing"]),
        /// The power by which it grows toward the springing.
        power: Entry<f64> = number(PLAIN, 1.0..=10.0).default(1.0).tacit(),
        /// n of the law crown / cosⁿ φ.
        secant_power: Entry<f64> = number(PLAIN, 0.0..=10.0),
        /// For `width`: both faces slope 1 in this.
        batter: Entry<f64> = number(PLAIN, SIZE),
        /// For `depth`: the radius of a circular intrados.
        intrados_radius: Entry<f64> = DIMENSION,
        /// Places from left to right, between which the value runs straight.
        x: Entry<Vec<f64>> = POSITION,
        /// The value at each.
        values: Entry<Vec<f64>> = AS_PARENT.size(),
        /// The same from a table beside the case, with the columns `x` and the key's name, such as `depth`.
        file: Entry<PathBuf> = KEY.or(&["x", "values"]),
    }

    struct ConcreteKeys {
        /// The modulus of elasticity.
        modulus: Entry<Varying> = ELASTICITY.called(&["E", "young", "elasticity"]),
        /// That of the upper edge, for Hawranek's theory.
        modulus_extrados: Entry<Varying> = ELASTICITY.or(&["modulus"]),
        /// That of the lower edge.
        modulus_intrados: Entry<Varying> = ELASTICITY.or(&["modulus"]),
        /// Adds the load case `self-weight`. Give 0 if the loads hold the arch's weight.
        unit_weight: Entry<f64> =
            number(UNIT_WEIGHT, AMOUNT).usual(&usual::WEIGHT).called(&["weight", "density", "gamma"]),
        /// The thermal expansion, which temperatures need.
        expansion: Entry<f64> = number(EXPANSION, 0.0..=1e-3).below(1e-3).such_as("1e-5").usual(&usual::EXPANSION),
        /// The strain from shrinkage.
        shrinkage: Entry<OfEdges> = number(PLAIN, 0.0..=0.01).below(0.01).such_as("2e-4"),
        /// The strain per stress of the dead load, applied in one step.
        creep: Entry<OfEdges> = number(CREEP, 0.0..=0.01).below(0.01),
        /// μ, a share of the area. It divides shrinkage by 1 + nμ and creep by 1 + mμ.
        reinforcement: Entry<f64> = number(PLAIN, 0.0..=0.25).below(0.25).such_as("0.01").default(0.0),
        /// Gives that n.
        steel_modulus: Entry<f64> = number(MODULUS, AMOUNT).usual(&usual::STEEL),
        /// That m.
        creep_modular_ratio: Entry<OfEdges> = number(PLAIN, 0.0..=1e4).below(1e4).such_as("40"),
    }

    struct EdgeKeys {
        /// The value at the upper edge.
        extrados: Entry<f64> = AS_PARENT.needed(),
        /// The value at the lower edge.
        intrados: Entry<f64> = AS_PARENT.needed(),
    }

    struct TheoryKeys {
        /// A curved axis shortens under N + M/r, as in Gaber, and a straight one under N, as in a frame program.
        bar: Entry<Bar> = KEY.default_word("curved"),
        /// Whether the axis shortens at all.
        normal_force: Entry<bool> = KEY.default_flag(true),
        /// The shear strain per Q/EF, which 0 leaves out. Transverse loads take 16/15 of it.
        shear_factor: Entry<f64> = number(PLAIN, AMOUNT).default(Theory::GABER.shear),
        /// Gaber's torsion constant 2b³h³/9(b² + h²), or the exact one. G = 3E/8.
        torsion: Entry<Torsion> = KEY.default_word("gaber"),
        /// Midpoint sums over so many equal arcs. With `allowable`, the arch must pass with converged integrals too.
        segments: Entry<usize> = PARTS,
    }

    struct AbutmentKeys {
        /// A tapered bar that continues the axis.
        block: BlockKeys,
        /// How the ground yields under it, in the plane of the arch only.
        ground: GroundKeys = KEY.derived("rigid"),
        /// A movement of the abutment downward.
        settlement: Entry<f64> = number(MOVEMENT, SIGNED).default(0.0),
        /// One outward.
        spread: Entry<f64> = number(MOVEMENT, SIGNED).default(0.0),
        /// A rotation with its top outward.
        rotation: Entry<f64> = number(ROTATION, SIGNED).default(0.0),
    }

    struct BlockKeys {
        /// Its length.
        length: Entry<f64> = DIMENSION,
        /// Its depth at the springing.
        top: Entry<f64> = DIMENSION.derived("the springing's"),
        /// Its depth on the ground.
        base: Entry<f64> = DIMENSION,
        /// Its width.
        width: Entry<f64> = DIMENSION,
        /// Its modulus of elasticity.
        modulus: Entry<f64> = number(MODULUS, SIZE).usual(&usual::ROCK).derived("the springing's"),
    }

    struct GroundKeys {
        /// Under a moment.
        rotation: Entry<f64> = number(TURNING, AMOUNT).default(0.0),
        /// Under a normal force.
        normal: Entry<f64> = number(YIELDING, AMOUNT).default(0.0),
        /// Under a shear force.
        shear: Entry<f64> = number(YIELDING, AMOUNT).default(0.0),
    }

    struct DeckKeys {
        /// Where braking and the load of the longitudinal influence lines act.
        height: Entry<Level> = POSITION.derived("the crown's"),
        /// The x of each row of piers. Between two piers of a row the train stands on a simple beam, and elsewhere on
        /// the arch.
        piers: Entry<Vec<Vec<f64>>> = POSITION,
    }

    struct LoadKeys {
        /// Loads of one name are one load case.
        name: Entry<String> = KEY.names_item().derived("\"dead\" or \"live\""),
        /// A load that is not permanent counts only where it is adverse.
        permanent: Entry<bool> = KEY.default_flag(true).tacit().called(&["live", "dead"]),
        /// Whether a live line load acts on its whole stretch or not at all.
        whole: Entry<bool> = KEY.default_flag(false).tacit(),
        /// The place of a force.
        x: Entry<f64> = POSITION.called(&["at", "position"]),
        /// Its downward part.
        force: Entry<f64> = number(FORCE, SIGNED).called(&["p"]),
        /// Its part toward the left.
        longitudinal: Entry<f64> = number(FORCE, SIGNED).called(&["horizontal"]),
        /// Where that part acts.
        height: Entry<Level> = POSITION.derived("\"axis\""),
        /// A line load per length of span: even, or at its start and its end.
        intensity: Entry<Either<f64, [f64; 2]>> = number(LINE_LOAD, SIGNED).called(&["q"]),
        /// The x where it starts.
        from: Entry<f64> = POSITION.default(0.0),
        /// The x where it ends.
        to: Entry<f64> = POSITION.derived("the span"),
    }

    struct TrainKeys {
        /// The axle loads from the front.
        axles: Entry<Vec<f64>> = number(FORCE, SIZE).times(1..=usize::MAX).needed(),
        /// The distances between them: one for all, or each.
        spacings: Entry<Either<f64, Vec<f64>>> = number(LENGTH, ANY).columns(&[DIMENSION]),
        /// The braking force per axle load.
        braking: Entry<f64> = number(PLAIN, 0.0..=1.0).default(0.0),
        /// The wind on it, from the first axle to the last.
        wind: Entry<f64> = number(LINE_LOAD, AMOUNT).default(0.0),
        /// Where that acts.
        wind_height: Entry<Level> = POSITION.derived("`wind.height`"),
    }

    struct WindKeys {
        /// Its force per length of span. 0 asks for the influence lines alone.
        intensity: Entry<f64> = number(LINE_LOAD, AMOUNT).needed(),
        /// Where it and the load of those lines act.
        height: Entry<Level> = POSITION.derived("the crown's"),
    }

    struct TemperatureKeys {
        /// A uniform warming.
        warming: Entry<f64> = KELVIN,
        /// A uniform cooling, without a sign.
        cooling: Entry<f64> = KELVIN,
        /// By how much the lower edge may be warmer than the upper.
        intrados_warmer: Entry<f64> = KELVIN,
        /// The reverse.
        extrados_warmer: Entry<f64> = KELVIN,
    }

    struct PowerLawKeys {
        /// The exponent.
        n: Entry<f64> = number(PLAIN, PowerLaw::EXPONENTS.0..=PowerLaw::EXPONENTS.1).needed(),
        /// E₀. The law takes σ in kg/cm² in either system, so convert E₀ as a modulus.
        modulus: Entry<f64> = number(MODULUS, SIZE).usual(&usual::CONCRETE).needed(),
    }
}
