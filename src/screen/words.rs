//! The words of the pages for the screen, in English and German. The scripts fill in `{0}` and `{1}`.

use crate::language::words;

words! {
    // The gallery
    SEARCH = "Search", "Suche";
    SEARCH_EXAMPLES = "Tafel 9, H1 30°, crown …", "Tafel 9, H1 30°, Scheitel …";
    SOME_FOUND = "{0} of {1} sheets", "{0} von {1} Tafeln";
    NONE_FOUND = "No sheet has all these words.", "Keine Tafel enthält alle diese Wörter.";
    READ_VALUES = "Read values", "Werte ablesen";

    // The page of a chart
    ALL_SHEETS = "All sheets", "Alle Tafeln";
    NEEDS_SCRIPT = "Reading values needs JavaScript.", "Das Ablesen braucht JavaScript.";
    ALL_DIGITS = "All digits:", "Alle Stellen:";
    range(low, high) = "{low} to {high}", "{low} bis {high}";
    holds_for(values) = "This sheet holds for {values}", "Diese Tafel gilt für {values}";
    HELP =
        "Type the parameters, or point at the chart. The arrow keys move the reading, and with Shift in finer steps. \
         A value is that of the function, between the curves too, and only its sure digits are shown.",
        "Parameter eingeben oder in die Tafel zeigen. Die Pfeiltasten verschieben die Ablesung, mit der Umschalttaste \
         feiner. Ein Wert ist der der Funktion, auch zwischen den Kurven, und zeigt nur gesicherte Stellen.";

    // Its script
    EMPTY_FIELD = "Type a number.", "Bitte eine Zahl eingeben.";
    NO_NUMBER = "This is not a number.", "Das ist keine Zahl.";
    OUT_OF_RANGE = "This chart covers only {0} to {1}.", "Diese Tafel reicht nur von {0} bis {1}.";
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
    SEVERAL_CURVES =
        "Several curves pass through this point. The one nearest to the last reading is taken.",
        "Durch diesen Punkt gehen mehrere Kurven. Es gilt die, die der letzten Ablesung am nächsten liegt.";
    ENLARGE = "Enlarge", "Vergrößern";
    SHRINK = "Whole sheet", "Ganze Tafel";
}
