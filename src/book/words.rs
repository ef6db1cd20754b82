//! The fixed texts of the openings. A row is a term and then its meaning in English and German, all in markup.

use crate::language::Language;
use crate::language::Phrase;
use crate::sketch::Figure;

pub(super) type Row = [&'static str; 3];

/// What a built-in family is for.
pub(super) fn introduction(family: &str, language: Language) -> Option<&'static str> {
    let [english, german] = match family {
        "design" => [
            "The stresses and the crown’s movement of a circular ring at any angle, from a few readings and a form. \
             Every sheet is entered with the same φ_{K} and d_{S}/d_{K}.",
            "Spannungen und Scheitelverschiebung eines Kreisbogens bei jedem Winkel, aus wenigen Ablesungen und einem \
             Formblatt. Für jedes Blatt gelten dieselben φ_{K} und d_{S}/d_{K}.",
        ],
        "sizing" => [
            "How thick a ring must be, which angle and shape take the least concrete, and how much of a dam’s load its \
             rings carry. These sheets give a first size under water alone; check it with all loads.",
            "Wie stark ein Bogen sein muss, welcher Winkel und welche Form den wenigsten Beton brauchen, und wie viel \
             der Last einer Mauer die Bögen tragen. Die Blätter geben ein erstes Maß unter Wasserdruck allein; es ist \
             mit allen Lasten nachzuweisen.",
        ],
        "kettner" => [
            "The terms of Kettner 1959, eqs. 46–84, for a circular ring whose thickness grows as d = d_{S} / cos aφ. \
             Use them to follow or to check a calculation by his equations.",
            "Die Ausdrücke nach Kettner 1959, Gl. 46–84, für den Kreisbogen mit der Stärke d = d_{S} / cos aφ. Mit \
             ihnen lässt sich eine Rechnung nach seinen Gleichungen verfolgen oder prüfen.",
        ],
        "ellipse" => [
            "The integrals of Kettner 1959, eq. 109, for an elliptic ring of constant thickness. His eqs. 116 and 123 \
             subtract nearly equal terms and need seven digits, so these charts serve as a check. For the forces \
             themselves take the ring coefficients.",
            "Die Integrale nach Kettner 1959, Gl. 109, für den elliptischen Bogen gleicher Stärke. Seine Gl. 116 und \
             123 bilden kleine Differenzen und brauchen sieben Stellen; die Kurven dienen daher der Kontrolle. Die \
             Schnittkräfte selbst geben die Beiwerte der Bogenlamellen.",
        ],
        "tables" => [
            "The terms of the circular and the elliptic ring, with more digits than a chart gives. Interpolate \
             linearly; each table states the largest error of doing so.",
            "Die Ausdrücke des Kreisbogens und des elliptischen Bogens, mit mehr Stellen als eine Kurventafel gibt. \
             Linear interpolieren; jede Zahlentafel nennt den größten Fehler dabei.",
        ],
        "nomograms" => [
            "Lay a straightedge through the given values, and read the result where it cuts its scale. Each sheet has \
             a worked line and states its error.",
            "Ein Lineal durch die gegebenen Werte legen und das Ergebnis am Schnitt mit seiner Leiter ablesen. Jedes \
             Blatt zeigt ein Beispiel und nennt seinen Fehler.",
        ],
        "rings" => [
            "Forces and movements of a symmetric ring on yielding rock, as pure numbers: m stands for M, h for N, v for \
             Q and w for δ. The indices name the place and the load. Mind the symbol on each sheet: some are negated, \
             or scaled by a power of the thickness.",
            "Schnittkräfte und Verschiebungen des symmetrischen Bogens auf nachgiebigem Fels als reine Zahlen: m steht \
             für M, h für N, v für Q und w für δ. Die Zeiger nennen Ort und Last. Das Symbol jedes Blattes beachten: \
             manche sind negiert oder mit einer Potenz der Stärke umgerechnet.",
        ],
        "bridges" => [
            "Influence lines of clamped arches after Gaber 1914, the effect of two moduli after Hawranek 1937, and edge \
             stresses under the power law after Ritter 1907. A primed symbol is a pure number, which its sheet defines.",
            "Einflusslinien eingespannter Gewölbe nach Gaber 1914, die Wirkung zweier Moduln nach Hawranek 1937 und \
             Randspannungen beim Potenzgesetz nach Ritter 1907. Ein Symbol mit Strich ist eine reine Zahl, die sein \
             Blatt erklärt.",
        ],
        _ => return None,
    };
    Some(language.pick(english, german))
}

