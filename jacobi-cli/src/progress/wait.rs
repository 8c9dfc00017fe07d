//! The pace of one wait, and what to say of it.

use indicatif::HumanDuration;
use std::time::{Duration, Instant};

/// Work that takes longer says so before it starts.
pub const LONG: Duration = Duration::from_secs(10);
/// The reports of a shorter time say too little about the whole.
const SAMPLE: Duration = Duration::from_secs(1);
/// So do the reports of a smaller share of the work, since one slow step can fill all of it.
const SAMPLE_SHARE: f64 = 0.02;

pub struct Wait {
    pub start: Instant,
    /// What is shown until some of the work is done.
    activity: String,
    /// The first and the last report: when, and the fraction done.
    reports: Option<[(Instant, f64); 2]>,
}

impl Wait {
    pub fn new(activity: String) -> Self {
        Self { start: Instant::now(), activity, reports: None }
    }

    /// Takes note that this fraction is done.
    pub fn report(&mut self, done: f64) {
        let report = (Instant::now(), done);
        let first = self.reports.map(|reports| reports[0]).filter(|first| first.1 <= done);
        self.reports = Some([first.unwrap_or(report), report]);
        // Work that reports only its end took no time, so what it was to wait for may be yet to come.
        if done < 1.0 {
            self.activity.replace_range(.., "finishing");
        }
    }

    /// The fraction done, and the time left unless it is too early to tell or that forecast has run out.
    fn outlook(&self, now: Instant) -> Option<(f64, Option<Duration>)> {
        let [(first_time, first), (last_time, last)] = self.reports.filter(|reports| reports[1].1 < 1.0)?;
        let forecast = (last_time - first_time).as_secs_f64() * (1.0 - last) / (last - first);
        let left = Duration::try_from_secs_f64(forecast - (now - last_time).as_secs_f64()).ok();
        Some((last, left.filter(|left| left.as_secs() > 0 && last - first >= SAMPLE_SHARE)))
    }

    /// The fraction done and the words beside it.
    pub fn describe(&self, now: Instant) -> (Option<f64>, String) {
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
    pub fn warning(&self, now: Instant) -> Option<String> {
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
