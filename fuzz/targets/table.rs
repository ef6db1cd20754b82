//! Any text is compared as a table, or refused.

#![no_main]

use tafeln::compare::{Comparison, Options};

libfuzzer_sys::fuzz_target!(init: tafeln_fuzz::lower_the_limits(), |bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    let named = Options::new().function("perkins.C".parse().expect("this is a function"));
    for options in [Options::new(), named] {
        let _ = Comparison::of_text(&text, &options);
    }
});