/// What a built-in family is for, in a few words. It is empty for any other family.
#[rustfmt::skip]
pub(super) fn purpose(family: &str, language: Language) -> &'static str {
    let [english, german] = match family {
        "design" => ["the sheets of this route", "die Blätter dieses Weges"],
        "sizing" => ["a first thickness, angle and shape", "erste Wahl von Stärke, Winkel und Form"],
        "kettner" => ["to follow his equations", "für die Rechnung nach seinen Gleichungen"],
        "ellipse" => ["to check a calculation", "zur Kontrolle einer Rechnung"],
        "tables" => ["the same terms with more digits", "dieselben Ausdrücke mit mehr Stellen"],
        "nomograms" => ["to read with a straightedge", "zum Ablesen mit dem Lineal"],
        "rings" => ["forces and movements, read directly", "Schnittkräfte und Wege zum direkten Ablesen"],
        "bridges" => ["influence lines and edge stresses", "Einflusslinien und Randspannungen"],
        _ => return "",
    };
    language.pick(english, german)
}

pub(super) fn caption(figure: Figure, language: Language) -> &'static str {
    let [english, german] = match figure {
        Figure::TaperedRing => {
            ["Circular ring in plan, d = d_{S} / cos aφ", "Kreisbogen im Grundriss, d = d_{S} / cos aφ"]
        }
        Figure::PlainRing => ["Circular ring in plan", "Kreisbogen im Grundriss"],
        Figure::EllipticRing => ["Elliptic ring in plan", "Elliptischer Bogen im Grundriss"],
        Figure::Dam => ["Dam in elevation, and its crown section", "Mauer in der Ansicht und im Scheitelschnitt"],
        Figure::Bridge => ["Bridge arch in elevation", "Gewölbe in der Ansicht"],
        Figure::Joint => ["Joint under an eccentric force", "Fuge unter ausmittiger Kraft"],
        Figure::RingSigns | Figure::BridgeSigns => ["Signs, on the left half", "Vorzeichen an der linken Hälfte"],
    };
    language.pick(english, german)
}

const PLACES: Row = ["S, K", "crown and springing", "Scheitel und Kämpfer"];
const RADIUS: Row = ["r", "radius of the axis", "Radius der Achse"];
const ANGLE: Row = ["φ", "angle of a section from the crown", "Winkel eines Schnittes vom Scheitel aus"];
const THICKNESS: Row = ["d", "thickness of the ring, which is one unit high", "Stärke der Lamelle von der Höhe eins"];

pub(super) const SLOPE: Row = ["φ_{K}", "angle of the springing’s section", "Winkel des Kämpferschnittes"];

#[rustfmt::skip]
pub(super) static FLEXIBILITIES: [Row; 2] = [
    ["δ_{11}, δ_{22}", "flexibilities: the movements at the elastic centre under a unit moment X_{1} and a unit thrust X_{2}", "Formzahlen: die Wege am elastischen Schwerpunkt infolge des Moments X_{1} = 1 und des Schubes X_{2} = 1"],
    ["δ_{10}, δ_{20}", "load terms: the same under the load", "Belastungszahlen: dieselben infolge der Last"],
];

pub(super) static SIZING: [Row; 2] =
    [["l", "chord of the axis", "Sehne der Achse"], ["A", "area of the ring in plan", "Grundrissfläche des Bogens"]];

#[rustfmt::skip]
pub(super) static UNIT_LOADS: [Row; 2] = [
    ["p, q, c", "radial loads downstream, tangential ones toward the crown, and twisting ones clockwise on the left half; capitals are point loads", "radiale Lasten flussabwärts, tangentiale zum Scheitel hin und drehende an der linken Hälfte im Uhrzeigersinn; Großbuchstaben sind Einzellasten"],
    ["u, ω", "a movement toward the crown, and an anticlockwise rotation of the left half", "eine Verschiebung zum Scheitel hin und eine Linksdrehung der linken Hälfte"],
];

