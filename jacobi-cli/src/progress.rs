//! What goes to standard error.

use indicatif::{ProgressBar, ProgressStyle};
use std::io::{IsTerminal, Write, stderr};
use std::sync::OnceLock;
use std::time::{Duration, Instant};

/// Writes a line. Unlike `eprintln!`, this survives a closed or full standard error.
pub fn note(message: impl std::fmt::Display) {
    let _ = writeln!(stderr(), "{message}");
}

/// A callback that takes the fraction done. On a terminal, it shows a bar once the work has taken
/// long enough to want one, and clears it at the end.
pub fn bar() -> impl Fn(f64) + Send + Sync + 'static {
    const STEPS: f64 = 1e6;
    let (start, on_terminal, bar) = (Instant::now(), stderr().is_terminal(), OnceLock::new());
    move |done| {
        if !on_terminal || start.elapsed() < Duration::from_millis(300) {
            return;
        }
        let position = (done * STEPS) as u64;
        let bar: &ProgressBar = bar.get_or_init(|| {
            let style = ProgressStyle::with_template("{wide_bar} {percent}%  {eta} left");
            let bar = ProgressBar::new(STEPS as u64).with_style(style.expect("the template is fixed"));
            bar.set_position(position);
            bar.reset_eta();
            bar
        });
        if done < 1.0 { bar.set_position(position) } else { bar.finish_and_clear() }
    }
}
