//! Removes unfinished files when the program is interrupted, terminated or hung up on, or when it panics.

/// A shell reports an interrupted program with this status: 128 plus the number of SIGINT.
const INTERRUPTED: i32 = 130;

/// A release build does not unwind, so nothing else would remove the files after a panic.
pub(super) fn clean_up_on_panic() {
    let report = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        drop(crate::output::discard_unfinished());
        report(panic);
    }));
}

/// A signal that the program's parent chose to ignore, as `nohup` does, stays ignored.
///
/// This must run before any thread starts, since a thread inherits the blocked signals.
pub(super) fn clean_up_on_interrupt() {
    let handler = || {
        let _no_new_files = crate::output::discard_unfinished();
        std::process::exit(INTERRUPTED);
    };
    // `try_set_handler` installs nothing if one of the signals is ignored. Without a handler an interrupt
    // leaves only a hidden temporary file behind, so a failure is no reason to stop.
    let _ =
        if block_ignored_signals().is_some() { ctrlc::set_handler(handler) } else { ctrlc::try_set_handler(handler) };
}

/// The handler takes all three signals or none, so those that are ignored are kept from ever reaching it.
#[cfg(target_os = "linux")]
fn block_ignored_signals() -> Option<()> {
    use nix::sys::signal::{SigSet, Signal};

    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?;
    let mask = u128::from_str_radix(mask.trim(), 16).ok()?;
    let is_ignored = |signal: &Signal| mask >> (*signal as u32 - 1) & 1 == 1;
    let ignored = [Signal::SIGHUP, Signal::SIGINT, Signal::SIGTERM].into_iter().filter(is_ignored);
    // Without its signal, a file that grows past `ulimit -f` is an error like a full disk.
    ignored.chain([Signal::SIGXFSZ]).collect::<SigSet>().thread_block().ok()
}

#[cfg(not(target_os = "linux"))]
fn block_ignored_signals() -> Option<()> {
    None
}
