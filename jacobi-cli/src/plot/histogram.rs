//! The normalised traces of a sweep.

use super::{FONT, INK, page, tick};
use anyhow::Result;
use jacobi_sweeps::{Job, Traces};
use plotters::prelude::*;

/// Fine bins over [−1, 1], which are joined into at most `BARS` over the range in use.
const BINS: usize = 1 << 12;
const BARS: usize = 60;

/// Whether there is a record for every prime of the job.
#[derive(Clone, Copy, PartialEq)]
pub enum Coverage {
    Whole,
    Partial,
}

/// Counts the normalised traces at the primes p. That of a curve is its trace of Frobenius over √p. That of
/// a Jacobi sum J of order e is Tr(J) / (φ(e) √p), the mean cosine of the angles of its conjugates.
pub struct Histogram<'a> {
    job: &'a Job,
    traces: Traces<'a>,
    /// The bound of the values, which is 1 in the bins.
    bound: f64,
    bins: Vec<u64>,
    /// A curve's traces of 0, which are often the majority. As a bar they would dwarf the others.
    zeros: u64,
}

impl<'a> Histogram<'a> {
    /// It is `None` for a sweep whose records have no traces.
    pub fn new(job: &'a Job) -> Option<Self> {
        let traces = job.traces()?;
        let bound = match traces {
            Traces::Sums { .. } => 1,
            Traces::Curve { genus, .. } => 2 * genus.max(1),
        };
        Some(Self { job, traces, bound: bound as f64, bins: vec![0; BINS], zeros: 0 })
    }

    pub fn add(&mut self, value: f64) {
        if value == 0.0 && matches!(self.traces, Traces::Curve { .. }) {
            self.zeros += 1;
        } else {
            self.bins[(((value / self.bound + 1.0) / 2.0 * BINS as f64) as usize).min(BINS - 1)] += 1;
        }
    }

    /// The title, what was counted, and the names of the two axes.
    fn labels(&self) -> (String, String, [&'static str; 2]) {
        let drawn: u64 = self.bins.iter().sum();
        match self.traces {
            Traces::Sums { order, pair, convention } => {
                let name = pair.map_or("J(1,n)".into(), |(i, j)| format!("J({i},{j})"));
                let title = format!("Normalised traces of {name} at order {order}");
                (title, format!("{drawn} sums, {convention}"), ["Tr(J) / (φ(e) √p)", "sums"])
            }
            Traces::Curve { equation, genus } => {
                let title = format!("Normalised traces of a curve of genus {genus}");
                let all = drawn + self.zeros;
                let share = 100.0 * self.zeros as f64 / all.max(1) as f64;
                let zeros = format!("{} with trace 0 ({share:.1}%) not drawn", self.zeros);
                (title, format!("{equation}, {all} primes, {zeros}"), ["trace / √p", "primes"])
            }
        }
    }

    pub fn draw(&self, coverage: Coverage) -> Result<String> {
        let (range, shard) = (self.job.range(), self.job.shard());
        let used = self.bins.iter().enumerate().filter(|(_, count)| **count > 0);
        let half = used.map(|(bin, _)| bin.abs_diff(BINS / 2) + 1).max().unwrap_or(BINS / 2);
        // A power of 2, so that the bars tile the bins.
        let width = (2 * half).div_ceil(BARS).next_power_of_two();
        let half = half.next_multiple_of(width).min(BINS / 2);
        let bars: Vec<u64> =
            self.bins[BINS / 2 - half..BINS / 2 + half].chunks(width).map(|bins| bins.iter().sum()).collect();
        let reach = self.bound * 2.0 * half as f64 / BINS as f64;
        let top = bars.iter().max().map_or(1, |most| most + most / 20 + 1);
        let (title, counted, [x_name, y_name]) = self.labels();
        let shard = if shard.count() > 1 { format!(", shard {shard}") } else { String::new() };
        let unfinished = if coverage == Coverage::Partial { ", unfinished" } else { "" };
        let setting = format!("{counted}, p in {range}{shard}{unfinished}");
        page((800, 520), &title, &setting, |area| {
            let mut builder = ChartBuilder::on(area);
            let mut chart = builder
                .margin(10)
                .x_label_area_size(45)
                .y_label_area_size(70)
                .build_cartesian_2d(-reach..reach, 0..top)?;
            let mut mesh = chart.configure_mesh();
            mesh.x_label_formatter(&tick);
            mesh.disable_x_mesh()
                .light_line_style(TRANSPARENT)
                .label_style((FONT, 16))
                .x_desc(x_name)
                .y_desc(y_name)
                .draw()?;
            let edge = |bar: f64| reach * (2.0 * bar / bars.len() as f64 - 1.0);
            let bar = |(at, &count): (u32, &u64)| {
                Rectangle::new(
                    [(edge(f64::from(at) + 0.05), 0), (edge(f64::from(at) + 0.95), count)],
                    INK.filled(),
                )
            };
            chart.draw_series((0..).zip(&bars).map(bar))?;
            Ok(())
        })
    }
}
