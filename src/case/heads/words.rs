//! The words of which the names of columns are made, in English and German.

use crate::language::{Phrase, words};

words! {
    SECTION = "section", "Schnitt";
    AT = "at", "Stelle";
    ROTATION = "rotation", "Drehung";
    COMBINATION = "combination", "Kombination";
    LOAD = "load", "Last";
    MOVEMENT = "movement", "Verschiebung";
    UTILISATION = "utilisation", "Ausnutzung";
    GOVERNS = "governs", "maßgebend";
    BUCKLING_FACTOR = "buckling_factor", "Knicksicherheit";
    QUANTITY = "quantity", "Größe";
    VALUE = "value", "Wert";
    UNIT = "unit", "Einheit";
    WHERE = "where", "Ort";
    SOURCE = "source", "Quelle";
    PART = "part", "Teil";
    AS_SOLVED = "as solved", "wie gerechnet";
    ITEM = "item", "Gegenstand";
    FINDING = "finding", "Befund";
    KEY = "key", "Schlüssel";
    VARIANT = "variant", "Variante";
    REMARK = "remark", "Bemerkung";
    AREA = "area", "Fläche";
    VOLUME = "volume", "Inhalt";
    WATER = "water", "Wasser";
    AIR = "air", "Luft";
    CROWN = "crown", "Scheitel";
    SPRINGING = "springing", "Kämpfer";
    ELEVATION = "elevation", "Höhe";
    RING = "ring", "Lamelle";
    CANTILEVER = "cantilever", "Kragträger";
    CHORD = "chord", "Sehne";
    COMPLETE = "complete", "Hauptberechnung";
    DEVIATION = "deviation", "Abweichung";
    FLANK = "flank", "Flanke";
    LENGTH = "length", "Länge";
    AZIMUTH = "azimuth", "Azimut";
    DIP = "dip", "Neigung";
    POINT = "point", "Punkt";
    SIDE = "side", "Seite";
    EDGE = "edge", "Rand";
    PLACE = "place", "Ort";
    EXTREME = "extreme", "Grenzwert";
    CASE = "case", "Lastfall";
    DEAD = "dead", "ruhend";
    LIVE = "live", "Verkehr";
    MAIN = "main", "Hauptlast";
    TEMPERATURE = "temperature", "Temperatur";
    GRADIENT = "gradient", "Gefälle";
    SETTLEMENT = "settlement", "Setzung";
    SHRINKAGE = "shrinkage", "Schwinden";
    CREEP = "creep", "Kriechen";
    TRAIN = "train", "Lastzug";
    BRAKING = "braking", "Bremsen";
    WIND = "wind", "Wind";
    TOTAL = "total", "gesamt";
    SIMPLIFIED = "simplified", "genähert";
    FRONT = "front", "Spitze";
    HEADING = "heading", "Richtung";
    OPPOSITE = "opposite", "gegenüber";
    CRACKED = "cracked", "gerissen";
    WITH = "with", "mit";
    OPEN = "open", "Klaffung";
    SPAN = "span", "Spannweite";
    RISE = "rise", "Pfeilhöhe";
    CENTRE = "centre", "Schwerpunkt";
    DEPTH = "depth", "Stärke";
    WIDTH = "width", "Breite";
    SEGMENT = "segment", "Teilstück";
    OVER = "over", "durch";
    LEFT = "left", "links";
    RIGHT = "right", "rechts";
    EXTRADOS = "extrados", "oben";
    INTRADOS = "intrados", "unten";
    DEFLECTION = "deflection", "Durchbiegung";
    INTERSECTION = "intersection", "Schnittpunkt";
    INTERCEPT = "intercept", "Abschnitt";
    HYPERBOLA = "hyperbola", "Hyperbel";
    ECCENTRICITY = "eccentricity", "Ausmitte";
    CONSTANT = "constant", "konstant";
    CHANGE = "change", "Änderung";
    BEAM = "beam", "Balken";
    LAW = "law", "Gesetz";
    GAP = "gap", "Spalt";
    HEIGHT = "height", "Höhe";
    POWER = "power", "Potenz";
    VERTICAL = "vertical", "lotrecht";
    LONGITUDINAL = "longitudinal", "längs";
    SHARE = "share", "Anteil";
    WEIGHT = "weight", "Gewicht";
    MEMBER = "member", "Stab";
    FACTORED = "factored", "vervielfacht";
    SLENDERNESS = "slenderness", "Schlankheit";
    SAFETY = "safety", "Sicherheit";
}

#[rustfmt::skip]
pub(super) const ALL: &[Phrase] = &[
    SECTION, AT, ROTATION, COMBINATION, LOAD, MOVEMENT, UTILISATION, GOVERNS, BUCKLING_FACTOR, QUANTITY, VALUE, UNIT,
    WHERE, SOURCE, PART, AS_SOLVED, ITEM, FINDING, KEY, VARIANT, REMARK, AREA, VOLUME, WATER, AIR, CROWN, SPRINGING,
    ELEVATION, RING, CANTILEVER, CHORD, COMPLETE, DEVIATION, FLANK, LENGTH, AZIMUTH, DIP, POINT, SIDE, EDGE, PLACE,
    EXTREME, CASE, DEAD, LIVE, MAIN, TEMPERATURE, GRADIENT, SETTLEMENT, SHRINKAGE, CREEP, TRAIN, BRAKING, WIND, TOTAL,
    SIMPLIFIED, FRONT, HEADING, OPPOSITE, CRACKED, WITH, OPEN, SPAN, RISE, CENTRE, DEPTH, WIDTH, SEGMENT, OVER, LEFT,
    RIGHT, EXTRADOS, INTRADOS, DEFLECTION, INTERSECTION, INTERCEPT, HYPERBOLA, ECCENTRICITY, CONSTANT, CHANGE, BEAM,
    LAW, GAP, HEIGHT, POWER, VERTICAL, LONGITUDINAL, SHARE, WEIGHT, MEMBER, FACTORED, SLENDERNESS, SAFETY,
];
