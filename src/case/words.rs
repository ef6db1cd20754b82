//! The words that all kinds of case share, in English and German.

use crate::arch::Side;
use crate::language::{Phrase, words};
use crate::numeric::digits::{rounded, tidy};

words! {
    COMPRESSION = "compression", "Druck";
    TENSION = "tension", "Zug";
    IN_OPEN_JOINT = "compression in the open joint", "Druck in der klaffenden Fuge";
    LEFT = "left", "links";
    RIGHT = "right", "rechts";
    UTILISATION = "Utilisation", "Ausnutzung";
    NO_VERDICT = "none, since no allowable stresses are given", "keines, da zulässige Spannungen fehlen";
    SIDE_BY_SIDE = "Variants side by side", "Varianten im Vergleich";
    LIMITS = "Allowable", "Zulässig";
    SHAPES_SUBJECT =
        "The shapes to one scale, with the edge stresses", "Die Formen in einem Maßstab, mit den Randspannungen";
    SHAPES_SOURCE = "After Kettner 1959, Abb. 14 and Tabelle 7. ", "Nach Kettner 1959, Abb. 14 und Tabelle 7. ";
    TENSION_IS_POSITIVE = "Tension is positive.", "Zug ist positiv.";
    COMPRESSION_IS_POSITIVE = "Compression is positive.", "Druck ist positiv.";
    CROWN_WATER_FACE = "Crown, water face σ_{W}", "Scheitel, Wasserseite σ_{W}";
    CROWN_AIR_FACE = "Crown, air face σ_{L}", "Scheitel, Luftseite σ_{L}";
    SPRINGING_WATER_FACE = "Springing, water face σ_{W}", "Kämpfer, Wasserseite σ_{W}";
    SPRINGING_AIR_FACE = "Springing, air face σ_{L}", "Kämpfer, Luftseite σ_{L}";
    LARGEST_STRESS = "Largest stress", "Größte Spannung";
    SMALLEST_STRESS = "Smallest stress", "Kleinste Spannung";
    VOLUME = "Volume", "Inhalt";
    AREA = "Area", "Fläche";
    MOVEMENT_OF_CROWN = "Movement of the crown", "Scheitelverschiebung";
    LOAD_AT_X = "load at x from the left springing [m]", "Last bei x vom linken Kämpfer [m]";
    SECTION_AT_X = "section at x from the left springing [m]", "Schnitt bei x vom linken Kämpfer [m]";
    ELASTIC_CENTRE = "elastic centre", "elastischer Schwerpunkt";
    BUCKLING_FACTOR = "buckling factor", "Knicksicherheit";
    SIDEWAYS_BUCKLING_FACTOR = "sideways buckling factor", "Kippsicherheit";
    SAFETY_AGAINST_BUCKLING = "safety against buckling", "Knicksicherheit";
    CRACKED = "cracked", "gerissen";
    FORCE_OUTSIDE_JOINT =
        "a force outside the joint, where `allowable` states no tension",
        "Kraft außerhalb der Fuge, ohne zulässigen Zug";
    JOINT_OF_UNKNOWN_SHAPE =
        "an open joint, which needs a solid section or `allowable.tension`",
        "klaffende Fuge, die einen Vollquerschnitt oder `allowable.tension` verlangt";
    WHAT_WARNINGS_DOUBT = "what the warnings doubt", "was die Warnungen bezweifeln";
    LOST_STIFFNESS = "the stiffness that open joints lose", "der Steifigkeitsverlust klaffender Fugen";
    NO_MEMBER_IS_COMPRESSED = "no member is compressed", "kein Stab ist gedrückt";
    PASS = "pass", "erfüllt";
    FAIL = "fail", "nicht erfüllt";
    STRESSES = "the stresses", "die Spannungen";
    stressed(name, size, unit, limit, place) =
        "{name} {size} {unit} ({limit} allowed): {place}", "{name} {size} {unit} ({limit} zulässig): {place}";
    buckles(name, factor, least, place) =
        "{name} {factor} ({least} required): {place}", "{name} {factor} ({least} erforderlich): {place}";
    verdict(outcome) = "Verdict: {outcome}.", "Ergebnis: {outcome}.";
    verdict_on(outcome, utilisation, cause) =
        "Verdict: {outcome}. Utilisation {utilisation}. Governs: {cause}.",
        "Ergebnis: {outcome}. Ausnutzung {utilisation}. Maßgebend: {cause}.";
    not_checked(gaps) = "Not checked: {gaps}.", "Nicht geprüft: {gaps}.";
    under(what, combination) = "{what} under “{combination}”", "{what} unter “{combination}”";
    allowable(limit) = "allowable {limit}", "zulässig {limit}";
    warning(doubt) = "Warning: {doubt}", "Warnung: {doubt}";
    of_level(number, doubt) = "level {number}: {doubt}", "Lamelle {number}: {doubt}";
    far_from_usual(key, given, unit, usual) =
        "`{key}` is taken as {given} {unit}, far from the usual {usual} {unit}.",
        "`{key}` gilt als {given} {unit}, weit entfernt von den üblichen {usual} {unit}.";
    in_another_unit(key, given, unit, other, meant) =
        "`{key}` is taken as {given} {unit}, which is unlikely. If it is in {other}, give {meant}.",
        "`{key}` gilt als {given} {unit}; das ist unwahrscheinlich. Ist es in {other}, so gilt {meant}.";
    in_radians(key, given, meant) =
        "`{key}` is taken as {given} degrees, which is unlikely. If it is in radians, give {meant}.",
        "`{key}` gilt als {given} Grad; das ist unwahrscheinlich. Ist es Bogenmaß, so gilt {meant}.";
    moves_too_far(movement, bound) =
        "the arch moves by {movement} m, too far for this theory, which holds up to about {bound} m",
        "der Bogen verschiebt sich um {movement} m; diese Theorie gilt nur bis etwa {bound} m";
    strains_too_much(percent) =
        "the strain reaches {percent} %, too much for an elastic theory",
        "die Dehnung erreicht {percent} %, zu viel für eine elastische Theorie";
    check_the_units(finding) =
        "{finding}. Check the units of moduli, sizes and loads.",
        "{finding}. Einheiten der Moduln, Maße und Lasten prüfen.";
    second_order(name, factor, percent) =
        "the {name} is only {factor}, so the moments may be {percent} % above those of this theory.",
        "{name} nur {factor}; die Momente können um {percent} % über denen dieser Theorie liegen.";
    variants_deform(some, all) =
        "{some} of {all} variants deform too much for this theory.",
        "{some} von {all} Varianten verformen sich zu stark für diese Theorie.";
    without_result(count) = "Variants without a result: {count}", "Varianten ohne Ergebnis: {count}";
    variants_over(key) = "Variants over {key}", "Varianten über {key}";
    sized(key) = "Sized {key}", "Bemessen: {key}";

    // The tables
    PER = "per ", "je ";
    combination(name) = "Combination {name}", "Kombination {name}";
    with_limits(sum, limits) = "{sum}; allowable: {limits}", "{sum}; zulässig: {limits}";
    NO_LOAD = "no load", "keine Last";
    EXTREMES_AT_CROWN =
        "The extreme stresses and the crown's movement under each combination, compression positive",
        "Die Grenzspannungen und die Scheitelverschiebung jeder Kombination, Druck positiv";
    ENVELOPE =
        "The least and the greatest of all combinations, compression positive",
        "Die Grenzwerte aller Kombinationen, Druck positiv";
    UNITS = "units", "Einheiten";
    units(force, stress) = "{force}, m and {stress}", "{force}, m und {stress}";
    warning_line(doubt) = "warning: {doubt}", "Warnung: {doubt}";
    UTILISATION_ROW = "utilisation", "Ausnutzung";
    THE_CASE = "The case", "Die Eingabe";
    SIZED = "Sized to meet the allowable stresses", "Bemessen auf die zulässigen Spannungen";
    remarked(place, remark) = "{place} ({remark})", "{place} ({remark})";
    NEVER_BUCKLES = "no factor on the loads buckles it", "knickt unter keinem Vielfachen der Lasten";
    LARGEST_STRESS_ROW = "largest stress", "größte Spannung";
    SMALLEST_STRESS_ROW = "smallest stress", "kleinste Spannung";
    VERDICT = "Verdict", "Ergebnis";
    VERDICT_ROW = "verdict", "Ergebnis";
    GOVERNS = "governs", "maßgebend";
    NOT_CHECKED = "not checked", "nicht geprüft";
    GENERAL = "general", "allgemein";
    RIGID = "rigid", "starr";
    NONE = "none", "keine";
    variants_title(sense) = "Variants, with {sense} positive", "Varianten, {sense} positiv";
    refused(message) = "{message}", "ohne Ergebnis; Meldung: {message}";
    EACH_SIZED = "Each variant, sized", "Jede Variante, bemessen";
    none_smaller(message) =
        "a smaller value is impossible: {message}", "ein kleinerer Wert ist unmöglich; Meldung: {message}";
    LEAST_OF_RANGE = "the least value of the range", "der kleinste Wert des Bereichs";
}

pub(super) fn unit_name(unit: &str) -> Phrase {
    Phrase::from_fn(|language| unit.replace(&*PER.english, PER.get(language)))
}

pub(super) fn side_name(side: Side) -> Phrase {
    side.pick(LEFT, RIGHT)
}

/// A number with the decimal mark of each language.
pub(super) fn decimal(value: f64) -> Phrase {
    let plain = tidy(value);
    Phrase::from_fn(|language| language.decimal_marks(&plain))
}

/// The same with four digits, for a reader.
pub(super) fn figure(value: f64) -> Phrase {
    if value.is_finite() { decimal(rounded(value, 4) + 0.0) } else { Phrase::same("∞") }
}

pub(super) fn joined(parts: impl IntoIterator<Item = Phrase>, separator: &str) -> Phrase {
    let parts = Vec::from_iter(parts);
    Phrase::from_fn(|language| parts.iter().map(|part| part.get(language)).collect::<Vec<_>>().join(separator))
}
