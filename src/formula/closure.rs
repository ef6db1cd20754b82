//! A function that a program gives in Rust.

use std::fmt;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;

pub(super) type ClosureBody = dyn Fn(&[f64]) -> f64 + Send + Sync;

/// A function in Rust, with the names of its arguments.
#[derive(Clone)]
pub(super) struct Closure {
    pub(super) parameters: Vec<String>,
    /// A formula holds no state that the closure's panic could leave broken.
    pub(super) body: Arc<AssertUnwindSafe<Box<ClosureBody>>>,
}

impl fmt::Debug for Closure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Closure").field(&self.parameters).finish()
    }
}
