//! The words on the worksheet that interpolates, in English and German.

use crate::language::words;

words! {
    HELP =
        "Type into the shaded cells. The result is interpolated linearly in the table below.",
        "Werte in die farbigen Zellen eingeben. Das Ergebnis wird in der Tafel darunter linear interpoliert.";
    POLES = "poles", "Pole";
    INPUT = "input", "Eingabe";
    FROM = "from", "von";
    TO = "to", "bis";
    PLACE_BEFORE = "place before", "Stelle davor";
    PLACE_AFTER = "place after", "Stelle danach";
    SHARE = "share", "Anteil";
    RESULT = "result", "Ergebnis";
    LARGEST_ERROR = "largest error", "größter Fehler";
    two_way_caption(function, parameter) = "{function};  columns: {parameter}", "{function};  Spalten: {parameter}";

    // What stands in place of a result
    NO_NUMBER = "type a number", "Zahl eingeben";
    OUTSIDE = "outside the table", "außerhalb der Tafel";
    AT_POLE = "a pole lies here", "hier liegt ein Pol";
    NO_VALUE = "no value here", "hier kein Wert";
}
