//! The words of a nomogram, in English and German.

use crate::language::words;

words! {
    RESULT = "result", "Ergebnis";

    // How to read it
    through_scales(first, second, result) =
        "Lay a straightedge through {first} and {second}, and read {result}.",
        "Lineal an {first} und {second} anlegen, {result} ablesen.";
    through_net(first, second, third, result) =
        "Lay a straightedge through the crossing of {first} and {second} and through {third}, and read {result}.",
        "Lineal an den Schnitt von {first} und {second} und an {third} anlegen, {result} ablesen.";
    through_twin_nets(first, second, third, result) =
        "Lay a straightedge through the crossing of {first} and {second} in both nets, and read {result} where it \
         cuts {third}.",
        "Lineal in beiden Netzen an den Schnitt von {first} und {second} anlegen, {result} bei {third} ablesen.";
    in_steps(steps) = "Lay a straightedge: {steps}.", "Lineal anlegen: {steps}.";

    // How it was constructed
    PARALLEL = "Exact construction: three parallel scales.", "Exakte Konstruktion: drei parallele Leitern.";
    SLANTING = "Exact construction: an N chart.", "Exakte Konstruktion: N-Tafel.";
    ONE_CURVE = "Exact construction: one curved scale.", "Exakte Konstruktion: eine krumme Leiter.";
    STRAIGHT_INPUTS =
        "Exact construction: two straight scales and that of the result.",
        "Exakte Konstruktion: zwei gerade Leitern und die des Ergebnisses.";
    STRAIGHT_RESULT = "Exact construction: two curved scales.", "Exakte Konstruktion: zwei krumme Leitern.";
    FITTED_SCALES = "Scales fitted by least squares.", "Leitern nach kleinsten Quadraten angepasst.";
    GREATER_CUT =
        "Of two cuts, take the greater.  Exact construction.",
        "Von zwei Schnitten gilt der größere.  Exakte Konstruktion.";
    LESSER_CUT =
        "Of two cuts, take the lesser.  Exact construction.",
        "Von zwei Schnitten gilt der kleinere.  Exakte Konstruktion.";
    EXACT = "Exact construction.", "Exakte Konstruktion.";
    FITTED = "Fitted by least squares.", "Nach kleinsten Quadraten angepasst.";

    // Its example and its accuracy
    example(given, result) = "Example, dashed: {given}  →  {result}.", "Beispiel, gestrichelt: {given}  →  {result}.";
    fineness(length, worth) =
        "On the result scale, {length} mm is worth up to {worth}.",
        "Auf der Ergebnisleiter sind {length} mm bis zu {worth}.";
    alignment_error(size, readings) =
        "Alignment error: {size} mm, the largest of {readings} readings along the result scale.",
        "Fluchtfehler: {size} mm, der größte von {readings} Ablesungen längs der Ergebnisleiter.";
    above(tolerance) = "This is above {tolerance} mm.", "Das ist mehr als {tolerance} mm.";
    flat_cuts(angle, percent) =
        "Cuts under {angle}° ({percent} %) cannot be read.",
        "Schnitte unter {angle}° ({percent} %) sind nicht ablesbar.";
    between_curves(size) =
        "Interpolating evenly between curves adds up to {size} mm.",
        "Lineares Einschalten zwischen den Kurven: bis zu {size} mm mehr.";
}
