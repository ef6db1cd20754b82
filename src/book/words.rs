//! The words of the book, in English and German. They are markup.

use crate::language::words;

words! {
    // The first page and the contents
    TITLE = "Design charts for clamped arches", "Bemessungstafeln für eingespannte Bogen";
    START_HERE = "Start here", "Zum Einstieg";
    CONTENTS = "Contents", "Inhalt";
    FRONT_LINE =
        "Start here: how to work a ring of an arch dam by hand. Print at 100 %, without fitting to the page.",
        "Zum Einstieg: eine Lamelle einer Gewölbemauer von Hand. In Originalgröße drucken, ohne Anpassung an die \
         Seite.";
    ROUTE_HEADING = "A ring by hand, at any angle", "Eine Lamelle von Hand, bei jedem Winkel";
    PARTS_HEADING = "In this atlas", "In diesem Atlas";
    STEP_ENTER =
        "Copy the blank form, and enter the ring and its loads. It holds for a circle with φ_{K} from 20° to 70° and \
         d_{S}/d_{K} from 0.3\u{a0}to\u{a0}1, on rigid or yielding rock.",
        "Das leere Formblatt kopieren und die Lamelle mit ihren Lasten eintragen. Es gilt für den Kreisbogen mit \
         φ_{K} von 20° bis 70° und d_{S}/d_{K} von 0,3\u{a0}bis\u{a0}1, auf starrem oder nachgiebigem Fels.";
    STEP_READ =
        "Take one reading from each of these sheets, at your φ_{K} and d_{S}/d_{K}. Between two curves, divide the \
         distance on the paper.",
        "Auf jedem dieser Blätter einen Wert ablesen, beim eigenen φ_{K} und d_{S}/d_{K}. Zwischen zwei Kurven den \
         Abstand auf dem Papier teilen.";
    STEP_CALCULATE =
        "Work down the form with a calculator. It ends in the edge stresses and the crown’s movement under water, \
         warming and a gradient of temperature. For d_{S}/r from 0.025 to 0.3 and μ up to 2, readings to 0.2\u{a0}mm \
         give the stresses of each load within 1\u{a0}% of the largest. The dashed lines on the sheets are the \
         readings of the example.",
        "Das Formblatt Zeile für Zeile rechnen. Es endet mit den Randspannungen und der Scheitelverschiebung infolge \
         Wasserdruck, Erwärmung und Temperaturgefälle. Für d_{S}/r von 0,025 bis 0,3 und μ bis 2 geben Ablesungen auf \
         0,2\u{a0}mm die Spannungen jeder Last auf 1\u{a0}% der größten genau. Die gestrichelten Linien auf den \
         Blättern sind die Ablesungen des Beispiels.";
    ROUTE_INCOMPLETE =
        "This atlas lacks sheets of that route. The command “tafeln build design --format pdf” makes them all.",
        "Diesem Atlas fehlen Blätter dieses Weges. Der Befehl „tafeln build design --format pdf --lang de“ erzeugt \
         alle.";
    H1_WARNING =
        "Do not interpolate between the sheets for H_{1}", "Nicht zwischen den Blättern für H_{1} interpolieren";
    H1_REASON =
        "Each of Kettner’s sheets for H_{1}, H_{2} and H_{3} holds for its own φ_{K} only. H_{1} changes so fast with \
         the angle that a value taken between two sheets can put the moments out by as much as 41\u{a0}%. At any \
         other angle, take the form and the sheets of “Any ring by hand”.",
        "Jedes von Kettners Blättern für H_{1}, H_{2} und H_{3} gilt nur für sein φ_{K}. H_{1} ändert sich so rasch \
         mit dem Winkel, dass ein zwischen zwei Blättern genommener Wert die Momente um bis zu 41\u{a0}% verfälschen \
         kann. Bei jedem anderen Winkel gelten das Formblatt und die Blätter von „Jede Lamelle von Hand“.";
    pages_of_h1(pages) = "Pages of H_{{1}}: {pages}", "Seiten mit H_{{1}}: {pages}";
    CONTENTS_LINE =
        "Contents. Print at 100 %, without fitting to the page.",
        "Inhalt. In Originalgröße drucken, ohne Anpassung an die Seite.";
    CHART = "chart", "Kurventafel";
    TABLE = "table", "Zahlentafel";
    NOMOGRAM = "nomogram", "Nomogramm";
    SHORT_FORMULAS = "short formulas", "Näherungsformeln";
    FORM = "form", "Formblatt";

    // What each family is for, in a few words
    DESIGN_PURPOSE = "the sheets of this route", "die Blätter dieses Weges";
    SIZING_PURPOSE = "a first thickness, angle and shape", "erste Wahl von Stärke, Winkel und Form";
    KETTNER_PURPOSE = "to follow his equations", "für die Rechnung nach seinen Gleichungen";
    ELLIPSE_PURPOSE = "to check a calculation", "zur Kontrolle einer Rechnung";
    TABLES_PURPOSE = "the same terms with more digits", "dieselben Ausdrücke mit mehr Stellen";
    FORMULAS_PURPOSE = "the same functions on a pocket calculator", "dieselben Funktionen mit dem Taschenrechner";
    FORMULAS_INTRODUCTION =
        "Each formula states its largest error, and holds only within the ranges of its sheet.",
        "Jede Formel nennt ihren größten Fehler und gilt nur in den Bereichen ihrer Tafel.";
    NOMOGRAMS_PURPOSE = "to read with a straightedge", "zum Ablesen mit dem Lineal";
    RINGS_PURPOSE = "forces and movements, read directly", "Schnittkräfte und Wege zum direkten Ablesen";
    BRIDGES_PURPOSE = "influence lines and edge stresses", "Einflusslinien und Randspannungen";

    // The opening of a family
    GUIDE = "Guide", "Wegweiser";
    NOTATION_HEADING = "Notation", "Bezeichnungen";
    SIGNS_HEADING = "Positive are", "Positiv sind";
    GUIDE_HEADING = "Which sheet serves what", "Welches Blatt wofür";
    DESIGN_INTRODUCTION =
        "The stresses and the crown’s movement of a circular ring at any angle, from a few readings and a form. Every \
         sheet is entered with the same φ_{K} and d_{S}/d_{K}.",
        "Spannungen und Scheitelverschiebung eines Kreisbogens bei jedem Winkel, aus wenigen Ablesungen und einem \
         Formblatt. Für jedes Blatt gelten dieselben φ_{K} und d_{S}/d_{K}.";
    SIZING_INTRODUCTION =
        "How thick a ring must be, which angle and shape take the least concrete, and how much of a dam’s load its \
         rings carry. These sheets give a first size under water alone; check it with all loads.",
        "Wie stark ein Bogen sein muss, welcher Winkel und welche Form den wenigsten Beton brauchen, und wie viel der \
         Last einer Mauer die Bögen tragen. Die Blätter geben ein erstes Maß unter Wasserdruck allein; es ist mit \
         allen Lasten nachzuweisen.";
    KETTNER_INTRODUCTION =
        "The terms of Kettner 1959, eqs. 46–84, for a circular ring whose thickness grows as d = d_{S} / cos aφ. Use \
         them to follow or to check a calculation by his equations.",
        "Die Ausdrücke nach Kettner 1959, Gl. 46–84, für den Kreisbogen mit der Stärke d = d_{S} / cos aφ. Mit ihnen \
         lässt sich eine Rechnung nach seinen Gleichungen verfolgen oder prüfen.";
    ELLIPSE_INTRODUCTION =
        "The integrals of Kettner 1959, eq. 109, for an elliptic ring of constant thickness. His eqs. 116 and 123 \
         subtract nearly equal terms and need seven digits, so these charts serve as a check. For the forces \
         themselves take the ring coefficients.",
        "Die Integrale nach Kettner 1959, Gl. 109, für den elliptischen Bogen gleicher Stärke. Seine Gl. 116 und 123 \
         bilden kleine Differenzen und brauchen sieben Stellen; die Kurven dienen daher der Kontrolle. Die \
         Schnittkräfte selbst geben die Beiwerte der Bogenlamellen.";
    TABLES_INTRODUCTION =
        "The terms of the circular and the elliptic ring, with more digits than a chart gives. Interpolate linearly; \
         each table states the largest error of doing so.",
        "Die Ausdrücke des Kreisbogens und des elliptischen Bogens, mit mehr Stellen als eine Kurventafel gibt. \
         Linear interpolieren; jede Zahlentafel nennt den größten Fehler dabei.";
    NOMOGRAMS_INTRODUCTION =
        "Lay a straightedge through the given values, and read the result where it cuts its scale. Each sheet has a \
         worked line and states its error.",
        "Ein Lineal durch die gegebenen Werte legen und das Ergebnis am Schnitt mit seiner Leiter ablesen. Jedes \
         Blatt zeigt ein Beispiel und nennt seinen Fehler.";
    RINGS_INTRODUCTION =
        "Forces and movements of a symmetric ring on yielding rock, as pure numbers: m stands for M, h for N, v for Q \
         and w for δ. The indices name the place and the load. Mind the symbol on each sheet: some are negated, or \
         scaled by a power of the thickness.",
        "Schnittkräfte und Verschiebungen des symmetrischen Bogens auf nachgiebigem Fels als reine Zahlen: m steht \
         für M, h für N, v für Q und w für δ. Die Zeiger nennen Ort und Last. Das Symbol jedes Blattes beachten: \
         manche sind negiert oder mit einer Potenz der Stärke umgerechnet.";
    BRIDGES_INTRODUCTION =
        "Influence lines of clamped arches after Gaber 1914, the effect of two moduli after Hawranek 1937, and edge \
         stresses under the power law after Ritter 1907. A primed symbol is a pure number, which its sheet defines.",
        "Einflusslinien eingespannter Gewölbe nach Gaber 1914, die Wirkung zweier Moduln nach Hawranek 1937 und \
         Randspannungen beim Potenzgesetz nach Ritter 1907. Ein Symbol mit Strich ist eine reine Zahl, die sein Blatt \
         erklärt.";

    // The captions of the figures
    TAPERED_RING = "Circular ring in plan, d = d_{S} / cos aφ", "Kreisbogen im Grundriss, d = d_{S} / cos aφ";
    PLAIN_RING = "Circular ring in plan", "Kreisbogen im Grundriss";
    ELLIPTIC_RING = "Elliptic ring in plan", "Elliptischer Bogen im Grundriss";
    DAM = "Dam in elevation, and its crown section", "Mauer in der Ansicht und im Scheitelschnitt";
    BRIDGE = "Bridge arch in elevation", "Gewölbe in der Ansicht";
    JOINT = "Joint under an eccentric force", "Fuge unter ausmittiger Kraft";
    SIGNS = "Signs, on the left half", "Vorzeichen an der linken Hälfte";

    // What the symbols mean
    PLACES = "crown and springing", "Scheitel und Kämpfer";
    RADIUS = "radius of the axis", "Radius der Achse";
    SECTION_ANGLE = "angle of a section from the crown", "Winkel eines Schnittes vom Scheitel aus";
    THICKNESS = "thickness of the ring, which is one unit high", "Stärke der Lamelle von der Höhe eins";
    SPRINGING_ANGLE = "angle of the springing’s section", "Winkel des Kämpferschnittes";
    FLEXIBILITIES =
        "flexibilities: the movements at the elastic centre under a unit moment X_{1} and a unit thrust X_{2}",
        "Formzahlen: die Wege am elastischen Schwerpunkt infolge des Moments X_{1} = 1 und des Schubes X_{2} = 1";
    LOAD_TERMS = "load terms: the same under the load", "Belastungszahlen: dieselben infolge der Last";
    CHORD = "chord of the axis", "Sehne der Achse";
    AREA = "area of the ring in plan", "Grundrissfläche des Bogens";
    ELASTIC_CENTRE =
        "elastic centre, r cos α from the circle’s centre", "elastischer Schwerpunkt, r cos α vom Mittelpunkt";
    HALF_AXES =
        "half axes of the ellipse; its points lie at a\u{a0}sin\u{a0}ϑ and b\u{a0}cos\u{a0}ϑ from its centre, and \
         a/b\u{a0}=\u{a0}1/cos\u{a0}α",
        "Halbachsen der Ellipse; ihre Punkte liegen bei a\u{a0}sin\u{a0}ϑ und b\u{a0}cos\u{a0}ϑ vom Mittelpunkt, und \
         a/b\u{a0}=\u{a0}1/cos\u{a0}α";
    WATER_WEIGHT = "unit weight of the water", "Wichte des Wassers";
    SPAN_AND_RISE = "span and rise of the axis", "Stützweite und Pfeilhöhe der Achse";
    DEPTH_AND_WIDTH = "depth and width of the section", "Stärke und Breite des Querschnitts";
    SECTION_VALUES = "modulus, area and moment of inertia", "Modul, Fläche und Trägheitsmoment";
    DEPTH_AND_KERN = "depth of a joint, and reach of its kern", "Höhe einer Fuge und Kernweite";
    CONCRETE_VALUES = "modulus and thermal expansion of the concrete", "Modul und Wärmedehnzahl des Betons";

    // What counts as positive
    COMPRESSION = "compression", "Druck";
    RING_MOMENT = "a moment that compresses the water face", "ein Moment mit Druck an der Wasserseite";
    RING_SHEAR = "a growth of M toward the springing", "ein Zuwachs von M zum Kämpfer hin";
    UPSTREAM = "a movement upstream", "eine Verschiebung flussaufwärts";
    WATER_PRESSURE = "pressure on the water face", "Druck auf die Wasserseite";
    WARMING = "uniform warming", "gleichmäßige Erwärmung";
    WARMER_AIR_FACE = "an air face warmer than the water face", "eine gegenüber der Wasserseite wärmere Luftseite";
    UNIT_LOADS =
        "radial loads downstream, tangential ones toward the crown, and twisting ones clockwise on the left half; \
         capitals are point loads",
        "radiale Lasten flussabwärts, tangentiale zum Scheitel hin und drehende an der linken Hälfte im \
         Uhrzeigersinn; Großbuchstaben sind Einzellasten";
    UNIT_MOVEMENTS =
        "a movement toward the crown, and an anticlockwise rotation of the left half",
        "eine Verschiebung zum Scheitel hin und eine Linksdrehung der linken Hälfte";
    BRIDGE_LOADS =
        "loads downward, toward the left, and away from the viewer (⊗)",
        "Lasten nach unten, nach links und vom Betrachter weg (⊗)";
    REACTIONS = "reactions upward, and toward the span", "Lagerkräfte nach oben und zur Öffnung hin";
    SAGGING = "a sagging moment", "ein Moment mit Zug an der Leibung";
    DOWNWARD =
        "a movement downward; under a transverse load, with the load",
        "eine Senkung; unter einer Querlast der Weg in deren Richtung";
    TRANSVERSE_FORCES =
        "under a transverse load: P at the height f above the left springing gives P, −P f cos φ and P f sin φ there, \
         where φ is the slope of the axis",
        "unter einer Querlast: P in der Höhe f über dem linken Kämpfer gibt dort P, −P f cos φ und P f sin φ, mit der \
         Achsneigung φ";
    JOINT_COMPRESSION = "compression, on Ritter’s sheets", "Druck, auf den Blättern nach Ritter";
}
