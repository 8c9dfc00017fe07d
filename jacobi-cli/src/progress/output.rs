//! Keeps results and the status line apart.

use super::end;
use super::status::IS_WATCHED;
use std::io::{self, Write};
use std::sync::atomic::Ordering;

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
