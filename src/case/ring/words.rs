//! The words of a ring, in English and German.

use crate::language::words;

words! {
    WATER_FACE = "water face", "Wasserseite";
    AIR_FACE = "air face", "Luftseite";
    WATER_SIDE = "water", "Wasserseite";
    AIR_SIDE = "air", "Luftseite";
    WATER_FACE_AS_AXIS = "Water face", "Wasserseite";
    WATER_LOAD = "water", "Wasserdruck";
    RADIAL_LOAD = "radial", "Radiallast";
    TANGENTIAL_LOAD = "tangential", "Tangentiallast";
    TWISTING_LOAD = "twisting", "drehende Last";
    HEAT = "heat", "Temperaturänderung";
    GRADIENT = "gradient", "Temperaturgefälle";
    ON_THE_AXIS = "on the axis", "an der Achse";
    ON_THE_AIR_FACE = "on the air face", "an der Luftseite";
    LOADS = "Loads", "Lasten";
    APPROXIMATION = "Approximation", "Näherung";
    THICKNESS = "Thickness", "Stärke";
    ABUTMENT = "Abutment", "Widerlager";
    CONCRETE = "Concrete", "Beton";
    THEN = ", then ", ", dann ";
    ELLIPSE = "ellipse", "Ellipse";
    PARABOLA = "parabola", "Parabel";
    TWO_CIRCLES = "two circles", "zwei Kreise";
    TABLE = "table", "Tabelle";
    RIGID = "rigid", "starr";
    AXIS = "Axis", "Achse";
    FILLET_APPROXIMATION =
        "a fillet is taken as a bar whose sections keep their direction and have linear stresses, so the peak of \
         stress in a tight curve is not shown",
        "eine Kämpferverstärkung gilt als Stab mit unverdrehten Querschnitten und linearen Spannungen, die \
         Spannungsspitze in einer engen Ausrundung fehlt also";
    BUREAU_APPROXIMATION =
        "the Bureau's layout on the water face is an approximation where the thickness varies: moments can differ \
         by several per cent from those of a bar on the true centre line",
        "der Ansatz des Bureau an der Wasserseite ist bei veränderlicher Stärke eine Näherung: die Momente können \
         um mehrere Prozent von denen eines Stabes auf der wahren Achse abweichen";
    RING_FOOT =
        "A ring 1 m high, after Kettner 1959, eqs. 1–17; S crown, K springing. Positive (light): compression, a \
         moment that compresses the water face, movement upstream and to the right. Q is dM/ds toward the \
         springing. Extremes are bold.",
        "Bogenlamelle von 1 m Höhe, nach Kettner 1959, Gl. 1–17; S Scheitel, K Kämpfer. Positiv (hell): Druck, \
         ein Moment mit Druck an der Wasserseite, Verschiebung flussaufwärts und nach rechts. Q ist dM/ds zum \
         Kämpfer hin. Größtwerte fett.";
    STRESS_AT_WATER_FACE = "Stress at the water face σ_{W}", "Randspannung an der Wasserseite σ_{W}";
    STRESS_AT_AIR_FACE = "Stress at the air face σ_{L}", "Randspannung an der Luftseite σ_{L}";
    MOMENT = "Moment M", "Moment M";
    NORMAL_FORCE = "Thrust N", "Normalkraft N";
    SHEAR = "Shear Q", "Querkraft Q";
    RADIAL_MOVEMENT = "Radial movement", "Radialverschiebung";
    TANGENTIAL_MOVEMENT = "Tangential movement", "Tangentialverschiebung";
    LINE_OF_THRUST = "line of thrust", "Stützlinie";
    AXIS_IN_LEGEND = "axis", "Achse";
    MIDDLE_THIRD = "middle third", "Kern";
    TEMPERATURE = "temperature", "Temperatur";
    LOADS_APART = "the loads unless all act together", "die Lasten, wenn nicht alle zugleich wirken";
    WHAT_APPROXIMATION_LEAVES_OUT = "what the approximation leaves out", "was die Näherung auslässt";
    PEAK_OF_THICK_RING = "the peak of stress at the air face of a thick ring", "die Spannungsspitze des dicken Bogens";
    SHEAR_AND_SLIDING = "shear and sliding", "Schub und Gleiten";
    ROCK = "the rock", "der Fels";
    CROWN = "crown", "Scheitel";
    IN_PLANE = "in the plane of the ring", "in der Bogenebene";
    load_at(size, place) = "{size} at {place}", "{size} bei {place}";
    by_equation(number) = "by eq. {number}", "nach Gl. {number}";
    triangle(corners) = "triangle {corners}", "Dreieck {corners}";
    roof(corners) = "roof {corners}", "Dach {corners}";
    uniform(corners) = "uniform {corners}", "gleichförmig {corners}";
    the_load(name) = "the load “{name}”", "die Last “{name}”";
    springing(side) = "{side} springing", "Kämpfer {side}";
    expansion(size) = ", α_{{t}} = {size} per K", ", α_{{t}} = {size} je K";
    straight(length) = "{length} m straight", "{length} m gerade";
    arc(radius, angle) = "r = {radius} m over {angle}°", "r = {radius} m über {angle}°";
    steps(counts) = ", steps: {counts}", ", Abschnitte: {counts}";
    fillet(radius, start, percent) =
        ", fillet of r = {radius} m from {start}, {percent} % wider",
        ", Verstärkung mit r = {radius} m ab {start}, {percent} % breiter";
    combination(name, sum) = "Combination “{name}”: {sum}", "Lastkombination “{name}”: {sum}";
    envelope_of(names, worst) =
        "Envelope of the combinations {names}. The line of thrust is that of the worst, {worst}.",
        "Grenzlinien der Lastkombinationen {names}. Die Stützlinie ist die der ungünstigsten, {worst}.";

    // The tables
    TITLE = "Arch ring", "Bogenlamelle";
    thickness_at(size, place) = "{size} m at {place}", "{size} m bei {place}";
    thickness_table(side) = "Thickness table, {side}", "Stärkentabelle, {side}";
    SECTIONS_TITLE =
        "Sections of a ring 1 m high (compression and upstream movement are positive)",
        "Schnitte einer Lamelle von 1 m Höhe (Druck und Verschiebung flussaufwärts sind positiv)";
    LOADS_TITLE = "Each load alone, compression positive", "Jede Last allein, Druck positiv";
    SUMMARY_TITLE = "The whole ring, compression positive", "Die ganze Lamelle, Druck positiv";
    CHORD = "chord", "Sehne";
    BETWEEN_SPRINGINGS = "between the springings' centres", "zwischen den Mitten der Kämpfer";
    AREA_IN_PLAN = "area in plan", "Grundrissfläche";
    CENTRE_X = "elastic centre x", "elastischer Schwerpunkt x";
    CENTRE_Y = "elastic centre y", "elastischer Schwerpunkt y";
    TO_THE_RIGHT = "from the crown, positive to the right", "vom Scheitel, nach rechts positiv";
    UPSTREAM = "from the crown, positive upstream", "vom Scheitel, flussaufwärts positiv";
    THRUST_LINE_TITLE = "The line of thrust", "Die Stützlinie";
}
