//! Progress reports from any thread.

use std::sync::Mutex;

pub(crate) type Callback = dyn Fn(f64) + Send + Sync;

/// A share of one computation's work.
#[derive(Clone, Copy)]
pub(crate) struct Progress<'a> {
    sink: Option<(&'a Callback, &'a Mutex<f64>)>,
    share: f64,
}

impl Progress<'_> {
    /// Reports to nobody.
    pub const SILENT: Self = Self { sink: None, share: 0.0 };

    /// Runs the work with a callback, and reports 1 at its end.
    pub fn run<T>(callback: Option<&Callback>, work: impl FnOnce(Progress) -> T) -> T {
        let done = Mutex::new(0.0);
        let progress = Progress { sink: callback.map(|callback| (callback, &done)), share: 1.0 };
        let result = work(progress);
        progress.advance(1.0);
        result
    }

    /// This fraction of the share.
    pub fn part(self, fraction: f64) -> Self {
        Self { share: self.share * fraction, ..self }
    }

    /// Reports that another fraction of the share is done.
    pub fn advance(self, fraction: f64) {
        if let Some((callback, done)) = self.sink
            && let Ok(mut done) = done.lock()
        {
            *done = (*done + self.share * fraction).min(1.0);
            callback(*done);
        }
    }
}
