//! The signal that cancels work.

use std::panic::resume_unwind;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// Whether some work has been cancelled. It is also what unwinds the stack to the start of that work.
#[derive(Clone, Default)]
pub(super) struct Flag(pub Arc<AtomicBool>);

impl Flag {
    pub fn check(&self) {
        if cfg!(panic = "unwind") && self.0.load(Ordering::Relaxed) {
            resume_unwind(Box::new(self.clone()));
        }
    }
}
