//! The words of the pages for the screen, in English and German. The scripts fill in `{0}` and the like.

use crate::language::words;

words! {
    // The gallery
    SEARCH = "Search", "Suche";
    SEARCH_EXAMPLES = "Tafel 9, H1 30°, crown …", "Tafel 9, H1 30°, Scheitel …";
    SOME_FOUND = "{0} of {1} sheets", "{0} von {1} Tafeln";
    NONE_FOUND = "No sheet has all these words.", "Keine Tafel enthält alle diese Wörter.";
    OTHER_NAMES_OF_CHARTS = "diagram, graph", "Diagramm, Kurventafel";
    OTHER_NAMES_OF_TABLES = "look-up table, lookup", "Tabelle, Zahlentafel";
    OTHER_NAMES_OF_NOMOGRAMS = "nomograph, alignment", "Fluchtlinientafel, Leitertafel";
    OTHER_NAMES_OF_FORMULAS = "approximation, pocket calculator", "Taschenrechner";
    OTHER_NAMES_OF_FORMS = "calculation form, worksheet", "Rechenblatt, Berechnung, Formular";
    OPEN = "Open", "Öffnen";
    READ_VALUES = "Read values", "Werte ablesen";

    // The page of a sheet
    ALL_SHEETS = "All sheets", "Alle Tafeln";
    NEEDS_SCRIPT = "Reading values needs JavaScript.", "Das Ablesen braucht JavaScript.";
    ALL_DIGITS = "All digits:", "Alle Stellen:";
    range(low, high) = "{low} to {high}", "{low} bis {high}";
    instead_of(symbol) = "or this, for {symbol}", "oder dies, statt {symbol}";
    page(number) = "Page {number}", "Seite {number}";
    holds_for(values) = "This sheet holds for {values}", "Diese Tafel gilt für {values}";
    HELP =
        "Type the parameters, or point at the chart. The arrow keys move the reading, and with Shift in finer steps. \
         A value is that of the function, between the curves too, and only its sure digits are shown.",
        "Parameter eingeben oder in die Tafel zeigen. Die Pfeiltasten verschieben die Ablesung, mit der Umschalttaste \
         feiner. Ein Wert ist der der Funktion, auch zwischen den Kurven, und zeigt nur gesicherte Stellen.";
    NOMOGRAM_HELP =
        "Type the parameters, and the straightedge follows. The value is read off the result scale, so it is as exact as the nomogram.",
        "Parameter eingeben, und das Lineal folgt. Der Wert wird an der Ergebnisleiter abgelesen, ist also so genau wie das Nomogramm.";

    // Its script
    EMPTY_FIELD = "Type a number.", "Bitte eine Zahl eingeben.";
    NO_NUMBER = "This is not a number.", "Das ist keine Zahl.";
    OUT_OF_RANGE = "This sheet covers only {0} to {1} in {2}.", "Diese Tafel reicht nur von {0} bis {1} in {2}.";
    READ_AS = "Read as {0}.", "Gelesen als {0}.";
    NO_VALUE = "no value", "kein Wert";
    OUTSIDE_DOMAIN =
        "The point lies outside the function’s domain, or at its edge.",
        "Der Punkt liegt außerhalb des Definitionsbereichs oder an dessen Rand.";
    UNSURE =
        "This page can vouch for no digit here, as near a pole, a jump or the domain’s edge. Use the command below.",
        "Hier ist keine Stelle gesichert, wie nahe einem Pol, einem Sprung oder dem Rand des Definitionsbereichs. Der \
         Befehl unten hilft weiter.";
    FEW_DIGITS = "No further digit is sure here.", "Weitere Stellen sind hier nicht gesichert.";
    OFF_FRAME = "The value lies outside the frame.", "Der Wert liegt außerhalb des Rahmens.";
    OFF_SCALES = "These values give no reading on this sheet.", "Diese Werte ergeben auf dieser Tafel keine Ablesung.";
    ON_PART = "(part {0} of {1})", "(Teil {0} von {1})";
    SEVERAL_CURVES =
        "Several curves pass through this point. The one nearest to the last reading is taken.",
        "Durch diesen Punkt gehen mehrere Kurven. Es gilt die, die der letzten Ablesung am nächsten liegt.";
    ENLARGE = "Enlarge", "Vergrößern";
    SHRINK = "Whole sheet", "Ganze Tafel";
}

/// Groups of words in either language that the search takes for each other.
pub(super) const SYNONYMS: &str =
    "minimum min minimal least smallest thinnest mindest kleinste; maximum max maximal greatest largest größte";
