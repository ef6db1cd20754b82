//! Parallel work whose results are taken in order, in memory that does not grow with the job.

use std::collections::BTreeMap;
use std::sync::{Condvar, Mutex, PoisonError};

use rayon::prelude::*;

use crate::error::{Error, ErrorKind, Result};

/// How many pieces for each thread may be made ahead of their turn.
const LEAD: usize = 3;

struct Queue<B, C> {
    /// The first piece that no thread has begun, and the first that is not consumed.
    unclaimed: usize,
    due: usize,
    ready: BTreeMap<usize, B>,
    spare: Vec<B>,
    /// Away while a thread uses it.
    consume: Option<C>,
    outcome: Result<()>,
}

/// Runs its closure if the thread unwinds.
struct OnPanic<F: Fn()>(F);

impl<F: Fn()> Drop for OnPanic<F> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            self.0();
        }
    }
}

/// Fills a buffer for each of `pieces` with `produce`, and hands the buffers to `consume` in
/// order, up to its first error. Buffers are used again, and `produce` must not call on rayon.
///
/// Whichever thread finds the next piece ready consumes it, while the others go on producing.
pub(crate) fn in_order<B: Default + Send>(
    pieces: usize,
    produce: impl Fn(usize, &mut B) + Sync,
    consume: impl FnMut(&B) -> Result<()> + Send,
) -> Result<()> {
    let threads = if pieces > 1 { rayon::current_num_threads().min(pieces) } else { 1 };
    let (ready, spare) = (BTreeMap::new(), Vec::new());
    let shared = Mutex::new(Queue { unclaimed: 0, due: 0, ready, spare, consume: Some(consume), outcome: Ok(()) });
    let lock = || shared.lock().unwrap_or_else(PoisonError::into_inner);
    let moved_on = Condvar::new();
    let work = || {
        // A caller's writer may panic; the other threads would wait for its piece for ever.
        let _release = OnPanic(|| {
            lock().outcome = Err(Error::new(ErrorKind::Io, "a thread failed"));
            moved_on.notify_all();
        });
        loop {
            let waited = moved_on
                .wait_while(lock(), |queue| queue.unclaimed >= queue.due + LEAD * threads && queue.outcome.is_ok());
            let mut queue = waited.unwrap_or_else(PoisonError::into_inner);
            if queue.unclaimed == pieces || queue.outcome.is_err() {
                return;
            }
            let (piece, mut buffer) = (queue.unclaimed, queue.spare.pop().unwrap_or_default());
            queue.unclaimed += 1;
            drop(queue);
            produce(piece, &mut buffer);

            let mut queue = lock();
            queue.ready.insert(piece, buffer);
            let Some(mut consume) = queue.consume.take() else { continue };
            while let (Ok(()), due) = (&queue.outcome, queue.due)
                && let Some(buffer) = queue.ready.remove(&due)
            {
                drop(queue);
                let outcome = consume(&buffer);
                queue = lock();
                queue.due = due + 1;
                // A success must not erase another thread's panic.
                if outcome.is_err() {
                    queue.outcome = outcome;
                }
                queue.spare.push(buffer);
                moved_on.notify_all();
            }
            queue.consume = Some(consume);
        }
    };
    match threads {
        1 => work(),
        _ => (0..threads).into_par_iter().with_max_len(1).for_each(|_| work()),
    }
    shared.into_inner().unwrap_or_else(PoisonError::into_inner).outcome
}
