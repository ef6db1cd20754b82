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

/// An interrupt or a hang-up that the program's parent chose to ignore, as `nohup` does, stays ignored.
///
/// This must run before any thread starts, since a thread inherits the blocked signals.
pub(super) fn clean_up_on_interrupt() {
    #[cfg(target_os = "linux")]
    wait_for_termination();
    // Without a handler an interrupt leaves only a hidden temporary file behind, so a failure is no reason to stop.
    let _ = ctrlc::try_set_handler(clean_up_and_exit);
}

fn clean_up_and_exit() {
    let _no_new_files = crate::output::discard_unfinished();
    std::process::exit(INTERRUPTED);
}

/// `ctrlc` takes no signal if one of its three is ignored. Such a job is ended by SIGTERM, which so gets a thread.
#[cfg(target_os = "linux")]
fn wait_for_termination() {
    use nix::sys::signal::{SigSet, Signal};

    // Without its signal, a file that grows past `ulimit -f` is an error like a full disk.
    if SigSet::from_iter([Signal::SIGTERM, Signal::SIGXFSZ]).thread_block().is_ok() {
        std::thread::spawn(|| SigSet::from(Signal::SIGTERM).wait().map(|_| clean_up_and_exit()));
    }
}
