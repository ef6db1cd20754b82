//! What the functions and their parameters mean, in English and German. The texts are markup.

use crate::language::words;

words! {
    // Sources
    one_equation(publication, number) = "{publication}, eq. {number}", "{publication}, Gl. {number}";
    equations(publication, numbers) = "{publication}, eqs. {numbers}", "{publication}, Gl. {numbers}";
    DAM_SOURCE = "Kettner 1959, section 1.2.1", "Kettner 1959, Abschnitt 1.2.1";
    TWO_CIRCLES_SOURCE = "Kettner 1959, Tabellen 4, 5", "Kettner 1959, Tabellen 4, 5";

    // How the parts of a meaning are put together
    of_case(result, case) = "{result}, {case}", "{result}, {case}";
    under_load(result, load, ring) = "{result} {load}, {ring}", "{result} {load}, {ring}";

    // perkins.rs
    A = "factor of the thickness law", "Faktor des Veränderlichkeitsgesetzes";
    DS_OVER_DK = "thickness at the crown over that at the springing", "Scheitelstärke zu Kämpferstärke";
    COS_ALPHA = "position of the elastic centre", "Lage des elastischen Schwerpunktes";
    PERKINS_TERM = "trigonometric term of the Perkins ring", "trigonometrischer Ausdruck des Bogens nach Perkins";
    H0 = "auxiliary function for the elastic centre", "Hilfsfunktion für den elastischen Schwerpunkt";
    H1 = "auxiliary function for the flexibility δ_{22}", "Hilfsfunktion für die Formzahl δ_{22}";
    H2 = "auxiliary function for a temperature gradient", "Hilfsfunktion für ungleichmäßige Temperaturänderung";
    H3 = "auxiliary function for the crown deflection", "Hilfsfunktion für die Scheitelverschiebung";
    Y = "bending term of δ_{22} on rigid abutments", "Biegeanteil von δ_{22} bei voller Einspannung";
    Z =
        "bending term of the crown deflection on rigid abutments",
        "Biegeanteil der Scheitelverschiebung bei voller Einspannung";
    COS_ALPHA_FIXED = "elastic centre on rigid abutments", "elastischer Schwerpunkt bei voller Einspannung";
    TAPER_FACTOR =
        "factor of the thickness law d = d_{S} / cos aφ", "Faktor des Veränderlichkeitsgesetzes d = d_{S} / cos aφ";
    MEAN_THICKNESS = "mean thickness over crown thickness", "mittlere Bogenstärke zu Scheitelstärke";

    // ellipse.rs
    THETA_K = "parameter angle of the springing", "Parameterwinkel des Kämpfers";
    ALPHA = "modular angle, ε = sin α", "Modulwinkel, ε = sin α";
    EPS = "numerical eccentricity", "numerische Exzentrizität";
    M = "parameter of the standard tables, m = ε²", "Parameter der Funktionentafeln, m = ε²";
    A_OVER_B = "half axis across the valley over that along it", "Halbachse quer zum Tal zu jener in Talrichtung";
    ELLIPTIC_INTEGRAL = "integral of the elliptic ring", "Integral des elliptischen Bogens";

    // circle.rs
    PHI_K = "half central angle", "halber Zentriwinkel";
    A1 = "rotation under a moment", "Verdrehung infolge Moment";
    B1 = "rotation under a thrust", "Verdrehung infolge Normalkraft";
    C1 = "rotation under a shear force", "Verdrehung infolge Querkraft";
    B2I = "radial movement under a thrust, from bending", "Radialverschiebung infolge Normalkraft, aus Biegung";
    B2II =
        "radial movement under a thrust, from shortening and shear",
        "Radialverschiebung infolge Normalkraft, aus Längung und Schub";
    C2I = "radial movement under a shear force, from bending", "Radialverschiebung infolge Querkraft, aus Biegung";
    C2II =
        "radial movement under a shear force, from shortening and shear",
        "Radialverschiebung infolge Querkraft, aus Längung und Schub";
    B3I = "tangential movement under a thrust, from bending", "Tangentialverschiebung infolge Normalkraft, aus Biegung";
    B3II =
        "tangential movement under a thrust, from shortening and shear",
        "Tangentialverschiebung infolge Normalkraft, aus Längung und Schub";

    // rings/mod.rs
    D_OVER_R = "thickness at the crown over the radius of the axis", "Scheitelstärke zu Achsradius";
    D_OVER_B = "thickness over the half axis along the valley", "Bogenstärke zur Halbachse in Talrichtung";
    MU = "modulus of the concrete over that of the rock", "Modulverhältnis Beton zu Fels";
    K1 = "Vogt's coefficient of rotation", "Beiwert der Verdrehung nach Vogt";
    K2 = "Vogt's coefficient of tangential movement", "Beiwert der Tangentialverschiebung nach Vogt";
    K3 = "Vogt's coefficient of radial movement", "Beiwert der Radialverschiebung nach Vogt";
    SECTION =
        "place of the section, 0 at the crown and 1 at the springing",
        "Lage des Schnittes, 0 im Scheitel und 1 im Kämpfer";
    LOAD_START = "place from which the load runs to the springing", "Beginn der bis zum Kämpfer reichenden Last";

    // rings/coefficients.rs
    CIRCULAR_RING = "circular ring", "Kreisbogen";
    PERKINS_RING = "Perkins ring", "Bogen nach Perkins";
    MENSCH_RING = "Mensch ring", "Bogen nach Mensch";
    ROLIN_RING = "Rolin ring", "Bogen nach Rolin";
    ELLIPTIC_RING = "elliptic ring", "elliptischer Bogen";
    UNDER_WATER = "under water pressure", "infolge Wasserdruck";
    UNDER_WARMING = "under uniform warming", "infolge gleichmäßiger Erwärmung";
    UNDER_GRADIENT = "under a warmer air face", "infolge wärmerer Luftseite";
    M_CROWN = "moment at the crown", "Scheitelmoment";
    N_CROWN = "thrust at the crown", "Normalkraft im Scheitel";
    M_SPRINGING = "moment at the springing", "Kämpfermoment";
    N_SPRINGING = "thrust at the springing", "Normalkraft im Kämpfer";
    Q_SPRINGING = "shear at the springing", "Querkraft im Kämpfer";
    DEFLECTION = "upstream movement of the crown", "Scheitelverschiebung flussaufwärts";

    // rings/stresses.rs
    SIGMA_CROWN_WATER = "stress at the crown's water face", "Spannung im Scheitel, Wasserseite,";
    SIGMA_CROWN_AIR = "stress at the crown's air face", "Spannung im Scheitel, Luftseite,";
    SIGMA_SPRINGING_WATER = "stress at the springing's water face", "Spannung im Kämpfer, Wasserseite,";
    SIGMA_SPRINGING_AIR = "stress at the springing's air face", "Spannung im Kämpfer, Luftseite,";
    SIGMA_MAX = "largest edge stress", "größte Randspannung";
    SIGMA_MIN = "smallest edge stress", "kleinste Randspannung";
    BUCKLING_PRESSURE = "water pressure at which it buckles, over E", "Wasserdruck beim Knicken zu E";
    AREA = "area in plan", "Grundrissfläche";

    // rings/unit_loads.rs. German declines the direction, and joins the shape with the load in one word.
    under_unit_load(direction, shape) = "under a {shape} {direction} load", "infolge {direction} {shape}";
    RADIAL = "radial", "radialer";
    TANGENTIAL = "tangential", "tangentialer";
    TWISTING = "twisting", "drehender";
    UNIFORM = "uniform", "Gleichlast";
    TRIANGULAR = "triangular", "Dreieckslast";
    CONCENTRATED = "concentrated", "Einzellast";
    LOAD_AT = "place of the point load on each half", "Lage der Einzellast auf jeder Hälfte";
    RADIAL_MOVEMENT = "upstream movement", "Radialverschiebung flussaufwärts";
    TANGENTIAL_MOVEMENT = "movement toward the crown", "Verschiebung zum Scheitel hin";
    ROTATION = "anticlockwise rotation of the left half", "Linksdrehung der linken Hälfte";

    // rings/load_terms.rs
    load_term(movement, direction, shape) =
        "{movement}, {shape} {direction} load", "{movement}, infolge {direction} {shape}";
    D1 = "rotation", "Verdrehung";
    D2I = "radial movement from bending", "Radialverschiebung aus Biegung";
    D2II = "radial movement from shortening and shear", "Radialverschiebung aus Längung und Schub";
    D3I = "tangential movement from bending", "Tangentialverschiebung aus Biegung";
    D3II = "tangential movement from shortening and shear", "Tangentialverschiebung aus Längung und Schub";
    ROLIN_UNIFORM = "Rolin's coefficient for uniform water pressure", "Koeffizient nach Rolin für radiale Gleichlast";
    ROLIN_TRIANGLE =
        "Rolin's coefficient for triangular water pressure", "Koeffizient nach Rolin für radiale Dreieckslast";

    // rings/thickness.rs
    thickness(law) = "thickness {law}", "Bogenstärke {law}";
    inertia(law) = "moment of inertia {law}", "Trägheitsmoment {law}";
    AFTER_PERKINS = "after Perkins", "nach Perkins";
    AFTER_MENSCH = "after Mensch", "nach Mensch";
    AFTER_ROLIN = "after Rolin", "nach Rolin";
    BETWEEN_CIRCLES = "between two eccentric circles", "zwischen zwei exzentrischen Kreisen";

    // rings/sized.rs
    P_OVER_SIGMA =
        "pressure on the ring over the allowable compression", "Druck auf den Bogen zu zulässiger Druckspannung";
    SIZED_THICKNESS = "least thickness at the crown over the chord", "Mindeststärke im Scheitel zur Sehne";
    SIZED_AREA = "least area in plan over the square of the chord", "kleinste Grundrissfläche zum Quadrat der Sehne";
    SIZED_SIGMA_MIN =
        "smallest edge stress over the allowable compression", "kleinste Randspannung zu zulässiger Druckspannung";
    SIZED_BUCKLING = "buckling factor over E/σ", "Knicksicherheit zu E/σ";
    SAVING =
        "concrete saved over the plain ring, in per cent", "Betonersparnis gegenüber dem einfachen Bogen in Prozent";
    BALANCED_TAPER =
        "taper that stresses crown and springing alike",
        "Stärkenverhältnis für gleiche Spannung in Scheitel und Kämpfer";
    BEST_ANGLE =
        "half central angle of least concrete, in degrees", "halber Zentriwinkel des geringsten Betonbedarfs in Grad";
    BEST_THICKNESS =
        "thickness over the chord at the angle of least concrete",
        "Stärke zur Sehne beim Winkel des geringsten Betonbedarfs";
    BEST_AREA =
        "area in plan at the angle of least concrete", "Grundrissfläche beim Winkel des geringsten Betonbedarfs";
    BEST_BUCKLING =
        "buckling factor over E/σ at the angle of least concrete",
        "Knicksicherheit zu E/σ beim Winkel des geringsten Betonbedarfs";

    // rings/dam.rs
    DEPTH = "depth below the crest over the height of the dam", "Tiefe unter der Krone zur Mauerhöhe";
    CREST_CHORD = "chord at the crest over the height of the dam", "Kronensehne zur Mauerhöhe";
    FOOT_CHORD = "chord at the foot over that at the crest", "Sehne an der Sohle zur Kronensehne";
    FOOT_THICKNESS = "thickness at the foot over the height of the dam", "Stärke an der Sohle zur Mauerhöhe";
    CREST_THICKNESS = "thickness at the crest over that at the foot", "Kronenstärke zur Stärke an der Sohle";
    RING_PRESSURE =
        "pressure on the ring over the water pressure at the foot", "Druck auf den Bogen zum Wasserdruck an der Sohle";
    SHARE_OF_RINGS =
        "share of the water load at the crown that the rings take",
        "Anteil der Bögen an der Wasserlast im Scheitelschnitt";

    // bridges/mod.rs
    RISE_OVER_SPAN = "rise of the axis over its span", "Pfeilverhältnis der Achse";
    D_OVER_SPAN = "depth of the section over the span", "Gewölbestärke zur Stützweite";
    POSITION =
        "distance of the load from the left springing over the span", "Lastabstand vom linken Kämpfer zur Stützweite";
    LIFT = "upward reaction at the left springing", "lotrechter Lagerdruck am linken Kämpfer";
    THRUST = "thrust at the left springing", "Horizontalschub am linken Kämpfer";
    SPRINGING_MOMENT = "sagging moment at the left springing", "Moment am linken Kämpfer (unten Zug)";
    CROWN_MOMENT = "sagging moment at the crown", "Moment im Scheitel (unten Zug)";

    // bridges/gaber.rs and bridges/parabola.rs
    T_OVER_RISE = "height of the load above the springings over the rise", "Lasthöhe über den Kämpfern zur Pfeilhöhe";
    ARM_OVER_SPAN = "height of the load above the axis over the span", "Lasthöhe über der Achse zur Stützweite";
    B_OVER_D = "width of the section over its depth", "Gewölbebreite zur Gewölbestärke";
    DOWNWARD_LOAD = "downward load", "lotrechte Last";
    LEFTWARD_LOAD = "load toward the left", "Längslast nach links";
    TRANSVERSE_LOAD = "transverse load", "Querlast";
    CROWN_SETTLEMENT = "downward movement of the crown", "Scheitelsenkung";
    TRANSVERSE_REACTION = "transverse reaction at the left springing", "Querkraft am linken Kämpfer";
    SPRINGING_TORSION = "torsion at the left springing", "Torsion am linken Kämpfer";
    LATERAL_SPRINGING_MOMENT = "lateral moment at the left springing", "Querbiegung am linken Kämpfer";
    LATERAL_CROWN_MOMENT = "lateral moment at the crown", "Querbiegung im Scheitel";
    LATERAL_MOVEMENT = "movement of the crown with the load", "seitlicher Scheitelweg";
    TEXTBOOK_PARABOLA = "textbook parabola", "Parabelbogen des Lehrbuchs";

    // bridges/hawranek.rs
    MODULUS_RATIO = "modulus at the intrados over that at the extrados", "Elastizitätsmodul unten zu oben";
    J_OVER_FV2 =
        "shape of the section: 1 for two thin slabs, 1/3 for a solid one",
        "Querschnittsform: 1 für zwei dünne Platten, 1/3 für das Rechteck";
    CENTRE_HEIGHT = "height of the elastic centre", "Höhe des elastischen Schwerpunkts";
    FULL_LOAD = "uniform load on the whole span", "Vollbelastung";
    HALF_LOAD = "uniform load on the right half", "Belastung der rechten Hälfte";
    UNIFORM_WARMING = "uniform warming", "gleichmäßige Erwärmung";
    change_from_equal_moduli(result) = "{result}: change from equal moduli", "{result}: Änderung gegen gleiche Moduln";

    // bridges/ritter.rs
    EXPONENT = "exponent of the power law ε = σ^{n}/E_{0}", "Exponent des Potenzgesetzes ε = σ^{n}/E_{0}";
    E_OVER_H = "eccentricity of the force over the depth", "Ausmitte der Kraft zur Querschnittshöhe";
    LARGER_EDGE_STRESS =
        "larger edge stress of a compressed rectangle", "größere Randspannung des gedrückten Rechtecks";
    SMALLER_EDGE_STRESS =
        "smaller edge stress of a compressed rectangle", "kleinere Randspannung des gedrückten Rechtecks";
    KERN = "largest eccentricity without tension, over the depth", "größte Ausmitte ohne Zug, zur Querschnittshöhe";
}
