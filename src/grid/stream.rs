//! Parallel work whose results are taken in order, in memory that does not grow with the job.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Condvar, Mutex, PoisonError};

use rayon::prelude::*;

use crate::error::Result;

struct Turn<C> {
    next: usize,
    consume: C,
    outcome: Result<()>,
}

/// For each piece in `0..pieces`, runs `produce` on some thread and then `consume` in the order of
/// the pieces. It stops at the first error.
///
/// Each thread fills one buffer and consumes it itself, while it is still in its cache.
/// `produce` must not call rayon: a stolen piece would wait for the one below it on the stack.
pub(crate) fn in_order<B: Default>(
    pieces: usize,
    produce: impl Fn(usize, &mut B) + Sync,
    consume: impl FnMut(&B) -> Result<()> + Send,
) -> Result<()> {
    let unclaimed = AtomicUsize::new(0);
    let turn = Mutex::new(Turn { next: 0, consume, outcome: Ok(()) });
    let turn_passed = Condvar::new();
    let work = || {
        let mut buffer = B::default();
        loop {
            let piece = unclaimed.fetch_add(1, Ordering::Relaxed);
            if piece >= pieces {
                return;
            }
            produce(piece, &mut buffer);
            let waiting = turn.lock().unwrap_or_else(PoisonError::into_inner);
            let mut turn = turn_passed
                .wait_while(waiting, |turn| turn.next != piece && turn.outcome.is_ok())
                .unwrap_or_else(PoisonError::into_inner);
            if turn.outcome.is_err() {
                return;
            }
            turn.outcome = (turn.consume)(&buffer);
            turn.next += 1;
            drop(turn);
            turn_passed.notify_all();
        }
    };
    match pieces {
        0 | 1 => work(),
        _ => (0..rayon::current_num_threads().min(pieces)).into_par_iter().for_each(|_| work()),
    }
    turn.into_inner().unwrap_or_else(PoisonError::into_inner).outcome
}
