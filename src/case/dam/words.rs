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
        "Positive: compression, a moment that compresses the water face, movement upstream. A weight on the \
         cantilevers is in their stresses, not in the movement. W water face, L air face; S crown, K springing.",
        "Positiv: Druck, ein Moment mit Druck an der Wasserseite, Verschiebung flussaufwärts. Eigengewicht auf \
         den Kragträgern ist in deren Spannungen enthalten, nicht in der Verschiebung. W Wasser-, L Luftseite; S \
         Scheitel, K Kämpfer.";
    RINGS = "rings", "Lamellen";
    LOAD_SPLIT = "Load split", "Lastaufteilung";
    MOVEMENT = "Movement", "Verschiebung";
    CANTILEVER_MOMENT = "Cantilever M", "Kragträger M";
    CANTILEVER = "Cantilever", "Kragträger";
    RINGS_AT_CROWN = "Rings at S", "Lamellen in S";
    RINGS_AT_SPRINGING = "Rings at K", "Lamellen in K";
    TENSION_AND_OPEN_JOINTS = "tension and open joints", "Zug und klaffende Fugen";
    SHEAR_SLIDING_AND_ROCK = "shear, sliding and the rock", "Schub, Gleiten und der Fels";
    LEFT_SPRINGING = "left springing", "Kämpfer links";
    CROWN = "crown", "Scheitel";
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

    at_place(place) = "place {place}", "Stelle {place}";
    on_face(elevation, place, face) = "at {elevation} m, {place}, {face}", "auf {elevation} m, {place}, {face}";
    as_mean(place) = "{place}, mean over one thickness at a corner of the contact",
        "{place}, Mittel über eine Stärke an einer Ecke der Aufstandsfläche";
    on_dam(elevation, place) = "at {elevation} m, {place}", "auf {elevation} m, {place}";
    WHOLE_DAM = "the whole dam", "die ganze Mauer";
    shaken_downstream(place) = "{place}, inertia downstream", "{place}, Trägheit flussabwärts";
    shaken_upstream(place) = "{place}, inertia upstream", "{place}, Trägheit flussaufwärts";
    UNFAITHFUL = "the shape, the rock or the temperatures change more abruptly than the mesh can follow, so the stresses may be far out.",
        "Form, Fels oder Temperaturen wechseln schroffer, als das Netz folgen kann; die Spannungen können weit abweichen.";
    off_the_rock(elevation, gap) = "at elevation {elevation} the dam ends {gap} m short of the rock; add a level there.",
        "auf Höhe {elevation} endet die Mauer {gap} m vor dem Fels; dort fehlt eine Lamelle.";
    above_the_rock(gap) = "the foot lies up to {gap} m above the floor of the valley; lower the last level.",
        "der Fuß liegt bis zu {gap} m über der Talsohle; die unterste Lamelle muss tiefer liegen.";
    rough_method(stress, movement) = "the crown method misses the complete one by up to {stress} % of the greatest stress and {movement} % of the greatest movement. The verdict is that of the complete method.",
        "der Radialausgleich weicht von der Hauptberechnung um bis zu {stress} % der größten Spannung und {movement} % der größten Verschiebung ab. Das Ergebnis ist das der Hauptberechnung.";

    CRACKING = "cracking, and joints that open", "Risse und klaffende Fugen";
    DYNAMICS = "the dam's own vibration in an earthquake", "die Eigenschwingung der Mauer im Erdbeben";
    WEIGHT = "its own weight", "Eigengewicht";
    TEMPERATURE = "temperature", "Temperatur";
    SILT = "silt", "Verlandung";
    ICE = "ice", "Eis";
    UPLIFT = "uplift", "Auftrieb";
    EARTHQUAKES = "earthquakes", "Erdbeben";

    METHOD = "Method", "Verfahren";
    by_shell(poisson, weight) = "complete, ν = {poisson}{weight}", "Hauptberechnung, ν = {poisson}{weight}";
    by_crown(poisson, weight) = "crown; complete for the verdict, ν = {poisson}{weight}",
        "Radialausgleich; Hauptberechnung für das Ergebnis, ν = {poisson}{weight}";
    ON_CANTILEVERS = ", weight on the cantilevers", ", Eigengewicht auf den Kragträgern";
    ON_DAM = ", weight on the closed dam", ", Eigengewicht auf der geschlossenen Mauer";
    FURTHER_LOADS = "Further loads", "Weitere Lasten";
    tailwater(elevation) = "tailwater at {elevation} m", "Unterwasser auf {elevation} m";
    silt(elevation, weight, unit) = "silt at {elevation} m, γ = {weight} {unit}/m³", "Verlandung auf {elevation} m, γ = {weight} {unit}/m³";
    ice(force, unit) = "ice {force} {unit}/m", "Eis {force} {unit}/m";
    uplift(share) = "uplift {share}", "Auftrieb {share}";
    earthquake(share) = "earthquake {share} g", "Erdbeben {share} g";
    COMPLETE_METHOD = "Thick shell on Vogt's rock: the complete adjustment of Kettner 1959, section 1.2.",
        "Dicke Schale auf Vogtschem Fels: der vollständige Ausgleich nach Kettner 1959, Abschnitt 1.2.";

    WATER_FACE_SUBJECT = "The water face, unrolled and seen through the dam from downstream", "Die Wasserseite, abgewickelt und von der Luftseite her gesehen";
    AIR_FACE_SUBJECT = "The air face, unrolled and seen from downstream", "Die Luftseite, abgewickelt";
    FACE_SIGNS = "Compression and upstream movement are positive. Negative contours are dashed, zero is heavy, and tension is hatched. The ring marks the extreme; at a corner of the contact that is the mean over one thickness.",
        "Druck und Verschiebung flussaufwärts sind positiv. Negative Linien sind gestrichelt, die Nulllinie ist dick, Zug ist schraffiert. Der Kreis zeigt den Größtwert; an einer Ecke der Aufstandsfläche ist er das Mittel über eine Stärke.";
    greater_stress(unit, value) = "Greater principal stress [{unit}], at most {value}", "Größere Hauptspannung [{unit}], höchstens {value}";
    lesser_stress(unit, value) = "Lesser principal stress [{unit}], at least {value}", "Kleinere Hauptspannung [{unit}], mindestens {value}";
    radial_movement(value) = "Radial movement [mm], up to {value}", "Radiale Verschiebung [mm], bis {value}";
    DIRECTIONS = "Principal stresses", "Hauptspannungen";

    VALLEY = "The dam in its valley, seen from downstream, and its thrusts", "Die Mauer im Tal, von der Luftseite gesehen, und ihre Auflagerkräfte";
    VALLEY_SIGNS = "The forces act on the rock: x to the right, y upstream, z up. The dip is positive downward. The table “thrusts” has each level.",
        "Die Kräfte wirken auf den Fels: x nach rechts, y flussaufwärts, z nach oben. Die Neigung zählt nach unten positiv. Die Tabelle „thrusts“ enthält jede Lamelle.";
    SURVEYED = "surveyed rock", "vermessener Fels";
    CONTACT = "contact", "Aufstandsfläche";
    LEFT_FLANK = "left flank", "linke Flanke";
    RIGHT_FLANK = "right flank", "rechte Flanke";
    UNDER_FOOT = "foot", "Fuß";
    DIP = "dip", "Neigung";

    COMPARISON = "The combinations compared", "Die Lastfälle im Vergleich";
    COMPARISON_SIGNS = "The bars are the greatest tension and compression anywhere on both faces. The heavy strokes are their limits.",
        "Die Balken sind der größte Zug und Druck auf beiden Seiten. Die dicken Striche sind ihre Grenzen.";
    COMBINATION = "combination", "Lastfall";
    ITS_MOVEMENT = "movement", "Verschiebung";
    BUCKLING_FACTOR = "buckling factor", "Beulsicherheit";

    along_ring(ring) = "The {ring}, over its length from the crown in m", "Die {ring}, über der Länge vom Scheitel in m";
    RING_SIGNS = "Compression and upstream movement are positive. W water face, L air face.",
        "Druck und Verschiebung flussaufwärts sind positiv. W Wasser-, L Luftseite.";
    ring_stress(unit) = "Stress along the ring [{unit}]", "Spannung längs der Lamelle [{unit}]";
    cantilever_stress(unit) = "Stress square to the ring [{unit}]", "Spannung quer zur Lamelle [{unit}]";
    RING_MOVEMENT = "Radial movement [mm]", "Radiale Verschiebung [mm]";

    // The tables
    TITLE = "Arch dam", "Bogenstaumauer";
    at_elevation(elevation, mark, name) = "at {elevation} m{mark}{name}", "auf {elevation} m{mark}{name}";
    ANYWHERE = "anywhere", "in der ganzen Mauer";
    DEVIATION_TITLE =
        "Where the crown method lies furthest from the complete one, in % of the greatest value of each kind",
        "Wo der Radialausgleich am weitesten von der Hauptberechnung abweicht, in % des Größtwerts jeder Art";
    BY_CROWN_METHOD = "crown", "Radialausgleich";
    BUCKLING = "buckling", "Beulen";
    SMOOTH_COURSE = "the smooth course from the other levels", "der glatte Verlauf von den anderen Lamellen her";
    LEAST_THICKNESS = "the least thickness of the range", "die kleinste Stärke des Bereichs";
    LEFT_TOTAL = "left total", "links gesamt";
    RIGHT_TOTAL = "right total", "rechts gesamt";
    TOTAL = "total", "gesamt";
    LEVELS_TITLE =
        "The load split, the cantilever and the rings (compression and upstream movement are positive)",
        "Lastaufteilung, Kragträger und Lamellen (Druck und Verschiebung flussaufwärts sind positiv)";
    FACES_TITLE =
        "Both faces by the complete method (compression and upstream movement are positive)",
        "Beide Seiten nach der Hauptberechnung (Druck und Verschiebung flussaufwärts sind positiv)";
    THRUSTS_TITLE =
        "The forces on the rock (x to the right, y upstream, z up), and their moments about x = y = 0 at the foot",
        "Die Kräfte auf den Fels (x nach rechts, y flussaufwärts, z nach oben) und ihre Momente um x = y = 0 am Fuß";
    EXTREMES_TITLE =
        "The extreme stresses and the largest movement under each combination, compression positive",
        "Die Grenzspannungen und die größte Verschiebung jeder Kombination, Druck positiv";
    FROM_AREAS = "from the rings' areas in plan", "aus den Grundrissflächen der Lamellen";
    OF_LEVELS = "of the levels, at the crown", "der Lamellen, im Scheitel";
    OF_SMOOTH_BODY = "of the smooth body", "des glatten Körpers";
    SUMMARY_TITLE = "The whole dam, compression positive", "Die ganze Mauer, Druck positiv";
    HEIGHT = "height", "Höhe";
    RINGS_TITLE =
        "Each ring, with its extreme stresses anywhere, compression positive",
        "Jede Lamelle mit ihren Grenzspannungen, Druck positiv";
    level_at(elevation, water_face) =
        "elevation {elevation} m, water face at {water_face} m", "Höhe {elevation} m, Wasserseite bei {water_face} m";
    level(number) = "Level {number}", "Lamelle {number}";
    steps_of_level(number, ring) = "level {number}, {ring}: ", "Nr. {number}, {ring}: ";
    SUM_OF_MOVEMENTS = "δ_p·p_ring + δ_T", "δ_p·p_Lamelle + δ_T";
    at_level(name, number) = "{name}({number})", "{name}({number})";
    MOVEMENTS_FOR_SPLIT =
        "the crown's movements that enter the split", "die Scheitelverschiebungen für die Lastaufteilung";
    BY_WATER = "eq. 17, water on the true face", "Gl. 17, Wasser auf der wahren Wasserseite";
    BY_WARMING = "eq. 17, warming", "Gl. 17, Erwärmung";
    BY_GRADIENT = "eq. 17, gradient", "Gl. 17, Temperaturgefälle";
    CANTILEVER_SECTIONS = "the sections of the cantilever", "die Querschnitte des Kragträgers";
    WIDTH_AT_WATER_FACE = "width at the water face", "Breite an der Wasserseite";
    WIDTH_AT_AIR_FACE = "width at the air face", "Breite an der Luftseite";
    CENTROID = "centroid from the water face", "Schwerpunkt, von der Wasserseite";
    CANTILEVER_MOVEMENTS =
        "the cantilever's movement f(i, k) at level i under a roof load of 1 toward upstream at level k",
        "die Verschiebung f(i, k) des Kragträgers in Lamelle i unter der Dachlast 1 flussaufwärts in Lamelle k";
    BY_WORK = "∫ (M M̄/EJ + 3 Q Q̄/EF) dz, eqs. 40a, 42a", "∫ (M M̄/EJ + 3 Q Q̄/EF) dz, Gl. 40a, 42a";
    EQUATIONS =
        "the equations δ_p(i)·p_ring(i) + δ_T(i) = u₀(i) + Σ f(i, k)·p_ring(k), section 1.2.1",
        "die Gleichungen δ_p(i)·p_Lamelle(i) + δ_T(i) = u₀(i) + Σ f(i, k)·p_Lamelle(k), Abschnitt 1.2.1";
    CANTILEVER_ALONE = "the cantilever alone, under water and Δt", "der Kragträger allein, unter Wasserdruck und Δt";
    SOLUTION = "their solution, and the stresses", "ihre Lösung und die Spannungen";
    FROM_EQUATIONS = "from the equations", "aus den Gleichungen";
    OF_WEIGHTS = "the concrete, and the water on the sloping face", "der Beton und das Wasser auf der geneigten Seite";
    OF_PRESSURES =
        "p − p_ring, and the weights about the centroid", "p − p_Lamelle und die Gewichte um den Schwerpunkt";
    AT_WATER_FACE = "N/F + M·c_W/J; compression positive", "N/F + M·c_W/J; Druck positiv";
    AT_AIR_FACE = "N/F − M·(d − c_W)/J; compression positive", "N/F − M·(d − c_W)/J; Druck positiv";
    OF_LOADED_RING = "the ring under p_ring, t and Δt", "die Lamelle unter p_Lamelle, t und Δt";
}
