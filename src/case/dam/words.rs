//! The words of a dam, in English and German.

use crate::language::words;

words! {
    WATER_SIDE = "water", "Wasserseite";
    WATER_PRESSURE = "water", "Wasser";
    LAYOUT_SUBJECT = "Layout and main figures", "Form und Hauptwerte";
    LAYOUT_SIGNS =
        "Compression and upstream movement are positive.", "Druck und Verschiebung flussaufwärts sind positiv.";
    RINGS_IN_PLAN = "The rings in plan, with their elevations", "Die Lamellen im Grundriss, mit ihren Höhen";
    SECTION_AT_CROWN = "The section at the crown", "Der Schnitt im Scheitel";
    ELEVATION = "elevation", "Höhe";
    CHORD = "chord", "Sehne";
    AREA = "area", "Fläche";
    UTILISATION = "utilisation", "Ausnutzung";
    VOLUME = "volume", "Inhalt";
    LARGEST_MOVEMENT = "largest movement", "größte Verschiebung";
    LARGEST_STRESS = "largest stress", "größte Spannung";
    SMALLEST_STRESS = "smallest stress", "kleinste Spannung";
    CROWN_METHOD =
        "Single-section radial adjustment after Kettner 1959, section 1.2.1: a preliminary analysis, without \
         twist and tangential shear.",
        "Einschnittiger Radialausgleich nach Kettner 1959, Abschnitt 1.2.1: eine Vorberechnung ohne Drillung und \
         Tangentialschub.";
    SPLIT_SUBJECT =
        "Load split, movement and stresses over the elevation in m",
        "Lastaufteilung, Verschiebung und Spannungen über der Höhe in m";
    SPLIT_SIGNS =
        "Positive: compression, a moment that compresses the water face, movement upstream. The concrete's weight \
         is in the cantilever's stresses, not in the movement. W water face, L air face; S crown, K springing.",
        "Positiv: Druck, ein Moment mit Druck an der Wasserseite, Verschiebung flussaufwärts. Das Eigengewicht \
         ist in den Spannungen des Kragträgers enthalten, nicht in der Verschiebung. W Wasser-, L Luftseite; S \
         Scheitel, K Kämpfer.";
    RINGS = "rings", "Lamellen";
    LOAD_SPLIT = "Load split", "Lastaufteilung";
    MOVEMENT = "Movement", "Verschiebung";
    CANTILEVER_MOMENT = "Cantilever M", "Kragträger M";
    CANTILEVER = "Cantilever", "Kragträger";
    RINGS_AT_CROWN = "Rings at S", "Lamellen in S";
    RINGS_AT_SPRINGING = "Rings at K", "Lamellen in K";
    TENSION_AND_OPEN_JOINTS = "tension and open joints", "Zug und klaffende Fugen";
    BUCKLING = "buckling", "Beulen";
    BETWEEN_LEVELS =
        "the dam between its levels, away from the crown", "die Mauer zwischen den Lamellen, abseits des Scheitels";
    FURTHER_LOADS = "uplift, silt, ice and earthquakes", "Auftrieb, Verlandung, Eis und Erdbeben";
    SHEAR_SLIDING_AND_ROCK = "shear, sliding and the rock", "Schub, Gleiten und der Fels";
    LEFT_SPRINGING = "left springing", "Kämpfer links";
    LEFT_QUARTER = "left quarter", "Viertel links";
    CROWN = "crown", "Scheitel";
    RIGHT_QUARTER = "right quarter", "Viertel rechts";
    RIGHT_SPRINGING = "right springing", "Kämpfer rechts";
    NONE = "none", "keines";
    ON_RIGID_ROCK = "on rigid rock", "auf starrem Fels";
    WATER = "Water", "Wasser";
    RADIAL_SIDES = "radial sides", "radiale Seiten";
    PARALLEL_SIDES = "parallel sides", "parallele Seiten";
    ring_at(elevation) = "ring at {elevation} m", "Lamelle auf {elevation} m";
    cantilever_at(elevation) = "cantilever at {elevation} m", "Kragträger auf {elevation} m";
    water_at(elevation, name, weight) = "at {elevation} m{name}, {weight}", "auf {elevation} m{name}, {weight}";
    foot(turning, sliding) =
        "foot with μ·k_{{1}} = {turning}, μ·k_{{3}} = {sliding}",
        "Fuß mit μ·k_{{1}} = {turning}, μ·k_{{3}} = {sliding}";
    under_worst(name) = ", worst combination: “{name}”", ", maßgebend: “{name}”";
}
