//! What goes to standard error: notes, a word before any long job, and on a terminal a status line during any wait.

use indicatif::{HumanDuration, ProgressBar, ProgressStyle};
use jacobi::Progress;
use std::io::{self, IsTerminal, Write, stderr};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

/// Shorter waits show nothing.
const PATIENCE: Duration = Duration::from_millis(300);
/// Work that takes longer says so before it starts.
pub const LONG: Duration = Duration::from_secs(10);
const TICK: Duration = Duration::from_millis(100);
const STEPS: f64 = 1e6;

/// The reports of a shorter time say too little about the whole.
const SAMPLE: Duration = Duration::from_secs(1);
/// So do the reports of a smaller share of the work, since one slow step can fill all of it.
const SAMPLE_SHARE: f64 = 0.02;

/// Whether the status line is drawn.
static IS_WATCHED: AtomicBool = AtomicBool::new(false);
static STATUS: Mutex<Status> =
    Mutex::new(Status { wait: None, line: None, has_clock: false, is_announced: false });

struct Status {
    wait: Option<Wait>,
    line: Option<ProgressBar>,
    /// Whether a thread attends to the wait at each tick.
    has_clock: bool,
    is_announced: bool,
}

struct Wait {
    start: Instant,
    /// What is shown until some of the work is done.
    activity: String,
    /// The first and the last report: when, and the fraction done.
    reports: Option<[(Instant, f64); 2]>,
}

impl Wait {
    fn new(activity: String) -> Self {
        Self { start: Instant::now(), activity, reports: None }
    }

    /// The fraction done, and the time left unless it is too early to tell or that forecast has run out.
    fn outlook(&self, now: Instant) -> Option<(f64, Option<Duration>)> {
        let [(first_time, first), (last_time, last)] = self.reports.filter(|reports| reports[1].1 < 1.0)?;
        let forecast = (last_time - first_time).as_secs_f64() * (1.0 - last) / (last - first);
        let left = Duration::try_from_secs_f64(forecast - (now - last_time).as_secs_f64()).ok();
        Some((last, left.filter(|left| left.as_secs() > 0 && last - first >= SAMPLE_SHARE)))
    }

    /// The fraction done and the words beside it.
    fn describe(&self, now: Instant) -> (Option<f64>, String) {
        let elapsed = format!("{:#}", HumanDuration(now - self.start));
        match self.outlook(now) {
            None => (None, format!("{elapsed}  {}", self.activity)),
            Some((done, Some(left))) => {
                (Some(done), format!("{elapsed} so far, about {:#} left", HumanDuration(left)))
            }
            Some((done, None)) => (Some(done), format!("{elapsed} so far")),
        }
    }

    /// What to say of a wait that has turned out to be long, or whose pace shows that it will be.
    fn warning(&self, now: Instant) -> Option<String> {
        let elapsed = now - self.start;
        match self.outlook(now).and_then(|(_, left)| left) {
            Some(left) if elapsed >= SAMPLE && elapsed.saturating_add(left) > LONG => {
                Some(format!("at this pace, the work will take about {} more", HumanDuration(left)))
            }
            _ => {
                (elapsed > LONG).then(|| format!("still {} after {}", self.activity, HumanDuration(elapsed)))
            }
        }
    }
}

impl Status {
    fn lock() -> MutexGuard<'static, Self> {
        STATUS.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn clear(&mut self) {
        if let Some(line) = self.line.take() {
            line.finish_and_clear();
        }
    }

    fn note(&mut self, message: impl std::fmt::Display) {
        self.clear();
        let _ = writeln!(stderr(), "{message}");
    }

    /// Starts the thread that attends to waits. It is put off until one may be long, since it slows a short run.
    fn start_clock(&mut self) {
        let attend = || loop {
            std::thread::sleep(TICK);
            Self::lock().tick();
        };
        if !std::mem::replace(&mut self.has_clock, true) {
            drop(std::thread::Builder::new().stack_size(1 << 18).spawn(attend));
        }
    }

    fn tick(&mut self) {
        if !self.is_announced
            && let Some(warning) = self.wait.as_ref().and_then(|wait| wait.warning(Instant::now()))
        {
            self.is_announced = true;
            self.note(format_args!("note: {warning}"));
        }
        if IS_WATCHED.load(Ordering::Relaxed) {
            self.draw();
        }
    }

