//! Progress reports from any thread. Each is also a place at which cancelled work ends.

use super::flag::Flag;
use std::cell::RefCell;
use std::sync::{Arc, Mutex};

pub(crate) type Callback = dyn Fn(f64) + Send + Sync;

/// Where the reports of one computation go.
struct Sink {
    callback: Option<Arc<Callback>>,
    done: Mutex<f64>,
    flag: Option<Flag>,
}

thread_local! {
    /// The computation that this thread works for, and the share that a call made now would have.
    static ENCLOSING: RefCell<Option<(Arc<Sink>, f64)>> = const { RefCell::new(None) };
}

/// A guard that sets the computation which a thread works for, and puts back the one before when dropped.
#[must_use]
pub struct Scope(Option<(Arc<Sink>, f64)>);

impl Scope {
    fn enter(share: Option<(Arc<Sink>, f64)>) -> Self {
        Self(ENCLOSING.replace(share))
    }

    /// For code that may belong to another computation.
    pub(super) fn apart() -> Self {
        Self::enter(None)
    }

    /// The top of a computation, which has all of its progress.
    pub(super) fn watched(callback: Option<Arc<Callback>>, flag: Flag) -> Self {
        Self::enter(Some((Arc::new(Sink { callback, done: Mutex::new(0.0), flag: Some(flag) }), 1.0)))
    }
}

impl Drop for Scope {
    fn drop(&mut self) {
        ENCLOSING.set(self.0.take());
    }
}

/// Ends the thread's computation if it has been cancelled. A long loop that has no [`Progress`] calls this.
pub fn checkpoint() {
    ENCLOSING
        .with_borrow(|enclosing| enclosing.iter().flat_map(|(sink, _)| &sink.flag).for_each(Flag::check));
}

/// A share of the work of one computation, through which long code reports its progress and is cancelled.
///
/// If the work runs under a [`Watch`](crate::Watch) that has been cancelled, it ends at its next report.
///
/// ```
/// # use jacobi_runtime as jacobi;
/// use jacobi::{Character, Field};
/// let chi = Character::new(&Field::new(197)?, 49)?.with_progress(|done| println!("{done:.2}"));
/// let norm = chi.track(|progress| {
///     let numbers = progress.part(0.8).within(|| chi.numbers())?;
///     let norm = numbers.jacobi_sum(1).norm();
///     progress.advance(0.2);
///     Ok(norm)
/// })?;
/// assert_eq!(norm, jacobi::BigInt::from(197).pow(21));
/// # Ok::<(), jacobi::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Progress<'a> {
    sink: Option<&'a Arc<Sink>>,
    share: f64,
}

impl Progress<'_> {
    /// A share whose reports go nowhere.
    pub const SILENT: Self = Self { sink: None, share: 0.0 };

    /// Runs the work, and gives it the `Progress` to report to.
    ///
    /// Inside a computation that already has a callback, the work gets the current share of that computation.
    /// Otherwise its reports go to `callback`, which receives 1 at the end.
    pub fn run<T>(callback: Option<Arc<Callback>>, work: impl FnOnce(Progress) -> T) -> T {
        let outer = ENCLOSING.with_borrow(Clone::clone);
        let is_own = callback.is_some() && outer.as_ref().is_none_or(|(sink, _)| sink.callback.is_none());
        let enclosing = if is_own {
            let flag = outer.and_then(|(sink, _)| sink.flag.clone());
            Some((Arc::new(Sink { callback, done: Mutex::new(0.0), flag }), 1.0))
        } else {
            outer
        };
        let Some((sink, share)) = &enclosing else { return work(Progress::SILENT) };
        let progress = Progress { sink: Some(sink), share: *share };
        let result = progress.part(0.0).within(|| work(progress));
        if is_own || *share == 1.0 {
            progress.advance(1.0);
        }
        result
    }

    /// Runs a call such as `chi.numbers()`, and counts the progress that it reports towards this share.
    pub fn within<T>(self, work: impl FnOnce() -> T) -> T {
        let _scope = Scope::enter(self.sink.map(|sink| (sink.clone(), self.share)));
        work()
    }

    /// Returns a smaller share, which is the given fraction of this one.
    pub fn part(self, fraction: f64) -> Self {
        Self { share: self.share * fraction, ..self }
    }

    /// Reports that another fraction of the share is done.
    pub fn advance(self, fraction: f64) {
        let Some(sink) = self.sink else { return };
        sink.flag.iter().for_each(Flag::check);
        if let Some(callback) = &sink.callback
            && let Ok(mut done) = sink.done.lock()
        {
            let _scope = Scope::apart();
            *done = (*done + self.share * fraction).min(1.0);
            callback(*done);
        }
    }
}
