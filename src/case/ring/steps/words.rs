//! The words of the hand calculation of a ring, in English and German.

use crate::language::words;

words! {
    step(number, subject, title) = "Step {number}: {subject}{title}", "Schritt {number}: {subject}{title}";
    eq(number) = "eq. {number}", "Gl. {number}";
    eqs(numbers) = "eqs. {numbers}", "Gl. {numbers}";
    tafel(number, equation) = "Tafel {number}, {equation}", "Tafel {number}, {equation}";
    AT_WATER_FACE = "N/d + 6M/d², water face", "N/d + 6M/d², Wasserseite";
    AT_AIR_FACE = "N/d − 6M/d², air face", "N/d − 6M/d², Luftseite";
    with_sign(rule) = "{rule}; compression positive", "{rule}; Druck positiv";
    CORRECTED_EQUATION = "eq. 136, corrected", "Gl. 136, berichtigt";
    ELLIPTIC_RING = "the elliptic ring", "der elliptische Bogen";
    of_circle(name, equation) = "circle.{name}, eq. {equation}", "circle.{name}, Gl. {equation}";
    half_as_cantilever(side) =
        "the {side} half as a cantilever, under all loads", "die Hälfte {side} als Kragträger, unter allen Lasten";
    EQUATIONS_OF_ELASTICITY =
        "the equations of elasticity, and the crown", "die Elastizitätsgleichungen und der Scheitel";
    SPRINGINGS = "the springings", "die Kämpfer";
    SECTION_ON_STEPS = "section 3.1.2.4", "Abschnitt 3.1.2.4";
    thickness_of_step(number) = "d_A of step {number}", "d_A von Abschnitt {number}";
    beyond_tafeln(equation, first, last) =
        "eq. {equation} (beyond Tafeln {first}–{last})", "Gl. {equation} (außerhalb der Tafeln {first}–{last})";
    between_tafeln(below, above, equation) =
        "between Tafeln {below} and {above}, eq. {equation}", "zwischen den Tafeln {below} und {above}, Gl. {equation}";
    approximated(load) = "{load}, approximated by eq. 63", "{load}, genähert nach Gl. 63";
    BY_THE_TAFELN = "the ring, by the Tafeln", "der Bogen, nach den Tafeln";
    FROM_BENDING = "E·δ₂₂ from bending", "E·δ₂₂ aus Biegung";
    FROM_FORCES = "E·δ₂₂ from N and Q", "E·δ₂₂ aus N und Q";
    FROM_ROCK = "E·δ₂₂ from the rock", "E·δ₂₂ aus dem Fels";
    ADDED_AT_CROWN = "added at the crown", "im Scheitel hinzugefügt";
}
