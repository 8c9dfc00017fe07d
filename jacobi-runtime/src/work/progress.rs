//! Progress reports from any thread.

use std::cell::RefCell;
use std::sync::{Arc, Mutex};

pub(crate) type Callback = dyn Fn(f64) + Send + Sync;

/// Where the reports of one computation go.
struct Sink {
    callback: Arc<Callback>,
    done: Mutex<f64>,
}

thread_local! {
    /// The share that the next computation on this thread belongs to.
    static ENCLOSING: RefCell<Option<(Arc<Sink>, f64)>> = const { RefCell::new(None) };
}

/// Sets `ENCLOSING`, and puts back what it held when dropped.
struct Scope(Option<(Arc<Sink>, f64)>);

impl Scope {
    fn enter(share: Option<(Arc<Sink>, f64)>) -> Self {
        Self(ENCLOSING.replace(share))
    }
}

impl Drop for Scope {
    fn drop(&mut self) {
        ENCLOSING.set(self.0.take());
    }
}

/// A share of one computation's work.
#[derive(Clone, Copy)]
pub struct Progress<'a> {
    sink: Option<&'a Arc<Sink>>,
    share: f64,
}

impl Progress<'_> {
    /// Reports to nobody.
    pub const SILENT: Self = Self { sink: None, share: 0.0 };

    /// Runs the work as the share that encloses it. If there is none, it reports to the callback,
    /// with 1 at its end.
    pub fn run<T>(callback: Option<Arc<Callback>>, work: impl FnOnce(Progress) -> T) -> T {
        let outer = Scope::enter(None);
        if let Some((sink, share)) = &outer.0 {
            return work(Progress { sink: Some(sink), share: *share });
        }
        let sink = callback.map(|callback| Arc::new(Sink { callback, done: Mutex::new(0.0) }));
        let progress = Progress { sink: sink.as_ref(), share: 1.0 };
        let result = work(progress);
        progress.advance(1.0);
        result
    }

    /// Runs a call of the public interface, such as `chi.numbers()`, as this share.
    pub fn within<T>(self, work: impl FnOnce() -> T) -> T {
        let _scope = Scope::enter(self.sink.map(|sink| (sink.clone(), self.share)));
        work()
    }

    /// This fraction of the share.
    pub fn part(self, fraction: f64) -> Self {
        Self { share: self.share * fraction, ..self }
    }

    /// Reports that another fraction of the share is done.
    pub fn advance(self, fraction: f64) {
        if let Some(sink) = self.sink
            && let Ok(mut done) = sink.done.lock()
        {
            *done = (*done + self.share * fraction).min(1.0);
            (sink.callback)(*done);
        }
    }
}
