//! The words of a bridge, in English and German.

use crate::arch::bridge::{Edge, LoadDirection};
use crate::language::{Phrase, words};

words! {
    SELF_WEIGHT = "self-weight", "Eigenlast";
    DEAD = "dead", "ruhende Last";
    LIVE = "live", "Verkehrslast";
    ALL_DEAD_LOAD = "all dead load", "gesamte ruhende Last";
    WARMING = "warming", "Erwärmung";
    COOLING = "cooling", "Abkühlung";
    INTRADOS_WARMER = "intrados warmer", "unten wärmer";
    EXTRADOS_WARMER = "extrados warmer", "oben wärmer";
    SETTLEMENT = "settlement", "Widerlagerbewegung";
    SHRINKAGE = "shrinkage", "Schwinden";
    CREEP = "creep", "Kriechen";
    WEIGHTLESS =
        "the arch is weightless, since `concrete.unit_weight` is missing. Give it, or 0 if the loads hold that \
         weight.",
        "der Bogen ist gewichtslos, da `concrete.unit_weight` fehlt. Angeben, oder 0, wenn die Lasten es enthalten.";
    WORST_OPEN_JOINT = "the worst open joint", "die ungünstigste klaffende Fuge";
    SMALLEST_STRESS = "the smallest stress", "die kleinste Spannung";
    LARGEST_STRESS = "the largest stress", "die größte Spannung";
    OWN_WEIGHT = "the arch's own weight, which is taken as zero", "die Eigenlast des Bogens, die als null gilt";
    TRAFFIC = "traffic", "Verkehr";
    BRAKING = "braking", "Bremsen";
    LINE_LOADS_THROUGH_PIERS = "line loads through the piers", "Streckenlasten über die Pfeiler";
    TEMPERATURE = "temperature", "Temperatur";
    WIND = "wind", "Wind";
    WIND_ON_ONE_AXLE = "wind on the train, which has no length", "Wind auf den Zug, der keine Länge hat";
    SHORTENING_OF_AXIS = "the shortening of the axis", "die Verkürzung der Achse";
    STRESS_OF_STIFFER_EDGE = "the stress that the stiffer edge draws", "die Spannung, die der steifere Rand anzieht";
    SIDEWAYS_AND_LOCAL_BUCKLING = "sideways and local buckling", "seitliches Ausweichen und Beulen";
    SHEAR_AND_SLIDING = "shear and sliding", "Schub und Gleiten";
    ABUTMENTS_AND_DECK = "the abutments and the deck", "Widerlager und Fahrbahn";
    DOWNWARD_UNIT_LOAD = "a downward unit load", "die lotrechte Last 1";
    LEFTWARD_UNIT_LOAD = "a unit load toward the left", "die Längslast 1 nach links";
    TRANSVERSE_UNIT_LOAD = "a transverse unit load", "die Querlast 1";
    TRANSVERSE_SIGNS =
        "The load points away from the viewer. M_{1} twists and M_{2} bends sideways, both with his signs.",
        "Die Last weist vom Betrachter weg. M_{1} verdreht, M_{2} biegt seitlich, beide mit seinen Vorzeichen.";
    IN_PLANE_SIGNS =
        "Positive: sagging moments, upward reactions, thrust toward the span, tension.",
        "Positiv: Momente mit Zug unten, Lagerdruck nach oben, Schub zur Öffnung hin, Zugspannung.";
    REACTION_LINES = "Influence lines of the springings and the crown", "Einflusslinien der Kämpfer und des Scheitels";
    STRESS_LINES = "Influence lines of the edge stresses", "Einflusslinien der Randspannungen";
    EXTRADOS = "extrados", "oben";
    INTRADOS = "intrados", "unten";
    UPWARD_REACTIONS = "Upward reactions: A on the left, B on the right", "Lotrechter Lagerdruck: A links, B rechts";
    THRUST = "Thrust H", "Horizontalschub H";
    SPRINGING_MOMENTS =
        "Springing moments: M_{1} left, M_{2} right [m]", "Kämpfermomente: M_{1} links, M_{2} rechts [m]";
    MOMENT_AT_CROWN = "Moment at the crown [m]", "Moment im Scheitel [m]";
    DROP_OF_CROWN = "Drop of the crown", "Scheitelsenkung";
    TRANSVERSE_FORCE_AT_SPRINGINGS = "Transverse force K_{3} at the springings", "Querkraft K_{3} an den Kämpfern";
    TORSION_AT_SPRINGINGS = "Torsion M_{1} at the springings [m]", "Torsion M_{1} an den Kämpfern [m]";
    LATERAL_MOMENT_AT_SPRINGINGS =
        "Lateral moment M_{2} at the springings [m]", "Querbiegung M_{2} an den Kämpfern [m]";
    LATERAL_MOMENT_AT_CROWN = "Lateral moment M_{2} at the crown [m]", "Querbiegung M_{2} im Scheitel [m]";
    SWAY_OF_CROWN = "Sway of the crown", "Seitlicher Scheitelweg";
    ENVELOPE_SUBJECT = "Envelopes of the edge stresses", "Grenzlinien der Randspannungen";
    ENVELOPE_FOOT =
        "After Gaber 1914, section 2.I.G. Tension is positive. The dead load always counts, every other action \
         where it is adverse; no safety factors.",
        "Nach Gaber 1914, Abschnitt 2.I.G. Zug ist positiv. Die ruhende Last zählt immer, jede andere Einwirkung, \
         wo sie ungünstig ist; ohne Sicherheitsbeiwerte.";
    DEAD_LOAD = "dead load", "ruhende Last";
    WITH_TRAFFIC = "with traffic", "mit Verkehr";
    WITH_ALL_ACTIONS = "with all actions", "mit allen Einwirkungen";
    STRESS_AT_EXTRADOS = "Stress at the extrados", "Spannung am oberen Rand";
    STRESS_AT_INTRADOS = "Stress at the intrados", "Spannung am unteren Rand";
    AXIS = "axis", "Achse";
    THRUST_OF_DEAD_LOAD = "line of thrust of the dead load", "Stützlinie der ruhenden Last";
    MOMENTS_SUBJECT = "Bending moments of the load cases", "Biegemomente der Lastfälle";
    MOMENTS_FOOT = "Sagging moments are positive.", "Momente mit Zug unten sind positiv.";
    GIVEN_MODULI = "given moduli", "gegebene Moduln";
    CONSTANT_MODULUS = "constant E", "E konstant";
    wind_subject(size, force) = "Wind on the bridge, exact and simplified: {size} {force}/m",
        "Wind auf die Brücke, genau und genähert: {size} {force}/m";
    WIND_FOOT =
        "After Gaber 1914: exact by eqs. 25, 27 and 29, with his entries; simplified by eqs. 30–33, as a clamped \
         beam plus a cantilever.",
        "Nach Gaber 1914: genau nach Gl. 25, 27 und 29, mit seinen Vorzeichen; genähert nach Gl. 30–33, als \
         eingespannter Balken und Kragträger.";
    EXACT = "exact", "genau";
    SIMPLIFIED = "simplified", "genähert";
    NORMAL_STRESS = "Normal stress ±ν at the faces", "Normalspannung ±ν an den Stirnen";
    LATERAL_MOMENT_AND_TORSION = "Lateral moment M_{2} and torsion M_{1}", "Querbiegung M_{2} und Torsion M_{1}";
    SHEAR_STRESSES = "Shear stresses", "Schubspannungen";
    CURVED_BAR = "Curved bar", "Gekrümmter Stab";
    STRAIGHT_BAR = "Straight bar", "Gerader Stab";
    SPRINGING_LINES_SUBJECT =
        "Intersection line and envelopes of the springing forces for a downward load",
        "Kämpferdruckschnittlinie und Umhüllungslinien für lotrechte Last";
    SPRINGING_LINES_FOOT =
        "After Gaber 1914, sections 1.III.3 and 2.I.K. The forces of a load meet on the intersection line and \
         touch the envelopes. His shortcut takes these as a straight line and two hyperbolas.",
        "Nach Gaber 1914, Abschnitte 1.III.3 und 2.I.K. Die Kämpferdrücke einer Last treffen sich auf der \
         Schnittlinie und berühren die Umhüllungslinien. Seine Näherung nimmt diese als Gerade und zwei Hyperbeln.";
    SHORTCUT = "shortcut", "Näherung";
    SPRINGING_FORCES = "springing forces", "Kämpferdrücke";
    LEFT_SPRINGING_MOMENT = "Moment M_{1} at the left springing [m]", "Moment M_{1} am linken Kämpfer [m]";
    UPWARD_REACTION = "Upward reaction A", "Lotrechter Lagerdruck A";
    IN_PLANE = "in the plane of the arch", "in der Bogenebene";
    OUT_OF_PLANE = "out of the plane of the arch", "aus der Bogenebene";
    when_converged(cause) = "{cause}, with converged integrals", "{cause}, mit genauen Integralen";
    at_x(x, edge) = "x = {x} m, {edge}", "x = {x} m, {edge}";
    beside_x(x, side, edge) = "x = {x} m ({side} side), {edge}", "x = {x} m ({side}), {edge}";
    heights(factor) = "heights 1 : {factor}", "Höhen 1 : {factor}";
    after_gaber(equations, signs) =
        "After Gaber 1914, eqs. {equations}. {signs}", "Nach Gaber 1914, Gl. {equations}. {signs}";
    at_height(level) = " at a height of {level} m", " in der Höhe {level} m";
    for_load(lines, load, height) = "{lines} for {load}{height}", "{lines} für {load}{height}";
    section(number, x, stress, force) =
        "Section {number}, x = {x} m [{stress} per {force}]", "Schnitt {number}, x = {x} m [{stress} je {force}]";
    thrust_for(cause, x) = "line of thrust for {cause}, x = {x} m", "Stützlinie für {cause}, x = {x} m";
    sums_over(count) = ", sums over {count} segments", ", Summen über {count} Teilstücke";

    // The tables
    TITLE = "Bridge arch", "Brückenbogen";
    VERTICAL = "vertical", "lotrecht";
    LONGITUDINAL = "longitudinal", "längs";
    TRANSVERSE = "transverse", "quer";
    CRACKED_TITLE =
        "Joints that open without tensile strength: the stress at the compressed edge, tension positive",
        "Klaffende Fugen ohne Zugfestigkeit: die Spannung am gedrückten Rand, Zug positiv";
    FORCE_LIES_OUTSIDE = "the force lies outside the joint", "die Kraft liegt außerhalb der Fuge";
    OF_THE_CASE = "", "";
    AT_PIER = "pier", "Pfeiler";
    AT_LOAD = "load", "Last";
    AT_EXTREME = "extreme", "Grenzwert";
    SUMMARY_TITLE =
        "Extreme edge stresses anywhere on the arch under all actions, tension positive",
        "Grenzwerte der Randspannungen im ganzen Bogen unter allen Einwirkungen, Zug positiv";
    ENVELOPE_TITLE =
        "Edge stresses, tension positive: dead load, with traffic (main), and with all actions",
        "Randspannungen, Zug positiv: ruhende Last, mit Verkehr (Hauptlast) und mit allen Einwirkungen";
    with_allowable(title, limits) = "{title}. Allowable: {limits}", "{title}. Zulässig: {limits}";
    PARTS_TITLE = "What makes up each extreme stress, tension positive", "Die Anteile jeder Grenzspannung, Zug positiv";
    CONSTANTS_TITLE =
        "The axis, the elastic centre, and the denominators N1 to N3 in powers of m",
        "Die Achse, der elastische Schwerpunkt und die Nenner N1 bis N3 in Potenzen von m";
    IN_ITS_PLANE = "in plane", "in der Ebene";
    GEOMETRY_TITLE = "The sections", "Die Querschnitte";
    WEIGHTS_TITLE =
        "Elastic weights for the sums of Gaber 1914, eqs. 9 and 25 (Listen 1 and 18)",
        "Elastische Gewichte für die Summen nach Gaber 1914, Gl. 9 und 25 (Listen 1 und 18)";
    for_unit_load(title, direction) = "{title}, for a {direction} unit load", "{title}, für die Last 1 ({direction})";
    INFLUENCE_TITLE = "Influence lines", "Einflusslinien";
    SECTIONS_TITLE =
        "Influence lines of the sections, with stresses positive in tension",
        "Einflusslinien der Schnitte, Zugspannungen positiv";
    SPRINGING_LINES_TITLE = "Intersection line and envelopes", "Kämpferdruckschnittlinie und Umhüllungslinien";
    HYPERBOLA_TITLE =
        "Reactions to a vertical unit load, exact and by the hyperbola shortcut",
        "Auflagerkräfte der lotrechten Last 1, genau und mit Hyperbeln genähert";
    WHOLE = "whole", "gesamt";
    NORMAL_FORCE = "normal force", "Normalkraft";
    SHEAR_FORCE = "shear force", "Querkraft";
    REACTIONS_TITLE =
        "Forces at the left (M1, A, H1) and right springing, and the drop of the crown",
        "Kräfte am linken (M1, A, H1) und rechten Kämpfer, und die Scheitelsenkung";
    FORCES_TITLE =
        "Section forces and edge stresses: N is positive in compression, stresses in tension",
        "Schnittgrößen und Randspannungen: N ist als Druck positiv, Spannungen als Zug";
    SHARES_TITLE =
        "The share of normal and shear force in the section forces; stresses are positive in tension",
        "Der Anteil von Normal- und Querkraft an den Schnittgrößen; Zugspannungen sind positiv";
    INFLUENCE_SHARES_TITLE =
        "The share of normal and shear force in the influence lines",
        "Der Anteil von Normal- und Querkraft an den Einflusslinien";
    moduli_title(mean, unit) =
        "Moments beside those for the constant mean modulus of {mean} {unit}",
        "Die Momente neben denen für den konstanten mittleren Modul von {mean} {unit}";
    WIND_TITLE =
        "Wind on the bridge, exact and by the simplified check; nu is positive in tension at the leeward face",
        "Wind auf die Brücke, genau und genähert; nu ist positiv als Zug an der windabgewandten Stirn";
    POWER_LAW_TITLE =
        "Dead load: the reactions by each law, and the gap that they leave under the power law",
        "Ruhende Last: die Auflagerkräfte nach jedem Gesetz, und der Spalt, den sie nach dem Potenzgesetz lassen";
    HOOKE = "Hooke", "Hooke";
    POWER_LAW = "power", "Potenz";
    POWER_STRESSES_TITLE =
        "Dead load: edge stresses of the same forces by Hooke's law and by the power law, tension positive",
        "Ruhende Last: Randspannungen derselben Kräfte nach Hooke und nach dem Potenzgesetz, Zug positiv";
}

pub(super) fn edge_name(edge: Edge) -> Phrase {
    edge.of([EXTRADOS, INTRADOS])
}

pub(super) fn direction_name(direction: LoadDirection) -> Phrase {
    match direction {
        LoadDirection::Vertical => VERTICAL,
        LoadDirection::Longitudinal => LONGITUDINAL,
        LoadDirection::Transverse => TRANSVERSE,
    }
}
