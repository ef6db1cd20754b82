//! The words in the sketches, in English and German.

use crate::language::words;

words! {
    WATER_FACE = "water face", "Wasserseite";
    AIR_FACE = "air face", "Luftseite";
    EXTRADOS = "extrados, E_{2}", "Rücken, E_{2}";
    INTRADOS = "intrados, E_{1}", "Leibung, E_{1}";
}
