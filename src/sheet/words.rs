//! The words on charts, look-up tables and the form, in English and German. They are markup.

use crate::language::words;

words! {
    // The families
    DESIGN = "Any ring by hand", "Jede Lamelle von Hand";
    SIZING = "Sizing rings and dams", "Bemessung von Lamellen und Mauern";
    KETTNER = "Kettner’s 34 Tafeln", "Kettners 34 Tafeln";
    ELLIPSE = "Integrals of the elliptic ring", "Integrale des elliptischen Bogens";
    TABLES = "Look-up tables", "Zahlentafeln";
    FORMULAS = "Short formulas", "Näherungsformeln";
    NOMOGRAMS = "Nomograms", "Nomogramme";
    RINGS = "Ring coefficients", "Beiwerte der Bogenlamellen";
    BRIDGES = "Bridge arches", "Brückengewölbe";
    OTHER_SHEETS = "Other sheets", "Weitere Tafeln";

    // A variant
    variant_of(number) = "Variant of {number}", "Variante zu {number}";
    changed_from(original, changes, note) =
        "Changed from {original}: {changes}. {note}", "Geändert gegenüber {original}: {changes}. {note}";

    // A chart
    curves(parameter) = "Curves: {parameter}", "Kurven: {parameter}";
    logarithmic(caption) = "{caption},  log scale", "{caption},  logarithmisch";
    shaded(meaning) = "Grey: {meaning}", "Grau: {meaning}";
    marked_reading(given, results) = "Dashed: {given}  →  {results}", "Gestrichelt: {given}  →  {results}";
    reading_worth(up, y, across, x) =
        "0.2\u{a0}mm is worth {up} in {y} and {across} in {x}.", "0,2\u{a0}mm sind {up} in {y} und {across} in {x}.";
    THE_ORDINATE = "the ordinate", "der Ordinate";
    BOXED_CURVES = "Boxed: the step changes.", "Umrahmt: Schrittwechsel.";
    // In these three, `holes` is empty or `HOLES`.
    interpolation_exact(holes) =
        "Interpolating linearly between curves adds no error{holes}.",
        "Linear zwischen Kurven interpoliert: kein Fehler{holes}.";
    interpolation_errs(error, holes) =
        "Interpolating linearly between curves errs by up to {error}{holes}.",
        "Linear zwischen Kurven interpoliert: Fehler bis {error}{holes}.";
    interpolation_unmeasured(holes) =
        "Interpolating linearly between curves has an error that could not be measured{holes}.",
        "Linear zwischen Kurven interpoliert: Fehler nicht messbar{holes}.";
    HOLES = "; in places there is no value between them", "; stellenweise gibt es dort keinen Wert";

    // A look-up table
    rows(parameter) = "Rows: {parameter}", "Zeilen: {parameter}";
    columns(parameter) = "Columns: {parameter}", "Spalten: {parameter}";
    part_for(result, parameter) = "{result}  for {parameter} =", "{result}  für {parameter} =";
    largest_error(error) =
        "Largest error of linear interpolation, rounding included:\u{a0}{error}",
        "Größter Fehler bei linearer Interpolation, samt Rundung:\u{a0}{error}";
    poles(mark, places) =
        "{mark} Do not interpolate to the next row. Pole at {places}",
        "{mark} Nicht zur nächsten Zeile interpolieren. Pol bei {places}";
    DIFFERENCES_KEY =
        "Small figures: difference to the next row, in units of the last place.",
        "Kleine Zahlen: Differenz zur nächsten Zeile, in Einheiten der letzten Stelle.";
    FINER_PLACE = "Of two places, the finer counts.", "Von zwei Stellen gilt die feinere.";

    // A nomogram on several pages
    greatest_of(result, branches) =
        "Read each of {branches} on its sheet. {result} is the greatest.",
        "{branches} je auf eigenem Blatt ablesen. {result} ist der größte Wert.";
    least_of(result, branches) =
        "Read each of {branches} on its sheet. {result} is the least.",
        "{branches} je auf eigenem Blatt ablesen. {result} ist der kleinste Wert.";
    part_of(number, count) = "Part {number} of {count}", "Teil {number} von {count}";

    // Short formulas
    FORMULAS_HOLD =
        "The formulas hold only within these ranges. Angles are in degrees, and rad(u) = u·π/180.",
        "Die Formeln gelten nur in diesen Bereichen. Winkel in Grad; rad(u) = u·π/180.";
    formula_remark(error, constants, given, found, exact) =
        "Error up to {error}.  Constants: {constants}.  Check: {given}  →  {found}, exactly {exact}.",
        "Fehler bis {error}.  Konstanten: {constants}.  Probe: {given}  →  {found}, exakt {exact}.";
    ABSOLUTE_ERROR = "Formula less function", "Formel minus Funktion";
    ERROR_IN_PER_CENT = "Formula less function, in % of the value", "Formel minus Funktion, in % des Werts";

    // The form in a spreadsheet
    LIVE_FORM =
        "Type a ring into the yellow cells. The readings come from the short formulas of design/formulas.",
        "Die Lamelle in die gelben Zellen eintragen. Die Ablesungen kommen aus den Näherungsformeln in design/formulas.";
    CHECK = "Check", "Prüfung";
    RING_IS_COVERED = "The form holds for this ring", "Das Formblatt gilt für diese Lamelle";
    FORM_INCOMPLETE = "Type a number into each yellow cell.", "Bitte in jede gelbe Zelle eine Zahl eintragen.";
    form_outside(ranges) = "No: it needs a possible ring with {ranges}.", "Nein: Es braucht eine mögliche Lamelle mit {ranges}.";

    // The form: its title blocks
    BLANK_FORM = "A ring by hand: blank form", "Eine Lamelle von Hand: leeres Formblatt";
    WORKED_FORM = "A ring by hand: worked form", "Eine Lamelle von Hand: ausgefülltes Formblatt";
    FORM_SOURCE =
        "After Kettner 1959, eqs. 57–84, with the water on the true face. For d_{S}/r from 0.025 to 0.3 and μ up to \
         2, reading to 0.2\u{a0}mm gives the stresses of each load within 1\u{a0}% of its largest, and δ_{S} under \
         water within 1\u{a0}%.",
        "Nach Kettner 1959, Gl. 57–84, mit dem Wasserdruck auf der wirklichen Wasserseite. Für d_{S}/r von 0,025 bis \
         0,3 und μ bis 2 gibt Ablesen auf 0,2\u{a0}mm die Spannungen jedes Lastfalls auf 1\u{a0}% seiner größten, und \
         δ_{S} unter Wasser auf 1\u{a0}%.";
    FORM_SCOPE =
        "A symmetric circular ring, 1\u{a0}m high, of constant thickness or Perkins’s, on rigid or yielding rock. \
         φ_{K} from 20° to 70°, d_{S}/d_{K} from 0.3 to 1.",
        "Ein symmetrischer Kreisbogen, 1\u{a0}m hoch, mit fester Stärke oder nach Perkins, auf starrem oder \
         nachgiebigem Fels. φ_{K} von 20° bis 70°, d_{S}/d_{K} von 0,3 bis 1.";
    FORM_METHOD =
        "Work line by line, and keep five digits. sin and cos take degrees. Between two curves of a chart, divide the \
         distance on the paper.",
        "Zeile für Zeile mit fünf Stellen rechnen. sin und cos im Gradmaß. Zwischen zwei Kurven den Abstand auf dem \
         Papier teilen.";
    FORM_SIGNS =
        "Positive are compression, an M that compresses the water face, and a movement δ_{S} upstream. S\u{a0}crown, \
         K\u{a0}springing, W\u{a0}water face, L\u{a0}air face.",
        "Positiv sind Druck, ein M, das die Wasserseite drückt, und eine Verschiebung δ_{S} flussaufwärts. \
         S\u{a0}Scheitel, K\u{a0}Kämpfer, W\u{a0}Wasserseite, L\u{a0}Luftseite.";
    FORM_RESULTS_METHOD =
        "Work the results for each load with its X_{1}, X_{2} and D. For temperatures, p\u{a0}=\u{a0}0.",
        "Ergebnisse je Lastfall mit dessen X_{1}, X_{2} und D. Bei Temperatur ist p\u{a0}=\u{a0}0.";
    page_of_two(number) = "{number} of 2", "{number} von 2";

    // The form: its headings
    GIVEN = "Given", "Gegeben";
    SHAPE = "Shape", "Gestalt";
    READINGS = "Readings at φ_{K} and d_{S}/d_{K} = ρ", "Ablesungen bei φ_{K} und d_{S}/d_{K} = ρ";
    FLEXIBILITIES = "Flexibilities, as pure numbers", "Formzahlen, dimensionslos";
    WATER = "Water", "Wasser";
    WARMING = "Warming", "Erwärmung";
    GRADIENT = "Gradient", "Gefälle";
    RESULTS = "Results", "Ergebnisse";
    SUM = "Sum", "Summe";
    EXACT_SUM = "Exact sum", "Summe, exakt";

    // The form: its lines
    from_chart(symbol, number) = "{symbol} from Chart {number}", "{symbol} aus Diagramm {number}";
    RADIUS = "radius of the centre line", "Radius der Bogenachse";
    HALF_ANGLE = "half central angle", "halber Zentriwinkel";
    CROWN_THICKNESS = "thickness at the crown", "Scheitelstärke";
    SPRINGING_THICKNESS = "thickness at the springing", "Kämpferstärke";
    MODULUS = "modulus of the concrete", "E-Modul des Betons";
    MODULUS_RATIO = "E/E_{rock}; 0 for rigid rock", "E/E_{Fels}; 0 bei starrem Fels";
    EXPANSION = "thermal expansion", "Wärmedehnzahl";
    ROCK_TURNS = "rock turns; usually 5.075", "Felsdrehung; meist 5,075";
    ROCK_UNDER_THRUST = "yields to N; usually 1.556", "Nachgeben unter N; meist 1,556";
    ROCK_UNDER_SHEAR = "yields to Q; usually 1.785", "Nachgeben unter Q; meist 1,785";
    PRESSURE = "water: 0.00981 per m of depth", "Wasser: 0,00981 je m Tiefe";
    UNIFORM_WARMING = "uniform warming", "gleichmäßige Erwärmung";
    FACE_DIFFERENCE = "air face less water face", "Luftseite minus Wasserseite";
    MEAN_OF_F_AND_J = "equals (F′ + J′)/2", "gleich (F′ + J′)/2";
    TURNING_OF_ROCK = "turning of the rock", "Drehung des Felsens";
    EQUATION_58 = "eq. 58", "Gl. 58";
    EQUATION_59 = "eq. 59", "Gl. 59";
    EQUATION_74 = "eq. 74", "Gl. 74";
    SHARE_OF_ROCK = "the rock’s share", "Anteil des Felsens";
    CENTRE_ON_RIGID_ROCK = "h on rigid rock", "h bei starrem Fels";
    CENTRE_ABOVE_CHORD = "elastic centre above the chord", "elastischer Schwerpunkt über der Sehne";
    CENTRE_BELOW_CROWN = "and below the crown: 1 − cos α", "und unter dem Scheitel: 1 − cos α";
    MOMENT_AT_CENTRE = "moment at the elastic centre", "Moment im elastischen Schwerpunkt";
    THRUST_AT_CENTRE = "thrust there", "Schub dort";
    MOVEMENT_WITHOUT_THRUST = "E·δ_{S} without X_{2}", "E·δ_{S} ohne X_{2}";
}
