//! A sheet file that can be read can be saved and read again.

#![no_main]

use tafeln::sheet::Sheet;

libfuzzer_sys::fuzz_target!(init: tafeln_fuzz::lower_the_limits(), |text: &str| {
    let Ok(saved) = text.parse::<Sheet>().and_then(|sheet| sheet.to_toml()) else { return };
    if let Err(error) = saved.parse::<Sheet>() {
        panic!("{error}\n{saved}");
    }
});