/// The symbols in a figure that are no parameters.
#[rustfmt::skip]
pub(super) fn symbols(figure: Figure) -> &'static [Row] {
    match figure {
        Figure::TaperedRing => &[
            PLACES, RADIUS, ANGLE, THICKNESS,
            ["O", "elastic centre, r cos α from the circle’s centre", "elastischer Schwerpunkt, r cos α vom Mittelpunkt"],
        ],
        Figure::PlainRing => &[PLACES, RADIUS, ANGLE, THICKNESS],
        Figure::EllipticRing => &[
            PLACES, THICKNESS, SLOPE,
            ["a, b", "half axes of the ellipse; its points lie at a\u{a0}sin\u{a0}ϑ and b\u{a0}cos\u{a0}ϑ from its centre, and a/b\u{a0}=\u{a0}1/cos\u{a0}α", "Halbachsen der Ellipse; ihre Punkte liegen bei a\u{a0}sin\u{a0}ϑ und b\u{a0}cos\u{a0}ϑ vom Mittelpunkt, und a/b\u{a0}=\u{a0}1/cos\u{a0}α"],
        ],
        Figure::Dam => &[["γ", "unit weight of the water", "Wichte des Wassers"]],
        Figure::Bridge => &[
            PLACES,
            ["l, f", "span and rise of the axis", "Stützweite und Pfeilhöhe der Achse"],
            ["d, b", "depth and width of the section", "Stärke und Breite des Querschnitts"],
            ["E, F, J", "modulus, area and moment of inertia", "Modul, Fläche und Trägheitsmoment"],
        ],
        Figure::Joint => &[["h, k", "depth of a joint, and reach of its kern", "Höhe einer Fuge und Kernweite"]],
        Figure::RingSigns => &[["E, α_{t}", "modulus and thermal expansion of the concrete", "Modul und Wärmedehnzahl des Betons"]],
        Figure::BridgeSigns => &[],
    }
}

/// What counts as positive: Kettner 1959, eqs. 14–17, and Gaber 1914.
#[rustfmt::skip]
pub(super) fn signs(figure: Figure) -> &'static [Row] {
    match figure {
        Figure::RingSigns => &[
            ["N, σ", "compression", "Druck"],
            ["M", "a moment that compresses the water face", "ein Moment mit Druck an der Wasserseite"],
            ["Q", "a growth of M toward the springing", "ein Zuwachs von M zum Kämpfer hin"],
            ["δ", "a movement upstream", "eine Verschiebung flussaufwärts"],
            ["p", "pressure on the water face", "Druck auf die Wasserseite"],
            ["t", "uniform warming", "gleichmäßige Erwärmung"],
            ["Δt", "an air face warmer than the water face", "eine gegenüber der Wasserseite wärmere Luftseite"],
        ],
        Figure::BridgeSigns => &[
            ["P, p", "loads downward, toward the left, and away from the viewer (⊗)", "Lasten nach unten, nach links und vom Betrachter weg (⊗)"],
            ["A, H", "reactions upward, and toward the span", "Lagerkräfte nach oben und zur Öffnung hin"],
            ["M", "a sagging moment", "ein Moment mit Zug an der Leibung"],
            ["N", "compression", "Druck"],
            ["δ", "a movement downward; under a transverse load, with the load", "eine Senkung; unter einer Querlast der Weg in deren Richtung"],
            ["K_{3}, M_{1}, M_{2}", "under a transverse load: P at the height f above the left springing gives P, −P f cos φ and P f sin φ there, where φ is the slope of the axis", "unter einer Querlast: P in der Höhe f über dem linken Kämpfer gibt dort P, −P f cos φ und P f sin φ, mit der Achsneigung φ"],
        ],
        Figure::Joint => &[["σ_{max}, σ_{min}", "compression, on Ritter’s sheets", "Druck, auf den Blättern nach Ritter"]],
        _ => &[],
    }
}

pub(crate) static TITLE: Phrase =
    Phrase::new("Design charts for clamped arches", "Bemessungstafeln für eingespannte Bogen");
