//! What goes to standard error: notes, a word before any long job, and on a terminal a status line during any wait.

mod output;
mod status;
mod wait;

use indicatif::HumanDuration;
use jacobi::{Character, Progress};
use jacobi_formats::requests::Request;
pub use output::Output;
use status::{IS_WATCHED, Status, TICK};
use std::io::{self, IsTerminal, stderr};
use std::sync::atomic::Ordering;
use std::time::Duration;
pub use wait::LONG;
use wait::Wait;

/// On a terminal, turns on the status line.
pub fn watch(reads_input: bool) {
    if stderr().is_terminal() {
        IS_WATCHED.store(true, Ordering::Relaxed);
        Status::lock().start_clock();
    }
    // Someone who types the input is not waiting.
    if !(reads_input && io::stdin().is_terminal()) {
        begin("working");
    }
}

/// Starts a wait, with words for as long as no progress is reported.
pub fn begin(activity: impl std::fmt::Display) {
    Status::lock().wait = Some(Wait::new(activity.to_string()));
}

/// Starts a wait that may be long although it reports no progress.
pub fn begin_slow(activity: impl std::fmt::Display) {
    begin(activity);
    Status::lock().start_clock();
}

/// Ends the wait and clears the line. A report of progress starts another.
pub fn end() {
    let mut status = Status::lock();
    status.wait = None;
    status.clear();
}

/// Writes a line. Unlike `eprintln!`, this survives a closed or full standard error.
pub fn note(message: impl std::fmt::Display) {
    Status::lock().note(message);
}

/// Says that the job is long. Its pace then adds no note of its own.
pub fn announce(message: impl std::fmt::Display) {
    let mut status = Status::lock();
    status.is_announced = true;
    status.note(format_args!("note: {message}"));
}

/// Answers a request, after its forecast.
pub fn answer<R: Request>(request: &R, chi: &Character) -> Result<R::Answer, jacobi_formats::Error> {
    forecast(request.seconds(chi)?);
    request.compute(chi)
}

/// Says how long work of so many seconds will take, if it is long.
pub fn forecast(seconds: f64) {
    let time = Duration::from_secs_f64(seconds);
    if time > LONG {
        announce(format_args!("this will take about {} on one core", HumanDuration(time)));
    } else if time > TICK {
        Status::lock().start_clock();
    }
}

/// A callback that takes the fraction done.
pub fn bar() -> impl Fn(f64) + Send + Sync + 'static {
    |done| {
        let mut status = Status::lock();
        if !status.has_clock && status.wait.as_ref().is_some_and(|wait| wait.start.elapsed() > TICK / 5) {
            status.start_clock();
        }
        status.wait.get_or_insert_with(|| Wait::new("working".into())).report(done);
    }
}

/// Runs a call of the libraries that takes no character, with a bar.
pub fn with_bar<T>(work: impl FnOnce() -> T) -> T {
    Progress::run(Some(std::sync::Arc::new(bar())), |progress| progress.within(work))
}
