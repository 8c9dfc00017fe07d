//! Where the records of a sweep go.

use super::job::Job;
use super::{journal, pipeline, record};
use crate::arguments::{Format, PlotOption, one_of};
use crate::plot::Histogram;
use crate::report::sums::Sums;
use crate::setting::Setting;
use crate::{evaluators, progress};
use anyhow::{Result, ensure};
use std::io::{IsTerminal, Write};
use std::path::PathBuf;
use std::time::{Duration, Instant};

/// The most that a kill can cost, beyond the records in progress.
const FLUSH_INTERVAL: Duration = Duration::from_millis(100);

#[derive(clap::Args)]
pub struct Output {
    /// Write JSON lines to a file. If it is unfinished, the same command resumes it
    #[arg(long, value_name = "FILE")]
    pub out: Option<PathBuf>,
    /// How to print the records
    #[arg(long, default_value = "json", value_parser = one_of(&[Format::Json, Format::Csv, Format::Text]))]
    format: Format,
    /// Add complex values, and angles in radians
    #[arg(long)]
    complex: bool,
    #[command(flatten)]
    picture: PlotOption,
}

impl Output {
    /// Writes the record of each item, which are the job's primes in order. Those that the file
    /// already holds are skipped.
    pub fn produce<T: Send>(
        &self,
        out: &mut (dyn Write + Send),
        job: &Job,
        items: impl Iterator<Item = T> + Send,
        compute: impl Fn(T) -> Result<(Setting, Vec<evaluators::NamedSum>)> + Sync,
    ) -> Result<()> {
        ensure!(
            self.out.is_none() || self.format == Format::Json,
            "--out writes JSON lines, which can be resumed: convert them afterwards with `jacobi merge FILE --format {}`",
            self.format
        );
        let mut histogram = Histogram::new(job, self.picture.plot.is_some());
        let resumed = self
            .out
            .as_ref()
            .map(|path| journal::resume(path, job, |sums| histogram.add(sums)))
            .transpose()?;
        let (mut file, done) = resumed.map_or((None, 0), |(file, done)| (Some(file), done));
        let out = file.as_mut().map_or(out, |file| file as _);
        if self.format == Format::Csv {
            Sums::csv_header(out, job.order, self.complex)?;
        }
        // A bar would garble records that go to the same terminal.
        let bar = (self.out.is_some() || !std::io::stdout().is_terminal()).then(progress::bar);
        let mut flushed = Instant::now();
        let work = |item| {
            let (setting, sums) = compute(item)?;
            let sums = Sums { setting, convention: job.convention, sums, complex: self.complex };
            Ok((record::render(job, &sums, self.format)?, sums))
        };
        pipeline::in_order(items.skip(done), work, |(bytes, sums): (Vec<u8>, Sums)| {
            out.write_all(&bytes)?;
            histogram.add(&sums);
            if flushed.elapsed() > FLUSH_INTERVAL {
                out.flush()?;
                flushed = Instant::now();
                bar.iter().for_each(|bar| bar(job.fraction(sums.setting.field.size())));
            }
            Ok(())
        })?;
        bar.iter().for_each(|bar| bar(1.0));
        file.map(journal::Journal::finish).transpose()?;
        self.picture.save(|| histogram.draw())
    }
}
