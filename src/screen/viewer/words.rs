//! The words of a chart's page. The script fills in `{0}` and `{1}`.

use serde_json::Value;

use crate::language::Language;

/// The script's name for each, the English and the German.
const WORDS: [(&str, &str, &str); 11] = [
    ("empty", "Type a number.", "Bitte eine Zahl eingeben."),
    ("noNumber", "This is not a number.", "Das ist keine Zahl."),
    ("outOfRange", "This chart covers only {0} to {1}.", "Diese Tafel reicht nur von {0} bis {1}."),
    ("noValue", "no value", "kein Wert"),
    (
        "outsideDomain",
        "The point lies outside the function’s domain, or at its edge.",
        "Der Punkt liegt außerhalb des Definitionsbereichs oder an dessen Rand.",
    ),
    (
        "unsure",
        "This page can vouch for no digit here, as near a pole, a jump or the domain’s edge. Use the command below.",
        "Hier ist keine Stelle gesichert, wie nahe einem Pol, einem Sprung oder dem Rand des Definitionsbereichs. \
         Der Befehl unten hilft weiter.",
    ),
    ("fewDigits", "No further digit is sure here.", "Weitere Stellen sind hier nicht gesichert."),
    ("offFrame", "The value lies outside the frame.", "Der Wert liegt außerhalb des Rahmens."),
    (
        "several",
        "Several curves pass through this point. The one nearest to the last reading is taken.",
        "Durch diesen Punkt gehen mehrere Kurven. Es gilt die, die der letzten Ablesung am nächsten liegt.",
    ),
    ("enlarge", "Enlarge", "Vergrößern"),
    ("shrink", "Whole sheet", "Ganze Tafel"),
];

pub(super) fn for_script(language: Language) -> Value {
    WORDS.into_iter().map(|(name, english, german)| (name, language.pick(english, german))).collect()
}

pub(super) fn help(language: Language) -> &'static str {
    language.pick(
        "Type the parameters, or point at the chart. The arrow keys move the reading, and with Shift in finer steps. \
         A value is that of the function, between the curves too, and only its sure digits are shown.",
        "Parameter eingeben oder in die Tafel zeigen. Die Pfeiltasten verschieben die Ablesung, mit der Umschalttaste \
         feiner. Ein Wert ist der der Funktion, auch zwischen den Kurven, und zeigt nur gesicherte Stellen.",
    )
}
