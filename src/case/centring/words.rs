//! The words of a centring truss, in English and German.

use crate::language::words;

words! {
    THRUST_SUBJECT = "Influence lines of the thrust at the left hinge", "Einflusslinien des Schubes am linken Gelenk";
    THRUST_FOOT =
        "A two-hinged truss from the elastic weights of its members, after Gaber 1914, Liste 36. The loads act at \
         the joints. Positive: toward the span.",
        "Zweigelenk-Fachwerk aus den elastischen Gewichten der Stäbe, nach Gaber 1914, Liste 36. Die Lasten \
         wirken in den Knoten. Positiv: zur Öffnung hin.";
    HEIGHT_OF_LOADED_JOINTS = "Height of the loaded joints [m]", "Höhe der belasteten Knoten [m]";
    THRUST_UNDER_DOWNWARD_LOAD = "Thrust H_{1} under a downward unit load", "Schub H_{1} unter lotrechter Last 1";
    THRUST_UNDER_LEFTWARD_LOAD =
        "Thrust H_{1} under a unit load toward the left", "Schub H_{1} unter der Last 1 nach links";
    MEMBERS_SUBJECT = "Forces and stresses of the members", "Stabkräfte und Spannungen";
    MEMBERS_FOOT =
        "After Gaber 1914, Listen 37 and 38. N is positive in compression, stresses in tension. The edge stress \
         has the load factor and the bending; n is the buckling stress of timber over it.",
        "Nach Gaber 1914, Listen 37 und 38. N ist als Druck positiv, Spannungen als Zug. Die Randspannung enthält \
         Lastfaktor und Biegung; n ist die Knickspannung des Holzes geteilt durch sie.";
    COMPRESSED = "compressed", "gedrückt";
    IN_TENSION = "in tension", "gezogen";
    EDGE_STRESS = "edge stress", "Randspannung";
    MEMBER = "member", "Stab";
    MEMBERS_WITHOUT_SIDE = "buckling of members without a `side`", "Knicken der Stäbe ohne `side`";
    MARGIN_AGAINST_BUCKLING = "a margin against buckling", "ein Abstand zum Knicken";
    JOINTS_AND_BRACING = "the joints, and the bracing out of the plane", "die Knoten und die Queraussteifung";
    member(name) = "member {name}", "Stab {name}";

    // The tables
    TITLE = "Centring truss", "Lehrgerüstbinder";
    REACTIONS_TITLE = "Forces at the left (A, H1) and right hinge", "Kräfte am linken (A, H1) und rechten Gelenk";
    SUMMARY_TITLE = "The whole truss, tension positive", "Das ganze Fachwerk, Zug positiv";
    VOLUME = "volume", "Inhalt";
    THRUST_TITLE =
        "Thrust at the left hinge under a downward and a leftward unit load, and the right hinge's share of that",
        "Schub am linken Gelenk unter der Last 1 nach unten und nach links, und der Anteil des rechten Gelenks daran";
    WEIGHTS_TITLE =
        "Elastic weights η·s/(F·m²), and their products with ξ and η",
        "Elastische Gewichte η·s/(F·m²) und ihre Produkte mit ξ und η";
    CHORD = "chord", "Gurtstab";
    MEMBERS_TITLE =
        "Members: N is positive in compression and stresses in tension; safety against buckling",
        "Stäbe: N ist als Druck positiv, Spannungen als Zug; Knicksicherheit";
}
