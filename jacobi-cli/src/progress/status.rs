//! The status line, and the thread that draws it.

use super::wait::Wait;
use indicatif::{ProgressBar, ProgressStyle};
use std::io::{Write, stderr};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

/// Shorter waits show nothing.
const PATIENCE: Duration = Duration::from_millis(300);
pub const TICK: Duration = Duration::from_millis(100);
const STEPS: f64 = 1e6;

/// Whether the status line is drawn.
pub static IS_WATCHED: AtomicBool = AtomicBool::new(false);
static STATUS: Mutex<Status> =
    Mutex::new(Status { wait: None, line: None, has_clock: false, is_announced: false });

pub struct Status {
    pub wait: Option<Wait>,
    line: Option<ProgressBar>,
    /// Whether a thread attends to the wait at each tick.
    pub has_clock: bool,
    pub is_announced: bool,
}

impl Status {
    pub fn lock() -> MutexGuard<'static, Self> {
        STATUS.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn clear(&mut self) {
        if let Some(line) = self.line.take() {
            line.finish_and_clear();
        }
    }

    pub fn note(&mut self, message: impl std::fmt::Display) {
        self.clear();
        let _ = writeln!(stderr(), "{message}");
    }

    /// Starts the thread that attends to waits. It is put off until one may be long, since it slows a short run.
    pub fn start_clock(&mut self) {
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
