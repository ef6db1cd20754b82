//! The words on the overlay of digitised points, in English and German.

use crate::language::words;

words! {
    POINTS_TITLE = "Digitised points and true curves", "Abgegriffene Punkte und berechnete Kurven";
    DEVIATION = "deviation in %", "Abweichung in %";
    marks_key(tolerance) =
        "Rings lie within {tolerance} % of the axis height from their curve; dots do not.",
        "Ringe liegen höchstens {tolerance} % der Achsenhöhe neben ihrer Kurve, volle Punkte weiter.";
}
