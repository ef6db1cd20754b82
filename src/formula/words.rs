//! The words in the caption of a variable, in English and German.

use crate::language::words;

words! {
    in_degrees(symbol) = "{symbol} in degrees", "{symbol} in Grad";
}
