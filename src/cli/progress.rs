//! Shows on a terminal that a long run is under way, and leaves no trace.
//!
//! Any command gets a spinner with its time. One that can count its work turns that into a bar.

use std::io::IsTerminal;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

/// A run that ends within this time shows nothing.
const DELAY: Duration = Duration::from_millis(1500);
const TICK: Duration = Duration::from_millis(120);
const SPINNER: &str = "{spinner} working, {elapsed} so far";
const BAR: &str = "{wide_bar} {percent:>3} %, {eta} left";

static LINE: LazyLock<ProgressBar> = LazyLock::new(|| ProgressBar::hidden().with_style(style(SPINNER)));
/// Whether the watch has started, and so the line must make way for other text.
static IS_WATCHING: AtomicBool = AtomicBool::new(false);

fn style(template: &str) -> ProgressStyle {
    ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_spinner())
}

/// Runs a `command`, and shows its progress once it proves long.
pub(super) fn watch<T>(command: impl FnOnce() -> T) -> T {
    if !std::io::stderr().is_terminal() {
        return command();
    }
    let (line, start) = (&*LINE, Instant::now());
    IS_WATCHING.store(true, Ordering::Relaxed);
    // If there is no thread to be had, the command runs all the same.
    let _ = std::thread::Builder::new().spawn(move || {
        std::thread::sleep(DELAY.saturating_sub(start.elapsed()));
        if !line.is_finished() {
            line.set_draw_target(ProgressDrawTarget::stderr());
            line.enable_steady_tick(TICK);
        }
    });
    let outcome = command();
    end();
    outcome
}

/// Takes the line away for good. Results that go to the same terminal show the progress themselves.
pub(super) fn end() {
    if IS_WATCHING.load(Ordering::Relaxed) {
        LINE.finish_and_clear();
    }
}

/// Takes the line away while `write` prints to standard error.
pub(super) fn around<T>(write: impl FnOnce() -> T) -> T {
    if IS_WATCHING.load(Ordering::Relaxed) { LINE.suspend(write) } else { write() }
}

/// Turns the spinner into a bar that stands at this `share`, for a search that can only estimate its steps.
pub(super) fn show_share(share: f64) {
    const STEPS: f64 = 1000.0;
    LINE.set_length(STEPS as u64);
    LINE.set_position((share * STEPS) as u64);
    LINE.set_style(style(BAR));
}

/// A part of the command that has a known number of steps.
pub(super) struct Progress(());

impl Progress {
    pub(super) fn new(total: usize) -> Self {
        LINE.set_length(total as u64);
        LINE.set_position(0);
        LINE.set_style(style(BAR));
        Self(())
    }

    pub(super) fn advance(&self, steps: usize) {
        LINE.inc(steps as u64);
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        LINE.set_style(style(SPINNER));
    }
}
