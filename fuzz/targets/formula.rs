//! A formula gives a finite number or an error.

#![no_main]

use tafeln::Formula;

libfuzzer_sys::fuzz_target!(init: tafeln_fuzz::lower_the_limits(), |text: &str| {
    let Ok(formula) = text.parse::<Formula>() else { return };
    let point = [("phi_k", 30.0), ("a", 1.25), ("u", 0.5)];
    for count in 0..=point.len() {
        if let Ok(value) = formula.eval(&point[..count]) {
            assert!(value.is_finite());
        }
    }
});
