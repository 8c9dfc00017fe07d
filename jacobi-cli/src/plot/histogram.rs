//! The normalised traces of a sweep.

use super::{FONT, INK, page};
use crate::report::sums::Sums;
use crate::sweep::job::Job;
use crate::sweep::output::Coverage;
use anyhow::Result;
use plotters::prelude::*;

/// Fine bins over [−1, 1], which are joined into at most `BARS` over the range in use.
const BINS: usize = 1 << 12;
const BARS: usize = 60;

/// Counts Tr(J) / (φ(e) √p), the mean cosine of the conjugates' angles, for the sums with |J| = √p.
pub struct Histogram<'a> {
    job: &'a Job,
    /// Empty if no picture is wanted.
    bins: Vec<u64>,
}

impl<'a> Histogram<'a> {
    pub fn new(job: &'a Job, is_wanted: bool) -> Self {
        Self { job, bins: vec![0; if is_wanted { BINS } else { 0 }] }
    }

    pub fn add(&mut self, record: &Sums) {
        let is_wanted = !self.bins.is_empty();
        for sum in record.sums.iter().filter(|sum| is_wanted && !sum.is_degenerate()) {
            // In fixed point with 20 bits, which works for primes of any size.
            let scale =
                jacobi::BigInt::from((record.setting.field.size() << 40u8).sqrt() * self.job.order.degree());
            let value =
                f64::from(i32::try_from((sum.value.trace() << 40) / scale).unwrap_or(0)) / f64::from(1 << 20);
            self.bins[(((value + 1.0) / 2.0 * BINS as f64) as usize).min(BINS - 1)] += 1;
        }
    }

    pub fn draw(&self, coverage: Coverage) -> Result<String> {
        let Job { order, range, shard, pair, convention } = self.job;
        let used = self.bins.iter().enumerate().filter(|(_, count)| **count > 0);
        let half = used.map(|(bin, _)| bin.abs_diff(BINS / 2) + 1).max().unwrap_or(BINS / 2);
        // A power of 2, so that the bars tile the bins.
        let width = (2 * half).div_ceil(BARS).next_power_of_two();
        let half = half.next_multiple_of(width).min(BINS / 2);
        let bars: Vec<u64> =
            self.bins[BINS / 2 - half..BINS / 2 + half].chunks(width).map(|bins| bins.iter().sum()).collect();
        let (reach, top) =
            (2.0 * half as f64 / BINS as f64, bars.iter().max().map_or(1, |most| most + most / 20 + 1));
        let name = pair.map_or("J(1,n)".into(), |(i, j)| format!("J({i},{j})"));
        let shard = if shard.count > 1 { format!(", shard {shard}") } else { String::new() };
        let unfinished = if coverage == Coverage::Partial { ", unfinished" } else { "" };
        let setting =
            format!("{} sums, {convention}, p in {range}{shard}{unfinished}", bars.iter().sum::<u64>());
        page((800, 520), &format!("Normalised traces of {name} at order {order}"), &setting, |area| {
            let mut builder = ChartBuilder::on(area);
            let mut chart = builder
                .margin(10)
                .x_label_area_size(45)
                .y_label_area_size(70)
                .build_cartesian_2d(-reach..reach, 0..top)?;
            // Adding 0 turns −0 into 0.
            let tick = |x: &f64| ((x * 1e4).round() / 1e4 + 0.0).to_string();
            let mut mesh = chart.configure_mesh();
            mesh.x_label_formatter(&tick);
            mesh.disable_x_mesh()
                .light_line_style(TRANSPARENT)
                .label_style((FONT, 16))
                .x_desc("Tr(J) / (φ(e) √p)")
                .y_desc("sums")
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