    fn draw(&mut self) {
        let Some(wait) = self.wait.as_ref().filter(|wait| wait.start.elapsed() > PATIENCE) else { return };
        let (done, words) = wait.describe(Instant::now());
        let template =
            if done.is_some() { "{spinner} {wide_bar} {percent}%  {msg}" } else { "{spinner} {msg}" };
        let line = self.line.get_or_insert_with(|| ProgressBar::new(STEPS as u64));
        line.set_style(ProgressStyle::with_template(template).expect("the templates are fixed"));
        line.set_position((done.unwrap_or(0.0) * STEPS) as u64);
        line.set_message(words);
    }
}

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

/// Refuses work whose estimate is past the limit, and says how long it will take if it is long.
pub fn forecast(seconds: f64, work: &str, fix: &str) -> Result<(), jacobi::Error> {
    jacobi_costs::limits::check_time(seconds, work, fix)?;
    let time = Duration::from_secs_f64(seconds);
    if time > LONG {
        announce(format_args!("this will take about {} on one core", HumanDuration(time)));
    } else if time > TICK {
        Status::lock().start_clock();
    }
    Ok(())
}

/// A callback that takes the fraction done.
pub fn bar() -> impl Fn(f64) + Send + Sync + 'static {
    |done| {
        let mut status = Status::lock();
        if !status.has_clock && status.wait.as_ref().is_some_and(|wait| wait.start.elapsed() > TICK / 5) {
            status.start_clock();
        }
        let wait = status.wait.get_or_insert_with(|| Wait::new("working".into()));
        let report = (Instant::now(), done);
        let first = wait.reports.map(|reports| reports[0]).filter(|first| first.1 <= done);
        wait.reports = Some([first.unwrap_or(report), report]);
        // Work that reports only its end took no time, so what it was to wait for may be yet to come.
        if done < 1.0 {
            wait.activity.replace_range(.., "finishing");
        }
    }
}

/// Runs a call of the libraries that takes no character, with a bar.
pub fn with_bar<T>(work: impl FnOnce() -> T) -> T {
    Progress::run(Some(std::sync::Arc::new(bar())), |progress| progress.within(work))
}

/// Standard output, which ends the wait before it writes where the status line may be: on the
/// terminal, or through a pager.
pub struct Output {
    ends_wait: bool,
}

impl Output {
    pub fn new() -> Self {
        let is_file = || std::fs::metadata("/dev/stdout").is_ok_and(|out| out.is_file());
        Self { ends_wait: IS_WATCHED.load(Ordering::Relaxed) && !is_file() }
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.ends_wait {
            end();
        }
        io::stdout().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        io::stdout().flush()
    }
}

#[test]
fn a_forecast_that_has_run_out_is_not_shown() {
    let mut wait = Wait::new("searching".into());
    let start = wait.start;
    let at = |seconds| start + Duration::from_secs(seconds);
    assert_eq!(wait.describe(at(2)), (None, "2s  searching".into()));
    wait.reports = Some([(at(2), 0.1), (at(2), 0.1)]);
    assert_eq!(wait.describe(at(3)), (Some(0.1), "3s so far".into()));
    wait.reports = Some([(at(2), 0.25), (at(12), 0.5)]);
    assert_eq!(wait.describe(at(14)), (Some(0.5), "14s so far, about 18s left".into()));
    assert_eq!(wait.describe(at(40)), (Some(0.5), "40s so far".into()));
}

#[test]
fn a_long_wait_is_announced_by_its_pace_or_by_its_length() {
    let mut wait = Wait::new("searching".into());
    let start = wait.start;
    let at = |seconds| start + Duration::from_secs(seconds);
    assert_eq!(wait.warning(at(9)), None);
    assert_eq!(wait.warning(at(11)).unwrap(), "still searching after 11 seconds");
    wait.reports = Some([(at(0), 0.0), (at(2), 0.25)]);
    assert_eq!(wait.warning(at(2)), None);
    wait.reports = Some([(at(0), 0.0), (at(2), 0.00001)]);
    assert_eq!(wait.warning(at(2)), None);
    wait.reports = Some([(at(0), 0.0), (at(2), 0.125)]);
    assert_eq!(wait.warning(at(2)).unwrap(), "at this pace, the work will take about 14 seconds more");
}
